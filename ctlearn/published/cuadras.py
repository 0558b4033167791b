"""Cuadras and Cuadras print formulas and no data, so each is checked in numbers.

The family is tried on hair and eye colour, and Taguchi's statistic on mental health.
"""

import numpy as np
import pandas as pd

from ctlearn import datasets, maps
from ctlearn.independence import chi_square
from ctlearn.published.entries import Entry, Sheet

SOURCE = "Cuadras and Cuadras"
METHODS = {"CA": (1, 0.5), "HD": (0.5, 0.5), "LR": (0, 0.5), "NSCA": (1, 1)}


def entries() -> list[Entry]:
    """Evaluate the paper's tables and formulas."""
    sheet, table = Sheet(SOURCE), datasets.hair_eye()
    _general_formula(sheet, table)
    _table_1(sheet, table)
    _table_2(sheet, table)
    _test(sheet, table)
    _taguchi(sheet, datasets.mental_health())
    _table_3(sheet, datasets.mental_health())
    return sheet.entries


def _shares(table: pd.DataFrame) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Return P, and its margins as a column and as a row."""
    P = table.to_numpy() / table.to_numpy().sum()
    return P, P.sum(axis=1, keepdims=True), P.sum(axis=0, keepdims=True)


def _singular_values(matrix: np.ndarray, like: maps.Map) -> np.ndarray:
    return np.linalg.svd(matrix, compute_uv=False)[: len(like.singular_values)]


def _general_formula(sheet: Sheet, table: pd.DataFrame) -> None:
    P, r, c = _shares(table)
    x, plain = P / (r * c), maps.ca(table)
    sheet.where = "Section 2"
    constant = np.ones_like(x)
    sheet.slip(
        "when GNA is CA",
        "R(x) = 1 gives CA",
        as_printed=(r * c * (constant - r.T @ constant) ** 2).sum(),
        corrected=maps.gna(table, lambda x: x).total_inertia,
        target=plain.total_inertia,
        note="Should be R(x) = x. Shown is the total inertia.",
    )
    with np.errstate(invalid="ignore"):
        undefined = np.isnan((x**0.0 - 1) / 0.0).sum()
    sheet.slip(
        "the Box–Cox cases",
        "(x^α − 1)/α if x > 0",
        as_printed=undefined,
        corrected=np.isnan(maps.parametric_ca(table, 0).reconstruct()).to_numpy().sum(),
        target=0,
        note="Should be 'if α > 0'. Shown is how many cells are undefined at α = 0.",
    )
    sheet.slip(
        "the transformed matrix",
        "(1/α)[…]^α − 11′",
        as_printed=(r * c * (x**0.5 / 0.5 - 1) ** 2).sum(),
        corrected=maps.parametric_ca(table, 0.5, centered=False).total_inertia,
        target=8 * (1 - np.sqrt(P * r * c).sum()),
        note="Should be (1/α)([…]^α − 11′). Shown is the uncentred inertia at α = ½.",
    )
    result = maps.nonsymmetric_ca(table)
    A, B0 = result.rows.principal.to_numpy(), result.columns.standard.to_numpy()
    sheet.slip(
        "standard coordinates",
        "B₀ = D_c^(β−1) VΛ",
        as_printed=A @ (B0 * result.singular_values.to_numpy()).T,
        corrected=A @ B0.T,
        target=P / r - c,
        note="Should have no Λ. At α = β = 1, AB₀′ must rebuild the centred profiles.",
    )
    points = maps.parametric_ca(table, 0.25, 0.75).rows.principal.to_numpy()
    delta = np.sqrt((((x**0.25)[:, None] - x**0.25) ** 2 * c**1.5).sum(axis=2))
    in_map = np.linalg.norm(points[:, None] - points, axis=2)
    note = "At α = ¼ and β = ¾, with the map's distances multiplied by α."
    sheet.identity("distance between rows", "δ", in_map * 0.25, delta, note)


def _table_1(sheet: Sheet, table: pd.DataFrame) -> None:
    P, r, c = _shares(table)
    # Each method's own matrix, as it is defined without the family.
    own = {
        "CA": (P / r - c) / np.sqrt(c),
        "HD": 2 * (np.sqrt(P / r) - np.sqrt(c)),
        "LR": (np.log(P / r) - np.log(c)) * np.sqrt(c),
        "NSCA": P / r - c,
    }
    sheet.where = "Table 1"
    for name, (alpha, beta) in METHODS.items():
        for gamma in (0, 1):
            result = maps.parametric_ca(table, alpha, beta, centered=bool(gamma))
            matrix = np.sqrt(r) * (own[name] - gamma * r.T @ own[name])
            sheet.identity(
                f"{name}, {'centred' if gamma else 'uncentred'}: singular values",
                f"α = {alpha:g}, β = {beta:g}, γ = {gamma}",
                result.singular_values,
                _singular_values(matrix, result),
            )


def _table_2(sheet: Sheet, table: pd.DataFrame) -> None:
    P, r, c = _shares(table)
    logs, x = np.log(P / r), P / (r * c)
    pearson, tau = ((x - 1) ** 2 * r * c).sum(), ((P / r - c) ** 2 * r).sum()
    expressions = {
        "CA": (pearson, pearson),
        "HD": (
            1 - (np.sqrt(P * r).sum(axis=0) ** 2).sum(),
            2 * (1 - np.sqrt(P * r * c).sum()),
        ),
        "LR": (
            (c * r * logs**2).sum() - (c * (r.T @ logs) ** 2).sum(),
            (np.log(x) ** 2 * r * c).sum(),
        ),
        "NSCA": (tau, tau),
    }
    sheet.where = "Table 2"
    for name, (alpha, beta) in METHODS.items():
        for symbol, value in zip(("v", "φ²"), expressions[name], strict=True):
            result = maps.parametric_ca(table, alpha, beta, centered=symbol == "v")
            what, printed = f"{name}, {symbol}", f"{symbol} = Σλ²"
            if alpha in (0, 1):
                sheet.identity(what, printed, value, result.inertias.sum())
            else:
                sheet.slip(
                    what,
                    printed,
                    as_printed=value,
                    corrected=value / alpha**2,
                    target=result.inertias.sum(),
                    note="Σλ² is the expression over α².",
                )
    sheet.where = "Section 2.1–2.2"
    sheet.slip(
        "the weights in φ² and in the test",
        "rᵢ cᵢ",
        as_printed=((x - 1) ** 2 * r * c.T).sum(),
        corrected=maps.phi_squared(table, 1, 0.5),
        target=chi_square(table).statistic / table.to_numpy().sum(),
        note="Should be rᵢ cⱼ. At α = 1 and β = ½ it must be X²/n.",
    )
    squared = maps.row_distances(table, 0.5, 0.5).to_numpy() ** 2
    half = (r.T @ squared @ r).item() / 2
    sheet.identity(
        "geometric variability", "v = ½ r′Δr", half, expressions["HD"][0], "For HD."
    )


def _test(sheet: Sheet, table: pd.DataFrame) -> None:
    n, sheet.where = table.to_numpy().sum(), "Section 3"
    sheet.slip(
        "the test statistic",
        "(n²/α²) φ²(α, 1) → χ²",
        as_printed=n**2 * maps.phi_squared(table, 1, 1),
        corrected=maps.parametric_test(table, 1).statistic,
        target=chi_square(table).statistic,
        note="Should be (n/α²) φ²(α, ½). At α = 1 it must be Pearson's statistic.",
    )
    P, r, c = _shares(table)
    x = P / (r * c)
    sheet.slip(
        "the proof's second line",
        "(x^α − rᵢcⱼ)²/(rᵢcⱼ) = (x^α − 1)² rᵢcⱼ",
        as_printed=((x - r * c) ** 2 / (r * c)).sum(),
        corrected=((r * c * x - r * c) ** 2 / (r * c)).sum(),
        target=maps.phi_squared(table, 1, 0.5),
        note="The numerator should be (rᵢcⱼx^α − rᵢcⱼ)². Summed here at α = 1.",
    )
    nulls = np.random.default_rng(0).multinomial(5000, (r * c).ravel(), 1000)
    phi = np.mean([maps.phi_squared(N.reshape(4, 4), 0, 0.5) for N in nulls])
    sheet.slip(
        "the limit at α = 0",
        "n² φ²(0, 1) → χ²",
        as_printed=round(5000**2 * phi, -2),
        corrected=round(5000 * phi, 2),
        target=9,
        rtol=0.06,  # four standard errors
        note="Should be n φ²(0, ½). Shown is its mean over 1,000 independent 4 × 4 "
        "tables with n = 5,000, which should be near 9; even with β put right, n² "
        "fails.",
    )


def _taguchi(sheet: Sheet, table: pd.DataFrame) -> None:
    (P, r, c), N = _shares(table), table.to_numpy()
    n, J, T = N.sum(), N.shape[1], maps.taguchi_test(table).statistic
    M = np.tri(J)[:-1]
    d = M @ c[0]
    w, Z, A = 1 / (d * (1 - d)), N @ M.T, M - d[:, None]

    def statistic(Z: np.ndarray) -> float:
        return (w * n * r * (Z / (n * r) - d) ** 2).sum()

    def trace(X: np.ndarray, A: np.ndarray) -> float:
        return np.trace((X / r) @ A.T @ np.diag(w) @ A @ X.T)

    first_column = np.eye(J)[0] - d[:, None]
    result = maps.cumulative_ca(table)
    Q, B = (P - r * c) @ M.T / r, result.columns.standard.to_numpy()
    rows, lam = result.rows.principal.to_numpy(), result.singular_values.to_numpy()
    inertia, by_p = result.inertias.sum(), trace(P - r * c, M)
    slips = [
        ("Taguchi's statistic", "zᵢₖ", statistic(Z[:, :1]), statistic(Z), T,
         "Should be zᵢⱼ. The index k is never set; here it is taken as 1."),
        ("the matrix A", "1 − dⱼ in the first column only", trace(N, first_column) / n,
         trace(N, A) / n, T, "Row j has it in columns 1 to j. Shown is T."),
        ("T from N", "T = n trace(… N A′WA N′ …)", n * trace(N, A), trace(N, A) / n, T,
         "The factor should be 1/n."),
        ("T from P", "T = n³ trace(… P …)", n**3 * by_p, n * by_p, T,
         "The factor should be n."),
        ("the coordinates Q", "Q = D_r⁻¹(P − 1c′)M′W^½",
         (r * w * ((P - c) @ M.T / r) ** 2).sum(),
         (r * w * Q**2).sum(), inertia, "Should be P − rc′. Shown is its inertia."),
        ("standard coordinates", "B = W^(−½)VΛ", rows @ (B * lam).T, rows @ B.T, Q,
         "Should have no Λ. AB′ must rebuild the centred running shares."),
    ]  # fmt: skip
    sheet.where = "Section 4"
    for what, printed, wrong, right, target, note in slips:
        sheet.slip(
            what, printed, as_printed=wrong, corrected=right, target=target, note=note
        )
    running = (P @ M.T / r) * np.sqrt(w)
    delta, in_map = (np.linalg.norm(X[:, None] - X, axis=2) for X in (running, rows))
    sheet.identity("distance between rows", "δ", in_map, delta)
    total = (w * (P @ M.T - r * d) ** 2 / r).sum()
    sheet.identity("the inertia", "Σ wⱼ(Pᵢⱼ − rᵢCⱼ)²/rᵢ = Σλ²", total, inertia)


def _table_3(sheet: Sheet, table: pd.DataFrame) -> None:
    (P, r, c), (I, J) = _shares(table), table.shape
    lines = {
        "DA": ("L and M triangular", np.tri(I), np.tri(J), 1 / J),
        "CA": ("L = I, M = I, W = D_c⁻¹", np.eye(I), np.eye(J), 1 / c),
        "TA": ("L = I, M triangular", np.eye(I), np.tri(J), 1 / J),
    }
    sheet.where = "Table 3"
    for name, (printed, L, M, w) in lines.items():
        result = maps.cumulative_ca(table, weights="uniform", double=name == "DA")
        result = maps.ca(table) if name == "CA" else result
        matrix = L @ (P - r * c) @ M.T * np.sqrt(w / r)
        ours, theirs = result.singular_values, _singular_values(matrix, result)
        sheet.identity(f"{name}: singular values", printed, ours, theirs)
