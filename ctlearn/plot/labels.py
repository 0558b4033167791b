"""Point labels that keep out of each other's way.

textalloc does this well, but once and in data coordinates, so its labels collide
after a change of limits or size. These are placed afresh at every drawing.
"""

from collections.abc import Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.collections import LineCollection
from matplotlib.transforms import IdentityTransform

from ctlearn.plot.style import literal

# Candidate spots, best first: rings around the point, in points, from the top.
_TURNS = np.radians([90, 0, 180, 270, 45, 135, 315, 225, *np.arange(22.5, 360, 45)])
_RINGS = np.array([5, 11, 19, 29, 41, 56, 75, 100, 130])
_RADII = np.repeat(_RINGS, len(_TURNS))[:, None]
_DIRECTIONS = np.tile(np.c_[np.cos(_TURNS), np.sin(_TURNS)], (len(_RINGS), 1))
_MARKER = 3.5  # half the side of the square kept clear around each point


class Labels(Artist):
    """Labels for points, with a thin line to any that had to move away."""

    def __init__(
        self,
        ax: Axes,
        points: np.ndarray,
        names: Sequence[object],
        colours: Sequence[str],
    ) -> None:
        super().__init__()
        self._ax, self._points = ax, points
        self._texts = [
            ax.annotate(
                literal(name),
                tuple(point),
                xytext=(0, 0),
                textcoords="offset points",
                ha="center",
                va="center",
                color=colour,
                fontsize=10.5 if len(points) <= 24 else 9,
                in_layout=False,
            )
            for point, name, colour in zip(points, names, colours, strict=True)
        ]
        self._leaders = LineCollection(
            [], colors="#888888", linewidths=0.6, transform=IdentityTransform()
        )
        ax.add_collection(self._leaders, autolim=False)
        self._leaders.set(zorder=1, in_layout=False)
        self.set(zorder=0, in_layout=False)  # drawn first, so it can move the rest
        ax.add_artist(self)

    def draw(self, renderer: RendererBase) -> None:
        """Give each label, the most crowded first, the nearest free spot."""
        unit = renderer.points_to_pixels(1.0)
        anchors = self._ax.transData.transform(self._points) / unit
        frame = self._ax.bbox.get_points() / unit
        centres, halves = anchors, np.full_like(anchors, _MARKER)
        gaps = np.linalg.norm(anchors[:, None] - anchors, axis=2)
        on_lines, leaders = self._points_on_lines() / unit, []
        for k in np.argsort(-(gaps < 30).sum(axis=1), kind="stable"):
            if not self._ax.bbox.contains(*anchors[k] * unit):
                continue  # matplotlib hides the label of a point outside the limits
            text = self._texts[k]
            half = text.get_window_extent(renderer).size / unit / 2 + (1.5, 0.5)
            near = anchors[k] + _RADII * _DIRECTIONS
            spots = near + half * _DIRECTIONS / abs(_DIRECTIONS).max(axis=1)[:, None]
            overlap = np.clip(half + halves - abs(spots[:, None] - centres), 0, None)
            outside = np.maximum(frame[0] - spots + half, spots + half - frame[1])
            cost = 100 * overlap.prod(axis=2).sum(axis=1) + _RADII[:, 0]
            cost += (
                1e5 * outside.clip(0).sum(axis=1) + (overlap > 0).all(2).any(1) * 500
            )
            cost += 9 * (abs(spots[:, None] - on_lines) < half).all(2).any(1)
            best = cost.argmin()
            text.xyann = tuple(spots[best] - anchors[k])
            centres = np.vstack([centres, spots[best]])
            halves = np.vstack([halves, half])
            if _RADII[best] > _RINGS[0]:
                leaders.append([anchors[k] * unit, near[best] * unit])
        self._leaders.set_segments(leaders)

    def _points_on_lines(self) -> np.ndarray:
        """Sample the plot's straight lines, which a label would rather not cross."""
        samples = [np.empty((0, 2))]
        for line in self._ax.lines:
            ends = line.get_transform().transform(np.asarray(line.get_xydata()))
            if line.get_linestyle() != "None" and len(ends) <= 12:
                samples.append(np.linspace(ends[:-1], ends[1:], 30).reshape(-1, 2))
        return np.vstack(samples)
