"""Forecasts of life expectancy from past years, beside what happened and a random walk."""

from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.curves.curves import Curves, assemble, history_of
from pyfcoint.curves.stored import space_of
from pyfcoint.forecasting.baselines import Prediction
from pyfcoint.forecasting.forecast import forecast
from pyfcoint.forecasting.methods import Origin, baseline, with_band
from pyfcoint.forecasting.origins import RollingOrigin
from pyfcoint.mortality.life import life_expectancy
from pyfcoint.numerics import Array

_HORIZONS = (1, 5, 10, 20)
# Origins go back in steps of five dates, six at most, and each fit sees at least 25 curves.
_SPACING, _MOST_ORIGINS, _FEWEST_CURVES = 5, 6, 25
# Enough for a coverage, which averages many bands.
_PATHS = 400


class Hindcasts(NamedTuple):
    """`table` has a row for each age and horizon; `centres` are the forecasts themselves."""

    table: pd.DataFrame
    centres: list[Curves]


def _ours(ages: Array, origin: Origin) -> Prediction:
    outliers, level = origin.sample.settings.get("outliers"), origin.level
    made = forecast(origin.past, len(origin.horizons), trend="ct", outliers=outliers)
    years = life_expectancy(made, ages)
    band = years.conf_int(level, n_paths=max(_PATHS, int(11 / level)))
    return with_band(years.mean.values, *(end.values for end in band))


def _walk(rates: Curves, ages: Array, origin: Origin) -> Prediction:
    logs, time = baseline("random_walk", origin).mean, rates.time[len(origin.past) :]
    walked = assemble(logs, space_of(rates), time[: len(logs)], history=history_of(rates))
    return Prediction(life_expectancy(walked, ages).values, np.nan)


def hindcasts(
    rates: Curves, ages: Array, outliers: tuple[int, ...], level: float
) -> Hindcasts | None:
    """Errors are in years, as means over populations and origins. None if the sample is short."""
    usable = np.setdiff1d(range(len(rates)), outliers)
    origins = range(usable[-1] - _SPACING, _FEWEST_CURVES - 2, -_SPACING)[:_MOST_ORIGINS]
    if not origins:
        return None
    seen = life_expectancy(rates, ages)
    rolling = RollingOrigin(
        curves=rates,
        outcomes=seen,
        methods={"ours": partial(_ours, ages), "walk": partial(_walk, rates, ages)},
        horizons=np.arange(1, _HORIZONS[-1] + 1),
        trend="ct",
        level=level,
        breaks=(),
        outliers=outliers,
        interpolated=np.zeros(rates.values.shape, dtype=bool),
    )
    rows, centres = [], []
    for origin in origins:
        steps = rolling.horizons[: len(rates) - origin - 1]
        ours, walk = rolling.predictions(origin, steps)
        centres.append(assemble(ours.mean, space_of(seen), rates.time[origin + steps]))
        errors = rolling.errors(origin, steps, ours)
        cells = {
            "age": seen.grid.astype(int),
            "horizon": steps[:, None],
            "n_origins": origin,
            "error": np.abs(errors),
            "bias": -errors,
            "random_walk": np.abs(rolling.errors(origin, steps, walk)),
            "coverage": np.abs(errors + ours.skew) <= ours.margin,
        }
        kept = np.isin(steps, _HORIZONS) & rolling.scored(origin)[: len(steps)]
        rows.append(
            {key: np.broadcast_to(x, errors.shape)[kept].ravel() for key, x in cells.items()}
        )
    groups = pd.concat(map(pd.DataFrame, rows)).groupby(["age", "horizon"])
    table = groups.mean().assign(n_origins=groups["n_origins"].nunique())
    return Hindcasts(table.reset_index(), centres)
