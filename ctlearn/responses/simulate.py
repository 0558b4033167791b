"""The size and power of the tests, by simulation."""

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import scipy

from ctlearn._results import Seed
from ctlearn.responses.analysis import METHODS, RESAMPLING, Analysis
from ctlearn.responses.data import MultiResponse
from ctlearn.responses.statistics import (
    item_statistics,
    modified_statistic,
    pearson_terms,
)
from ctlearn.tables.errors import TableError, TableWarning, require_choice
from ctlearn.tables.limits import batches, check_cells, check_resamples
from ctlearn.weighted_chi2 import two_moments, weighted_chi2_sf

_QUICK = ("umesh", "decady-thomas", "rao-scott-1", "rao-scott-2", "bonferroni")


def simulate_marginal_tests(
    sizes: Sequence[int],
    rates: Any,
    *,
    correlation: float = 0.0,
    effect: Any = 0.0,
    methods: Sequence[str] = _QUICK,
    level: float = 0.05,
    n_runs: int = 10_000,
    n_resamples: int = 199,
    rng: Seed = None,
    progress: bool = True,
) -> pd.DataFrame:
    r"""Estimate how often each method of `marginal_test` rejects.

    A respondent has a hidden normal variable for each item, and ticks the item when
    :math:`z_j < \Phi^{-1}(\text{rate})`. With no effect the result is each test's
    size, and otherwise its power.

    Parameters
    ----------
    sizes : sequence of int
        Respondents per group.
    rates : sequence of float
        Each item's chance of a tick; or a matrix of them, groups × items.
    correlation : float
        Between any two hidden variables, from −1/(J − 1) to 1. The ticks
        themselves are less correlated.
    effect : float, sequence or matrix
        Added to the first group's rates: one number for every item, or one each.
        A matrix, groups × items, is added to all the rates.
    methods : sequence of str
        The default five are computed for many runs at once. The others go run by
        run, and are much slower.
    level : float
    n_runs : int
    n_resamples : int
        For each run of a bootstrap.
    rng : int or numpy.random.Generator, optional
    progress : bool
        Show a progress bar once a run has taken two seconds.

    Returns
    -------
    DataFrame
        A row per method, with the share ``rejected`` and its ``standard_error``.
        An item that nobody or everybody ticks in a run is left out of that run.

    Examples
    --------
    >>> size = ct.simulate_marginal_tests([60] * 5, [0.35] * 5, correlation=0.9, rng=1)
    >>> size["rejected"].round(1)["rao-scott-1"].item()  # far above 0.05
    0.1
    """
    from tqdm import tqdm

    n, chances = _checked_setting(sizes, rates, effect, correlation)
    methods = [methods] if isinstance(methods, str) else list(methods)
    for method in methods:
        require_choice("method", method, METHODS)
    check_resamples(n_runs, "n_runs")
    check_resamples(n_resamples)
    if not 0 < level < 1:
        raise TableError(f"level={level!r} must lie between 0 and 1, such as 0.05.")

    group, J = np.repeat(np.arange(len(n)), n), chances.shape[1]
    thresholds = scipy.special.ndtri(chances)[group]
    # The resampling has its own stream, so the surveys do not depend on the methods.
    surveys, resampling = np.random.default_rng(rng).spawn(2)
    rejected = pd.Series(0, pd.Index(methods, name="method").unique())
    with tqdm(total=n_runs, unit="run", delay=2, disable=not progress) as bar:
        slow = not set(methods) <= set(_QUICK)
        for size in batches(n_runs, max(len(group), J) * J * (10 if slow else 1)):
            z = surveys.standard_normal((size, len(group), J))
            # Rescaling the part that the items share gives every pair one correlation.
            own, shared = np.sqrt([1 - correlation, max(1 + (J - 1) * correlation, 0)])
            z = own * z + (shared - own) * (z @ np.full((J, 1), 1 / J))
            ticks = (z < thresholds).astype(float)
            pvalues = _asymptotic_pvalues(ticks, n, "weighted-chi2" in methods)
            for method in rejected.index:
                if method in RESAMPLING:
                    pvalues[method] = np.array(
                        [
                            _bootstrap_pvalue(group, y, method, n_resamples, resampling)
                            for y in ticks
                        ]
                    )
                rejected[method] += (pvalues[method] <= level).sum()
            bar.update(size)
    share = rejected / n_runs
    error = np.sqrt(share * (1 - share) / n_runs)
    return pd.DataFrame({"rejected": share, "standard_error": error})


def _checked_setting(
    sizes: Any, rates: Any, effect: Any, correlation: float
) -> tuple[np.ndarray, np.ndarray]:
    n = np.asarray(sizes, dtype=float)
    if n.ndim != 1 or len(n) < 2 or not ((n >= 1) & (n == n.round())).all():
        raise TableError(f"sizes={sizes!r} must list two or more whole group sizes.")
    try:
        chances = np.array(np.broadcast_to(rates, (len(n), np.shape(rates)[-1])), float)
        chances[slice(None) if np.ndim(effect) == 2 else 0] += effect
    except (IndexError, ValueError) as error:
        raise TableError(
            "rates must list one rate per item, or be a matrix of groups × items; "
            "effect must be one number or have one of those shapes."
        ) from error
    if (bad := np.argwhere(~((chances >= 0) & (chances <= 1)))).size:
        i, j = bad[0]
        raise TableError(
            f"With the effect, the rate of item {j} in group {i} is {chances[i, j]:g}. "
            "Rates must lie between 0 and 1."
        )
    J = chances.shape[1]
    check_cells(int(n.sum()), J)
    if not (least := -1 / max(J - 1, 1)) <= correlation <= 1:
        raise TableError(
            f"With {J} items the correlation must be from {least:.3g} to 1."
        )
    return n.astype(int), chances


def _asymptotic_pvalues(
    ticks: np.ndarray, n: np.ndarray, weighted: bool
) -> dict[str, np.ndarray]:
    """Test a batch of surveys, runs × respondents × items. NaN is never a rejection."""
    (runs, _, width), I = ticks.shape, len(n)
    counts = np.add.reduceat(ticks, n.cumsum() - n, axis=1)
    tables = np.stack([n[:, None] - counts, counts], axis=-1).reshape(runs, I, -1)
    terms = pearson_terms(tables, np.broadcast_to(n, (runs, I)))
    tau = counts.sum(axis=1) / n.sum()
    varies = (tau > 0) & (tau < 1)
    J, total, modified = (
        varies.sum(axis=1),
        terms.sum(axis=1),
        modified_statistic(terms),
    )

    scale = np.where(varies, tau * (1 - tau), np.inf) ** -0.5
    R = ticks.transpose(0, 2, 1) @ ticks / n.sum() - tau[:, None] * tau[..., None]
    R *= scale[:, None] * scale[..., None]
    largest = item_statistics(terms, np.full(width, 2)).max(axis=1)
    tail = scipy.special.chdtrc
    with np.errstate(divide="ignore", invalid="ignore"):
        J = np.where(J > 0, J, np.nan)
        corrected, df = two_moments(
            total, (I - 1) * J, (I - 1) * (R**2).sum(axis=(1, 2))
        )
        pvalues = {
            "umesh": tail(np.where(J > 1, (I - 1) * (J - 1), np.nan), modified),
            "decady-thomas": tail(
                (I - 1) * J, modified / (1 - (tau * varies).sum(1) / J)
            ),
            "rao-scott-1": tail((I - 1) * J, total),
            "rao-scott-2": tail(df, corrected),
            "bonferroni": np.minimum(J * tail(I - 1, largest), 1),
        }
    if weighted:
        weights = np.linalg.eigvalsh(R).clip(0).repeat(I - 1, axis=1)
        exact = [weighted_chi2_sf(x, w) for x, w in zip(total, weights, strict=True)]
        pvalues["weighted-chi2"] = np.where(J > 0, exact, np.nan)
    return pvalues


def _bootstrap_pvalue(
    group: np.ndarray, ticks: np.ndarray, method: str, n_resamples: int, rng: Seed
) -> float:
    if not np.ptp(ticks, axis=0).any():
        return np.nan
    with warnings.catch_warnings(action="ignore", category=TableWarning):
        data = MultiResponse.from_indicators(group, ticks)
    return Analysis(data).run(method, n_resamples, rng).pvalue
