"""Loughin and Scherer's bootstrap, drawn as counts of patterns and not as people."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ctlearn._results import Seed
from ctlearn.responses.patterns import Patterns
from ctlearn.responses.statistics import pearson_terms
from ctlearn.tables.limits import MAX_BOOTSTRAP_DRAWS, batches, check_resamples


def resampled_terms(
    patterns: Patterns,
    sizes: np.ndarray,
    widths: np.ndarray,
    n_resamples: int,
    rng: Seed,
) -> Iterator[tuple[np.ndarray, int]]:
    """Yield batches of Pearson terms, and how many resamples had an empty margin.

    Pairing n groups with n answer patterns, drawn separately, is the same as
    drawing the groups' sizes and then each group's patterns from the pooled ones.
    """
    pooled = _pooled(patterns)
    cells = len(sizes) * len(pooled.frequency)
    indicators = np.hstack(
        [
            x[:, None] == np.arange(k)
            for x, k in zip(pooled.answers.T, widths, strict=True)
        ]
    ).astype(float)
    generator, n = np.random.default_rng(rng), int(sizes.sum())
    for size in batches(n_resamples, 10 * max(cells, len(sizes) * widths.sum())):
        new_sizes = generator.multinomial(n, sizes / n, size)
        counts = generator.multinomial(new_sizes, pooled.frequency / n).astype(float)
        tables = (counts.reshape(-1, len(indicators)) @ indicators).reshape(
            size, len(sizes), -1
        )
        full = new_sizes.all(axis=1) & tables.any(axis=1).all(axis=1)
        yield pearson_terms(tables, new_sizes), int((~full).sum())


def too_many_draws(patterns: Patterns, groups: int, n_resamples: int) -> str | None:
    """Say so if a bootstrap of this size is past the limit."""
    check_resamples(n_resamples)
    draws = n_resamples * groups * len(_pooled(patterns).frequency)
    if draws <= MAX_BOOTSTRAP_DRAWS:
        return None
    return (
        f"would take {draws:,} draws (resamples × groups × patterns), over the limit "
        f"of {MAX_BOOTSTRAP_DRAWS:,}. Ask for fewer, or use 'weighted-chi2'."
    )


def _pooled(patterns: Patterns) -> Patterns:
    return replace(patterns, group=None).merged()
