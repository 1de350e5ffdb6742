"""A removed season, estimated again together with the terms of the forecast.

`Curves.deseasonalize` knew nothing of a trend, a break or an outlier, and any of them would come
back in every cycle. In a backtest it also saw the future.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from pyfcoint.axes.future import future_dates
from pyfcoint.curves.curves import Curves, derived, history_of
from pyfcoint.curves.history import Deseasonalized
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.inference.breaks.search import with_estimated_breaks
from pyfcoint.inference.preparation import sample_of
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array
from pyfcoint.numerics.seasonal import seasonal_means
from pyfcoint.terms.terms import Terms


def last_season(curves: Curves) -> Deseasonalized | None:
    """The season, if removing it was the last step."""
    last = history_of(curves)[-1:]
    return last[0] if last and isinstance(last[0], Deseasonalized) else None


def _remaining_season(curves: Curves, terms: Terms) -> Deseasonalized | None:
    """The seasonal means that remain; None unless every season occurs twice.

    In levels, the net movement of a stochastic trend becomes a sawtooth in the means. In
    differences, the noise at the two ends does. Each principal direction gets the better fit.
    """
    season, space = last_season(curves), space_of(curves)
    if season is None:
        return None
    seasons, kept = season.seasons_at(curves.time), np.delete(range(len(curves)), terms.outliers)
    if (np.bincount(seasons[kept], minlength=seasons.max() + 1)[seasons] < 2).any():
        return None
    data = (
        coefficients_of(curves)[kept],
        seasons[kept],
        len(season.means),
        terms.design(kept)[:, 1:],
    )
    in_levels = np.nan_to_num(seasonal_means(*data))
    season = replace(
        season, means=in_levels, space=space, n_cycles=len(kept) / len(np.unique(seasons))
    )
    gap = np.nan_to_num(seasonal_means(*data, walk_at=kept)) - in_levels
    gap -= gap[seasons[kept]].mean(axis=0)  # the overall level stays, which matters under "n"
    directions = _persistent_directions(_net_of(season, curves, terms))
    correction = space.to_coordinates(gap) @ directions @ directions.T
    return replace(season, means=in_levels + space.from_coordinates(correction))


def _persistent_directions(sample: Sample) -> Array:
    """Those whose changes vary less than their levels: the autocorrelation is above a half."""
    scores, rank = sample.scores(), sample.rank()
    persistent = (sample.terms.changes(scores) ** 2).sum(axis=0) < (scores**2).sum(axis=0)
    return sample.components(rank).directions[:, :rank][:, persistent]


def forecast_sample(sample: Sample, search: bool) -> tuple[Sample, Deseasonalized | None]:
    """The sample net of what is left of the season, and that remainder. `search` finds breaks."""
    curves = sample.curves
    season = _remaining_season(curves, sample.terms)
    if season is None:
        return with_estimated_breaks(sample) if search else sample, None
    adjusted = _net_of(season, curves, sample.terms)
    if search:
        sample = with_estimated_breaks(adjusted)
        # Other breaks leave every season as often as it was, so there is a season again.
        season = _remaining_season(curves, sample.terms) or season
        adjusted = _net_of(season, curves, sample.terms)
    adjusted.notes = sample.notes
    return adjusted, season


def season_ahead(season: Deseasonalized | None, time: pd.Index, horizon: int) -> Array | float:
    """That remainder at the future dates."""
    if season is None:
        return 0
    future = future_dates(time, horizon).dates
    return season.means[season.continued(time, future).seasons_at(future)]


def _net_of(season: Deseasonalized, curves: Curves, terms: Terms) -> Sample:
    net = coefficients_of(curves) - season.means[season.seasons_at(curves.time)]
    history = (*history_of(curves)[:-1], season)
    return sample_of(derived(curves, net, season.space, history=history), terms)
