"""Finding a cross-table among its titles and notes."""

import re
from collections import Counter

import numpy as np
import pandas as pd

from ctlearn.tables.errors import TableError, listing, quote, warn
from ctlearn.tables.gate import as_table
from ctlearn.tables.margins import is_total
from ctlearn.tables.readers.grid import Grid, Line, report_skipped
from ctlearn.tables.readers.numbers import is_number, read_numbers

_NOTHING = ("", "-", "–", "—", ".")
_PERCENT_HEADING = re.compile(
    r"\D*(%|(?<![a-z])(pct|percent|percentage)(?![a-z]))\D*", re.IGNORECASE
)
_RECORDS = (
    "If each line is a respondent or a cell, name the variables with row= and column=."
)


def cross_table(
    grid: Grid,
    decimal: str | None,
    header: bool | None,
    row_labels: bool | None,
    empty: str,
) -> pd.DataFrame:
    """Read labels down the side and across the top, and counts between."""
    heading, body, skipped = _locate(_without_stub(grid.lines), header)
    width = max(line.extent for line in body)
    names = None if heading is None else _names(heading, body, width)
    width = len(names) if names else width
    cells = np.array([line.padded(width) for line in body], dtype=object)
    if row_labels is None:
        row_labels = _has_row_labels(list(cells[:, 0]), names)
    start = int(row_labels)
    rows = pd.Index(list(cells[:, 0]) if row_labels else range(len(body)))
    columns = pd.Index(names[start:] if names else range(width - start))
    report_skipped(skipped)

    cells, numbers = cells[:, start:], np.array([line.number for line in body])
    used_rows, used_columns = _used(cells, rows, columns)
    cells, numbers = cells[used_rows][:, used_columns], numbers[used_rows]
    rows, columns = (
        _labels(rows[used_rows], "row"),
        _labels(columns[used_columns], "column"),
    )
    if rows.has_duplicates:
        repeated = listing(rows[rows.duplicated()].unique())
        raise TableError(f"The row label {repeated} is repeated. {_RECORDS}")

    def place(k: int) -> str:
        i, j = divmod(k, len(columns))
        return f"Line {numbers[i]} (row {quote(rows[i])}, column {quote(columns[j])})"

    flat = list(cells.flat)
    for k in (k for k, cell in enumerate(flat) if cell in _NOTHING):
        if empty != "zero":
            raise TableError(f"{place(k)} is empty. Fill it in, or pass empty='zero'.")
        flat[k] = "0"
    values = np.reshape(read_numbers(flat, place, grid.delimiter, decimal), cells.shape)
    corner = str(names[0]) if names and row_labels and names[0] else None
    return as_table(pd.DataFrame(values, rows.rename(corner), columns))


def _without_stub(lines: list[Line]) -> list[Line]:
    """Undo SPSS's layout, in which each variable's name has a line of its own."""
    rows = [
        k
        for k, (_, cells) in enumerate(lines)
        if len(cells) > 3 and cells[1] and all(map(is_number, cells[2:4]))
    ]
    named = [k for k in rows if lines[k].cells[0]]
    if (
        len(rows) < 2
        or named != rows[:1]
        or rows[0] < 2
        or lines[rows[0] - 1].cells[:2] != ["", ""]
    ):
        return lines
    top, width = rows[0] - 1, len(lines[rows[0]].cells)
    upper, lower = lines[top - 1].padded(width), lines[top].padded(width)
    names = [
        lines[rows[0]].cells[0],
        *(b or a for a, b in zip(upper[2:], lower[2:], strict=True)),
    ]
    body = [Line(k, [(c[1:2] or [""])[0] or c[0], *c[2:]]) for k, c in lines[top + 1 :]]
    return [*lines[: top - 1], Line(lines[top].number, names), *body]


def _is_data(line: Line) -> bool:
    cells = [cell for cell in line.cells[1:] if cell]
    numbers = sum(
        cell in _NOTHING or is_number(cell.removesuffix("%").strip()) for cell in cells
    )
    return 2 * numbers >= max(len(cells), 1) and not line.is_remark


def _locate(
    lines: list[Line], header: bool | None
) -> tuple[Line | None, list[Line], list[Line]]:
    """Divide the lines into the header, the body and the rest."""
    data = {k for k, line in enumerate(lines) if _is_data(line)}
    if not data:
        raise TableError(f"Found no table of counts. {_RECORDS}")
    extents = Counter(lines[k].extent for k in data)
    width = max(extents, key=lambda extent: (extents[extent], extent))

    # A title with a comma and a year looks like data too, but is short.
    first = min(k for k in data if lines[k].extent >= width)
    before = [k for k in range(first) if _fits(lines[k], width)]
    words = [k for k in before if k not in data or not lines[k].cells[0]]
    # An empty corner marks a header of numbers, unless no line has a label.
    corner = not lines[first].cells[0] and any(lines[k].cells[0] for k in data)
    top = words[-1] if words and not corner else None
    if top is None and header is not False:
        top = _numeric_header(lines, before[-1] if before else first, first, header)
    if header is False:
        top = None
    start = first if top is None else top + 1
    if extra := [
        k for k in before if top is not None and k < top and lines[k].extent >= width
    ]:
        raise TableError(
            f"Lines {lines[extra[0]].number} and {lines[top or 0].number} both look "
            f"like headers. Keep one line of column labels. {_RECORDS}"
        )

    end = _end_of_body(lines, data, start, width)
    labels = [] if top is None else lines[top].cells[1 : lines[top].extent]
    if _like_codes(labels) and int(labels[0]) > 99:  # years could pass for counts
        for line in lines[start:end]:
            if line.cells[1 : line.extent] == labels:
                raise TableError(
                    f"Line {line.number} repeats the header. Keep one table."
                )
    skipped = lines[: start if top is None else top] + lines[end:]
    return None if top is None else lines[top], lines[start:end], skipped


def _fits(line: Line, width: int) -> bool:
    """Say whether a line is full enough to belong to a table this wide."""
    full = line.filled > 1 and 2 * line.filled >= width and line.extent >= width - 1
    return full and not line.is_remark


def _end_of_body(lines: list[Line], data: set[int], start: int, width: int) -> int:
    """Find the first line of the notes below the table."""
    end = start
    for k, line in enumerate(lines[start:], start):
        whole = k in data and len(line.cells) >= width
        # A faulty row right below the body is kept, so that it gets a message.
        adjoins = k == end and k > 0 and line.number == lines[k - 1].number + 1
        if whole or (adjoins and (k in data or _fits(line, width))):
            end = k + 1
    if end == start:
        raise TableError(f"Found a header but no lines of counts. {_RECORDS}")
    return end


def _numeric_header(
    lines: list[Line], short: int, first: int, header: bool | None
) -> int | None:
    """Decide whether a first line of numbers holds labels or counts."""
    if short < first and _like_codes(lines[short].cells):
        return short  # years over no corner, as R writes them
    corner, *rest = lines[first].cells[: lines[first].extent]
    labels = [cell for cell in rest if cell and not is_total(cell)]
    if header or not corner or not all(map(is_number, labels)):
        return first
    if is_number(corner):
        return None
    if not _like_codes(labels):
        raise TableError(
            f"Line {lines[first].number} ({listing(rest)}) could be column labels or "
            "counts. Pass header=True or header=False."
        )
    warn(
        f"Took {listing(labels)} for column labels. If they are counts, pass "
        "header=False."
    )
    return first


def _has_row_labels(first: list[str], names: list[str] | None) -> bool:
    labels = [cell for cell in first if cell and not is_total(cell)]
    if (
        names
        and not names[0]
        and _like_codes(labels)
        and labels[0] == "1"
        and not is_number(names[-1])
    ):
        warn(
            f"The rows are just numbered. If {listing(names[1:2])} holds their labels, "
            "remove the numbers; if the lines are records, pass row= and column=."
        )
    if not all(map(is_number, labels)) or (names and not names[0]):
        return bool(labels) or names is not None
    if names is None or len(names) == 2:
        return False
    if not _like_codes(labels):
        raise TableError(
            f"The first column, {quote(names[0])}, could be row labels or counts. Pass "
            f"row_labels=True or row_labels=False. {_RECORDS}"
        )
    warn(
        f"Took {quote(names[0])} for row labels. If it holds counts, pass "
        "row_labels=False."
    )
    return True


def _like_codes(cells: list[str]) -> bool:
    """Recognise 1, 2, 3, or 10, 20, 30, or years, which counts seldom imitate."""
    if len(cells) < 2 or not all(cell.isdecimal() and len(cell) < 9 for cell in cells):
        return False
    codes = np.array([int(cell) for cell in cells])
    steps = set(np.diff(codes))
    years = codes.min() >= 1800 and codes.max() <= 2100
    return min(steps) > 0 and (
        years or steps == {1} or (len(codes) > 2 and len(steps) == 1)
    )


def _names(heading: Line, body: list[Line], width: int) -> list[str]:
    if len(heading.cells) == width - 1 and heading.cells[0]:
        if len(full := [x for x in body if x.extent == width]) < len(body) / 2:
            raise TableError(
                f"Line {full[0].number} has more cells than the header. Look for a "
                "separator inside a number or a label, and put that cell in quotes."
            )
        return ["", *heading.cells]  # R writes no corner
    return heading.padded(max(width, heading.extent))


def _used(
    cells: np.ndarray, rows: pd.Index, columns: pd.Index
) -> tuple[np.ndarray, np.ndarray]:
    """Leave out lines with nothing in them, and columns of percentages."""
    filled = cells != ""
    used_rows, used_columns = filled.any(axis=1), filled.any(axis=0)
    shares = np.array(
        [
            (_PERCENT_HEADING.fullmatch(str(name)) and "(" not in "".join(column))
            or all(cell.endswith("%") for cell in column if cell)
            for name, column in zip(columns, cells.T, strict=True)
        ],
        dtype=bool,
    )
    if (shares & used_columns).any() and not shares.all():
        warn(
            "Dropped the percentages in column "
            f"{listing(columns[shares & used_columns])}."
        )
    for line, labels in [("row", rows[~used_rows]), ("column", columns[~used_columns])]:
        if named := [label for label in labels if isinstance(label, str) and label]:
            warn(f"Dropped the empty {line} {listing(named)}.")
    return used_rows, used_columns & (~shares | shares.all())


def _labels(labels: pd.Index, line: str) -> pd.Index:
    if "" in labels:
        raise TableError(
            f"The table's {line} {list(labels).index('') + 1} has counts but no label. "
            "Label it ('Total' if it is one), and look for a stray separator."
        )
    return labels.map(
        lambda label: str(label) if isinstance(label, str) else int(label)
    )
