"""From simulated estimates at many values of d to an interval for d.

The bias of a memory estimate changes with d, so a bootstrap at the estimate alone would misjudge
it. Each resample here has a d of its own, and the interval keeps every d whose resamples could
have given the estimate.
"""

from collections.abc import Callable

import numpy as np

from pyfcoint.numerics import Array
from pyfcoint.numerics.whittle import log_frequencies

# The values of d at which the share of resamples above the estimate is computed.
_KNOTS = 41
_TAIL = 0.025
# How far d is searched to either side. A bias that changes with d widens the interval, so this is
# over twice the usual 1.96 standard errors, and not less than a fixed span in a long series.
_REACH_IN_ERRORS, _LEAST_REACH, _MOST_REACH = 4.5, 0.6, 2
# Of the Gaussian weights that pool resamples of similar d, as shares of the reach. The shape of a
# tail takes the most resamples to see, so it is pooled the most widely.
_CENTRE_WIDTH, _SPREAD_WIDTH, _SHAPE_WIDTH = 0.2, 0.25, 0.5
# The shares that bracket an end. Further resamples take their d from between them.
_BRACKETS = (0.01, 0.1), (0.9, 0.99)
# A bracket of this width gets as many resamples as were asked for, up to `_ENOUGH`. That many there
# leave its end a Monte Carlo error of about 0.007, which grows in proportion to the width.
_USUAL_WIDTH, _ENOUGH = 0.09, 999
# The work is bounded: a wider bracket than this keeps a larger error.
_WIDEST = 0.5


def candidates(centre: float, n_frequencies: int, n_resamples: int) -> Array:
    """The d of each resample: evenly spread, to well beyond any usual interval."""
    # The standard error from the objective's curvature, which exceeds 1 / (2 sqrt(m)) for small m.
    error = 0.5 / (n_frequencies * log_frequencies(n_frequencies).var()) ** 0.5
    reach = min(max(_LEAST_REACH, _REACH_IN_ERRORS * error), _MOST_REACH)
    return centre + np.linspace(-reach, reach, n_resamples)


def _smoothers(memories: Array, knots: Array) -> tuple[Array, Array, Array]:
    """For each knot, the weights of a local line and of two local means."""
    gaps = (memories - knots[:, None]) / (np.ptp(knots) / 2)

    def local(width: float) -> Array:
        weights = np.exp(-0.5 * (gaps / width) ** 2)
        return weights / weights.sum(axis=1, keepdims=True)

    weights = local(_CENTRE_WIDTH)
    middle = (weights * gaps).sum(axis=1, keepdims=True)
    variance = (weights * (gaps - middle) ** 2).sum(axis=1, keepdims=True)
    line = weights * (1 - middle * (gaps - middle) / variance)
    return line, local(_SPREAD_WIDTH), local(_SHAPE_WIDTH)


def inverted(estimate: float, memories: Array, resampled: Array, count: int) -> Array:
    """`count` increasing values of d whose quantiles are the ends of the intervals.

    The share of resamples above the estimate rises with d from 0 to 1. Read as a distribution
    function, it has the ends of the 95% interval at 0.025 and 0.975. Where the share stays short of
    0 or 1, the values pile up on the first or the last d that was tried.
    """
    knots = np.linspace(memories.min(), memories.max(), _KNOTS)
    for_centre, for_spread, for_shape = _smoothers(memories, knots)
    centre = for_centre @ resampled
    errors = resampled - np.interp(memories, knots, centre)
    spread = np.sqrt(for_spread @ errors**2) + np.finfo(float).eps
    standardised = errors / np.interp(memories, knots, spread)
    above = (for_shape * (standardised >= ((estimate - centre) / spread)[:, None])).sum(axis=1)
    shares = np.arange(1, count + 1) / (count + 1)
    if above.max() < _TAIL or above.min() > 1 - _TAIL:
        # No d explains the estimate, so the model rules none out.
        return np.where(shares < 0.5, knots[0], knots[-1])
    # Sorting removes the dips that noise leaves in a function known to rise.
    return np.interp(shares, np.sort(above), knots)


def settled(estimate: float, memories: Array, resample: Callable[[Array], Array]) -> Array:
    """`inverted`, with further resamples near each end of the 95% interval that is still loose.

    Where the estimate responds little to d, the share crosses 0.025 at a shallow angle, and a small
    error in it moves the end far.
    """
    count, resampled = len(memories), resample(memories)
    draws = inverted(estimate, memories, resampled, count)
    # Through the pooling, about half of the first resamples bear on each end.
    drawn = np.full(2, count / 2)
    # A part first, which places the brackets well enough for the rest.
    for part in (0.25, 1):
        brackets = np.quantile(draws, _BRACKETS)
        widths = np.minimum(np.ptp(brackets, axis=1), _WIDEST)
        needed = part * min(count, _ENOUGH) * (widths / _USUAL_WIDTH) ** 2
        more = np.maximum(needed - drawn, 0).astype(int)
        if more.any():
            near = np.concatenate(list(map(np.linspace, *brackets.T, more)))
            memories, resampled = np.append(memories, near), np.append(resampled, resample(near))
            draws, drawn = inverted(estimate, memories, resampled, count), drawn + more
    return draws


def is_open(draws: Array) -> bool:
    """Whether a 95% interval ends only because no d beyond it was tried."""
    rank = int(_TAIL * (draws.shape[-1] + 1))
    at_ends = draws[..., [rank - 1, -rank]] == draws[..., [0, -1]]
    return bool(at_ends.any())
