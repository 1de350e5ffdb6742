"""Scores of forecasts, and the test of their difference."""

import numpy as np
from scipy.special import stdtr

from pyfcoint.numerics import Array
from pyfcoint.numerics.long_run import lag_weights, two_sided

# With fewer stretches that do not overlap, the variance of the mean loss cannot be estimated.
FEWEST_STRETCHES = 3


def interval_score(errors: Array, margins: Array | float, level: float) -> Array:
    """The width, and 2/level for each unit outside: Gneiting and Raftery (2007), equation 43."""
    return 2 * margins + 2 / level * np.maximum(np.abs(errors) - margins, 0)


def diebold_mariano(differences: Array, overlap: int) -> tuple[float, float] | None:
    """The statistic and two-sided p-value, for forecasts of which `overlap` share a shock.

    It has the correction of Harvey, Leybourne and Newbold (1997). Where the sum of the
    autocovariances is not positive, they get Bartlett's weights.
    """
    count, centred = len(differences), differences - differences.mean()
    if count < FEWEST_STRETCHES * overlap or not centred.any():
        return None
    variance = two_sided(centred[:, None], np.ones(overlap)).item()
    if variance <= 0:
        variance = two_sided(centred[:, None], lag_weights("bartlett", overlap, count)).item()
    # The small-sample factor of Harvey, Leybourne and Newbold, squared.
    correction = (count + 1 - 2 * overlap + overlap * (overlap - 1) / count) / count
    statistic = differences.mean() * np.sqrt(correction * count / variance)
    return float(statistic), float(2 * stdtr(count - 1, -abs(statistic)))
