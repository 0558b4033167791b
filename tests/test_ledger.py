import json
import os
import shutil
import subprocess
import sys
from collections import Counter

import pytest

import ctlearn as ct
from ctlearn.cli import main
from ctlearn.published.entries import Sheet
from tests.support import ROOT


def test_verify_lists_every_entry(capsys):
    assert main(["verify", "--json"]) == 0
    entries = json.loads(capsys.readouterr().out)
    fields = ["source", "where", "what", "printed", "computed", "verdict", "note"]
    assert all(list(entry) == fields for entry in entries)
    assert len({(e["source"], e["where"], e["what"]) for e in entries}) == len(entries)
    errata = Counter(e["source"] for e in entries if e["verdict"] == "erratum")
    assert errata == {
        "Zwick and Cramer": 6,
        "ISU 407": 3,
        "STAT 441": 2,
        "Cuadras and Cuadras": 16,
        "Nettleton": 3,
    }


def test_verify_summarises_the_errata(capsys):
    assert main(["verify"]) == 0
    assert "Printed: 0.0003. Recomputed: 0.008" in capsys.readouterr().out


@pytest.mark.parametrize(
    "printed, computed, right, verdict",
    [
        (".07", 0.0749, None, "reproduced"),
        (".07", 0.0751, None, "mismatch"),
        (".070", 0.0749, None, "mismatch"),
        ("-1.26", 1.26, None, "mismatch"),
        ("4.569165e-01", 0.4569166, None, "mismatch"),
        ("1", float("nan"), None, "mismatch"),
        ("4.5", 4.74, "4.7", "erratum"),
        ("4.5", 4.9, "4.7", "mismatch"),
        ("4.5", 4.5, "4.7", "mismatch"),
    ],
)
def test_verdicts_on_numbers(printed, computed, right, verdict):
    sheet = Sheet("")
    sheet.number("", printed, computed, right=right)
    assert sheet.entries[0].verdict == verdict


@pytest.mark.parametrize(
    "as_printed, corrected, verdict",
    [(2, 1, "erratum"), (1, 1, "mismatch"), (2, 3, "mismatch")],
)
def test_a_slip_must_fail_as_printed_and_hold_corrected(as_printed, corrected, verdict):
    sheet = Sheet("")
    sheet.slip("", "", as_printed=as_printed, corrected=corrected, target=1, note="")
    assert sheet.entries[0].verdict == verdict


def test_comparing_an_unknown_place_is_an_error_not_a_pass():
    with pytest.raises(ct.TableError, match="no place 'Tset'"):
        ct.published.compare("ISU 407", "Tset")


def test_one_changed_count_turns_verify_and_nbval_red(tmp_path):
    shutil.copytree(ROOT / "ctlearn", tmp_path / "ctlearn")
    chapter = shutil.copy(next((ROOT / "book").glob("04-*.ipynb")), tmp_path)

    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        command = [sys.executable, "-m", *arguments]
        return subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )

    checks = [("ctlearn", "verify"), ("pytest", "--nbval", chapter)]
    assert [run(*check).returncode for check in checks] == [0, 0]
    data = tmp_path / "ctlearn/datasets/abortion.csv"
    data.write_text(data.read_text().replace("Yes,76", "Yes,77"))
    verify, nbval = (run(*check) for check in checks)
    assert verify.returncode == 1 and "MISMATCH" in verify.stdout
    assert nbval.returncode == 1 and "MismatchError" in nbval.stdout
