"""Maps of a table. Each method is a few lines over one weighted SVD."""

from ctlearn.maps.cumulative import TaguchiResult, cumulative_ca, taguchi_test
from ctlearn.maps.family import (
    NonsymmetricMap,
    gna,
    hellinger_ca,
    log_ratio_ca,
    nonsymmetric_ca,
    parametric_ca,
)
from ctlearn.maps.indicator import FirstOrderMap, first_order
from ctlearn.maps.measures import (
    geometric_variability,
    parametric_test,
    phi_squared,
    row_distances,
)
from ctlearn.maps.multiple import MultipleMap, mca
from ctlearn.maps.regions import Regions, confidence_regions
from ctlearn.maps.result import Map, Points
from ctlearn.maps.simple import ca

__all__ = [
    "FirstOrderMap",
    "Map",
    "MultipleMap",
    "NonsymmetricMap",
    "TaguchiResult",
    "Points",
    "Regions",
    "ca",
    "confidence_regions",
    "cumulative_ca",
    "first_order",
    "geometric_variability",
    "gna",
    "hellinger_ca",
    "log_ratio_ca",
    "mca",
    "nonsymmetric_ca",
    "parametric_ca",
    "parametric_test",
    "phi_squared",
    "row_distances",
    "taguchi_test",
]
