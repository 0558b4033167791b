"""Answer patterns: the distinct ways in which the items were answered."""

from dataclasses import dataclass, fields, replace
from typing import Any

import numpy as np
import pandas as pd

from ctlearn.tables.engines import column_names, foreign_frame, tally
from ctlearn.tables.errors import TableError, quote
from ctlearn.tables.gate import fractional
from ctlearn.tables.records import (
    BLANKS,
    TICKS,
    amounts,
    as_records,
    beside,
    encode,
    own_columns,
    warn_of_unused_counts,
)


@dataclass(frozen=True, eq=False)
class Patterns:
    """A line per pattern. The last four fields are None when they are not known."""

    answers: np.ndarray  # patterns × items, each the number of an answer
    frequency: np.ndarray
    group: Any = None
    weight: Any = None
    stratum: Any = None
    cluster: Any = None

    @property
    def has_design(self) -> bool:
        """Whether the sample had weights, strata or clusters."""
        return any(x is not None for x in (self.weight, self.stratum, self.cluster))

    @property
    def mass(self) -> np.ndarray:
        """Weighted frequencies, scaled to add up to the number of respondents."""
        if self.weight is None:
            return self.frequency
        weighted = self.frequency * self.weight
        return weighted * (self.frequency.sum() / weighted.sum())

    def take(self, lines: Any) -> "Patterns":
        """Keep some of the lines."""
        parts = (getattr(self, field.name) for field in fields(self))
        answers, frequency, *rest = (x if x is None else x[lines] for x in parts)
        return Patterns(np.asarray(answers), np.asarray(frequency), *rest)

    def merged(self) -> "Patterns":
        """Add together lines that are alike, in an order that ignores the input's."""
        if self.has_design:
            return self
        key = self.answers if self.group is None else np.c_[self.answers, self.group]
        rows = np.ascontiguousarray(key).view(f"V{key.shape[1] * key.itemsize}").ravel()
        _, first, kind = np.unique(rows, return_index=True, return_inverse=True)
        return replace(self.take(first), frequency=np.bincount(kind, self.frequency))


def gather(items: Any, **roles: Any) -> tuple[pd.DataFrame, dict[str, pd.Series]]:
    """Separate the items from the group, count and design, given by name or value."""
    roles = {role: value for role, value in roles.items() if value is not None}
    if "group" not in roles:
        raise TableError(
            "group is needed: each respondent's group, or a column's name."
        )
    named = {role: value for role, value in roles.items() if np.ndim(value) == 0}
    if (foreign := foreign_frame(items)) is not None:
        if named != roles:
            raise TableError(
                "With this kind of frame, put the group, count and design in it and "
                "pass their columns' names."
            )
        count = named.pop("count", None)
        keys = [name for name in column_names(foreign) if name != count]
        items, roles["count"] = tally(foreign, keys, count)
    frame = as_records(items)
    columns = {role: beside(frame, value, role) for role, value in roles.items()}
    frame = frame.drop(columns=own_columns(frame, roles.values()))
    if "count" not in roles:
        warn_of_unused_counts(x for x in frame if frame[x].dtype.kind in "iuf")
    if frame.empty:
        raise TableError(
            "There are no answers. Give a column per item, a row per person."
        )
    return frame, columns


def make_patterns(
    answers: np.ndarray, columns: dict[str, pd.Series]
) -> tuple[Patterns, pd.Index]:
    """Put checked answers beside their group and design; return the groups' labels."""
    group, groups = encode(columns["group"])
    frequency = np.ones(len(group))
    if "count" in columns:
        frequency = whole_amounts(columns["count"])
    weight = amounts(columns["weights"]) if "weights" in columns else None
    stratum = columns.get("strata")
    cluster = encode(columns["clusters"])[0] if "clusters" in columns else None
    if stratum is not None:
        codes, labels = encode(stratum)
        stratum = pd.Categorical.from_codes(codes, labels)  # refusals name the stratum
    if weight is not None and not weight @ frequency > 0:
        raise TableError("Every weight is 0. Give the respondents positive weights.")
    patterns = Patterns(answers, frequency, group, weight, stratum, cluster)
    return patterns.take(frequency > 0), groups


def whole_amounts(values: pd.Series) -> np.ndarray:
    """Check a column of numbers of people."""
    numbers = amounts(values)
    if fractional(numbers).any():
        k = fractional(numbers).argmax()
        raise TableError(
            f"{quote(values.name)} is {numbers[k]:g} for {quote(values.index[k])}, but "
            "it must be a whole number of people. Pass counts, not percentages; "
            "sampling weights go in from_indicators(weights=...)."
        )
    return numbers.round()


def read_ticks(items: pd.DataFrame) -> np.ndarray:
    """Turn 0/1, booleans or Yes/No into a matrix of zeros and ones."""
    ticks = np.empty(items.shape, dtype=np.uint8, order="F")
    for j, (name, answers) in enumerate(items.items()):
        codes, labels = encode(answers)
        words = [str(label).strip().casefold() for label in labels]
        unknown = np.array([word not in TICKS | BLANKS for word in words])[codes]
        if unknown.any():
            k = unknown.argmax()
            raise TableError(
                f"Item {quote(name)} holds {quote(answers.iloc[k])} in record "
                f"{quote(items.index[k])}. Use 0/1, True/False or Yes/No, or "
                "MultiResponse.from_categories for items with other answers."
            )
        ticks[:, j] = np.array([word in TICKS for word in words])[codes]
    return ticks
