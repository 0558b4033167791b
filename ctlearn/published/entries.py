"""Entries of the ledger: one printed result beside its recomputation."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ctlearn.published.printed import parse_printed

FIELDS = ("source", "where", "what", "printed", "computed", "verdict", "note")


@dataclass(frozen=True)
class Entry:
    """One printed result.

    Attributes
    ----------
    source : str
    where : str
        The place in the source.
    what : str
    printed : str
        The number, formula or claim as printed.
    computed : float
        Our value. For a formula, that of the form which holds.
    verdict : {"reproduced", "erratum", "mismatch"}
        A mismatch means that we agree with neither the print nor, for an erratum,
        the value known to be right.
    note : str
    """

    source: str
    where: str
    what: str
    printed: str
    computed: float
    verdict: str
    note: str = ""
    _cell: tuple[str, str, str] | None = field(default=None, repr=False)  # in a matrix


class Sheet:
    """Collects the entries of one source. Set `where` before each group of them."""

    def __init__(self, source: str) -> None:
        self.source, self.where = source, ""
        self.entries: list[Entry] = []

    def number(
        self,
        what: str,
        printed: str,
        computed: float,
        note: str = "",
        *,
        right: str | None = None,
        within: float | None = None,
        cell: tuple[str, str, str] | None = None,
    ) -> None:
        """Check a number at its printed precision.

        `right` pins the correct value of an erratum. `within` replaces the
        precision for a number that is itself noise or a simulation.
        """
        claim = parse_printed(printed)
        agrees = claim.agrees(computed)
        if within is not None:
            agrees = abs(computed - claim.value) <= within
        holds = agrees
        if right is not None:
            holds = not agrees and parse_printed(right).agrees(computed)
            note = f"Should be {right}. {note}".strip()
        self._add(what, printed, computed, holds, right is not None, note, cell)

    def matrix(
        self,
        what: str,
        printed: str,
        computed: Any,
        rows: Sequence[object],
        columns: Sequence[object],
        errata: dict[tuple[int, int], tuple[str, str]] | None = None,
    ) -> None:
        """Check every element of a matrix printed as lines of numbers."""
        grid = [line.split() for line in printed.strip().splitlines()]
        values = np.asarray(computed, dtype=float).reshape(np.shape(grid))
        for (i, j), value in np.ndenumerate(values):
            right, note = (errata or {}).get((i, j), (None, ""))
            row, column = str(rows[i]), str(columns[j])
            name = f"{what} [{', '.join(filter(None, (row, column)))}]"
            cell = (what, row, column)
            self.number(name, grid[i][j], value, note, right=right, cell=cell)

    def identity(
        self, what: str, printed: str, left: Any, right: Any, note: str = ""
    ) -> None:
        """Check that a printed formula holds: its two sides agree in numbers."""
        value, target = _summary(left, right)
        note = f"{note} The other side gives {target:.6g}.".strip()
        self._add(what, printed, value, _equal(left, right), False, note)

    def slip(
        self,
        what: str,
        printed: str,
        *,
        as_printed: Any,
        corrected: Any,
        target: Any,
        note: str,
        rtol: float = 1e-8,
    ) -> None:
        """Show that a printed formula misses its target and the corrected one hits.

        Arrays are compared whole; the note quotes the element that misses by most.
        """
        holds = _equal(corrected, target, rtol) and not _equal(as_printed, target, rtol)
        wrong, right, wanted = np.broadcast_arrays(as_printed, corrected, target)
        k = np.round(abs(wrong - wanted), 9).argmax()
        note += (
            f" As printed it gives {_short(wrong.flat[k])}; corrected, "
            f"{_short(right.flat[k])}; the target is {_short(wanted.flat[k])}."
        )
        self._add(what, printed, right.flat[k], holds, True, note)

    def _add(
        self,
        what: str,
        printed: str,
        computed: float,
        holds: bool,
        erratum: bool,
        note: str,
        cell: tuple[str, str, str] | None = None,
    ) -> None:
        verdict = "mismatch" if not holds else "erratum" if erratum else "reproduced"
        self.entries.append(
            Entry(
                self.source,
                self.where,
                what,
                printed,
                float(computed),
                verdict,
                note,
                cell,
            )
        )


def signs_like(printed: str, computed: Any) -> np.ndarray:
    """Return the one sign per axis that turns our columns towards the printed ones.

    Take it from the rows and apply it to rows and columns alike.
    """
    grid = np.array([line.split() for line in printed.strip().splitlines()], float)
    return np.where((grid * np.asarray(computed)).sum(axis=0) < 0, -1, 1)


def _equal(a: Any, b: Any, rtol: float = 1e-8) -> bool:
    return bool(np.allclose(a, b, rtol=rtol, atol=1e-10))


def _summary(left: Any, right: Any) -> tuple[float, float]:
    """Stand for two arrays by their elements where the second is largest."""
    left, right = np.broadcast_arrays(left, right)
    k = np.round(abs(right), 9).argmax()
    return float(left.flat[k]), float(right.flat[k])


def _short(x: float) -> str:
    return f"{round(float(x), 10) + 0.0:.6g}"
