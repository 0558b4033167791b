"""The book itself: how fast its explorers redraw, and how fast it builds."""

import ast
import contextlib
import io
import itertools
import re
import subprocess
import sys
import tempfile
import warnings
from functools import partial
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat

from benchmarks.timing import Line, race, seconds
from ctlearn.explorer.frames import DPI
from ctlearn.site.copy import book_source


def _explorers():
    """Run every notebook, and yield each explorer while its variables still hold."""
    for path in sorted((book_source() / "book").glob("*.ipynb")):
        namespace = {}
        for cell in nbformat.read(path, 4).cells:
            if cell.cell_type != "code":
                continue
            with (
                contextlib.redirect_stdout(io.StringIO()),
                warnings.catch_warnings(action="ignore"),
            ):
                exec(cell.source, namespace)
            plt.close("all")
            if "ct.Explorer(" in cell.source:
                yield (
                    path.stem,
                    eval(ast.unparse(ast.parse(cell.source).body[-1]), namespace),
                )


def _empty_figure(size):
    figure, _ = plt.subplots(figsize=size, layout="none")
    figure.savefig(io.BytesIO(), format="png", dpi=DPI)
    plt.close(figure)


def redraw():
    """Move the first control of every live explorer back and forth."""
    plt.switch_backend("agg")
    lines = []
    for name, explorer in _explorers():
        control, *_, image = explorer.widget().children
        field = "index" if hasattr(control, "index") else "value"
        positions = itertools.cycle([1, 0] if getattr(control, field) == 0 else [0, 1])

        def move(control=control, field=field, positions=positions, image=image):
            before, k = image.value, next(positions)
            setattr(control, field, k if field == "index" else bool(k))
            assert image.value != before

        size = plt.imread(io.BytesIO(image.value)).shape
        empty = partial(_empty_figure, (size[1] / DPI, size[0] / DPI))
        lines.append((name, *race(move, empty, 9)))
    lines.sort(key=lambda line: line[1] / line[2])
    beside = "an empty figure, as PNG"
    for which, (name, *times), most in [
        ("median", lines[len(lines) // 2], 2.5),
        ("slowest", lines[-1], 8),
    ]:
        yield Line(
            f"Redrawing the {which} of {len(lines)} explorers ({name})",
            beside,
            *times,
            most,
        )


def build():
    """Build a fresh copy of the book twice, and weigh its pages."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "ctlearn", "book", folder, "--no-open"]
        run = partial(subprocess.run, command, check=True, capture_output=True)
        cold, again = seconds(run), seconds(run)
        heaviest = max(map(page_weight, Path(folder).glob("_build/html/book/*.html")))
    yield Line("A cold build of the book", "five minutes", cold, 300, 1)
    yield Line("Rebuilding with nothing changed", "the cold build", again, cold, 1 / 10)
    yield Line("The heaviest page, with its images", "2 MB", heaviest, 2e6, 1, "MB")


def page_weight(page):
    """Add up a page and the figures that it loads."""
    images = set(re.findall(r'src="(\.\./_images/[^"]+)"', page.read_text("utf-8")))
    return sum(
        path.stat().st_size for path in [page, *(page.parent / x for x in images)]
    )


CASES = [redraw, build]
