"""Tables held together by spaces alone: R's console, or text copied from a PDF.

Labels can contain spaces and digits, so the counts are found from the right, and
the header says how many of them there are.
"""

import re
from itertools import groupby

from ctlearn.tables.errors import TableError, listing, warn
from ctlearn.tables.readers.grid import Line
from ctlearn.tables.readers.numbers import is_number

# A word, a quoted phrase, or a number with its percentage in brackets.
_TOKEN = re.compile(r'"[^"]*"|(?<!\S)[\d.,%]+ ?\([\d.,% ]+\)(?!\S)|\S+')
_CELL_LIKE = re.compile(r".*\d.*|NA|NaN|<NA>|[-–—.?]")
_PROMPT = re.compile(r"(>|>>>) +[A-Za-z]")


def count_numeric_lines(text: str) -> int:
    """Count the lines that end in two or more numbers with spaces between."""
    lines = [_TOKEN.findall(line) for line in text.split("\n") if "\t" not in line]
    return sum(len(words) > 1 and all(map(is_number, words[-2:])) for words in lines)


def split_words(text: str) -> list[Line]:
    """Split records at wide gaps, or else at every space."""
    numbered = [(k, s) for k, s in _numbered(text) if s.strip()]
    lines = [Line(k, re.split(r"\s{2,}", s.strip())) for k, s in numbered]
    if len({len(line.cells) for line in lines[1:]}) > 1 or (
        lines and len(lines[0].cells) < 2
    ):
        lines = [Line(k, _words(s)) for k, s in numbered]
    if len(lines) > 1 and {len(x.cells) for x in lines[1:]} == {
        len(lines[0].cells) + 1
    }:
        lines[0].cells.insert(0, "")  # R prints row names under no heading
    return lines


def split_spaced(text: str) -> list[Line] | None:
    """Split a cross-table; return None if there is no block of numbers."""
    numbered = _numbered(text)
    table: list[Line] = []
    others: list[tuple[int, str]] = []
    above: list[tuple[int, str]] = []
    filled = [(k, s) for k, s in numbered if s.strip()]

    def is_numeric(line: tuple[int, str]) -> bool:
        return _trailing(line[1]) >= (1 if table else 2)  # one column may wrap alone

    for numeric, group in groupby(filled, is_numeric):
        run = list(group)
        if not numeric or len(run) < 2:
            above += run
            continue
        block = _block(above, run)
        if block is None:
            return None
        others, above = others + [x for x in above if x[0] != block[0].number], []
        if not table:
            table = block
        elif [x.cells[0] for x in block[1:]] == [x.cells[0] for x in table[1:]]:
            for line, more in zip(table, block, strict=True):  # R wraps a wide table
                line.cells.extend(more.cells[1:])
        else:
            raise TableError(
                f"A second block of numbers starts at line {run[0][0]}. Keep one "
                "table, and check that each of its lines ends with all its counts."
            )
    if not table:
        return None
    for k, s in others + above:
        if k > table[1].number and len(w := _words(s)) > 2 and _like_row(w):
            raise TableError(
                f"Line {k} ({s.strip()[:40]!r}) is not a full line of counts. Correct "
                "it, or remove it if it is a note."
            )
    return sorted(table + [Line(k, [s.strip()]) for k, s in others + above])


def _like_row(words: list[str]) -> bool:
    numbers = sum(map(is_number, words[1:]))
    return 2 * numbers >= len(words) - 1 and not Line(0, [" ".join(words)]).is_remark


def _numbered(text: str) -> list[tuple[int, str]]:
    # R Markdown puts "## " before output, and the command itself is not output.
    lines = (re.sub(r"^(##|#>) ", "", s).expandtabs() for s in text.split("\n"))
    return [
        (k, s)
        for k, s in enumerate(lines, 1)
        if not _PROMPT.match(s) or _trailing(s) > 1
    ]


def _words(line: str) -> list[str]:
    return [word.strip('"') for word in _TOKEN.findall(line)]


def _trailing(line: str) -> int:
    """Count the words at the end of a line that could be cells, typos included."""
    words = _TOKEN.findall(line)[::-1]
    if Line(0, [line.strip()]).is_remark:
        return 0
    return next(
        (k for k, w in enumerate(words) if not _CELL_LIKE.fullmatch(w)), len(words)
    )


def _block(
    above: list[tuple[int, str]], run: list[tuple[int, str]]
) -> list[Line] | None:
    """Split a run of numeric lines, under the nearest line that fits as its header."""
    first, second = _words(run[0][1]), _words(run[1][1])
    # A header of digits is itself in the run: "Q1 Q2", or years over no corner.
    inside = not any(map(is_number, first[-2:])) or (
        len(first) < len(second) and all(map(is_number, first))
    )
    near = [
        x
        for x in above[-2:]
        if run[0][0] - x[0] <= 3 and not Line(0, [x[1].strip()]).is_remark
    ]
    trials = [(run[0], run[1:])] if inside else [(line, run) for line in near[::-1]]
    for strict in (True, False):
        for (number, heading), body in trials:
            rows = [(k, s, list(_TOKEN.finditer(s))) for k, s in body]
            for J in range(min(_trailing(s) for _, s in body), 0, -1):
                labels = [
                    " ".join(s[: t[-J].start()].split()).strip('"') for _, s, t in rows
                ]
                ends = {tuple(m.end() for m in t[-J:]) for *_, t in rows}
                names = _header(heading, J, ends, strict)
                named = all(labels) and len(set(labels)) == len(labels)
                if names is None or not (named or (not any(labels) and not names[0])):
                    continue
                over = [s for k, s in near if k == number - 1]
                if over and _like_row(names) and _header(over[0], J, ends, False):
                    raise TableError(
                        f"Line {number} ({heading.strip()[:40]!r}) is not a full line "
                        "of counts. Correct it, or remove the line above if it is a "
                        "title."
                    )
                if not strict and any(" " in label for label in labels):
                    warn(
                        "Only single spaces separate the cells, so check the labels: "
                        f"rows {listing(labels)}; columns {listing(names[1:])}."
                    )
                cells = [
                    [x, *(m[0] for m in t[-J:])]
                    for x, (*_, t) in zip(labels, rows, strict=True)
                ]
                lines = [Line(k, c) for (k, _), c in zip(body, cells, strict=True)]
                return [Line(number, names), *lines]
    if (
        near
        and not inside
        and len(_words(near[-1][1])) > 1
        and run[0][0] - near[-1][0] == 1
    ):
        raise TableError(
            f"The header in line {near[-1][0]} does not fit the counts below it. Check "
            "that no count is missing, and separate the columns with tabs, commas or "
            "two spaces."
        )
    return None


def _header(
    line: str, J: int, ends: set[tuple[int, ...]], strict: bool
) -> list[str] | None:
    """Cut a line into a corner and J labels, if it allows that."""
    if strict and len(ends) == 1:  # right-aligned, as R prints
        (stops,) = ends
        if set(stops) <= {m.end() for m in re.finditer(r"\S+", line)} and stops[
            -1
        ] == len(line.rstrip()):
            head = re.split(r"\s{2,}", line[: stops[0]].strip())
            if len(head) == 1 and not line.startswith("   "):
                head = head[0].split(" ", 1)
            rest = [line[a:b].strip() for a, b in zip(stops, stops[1:], strict=False)]
            if len(head) <= 2:
                return ([""] + head)[-2:] + rest
    parts = re.split(r"\s{2,}", line.strip()) if strict else _words(line)
    if J > 1 and len(parts) in (J, J + 1):
        return ([""] + parts)[-J - 1 :]
    return None
