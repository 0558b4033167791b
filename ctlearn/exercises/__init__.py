"""Checking answers to the exercises. Each part of the book has a module of keys."""

import pkgutil
from collections.abc import Callable
from importlib import import_module
from typing import Any

from ctlearn.exercises.key import Key
from ctlearn.tables.errors import TableError

__all__ = ["check"]


def check(exercise: str, answer: Any) -> None:
    """Print whether an answer is right, or a hint if it is not.

    Parameters
    ----------
    exercise : str
        The exercise's number, such as "2.1".
    answer : number, list of numbers or str
        Leave it as ``...`` until you have one.

    Examples
    --------
    >>> ct.check("1.1", ...)
    Exercise 1.1: put your answer in place of the three dots.
    """
    makers = keys()
    if str(exercise) not in makers:
        raise TableError(
            f"There is no exercise {exercise!r}. Give its number as the chapter does, "
            "such as '2.1'."
        )
    if answer is ... or answer is None:
        print(f"Exercise {exercise}: put your answer in place of the three dots.")
    else:
        print(makers[str(exercise)]().respond(answer))


def keys() -> dict[str, Callable[[], Key]]:
    """Find every function `exercise_C_N`. Each works out its key when called."""
    return {
        name.removeprefix("exercise_").replace("_", "."): maker
        for module in pkgutil.iter_modules(__path__)
        for name, maker in vars(import_module(f"{__name__}.{module.name}")).items()
        if name.startswith("exercise_")
    }
