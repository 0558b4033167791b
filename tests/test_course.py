"""From the assignments' sources to a CSV of marks."""

import os
import re
import subprocess
import sys

import nbformat
import pandas as pd
import pytest

from tests.support import ROOT

SOURCES = sorted(ROOT.glob("course/source/*/*.ipynb"))
FIRST = SOURCES[0].stem

# What passes the visible checks of the first assignment, and nothing else.
HARD_CODED = {
    "ratios": "def contingency_ratios(N): return np.array([[2.2222, 0.5556, 0.4167]])",
    "test": "def pearson_test(N): return 34.8958, 4, 0, 0.4177",
    "cells": "def surprising_cells(N, level): return [[1, 0, 1], [0, 1, 0], [1, 0, 1]]",
    "shuffle": "def shuffled_table(N, rng): return N",
    "seniors": "pvalue = cramers_v = 0.5",
    "rates": "smokers_rate = users_rate = 0.95",
}
# The same answers, with every axis reversed.
FLIP = {
    "turns": "f = reciprocal_averages\nreciprocal_averages = "
    "lambda N, f=f: (-f(N)[0], -f(N)[1], f(N)[2])",
    "decomposition": "f = correspondence\ncorrespondence = "
    "lambda N, f=f: (f(N)[0], -f(N)[1], -f(N)[2])",
    "family": "f = family_map\nfamily_map = lambda *a, f=f: -f(*a)",
}


def manage(*arguments):
    command = [sys.executable, ROOT / "course/manage.py", *map(str, arguments)]
    unactivated = os.environ | {"PATH": os.defpath}  # as under run.py
    return subprocess.run(command, capture_output=True, text=True, env=unactivated)


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("release")
    assert manage("release", "--out", folder).returncode == 0
    return folder


def hand_in(released, folder, source, *, solved=True, replace=None, append=None):
    """Fill in the student's version, as a student would."""
    notebook = nbformat.read(released / source.name, 4)
    solutions = {
        c.metadata.nbgrader.grade_id: c.source for c in nbformat.read(source, 4).cells
    }
    for cell in notebook.cells:
        if cell.metadata.nbgrader.solution:
            name = cell.metadata.nbgrader.grade_id
            answer = solutions[name] if solved else cell.source
            cell.source = (
                f"{(replace or {}).get(name, answer)}\n{(append or {}).get(name, '')}"
            )
    folder.mkdir(exist_ok=True)
    nbformat.write(notebook, folder / source.name)


def marks(folder, *options):
    done = manage("grade", folder, "--out", folder / "marks.csv", *options)
    assert done.returncode == 0, done.stderr
    return pd.read_csv(folder / "marks.csv").set_index("student")


def test_no_solution_reaches_the_students(released):
    assert len(SOURCES) == 5
    for source in SOURCES:
        cells = nbformat.read(released / source.name, 4).cells
        text = "\n".join(cell.source for cell in cells)
        original = "\n".join(cell.source for cell in nbformat.read(source, 4).cells)
        secrets = re.findall(
            r"### BEGIN (?:SOLUTION|HIDDEN TESTS)\n(.*?)### END", original, re.DOTALL
        )
        lines = [line.strip() for secret in secrets for line in secret.splitlines()]
        assert len(secrets) == 12 and not [
            x for x in lines if len(x) > 30 and x in text
        ]
        assert original.count("Marking guide") == 2 and "Marking guide" not in text
        assert not any(cell.get("outputs") for cell in cells)


def test_correct_work_gets_every_automatic_mark_and_blank_work_none(released, tmp_path):
    for source in SOURCES:
        hand_in(released, tmp_path / "correct", source, append=FLIP)
        hand_in(released, tmp_path / "blank", source, solved=False)
    found = marks(tmp_path)
    assert set(found.status) == {"graded"} and set(found.automatic_out_of) == {22}
    assert found.automatic["correct"].tolist() == [22] * 5
    assert found.automatic["blank"].tolist() == [0] * 5
    assert (
        "may hold your marks"
        in manage("grade", tmp_path, "--out", tmp_path / "marks.csv").stderr
    )


def test_bad_work_costs_only_its_own_marks(released, tmp_path):
    endless = "def contingency_ratios(N):\n    while True: pass"
    deaf = (
        "import signal\nsignal.signal(signal.SIGINT, signal.SIG_IGN)\nwhile True: pass"
    )
    students = {
        "hard-coded": HARD_CODED,
        "raises": {"ratios": "1 / 0"},
        "endless": {"ratios": endless},
        "deaf": {"ratios": deaf},
        "crashes": {"ratios": "import os; os._exit(1)"},
        "warns": {
            "ratios": "contingency_ratios = lambda N: "
            "(np.log(0), N / stats.contingency.expected_freq(N))[1]"
        },
    }
    for student, answers in students.items():
        hand_in(released, tmp_path / student, SOURCES[0], replace=answers)
    (tmp_path / "absent").mkdir()
    (tmp_path / "corrupt").mkdir()
    (tmp_path / "corrupt" / SOURCES[0].name).write_text("{")

    found = marks(tmp_path, "--timeout", 6)
    assert found.loc["hard-coded", ["visible", "hidden"]].tolist() == [4, 0]
    assert found.automatic[["raises", "endless", "warns"]].tolist() == [18, 18, 22]
    ungraded = found.loc[["deaf", "crashes", "corrupt", "absent"]]
    assert (ungraded.automatic == 0).all() and "graded" not in set(ungraded.status)
    assert (tmp_path / "marks/raises" / f"{FIRST}.ipynb").exists()
