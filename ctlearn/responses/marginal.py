"""Tests of whether any item's answers differ between the groups."""

import numpy as np
import pandas as pd

from ctlearn._results import Seed
from ctlearn.responses.analysis import METHODS, RESAMPLING, Analysis, MarginalResult
from ctlearn.responses.data import MultiResponse
from ctlearn.tables.errors import TableError, require_choice


def marginal_test(
    data: MultiResponse,
    method: str = "auto",
    *,
    covariance: str = "pooled",
    n_resamples: int = 9999,
    rng: Seed = None,
) -> MarginalResult:
    r"""Test whether every item is answered alike in all the groups.

    With :math:`X_j^2` the Pearson statistic of item *j* against the groups, and
    :math:`\tau_j` the share who ticked it,

    .. math:: X^2_{\text{SUM}} = \sum_j X_j^2, \qquad
              X^2_M = \sum_j (1 - \tau_j) X_j^2 .

    Parameters
    ----------
    data : MultiResponse
    method : str
        "auto" is "rao-scott-2" if the answer patterns are known, and otherwise
        "rao-scott-1". These two, "weighted-chi2" and "bootstrap" use X²_SUM.
        "umesh", "decady-thomas" and "loughin-scherer" use X²_M, and change if ticks
        and blanks are swapped. "bonferroni" uses the most significant item.
    covariance : {"pooled", "by-group"}
        How "rao-scott-2" and "weighted-chi2" estimate the items' correlations when
        there is no design. "by-group" follows R's MRCV, except that nothing is
        added to empty cells.
    n_resamples : int
        For the two bootstraps. A resample that empties a group or an answer is kept,
        and its empty cells add nothing.
    rng : int or numpy.random.Generator, optional

    Returns
    -------
    MarginalResult

    Examples
    --------
    >>> result = ct.marginal_test(ct.datasets.veterinary())
    >>> print(result.method, f"{result.sum_statistic:.2f} {result.pvalue:.4f}")
    rao-scott-2 30.84 0.0614
    """
    require_choice("method", method, ["auto", *METHODS])
    analysis = Analysis(data, covariance)
    if method == "auto":
        known = data._patterns is not None or covariance == "by-group"
        method = "rao-scott-2" if known else "rao-scott-1"
    if reason := analysis.obstacle(method, n_resamples):
        raise TableError(f"The method {method!r} {reason}")
    if method not in RESAMPLING:
        analysis.warn_of_small_counts()
    return analysis.run(method, n_resamples, rng)


def marginal_tests(
    data: MultiResponse,
    *,
    covariance: str = "pooled",
    n_resamples: int = 9999,
    rng: Seed = None,
) -> pd.DataFrame:
    """Lay all the methods of `marginal_test` side by side, with its arguments.

    Returns
    -------
    DataFrame
        A row per method: ``statistic``, ``df``, ``pvalue``, ``standard_error``, and a
        ``note`` that says why if the data do not allow it.

    Examples
    --------
    >>> table = ct.marginal_tests(ct.datasets.veterinary(), rng=1)
    >>> table["pvalue"].round(3)[["umesh", "decady-thomas", "rao-scott-1"]].tolist()
    [0.184, 0.045, 0.057]
    """
    analysis = Analysis(data, covariance)
    analysis.warn_of_small_counts()
    names = ["statistic", "df", "pvalue", "standard_error"]
    table = pd.DataFrame(np.nan, pd.Index(METHODS, name="method"), names).assign(
        note=""
    )
    for method in METHODS:
        if reason := analysis.obstacle(method, n_resamples):
            table.loc[method, "note"] = reason
        else:
            result = analysis.run(method, n_resamples, rng)
            table.loc[method, names] = np.array(
                [getattr(result, x) for x in names], float
            )
    return table
