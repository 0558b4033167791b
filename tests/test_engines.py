"""Counting records, in pandas and in the other engines."""

import dask.dataframe
import duckdb
import numpy as np
import pandas as pd
import polars
import pytest

import ctlearn as ct
from tests.support import R, close

ENGINES = {
    "pandas": lambda frame: frame,
    "polars": polars.from_pandas,
    "polars, lazy": lambda frame: polars.from_pandas(frame).lazy(),
    "duckdb": duckdb.from_df,
    "dask": lambda frame: dask.dataframe.from_pandas(frame, npartitions=3),
}
pytestmark = pytest.mark.parametrize("engine", ENGINES.values(), ids=ENGINES)
ABOARD = ct.datasets.titanic()
PEOPLE = (
    ABOARD.loc[ABOARD.index.repeat(ABOARD["count"])]
    .drop(columns="count")
    .reset_index(drop=True)
)


def test_crosstab(engine):
    expected = {"No": [122, 167, 528, 673], "Yes": [203, 118, 178, 212]}
    for records, count in [(ABOARD, "count"), (PEOPLE, None)]:
        table = ct.crosstab(engine(records), "Class", "Survived", count)
        assert table.sort_index().to_dict("list") == expected


def test_answer_patterns(engine):
    seniors = ct.datasets.dayton()
    seniors["group"] = seniors.pop("race") + seniors.pop("sex")
    data = ct.MultiResponse.from_indicators("group", engine(seniors), count="count")
    close(ct.marginal_test(data, covariance="by-group").pvalue, 0.0030093270)
    close(
        ct.mca(engine(PEOPLE)).inertias[:2], R["mca"]["titanic"]["adjusted"]["inertias"]
    )


@pytest.mark.parametrize(
    "change, message",
    [
        ({"Sex": None}, "'Sex' is missing"),
        ({"count": -1}, "negative"),
        ({"count": np.nan}, "missing"),
    ],
)
def test_a_bad_record_is_not_lost_in_the_sum(engine, change, message):
    records = ABOARD.astype({"count": float})
    records.loc[10, list(change)] = list(change.values())
    with pytest.raises(ct.TableError, match=message):
        ct.crosstab(engine(records), "Sex", "Survived", "count")
    with pytest.raises(ct.TableError, match="no column 'sex'"):
        ct.crosstab(engine(records), "sex", "Survived")


def test_narrow_counts_do_not_overflow(engine):
    records = pd.DataFrame(
        {"a": [1, 1, 2], "b": [1, 1, 2], "n": np.int32([2e9, 2e9, 1])}
    )
    assert ct.crosstab(engine(records), "a", "b", "n").loc[1, 1] == 4e9
