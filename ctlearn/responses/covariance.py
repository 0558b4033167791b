"""The weights of the sum test's null law, Σ ω χ²₁.

X²_SUM is the squared length of a vector with an element per group and score: √nᵢ
times the group's mean on a standardised score of an item. The weights are the
eigenvalues of that vector's covariance matrix, estimated here in three ways.
"""

import numpy as np
import pandas as pd
import scipy

from ctlearn.responses.patterns import Patterns
from ctlearn.tables.errors import TableError, listing
from ctlearn.tables.limits import batches, check_cells


def standard_scores(patterns: Patterns, by_item: list[np.ndarray]) -> np.ndarray:
    """Score an item's k answers in k − 1 uncorrelated ways, of mean 0 and variance 1.

    For a tick this is just the standardised indicator.
    """
    scores = []
    for answers, table in zip(patterns.answers.T, by_item, strict=True):
        root = np.sqrt(table.sum(axis=0) / table.sum())
        at_right_angles = np.linalg.svd(root[None])[2][1:].T
        scores.append((at_right_angles / root[:, None])[answers])
    return np.hstack(scores)


def pooled_weights(scores: np.ndarray, patterns: Patterns, groups: int) -> np.ndarray:
    """Return the eigenvalues of the scores' correlation matrix, each I − 1 times."""
    correlations = (scores.T * patterns.frequency) @ scores / patterns.frequency.sum()
    return np.repeat(eigenvalues(correlations, len(correlations)), groups - 1)


def by_group_covariance(
    scores: np.ndarray, patterns: Patterns, sizes: np.ndarray
) -> np.ndarray:
    """Give each group the covariance of its own members, as R's MRCV does."""
    check_cells(*[len(sizes) * scores.shape[1]] * 2)
    blocks = []
    for i, size in enumerate(sizes):
        z, shares = (
            scores[patterns.group == i],
            patterns.frequency[patterns.group == i] / size,
        )
        centred = z - shares @ z
        blocks.append((centred.T * shares) @ centred)
    root = np.sqrt(sizes / sizes.sum())
    centring = np.kron(
        np.eye(len(sizes)) - np.outer(root, root), np.eye(scores.shape[1])
    )
    return centring @ scipy.linalg.block_diag(*blocks) @ centring


def design_covariance(
    scores: np.ndarray, patterns: Patterns, sizes: np.ndarray, groups: pd.Index
) -> np.ndarray:
    """Estimate the covariance from how clusters vary within strata.

    This is Taylor linearisation, with clusters taken as drawn with replacement.
    """
    I, D, n = len(sizes), scores.shape[1], sizes.sum()
    check_cells(I * D, I * D)
    unit, copies, stratum, per_stratum = _sampling_units(patterns)
    _require_spread(patterns, unit, copies, groups)
    mass, lines = patterns.mass, np.arange(len(unit))
    share = mass / copies[unit]
    means = [
        mass[g] @ scores[g] / sizes[i] for i in range(I) for g in [patterns.group == i]
    ]
    members = [
        scipy.sparse.csr_array((share * (patterns.group == i), (unit, lines)))
        for i in range(I)
    ]

    covariance, stratum_sums = (
        np.zeros((I * D, I * D)),
        np.zeros((len(per_stratum), I * D)),
    )
    inflation, start = copies * (per_stratum / (per_stratum - 1))[stratum], 0
    for size in batches(len(copies), I * D):
        units, start = slice(start, start + size), start + size
        sums = [member[units] @ scores for member in members]
        overall = sum(sums) / n
        # How far each unit pulls each group's mean away from the overall mean.
        pulls = np.hstack(
            [
                np.sqrt(sizes[i])
                * (
                    (sums[i] - np.outer(members[i][units].sum(axis=1), means[i]))
                    / sizes[i]
                    - overall
                )
                for i in range(I)
            ]
        )
        covariance += (pulls.T * inflation[units]) @ pulls
        np.add.at(stratum_sums, stratum[units], pulls * copies[units, None])
    return covariance - (stratum_sums.T / (per_stratum - 1)) @ stratum_sums


def eigenvalues(covariance: np.ndarray, count: int) -> np.ndarray:
    """Return the eigenvalues, largest first: `count` of them, or all that are not 0.

    A design can give more than the degrees of freedom, since the groups' shares
    vary from sample to sample too.
    """
    values = np.linalg.eigvalsh(covariance)[::-1]
    real = values > 1e-12 * max(values[0], 1)
    return np.where(real, values, 0.0)[: max(count, real.sum())]


def _require_spread(
    patterns: Patterns, unit: np.ndarray, copies: np.ndarray, groups: pd.Index
) -> None:
    """Refuse a group from one cluster, whose variance would come out as zero."""
    counted = patterns.mass > 0
    pairs = np.unique(unit[counted] * len(groups) + patterns.group[counted])
    units, group = np.divmod(pairs, len(groups))
    if (alone := np.bincount(group, copies[units]) < 2).any():
        raise TableError(
            f"The group {listing(groups[alone])} lies in a single cluster, so its "
            "variance cannot be estimated. Merge it with another group."
        )


def _sampling_units(patterns: Patterns) -> tuple[np.ndarray, ...]:
    """Return the lines' units, the units' copies and strata, and units per stratum."""
    lines = len(patterns.frequency)
    strata = np.zeros(lines, int) if patterns.stratum is None else patterns.stratum
    stratum, labels = pd.factorize(strata)
    if patterns.cluster is None:  # each respondent was drawn alone
        unit, copies = np.arange(lines), patterns.frequency
    else:
        key = stratum * (int(patterns.cluster.max()) + 1) + patterns.cluster
        _, first, unit = np.unique(key, return_index=True, return_inverse=True)
        stratum, copies = stratum[first], np.ones(len(first))
    per_stratum = np.bincount(stratum, copies)
    if (lonely := per_stratum < 2).any():
        if patterns.stratum is None:
            raise TableError(
                "The sample has only one cluster, and variances come from differences "
                "between clusters. Check the clusters, or leave them out."
            )
        raise TableError(
            f"The stratum {listing(labels[lonely])} has only one cluster, so its "
            "variance cannot be estimated. Merge it with a similar stratum."
        )
    return unit, copies, stratum, per_stratum
