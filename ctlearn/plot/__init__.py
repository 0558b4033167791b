"""Figures from tables and results. Every function returns its Axes."""

from ctlearn.plot.bars import profiles, rates, scree
from ctlearn.plot.maps import ca_map
from ctlearn.plot.mosaics import mosaic
from ctlearn.plot.style import PALETTE

__all__ = ["PALETTE", "ca_map", "mosaic", "profiles", "rates", "scree"]
