"""Ordered columns: Taguchi's statistic, and the maps that decompose it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ctlearn._results import TestResult
from ctlearn.independence import warn_of_doubtful_counts
from ctlearn.maps.result import Map, Model, Points
from ctlearn.maps.simple import Correspondence, margins, profiles
from ctlearn.maps.svd import Weights, weighted_svd
from ctlearn.tables.errors import TableError, listing, require_choice
from ctlearn.tables.gate import Counts, TableLike, checked
from ctlearn.tables.limits import check_cells
from ctlearn.weighted_chi2 import weighted_chi2_sf

CutWeights = str | Sequence[float]


@dataclass(frozen=True, eq=False)
class Cumulative(Model):
    """Q holds each row's running shares, less those of the whole table."""

    table: Correspondence
    row_labels: pd.Index
    column_labels: pd.Index
    double: bool
    name: str = ""

    def columns(self, points: Points) -> pd.Index:
        """Return the table's columns: the points are the cuts between them."""
        return self.column_labels

    def new_rows(self, new: Counts) -> np.ndarray:
        """Accumulate each row's profile."""
        if self.double:
            raise TableError(
                "In a doubly cumulative map each point depends on all the rows before "
                "it, so a new row has no place. Use double=False."
            )
        return (profiles(new.values) - self.table.c).cumsum(axis=1)[:, :-1]

    def new_columns(self, new: Counts) -> np.ndarray:
        """Refuse: a column is not a point here."""
        raise TableError(
            "The column points of a cumulative map are the cuts between columns, so a "
            "new column has no place. Put it in the table, in its order."
        )

    def counts(self, Q: pd.DataFrame) -> pd.DataFrame:
        """Undo the running totals by taking differences."""
        r, c = self.table.r, self.table.c
        gaps = np.diff(Q.to_numpy() * r[:, None], axis=1, prepend=0, append=0)
        if self.double:
            gaps = np.diff(gaps, axis=0, prepend=0)
        N = self.table.n * (np.outer(r, c) + gaps)
        return pd.DataFrame(N, self.row_labels, self.column_labels)


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class TaguchiResult(TestResult):
    """Taguchi's test. Its null law is not a plain chi-square, so `df` is None.

    Attributes
    ----------
    terms : Series
        What each cut adds to the statistic.
    weights : array
        The weights of the null law, Σ ω χ²₁.
    """

    terms: pd.Series
    weights: np.ndarray


def cumulative_ca(
    table: TableLike, *, weights: CutWeights = "inverse-variance", double: bool = False
) -> Map:
    r"""Map a table whose columns are ordered, by their running totals.

    .. math:: \mathbf{D}_r^{-1/2}\,\mathbf{L}\,(\mathbf{P} - \mathbf{r}\mathbf{c}^\top)
              \,\mathbf{M}^\top \mathbf{W}^{1/2}
              = \mathbf{U}\boldsymbol{\Lambda}\mathbf{V}^\top

    **M** accumulates across the columns, in the table's own order. **L** is the
    identity or, if `double`, accumulates down the rows. With neither, and weights
    :math:`1/c_j`, the formula is `ca`.

    Parameters
    ----------
    table : DataFrame, array or nested lists
    weights : "inverse-variance", "uniform" or numbers
        One for each of the J − 1 cuts: :math:`1/(d_j(1 - d_j))`, where :math:`d_j` is
        the share up to the cut; or 1/J; or your own.
    double : bool
        Whether the rows are ordered too. The last row is then at the origin.

    Returns
    -------
    Map
        The column points are the cuts. Unless `double`, n times the total inertia is
        Taguchi's statistic.

    Examples
    --------
    >>> ct.cumulative_ca(ct.datasets.mental_health()).columns.masses.index.tolist()
    ['≤ well', '≤ mild', '≤ moderate']
    """
    counts = checked(table)
    r, c, plain = margins(counts)
    w = _cut_weights(c, weights)
    gaps = (counts.values / plain.n - np.outer(plain.r, plain.c)).cumsum(axis=1)[:, :-1]
    if double:
        gaps, r = gaps.cumsum(axis=0), Weights(r.values, _up_to(r.labels))
    kind = "Doubly cumulative" if double else "Cumulative"
    name = f"{kind} analysis, {_describe(weights)}"
    model = Cumulative(plain, counts.rows, counts.columns, double, name)
    return weighted_svd(
        gaps / plain.r[:, None],
        r,
        Weights(w.to_numpy(), w.index),
        model,
        scale=w.sum() ** 0.5,
    )


def taguchi_test(
    table: TableLike, *, weights: CutWeights = "inverse-variance"
) -> TaguchiResult:
    r"""Test independence against a shift along the order of the columns.

    .. math:: T = n \sum_{j<J} w_j \sum_i r_i
              \Big(\frac{p_{i1} + \dots + p_{ij}}{r_i} - d_j\Big)^2

    Its null law is :math:`\sum \omega \chi^2_1`, where the ω are the eigenvalues of
    :math:`\sqrt{w_j w_k}\,(\min(d_j, d_k) - d_j d_k)`, each I − 1 times.

    Parameters
    ----------
    table, weights
        As in `cumulative_ca`.

    Returns
    -------
    TaguchiResult

    Examples
    --------
    >>> ct.taguchi_test(ct.datasets.mental_health())
    Taguchi's test, inverse-variance weights
    statistic = 78.5146, p = 3.609e-07
    """
    counts = checked(table)
    warn_of_doubtful_counts(counts)
    (I, J), (_, c, plain) = counts.values.shape, margins(counts)
    check_cells(J, J)
    w, d = _cut_weights(c, weights), plain.c.cumsum()[:-1]
    gaps = profiles(counts.values).cumsum(axis=1)[:, :-1] - d
    terms = (plain.n * w * (plain.r @ gaps**2)).rename("term")
    covariance = (np.minimum.outer(d, d) - np.outer(d, d)) * np.sqrt(np.outer(w, w))
    omega = np.linalg.eigvalsh(covariance)[::-1].clip(0).repeat(I - 1)
    return TaguchiResult(
        statistic=float(terms.sum()),
        df=None,
        pvalue=weighted_chi2_sf(terms.sum(), omega),
        method=f"Taguchi's test, {_describe(weights)}",
        terms=terms,
        weights=omega,
    )


def _cut_weights(c: Weights, weights: CutWeights) -> pd.Series:
    d, cuts = c.values.cumsum()[:-1], _up_to(c.labels[:-1])
    if isinstance(weights, str):
        require_choice("weights", weights, ["inverse-variance", "uniform"])
        chosen = 1 / len(c.values) if weights == "uniform" else 1 / (d * (1 - d))
        return pd.Series(chosen, cuts, name="weight")
    given = np.asarray(weights)
    if (
        given.shape != d.shape
        or given.dtype.kind not in "iuf"
        or not (np.isfinite(given) & (given > 0)).all()
    ):
        raise TableError(
            f"weights={weights!r} must be {len(d)} positive numbers, one for each cut "
            f"({listing(cuts)})."
        )
    return pd.Series(given, cuts, dtype=float, name="weight")


def _up_to(labels: pd.Index) -> pd.Index:
    return pd.Index([f"≤ {label}" for label in labels], name=labels.name)


def _describe(weights: CutWeights) -> str:
    return f"{weights if isinstance(weights, str) else 'given'} weights"
