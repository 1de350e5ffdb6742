"""A removed season, estimated again together with the terms of the forecast.

`Curves.deseasonalize` knew nothing of a slope, a break or an outlier, and any of them would come
back in every cycle. In a backtest it also saw the future.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from pyfcoint.curves.curves import Curves, derived, history_of
from pyfcoint.curves.history import Deseasonalized
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.inference.breaks.search import with_estimated_breaks
from pyfcoint.inference.preparation import sample_of
from pyfcoint.inference.sample import Sample
from pyfcoint.terms.terms import Terms


def last_season(curves: Curves) -> Deseasonalized | None:
    """The season, if removing it was the last step."""
    last = history_of(curves)[-1:]
    return last[0] if last and isinstance(last[0], Deseasonalized) else None


def _left_over(curves: Curves, terms: Terms) -> Deseasonalized | None:
    """The seasonal means that remain; None unless every season occurs twice."""
    season = last_season(curves)
    if season is None:
        return None
    seasons, kept = (
        season.seasons_at(curves.time),
        np.delete(np.arange(len(curves)), terms.outliers),
    )
    if (np.bincount(seasons[kept], minlength=seasons.max() + 1)[seasons] < 2).any():
        return None
    columns = pd.DataFrame(np.hstack([terms.design(kept), coefficients_of(curves)[kept]]))
    means = columns.groupby(seasons[kept]).mean().reindex(range(len(season.means))).to_numpy()
    within, size = columns.to_numpy() - means[seasons[kept]], terms.size
    slopes = np.linalg.lstsq(within[:, :size], within[:, size:], rcond=1e-10)[0]
    return replace(
        season,
        means=np.nan_to_num(means[:, size:] - means[:, :size] @ slopes),
        space=space_of(curves),
        n_cycles=len(kept) / len(np.unique(seasons)),
    )


def forecast_sample(
    curves: Curves, terms: Terms, search: bool
) -> tuple[Sample, Deseasonalized | None]:
    """The sample net of what is left of the season, and that remainder. `search` finds breaks."""
    left = _left_over(curves, terms)
    if left is None:
        sample = sample_of(curves, terms)
        return with_estimated_breaks(sample) if search else sample, None
    net = coefficients_of(curves) - left.means[left.seasons_at(curves.time)]
    history = (*history_of(curves)[:-1], left)
    sample = sample_of(derived(curves, net, left.space, history=history), terms)
    if not search:
        return sample, left
    found = with_estimated_breaks(sample)
    sample, left = forecast_sample(curves, found.terms, search=False)
    sample.notes = found.notes
    return sample, left
