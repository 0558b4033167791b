"""The sum test with weights, strata and clusters."""

import numpy as np
import pandas as pd
import pytest

import ctlearn as ct
from tests.support import R, close, quiet

pytestmark = quiet
make = ct.MultiResponse
SCHOOLS = ct.datasets.schools()
ITEMS = ["sch.wide", "comp.imp", "yr.rnd"]


def schools(**design):
    return make.from_indicators(SCHOOLS.stype, SCHOOLS[ITEMS], **design)


@pytest.mark.parametrize("method", ["rao-scott-1", "rao-scott-2"])
def test_agrees_with_rs_survey(method):
    r = R["design"]["schools"]
    result = ct.marginal_test(
        schools(weights=SCHOOLS.pw, clusters=SCHOOLS.dnum), method
    )
    close(
        [result.sum_statistic, result.weights.sum() / 6],
        [r["sum_statistic"], r["mean_weight"]],
    )
    close([getattr(result, field) for field in r[method]], list(r[method].values()))


def survey(seed, n=240):
    rng = np.random.default_rng(seed)
    columns = {"g": 3, "x": 2, "y": 3, "s": 3, "c": 5}
    frame = pd.DataFrame({name: rng.integers(k, size=n) for name, k in columns.items()})
    return frame.assign(w=rng.uniform(1, 9, n))


def test_unequal_weights_and_strata_match_numerical_derivatives():
    frame = survey(0)
    Y = pd.get_dummies(frame[["x", "y"]].astype(str)).to_numpy(float)
    G, w = pd.get_dummies(frame.g).to_numpy(float), frame.w.to_numpy()
    scale = np.sqrt(np.outer(len(w) * (w @ G), 1 / (w @ Y)))

    def gamma(w):
        return (scale * ((G.T * w) @ Y / (w @ G)[:, None] - w @ Y / w.sum())).ravel()

    V = 0
    for _, stratum in frame.groupby("s"):
        nudges = [1e-5 * w * frame.index.isin(c.index) for _, c in stratum.groupby("c")]
        pulls = np.array([(gamma(w + d) - gamma(w - d)) / 2e-5 for d in nudges])
        V = V + len(pulls) * np.cov(pulls.T)
    result = ct.marginal_test(
        make.from_categories("g", frame, weights="w", strata="s", clusters="c")
    )
    close(result.sum_statistic, (gamma(w) ** 2).sum())
    values = np.linalg.eigvalsh(V)[::-1]
    close(result.weights, values[values > 1e-9], 1e-7)


def test_frequencies_are_repeated_respondents_and_the_weights_scale_is_immaterial():
    frame = survey(1).drop(columns="c").assign(n=np.arange(240) % 3)
    repeated = (
        frame.loc[frame.index.repeat(frame.n)].drop(columns="n").reset_index(drop=True)
    )
    repeated = repeated.assign(w=repeated.w * 1000, c=repeated.index)
    a = ct.marginal_test(
        make.from_categories("g", frame, count="n", weights="w", strata="s")
    )
    b = ct.marginal_test(
        make.from_categories("g", repeated, weights="w", strata="s", clusters="c")
    )
    close(a.weights, b.weights)
    close(a.items, b.items)


def test_an_items_own_test_respects_the_design():
    alone = make.from_indicators(
        SCHOOLS.stype, SCHOOLS[["comp.imp"]], clusters=SCHOOLS.dnum
    )
    among = ct.marginal_test(schools(clusters=SCHOOLS.dnum)).items.loc["comp.imp"]
    close(among.pvalue, ct.marginal_test(alone).pvalue)


def test_an_empty_cell_has_no_estimated_variance_and_warns():
    with pytest.warns(ct.TableWarning, match="answers to 'yr.rnd'.*too small"):
        ct.marginal_test(schools(clusters=SCHOOLS.dnum))


def test_refusals():
    strata = np.where(SCHOOLS.dnum == 637, "north", "south")
    with pytest.raises(ct.TableError, match="stratum 'north' has only one cluster"):
        ct.marginal_test(schools(strata=strata, clusters=SCHOOLS.dnum))
    with pytest.raises(ct.TableError, match="only one cluster"):
        ct.marginal_test(schools(clusters=[1] * 183))
    with pytest.raises(ct.TableError, match="single cluster"):
        ct.marginal_test(schools(clusters=SCHOOLS.stype))
    for method in ["bootstrap", "loughin-scherer", "umesh", "decady-thomas"]:
        with pytest.raises(ct.TableError, match="simple random sample"):
            ct.marginal_test(schools(weights=SCHOOLS.pw), method)


@pytest.mark.parametrize("whole_clusters", [True, False])
def test_size_on_a_hundred_clusters(whole_clusters):
    rng, cluster = np.random.default_rng(14), np.repeat(np.arange(100), 10)
    pvalues = []
    for _ in range(1500):
        group = cluster % 3 if whole_clusters else rng.integers(3, size=1000)
        z = rng.normal(size=(1000, 4)) + rng.normal(size=(1000, 1))
        z += rng.normal(size=(100, 4))[cluster]
        weights = rng.uniform(1, 3, 100)[cluster]
        data = make.from_indicators(group, z > 0.6, weights=weights, clusters=cluster)
        pvalues.append(ct.marginal_test(data).pvalue)
    print(f"size {np.mean(np.less(pvalues, 0.05)):.4f}")
    assert 0.03 <= np.mean(np.less(pvalues, 0.05)) <= 0.07
