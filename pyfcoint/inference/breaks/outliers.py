"""Our screen for dates whose curves stand apart from their neighbours."""

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import chdtri

from pyfcoint.axes.wording import listing
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array
from pyfcoint.results.types import TableResult

_NEIGHBOURS = 5  # the median of five withstands two odd dates in a row
_LOCAL_WINDOW = 21  # long enough that a few outliers do not pass for a turbulent period
_MOST_SCORES = 5  # further scores hold little variance, and would dilute the distance
_MOST_NAMED = 5  # what a sentence can list
_FALSE_ALARMS = 0.001  # per series if the changes are normal; small, since real tails are heavier
_NORMAL_MEDIAN = 0.6745  # of the absolute value of a standard normal


def _running_median(x: Array, width: int) -> Array:
    """Of the nearest `width` rows, so the window slides inwards at each end."""
    width = min(width, len(x))
    medians = np.median(sliding_window_view(x, width, axis=0), axis=-1)
    return medians[np.clip(np.arange(len(x)) - width // 2, 0, len(medians) - 1)]


def possible_outliers(sample: Sample) -> TableResult:
    """Up to five dates far from the median of the five curves around them.

    The distance is in robust deviations of the changes nearby, so a trend, a lasting shift or a
    turbulent period is not flagged.
    """
    scores = sample.scores(sample.rank(min(_MOST_SCORES, sample.most_trends)))
    changes = np.diff(scores, axis=0)
    changes -= np.median(changes, axis=0)
    scales = np.median(np.abs(changes), axis=0) / _NORMAL_MEDIAN
    # A series that mostly stands still has a median change of zero.
    scales = np.maximum(scales, 0.2 * changes.std(axis=0)) + float(sample.noise)
    size = scores.shape[1]
    # The local variance relative to the usual one; a calm period does not lower the bar.
    turbulence = _running_median(((changes / scales) ** 2).sum(axis=1), _LOCAL_WINDOW)
    turbulence = np.maximum(np.append(turbulence[0], turbulence) / chdtri(size, 0.5), 1)
    apart = [
        scores[each] - _running_median(scores[each], _NEIGHBOURS) for each in sample.terms.regimes
    ]
    squares = ((np.concatenate(apart) / scales) ** 2).sum(axis=1) / turbulence
    squares[[0, -1]] /= 2  # their median lies two steps away
    flagged = np.flatnonzero(squares > chdtri(size, _FALSE_ALARMS / sample.nobs))
    rows = np.sort(flagged[np.argsort(-squares[flagged])[:_MOST_NAMED]])
    dates = sample.curves.time[rows].tolist()
    conclusion = "No date looks like an outlier."
    if dates:
        more = f", as do {len(flagged) - len(rows)} lesser ones" if len(flagged) > len(rows) else ""
        looks = "looks like an outlier" if len(dates) == 1 else "look like outliers"
        conclusion = f"{listing(dates)} {looks}{more}."
    return TableResult(
        title="Possible outliers (pyfcoint's screen)",
        table=pd.DataFrame(
            {"date": pd.Series(dates, dtype=object), "distance": np.sqrt(squares[rows])}
        ),
        conclusion=conclusion,
        nobs=sample.nobs,
        settings=sample.settings,
        notes=sample.notes,
    )
