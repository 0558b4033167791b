"""Totals that came in with a table and must not be counted as cells."""

import re

import numpy as np
import pandas as pd

from ctlearn.tables.errors import TableError, listing, quote, warn

_TOTAL = re.compile(
    r"\W*((grand|row|column|col)[ _])?(totals?|overall|all|sum)\W*(\(.*\))?\W*",
    re.IGNORECASE,
)
_PART = re.compile(r"\b(sub)?total\b", re.IGNORECASE)


def is_total(label: object) -> bool:
    """Say whether a label names a margin: Total, All, Sum, "Grand total (n)"."""
    if isinstance(label, tuple):  # pandas labels a nested margin ("All", "")
        return is_total(label[0]) and not any(label[1:])
    return isinstance(label, str) and _TOTAL.fullmatch(label) is not None


def labelled_totals(
    counts: np.ndarray, rows: pd.Index, columns: pd.Index
) -> tuple[np.ndarray, np.ndarray]:
    """Mark the rows and columns labelled as totals, once they are seen to add up."""
    in_rows, in_columns = _marked_totals(rows), _marked_totals(columns)
    if not (in_rows.any() or in_columns.any()):
        return in_rows, in_columns
    _check_sums(counts, in_columns, rows, columns, "row", "column")
    _check_sums(counts.T, in_rows, columns, rows, "column", "row")
    dropped = [f"row {quote(label)}" for label in rows[in_rows]]
    dropped += [f"column {quote(label)}" for label in columns[in_columns]]
    warn(f"Dropped the totals in {' and '.join(dropped)}.")
    return in_rows, in_columns


def _marked_totals(labels: pd.Index) -> np.ndarray:
    if labels.dtype.kind in "iuf":
        return np.zeros(len(labels), dtype=bool)
    names = labels.tolist()
    marked = [is_total(name) for name in names]
    if parts := [
        x
        for x, whole in zip(names, marked, strict=True)
        if not whole and _PART.search(str(x))
    ]:
        warn(f"Kept {listing(parts)}. If that is a subtotal, remove it.")
    return np.array(marked, dtype=bool)


def _check_sums(
    counts: np.ndarray,
    totals: np.ndarray,
    lines: pd.Index,
    across: pd.Index,
    line: str,
    other: str,
) -> None:
    for j in np.flatnonzero(totals):
        sums = counts[:, ~totals].sum(axis=1)
        wrong = np.flatnonzero(~np.isclose(sums, counts[:, j], rtol=1e-12, atol=0))
        if wrong.size:
            i = wrong[0]
            also = f" (nor does {listing(lines[wrong[1:]])})" if wrong.size > 1 else ""
            raise TableError(
                f"The {line} {quote(lines[i])} does not add up{also}: its cells make "
                f"{sums[i]:.12g}, but {other} {quote(across[j])} says "
                f"{counts[i, j]:.12g}. Correct the count, or rename the {other} if it "
                "is a real category."
            )


def warn_of_unlabelled_totals(
    counts: np.ndarray, rows: pd.Index, columns: pd.Index
) -> None:
    """Warn of a row or column that is the sum of the others. It may be chance."""
    suspects = []
    row_sums, column_sums = counts.sum(axis=1), counts.sum(axis=0)
    for line, labels, lines, sums, across in [
        ("row", rows, counts, row_sums, column_sums),
        ("column", columns, counts.T, column_sums, row_sums),
    ]:
        if len(lines) > 2:
            k = sums.argmax()  # a total would be the largest
            if (abs(across - 2 * lines[k]) <= 1e-12 * lines[k]).all():
                suspects.append(f"{line} {quote(labels[k])}")
    if suspects:
        warn(
            f"Kept {' and '.join(suspects)}, although the others add up to it. "
            "If these are totals, remove them or label them 'Total'."
        )
