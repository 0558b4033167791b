"""Bar charts of profiles and of inertias."""

import textwrap
from collections.abc import Sequence
from itertools import cycle, islice

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch, Rectangle
from matplotlib.ticker import MaxNLocator, PercentFormatter

from ctlearn.maps import Map
from ctlearn.plot.style import (
    GUIDE,
    PALETTE,
    ROWS,
    axes_or_new,
    ink_on,
    legend_below,
    literal,
)
from ctlearn.responses import MultiResponse
from ctlearn.tables.errors import require_choice
from ctlearn.tables.gate import TableLike, as_table


def profiles(
    table: TableLike,
    *,
    of: str = "rows",
    colors: Sequence[str] | None = None,
    ax: Axes | None = None,
) -> Axes:
    r"""Draw each row's profile, :math:`n_{ij}/n_{i+}`, above the average one.

    Parameters
    ----------
    table : DataFrame, array or nested lists
    of : {"rows", "columns"}
        Whose profiles to draw.
    colors : sequence of str, optional
        The colours of the segments, used again if they run out.
    ax : Axes, optional

    Returns
    -------
    Axes

    Examples
    --------
    >>> ax = ct.plot.profiles(ct.datasets.abortion(), of="columns")
    >>> [label.get_text() for label in ax.get_yticklabels()]
    ['Catholic', 'Protestant', 'Jewish', 'Other', 'Average']
    """
    require_choice("of", of, ["rows", "columns"])
    counts = as_table(table) if of == "rows" else as_table(table).T
    lines = np.vstack([counts, counts.sum()])
    shares = lines / lines.sum(axis=1, keepdims=True)
    starts = shares.cumsum(axis=1) - shares
    heights = np.append(np.arange(len(counts)), len(counts) + 0.3)
    fills = list(islice(cycle(colors or PALETTE), counts.shape[1]))

    ax = axes_or_new(ax, (6.4, min(1.6 + 0.42 * len(lines), 12)))
    for (i, j), share in np.ndenumerate(shares):
        corner = (starts[i, j], heights[i] - 0.4)
        ax.add_artist(Rectangle(corner, share, 0.8, fc=fills[j], ec="white"))
        if share >= 0.07:
            middle, ink = starts[i, j] + share / 2, ink_on(fills[j])
            options = {"ha": "center", "va": "center", "color": ink, "size": 10}
            ax.text(middle, heights[i], f"{share:.0%}", None, **options)
    ax.set_yticks(heights, [*map(literal, counts.index), "Average"])
    ax.set(xlim=(0, 1), ylim=(heights[-1] + 0.5, -0.5), xticks=[0, 0.5, 1])
    ax.set_ylabel(literal(counts.index.name))
    ax.xaxis.set_major_formatter(PercentFormatter(1))
    ax.tick_params(axis="y", length=0)
    keys = [Patch(fc=fills[j], label=literal(x)) for j, x in enumerate(counts.columns)]
    legend_below(
        ax, counts.columns, 20, handles=keys, title=literal(counts.columns.name)
    )
    return ax


def scree(result: Map, *, ax: Axes | None = None) -> Axes:
    r"""Draw each axis's share of the inertia, :math:`\lambda_k^2/\sum\lambda^2`.

    Parameters
    ----------
    result : Map
    ax : Axes, optional

    Returns
    -------
    Axes

    Examples
    --------
    >>> ax = ct.plot.scree(ct.ca(ct.datasets.hair_eye()))
    >>> [text.get_text() for text in ax.texts]
    ['89.4%', '9.5%', '1.1%']
    """
    ax = axes_or_new(ax, (6.4, 3.0))
    shares = result.explained
    bars = ax.bar(shares.index, shares, color=ROWS, width=0.7)
    if len(shares) <= 12:
        ax.bar_label(bars, [f"{share:.1%}" for share in shares], padding=2, size=9.5)
        ax.set_xticks(shares.index)
    else:
        ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    if shares.empty:
        ax.text(0.5, 0.5, "No inertia, so no axes", ha="center", transform=ax.transAxes)
    ax.set(xlabel="Axis", ylabel="Share of the inertia")
    ax.margins(y=0.12)
    ax.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    return ax


def rates(data: MultiResponse, *, ax: Axes | None = None) -> Axes:
    r"""Draw the share of each group that ticked each item, :math:`m_{ij}/n_i`.

    Parameters
    ----------
    data : MultiResponse
    ax : Axes, optional

    Returns
    -------
    Axes

    Examples
    --------
    >>> len(ct.plot.rates(ct.datasets.veterinary()).lines)  # one for each group
    5
    """
    shares, (I, J) = data.rates, data.counts.shape
    ax = axes_or_new(ax, (6.4, min(1.8 + 0.55 * J, 14)))
    styles = zip(cycle(PALETTE[:7]), cycle("o^sDvP<>X"))
    for offset, (group, row) in zip(
        np.linspace(-0.27, 0.27, I), shares.iterrows(), strict=True
    ):
        colour, marker = next(styles)
        ax.plot(
            row,
            np.arange(J) + offset,
            marker,
            color=colour,
            label=literal(group),
            clip_on=False,
        )
    ax.hlines(np.arange(J - 1) + 0.5, 0, 1, color=GUIDE, linewidth=0.6)
    names = [
        ": ".join(map(str, x)) if isinstance(x, tuple) else x for x in shares.columns
    ]
    ax.set_yticks(range(J), [textwrap.fill(literal(name), 22) for name in names])
    ax.set(xlim=(0, 1), ylim=(J - 0.5, -0.5), xlabel="Share of the group")
    ax.xaxis.set_major_formatter(PercentFormatter(1))
    ax.tick_params(axis="y", length=0)
    legend_below(ax, shares.index, handles=list(ax.lines))
    return ax
