"""Reference values, strategies and comparisons that several test files use."""

import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

ROOT = Path(__file__).resolve().parents[1]
R = json.loads((ROOT / "tests/reference/r.json").read_text())
FORMULAS = json.loads((ROOT / "tests/reference/formulas.json").read_text())

T = pd.DataFrame([[20, 5, 5], [5, 15, 10], [5, 10, 25]], list("abc"), list("xyz"))

# For tests on random or tiny tables, whose warnings are beside the point.
quiet = pytest.mark.filterwarnings("ignore::ctlearn.TableWarning")


def tables(least=1, most=60):
    shapes = st.tuples(st.integers(2, 6), st.integers(2, 6))
    counts = arrays(
        np.int64, shapes, elements=st.integers(least, most), fill=st.nothing()
    )
    return counts.filter(lambda N: N.any(axis=0).all() and N.any(axis=1).all())


def close(actual, expected, tolerance=1e-8):
    actual, expected = np.asarray(actual, float), np.asarray(expected, float)
    assert actual.shape == expected.shape
    np.testing.assert_allclose(actual, expected, rtol=tolerance, atol=tolerance)


def close_up_to_signs(actual, expected, tolerance=1e-8):
    """Compare sets of points, allowing one sign per axis for all of them together."""
    actual, expected = np.vstack(actual), np.vstack(expected)
    actual = actual[:, : expected.shape[1]]
    close(actual * np.sign((actual * expected).sum(axis=0)), expected, tolerance)


def squared_distances(points):
    points = np.asarray(points)
    return ((points[:, None] - points) ** 2).sum(axis=2)
