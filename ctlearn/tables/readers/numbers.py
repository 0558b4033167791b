"""Counts as people write them: "1,200", "1.200", "1 200", "12,5", "21 (15.1%)"."""

import re
from collections.abc import Callable, Sequence

from ctlearn.tables.errors import TableError, warn
from ctlearn.tables.readers.grid import Native


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{thousands} '’]\d{{3}})+|[1-9]\d?(?:,\d\d)+,\d{{3}}"
    body = rf"(?:{grouped}|\d+)(?:[{decimal}]\d*)?|[{decimal}]\d+"
    return re.compile(rf"[-+]?(?:{body})(?:[eE][-+]?\d{{1,3}})?")


_FORMS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_WITH_SHARE = re.compile(r"(?P<count>[^(%]+?) ?\( ?(?P<share>[<>]?[\d.,]+) ?%? ?\)")
_SHARE_FIRST = re.compile(r"(?P<share>[\d.,]+) ?% ?\((?:[nN] ?= ?)?(?P<count>[^)%]+)\)")


def _parts(cell: str) -> tuple[str, str]:
    """Separate a count from the percentage beside it."""
    cell = cell.replace("−", "-").replace("·", ".").removeprefix("'")
    match = ")" in cell and (
        _WITH_SHARE.fullmatch(cell) or _SHARE_FIRST.fullmatch(cell)
    )
    return (match["count"], match["share"]) if match else (cell, "")


def is_number(cell: str) -> bool:
    """Say whether a cell is a number under either decimal mark."""
    count = cell if cell.isdecimal() else _parts(cell)[0]
    return count.isdecimal() or any(form.fullmatch(count) for form in _FORMS.values())


def read_numbers(
    cells: Sequence[str],
    place: Callable[[int], str],
    delimiter: str | None,
    decimal: str | None,
) -> list[float]:
    """Convert all of a table's cells under one convention. `place` names a cell."""
    values, written, shares = [0.0] * len(cells), {}, []
    for k, cell in enumerate(cells):
        if cell.isdecimal() or isinstance(cell, Native):
            values[k] = float(cell)
        elif is_number(cell):
            written[k], share = _parts(cell)
            shares.append(share)
        else:
            cure = "Correct it."
            if cell.endswith("%"):
                cure = "That is a percentage, and the analysis needs counts."
            raise TableError(
                f"{place(k)} holds {cell[:40]!r}, which is not a count. {cure}"
            )

    if decimal is None:
        plain = [v for k, v in enumerate(values) if k not in written]
        decimal = _decimal_mark(written, shares, plain, place, delimiter)
    for k, text in written.items():
        if not _FORMS[decimal].fullmatch(text):
            raise TableError(
                f"{place(k)} holds {text!r}, which is not a number if the decimal mark "
                f"is {decimal!r}. Write all the cells one way, or pass another "
                "decimal=."
            )
        values[k] = _value(text, decimal)
    return values


def _value(text: str, decimal: str) -> float:
    return float(re.sub(rf"[^\deE+\-{decimal}]", "", text).replace(",", "."))


def _decimal_mark(
    written: dict[int, str],
    shares: list[str],
    plain: list[float],
    place: Callable[[int], str],
    delimiter: str | None,
) -> str:
    """Find the decimal mark from any cell that allows only one."""
    for text in [*written.values(), *shares]:
        possible = [mark for mark, form in _FORMS.items() if form.fullmatch(text)]
        if len(possible) == 1:
            return possible[0]
    unclear = [
        k for k, text in written.items() if _value(text, ".") != _value(text, ",")
    ]
    if not unclear:
        return "."
    # Only the likes of 1,200 and 1.200 are left. Counts are whole, so read thousands
    # if that suits the delimiter's locale and no large count goes without a separator.
    text = written[unclear[0]]
    thousands, decimal = (",", ".") if "," in text else (".", ",")
    local = (delimiter == ";") == (thousands == ".")
    if not local or max(plain, default=0) >= 1000 or (not plain and thousands == "."):
        raise TableError(
            f"{place(unclear[0])} holds {text!r}, which could be "
            f"{_value(text, decimal):.0f} or {_value(text, thousands):g}. Pass "
            f"decimal={decimal!r} for the first or decimal={thousands!r} for the "
            "second."
        )
    if delimiter != ",":
        warn(
            f"Read {text!r} as {_value(text, decimal):.0f}. If {thousands!r} is the "
            f"decimal mark, pass decimal={thousands!r}."
        )
    return decimal
