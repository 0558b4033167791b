"""Files with a line per respondent, or a line per cell with its count."""

import re
from collections import Counter
from collections.abc import Sequence
from unicodedata import normalize

import numpy as np
import pandas as pd

from ctlearn.tables.errors import TableError, listing, quote, require_columns, warn
from ctlearn.tables.readers.grid import Grid, Line, report_skipped, tidy
from ctlearn.tables.readers.numbers import is_number, read_numbers
from ctlearn.tables.records import crosstab

_COUNT_NAME = re.compile(r"n|counts?|freq|frequency", re.IGNORECASE)


def long_table(
    grid: Grid, row: str, column: str, count: str | None, decimal: str | None
) -> pd.DataFrame:
    """Cross-tabulate two of the file's columns."""
    names = [row, column] + ([] if count is None else [count])
    heading, body = find_records(grid, names)
    row, column, *rest = (header_name(heading, name) for name in names)
    frame = answered(columns_of(heading, body, [row, column, *rest]), [row, column])
    if rest:
        frame[rest[0]] = numbers_in(frame[rest[0]], grid.delimiter, decimal)
    elif left := [
        x for x in heading.cells if _COUNT_NAME.fullmatch(x) and x not in frame
    ]:
        message = f"If {quote(left[0])} holds the counts, pass count={left[0]!r}."
        if not frame.duplicated().any():
            raise TableError(f"Every pair of answers is on just one line. {message}")
        warn(f"Counted each line as one respondent. {message}")
    return crosstab(frame, row, column, rest[0] if rest else None)


def guess_columns(grid: Grid) -> tuple[str, str, str | None] | None:
    """Recognise two columns of text, with or without one of counts."""
    lines = [
        line for line in grid.lines[:1000] if line.filled > 1 and not line.is_remark
    ]
    if len(lines) < 4:
        return None
    heading, body = lines[0], lines[1:]
    kinds: dict[bool, list[str]] = {True: [], False: []}
    for j, name in enumerate(heading.cells):
        cells = [
            line.cells[j] for line in body if j < len(line.cells) and line.cells[j]
        ]
        if name and cells:
            kinds[2 * sum(map(is_number, cells)) > len(cells)].append(name)
    if len(kinds[False]) != 2 or len(kinds[True]) > 1:
        return None
    count = next(iter(kinds[True]), None)
    if count is not None and not _COUNT_NAME.fullmatch(count):
        raise TableError(
            f"This looks like records. Pass row={kinds[False][0]!r} and "
            f"column={kinds[False][1]!r}, with count={count!r} if that holds counts."
        )
    return kinds[False][0], kinds[False][1], count


def find_records(grid: Grid, names: Sequence[str]) -> tuple[Line, list[Line]]:
    """Return the header that has these names, and the lines of data under it."""
    wanted, start = {_key(name) for name in names}, grid.lines[:50]
    top = max(
        range(len(start)),
        key=lambda k: (
            len(wanted & set(map(_key, start[k].cells))),
            min(start[k].filled, 2),
        ),
    )
    heading, body, skipped = grid.lines[top], grid.lines[top + 1 :], grid.lines[:top]
    for name in names:
        header_name(heading, name)
    # Qualtrics follows the names with the questions' wording, and a line of JSON.
    for k, line in enumerate(body[:2]):
        if any(cell.startswith('{"ImportId"') for cell in line.cells):
            skipped, body = skipped + body[: k + 1], body[k + 1 :]
    end = len(body)
    while end and (
        body[end - 1].is_remark or body[end - 1].filled == 1 == len(body[end - 1].cells)
    ):
        end -= 1
    skipped += body[end:] + [line for line in body[:end] if line.cells == heading.cells]
    body = [line for line in body[:end] if line.cells != heading.cells]
    report_skipped(skipped)

    width = len(heading.cells)
    if body and all(line.extent == width + 1 for line in body):
        return Line(heading.number, ["", *heading.cells]), body  # R's row names
    for line in body:
        short = len(line.cells) < width and grid.delimiter == " "
        if short or (len(line.cells) > width and line.extent > width):
            raise TableError(
                f"Line {line.number} has {line.extent} cells but the header has "
                f"{width}. If an answer contains the separator, put it in quotes."
            )
    return heading, body


def header_name(heading: Line, name: str) -> str:
    """Find a column despite differences of case or spacing."""
    matches = [cell for cell in heading.cells if cell == name]
    matches = matches or [cell for cell in heading.cells if _key(cell) == _key(name)]
    if not matches:
        require_columns([name], [cell for cell in heading.cells if cell])
    if len(matches) > 1:
        raise TableError(f"The header has {len(matches)} columns {name!r}. Rename one.")
    return str(matches[0])


def column_at(body: list[Line], j: int) -> pd.Series:
    """Return one column's cells, indexed by line number."""
    cells = [line.cells[j] if j < len(line.cells) else "" for line in body]
    return pd.Series(cells, [line.number for line in body], dtype=object)


def columns_of(heading: Line, body: list[Line], names: Sequence[str]) -> pd.DataFrame:
    """Return the named columns."""
    return pd.DataFrame(
        {name: column_at(body, heading.cells.index(name)) for name in names}
    )


def answered(frame: pd.DataFrame, names: Sequence[str]) -> pd.DataFrame:
    """Leave out, with a warning, the lines on which one of these answers is empty."""
    for name in names:
        if (blank := frame[name] == "").any():
            lines = listing(frame.index[blank])
            warn(f"Left out line {lines}, where {quote(name)} is empty.")
            frame = frame[~blank]
        frame = frame.assign(**{name: frame[name].map(str)})
        labels = frame[name].unique()
        spellings = Counter(_key(label) for label in labels)
        if twins := [label for label in labels if spellings[_key(label)] > 1]:
            warn(
                f"Kept {listing(twins)} apart in {quote(name)}: they may be one answer "
                "spelt in two ways."
            )
    return frame


def numbers_in(
    cells: pd.Series, delimiter: str | None, decimal: str | None
) -> np.ndarray:
    """Convert a column of counts or weights."""

    def place(k: int) -> str:
        return f"Line {cells.index[k]} (column {quote(cells.name)})"

    return np.array(read_numbers(list(cells), place, delimiter, decimal))


def _key(name: str) -> str:
    return " ".join(normalize("NFKC", tidy(name)).split()).casefold().rstrip(".")
