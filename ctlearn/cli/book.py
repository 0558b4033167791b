"""``ctlearn book`` and ``ctlearn lab``: a copy of the book to read or to run."""

import os
import subprocess
import sys
import webbrowser
from argparse import Namespace
from pathlib import Path
from typing import Any

from ctlearn._extras import expose_commands, require_extra
from ctlearn.site.copy import copy_book


def add_to(commands: Any) -> None:
    """Register the two subcommands."""
    where = "the folder for your copy; files already there are never overwritten"
    book = commands.add_parser("book", help="copy the book to a folder and build it")
    book.add_argument("folder", metavar="DIR", type=Path, help=where)
    book.add_argument("--no-open", action="store_true", help="do not open a browser")
    book.add_argument("--pdf", action="store_true", help="also print it to a PDF")
    book.set_defaults(run=build)

    lab = commands.add_parser("lab", help="open the chapters in JupyterLab")
    lab.add_argument("folder", metavar="DIR", type=Path, help=where)
    lab.add_argument("rest", nargs="...", help="options to pass on to JupyterLab")
    lab.set_defaults(run=open_lab)


def build(options: Namespace) -> int:
    """Execute and build the book, with warnings as errors."""
    require_extra("book", "jupyter_book", "sphinx-mathjax-offline", "ipywidgets")
    if options.pdf:
        require_extra("pdf", "playwright", "pypdf")
    folder = _prepare(options.folder)
    print("Building the book. Chapters that have changed are run again.", flush=True)
    builder = "from jupyter_book.cli.main import main; main()"
    command = [sys.executable, "-c", builder, "build", "-W", "-q", str(folder)]
    # Jupyter Book's own chatter goes to stdout; progress and errors go to stderr.
    if subprocess.call(command, stdout=subprocess.DEVNULL):
        print("ctlearn: the build failed; the cause is above.", file=sys.stderr)
        return 1
    page = folder / "_build" / "html" / "index.html"
    print(f"The book is at {page.as_uri()}")
    if options.pdf:
        from ctlearn.site.pdf import print_book

        page = print_book(folder)
        print(f"The PDF is at {page}")
    if not options.no_open and _has_screen():
        webbrowser.open(page.as_uri())
    return 0


def open_lab(options: Namespace) -> int:
    """Start JupyterLab on the introduction."""
    require_extra("book", "jupyterlab", "ipywidgets")
    folder = _prepare(options.folder)
    expose_commands()  # so that `!ctlearn verify` works in a notebook
    start = "--LabApp.default_url=/lab/tree/book/intro.ipynb"
    command = [sys.executable, "-m", "jupyterlab", start, *options.rest]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--allow-root")  # as in a container
    try:
        return subprocess.call(command, cwd=folder)
    except KeyboardInterrupt:
        return 0


def _prepare(folder: Path) -> Path:
    folder = folder.expanduser().resolve()
    if kept := copy_book(folder):
        print(
            f"Kept your own {', '.join(kept)}. To get the book's version of a file, "
            "move yours away and run this again."
        )
    return folder


def _has_screen() -> bool:
    # Without one, webbrowser could start a text browser that never returns.
    names = ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
    return sys.platform in ("darwin", "win32") or any(map(os.environ.get, names))
