"""The Kalman filter of every candidate on every score at once.

The gains do not depend on the data, so they are found once for each model. The regressors pass
through the same filter, which gives their GLS estimates and the restricted likelihood.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pyfcoint.forecasting.scores.candidates import Candidates
from pyfcoint.numerics import Array

# A first variance so large that the first value's error counts for nothing.
_DIFFUSE = 1e30
# The errors of a block of dates take 1.6 MB, and stay in the processor's cache.
_CELLS_IN_CACHE = 200_000


class StateVariance(NamedTuple):
    """The variances of the two states, and their covariance."""

    level: Array
    covariance: Array
    growth: Array

    def advanced(self, models: Candidates, scale: float = 1.0) -> "StateVariance":
        """One step on, with the shocks' variances multiplied by `scale`."""
        growth = models.damping**2 * self.growth + scale * models.growth_shock
        carried = models.root * models.damping * self.covariance
        level = models.root**2 * self.level + 2 * carried + growth + scale * models.shock
        return StateVariance(level, carried + growth, growth)


class Gains(NamedTuple):
    """Of shape (T, models). A missing date has no gain and no precision."""

    level: Array
    growth: Array
    precision: Array
    last: StateVariance


def _start(models: Candidates, scale: float) -> StateVariance:
    """The stationary distribution. A trend starts at zero, which its constant makes harmless."""
    root = np.where(models.is_trend, 0, models.root)
    growth, product = scale * models.growth_shock / (1 - models.damping**2), root * models.damping
    level = (scale * models.shock + growth * (1 + product) / (1 - product)) / (1 - root**2)
    return StateVariance(level, growth / (1 - product), growth)


def gains(models: Candidates, scales: Array, missing: tuple[int, ...], diffuse: bool) -> Gains:
    """`scales` multiplies every variance at each date. `diffuse` takes the first value as given."""
    level, growth, precision = np.zeros((3, len(scales), len(models.root)))
    state, skipped = _start(models, scales[0]), set(missing)
    for t, scale in enumerate(scales.tolist()):
        if t:
            state = state.advanced(models, scale)
        if t in skipped:
            continue
        if diffuse:
            state, diffuse = state._replace(level=state.level + _DIFFUSE), False
        noise = scale * models.noise
        precision[t] = inverse = 1 / (state.level + noise)
        level[t], growth[t] = to_level, to_growth = (
            state.level * inverse,
            state.covariance * inverse,
        )
        # P - P²/(P + noise) is the gain times the noise, which cannot cancel under a diffuse P.
        state = StateVariance(
            to_level * noise, to_growth * noise, state.growth - to_growth * state.covariance
        )
    return Gains(level, growth, precision, state)


def _run(
    data: Array, models: Candidates, to_level: Array, to_growth: Array, state: Array, errors: Array
) -> None:
    """Advance `state`, the filtered level and growth, and write the one-step `errors`."""
    level, growth = state
    for values, error, level_gain, growth_gain in zip(
        data, errors, to_level, to_growth, strict=True
    ):
        growth *= models.damping
        level *= models.root
        level += growth
        np.subtract(values, level, out=error)
        level += level_gain * error
        growth += growth_gain * error


@dataclass(frozen=True, eq=False, kw_only=True)
class Filtered:
    """Each model on each score. `state` is (2, regressors + scores, models)."""

    models: Candidates
    gains: Gains
    state: Array
    coefficients: Array  # (models, regressors, scores)
    coefficient_variance: Array  # (models, regressors, regressors)
    scale: Array  # (scores, models)
    log_likelihood: Array  # (scores, models)
    df: int

    def predictions(self, design: Array) -> Iterator[tuple[Array, Array]]:
        """Means and variances, (scores, models), for each row of the future regressors."""
        models, size = self.models, design.shape[1]
        (level, growth), variance = self.state, self.gains.last
        for row in design:
            growth = models.damping * growth
            level = models.root * level + growth
            variance = variance.advanced(models)
            # The part of the future regressors that the filter's state has not already absorbed.
            unexplained = row - level[:size].T
            mean = level[size:] + np.einsum("gm,gmk->kg", unexplained, self.coefficients)
            estimation = np.einsum(
                "gm,gmn,gn->g", unexplained, self.coefficient_variance, unexplained
            )
            yield mean, self.scale * (variance.level + models.noise + estimation)

    def innovations(self, scores: Array, design: Array, chosen: Array) -> Array:
        """The standardised one-step errors of each score under its `chosen` model."""
        each = np.arange(len(chosen))
        residuals = scores - design @ self.coefficients[chosen, :, each].T
        errors, state = np.empty_like(residuals), np.zeros((2, len(chosen)))
        to_level, to_growth, precision = (gain[:, chosen] for gain in self.gains[:3])
        _run(residuals, self.models.take(chosen), to_level, to_growth, state, errors)
        return errors * np.sqrt(precision / self.scale[each, chosen])


def filter_scores(
    scores: Array, design: Array, models: Candidates, scales: Array, missing: tuple[int, ...] = ()
) -> Filtered:
    """`scores` is (T, k), and `design` holds the regressors, (T, m)."""
    size, data = design.shape[1], np.hstack([design, scores])
    # With regressors, their constant takes up the starting level.
    found = gains(models, scales, missing, diffuse=not size)
    state = np.zeros((2, data.shape[1], len(models.root)))
    products, squares = np.zeros((len(models.root), size, data.shape[1])), np.zeros_like(state[0])
    length = max(8, _CELLS_IN_CACHE // squares.size)
    for start in range(0, len(data), length):
        rows = slice(start, start + length)
        errors = np.empty((len(data[rows]), *squares.shape))
        _run(data[rows, :, None], models, found.level[rows], found.growth[rows], state, errors)
        errors *= np.sqrt(found.precision[rows, None])
        products += np.einsum("tmg,tkg->gmk", errors[:, :size], errors)
        squares += np.einsum("tkg,tkg->kg", errors, errors)
    gram, cross = products[..., :size], products[..., size:]
    inverse = np.linalg.inv(gram)
    coefficients = inverse @ cross
    left = squares[size:] - np.einsum("gmk,gmk->kg", cross, coefficients)
    # A perfect fit can round to zero or below, and its log is needed.
    left = np.maximum(left, 1e-14 * squares[size:])
    # Without regressors, the diffuse first value costs one degree of freedom.
    df = len(data) - len(missing) - max(size, 1)
    log_precision = np.log(np.delete(found.precision, missing, axis=0)).sum(axis=0)
    return Filtered(
        models=models,
        gains=found,
        state=state,
        coefficients=coefficients,
        coefficient_variance=inverse,
        scale=left / df,
        # The restricted likelihood, with the scale concentrated out.
        log_likelihood=(log_precision - np.linalg.slogdet(gram)[1] - df * np.log(left)) / 2,
        df=df,
    )
