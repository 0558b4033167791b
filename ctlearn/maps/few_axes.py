"""Short cuts to the first few axes of a large matrix."""

from typing import Any

import numpy as np
import scipy

Triplet = tuple[np.ndarray, np.ndarray, np.ndarray]  # U, the diagonal of Λ, V


def sparse_svd(S: Any, k: int) -> Triplet:
    """Return the first k axes of a linear operator, to machine precision."""
    linalg, rng = scipy.sparse.linalg, _repeatable()
    U, values, Vt = linalg.svds(S, k, v0=rng.standard_normal(min(S.shape)))
    for _ in range(k):
        order = np.argsort(-values)[:k]
        U, values, Vt = U[:, order], values[order], Vt[order]
        # `svds` can miss one of several tied axes, so look at what it left behind.
        rest = S - linalg.aslinearoperator(U * values) @ linalg.aslinearoperator(Vt)
        if not _holds_a_tie(rest, values, rng):
            break
        u, value, vt = linalg.svds(rest, 1, v0=rng.standard_normal(min(S.shape)))
        U, values, Vt = np.hstack([U, u]), np.append(values, value), np.vstack([Vt, vt])
    order = np.argsort(-values)[:k]
    return U[:, order], values[order], Vt[order].T


def _holds_a_tie(rest: Any, values: np.ndarray, rng: np.random.Generator) -> bool:
    """Say whether `rest` has a twin of one of the values that exceed the last.

    Chebyshev's recurrence cannot lengthen a vector if every singular value is below
    the bound. One above the bound makes it grow at a known exponential rate. The
    steps are capped, so a twin less than about 0.01% above the bound can go unseen.
    """
    bound = max(values[-1], 1e-6 * values[0]) * (1 + 1e-9)
    if values[0] <= bound:
        return False
    rate = 2 * np.arccosh(values[values > bound].min() / bound)
    start = rng.standard_normal(rest.shape[1])
    length = np.sqrt((start**2).sum())

    def scaled(x: np.ndarray) -> np.ndarray:
        return 2 * rest.rmatvec(rest.matvec(x)) / bound**2 - x

    # Enough steps to expose a twin on which the start is as small as 1e-5.
    before, now = start, scaled(start)
    for _ in range(1 + int(min(np.log(4e5 * length) / rate, 1000))):
        before, now = now, 2 * scaled(now) - before
        if (now**2).sum() > 4 * length**2:
            return True
    return False


def tall_svd(S: np.ndarray, k: int) -> Triplet | None:
    """Return the first k axes of a tall array, or None if it needs the whole SVD."""
    # V holds the first k eigenvectors of S′S, and then SV = UΛ.
    J = S.shape[1]
    V = _lanczos(S, k) if 100 * k < J else None
    if V is None:
        _, V = scipy.linalg.eigh(S.T @ S, subset_by_index=[J - k, J - 1])
    U, values, turn = np.linalg.svd(S @ V, full_matrices=False)
    # Squaring blurs small singular values, so this is kept only if there are none.
    return (U, values, V @ turn.T) if values[-1] > 1e-3 * values[0] else None


def _lanczos(S: np.ndarray, k: int) -> np.ndarray | None:
    """Find the first k eigenvectors of S′S without forming it.

    Each round takes the best k directions within a basis, and adds their residuals
    to it. Working on k at once, unlike `svds`, it cannot miss one of two tied axes.
    It pays only if the singular values fall away, so slow progress ends it.
    """
    basis = np.linalg.qr(_repeatable().standard_normal((S.shape[1], k))).Q
    images, last = np.empty((len(basis), 0)), np.inf
    for step in range(16):
        # One vector at a time is faster than a product with so narrow a matrix.
        images = np.column_stack([images, *(S.T @ (S @ v) for v in basis.T[-k:])])
        squares, mix = np.linalg.eigh(basis.T @ images)
        squares, mix = squares[-k:], mix[:, -k:]
        residuals = images @ mix - basis @ mix * squares
        error = float(np.linalg.norm(residuals))
        if error < 1e-12 * squares[0]:
            return basis @ mix
        if step > 2 and error > last / 5:  # the first rounds only find the way
            break
        fresh = np.linalg.qr(np.hstack([basis, residuals])).Q[:, -k:]
        basis, last = np.hstack([basis, fresh]), error
    return None


def _repeatable() -> np.random.Generator:
    # Fixed starts make the result repeatable; the answer does not depend on them.
    return np.random.default_rng(0)
