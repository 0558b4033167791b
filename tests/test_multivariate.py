import numpy as np
import pytest
from hypothesis import given
from scipy import stats

import ctlearn as ct
from tests.support import R, close, close_up_to_signs, quiet, tables

pytestmark = quiet
ROUTES = ["indicators", "kendall-stuart"]


def respondents(N):
    return np.divmod(np.repeat(np.arange(N.size), N.ravel()), N.shape[1])


@pytest.mark.parametrize("method", ROUTES)
@pytest.mark.parametrize("name", R["two_way"])
def test_canonical_agrees_with_r(name, method):
    r, result = (
        R["two_way"][name],
        ct.canonical(getattr(ct.datasets, name)(), method=method),
    )
    close(result.correlations, r["singular_values"])
    close_up_to_signs(
        [result.row_scores, result.column_scores],
        [r["row_standard"], r["column_standard"]],
    )


@given(tables(0))
def test_every_route_gives_pearsons_statistic(N):
    pearson = stats.chi2_contingency(N, correction=False).statistic
    results = [ct.manova(N), ct.manova(N, responses="columns")]
    results += [ct.canonical(N, method=method) for method in ROUTES]
    close([result.statistic for result in results], [pearson] * 4)
    close(results[0].eigenvalues, results[3].correlations ** 2)


@given(tables(0))
def test_h_and_t_are_those_of_the_respondents(N):
    answer, group = respondents(N)
    Y = np.eye(len(N))[answer][:, :-1]
    Y -= Y.mean(axis=0)
    means = np.array([Y[group == j].mean(axis=0) for j in range(N.shape[1])])[group]
    result = ct.manova(N)
    close(result.T, Y.T @ Y)
    close(result.H, means.T @ means)


@given(tables(0))
def test_the_scores_attain_the_correlations(N):
    row, column = respondents(N)
    result = ct.canonical(N)
    for axis, rho in result.correlations.items():
        a, b = result.row_scores[axis][row], result.column_scores[axis][column]
        close(np.corrcoef(a, b)[0, 1], rho, 1e-7)


def test_discriminant_scores_of_the_abortion_survey():
    scores = ct.manova(ct.datasets.abortion()).scores[1]
    standard = np.array(R["two_way"]["abortion"]["row_standard"])[:, 0]
    close(scores, standard[2] - standard)
    close(scores / scores["Yes"], [1, -2.3436, 0], 1e-4)


@pytest.mark.parametrize("method", ROUTES)
def test_perfect_association_keeps_its_correlations_of_one(method):
    close(ct.canonical(np.diag([5, 7, 9]), method=method).correlations, [1, 1])


def test_independence_has_no_axes_and_still_prints():
    for result in (ct.manova([[2, 4], [3, 6]]), ct.canonical([[2, 4], [3, 6]])):
        assert "statistic = 0," in repr(result)
