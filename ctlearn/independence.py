"""Pearson's and the likelihood-ratio test of independence."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from ctlearn._results import Seed, TestResult, count_hits, resampled_pvalue
from ctlearn.tables.errors import TableError, quote, require_choice, warn
from ctlearn.tables.gate import Counts, TableLike, checked, fractional, is_whole
from ctlearn.tables.limits import batches, check_resamples


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ChiSquareResult(TestResult):
    """Pearson's test, with `statistic`, `df`, `pvalue` and `method`.

    Attributes
    ----------
    expected : DataFrame
        The counts that independence predicts.
    residuals : DataFrame
        Pearson residuals. Their squares add up to the uncorrected statistic.
    adjusted_residuals : DataFrame
        Residuals scaled to variance 1 under independence.
    cramers_v : float
        Strength of association, from 0 to 1, from the uncorrected statistic.
    """

    expected: pd.DataFrame
    residuals: pd.DataFrame
    adjusted_residuals: pd.DataFrame
    cramers_v: float

    def _figures(self) -> dict[str, object]:
        return super()._figures() | {"Cramér's V": round(self.cramers_v, 10)}


def chi_square(
    table: TableLike,
    *,
    method: str = "asymptotic",
    correction: bool = False,
    n_resamples: int = 9999,
    rng: Seed = None,
) -> ChiSquareResult:
    r"""Test whether rows and columns are independent, by Pearson's statistic.

    .. math:: X^2 = \sum_{ij} \frac{(n_{ij} - e_{ij})^2}{e_{ij}},
              \qquad e_{ij} = \frac{n_{i+} n_{+j}}{n}

    Parameters
    ----------
    table : DataFrame, array or nested lists
        Counts, with each respondent in exactly one cell.
    method : {"asymptotic", "permutation"}
        Refer the statistic to the chi-square law on (I − 1)(J − 1) degrees of
        freedom, or to random tables with the same margins.
    correction : bool
        Apply Yates' continuity correction. For 2 × 2 tables only.
    n_resamples : int
        The number of random tables.
    rng : int or numpy.random.Generator, optional
        The seed for the random tables.

    Returns
    -------
    ChiSquareResult

    Examples
    --------
    >>> ct.chi_square(ct.datasets.abortion())
    Pearson's chi-square test
    statistic = 40.1747, df = 6, p = 4.209e-07, Cramér's V = 0.2004
    """
    require_choice("method", method, ["asymptotic", "permutation"])
    counts = checked(table)
    N, n = counts.values, counts.values.sum()
    if correction and (N.shape != (2, 2) or method != "asymptotic"):
        raise TableError(
            "Yates' correction belongs to the asymptotic test of a 2 × 2 table. "
            "Leave out correction=True; method='permutation' suits small counts."
        )
    E = expected_counts(N)
    residuals = (N - E) / np.sqrt(E)
    variances = np.outer(1 - N.sum(axis=1) / n, 1 - N.sum(axis=0) / n)
    pearson = statistic = float((residuals**2).sum())
    df = degrees_of_freedom(N)

    name, error = "Pearson's chi-square test", None
    if correction:
        name += " with Yates' correction"
        statistic = float((np.maximum(abs(N - E) - 0.5, 0) ** 2 / E).sum())
    if method == "permutation":
        name += " by permutation"
        pvalue, error = _permutation_pvalue(counts, statistic, n_resamples, rng)
    else:
        pvalue = chi2_sf(statistic, df)
    warn_of_doubtful_counts(counts, small=method == "asymptotic")
    return ChiSquareResult(
        statistic=statistic,
        df=df,
        pvalue=pvalue,
        method=name,
        n_resamples=None if error is None else n_resamples,
        standard_error=error,
        expected=counts.frame(E),
        residuals=counts.frame(residuals),
        adjusted_residuals=counts.frame(residuals / np.sqrt(variances)),
        cramers_v=float(np.sqrt(pearson / (n * (min(N.shape) - 1)))),
    )


def g_test(table: TableLike) -> TestResult:
    r"""Test independence by the likelihood ratio.

    .. math:: G^2 = 2 \sum_{ij} n_{ij} \ln \frac{n_{ij}}{e_{ij}}

    An empty cell adds nothing. The null law is that of Pearson's statistic.

    Parameters
    ----------
    table : DataFrame, array or nested lists

    Returns
    -------
    TestResult

    Examples
    --------
    >>> ct.g_test(ct.datasets.abortion())
    Likelihood-ratio test (G²)
    statistic = 44.1576, df = 6, p = 6.879e-08
    """
    counts = checked(table)
    warn_of_doubtful_counts(counts)
    N = counts.values
    # kl_div is n ln(n/e) − n + e. The extra terms cancel, and keep each cell ≥ 0.
    statistic = max(float(2 * scipy.special.kl_div(N, expected_counts(N)).sum()), 0.0)
    df = degrees_of_freedom(N)
    return TestResult(
        statistic=statistic,
        df=df,
        pvalue=chi2_sf(statistic, df),
        method="Likelihood-ratio test (G²)",
    )


def expected_counts(N: np.ndarray) -> np.ndarray:
    """Return row total × column total / grand total for every cell."""
    return np.outer(N.sum(axis=1), N.sum(axis=0)) / N.sum()


def degrees_of_freedom(N: np.ndarray) -> int:
    """Return (I − 1)(J − 1)."""
    return (N.shape[0] - 1) * (N.shape[1] - 1)


def chi2_sf(x: float, df: float) -> float:
    """Return the chi-square tail, directly so that tiny p-values keep their digits."""
    return float(scipy.special.chdtrc(df, x))


def warn_of_doubtful_counts(counts: Counts, *, small: bool = True) -> None:
    """Warn of whatever would make a test's p-value untrustworthy."""
    N = counts.values
    for line, sums, length in [
        ("row", N.sum(axis=1), N.shape[1]),
        ("column", N.sum(axis=0), N.shape[0]),
    ]:
        # Three or more rounded percentages can add up to 99 or 101.
        if (abs(sums - 100) <= (1 if length > 2 else 0.2)).all():
            warn(
                f"Every {line} adds up to about 100, so these look like percentages. "
                "The test is valid only if they are counts."
            )
            break
    else:
        if not is_whole(N):
            warn(
                f"{_first_fraction(counts)}. The test needs counts of respondents, "
                "not proportions or weighted totals."
            )
    E = expected_counts(N)
    if small and too_sparse(E):
        i, j = np.unravel_index(E.argmin(), E.shape)
        warn(
            f"Expected counts are below 5 in {(E < 5).sum()} of {E.size} cells (the "
            f"least is {E.min():.2g}, in row {quote(counts.rows[i])}, column "
            f"{quote(counts.columns[j])}), so the p-value may be inaccurate. "
            "chi_square(method='permutation') does not depend on them."
        )


def too_sparse(E: np.ndarray) -> bool:
    """Apply Cochran's rule: no expected count below 1, and at most a fifth below 5."""
    return bool(E.min() < 1 or (E < 5).mean() > 0.2)


def require_whole_counts(counts: Counts) -> None:
    """Refuse to resample fractions of a respondent."""
    if not is_whole(counts.values):
        raise TableError(
            f"{_first_fraction(counts)}, and resampling needs whole respondents. "
            "Pass the counts, not percentages or weighted totals."
        )


def _first_fraction(counts: Counts) -> str:
    i, j = np.argwhere(fractional(counts.values))[0]
    return (
        f"The cell in row {quote(counts.rows[i])}, column {quote(counts.columns[j])} "
        f"is fractional ({counts.values[i, j]:g})"
    )


def _permutation_pvalue(
    counts: Counts, statistic: float, n_resamples: int, rng: Seed
) -> tuple[float, float]:
    check_resamples(n_resamples)
    require_whole_counts(counts)
    N, E = counts.values.round().astype(np.int64), expected_counts(counts.values)
    if N.sum() > 10**9:  # SciPy's sampler counts in 32 bits
        raise TableError(
            "The permutation test takes at most a billion respondents. "
            "Use method='asymptotic'."
        )
    generator = np.random.default_rng(rng)
    law = scipy.stats.random_table(N.sum(axis=1), N.sum(axis=0))
    hits = 0
    for size in batches(n_resamples, N.size):
        tables = law.rvs(size, random_state=generator)
        hits += count_hits(((tables - E) ** 2 / E).sum(axis=(1, 2)), statistic)
    return resampled_pvalue(hits, n_resamples)
