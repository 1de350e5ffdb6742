"""From log rates to their future: a common path, and each series' departure from it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.ages import ages_of
from pyfcoint.curves.curves import Curves, facts_of, observed_rows, pieces_of, sampling_of
from pyfcoint.curves.sampling import Sampling, log_count_moments, sampling_variances
from pyfcoint.errors import DataError
from pyfcoint.forecasting.ageing.common_path import Ages, CommonPath, common_path, pace_of
from pyfcoint.forecasting.ageing.dispersion import dispersion
from pyfcoint.forecasting.ageing.dynamics import DEPARTURE, PATH, Dynamics, StateSpace, state_space
from pyfcoint.forecasting.ageing.filter import Fitted, Series, fit_series
from pyfcoint.forecasting.ageing.future import GroupPredictive, Member, Source
from pyfcoint.forecasting.ageing.open_group import growth_of, looks_open, open_changes
from pyfcoint.forecasting.ageing.pace import converging, outlook, without_late_rises
from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms

# After this many dates the filter knows whether a shock has lasted.
_RECENT = 3
# A series that shares no age is the path there and departs by nothing, but a scale needs a log.
_LEAST_SCALE = 1e-6


class GroupModel(NamedTuple):
    """`components` has a row for each series, and `cohort_effects` a column.

    `last_shocks` are the recent rows at which the common path had an unusual shock. `dispersions`
    has the variance of each series' counts over a Poisson's.
    """

    predictive: GroupPredictive
    components: pd.DataFrame
    cohort_effects: pd.DataFrame
    last_shocks: list[int]
    dispersions: dict[str, float]


class _Population(NamedTuple):
    """Its last `exposures`, if it has any, are divided by the `dispersion`, as its deaths were."""

    series: Series
    ages: Ages
    exposures: Array | None = None
    dispersion: float = 1.0
    open_growth: float = 0.0

    def mean(self, course: Array, improvement: pd.Series | None) -> Array:
        """In each coming year, from the `course` of its states, which starts in the last one."""
        ages = self.ages.firsts
        changes = course[1:] - course[0]
        if self.ages.is_open:
            changes[:, -1] = open_changes(changes, ages, np.exp(course[0, -1]), self.open_growth)
        changes = without_late_rises(changes, ages)
        if improvement is not None:
            changes = converging(changes, improvement[ages].to_numpy())
        return course[0] + changes

    def sampling_error(self, mean: Array) -> tuple[Array, Array, Array | None]:
        """The last fields of a `Member`, if the exposures stay as they last were."""
        if self.exposures is None:
            return np.zeros_like(mean), np.broadcast_to(self.series.variances[-1], mean.shape), None
        expected = self.exposures * np.exp(mean)
        return *log_count_moments(expected), expected


def _population(piece: Curves, years: Array) -> _Population:
    sampling, rows, firsts = sampling_of(piece), observed_rows(piece), ages_of(piece.grid)
    if sampling is None:
        series = Series(piece.values, sampling_variances(piece.values, None), years)
        return _Population(series, Ages(firsts, bool(facts_of(piece).open_group)))
    own = Sampling(*(each[rows] for each in sampling))
    unit = dispersion(own)
    own = Sampling(*(each / unit for each in own))
    values, variances = np.full((2, *piece.values.shape), np.nan)
    values[rows] = own.logs - log_count_moments(own.expected)[0]
    variances[rows] = sampling_variances(values[rows], own)
    is_open = facts_of(piece).open_group
    is_open = looks_open(own, firsts) if is_open is None else is_open and len(firsts) > 1
    growth = growth_of(own.exposures[:, -1], years[rows])
    series = Series(values, variances, years)
    return _Population(series, Ages(firsts, is_open), own.exposures[-1], unit, growth)


def _linked(sources: list[Source]) -> list[Source]:
    """Two departures whose past shocks resemble each other's most share their future ones alike.

    Those are mostly the two sexes of one country. In a group of two, they are mirror images.
    """
    departures, sources = [each.fitted for each in sources], sources.copy()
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
                sources[own] = replace(sources[own], partner=alike[other] + 1, correlation=link)
    return sources


def _fit_path(path: CommonPath, terms: Terms, cohorts: bool) -> Fitted:
    """The mean of many series has grown more evenly than any one, and is filtered so.

    Its future is no surer for that, since all can turn at once. So the doubt about its pace is
    never less than for the two sexes of one country.
    """
    number = 1 / path.squares[path.squares > 0].mean()
    dynamics = PATH.shared_by(number)
    fitted = fit_series(_model(path.ages, dynamics, terms, cohorts), path.series, terms)
    doubted = replace(dynamics, growth_shock=PATH.shared_by(min(number, 2)).growth_shock)
    model, wider = _model(path.ages, doubted, terms, cohorts), np.ones(fitted.model.size)
    wider[model.growth] = wider[model.drift] = doubted.growth_shock / dynamics.growth_shock
    return replace(fitted, model=model, covariance=fitted.covariance * np.outer(wider, wider))


def _model(ages: Ages, dynamics: Dynamics, terms: Terms, cohorts: bool) -> StateSpace:
    return state_space(tuple(ages.firsts), dynamics, terms.trend == "ct", cohorts, ages.is_open)


def _source(
    fitted: Fitted, terms: Terms, steps: Array, stream: int, missed: int = 0
) -> tuple[Source, Array]:
    """With its course, from the last year on."""
    shift, doubts = outlook(fitted, steps[-1], bool(terms.breaks), missed)
    source = Source(fitted, steps, stream, doubts=doubts[:, steps - 1])
    return source, source.course + np.pad(shift, ((1, 0), (0, 0)))


def fit_group(
    curves: Curves,
    terms: Terms,
    years: Array,
    steps: Array,
    cohorts: bool,
    improvement: pd.Series | None = None,
) -> GroupModel:
    """For the dates that lie `steps` after the last of the `years`. `improvement` is by age."""
    populations = {name: _population(each, years) for name, each in pieces_of(curves).items()}
    series = [each.series for each in populations.values()]
    grids = [each.ages for each in populations.values()]
    for name, each in populations.items():
        if len(each.series.usable_rows(terms)) < 2:
            raise DataError(f"{name} has under two years that are not outliers. Leave it out.")
    paces = np.array([pace_of(each, terms) for each in series])
    path = common_path(series, grids, paces, terms)
    fitted = _fit_path(path, terms, cohorts)
    common, shared = _source(fitted, terms, steps, 0)
    ends = np.array([years[each.usable_rows(terms)[-1]] for each in series])
    missed = ends.max() - ends
    sources, members, effects, rows = [], [], {}, []
    for number, (name, each) in enumerate(populations.items()):
        columns = path.columns[number]
        course, effect, apart, leaves = shared[:, columns], fitted.cohort_effects, 0.0, 0.0
        if len(series) > 1:
            gap, scale = path.departure(number, each.series, terms)
            model = _model(each.ages, DEPARTURE, terms, cohorts)
            departure = fit_series(model, gap, terms, max(scale, _LEAST_SCALE))
            source, own = _source(departure, terms, steps, number + 1, missed[number])
            sources.append(source)
            course, effect = course + own, effect + departure.cohort_effects
            apart, leaves = pace_of(gap, terms), model.drifts * departure.own_drift
        mean = each.mean(course, improvement)[steps - 1]
        members.append(Member(number, columns, None, mean, *each.sampling_error(mean)))
        effects[name or "effect"] = effect.dropna()
        weight = path.weights[path.series.usable_rows(terms), number][:, columns].mean()
        rows.append((name, weight, paces[number], apart, leaves))
    for number, source in enumerate(_linked(sources)):
        members[number] = members[number]._replace(departure=source)
    names = ["part", "weight", "drift", "departure", "leaving_probability"]
    return GroupModel(
        GroupPredictive(common, tuple(members)),
        pd.DataFrame(rows, columns=names).round(6),
        pd.DataFrame(effects),
        [row for row in fitted.shocks if row >= len(years) - _RECENT],
        {name: each.dispersion for name, each in populations.items()},
    )
