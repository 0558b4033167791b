import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import ctlearn as ct
from tests.support import FORMULAS, T, close, quiet, tables

HEALTH = ct.datasets.mental_health()


@pytest.mark.parametrize("weights", ["inverse-variance", "uniform"])
def test_reference_values(weights):
    expected = FORMULAS["mental_health_cumulative"][weights]
    test = ct.taguchi_test(HEALTH, weights=weights)
    close(test.statistic, expected["statistic"])
    assert test.pvalue == pytest.approx(expected["pvalue"], rel=1e-8, abs=0)
    for double, key in [(False, "singular_values"), (True, "double_singular_values")]:
        close(
            ct.cumulative_ca(HEALTH, weights=weights, double=double).singular_values,
            expected[key],
        )


@quiet
@given(tables(0))
def test_t_is_the_sum_of_the_collapsed_tables(N):
    cuts = [
        np.c_[N[:, :j].sum(axis=1), N[:, j:].sum(axis=1)] for j in range(1, N.shape[1])
    ]
    pearson = [stats.chi2_contingency(cut, False).statistic for cut in cuts]
    test = ct.taguchi_test(N)
    close(test.terms, pearson)
    close(
        [test.statistic, ct.cumulative_ca(N).total_inertia * N.sum()],
        [sum(pearson)] * 2,
    )
    close(ct.taguchi_test(N[::-1, ::-1]).pvalue, test.pvalue)


@quiet
@given(tables(0), st.booleans())
def test_the_axes_rebuild_the_table(N, double):
    result = ct.cumulative_ca(N, weights=np.arange(1, N.shape[1]), double=double)
    close(result.reconstruct(), N)
    if not double:
        close(result.project_rows(N), result.rows.principal)


def test_order_matters_and_own_weights_are_used():
    shuffled = HEALTH[["mild", "well", "impaired", "moderate"]]
    assert ct.taguchi_test(shuffled).statistic < 0.5 * ct.taguchi_test(HEALTH).statistic
    own, uniform = (ct.taguchi_test(HEALTH, weights=w) for w in ([1, 1, 1], "uniform"))
    close(
        [own.statistic, own.pvalue * 1e6], [4 * uniform.statistic, uniform.pvalue * 1e6]
    )


@pytest.mark.parametrize("weights", ["equal", [1], [1, 0], [1, np.inf], ["a", "b"]])
def test_bad_weights(weights):
    with pytest.raises(ct.TableError, match="weights="):
        ct.cumulative_ca(T, weights=weights)


def test_what_has_no_meaning_says_why():
    with pytest.raises(ct.TableError, match="cuts between columns"):
        ct.cumulative_ca(T).project_columns([1, 2, 3])
    with pytest.raises(ct.TableError, match="rows before"):
        ct.cumulative_ca(T, double=True).project_rows([1, 2, 3])
