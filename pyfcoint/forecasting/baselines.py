"""The forecasts that a backtest sets beside ours, on values of shape (T, points)."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import leading_directions
from pyfcoint.terms.terms import Terms


class Prediction(NamedTuple):
    """A row for each horizon: the forecast, and half the width of its interval."""

    mean: Array
    margin: Array


def _walk(values: Array, horizons: Array, terms: Terms) -> tuple[Array, Array]:
    """The mean and the variance, with the error in the drift. Each regime has its own drift."""
    regimes = [np.diff(values[each], axis=0) for each in terms.regimes]
    drifts, ahead = terms.trend == "ct", horizons[:, None]
    residuals = np.vstack([each - drifts * each.mean(axis=0) for each in regimes])
    variance = (residuals**2).sum(axis=0) / (len(residuals) - drifts * len(regimes))
    mean = values[-1] + ahead * drifts * regimes[-1].mean(axis=0)
    return mean, variance * ahead * (1 + drifts * ahead / len(regimes[-1]))


def random_walk(values: Array, horizons: Array, terms: Terms, level: float) -> Prediction:
    """Each point by itself."""
    mean, variance = _walk(values, horizons, terms)
    return Prediction(mean, -ndtri(level / 2) * np.sqrt(variance))


def lee_carter(values: Array, horizons: Array, terms: Terms, level: float) -> Prediction:
    """The first principal component as a random walk, from the fitted last curve.

    The residual variance at each point is added to that of the index.
    """
    centred = values - values.mean(axis=0)
    shape = leading_directions(centred, 1).T
    index = centred @ shape.T
    mean, variance = _walk(index, horizons, terms)
    variance = variance * shape**2 + ((centred - index * shape) ** 2).mean(axis=0)
    return Prediction(values.mean(axis=0) + mean * shape, -ndtri(level / 2) * np.sqrt(variance))
