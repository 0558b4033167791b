"""Zwick and Cramer: the abortion survey."""

import numpy as np
import pandas as pd
import scipy

from ctlearn import datasets
from ctlearn.independence import chi_square
from ctlearn.multivariate import canonical, indicator_correlations, manova
from ctlearn.published.entries import Entry, Sheet

SOURCE = "Zwick and Cramer"


def entries() -> list[Entry]:
    """Recompute everything that the paper prints."""
    table, sheet = datasets.abortion(), Sheet(SOURCE)
    N = table.to_numpy()
    F = N / np.sqrt(np.outer(N.sum(axis=1), N.sum(axis=0)))
    _pearson(sheet, table, F)
    _manova(sheet, table)
    _canonical(sheet, table)
    _kendall_stuart(sheet, table, F)
    _first_order(sheet, table, F)
    return sheet.entries


def _pearson(sheet: Sheet, table: pd.DataFrame, F: np.ndarray) -> None:
    n, test = table.to_numpy().sum(), chi_square(table)
    sheet.where = "Table 1"
    sheet.matrix("row totals", "309 166 25", table.sum(axis=1), [""], table.index)
    sheet.matrix("column totals", "151 203 51 95", table.sum(), [""], table.columns)
    sheet.number("N", "500", n)
    sheet.where = "Eq. 1–2"
    sheet.number("X² by equation 1", "40.17", n * ((F**2).sum() - 1))
    sheet.number("X² by equation 2", "40.17", test.statistic)
    sheet.number("degrees of freedom", "6", test.df or 0)
    sheet.number("critical value at .05", "12.59", scipy.special.chdtri(test.df, 0.05))


def _manova(sheet: Sheet, table: pd.DataFrame) -> None:
    result, labels = manova(table), table.index
    sheet.where = "Eq. 3–4"
    sheet.matrix("H", "7.81 -7.77\n-7.77 7.91", result.H, labels, labels)
    sheet.matrix("T", "118.04 -102.59\n-102.59 110.89", result.T, labels, labels)
    sheet.where = "Eq. 5–7"
    diagonal = np.diag(np.linalg.solve(result.T, result.H))
    sheet.number("first diagonal element of T⁻¹H", ".03", diagonal[0])
    sheet.number("second diagonal element of T⁻¹H", ".05", diagonal[1])
    sheet.number("Pillai's trace V", ".08", result.pillai)
    sheet.number("first eigenvalue", ".07", result.eigenvalues[1])
    sheet.number("second eigenvalue", ".01", result.eigenvalues[2])
    note = "From the unrounded V: 500 × .08 would be 40."
    sheet.number("X² = NV", "40.17", result.statistic, note)


def _canonical(sheet: Sheet, table: pd.DataFrame) -> None:
    P = table.to_numpy() / table.to_numpy().sum()
    Ryy, Ryx, Rxx = indicator_correlations(P)
    left = Ryx @ np.linalg.solve(Rxx, Ryx.T)
    theta, u = scipy.linalg.eigh(left, Ryy)
    twin = manova(table)
    ratio = np.linalg.solve(twin.T, twin.H)
    r, c = P.sum(axis=1)[:-1], P.sum(axis=0)[:-1]
    sy, sx = np.sqrt(r * (1 - r)), np.sqrt(c * (1 - c))

    sheet.where = "Eq. 8–9"
    sheet.number("X² = N Σθ", "40.17", canonical(table).statistic)
    # The printed product exists only for a square table: merge the last two groups.
    square = np.c_[P[:, :2], P[:, 2:].sum(axis=1)]
    Syy, Syx, Sxx = indicator_correlations(square)
    independent = np.outer(square.sum(axis=1), square.sum(axis=0))
    sheet.slip(
        "left side of equation 8",
        "Ryy Rxx⁻¹ Ryx",
        as_printed=np.trace(np.linalg.solve(Sxx, Syx)),
        corrected=np.trace(np.linalg.solve(Syy, Syx @ np.linalg.solve(Sxx, Syx.T))),
        target=((square - independent) ** 2 / independent).sum(),
        note="Should be Ryx Rxx⁻¹ Rxy. The printed product needs a square table, so "
        "Jewish and Other are merged here; the eigenvalues should add up to X²/N.",
    )
    product = np.linalg.solve(Ryy, left)
    sheet.slip(
        "relation to MANOVA",
        "Ryy⁻¹ Ryx Rxx⁻¹ Rxy = T⁻¹H",
        as_printed=product[0, 1],
        corrected=(product * sy / sy[:, None])[0, 1],
        target=ratio[0, 1],
        note="The two are similar, not equal: rescaling by the indicators' standard "
        "deviations turns one into the other. Shown for row 1, column 2.",
    )

    sheet.where = "Scale values"
    scores = u[:, -1] / sy
    sheet.slip(
        "for the rows",
        "the eigenvector of equation 8",
        as_printed=u[1, -1] / u[0, -1],
        corrected=scores[1] / scores[0],
        target=twin.scores[1].iloc[1] / twin.scores[1].iloc[0],
        note="Divide it by the indicators' standard deviations first. Shown is the "
        "score of No, when Yes is 1 and No opinion 0.",
    )
    swapped, v = scipy.linalg.eigh(Ryx.T @ np.linalg.solve(Ryy, Ryx), Rxx)
    scores, wanted = v[:, -1] / sx, manova(table, responses="columns").scores[1]
    unchanged = np.linalg.svd(Ryy @ np.linalg.solve(Ryy, Ryx))[2][0]
    sheet.slip(
        "for the columns",
        "substitute Ryy Ryy⁻¹ Ryx",
        as_printed=unchanged / unchanged[0],
        corrected=scores / scores[0],
        target=wanted.iloc[:-1] / wanted.iloc[0],
        note="Should be Rxy Ryy⁻¹ Ryx, with Rxx on the right. The printed product is "
        "just Ryx, which is not square; its first singular vector stands in.",
    )
    sheet.identity(
        "roles swapped", "the same largest eigenvalue", swapped[-1], theta[-1]
    )


def _kendall_stuart(sheet: Sheet, table: pd.DataFrame, F: np.ndarray) -> None:
    sheet.where = "Eq. 10"
    values = np.linalg.eigvalsh(F @ F.T)[::-1]
    sheet.matrix("eigenvalues of FF′", "1 .07 .01", values, [""], [1, 2, 3])
    sheet.slip(
        "a fourth eigenvalue",
        "FF′ has eigenvalues 1, .07, .01 and 0",
        as_printed=values[-1],
        corrected=np.linalg.eigvalsh(F.T @ F)[0],
        target=0,
        note="FF′ is 3 × 3; the zero belongs to F′F. Shown is the least eigenvalue.",
    )
    n = table.to_numpy().sum()
    sheet.number("X² = N[tr(FF′) − 1]", "40.17", n * (np.trace(F @ F.T) - 1))


def _first_order(sheet: Sheet, table: pd.DataFrame, F: np.ndarray) -> None:
    (I, J), N = table.shape, table.to_numpy()
    rows, columns = np.divmod(np.repeat(np.arange(N.size), N.ravel()), J)
    A = np.c_[np.eye(I)[rows], np.eye(J)[columns]]
    star = A / np.sqrt(np.outer(A.sum(axis=1), A.sum(axis=0)))
    gram = star.T @ star
    values, vectors = np.linalg.eigh(gram)

    sheet.where = "Eq. 11–13"
    sheet.number("rows of A", "500", A.shape[0])
    sheet.number("columns of A", "7", A.shape[1])
    sheet.number("rows of A with 1 in I₁ and J₃", "41", A[:, 0] @ A[:, I + 2])
    printed = "1 .63 .54 .50 .46 .37"
    sheet.matrix("first-order eigenvalues", printed, values[:0:-1], [""], range(1, 7))
    sheet.identity(
        "non-zero eigenvalues", "I + J − 1", (values > 1e-10).sum(), I + J - 1
    )
    halves = np.isclose(values, 0.5).sum()
    sheet.identity("eigenvalues of .50", "|J − I|", halves, abs(J - I))
    roots = canonical(table).correlations.to_numpy()
    pairs = np.r_[1 + roots, 1 - roots] / 2
    sheet.identity("the pairs", "(1 ± √θ)/2", values[[-2, -3, 1, 2]], pairs)
    sheet.slip(
        "off-diagonal blocks of equation 12",
        "FF′ and F′F",
        as_printed=(F @ F.T)[0, 0] / 2,
        corrected=F[0, 0] / 2,
        target=gram[0, I],
        note="Should be F and F′. Shown is the first element of the upper block.",
    )
    U, _, Vt = np.linalg.svd(F)
    stacked, w = np.r_[U[:, 1], Vt[1]], vectors[:, -2]
    scaled = stacked * (w @ stacked) / (stacked @ stacked)
    sheet.identity("equation 13", "w₁ = k [v₁; v₁*]", scaled / w[0], w / w[0])
    centred = np.linalg.svd(star - star.mean(axis=0), compute_uv=False)[:5] ** 2
    claim = "centring A* removes the eigenvalue 1"
    sheet.identity("centring", claim, centred, values[-2:0:-1])
