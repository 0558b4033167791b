"""Ten times the input should cost about ten times as much, at most."""

from functools import partial

import numpy as np
import pandas as pd

import ctlearn as ct
from benchmarks.timing import Line, peak_memory, race


def _records(n):
    codes = np.random.default_rng(0).integers(5, size=(n, 4))
    return pd.DataFrame(np.array(list("abcde"))[codes], columns=list("wxyz"))


def _reading(scale):
    text = _records(50_000 * scale).to_csv(index=False)
    return partial(ct.parse_table, text, row="x", column="y")


def _cross_table(scale):
    counts = np.random.default_rng(0).integers(1, 99, (1000 * scale, 50))
    table = pd.DataFrame(counts).add_prefix("c").add_prefix("r", axis=0)
    return partial(ct.parse_table, table.to_csv())


def _counting(scale):
    return partial(ct.crosstab, _records(300_000 * scale), "x", "y")


def _mapping(axes, scale):
    counts = np.random.default_rng(0).integers(1, 99, (10_000 * scale, 50))
    return partial(ct.ca, counts, axes)


def _resampling(scale):
    table = ct.datasets.smoke()
    return partial(
        ct.chi_square, table, method="permutation", n_resamples=50_000 * scale, rng=0
    )


def growth():
    """Compare each job with the same job on a tenth of the input."""
    jobs = {
        "Reading 500,000 records": _reading,
        "Reading a 10,000 × 50 table": _cross_table,
        "`crosstab` of 3,000,000 records": _counting,
        "CA of 100,000 × 50, two axes": partial(_mapping, 2),
        "CA of 100,000 × 50, every axis": partial(_mapping, None),
        "500,000 permutations": _resampling,
    }
    for work, job in jobs.items():
        pair = job(10), job(1)
        yield Line(work, "a tenth of it", *race(*pair, 7), 13)
        yield Line(
            "The same, peak memory", "a tenth of it", *map(peak_memory, pair), 13, "MB"
        )


CASES = [growth]
