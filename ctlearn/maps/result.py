"""The `Map` that every method returns, and its two sets of `Points`."""

from dataclasses import dataclass, replace
from numbers import Integral

import numpy as np
import pandas as pd

from ctlearn._axes import axis_index
from ctlearn._results import Result
from ctlearn.tables.errors import TableError, listing, require_choice
from ctlearn.tables.gate import Counts, TableLike, cells

# The coordinates in which each scaling draws the rows, and the columns.
SCALINGS = {
    "symmetric": ("principal", "principal"),
    "row-asymmetric": ("principal", "standard"),
    "column-asymmetric": ("standard", "principal"),
    "contribution": ("principal", "singular vectors"),
    "raw": ("singular vectors", "singular vectors"),
}


@dataclass(frozen=True, repr=False, eq=False)
class Points(Result):
    """The rows, or the columns, of a map: a line per point, a column per axis."""

    # Arrays, which get their labels when they are read: on a small table, making
    # pandas objects costs far more than the SVD does.
    _labels: pd.Index
    _masses: np.ndarray
    _weights: np.ndarray  # in the decomposition; usually the masses
    _standard: np.ndarray
    _singular_values: np.ndarray
    _inertias: np.ndarray

    method = "Points of a map"

    @property
    def masses(self) -> pd.Series:
        """Each point's share of the respondents; for a cut, its weight."""
        return pd.Series(self._masses, self._labels, name="mass", copy=True)

    @property
    def standard(self) -> pd.DataFrame:
        """Coordinates whose weighted mean square is 1 on every axis."""
        return self._frame(self._standard.copy())

    @property
    def principal(self) -> pd.DataFrame:
        """Standard coordinates times the singular values. Distances are real here."""
        return self._frame(self._standard * self._singular_values)

    @property
    def inertias(self) -> pd.Series:
        """Mass times squared distance from the origin, over all the axes there are."""
        return pd.Series(self._inertias, self._labels, name="inertia", copy=True)

    @property
    def contributions(self) -> pd.DataFrame:
        """Each point's share of an axis's inertia. Every column adds up to 1."""
        return self._frame(self._weights[:, None] * self._standard**2)

    @property
    def cos2(self) -> pd.DataFrame:
        """Each axis's share of a point's inertia; 0 for a point at the origin."""
        on_axes = self._weights[:, None] * (self._standard * self._singular_values) ** 2
        whole = np.where(
            self._inertias > 1e-24 * self._inertias.sum(), self._inertias, np.inf
        )
        return self._frame(on_axes / whole[:, None])

    def _frame(self, values: np.ndarray) -> pd.DataFrame:
        return pd.DataFrame(
            values, self._labels, axis_index(values.shape[1]), copy=False
        )

    def _tables(self) -> dict[str, pd.DataFrame]:
        parts = {
            "axis": self.principal,
            "contribution": self.contributions,
            "cos²": self.cos2,
        }
        shown = [f.iloc[:, :2].add_prefix(f"{name} ") for name, f in parts.items()]
        table = pd.concat([self.masses, *shown], axis=1)
        return {"Principal coordinates and diagnostics": table}


class Model:
    """How one method turns counts into its matrix Q, and back.

    Where a step has no meaning for a method, it raises an error that says why.
    """

    name = "Map"

    def columns(self, points: Points) -> pd.Index:
        """Return the columns of the table, which are usually the column points."""
        return points._labels

    def new_rows(self, new: Counts) -> np.ndarray:
        """Return the rows of Q that these extra rows would have."""
        raise NotImplementedError

    def new_columns(self, new: Counts) -> np.ndarray:
        """Return the columns of Q that these extra columns would have, one a line."""
        raise NotImplementedError

    def counts(self, Q: pd.DataFrame) -> pd.DataFrame:
        """Return the table that an approximation to Q stands for."""
        raise NotImplementedError


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Map(Result):
    """Rows and columns as points on a few axes.

    Only axes with a non-zero singular value are kept, numbered from 1. On each,
    the row with the largest absolute standard coordinate is positive.

    Attributes
    ----------
    method : str
    total_inertia : float
        The inertia of all the axes, however few were asked for.
    columns : Points

    Examples
    --------
    >>> result = ct.ca(ct.datasets.hair_eye())
    >>> result.rows.principal[1].round(2).tolist()
    [-0.5, -0.15, -0.13, 0.84]
    """

    method: str
    total_inertia: float
    columns: Points
    _rows: Points
    _model: Model

    @property
    def rows(self) -> Points:
        """The row points."""
        return self._rows

    @property
    def singular_values(self) -> pd.Series:
        """The singular values, largest first."""
        values = self.columns._singular_values
        return pd.Series(values, axis_index(len(values)), copy=True)

    @property
    def inertias(self) -> pd.Series:
        """The squared singular values."""
        return (self.singular_values**2).rename("inertia")

    @property
    def explained(self) -> pd.Series:
        """Each axis's share of the total inertia."""
        return (self.inertias / self.total_inertia).rename("explained")

    def coordinates(
        self, scaling: str = "symmetric"
    ) -> tuple[pd.DataFrame, pd.DataFrame]:
        """Return the rows and the columns as a map in this scaling draws them.

        Parameters
        ----------
        scaling : str
            "symmetric": both principal. "row-asymmetric": rows principal, columns
            standard. "column-asymmetric": the reverse. "contribution": rows
            principal, columns V. "raw": the singular vectors U and V.

        Examples
        --------
        >>> rows, columns = ct.ca(ct.datasets.hair_eye()).coordinates("raw")
        >>> rows[1].round(2).tolist()
        [-0.47, -0.23, -0.1, 0.85]
        """
        return (
            self.rows.principal * self._scale_factor("rows", scaling),
            self.columns.principal * self._scale_factor("columns", scaling),
        )

    def project_rows(self, table: TableLike) -> pd.DataFrame:
        """Place supplementary rows, which do not move the axes.

        Parameters
        ----------
        table : DataFrame, Series, array or list
            One or more rows of counts. Labelled columns are matched by name.

        Returns
        -------
        DataFrame
            Principal coordinates.

        Examples
        --------
        >>> result = ct.ca(ct.datasets.hair_eye())
        >>> result.project_rows([7, 94, 10, 16])[1].round(2).tolist()  # as Blond
        [0.84]
        """
        new = supplementary(table, self._model.columns(self.columns), "row")
        return _project(self._model.new_rows(new), self.columns, new.rows)

    def project_columns(self, table: TableLike) -> pd.DataFrame:
        """Place supplementary columns, which do not move the axes.

        Parameters
        ----------
        table : DataFrame, Series, array or list
            One or more columns of counts. Labelled rows are matched by name.

        Returns
        -------
        DataFrame
            Principal coordinates, a line per new column.

        Examples
        --------
        >>> result = ct.ca(ct.datasets.hair_eye())
        >>> result.project_columns([20, 84, 17, 94])[1].round(2).tolist()  # as Blue
        [0.55]
        """
        new = supplementary(table, self.rows._labels, "column")
        return _project(self._model.new_columns(new), self.rows, new.rows)

    def reconstruct(self, k: int | None = None) -> pd.DataFrame:
        """Rebuild the counts from the first k axes (by default, all that were kept).

        With no axes, correspondence analysis gives the expected counts. A rebuilt
        count can be negative.

        Examples
        --------
        >>> ct.ca(ct.datasets.hair_eye()).reconstruct(1).loc["Blond"].round().tolist()
        [5.0, 92.0, 12.0, 18.0]
        """
        k = self._checked_rank(k)
        A, B0 = self.rows.principal.iloc[:, :k], self.columns.standard.iloc[:, :k]
        return self._model.counts(A @ B0.T)

    def aligned(self, reference: "Map") -> "Map":
        """Return this map with each axis's sign chosen to agree with another map's.

        The two are compared on the columns that they share. Use it to keep a map
        from flipping while a slider changes the table.

        Examples
        --------
        >>> table = ct.datasets.hair_eye()
        >>> fewer = ct.ca(table.drop("Blond")).aligned(ct.ca(table))
        >>> bool(fewer.columns.principal.loc["Brown", 1] < 0)
        True
        """
        ours = self.columns.standard.mul(self.columns._weights, axis=0)
        agreement = ours * reference.columns.standard
        signs = np.where(agreement.sum()[self.singular_values.index] < 0, -1, 1)
        rows, columns = (
            replace(points, _standard=points._standard * signs)
            for points in (self._rows, self.columns)
        )
        return replace(self, _rows=rows, columns=columns)

    def _checked_rank(self, k: int | None) -> int:
        available = len(self.singular_values)
        if k is not None and not (isinstance(k, Integral) and 0 <= k <= available):
            raise TableError(
                f"This map has {available} axes, so k={k!r} must be a whole number "
                f"from 0 to {available}."
            )
        return available if k is None else k

    def _scale_factor(self, side: str, scaling: str) -> np.ndarray:
        """Return what a scaling multiplies one side's principal coordinates by."""
        require_choice("scaling", scaling, SCALINGS)
        kind, values = SCALINGS[scaling][side == "columns"], self.singular_values
        if kind == "principal":
            return np.ones(len(values))
        if kind == "standard":
            return 1 / values.to_numpy()
        return np.outer(np.sqrt(getattr(self, side)._weights), 1 / values)

    def _figures(self) -> dict[str, object]:
        return {"total inertia": self.total_inertia, "axes": len(self.singular_values)}

    def _tables(self) -> dict[str, pd.DataFrame]:
        if self.singular_values.empty:
            return {}
        axes = {
            "singular value": self.singular_values,
            "inertia": self.inertias,
            "explained": self.explained,
            "cumulative": self.explained.cumsum(),
        }
        return {"Axes": pd.DataFrame(axes)}


def supplementary(table: TableLike, labels: pd.Index, line: str) -> Counts:
    """Check extra rows or columns against a map's labels; return one a line."""
    other = "column" if line == "row" else "row"
    if isinstance(table, pd.Series):
        new = cells(table.to_frame().T)
    elif isinstance(table, list | tuple | np.ndarray) and all(map(np.isscalar, table)):
        new = cells([table])
    else:
        new = cells(table)
        if line == "column":
            new = Counts(new.values.T, new.columns, new.rows)

    unlabelled = new.columns.equals(pd.RangeIndex(len(new.columns)))
    if set(new.columns) == set(labels):
        new = Counts(new.values[:, new.columns.get_indexer(labels)], new.rows, labels)
    elif not unlabelled or len(new.columns) != len(labels):
        given = f"{len(new.columns)} counts" if unlabelled else listing(new.columns)
        raise TableError(
            f"A supplementary {line} needs one count for each of the map's "
            f"{len(labels)} {other}s ({listing(labels)}), but it has {given}."
        )
    empty = new.values.sum(axis=1) == 0
    if empty.any():
        raise TableError(
            f"The supplementary {line} {listing(new.rows[empty])} is empty, so it has "
            "no profile to place. Leave it out."
        )
    return Counts(new.values, new.rows, labels)


def _project(Q: np.ndarray, onto: Points, labels: pd.Index) -> pd.DataFrame:
    """Apply the transition formula: principal = Q × weights × the others' standard."""
    coordinates = (Q * onto._weights) @ onto._standard
    return pd.DataFrame(coordinates, labels, axis_index(coordinates.shape[1]))
