"""Figures from tables and results. Every function returns its Axes."""

from ctlearn.plot.bars import profiles, rates, scree
from ctlearn.plot.maps import ca_map
from ctlearn.plot.mosaics import mosaic

__all__ = ["ca_map", "mosaic", "profiles", "rates", "scree"]
