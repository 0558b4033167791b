"""Installing in a fresh environment outside the checkout, from a wheel and from git."""

import os
import subprocess
import sys
import zipfile

import pytest

from tests.support import ROOT

pytestmark = pytest.mark.install
CLEAN = {k: v for k, v in os.environ.items() if k not in ("PYTHONPATH", "VIRTUAL_ENV")}


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run(
        [sys.executable, "-m", "build", "-w", "-o", folder, ROOT], check=True
    )
    return next(folder.glob("*.whl"))


def test_the_wheel_has_the_book_and_no_assignment(wheel):
    archive = zipfile.ZipFile(wheel)
    notebooks = {name for name in archive.namelist() if name.endswith(".ipynb")}
    assert notebooks == {
        f"ctlearn/_book/book/{p.name}" for p in ROOT.glob("book/*.ipynb")
    }
    assert not any(
        b"BEGIN SOLUTION" in archive.read(name) for name in archive.namelist()
    )


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_a_reader_needs_no_checkout(route, wheel, tmp_path):
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "env"], check=True)
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    # The pip that comes with Python 3.11 refuses a git URL that has no host.
    repository = ROOT.as_uri().replace("file://", "git+file://localhost", 1)
    source = wheel.as_uri() if route == "wheel" else repository

    def run(program, *arguments, status=0):
        command = [scripts / program, *arguments]
        done = subprocess.run(
            command, cwd=tmp_path, env=CLEAN, capture_output=True, text=True
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout + done.stderr

    run("pip", "install", f"ctlearn @ {source}")
    assert "jupyter" not in run("pip", "list").lower()
    assert "0 mismatches" in run("ctlearn", "verify")
    (tmp_path / "t.csv").write_text(",x,y\na,10,4\nb,4,10\n")
    assert "5.1429" in run("ctlearn", "analyze", "t.csv", "--html", "t.html")
    for command in ("book", "lab"):
        assert "'book' extra" in run("ctlearn", command, "mine", status=2)

    run("pip", "install", f"ctlearn[book] @ {source}")
    # With --version JupyterLab starts and stops; the browser tests open it for real.
    run("ctlearn", "lab", "mine", "--version")
    notebook = tmp_path / "mine/book/svd.ipynb"
    mine = notebook.read_text("utf-8").replace("The SVD in brief", "My own notes")
    notebook.write_text(mine, "utf-8")
    if route == "git":  # one whole build is enough, so this reader keeps one page
        (tmp_path / "mine/_toc.yml").write_text("format: jb-book\nroot: book/svd\n")
    assert "book/svd.ipynb" in run("ctlearn", "book", "mine", "--no-open")
    run("ctlearn", "lab", "mine", "--version")
    assert notebook.read_text("utf-8") == mine
    pages = tmp_path / "mine/_build/html/book"
    assert "ct-explorer" in (page := (pages / "svd.html").read_text("utf-8"))
    assert "My own notes" in page
    assert (pages / "16-check-a-paper.html").exists() == (route == "wheel")
