"""Splitting text into cells, whatever separates them."""

import csv
import io
import re
from collections import Counter

from ctlearn.tables.errors import TableError
from ctlearn.tables.limits import check_file_size
from ctlearn.tables.readers.grid import Grid, Line, make_grid, tidy
from ctlearn.tables.readers.spaced import count_numeric_lines, split_spaced, split_words

_DELIMITERS = "\t;|,"  # in a tie the earlier wins: commas also turn up inside numbers
_RULE = re.compile(
    r"^[ |:+]*[-=_─━]{2}[-=_─━ |:+]*$|^\|[ |:-]*-[ |:-]*$|^ *```.*$", re.MULTILINE
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")


def split_text(text: str, delimiter: str | None, *, records: bool) -> Grid:
    """Split delimited text, Markdown, or columns lined up with spaces."""
    check_file_size(len(text))
    text = re.sub(r"\r+\n|[\r\f\v\u2028]", "\n", tidy(text))
    if odd := _CONTROL.search(text):
        line = text.count("\n", 0, odd.start()) + 1
        raise TableError(
            f"Line {line} has a control character, so this is not plain text. Save the "
            "file as .csv or .xlsx, or pass encoding=."
        )
    text = _RULE.sub("", text)
    if declared := re.match(r'"?sep=(.)"? *(?=\n)', text):  # a hint written for Excel
        text, delimiter = text[declared.end() :], delimiter or declared[1]
    if delimiter is None:
        delimiter = _sniff(text, records)
    elif not isinstance(delimiter, str) or len(delimiter) != 1 or delimiter in '"\n\r':
        raise TableError(f"delimiter={delimiter!r} must be one character, such as ';'.")

    if delimiter == " ":
        lines = None if records else split_spaced(text)
        return make_grid(lines or split_words(text), delimiter)
    return make_grid(_split(text, delimiter), delimiter)


def _sniff(text: str, records: bool) -> str:
    """Choose the delimiter that gives the most lines the same number of cells."""
    sample = "\n".join(
        [line for line in text.split("\n", 2000)[:2000] if line.strip()][:200]
    )
    scores: dict[str, float] = {}
    for delimiter in _DELIMITERS:
        try:
            rows = csv.reader(
                io.StringIO(sample), delimiter=delimiter, skipinitialspace=True
            )
            widths = [len(row) for row in rows if len(row) > 1]
        except csv.Error:
            continue
        if widths:
            usual = Counter(widths).most_common(1)[0][0]
            # The line before the first full one may be a header without its corner.
            first = widths.index(usual)
            scores[delimiter] = widths.count(usual) + (
                first > 0 and widths[first - 1] == usual - 1
            )
            if len(widths) > 1:
                scores[delimiter] = max(scores[delimiter], 2)
    spaced = 0 if records else count_numeric_lines(sample)
    scores[" "] = spaced + 1 if spaced > 1 else 1.5
    return max(scores, key=lambda delimiter: scores[delimiter])


def _split(text: str, delimiter: str) -> list[Line]:
    if delimiter == "|" and re.search(r"^ *\||\\\|| \| ", text, re.MULTILINE):
        return [Line(k, _markdown_cells(s)) for k, s in enumerate(text.split("\n"), 1)]
    # A space after a closing quote would otherwise be an error.
    text = re.sub(rf'" +(?=$|{re.escape(delimiter)})', '"', text, flags=re.MULTILINE)
    reader = csv.reader(
        io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    lines, start = [], 1
    try:
        for row in reader:
            lines.append(Line(start, [" ".join(cell.split()) for cell in row]))
            start = reader.line_num + 1
    except csv.Error as error:
        raise TableError(
            f"Line {start} cannot be split at {delimiter!r} ({error}). Look for a "
            "stray quotation mark, or pass delimiter=."
        ) from error
    return lines


def _markdown_cells(line: str) -> list[str]:
    inner = re.sub(r"^\||(?<!\\)\|$", "", line.strip())
    cells = (" ".join(cell.split()) for cell in re.split(r"(?<!\\)\|", inner))
    plain = (re.sub(r"^(\*\*|__|\*|`)(.+)\1$", r"\2", cell) for cell in cells)
    return [re.sub(r"\\([|*_$<>#])", r"\1", cell) for cell in plain]
