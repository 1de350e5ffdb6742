"""One path of volatility for the whole curve, so that a war or an epidemic weighs less."""

from typing import NamedTuple

import numpy as np

from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array

# The standard deviation, in dates, of the Gaussian kernel: about 35 dates tell each variance.
_WINDOW = 10
# Added to squared changes of mean one, so that a date with no change has a finite log.
_FLOOR = 0.02
# The usual degrees of freedom for robust estimation with a t likelihood.
_TAIL_DF = 4
# In the shocks' covariance, weights fade by this for each date: they halve in 14.
_MEMORY = 0.95
# The rest of the weight is spread evenly, so that a calm spell cannot erase the past.
_RECENT_SHARE = 0.7


class Volatility(NamedTuple):
    """An entry for each date.

    `smooth` is the variance relative to the last date's, and `t_scale` a further factor for that
    date alone. `weights` say how much each date's errors tell of the errors to come.
    `instability` is how far the log variance has moved, in mean square, within twenty dates.
    """

    smooth: Array
    t_scale: Array
    weights: Array
    instability: float = 0.0


def constant_volatility(nobs: int) -> Volatility:
    return Volatility(np.ones(nobs), np.ones(nobs), np.ones(nobs))


def _local_mean(values: Array, known: Array) -> Array:
    # Cut at four standard deviations. Dividing by `counts` corrects for the ends and the gaps.
    kernel = np.exp(-0.5 * (np.arange(-4 * _WINDOW, 4 * _WINDOW + 1) / _WINDOW) ** 2)
    sums, counts = (np.convolve(each, kernel, "full") for each in (values * known, known))
    return (sums / np.maximum(counts, 1e-300))[4 * _WINDOW : -4 * _WINDOW]


def changing_volatility(sample: Sample, scores: Array) -> Volatility:
    """From the squared changes of these scores, smoothed in logs."""
    changes = sample.terms.changes(scores)
    # The median takes out a drift, and the rounding error keeps a still score from giving 0/0.
    squares = (changes - np.median(changes, axis=0)) ** 2 + float(sample.noise) ** 2
    size = np.append(1, (squares / squares.mean(axis=0)).mean(axis=1)) + _FLOOR
    terms, known = sample.terms, np.ones(sample.nobs + 1, dtype=bool)
    # No change is seen at the first date, across a break, or into or out of an outlier.
    known[[0, *terms.breaks, *terms.outliers, *(row + 1 for row in terms.outliers)]] = False
    known = known[:-1]
    logs = _local_mean(np.log(size), known)
    smooth, lag = np.exp(logs), min(2 * _WINDOW, sample.nobs - 1)
    # Each squared change over its local level, scaled so that a typical date has one.
    ratio = np.where(known, size / smooth / np.median((size / smooth)[known]), 1)
    recent = _MEMORY ** np.arange(sample.nobs)[::-1]
    return Volatility(
        smooth=smooth / smooth[-1],
        t_scale=(_TAIL_DF + ratio) / (_TAIL_DF + 1),  # the weights of a t likelihood
        weights=_RECENT_SHARE * recent / recent.sum() + (1 - _RECENT_SHARE) / sample.nobs,
        instability=float(np.mean((logs[lag:] - logs[:-lag]) ** 2)),
    )
