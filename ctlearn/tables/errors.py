"""How the package objects to its input."""

import inspect
import warnings
from collections.abc import Collection, Iterable


class TableError(ValueError):
    """The input cannot be analysed. The message names the place and the cure."""


class TableWarning(UserWarning):
    """The input was analysed, but something was dropped or looks suspect."""


def warn(message: str) -> None:
    """Issue a `TableWarning` that points at the caller's line, not at ours."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").split(".")[0] == "ctlearn":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, TableWarning, stacklevel=level)


def quote(label: object) -> str:
    """Write a label for a message: text in quotes, a number bare."""
    return repr(str(label)) if isinstance(label, str) else str(label)


def listing(labels: Iterable[object], most: int = 8) -> str:
    """Write the first few labels for a message, and count the rest."""
    labels = list(labels)
    shown = ", ".join(quote(label) for label in labels[:most])
    return shown if len(labels) <= most else f"{shown} and {len(labels) - most:,} more"


def require_choice(name: str, value: object, choices: Collection[object]) -> None:
    """Refuse an argument that is not one of its choices."""
    if not any(isinstance(value, type(c)) and value == c for c in choices):
        raise TableError(
            f"{name}={value!r} is not known. Choose from {listing(choices, 20)}."
        )


def require_columns(names: Iterable[object], columns: Collection[object]) -> None:
    """Refuse a name that is not among the columns."""
    for name in names:
        if name not in columns:
            raise TableError(
                f"There is no column {quote(name)}. Choose from {listing(columns, 20)}."
            )
