"""Contingency ratios, and the transformations that the family applies to them."""

from collections.abc import Callable
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd
import scipy

from ctlearn.independence import expected_counts
from ctlearn.tables.errors import TableError, quote
from ctlearn.tables.gate import Counts, TableLike, checked


def ratios(counts: Counts) -> pd.DataFrame:
    """Return each count over its expected count."""
    return counts.frame(counts.values / expected_counts(counts.values))


def with_constant(table: TableLike, add: float) -> tuple[Counts, str]:
    """Apply the gate and add a constant; return the words that say so."""
    counts = checked(table)
    counts = counts._replace(values=counts.values + check_number("add", add, 0))
    return counts, f", with {add:g} added to every count" if add else ""


def check_number(name: str, value: Any, least: float, most: float = 1e15) -> float:
    """Refuse a parameter that is not a number in its range."""
    if not (isinstance(value, Real) and least <= float(value) <= most):
        wanted = f"from {least:g} to {most:g}" if most < 1e15 else f"{least:g} or more"
        raise TableError(f"{name}={value!r} must be a number, {wanted}.")
    return float(value)


@dataclass(frozen=True)
class BoxCox:
    """(x^α − 1)/α, which tends to ln x as α tends to 0."""

    alpha: float

    def __post_init__(self) -> None:
        check_number("alpha", self.alpha, 0)

    def __call__(self, x: pd.DataFrame) -> np.ndarray:
        """Transform. SciPy goes through expm1, so a tiny α loses no digits."""
        R = scipy.special.boxcox(x.to_numpy(), float(self.alpha))
        if place := _first(x, R < -1e100):
            raise TableError(
                f"The count in {place} is 0, which has no logarithm. Pass add=0.5 to "
                "add that to every count, merge categories, or use α above 0."
            )
        if place := _first(x, R > 1e100):
            raise TableError(
                f"α = {self.alpha:g} overflows in {place}. Use a smaller α."
            )
        return R

    def inverse(self, R: pd.DataFrame) -> pd.DataFrame:
        """Undo the transformation. Below its range the answer is 0, unless α is 1."""
        if self.alpha == 1:
            return R + 1
        return scipy.special.inv_boxcox(R, float(self.alpha)).fillna(0.0)


@dataclass(frozen=True)
class Increasing:
    """The user's own function, checked on the ratios to which it is applied."""

    function: Callable[[Any], Any]

    def __call__(self, x: pd.DataFrame) -> np.ndarray:
        """Transform one ratio at a time, so that `math.sqrt` serves as well."""
        if not callable(self.function):
            raise TableError("transform must be a function, such as numpy.log1p.")
        with np.errstate(all="ignore"):
            R = np.array([self._one(value) for value in x.to_numpy().flat]).reshape(
                x.shape
            )
        if place := _first(x, ~np.isfinite(R)):
            raise TableError(
                f"The transform has no finite value at the ratio in {place}. If that "
                "count is 0, use a function that is defined there, such as numpy.log1p."
            )
        steps = np.diff(R.ravel()[x.to_numpy().ravel().argsort()])
        varied = np.ptp(x.to_numpy()) > 1e-6
        if (steps < -1e-9 * abs(R).max()).any() or (varied and not steps.any()):
            raise TableError(
                "The transform must be increasing, but it is not over this table's "
                "ratios. For correspondence analysis use lambda x: x."
            )
        return R

    def _one(self, value: float) -> float:
        try:
            return float(self.function(value))
        except (ArithmeticError, ValueError):
            return np.nan


def _first(table: pd.DataFrame, marked: np.ndarray) -> str | None:
    if not marked.any():
        return None
    i, j = np.argwhere(marked)[0]
    return f"row {quote(table.index[i])}, column {quote(table.columns[j])}"
