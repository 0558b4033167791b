"""Correspondence analysis of a two-way table."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy

from ctlearn.maps.few_axes import sparse_svd
from ctlearn.maps.result import Map, Model
from ctlearn.maps.svd import Weights, assemble, check_components, weighted_svd
from ctlearn.tables.errors import TableError
from ctlearn.tables.gate import Counts, TableLike, checked
from ctlearn.tables.limits import MAX_DENSE_CELLS, check_cells
from ctlearn.tables.sparse import checked_sparse, is_sparse


@dataclass(frozen=True, eq=False)
class Correspondence(Model):
    """Q holds each count over its expected count, less 1."""

    n: float
    r: np.ndarray
    c: np.ndarray

    name = "Correspondence analysis"

    def new_rows(self, new: Counts) -> np.ndarray:
        """Compare each row's profile with the average row profile."""
        return profiles(new.values) / self.c - 1

    def new_columns(self, new: Counts) -> np.ndarray:
        """Compare each column's profile with the average column profile."""
        return profiles(new.values) / self.r - 1

    def counts(self, Q: pd.DataFrame) -> pd.DataFrame:
        """Apply the reconstitution formula."""
        return self.n * np.outer(self.r, self.c) * (1 + Q)


def ca(table: TableLike, n_components: int | None = None) -> Map:
    r"""Map the rows and columns of a table by correspondence analysis.

    .. math:: \mathbf{D}_r^{-1/2} (\mathbf{P} - \mathbf{r}\mathbf{c}^\top)
              \mathbf{D}_c^{-1/2} = \mathbf{U}\boldsymbol{\Lambda}\mathbf{V}^\top

    The total inertia is Pearson's :math:`X^2 / n`.

    Parameters
    ----------
    table : DataFrame, array, nested lists or scipy.sparse matrix
        A large sparse matrix stays sparse, provided that few axes are asked for.
    n_components : int, optional
        The most axes to keep. By default, all that are not zero.

    Returns
    -------
    Map

    Examples
    --------
    >>> ct.ca(ct.datasets.hair_eye())
    Correspondence analysis
    total inertia = 0.2336, axes = 3
    <BLANKLINE>
    Axes
          singular value  inertia  explained  cumulative
    axis
    1             0.4569   0.2088     0.8937      0.8937
    2             0.1491   0.0222     0.0951      0.9889
    3             0.0510   0.0026     0.0111      1.0000
    """
    if is_sparse(table):
        return _sparse_ca(checked_sparse(table), n_components)
    return dense_ca(checked(table), n_components)


def dense_ca(counts: Counts, n_components: int | None = None) -> Map:
    """Analyse a table that has passed the gate."""
    r, c, model = margins(counts)
    Q = counts.values / (model.n * model.c)
    Q /= model.r[:, None]
    Q -= 1
    return weighted_svd(Q, r, c, model, n_components)


def profiles(N: np.ndarray) -> np.ndarray:
    """Divide each row by its total."""
    return N / N.sum(axis=-1, keepdims=True)


def margins(counts: Counts) -> tuple[Weights, Weights, Correspondence]:
    """Return the labelled masses of the rows and columns, and the model they make."""
    row_totals, column_totals = counts.values.sum(axis=1), counts.values.sum(axis=0)
    n = row_totals.sum()
    model = Correspondence(n, row_totals / n, column_totals / n)
    return Weights(model.r, counts.rows), Weights(model.c, counts.columns), model


def _sparse_ca(counts: Counts, k: int | None) -> Map:
    check_components(k)
    I, J = counts.values.shape
    if k is None or k >= min(I, J) - 1 or I * J <= 10_000:
        if I * J > MAX_DENSE_CELLS:
            raise TableError(
                f"All the axes of a {I:,} × {J:,} table would not fit in memory. "
                "Ask for a few, with n_components=2 for instance."
            )
        return dense_ca(counts._replace(values=counts.values.toarray()), k)
    check_cells(I + J, k)

    # S = F − √r √c′ is dense, so it is never built: only its products are needed.
    r, c, model = margins(counts)
    root_r, root_c = np.sqrt(model.r), np.sqrt(model.c)
    F = counts.values / model.n
    F.data /= np.repeat(root_r, np.diff(F.indptr)) * root_c[F.indices]
    squares = F.power(2)
    row_inertias = np.maximum(squares.sum(axis=1) - model.r, 0)
    column_inertias = np.maximum(squares.sum(axis=0) - model.c, 0)
    if F.nnz == I * J and row_inertias.sum() < 1e-6:
        # Nearly independent, so those differences are mostly rounding. Such a
        # table has no empty cell, and costs no more as a dense one.
        return dense_ca(counts._replace(values=counts.values.toarray()), k)
    S = scipy.sparse.linalg.LinearOperator(
        (I, J),
        matvec=lambda v: F @ v.ravel() - root_r * (root_c * v.ravel()).sum(),
        rmatvec=lambda u: F.T @ u.ravel() - root_c * (root_r * u.ravel()).sum(),
        dtype=float,
    )
    return assemble(sparse_svd(S, k), r, c, row_inertias, column_inertias, model)
