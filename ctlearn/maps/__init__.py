"""Maps of a table. Each method is a few lines over one weighted SVD."""

from ctlearn.maps.regions import Regions, confidence_regions
from ctlearn.maps.result import Map, Points
from ctlearn.maps.simple import ca

__all__ = ["Map", "Points", "Regions", "ca", "confidence_regions"]
