"""What nbval cannot see: solutions, answer keys, and how notebooks are stored."""

import doctest
import re
import warnings

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pandas as pd
import pytest
import yaml

import ctlearn as ct
from ctlearn.exercises import keys
from tests.support import ROOT

NOTEBOOKS = sorted((ROOT / "book").glob("*.ipynb"))
CHAPTERS = [path for path in NOTEBOOKS if path.name[0].isdigit()]
each = {"ids": lambda path: path.stem}


def sources(path, kind):
    return [c.source for c in nbformat.read(path, 4).cells if c.cell_type == kind]


def run(path):
    namespace = {}
    for source in sources(path, "code"):
        exec(source, namespace)
        plt.close("all")
    return namespace


@pytest.fixture
def private_settings():
    """Undo what `setup_notebook` does to the process."""
    precision = pd.option_context("display.precision", 6)
    with plt.rc_context(), np.printoptions(), precision, warnings.catch_warnings():
        yield


@pytest.mark.parametrize("path", CHAPTERS, **each)
def test_solutions_run_show_their_true_output_and_are_right(path, private_settings):
    namespace = run(path)
    solutions = [s for s in sources(path, "markdown") if s.startswith("<details>")]
    assert 3 <= len(solutions) <= 5
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    for k, solution in enumerate(solutions, 1):
        number = f"{int(path.name[:2])}.{k}"
        code = "".join(re.findall(r"```python\n(.*?)```", solution, re.DOTALL))
        assert re.search(rf'ct\.check\("{number}", .*\)\nRight\.', code)
        assert f'ct.check("{number}", ...)' in sources(path, "code")
        test = doctest.DocTestParser().get_doctest(code, namespace, number, None, 0)
        assert runner.run(test, clear_globs=False).failed == 0
        namespace = test.globs


def test_the_familys_map_morphs_without_jumps_or_flips(private_settings):
    namespace = run(ROOT / "book/09-four-maps.ipynb")
    grid = np.array(
        [
            pd.concat(namespace["member"](alpha, beta, centred).coordinates())[[1, 2]]
            for centred in (False, True)
            for beta in np.linspace(0.5, 1, 6)
            for alpha in np.linspace(0, 1, 9)
        ]
    ).reshape(2, 6, 9, 8, 2)
    for slider in (1, 2):
        before, after = np.delete(grid, -1, slider), np.delete(grid, 0, slider)
        # One step may shrink an axis or turn it a little, but not reverse or swap it.
        a, b = (np.linalg.norm(x, axis=-2) for x in (before, after))
        assert ((before * after).sum(axis=-2) / (a * b)).min() > 0.9
        assert abs(np.log(a / b)).max() < np.log(1.5)


@pytest.mark.parametrize("number", keys())
def test_each_slip_gets_its_own_hint(number):
    key = keys()[number]()
    assert key.respond(key.answer) == "Right."
    assert key.slips
    for hint, slip in key.slips.items():
        assert key.respond(slip) == f"Not yet. {hint}"
    for nonsense in ("zebra", 1e9, [1, 2, 3, 4, 5, 6, 7], object(), float("nan")):
        assert key.respond(nonsense) != "Right."


def test_an_unknown_exercise_is_an_error():
    with pytest.raises(ct.TableError, match="no exercise"):
        ct.check("99.1", 3)


@pytest.mark.parametrize("path", NOTEBOOKS, **each)
def test_notebooks_are_stored_run_and_with_text_only(path):
    notebook = nbformat.read(path, 4)
    assert "widgets" not in notebook.metadata
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    # nbval passes a cell that was stored unexecuted.
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    for output in (output for cell in cells for output in cell.outputs):
        assert set(output.get("data", [])) <= {"text/plain", "text/html"}
        assert output.output_type != "error" and output.get("name") != "stderr"
    assert not any("```{" in text for text in sources(path, "markdown"))


@pytest.mark.parametrize("path", CHAPTERS, **each)
def test_every_chapter_has_an_explorer(path):
    assert any("ct.Explorer(" in source for source in sources(path, "code"))


def test_every_notebook_is_in_the_contents():
    contents = yaml.safe_load((ROOT / "_toc.yml").read_text())
    listed = [c["file"] for part in contents["parts"] for c in part["chapters"]]
    assert {f"book/{p.stem}" for p in NOTEBOOKS} <= {contents["root"], *listed}
