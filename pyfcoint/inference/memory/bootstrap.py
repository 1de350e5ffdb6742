"""Our bootstrap of the memory estimators: the models from which it draws.

Each function takes one series and returns the draws of `inversion.settled`. All repeat the whole
estimator, with its choice of direction, and none holds an estimate within the user's bounds.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from pyfcoint import arguments
from pyfcoint.inference.memory.inversion import candidates, settled
from pyfcoint.inference.resampling import Resampling, chunk_size, in_chunks
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import descending_eigh, leading_directions
from pyfcoint.numerics.filters import causal_filter, fractional_weights
from pyfcoint.numerics.whittle import largest_whittle, minimise_whittle, periodogram
from pyfcoint.terms.terms import Terms

_Resample: TypeAlias = Callable[[Array, np.random.Generator], Array]

# The Legendre polynomials that the random projections of FC Table 3 combine.
N_POLYNOMIALS = 3

# So wide that resamples do not pile up on a bound, which would hide how the estimate responds to d.
_UNBOUNDED = -3.0, 3.0
# The pilot only centres the range of d that is searched, so a rough bias will do.
_PILOT_RESAMPLES = 15
# A score is drawn as a trend if its own memory is within this many standard errors of the first's.
_MOST_TRENDS, _SAME_MEMORY_ERRORS = 5, 3.5
# Further directions hardly affect which one is chosen.
_FIXED_DIRECTIONS, _STATIONARY_DIRECTIONS, _WEAK_TRENDS = 4, 16, 3
# The random projections of FC Table 4 combine two scores. studies/memory_defaults.py measures the
# coverage that all the constants here give.
_LONG_MEMORY_DIRECTIONS = 2
# A trend this many times the size of the rest is found exactly; a larger one only costs digits.
_DOMINANT = 100
# The size of a persistent direction decides how well it is found, and is itself only estimated.
# Each resample multiplies it by a lognormal factor with this deviation.
_LOG_SIZE_DEVIATION = 0.22


def _unbounded_estimate(power: Array) -> Array:
    return largest_whittle(power, *_UNBOUNDED)


def _draws(estimate: float, count: int, plan: Resampling, size: int, resample: _Resample) -> Array:
    """`resample` gives an estimate for each d, and holds `size` values for each."""
    plan.check_batch(1)
    length = min(chunk_size(size), plan.n_resamples)

    def draw(memories: Array, rng: np.random.Generator = plan.rng) -> Array:
        return in_chunks(lambda some: resample(some, rng), memories, length)

    # An open interval ends where the search does, so the pilot that places it has a fixed seed.
    pilot = draw(np.full(_PILOT_RESAMPLES, estimate), arguments.generator(None))
    bias = float(np.median(pilot)) - estimate
    return settled(estimate, candidates(estimate - bias, count, plan.n_resamples), draw)


def _fractional_noise(rng: np.random.Generator, memories: Array, nobs: int, size: int) -> Array:
    shocks = rng.standard_normal((len(memories), size, nobs)).mT
    return causal_filter(shocks, fractional_weights(memories, nobs))


def _fourier(series: Array, count: int) -> Array:
    """Orthonormal cosine and sine coefficients, shape (..., 2 count, p), the lowest first."""
    coefficients = np.ascontiguousarray(np.fft.rfft(series.mT)[..., 1 : count + 1])
    return coefficients.view(float).mT * np.sqrt(2 / series.shape[-2])


def _power(coefficients: Array, directions: Array) -> Array:
    """The periodogram along each direction, shape (..., directions, count)."""
    squares = (directions.mT @ coefficients.mT) ** 2
    return squares[..., ::2] + squares[..., 1::2]


def _signs(series: Array) -> Array:
    """A sign for each column, so that the draws do not depend on those that `eigh` chose."""
    return np.where(series[-1] < 0, -1.0, 1.0)


def _beside(drawn: Array, kept: Array) -> Array:
    return np.concatenate([drawn, np.broadcast_to(kept, (len(drawn), *kept.shape))], axis=-1)


def _gains(nobs: int, count: int) -> Array:
    """|1 - exp(i lambda)| at the first Fourier frequencies."""
    return 2 * np.sin(np.pi * np.arange(1, count + 1) / nobs)


def scalar_draws(series: Array, count: int, plan: Resampling) -> Array:
    """Resamples of one column are fractional noise."""

    def resample(memories: Array, rng: np.random.Generator) -> Array:
        noise = _fractional_noise(rng, memories, len(series), 1)
        return _unbounded_estimate(periodogram(noise, count))

    estimate = float(_unbounded_estimate(periodogram(series - series[0], count)))
    return _draws(estimate, count, plan, len(series), resample)


def from_start(residuals: Array, terms: Terms) -> Array:
    """The curves less the first curve, and less any jump at a break."""
    if terms.breaks:
        return np.cumsum(terms.changes(residuals), axis=-2)
    return residuals[..., 1:, :] - residuals[..., :1, :]


def nonstationary_draws(
    scores: Array,
    terms: Terms,
    weights: Array | None,
    differenced: bool,
    count: int,
    plan: Resampling,
) -> Array:
    """The most persistent scores are drawn as fractional noise, and the others kept as they are.

    `weights` has a column for each random projection of the scores; without it the estimator
    takes the leading direction.
    """
    nobs = len(scores)

    def transformed(series: Array) -> Array:
        return _fourier(np.diff(series, axis=-2) if differenced else series, count)

    def estimate_from(coefficients: Array, directions: Array) -> Array:
        return _unbounded_estimate(_power(coefficients, directions)) + differenced

    observed = from_start(scores, terms)
    chosen = leading_directions(observed, 1) if weights is None else weights
    estimate = float(estimate_from(transformed(observed), chosen))

    changes = periodogram(np.diff(observed[:, :_MOST_TRENDS], axis=0), min(count, (nobs - 3) // 2))
    own = minimise_whittle(changes, *_UNBOUNDED)
    n_trends = int(np.cumprod(own >= own[0] - _SAME_MEMORY_ERRORS * 0.5 / count**0.5).sum())
    gains, rest = _gains(nobs - 2, changes.shape[-1]), observed[:, n_trends:]
    if weights is not None:
        # The projections combine a few polynomials, and only that much of the rest matters.
        axes = np.linalg.svd(weights[n_trends:], full_matrices=False).U[:, :N_POLYNOMIALS]
        of_trends = _signs(observed[:, :n_trends])[:, None] * weights[:n_trends]
        rest, weights = rest @ axes, np.vstack([of_trends, axes.T @ weights[n_trends:]])
    else:
        if rest.shape[1] > _FIXED_DIRECTIONS:
            rest = rest @ leading_directions(rest, _FIXED_DIRECTIONS)
        rest = rest * _signs(rest)
    fixed = transformed(rest)

    def resample(memories: Array, rng: np.random.Generator) -> Array:
        # The Whittle estimate of each trend's shock variance, if its memory were d.
        variances = gains ** (2 * memories[:, None] - 2) @ changes[:n_trends].T / len(gains) / nobs
        sizes = np.sqrt(variances) * rng.lognormal(0, _LOG_SIZE_DEVIATION, variances.shape)
        noise = _fractional_noise(rng, memories, nobs, n_trends) * sizes[:, None]
        trends = from_start(terms.remove(noise, overwrite=True), terms)
        directions = weights
        if directions is None:
            both = _beside(trends, rest)
            directions = np.linalg.eigh(both.mT @ both)[1][..., -1:]
        return estimate_from(_beside(transformed(trends), fixed), directions)

    return _draws(estimate, count, plan, nobs * (n_trends + _FIXED_DIRECTIONS), resample)


def _long_memory_noise(rng: np.random.Generator, memories: Array, low: Array, nobs: int) -> Array:
    """Fourier coefficients like `low`: flat, but for its most persistent directions.

    Those have each memory in turn. Below 0, so has every direction, or it would not be the largest.
    """
    count, d = len(low) // 2, memories[:, None, None]
    # The flat level is read off the upper two thirds of the frequencies, which long memory raises
    # least.
    scales = np.sqrt((low[2 * (count // 3) :] ** 2).mean(axis=0))
    persistent = descending_eigh(low.T @ low)[1][:, :_LONG_MEMORY_DIRECTIONS]
    log_gains = np.repeat(np.log(_gains(nobs, count)), 2)[:, None]
    drawn = rng.standard_normal((len(d), *low.shape)) * scales
    log_sizes = rng.normal(0, _LOG_SIZE_DEVIATION, (len(d), 1, persistent.shape[1]))
    excess = np.expm1(log_sizes - np.maximum(d, 0) * log_gains)
    drawn += (drawn @ persistent) * excess @ persistent.T
    return drawn * np.exp(-np.minimum(d, 0) * log_gains)


def stationary_draws(
    scores: Array, n_trends: int, terms: Terms, weights: Array, count: int, plan: Resampling
) -> Array:
    """The stationary scores are drawn again at the lowest frequencies, beside the same trends.

    Their covariance at the other frequencies is kept, so no whole series is built. `weights` has
    a column for each combination of the leading stationary scores.
    """
    nobs, rest = len(scores), scores[:, n_trends : n_trends + _STATIONARY_DIRECTIONS]
    low = _fourier(rest, count)
    estimate = float(_unbounded_estimate(_power(low[:, : len(weights)], weights)))
    # Axes chosen at the high frequencies, so that the variances at the low ones are not selected.
    high, axes = descending_eigh(rest.T @ rest - low.T @ low)
    low = low @ axes * _signs(low @ axes)
    high_scales = np.sqrt(np.maximum(high, 0) / (nobs - 2 * count))

    # The terms and the trends, orthonormal over time, and the root of what they hold higher up.
    basis = np.linalg.qr(np.hstack([terms.design(np.arange(nobs)), scores[:, :n_trends]])).Q
    kept = _fourier(basis * _signs(basis), count)
    shares, rotation = descending_eigh(kept.T @ kept)
    kept_high = rotation * np.sqrt(np.maximum(1 - shares, 0)) @ rotation.T
    # Only the weakest trends compete with the rest; the others are removed like the terms.
    n_weak = min(n_trends, _WEAK_TRENDS)
    lengths = np.linalg.norm(scores[:, n_trends - n_weak : n_trends + 1], axis=0)
    lengths = np.minimum(lengths[:-1], _DOMINANT * lengths[-1])
    removed, weak = np.split(kept, [len(shares) - n_weak], axis=1)

    def resample(memories: Array, rng: np.random.Generator) -> Array:
        drawn = _long_memory_noise(rng, memories, low, nobs)
        noise = rng.standard_normal((len(drawn), len(shares), len(high))) * high_scales
        slopes = kept.T @ drawn + kept_high @ noise
        on_removed, on_weak = np.split(slopes, [removed.shape[1]], axis=1)
        # The covariance of the weak trends and the rest; `eigh` reads the lower triangle.
        gram = np.tile(np.diag([*lengths**2, *high]), (len(drawn), 1, 1))
        gram[:, n_weak:, n_weak:] += drawn.mT @ drawn - on_removed.mT @ on_removed
        gram[:, n_weak:, :n_weak] = on_weak.mT * lengths
        chosen = np.linalg.eigh(gram)[1][..., ::-1][..., n_weak : n_weak + len(weights)]
        drawn -= removed @ on_removed
        leading = weak * lengths @ chosen[:, :n_weak] + drawn @ chosen[:, n_weak:]
        return _unbounded_estimate(_power(leading, weights))

    return _draws(estimate, count, plan, 2 * low.size, resample)
