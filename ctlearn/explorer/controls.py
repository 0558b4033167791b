"""What a reader can move: each control is a short list of settings."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

from ctlearn.tables.errors import TableError, listing


@dataclass(frozen=True)
class Control:
    """One argument of a draw function, with the values that it may take."""

    name: str
    values: list[Any]
    labels: list[str]
    default: int  # a position in `values`
    kind: str  # "slider", "switch" or "menu"

    @property
    def title(self) -> str:
        """The name as the reader sees it."""
        return self.name.replace("_", " ")


def make_control(draw: Callable[..., Any], name: str, options: Any) -> Control:
    """Turn a keyword of `Explorer` into a control that starts at draw's default."""
    if isinstance(options, str) or not isinstance(options, Iterable):
        raise TableError(f"{name}={options!r} must be a list of the values to offer.")
    named = isinstance(options, Mapping)
    values = list(options.values() if isinstance(options, Mapping) else options)
    values = [v.item() if getattr(v, "ndim", None) == 0 else v for v in values]
    if len(values) < 2:
        raise TableError(f"The control {name!r} needs at least two values.")

    kind = "menu"
    if not named and all(isinstance(v, bool) for v in values):
        kind, values = "switch", [False, True]
    elif not named and all(isinstance(v, Real) for v in values):
        kind = "slider"
        if isinstance(options, tuple) and len(values) == 3 and values[2] < values[1]:
            raise TableError(
                f"{name}={options!r} looks like (min, max, step). List the values "
                "themselves, with range() or numpy.linspace() for instance."
            )
        # 0.30000000000000004 from arange should be, and should match, 0.3.
        values = [float(f"{v:.12g}") if isinstance(v, float) else v for v in values]
    labels = [_label(v) for v in (options if named else values)]
    return Control(name, values, labels, _default(draw, name, values), kind)


def _label(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def _default(draw: Callable[..., Any], name: str, values: list[Any]) -> int:
    parameters = inspect.signature(draw).parameters
    if name not in parameters:
        if any(p.kind is p.VAR_KEYWORD for p in parameters.values()):
            return 0
        raise TableError(
            f"The draw function has no argument {name!r}; it takes "
            f"{listing(parameters) or 'none'}."
        )
    default = parameters[name].default
    if default is inspect.Parameter.empty:
        return 0
    for position, value in enumerate(values):
        if value is default or (value == default) is True:
            return position
    raise TableError(
        f"The default {name}={default!r} is not among the control's values. "
        "Add it to them, or change the default."
    )
