"""Getting multiple-response data in."""

import numpy as np
import pandas as pd
import pytest

import ctlearn as ct
from tests.support import close

make = ct.MultiResponse
GROUP = list("aaabbb")
ITEMS = pd.DataFrame({"x": [1, 1, 0, 0, 0, 1], "y": [1, 0, 0, 1, 1, 1]})
COUNTS = pd.DataFrame({"x": [2, 1], "y": [1, 3]}, ["a", "b"])


@pytest.mark.parametrize(
    "items",
    [
        ITEMS,
        ITEMS == 1,
        ITEMS * 1.0,
        ITEMS.map({1: "Yes", 0: " no"}.get),
        ITEMS.astype("category"),
    ],
)
def test_every_spelling_of_a_tick(items):
    data = make.from_indicators(GROUP, items)
    assert data.counts.equals(COUNTS) and data.sizes.tolist() == [3, 3]


def test_frequencies_and_columns_by_name():
    records = ITEMS.assign(g=GROUP, n=[2, 0, 1, 1, 3, 1])
    data = make.from_indicators("g", records, count="n")
    assert data.counts.values.tolist() == [[2, 2], [1, 5]] and data.sizes.tolist() == [
        3,
        5,
    ]


def test_pooled_patterns():
    patterns = make.from_indicators(GROUP, ITEMS).patterns
    assert patterns.values.tolist() == [[0, 0, 1], [0, 1, 2], [1, 0, 1], [1, 1, 2]]


def test_no_ticks_means_none_of_these_unless_skipped():
    data = make.from_indicators(GROUP, ITEMS)
    assert data.n_blank == 1 and '"none of these") = 1' in repr(data)
    with pytest.warns(ct.TableWarning, match="Left out 1 "):
        assert make.from_indicators(GROUP, ITEMS, blank="skipped").sizes.tolist() == [
            2,
            3,
        ]


@pytest.mark.parametrize(
    "group, items, options, message",
    [
        (GROUP, ITEMS.replace({"y": {0: np.nan}}), {}, "'y' is missing in record 1, 2"),
        (GROUP, ITEMS.replace({"y": {0: 2}}), {}, "'y' holds 2 in record 1"),
        ([*"aaabb", None], ITEMS, {}, "'group' is missing in record 5"),
        (GROUP[:5], ITEMS, {}, "6 records"),
        (pd.Series(GROUP)[::-1], ITEMS, {}, "different indexes"),
        (["a"] * 6, ITEMS, {}, "two groups"),
        (GROUP, ITEMS * 0, {}, "No item varies"),
        (GROUP, ITEMS, {"count": [1, 1, 1, 1, 1, 0.5]}, "whole number"),
        (GROUP, ITEMS, {"weights": [1, 1, 1, 1, 1, -1]}, "row 5.*negative"),
        (GROUP, ITEMS, {"clusters": [1, 1, 2, 2, 3, None]}, "'clusters' is missing"),
        ("region", ITEMS, {}, "no column 'region'"),
    ],
)
def test_bad_rows(group, items, options, message):
    with pytest.raises(ct.TableError, match=message):
        make.from_indicators(group, items, **options)


@pytest.mark.parametrize(
    "counts, sizes, patterns, message",
    [
        (COUNTS, [3, 2], None, "'b' has 3 ticks for item 'y' but only 2"),
        (COUNTS, [3], None, "give 2 sizes"),
        (COUNTS, {"a": 3, "c": 3}, None, "sizes are for"),
        (COUNTS / 2, [3, 3], None, "whole number"),
        (COUNTS, [3, 4], ITEMS, "6 respondents, but the groups hold 7"),
        (COUNTS, [3, 3], 1 - ITEMS, "2 ticks for item 'y', but the groups hold 4"),
        (COUNTS, [3, 3], ITEMS[["x"]], "one for each item"),
    ],
)
def test_inconsistent_summaries(counts, sizes, patterns, message):
    with pytest.raises(ct.TableError, match=message):
        make.from_counts(counts, sizes, patterns)


@pytest.mark.filterwarnings("ignore:Expected counts")
@pytest.mark.parametrize(
    "patterns",
    [
        ITEMS,
        ITEMS.value_counts(),
        ITEMS.assign(n=1)[["n", "y", "x"]],
        ITEMS.assign(n=1).values,
    ],
)
def test_summaries_give_the_same_test_as_rows(patterns):
    data = make.from_counts(COUNTS, pd.Series({"b": 3, "a": 3}), patterns)
    close(
        ct.marginal_test(data).pvalue,
        ct.marginal_test(make.from_indicators(GROUP, ITEMS)).pvalue,
    )


def test_a_total_row_is_not_a_group():
    with pytest.warns(ct.TableWarning, match="Dropped the totals"):
        data = make.from_counts(COUNTS.T.assign(Total=[3, 4]).T, [3, 3, 6])
    assert data.counts.equals(COUNTS)


@pytest.mark.filterwarnings("ignore:Expected counts")
@pytest.mark.parametrize("constant", [0, 1])
def test_constant_items_and_empty_groups_are_dropped_and_the_df_follow(constant):
    group = pd.Categorical(GROUP, ["nobody", "a", "b"])
    with pytest.warns(ct.TableWarning) as caught:
        data = make.from_indicators(group, ITEMS.assign(z=constant)[["z", "x", "y"]])
    assert ["'nobody'" in str(caught[0].message), "'z'" in str(caught[1].message)] == [
        True
    ] * 2
    assert ct.marginal_test(data, "rao-scott-1").df == 2
    plain = make.from_indicators(GROUP, ITEMS)
    close(*(ct.marginal_test(d, covariance="by-group").pvalue for d in (data, plain)))
