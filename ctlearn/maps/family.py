"""Cuadras and Cuadras's family: transform the contingency ratios, then decompose."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ctlearn.maps.ratios import BoxCox, Increasing, check_number, ratios, with_constant
from ctlearn.maps.result import Map, Model
from ctlearn.maps.simple import Correspondence, margins, profiles
from ctlearn.maps.svd import weighted_svd
from ctlearn.tables.errors import TableError
from ctlearn.tables.gate import Counts, TableLike


@dataclass(frozen=True, eq=False)
class Family(Model):
    """Q is the transformed ratios, less their means, times c^(2β − 1).

    Under column weights c^(2 − 2β) this gives the paper's matrix, with D_c^β on the
    right, and its standard coordinates D_c^(β − 1) V.
    """

    table: Correspondence
    transform: BoxCox | Increasing
    beta: float
    add: float
    centered: bool
    double: bool
    row_means: np.ndarray
    column_means: np.ndarray
    name: str = ""

    def new_rows(self, new: Counts) -> np.ndarray:
        """Transform each row's ratios, and centre them as the table's were."""
        c = self.table.c
        R = self.transform(new.frame(profiles(new.values + self.add) / c))
        R = R - self.column_means
        return (R - self.double * (R @ c)[:, None]) * c ** (2 * self.beta - 1)

    def new_columns(self, new: Counts) -> np.ndarray:
        """Do the same for columns, each with the mass that its total implies."""
        r, N = self.table.r, new.values + self.add
        R = self.transform(new.frame(profiles(N) / r).T).T - self.row_means
        R = R - self.centered * (R @ r)[:, None]
        return R * (N.sum(axis=1)[:, None] / self.table.n) ** (2 * self.beta - 1)

    def counts(self, Q: pd.DataFrame) -> pd.DataFrame:
        """Put the means back, and undo the transformation."""
        if not isinstance(self.transform, BoxCox):
            raise TableError(
                "gna cannot rebuild counts, because it does not know the inverse of "
                "your function. parametric_ca can."
            )
        R = Q / self.table.c ** (2 * self.beta - 1) + self.column_means
        R += self.row_means[:, None]
        return self.table.counts(self.transform.inverse(R) - 1) - self.add


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class NonsymmetricMap(Map):
    """A `Map` that also has Goodman and Kruskal's `tau`."""

    tau: float

    def _figures(self) -> dict[str, object]:
        return super()._figures() | {"Goodman and Kruskal's τ": self.tau}


def parametric_ca(
    table: TableLike,
    alpha: float,
    beta: float = 0.5,
    *,
    centered: bool = True,
    add: float = 0,
) -> Map:
    r"""Map a table after a Box–Cox transformation of its contingency ratios.

    .. math:: \mathbf{D}_r^{1/2} (\mathbf{I} - \gamma\mathbf{1}\mathbf{r}^\top)
              \left[\frac{(p_{ij}/r_i c_j)^\alpha - 1}{\alpha}\right]
              \mathbf{D}_c^\beta = \mathbf{U}\boldsymbol{\Lambda}\mathbf{V}^\top

    Parameters
    ----------
    table : DataFrame, array or nested lists
    alpha : float
        The power, 0 or more. At 0 the transformation is the logarithm.
    beta : float
        The power of the column masses.
    centered : bool
        Whether to subtract the weighted mean row (γ = 1).
    add : float
        A constant to add to every count. At α = 0, a table with a zero needs one.

    Returns
    -------
    Map
        `reconstruct` gives 0 for a cell whose approximation has no inverse.

    Examples
    --------
    >>> ct.parametric_ca(ct.datasets.hair_eye(), 0.25, 0.75).singular_values.round(4)
    axis
    1    0.4186
    2    0.0796
    3    0.0409
    dtype: float64
    """
    transform, beta = BoxCox(alpha), check_number("beta", beta, -20, 20)
    name = f"Parametric analysis, α = {alpha:g}, β = {beta:g}" + ", uncentred" * (
        not centered
    )
    return _decompose(table, name, transform, beta, add=add, centered=bool(centered))


def gna(table: TableLike, transform: Callable[[Any], Any]) -> Map:
    r"""Map a table by Goodman's generalised non-independence analysis.

    .. math:: \mathbf{D}_r^{1/2} (\mathbf{I} - \mathbf{1}\mathbf{r}^\top)
              \left[R(p_{ij}/r_i c_j)\right] \mathbf{D}_c^{1/2}
              = \mathbf{U}\boldsymbol{\Lambda}\mathbf{V}^\top

    Parameters
    ----------
    table : DataFrame, array or nested lists
    transform : function
        *R*, which must be increasing and finite over the table's ratios.

    Returns
    -------
    Map

    Examples
    --------
    >>> print(f"{ct.gna(ct.datasets.hair_eye(), lambda x: x).total_inertia:.4f}")  # CA
    0.2336
    """
    return _decompose(
        table, "Generalised non-independence analysis", Increasing(transform)
    )


def hellinger_ca(table: TableLike) -> Map:
    r"""Map the square roots of the row profiles: `parametric_ca` at α = β = ½.

    .. math:: \delta_{ii'}^2 = \sum_j \left(\sqrt{p_{ij}/r_i} -
              \sqrt{p_{i'j}/r_{i'}}\right)^2

    Parameters
    ----------
    table : DataFrame, array or nested lists

    Returns
    -------
    Map
        Distances between rows are 2δ, because the Box–Cox form divides by α.

    Examples
    --------
    >>> print(f"{ct.hellinger_ca(ct.datasets.hair_eye()).singular_values[1]:.4f}")
    0.4957
    """
    return _decompose(table, "Hellinger analysis", BoxCox(0.5))


def log_ratio_ca(
    table: TableLike, *, double_centered: bool = False, add: float = 0
) -> Map:
    r"""Map :math:`\ln(p_{ij}/r_i c_j)`: `parametric_ca` at α = 0 and β = ½.

    Parameters
    ----------
    table : DataFrame, array or nested lists
    double_centered : bool
        Cuadras and Cuadras subtract only the mean row. The usual weighted log-ratio
        analysis subtracts the mean column too, and so depends only on odds ratios
        and the masses.
    add : float
        A constant to add to every count. A table with a zero needs one.

    Returns
    -------
    Map

    Examples
    --------
    >>> result = ct.log_ratio_ca(ct.datasets.hair_eye(), double_centered=True)
    >>> print(f"{result.singular_values[1]:.4f}")
    0.5892
    """
    name = "Log-ratio analysis" + ", double-centred" * bool(double_centered)
    return _decompose(table, name, BoxCox(0), add=add, double=bool(double_centered))


def nonsymmetric_ca(table: TableLike) -> NonsymmetricMap:
    r"""Map how the rows predict the columns: `parametric_ca` at α = β = 1.

    .. math:: \tau = \frac{\sum_{ij} r_i (p_{ij}/r_i - c_j)^2}{1 - \sum_j c_j^2}

    Parameters
    ----------
    table : DataFrame, array or nested lists
        Transpose it to have the columns predict the rows.

    Returns
    -------
    Map
        Its total inertia is the numerator above, and its `tau` the whole fraction.

    Examples
    --------
    >>> print(f"{ct.nonsymmetric_ca(ct.datasets.hair_eye()).tau:.4f}")
    0.1136
    """
    result = _decompose(table, "Non-symmetric correspondence analysis", BoxCox(1), 1.0)
    tau = result.total_inertia / (1 - (result.columns.masses**2).sum())
    return NonsymmetricMap(**vars(result), tau=float(tau))


def _decompose(
    table: TableLike,
    name: str,
    transform: BoxCox | Increasing,
    beta: float = 0.5,
    *,
    add: float = 0,
    centered: bool = True,
    double: bool = False,
) -> Map:
    counts, remark = with_constant(table, add)
    r, c, plain = margins(counts)
    R = transform(ratios(counts))
    column_means = centered * (plain.r @ R)
    row_means = double * ((R - column_means) @ plain.c)
    Q = (R - column_means - row_means[:, None]) * plain.c ** (2 * beta - 1)

    model = Family(
        plain,
        transform,
        beta,
        add,
        centered,
        double,
        row_means,
        column_means,
        name + remark,
    )
    scale = float(np.linalg.norm(plain.c**beta)) * max(abs(R).max(), 1)
    result = weighted_svd(
        Q, r, c._replace(values=plain.c ** (2 - 2 * beta)), model, scale=scale
    )
    return replace(result, columns=replace(result.columns, _masses=plain.c))
