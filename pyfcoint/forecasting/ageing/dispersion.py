"""Counts that are noisier than Poisson, such as amounts of pension, as so many deaths."""

import numpy as np
from scipy.special import chdtri

from pyfcoint.curves.sampling import Sampling
from pyfcoint.numerics import Array

# Differences over time, along the cohort and twice over age. They leave nothing of an effect of the
# age, the year or the year of birth, and next to nothing of a smooth change.
_CONTRAST = np.array([[1, -2, 1, 0], [-1, 1, 1, -1], [0, 1, -2, 1]])
# National counts measure up to about this, which the model's other shocks already allow for.
_USUAL = 1.5
# About three standard errors of the estimate's log, times the root of the number of cells.
_CHANCE = 12


def _contrasts(table: Array, weights: Array) -> Array:
    return np.tensordot(np.lib.stride_tricks.sliding_window_view(table, weights.shape), weights)


def dispersion(sampling: Sampling) -> float:
    """The variance of the counts over a Poisson's: 1 unless it is clearly more.

    It is a median, over the half of the cells with the most deaths, so no war or odd age moves it.
    """
    counts, exposures, expected = sampling
    if np.less(counts.shape, _CONTRAST.shape).any():
        return 1.0
    usual = exposures * expected.sum(axis=0) / exposures.sum(axis=0)
    variances = _contrasts(expected / usual**2, _CONTRAST**2)
    squares = _contrasts(counts / usual, _CONTRAST) ** 2 / variances
    squares = squares[variances <= np.median(variances)]
    ratio = np.median(squares) / chdtri(1, 0.5)
    bar = max(_USUAL, np.exp(_CHANCE / np.sqrt(squares.size)))
    # It sets in gradually, so that the forecast does not jump with the data.
    return float(ratio ** np.clip(2 * (ratio / bar - 1), 0, 1))
