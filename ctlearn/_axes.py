"""Conventions for axes: they are numbered from 1, and their signs follow one rule."""

import numpy as np
import pandas as pd


def axis_index(count: int) -> pd.Index:
    """Label the axes 1, 2, …."""
    return pd.RangeIndex(1, count + 1, name="axis")


def axis_signs(standard: np.ndarray) -> np.ndarray:
    """Return the ±1 per axis that makes the farthest point positive.

    Of points equally far, the first wins, so that rounding cannot flip an axis.
    """
    size = abs(standard)
    farthest = (size >= size.max(axis=0) * (1 - 1e-9)).argmax(axis=0)
    return np.sign(standard[farthest, np.arange(standard.shape[1])])
