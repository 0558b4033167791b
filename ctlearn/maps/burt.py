"""Several categorical variables, held as codes, and the tables that they make."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pandas as pd

from ctlearn.tables.errors import TableError, listing, quote, require_columns, warn
from ctlearn.tables.limits import check_categories
from ctlearn.tables.records import cross_counts, encode, without_unused


@dataclass(frozen=True, eq=False)
class Variables:
    """The indicator matrix Z in compact form: for each variable, a code per record."""

    codes: list[np.ndarray]
    levels: list[pd.Index]  # each is named after its variable
    weights: np.ndarray | None  # the records' frequencies

    @property
    def owners(self) -> pd.Series:
        """The variable of each category, indexed by labels such as "Sex:Male"."""
        labels = [f"{level.name}:{x}" for level in self.levels for x in level]
        names = [level.name for level in self.levels for _ in level]
        return pd.Series(names, pd.Index(labels, name="category"), name="variable")

    def burt(self) -> np.ndarray:
        """Return Z′Z, every two-way table side by side, without building Z."""
        q = len(self.codes)
        blocks = [[np.empty(0)] * q for _ in range(q)]
        for a, b in combinations(range(q), 2):
            table = self._cross(a, self, b)
            blocks[a][b], blocks[b][a] = table, table.T
            blocks[a][a], blocks[b][b] = (
                np.diag(table.sum(axis=1)),
                np.diag(table.sum(axis=0)),
            )
        return np.block(blocks).astype(float)

    def crossed_with(self, other: "Variables") -> np.ndarray:
        """Return the tables of these variables (down) against others (across)."""
        down, across = range(len(self.codes)), range(len(other.codes))
        return np.block([[self._cross(a, other, b) for b in across] for a in down])

    def means(self, scores: np.ndarray) -> np.ndarray:
        """Return each record's mean over the scores of its categories."""
        parts = np.split(scores, np.cumsum([len(x) for x in self.levels])[:-1])
        total = sum(part[code] for part, code in zip(parts, self.codes, strict=True))
        return np.asarray(total) / len(self.codes)

    def like(self, records: pd.DataFrame) -> "Variables":
        """Code new records by the same levels, refusing a level never seen."""
        require_columns([level.name for level in self.levels], records.columns)
        recoded = []
        for level in self.levels:
            codes, labels = without_unused(*encode(records[level.name]))
            if ((known := level.get_indexer(labels)) < 0).any():
                raise TableError(
                    f"{quote(level.name)} has the new level "
                    f"{listing(labels[known < 0])}, which has no place on the map. "
                    f"Recode it as one of {listing(level)}."
                )
            recoded.append(known[codes])
        return Variables(recoded, self.levels, None)

    def _cross(self, a: int, other: "Variables", b: int) -> np.ndarray:
        shape = len(self.levels[a]), len(other.levels[b])
        return cross_counts(self.codes[a], other.codes[b], *shape, self.weights)


def read_variables(
    records: pd.DataFrame, names: Sequence[object], weights: np.ndarray | None
) -> Variables:
    """Code some columns, dropping the levels that nobody chose."""
    codes, levels = [], []
    for name in names:
        code, declared = encode(records[name])
        code, used = without_unused(code, declared, weights)
        if len(used) < len(declared):
            unused = listing(declared[~declared.isin(used)])
            warn(f"Dropped the level {unused} of {quote(name)}, which nobody chose.")
        codes.append(code)
        levels.append(used)
    variables = Variables(codes, levels, weights)
    if levels:
        check_categories(
            levels, max(len(records), 0 if weights is None else weights.sum())
        )
    if (labels := variables.owners.index).has_duplicates:
        raise TableError(
            f"Two categories would be labelled {listing(labels[labels.duplicated()])}. "
            "Give each variable's levels one type, all text or all numbers."
        )
    return variables
