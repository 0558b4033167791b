"""The whole ledger, and the comparison that chapters show."""

from ctlearn.published import cuadras, isu407, nettleton, stat441, zwick_cramer
from ctlearn.published.comparison import Comparison, recomputed
from ctlearn.published.entries import Entry
from ctlearn.tables.errors import TableError, listing, require_choice

_SOURCES = {
    module.SOURCE: module
    for module in (zwick_cramer, isu407, stat441, cuadras, nettleton)
}


class MismatchError(AssertionError):
    """A recomputed value agrees with neither the print nor its known correction."""


def ledger(source: str | None = None) -> list[Entry]:
    """Recompute every printed result of one source, or of all.

    Parameters
    ----------
    source : str, optional
        "Zwick and Cramer", "ISU 407", "STAT 441", "Cuadras and Cuadras" or
        "Nettleton".

    Returns
    -------
    list of Entry

    Examples
    --------
    >>> errata = [e for e in ct.published.ledger("ISU 407") if e.verdict == "erratum"]
    >>> [e.printed for e in errata if e.what == "p-value"]
    ['0.0003']
    """
    if source is None:
        return [entry for name in _SOURCES for entry in ledger(name)]
    require_choice("source", source, _SOURCES)
    return _SOURCES[source].entries()


def compare(source: str, *where: str) -> Comparison:
    """Show printed results beside recomputed ones, and raise on a mismatch.

    Parameters
    ----------
    source : str
        As in `ledger`.
    *where : str
        The places in the source to show. By default, all.

    Returns
    -------
    Comparison

    Raises
    ------
    MismatchError

    Examples
    --------
    >>> ct.published.compare("ISU 407", "Test")
    ISU 407: 1 reproduced, 1 erratum, 0 mismatches
    """
    entries = ledger(source)
    places = list(dict.fromkeys(entry.where for entry in entries))
    if unknown := [place for place in where if place not in places]:
        raise TableError(
            f"{source} has no place {listing(unknown)}. "
            f"Choose from {listing(places, 40)}."
        )
    entries = [entry for entry in entries if not where or entry.where in where]
    if wrong := [entry for entry in entries if entry.verdict == "mismatch"]:
        raise MismatchError("\n".join(map(describe, wrong)))
    return Comparison(entries)


def describe(entry: Entry) -> str:
    """Put an entry on one line."""
    return (
        f"{entry.source}, {entry.where}, {entry.what}: printed {entry.printed}; "
        f"recomputed {recomputed(entry)}. {entry.note}"
    ).strip()
