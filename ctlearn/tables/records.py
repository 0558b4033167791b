"""From one row per respondent to a table of counts."""

from collections.abc import Hashable

import pandas as pd

from ctlearn.tables.errors import TableError, listing, quote
from ctlearn.tables.gate import as_table, cells


def crosstab(
    records: pd.DataFrame, row: Hashable, column: Hashable, count: Hashable = None
) -> pd.DataFrame:
    """Count the respondents with each pair of answers.

    Parameters
    ----------
    records : DataFrame
        One row per respondent, or per combination of answers.
    row, column : label
        The variables to put down the side and across the top.
    count : label, optional
        A column that says how many respondents each record stands for.

    Returns
    -------
    DataFrame
        Categories are in order of first appearance, or in their declared order.

    Examples
    --------
    >>> ct.crosstab(ct.datasets.titanic(), "Sex", "Survived", count="count")
    Survived    No  Yes
    Sex
    Male      1364  367
    Female     126  344
    """
    for name in [row, column] + ([] if count is None else [count]):
        if name not in records.columns:
            raise TableError(
                f"There is no column {quote(name)}. "
                f"Choose from {listing(records.columns)}."
            )
        missing = records.index[records[name].isna()]
        if len(missing):
            raise TableError(
                f"{quote(name)} is missing in record {listing(missing)}. "
                "Drop those records, or give the missing answers a label."
            )
    weights = pd.Series(1.0, records.index)
    if count is not None:
        weights[:] = cells(records[[count]].reset_index(drop=True)).values[:, 0]
    sums = weights.groupby([records[row], records[column]], observed=True).sum()
    order = [_categories(records[name]) for name in (row, column)]
    table = sums.unstack(fill_value=0).reindex(order[0], fill_value=0)
    return as_table(table.reindex(columns=order[1], fill_value=0))


def _categories(answers: pd.Series) -> pd.Index:
    declared = isinstance(answers.dtype, pd.CategoricalDtype)
    labels = answers.cat.categories if declared else answers.unique()
    return pd.Index(labels, name=answers.name)
