"""What is known of values that are logs of counts over exposures, by year and age."""

from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import gammaln

from pyfcoint import arguments
from pyfcoint.axes.ages import ages_of, years_of
from pyfcoint.curves.spaces import GridSpace, Space
from pyfcoint.errors import DataError
from pyfcoint.numerics import Array

# A count of zero has no log. Half a count is the usual stand-in.
LEAST_COUNT = 0.5
# An estimate of sampling variance is pooled over about this many years and ages on either side.
_POOLED = (5, 1.5)


class Sampling(NamedTuple):
    """Each of shape (T, points), and NaN in any part of a joined series that was not counted.

    The `counts` are Poisson, with means near `expected`. Curves that carry these facts have a grid
    of ages, which advance by one each year.
    """

    counts: Array
    exposures: Array
    expected: Array

    @property
    def is_complete(self) -> bool:
        return not np.isnan(self.counts).any()

    @property
    def logs(self) -> Array:
        return np.log(np.maximum(self.counts, LEAST_COUNT) / self.exposures)


def sampling_variances(values: Array, sampling: Sampling | None) -> Array:
    """For weighting log rates. Without their counts, the variances are estimated."""
    from scipy.ndimage import gaussian_filter

    if sampling:
        # A count that is nearly always zero varies little, but tells even less.
        return np.maximum(log_count_moments(sampling.expected)[1], 1 / sampling.expected)
    # Changes differ between neighbouring ages by little but four sampling errors.
    rough = np.diff(np.diff(values, axis=0), axis=1)
    return np.pad(gaussian_filter(rough**2 / 4, _POOLED), ((1, 0), (0, 1)), "edge")


def follows_cohorts(asked: object, sampling: Sampling | None, space: Space, time: pd.Index) -> bool:
    """The argument `cohorts`. By default they are followed where the grid is known to be ages."""
    if asked is None:
        return bool(sampling and sampling.is_complete and years_of(time) is not None)
    if not arguments.flag("cohorts", asked):
        return False
    for piece in space.pieces:
        if not isinstance(piece.space, GridSpace) or piece.space.dimension < 3:
            raise DataError(
                "Cohort effects need values at three or more ages, on a grid and not in a basis."
            )
        ages_of(piece.space.grid)
    if years_of(time) is None:
        raise DataError("Cohort effects need at most one curve a year. Sum the data by year.")
    return True


@cache
def _moment_table() -> tuple[Array, Array, Array]:
    """Log means, with the bias and the variance times the mean, which settle at -1/2 and 1."""
    means, counts = np.geomspace(1e-3, 300, 120), np.arange(600)[:, None]
    chances = np.exp(counts * np.log(means) - means - gammaln(counts + 1))
    errors = np.log(np.maximum(counts, LEAST_COUNT) / means)
    bias = (chances * errors).sum(axis=0)
    return np.log(means), means * bias, means * (chances * (errors - bias) ** 2).sum(axis=0)


def log_count_moments(expected: Array) -> tuple[Array, Array]:
    """The bias and the variance of the log of a Poisson count, as an estimate of its log mean."""
    points, bias, variance = _moment_table()
    logs = np.log(expected)
    held = np.maximum(expected, np.exp(points[0]))
    # Below the table the count is always its stand-in, whatever the mean.
    beyond = np.log(held) - logs
    return np.interp(logs, points, bias) / held + beyond, np.interp(logs, points, variance) / held
