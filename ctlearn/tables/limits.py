"""Sizes past which the package refuses at once instead of exhausting the machine."""

from collections.abc import Sequence
from numbers import Integral

import pandas as pd

from ctlearn.tables.errors import TableError, quote

MAX_FILE_BYTES = 100_000_000
MAX_SHEET_CELLS = 10_000_000
MAX_DENSE_CELLS = 50_000_000
MAX_RESAMPLES = 10_000_000
MAX_BOOTSTRAP_DRAWS = 2_000_000_000  # resamples × groups × answer patterns
MAX_CATEGORIES = 2_000  # in one analysis of several variables
MAX_FRAMES = 500
MAX_TOTAL = 2**53  # the last whole number that a float holds exactly

# Resampling works through arrays of about this many numbers at a time.
BATCH_CELLS = 1_000_000


def check_cells(rows: int, columns: int) -> None:
    """Refuse a table too large to hold as an ordinary array."""
    if rows * columns > MAX_DENSE_CELLS:
        raise TableError(
            f"A table of {rows:,} × {columns:,} cells is over the limit of "
            f"{MAX_DENSE_CELLS:,}. Merge categories, or pass a scipy.sparse matrix "
            "to ca() with a small n_components."
        )


def check_resamples(n_resamples: int, name: str = "n_resamples") -> None:
    """Refuse a number of resamples that is not whole, positive and within reason."""
    if not isinstance(n_resamples, Integral) or n_resamples < 1:
        raise TableError(f"{name}={n_resamples!r} must be a whole number, at least 1.")
    if n_resamples > MAX_RESAMPLES:
        raise TableError(
            f"{name}={n_resamples:,} is over the limit of {MAX_RESAMPLES:,}. "
            "Ask for fewer, or use an asymptotic method for a very small p-value."
        )


def batches(total: int, cells_each: int) -> list[int]:
    """Split `total` resamples into batch sizes that keep memory flat."""
    size = max(1, BATCH_CELLS // cells_each)
    return [min(size, total - start) for start in range(0, total, size)]


def check_categories(levels: Sequence[pd.Index], respondents: float) -> None:
    """Refuse a variable that identifies respondents, or too many categories in all."""
    most = max(levels, key=len)
    if sum(map(len, levels)) > MAX_CATEGORIES:
        problem = f"and the limit for all variables together is {MAX_CATEGORIES:,}"
    elif len(most) >= 10 and len(most) > 0.9 * respondents:
        problem = "about one for each respondent"
    else:
        return
    raise TableError(
        f"{quote(most.name)} has {len(most):,} categories, {problem}. If it is an "
        "identifier or a measurement, leave it out or group its values."
    )


def check_file_size(size: int) -> None:
    """Refuse a file too large to take apart cell by cell."""
    if size > MAX_FILE_BYTES:
        raise TableError(
            f"The input is over the limit of {MAX_FILE_BYTES // 10**6} MB. Open it "
            "with Polars, DuckDB or Dask, and pass that frame to crosstab or "
            "MultiResponse.from_indicators."
        )
