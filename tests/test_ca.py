import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from scipy import sparse, stats

import ctlearn as ct
from tests.support import (
    R,
    T,
    close,
    close_up_to_signs,
    quiet,
    squared_distances,
    tables,
)


@pytest.mark.parametrize("name", R["two_way"])
def test_agrees_with_r(name):
    r, result = R["two_way"][name], ct.ca(getattr(ct.datasets, name)())
    close(result.singular_values, r["singular_values"])
    close_up_to_signs(
        [result.rows.standard, result.columns.standard],
        [r["row_standard"], r["column_standard"]],
    )
    close(result.rows.contributions.iloc[:, :4], r["row_contributions"])
    close(result.rows.cos2.iloc[:, :4], r["row_cos2"])


def test_shares_are_of_the_whole_however_few_axes():
    one, every = ct.ca(T, 1), ct.ca(T)
    close(every.inertias, [0.280086, 0.068872], 1e-6)
    assert one.explained.round(4).tolist() == [0.8026]
    close(one.rows.cos2[1], every.rows.cos2[1])


def test_two_rows_have_one_axis():
    result = ct.ca(T.iloc[:2], n_components=5)
    close(result.inertias, [0.26111], 1e-5)
    close(result.rows.principal, [[0.51099], [-0.51099]], 1e-5)


@quiet
def test_independence_has_no_axes():
    table = np.outer([1, 2, 3], [2, 3, 5])
    result = ct.ca(table)
    assert result.explained.empty and result.rows.principal.shape == (3, 0)
    assert "total inertia = 0, axes = 0" in repr(result)
    assert "mass" in result.rows._repr_html_()
    close(result.reconstruct(0), table)


@quiet
@given(tables(0))
def test_identities(N):
    result = ct.ca(N)
    close(result.total_inertia * N.sum(), stats.chi2_contingency(N, False).statistic)
    close(result.inertias.sum(), result.total_inertia)
    close(result.reconstruct(), N)
    close(result.reconstruct(0), stats.contingency.expected_freq(N))
    close(result.project_rows(N), result.rows.principal)
    close(result.project_columns(N), result.columns.principal)
    scaled = N / N.sum(axis=1, keepdims=True) / np.sqrt(N.sum(axis=0) / N.sum())
    close(squared_distances(result.rows.principal), squared_distances(scaled))
    standard = result.rows.standard
    assert (standard.max() >= -standard.min() - 1e-7).all()


def test_supplementary_points():
    result = ct.ca(T)
    close(result.project_rows([40, 10, 10]), result.rows.principal.loc[["a"]])
    close(result.project_rows(T[["z", "x", "y"]]), result.rows.principal)
    close(result.project_columns(T["y"][::-1]), result.columns.principal.loc[["y"]])


@pytest.mark.parametrize(
    "new, message",
    [
        ([1, 2], "has 2 counts"),
        ([0, 0, 0], "empty"),
        ([1, -2, 3], "negative"),
        (pd.Series([1, 2, 3], list("xyw")), "'w'"),
    ],
)
def test_bad_supplementary_points(new, message):
    with pytest.raises(ct.TableError, match=message):
        ct.ca(T).project_rows(new)


def test_bad_numbers_of_axes():
    with pytest.raises(ct.TableError, match="at least 1"):
        ct.ca(T, 0)
    with pytest.raises(ct.TableError, match="from 0 to 1"):
        ct.ca(T, 1).reconstruct(2)


def test_alignment_flips_rows_and_columns_together():
    table = ct.datasets.mental_health()
    other, reference = ct.ca(table.drop(["E", "F"])), ct.ca(table)
    aligned = other.aligned(reference)
    assert (
        aligned.columns.standard.loc["well", 1]
        * reference.columns.standard.loc["well", 1]
        > 0
    )
    close(aligned.reconstruct(), other.reconstruct())


def test_a_map_can_be_pickled():
    close(pickle.loads(pickle.dumps(ct.ca(T))).reconstruct(), T)


@pytest.mark.parametrize(
    "container", [np.asarray, pd.DataFrame, sparse.csr_array, sparse.coo_matrix]
)
@pytest.mark.parametrize("shape", [(400, 150), (150, 400), (900, 40)])
def test_a_few_axes_of_a_large_table_are_exact(container, shape):
    N = np.random.default_rng(0).poisson(0.3, shape)
    few, every = ct.ca(container(N), 3), ct.ca(N)
    close(few.explained, every.explained[:3])
    close(few.rows.standard, every.rows.standard.iloc[:, :3])
    close(few.columns.cos2, every.columns.cos2.iloc[:, :3])


def built_from(values, I=500, J=300):
    """Make a table with equal masses and these singular values, and its row scores."""
    rng = np.random.default_rng(1)
    draws = (rng.normal(size=(n, len(values))) for n in (I, J))
    A, B = (np.linalg.qr(X - X.mean(axis=0))[0] * len(X) ** 0.5 for X in draws)
    return 1 + (A * values) @ B.T, A


@pytest.mark.parametrize("container", [np.ascontiguousarray, np.asfortranarray])
@pytest.mark.parametrize(
    "values",
    [
        [1, 0.7, 0.05, 0.04],  # two clear axes
        [1, 0.7, 0.2, 0.19],  # not so clear
        [1, 0.7, 0.6999, 0.01],  # the third all but ties with the second
        [1, 0.002, 0.0001],  # a faint second axis
        [1, 0.00001, 0.000005],  # too faint to survive squaring
        list(0.9 ** np.arange(12)),
    ],
)
def test_two_axes_are_exact_whatever_follows_them(container, values):
    values = 0.02 * np.array(values)
    N, A = built_from(values)
    result = ct.ca(container(N), 2)
    close(result.singular_values / values[:2], [1, 1])
    close_up_to_signs([result.rows.standard], [A[:, :2]])


def test_two_tied_axes_that_stand_clear_are_both_found():
    N, _ = built_from([0.02, 0.02, 0.002, 0.00001])
    close(ct.ca(N, 2).singular_values, [0.02, 0.02])


def test_a_sparse_table_loses_none_of_its_tied_axes():
    # A Kronecker product has the singular values of its factors. The first has 5/10
    # four times, the second only smaller ones. Bare `svds` misses one now and then.
    for seed in range(60):
        block = np.random.default_rng(seed).poisson(0.3, (80, 90))
        N = sparse.csr_array(np.kron(5 * np.eye(5) + 1, block))
        close(ct.ca(N, 4).singular_values, [0.5] * 4)


@pytest.mark.parametrize("container", [np.asarray, sparse.csr_array])
def test_a_large_table_of_low_rank_gets_no_axes_of_noise(container):
    independent = np.outer(np.arange(1, 251), np.arange(1, 231))
    assert ct.ca(container(independent), 2).singular_values.empty
    blocks = np.kron(np.eye(2), np.ones((180, 170)))
    close(ct.ca(container(blocks), 3).singular_values, [1])


@pytest.mark.parametrize("container", [np.asarray, np.asfortranarray, sparse.csr_array])
def test_tied_singular_values_are_all_found(container):
    rng = np.random.default_rng(0)
    blocks = sparse.block_diag([rng.poisson(1, (90, 60)) for _ in range(5)]).toarray()
    close(ct.ca(container(blocks), 4).singular_values, np.ones(4))


def test_the_sparse_gate():
    N = sparse.lil_array(T.to_numpy())
    N[1, 2] = -1
    with pytest.raises(ct.TableError, match="row 1, column 2 is negative"):
        ct.ca(N)
    N[1] = 0
    with pytest.warns(ct.TableWarning, match="empty row 1"):
        assert list(ct.ca(N).rows.masses.index) == [0, 2]
    with pytest.raises(ct.TableError, match="n_components=2"):
        ct.ca(sparse.eye_array(20_000))


def test_regions_match_the_multinomial_covariance():
    table = ct.datasets.hair_eye()
    result, regions = (
        ct.ca(table),
        ct.confidence_regions(table, n_resamples=20_000, rng=0),
    )
    close(regions.columns[["x", "y"]], result.columns.principal[[1, 2]])
    vertices = result.columns.standard[[1, 2]].to_numpy()
    for hair, counts in table.iterrows():
        p = counts.to_numpy() / counts.sum()
        covariance = (
            vertices.T @ (np.diag(p) - np.outer(p, p)) @ vertices / counts.sum()
        )
        variances, directions = np.linalg.eigh(covariance)
        found = regions.rows.loc[hair]
        expected = np.sqrt(variances * stats.chi2.ppf(0.95, 2))
        assert [found.minor, found.major] == pytest.approx(expected, rel=0.03)
        angle = np.radians(found.angle)
        assert abs(directions[:, 1] @ [np.cos(angle), np.sin(angle)]) > 0.99


def test_regions_on_one_axis_are_intervals_and_bad_input_is_refused():
    assert (ct.confidence_regions(T.iloc[:2], rng=0).rows.minor == 0).all()
    for table, options in [(T, {"level": 95}), (T, {"n_resamples": 5}), (T / 2, {})]:
        with pytest.raises(ct.TableError):
            ct.confidence_regions(table, **options)
