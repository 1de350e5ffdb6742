"""From log rates to their future: a common path, and each series' departure from it."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.ages import ages_of
from pyfcoint.curves.curves import Curves, pieces_of, sampling_of
from pyfcoint.curves.sampling import log_count_moments, sampling_variances
from pyfcoint.forecasting.ageing.dynamics import DEPARTURE, PATH, state_space
from pyfcoint.forecasting.ageing.filter import Fitted, Series, fit_series
from pyfcoint.forecasting.ageing.future import GroupPredictive, Member, Source
from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms

# Series count alike in the common path unless their sampling variance is near this or above, so
# that a small one adds no noise and a large one does not rule.
_TOLERATED_VARIANCE = 0.1**2
# A series whose yearly drift is this far from the median counts half, and soon after not at all:
# one that leaves the path must not take the others along.
_ODD_PACE = 0.01
# After this many dates the filter knows whether a shock has lasted.
_RECENT = 3
# A series that shares no age is the path there and departs by nothing, but a scale needs a log.
_LEAST_SCALE = 1e-6


class GroupModel(NamedTuple):
    """`components` has a row for each series, and `cohort_effects` a column.

    `last_shocks` are the recent rows at which the common path had an unusual shock.
    """

    predictive: GroupPredictive
    components: pd.DataFrame
    cohort_effects: pd.DataFrame
    last_shocks: list[int]


def _series(piece: Curves, years: Array) -> Series:
    sampling = sampling_of(piece)
    bias = log_count_moments(sampling.expected)[0] if sampling else 0
    return Series(piece.values - bias, sampling_variances(piece.values, sampling), years)


def _sampling_error(
    piece: Curves, series: Series, mean: Array
) -> tuple[Array, Array, Array | None]:
    """The last fields of a `Member`, if the exposures stay as they last were."""
    if (sampling := sampling_of(piece)) is None:
        return np.zeros_like(mean), np.broadcast_to(series.variances[-1], mean.shape), None
    expected = sampling.exposures[-1] * np.exp(mean)
    return *log_count_moments(expected), expected


def _precision(series: Series) -> Array:
    return 1 / (series.variances.mean(axis=0) + _TOLERATED_VARIANCE)


def _common_path(
    series: list[Series], columns: list[Array], size: int, paces: Array
) -> tuple[Series, list[Array], Array]:
    """A weighted mean at each age of the series that have it; the weights; and their squares' sum.

    The weights are the same in every year, or the gaps between the series would move the mean.
    """
    typical = 1 / (1 + ((paces - np.median(paces)) / _ODD_PACE) ** 4)
    precisions = [share * _precision(each) for share, each in zip(typical, series, strict=True)]
    total = np.bincount(np.concatenate(columns), np.concatenate(precisions), size)
    weights = [each / total[own] for each, own in zip(precisions, columns, strict=True)]
    values, variances = np.zeros((2, len(series[0].years), size))
    for each, weight, own in zip(series, weights, columns, strict=True):
        values[:, own] += weight * each.values
        variances[:, own] += weight**2 * each.variances
    squares = np.bincount(np.concatenate(columns), np.concatenate(weights) ** 2, size)
    return Series(values, variances, series[0].years), weights, squares


def _linked(departures: list[Fitted], steps: Array) -> list[Source]:
    """Two departures whose past shocks resemble each other's most share their future ones alike.

    Those are mostly the two sexes of one country. In a group of two, they are mirror images.
    """
    sources = [Source(each, steps, number + 1) for number, each in enumerate(departures)]
    for model in {each.model for each in departures}:
        alike = [number for number, each in enumerate(departures) if each.model is model]
        shocks = np.array([departures[number].surprises.ravel() for number in alike])
        shocks /= np.maximum(np.linalg.norm(shocks, axis=1, keepdims=True), np.finfo(float).tiny)
        correlations = np.clip(shocks @ shocks.T, -1, 1)
        np.fill_diagonal(correlations, 0)
        closest = np.abs(correlations).argmax(axis=1)
        for row, other in enumerate(closest):
            if other < row and closest[other] == row:
                own, link = alike[row], correlations[row, other]
                sources[own] = Source(departures[own], steps, own + 1, alike[other] + 1, link)
    return sources


def _pace(series: Series, terms: Terms) -> float:
    """The slope over time of the mean over the ages, each weighted by what it can tell.

    Each regime has its own level, so that the step at a break is no part of the slope.
    """
    weights, rows = _precision(series), np.delete(range(len(series.years)), terms.outliers)
    years, regimes = series.years[rows], np.searchsorted(terms.breaks, rows, side="right")
    centred = years - (np.bincount(regimes, years) / np.bincount(regimes))[regimes]
    return float(centred @ series.values[rows] @ weights / weights.sum() / (centred @ centred))


def _fit_departures(
    series: list[Series], grids: list[Array], terms: Terms, cohorts: bool
) -> tuple[Fitted, list[Fitted], dict[str, list[float]]]:
    ages, drifts = np.unique(np.concatenate(grids)), terms.trend == "ct"
    columns = [np.searchsorted(ages, each) for each in grids]
    paces = np.array([_pace(each, terms) for each in series])
    path, weights, squares = _common_path(series, columns, len(ages), paces)
    dynamics = PATH.shared_by(1 / squares.mean())
    common = fit_series(state_space(tuple(ages), dynamics, drifts, cohorts), path, terms)
    departures, gaps = [], []
    for each, weight, own in zip(series, weights, columns, strict=True) if series[1:] else ():
        # A series is itself part of the path, so the two share some of their error.
        variances = np.maximum((1 - 2 * weight) * each.variances + path.variances[:, own], 0)
        gap = Series(each.values - path.values[:, own], variances, each.years)
        model = state_space(tuple(ages[own]), DEPARTURE, drifts, cohorts)
        scale = max((1 - 2 * weight + squares[own]).mean(), _LEAST_SCALE)
        departures.append(fit_series(model, gap, terms, scale))
        gaps.append(_pace(gap, terms))
    table = {
        "weight": [each.mean() for each in weights],
        "drift": paces.tolist(),
        "departure": gaps or [0.0],
        "leaving_probability": [drifts * each.own_drift for each in departures] or [0.0],
    }
    return common, departures, table


def fit_group(
    curves: Curves, terms: Terms, years: Array, steps: Array, cohorts: bool
) -> GroupModel:
    """For the dates that lie `steps` after the last of the `years`."""
    pieces = pieces_of(curves)
    series = [_series(each, years) for each in pieces.values()]
    grids = [ages_of(each.grid) for each in pieces.values()]
    fitted, departures, table = _fit_departures(series, grids, terms, cohorts)
    common, own = Source(fitted, steps, 0), _linked(departures, steps)
    members, effects = [], {}
    for number, (name, piece) in enumerate(pieces.items()):
        columns, departure = (
            np.searchsorted(fitted.model.ages, grids[number]),
            own[number] if own else None,
        )
        mean, effect = common.mean[:, columns], fitted.cohort_effects
        if departure:
            mean, effect = mean + departure.mean, effect + departure.fitted.cohort_effects
        error = _sampling_error(piece, series[number], mean)
        members.append(Member(number, columns, departure, *error))
        effects[name or "effect"] = effect.dropna()
    components = pd.DataFrame({"part": list(pieces)} | table).round(6)
    shocks = [row for row in fitted.shocks if row >= len(years) - _RECENT]
    return GroupModel(
        GroupPredictive(common, tuple(members)), components, pd.DataFrame(effects), shocks
    )
