"""Files with a line per respondent, or a line per cell with its count."""

from collections import Counter
from collections.abc import Collection, Sequence
from unicodedata import normalize

import numpy as np
import pandas as pd

from ctlearn.tables.errors import TableError, listing, quote, require_columns, warn
from ctlearn.tables.margins import is_total
from ctlearn.tables.readers.grid import Grid, Line, report_skipped, tidy
from ctlearn.tables.readers.numbers import is_number, read_numbers
from ctlearn.tables.records import crosstab, names_counts, warn_of_unused_counts


def long_table(
    grid: Grid, row: str, column: str, count: str | None, decimal: str | None
) -> pd.DataFrame:
    """Cross-tabulate two of the file's columns."""
    names = [row, column] + ([] if count is None else [count])
    heading, body = find_records(grid, names)
    row, column, *rest = names = [header_name(heading, name) for name in names]
    frame = columns_of(heading, body, names)
    others = {x: j for j, x in enumerate(heading.cells) if x and x not in names}
    if not rest:
        frame = answered(frame, [row, column])
        _check_no_counts_left(frame, body, others)
        return crosstab(frame, row, column)

    count = rest[0]
    frame[count] = numbers_in(frame[count], grid.delimiter, decimal)
    frame = _without_grand_total(frame, row, column, count)
    if (unlabelled := (frame[[row, column]] == "").any(axis=1)).any():
        raise TableError(
            f"Line {listing(frame.index[unlabelled])} has a count but lacks a label. "
            "Write both labels on every line."
        )
    for name, j in others.items():
        if totals := list(filter(is_total, column_at(body, j).unique())):
            warn(
                f"Added up over {quote(name)}, which has the level {listing(totals)}. "
                "If those lines are totals, remove them, or people are counted twice."
            )
    return crosstab(answered(frame, [row, column]), row, column, count)


def _check_no_counts_left(
    frame: pd.DataFrame, body: list[Line], others: dict[str, int]
) -> None:
    """Notice a file with a line per cell that is being read as a line per person."""
    named = [name for name in others if names_counts(name)]
    numeric = (x for x, j in others.items() if all(map(is_number, column_at(body, j))))
    once = len(frame) > 3 and not frame.duplicated().any()
    if once and (left := named or list(numeric)):
        raise TableError(
            f"Every pair of answers is on just one line. If {quote(left[-1])} holds "
            f"the counts, pass count={left[-1]!r}."
        )
    warn_of_unused_counts(named)


def _without_grand_total(
    frame: pd.DataFrame, row: str, column: str, count: str
) -> pd.DataFrame:
    """Drop a single line of totals, if it adds up. The gate handles whole margins."""
    totals = frame[row].map(is_total) | frame[column].map(is_total)
    if totals.sum() != 1:
        return frame
    line = totals.idxmax()
    if not all(is_total(x) or x == "" for x in frame.loc[line, [row, column]]):
        return frame
    stated, found = frame.at[line, count], frame.loc[~totals, count].sum()
    if not np.isclose(stated, found, rtol=1e-12):
        raise TableError(
            f"The counts add up to {found:.12g}, but line {line} says {stated:.12g}. "
            "Correct one of them."
        )
    warn(f"Dropped the total in line {line}.")
    return frame[~totals]


def guess_columns(grid: Grid) -> tuple[str, str, str | None] | None:
    """Recognise two columns of text, with or without one of counts."""
    lines = [
        line for line in grid.lines[:1000] if line.filled > 1 and not line.is_remark
    ]
    if len(lines) < 4:
        return None
    heading, body = lines[0], lines[1:]
    named = [name for name in heading.cells if name]
    # As R writes a table. The labels may be numbers, but they come round again.
    three = len(set(named)) == len(named) == 3 and names_counts(named[2])
    if three and column_at(body, heading.cells.index(named[0])).duplicated().any():
        return named[0], named[1], named[2]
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
    if count is not None and not names_counts(count):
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
    # SurveyMonkey's second line is left to `answered`, since it may name options.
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
    if len(frame) > 4 and all((frame[x] == frame[x].iloc[0]).sum() == 1 for x in names):
        line, answers = frame.index[0], frame[list(names)].iloc[0]
        if (answers == "Response").all():
            report_skipped([Line(line, list(answers))])
            frame = frame.iloc[1:]
        elif len(frame) > 2 * frame[names[0]].nunique() - 2:
            warn(
                f"Counted line {line}, although no other has {listing(answers)}. If it "
                "is a second header, remove it."
            )
    for name in names:
        if (blank := frame[name] == "").any():
            lines = listing(frame.index[blank])
            warn(f"Left out line {lines}, where {quote(name)} is empty.")
            frame = frame[~blank]
        frame = frame.assign(**{name: frame[name].map(str)})
        warn_of_twins(frame[name].unique())
    return frame


def warn_of_twins(labels: Collection[str]) -> None:
    """Point out labels that differ only in case, width or a final full stop."""
    spellings = Counter(map(_key, labels))
    if twins := [label for label in labels if spellings[_key(label)] > 1]:
        warn(f"Kept {listing(twins)} apart: they may be one answer spelt in two ways.")


def numbers_in(
    cells: pd.Series, delimiter: str | None, decimal: str | None
) -> np.ndarray:
    """Convert a column of counts or weights."""

    def place(k: int) -> str:
        return f"Line {cells.index[k]} (column {quote(cells.name)})"

    return np.array(read_numbers(list(cells), place, delimiter, decimal))


def _key(name: str) -> str:
    return " ".join(normalize("NFKC", tidy(name)).split()).casefold().rstrip(".")
