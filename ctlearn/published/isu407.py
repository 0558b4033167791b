"""The ISU Statistics 407 slides: relationship status by age."""

import warnings

import numpy as np

from ctlearn import datasets
from ctlearn.independence import chi_square
from ctlearn.maps import ca
from ctlearn.published.entries import Entry, Sheet
from ctlearn.tables import TableWarning

SOURCE = "ISU 407"

EXPECTED = """
17.2 18.3 13.3 17.2 11.1
 7.4  7.8  5.7  7.4  4.5
 6.5  6.9  5.0  6.5  4.2
"""
RESIDUALS = """
 0.92  0.64  0.19 -1.01 -0.93
 0.24  0.42  0.13  0.24 -1.26
-1.76 -1.48 -0.45  1.39  2.85
"""


def entries() -> list[Entry]:
    """Recompute everything that the slides print."""
    table, sheet = datasets.relationships(), Sheet(SOURCE)
    with warnings.catch_warnings(action="ignore", category=TableWarning):
        test = chi_square(table)  # as on the slides, despite small expected counts
    labels = table.index, table.columns

    sheet.where = "Table"
    sheet.number("n", "139", table.to_numpy().sum())
    slip = ("4.7", "The slides' own residual, −1.26, follows from 4.7.")
    sheet.matrix("expected counts", EXPECTED, test.expected, *labels, {(1, 4): slip})

    sheet.where = "Components"
    sheet.matrix("Pearson residuals", RESIDUALS, test.residuals, *labels)

    sheet.where = "Test"
    sheet.number("X²", "20.6", test.statistic)
    note = "The table has 8 degrees of freedom."
    sheet.number("p-value", "0.0003", test.pvalue, note, right="0.0083")

    sheet.where = "Mechanics"
    result = ca(table)
    U, V = (points.to_numpy() for points in result.coordinates("raw"))
    delta = result.singular_values.to_numpy() * np.sqrt(table.to_numpy().sum())
    residuals, products = test.residuals.to_numpy(), (U * delta) @ V.T
    sheet.identity("the decomposition", "C = UΔV′", products, residuals)
    distances = np.linalg.norm(U[:, None] - V, axis=2)
    sheet.slip(
        "reading the joint plot",
        "the closest categories are the most associated",
        as_printed=residuals[range(3), distances.argmin(axis=1)],
        corrected=residuals[range(3), products.argmax(axis=1)],
        target=residuals.max(axis=1),
        note="Association is read from inner products, not distances. Each rule "
        "picks an age for every row, and should find that row's largest residual.",
    )
    return sheet.entries
