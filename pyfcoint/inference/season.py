"""A season that the user has left in a series."""

import numpy as np

from pyfcoint.inference.caching import remembered
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms

# Of half-years, quarters, weeks, months and hours, with the harmonics that may show alone.
_PERIODS = (2, 3, 4, 5, 6, 7, 12, 24, 52)
_FEWEST_TURNS, _SCORES = 4, 3
# A peak is this many times the median of the nearest ordinates, which it reaches by chance in
# under one series in 200.
_PEAK, _NEIGHBOURS = 40, 24


@remembered
def leftover_period(sample: Sample) -> int:
    """The length of a season that stands out in the leading scores' changes; 1 if none does."""
    count = sample.rank(_SCORES)
    changes = sample.terms.changes(sample.scores(count)[:, :count])
    changes, nobs = changes - changes.mean(axis=0), len(changes)
    if nobs < 2 * _NEIGHBOURS:
        return 1
    periodogram, frequencies = np.abs(np.fft.rfft(changes, axis=0)) ** 2, np.fft.rfftfreq(nobs)
    period = 1
    for each in _PERIODS:
        power = np.abs(np.exp(2j * np.pi * np.arange(nobs) / each) @ changes) ** 2
        nearest = np.argsort(np.abs(frequencies - 1 / each))[:_NEIGHBOURS]
        # At a period of 2 the ordinate has one degree of freedom, and so twice the tail.
        peak = _PEAK * (1 + (each == 2)) * np.median(periodogram[nearest], axis=0)
        if (power > peak).any() and _FEWEST_TURNS * (joint := np.lcm(period, each)) <= nobs + 1:
            period = int(joint)
    return period


def design_with_season(sample: Sample, terms: Terms) -> Array:
    """The regressors of the terms, and dummies that take up the season beside a mean."""
    rows, period = np.arange(sample.nobs), leftover_period(sample)
    return np.hstack([terms.design(rows), np.eye(period)[rows % period, 1:]])
