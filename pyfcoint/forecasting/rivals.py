"""The forecasts that a backtest sets beside ours, on values of shape (T, points)."""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import leading_directions


class Prediction(NamedTuple):
    """A row for each horizon: the forecast, and half the width of its interval."""

    mean: Array
    margin: Array


def _walk(values: Array, horizons: Array, drifts: bool) -> tuple[Array, Array]:
    """The mean and the variance, with the error in the drift."""
    changes, ahead = np.diff(values, axis=0), horizons[:, None]
    drift = changes.mean(axis=0) * drifts
    variance = ((changes - drift) ** 2).sum(axis=0) / (len(changes) - drifts)
    return values[-1] + ahead * drift, variance * ahead * (1 + drifts * ahead / len(changes))


def random_walk(values: Array, horizons: Array, drifts: bool, level: float) -> Prediction:
    """Each point by itself."""
    mean, variance = _walk(values, horizons, drifts)
    return Prediction(mean, -ndtri(level / 2) * np.sqrt(variance))


def lee_carter(values: Array, horizons: Array, drifts: bool, level: float) -> Prediction:
    """The first principal component as a random walk, from the fitted last curve.

    The residual variance at each point is added to that of the index.
    """
    centred = values - values.mean(axis=0)
    shape = leading_directions(centred, 1).T
    index = centred @ shape.T
    mean, variance = _walk(index, horizons, drifts)
    variance = variance * shape**2 + ((centred - index * shape) ** 2).mean(axis=0)
    return Prediction(values.mean(axis=0) + mean * shape, -ndtri(level / 2) * np.sqrt(variance))
