"""Measuring two things fairly, and reporting the ratio."""

import statistics
import time
import tracemalloc
from typing import NamedTuple


class Line(NamedTuple):
    """One comparison. `most` is the largest ratio of ours to the peer's allowed."""

    work: str
    beside: str
    ours: float
    peer: float
    most: float
    unit: str = "s"

    def row(self):
        """Write the line of a Markdown table."""
        ratio = self.ours / self.peer
        cells = [self.work, self.beside, *map(self._amount, (self.ours, self.peer))]
        cells += [
            _ratio(ratio),
            _ratio(self.most),
            "yes" if ratio <= self.most else "**no**",
        ]
        return f"| {' | '.join(cells)} |"

    def _amount(self, x):
        if self.unit == "MB":
            return f"{x / 1e6:.3g} MB" if x < 1e9 else f"{x / 1e9:.2f} GB"
        return f"{x * 1000:.3g} ms" if x < 1 else f"{x:.3g} s"


def _ratio(x):
    return f"1/{1 / x:.3g}" if x < 0.67 else f"{x:.3g}×"


def seconds(function, calls=1):
    """Time a call, as the mean of several in a row if it is very short."""
    start = time.perf_counter()
    for _ in range(calls):
        function()
    return (time.perf_counter() - start) / calls


def race(ours, peer, rounds=5, calls=1):
    """Return the two median times. Taking turns shares out any drift in the machine."""
    times = [(seconds(ours, calls), seconds(peer, calls)) for _ in range(rounds)]
    return tuple(map(statistics.median, zip(*times, strict=True)))


def peak_memory(function):
    """Return the most memory that Python and NumPy held for one call."""
    tracemalloc.start()
    try:
        function()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
