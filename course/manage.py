"""Make the students' versions of the assignments, and grade what comes back.

Both go through nbgrader, in temporary folders, so no gradebook is left to go stale.
"""

import argparse
import csv
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from ctlearn._extras import MissingExtra, expose_commands, require_extra

COURSE = Path(__file__).resolve().parent
ASSIGNMENTS = sorted(path.parent.name for path in COURSE.glob("source/*/*.ipynb"))
COLUMNS = ["student", "assignment", "visible", "hidden", "automatic"]
COLUMNS += ["automatic_out_of", "written_out_of", "status"]


def nbgrader(folder: Path, *arguments: str, seconds: float = 300) -> str | None:
    """Run nbgrader in a course folder; return what went wrong, if anything did."""
    with (folder / "log.txt").open("w+", encoding="utf-8") as log:
        process = subprocess.Popen(
            [sys.executable, "-m", "nbgrader", *arguments],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
        try:
            status = process.wait(seconds)
        except subprocess.TimeoutExpired:
            _kill_with_children(process.pid)
            process.wait()
            return f"did not finish in {seconds:g} s"
        log.seek(0)
        causes = [line.strip() for line in log if "Error" in line or "ERROR" in line]
        named = [line for line in causes if not line.startswith("[")] or causes or [""]
        return f"could not be run: {named[-1][:200]}" if status else None


def _kill_with_children(pid: int) -> None:
    import psutil  # ipykernel depends on it

    parent = psutil.Process(pid)
    for process in [*parent.children(recursive=True), parent]:
        process.kill()


def prepare(folder: Path, names: list[str]) -> None:
    """Set up a course in `folder`, with these assignments in its gradebook."""
    shutil.copy(COURSE / "nbgrader_config.py", folder)
    for name in names:
        shutil.copytree(COURSE / "source" / name, folder / "source" / name)
    if problem := nbgrader(folder, "generate_assignment", "*"):
        raise SystemExit(f"The assignments {problem}")


def release(target: Path) -> None:
    """Write the notebooks without their solutions, hidden tests or marking guides."""
    target.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as temporary:
        prepare(Path(temporary), ASSIGNMENTS)
        for notebook in Path(temporary).glob("release/*/*.ipynb"):
            shutil.copyfile(notebook, target / notebook.name)
    print(f"The students' versions are in {target}")


def grade(submissions: Path, output: Path, timeout: int) -> None:
    """Grade every student's notebooks, writing a line of the CSV as each is done."""
    students = sorted(p for p in submissions.glob("[!.]*") if p.is_dir())
    names = [a for a in ASSIGNMENTS if any(_notebooks(s, a) for s in students)]
    if not names:
        raise SystemExit(
            "Found no submissions. Put each in a folder named after the student, as in "
            f"{submissions / 'STUDENT' / ASSIGNMENTS[0]}.ipynb"
        )
    if output.exists():
        raise SystemExit(
            f"{output} exists and may hold your marks. Move it, or use --out."
        )
    for stray in submissions.rglob("*.ipynb"):
        known = stray.stem in ASSIGNMENTS and stray.parent != submissions
        if not known and ".ipynb_checkpoints" not in stray.parts:
            print(f"Not graded, because of its name or place: {stray}")

    with (
        tempfile.TemporaryDirectory() as temporary,
        output.open("w", newline="", encoding="utf-8") as file,
    ):
        prepare(Path(temporary), names)
        writer = csv.DictWriter(file, COLUMNS)
        writer.writeheader()
        for student in students:
            for name in names:
                copy = output.with_suffix("") / student.name / f"{name}.ipynb"
                row = _grade_one(
                    Path(temporary), _notebooks(student, name), name, copy, timeout
                )
                writer.writerow({"student": student.name, "assignment": name} | row)
                file.flush()
                print(f"{student.name}, {name}: {row['automatic']:g} ({row['status']})")
    print(f"The marks are in {output}, and the notebooks in {output.with_suffix('')}")


def _notebooks(student: Path, name: str) -> list[Path]:
    return sorted(student.rglob(f"{name}.ipynb"))


def _grade_one(
    course: Path, found: list[Path], name: str, copy: Path, timeout: int
) -> dict[str, Any]:
    from nbgrader.api import Gradebook

    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as book:
        notebook = book.find_notebook(name, name)
        row = {"visible": 0, "hidden": 0, "automatic": 0}
        row["automatic_out_of"] = notebook.max_code_score
        row["written_out_of"] = notebook.max_written_score
    if len(found) != 1:
        return row | {"status": "more than one copy" if found else "missing"}

    # Each notebook gets a course and a process of its own, so it can spoil no other.
    with tempfile.TemporaryDirectory() as temporary:
        own = shutil.copytree(course, Path(temporary) / "course")
        (own / "submitted/student" / name).mkdir(parents=True)
        shutil.copyfile(found[0], own / "submitted/student" / name / f"{name}.ipynb")
        limit = f"--Execute.timeout={timeout}"
        problem = nbgrader(own, "autograde", name, limit, seconds=30 + 10 * timeout)
        copy.parent.mkdir(parents=True, exist_ok=True)
        graded = own / "autograded/student" / name / f"{name}.ipynb"
        shutil.copyfile(found[0] if problem else graded, copy)
        if problem:
            return row | {"status": problem}
        with Gradebook(f"sqlite:///{own / 'gradebook.db'}") as book:
            for mark in book.find_submission_notebook(name, name, "student").grades:
                if (kind := mark.name.rpartition("-")[2]) in ("visible", "hidden"):
                    row[kind] += mark.score
                    row["automatic"] += mark.score
    return row | {"status": "graded"}


def main() -> None:
    """Run the command line."""
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("release").add_argument(
        "--out", type=Path, default=COURSE / "release"
    )
    grading = commands.add_parser("grade")
    grading.add_argument("folder", type=Path, help="holds a folder for each student")
    grading.add_argument("--out", type=Path, default=Path("grades.csv"))
    grading.add_argument("--timeout", type=int, default=30, help="seconds for one cell")
    options = parser.parse_args()
    try:
        require_extra("course", "nbgrader")
    except MissingExtra as error:
        raise SystemExit(str(error)) from None
    expose_commands()  # nbgrader runs `alembic` by name
    if options.command == "release":
        release(options.out)
    elif options.out.suffix != ".csv":
        raise SystemExit("--out must end in .csv")
    else:
        grade(options.folder, options.out, options.timeout)


if __name__ == "__main__":
    main()
