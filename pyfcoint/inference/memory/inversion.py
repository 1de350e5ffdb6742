"""From simulated estimates at many values of d to an interval for d.

The bias of a memory estimate changes with d, so a bootstrap at the estimate alone would misjudge
it. Each resample here has a d of its own, and the interval keeps every d whose resamples could
have given the estimate.
"""

from functools import lru_cache

import numpy as np

from pyfcoint.numerics import Array

_KNOTS = 41
_TAIL = 0.025
_LEAST_REACH = 0.6
_REACH_IN_ERRORS = 4.5
# Of the Gaussian weights that pool resamples of similar d, as shares of the reach.
_CENTRE_WIDTH, _SPREAD_WIDTH, _SHAPE_WIDTH = 0.2, 0.25, 0.5


def candidates(centre: float, n_frequencies: int, n_resamples: int) -> Array:
    """The d of each resample: evenly spread, to well beyond any usual interval."""
    error = 0.5 / (n_frequencies * np.log(np.arange(1, n_frequencies + 1)).var()) ** 0.5
    reach = min(max(_LEAST_REACH, _REACH_IN_ERRORS * error), 2)
    return centre + np.linspace(-reach, reach, n_resamples)


@lru_cache(maxsize=4)
def _smoothers(n_resamples: int) -> tuple[Array, Array, Array]:
    """For each knot, the weights of a local line and of two local means."""
    gaps = np.linspace(-1, 1, n_resamples) - np.linspace(-1, 1, _KNOTS)[:, None]

    def local(width: float) -> Array:
        weights = np.exp(-0.5 * (gaps / width) ** 2)
        return weights / weights.sum(axis=1, keepdims=True)

    weights = local(_CENTRE_WIDTH)
    middle = (weights * gaps).sum(axis=1, keepdims=True)
    variance = (weights * (gaps - middle) ** 2).sum(axis=1, keepdims=True)
    line = weights * (1 - middle * (gaps - middle) / variance)
    return line, local(_SPREAD_WIDTH), local(_SHAPE_WIDTH)


def inverted(estimate: float, memories: Array, resampled: Array) -> Array:
    """Increasing values of d whose quantiles are the ends of the intervals.

    The share of resamples above the estimate rises with d from 0 to 1. Read as a distribution
    function, it has the ends of the 95% interval at 0.025 and 0.975. Where the share stays short of
    0 or 1, the values pile up on the first or the last d that was tried.
    """
    count = len(memories)
    knots = np.linspace(memories[0], memories[-1], _KNOTS)
    for_centre, for_spread, for_shape = _smoothers(count)
    centre = for_centre @ resampled
    errors = resampled - np.interp(memories, knots, centre)
    spread = np.sqrt(for_spread @ errors**2) + np.finfo(float).eps
    standardised = errors / np.interp(memories, knots, spread)
    above = (for_shape * (standardised >= ((estimate - centre) / spread)[:, None])).sum(axis=1)
    shares = np.arange(1, count + 1) / (count + 1)
    if above.max() < _TAIL or above.min() > 1 - _TAIL:
        # No d explains the estimate, so the model rules none out.
        return np.where(shares < 0.5, knots[0], knots[-1])
    return np.interp(shares, np.sort(above), knots)


def is_open(draws: Array) -> bool:
    """Whether a 95% interval ends only because no d beyond it was tried."""
    rank = int(_TAIL * (draws.shape[-1] + 1))
    at_ends = draws[..., [rank - 1, -rank]] == draws[..., [0, -1]]
    return bool(at_ends.any())
