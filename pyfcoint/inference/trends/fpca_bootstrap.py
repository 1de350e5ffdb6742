"""Bootstrap samples under the null of a given number of trends."""

from collections.abc import Callable

import numpy as np

from pyfcoint.inference.resampling import Resampling
from pyfcoint.inference.spaces.modification import stationary_form
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import fit_var, simulate_var
from pyfcoint.numerics.directions import leading_directions
from pyfcoint.terms.terms import Terms

# The zero start fades like the largest root to this power: to 0.6% at the cap for T = 1000.
_BURN_IN = 30


def default_max_root(nobs: int) -> float:
    """The cap tends to one slowly enough for the test to stay consistent.

    studies/bootstrap_size.py measures the size and the power that it gives.
    """
    return max(1 - 5 / nobs**0.5, 0.5)


def _capped(lag_matrices: Array, z: Array, max_root: float) -> Array:
    """The matrix of a VAR(1) of z, with no root beyond `max_root`."""
    # On one scale, or the pseudo-inverse would drop the small scores.
    scales = z.std(axis=1)[:, None, None] + np.finfo(float).tiny
    roots, vectors = np.linalg.eig(lag_matrices * scales / scales.mT)
    # Only the modulus is capped, so a complex pair keeps its period.
    roots = roots * max_root / np.maximum(np.abs(roots), max_root)
    return (vectors * roots[..., None, :] @ np.linalg.pinv(vectors)).real * scales.mT / scales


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
    z = stationary_form(flat, n_trends, terms)
    fit = fit_var(z, 1, np.ones((z.shape[1], 1)))
    lag_matrices, n_residuals = _capped(fit.lag_matrices, z, max_root), z.shape[1] - 1

    def resample(owner: Array) -> Array:
        rows = plan.rng.integers(n_residuals, size=(len(owner), _BURN_IN + nobs))
        shocks = fit.residuals.reshape(-1, size).take(n_residuals * owner[:, None] + rows, axis=0)
        # One model for all the draws makes each date a single matrix product.
        series = simulate_var(lag_matrices[owner if len(flat) > 1 else 0], shocks)[:, _BURN_IN:]
        series[..., :n_trends] = np.cumsum(series[..., :n_trends], axis=-2)
        return terms.remove(series.copy(), overwrite=True)

    def draw(owner: Array) -> Array:
        """The shocks and the burn-in are freed first, so that the statistic reuses their memory."""
        return statistic(resample(owner))

    # The recursion is a loop over the dates, which a few series at a time would not repay.
    return plan.draws(len(flat), nobs * size, draw, fewest=16).reshape(*scores.shape[:-2], -1)
