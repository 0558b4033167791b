import numpy as np
import pytest
from hypothesis import given
from scipy import stats

import ctlearn as ct
from tests.support import R, close, quiet, tables


@quiet
@pytest.mark.parametrize("name", R["two_way"])
def test_agrees_with_r(name):
    table, r = getattr(ct.datasets, name)(), R["two_way"][name]
    result = ct.chi_square(table)
    close(
        [result.statistic, result.df, result.cramers_v],
        [r["statistic"], r["df"], r["cramers_v"]],
    )
    assert result.pvalue == pytest.approx(r["pvalue"], rel=1e-8, abs=0)
    close(result.adjusted_residuals, r["adjusted_residuals"])
    close(ct.g_test(table).statistic, r["g"])


@quiet
@pytest.mark.parametrize(
    "table, options, statistic",
    [
        ([[10, 4], [4, 10]], {}, 5.1429),
        ([[10, 4], [4, 10]], {"correction": True}, 3.5714),
        ([[100, 1], [2, 0]], {"correction": True}, 0),
        ([[5, 0], [1, 4]], {}, 6.6667),
        (np.array([[60000, 40000], [40000, 60000]], np.int32), {}, 8000),
    ],
)
def test_nothing_is_corrected_or_overflows(table, options, statistic):
    result = ct.chi_square(table, **options)
    assert round(result.statistic, 4) == statistic
    assert ("Yates" in result.method) == bool(options)


@quiet
def test_extreme_pvalues():
    assert ct.chi_square([[50, 2], [2, 50]]).pvalue == pytest.approx(4.795e-21, 1e-3, 0)
    for test in (ct.chi_square, ct.g_test, ct.manova, ct.canonical):
        assert test(np.outer([1, 2, 3], [2, 3, 5])).pvalue == pytest.approx(1)


@pytest.mark.parametrize("test", [ct.chi_square, ct.g_test, ct.manova, ct.canonical])
@pytest.mark.parametrize(
    "table, message",
    [
        ([[62.5, 37.5], [40, 60]], "percentages"),
        ([[33, 20], [33, 30], [33, 50]], "Every column"),
        ([[12.5, 30], [40, 60]], "row 0, column 0 is fractional"),
        ([[5, 0], [1, 4]], "below 5"),
    ],
)
def test_doubtful_counts_warn(test, table, message):
    with pytest.warns(ct.TableWarning, match=message):
        test(table)


def test_permutation_matches_the_hypergeometric_law_with_its_ties():
    exact = 2 * stats.hypergeom.sf(9, 28, 14, 14)
    result = ct.chi_square(
        [[10, 4], [4, 10]], method="permutation", n_resamples=99_999, rng=1
    )
    assert abs(result.pvalue - exact) < 4 * result.standard_error
    assert result.standard_error == pytest.approx(
        (exact * (1 - exact) / 1e5) ** 0.5, 0.05
    )


def test_permutation_is_seeded_and_never_zero():
    def pvalue(table):
        return ct.chi_square(table, method="permutation", n_resamples=999, rng=3).pvalue

    assert pvalue(ct.datasets.smoke()) == pvalue(ct.datasets.smoke())
    assert pvalue(ct.datasets.hair_eye()) == 1 / 1000


@pytest.mark.parametrize(
    "options, message",
    [
        ({"method": "exact"}, "Choose from"),
        ({"correction": True}, "2 × 2"),
        ({"method": "permutation", "n_resamples": 0}, "at least 1"),
        ({"method": "permutation", "n_resamples": 10**9}, "limit"),
        ({"method": "permutation"}, "whole respondents"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(ct.TableError, match=message):
        ct.chi_square(ct.datasets.abortion() / 2, **options)


@quiet
@given(tables(0))
def test_order_and_orientation_do_not_matter_and_n_scales(N):
    base, other = ct.chi_square(N), ct.chi_square(3 * N.T[::-1])
    close([other.statistic, other.cramers_v], [3 * base.statistic, base.cramers_v])
