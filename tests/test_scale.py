"""Inputs that would exhaust memory if they were ever made dense. Nothing is timed."""

import tracemalloc

import duckdb
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import ctlearn as ct
from tests.support import close, quiet


def peak_of(function):
    tracemalloc.start()
    try:
        return function(), tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@quiet
def test_a_sparse_table_stays_sparse():
    rng, size = np.random.default_rng(0), 2_000_000
    i, j = rng.integers(100_000, size=size), rng.integers(20_000, size=size)
    j = np.where(rng.random(size) < 0.5, j - j % 4 + i % 4, j)
    N = sparse.csr_array((np.ones(size), (i, j)))
    result, peak = peak_of(lambda: ct.ca(N, 2))
    assert peak < 300e6
    averages = N @ result.columns.standard.to_numpy() / N.sum(axis=1)[:, None]
    close(averages, result.rows.principal)


def test_only_the_counts_come_back_from_the_engine():
    query = duckdb.sql("select i % 2 as a, i % 5 as b from range(50000000) t(i)")
    ct.crosstab(query.limit(10), "a", "b")  # so that imports are not measured
    table, peak = peak_of(lambda: ct.crosstab(query, "a", "b"))
    assert peak < 5e6 and (table == 5_000_000).all(axis=None)


def test_crossing_two_identifiers_is_refused():
    with pytest.raises(ct.TableError, match="over the limit"):
        ct.crosstab(pd.DataFrame({"a": range(10**5), "b": range(10**5)}), "a", "b")
