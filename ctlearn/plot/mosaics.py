"""Mosaic plots: a tile per cell, with area in proportion to its count."""

import textwrap
from itertools import product

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.patches import Patch, Rectangle

from ctlearn.independence import expected_counts
from ctlearn.plot.style import axes_or_new, ink_on, legend_below, literal
from ctlearn.tables.errors import TableError, require_choice
from ctlearn.tables.gate import TableLike, as_table

MAX_TILES = 2500
_CUTS = [-4, -2, 2, 4]
_SHADES = {
    "below −4": "#D55E00",
    "−4 to −2": "#F2BE96",
    "−2 to 2": "#E8E8E8",
    "2 to 4": "#9CCBE8",
    "above 4": "#0072B2",
}


def mosaic(
    table: TableLike,
    *,
    show: str = "observed",
    shade: bool = True,
    first: str = "rows",
    ax: Axes | None = None,
) -> Axes:
    r"""Draw a table as tiles, shaded by :math:`(n_{ij} - e_{ij})/\sqrt{e_{ij}}`.

    The first variable cuts the square into strips as wide as its totals. The
    second cuts each strip by that strip's profile.

    Parameters
    ----------
    table : DataFrame, array or nested lists
    show : {"observed", "expected"}
        The counts that give the areas. Under "expected" the tiles line up.
    shade : bool
        Colour each tile by its Pearson residual, and print it where it fits.
        Otherwise the tiles are plain and show their counts.
    first : {"rows", "columns"}
        The variable that makes the strips.
    ax : Axes, optional

    Returns
    -------
    Axes
        A count of zero is marked by a small circle.

    Examples
    --------
    >>> len(ct.plot.mosaic(ct.datasets.hair_eye()).patches)
    16
    """
    require_choice("show", show, ["observed", "expected"])
    require_choice("first", first, ["rows", "columns"])
    counts = as_table(table) if first == "rows" else as_table(table).T
    if counts.size > MAX_TILES:
        raise TableError(
            f"A mosaic of {counts.size:,} tiles could not be read; the limit is "
            f"{MAX_TILES:,}. Merge categories, or draw ca_map instead."
        )
    N = counts.to_numpy(dtype=float)
    E = expected_counts(N)
    residuals, areas = (N - E) / np.sqrt(E), N if show == "observed" else E
    lefts, widths = _cut(areas.sum(axis=1))
    tops, heights = _cut(areas)

    ax = axes_or_new(ax, (6.4, 4.6))
    # The room there will be once the labels have theirs, in points.
    room = np.array(ax.bbox.size) / ax.figure.dpi * 72 * (0.9, 0.85)
    shades = list(_SHADES.values())
    for i, j in product(*map(range, N.shape)):
        residual = residuals[i, j]
        fill = shades[np.digitize(residual, _CUTS) if shade else 2]
        x, y, width, height = lefts[i], tops[i, j], widths[i], heights[i, j]
        ax.add_artist(Rectangle((x, y), width, height, fc=fill, ec="#666666", lw=0.6))
        text = (
            f"{round(residual, 1) + 0:.1f}" if shade else f"{round(areas[i, j], 1):g}"
        )
        if areas[i, j] == 0:
            ax.plot(x + width / 2, y, "o", ms=5, mfc=fill, mec="#333333", clip_on=False)
        elif width * room[0] > 6 * len(text) and height * room[1] > 10:
            middle = (x + width / 2, y + height / 2)
            text = text.replace("-", "−")
            ax.text(*middle, text, ha="center", va="center", c=ink_on(fill), size=9.5)

    _label(ax, counts, lefts + widths / 2, tops[0] + heights[0] / 2, room)
    if shade:
        keys = [Patch(fc=c, ec="#666666", label=name) for name, c in _SHADES.items()]
        legend_below(ax, _SHADES, 0, handles=keys, title="Pearson residual")
    return ax


def _cut(amounts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Divide the unit interval in proportion, with gaps; return starts and lengths."""
    count = amounts.shape[-1]
    gap = min(0.015, 0.15 / count)
    lengths = amounts / amounts.sum(axis=-1, keepdims=True) * (1 - gap * (count - 1))
    return lengths.cumsum(axis=-1) - lengths + gap * np.arange(count), lengths


def _label(
    ax: Axes, counts: pd.DataFrame, x: np.ndarray, y: np.ndarray, room: np.ndarray
) -> None:
    strips = [literal(label) for label in counts.index]
    wrapped = [textwrap.wrap(s, 11, break_long_words=False) or [""] for s in strips]
    lengths = np.array([6.2 * max(map(len, lines)) + 4 for lines in wrapped]) / room[0]
    if ((lengths[1:] + lengths[:-1]) / 2 <= np.diff(x)).all():
        ax.set_xticks(x, ["\n".join(lines) for lines in wrapped], size=10)
    else:
        slanted = {"rotation": 40, "ha": "left", "rotation_mode": "anchor", "size": 10}
        ax.set_xticks(_spread(x, 17 / room[0]), strips, minor=False, **slanted)
    size = min(10, room[1] / len(y) / 1.3)
    tiles = [literal(label) for label in counts.columns]
    ax.set_yticks(_spread(y, 1.3 * size / room[1]), tiles, size=size)
    ax.set(xlim=(-0.005, 1.005), ylim=(1.005, -0.005))
    ax.set(xlabel=literal(counts.index.name), ylabel=literal(counts.columns.name))
    ax.xaxis.tick_top()
    ax.xaxis.set_label_position("top")
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)


def _spread(positions: np.ndarray, gap: float) -> np.ndarray:
    """Nudge increasing positions in [0, 1] until they are at least `gap` apart."""
    steps = min(gap, 1 / len(positions)) * np.arange(len(positions))
    return np.minimum(np.maximum.accumulate(positions - steps), 1 - steps[-1]) + steps
