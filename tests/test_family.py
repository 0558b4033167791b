import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import ctlearn as ct
from tests.support import FORMULAS, R, T, close, quiet, squared_distances, tables

HAIR = ct.datasets.hair_eye()
alphas, betas = (
    st.sampled_from([0, 0.1, 0.5, 1, 2]),
    st.sampled_from([-0.5, 0, 0.5, 1, 2]),
)


@pytest.mark.parametrize("case", FORMULAS["hair_eye_parametric"])
def test_reference_singular_values(case):
    result = ct.parametric_ca(
        HAIR, case["alpha"], case["beta"], centered=case["centered"]
    )
    close(result.singular_values, case["singular_values"])


def test_the_named_members():
    cases = FORMULAS["hair_eye_parametric"]
    close(ct.hellinger_ca(HAIR).singular_values, cases[2]["singular_values"])
    close(ct.log_ratio_ca(HAIR).singular_values, cases[4]["singular_values"])
    close(ct.gna(HAIR, math.log).singular_values, cases[4]["singular_values"])
    double = ct.log_ratio_ca(HAIR, double_centered=True)
    close(double.singular_values, FORMULAS["hair_eye_log_ratio_double_centered"])
    close(double.reconstruct(), HAIR)
    close(double.project_rows(HAIR), double.rows.principal)
    close(double.project_columns(HAIR), double.columns.principal)


@pytest.mark.parametrize("name", R["two_way"])
def test_nonsymmetric_agrees_with_r_and_tau_with_its_definition(name):
    table = getattr(ct.datasets, name)()
    result = ct.nonsymmetric_ca(table)
    close(result.inertias, R["two_way"][name]["nonsymmetric_inertias"])
    P = table.to_numpy() / table.to_numpy().sum()
    blind, informed = 1 - (P.sum(axis=0) ** 2).sum(), 1 - (P.T**2 / P.sum(axis=1)).sum()
    close(result.tau, (blind - informed) / blind)
    close(result.columns.masses, P.sum(axis=0))


@quiet
@given(tables(), alphas, betas, st.booleans())
def test_distances_and_inertias_are_the_papers(N, alpha, beta, centered):
    r, c = N.sum(axis=1) / N.sum(), N.sum(axis=0) / N.sum()
    x = N / stats.contingency.expected_freq(N)
    points = (x**alpha - 1 if alpha else np.log(x)) * c**beta
    delta2, scale = squared_distances(points), (alpha or 1) ** 2
    v, phi2 = r @ delta2 @ r / 2, r @ (points**2).sum(axis=1)
    close(ct.row_distances(N, alpha, beta) ** 2, delta2)
    close(
        [ct.geometric_variability(N, alpha, beta), ct.phi_squared(N, alpha, beta)],
        [v, phi2],
    )

    result = ct.parametric_ca(N, alpha, beta, centered=centered)
    close(squared_distances(result.rows.principal) * scale, delta2)
    close(result.inertias.sum() * scale, v if centered else phi2)
    close(result.columns.contributions.sum(), np.ones(len(result.inertias)))
    close(result.project_rows(N), result.rows.principal)
    close(result.project_columns(N), result.columns.principal)
    close(result.reconstruct(), N, 1e-6)


@quiet
@given(tables(0))
def test_alpha_one_and_beta_a_half_is_ca(N):
    plain = ct.ca(N)
    for result in (ct.parametric_ca(N, 1), ct.gna(N, lambda x: x)):
        close(result.singular_values, plain.singular_values)
        close(*(m.rows.principal @ m.columns.standard.T for m in (result, plain)))
    close(
        ct.parametric_test(N, 1).statistic, stats.chi2_contingency(N, False).statistic
    )
    E = stats.contingency.expected_freq(N)
    close(ct.parametric_test(N, 0.5).statistic, 4 * ((N**0.5 - E**0.5) ** 2).sum())


@pytest.mark.parametrize("alpha", [1e-9, 1e-13, 1e-300])
def test_accurate_as_alpha_vanishes(alpha):
    close(
        ct.parametric_ca(HAIR, alpha).rows.principal,
        ct.log_ratio_ca(HAIR).rows.principal,
    )
    close(*(ct.parametric_test(HAIR, a).statistic for a in (alpha, 0)))


@quiet
@pytest.mark.parametrize("alpha", [0, 0.5, 2])
def test_independence_has_no_axes(alpha):
    assert ct.parametric_ca(
        np.outer([1, 2, 4], [2, 3, 7]), alpha, centered=False
    ).inertias.empty


def test_a_zero_at_alpha_zero_names_the_cell_and_the_cure():
    table = ct.datasets.asbestos()
    for call in (
        ct.log_ratio_ca,
        lambda t: ct.parametric_test(t, 0),
        lambda t: ct.phi_squared(t, 0, 1),
    ):
        with pytest.raises(ct.TableError, match="row '0-9', column 'Grade 2'.*add="):
            call(table)
    added = ct.log_ratio_ca(table, add=0.5)
    assert "0.5 added" in added.method
    close(added.inertias, ct.log_ratio_ca(table + 0.5).inertias)
    close(added.project_rows(table), added.rows.principal)
    close(ct.hellinger_ca(table).reconstruct(), table)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: ct.parametric_ca(T, -1), "alpha=-1"),
        (lambda: ct.parametric_ca(T, 1, np.nan), "beta=nan"),
        (lambda: ct.parametric_ca(T, 5000), "overflows"),
        (lambda: ct.log_ratio_ca(T, add=-1), "add=-1"),
        (lambda: ct.gna(T, lambda x: 1), "increasing"),
        (lambda: ct.gna(T, lambda x: -x), "increasing"),
        (lambda: ct.gna(T - 5, math.log), "row 'a', column 'y'"),
        (lambda: ct.gna(T, np.sqrt).reconstruct(), "inverse"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ct.TableError, match=message):
        call()
