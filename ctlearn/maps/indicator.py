"""Hill's first-order analysis: a two-way table as two indicator variables."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ctlearn.maps.burt import Variables
from ctlearn.maps.multiple import MultipleMap, from_variables
from ctlearn.tables.gate import TableLike, checked
from ctlearn.tables.limits import check_cells


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class FirstOrderMap(MultipleMap):
    """A `Map` of the indicator matrix, with Zwick and Cramer's names for its parts."""

    @property
    def eigenvalues(self) -> pd.Series:
        """The non-zero eigenvalues, largest first. Number 0 is the trivial 1."""
        values = pd.Series([1.0, *self.inertias], name="eigenvalue")
        return values.rename_axis("axis")

    @property
    def scores(self) -> pd.DataFrame:
        """The categories' standard coordinates: the table's rows, then its columns."""
        return self.columns.standard

    @property
    def respondent_scores(self) -> pd.DataFrame:
        """The standard coordinates shared by everybody in a cell."""
        return self.rows.standard


def first_order(table: TableLike) -> FirstOrderMap:
    r"""Analyse the n × (I + J) indicator matrix of a table, without building it.

    Each squared canonical correlation θ gives two eigenvalues,

    .. math:: (1 \pm \sqrt\theta)/2 ,

    and the other non-trivial ones are ½.

    Parameters
    ----------
    table : DataFrame, array or nested lists

    Returns
    -------
    FirstOrderMap
        A `Map` that also has `eigenvalues`, `scores` and `respondent_scores`.

    Examples
    --------
    >>> ct.first_order(ct.datasets.abortion()).eigenvalues.round(2).tolist()
    [1.0, 0.63, 0.54, 0.5, 0.46, 0.37]
    """
    N, rows, columns = checked(table)
    check_cells(sum(N.shape), sum(N.shape))
    names = [rows.name, columns.name]
    if None in names or names[0] == names[1]:
        names = ["row", "column"]
    levels = [
        x.to_flat_index().rename(name)
        for x, name in zip((rows, columns), names, strict=True)
    ]
    codes = list(np.nonzero(N))
    active, none = Variables(codes, levels, N[N > 0]), Variables([], [], None)
    cells = pd.MultiIndex(levels, codes, names=names)
    return FirstOrderMap(**vars(from_variables(active, none, cells, "indicator", None)))
