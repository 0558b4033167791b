"""The family's distances, its two measures of association, and its test.

The distances and measures follow the paper, which does not divide by α. A map's
distances are these over α, and its inertia is these over α². At α = 0 both use
the logarithm, and are equal.
"""

import numpy as np
import pandas as pd
import scipy

from ctlearn._results import TestResult
from ctlearn.independence import chi2_sf, degrees_of_freedom, warn_of_doubtful_counts
from ctlearn.maps.ratios import BoxCox, check_number, ratios, with_constant
from ctlearn.maps.simple import margins
from ctlearn.tables.gate import TableLike
from ctlearn.tables.limits import check_cells


def row_distances(
    table: TableLike, alpha: float = 1, beta: float = 0.5, *, add: float = 0
) -> pd.DataFrame:
    r"""Return the distance δ between every two rows.

    .. math:: \delta_{ii'}^2 = \sum_j \left[\Big(\frac{p_{ij}}{r_i c_j}\Big)^\alpha -
              \Big(\frac{p_{i'j}}{r_{i'} c_j}\Big)^\alpha\right]^2 c_j^{2\beta}

    Parameters
    ----------
    table, alpha, beta, add
        As in `parametric_ca`. The defaults give the chi-square distance.

    Returns
    -------
    DataFrame
        Not squared. The distances in `parametric_ca`'s map are δ/α, or δ at α = 0.

    Examples
    --------
    >>> ct.row_distances(ct.datasets.hair_eye()).loc["Black"].round(3).tolist()
    [0.0, 0.446, 0.654, 1.348]
    """
    points, r = _points(table, alpha, beta, add)
    check_cells(len(r), len(r))
    return pd.DataFrame(scipy.spatial.distance.cdist(points, points), r.index, r.index)


def phi_squared(
    table: TableLike, alpha: float, beta: float, *, add: float = 0
) -> float:
    r"""Measure how far the rows lie from independence.

    .. math:: \phi^2(\alpha, \beta) = \sum_{ij} \left[\Big(\frac{p_{ij}}{r_i c_j}
              \Big)^\alpha - 1\right]^2 r_i c_j^{2\beta}

    Parameters
    ----------
    table, alpha, beta, add
        As in `parametric_ca`. At α = 0 the bracket is the logarithm of the ratio.

    Returns
    -------
    float
        α² times the inertia of the uncentred map; at α = 0, that inertia.

    Examples
    --------
    >>> round(ct.phi_squared(ct.datasets.hair_eye(), 1, 0.5), 4)  # X²/n
    0.2336
    """
    points, r = _points(table, alpha, beta, add)
    return float(r @ (points**2).sum(axis=1))


def geometric_variability(
    table: TableLike, alpha: float, beta: float, *, add: float = 0
) -> float:
    r"""Measure how far the rows lie from each other.

    .. math:: v = \tfrac12 \sum_{ii'} r_i r_{i'} \, \delta_{ii'}^2

    Parameters
    ----------
    table, alpha, beta, add
        As in `parametric_ca`.

    Returns
    -------
    float
        α² times the inertia of the centred map; at α = 0, that inertia.

    Examples
    --------
    >>> round(ct.geometric_variability(ct.datasets.hair_eye(), 0.5, 0.5), 4)
    0.0667
    """
    points, r = _points(table, alpha, beta, add)
    # Half the mean squared distance between points is the variance, in linear time.
    return float(r @ ((points - r.to_numpy() @ points) ** 2).sum(axis=1))


def parametric_test(table: TableLike, alpha: float, *, add: float = 0) -> TestResult:
    r"""Test independence with any member of the family.

    .. math:: \frac{n}{\alpha^2}\,\phi^2(\alpha, \tfrac12) \to \chi^2_{(I-1)(J-1)}

    Parameters
    ----------
    table, alpha, add
        As in `parametric_ca`. α = 1 is Pearson's test and α = ½ is Freeman and
        Tukey's. The farther α is from 1, the larger the counts must be.

    Returns
    -------
    TestResult

    Examples
    --------
    >>> ct.parametric_test(ct.datasets.abortion(), 1)
    Parametric test, α = 1
    statistic = 40.1747, df = 6, p = 4.209e-07
    """
    counts, remark = with_constant(table, add)
    N, R = counts.values, BoxCox(alpha)(ratios(counts))
    warn_of_doubtful_counts(counts._replace(values=(N - add).round(9)))
    statistic = float(N.sum(axis=1) @ R**2 @ N.sum(axis=0) / N.sum())
    df = degrees_of_freedom(N)
    return TestResult(
        statistic=statistic,
        df=df,
        pvalue=chi2_sf(statistic, df),
        method=f"Parametric test, α = {alpha:g}{remark}",
    )


def _points(
    table: TableLike, alpha: float, beta: float, add: float
) -> tuple[np.ndarray, pd.Series]:
    """Place the rows so that independence is the origin and δ is plain distance."""
    counts, _ = with_constant(table, add)
    _, _, plain = margins(counts)
    unscaled = BoxCox(alpha)(ratios(counts)) * (alpha or 1)
    return unscaled * plain.c ** check_number("beta", beta, -20, 20), pd.Series(
        plain.r, counts.rows
    )
