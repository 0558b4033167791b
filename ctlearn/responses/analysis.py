"""The computation behind each method of `marginal_test`, and its result."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import scipy

from ctlearn._results import Seed, TestResult, count_hits, resampled_pvalue, rounded
from ctlearn.independence import chi2_sf, expected_counts, too_sparse
from ctlearn.responses import covariance as cov
from ctlearn.responses.bootstrap import resampled_terms, too_many_draws
from ctlearn.responses.data import MultiResponse
from ctlearn.responses.statistics import (
    item_statistics,
    modified_statistic,
    pearson_terms,
)
from ctlearn.tables.errors import TableError, listing, require_choice, warn
from ctlearn.weighted_chi2 import two_moments, weighted_chi2_sf

METHODS = {
    "umesh": "Umesh's test",
    "decady-thomas": "Decady and Thomas's test",
    "loughin-scherer": "Loughin and Scherer's bootstrap",
    "rao-scott-1": "Sum test, first-order correction",
    "rao-scott-2": "Sum test, second-order correction",
    "weighted-chi2": "Sum test, weighted chi-square law",
    "bootstrap": "Sum test, bootstrap",
    "bonferroni": "Bonferroni's test of the most significant item",
}
RESAMPLING = ("loughin-scherer", "bootstrap")
_ON_TICKS = ("umesh", "decady-thomas", "loughin-scherer")
_ON_COVARIANCE = ("rao-scott-2", "weighted-chi2")


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class MarginalResult(TestResult):
    """A test of all the items. Its `method` is the one used, never "auto".

    Attributes
    ----------
    sum_statistic : float
        X²_SUM before any correction.
    items : DataFrame
        Each item's Pearson ``statistic``, ``df``, ``pvalue`` and, by Bonferroni's
        rule, ``adjusted_pvalue``. With a design, each has had its own second-order
        correction.
    weights : array or None
        The weights of X²_SUM's null law, if the method and the data have them.
    n_degenerate : int or None
        How many resamples emptied a group or an answer. They are kept, and the
        empty cells add nothing to their statistic.
    """

    sum_statistic: float
    items: pd.DataFrame
    weights: np.ndarray | None = None
    n_degenerate: int | None = None
    _remark: str = ""

    def _title(self) -> str:
        return f"{METHODS[self.method]} ({self.method}{self._remark})"

    def _figures(self) -> dict[str, object]:
        if not self.n_degenerate:
            return super()._figures()
        return super()._figures() | {"kept despite an empty margin": self.n_degenerate}

    def _tables(self) -> dict[str, pd.DataFrame]:
        return {"Items": self.items.map(rounded)}


class Analysis:
    """What the methods share, worked out at most once."""

    def __init__(self, data: MultiResponse, covariance: str = "pooled") -> None:
        if not isinstance(data, MultiResponse):
            raise TableError(
                "Pass a MultiResponse: a table of ticks alone does not say how many "
                "people were asked. See MultiResponse.from_counts(counts, sizes)."
            )
        require_choice("covariance", covariance, ["pooled", "by-group"])
        self.data, self.by_group = data, covariance == "by-group"
        self.patterns: Any = data._patterns
        self.design = self.patterns is not None and self.patterns.has_design
        if self.design and self.by_group:
            raise TableError("The design sets the covariance. Leave out covariance=.")
        self.sizes = data.sizes.to_numpy(dtype=float)
        self.widths = np.array([table.shape[1] for table in data._by_item])
        self.terms = pearson_terms(np.hstack(data._by_item), self.sizes)
        self.item_df = (len(self.sizes) - 1) * (self.widths - 1)
        self.df, self.total = int(self.item_df.sum()), float(self.terms.sum())

    def obstacle(self, method: str, n_resamples: int) -> str | None:
        """Say what the method needs that these data lack."""
        if self.design and method in (*_ON_TICKS, *RESAMPLING):
            return "assumes a simple random sample. With a design, use 'rao-scott-2'."
        if method in _ON_TICKS and not self.data._has_ticks:
            return "needs ticks and blanks. For other answers, use 'rao-scott-2'."
        if method == "umesh" and len(self.widths) == 1:
            return "has no degrees of freedom with one item. Use 'rao-scott-1'."
        if method in (*RESAMPLING, *_ON_COVARIANCE) and self.patterns is None:
            return "needs the answer patterns. With counts alone, use 'rao-scott-1'."
        if method in _ON_COVARIANCE and self.by_group and self.patterns.group is None:
            return "needs respondents' rows for a covariance by group. Use 'pooled'."
        if method in RESAMPLING:
            return too_many_draws(self.patterns, len(self.sizes), n_resamples)
        return None

    def run(self, method: str, n_resamples: int, rng: Seed) -> MarginalResult:
        """Carry out one method."""
        I, J = len(self.sizes), len(self.widths)
        statistic, df = self.total, float(self.df)
        extras: dict[str, Any] = {}
        known = self.patterns is not None and not self.by_group
        if method in _ON_COVARIANCE or (method == "rao-scott-1" and known):
            extras["weights"] = self.weights
        if method in _ON_TICKS:
            statistic = float(modified_statistic(self.terms))

        if method == "umesh":
            df = (I - 1) * (J - 1)
        elif method == "decady-thomas":
            statistic /= 1 - self.data.counts.to_numpy().sum() / (self.sizes.sum() * J)
        elif method == "rao-scott-1" and self.design:
            statistic /= self.weights.sum() / self.df
        elif method == "rao-scott-2":
            # MRCV keeps the sum that the weights have under a pooled covariance.
            total = self.df if self.by_group else self.weights.sum()
            statistic, df = two_moments(statistic, total, (self.weights**2).sum())
        elif method == "bonferroni":
            best = self.items.sort_values(
                ["pvalue", "statistic"], ascending=[True, False]
            )
            statistic, df, _, extras["pvalue"] = best.iloc[0]
        elif method == "weighted-chi2":
            extras |= {"df": None, "pvalue": weighted_chi2_sf(statistic, self.weights)}
        elif method in RESAMPLING:
            extras |= self._bootstrap(method, statistic, n_resamples, rng)

        remark = ", covariance by group" * (self.by_group and method in _ON_COVARIANCE)
        fields: dict[str, Any] = {
            "df": float(df),
            "pvalue": chi2_sf(statistic, df),
        } | extras
        return MarginalResult(
            statistic=float(statistic),
            method=method,
            sum_statistic=self.total,
            items=self.items,
            _remark=", with the design" if self.design else remark,
            **fields,
        )

    @cached_property
    def weights(self) -> np.ndarray:
        """The weights of X²_SUM's null law."""
        if not (self.design or self.by_group):
            scores = cov.standard_scores(self.patterns, self.data._by_item)
            return cov.pooled_weights(scores, self.patterns, len(self.sizes))
        return self._checked(cov.eigenvalues(self._covariance, self.df), "The items")

    @cached_property
    def items(self) -> pd.DataFrame:
        """The test of each item."""
        statistics, df = item_statistics(self.terms, self.widths), self.item_df
        if self.design:
            owner = np.tile(np.repeat(range(len(df)), self.widths - 1), len(self.sizes))
            blocks = [
                self._covariance[np.ix_(owner == j, owner == j)] for j in range(len(df))
            ]
            totals = np.array([np.trace(block) for block in blocks])
            for name, total in zip(self.data._items, totals, strict=True):
                self._checked(total, f"The answers to {listing([name])}")
            squares = np.array([(block**2).sum() for block in blocks])
            statistics, df = two_moments(statistics, totals, squares)
        p = scipy.special.chdtrc(df, statistics)
        columns = {"statistic": statistics, "df": df, "pvalue": p}
        adjusted = np.minimum(p * len(p), 1)
        return pd.DataFrame(columns, self.data._items).assign(adjusted_pvalue=adjusted)

    def warn_of_small_counts(self) -> None:
        """Warn of an empty cell under a design, and of a breach of Cochran's rule."""
        expected = [expected_counts(table) for table in self.data._by_item]
        if self.design and any(empty := [not t.all() for t in self.data._by_item]):
            warn(
                "Some group never gives one of the answers to "
                f"{listing(self.data._items[empty])}. The design estimates that rate's "
                "variance as 0, so p-values may be too small."
            )
        if too_sparse(np.hstack(expected)):
            names = self.data._items[[too_sparse(E) for E in expected]]
            cure = (
                "Merge small groups"
                if self.design
                else "Check it with method='bootstrap'"
            )
            warn(
                f"Expected counts are small for the item {listing(names)}, so the "
                f"p-value may be inaccurate. {cure}."
            )

    @cached_property
    def _covariance(self) -> np.ndarray:
        scores = cov.standard_scores(self.patterns, self.data._by_item)
        if self.design:
            groups = self.data.sizes.index
            return cov.design_covariance(scores, self.patterns, self.sizes, groups)
        return cov.by_group_covariance(scores, self.patterns, self.sizes)

    def _checked(self, variances: Any, subject: str) -> Any:
        if np.sum(variances) < 1e-10:
            cure = "Check the clusters and strata" if self.design else "Use 'pooled'"
            raise TableError(
                f"{subject} show no sampling variation within the groups, so their "
                f"covariance cannot be estimated. {cure}."
            )
        return variances

    def _bootstrap(
        self, method: str, statistic: float, n_resamples: int, rng: Seed
    ) -> dict[str, Any]:
        hits = degenerate = 0
        for terms, empty in resampled_terms(
            self.patterns, self.sizes, self.widths, n_resamples, rng
        ):
            null = (
                terms.sum(axis=1)
                if method == "bootstrap"
                else modified_statistic(terms)
            )
            hits, degenerate = hits + count_hits(null, statistic), degenerate + empty
        pvalue, error = resampled_pvalue(hits, n_resamples)
        return {
            "df": None,
            "pvalue": pvalue,
            "standard_error": error,
            "n_resamples": n_resamples,
            "n_degenerate": degenerate,
        }
