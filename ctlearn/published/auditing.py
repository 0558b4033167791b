"""Checking a printed chi-square test against its table."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd
import scipy

from ctlearn._results import Result, rounded
from ctlearn.independence import chi_square, degrees_of_freedom, expected_counts
from ctlearn.published.printed import Printed, parse_printed
from ctlearn.tables.errors import TableError
from ctlearn.tables.gate import TableLike, as_table

YATES, G2 = "Yates' correction", "G² in place of X²"
DF, ONE_SIDED = "other degrees of freedom", "a one-sided p"
TRUNCATED, FROM_ROUNDED = (
    "truncation for rounding",
    "p worked out from the rounded statistic",
)
FISHER = "p from Fisher's exact test"


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Audit(Result):
    """What a paper printed, beside what its table gives.

    Attributes
    ----------
    consistent : bool
        Whether every value follows from Pearson's uncorrected test.
    checks : DataFrame
        For each value: ``printed``, ``recomputed``, and whether it ``follows``.
    explanations : list of str
        Each would account for all the printed values at once. They are
        possibilities, not findings.
    """

    consistent: bool
    checks: pd.DataFrame
    explanations: list[str]

    def _title(self) -> str:
        wrong = " and ".join(self.checks.index[~self.checks["follows"]])
        return (
            f"Does not follow from the table: {wrong}"
            if wrong
            else "Consistent with the table"
        )

    def _line(self) -> str:
        if self.consistent:
            return "Every value follows at its printed precision."
        if not self.explanations:
            return "None of the usual causes explains it. Check the counts."
        return f"Would be explained by: {'; or '.join(self.explanations)}."

    def _tables(self) -> dict[str, pd.DataFrame]:
        return {
            "Checks": self.checks.assign(
                recomputed=self.checks["recomputed"].map(rounded)
            )
        }


def audit(
    table: TableLike,
    *,
    statistic: str | None = None,
    df: str | int | None = None,
    pvalue: str | None = None,
) -> Audit:
    """Say whether a printed chi-square test follows from its table, and if not, why.

    A number follows if the recomputed one is within half a unit of its last digit.
    Otherwise these causes are tried singly, and failing that in pairs: Yates'
    correction, G², other degrees of freedom, totals counted as cells, percentages
    used as counts, a one-sided p, Fisher's exact test, a p worked out from the
    rounded statistic, and truncation for rounding.

    Parameters
    ----------
    table : DataFrame, array or nested lists
    statistic, df, pvalue : str, optional
        Exactly as printed, such as "20.6", "< .001" or "3.2e-4".

    Returns
    -------
    Audit

    Examples
    --------
    >>> result = ct.audit([[10, 4], [4, 10]], statistic="3.57")
    >>> result.consistent, result.explanations
    (False, ["Yates' correction"])
    """
    given: dict[str, Any] = {
        "statistic": statistic,
        "df": str(df) if isinstance(df, Integral) else df,
        "pvalue": pvalue,
    }
    texts = {name: text for name, text in given.items() if text is not None}
    if not texts:
        raise TableError("Give at least one of statistic, df and pvalue, as printed.")
    # "χ²(4, N = 100) = 34.9" states three things.
    if stated := re.search(
        r"\(\s*(\d+)\s*(?:,\s*[nN]\s*=\s*([\d,]+))?\s*\)", str(statistic)
    ):
        texts.setdefault("df", stated[1])
        if stated[2]:
            texts["n"] = stated[2].replace(",", "")
    claims = {name: parse_printed(text) for name, text in texts.items()}
    counts = as_table(table)
    test = chi_square(counts)
    N = counts.to_numpy(dtype=float)
    ours = {
        name: float(N.sum() if name == "n" else getattr(test, name)) for name in claims
    }
    follows = {name: claim.agrees(ours[name]) for name, claim in claims.items()}
    consistent = all(follows.values())
    return Audit(
        consistent=consistent,
        checks=pd.DataFrame({"printed": texts, "recomputed": ours, "follows": follows}),
        explanations=_explain(N, claims)
        if follows.get("n", True) and not consistent
        else [],
    )


def _explain(N: np.ndarray, claims: dict[str, Printed]) -> list[str]:
    """Return the simplest sets of causes under which every claim holds."""
    others = [YATES, G2, DF, ONE_SIDED, FISHER, FROM_ROUNDED, TRUNCATED]
    for size in (1, 2):
        found = []
        for (misreading, table), k in product(_misreadings(N), (size, size - 1)):
            if k + bool(misreading) == size:
                for causes in combinations(others, k):
                    if (words := _account(table, N, causes, claims)) is not None:
                        found.append(
                            " together with ".join(filter(None, [misreading, *words]))
                        )
        if found:
            return list(dict.fromkeys(found))
    return []


def _misreadings(N: np.ndarray) -> Iterator[tuple[str, np.ndarray]]:
    yield "", N
    wide = np.c_[N, N.sum(axis=1)]
    for table in (
        wide,
        np.vstack([N, N.sum(axis=0)]),
        np.vstack([wide, wide.sum(axis=0)]),
    ):
        yield "totals counted as cells", table
    for name, axis in [("row", 1), ("column", 0), ("overall", None)]:
        shares = 100 * N / N.sum(axis=axis, keepdims=True)
        for table in (shares, shares.round(1), shares.round()):
            if table.any(axis=0).all() and table.any(axis=1).all():
                yield f"{name} percentages used as counts", table


def _account(
    table: np.ndarray,
    original: np.ndarray,
    causes: tuple[str, ...],
    claims: dict[str, Printed],
) -> list[str] | None:
    """Redo the test with these causes; if it then gives the claims, word them."""
    if (FISHER in causes and (table is not original or table.shape != (2, 2))) or (
        FROM_ROUNDED in causes and "statistic" not in claims
    ):
        return None
    E = expected_counts(table)
    if YATES in causes and (table.shape != (2, 2) or G2 in causes):
        return None
    gaps = np.maximum(abs(table - E) - 0.5 * (YATES in causes), 0)
    statistic = (
        2 * scipy.special.kl_div(table, E).sum()
        if G2 in causes
        else (gaps**2 / E).sum()
    )

    def holds(name: str, value: float) -> bool:
        claim = claims.get(name)
        cut = TRUNCATED in causes and claim is not None and claim.truncates(value)
        return claim is None or claim.agrees(value) or cut

    if not holds("statistic", statistic):
        return None
    right = degrees_of_freedom(original)
    if DF in causes:
        # Any small number, and the usual miscounts of a large table.
        I, J = table.shape
        usual = {
            *range(1, min(I * J, 100) + 1),
            I * J,
            I * J - 1,
            I * (J - 1),
            J * (I - 1),
        }
        choices = sorted(
            (usual | {claims["df"].value} if "df" in claims else usual) - {right, 0}
        )
    else:
        choices = sorted({right, degrees_of_freedom(table)})
    x = claims["statistic"].value if FROM_ROUNDED in causes else statistic
    fitting = []
    for df in choices:
        p = scipy.special.chdtrc(df, x) / (2 if ONE_SIDED in causes else 1)
        if FISHER in causes:
            sides = ["less", "greater"] if ONE_SIDED in causes else ["two-sided"]
            p = min(
                scipy.stats.fisher_exact(table.round(), side).pvalue for side in sides
            )
        # The df that was printed may be right although another was used for p.
        if (holds("df", df) or holds("df", right)) and holds("pvalue", p):
            fitting.append(f"{df:g}")
    if not fitting:
        return None
    which = (
        " or ".join(fitting) if len(fitting) <= 3 else f"{fitting[0]} to {fitting[-1]}"
    )
    return [f"{cause} ({which})" if cause == DF else cause for cause in causes]
