"""Figures with controls: one definition, shown live or as frames drawn in advance."""

import inspect
import math
import os
from collections.abc import Callable
from typing import Any

from ctlearn._extras import require_extra
from ctlearn.explorer.controls import make_control
from ctlearn.explorer.frames import Painter
from ctlearn.explorer.static import static_html
from ctlearn.tables.errors import TableError
from ctlearn.tables.limits import MAX_FRAMES

__all__ = ["Explorer"]


class Explorer:
    """A figure with controls. Leave it as the last line of a cell to show it.

    In a kernel it is an ipywidgets panel. While the book is being built it draws
    every setting in advance, so that the page needs neither kernel nor network.

    Parameters
    ----------
    draw : function
        Makes one matplotlib figure from its arguments. Their defaults are where
        the controls start, and its docstring is the figure's alt text in the book.
    **controls : list, range, array or dict
        The values to offer for each argument. Numbers make a slider,
        ``[False, True]`` a switch, anything else a menu. A dict is a menu that
        shows its keys and passes its values.

    Examples
    --------
    >>> def draw(first="rows"):
    ...     '''A mosaic of hair and eye colour.'''
    ...     ct.plot.mosaic(ct.datasets.hair_eye(), first=first)
    >>> ct.Explorer(draw, first=["rows", "columns"])
    Explorer(first=rows)
    """

    def __init__(self, draw: Callable[..., Any], /, **controls: Any) -> None:
        made = [make_control(draw, name, options) for name, options in controls.items()]
        frames = math.prod(len(control.values) for control in made)
        if frames > MAX_FRAMES:
            raise TableError(
                f"These controls have {frames:,} settings, and the limit is "
                f"{MAX_FRAMES}. Offer fewer values, or make two explorers."
            )
        self._painter = Painter(draw, made)
        self._description = " ".join((inspect.getdoc(draw) or "A figure.").split())

    def widget(self) -> Any:
        """Return the live form, an ipywidgets box."""
        require_extra("book", "ipywidgets")
        from ctlearn.explorer.live import live_widget

        return live_widget(self._painter)

    def to_html(self) -> str:
        """Draw every setting and return the static form, as self-contained HTML."""
        return static_html(self._painter, self._description)

    def __repr__(self) -> str:
        settings = (f"{c.name}={c.labels[c.default]}" for c in self._painter.controls)
        return f"Explorer({', '.join(settings)})"

    def _ipython_display_(self) -> None:
        show(self, self.to_html, self.widget)


def show(thing: object, static: Callable[[], str], live: Callable[[], Any]) -> None:
    """Display the static form in the book's build, and the live one elsewhere."""
    from IPython.display import display

    if os.environ.get("CTLEARN_STATIC") == "1":
        bundle = {"text/html": static()}
    else:
        bundle = live()._repr_mimebundle_()
    display(bundle | {"text/plain": repr(thing)}, raw=True)
