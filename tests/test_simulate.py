import numpy as np
import pytest
from scipy import stats

import ctlearn as ct
from ctlearn.responses.simulate import _asymptotic_pvalues
from tests.support import close, quiet


@pytest.mark.parametrize(
    "correlation, first_order", [(0, 0.054), (0.3, 0.058), (0.6, 0.09), (0.9, 0.135)]
)
def test_the_default_test_keeps_its_size(correlation, first_order):
    size = ct.simulate_marginal_tests(
        [60] * 5, [0.35] * 5, correlation=correlation, rng=13
    ).rejected
    assert 0.04 <= size["rao-scott-2"] <= 0.06
    # The reference figures are an independent simulation, also of 10,000 runs.
    error = np.sqrt(2 * first_order * (1 - first_order) / 10_000)
    assert size["rao-scott-1"] == pytest.approx(first_order, abs=3 * error)


@quiet
def test_the_batched_tests_are_the_real_ones_even_when_an_item_is_constant():
    sizes = np.array([8, 12, 10])
    ticks = np.random.default_rng(0).random((25, 30, 4)) < [0.5, 0.4, 0.03, 0.97]
    assert not ticks.any(axis=1).all() and ticks.all(axis=1).any()
    for method, pvalues in _asymptotic_pvalues(ticks * 1.0, sizes, True).items():
        data = [
            ct.MultiResponse.from_indicators(np.repeat(range(3), sizes), y)
            for y in ticks
        ]
        close(pvalues, [ct.marginal_test(d, method).pvalue for d in data])


def test_power_matches_the_noncentral_law():
    power = ct.simulate_marginal_tests([400, 400], [0.45, 0.5], effect=[0.1, 0], rng=0)
    expected = stats.ncx2.sf(stats.chi2.isf(0.05, 2), 2, 200 * 0.1**2 / 0.25)
    assert power.rejected["rao-scott-1"] == pytest.approx(expected, abs=0.02)


def test_slow_methods_see_the_same_surveys():
    def run(methods):
        return ct.simulate_marginal_tests(
            [40, 40],
            [0.3, 0.5],
            effect=0.2,
            methods=methods,
            n_runs=150,
            rng=2,
            progress=False,
        ).rejected

    shares = run(["rao-scott-2", "weighted-chi2", "bootstrap"])
    assert shares["rao-scott-2"] == run("rao-scott-2").item()
    assert np.ptp(shares) < 0.06


@pytest.mark.parametrize(
    "options",
    [
        {"sizes": [5]},
        {"rates": 0.3},
        {"effect": 0.8},
        {"correlation": -0.9},
        {"level": 5},
        {"methods": ["t"]},
        {"n_runs": 0},
    ],
)
def test_bad_settings(options):
    with pytest.raises(ct.TableError):
        ct.simulate_marginal_tests(**{"sizes": [9, 9], "rates": [0.3] * 3} | options)
