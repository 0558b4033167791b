"""The law of Σ ω χ²₁, and Rao and Scott's two approximations to it."""

from typing import Any

import numpy as np
import scipy

from ctlearn.tables.errors import TableError

_RAY = np.exp(3j * np.pi / 8)  # the direction of the path of integration
_STEP = 1 / 16
_NODES = np.exp(np.arange(-32, 10, _STEP))


def weighted_chi2_sf(x: Any, weights: Any) -> Any:
    r"""Return the upper tail of a weighted sum of independent chi-square variables.

    .. math:: P\Big(\sum_t \omega_t W_t > x\Big), \qquad W_t \sim \chi^2_1

    Parameters
    ----------
    x : float or array
    weights : sequence of float
        The weights, each 0 or more. Repeat one to give it more degrees of freedom.

    Returns
    -------
    float or array
        Accurate in relative terms, so tiny tails keep their digits.

    Notes
    -----
    The tail is a contour integral of :math:`M(s) e^{-sx} / s`, where *M* is the
    moment-generating function. The path starts at the saddle point and leans to
    the right, so the integrand dies away quickly with no cancellation.

    Examples
    --------
    >>> print(f"{ct.weighted_chi2_sf(3.8415, [1]):.4f}")
    0.0500
    >>> print(f"{ct.weighted_chi2_sf(7.2, [2, 0]):.4f}")
    0.0578
    """
    try:
        omega, points = np.asarray(weights, float).ravel(), np.asarray(x, float)
    except (TypeError, ValueError) as error:
        raise TableError(f"x and the weights must be numbers ({error}).") from error
    # Weights are usually eigenvalues, so allow for a zero computed as −1e-16.
    bad = ~np.isfinite(omega) | (omega < -1e-12 * abs(omega).max(initial=0))
    if bad.any() or not omega.size:
        found = (
            f"weight {bad.argmax()} is {omega[bad][0]}" if bad.any() else "none came"
        )
        raise TableError(f"The weights must be numbers, 0 or more, but {found}.")
    if np.isnan(points).any():
        raise TableError("x is missing (NaN). Pass the value of the statistic.")
    omega, df = np.unique(omega[omega > 0], return_counts=True)
    if omega.size:
        tails = [
            _tail(point / omega[-1], omega / omega[-1], df) for point in points.flat
        ]
    else:
        tails = [float(point < 0) for point in points.flat]
    return np.reshape(tails, points.shape) if points.ndim else tails[0]


def _tail(x: float, omega: np.ndarray, df: np.ndarray) -> float:
    """Integrate, given distinct weights of which the largest is 1."""
    if x < 1e-40 or x > 1e12:
        return float(x < 1)

    def slope(s: float) -> float:
        return df @ (omega / (1 - 2 * omega * s)) - 1 / s - x

    # There is a saddle on each side of the pole at 0. Use that of the smaller tail.
    upper = x > df @ omega
    ends = (1e-14, 0.5 - 1e-14) if upper else (-(df.sum() + 2) / x, -1e-14)
    saddle = scipy.optimize.brentq(slope, *ends, xtol=1e-15, rtol=1e-12, maxiter=500)
    width = (2 * df @ (omega / (1 - 2 * omega * saddle)) ** 2 + saddle**-2) ** -0.5

    moves = width * _NODES * _RAY  # evenly spaced in their logarithm
    s = saddle + moves
    log_integrand = -0.5 * np.log(1 - 2 * np.outer(s, omega)) @ df - s * x
    integral = (np.exp(log_integrand) / s * moves).imag.sum() * _STEP / np.pi
    return float(np.clip(integral if upper else 1 + integral, 0, 1))


def two_moments(statistic: Any, total: Any, squares: Any) -> tuple[Any, Any]:
    """Return the rescaled statistic and df that match the law's mean and variance.

    `total` is Σω and `squares` is Σω². This is the second-order correction.
    """
    df = total**2 / squares
    return statistic * df / total, df
