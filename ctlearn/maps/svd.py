"""The one weighted SVD behind every map.

A method supplies a matrix Q, row weights r and column weights w. Then

    S = D_r^½ Q D_w^½ = U Λ V′,

the standard coordinates are D_r^-½ U and D_w^-½ V, and multiplying them by Λ gives
the principal coordinates. The methods differ only in Q and the weights.
"""

from numbers import Integral
from typing import NamedTuple

import numpy as np
import pandas as pd

from ctlearn._axes import axis_signs
from ctlearn.maps.few_axes import Triplet, tall_svd
from ctlearn.maps.result import Map, Model, Points
from ctlearn.tables.errors import TableError

NOISE = 1e-12  # a singular value this small, relative to the data, is zero


class Weights(NamedTuple):
    """The weights of the rows, or of the columns."""

    values: np.ndarray
    labels: pd.Index


def weighted_svd(
    Q: np.ndarray,
    r: Weights,
    w: Weights,
    model: Model,
    n_components: int | None = None,
    scale: float = 1.0,
) -> Map:
    """Decompose Q under the labelled row weights r and column weights w.

    `scale` is the size of the numbers that were subtracted to make S, which sets the
    size of its rounding noise.
    """
    check_components(n_components)
    S = Q * np.sqrt(w.values)
    S *= np.sqrt(r.values)[:, None]
    row_inertias = np.einsum("ij,ij->i", S, S)
    column_inertias = np.einsum("ij,ij->j", S, S)
    triplet = _svd(S, n_components)
    return assemble(triplet, r, w, row_inertias, column_inertias, model, scale)


def assemble(
    triplet: Triplet,
    r: Weights,
    w: Weights,
    row_inertias: np.ndarray,
    column_inertias: np.ndarray,
    model: Model,
    scale: float = 1.0,
) -> Map:
    """Turn the SVD of S, and its sums of squares by row and column, into a map."""
    U, values, V = triplet
    root_r, root_w = np.sqrt(r.values), np.sqrt(w.values)
    keep = values > NOISE * values.max(initial=scale)
    values = values[keep]
    A0, B0 = U[:, keep] / root_r[:, None], V[:, keep] / root_w[:, None]
    signs = axis_signs(A0)
    return Map(
        method=model.name,
        total_inertia=float(row_inertias.sum()) if len(values) else 0.0,
        columns=Points(
            w.labels, w.values, w.values, B0 * signs, values, column_inertias
        ),
        _rows=Points(r.labels, r.values, r.values, A0 * signs, values, row_inertias),
        _model=model,
    )


def check_components(n_components: int | None) -> None:
    """Refuse a number of axes that is not None or a positive whole number."""
    if n_components is not None and not (
        isinstance(n_components, Integral) and n_components >= 1
    ):
        raise TableError(
            f"n_components={n_components!r} must be a whole number, at least 1, "
            "or None for every axis."
        )


def _svd(S: np.ndarray, k: int | None) -> Triplet:
    if S.shape[0] < S.shape[1]:
        V, values, U = _svd(S.T, k)
        return U, values, V
    if k and 5 * k < S.shape[1] and S.size > 10_000 and (few := tall_svd(S, k)):
        return few
    U, values, Vt = np.linalg.svd(S, full_matrices=False)
    return U[:, :k], values[:k], Vt[:k].T
