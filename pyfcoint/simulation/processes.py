"""Scalar processes with their own parameters in each sample and column."""

import numpy as np

from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import autoregress

# A zero start fades like the root to this power: to 1e-5 at a root of 0.8.
BURN_IN = 50


def permutations(rng: np.random.Generator, count: int, *groups: range) -> Array:
    """For each sample, every group in its own random order, shape (count, all positions)."""
    return np.hstack([rng.permuted(np.tile(group, (count, 1)), axis=1) for group in groups])


def ar_with_trends(shocks: Array, roots: Array, n_trends: int) -> Array:
    """AR(1) columns after a burn-in; the first `n_trends` are then summed."""
    series = autoregress(shocks, roots)[:, BURN_IN:]
    series[..., :n_trends] = np.cumsum(series[..., :n_trends], axis=1)
    return series


def arfima(rng: np.random.Generator, nobs: int, d: Array, ar: Array, ma: Array) -> Array:
    """Gaussian ARFIMA(1, d, 1) columns, shape (samples, nobs, columns).

    The process is stationary, or from d = 1/2 up has stationary differences. It is drawn exactly,
    by circulant embedding, since no burn-in is long enough when its memory is near 1/2.
    """
    from scipy import fft
    from scipy.special import gamma

    sums = np.floor(d + 0.5)
    memory = (d - sums)[..., None]
    half = fft.next_fast_len(nobs + BURN_IN, real=True)
    lag = np.arange(1, half + 1)
    # The autocorrelations of fractional noise. Their cosine transform gives the eigenvalues of the
    # circulant, which the ARMA gain then multiplies.
    correlations = np.cumprod(np.insert((lag - 1 + memory) / (lag - memory), 0, 1, axis=-1), -1)
    power = fft.dct(correlations, 1) * (gamma(1 - 2 * memory) / gamma(1 - memory) ** 2 * half)
    cosines, ar, ma = 2 * np.cos(np.pi * np.arange(half + 1) / half), ar[..., None], ma[..., None]
    power *= (1 + ma**2 + ma * cosines) / (1 + ar**2 - ar * cosines)
    power[..., [0, -1]] *= 2  # these two frequencies have no imaginary part
    noise = rng.standard_normal((*d.shape, 2 * half + 2)).view(complex)
    series = fft.irfft(np.sqrt(np.maximum(power, 0)) * noise)[..., :nobs]
    for order in range(int(sums.max())):
        series[sums > order] = np.cumsum(series[sums > order], axis=-1)
    return np.ascontiguousarray(series.mT)
