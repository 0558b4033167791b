"""The chi-square test as a MANOVA and as a canonical correlation analysis.

Each route is computed on its own, and none calls `chi_square` or `ca`, so their
agreement is a real check. All work from the counts: the sums of squares of an
indicator variable need no row per respondent.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from ctlearn._axes import axis_index, axis_signs
from ctlearn._results import TestResult
from ctlearn.independence import chi2_sf, degrees_of_freedom, warn_of_doubtful_counts
from ctlearn.tables.errors import require_choice
from ctlearn.tables.gate import Counts, TableLike, checked
from ctlearn.tables.limits import check_cells

_ZERO = 1e-13  # an eigenvalue below this is rounding noise


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class ManovaResult(TestResult):
    """A MANOVA of indicator variables. Its `statistic` is n × Pillai's trace.

    Attributes
    ----------
    H : DataFrame
        Between-group sums of squares and cross-products of the indicators of every
        response but the last.
    T : DataFrame
        Their total sums of squares and cross-products.
    eigenvalues : Series
        The non-zero eigenvalues of T⁻¹H, largest first.
    pillai : float
        The trace of T⁻¹H.
    scores : DataFrame
        A column per discriminant function. The last response scores 0, and the
        respondents' scores have variance 1.
    """

    H: pd.DataFrame
    T: pd.DataFrame
    eigenvalues: pd.Series
    pillai: float
    scores: pd.DataFrame

    def _figures(self) -> dict[str, object]:
        return {"Pillai's trace": round(self.pillai, 12)} | super()._figures()

    def _tables(self) -> dict[str, pd.DataFrame]:
        return {"Discriminant scores": self.scores} if self.scores.size else {}


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class CanonicalResult(TestResult):
    """A canonical analysis. Its `statistic` is n × the sum of squared correlations.

    Attributes
    ----------
    correlations : Series
        The non-zero canonical correlations, largest first.
    row_scores : DataFrame
        The optimal scores, a column per axis, with mean 0 and variance 1 over
        the respondents.
    column_scores : DataFrame
        Likewise.
    """

    correlations: pd.Series
    row_scores: pd.DataFrame
    column_scores: pd.DataFrame

    def _tables(self) -> dict[str, pd.DataFrame]:
        if self.correlations.empty:
            return {}
        return {
            "Canonical correlations": self.correlations.to_frame().T,
            "Row scores": self.row_scores,
            "Column scores": self.column_scores,
        }


def manova(table: TableLike, *, responses: str = "rows") -> ManovaResult:
    r"""Compare groups on the indicator variables of their responses.

    .. math:: \mathbf{H}\mathbf{w} = \theta\,\mathbf{T}\mathbf{w}, \qquad
              X^2 = n \operatorname{tr}(\mathbf{T}^{-1}\mathbf{H})

    Parameters
    ----------
    table : DataFrame, array or nested lists
    responses : {"rows", "columns"}
        Which side holds the responses. The other holds the groups.

    Returns
    -------
    ManovaResult

    Examples
    --------
    >>> result = ct.manova(ct.datasets.abortion())
    >>> print(f"{result.pillai:.4f} {result.statistic:.2f}")
    0.0803 40.17
    """
    require_choice("responses", responses, ["rows", "columns"])
    counts = _checked(table)
    N, labels = counts.values, counts.rows
    if responses == "columns":
        N, labels = N.T, counts.columns
    n, sizes, r = N.sum(), N.sum(axis=0), N.sum(axis=1) / N.sum()

    deviations = N[:-1] / sizes - r[:-1, None]  # group means less the grand mean
    H = (deviations * sizes) @ deviations.T
    T = n * _indicator_covariance(r)
    pillai = float(np.trace(np.linalg.solve(T, H)))
    theta, u = _largest_first(scipy.linalg.eigh(H, T), N)

    scores = _with_last_zero(u * np.sqrt(n))
    scores *= axis_signs(scores - r @ scores)
    axes, df = axis_index(len(theta)), degrees_of_freedom(N)
    return ManovaResult(
        statistic=float(n * pillai),
        df=df,
        pvalue=chi2_sf(n * pillai, df),
        method="MANOVA of indicator variables",
        H=pd.DataFrame(H, labels[:-1], labels[:-1]),
        T=pd.DataFrame(T, labels[:-1], labels[:-1]),
        eigenvalues=pd.Series(theta, axes, name="eigenvalue"),
        pillai=pillai,
        scores=pd.DataFrame(scores + 0.0, labels, axes),
    )


def canonical(table: TableLike, *, method: str = "indicators") -> CanonicalResult:
    r"""Find the row and column scores that correlate most strongly.

    With ``method="indicators"``, from the correlations of the indicators of the
    rows (y) and of the columns (x):

    .. math:: \mathbf{R}_{yx}\mathbf{R}_{xx}^{-1}\mathbf{R}_{xy}\,\mathbf{w}
              = \theta\,\mathbf{R}_{yy}\mathbf{w}

    With ``method="kendall-stuart"``, from the table itself:

    .. math:: \mathbf{F}\mathbf{F}^\top\mathbf{u} = \theta\,\mathbf{u}, \qquad
              f_{ij} = n_{ij} / \sqrt{n_{i+} n_{+j}}

    Parameters
    ----------
    table : DataFrame, array or nested lists
    method : {"indicators", "kendall-stuart"}
        Two routes to the same result.

    Returns
    -------
    CanonicalResult

    Examples
    --------
    >>> ct.canonical(ct.datasets.abortion()).correlations.round(4).tolist()
    [0.2694, 0.0883]
    """
    routes = {"indicators": _by_indicators, "kendall-stuart": _by_kendall_stuart}
    require_choice("method", method, routes)
    counts = _checked(table)
    N, n = counts.values, counts.values.sum()
    theta, a = routes[method](N / n)

    r = N.sum(axis=1) / n
    a = a - r @ a
    a = a / np.sqrt(r @ a**2)
    a *= axis_signs(a)
    # A column's best score is the mean row score of its respondents, rescaled.
    b = (N / N.sum(axis=0)).T @ a / np.sqrt(theta)

    axes, df = axis_index(len(theta)), degrees_of_freedom(N)
    statistic = float(n * theta.sum())
    return CanonicalResult(
        statistic=statistic,
        df=df,
        pvalue=chi2_sf(statistic, df),
        method=f"Canonical analysis ({method})",
        correlations=pd.Series(np.sqrt(theta), axes, name="correlation"),
        row_scores=pd.DataFrame(a, counts.rows, axes),
        column_scores=pd.DataFrame(b, counts.columns, axes),
    )


def indicator_correlations(P: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return R_yy, R_yx and R_xx for all but the last row (y) and column (x)."""
    r, c = P.sum(axis=1), P.sum(axis=0)
    sy, sx = np.sqrt(r * (1 - r))[:-1], np.sqrt(c * (1 - c))[:-1]
    return (
        _indicator_covariance(r) / np.outer(sy, sy),
        (P - np.outer(r, c))[:-1, :-1] / np.outer(sy, sx),
        _indicator_covariance(c) / np.outer(sx, sx),
    )


def _by_indicators(P: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    Ryy, Ryx, Rxx = indicator_correlations(P)
    left = Ryx @ np.linalg.solve(Rxx, Ryx.T)
    theta, u = _largest_first(scipy.linalg.eigh(left, Ryy), P)
    # u weights standardised indicators, so undo the standardising.
    r = P.sum(axis=1)[:-1, None]
    return theta, _with_last_zero(u / np.sqrt(r * (1 - r)))


def _by_kendall_stuart(P: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    root_r, root_c = np.sqrt(P.sum(axis=1)), np.sqrt(P.sum(axis=0))
    F = P / np.outer(root_r, root_c)
    # Subtract the trivial solution. Discarding "the eigenvalue 1" would go wrong
    # under perfect association, when there is more than one.
    theta, v = _largest_first(np.linalg.eigh(F @ F.T - np.outer(root_r, root_r)), P)
    return theta, v / root_r[:, None]


def _checked(table: TableLike) -> Counts:
    counts = checked(table)
    longer = max(counts.values.shape)
    check_cells(longer, longer)  # H, T and the correlation matrices are square
    warn_of_doubtful_counts(counts)
    return counts


def _indicator_covariance(shares: np.ndarray) -> np.ndarray:
    return (np.diag(shares) - np.outer(shares, shares))[:-1, :-1]


def _largest_first(
    solution: tuple[np.ndarray, np.ndarray], table: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    values, vectors = solution
    keep = np.flatnonzero(values > _ZERO)[::-1][: min(table.shape) - 1]
    return values[keep], vectors[:, keep]


def _with_last_zero(scores: np.ndarray) -> np.ndarray:
    return np.vstack([scores, np.zeros(scores.shape[1])])
