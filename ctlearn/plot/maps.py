"""Drawing a `Map`."""

from collections.abc import Sequence
from itertools import cycle, repeat
from typing import NamedTuple, cast

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ctlearn.maps import Map, MultipleMap, Regions
from ctlearn.plot.labels import Labels
from ctlearn.plot.style import (
    COLUMNS,
    GUIDE,
    PALETTE,
    ROWS,
    axes_or_new,
    legend_below,
    literal,
)
from ctlearn.tables.errors import TableError, require_choice
from ctlearn.tables.gate import TableLike

MAX_LABELS = 80  # for each set of points; more could not be read
_HEIGHTS = {"rows": 0.4, "columns": -0.4}
_INKS = [PALETTE[k] for k in (1, 2, 0, 4, 3, 5)]  # the most legible as text first
_MARKERS = "^sDvP<>X"


class _Layer(NamedTuple):
    """One set of points, in the scaling being drawn."""

    coordinates: pd.DataFrame
    name: object
    colour: str
    marker: str
    height: float  # on a one-dimensional map
    filled: bool = True

    @property
    def labelled(self) -> bool:
        return len(self.coordinates) <= MAX_LABELS


def ca_map(
    result: Map,
    *,
    scaling: str = "symmetric",
    ax: Axes | None = None,
    axes: Sequence[int] | None = None,
    show: str | None = None,
    limits: Sequence[float] | None = None,
    regions: Regions | None = None,
    supplementary_rows: TableLike = None,
    supplementary_columns: TableLike = None,
) -> Axes:
    """Draw the rows and columns of any map, with equal scales on both axes.

    Parameters
    ----------
    result : Map
    scaling : str
        "symmetric", "row-asymmetric", "column-asymmetric", "contribution" or
        "raw". See `Map.coordinates`.
    ax : Axes, optional
    axes : sequence of int, optional
        The two axes to draw, or one for a one-dimensional map. By default the
        first two, or as many as there are.
    show : {"both", "rows", "columns"}, optional
        By default both, except that `mca` shows only its categories.
    limits : (left, right, bottom, top), optional
        Fixed limits, as an explorer needs. By default they fit the points.
    regions : Regions, optional
        Ellipses from `confidence_regions`.
    supplementary_rows, supplementary_columns : table, optional
        Counts to project onto the map. They are drawn hollow.

    Returns
    -------
    Axes
        Each set is labelled if it has at most 80 points.

    Examples
    --------
    >>> ax = ct.plot.ca_map(ct.ca(ct.datasets.hair_eye()))
    >>> ax.get_xlabel()
    'Axis 1 (89.4%)'
    """
    if not isinstance(result, Map):
        raise TableError("ca_map draws a map, not a table: pass it ct.ca(table).")
    show = show or ("columns" if isinstance(result, MultipleMap) else "both")
    require_choice("show", show, ["both", "rows", "columns"])
    chosen = _chosen_axes(result, axes)
    layers, outlines = [], []
    for side, extra in [
        ("rows", supplementary_rows),
        ("columns", supplementary_columns),
    ]:
        if show in (side, "both"):
            layers += _layers(result, side, scaling, extra)
            if regions is not None:
                outlines += _outlines(result, side, scaling, regions, chosen)

    own_figure, ax = ax is None, axes_or_new(ax, (6.4, 3.0))
    if not chosen:
        message = "Rows and columns are exactly independent:\nthere is no axis to draw."
        ax.text(0.5, 0.5, message, ha="center", va="center", transform=ax.transAxes)
        ax.set_axis_off()
        return ax

    everything = _draw_points(ax, layers, chosen)
    for outline, colour in outlines:
        ax.fill(*outline.T, facecolor=(colour, 0.1), edgecolor=colour, linewidth=0.8)
        everything = np.vstack([everything, outline])
    _draw_frame(ax, result, chosen, everything, limits)
    if own_figure and len(chosen) == 2:  # as tall as equal scales need
        height = min(5.4 * ax.get_data_ratio() + 1.35, 5.6)
        cast(Figure, ax.figure).set_figheight(round(height, 1))
    return ax


def _chosen_axes(result: Map, axes: Sequence[int] | None) -> list[int]:
    available = list(result.singular_values.index)
    if axes is None:
        return available[:2]
    chosen = np.atleast_1d(axes).tolist()
    if len(chosen) not in (1, 2) or not set(chosen) <= set(available):
        raise TableError(
            f"axes={axes!r} must be one or two of this map's {len(available)} axes, "
            "which are numbered from 1."
        )
    return chosen


def _layers(result: Map, side: str, scaling: str, extra: TableLike) -> list[_Layer]:
    colour, marker = (ROWS, "o") if side == "rows" else (COLUMNS, "^")
    factor, height = result._scale_factor(side, scaling), _HEIGHTS[side]
    coordinates = getattr(result, side).principal * factor
    name = coordinates.index.name or side.capitalize()
    layers = [_Layer(coordinates, name, colour, marker, height)]
    extras = [] if extra is None else [getattr(result, f"project_{side}")(extra)]

    if isinstance(result, MultipleMap) and side == "columns":
        colour = PALETTE[6]
        if len(coordinates) <= MAX_LABELS:  # a colour and a marker for each variable
            variables = coordinates.groupby(result.variables, sort=False)
            styles = zip(cycle(_INKS), cycle(_MARKERS), repeat(height))
            layers = [_Layer(part, key, *next(styles)) for key, part in variables]
        if len(result.supplementary) and factor.ndim == 1:
            extras.append(result.supplementary)
    if extras and factor.ndim == 2:
        raise TableError(
            f"The {scaling} scaling multiplies the {side} by their masses, and "
            "supplementary points have none. Use scaling='symmetric'."
        )
    if extras:
        placed = pd.concat(extras) * factor
        layers.append(_Layer(placed, "Supplementary", colour, marker, height, False))
    return layers


def _outlines(
    result: Map, side: str, scaling: str, regions: Regions, chosen: list[int]
) -> list[tuple[np.ndarray, str]]:
    ellipses, principal = getattr(regions, side), getattr(result, side).principal
    plane = principal.reindex(columns=[1, 2], fill_value=0.0).to_numpy()
    centres = ellipses[["x", "y"]].to_numpy()
    same = centres.shape == plane.shape and np.allclose(abs(centres), abs(plane))
    if not same or not set(chosen) <= {1, 2}:
        raise TableError(
            "Regions belong to axes 1 and 2 of ca() of the table they were made from. "
            "Pass that map."
        )
    flips = np.where((centres * plane).sum(axis=0) < 0, -1, 1)  # if it was aligned
    factors = np.broadcast_to(result._scale_factor(side, scaling), principal.shape)
    columns, turn = np.array(chosen) - 1, np.linspace(0, 2 * np.pi, 61)
    outlines = []
    for e, factor in zip(ellipses.itertuples(), factors, strict=True):
        rim = e.major * np.cos(turn) + 1j * e.minor * np.sin(turn)
        rim = e.x + 1j * e.y + rim * np.exp(1j * np.radians(e.angle))
        xy = (np.c_[rim.real, rim.imag] * flips)[:, columns] * factor[columns]
        if len(chosen) == 1:
            ends = [xy.min(), xy.max(), xy.max(), xy.min()]
            xy = np.c_[ends, _HEIGHTS[side] + 0.06 * np.array([-1, -1, 1, 1])]
        outlines.append((xy, ROWS if side == "rows" else COLUMNS))
    return outlines


def _draw_points(ax: Axes, layers: list[_Layer], chosen: list[int]) -> np.ndarray:
    drawn, spots, names, colours = [], [], [], []
    for layer in layers:
        xy = layer.coordinates.to_numpy()[:, np.array(chosen) - 1]
        if len(chosen) == 1:
            xy = np.c_[xy, np.full(len(xy), layer.height)]
            ax.axhline(xy[0, 1], color=GUIDE, linewidth=0.8, zorder=0.5)
        ax.plot(
            *xy.T,
            linestyle="none",
            marker=layer.marker,
            markersize=6.5 if layer.labelled else 2,
            color=layer.colour,
            markerfacecolor=layer.colour if layer.filled else "white",
            label=literal(layer.name),
            zorder=2.5 if layer.labelled else 1.5,
        )
        drawn.append(xy)
        if layer.labelled:
            spots.append(xy)
            names += list(layer.coordinates.index)
            colours += [layer.colour] * len(xy)
    if spots:
        Labels(ax, np.vstack(spots), names, colours)
    if len(layers) > 1:
        legend_below(ax, [layer.name for layer in layers])
    return np.vstack(drawn)


def _draw_frame(
    ax: Axes,
    result: Map,
    chosen: list[int],
    points: np.ndarray,
    limits: Sequence[float] | None,
) -> None:
    low, high = np.minimum(points.min(axis=0), 0), np.maximum(points.max(axis=0), 0)
    span = high - low
    # Leave room for labels, and keep a nearly flat map from becoming a sliver.
    flat = len(chosen) == 1
    span = span * 1.3 if flat else np.maximum(span * 1.25, span[::-1] * (1.2, 0.7))
    fitted = ((low + high) / 2 + np.outer([-0.5, 0.5], span)).T.ravel()
    edges = fitted if limits is None else limits
    titles = [
        f"Axis {k} ({share:.1%})" for k, share in result.explained[chosen].items()
    ]

    ax.axvline(0, color=GUIDE, linewidth=0.8, zorder=0.5)
    ax.set(xlim=edges[:2], xlabel=titles[0])
    ax.xaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    if flat:
        ax.set(ylim=(-1, 1), yticks=[])
        ax.spines[["left", "right", "top"]].set_visible(False)
    else:
        ax.axhline(0, color=GUIDE, linewidth=0.8, zorder=0.5)
        ax.set(ylim=edges[2:], ylabel=titles[1], aspect="equal")
        ax.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
