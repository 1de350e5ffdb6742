"""An open age group, such as 85+, which is no single age and no cohort.

Its rate is a mean over the ages within it. As more people live to the oldest of them, where little
improves, it falls ever more slowly, so its own past pace overstates its future one.
"""

import numpy as np
from scipy.special import expit, logit

from pyfcoint.axes.ages import group_widths
from pyfcoint.curves.sampling import Sampling
from pyfcoint.numerics import Array

# Within the group the odds of dying rise by this much with each year of age: Kannisto's curve.
_YEARLY_RISE = 0.13
# The rate at 85 of the life table by which the filter weighs those ages.
_RATE_AT_85 = 0.07
# Improvement declines in a line with age, to none at this one. With it, tables closed at 85 and at
# 100 agree on average.
_NO_IMPROVEMENT = 102
# The group follows this many years of age below it, and its growth is taken over as many years.
_NEAR = 10
# The excess of younger people in a growing group has halved after this many years.
_SETTLING = 10
# Few outlive a group of the very old, so its exposure hardly tells. A life table takes it as open,
# and so do we: by this margin in logs, and always from this age.
_BENEFIT_OF_DOUBT, _ALWAYS_OPEN = 0.05, 100
_WITHIN = np.arange(80)


def _alive(rates: Array) -> Array:
    return np.exp(rates / 2 - rates.cumsum(axis=-1))


def _mean_rate(rates: Array, growth: float = 0.0) -> Array:
    """In a population that has grown at this pace. Without growth it is 1 / e."""
    people = _alive(rates) * np.exp(-growth * _WITHIN)
    return (people * rates).sum(axis=-1) / people.sum(axis=-1)


def elasticities(first: int) -> tuple[Array, Array]:
    """Single ages, and the elasticity of the group's rate to that of each.

    They sum to Keyfitz's entropy. That is below one, since those saved die later in the group.
    """
    rates = expit(logit(_RATE_AT_85) + _YEARLY_RISE * (first + _WITHIN - 85))
    alive = _alive(rates)
    years_left = alive[::-1].cumsum()[::-1] - alive / 2
    return first + _WITHIN, rates * years_left / alive.sum()


def looks_open(sampling: Sampling, ages: Array) -> bool:
    """Whether the last group's exposure is nearer to an open one's than to a closed one's."""
    if len(ages) < 3 or ages[-1] >= _ALWAYS_OPEN:
        return len(ages) >= 3
    widths, exposures = group_widths(ages)[-3:], sampling.exposures[:, -3:]
    hazards = sampling.expected[:, -3:] / exposures * widths
    entering = np.log(exposures * hazards / widths / -np.expm1(-hazards))
    # Each group's entrants over the survivors of the one before, in logs: this is the growth of
    # the population, and for an open group also those beyond its width.
    surplus = np.diff(entering) + hazards[:, :-1]
    beyond = -np.log(-np.expm1(-hazards[:, -1]))
    return bool(np.median(np.diff(surplus)[:, 0] - beyond / 2) > -_BENEFIT_OF_DOUBT)


def growth_of(exposures: Array, years: Array) -> float:
    """The recent yearly growth of the group's `exposures`."""
    first = min(np.searchsorted(years, years[-1] - _NEAR), len(years) - 2)
    return float(np.log(exposures[-1] / exposures[first]) / max(years[-1] - years[first], 1))


def open_changes(changes: Array, ages: Array, rate: float, growth: float) -> Array:
    """Those of the group's log `rate` in each coming year, from the `changes` below it."""
    curves = expit(np.linspace(-10, 5, 301)[:, None] + _YEARLY_RISE * _WITHIN)
    level = np.interp(rate, _mean_rate(curves, growth), logit(curves[:, 0]))
    rates = expit(level + _YEARLY_RISE * _WITHIN)
    near = np.flatnonzero(ages[1:] > ages[-1] - _NEAR)
    widths, middles = np.diff(ages)[near], (ages[near] + ages[near + 1] - 1) / 2
    room = max(_NO_IMPROVEMENT - np.average(middles, weights=widths), 1)
    shares = np.maximum(_NO_IMPROVEMENT - ages[-1] - _WITHIN, 0) / room
    later = rates * np.exp(np.average(changes[:, near], 1, widths)[:, None] * shares)
    unsettled = 0.5 ** (np.arange(1, len(changes) + 1) / _SETTLING)
    now, settled = _mean_rate(rates, growth), _mean_rate(rates)
    return np.log(_mean_rate(later) / now) + unsettled * np.log(now / settled)
