"""The gate for sparse matrices, which must stay sparse."""

from typing import Any

import numpy as np
import pandas as pd
import scipy

from ctlearn.tables.gate import Counts, bad_cell, without_empty_lines


def is_sparse(data: object) -> bool:
    """Recognise a scipy.sparse matrix without importing scipy.sparse for others."""
    return hasattr(data, "tocsr") and getattr(data, "ndim", 0) == 2


def checked_sparse(data: Any) -> Counts:
    """Check the stored cells and drop empty lines. Labels are the positions."""
    counts = scipy.sparse.csr_array(data, dtype=float, copy=True)
    counts.sum_duplicates()
    bad = np.flatnonzero(~np.isfinite(counts.data) | (counts.data < 0))
    if bad.size:
        row = np.searchsorted(counts.indptr, bad[0], side="right") - 1
        raise bad_cell(counts.data[bad[0]], row, counts.indices[bad[0]])
    I, J = counts.shape
    return without_empty_lines(Counts(counts, pd.RangeIndex(I), pd.RangeIndex(J)))
