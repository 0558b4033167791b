"""An answer key: the right answer, the usual slips, and a hint for anything else."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Key:
    """The answer to one exercise: a number, a list of numbers, or a word."""

    answer: Any
    hint: str
    slips: dict[str, Any] = field(default_factory=dict)  # a hint, and its wrong answer
    tolerance: float = 0.01
    either_sign: bool = False

    def respond(self, given: Any) -> str:
        """Say "Right.", or give the hint that fits."""
        if self._same(given, self.answer):
            return "Right."
        for hint, slip in self.slips.items():
            if self._same(given, slip):
                return f"Not yet. {hint}"
        if isinstance(self.answer, str):
            if not isinstance(given, str):
                return 'Give the answer as text in quotes, such as "a".'
        elif (numbers := _numbers(given)) is None or numbers.size != np.size(
            self.answer
        ):
            size = np.size(self.answer)
            return f"Give {'one number' if size == 1 else f'a list of {size} numbers'}."
        return f"Not yet. {self.hint}"

    def _same(self, given: Any, target: Any) -> bool:
        if isinstance(target, str):
            return str(given).strip(" ().").casefold() == target.casefold()
        numbers, wanted = _numbers(given), np.ravel(target)
        if numbers is None or numbers.shape != wanted.shape:
            return False
        signs = (1, -1) if self.either_sign else (1,)
        return any((abs(s * numbers - wanted) <= self.tolerance).all() for s in signs)


def _numbers(given: Any) -> np.ndarray | None:
    try:
        return np.asarray(given, dtype=float).ravel()
    except (TypeError, ValueError):
        return None
