"""One row per respondent, or per combination of answers: checking and counting."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ctlearn.tables.engines import column_names, foreign_frame, tally
from ctlearn.tables.errors import TableError, listing, quote, require_columns, warn
from ctlearn.tables.gate import as_table, cells
from ctlearn.tables.limits import check_cells

TICKS = {"1", "1.0", "1.00", "true", "yes", "y", "ja", "oui", "sí", "si"}
BLANKS = {"0", "0.0", "0.00", "false", "no", "n", "nein", "non"}


def crosstab(
    records: Any, row: Hashable, column: Hashable, count: Hashable = None
) -> pd.DataFrame:
    """Count the respondents with each pair of answers, :math:`n_{ij}`.

    Parameters
    ----------
    records : DataFrame
        One row per respondent, or per combination of answers. A Polars, DuckDB or
        Dask frame is counted by its own engine, and only the counts come back.
    row, column : label
        The variables to put down the side and across the top.
    count : label, optional
        A column that says how many respondents each record stands for.

    Returns
    -------
    DataFrame
        Categories come in their declared order if they have one. Otherwise numbers
        are sorted, and text is in order of first appearance (sorted, for a lazy
        frame). A missing answer is an error.

    Examples
    --------
    >>> ct.crosstab(ct.datasets.titanic(), "Sex", "Survived", count="count")
    Survived    No  Yes
    Sex
    Male      1364  367
    Female     126  344
    """
    if isinstance(row, list | pd.Series) or isinstance(column, list | pd.Series):
        raise TableError("row and column must each be the name of one of the columns.")
    if row == column or (isinstance(count, str | int) and count in (row, column)):
        raise TableError("row, column and count must name different columns.")
    answers, weights = select(records, [row, column], count)
    (i, rows), (j, columns) = encode(answers[row]), encode(answers[column])
    check_cells(len(rows), len(columns))
    counts = cross_counts(i, j, len(rows), len(columns), weights)
    return as_table(pd.DataFrame(counts, rows, columns))


def select(
    records: Any, names: Sequence[Hashable] | None, count: Any
) -> tuple[pd.DataFrame, np.ndarray | None]:
    """Return the named columns (by default all but `count`), and the frequencies.

    `count` is a column's name, the frequencies themselves, or None for one each.
    """
    named = count is not None and np.ndim(count) == 0
    if (foreign := foreign_frame(records)) is not None:
        if count is not None and not named:
            raise TableError("With this kind of frame, count must be a column's name.")
        everything = [name for name in column_names(foreign) if name != count]
        return tally(foreign, everything if names is None else names, count)
    frame = as_records(records)
    if names is None:
        names = list(frame.columns.drop(own_columns(frame, [count])))
    require_columns(names, frame.columns)
    if count is None:
        warn_of_unused_counts(x for x in frame if frame[x].dtype.kind in "iuf")
    weights = None if count is None else amounts(beside(frame, count, "count"))
    return frame[list(names)], weights


def own_columns(frame: pd.DataFrame, given: Iterable[Any]) -> list[Hashable]:
    """Return the columns of `frame` among these arguments, by name or as Series."""
    names = []
    for value in given:
        name = value.name if isinstance(value, pd.Series) else value
        if name is None or np.ndim(name) or name not in frame or name in names:
            continue
        if name is value or frame[name].equals(value):
            names.append(name)
    return names


def names_counts(name: object) -> bool:
    """Say whether a column's name suggests that it holds frequencies."""
    return str(name).casefold() in ("n", "count", "counts", "freq", "frequency")


def warn_of_unused_counts(columns: Iterable[object]) -> None:
    """Point out a column of frequencies that was not passed as `count`."""
    if name := next(filter(names_counts, columns), None):
        warn(
            f"Counted each record as one respondent. If {quote(name)} holds the "
            f"counts, pass count={name!r}."
        )


def as_records(records: Any) -> pd.DataFrame:
    """Make a DataFrame of anything with a row per respondent."""
    try:
        frame = records if isinstance(records, pd.DataFrame) else pd.DataFrame(records)
    except (TypeError, ValueError) as error:
        raise TableError(
            f"Expected a DataFrame with a row per respondent ({error})"
        ) from error
    if not frame.columns.is_unique:
        repeated = frame.columns[frame.columns.duplicated()].unique()
        raise TableError(f"The column {listing(repeated)} is repeated. Rename one.")
    return frame


def beside(frame: pd.DataFrame, values: Any, role: str) -> pd.Series:
    """Return a column of `frame` by its name, or check values given for its rows."""
    if np.ndim(values) == 0:
        require_columns([values], frame.columns)
        return frame[values]
    if np.ndim(values) != 1 or len(values) != len(frame):
        raise TableError(
            f"{role} has the shape {np.shape(values)}, but there are {len(frame)} "
            "records. Give one value for each."
        )
    if not isinstance(values, pd.Series):
        return pd.Series(values, frame.index, name=role)
    plain = pd.RangeIndex(len(frame))
    if not values.index.equals(frame.index) and not (
        frame.index.equals(plain) and not values.index.sort_values().equals(plain)
    ):
        raise TableError(
            f"{role} and the records have different indexes, so their rows may not "
            "match. Take both from one DataFrame, or pass .to_numpy()."
        )
    return values.set_axis(frame.index).rename(
        role if values.name is None else values.name
    )


def amounts(values: pd.Series) -> np.ndarray:
    """Check a column of frequencies or weights, as the gate checks cells."""
    unique = values if values.index.is_unique else values.reset_index(drop=True)
    return cells(unique.to_frame()).values[:, 0]


def encode(answers: pd.Series) -> tuple[np.ndarray, pd.Index]:
    """Give each answer the number of its category, refusing missing ones."""
    if isinstance(answers.dtype, pd.CategoricalDtype):
        codes, labels = answers.cat.codes.to_numpy(), answers.cat.categories
    else:
        try:
            codes, labels = answers.factorize(
                sort=pd.api.types.is_numeric_dtype(answers)
            )
        except TypeError as error:
            raise TableError(
                f"{quote(answers.name)} must hold one answer per record ({error}). For "
                "several, make a column per option and use MultiResponse."
            ) from error
    if codes.size and codes.min() < 0:
        raise TableError(
            f"{quote(answers.name)} is missing in record "
            f"{listing(answers.index[codes < 0])}. Drop those records, or give the "
            "missing answers a label of their own."
        )
    smallest = np.min_scalar_type(len(labels))
    return codes.astype(smallest), pd.Index(labels, name=answers.name)


def cross_counts(
    i: np.ndarray, j: np.ndarray, I: int, J: int, weights: np.ndarray | None
) -> np.ndarray:
    """Count the pairs of codes."""
    return np.bincount(i.astype(np.intp) * J + j, weights, I * J).reshape(I, J)


def without_unused(
    codes: np.ndarray, labels: pd.Index, weights: np.ndarray | None = None
) -> tuple[np.ndarray, pd.Index]:
    """Renumber, leaving out the categories that nobody chose."""
    used = np.bincount(codes, weights, len(labels)) > 0
    if used.all():
        return codes, labels
    return np.maximum(used.cumsum() - 1, 0).astype(codes.dtype)[codes], labels[used]
