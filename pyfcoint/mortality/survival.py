"""The arithmetic of a life table, on central death rates of shape (..., ages)."""

from typing import NamedTuple

import numpy as np
from scipy.special import exprel

from pyfcoint.numerics import Array

# Andreev and Kingkade's share of the year lived by infants who die, as the Human Mortality Database
# has it: two lines in the rate, each an upper end, an intercept and a slope; and then a constant.
_INFANT_LINES = {
    "female": ((0.01724, 0.14903, -2.05527), (0.06891, 0.04667, 3.88089), 0.31411),
    "male": ((0.023, 0.14929, -1.99545), (0.08307, 0.02832, 3.26021), 0.29915),
}
SEXES = (*_INFANT_LINES, "total")
# Within a wide group the log rate changes with each year of age as it does towards the next group,
# up to this limit, which only noise passes. From 1 to 4, and with infants, it falls much faster.
_STEEPEST, _CHILD_SLOPE, _INFANT_SLOPE = 0.15, -0.5, -1.3
# Rates and the years lived depend on each other, but so weakly that this settles both.
_ITERATIONS = 5


class Survival(NamedTuple):
    """Of those who reach an age: the share `dying` in its group, and the years `lived` there."""

    dying: Array
    lived: Array

    def expectancy(self) -> Array:
        """Backwards from the open group, so it is defined even at an age that nobody reaches."""
        years, surviving = np.moveaxis(self.lived, -1, 0).copy(), np.moveaxis(1 - self.dying, -1, 0)
        for age in reversed(range(len(years) - 1)):
            years[age] += surviving[age] * years[age + 1]
        return np.moveaxis(years, 0, -1)


def _infant_share(rate: Array, sex: str) -> Array:
    if sex not in _INFANT_LINES:
        return (_infant_share(rate, "female") + _infant_share(rate, "male")) / 2
    *lines, constant = _INFANT_LINES[sex]
    share = np.asarray(constant)
    for end, start, slope in reversed(lines):
        share = np.where(rate < end, start + slope * rate, share)
    return share


def _widths(ages: Array) -> Array:
    """The open group's is never used as one."""
    return np.append(ages[1:] - ages[:-1], 1)


def years_of_the_dying(rates: Array, ages: Array, sex: str) -> Array:
    """A life table's a: the years that those who die in a closed group live in it."""
    widths, years = _widths(ages), np.full(rates.shape, 0.5)
    if (wide := widths > 1).any():
        logs = np.log(np.maximum(rates, np.finfo(float).tiny))
        slopes = np.diff(logs)[..., wide[:-1]] / widths[wide]
        slopes = np.select(
            [ages[wide] == 0, ages[wide] < 5],
            [_INFANT_SLOPE, _CHILD_SLOPE],
            np.clip(slopes, -_STEEPEST, _STEEPEST),
        )
        # Deaths thin out over the group at about this rate: the mean of a truncated exponential.
        decay = np.clip(widths[wide] * (rates[..., wide] - slopes), -100, 100)
        decay[np.abs(decay) < 1e-6] = 1e-6
        years[..., wide] = widths[wide] * (1 - 1 / exprel(decay)) / decay
    if ages[0] == 0 and widths[0] == 1:
        years[..., 0] = _infant_share(rates[..., 0], sex)
    return years


def survival(rates: Array, ages: Array, sex: str) -> Survival:
    """The last group is open: all die in it, after 1 / rate years."""
    widths = _widths(ages)
    lost = widths - years_of_the_dying(rates, ages, sex)
    dying = np.minimum(widths * rates / (1 + lost * rates), 1)
    lived = widths - lost * dying
    dying[..., -1], lived[..., -1] = 1, 1 / rates[..., -1]
    return Survival(dying, lived)


def rates_from_probabilities(dying: Array, ages: Array, sex: str) -> Array:
    """The inverse of `survival`. The last probability is that of one year."""
    widths, dying = _widths(ages), np.minimum(dying, 1)
    rates = dying / widths
    # In single years only the infants' years lived depend on their rate.
    unsettled = slice(None if (widths > 1).any() else 1)
    for own in [slice(None), *[unsettled] * (_ITERATIONS - 1)]:
        lost = widths[own] - years_of_the_dying(rates[..., own], ages[own], sex)
        rates[..., own] = dying[..., own] / (widths[own] - lost * dying[..., own])
    return rates
