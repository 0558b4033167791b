"""Frames that are not pandas: their own engine counts, and only counts come back."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ctlearn.tables.errors import TableError, quote, require_columns


def foreign_frame(data: object) -> Any:
    """Wrap a Polars, DuckDB, Dask or other narwhals frame; give None for the rest."""
    if isinstance(data, pd.DataFrame | np.ndarray | list | tuple | dict):
        return None
    import narwhals as nw

    frame = nw.from_native(data, pass_through=True)
    return frame if isinstance(frame, nw.DataFrame | nw.LazyFrame) else None


def column_names(frame: Any) -> list[str]:
    """List the columns without running the query."""
    return frame.collect_schema().names()


def tally(
    frame: Any, keys: Sequence[Any], count: Any
) -> tuple[pd.DataFrame, np.ndarray]:
    """Return each combination of the key columns, and how many respondents gave it.

    An in-memory frame keeps its order of first appearance. A lazy one has no
    order of its own, so its combinations are sorted.
    """
    import narwhals as nw

    schema = frame.collect_schema()
    require_columns([*keys] if count is None else [*keys, count], schema.names())
    n, least, gaps, first = (
        nw.generate_temporary_column_name(8, schema.names()) for _ in range(4)
    )
    sums = {n: nw.len()}
    if count is not None:
        if not schema[count].is_numeric():
            raise TableError(
                f"The counts in {quote(count)} must be numbers. Cast them."
            )
        values = nw.col(count).cast(nw.Float64)  # a narrow integer sum could overflow
        frame = frame.with_columns(values, values.is_null().cast(nw.Int64).alias(gaps))
        sums = {
            n: nw.col(count).sum(),
            least: nw.col(count).min(),
            gaps: nw.col(gaps).sum(),
        }
    if in_memory := isinstance(frame, nw.DataFrame):
        frame, sums[first] = frame.with_row_index(first), nw.col(first).min()
    grouped = frame.group_by(*keys).agg(**sums)
    if not in_memory:  # DuckDB would otherwise need pyarrow
        grouped = grouped.collect(
            "pandas" if frame.implementation.is_duckdb() else None
        )
    result = pd.DataFrame(grouped.to_dict(as_series=False))

    for key in keys:
        if (missing := result[key].isna()).any():
            raise TableError(
                f"{quote(key)} is missing for {result[n][missing].sum():,.0f} "
                "respondents. Filter them out, or give the missing answers a label."
            )
        if isinstance(schema[key], nw.Enum):
            result[key] = pd.Categorical(result[key], list(schema[key].categories))
    if count is not None:
        good = (result[gaps] == 0) & (result[least] >= 0) & np.isfinite(result[n])
        if not good.all():
            place = result.loc[~good, list(keys)].iloc[0].to_dict()
            raise TableError(
                f"A count in {quote(count)} is missing, negative or infinite where "
                f"{place}. Put a count of 0 or more there."
            )
    result = result.sort_values(first if in_memory else list(keys), ignore_index=True)
    return result[list(keys)], result[n].to_numpy(dtype=float)
