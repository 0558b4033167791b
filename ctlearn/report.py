"""A whole analysis in one object, for the command line and for the workbench."""

import base64
import html
import io
import json
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import matplotlib.pyplot as plt
import pandas as pd

from ctlearn import plot
from ctlearn._results import (
    Result,
    Seed,
    TestResult,
    escape,
    frame_html,
    frame_text,
    rounded,
)
from ctlearn.independence import chi_square
from ctlearn.maps import Map, ca
from ctlearn.plot.style import RC
from ctlearn.responses import MultiResponse, marginal_test, marginal_tests
from ctlearn.tables import TableError, TableWarning

_STYLE = """
body { font: 16px/1.5 sans-serif; max-width: 62em; margin: 2em auto; padding: 0 1em; }
table { border-collapse: collapse; display: block; overflow-x: auto; }
td, th { padding: 0.2em 0.7em; text-align: right; border-bottom: 1px solid #ddd; }"""


@dataclass
class Report:
    """Titled sections, figures to draw on request, and the same numbers as JSON."""

    sections: dict[str, Result | pd.DataFrame | str]
    figures: dict[str, Callable[[], Any]]  # alt text, and a function returning Axes
    numbers: dict[str, Any]
    notes: list[str] = field(default_factory=list)

    def text(self) -> str:
        """Lay the report out for a terminal."""
        parts = [f"Note: {note}" for note in self.notes]
        for title, part in self.sections.items():
            body = frame_text(part, 60) if isinstance(part, pd.DataFrame) else str(part)
            parts.append(f"{title}\n{'-' * len(title)}\n{body}")
        return "\n\n".join(parts)

    def json(self) -> str:
        """Give the numbers at full precision."""
        return json.dumps(
            self.numbers | {"warnings": self.notes}, indent=1, allow_nan=False
        )

    def fragment(self) -> str:
        """Write the report as HTML that needs no other file."""
        parts = [notes_html(self.notes)]
        for title, part in self.sections.items():
            parts.append(f"<p><b>{escape(title)}</b></p>")
            if isinstance(part, pd.DataFrame):
                parts.append(frame_html(part, 60))
            elif isinstance(part, str):
                parts.append(f"<p>{escape(part)}</p>")
            else:
                parts.append(part._repr_html_())
            if (
                title == "Test"
            ):  # high up, where they stay in sight of a form's controls
                parts += [_image(alt, draw) for alt, draw in self.figures.items()]
        return "\n".join(parts)

    def page(self, title: str) -> str:
        """Write a complete web page."""
        return (
            '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"<title>{html.escape(title)}</title><style>{_STYLE}</style></head>\n"
            f"<body><h1>{escape(title)}</h1>\n{self.fragment()}</body></html>\n"
        )


@contextmanager
def collected_warnings() -> Iterator[list[str]]:
    """Gather the messages of `TableWarning`s, once each, instead of printing them."""
    notes: list[str] = []
    show = warnings.showwarning

    def record(message: Any, category: type[Warning], *rest: Any, **named: Any) -> None:
        if not issubclass(category, TableWarning):
            show(message, category, *rest, **named)
        elif str(message) not in notes:
            notes.append(str(message))

    with warnings.catch_warnings(action="always", category=TableWarning):
        warnings.showwarning = record
        yield notes


def notes_html(notes: list[str]) -> str:
    """Show warnings where the reader will see them."""
    return "".join(f"<p><i>Note: {escape(note)}</i></p>" for note in notes)


def table_report(
    table: pd.DataFrame,
    *,
    test: TestResult | None = None,
    result: Map | None = None,
    scaling: str = "symmetric",
) -> Report:
    """Report on a two-way table, by default with Pearson's test and CA."""
    pearson = chi_square(table)
    test, result = test or pearson, result or ca(table, 10)
    cells = {
        "observed": table,
        "expected": pearson.expected,
        "residual": pearson.residuals,
        "adjusted_residual": pearson.adjusted_residuals,
    }
    size = abs(pearson.adjusted_residuals.to_numpy()).round(9)
    rows, columns = divmod(
        (-size).argsort(axis=None, kind="stable")[:5], table.shape[1]
    )
    largest = pd.DataFrame(
        {name: frame.to_numpy()[rows, columns] for name, frame in cells.items()},
        pd.MultiIndex.from_arrays(
            [table.index[rows], table.columns[columns]], names=["row", "column"]
        ),
    )
    n, V = table.to_numpy().sum().item(), round(pearson.cramers_v, 10)
    return Report(
        sections={
            "Table as read": table,
            "Test": test,
            "Effect size": f"Cramér's V = {rounded(V)}, n = {n:,}",
            "Largest residuals": largest.round(2),
            "Inertias": result,
        },
        figures={
            "A mosaic of the table, shaded by Pearson residual.": partial(
                plot.mosaic, table
            ),
            "A map of the table's rows and columns.": partial(
                plot.ca_map, result, scaling=scaling
            ),
        },
        numbers=_table_numbers(table)
        | {"n": n}
        | _test_numbers(test)
        | {
            "cramers_v": pearson.cramers_v,
            "largest_residuals": largest.reset_index().to_dict("records"),
            "total_inertia": result.total_inertia,
            "inertias": result.inertias.tolist(),
            "explained": result.explained.tolist(),
        },
    )


def responses_report(data: MultiResponse, rng: Seed) -> Report:
    """Report on a mark-all-that-apply question."""
    test, every = marginal_test(data), marginal_tests(data, rng=rng)
    shown = every.map(lambda x: "" if pd.isna(x) else rounded(x))
    return Report(
        sections={
            "Answers as read": data,
            "Rates": data.rates.round(3),
            "Test": test,
            "All methods": shown if shown["note"].any() else shown.drop(columns="note"),
        },
        figures={
            "The share of each group that ticked each option.": partial(
                plot.rates, data
            )
        },
        numbers=_table_numbers(data.counts)
        | {"sizes": data.sizes.tolist(), "n_blank": data.n_blank}
        | {"rates": data.rates.to_numpy().tolist()}
        | _test_numbers(test)
        | {"items": _records(test.items.rename_axis("item")), "tests": _records(every)},
    )


def _table_numbers(table: pd.DataFrame) -> dict[str, Any]:
    rows, columns = table.index.tolist(), table.columns.tolist()
    return {"rows": rows, "columns": columns, "counts": table.to_numpy().tolist()}


def _test_numbers(test: TestResult) -> dict[str, Any]:
    names = ["method", "statistic", "df", "pvalue", "standard_error"]
    return {name: getattr(test, name) for name in names}


def _records(frame: pd.DataFrame) -> list[dict[str, Any]]:
    return (
        frame.astype(object).where(frame.notna(), None).reset_index().to_dict("records")
    )


def _image(alt: str, draw: Callable[[], Any]) -> str:
    buffer = io.BytesIO()
    with plt.style.context(RC), plt.ioff(), warnings.catch_warnings():
        warnings.simplefilter("ignore", TableWarning)  # the analysis has given them
        try:
            figure = draw().figure
        except TableError as error:
            return f"<p>{escape(error)}</p>"
        try:
            figure.savefig(buffer, format="png", dpi=144, bbox_inches="tight")
        finally:
            plt.close(figure)
    source = f"data:image/png;base64,{base64.b64encode(buffer.getvalue()).decode()}"
    style = "width: max(49%, 480px); max-width: 100%; vertical-align: middle"
    return f'<img src="{source}" alt="{html.escape(alt)}" style="{style}">'
