"""Checking published summaries of a multiple-response question against each other."""

from typing import Any

import numpy as np
import pandas as pd

from ctlearn.responses.patterns import Patterns, read_ticks, whole_amounts
from ctlearn.tables.errors import TableError, listing, quote
from ctlearn.tables.gate import Counts, cells
from ctlearn.tables.margins import labelled_totals
from ctlearn.tables.records import as_records


def checked_counts(counts: Any, sizes: Any) -> tuple[Counts, np.ndarray]:
    """Return the ticks by group and item, and the groups' sizes in the same order."""
    ticks = cells(counts)
    groups, items = ticks.rows, ticks.columns
    if isinstance(sizes, dict | pd.Series):
        sizes = pd.Series(sizes)
        if sizes.index.is_unique and set(sizes.index) == set(groups):
            sizes = sizes.loc[groups]
        elif not sizes.index.equals(pd.RangeIndex(len(groups))):
            raise TableError(
                f"The sizes are for {listing(sizes.index)}, but the groups are "
                f"{listing(groups)}. Give one size for each group."
            )
    if np.shape(sizes) != (len(groups),):
        raise TableError(
            f"There are {len(groups)} groups, so give {len(groups)} sizes."
        )
    n = whole_amounts(pd.Series(list(sizes), groups, name="size"))
    ticks = ticks._replace(
        values=ticks.frame(ticks.values).apply(whole_amounts).to_numpy()
    )
    if (over := np.argwhere(ticks.values > n[:, None])).size:
        i, j = over[0]
        raise TableError(
            f"Group {quote(groups[i])} has {ticks.values[i, j]:.0f} ticks for item "
            f"{quote(items[j])} but only {n[i]:.0f} members. A size is the number of "
            "respondents, and none can tick an item twice."
        )
    # Only a row can be a margin here: "All" is a fair name for an item.
    names = pd.Index([*(f"item {item}" for item in items), "size"])
    totals, _ = labelled_totals(np.c_[ticks.values, n], groups, names)
    return Counts(ticks.values[~totals], groups[~totals], items), n[~totals]


def checked_patterns(patterns: Any, ticks: Counts, n: float) -> Patterns:
    """Read pooled patterns, and insist that they add up to the counts."""
    is_tally = isinstance(patterns, pd.Series)
    frame = as_records(patterns.reset_index() if is_tally else patterns)
    items = list(ticks.columns)
    if frame.columns.equals(pd.RangeIndex(frame.shape[1])):
        frame = frame.rename(columns=dict(enumerate(items)))
    extra = [name for name in frame.columns if name not in items]
    if len(extra) > 1 or frame.shape[1] - len(extra) != len(items):
        raise TableError(
            f"The patterns have the columns {listing(frame.columns)}. They need one "
            f"for each item ({listing(items)}) and one more for the frequency."
        )
    frequency = whole_amounts(frame[extra[0]]) if extra else np.ones(len(frame))
    answers = read_ticks(frame[items])
    found = [frequency.sum(), *(frequency @ answers)]
    stated = [n, *ticks.values.sum(axis=0)]
    things = ["respondents", *(f"ticks for item {quote(item)}" for item in items)]
    for thing, a, b in zip(things, found, stated, strict=True):
        if a != b:
            raise TableError(
                f"The patterns hold {a:.0f} {thing}, but the groups hold {b:.0f}. "
                "Correct one of the tables, or leave the patterns out."
            )
    return Patterns(answers, frequency).take(frequency > 0)
