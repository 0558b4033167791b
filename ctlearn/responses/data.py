"""`MultiResponse`: several items, answered by respondents who fall into groups."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ctlearn._results import Result
from ctlearn.responses.patterns import Patterns, gather, make_patterns, read_ticks
from ctlearn.responses.summaries import checked_counts, checked_patterns
from ctlearn.tables.errors import TableError, listing, require_choice, warn
from ctlearn.tables.gate import is_whole
from ctlearn.tables.limits import check_categories, check_cells
from ctlearn.tables.records import cross_counts, encode, without_unused


@dataclass(frozen=True, repr=False, eq=False)
class MultiResponse(Result):
    """The answers to a mark-all-that-apply question, by group.

    Make one with `from_indicators`, `from_categories` or `from_counts`. An item
    that everybody answered alike, or a group with nobody in it, is dropped with a
    warning.

    Attributes
    ----------
    counts : DataFrame
        Ticks by group and item. For items with other answers, a column per item
        and answer. With weights, the weighted counts, scaled to the sample size.
    sizes : Series
        Respondents per group, weighted in the same way.
    n_blank : int or None
        How many of the respondents ticked nothing, if that is known.
    """

    counts: pd.DataFrame
    sizes: pd.Series
    n_blank: int | None
    _items: pd.Index
    _by_item: list[np.ndarray]  # groups × answers; for ticks, blank and then ticked
    _patterns: Patterns | None

    @classmethod
    def from_indicators(
        cls,
        group: Any,
        items: Any,
        *,
        count: Any = None,
        weights: Any = None,
        strata: Any = None,
        clusters: Any = None,
        blank: str = "none",
    ) -> "MultiResponse":
        """Read a row per respondent and a column per item.

        Parameters
        ----------
        group : sequence or label
            Each respondent's group. This and the next arguments may be the names of
            columns of `items`, and must be if it is a Polars, DuckDB or Dask frame.
        items : DataFrame or array
            0/1, booleans or Yes/No. A missing answer is an error.
        count : sequence or label, optional
            How many respondents each row stands for.
        weights, strata, clusters : sequence or label, optional
            The survey's design. Clusters are taken to be nested in strata.
        blank : {"none", "skipped"}
            Whether a row with no ticks means "none of these" or is to be left out.

        Returns
        -------
        MultiResponse

        Examples
        --------
        >>> seniors = ct.datasets.dayton()
        >>> data = ct.MultiResponse.from_indicators(
        ...     "sex", seniors.drop(columns="race"), count="count"
        ... )
        >>> data.sizes.to_dict()
        {'female': 1120, 'male': 1156}
        """
        require_choice("blank", blank, ["none", "skipped"])
        frame, columns = gather(
            items,
            group=group,
            count=count,
            weights=weights,
            strata=strata,
            clusters=clusters,
        )
        patterns, groups = make_patterns(read_ticks(frame), columns)
        ticked = patterns.answers.any(axis=1)
        if blank == "skipped" and not ticked.all():
            skipped = patterns.frequency[~ticked].sum()
            warn(f"Left out {skipped:,.0f} respondents who ticked nothing.")
            patterns = patterns.take(ticked)
        return _from_patterns(patterns, groups, frame.columns, None)

    @classmethod
    def from_categories(
        cls,
        group: Any,
        items: Any,
        *,
        count: Any = None,
        weights: Any = None,
        strata: Any = None,
        clusters: Any = None,
    ) -> "MultiResponse":
        """Read items that may each have any number of answers.

        The arguments are those of `from_indicators`. An answer that nobody gave
        does not count towards the degrees of freedom.

        Returns
        -------
        MultiResponse

        Examples
        --------
        >>> aboard = ct.datasets.titanic()
        >>> data = ct.MultiResponse.from_categories("Survived", aboard, count="count")
        >>> data.counts["Class"].loc["Yes"].tolist()
        [203, 118, 178, 212]
        """
        frame, columns = gather(
            items,
            group=group,
            count=count,
            weights=weights,
            strata=strata,
            clusters=clusters,
        )
        codes, levels = zip(
            *(encode(answers) for _, answers in frame.items()), strict=True
        )
        patterns, groups = make_patterns(np.column_stack(codes), columns)
        answers, used = patterns.answers.copy(), []
        for j, labels in enumerate(levels):
            answers[:, j], labels = without_unused(answers[:, j], labels, patterns.mass)
            used.append(labels)
        check_categories(used, patterns.frequency.sum())
        patterns = replace(patterns, answers=answers)
        return _from_patterns(patterns, groups, frame.columns, used)

    @classmethod
    def from_counts(
        cls, counts: Any, sizes: Any, patterns: Any = None
    ) -> "MultiResponse":
        """Read the summaries that a paper prints.

        Parameters
        ----------
        counts : DataFrame, array or nested lists
            Ticks, with a row per group and a column per item.
        sizes : sequence
            The number of respondents in each group.
        patterns : DataFrame or array, optional
            Every combination of ticks that occurred, pooled over the groups: a
            column per item, and one more for its frequency.

        Returns
        -------
        MultiResponse

        Examples
        --------
        >>> data = ct.MultiResponse.from_counts([[13, 4], [7, 9]], [20, 20])
        >>> data.rates.values.tolist()
        [[0.65, 0.2], [0.35, 0.45]]
        """
        ticks, n = checked_counts(counts, sizes)
        pooled = (
            None if patterns is None else checked_patterns(patterns, ticks, n.sum())
        )
        by_item = [np.c_[n - column, column] for column in ticks.values.T]
        return _assemble(by_item, ticks.rows, ticks.columns, None, pooled)

    @property
    def rates(self) -> pd.DataFrame:
        """The share of each group that ticked each item, or gave each answer."""
        return self.counts.div(self.sizes, axis=0)

    @property
    def patterns(self) -> pd.DataFrame:
        """Each combination of ticks, with the ``count`` who gave it in all groups."""
        if self._patterns is None or not self._has_ticks:
            raise TableError("The patterns of ticks are not known for these data.")
        pooled = Patterns(self._patterns.answers, self._patterns.frequency).merged()
        table = pd.DataFrame(pooled.answers, columns=self._items, dtype=np.int64)
        table.insert(table.shape[1], "count", pooled.frequency.astype(np.int64), True)
        return table

    def flipped(self) -> "MultiResponse":
        """Return the same answers with ticks and blanks swapped.

        Examples
        --------
        >>> ct.datasets.veterinary().flipped().counts.iloc[0].tolist()
        [69, 50, 59, 41, 48]
        """
        if not self._has_ticks:
            raise TableError("Only ticks can be flipped. Use from_indicators.")
        patterns = self._patterns and replace(
            self._patterns, answers=1 - self._patterns.answers
        )
        by_item = [table[:, ::-1] for table in self._by_item]
        return _assemble(by_item, self.sizes.index, self._items, None, patterns)

    @property
    def _has_ticks(self) -> bool:
        return self.counts.columns.nlevels == self._items.nlevels

    def _title(self) -> str:
        design = self._patterns is not None and self._patterns.has_design
        return "Multiple responses" + ", from a survey with a design" * design

    def _figures(self) -> dict[str, object]:
        figures = {"respondents": round(self.sizes.sum()), "items": len(self._items)}
        if self.n_blank is not None:
            figures['with no ticks (counted as "none of these")'] = self.n_blank
        return dict(figures)

    def _tables(self) -> dict[str, pd.DataFrame]:
        name = ("(size)", *[""] * (self.counts.columns.nlevels - 1))
        table = self.counts.copy()
        table[name if len(name) > 1 else name[0]] = self.sizes
        return {"Counts": table.round(1)}


def _from_patterns(
    patterns: Patterns, groups: pd.Index, items: pd.Index, levels: list[pd.Index] | None
) -> MultiResponse:
    widths = [2] * len(items) if levels is None else [len(x) for x in levels]
    check_cells(len(groups), sum(widths))
    patterns = patterns.merged()
    mass = patterns.mass
    by_item = [
        cross_counts(patterns.group, answers, len(groups), width, mass)
        for answers, width in zip(patterns.answers.T, widths, strict=True)
    ]
    return _assemble(by_item, groups, items, levels, patterns)


def _assemble(
    by_item: list[np.ndarray],
    groups: pd.Index,
    items: pd.Index,
    levels: list[pd.Index] | None,
    patterns: Patterns | None,
) -> MultiResponse:
    """Drop the groups and items that say nothing, and label the rest."""
    varies = np.array([(table.sum(axis=0) > 0).sum() > 1 for table in by_item], bool)
    if not varies.any():
        raise TableError(
            "No item varies between respondents, so there is nothing to test."
        )
    sizes = by_item[0].sum(axis=1)
    present = sizes > 0
    if present.sum() < 2:
        raise TableError(
            f"Only the group {listing(groups[present])} has respondents. "
            "At least two groups are needed for a comparison."
        )
    if not present.all():
        warn(f"Dropped the empty group {listing(groups[~present])}.")
    if not varies.all():
        warn(f"Dropped the item {listing(items[~varies])}: everybody answered alike.")

    n_blank = None
    if patterns is not None:
        if levels is None:
            n_blank = int(patterns.frequency[~patterns.answers.any(axis=1)].sum())
        group = patterns.group
        if group is not None:  # members of a dropped group have no weight anyway
            group = np.maximum(present.cumsum() - 1, 0)[group]
        patterns = replace(patterns, answers=patterns.answers[:, varies], group=group)

    kept = np.flatnonzero(varies)
    by_item, groups, items = (
        [by_item[j][present] for j in kept],
        groups[present],
        items[kept],
    )
    if levels is None:
        counts = pd.DataFrame(
            np.column_stack([t[:, 1] for t in by_item]), groups, items
        )
    else:
        parts = [
            pd.DataFrame(t, groups, levels[j])
            for t, j in zip(by_item, kept, strict=True)
        ]
        counts = pd.concat(parts, axis=1, keys=items, names=["item", "answer"])
    totals = pd.Series(sizes[present], groups, name="size")
    if is_whole(np.hstack(by_item)):
        counts, totals = (
            counts.round().astype(np.int64),
            totals.round().astype(np.int64),
        )
    return MultiResponse(counts, totals, n_blank, items, by_item, patterns)
