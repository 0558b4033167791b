"""What all results share: a short, rounded summary in text and in HTML."""

import html
from dataclasses import dataclass
from typing import ClassVar

import numpy as np
import pandas as pd

Seed = int | np.random.Generator | None


def escape(text: object) -> str:
    """Make text safe for HTML, and keep MathJax from pairing its dollar signs."""
    return html.escape(str(text)).replace("$", "<span>$</span>")


def rounded(value: object) -> str:
    """Write a number with four decimals, or four figures if it is very small."""
    if not isinstance(value, float | np.floating):
        return str(value)
    if 0 < abs(float(value)) < 1e-3:
        return f"{value:.4g}"
    return f"{value + 0.0:.4f}".rstrip("0").rstrip(".")


def frame_text(frame: pd.DataFrame, most: int = 30) -> str:
    """Lay out a table for a terminal, shortened if it is long or wide."""
    return _without_noise(frame).to_string(max_rows=most, max_cols=most)


def frame_html(frame: pd.DataFrame, most: int = 30) -> str:
    """Lay out a table for a page, with its labels shown as typed."""
    text = _without_noise(frame).to_html(max_rows=most, max_cols=most, border=0)
    return text.replace("$", "<span>$</span>")


def _without_noise(frame: pd.DataFrame) -> pd.DataFrame:
    """Round to four decimals, so that -1e-17 prints as 0 on every machine."""
    return frame.apply(lambda x: x.round(4) + 0 if x.dtype.kind == "f" else x)


class Result:
    """A result that prints as a title, one line of figures and a few tables."""

    method: str

    def _title(self) -> str:
        return self.method

    def _figures(self) -> dict[str, object]:
        return {}

    def _tables(self) -> dict[str, pd.DataFrame]:
        return {}

    def _line(self) -> str:
        return ", ".join(f"{k} = {rounded(v)}" for k, v in self._figures().items())

    def __repr__(self) -> str:
        parts = [f"{self._title()}\n{self._line()}".strip()]
        for name, table in self._tables().items():
            parts.append(f"{name}\n{frame_text(table)}")
        return "\n\n".join(parts)

    def _repr_html_(self) -> str:
        parts = [f"<p><b>{escape(self._title())}</b><br>{escape(self._line())}</p>"]
        for name, table in self._tables().items():
            parts.append(f"<p><i>{escape(name)}</i></p>{frame_html(table)}")
        return f'<div class="ct-result">{"".join(parts)}</div>'


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class TestResult(Result):
    """The outcome of a test.

    Attributes
    ----------
    statistic : float
    df : float or None
        Degrees of freedom of the chi-square law, where the test has them.
    pvalue : float
    method : str
        What was done, including any correction.
    n_resamples : int or None
        B, if the p-value came from resampling.
    standard_error : float or None
        The Monte Carlo standard error of a resampled p-value.
    """

    __test__: ClassVar[bool] = False  # not a test case, whatever pytest thinks

    statistic: float
    df: float | None
    pvalue: float
    method: str
    n_resamples: int | None = None
    standard_error: float | None = None

    def _figures(self) -> dict[str, object]:
        # Below this a statistic is the rounding noise of an exact zero.
        statistic = self.statistic if self.statistic > 1e-18 else 0.0
        figures = {
            "statistic": statistic,
            "df": self.df,
            "p": self.pvalue,
            "standard error": self.standard_error,
            "resamples": self.n_resamples,
        }
        return {name: value for name, value in figures.items() if value is not None}


def count_hits(resampled: np.ndarray, observed: float) -> int:
    """Count resampled statistics at least as large, with ties safe from rounding."""
    return int((resampled >= observed - 1e-10 * max(observed, 1)).sum())


def resampled_pvalue(hits: int, n_resamples: int) -> tuple[float, float]:
    """Return (hits + 1)/(B + 1) and its standard error."""
    pvalue = (hits + 1) / (n_resamples + 1)
    return pvalue, float(np.sqrt(pvalue * (1 - pvalue) / n_resamples))
