"""The library beside its peers. Each case first checks that the answers agree."""

import subprocess
import sys
from functools import partial

import numpy as np
import pandas as pd
import prince
from numpy.testing import assert_allclose
from scipy import sparse, stats
from scipy.sparse.linalg import svds

import ctlearn as ct
from benchmarks.timing import Line, peak_memory, race


def _our_map(table):
    result = ct.ca(table, 2)
    return np.vstack([result.rows.principal, result.columns.principal])


def _princes_map(table):
    model = prince.CA(2, random_state=0).fit(table)
    return np.vstack([model.row_coordinates(table), model.column_coordinates(table)])


def _same_axes(a, b, tolerance):
    assert_allclose(a * np.sign((a * b).sum(axis=0)), b, atol=tolerance, rtol=0)


def small_ca():
    """Map hair and eye colour."""
    table = ct.datasets.hair_eye()
    _same_axes(_our_map(table), _princes_map(table), 1e-8)
    times = race(partial(_our_map, table), partial(_princes_map, table), 15, 50)
    yield Line("CA of hair and eye, both sets of coordinates", "prince", *times, 1 / 10)


def dense_ca():
    """Map a large table with two real axes among its noise, then one of pure noise."""
    rng = np.random.default_rng(0)
    signal = (rng.normal(size=(5000, 2)) * [0.3, 0.2]) @ rng.normal(size=(2, 1000))
    table = pd.DataFrame(rng.poisson(3 * np.exp(signal)))
    exact = _exact_map(table)
    _same_axes(_our_map(table), exact, 1e-8)
    _same_axes(_princes_map(table), exact, 1e-3)
    times = race(partial(_our_map, table), partial(_princes_map, table), 9)
    yield Line("CA of 5,000 × 1,000, two axes, exact to 1e-8", "prince", *times, 1 / 3)

    # With no gap below the second axis, prince's approximation is not the answer.
    noise = pd.DataFrame(rng.poisson(3, table.shape))
    _same_axes(_our_map(noise), _exact_map(noise), 1e-8)
    times = race(partial(_our_map, noise), partial(_princes_map, noise), 9)
    yield Line("The same, on pure noise", "prince", *times, 1 / 3)


def _exact_map(table):
    P = table.to_numpy() / table.to_numpy().sum()
    r, c = P.sum(axis=1, keepdims=True), P.sum(axis=0, keepdims=True)
    U, values, Vt = np.linalg.svd((P - r * c) / np.sqrt(r * c), full_matrices=False)
    return np.vstack([U / np.sqrt(r), (Vt / np.sqrt(c)).T])[:, :2] * values[:2]


def multiple_ca():
    """Fit the indicator MCA of half a million respondents with five answers each."""
    rng = np.random.default_rng(0)
    hidden = rng.normal(size=(500_000, 10)) + rng.normal(size=(500_000, 1))
    codes = np.digitize(hidden, [-1.2, -0.4, 0.4, 1.2])
    records = pd.DataFrame(
        {
            f"q{j}": pd.Categorical.from_codes(codes[:, j], list("abcde"))
            for j in range(10)
        }
    )

    def ours():
        return ct.mca(records, inertia="indicator", n_components=2).inertias

    def peer():
        return prince.MCA(2, random_state=0).fit(records).eigenvalues_

    assert_allclose(ours(), peer(), rtol=1e-4)
    work = "MCA of 500,000 × 10 categorical columns"
    yield Line(work, "prince", *race(ours, peer, 3), 1 / 30)
    yield Line(
        "The same, peak memory", "prince", *map(peak_memory, (ours, peer)), 1 / 5, "MB"
    )


def sparse_ca():
    """Map two million counts. The peer is given its matrix ready scaled."""
    rng, size = np.random.default_rng(0), 2_000_000
    i, j = rng.integers(100_000, size=size), rng.integers(20_000, size=size)
    for groups, share in [(2, 0.5), (5, 0.3)]:
        j = np.where(rng.random(size) < share, j - j % groups + i % groups, j)
    N = sparse.csr_array((np.ones(size), (i, j)))
    down, across = (sparse.diags_array(N.sum(axis=k) ** -0.5) for k in (1, 0))
    F = (down @ N @ across).tocsr()

    def peer():
        return svds(F, 3, random_state=0)[1]  # the largest is the trivial 1

    assert_allclose(ct.ca(N, 2).singular_values, np.sort(peer())[1::-1], rtol=1e-8)
    times = race(partial(ct.ca, N, 2), peer)
    yield Line("Sparse CA, 100,000 × 20,000, two axes", "bare `svds`", *times, 1.5)


def permutation():
    """Test the relationships table by 9,999 random tables."""
    table = ct.datasets.relationships()
    ours = partial(ct.chi_square, table, method="permutation", rng=0)

    def peer():
        method = stats.MonteCarloMethod(9999, rng=1)
        return stats.chi2_contingency(table, correction=False, method=method)

    assert abs(ours().pvalue - peer().pvalue) < 6 * ours().standard_error
    yield Line(
        "Permutation test, 9,999 tables",
        "`MonteCarloMethod`",
        *race(ours, peer, 40),
        1.2,
    )


def bootstrap():
    """Bootstrap the veterinary survey."""
    data = ct.datasets.veterinary()
    patterns = data.patterns
    groups = np.arange(5).repeat(data.sizes)
    answers = patterns.iloc[:, :5].to_numpy().repeat(patterns["count"], axis=0)
    ours = partial(ct.marginal_test, method="bootstrap", n_resamples=5000, rng=0)

    def loop():
        rng, hits = np.random.default_rng(1), 0
        observed = ct.marginal_test(data).sum_statistic
        for _ in range(5000):
            group, ticks = rng.choice(groups, 262), rng.choice(answers, 262)
            tables = (
                np.bincount(2 * group + y, minlength=10).reshape(5, 2) for y in ticks.T
            )
            hits += (
                sum(stats.chi2_contingency(t[t.any(axis=1)]).statistic for t in tables)
                >= observed
            )
        return (hits + 1) / 5001

    assert abs(ours(data).pvalue - loop()) < 6 * ours(data).standard_error
    beside = "a loop over `chi2_contingency`"
    yield Line(
        "Veterinary bootstrap, B = 5,000",
        beside,
        *race(partial(ours, data), loop, 3),
        1 / 100,
    )
    larger = ct.MultiResponse.from_counts(
        1000 * data.counts,
        1000 * data.sizes,
        patterns.assign(count=1000 * patterns["count"]),
    )
    assert_allclose(ours(larger).statistic, 1000 * ours(data).statistic)
    times = race(partial(ours, larger), partial(ours, data), 15)
    yield Line("The same, every count × 1,000", "the counts as they are", *times, 1.2)


def second_order():
    """Test 100,000 respondents, from their rows."""
    rng = np.random.default_rng(0)
    group = rng.integers(5, size=100_000)
    ticks = rng.normal(size=(100_000, 50)) + rng.normal(size=(100_000, 1)) > 0.5

    def run(items):
        return ct.marginal_test(
            ct.MultiResponse.from_indicators(group, ticks[:, :items])
        )

    assert_allclose(run(50).df, 4 * 50**2 / (np.corrcoef(ticks.T) ** 2).sum())
    times = race(partial(run, 50), partial(run, 25))
    yield Line(
        "Second-order test, 100,000 respondents, 50 items", "25 items", *times, 4.5
    )


def start_up():
    """Import each package in a new interpreter."""
    ours, peer = (
        partial(subprocess.check_call, [sys.executable, "-c", f"import {name}"])
        for name in ("ctlearn", "prince")
    )
    yield Line("`import ctlearn`", "`import prince`", *race(ours, peer, 7), 1 / 2)


CASES = [
    small_ca,
    dense_ca,
    multiple_ca,
    sparse_ca,
    permutation,
    bootstrap,
    second_order,
    start_up,
]
