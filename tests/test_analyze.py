"""``ctlearn analyze``, and the forms that show the same report."""

import json
import re

import pytest
from scipy import stats

import ctlearn as ct
from ctlearn.cli import main
from tests.support import ROOT, close

INPUTS = ROOT / "tests/inputs"
AWKWARD = "Prix,<b>,$5–$10,é\n<i>,20,5,5\n$1$,5,15,10\nc,5,10,25\n"


def run(capsys, *arguments):
    status = main(["analyze", *map(str, arguments)])
    return status, *capsys.readouterr()


def test_json_has_the_numbers_and_the_warnings(capsys):
    numbers = json.loads(run(capsys, INPUTS / "from_a_paper.txt", "--json")[1])
    expected = stats.chi2_contingency([[1200, 50, 55], [45, 1150, 100], [52, 100, 250]])
    close(
        [numbers["statistic"], sum(numbers["inertias"]) * 3002],
        [expected.statistic] * 2,
    )
    assert (
        numbers["largest_residuals"][0]["row"] == "Genève"
        and len(numbers["warnings"]) == 2
    )


def test_text_and_html_keep_labels_as_typed(capsys, tmp_path):
    (tmp_path / "t.csv").write_text(AWKWARD, encoding="utf-8")
    status, text, _ = run(capsys, tmp_path / "t.csv", "--html", tmp_path / "r.html")
    assert status == 0
    assert all(
        x in text for x in ("<b>", "$5–$10", "é", "34.8958", "V = 0.4177", "0.2801")
    )
    page = (tmp_path / "r.html").read_text("utf-8")
    assert "<th>&lt;b&gt;</th>" in page and "<th><i>" not in page
    assert [s[:14] for s in re.findall(r'(?:src|href)="([^"]*)"', page)] == [
        "data:image/png"
    ] * 2


def test_a_multiple_response_question(capsys, tmp_path):
    arguments = [INPUTS / "redcap.csv", "--group", "role", "--question", "advice"]
    numbers = json.loads(
        run(capsys, *arguments, "--json", "--html", tmp_path / "r.html")[1]
    )
    assert numbers["rates"] == [[0.75, 0.75, 0.5], [0.25, 0.25, 0.75]]
    assert numbers["method"] == "rao-scott-2" and len(numbers["tests"]) == 8
    assert "<img" in (tmp_path / "r.html").read_text("utf-8")
    assert "decady-thomas" in run(capsys, *arguments)[1]


@pytest.mark.parametrize(
    "content, flags, message",
    [
        (None, [], "Cannot read"),
        ("a,10,4\nb,4,10\nc,3,3", [], "--header yes or --header no"),
        (AWKWARD, ["--group", "Prix"], "--question"),
        (AWKWARD, ["--html", "t.csv"], "the file being read"),
        (AWKWARD, ["--html", "no/folder.html"], "no/folder.html"),
    ],
)
def test_errors_are_one_line(capsys, tmp_path, monkeypatch, content, flags, message):
    monkeypatch.chdir(tmp_path)
    if content:
        (tmp_path / "t.csv").write_text(content, encoding="utf-8")
    status, out, err = run(capsys, "t.csv", *flags)
    assert (status, out, err.count("\n")) == (2, "", 1) and message in err


def test_the_workbench_follows_every_control():
    bench = ct.Workbench(AWKWARD)
    assert (
        "34.8958" in bench._output.value and "<th>&lt;b&gt;</th>" in bench._output.value
    )
    bench._j.value = 2
    assert bench._count.value == 5
    bench._count.value = 0
    edited = stats.chi2_contingency([[20, 5, 0], [5, 15, 10], [5, 10, 25]]).statistic
    assert f"{edited:.4f}" in bench._output.value and bench.table.iat[0, 2] == 0
    bench._map.value = "Log-ratio"
    assert (
        "has no logarithm" in bench._output.value and "<img" not in bench._output.value
    )
    bench._parameters["add"].value = 0.5
    assert "0.5 added" in bench._output.value and bench._output.value.count("<img") == 2
    for menu in (bench._map, bench._test):
        for choice in menu.options:
            menu.value = choice
            assert ("alert" in bench._output.value) == ("Yates" in menu.value)


def test_bad_input_replaces_the_result_until_it_is_mended():
    bench = ct.Workbench(AWKWARD)
    bench._text.value = "a,10,4\nb,4,10"
    assert "header=" in bench._output.value and "statistic" not in bench._output.value
    with pytest.raises(ct.TableError):
        _ = bench.table
    bench._reading["header"].value = False
    assert "5.1429" in bench._output.value
    bench._count.value = -1
    assert "negative" in bench._output.value


def test_the_audit_form():
    form = ct.AuditForm("10 4\n4 10", statistic="3.57")
    assert "Yates" in form._output.value
    form._printed["statistic"].value = "5.14"
    assert "Consistent" in form._output.value
