"""A removed season, estimated again together with the terms of the forecast.

`Curves.deseasonalize` knew nothing of a trend, a break or an outlier, and any of them would come
back in every cycle. In a backtest it also saw the future.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from pyfcoint.axes.future import future_dates
from pyfcoint.curves.curves import Curves, derived, history_of, is_uneven
from pyfcoint.curves.history import Deseasonalized, PartByPart, Step
from pyfcoint.curves.spaces import Space
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.inference.breaks.search import with_estimated_breaks
from pyfcoint.inference.preparation import sample_of
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array
from pyfcoint.numerics.seasonal import seasonal_means
from pyfcoint.terms.outliers import repeats
from pyfcoint.terms.terms import Terms


@dataclass(frozen=True, eq=False)
class Seasons:
    """The seasons of a series, each with the columns that it covers: all, or those of a part."""

    size: int
    steps: tuple[tuple[slice, Deseasonalized], ...]

    def at(self, time: pd.Index) -> Array:
        means = np.zeros((len(time), self.size))
        for columns, step in self.steps:
            means[:, columns] = step.means[step.seasons_at(time)]
        return means


def _steps(
    history: tuple[Step, ...], space: Space, which: slice, start: int = 0
) -> Iterator[tuple[slice, Deseasonalized]]:
    """The seasons among those steps of the whole or of a part, each with its columns."""
    for step in history[which]:
        if isinstance(step, Deseasonalized):
            yield slice(start, start + space.dimension), step
        elif isinstance(step, PartByPart):
            for name, part in space.parts.items():
                first = start + part.coordinates.start
                yield from _steps(step.histories[name], part.space, which, first)


def last_season(curves: Curves) -> Seasons | None:
    """The season of the whole, or of each part, if removing it was the last step."""
    space = space_of(curves)
    steps = tuple(_steps(history_of(curves), space, np.s_[-1:]))
    return Seasons(space.dimension, steps) if steps else None


def with_season_error(variances: Array, loadings: Array, curves: Curves) -> Array:
    """Seasonal means from n cycles hide 1/n of the shocks' variance, and add 1/n of one shock's.

    `variances` are (horizon, scores). A score takes this as far as its `loadings` lie in the part.
    """
    space = space_of(curves)
    for columns, step in _steps(history_of(curves), space, np.s_[:]):
        # Each point counts alike within its part, and each part alike, whatever their units.
        shares = loadings**2 / ((loadings**2).sum(axis=0) + np.finfo(float).tiny)
        for piece in space.pieces:
            shares[:, piece.coordinates] /= piece.space.dimension
        inside = shares[:, columns].sum(axis=1) / shares.sum(axis=1)
        variances = variances + inside * (variances + variances[0]) / (step.n_cycles - 1)
    return variances


def _refitted(curves: Curves, terms: Terms) -> Curves | None:
    """The curves less the seasonal means that remain, which become their last step or steps.

    It is None unless every season occurs twice.
    """
    space, history = space_of(curves), history_of(curves)
    if last_season(curves) is None:
        return curves
    if isinstance(last := history[-1], Deseasonalized):
        season = _remaining_season(curves, last, terms)
        return _net_of(season, curves) if season else None
    parts = {}
    for name, part in curves.parts.items():
        if (refitted := _refitted(part, terms)) is None:
            return None
        parts[name] = refitted
    step = PartByPart({name: history_of(part) for name, part in parts.items()})
    return derived(
        curves, np.hstack([*map(coefficients_of, parts.values())]), space, history=(step,)
    )


def _remaining_season(
    curves: Curves, season: Deseasonalized, terms: Terms
) -> Deseasonalized | None:
    """In levels, the net movement of a stochastic trend becomes a sawtooth in the means.

    In differences, the noise at the two ends does. Each principal direction gets the better fit.
    """
    space = space_of(curves)
    seasons, kept = season.seasons_at(curves.time), np.delete(range(len(curves)), terms.outliers)
    if not repeats(seasons, kept):
        return None
    data = (
        coefficients_of(curves)[kept],
        seasons[kept],
        len(season.means),
        terms.design(kept)[:, 1:],
    )
    in_levels = np.nan_to_num(seasonal_means(*data))
    n_cycles = len(kept) / len(np.unique(seasons))
    season = replace(season, means=in_levels, space=space, n_cycles=n_cycles, is_refitted=True)
    gap = np.nan_to_num(seasonal_means(*data, walk_at=kept)) - in_levels
    gap -= gap[seasons[kept]].mean(axis=0)  # the overall level stays, which matters under "n"
    directions = _persistent_directions(sample_of(_net_of(season, curves), terms))
    correction = space.to_coordinates(gap) @ directions @ directions.T
    return replace(season, means=in_levels + space.from_coordinates(correction))


def _persistent_directions(sample: Sample) -> Array:
    """Those whose changes vary less than their levels: the autocorrelation is above a half."""
    scores, rank = sample.scores(), sample.rank()
    persistent = (sample.terms.changes(scores) ** 2).sum(axis=0) < (scores**2).sum(axis=0)
    return sample.components(rank).directions[:, :rank][:, persistent]


def forecast_sample(sample: Sample, search: bool) -> tuple[Sample, Seasons | None]:
    """The sample net of what is left of the season, and that remainder. `search` finds breaks."""
    curves = sample.curves
    net = _refitted(curves, sample.terms) if last_season(curves) and not is_uneven(curves) else None
    if net is None:
        return with_estimated_breaks(sample) if search else sample, None
    if search:
        sample = with_estimated_breaks(sample_of(net, sample.terms))
        # Other breaks leave every season as often as it was, so there is a season again.
        net = _refitted(curves, sample.terms)
        assert net is not None
    adjusted = sample_of(net, sample.terms)
    adjusted.notes = sample.notes
    return adjusted, last_season(net)


def season_ahead(season: Seasons | None, time: pd.Index, horizon: int) -> Array | float:
    """That remainder at the future dates."""
    if season is None:
        return 0
    future = future_dates(time, horizon).dates
    steps = tuple((columns, step.continued(time, future)) for columns, step in season.steps)
    return replace(season, steps=steps).at(future)


def _net_of(season: Deseasonalized, curves: Curves) -> Curves:
    net = coefficients_of(curves) - season.means[season.seasons_at(curves.time)]
    return derived(curves, net, season.space, history=(*history_of(curves)[:-1], season))
