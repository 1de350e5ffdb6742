"""What a curve's leading scores leave out: it follows their changes, and then fades.

    e[t] = root e[t - 1] + slopes' (dz[t], ..., dz[t - p + 1]) + noise[t]

Only changes enter, so it is stationary whatever the number of trends.
"""

from dataclasses import dataclass

import numpy as np

from pyfcoint.dynamics.specification import Specification, slowest_root
from pyfcoint.dynamics.variables import Block
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import autoregress, lagged

# A direction whose shocks are below this share of the curve's is rounding or interpolation. If it
# followed the others, a curve drawn by hand for a scenario would seem to tell much about them.
_NEGLIGIBLE = 0.01


def recent_changes(changes: Array, lags: int) -> Array:
    """(dz[t], ..., dz[t - lags + 1]) for changes of shape (..., n, k), with none before them."""
    before = np.zeros((*changes.shape[:-2], lags - 1, changes.shape[-1]))
    return lagged(np.concatenate([before, changes, changes[..., :1, :]], axis=-2), lags)


@dataclass(frozen=True, eq=False, kw_only=True)
class Remainder:
    """`scores` (T, R) lie on the block's further principal `directions`, with noise of `sizes`.

    The error of each column of `slopes` is `error_root` times its size times a standard normal.
    """

    block: Block
    root: float
    slopes: Array
    error_root: Array
    sizes: Array
    scores: Array
    directions: Array

    def moves(self, scores: Array) -> Array:
        """As stored coefficients of the block."""
        return self.block.sample.space.from_coordinates(scores @ self.directions.T)

    def faded(self, inputs: Array) -> Array:
        return autoregress(inputs, np.array(self.root))

    def fading(self, steps: int) -> Array:
        """What is left after 0, 1, ... steps, as a column."""
        return self.root ** np.arange(steps)[:, None]


def fit_remainder(block: Block, values: Array, plan: Specification) -> Remainder | None:
    """By weighted least squares, with one root for all of it. None if nothing is left out."""
    kept, sample = block.directions.shape[1], block.sample
    if not block.has_scores or (rank := sample.rank()) == kept:
        return None
    whole, roots = sample.components(rank), np.sqrt(plan.weights[1:, None])
    scores = whole.scores[:, kept:rank]
    basis, triangle = np.linalg.qr(roots * recent_changes(np.diff(values, axis=0), plan.lags))
    present, past = roots * scores[1:], roots * scores[:-1]
    net = past - basis @ (basis.T @ past)
    most = slowest_root(plan.nobs)
    root = float(np.clip((net * present).sum() / (net**2).sum(), -most, most))
    explained = basis.T @ (shocks := present - root * past)
    left = shocks - basis @ explained
    sizes = np.sqrt((left**2).sum(axis=0) / (plan.n_used - len(triangle)))
    inverse = np.linalg.inv(triangle)
    totals = np.sqrt((shocks**2).sum(axis=0) / plan.n_used)
    return Remainder(
        block=block,
        root=root,
        slopes=inverse @ explained * (totals > _NEGLIGIBLE),
        error_root=inverse,
        # The floor is for a direction that the changes explain exactly.
        sizes=np.maximum(sizes, 1e-6 * totals),
        scores=scores,
        directions=whole.directions[:, kept:rank],
    )
