"""An explorer with no kernel: native controls over frames drawn in advance."""

import base64
import html
import itertools
import json
from importlib.resources import files

from ctlearn._results import escape
from ctlearn.explorer.controls import Control
from ctlearn.explorer.frames import Painter


def static_html(painter: Painter, description: str) -> str:
    """Draw every setting, and return one self-contained block of HTML."""
    controls = painter.controls
    start = tuple(control.default for control in controls)
    first = painter.frame(start)  # first, so that it sets the layout as it does live
    settings = list(itertools.product(*(range(len(c.values)) for c in controls)))
    sources, alts = [], []
    for positions in settings:
        frame = painter.frame(positions)
        sources.append(
            f"data:image/webp;base64,{base64.b64encode(frame.webp()).decode()}"
        )
        alts.append(f"{description} {frame.titles}".strip())

    data = {"labels": [c.labels for c in controls], "sources": sources, "alts": alts}
    packed = json.dumps(data).replace("<", r"\u003c")  # a label may say </script>
    script = files("ctlearn.explorer").joinpath("static.js").read_text("utf-8")
    shown = settings.index(start)
    return (
        '<div class="ct-explorer"><div class="ct-controls">'
        f"{''.join(map(_input, controls))}</div>"
        f'<img src="{sources[shown]}" alt="{html.escape(alts[shown])}" '
        f'width="{first.width}" style="max-width: 100%">'
        f'<script type="application/json">{packed}</script>'
        f"<script>{script}</script></div>"
    )


def _input(control: Control) -> str:
    # Without autocomplete="off", a reload would restore the control but not its frame.
    common = f'autocomplete="off" aria-label="{html.escape(control.title)}"'
    if control.kind == "slider":
        field = (
            f'<input type="range" min="0" max="{len(control.values) - 1}" '
            f'value="{control.default}" {common}>'
            f"<output>{control.labels[control.default]}</output>"
        )
    elif control.kind == "switch":
        field = f'<input type="checkbox" {common}{" checked" * control.default}>'
    else:
        options = "".join(
            f"<option{' selected' * (k == control.default)}>{text}</option>"
            for k, text in enumerate(map(html.escape, control.labels))
        )
        field = f"<select {common}>{options}</select>"
    return f"<label><span>{escape(control.title)}</span>{field}</label>"
