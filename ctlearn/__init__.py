"""Contingency tables: the library behind the book. Use ``import ctlearn as ct``."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ctlearn import datasets
from ctlearn._results import TestResult
from ctlearn.independence import ChiSquareResult, chi_square, g_test
from ctlearn.maps import (
    FirstOrderMap,
    Map,
    MultipleMap,
    NonsymmetricMap,
    Points,
    Regions,
    TaguchiResult,
    ca,
    confidence_regions,
    cumulative_ca,
    first_order,
    geometric_variability,
    gna,
    hellinger_ca,
    log_ratio_ca,
    mca,
    nonsymmetric_ca,
    parametric_ca,
    parametric_test,
    phi_squared,
    row_distances,
    taguchi_test,
)
from ctlearn.multivariate import CanonicalResult, ManovaResult, canonical, manova
from ctlearn.reading import read_responses
from ctlearn.responses import (
    MarginalResult,
    MultiResponse,
    marginal_test,
    marginal_tests,
    simulate_marginal_tests,
)
from ctlearn.tables import (
    TableError,
    TableWarning,
    as_table,
    crosstab,
    parse_table,
    read_table,
)
from ctlearn.weighted_chi2 import weighted_chi2_sf

if TYPE_CHECKING:
    from ctlearn import plot, published
    from ctlearn.exercises import check
    from ctlearn.explorer import Explorer
    from ctlearn.forms import AuditForm, Workbench
    from ctlearn.notebook import setup_notebook
    from ctlearn.published import audit

__all__ = [
    "AuditForm",
    "CanonicalResult",
    "ChiSquareResult",
    "Explorer",
    "FirstOrderMap",
    "ManovaResult",
    "Map",
    "MarginalResult",
    "MultiResponse",
    "MultipleMap",
    "NonsymmetricMap",
    "Points",
    "Regions",
    "TableError",
    "TableWarning",
    "TaguchiResult",
    "TestResult",
    "Workbench",
    "as_table",
    "audit",
    "ca",
    "canonical",
    "check",
    "chi_square",
    "confidence_regions",
    "crosstab",
    "cumulative_ca",
    "datasets",
    "first_order",
    "g_test",
    "geometric_variability",
    "gna",
    "hellinger_ca",
    "log_ratio_ca",
    "manova",
    "marginal_test",
    "marginal_tests",
    "mca",
    "nonsymmetric_ca",
    "parametric_ca",
    "parametric_test",
    "parse_table",
    "phi_squared",
    "plot",
    "published",
    "read_responses",
    "read_table",
    "row_distances",
    "setup_notebook",
    "simulate_marginal_tests",
    "taguchi_test",
    "weighted_chi2_sf",
]

# These load on first use, so that `import ctlearn` needs no matplotlib or widgets.
_LAZY_MODULES = ("plot", "published")
_LAZY_NAMES = {
    "AuditForm": "forms",
    "Explorer": "explorer",
    "Workbench": "forms",
    "audit": "published",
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
