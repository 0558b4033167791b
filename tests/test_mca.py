import numpy as np
import pandas as pd
import pytest
from hypothesis import given

import ctlearn as ct
from tests.support import R, close, close_up_to_signs, quiet, tables

M = pd.DataFrame(
    {"A": list("aaaabbbccc"), "B": list("xxxyyyzzzx"), "C": list("ppqpqqrrrq")}
)
KINDS = ["indicator", "burt", "adjusted"]


@pytest.mark.parametrize("inertia", KINDS)
@pytest.mark.parametrize("name", R["mca"])
def test_agrees_with_r(name, inertia):
    r = R["mca"][name][inertia]
    result = ct.mca(
        getattr(ct.datasets, name)(), count="count", inertia=inertia, n_components=2
    )
    assert list(result.columns.masses.index) == r["categories"]
    close([result.inertias, result.explained], [r["inertias"], r["explained"]])
    close_up_to_signs([result.columns.principal], [r["principal"]])


def test_a_column_of_frequencies_is_not_taken_for_a_variable():
    aboard = ct.datasets.titanic()
    close(
        ct.mca(aboard, count=aboard["count"]).explained[:2],
        R["mca"]["titanic"]["adjusted"]["explained"],
    )
    data = ct.MultiResponse.from_categories(aboard.Sex, aboard, count=aboard["count"])
    assert list(data.counts.columns.unique("item")) == ["Class", "Age", "Survived"]
    for forgetful in (ct.mca, lambda records: ct.crosstab(records, "Sex", "Age")):
        with pytest.warns(ct.TableWarning, match="pass count='count'"):
            forgetful(aboard)
    for row in (aboard.Sex, ["Sex", "Age"]):
        with pytest.raises(ct.TableError, match="name of one"):
            ct.crosstab(aboard, row, "Class")


def test_the_small_example():
    close(ct.mca(M, inertia="indicator").inertias[:2], [0.84826, 0.60897], 1e-5)
    adjusted = ct.mca(M)
    close(adjusted.explained[:2], [0.70416, 0.20177], 1e-5)
    close(abs(adjusted.columns.principal.loc["A:a", 1]), 0.82325, 1e-5)
    close(adjusted.columns.contributions.sum(), np.ones(len(adjusted.inertias)))
    close(adjusted.benzecri, adjusted.inertias / adjusted.inertias.sum())
    assert "Greenacre" in repr(adjusted) and "Benzécri" in repr(adjusted)


def test_unused_levels_and_constant_variables_change_nothing():
    for changed, message in [
        (M.assign(A=pd.Categorical(M.A, list("adbc"))), "level 'd' of 'A'"),
        (M.assign(D="same"), "variable 'D'"),
    ]:
        with pytest.warns(ct.TableWarning, match=message):
            close(ct.mca(changed).columns.principal, ct.mca(M).columns.principal)


@quiet
def test_indicator_is_ca_of_the_indicator_matrix():
    Z = pd.get_dummies(M).astype(int)
    ours, plain = ct.mca(M, inertia="indicator", n_components=3), ct.ca(Z, 3)
    close_up_to_signs(*([m.rows.principal, m.columns.principal] for m in (ours, plain)))
    close(ours.rows.cos2, plain.rows.cos2)
    close(ours.columns.cos2, plain.columns.cos2)
    close(ct.mca(M, inertia="burt").reconstruct(), Z.T @ Z)


@pytest.mark.parametrize("inertia", KINDS)
def test_frequencies_projection_and_supplementary_variables(inertia):
    result = ct.mca(M.assign(copy=M.B), inertia=inertia, supplementary=["copy"])
    own = result.columns.principal.filter(like="B:", axis=0)
    close(result.supplementary, own)
    close(result.project_columns(M.B), own)
    close(result.project_rows(M[["C", "B", "A"]]), result.rows.principal)
    tallied = M.value_counts(sort=False).reset_index()
    close(ct.mca(tallied, count="count", inertia=inertia).inertias, result.inertias)
    assert len(ct.plot.ca_map(result).texts) == 12
    assert len(ct.plot.ca_map(result, show="both").texts) == 22


@pytest.mark.parametrize(
    "call, message",
    [
        (
            lambda: ct.mca(M.replace({"B": {"y": None}})),
            "'B' is missing in record 3, 4, 5",
        ),
        (
            lambda: ct.mca(M).project_rows(M.replace("q", "new")),
            "'C' has the new level 'new'",
        ),
        (lambda: ct.mca(M.assign(id=range(10))), "'id' has 10 categories"),
        (
            lambda: ct.mca(pd.DataFrame({"id": range(10**6), "x": 1})),
            "'id' has 1,000,000",
        ),
        (lambda: ct.mca(M[["A"]]), "two active variables"),
        (lambda: ct.mca(M, supplementary=["Z"]), "no column 'Z'"),
        (lambda: ct.mca(M).reconstruct(1), "inertia='burt'"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ct.TableError, match=message):
        call()


@quiet
@given(tables(0))
def test_first_order_eigenvalues_come_in_pairs_around_a_half(N):
    rho = ct.canonical(N).correlations.to_numpy()
    halves = [0.5] * (sum(N.shape) - 2 - 2 * len(rho))
    expected = np.sort([1, *(1 + rho) / 2, *(1 - rho) / 2, *halves])[::-1]
    close(ct.first_order(N).eigenvalues, expected[expected > 1e-10])


def test_first_order_scores_are_the_optimal_scores():
    table, r = ct.datasets.abortion(), R["two_way"]["abortion"]
    result = ct.first_order(table)
    close_up_to_signs([result.scores], [r["row_standard"], r["column_standard"]])
    pair = result.scores.loc[["Response:Yes", "Religion:Jewish"]].mean()
    close(result.respondent_scores.loc["Yes", "Jewish"], pair / result.singular_values)


def test_two_variables_adjusted_is_simple_ca():
    records = ct.datasets.hair_eye().stack().reset_index(name="n")
    result = ct.mca(records, count="n")
    close(result.singular_values, R["two_way"]["hair_eye"]["singular_values"])
    close(result.columns.cos2[:4], R["two_way"]["hair_eye"]["row_cos2"])
    close(result.explained.sum(), 1)


@quiet
def test_the_sum_tests_weights_are_mca_inertias():
    aboard = ct.datasets.titanic()
    test = ct.marginal_test(
        ct.MultiResponse.from_categories("Survived", aboard, count="count")
    )
    result = ct.mca(aboard.drop(columns="Survived"), count="count", inertia="indicator")
    close(test.weights, 3 * result.inertias)
