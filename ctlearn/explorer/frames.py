"""Turning one setting of the controls into a picture."""

import io
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import matplotlib.pyplot as plt
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from ctlearn.explorer.controls import Control
from ctlearn.tables.errors import TableError

DPI = 144
SHOWN_DPI = 100  # shown smaller than drawn, to stay sharp on dense screens


class Frame(NamedTuple):
    """A drawn figure, and its titles for readers who cannot see it."""

    image: Image.Image
    titles: str

    @property
    def width(self) -> int:
        """The width at which to show it, in CSS pixels."""
        return round(self.image.width * SHOWN_DPI / DPI)

    def png(self) -> bytes:
        """Encode quickly, for a live widget."""
        return _encode(self.image, "png", compress_level=1)

    def webp(self) -> bytes:
        """Encode compactly, for a page that holds every frame."""
        few_colours = self.image.quantize(96, Image.Quantize.FASTOCTREE)
        # Quantising averages the white ground with its neighbours; make it white again.
        few_colours.putpalette(
            [255 if v > 248 else v for v in few_colours.getpalette() or []]
        )
        return _encode(few_colours, "webp", lossless=True, method=2, quality=30)


class Painter:
    """Calls a draw function and captures its figure."""

    def __init__(self, draw: Callable[..., Any], controls: Sequence[Control]) -> None:
        self.draw, self.controls = draw, controls
        self._layouts: dict[tuple[int, ...], list[Any]] = {}

    def frame(self, positions: Sequence[int]) -> Frame:
        """Draw the figure with each control at the given position."""
        pairs = list(zip(self.controls, positions, strict=True))
        setting = {control.name: control.values[k] for control, k in pairs}
        before = set(plt.get_fignums())
        try:
            with plt.ioff():
                drawn = self.draw(**setting)
                figure = _figure_of(drawn, set(plt.get_fignums()) - before)
            return self._capture(figure, [k for c, k in pairs if c.kind != "slider"])
        except Exception as error:
            error.add_note(f"The explorer was drawing {setting}.")
            raise
        finally:
            for number in set(plt.get_fignums()) - before:
                plt.close(number)

    def _capture(self, figure: Figure, choices: list[int]) -> Frame:
        # The layout is solved once for each choice of the menus and then reused.
        # That keeps the axes still under a slider, and halves the drawing time.
        key = (len(figure.axes), *choices)
        canvas = FigureCanvasAgg(figure)
        figure.set_dpi(DPI)
        if key in self._layouts:
            figure.set_layout_engine("none")
            for ax, box in zip(figure.axes, self._layouts[key], strict=True):
                ax.set_position(box)
        elif engine := figure.get_layout_engine():
            engine.execute(figure)  # with equal scales it takes two passes to settle
        canvas.draw()
        self._layouts[key] = [ax.get_position(original=True) for ax in figure.axes]
        size = canvas.get_width_height(physical=True)
        image = Image.frombuffer("RGBA", size, canvas.buffer_rgba()).convert("RGB")
        titles = [figure.get_suptitle(), *(ax.get_title() for ax in figure.axes)]
        return Frame(image, "; ".join(filter(None, titles)).replace("\n", "; "))


def _figure_of(drawn: Any, opened: set[int]) -> Figure:
    figure = getattr(drawn, "figure", None)
    if isinstance(figure, Figure):
        return figure
    if len(opened) == 1:
        return plt.figure(opened.pop())
    raise TableError(
        "An explorer's draw function must make exactly one figure and leave it open. "
        "Start with plt.subplots(), and do not call plt.show()."
    )


def _encode(image: Image.Image, kind: str, **options: Any) -> bytes:
    buffer = io.BytesIO()
    image.save(buffer, kind, **options)
    return buffer.getvalue()
