"""Forecasts of life expectancy from past years, beside what happened and a random walk."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from pyfcoint.curves.curves import (
    Curves,
    assemble,
    facts_ahead,
    history_of,
    is_uneven,
    joined,
    observed_rows,
    pieces_of,
    without_absent_dates,
)
from pyfcoint.curves.stored import space_of
from pyfcoint.forecasting.baselines import Prediction
from pyfcoint.forecasting.forecast import forecast
from pyfcoint.forecasting.methods import Origin, baseline, with_band
from pyfcoint.forecasting.origins import RollingOrigin
from pyfcoint.inference.preparation import FEWEST_CURVES, prepare

_HORIZONS = np.array([1, 5, 10, 20])
# Origins go back in steps of five years, six at most, and each fit sees at least 25 years.
_SPACING, _MOST_ORIGINS, _FEWEST_YEARS = 5, 6, 25
# Enough for a coverage, which averages many bands.
_PATHS = 400

# `life_expectancy` with its options.
_Expectancy: TypeAlias = Callable[[Any], Any]


class Hindcasts(NamedTuple):
    """`table` has a row for each age and horizon; `centres` are the forecasts, by population."""

    table: pd.DataFrame
    centres: list[dict[str, Curves]]


def _ours(expectancy: _Expectancy, origin: Origin) -> Prediction:
    outliers, level = origin.sample.settings.get("outliers"), origin.level
    years = expectancy(forecast(origin.past, len(origin.horizons), trend="ct", outliers=outliers))
    band = years.conf_int(level, n_paths=max(_PATHS, int(11 / level)))
    return with_band(years.mean.values, *(end.values for end in band))


def _walk(rates: Curves, expectancy: _Expectancy, origin: Origin) -> Prediction:
    """Each population walks on from its own years."""
    odd, logs = origin.sample.settings.get("outliers", ()), []
    for own in map(without_absent_dates, pieces_of(origin.past).values()):
        sample = prepare(own, "ct", outliers=[date for date in odd if date in own.time])
        logs.append(baseline("random_walk", origin._replace(sample=sample)).mean)
    time, known = rates.time[origin.horizons + len(origin.past) - 1], history_of(rates)
    walked = assemble(np.hstack(logs), space_of(rates), time, None, (), known, facts_ahead(rates))
    return Prediction(expectancy(walked).values, np.nan)


def _known_at(origin: int, whole: Curves) -> Curves | None:
    """The populations that have a curve at the origin, and enough before it to be fitted."""
    if not is_uneven(whole):
        return whole
    seen = {name: (piece, observed_rows(piece)) for name, piece in pieces_of(whole).items()}
    kept = {
        name: piece
        for name, (piece, rows) in seen.items()
        if rows[origin] and rows[: origin + 1].sum() >= FEWEST_CURVES
    }
    return joined(kept) if kept else None


def hindcasts(
    whole: Curves,
    outcomes: Curves,
    expectancy: _Expectancy,
    outliers: tuple[int, ...],
    level: float,
    step: int,
) -> Hindcasts | None:
    """Errors are in years, as means over populations and origins. None if the sample is short.

    The `outcomes` are the `expectancy` of the rates, whose dates are `step` years apart.
    """
    usable, spacing = np.setdiff1d(range(len(whole)), outliers), -(-_SPACING // step)
    origins = range(usable[-1] - spacing, max(_FEWEST_YEARS // step, FEWEST_CURVES) - 2, -spacing)
    horizons = -(-_HORIZONS // step)
    rows, centres = [], []
    for origin in origins[:_MOST_ORIGINS]:
        rates, seen = _known_at(origin, whole), _known_at(origin, outcomes)
        if rates is None or seen is None:
            continue
        rolling = RollingOrigin(
            curves=rates,
            outcomes=seen,
            methods={"ours": partial(_ours, expectancy), "walk": partial(_walk, rates, expectancy)},
            horizons=np.arange(1, horizons[-1] + 1),
            trend="ct",
            level=level,
            breaks=(),
            outliers=outliers,
            interpolated=np.zeros(rates.values.shape, dtype=bool),
        )
        steps = rolling.horizons[: len(rates) - origin - 1]
        ours, walk = rolling.predictions(origin, steps)
        centres.append(pieces_of(assemble(ours.mean, space_of(seen), rates.time[origin + steps])))
        errors = rolling.errors(origin, steps, ours)
        cells: dict[str, Any] = {
            "age": seen.grid.astype(int),
            "horizon": step * steps[:, None],
            "n_origins": origin,
            "error": np.abs(errors),
            "bias": -errors,
            "random_walk": np.abs(rolling.errors(origin, steps, walk)),
            "coverage": np.abs(errors + ours.skew) <= ours.margin,
        }
        kept = np.isin(steps, horizons) & rolling.scored(origin)[: len(steps)]
        kept = kept[:, None] & ~np.isnan(errors)
        rows.append({key: np.broadcast_to(x, errors.shape)[kept] for key, x in cells.items()})
    if not any(len(each["error"]) for each in rows):
        return None
    groups = pd.concat(map(pd.DataFrame, rows)).groupby(["age", "horizon"])
    table = groups.mean().assign(n_origins=groups["n_origins"].nunique())
    return Hindcasts(table.reset_index(), centres)
