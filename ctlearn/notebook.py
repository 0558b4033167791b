"""The settings with which every chapter starts."""

import warnings
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

from ctlearn.plot.style import RC
from ctlearn.tables.errors import TableWarning

_show_as_usual = warnings.showwarning


def setup_notebook() -> None:
    """Give this notebook the book's look.

    Figures take the book's style, arrays and tables print four decimals, and a
    `TableWarning` prints as one line every time, without the path of a file.
    These are global settings, so nothing else in the package makes them.

    Examples
    --------
    The first cell of a notebook::

        import ctlearn as ct

        ct.setup_notebook()
    """
    if "inline" in plt.get_backend():
        from matplotlib_inline.backend_inline import set_matplotlib_formats

        plt.close(plt.figure())  # the backend sets its own style when it starts
        set_matplotlib_formats("retina")
    plt.style.use(RC)
    np.set_printoptions(precision=4, suppress=True, legacy="1.25")
    pd.set_option("display.precision", 4)
    warnings.simplefilter("always", TableWarning)
    warnings.showwarning = _show


def _show(
    message: Warning | str, category: type[Warning], *rest: Any, **named: Any
) -> None:
    if issubclass(category, TableWarning):
        print(f"TableWarning: {message}")
    else:
        _show_as_usual(message, category, *rest, **named)
