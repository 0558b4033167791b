"""Multiple correspondence analysis, from the Burt matrix."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ctlearn._axes import axis_index
from ctlearn.maps.burt import Variables, read_variables
from ctlearn.maps.result import Map, Points
from ctlearn.maps.simple import dense_ca
from ctlearn.maps.svd import check_components
from ctlearn.tables.engines import foreign_frame
from ctlearn.tables.errors import (
    TableError,
    listing,
    require_choice,
    require_columns,
    warn,
)
from ctlearn.tables.gate import Counts
from ctlearn.tables.limits import check_cells
from ctlearn.tables.records import as_records, beside, select


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class MultipleMap(Map):
    """A `Map` whose columns are categories and whose rows are respondents.

    Attributes
    ----------
    variables : Series
        The variable to which each category belongs.
    benzecri : Series or None
        With adjusted inertias, Benzécri's shares: each inertia over the sum of the
        adjusted inertias. `explained` has Greenacre's.
    """

    variables: pd.Series
    benzecri: pd.Series | None
    _active: Variables
    _passive: Variables
    _records: pd.Index
    _mu: np.ndarray  # the inertias of the indicator matrix, on the axes kept

    @cached_property
    def rows(self) -> Points:
        """The respondents, one per record. They are worked out when first asked for."""
        check_cells(len(self._records), len(self._mu))
        weights = self._active.weights
        weights = np.ones(len(self._records)) if weights is None else weights
        masses, q = weights / weights.sum(), len(self._active.codes)
        standard, values = (
            self._respondents(self._active),
            self.singular_values.to_numpy(),
        )
        if self.method.endswith("(indicator)"):
            squared = self._active.means(1 / (q * self.columns._weights)) - 1
        else:  # these scalings define no distance for a respondent beyond the axes
            squared = ((standard * values) ** 2).sum(axis=1)
        return Points(self._records, masses, masses, standard, values, masses * squared)

    @property
    def supplementary(self) -> pd.DataFrame:
        """Principal coordinates of the supplementary variables' categories."""
        return self._categories(self._passive)

    def project_rows(self, table: Any) -> pd.DataFrame:
        """Place new respondents, given as records. An unknown level is an error."""
        records = as_records(
            table.to_frame().T if isinstance(table, pd.Series) else table
        )
        standard = self._respondents(self._active.like(records))
        return self._principal(standard, records.index)

    def project_columns(self, table: Any) -> pd.DataFrame:
        """Place further variables' categories, given a record for each respondent."""
        frame, index = as_records(table), pd.DataFrame(index=self._records)
        columns = {x: beside(index, frame[x], str(x)) for x in frame.columns}
        records = pd.DataFrame(columns)
        return self._categories(
            read_variables(records, list(columns), self._active.weights)
        )

    def reconstruct(self, k: int | None = None) -> pd.DataFrame:
        """Rebuild the Burt matrix from the first k axes."""
        if self.benzecri is not None:
            raise TableError(
                "The adjusted analysis leaves out the Burt matrix's diagonal blocks "
                "and its weak axes, so it cannot rebuild it. Use inertia='burt'."
            )
        B0 = self.columns.standard.iloc[:, : self._checked_rank(k)]
        return self._model.counts((B0 * self._mu[: B0.shape[1]]) @ B0.T)

    def _respondents(self, variables: Variables) -> np.ndarray:
        return variables.means(self.columns._standard) / np.sqrt(self._mu)

    def _categories(self, variables: Variables) -> pd.DataFrame:
        standard = np.empty((0, len(self._mu)))
        if variables.codes:
            N = variables.crossed_with(self._active)
            standard = (
                N / N.sum(axis=1, keepdims=True) @ self.columns._standard / self._mu
            )
        return self._principal(standard, variables.owners.index)

    def _principal(self, standard: np.ndarray, labels: pd.Index) -> pd.DataFrame:
        values = self.singular_values
        return pd.DataFrame(standard * values.to_numpy(), labels, values.index)

    def _tables(self) -> dict[str, pd.DataFrame]:
        tables = super()._tables()
        if tables and self.benzecri is not None:
            axes = tables["Axes"].rename(columns={"explained": "explained (Greenacre)"})
            tables["Axes"] = axes.assign(**{"Benzécri": self.benzecri})
        return tables


def mca(
    records: Any,
    *,
    count: Any = None,
    inertia: str = "adjusted",
    n_components: int | None = None,
    supplementary: Sequence[Hashable] = (),
) -> MultipleMap:
    r"""Map the categories of several variables at once.

    The three versions share their standard coordinates. If the indicator matrix of
    the *q* variables has the inertias :math:`\mu_k`, the Burt matrix has
    :math:`\mu_k^2`, and the adjusted inertias are

    .. math:: \Big(\frac{q}{q-1}\Big)^2 \Big(\mu_k - \frac1q\Big)^2,
              \qquad \mu_k > 1/q .

    Parameters
    ----------
    records : DataFrame
        A row per respondent and a column per variable. A missing answer is an
        error: drop the record, or make "missing" a level. With a Polars, DuckDB or
        Dask frame, the map's rows are the distinct answer patterns.
    count : label or sequence, optional
        How many respondents each record stands for.
    inertia : {"adjusted", "indicator", "burt"}
        The adjusted total is Greenacre's: the mean inertia of the two-way tables.
        Its cos² are shares of the adjusted axes alone.
    n_components : int, optional
    supplementary : sequence of labels
        Variables to place on the map without letting them shape it.

    Returns
    -------
    MultipleMap
        A `Map` whose columns are the categories, by variable and then by level.

    Examples
    --------
    >>> result = ct.mca(ct.datasets.titanic(), count="count")
    >>> result.explained.round(3).tolist()[:2]
    [0.768, 0.061]
    """
    require_choice("inertia", inertia, ["adjusted", "indicator", "burt"])
    check_components(n_components)
    frame, weights = select(records, None, count)
    passive = [supplementary] if isinstance(supplementary, str) else list(supplementary)
    require_columns(passive, frame.columns)
    active = read_variables(
        frame, [x for x in frame.columns if x not in passive], weights
    )
    varied = [j for j, level in enumerate(active.levels) if len(level) > 1]
    if len(varied) < 2:
        raise TableError(
            "mca needs at least two active variables whose answers vary. Pass a row "
            "per respondent and a column per variable; for a table of counts, use ca."
        )
    if constant := [level.name for level in active.levels if len(level) < 2]:
        warn(f"Dropped the variable {listing(constant)}: everybody answered alike.")
        active = Variables(
            [active.codes[j] for j in varied],
            [active.levels[j] for j in varied],
            weights,
        )
    index = (
        frame.index
        if foreign_frame(records) is None
        else pd.MultiIndex.from_frame(frame)
    )
    return from_variables(
        active, read_variables(frame, passive, weights), index, inertia, n_components
    )


def from_variables(
    active: Variables,
    passive: Variables,
    records: pd.Index,
    inertia: str,
    k: int | None,
) -> MultipleMap:
    """Analyse the Burt matrix, and rescale its axes to the inertia asked for."""
    owners, q = active.owners, len(active.codes)
    burt = dense_ca(Counts(active.burt(), owners.index, owners.index))
    mu, points, L = burt.singular_values.to_numpy(), burt.columns, len(owners)
    if inertia == "indicator":
        values, total = np.sqrt(mu), (L - q) / q
    elif inertia == "burt":
        values, total = mu, burt.total_inertia
    else:
        values = q / (q - 1) * (mu[mu > 1 / q + 1e-10] - 1 / q)
        total = (
            q / (q - 1) * (burt.total_inertia - (L - q) / q**2) if values.size else 0
        )

    standard = points._standard[:, : len(values)]
    inertias = points._weights * ((standard * values) ** 2).sum(axis=1)
    columns = replace(
        points,
        _standard=standard[:, :k],
        _singular_values=values[:k],
        _inertias=inertias,
    )
    axes = axis_index(len(values[:k]))
    shares = pd.Series(values[:k] ** 2, axes, name="Benzécri") / (values**2).sum()
    return MultipleMap(
        method=f"Multiple correspondence analysis ({inertia})",
        total_inertia=float(total),
        columns=columns,
        variables=owners,
        benzecri=shares if inertia == "adjusted" else None,
        _rows=columns,  # of the Burt matrix; `rows` gives the respondents
        _model=burt._model,
        _active=active,
        _passive=passive,
        _records=records,
        _mu=mu[: len(axes)],
    )
