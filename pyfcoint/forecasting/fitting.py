"""Which model a sample gets, and its fit: the one way from `forecast` and from `backtest`."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.ages import years_of
from pyfcoint.axes.future import lower_median
from pyfcoint.axes.wording import listing
from pyfcoint.curves.curves import history_of, sampling_of
from pyfcoint.curves.history import Deseasonalized, plain_steps
from pyfcoint.curves.sampling import follows_cohorts
from pyfcoint.errors import ArgumentError
from pyfcoint.forecasting.ageing.future import GroupPredictive
from pyfcoint.forecasting.ageing.group import fit_group
from pyfcoint.forecasting.model import fit_model
from pyfcoint.forecasting.predictive import Predictive
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.count import TrendCount, count_trends


class Fit(NamedTuple):
    """The distribution of the stored coefficients, and what `Forecast` tells of the model."""

    predictive: Predictive | GroupPredictive
    components: pd.DataFrame
    cohort_effects: pd.DataFrame | None = None
    notes: tuple[str, ...] = ()


def count_for(sample: Sample, n_trends: int | None, cohorts: bool | None) -> TrendCount | int:
    if n_trends is None:
        return count_trends(sample, trend=sample.trend, cohorts=cohorts)
    if cohorts:
        raise ArgumentError("The plain model of n_trends has no cohort effects. Omit one of them.")
    n_trends = arguments.integer("n_trends", n_trends)
    sample.components(max(n_trends, 1), remedy="Lower n_trends")
    return n_trends


def _why_not_by_age(sample: Sample, n_trends: int | None) -> str | None:
    sampling = sampling_of(sample.curves)
    if n_trends is not None:
        return "n_trends asks for the plain model"
    if sampling and not sampling.is_complete:
        return "some parts have none; forecast the others apart"
    return "the dates are not years" if years_of(sample.curves.time) is None else None


def fit_future(
    sample: Sample,
    horizon: int,
    n_trends: int | None,
    cohorts: bool | None,
    count: TrendCount | int | None = None,
) -> Fit:
    """Curves that carry exposures, or whose cohorts are asked for, get the model by age.

    The other model needs the `count`, and makes it if it is not given.
    """
    curves = sample.curves
    notes: tuple[str, ...] = ()
    if cohorts and any(
        isinstance(step, Deseasonalized) for step in plain_steps(history_of(curves))
    ):
        raise ArgumentError("Cohort effects need yearly curves without a season. Omit cohorts.")
    with_cohorts = follows_cohorts(cohorts, sampling_of(curves), sample.space, curves.time)
    reason = _why_not_by_age(sample, n_trends)
    if (cohorts and n_trends is None) or (sampling_of(curves) and not reason):
        years = years_of(curves.time)
        assert years is not None
        steps = int(lower_median(np.diff(years))) * np.arange(1, horizon + 1)
        group = fit_group(curves, sample.terms, years, steps, with_cohorts)
        if group.last_shocks:
            notes = (
                f"The values of {listing(curves.time[group.last_shocks])} moved far more than "
                "usual, and the forecast keeps part of that. If it will not last, use `outliers`.",
            )
        effects = group.cohort_effects if with_cohorts else None
        return Fit(group.predictive, group.components, effects, notes)
    if sampling_of(curves):
        notes = (f"The exposures are not used, because {reason}.",)
    count = count_for(sample, n_trends, cohorts) if count is None else count
    return Fit(*fit_model(sample, horizon, count), None, notes)
