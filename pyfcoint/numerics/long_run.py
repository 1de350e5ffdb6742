"""Kernel estimates of long-run covariances."""

from collections.abc import Callable

import numpy as np

from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import autoregression
from pyfcoint.numerics.filters import causal_filter

# Andrews' rule grows without bound as a root nears one.
_MAX_ROOT = 0.97


def _bartlett(x: Array) -> Array:
    return np.maximum(1 - x, 0)


def _parzen(x: Array) -> Array:
    return np.where(x <= 0.5, 1 - 6 * x**2 + 6 * x**3, 2 * np.maximum(1 - x, 0) ** 3)


def _quadratic_spectral(x: Array) -> Array:
    z = 6 * np.pi * x / 5
    safe = np.maximum(z, 1e-2)
    # Near zero the closed form cancels, so its Taylor series takes over.
    series = 1 - z**2 / 10 + z**4 / 280
    return np.where(z < 1e-2, series, 3 * (np.sin(safe) / safe - np.cos(safe)) / safe**2)


def _flat_top(x: Array) -> Array:
    return np.clip(2 * (1 - x), 0, 1)


def _tukey_hanning(x: Array) -> Array:
    return np.where(x < 1, (1 + np.cos(np.pi * x)) / 2, 0)


KERNELS: dict[str, Callable[[Array], Array]] = {
    "bartlett": _bartlett,
    "parzen": _parzen,
    "quadratic_spectral": _quadratic_spectral,
    "flat_top": _flat_top,
    "tukey_hanning": _tukey_hanning,
}

# Andrews (1991, eq. 6.2) has no rule for a flat top, which borrows Parzen's: same support.
_ANDREWS_CONSTANT = {
    "bartlett": 1.1447,
    "parzen": 2.6614,
    "quadratic_spectral": 1.3221,
    "flat_top": 2.6614,
    "tukey_hanning": 1.7462,
}


def lag_weights(kernel: str, bandwidth: float | Array, n: int) -> Array:
    """The weights k(j/h) for j = 0, 1, ..., up to the last that can be nonzero in n rows."""
    h = np.asarray(bandwidth, dtype=float)[..., None]
    count = n if kernel == "quadratic_spectral" else int(min(n, np.ceil(h.max())))
    return KERNELS[kernel](np.arange(count) / h)


def andrews_bandwidth(z: Array, kernel: str) -> Array:
    """The AR(1) plug-in bandwidth of Andrews (1991, eq. 6.4), columns weighted equally."""
    root, residuals = autoregression(z)
    root = np.clip(root, -_MAX_ROOT, _MAX_ROOT)
    variance = np.einsum("...tp,...tp->...p", residuals, residuals) + np.finfo(float).tiny
    # Dividing by the largest variance cancels in alpha, and keeps the squares from overflowing.
    weight = (variance / variance.max(axis=-1, keepdims=True)) ** 2 / (1 - root) ** 4
    if kernel == "bartlett":
        curvature, rate = 4 * root**2 / (1 - root**2) ** 2, 1 / 3
    else:
        curvature, rate = 4 * root**2 / (1 - root) ** 4, 1 / 5
    alpha = (weight * curvature).sum(axis=-1) / weight.sum(axis=-1)
    # White noise gives 0, by which the lags could not be divided. Any h up to 1 keeps lag 0 alone
    # in a kernel of bounded support.
    return np.maximum(_ANDREWS_CONSTANT[kernel] * (alpha * z.shape[-2]) ** rate, 1e-3)


def one_sided(earlier: Array, later: Array, weights: Array) -> Array:
    """(1/n) sum over j >= 0 of k(j/h) sum over t of earlier[t - j] later[t]'."""
    return causal_filter(earlier, weights).mT @ later / earlier.shape[-2]


def two_sided(z: Array, weights: Array) -> Array:
    """The long-run covariance of z, which is not demeaned."""
    # Lag 0 would otherwise be counted on both sides.
    halved = weights.copy()
    halved[..., 0] /= 2
    half = one_sided(z, z, halved)
    return half + half.mT


def hanning_covariance(z: Array, bandwidth: float | Array) -> Array:
    """The Tukey-Hanning estimate at a rounded bandwidth, as the variance ratios use it."""
    return two_sided(z, lag_weights("tukey_hanning", whole_bandwidth(bandwidth), z.shape[-2]))


def positive_hanning(z: Array, bandwidth: float | Array) -> Array:
    """That estimate, or Parzen's for a sample where it is not positive definite.

    The Tukey-Hanning window is negative at high frequencies, so a strong season, or the
    differences of white noise, can give it a negative eigenvalue.
    """
    estimate = hanning_covariance(z, bandwidth)
    failed = np.linalg.eigvalsh(estimate)[..., :1, None] <= 0
    if not failed.any():
        return estimate
    # Parzen's kernel at 4/3 of the bandwidth has the same area.
    weights = lag_weights("parzen", whole_bandwidth(bandwidth) * 4 / 3, z.shape[-2])
    return np.where(failed, two_sided(z, weights), estimate)


def whole_bandwidth(bandwidth: float | Array) -> Array:
    """The nearest whole number; 1 already leaves only the variance."""
    return np.maximum(np.rint(bandwidth), 1)
