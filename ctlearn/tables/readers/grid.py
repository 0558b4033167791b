"""A file as lines of text cells, before anything is taken to be a count."""

import re
import unicodedata
from typing import NamedTuple

from ctlearn.tables.errors import TableError, warn

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\xad\x1a"))
_SPACES = dict.fromkeys(map(ord, "\xa0\u2007\u2009\u202f\u3000"), " ")
_REMARK = re.compile(
    r"(notes?|sources?|data|n\.?b\.?|base|key|abbreviations?)\s*:|notes?\. |[#*†‡]+ "
    r"|(table|tab\.|exhibit)\s*\w?\d+\s*[.:]"
    r"|(exported|generated|created|printed)( on| by|:)",
    re.IGNORECASE,
)


class Native(str):
    """A workbook's own number, which no question of separators can touch."""


class Line(NamedTuple):
    """The cells of one line, and its number in the file."""

    number: int
    cells: list[str]

    @property
    def filled(self) -> int:
        """How many cells are not empty."""
        return len(self.cells) - self.cells.count("")

    @property
    def extent(self) -> int:
        """The number of cells up to the last that is not empty."""
        return next((k for k in range(len(self.cells), 0, -1) if self.cells[k - 1]), 0)

    @property
    def is_remark(self) -> bool:
        """Whether it starts as titles and notes do."""
        return _REMARK.match(self.cells[0]) is not None

    def padded(self, width: int) -> list[str]:
        """Return exactly `width` cells."""
        return self.cells[:width] + [""] * (width - len(self.cells))


class Grid(NamedTuple):
    """The lines that are not blank, and the delimiter that separated their cells."""

    lines: list[Line]
    delimiter: str | None


def make_grid(lines: list[Line], delimiter: str | None) -> Grid:
    """Leave out blank lines, and any blank columns on the left."""
    lines = [line for line in lines if any(line.cells)]
    if not lines:
        raise TableError("There is nothing to read: no line has any content.")
    # A title may sit in the corner while the table is indented.
    if not any(line.cells[0] and line.filled > 1 for line in lines):
        wide = [line for line in lines if line.filled > 1] or lines
        indent = min(next(k for k, x in enumerate(line.cells) if x) for line in wide)
        lines = [Line(k, c[indent:] if any(c[indent:]) else c) for k, c in lines]
    return Grid(lines, delimiter)


def tidy(text: str) -> str:
    """Make text that looks the same compare the same."""
    if text.isascii():
        return text.replace("\x1a", "")
    return unicodedata.normalize("NFC", text.translate(_INVISIBLE | _SPACES))


def report_skipped(lines: list[Line]) -> None:
    """Say which lines were taken for titles or notes."""
    if lines:
        shown = [f"{k} ({' '.join(filter(None, c))[:40]!r})" for k, c in lines[:4]]
        more = f" and {len(lines) - 4} more" if len(lines) > 4 else ""
        warn(f"Skipped as a title or note: line {', '.join(shown)}{more}.")
