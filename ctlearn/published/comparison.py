"""Entries laid out for a reader: matrices as grids, everything else as a list."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import pandas as pd

from ctlearn._results import escape
from ctlearn.published.entries import FIELDS, Entry
from ctlearn.published.printed import parse_printed
from ctlearn.tables.errors import TableError


@dataclass(frozen=True, repr=False)
class Comparison:
    """Printed results beside recomputed ones.

    Attributes
    ----------
    entries : list of Entry
    """

    entries: list[Entry]

    def to_frame(self) -> pd.DataFrame:
        """Return the entries as a DataFrame."""
        rows = [[getattr(entry, name) for name in FIELDS] for entry in self.entries]
        return pd.DataFrame(rows, columns=list(FIELDS))

    def __repr__(self) -> str:
        return f"{self.entries[0].source}: {tally(self.entries)}"

    def _repr_html_(self) -> str:
        parts = [f"<p><b>{escape(repr(self))}</b></p>"]
        for matrix, group in groupby(self.entries, lambda e: e._cell and e._cell[0]):
            entries = list(group)
            parts.append(_grid(matrix, entries) if matrix else _list(entries))
        return '<div class="ct-result ct-ledger">\n{}\n</div>'.format("\n".join(parts))


def tally(entries: Sequence[Entry]) -> str:
    """Count the verdicts."""
    verdicts = [entry.verdict for entry in entries]
    errata, mismatches = verdicts.count("erratum"), verdicts.count("mismatch")
    return (
        f"{verdicts.count('reproduced')} reproduced, "
        f"{errata} {'erratum' if errata == 1 else 'errata'}, "
        f"{mismatches} mismatch{'es' * (mismatches != 1)}"
    )


def recomputed(entry: Entry) -> str:
    """Write our value with two extra digits, lest 40.175 seem to be 40.18."""
    value = round(entry.computed, 12) + 0.0  # rounding noise differs between machines
    try:
        unit = parse_printed(entry.printed).unit
    except TableError:  # a formula or a claim
        return f"{value:.6g}"
    if value == round(value):
        return f"{value:.0f}"
    decimals = max(round(-math.log10(unit)), 0)
    return f"{value:.{decimals + 2}f}"


def _cell(content: str, tag: str = "td") -> str:
    return f'<{tag} style="text-align: left">{content}</{tag}>'


def _list(entries: list[Entry]) -> str:
    heads = ["Result", "Printed", "Recomputed", "Verdict"]
    lines = ["".join(_cell(head, "th") for head in heads)]
    for e in entries:
        verdict = e.verdict if e.verdict == "reproduced" else f"<b>{e.verdict}</b>"
        what = f"{escape(e.where)}: {escape(e.what)}"
        if e.note:
            what += f"<br><small>{escape(e.note)}</small>"
        cells = [what, escape(e.printed), recomputed(e), verdict]
        lines.append("".join(map(_cell, cells)))
    return _table(lines)


def _grid(matrix: str, entries: list[Entry]) -> str:
    cells = {e._cell[1:]: e for e in entries if e._cell}
    rows, columns = (list(dict.fromkeys(side)) for side in zip(*cells, strict=True))
    lines = ["".join(f"<th>{escape(label)}</th>" for label in ["", *columns])]
    for row in rows:
        line = f"<th>{escape(row)}</th>"
        for e in (cells[row, column] for column in columns):
            flag = "" if e.verdict == "reproduced" else f" <b>{e.verdict}</b>"
            line += f"<td>{e.printed}{flag}<br><i>{recomputed(e)}</i></td>"
        lines.append(line)
    notes = [
        f"<p><small>{escape(f'{e.what}: {e.note}')}</small></p>"
        for e in entries
        if e.note
    ]
    title = escape(f"{entries[0].where}: {matrix}")
    caption = f"<p>{title} (printed, with <i>recomputed</i> below)</p>"
    return caption + _table(lines) + "".join(notes)


def _table(lines: list[str]) -> str:
    body = "\n".join(f"<tr>{line}</tr>" for line in lines[1:])
    head = f"<thead><tr>{lines[0]}</tr></thead>"
    return f'<table class="dataframe">{head}<tbody>\n{body}</tbody></table>'
