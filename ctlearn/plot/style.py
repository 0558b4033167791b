"""One palette and one look for every figure."""

from collections.abc import Iterable
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.transforms import ScaledTranslation

# Okabe and Ito's colours, which stay distinct under colour blindness.
PALETTE = (
    "#0072B2",
    "#D55E00",
    "#009E73",
    "#E69F00",
    "#CC79A7",
    "#56B4E9",
    "#555555",
    "#F0E442",
)
ROWS, COLUMNS = PALETTE[:2]
GUIDE = "#b8b8b8"

# Figures stay on white in the dark theme too, so one set of colours serves both.
RC = {
    "figure.figsize": (6.4, 3.8),
    "figure.dpi": 100,
    "figure.facecolor": "white",
    "figure.constrained_layout.use": True,
    "figure.constrained_layout.h_pad": 0.07,
    "figure.constrained_layout.w_pad": 0.07,
    "font.size": 11,
    "axes.titlesize": 11.5,
    "axes.prop_cycle": plt.cycler(color=PALETTE),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "legend.fontsize": 10,
}


def axes_or_new(ax: Axes | None, size: tuple[float, float] = (6.4, 3.8)) -> Axes:
    """Return the caller's Axes, or those of a new figure."""
    return plt.subplots(figsize=size, layout="constrained")[1] if ax is None else ax


def literal(label: object) -> str:
    """Write a label so that matplotlib does not read "$5–$10" as mathematics."""
    return "" if label is None else str(label).replace("$", r"\$")


def ink_on(background: str) -> str:
    """Choose black or white text for a background."""
    red, green, blue = to_rgb(background)
    return "black" if 0.3 * red + 0.59 * green + 0.11 * blue > 0.52 else "white"


def legend_below(
    ax: Axes, names: Iterable[object], drop: float = 34, **options: Any
) -> None:
    """Put the legend `drop` points under the plot, where it can hide nothing."""
    widths = [len(str(name)) + 4 for name in names]  # in characters, with the key
    columns = len(widths) if sum(widths) <= 66 else max(64 // max(widths), 1)
    down = ScaledTranslation(0, -drop / 72, ax.figure.dpi_scale_trans)
    ax.legend(
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=ax.transAxes + down,
        ncols=columns,
        frameon=False,
        borderaxespad=0.2,
        handlelength=1.1,
        handletextpad=0.4,
        columnspacing=1.1,
        **options,
    )
