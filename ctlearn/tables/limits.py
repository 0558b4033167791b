"""Sizes past which the package refuses at once instead of exhausting the machine."""

from numbers import Integral

from ctlearn.tables.errors import TableError

MAX_DENSE_CELLS = 50_000_000
MAX_RESAMPLES = 10_000_000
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


def check_resamples(n_resamples: int) -> None:
    """Refuse a number of resamples that is not whole, positive and within reason."""
    if not isinstance(n_resamples, Integral) or n_resamples < 1:
        raise TableError(
            f"n_resamples={n_resamples!r} must be a whole number, at least 1."
        )
    if n_resamples > MAX_RESAMPLES:
        raise TableError(
            f"n_resamples={n_resamples:,} is over the limit of {MAX_RESAMPLES:,}. "
            "Ask for fewer, or use an asymptotic method for a very small p-value."
        )


def batches(total: int, cells_each: int) -> list[int]:
    """Split `total` resamples into batch sizes that keep memory flat."""
    size = max(1, BATCH_CELLS // cells_each)
    return [min(size, total - start) for start in range(0, total, size)]
