"""The series as our count sees it: free of units, and with the noise along the grid damped."""

import numpy as np

from pyfcoint.curves.spaces import BasisSpace, Space, trapezoid_weights
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.inference.caching import remembered
from pyfcoint.inference.preparation import ROUNDING
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array
from pyfcoint.numerics.filters import causal_filter
from pyfcoint.numerics.long_run import lag_weights, whole_bandwidth

# The cosine over the grid whose variance is halved. Less damping lets the noise of few deaths hide
# a trend, and more hides the league's rough trends.
_HALVED_COSINE = 20
# Enough to follow any function of a basis.
_POINTS_PER_FUNCTION = 4
# A point whose changes are within this multiple of its rounding error stands still, unless no
# point moves much more.
_STILL = 100
# The changes of a straight line do not vary, so this share of its slope is its unit.
_SHARE_OF_DRIFT = 0.01


def _values(space: Space, coefficients: Array) -> Array:
    if not isinstance(space, BasisSpace):
        return coefficients
    points = np.linspace(*space.basis.limits, _POINTS_PER_FUNCTION * space.basis.size)
    return space.evaluate(coefficients, points)


def _piece(sample: Sample, space: Space, columns: slice) -> tuple[Array, Array]:
    """One grid, basis or vector, and the rounding error of each of its values."""
    from scipy import fft

    values = _values(space, space.from_coordinates(sample.residuals[..., columns]))
    stored = _values(space, coefficients_of(sample.data)[..., columns])
    within = (-2, -1) if isinstance(space, BasisSpace) else -2  # a basis mixes its points' errors
    rounding = ROUNDING * np.abs(stored).max(axis=within, keepdims=True)
    changes = sample.terms.changes(values)
    drifts = np.abs(changes.mean(axis=-2, keepdims=True))
    units = np.maximum(changes.std(axis=-2, keepdims=True), _SHARE_OF_DRIFT * drifts)
    movement = units / (rounding + np.finfo(float).tiny)
    still = np.clip(movement.max(axis=-1, keepdims=True) / 2, 1, _STILL)
    units = np.where(movement > still, units, np.inf)
    if space.is_vector:
        return values / units, rounding / units
    size = values.shape[-1]
    # A curve weighs as much as one column, however finely or unevenly it was sampled.
    widths = trapezoid_weights(np.arange(size) if isinstance(space, BasisSpace) else space.grid)
    units *= np.sqrt(widths.sum() / widths)
    damping = 1 / np.hypot(1, np.arange(size) / _HALVED_COSINE)
    return fft.dct(values / units, norm="ortho") * damping, rounding / units


@remembered
def standardised(sample: Sample) -> Sample:
    """Each point over the standard deviation of its changes, and each curve smoothed a little.

    The map is linear and loses only points that never move, so the number of trends is the same.
    """
    pieces = [_piece(sample, each.space, each.coordinates) for each in sample.space.pieces]
    values, errors = (np.concatenate(each, axis=-1) for each in zip(*pieces, strict=True))
    noise = np.sqrt(sample.nobs * (errors**2).sum(axis=(-2, -1)))
    return Sample(sample.data, sample.terms, values, noise)


def leading_scores(sample: Sample, count: int) -> Array:
    """Up to `count` standardised scores, in the order of their long-run variance."""
    scaled = standardised(sample)
    count = min(count, scaled.rank())
    return scaled.components(count, "long_run").scores[..., :count]


def loadings(sample: Sample, count: int) -> Array:
    """How far a unit of each leading score moves the user's coordinates, shape (count, p).

    The standardised series spans the user's, so least squares on all its scores is exact.
    """
    scaled = standardised(sample)
    rank = scaled.rank()
    whole = scaled.components(rank)
    scores = whole.scores[:, :rank]
    on_principal = scores.T @ sample.residuals / (scores**2).sum(axis=0)[:, None]
    leading = scaled.components(max(count, 1), "long_run").directions[:, :count]
    return leading.T @ whole.directions[:, :rank] @ on_principal


def long_run_variances(scores: Array) -> Array:
    """Of each column, at the bandwidth that orders the scores."""
    nobs = scores.shape[-2]
    weights = lag_weights("tukey_hanning", whole_bandwidth(nobs ** (1 / 3)), nobs)
    long_run = (scores * (2 * causal_filter(scores, weights) - scores)).mean(axis=-2)
    return np.maximum(long_run, np.finfo(float).tiny)


def score_sizes(sample: Sample, scores: Array) -> Array:
    """Each score's share of the standardised series: in the long run, or in its changes if more.

    The first alone would hide a trend beside a drift, and the second a trend beside much noise.
    """
    both = scores, standardised(sample).residuals
    slow, all_slow = map(long_run_variances, both)
    quick, all_quick = ((sample.terms.changes(each) ** 2).mean(axis=-2) for each in both)
    # One column's changes have a variance of 1, so no number of others can drown its own trend.
    of_changes = np.clip(all_quick.sum(axis=-1, keepdims=True), np.finfo(float).tiny, 1)
    return np.maximum(slow / all_slow.sum(axis=-1, keepdims=True), quick / of_changes).clip(max=1)
