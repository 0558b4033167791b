"""From a file or pasted text to a table: bytes → text → grid of cells → counts."""

import os
from collections.abc import Hashable
from typing import IO, Any

import pandas as pd

from ctlearn.tables.errors import TableError, require_choice
from ctlearn.tables.readers.cross import cross_table
from ctlearn.tables.readers.files import read_grid
from ctlearn.tables.readers.grid import Grid
from ctlearn.tables.readers.long import guess_columns, long_table
from ctlearn.tables.readers.text import split_text

Source = str | os.PathLike[str] | IO[Any]


def read_table(
    path: Source,
    *,
    row: Hashable = None,
    column: Hashable = None,
    count: Hashable = None,
    sheet: str | int | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    row_labels: bool | None = None,
    empty: str = "error",
) -> pd.DataFrame:
    r"""Read a table of counts from CSV, TSV, xlsx, Markdown or R's console output.

    Titles, notes, totals and empty lines are dropped with a warning. Labels stay
    text, in the file's order. Where a file could be read in two ways, the message
    names the argument that settles it.

    Parameters
    ----------
    path : path or open file
    row, column : str, optional
        For a file with a line per respondent or per cell: the two variables.
    count : str, optional
        The column of counts, in a file with a line per cell.
    sheet : str or int, optional
        The name or position, from 0, of a workbook's sheet.
    encoding : str, optional
        Such as "cp1252". By default it is detected.
    delimiter : str, optional
        One character, or " " for columns lined up with spaces.
    decimal : {".", ","}, optional
        The decimal mark. The other is then a thousands separator.
    header, row_labels : bool, optional
        Whether the first line, and the first column, hold labels.
    empty : {"error", "zero"}
        What an empty cell or a dash means in a cross-table.

    Returns
    -------
    DataFrame

    Examples
    --------
    >>> import io
    >>> ct.read_table(io.BytesIO(b"Sex;Yes;No\nWomen;1 200;40\nMen;950;62"))
            Yes  No
    Sex
    Women  1200  40
    Men     950  62
    """
    grid = read_grid(path, sheet, encoding, delimiter, records=row is not None)
    return _table(grid, row, column, count, decimal, header, row_labels, empty)


def parse_table(
    text: str,
    *,
    row: Hashable = None,
    column: Hashable = None,
    count: Hashable = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    header: bool | None = None,
    row_labels: bool | None = None,
    empty: str = "error",
) -> pd.DataFrame:
    """Read a table of counts from pasted text, as `read_table` reads a file.

    Parameters
    ----------
    text : str
    row, column, count, delimiter, decimal, header, row_labels, empty
        As in `read_table`.

    Returns
    -------
    DataFrame

    Examples
    --------
    >>> ct.parse_table('''
    ...               Better  No change
    ... New drug  21 (70.0%)  9 (30.0%)
    ... Placebo   12 (40.0%) 18 (60.0%)
    ... ''')
              Better  No change
    New drug      21          9
    Placebo       12         18
    """
    if not isinstance(text, str):
        raise TableError("parse_table takes text. For a file, use read_table.")
    grid = split_text(text, delimiter, records=row is not None)
    return _table(grid, row, column, count, decimal, header, row_labels, empty)


def _table(
    grid: Grid,
    row: Hashable,
    column: Hashable,
    count: Hashable,
    decimal: str | None,
    header: bool | None,
    row_labels: bool | None,
    empty: str,
) -> pd.DataFrame:
    require_choice("decimal", decimal, [None, ".", ","])
    require_choice("empty", empty, ["error", "zero"])
    if (row, column, count) == (None, None, None):
        guess = guess_columns(grid) if header is None and row_labels is None else None
        if guess is None:
            return cross_table(grid, decimal, header, row_labels, empty)
        row, column, count = guess
    if row is None or column is None:
        raise TableError("Name both variables, with row= and column=.")
    return long_table(
        grid, str(row), str(column), None if count is None else str(count), decimal
    )
