"""The one gate through which every table of counts passes."""

from collections.abc import Mapping
from decimal import Decimal
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ctlearn.tables.errors import TableError, listing, quote, warn
from ctlearn.tables.limits import MAX_TOTAL, check_cells
from ctlearn.tables.margins import labelled_totals, warn_of_unlabelled_totals

TableLike = Any  # a DataFrame, an array, nested lists or a dict of columns


class Counts(NamedTuple):
    """A checked table as the methods want it: an array and its labels."""

    values: Any  # floats; a NumPy array, or a sparse one in `ca`
    rows: pd.Index
    columns: pd.Index

    def frame(self, values: np.ndarray) -> pd.DataFrame:
        """Put this table's labels on an array of the same shape."""
        return pd.DataFrame(values, self.rows, self.columns)


def as_table(data: TableLike) -> pd.DataFrame:
    """Check a table of counts and return it as a DataFrame.

    Every function that takes a table applies these checks. The input is never
    changed.

    Parameters
    ----------
    data : DataFrame, array, nested lists or dict of columns
        The counts :math:`n_{ij}`.

    Returns
    -------
    DataFrame
        Integers if every count is whole, otherwise floats.

    Raises
    ------
    TableError
        For a negative, missing, infinite or non-numeric cell, a repeated label,
        a labelled total that does not add up, or fewer than two rows or columns.

    Warns
    -----
    TableWarning
        When an empty row or column, or a margin labelled Total, Overall, All or Sum, is
        dropped; and when another row or column looks like a total.

    Examples
    --------
    >>> ct.as_table([[10, 4], [4, 10]])
        0   1
    0  10   4
    1   4  10
    """
    table = checked(data)
    whole = is_whole(table.values)
    return table.frame(table.values.round().astype(np.int64) if whole else table.values)


def checked(data: TableLike) -> Counts:
    """Apply the gate, and return the counts as an array with their labels."""
    counts, rows, columns = cells(data)
    total_rows, total_columns = labelled_totals(counts, rows, columns)
    table = _keep(Counts(counts, rows, columns), ~total_rows, ~total_columns)
    table = without_empty_lines(table)
    warn_of_unlabelled_totals(*table)
    return table


def cells(data: TableLike) -> Counts:
    """Check the cells and labels alone; any shape passes and nothing is dropped."""
    frame = _as_frame(data)
    check_cells(*frame.shape)
    for line, labels in [("row", frame.index), ("column", frame.columns)]:
        if not labels.is_unique:
            raise TableError(
                f"The {line} label {listing(labels[labels.duplicated()].unique())} "
                f"is repeated. Rename one, or add the {line}s together."
            )
    values = frame.to_numpy()
    if values.dtype.kind not in "iuf":
        values = np.vectorize(_number, otypes=[float])(frame.to_numpy(dtype=object))
    counts = values.astype(float)
    if counts.size and not (counts.min() >= 0 and counts.sum() <= MAX_TOTAL):
        bad = np.argwhere(~np.isfinite(counts) | (counts < 0))
        if not bad.size:
            raise TableError(
                f"The counts add up to more than {MAX_TOTAL:.0e}, past which they "
                "cannot be held exactly. Check that the cells are counts."
            )
        i, j = bad[0]
        raise bad_cell(frame.iat[i, j], frame.index[i], frame.columns[j])
    return Counts(counts, frame.index, frame.columns)


def bad_cell(value: object, row: object, column: object) -> TableError:
    """Describe a cell that is not a count."""
    place = f"The cell in row {quote(row)}, column {quote(column)}"
    if pd.isna(value) is True:
        return TableError(f"{place} is missing. If nobody was counted there, put 0.")
    if isinstance(value, str):
        return TableError(
            f"{place} holds the text {quote(value)}. Put a number there; if that "
            "column holds the row labels, make it the index."
        )
    fault = "negative" if _number(value) < 0 else "not a finite number"
    return TableError(f"{place} is {fault} ({value}). Put a count of 0 or more there.")


def without_empty_lines(table: Counts) -> Counts:
    """Drop rows and columns of zeros, and insist that two of each remain."""
    rows, columns = table.values.sum(axis=1) > 0, table.values.sum(axis=0) > 0
    if rows.sum() < 2 or columns.sum() < 2:
        raise TableError(
            "A table needs at least two rows and two columns with counts in them; "
            f"this one has {rows.sum()} and {columns.sum()}. Check that it holds "
            "one variable down the side and another across the top."
        )
    if not rows.all():
        warn(f"Dropped the empty row {listing(table.rows[~rows])}.")
    if not columns.all():
        warn(f"Dropped the empty column {listing(table.columns[~columns])}.")
    return _keep(table, rows, columns)


def is_whole(counts: np.ndarray) -> bool:
    """Say whether every count is a whole number, as 0.35 * 60 is meant to be."""
    return not fractional(counts).any()


def fractional(counts: np.ndarray) -> np.ndarray:
    """Mark the counts that miss a whole number by more than rounding noise."""
    return abs(counts - np.round(counts)) > 1e-14 * counts


def _keep(table: Counts, rows: np.ndarray, columns: np.ndarray) -> Counts:
    if rows.all() and columns.all():
        return table
    values = table.values[np.flatnonzero(rows)][:, np.flatnonzero(columns)]
    return Counts(values, table.rows[rows], table.columns[columns])


def _as_frame(data: TableLike) -> pd.DataFrame:
    if isinstance(data, pd.DataFrame):
        return data
    if hasattr(data, "toarray") and data.ndim == 2:
        check_cells(*data.shape)
        return pd.DataFrame(data.toarray())
    if hasattr(data, "to_pandas") and hasattr(data, "columns"):
        # Polars has no index, so the labels can only be in a column.
        frame = pd.DataFrame({name: list(data[name]) for name in data.columns})
        if frame.size and frame.dtypes.iloc[0].kind not in "iuf":
            return frame.set_index(frame.columns[0])
        warn(
            f"Took the first column, {listing(frame.columns[:1])}, as counts. If it "
            "holds the row labels, cast it to text."
        )
        return frame
    if isinstance(data, Mapping):
        try:
            return pd.DataFrame(data)
        except ValueError as error:
            raise TableError(
                f"A dict must hold one list of counts per column ({error})."
            ) from error
    if isinstance(data, np.ndarray) and data.ndim == 2:
        return pd.DataFrame(data)
    if isinstance(data, list | tuple) and all(map(_is_row, data)):
        for i, row in enumerate(data):
            if len(row) != len(data[0]):
                raise TableError(
                    f"Row {i} has {len(row)} cells but row 0 has {len(data[0])}. "
                    "Give every row a count for every column."
                )
        return pd.DataFrame(list(data))
    raise TableError(
        f"Expected a two-way table of counts, not this {type(data).__name__}. Pass a "
        "DataFrame, a 2-D array or a list of rows; use read_table() for a file, "
        "parse_table() for text and crosstab() for one row per respondent."
    )


def _is_row(row: object) -> bool:
    return isinstance(row, list | tuple | range) or getattr(row, "ndim", 0) == 1


def _number(value: Any) -> float:
    """Convert one cell, giving NaN for whatever is not plainly a number."""
    if isinstance(value, str):
        return float(value) if value.strip().isdecimal() else np.nan
    if isinstance(value, Real | Decimal) and not isinstance(value, bool):
        return float(value)
    return np.nan
