"""``ctlearn verify``: recompute every printed result."""

import json
import math
import textwrap
from argparse import Namespace
from itertools import groupby
from typing import Any

from ctlearn.published import Entry, ledger
from ctlearn.published.comparison import recomputed, tally
from ctlearn.published.entries import FIELDS


def add_to(commands: Any) -> None:
    """Register the subcommand."""
    parser = commands.add_parser("verify", help="recompute the sources' results")
    parser.add_argument("--json", action="store_true", help="print every entry as JSON")
    parser.set_defaults(run=run)


def run(options: Namespace) -> int:
    """Print the ledger; return 1 if anything mismatches."""
    entries = ledger()
    if options.json:
        print(json.dumps([_record(entry) for entry in entries], indent=1))
    else:
        for source, group in groupby(entries, lambda entry: entry.source):
            _summarise(source, list(group))
        print(f"All {len(entries)} entries: {tally(entries)}")
    return int(any(entry.verdict == "mismatch" for entry in entries))


def _record(entry: Entry) -> dict[str, Any]:
    record = {name: getattr(entry, name) for name in FIELDS}
    return record if math.isfinite(entry.computed) else record | {"computed": None}


def _summarise(source: str, entries: list[Entry]) -> None:
    print(f"{source}: {tally(entries)}")
    for e in entries:
        if e.verdict != "reproduced":
            print(f"  {e.verdict.upper()}  {e.where}, {e.what}")
            text = f"Printed: {e.printed}. Recomputed: {recomputed(e)}. {e.note}"
            print(textwrap.indent(textwrap.fill(text, 76), "    "))
    print()
