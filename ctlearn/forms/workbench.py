"""The workbench of chapter 15."""

from collections.abc import Callable
from typing import Any

import pandas as pd

from ctlearn import maps
from ctlearn.forms.base import Form
from ctlearn.independence import chi_square, g_test
from ctlearn.maps.result import SCALINGS
from ctlearn.report import table_report
from ctlearn.tables import as_table

# Each choice is a function of the table, and the parameters that it takes.
Choice = tuple[Callable[..., Any], tuple[str, ...]]
_TESTS: dict[str, Choice] = {
    "Pearson": (chi_square, ()),
    "Pearson, by permutation": (
        lambda t: chi_square(t, method="permutation", rng=0),
        (),
    ),
    "Pearson, with Yates' correction": (lambda t: chi_square(t, correction=True), ()),
    "Likelihood ratio": (g_test, ()),
    "Parametric": (maps.parametric_test, ("alpha", "add")),
    "Taguchi (ordered columns)": (maps.taguchi_test, ("weights",)),
}
_MAPS: dict[str, Choice] = {
    "Correspondence analysis": (maps.ca, ()),
    "Hellinger": (maps.hellinger_ca, ()),
    "Log-ratio": (maps.log_ratio_ca, ("double_centered", "add")),
    "Non-symmetric": (maps.nonsymmetric_ca, ()),
    "Parametric": (maps.parametric_ca, ("alpha", "beta", "centered", "add")),
    "Cumulative (ordered columns)": (maps.cumulative_ca, ("weights", "double")),
}


class Workbench(Form):
    r"""Paste or upload a table, edit it, and see its test, mosaic and map.

    Leave it as the last line of a cell in JupyterLab. Its `table` is the counts as
    they now stand.

    Parameters
    ----------
    text : str
        The table to start with, in any form that `parse_table` takes.

    Examples
    --------
    >>> ct.Workbench(",Yes,No\nWomen,30,10\nMen,20,40").table.shape
    (2, 2)
    """

    def __init__(self, text: str = "") -> None:
        super().__init__(text)
        w, slider = self._w, {"min": 0, "step": 0.05, "continuous_update": False}
        self._i, self._j = (
            w.Dropdown(description="Edit row"),
            w.Dropdown(description="and column"),
        )
        self._count = w.FloatText(description="to", step=1).add_class("ct-count")
        self._test = w.Dropdown(description="Test", options=list(_TESTS))
        self._map = w.Dropdown(description="Map", options=list(_MAPS))
        self._scaling = w.Dropdown(description="Scaling", options=list(SCALINGS))
        self._parameters = {
            "alpha": w.FloatSlider(1, max=2, description="α", **slider),
            "beta": w.FloatSlider(0.5, max=1, description="β", **slider),
            "add": w.FloatText(0, step=0.5, description="add"),
            "weights": w.Dropdown(
                description="weights", options=["inverse-variance", "uniform"]
            ),
            "centered": w.Checkbox(True, description="centred"),
            "double_centered": w.Checkbox(False, description="double-centred"),
            "double": w.Checkbox(False, description="rows ordered too"),
        }
        for widget in (
            self._test,
            self._map,
            self._scaling,
            *self._parameters.values(),
        ):
            widget.observe(self._refresh, "value")
        for widget in (self._i, self._j):
            widget.observe(self._show_count, "value")
        self._count.observe(self._edit, "value")
        self._read()

    def _controls(self) -> list[Any]:
        return [
            self._row(self._i, self._j, self._count),
            self._row(self._test, self._map, self._scaling),
            self._row(*self._parameters.values()),
        ]

    def _table_changed(self) -> None:
        table = pd.DataFrame() if self._table is None else self._table
        for menu, labels in [(self._i, table.index), (self._j, table.columns)]:
            menu.options = [(str(label), k) for k, label in enumerate(labels)]
            menu.index = 0 if len(labels) else None
        self._count.disabled = self._table is None
        self._busy = False
        self._show_count()

    def _show_count(self, _change: object = None) -> None:
        if not self._busy and self._table is not None:
            self._busy = True
            self._count.value = self._table.iat[self._i.value, self._j.value]
            self._busy = False

    def _edit(self, _change: object) -> None:
        if self._busy or self._table is None:
            return
        if self._count.value % 1:
            self._table = self._table.astype(float)
        self._table.iat[self._i.value, self._j.value] = self._count.value
        self._notes.append("Counts have been edited since the table was read.")
        self._refresh()

    def _result(self, table: pd.DataFrame) -> str:
        chosen = _TESTS[self._test.value], _MAPS[self._map.value]
        for name, widget in self._parameters.items():
            widget.layout.display = (
                None if any(name in c[1] for c in chosen) else "none"
            )
        table = as_table(table)
        test, result = (
            function(table, **{name: self._parameters[name].value for name in names})
            for function, names in chosen
        )
        return table_report(
            table, test=test, result=result, scaling=self._scaling.value
        ).fragment()
