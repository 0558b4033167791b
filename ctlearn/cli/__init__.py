"""The ``ctlearn`` command. Each subcommand is a module with an `add_to`."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from ctlearn._extras import MissingExtra
from ctlearn.cli import analyze, book, verify
from ctlearn.tables import TableError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a subcommand and return its exit status."""
    parser = argparse.ArgumentParser(
        prog="ctlearn", description="Contingency tables: the book and its tools."
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in (verify, analyze, book):
        module.add_to(commands)
    options = parser.parse_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # for consoles without χ²
    try:
        status = options.run(options)
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        # A reader such as `head` has seen enough. Python would flush again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141  # what a shell reports for any command stopped in this way
    except (TableError, MissingExtra, OSError) as error:
        print(f"ctlearn: {' '.join(str(error).split())}", file=sys.stderr)
        return 2
