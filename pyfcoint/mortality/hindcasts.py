"""Forecasts of life expectancy from past years, beside what happened and a random walk."""

import warnings
from typing import NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.curves.curves import Curves, assemble, history_of
from pyfcoint.curves.stored import space_of
from pyfcoint.errors import PyfcointWarning
from pyfcoint.forecasting.baselines import random_walk
from pyfcoint.forecasting.forecast import forecast
from pyfcoint.mortality.life import life_expectancy
from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms

_HORIZONS = (1, 5, 10, 20)
# Origins go back in steps of five dates, six at most, and each fit sees at least 25 curves.
_SPACING, _MOST_ORIGINS, _FEWEST_CURVES = 5, 6, 25
# Enough for a coverage, which averages many bands.
_PATHS = 400


class Hindcasts(NamedTuple):
    """`table` has a row for each age and horizon; `centres` are the forecasts themselves."""

    table: pd.DataFrame
    centres: list[Curves]


def _from_origin(
    rates: Curves, origin: int, ages: Array, outliers: tuple[int, ...], level: float
) -> tuple[Curves, pd.DataFrame]:
    past, later = rates[: origin + 1], rates[origin + 1 : origin + 1 + _HORIZONS[-1]]
    steps, odd = np.arange(1, len(later) + 1), [row for row in outliers if row <= origin]
    with warnings.catch_warnings(action="ignore", category=PyfcointWarning):
        made = forecast(past, len(later), trend="ct", outliers=rates.time[odd].tolist() or None)
    ours, terms = life_expectancy(made, ages), Terms("ct", outliers=tuple(odd))
    walk = random_walk(terms.cleaned(past.values), steps, terms, level).mean
    walked = assemble(walk, space_of(rates), later.time, history=history_of(rates))
    seen = life_expectancy(later, ages).values
    lower, upper = (
        end.values for end in ours.conf_int(level, n_paths=max(_PATHS, int(11 / level)))
    )
    cells = {
        "age": ours.mean.grid.astype(int),
        "horizon": steps[:, None],
        "origin": origin,
        "error": np.abs(ours.mean.values - seen),
        "bias": ours.mean.values - seen,
        "random_walk": np.abs(life_expectancy(walked, ages).values - seen),
        "coverage": (lower <= seen) & (seen <= upper),
    }
    kept = np.isin(steps, _HORIZONS) & ~np.isin(origin + steps, outliers)
    flat = {name: np.broadcast_to(each, seen.shape)[kept].ravel() for name, each in cells.items()}
    return ours.mean, pd.DataFrame(flat)


def hindcasts(
    rates: Curves, ages: Array, outliers: tuple[int, ...], level: float
) -> Hindcasts | None:
    """Errors are in years, as means over populations and origins. None if the sample is short."""
    usable = np.setdiff1d(range(len(rates)), outliers)
    origins = range(usable[-1] - _SPACING, _FEWEST_CURVES - 2, -_SPACING)[:_MOST_ORIGINS]
    if not origins:
        return None
    made = [_from_origin(rates, origin, ages, outliers, level) for origin in origins]
    rows = pd.concat([each for _, each in made]).groupby(["age", "horizon"])
    table = rows.mean().assign(origin=rows["origin"].nunique()).reset_index()
    return Hindcasts(table.rename(columns={"origin": "n_origins"}), [each for each, _ in made])
