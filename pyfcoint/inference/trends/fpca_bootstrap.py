"""Bootstrap samples under the null of a given number of trends."""

from collections.abc import Callable

import numpy as np

from pyfcoint.inference.resampling import Resampling
from pyfcoint.inference.spaces.modification import stationary_form
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import detrend
from pyfcoint.numerics.directions import leading_directions
from pyfcoint.terms.terms import Terms

# The zero start fades like the largest root to this power: to 0.6% at the cap for T = 1000.
_BURN_IN = 30


def default_max_root(nobs: int) -> float:
    """The cap tends to one slowly enough for the test to stay consistent.

    studies/bootstrap_size.py measures the size and the power that it gives.
    """
    return max(1 - 5 / nobs**0.5, 0.5)


def _capped_var(z: Array, max_root: float) -> tuple[Array, Array]:
    """A in z[t] = z[t - 1] @ A + e[t], with no root beyond `max_root`, and the residuals."""
    past, present = detrend(z[:, :-1], "c"), detrend(z[:, 1:], "c")
    # On one scale, or the pseudo-inverse would drop the small scores.
    scales = np.linalg.norm(past, axis=1, keepdims=True) + np.finfo(float).tiny
    slopes = np.linalg.pinv(past / scales) @ (present / scales)
    residuals = present - past / scales @ slopes * scales
    roots, vectors = np.linalg.eig(slopes)
    # Only the modulus is capped, so a complex pair keeps its period.
    roots = roots * max_root / np.maximum(np.abs(roots), max_root)
    capped = (vectors * roots[:, None] @ np.linalg.pinv(vectors)).real
    return capped * scales / scales.mT, residuals


def bootstrap(
    statistic: Callable[[Array], Array],
    scores: Array,
    n_trends: int,
    terms: Terms,
    max_root: float,
    plan: Resampling,
) -> Array:
    """The statistic of each bootstrap sample, shape (..., n_resamples).

    The trends are the leading components of the partial sums, which find a weak trend that the
    covariance mixes with the rest. Their differences and the other scores follow a VAR(1), whose
    rows of residuals are resampled. Its roots are capped, because an omitted trend would otherwise
    be built into the null and the test could not detect it.
    """
    nobs, size = scores.shape[-2:]
    flat = scores.reshape(-1, nobs, size)
    flat = flat @ leading_directions(flat, size, summed=True)
    slopes, residuals = _capped_var(stationary_form(flat, n_trends, terms), max_root)
    draws = []
    # Its recursion is a loop over the dates, which a few series at a time would not repay.
    for owner in plan.chunks(len(flat), nobs * size, fewest=16):
        rows = plan.rng.integers(residuals.shape[1], size=(len(owner), _BURN_IN + nobs))
        series = residuals[owner, rows.T, None]
        transition = slopes[owner]
        for t in range(1, len(series)):
            series[t] += series[t - 1] @ transition
        series = np.ascontiguousarray(series[_BURN_IN:, :, 0].swapaxes(0, 1))
        series[..., :n_trends] = np.cumsum(series[..., :n_trends], axis=-2)
        draws.append(statistic(terms.remove(series, overwrite=True)))
    return np.concatenate(draws).reshape(*scores.shape[:-2], plan.n_resamples)
