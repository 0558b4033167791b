"""STAT 441, lecture 26: hair and eye colour."""

import numpy as np
import pandas as pd

from ctlearn import datasets
from ctlearn.independence import chi_square
from ctlearn.maps import ca
from ctlearn.multivariate import canonical
from ctlearn.published.entries import Entry, Sheet, signs_like

SOURCE = "STAT 441"

UNCENTRED_U = """
-0.4271211  0.47166009  0.6154461  0.4651134
-0.6950598  0.22552151 -0.1522951 -0.6654608
-0.3463126  0.09817011 -0.7424993  0.5649115
-0.4631706 -0.84678181  0.2161646  0.1473309
"""
UNCENTRED_V = """
-0.6096078  0.6566258  0.3611439  0.25844921
-0.6026406 -0.7220003  0.3353208 -0.05567605
-0.3963516  0.1844169 -0.4450167 -0.78157274
-0.3287980 -0.1163980 -0.7477267  0.56502056
"""
CENTRED_U = """
-0.47166009  0.6154461 -0.4651134 0.4271211
-0.22552151 -0.1522951  0.6654608 0.6950598
-0.09817011 -0.7424993 -0.5649115 0.3463126
 0.84678181  0.2161646 -0.1473309 0.4631706
"""
CENTRED_V = """
-0.6566258  0.3611439 -0.25844921 -0.6096078
 0.7220003  0.3353208  0.05567605 -0.6026406
-0.1844169 -0.4450167  0.78157274 -0.3963516
 0.1163980 -0.7477267 -0.56502056 -0.3287980
"""
HAIR_SCORES = """
-1.1042772  1.4409170
-0.3244635 -0.2191109
-0.2834725 -2.1440145
 1.8282287  0.4667063
"""
EYE_SCORES = """
-1.0771283  0.5924202
 1.1980612  0.5564193
-0.4652862 -1.1227826
 0.3540108 -2.2741218
"""
RESIDUALS = """
 0.180773066 -0.12615064 -0.01961905 -0.08029590
 0.050694815 -0.08012300  0.05561963 -0.01418351
-0.003081574 -0.07110772  0.03502737  0.09381990
-0.240474512  0.28973637 -0.09156384  0.02518174
"""
AXES = [1, 2, 3, 4]


def entries() -> list[Entry]:
    """Recompute everything that the lecture prints."""
    table, sheet = datasets.hair_eye(), Sheet(SOURCE)
    n = table.to_numpy().sum()
    P = table.to_numpy() / n
    independent = np.outer(P.sum(axis=1), P.sum(axis=0))
    S = (P - independent) / np.sqrt(independent)
    _decompositions(sheet, table, P / np.sqrt(independent), S)
    _scores(sheet, table)

    test, labels = chi_square(table), (table.index, table.columns)
    sheet.where = "Residuals"
    sheet.matrix(
        "Pearson residuals over √n", RESIDUALS, test.residuals / n**0.5, *labels
    )
    sheet.where = "Standardised matrix"
    sheet.matrix("the matrix decomposed", RESIDUALS, S, *labels)

    result = ca(table)
    sheet.where = "Inertia"
    sheet.slip(
        "definition",
        "the sum of squares of omitted singular values",
        as_printed=result.inertias.iloc[2:].sum(),
        corrected=result.inertias.sum(),
        target=test.statistic / n,
        note="That is the inertia left out of the map. The total inertia, X²/n, "
        "takes every axis.",
    )
    sheet.where = "Plotting"
    profiles, A = P / P.sum(axis=1, keepdims=True), result.rows.principal.to_numpy()
    sheet.slip(
        "the row points",
        "A is a convex combination of row profiles",
        as_printed=np.clip(A[:, 0], profiles.min(), profiles.max()),
        corrected=profiles @ result.columns.standard[1].to_numpy(),
        target=A[:, 0],
        note="A row point is the average of the columns' standard coordinates, "
        "weighted by its profile. A combination of profiles is never negative: the "
        "printed form is given its closest possible value.",
    )
    return sheet.entries


def _decompositions(
    sheet: Sheet, table: pd.DataFrame, F: np.ndarray, S: np.ndarray
) -> None:
    sheet.where = "Uncentred SVD"
    U, d, Vt = np.linalg.svd(F)
    signs = signs_like(UNCENTRED_U, U)
    printed = "1.00000000 0.45691646 0.14908593 0.05097489"
    sheet.matrix("singular values", printed, d, [""], AXES)
    sheet.matrix("U", UNCENTRED_U, U * signs, table.index, AXES)
    sheet.matrix("V", UNCENTRED_V, Vt.T * signs, table.columns, AXES)

    sheet.where = "Centred SVD"
    U, d, Vt = np.linalg.svd(S)
    row_signs = signs_like(CENTRED_U, U)
    column_signs = np.append(row_signs[:3], signs_like(CENTRED_V, Vt.T)[3])
    printed = "4.569165e-01 1.490859e-01 5.097489e-02"
    sheet.matrix("singular values", printed, d[:3], [""], AXES)
    note = "Rounding noise for zero, so this axis's two vectors have unrelated signs."
    sheet.number("fourth singular value", "2.929785e-19", d[3], note, within=1e-14)
    sheet.matrix("U", CENTRED_U, U * row_signs, table.index, AXES)
    sheet.matrix("V", CENTRED_V, Vt.T * column_signs, table.columns, AXES)


def _scores(sheet: Sheet, table: pd.DataFrame) -> None:
    # The lecture prints the first axis twice. Each printing gets a route of its own.
    sheet.where = "corresp, one axis"
    first = canonical(table)
    hair, eye = ("\n".join(scores.split()[::2]) for scores in (HAIR_SCORES, EYE_SCORES))
    sign = signs_like(hair, first.row_scores[[1]])
    sheet.number("canonical correlation", "0.4569165", first.correlations[1])
    sheet.matrix("hair scores", hair, first.row_scores[1] * sign[0], table.index, [1])
    sheet.matrix(
        "eye scores", eye, first.column_scores[1] * sign[0], table.columns, [1]
    )

    sheet.where = "corresp, two axes"
    result = ca(table, 2)
    rows, columns = result.rows.standard, result.columns.standard
    signs = signs_like(HAIR_SCORES, rows)
    printed = "0.4569165 0.1490859"
    sheet.matrix("canonical correlations", printed, result.singular_values, [""], AXES)
    sheet.matrix("hair scores", HAIR_SCORES, rows * signs, table.index, AXES)
    sheet.matrix("eye scores", EYE_SCORES, columns * signs, table.columns, AXES)
