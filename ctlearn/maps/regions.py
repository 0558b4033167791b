"""Bootstrap confidence regions for the points of a correspondence analysis."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ctlearn._results import Result, Seed
from ctlearn.independence import require_whole_counts
from ctlearn.maps.result import Points
from ctlearn.maps.simple import dense_ca
from ctlearn.tables.errors import TableError
from ctlearn.tables.gate import TableLike, checked
from ctlearn.tables.limits import batches, check_resamples


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class Regions(Result):
    """An ellipse for every point, in principal coordinates on axes 1 and 2.

    Attributes
    ----------
    rows : DataFrame
        The centre (``x``, ``y``), the ``major`` and ``minor`` half-axes, and the
        ``angle`` of the major one in degrees. On a map with one axis, ``minor``
        is 0 and the ellipse is an interval.
    columns : DataFrame
        Likewise.
    level : float
    n_resamples : int
    """

    rows: pd.DataFrame
    columns: pd.DataFrame
    level: float
    n_resamples: int

    method = "Bootstrap confidence regions"

    def _figures(self) -> dict[str, object]:
        return {"level": self.level, "resamples": self.n_resamples}

    def _tables(self) -> dict[str, pd.DataFrame]:
        return {"Rows": self.rows, "Columns": self.columns}


def confidence_regions(
    table: TableLike, *, level: float = 0.95, n_resamples: int = 1999, rng: Seed = None
) -> Regions:
    r"""Show how far sampling error could move each point of `ca`'s map.

    Each row is redrawn from its own profile, keeping its total, and placed on the
    observed axes as a supplementary point; so is each column. The region is

    .. math:: (\mathbf{x} - \mathbf{a})^\top \boldsymbol{\Sigma}^{-1}
              (\mathbf{x} - \mathbf{a}) \le d^2,

    where **a** is the point, **Σ** the covariance of its replicates, and *d* just
    large enough to hold the share `level` of them.

    The axes are held fixed, so the regions leave out their uncertainty and, as
    the axes were chosen to spread these very points, somewhat flatter a weak
    association. Each region holds for its own point, not for all at once.

    Parameters
    ----------
    table : DataFrame, array or nested lists
    level : float
    n_resamples : int
    rng : int or numpy.random.Generator, optional

    Returns
    -------
    Regions
        Pass it to ``ct.plot.ca_map(..., regions=...)``.

    Examples
    --------
    >>> regions = ct.confidence_regions(ct.datasets.hair_eye(), rng=1)
    >>> regions.rows["major"].idxmax()  # the rarest hair colour is the least sure
    'Red'
    """
    check_resamples(n_resamples)
    if not 0 < level < 1:
        raise TableError(f"level={level!r} must lie between 0 and 1, such as 0.95.")
    if n_resamples + 1 < 1 / (1 - level):
        raise TableError(
            f"{n_resamples} resamples are too few for level={level}. "
            f"Ask for at least {np.ceil(1 / (1 - level)):.0f}."
        )
    counts = checked(table)
    require_whole_counts(counts)
    result = dense_ca(counts, 2)
    if result.singular_values.empty:
        raise TableError(
            "The rows and columns are exactly independent, so the map has no axes "
            "to draw regions on."
        )
    generator = np.random.default_rng(rng)

    def ellipses(N: np.ndarray, points: Points, others: Points) -> pd.DataFrame:
        vertices = others.standard.reindex(columns=[1, 2], fill_value=0.0).to_numpy()
        return pd.DataFrame(
            [_ellipse(line, vertices, level, n_resamples, generator) for line in N],
            index=points.masses.index,
            columns=["x", "y", "major", "minor", "angle"],
        )

    return Regions(
        rows=ellipses(counts.values, result.rows, result.columns),
        columns=ellipses(counts.values.T, result.columns, result.rows),
        level=level,
        n_resamples=n_resamples,
    )


def _ellipse(
    line: np.ndarray,
    vertices: np.ndarray,
    level: float,
    n_resamples: int,
    generator: np.random.Generator,
) -> list[float]:
    total = round(line.sum())
    centre = line / total @ vertices
    replicates = [
        generator.multinomial(total, line / total, size) / total @ vertices
        for size in batches(n_resamples, len(line))
    ]
    moves = np.vstack(replicates) - centre
    variances, directions = np.linalg.eigh(moves.T @ moves / n_resamples)
    moving = variances > 1e-12 * variances[1] + 1e-24
    distances = ((moves @ directions[:, moving]) ** 2 / variances[moving]).sum(axis=1)
    minor, major = np.sqrt(np.quantile(distances, level) * variances * moving) + 0.0
    angle = np.degrees(np.arctan2(directions[1, 1], directions[0, 1])) % 180
    return [*centre, major, minor, angle]
