"""The statistics, for one data set or for a whole batch of them at once."""

import numpy as np


def pearson_terms(tables: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """Return (observed − expected)²/expected, added over groups, for each answer.

    `tables` is (…, groups, answers), with the items' answers side by side, and
    `sizes` is (…, groups). A cell whose group or answer is empty adds nothing.
    """
    shares = tables.sum(axis=-2, keepdims=True) / sizes.sum(axis=-1)[..., None, None]
    expected = sizes[..., None] * shares
    squares = (tables - expected) ** 2
    return np.divide(squares, expected, out=squares, where=expected > 0).sum(axis=-2)


def item_statistics(terms: np.ndarray, widths: np.ndarray) -> np.ndarray:
    """Add the terms within each item, to get its Pearson statistic."""
    return np.add.reduceat(terms, np.cumsum(widths) - widths, axis=-1)


def modified_statistic(terms: np.ndarray) -> np.ndarray:
    """Add the terms of the ticks alone, to get X²_M."""
    return terms[..., 1::2].sum(axis=-1)
