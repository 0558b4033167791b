from decimal import Decimal, localcontext
from math import prod

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

import ctlearn as ct

LEVELS = [1 - 1e-9, 0.99, 0.5, 0.4, 0.05, 1e-6, 1e-12, 1e-40]


def agree(actual, expected):
    np.testing.assert_allclose(actual, expected, rtol=1e-9, atol=0)


@pytest.mark.parametrize("df", [1, 2, 3, 20, 500, 50_000])
@pytest.mark.parametrize("scale", [1e-8, 1, 1e8])
def test_equal_weights_give_the_chi_square_law(df, scale):
    x = stats.chi2.isf(LEVELS, df)
    agree(ct.weighted_chi2_sf(scale * x, [0, *[scale] * df]), stats.chi2.sf(x, df))


@given(st.sets(st.integers(-60, 0), min_size=2, max_size=8), st.floats(-7, 2))
def test_paired_weights_give_a_sum_of_exponentials(tenths, log_x):
    # With each weight twice the law has a closed form, evaluated here to 80 digits.
    weights = [10 ** (k / 10) for k in tenths]
    x = 10**log_x * max(weights)
    with localcontext(prec=80):
        exact = sum(
            (-Decimal(x) / (2 * a)).exp()
            * prod(a / (a - b) for b in map(Decimal, weights) if b != a)
            for a in map(Decimal, weights)
        )
    agree(ct.weighted_chi2_sf(x, weights * 2), float(exact))


@pytest.mark.parametrize(
    "small, df", [(1e-6, 1), (1e-3, 1000), (0.02, 300), (1e-6, 10**5)]
)
@pytest.mark.parametrize("excess", [0.5, 4, 52])
def test_one_large_weight_among_many_small(small, df, excess):
    x, law = small * df + excess, stats.chi(df)
    exact, _ = integrate.quad(
        lambda t: stats.chi2.sf(x - small * t**2, 1) * law.pdf(t),
        max(law.mean() - 12, 0),
        law.mean() + 12,
        epsabs=0,
        epsrel=1e-9,
        limit=200,
    )
    assert ct.weighted_chi2_sf(x, [1] + [small] * df) == pytest.approx(exact, 1e-7, 0)


def test_edges():
    x = [-1, 0, 1e-300, 1e-30, 1e6, np.inf]
    np.testing.assert_allclose(ct.weighted_chi2_sf(x, [2, 1]), [1, 1, 1, 1, 0, 0])
    assert ct.weighted_chi2_sf(1, [0, 0]) == 0


@pytest.mark.parametrize(
    "x, weights", [(1, [1, -1]), (1, [np.nan]), (1, []), (np.nan, [1])]
)
def test_bad_input(x, weights):
    with pytest.raises(ct.TableError):
        ct.weighted_chi2_sf(x, weights)
