"""Kannisto's curve for the oldest ages: the logit of the death rate is a straight line in age."""

import numpy as np
from scipy.special import expit, exprel, logit

from pyfcoint.curves.sampling import LEAST_COUNT
from pyfcoint.numerics import Array

# The Human Mortality Database fits from 80. A table that ends early needs this span for a slope.
_FITTED_FROM, _LEAST_SPAN = 80, 15
# It takes the curve from the first age with at most 100 deaths, but from 95 at the latest.
_FEW_DEATHS, _ALWAYS_FROM = 100, 95
# The survivors of this many years in an open group add nothing more to its rate.
_LAST_AGE, _LEAST_YEARS = 115, 8
# The usual slope, and a wide spread around it: it steadies only a fit to a few dozen deaths.
_SLOPE, _SLOPE_SPREAD = 0.11, 0.03
# Rates without exposures are weighted as in a life table with this many at the first age fitted.
_RADIX = 1e5
_ITERATIONS = 6
# Below this age mortality is not yet that of old age, and says nothing of the curve.
YOUNGEST_END = 60


def _edges(ages: Array) -> Array:
    return np.append(ages, max(_LAST_AGE, ages[-1] + _LEAST_YEARS))


def _by_group(line: Array, edges: Array) -> tuple[Array, Array]:
    """The rate of each group between the edges, and its mean age, in a stationary population.

    The `line` has the logit at 80 and its slope along its first axis.
    """
    ages = np.arange(edges[0], edges[-1]) + 0.5 - _FITTED_FROM
    rates = expit(line[0, ..., None] + line[1, ..., None] * ages)
    if len(ages) == len(edges) - 1:
        return rates, np.broadcast_to(ages, rates.shape)
    surviving = (2 - rates) / (2 + rates)
    lived = surviving.cumprod(axis=-1) * (1 + 1 / surviving)
    total, deaths, years = (
        np.add.reduceat(lived * each, edges[:-1] - edges[0], axis=-1) for each in (1, rates, ages)
    )
    return deaths / total, years / total


def kannisto_line(rates: Array, ages: Array, exposures: Array | None, with_last: bool) -> Array:
    """The Poisson estimate for rates of shape (..., ages), by Fisher's scoring.

    The last group counts only `with_last`, as an open one. It may be cut, or 1 by convention.
    """
    start = min(_FITTED_FROM, ages[-1] - _LEAST_SPAN)
    first = max(int(np.searchsorted(ages, start, side="right")) - 1, 0)
    groups = slice(first, None if with_last else -1)
    rates, edges = rates[..., groups], _edges(ages)[groups]
    if exposures is None:
        hazards = np.clip(rates, 1e-6, 1) * np.diff(edges)
        alive = _RADIX * np.exp(hazards - hazards.cumsum(axis=-1))
        weights = alive * np.diff(edges) * exprel(-hazards)
    else:
        weights = exposures[..., groups]
    total = weights.sum(axis=-1, keepdims=True)
    # Half a death in all keeps the level finite where nobody died.
    deaths = weights * (rates + LEAST_COUNT / total)
    level = np.minimum(deaths.sum(axis=-1) / total[..., 0], 0.9)
    middle = weights @ (edges[:-1] + 0.5 - _FITTED_FROM) / total[..., 0]
    line = np.stack([logit(level) - _SLOPE * middle, np.full(level.shape, _SLOPE)])
    for _ in range(_ITERATIONS):
        fitted, age = _by_group(line, edges)
        score, information = (deaths - weights * fitted) * (1 - fitted), weights * fitted
        information *= (1 - fitted) ** 2
        mass = information.sum(axis=-1)
        centre = (information * age).sum(axis=-1) / mass
        away = age - centre[..., None]
        turn = (score * away).sum(axis=-1) + (_SLOPE - line[1]) / _SLOPE_SPREAD**2
        turn /= (information * away**2).sum(axis=-1) + 1 / _SLOPE_SPREAD**2
        # Rates that fall with age, or that pass 1, have no such curve. These bounds keep one.
        turn = np.clip(line[1] + turn, 0, 3 * _SLOPE) - line[1]
        line += np.stack([np.clip(score.sum(axis=-1) / mass, -1, 1) - centre * turn, turn])
    return line


def kannisto_rates(line: Array, ages: Array) -> Array:
    """For groups that begin at these ages, of which the last is open."""
    return _by_group(line, _edges(ages))[0]


def extended_ages(ages: Array, max_age: int) -> Array:
    """With groups as wide as the last closed one, up to an open group at `max_age`."""
    further = np.arange(ages[-1], max_age, ages[-1] - ages[-2])
    return np.union1d(ages, np.append(further, max_age))


def with_kannisto(
    rates: Array, ages: Array, exposures: Array | None, is_open: bool, max_age: int
) -> Array:
    """The rates at the `extended_ages`: as observed while deaths are many, and then the curve."""
    longer, first = extended_ages(ages, max_age), int(np.searchsorted(ages[:-1], _FITTED_FROM))
    line = kannisto_line(rates, ages, exposures, is_open)
    closed = np.concatenate([rates[..., :first], kannisto_rates(line, longer[first:])], axis=-1)
    old = slice(first, int(np.searchsorted(ages[:-1], _ALWAYS_FROM)))
    many = True if exposures is None else rates[..., old] * exposures[..., old] > _FEW_DEATHS
    kept = np.logical_and.accumulate(np.broadcast_to(many, rates[..., old].shape), axis=-1)
    closed[..., old] = np.where(kept, rates[..., old], closed[..., old])
    return closed
