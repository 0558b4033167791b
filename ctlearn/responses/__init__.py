"""Mark-all-that-apply questions: the data, the tests and a simulator."""

from ctlearn.responses.analysis import MarginalResult
from ctlearn.responses.data import MultiResponse
from ctlearn.responses.marginal import marginal_test, marginal_tests
from ctlearn.responses.simulate import simulate_marginal_tests

__all__ = [
    "MarginalResult",
    "MultiResponse",
    "marginal_test",
    "marginal_tests",
    "simulate_marginal_tests",
]
