"""`forecast`: its checks, its cautions and its result."""

from dataclasses import replace
from typing import Any

import pandas as pd

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.axes.dates import could_be_years, holds_dates
from pyfcoint.axes.future import future_dates
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.seeds import data_seed
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.errors import (
    ArgumentError,
    DataWarning,
    warn,
)
from pyfcoint.forecasting.ageing.model import stated_improvement
from pyfcoint.forecasting.cautions import range_cautions, sample_cautions, start_notes
from pyfcoint.forecasting.fitting import fit_future
from pyfcoint.forecasting.interface import Fit
from pyfcoint.forecasting.result import Forecast
from pyfcoint.forecasting.seasons import forecast_sample, season_ahead
from pyfcoint.forecasting.transformed import TransformedPredictive
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.sample import Sample
from pyfcoint.terms.dates import Breaks, UserDates, is_auto
from pyfcoint.terms.terms import Trend

# A horizon beyond ten times the sample is surely a mistake, unless it is short in itself.
_MOST_SAMPLE_LENGTHS, _ALWAYS_ALLOWED = 10, 1000


def checked_horizon(horizon: int, time: pd.Index) -> int:
    horizon, nobs = arguments.integer("horizon", horizon, 1), len(time)
    is_a_year = holds_dates(time) and could_be_years(horizon) and horizon > nobs
    if is_a_year or horizon > max(_MOST_SAMPLE_LENGTHS * nobs, _ALWAYS_ALLOWED):
        raise ArgumentError(
            f"A horizon of {horizon:,} is far beyond what {nobs} curves can tell. It counts steps "
            "after the last date, and is not itself a date."
        )
    return horizon


def forecast(
    x: object,
    horizon: int,
    *,
    trend: Trend = "c",
    n_trends: int | None = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
    cohorts: bool | None = None,
    improvement: Any = None,
    rng: Seed = None,
) -> Forecast:
    """Forecast the curves: trends carry on, the stationary part fades, the terms are extended.

    The model is ours. Every score of the detrended curves is kept, and is an AR(1) or a random
    walk, observed with noise or with autocorrelated changes. Each score's forecast is an average
    over a grid of such models, weighted by their likelihood.

    By default a score's prior chance of being a trend comes from the range of `count_trends`, a
    trend's drift may move slowly, turbulent dates weigh less, and the result is averaged with that
    for shapes ordered from smooth to rough. `n_trends` switches all four off.

    `death_rates` get a model by age instead, which is also ours: see docs/mortality.md. It weighs
    each value by its deaths and carries cohort effects along the diagonals. Joined populations
    share a common path, to which each returns unless the data insist that it drifts away.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series, transformed if need be. `Forecast.original_scale` takes the result back.
    horizon : int
        The number of steps after the last date.
    trend : {"n", "c", "ct"}
        The deterministic terms: "c" suits yields, and "ct" whatever drifts, such as mortality.
    n_trends : int, optional
        Fix the number of stochastic trends, for the plain model.
    breaks : date, list of dates or "auto", optional
        As in `count_trends`. The last regime goes on; the bands allow for no further break.
    outliers : date or list of dates, optional
        Curves to treat as not observed.
    cohorts : bool, optional
        Whether to estimate an effect of the year of birth; by default for `death_rates` only. True
        gives plain log rates, by year and age, the same model with their noise estimated.
    improvement : float or array, optional
        For the model by age: the yearly fall of the rates, such as 0.012, to which the forecast's
        pace converges over 25 years. Give one number, or one for each age. It moves the bands with
        the mean, and does not narrow them.
    rng : int or numpy.random.Generator, optional
        The seed of the paths and of simultaneous bands. By default it is fixed, and for the paths
        mixed with the data, so that two series' paths are independent. A seed that you give is used
        as it is: give each series its own.

    Returns
    -------
    Forecast
        The mean curves on the future dates, with bands, paths and projections. The bands include
        the error in the drift, in the roots and in the variances, and the doubt about the model.

    Raises
    ------
    ArgumentError
        If the horizon is absurdly long or is a year, or a date is not in the series. Also if
        `improvement` is given where the model by age is not used.
    DataError
        If there are fewer than 10 curves, or they do not vary.
    RankError
        If `n_trends` exceeds the rank of the curves.

    Warns
    -----
    HorizonWarning
        If the horizon is over half the sample.
    DataWarning
        If the dates are irregular, or there are fewer than 20 curves. Also if the forecast or its
        80% band, on the original scale, goes below 0 or above 1 and the data lie within that bound.
    DriftWarning
        If the series clearly drifts under "c".

    See Also
    --------
    backtest : How these forecasts would have done in the past.
    forecast_report : Both together, as text or a page.
    count_trends : The count that the model uses.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> yields = fc.forecast(fc.load_dataset("us_yields"), 12)
    >>> yields.mean
    <Curves: 12 curves from 1991-03 to 1992-02, 10 grid points from 0.08333 to 10>
    >>> lower, upper = yields.spread(10, 0.25).conf_int(0.2)
    >>> upper.values.shape
    (12, 1)
    """
    search = is_auto(breaks)
    given = prepare(x, trend, None if search else breaks, outliers, uneven=not search)
    curves, horizon = given.curves, checked_horizon(horizon, given.curves.time)
    sample, season = forecast_sample(given, search)
    falls = stated_improvement(improvement, sample, n_trends, cohorts)
    ahead = season_ahead(season, curves.time, horizon)
    fit = fit_future(sample, horizon, n_trends, cohorts, ahead, falls)
    settings: dict[str, Any] = {} if n_trends is None else {"n_trends": fit.account.count}
    settings |= {} if cohorts is None else {"cohorts": bool(cohorts)}
    if falls is not None:
        settings["improvement"] = "by age" if falls.nunique() > 1 else float(falls.iloc[0])
    return forecast_of(curves, sample, fit, settings, rng)


def forecast_of(
    curves: Curves, sample: Sample, fit: Fit, settings: dict[str, Any], rng: Seed
) -> Forecast:
    """Any model's forecast of the curves, from its fit to their `sample`. It warns of cautions."""
    (predictive, account), seed = fit, int(arguments.generator(rng).integers(2**32))
    horizon = len(predictive.mean)
    future = future_dates(curves.time, horizon)
    cautions = [*sample_cautions(sample, horizon), *account.cautions]
    if future.doubt:
        cautions.insert(0, (future.doubt, DataWarning))
    notes = (*account.notes, *start_notes(sample, predictive.mean[0]), *sample.notes)
    result = Forecast(
        observed=curves,
        settings={**sample.settings, "horizon": horizon} | settings,
        notes=notes,
        _account=account,
        _distribution=TransformedPredictive(
            predictive=predictive, space=sample.space, future=future.dates
        ),
        # A band is only a quantile of its draws: with the data in its seed it would jump with them.
        _band_seed=seed,
        _path_seed=data_seed(coefficients_of(curves)) if rng is None else seed,
    )
    cautions += [(text, DataWarning) for text in range_cautions(result)]
    for text, category in cautions:
        warn(text, category)
    return replace(result, notes=(*(text for text, _ in cautions), *notes))
