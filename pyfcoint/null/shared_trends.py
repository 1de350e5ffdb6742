"""Our statistic for shared trends, and its draws when all the series are random walks.

A series enters by its slow waves: the sums of its changes times sin(pi j u), j = 1, ..., K, for u
from 0 to 1. For a walk these are independent and alike. For a stationary series they grow with j.
"""

from collections.abc import Callable, Sequence
from functools import cache

import numpy as np

from pyfcoint.null.brownian import UNBROKEN, Shares, whiten
from pyfcoint.numerics import Array

# The numbers of waves that have tables.
WAVE_COUNTS = (12, 18, 25, 40)
# Small roots all have a likelihood ratio of 1. This share of their log orders them.
_TIE_BREAK = 0.01
# Of the waves drawn at a time, so that many walks take no more memory than few.
_CHUNK_VALUES = 400_000


def frequencies(n_waves: int) -> Array:
    return np.pi * np.arange(1, n_waves + 1)


@cache
def _likelihood_curve(n_waves: int) -> tuple[Array, Array]:
    """Log roots, and twice the log likelihood ratio of the best AR(1) against a walk at each.

    With the autoregressive root 1 - c / T, the wave of frequency f has a variance in proportion to
    f^2 / (f^2 + c^2). Each c on a fine grid is the best one for a root that has a closed form.
    The curve ends at white noise, and no combination counts for more than that.
    """
    squares, decay = frequencies(n_waves) ** 2, np.geomspace(1e-4, 1e12, 4000)  # decay is c^2
    roots = n_waves / (1 / (squares + decay[:, None])).sum(axis=1) - decay
    ratios = np.log1p(decay[:, None] / squares).sum(axis=1) - n_waves * np.log1p(decay / roots)
    return np.log(np.maximum.accumulate(roots)), ratios


def joint_and_own(
    changes: Array, levels: Array, n_first: int, ratios: Callable[[Array], Array]
) -> tuple[Array, Array]:
    """The `ratios` of the roots of two moment matrices, the most stationary combination first.

    They are given for both series together, and for each by itself.
    """
    joint, *own = (
        ratios(1 / np.linalg.eigvalsh(whiten(levels[..., each, each], changes[..., each, each])))
        for each in (slice(None), slice(n_first), slice(n_first, None))
    )
    return joint, -np.sort(-np.concatenate(own, axis=-1))


def _moment(waves: Array, terms: Array) -> Array:
    basis = np.linalg.qr(terms).Q
    residuals = waves - basis @ (basis.T @ waves)
    return residuals.mT @ residuals


def log_ratios(waves: Array, n_first: int, terms: Array) -> tuple[Array, Array]:
    """The evidence for stationary combinations of both series, and of each by itself.

    `waves` is (..., K, n), of which `n_first` columns are the first series. `terms` is (K, d).
    """
    n_waves = waves.shape[-2]
    scale = frequencies(n_waves)[:, None]

    def ratios(roots: Array) -> Array:
        logs = np.log(roots)
        return np.interp(logs, *_likelihood_curve(n_waves)) + _TIE_BREAK * logs

    changes, levels = _moment(waves, terms), _moment(waves / scale, terms / scale)
    return joint_and_own(changes, levels, n_first, ratios)


def excess(joint: Array, own: Array, n_shared: int = 0) -> Array:
    """The most by which the leading joint ratios, past `n_shared`, add up to more than the own."""
    gains = joint[..., n_shared:] - own[..., : own.shape[-1] - n_shared]
    return np.cumsum(gains, axis=-1).max(axis=-1)


def _waves_of_terms(n_waves: int, trend: str, shares: Shares) -> Array:
    """A step at each break and, under "ct", a drift in each regime."""
    scale, ends = frequencies(n_waves)[:, None], np.cumsum([0, *shares])
    steps, drifts = np.sin(scale * ends[1:-1]), -np.diff(np.cos(scale * ends)) / scale
    return np.hstack([steps, drifts]) if trend == "ct" else steps


def shared_trends(
    rng: np.random.Generator,
    n_draws: int,
    dimensions: Sequence[int],
    trend: str,
    n_waves: int,
    fewer: int,
    shares: Shares = UNBROKEN,
) -> Array:
    """One series has `fewer` walks. A dimension is one more than the other has beyond those."""
    terms, size = _waves_of_terms(n_waves, trend, shares), 2 * fewer + max(dimensions) - 1
    chunk, draws = max(_CHUNK_VALUES // (n_waves * size), 1), []
    for count in np.diff([*range(0, n_draws, chunk), n_draws]):
        waves = rng.standard_normal((count, n_waves, size))
        ratios = (log_ratios(waves[..., : 2 * fewer + k - 1], fewer, terms) for k in dimensions)
        draws.append(np.stack([excess(*each) for each in ratios], axis=1))
    return np.concatenate(draws)[..., None]
