"""One-sided moving averages and truncated fractional sums."""

import numpy as np

from pyfcoint.numerics import Array

# The rows taken at once, so that a Python loop does not go row by row.
_BLOCK = 32
# A banded product costs in proportion to the number of weights; beyond this the FFT is used.
_SHORT_FILTER = 128


def lower_toeplitz(weights: Array, size: int) -> Array:
    """The matrix that applies a one-sided filter to a series of `size` rows."""
    padded = np.zeros(2 * size - 1)
    padded[size - 1 : size - 1 + len(weights)] = weights[:size]
    return np.lib.stride_tricks.sliding_window_view(padded, size)[:, ::-1].copy()


def causal_filter(x: Array, weights: Array) -> Array:
    """sum over j of weights[j] x[t - j], with zeros before the sample.

    `weights` may carry the batch axes of x, for a different filter in each sample.
    """
    if weights.ndim == 1 and len(weights) <= _SHORT_FILTER and x.shape[-1] > 1:
        return _banded_filter(x, weights)
    from scipy import fft

    n = x.shape[-2]
    # The padding keeps the circular convolution from wrapping the end round to the start.
    size = fft.next_fast_len(n + weights.shape[-1] - 1, real=True)
    spectrum = fft.rfft(x.mT, size) * fft.rfft(weights, size)[..., None, :]
    return np.ascontiguousarray(fft.irfft(spectrum, size)[..., :n].mT)


def _banded_filter(x: Array, weights: Array) -> Array:
    lags, n = len(weights) - 1, x.shape[-2]
    band = lower_toeplitz(weights, lags + _BLOCK)[lags:]
    filtered = np.empty(x.shape)
    for start in range(0, n, _BLOCK):
        first, stop = max(start - lags, 0), min(start + _BLOCK, n)
        block = band[: stop - start, first - start + lags : stop - start + lags]
        np.matmul(block, x[..., first:stop, :], out=filtered[..., start:stop, :])
    return filtered


def fractional_weights(order: float | Array, n: int) -> Array:
    """The first n coefficients of (1 - L)^(-order)."""
    lag = np.arange(1, n)
    ratios = (lag - 1 + np.asarray(order, dtype=float)[..., None]) / lag
    return np.cumprod(np.insert(ratios, 0, 1.0, axis=-1), axis=-1)


def fractional_sum(x: Array, order: float) -> Array:
    """The truncated sum (1 - L)^(-order) x; a negative order differences.

    Whole orders are summed or differenced directly, and only the rest goes through the FFT,
    whose error is relative to the largest term.
    """
    whole = round(order)
    for _ in range(-whole):
        x = np.diff(x, axis=-2, prepend=0.0)
    if order != whole:
        x = causal_filter(x, fractional_weights(order - whole, x.shape[-2]))
    for _ in range(whole):
        x = np.cumsum(x, axis=-2)
    return x
