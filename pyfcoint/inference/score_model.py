"""Our model for wild bootstraps: an AR(1) in each score, or in its differences for a trend.

A resample flips the sign of whole rows of residuals at random. That keeps the correlation between
scores, the pattern of volatility and the size of any outlier.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from pyfcoint.inference.resampling import Resampling
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import autoregress, autoregression
from pyfcoint.results.formatting import Counts
from pyfcoint.terms.terms import Terms


def stationary_cap(nobs: int) -> float:
    """The largest root taken as stationary. It nears 1 slowly, so tests stay consistent.

    It is 0.6 for 100 curves and 0.82 for 500; docs/evidence.md has the sizes that it gives.
    """
    return max(1 - 4 / nobs**0.5, 0.5)


@dataclass(frozen=True, eq=False, kw_only=True)
class ScoreModel:
    """Shocks of shape (series, T, k); roots and which scores are trends, (series, k)."""

    shocks: Array
    roots: Array
    is_trend: Array

    @classmethod
    def fit(
        cls, scores: Array, n_trends: Counts, terms: Terms, max_root: float, absorbed: int = 0
    ) -> "ScoreModel":
        """Roots are corrected for their bias and then capped.

        Without the cap an omitted trend would be built into the null, and no test could find it.
        `absorbed` counts further regressors that have smoothed the stationary scores.
        """
        nobs, size = scores.shape[-2:]
        scores = scores.reshape(-1, nobs, size)
        is_trend = np.arange(size) < np.broadcast_to(np.ravel(n_trends), len(scores))[:, None]
        changes = terms.differenced().remove(np.diff(scores, axis=-2))
        roots, shocks = autoregression(np.where(is_trend[:, None], changes, scores[:, 1:]))
        removed = np.where(is_trend, terms.differenced().size, terms.size + absorbed)
        # Least squares is biased down by 2r/T, and by (1 + r)/T for each regressor removed. The
        # floor keeps a resample from oscillating for ever.
        roots = np.clip(roots + (removed * (1 + roots) + 2 * roots) / nobs, -0.95, max_root)
        # Two rows were lost to the lags; the next two stand in, scaled to start at stationarity.
        start = shocks[:, :2].copy()
        start[:, 0] /= np.sqrt(1 - roots**2)
        return cls(shocks=np.concatenate([start, shocks], axis=1), roots=roots, is_trend=is_trend)

    def resample(self, plan: Resampling, statistic: Callable[[Array], Array]) -> Array:
        """The statistic of each resample, shape (series, n_resamples, ...)."""
        n_series, nobs, size = self.shocks.shape

        def draw(owner: Array) -> Array:
            series = autoregress(plan.flipped(self.shocks[owner]), self.roots[owner])
            trends = slice(int(self.is_trend.sum(axis=-1).max()))
            summed = np.cumsum(series[..., trends], axis=-2)
            np.copyto(series[..., trends], summed, where=self.is_trend[owner, None, trends])
            return statistic(series)

        return plan.draws(n_series, nobs * size, draw)
