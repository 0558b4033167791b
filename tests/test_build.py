"""Building a miniature book, with the real configuration and a copy of the library."""

import os
import shutil
import subprocess
import sys

import nbformat
import pytest

from ctlearn.site.copy import copy_book
from tests.support import ROOT


@pytest.fixture
def build(tmp_path):
    shutil.copytree(ROOT / "ctlearn", tmp_path / "ctlearn")
    shutil.copy(ROOT / "_config.yml", tmp_path)
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: page\n")

    def run(code=None):
        if code:
            cells = [
                nbformat.v4.new_markdown_cell("# Page"),
                nbformat.v4.new_code_cell(code),
            ]
            metadata = nbformat.read(ROOT / "book/intro.ipynb", 4).metadata
            notebook = nbformat.v4.new_notebook(cells=cells, metadata=metadata)
            nbformat.write(notebook, tmp_path / "page.ipynb")
        return subprocess.run(
            [sys.executable, "-m", "ctlearn", "book", ".", "--no-open"],
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(tmp_path)},
            capture_output=True,
            text=True,
        )

    return run


def test_a_rebuild_reuses_chapters_until_the_library_changes(build, tmp_path):
    page = tmp_path / "_build/html/page.html"
    code = "import ctlearn as ct\nprint(f'Total{ct.datasets.abortion().values.sum()}')"
    assert "ran page.ipynb" in build(code).stderr
    assert "Total500" in page.read_text()
    again = build()
    assert again.returncode == 0 and "ran page.ipynb" not in again.stderr
    data = tmp_path / "ctlearn/datasets/abortion.csv"
    data.write_text(data.read_text().replace("Yes,76", "Yes,77"))
    assert build().returncode == 0
    assert "Total501" in page.read_text()


def test_an_exception_at_one_setting_fails_the_build(build):
    result = build(
        "import ctlearn as ct, matplotlib.pyplot as plt\n"
        "ct.Explorer(lambda k=1: plt.plot([1 / k]), k=[1, 0])"
    )
    assert result.returncode == 1 and "ZeroDivisionError" in result.stderr


def test_a_warning_fails_the_build_every_time(build):
    assert build("import warnings\nwarnings.warn('careful')").returncode == 1
    assert build().returncode == 1


def test_copying_never_overwrites_and_restores_what_is_missing(tmp_path):
    assert copy_book(tmp_path) == []
    changed, deleted = tmp_path / "book/intro.ipynb", tmp_path / "book/svd.ipynb"
    changed.write_text("my notes")
    deleted.unlink()
    assert copy_book(tmp_path) == ["book/intro.ipynb"]
    assert changed.read_text() == "my notes" and deleted.exists()
