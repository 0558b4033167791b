"""Tables held together by spaces alone: R's console, or text copied from a PDF.

Labels can contain spaces and digits, so a line does not say where its cells start.
Three readings are tried, the surest first: gaps of two or more spaces; columns
aligned on the right; and counts taken from the right, as many as the header names.
"""

import re
from collections.abc import Iterator
from itertools import groupby, pairwise, product
from typing import NamedTuple

from ctlearn.tables.errors import TableError, listing, warn
from ctlearn.tables.readers.grid import Line
from ctlearn.tables.readers.numbers import is_number

# A word, a quoted phrase, or a number with its percentage in brackets.
_TOKEN = re.compile(r'"[^"]*"|(?<!\S)[\d.,%]+ ?\([\d.,·% ]+\)(?!\S)|\S+')
_CELL_LIKE = re.compile(r".*\d.*|NA|NaN|<NA>|[-–—.?]")
_PROMPT = re.compile(r"(>|>>>) +[A-Za-z]")


class Text(NamedTuple):
    """A line that has not been split yet."""

    number: int
    text: str

    @property
    def words(self) -> list[str]:
        """The line split at every space."""
        return [word.strip('"') for word in _TOKEN.findall(self.text)]

    @property
    def phrases(self) -> list[str]:
        """The line split at gaps of two or more spaces."""
        return re.split(r"\s{2,}", self.text.strip())

    @property
    def whole(self) -> Line:
        """The line as one cell, as a title or a note."""
        return Line(self.number, [self.text.strip()])

    @property
    def trailing(self) -> int:
        """How many words at the end could be cells, typos included."""
        words = [] if self.whole.is_remark else self.words[::-1]
        return next(
            (k for k, w in enumerate(words) if not _CELL_LIKE.fullmatch(w)), len(words)
        )


def count_numeric_lines(text: str) -> int:
    """Count the lines that end in two or more numbers with spaces between."""
    lines = [_TOKEN.findall(line) for line in text.split("\n") if "\t" not in line]
    return sum(len(words) > 1 and all(map(is_number, words[-2:])) for words in lines)


def split_words(text: str) -> list[Line]:
    """Split records at wide gaps, or else at every space."""
    texts = _lines(text)
    lines = [Line(x.number, x.phrases) for x in texts]
    widths = {len(line.cells) for line in lines[1:]}
    if len(widths) > 1 or (lines and len(lines[0].cells) < 2):
        lines = [Line(x.number, x.words) for x in texts]
        widths = {len(line.cells) for line in lines[1:]}
    if lines and widths == {len(lines[0].cells) + 1}:
        lines[0].cells.insert(0, "")  # R prints row names under no heading
    return lines


def split_spaced(text: str) -> list[Line] | None:
    """Split a cross-table; return None if there is no block of numbers."""
    texts = _lines(text)
    table: list[Line] = []
    above: list[Text] = []
    used: set[int] = set()

    def is_numeric(line: Text) -> bool:
        return line.trailing >= (1 if table else 2)  # one column may wrap alone

    for numeric, group in groupby(texts, is_numeric):
        run = list(group)
        if not numeric or len(run) < 2:
            above += run
            continue
        block, above = _block(above, run), []
        if block is None:
            return None
        used |= {line.number for line in block}
        if not table:
            table = block
        elif [x.cells[0] for x in block[1:]] == [x.cells[0] for x in table[1:]]:
            for row, more in zip(table, block, strict=True):  # R wraps a wide table
                row.cells.extend(more.cells[1:])
        else:
            raise TableError(
                f"A second block of numbers starts at line {run[0].number}. Keep one "
                "table, and check that each row is on one line with all its counts."
            )
    others = [line for line in texts if line.number not in used]
    for line in others if table else []:
        # Beside the table, one number near the end is enough to suggest a lost row.
        beside = {line.number - 1, line.number + 1} & used and line.number > table[
            0
        ].number
        numbers = sum(
            map(is_number, line.words[1:][-max(len(table[0].cells) - 1, 2) :])
        )
        if numbers >= (1 if beside else 2) and not line.whole.is_remark:
            raise _not_a_row(line)
    return sorted(table + [line.whole for line in others]) if table else None


def _lines(text: str) -> list[Text]:
    # R Markdown puts "## " before output, and the command itself is not output.
    plain = (re.sub(r"^(##|#>) ", "", s).expandtabs() for s in text.split("\n"))
    lines = (Text(k, s) for k, s in enumerate(plain, 1) if s.strip())
    return [x for x in lines if not _PROMPT.match(x.text) or x.trailing > 1]


def _not_a_row(line: Text) -> TableError:
    return TableError(
        f"Line {line.number} ({line.text.strip()[:40]!r}) has numbers but does not fit "
        "the table. Put each row on one line with all its counts, and remove any "
        "title or note."
    )


def _block(above: list[Text], run: list[Text]) -> list[Line] | None:
    """Split a run of numeric lines, under the nearest line that fits as its header."""
    first, second = run[0].words, run[1].words
    # A header of digits is itself in the run: "Q1 Q2", or years over no corner.
    inside = not any(map(is_number, first[-2:])) or (
        len(first) < len(second) and all(map(is_number, first))
    )
    near = [
        x for x in above[-2:] if run[0].number - x.number <= 3 and not x.whole.is_remark
    ]
    trials = [(run[0], run[1:])] if inside else [(line, run) for line in near[::-1]]
    for reading, (heading, body) in product(
        [_by_gaps, _by_alignment, _by_words], trials
    ):
        if block := reading(heading, body):
            # A first row with a typo can pass for a header, under the real one.
            over = [x for x in near if x.number == heading.number - 1]
            J = len(block[0].cells) - 1
            like_row = 2 * sum(map(is_number, block[0].cells[1:])) >= J
            if over and like_row and len(over[0].words) in (J, J + 1):
                raise _not_a_row(heading)
            return block
    if (
        near
        and not inside
        and near[-1].words[1:]
        and run[0].number - near[-1].number == 1
    ):
        raise TableError(
            f"The header in line {near[-1].number} does not fit the counts below it. "
            "Check that no count is missing, and separate the columns with tabs, "
            "commas or two spaces."
        )
    return None


def _by_gaps(heading: Text, body: list[Text]) -> list[Line] | None:
    rows = [Line(line.number, line.phrases) for line in body]
    names, indents = (
        heading.phrases,
        [len(x.text) - len(x.text.lstrip()) for x in (heading, *body)],
    )
    if (
        indents[0] > min(indents[1:]) or len(names) == len(rows[0].cells) - 1
    ):  # no corner
        names.insert(0, "")
    fits = all(
        len(cells) == len(names) > 2 and all(map(is_number, cells[1:]))
        for _, cells in rows
    )
    return [Line(heading.number, names), *rows] if fits else None


def _by_alignment(heading: Text, body: list[Text]) -> list[Line] | None:
    line = heading.text.rstrip()
    word_ends = {match.end() for match in re.finditer(r"\S+", line)}
    for J, rows in _splits(body):
        ends = {tuple(m.end() for m in _TOKEN.finditer(x.text))[-J:] for x in body}
        stops = ends.pop()
        if ends or not set(stops) <= word_ends or stops[-1] != len(line):
            continue
        head = Text(0, line[: stops[0]]).phrases
        if len(head) == 1 and not line.startswith("   "):
            head = head[0].split(" ", 1)
        names = ([""] + head)[-2:] + [line[a:b].strip() for a, b in pairwise(stops)]
        if len(head) <= 2 and (rows[0].cells[0] or not names[0]):
            return [Line(heading.number, names), *rows]
    return None


def _by_words(heading: Text, body: list[Text]) -> list[Line] | None:
    for parts, (J, rows) in product(
        [heading.phrases, heading.words], list(_splits(body))
    ):
        names, labels = ([""] + parts)[-J - 1 :], [row.cells[0] for row in rows]
        if J > 1 and len(parts) in (J, J + 1) and (labels[0] or not names[0]):
            cornerless = labels[0] and not names[0] and not heading.text.startswith(" ")
            if cornerless or any(" " in label for label in labels):
                warn(
                    "Only single spaces separate the cells, so check the labels: "
                    f"rows {listing(labels)}; columns {listing(names[1:])}."
                )
            return [Line(heading.number, names), *rows]
    return None


def _splits(body: list[Text]) -> Iterator[tuple[int, list[Line]]]:
    """Take J cells from the right, for each J that leaves distinct labels or none."""
    tokens = [list(_TOKEN.finditer(line.text)) for line in body]
    most = min(line.trailing for line in body)
    for J in range(most, max(most - 4, 0), -1):  # a label ends in few numbers
        rows = [
            Line(
                k,
                [
                    " ".join(s[: t[-J].start()].split()).strip('"'),
                    *(m[0] for m in t[-J:]),
                ],
            )
            for (k, s), t in zip(body, tokens, strict=True)
        ]
        labels = {row.cells[0] for row in rows}
        if labels == {""} or ("" not in labels and len(labels) == len(rows)):
            yield J, rows
