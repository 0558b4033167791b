"""The tests for multiple responses, without a survey design."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import ctlearn as ct
from tests.support import FORMULAS, close, quiet

make = ct.MultiResponse
INVARIANT = ["rao-scott-1", "rao-scott-2", "weighted-chi2", "bonferroni"]


@st.composite
def surveys(draw, most_items=5):
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    I, J = draw(st.integers(2, 4)), draw(st.integers(1, most_items))
    ticks = rng.normal(size=(60, J)) + rng.normal(size=(60, 1)) < rng.uniform(-1, 1, J)
    ticks[0], ticks[1] = True, False
    return rng.permutation(np.arange(60) % I), ticks


@pytest.mark.parametrize("name", ["veterinary", "veterinary_flipped"])
def test_the_veterinary_survey(name):
    data = ct.datasets.veterinary()
    data = data.flipped() if "flipped" in name else data
    side_by_side = ct.marginal_tests(data, n_resamples=9, rng=0)
    for method, expected in FORMULAS[name].items():
        result = ct.marginal_test(data, method)
        close([getattr(result, field) for field in expected], list(expected.values()))
        close(side_by_side.loc[method, list(expected)], list(expected.values()))


def test_by_group_reproduces_mrcv():
    seniors = ct.datasets.dayton()
    data = make.from_indicators(
        seniors.race + seniors.sex, seniors.iloc[:, :3], count=seniors["count"]
    )
    result = ct.marginal_test(data, covariance="by-group")
    found = [result.sum_statistic, result.statistic, result.df, result.pvalue]
    close(found, [30.3698575585, 19.2718132461, 5.7111337740, 0.0030093270])
    close(result.items.adjusted_pvalue.min(), 0.0051027993)


@pytest.mark.parametrize("method", ["rao-scott-2", "weighted-chi2"])
def test_an_item_entered_twice_is_not_twice_the_evidence(method):
    item = [1] * 13 + [0] * 7 + [1] * 7 + [0] * 13
    result = ct.marginal_test(
        make.from_indicators([0] * 20 + [1] * 20, np.c_[item, item]), method
    )
    close([result.sum_statistic, result.pvalue], [7.2, stats.chi2.sf(3.6, 1)])
    close(result.weights, [2, 0])


def test_auto_says_which_and_refusals_say_what_is_missing():
    full = ct.datasets.veterinary()
    bare = make.from_counts(full.counts, full.sizes)
    assert [ct.marginal_test(d).method for d in (full, bare)] == [
        "rao-scott-2",
        "rao-scott-1",
    ]
    for method in ["rao-scott-2", "weighted-chi2", "bootstrap", "loughin-scherer"]:
        with pytest.raises(ct.TableError, match="needs the answer patterns"):
            ct.marginal_test(bare, method)
    assert ct.marginal_tests(bare).note.str.contains("patterns").sum() == 4
    with pytest.raises(ct.TableError, match="respondents' rows"):
        ct.marginal_test(full, covariance="by-group")
    with pytest.raises(ct.TableError, match="from_counts"):
        ct.marginal_test(full.counts)


@quiet
@given(surveys(), st.integers(0, 31))
def test_recoding_any_items_changes_no_sum_test(survey, mask):
    group, ticks = survey
    recoded = ticks ^ (mask >> np.arange(ticks.shape[1]) & 1 == 1)
    for method in INVARIANT:
        a, b = (
            ct.marginal_test(make.from_indicators(group, y), method)
            for y in (ticks, recoded)
        )
        close(a.pvalue, b.pvalue)


@quiet
@given(surveys())
def test_the_two_modified_statistics_add_up_to_the_sum(survey):
    data = make.from_indicators(*survey)
    halves = [
        ct.marginal_test(d, "loughin-scherer", n_resamples=1)
        for d in (data, data.flipped())
    ]
    items = [
        stats.chi2_contingency(pd.crosstab(survey[0], y), False).statistic
        for y in survey[1].T
    ]
    close(halves[0].statistic + halves[1].statistic, sum(items))


@quiet
@given(surveys(most_items=1))
def test_one_item_is_pearsons_test(survey):
    pearson = stats.chi2_contingency(pd.crosstab(survey[0], survey[1][:, 0]), False)
    for method in [*INVARIANT, "decady-thomas"]:
        close(
            ct.marginal_test(make.from_indicators(*survey), method).pvalue,
            pearson.pvalue,
        )


@quiet
@given(surveys())
def test_the_weights_are_the_eigenvalues_of_the_correlations(survey):
    group, ticks = survey
    values = np.linalg.eigvalsh(np.atleast_2d(np.corrcoef(ticks.T)))[::-1]
    for reader in (make.from_indicators, make.from_categories):
        close(
            ct.marginal_test(reader(group, ticks)).weights, values.repeat(group.max())
        )


def test_items_with_more_answers():
    aboard = ct.datasets.titanic()
    data = make.from_categories("Survived", aboard, count="count")
    tables = [
        aboard.pivot_table("count", "Survived", x, "sum")
        for x in ("Class", "Sex", "Age")
    ]
    result = ct.marginal_test(data, "rao-scott-1")
    close(
        result.items.statistic,
        [stats.chi2_contingency(t, False).statistic for t in tables],
    )
    close(result.weights.mean(), 1)
    assert result.df == 3 + 1 + 1 and "(size)" in repr(data)
    for refused in (data.flipped, lambda: ct.marginal_test(data, "decady-thomas")):
        with pytest.raises(ct.TableError, match="ticks"):
            refused()


@pytest.mark.parametrize(
    "method, long_run", [("loughin-scherer", 0.050), ("bootstrap", 0.060)]
)
def test_the_bootstraps_agree_with_published_runs(method, long_run):
    data = ct.datasets.veterinary()
    result = ct.marginal_test(data, method, n_resamples=19_999, rng=1)
    assert abs(result.pvalue - long_run) < 0.006
    assert (
        result.pvalue
        == ct.marginal_test(data, method, n_resamples=19_999, rng=1).pvalue
    )


def test_the_bootstrap_matches_a_full_enumeration_with_its_empty_margins():
    # Four people. A resample is 8 fair coins: a group and a tick for each of them.
    coins = (np.arange(256)[:, None] >> np.arange(8)) & 1
    g, y = coins[:, :4], coins[:, 4:]
    full = (np.ptp(g, axis=1) > 0) & (np.ptp(y, axis=1) > 0)
    perfect = full & ((g == y).all(axis=1) | (g != y).all(axis=1))
    data = make.from_indicators([0, 0, 1, 1], [[0], [0], [1], [1]])
    result = ct.marginal_test(data, "bootstrap", n_resamples=99_999, rng=0)
    assert abs(result.pvalue - perfect.mean()) < 4 * result.standard_error
    assert result.n_degenerate / 99_999 == pytest.approx(1 - full.mean(), abs=0.005)
    assert "empty margin" in repr(result)


def test_fifty_items_and_a_hundred_thousand_respondents():
    rng = np.random.default_rng(0)
    data = make.from_indicators(
        rng.integers(5, size=100_000), rng.random((100_000, 50)) < 0.3
    )
    assert ct.marginal_test(data).df == pytest.approx(200, abs=0.5)
    with pytest.raises(ct.TableError, match="over the limit.*weighted-chi2"):
        ct.marginal_test(data, "bootstrap")


def test_small_counts_warn():
    with pytest.warns(ct.TableWarning, match="small for the item 1"):
        ct.marginal_test(make.from_counts([[10, 1], [12, 0]], [20, 20]))
