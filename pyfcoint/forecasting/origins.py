"""One origin of a backtest: which dates are origins, what a fit may see, and how it does."""

import math
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import label
from pyfcoint.curves.curves import Curves, derived, history_of
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.errors import ArgumentError, DataError, PyfcointWarning, located
from pyfcoint.forecasting.accuracy import interval_score
from pyfcoint.forecasting.baselines import Prediction
from pyfcoint.forecasting.methods import Method, Origin, flat
from pyfcoint.forecasting.seasons import forecast_sample, last_season
from pyfcoint.inference.preparation import FEWEST_CURVES, sample_of
from pyfcoint.numerics import Array
from pyfcoint.numerics.threads import single_threaded
from pyfcoint.terms.dates import UserDates, dated_terms, rows_of, shortest_regime
from pyfcoint.terms.terms import Terms, Trend

MEASURES = ("squared_error", "coverage", "interval_score")

# Each origin costs a whole fit, and closer ones mostly repeat each other's errors.
_MOST_ORIGINS = 30
# `forecast` warns of a shorter sample.
_FEWEST_BY_DEFAULT = 20


def _earliest_by_default(nobs: int) -> int:
    return max(_FEWEST_BY_DEFAULT, nobs // 2) - 1


def longest_horizon(nobs: int) -> int:
    """That the default origins can score several times."""
    return (nobs - 1 - _earliest_by_default(nobs)) * 3 // 4


def origin_rows(time: pd.Index, origins: UserDates, horizons: Array) -> Array:
    """The last row that each fit sees."""
    nobs, longest = len(time), int(horizons[-1])
    if origins is None:
        earliest = _earliest_by_default(nobs)
        # The last third of the sample, or enough for ten or more origins at the longest horizon.
        first = max(nobs - 1 - max(nobs // 3, longest + max(longest // 3, 10)), earliest)
        if first + longest >= nobs:
            reach = nobs - 1 - earliest
            remedy = f"Use horizons up to {reach}, or name" if reach > 0 else "Name"
            raise DataError(
                f"{nobs} curves are too few to test a horizon of {longest} with fits that see at "
                f"least {earliest + 1}. {remedy} earlier origins."
            )
        stop = nobs - horizons[0]
        return np.arange(first, stop, math.ceil((stop - first) / _MOST_ORIGINS))
    rows = np.unique(rows_of(time, origins, "origins")).astype(int)
    if not len(rows):
        raise ArgumentError("origins is empty. Name the last date of each fit, or leave it out.")
    if rows[0] < FEWEST_CURVES - 1:
        raise ArgumentError(
            f"The origin {label(time[rows[0]])} leaves too few curves to fit: at least "
            f"{FEWEST_CURVES} are needed. An origin is the last date that a fit sees."
        )
    for row, horizon in ((rows[-1], horizons[0]), (rows[0], longest)):
        if row + horizon >= nobs:
            raise ArgumentError(
                f"The series ends before a forecast from {label(time[row])} at horizon {horizon} "
                "can be checked. Use earlier origins or shorter horizons."
            )
    return rows


@dataclass(frozen=True, eq=False, kw_only=True)
class RollingOrigin:
    """What is the same at every origin. Breaks and outliers are rows.

    The `methods` forecast the `outcomes`, which are the curves or a function of them. Of shape
    (T, points), `interpolated` marks the values of the curves that were filled in over time.
    """

    curves: Curves
    outcomes: Curves
    methods: Mapping[str, Method]
    horizons: Array
    trend: Trend
    level: float
    breaks: tuple[int, ...] | Literal["auto"]
    outliers: tuple[int, ...]
    interpolated: Array

    def _past(self, origin: int) -> Curves:
        """The curves as known at the origin: a gap that is still open holds the last value seen."""
        past, gaps = self.curves[: origin + 1], self.interpolated[: origin + 1]
        if not gaps[-1].any():
            return past
        values, season = coefficients_of(past).copy(), last_season(past)
        # It is repeated with its season in it, since the removed means saw the future too.
        means = season.at(past.time) if season else np.zeros_like(values)
        for part, piece, coordinates, points in space_of(past).pieces:
            own = gaps[:, points]
            for point in np.flatnonzero(own[-1]):
                if own[:, point].all():
                    name = label(piece.columns[point]) + (f" of {part}" if part else "")
                    raise DataError(f"The series {name} has no value yet. Use later origins.")
                seen, column = np.flatnonzero(~own[:, point])[-1], coordinates.start + point
                values[seen:, column] = (
                    values[seen, column] + means[seen, column] - means[seen:, column]
                )
        return derived(past, values, space_of(past), history=history_of(past))

    def _terms(self, past: Curves) -> Terms:
        """A break counts once its regime is long enough to fit."""
        outliers = tuple(row for row in self.outliers if row < len(past))
        breaks = (
            () if self.breaks == "auto" else tuple(row for row in self.breaks if row < len(past))
        )
        latest = np.setdiff1d(np.arange(max(breaks, default=0), len(past)), outliers)
        if len(latest) < shortest_regime(len(past)):
            breaks = breaks[:-1]
        return dated_terms(self.trend, past.time, breaks, outliers)

    def predictions(self, origin: int, horizons: Array) -> list[Prediction]:
        """Each method's. They would all warn of the same things at every origin."""
        with (
            located(f"At the origin {label(self.curves.time[origin])}:"),
            single_threaded(),
            warnings.catch_warnings(action="ignore", category=PyfcointWarning),
        ):
            past = self._past(origin)
            given = sample_of(past, self._terms(past))
            sample, season = forecast_sample(given, self.breaks == "auto")
            if season is None and last_season(past):
                raise DataError(
                    "Some season occurs only once, and cannot be estimated. Start later."
                )
            ahead = origin + horizons
            means = season.at(self.curves.time)[ahead] if season else None
            seen = Origin(past, sample, means, horizons, self.level)
            return [method(seen) for method in self.methods.values()]

    def scored(self, origin: int) -> Array:
        """Which horizons end at a curve that was observed."""
        targets = origin + self.horizons
        return (targets < len(self.curves)) & ~np.isin(targets, self.outliers)

    def errors(self, origin: int, horizons: Array, prediction: Prediction) -> Array:
        """The outcomes less their forecast."""
        outcomes = coefficients_of(self.outcomes)[origin + horizons]
        return flat(space_of(self.outcomes), outcomes) - prediction.mean

    def losses(self, origin: int) -> Array:
        """Of shape (horizons, methods, points, `MEASURES`); NaN where nothing was observed."""
        scored = self.scored(origin)
        shape = len(scored), len(self.methods), self.interpolated.shape[1], len(MEASURES)
        losses, horizons = np.full(shape, np.nan), self.horizons[scored]
        for number, each in enumerate(self.predictions(origin, horizons) if scored.any() else ()):
            errors = self.errors(origin, horizons, each)
            missed = errors + each.skew
            covered = np.where(np.isnan(each.margin), np.nan, np.abs(missed) <= each.margin)
            measures = errors**2, covered, interval_score(missed, each.margin, self.level)
            unseen = self.interpolated[origin + horizons, :, None]
            losses[scored, number] = np.where(unseen, np.nan, np.stack(measures, axis=-1))
        return losses
