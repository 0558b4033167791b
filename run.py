"""Set up .venv and run one task. This file needs only the standard library.

python3 run.py                  build the book and open it
python3 run.py lab              open the chapters in JupyterLab
python3 run.py pdf              build the book and print it to a PDF
python3 run.py test             run the checks (further arguments go to pytest)
python3 run.py test-install     install from a wheel and from git, and try both
python3 run.py store CHAPTER…   re-run chapters and store their text outputs
python3 run.py release          make the students' versions of the assignments
python3 run.py grade FOLDER     grade a folder of submissions into a CSV file
python3 run.py benchmark        measure speed beside other packages
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def step(title: str, *arguments: object, folder: Path = ROOT) -> None:
    """Run the environment's Python, and stop if it fails."""
    print(f"==> {title}", flush=True)
    if status := subprocess.call([str(PYTHON), *map(str, arguments)], cwd=folder):
        print(f"==> Failed: {title}", file=sys.stderr)
        raise SystemExit(status)


def prepare() -> None:
    """Make the environment, unless it was made here from these same requirements."""
    files = (ROOT / name for name in ("requirements.txt", "pyproject.toml"))
    recipe = b"".join(path.read_bytes() for path in files) + bytes(ROOT)
    wanted, stamp = hashlib.sha256(recipe).hexdigest(), VENV / "installed.txt"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    if not stamp.exists() or not PYTHON.exists():
        print("==> Making .venv", flush=True)
        if subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
            raise SystemExit("Could not make .venv. On Debian, install python3-venv.")
    install = ["-m", "pip", "install", "-r", "requirements.txt"]
    step("Installing the requirements (a few minutes, once)", *install)
    stamp.write_text(wanted)


def book(arguments: list[str]) -> None:
    """Build the site."""
    step("Building the book", "-m", "ctlearn", "book", ROOT, *arguments)


def lab(arguments: list[str]) -> None:
    """Open the notebooks."""
    step("Starting JupyterLab", "-m", "ctlearn", "lab", ROOT, *arguments)


def test(arguments: list[str]) -> None:
    """Run the checks, the quickest first."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # two workers share the cores
    pytest = ["-m", "pytest", "-q", "-n", "2", "--dist", "loadscope"]
    step("Style", "-m", "ruff", "check", ".")
    step("Formatting", "-m", "ruff", "format", "--check", ".")
    step("Types", "-m", "mypy")
    step("Stored outputs of the notebooks", *pytest, "--nbval", "book")
    book(["--no-open"])
    step("Tests, doctests and browser tests", *pytest, *arguments)


def test_install(arguments: list[str]) -> None:
    """Run the tests that make fresh environments, which need a package index."""
    step("Installing", "-m", "pytest", "-q", "-m", "install", "tests", *arguments)


def pdf(arguments: list[str]) -> None:
    """Build the site and print it."""
    book(["--pdf", *arguments])


def release(arguments: list[str]) -> None:
    """Strip the solutions from the assignments."""
    step("Releasing", ROOT / "course/manage.py", "release", *arguments, folder=Path())


def grade(arguments: list[str]) -> None:
    """Run the assignments' tests on a folder of submissions."""
    step("Grading", ROOT / "course/manage.py", "grade", *arguments, folder=Path())


def benchmark(arguments: list[str]) -> None:
    """Install the peer, which nothing else needs, and measure."""
    step("Installing the peer", "-m", "pip", "install", "-qr", "benchmarks/peers.txt")
    step("Measuring", "-m", "benchmarks", *arguments)


def store(arguments: list[str]) -> None:
    """Refresh chapters given by path or by the start of their name, such as 02."""
    if not arguments:
        raise SystemExit("Name the chapters, as in: python3 run.py store 02")
    paths = []
    for name in arguments:
        found = sorted((ROOT / "book").glob(f"{Path(name).stem}*.ipynb"))
        if not found:
            raise SystemExit(f"No notebook in book/ starts with {name!r}.")
        paths += found
    step("Storing outputs", "-m", "ctlearn.site.execute", *paths)


def main() -> None:
    """Run the task named on the command line."""
    if sys.version_info < (3, 11):  # noqa: UP036 - any Python may be running this
        raise SystemExit("The book needs Python 3.11 or later.")
    every = (book, lab, pdf, test, test_install, store, release, grade, benchmark)
    tasks = {task.__name__.replace("_", "-"): task for task in every}
    arguments = sys.argv[1:]
    if arguments[:1] in (["-h"], ["--help"], ["help"]):
        print(__doc__)
        return
    named = arguments and not arguments[0].startswith("-")
    name = arguments.pop(0) if named else "book"
    if name not in tasks:
        raise SystemExit(f"There is no task {name!r}.\n\n{__doc__}")
    prepare()
    tasks[name](arguments)


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        raise SystemExit(130) from None
