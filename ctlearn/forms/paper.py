"""The form of chapter 16."""

from typing import Any

import pandas as pd

from ctlearn._results import frame_html
from ctlearn.forms.base import Form
from ctlearn.published import audit


class AuditForm(Form):
    r"""Paste a paper's table and type its printed results, to see `audit` check them.

    Parameters
    ----------
    text : str
        The table to start with, in any form that `parse_table` takes.
    statistic, df, pvalue : str
        The printed values to start with.

    Examples
    --------
    >>> ct.AuditForm("10 4\n4 10", statistic="3.57")
    AuditForm()
    """

    def __init__(
        self, text: str = "", *, statistic: str = "", df: str = "", pvalue: str = ""
    ) -> None:
        super().__init__(text)
        self._printed = {
            name: self._w.Text(value, description=name, placeholder="as printed")
            for name, value in {
                "statistic": statistic,
                "df": df,
                "pvalue": pvalue,
            }.items()
        }
        for widget in self._printed.values():
            widget.observe(self._refresh, "value")
        self._read()

    def _controls(self) -> list[Any]:
        return [self._row(*self._printed.values())]

    def _result(self, table: pd.DataFrame) -> str:
        printed = {name: w.value.strip() or None for name, w in self._printed.items()}
        return frame_html(table) + audit(table, **printed)._repr_html_()
