"""An explorer in a running kernel: ipywidgets controls over an image."""

from typing import Any

import ipywidgets as widgets

from ctlearn._results import escape
from ctlearn.explorer.controls import Control
from ctlearn.explorer.frames import Painter


def live_widget(painter: Painter) -> Any:
    """Build the controls, and redraw whenever one moves."""
    first = painter.frame([control.default for control in painter.controls])
    image = widgets.Image(value=first.png(), format="png", width=first.width)
    image.layout.max_width = "100%"
    message = widgets.HTML()
    inputs = [_input(control) for control in painter.controls]

    def redraw(_change: object) -> None:
        positions = [int(w.index if hasattr(w, "index") else w.value) for w in inputs]
        try:
            image.value = painter.frame(positions).png()
        except Exception as error:
            # A callback's traceback goes to a log that nobody reads, and the old
            # picture would pass for the new one.
            message.value = f"<b>{type(error).__name__}:</b> {escape(error)}"
            image.layout.visibility = "hidden"
        else:
            message.value, image.layout.visibility = "", "visible"

    for widget in inputs:
        widget.observe(redraw, "index" if hasattr(widget, "index") else "value")
    return widgets.VBox([*inputs, message, image])


def _input(control: Control) -> Any:
    common = {
        "description": control.title,
        "style": {"description_width": "11em"},
        "layout": {"width": "34em", "max_width": "98%"},
    }
    if control.kind == "switch":
        return widgets.Checkbox(value=bool(control.default), **common)
    kind = widgets.SelectionSlider if control.kind == "slider" else widgets.Dropdown
    options = list(zip(control.labels, control.values, strict=True))
    return kind(options=options, index=control.default, **common)
