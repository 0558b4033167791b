"""Contingency tables: the library behind the book. Use ``import ctlearn as ct``."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ctlearn import datasets
from ctlearn._results import TestResult
from ctlearn.independence import ChiSquareResult, chi_square, g_test
from ctlearn.maps import Map, Points, Regions, ca, confidence_regions
from ctlearn.multivariate import CanonicalResult, ManovaResult, canonical, manova
from ctlearn.tables import TableError, TableWarning, as_table, crosstab

if TYPE_CHECKING:
    from ctlearn import plot, published
    from ctlearn.exercises import check
    from ctlearn.explorer import Explorer
    from ctlearn.notebook import setup_notebook

__all__ = [
    "CanonicalResult",
    "ChiSquareResult",
    "Explorer",
    "ManovaResult",
    "Map",
    "Points",
    "Regions",
    "TableError",
    "TableWarning",
    "TestResult",
    "as_table",
    "ca",
    "canonical",
    "check",
    "chi_square",
    "confidence_regions",
    "crosstab",
    "datasets",
    "g_test",
    "manova",
    "plot",
    "published",
    "setup_notebook",
]

# These load on first use, so that `import ctlearn` needs no matplotlib or widgets.
_LAZY_MODULES = ("plot", "published")
_LAZY_NAMES = {
    "Explorer": "explorer",
    "check": "exercises",
    "setup_notebook": "notebook",
}


def __getattr__(name: str) -> Any:
    if name in _LAZY_MODULES:
        return import_module(f"ctlearn.{name}")
    if name in _LAZY_NAMES:
        return getattr(import_module(f"ctlearn.{_LAZY_NAMES[name]}"), name)
    raise AttributeError(f"module 'ctlearn' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
