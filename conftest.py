"""Settings shared by the tests and the doctests."""

import os

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, settings

import ctlearn as ct

plt.switch_backend("agg")
settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    max_examples=40,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _namespace_and_figures(doctest_namespace):
    doctest_namespace.update(ct=ct, np=np, pd=pd)
    yield
    plt.close("all")


@pytest.fixture(scope="session")
def unavailable():
    """Skip for want of a tool, unless CTLEARN_NO_SKIP says that it must be there."""
    return pytest.fail if os.environ.get("CTLEARN_NO_SKIP") else pytest.skip
