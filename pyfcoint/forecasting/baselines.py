"""The forecasts that a backtest sets beside ours, on values of shape (T, points)."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import leading_directions
from pyfcoint.terms.terms import Terms


class Prediction(NamedTuple):
    """A row for each horizon: the forecast, half its interval's width, and that less its middle."""

    mean: Array
    margin: Array | float
    skew: Array | float = 0


def _walk(values: Array, horizons: Array, terms: Terms) -> tuple[Array, Array]:
    """The mean and the variance, with the error in the drift. Each regime has its own drift."""
    regimes = [np.diff(values[each], axis=0) for each in terms.regimes]
    drifts, ahead = terms.trend == "ct", horizons[:, None]
    residuals = np.vstack([each - drifts * each.mean(axis=0) for each in regimes])
    variance = (residuals**2).sum(axis=0) / (len(residuals) - drifts * len(regimes))
    mean = values[-1] + ahead * drifts * regimes[-1].mean(axis=0)
    # The drift is a mean of n changes, so h steps of it add h²/n shocks' variance.
    return mean, variance * ahead * (1 + drifts * ahead / len(regimes[-1]))


def random_walk(values: Array, horizons: Array, terms: Terms, level: float) -> Prediction:
    """Each point by itself."""
    mean, variance = _walk(values, horizons, terms)
    return Prediction(mean, -ndtri(level / 2) * np.sqrt(variance))


def lee_carter(
    values: Array, horizons: Array, terms: Terms, level: float, *, from_observed: bool = False
) -> Prediction:
    """The first principal component as a random walk, from the fitted or the observed last curve.

    The residual variance at each point is added to that of the index.
    """
    centred = values - values.mean(axis=0)
    shape = leading_directions(centred, 1).T
    index = centred @ shape.T
    residuals = centred - index * shape
    mean, variance = _walk(index, horizons, terms)
    mean = values.mean(axis=0) + mean * shape + from_observed * residuals[-1]
    # From the observed curve the error holds two residuals: the last one and the future one.
    variance = variance * shape**2 + (1 + from_observed) * (residuals**2).mean(axis=0)
    return Prediction(mean, -ndtri(level / 2) * np.sqrt(variance))


BASELINES: dict[str, Callable[[Array, Array, Terms, float], Prediction]] = {
    "random_walk": random_walk,
    "lee_carter": lee_carter,
    "lee_carter_observed": partial(lee_carter, from_observed=True),
}
