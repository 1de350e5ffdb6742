"""Johansen's likelihood ratios for one VAR, on the data and on bootstrap samples.

statsmodels computes the statistics wherever `coint_johansen` has the model. The other cases are
solved by our reduced-rank regression, which is checked against it, urca and base R.
"""

import warnings
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from pyfcoint.axes.wording import plural
from pyfcoint.errors import DataError, RankError
from pyfcoint.inference.classical.scores import is_collinear
from pyfcoint.inference.resampling import Resampling
from pyfcoint.null.brownian import JOHANSEN_CASES
from pyfcoint.null.distribution import NullDistribution
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import lagged, simulate_var
from pyfcoint.numerics.reduced_rank import ReducedRank, reduced_rank

Case: TypeAlias = Literal["none", "restricted_constant", "constant", "restricted_trend", "trend"]

# The `det_order` of statsmodels. Its 1 detrends the levels beforehand, which is not Johansen's H.
_DET_ORDER = {"none": -1, "constant": 0}
# A root may exceed 1 by chance. If it makes a shock grow this much, the resamples are not I(1).
_MOST_GROWTH = 1000


def _by_statsmodels(scores: Array, lags: int, deterministic: Case) -> Array:
    from statsmodels.tsa.vector_ar.vecm import coint_johansen

    # It inverts moment matrices, which needs the scores on one scale.
    standardised = scores / scores.std(axis=-2, keepdims=True)
    ratios = np.empty((*scores.shape[:-2], scores.shape[-1]))
    # It warns that its critical values, which are not used, stop at 12 series.
    with warnings.catch_warnings(action="ignore"):
        for each in np.ndindex(scores.shape[:-2]):
            fit = coint_johansen(standardised[each], _DET_ORDER[deterministic], lags - 1)
            ratios[each] = fit.max_eig_stat[::-1]
    return ratios


@dataclass(frozen=True, eq=False)
class RankProblem:
    """A VAR of order `lags` in scores of shape (..., T, k)."""

    scores: Array
    lags: int
    deterministic: Case

    @cached_property
    def _regressors(self) -> tuple[Array, Array]:
        """The restricted powers of time, and the free ones."""
        n_free, degree, replaces = JOHANSEN_CASES[self.deterministic]
        count = n_free + (degree is not None and not replaces)
        powers = np.vander(np.linspace(-1, 1, self.scores.shape[-2]), count, increasing=True)
        return powers[:, n_free:], powers[:, :n_free]

    @property
    def _singular(self) -> RankError:
        nobs, size = self.scores.shape[-2:]
        return RankError(
            f"The problem is singular with {size} series and {plural(self.lags, 'lag')} on "
            f"{nobs} curves. Lower n_components or lags."
        )

    @cached_property
    def _fit(self) -> ReducedRank:
        nobs, size = self.scores.shape[-2:]
        if nobs - self.lags <= size * (self.lags + 1) + np.hstack(self._regressors).shape[1]:
            raise self._singular
        fit = reduced_rank(self.scores, self.lags, *self._regressors)
        if is_collinear(fit.triangle):
            raise self._singular
        return fit

    @cached_property
    def likelihood_ratios(self) -> Array:
        """-n log(1 - squared canonical correlation), the smallest first."""
        fit = self._fit
        # statsmodels needs two series, and with one lag pairs each change with the level after it.
        if self.deterministic not in _DET_ORDER or fit.size == 1 or self.lags == 1:
            return fit.likelihood_ratios[..., ::-1]
        try:
            ratios = _by_statsmodels(self.scores, self.lags, self.deterministic)
        except np.linalg.LinAlgError:
            raise self._singular from None
        if not np.isfinite(ratios).all():
            raise self._singular
        return ratios

    def likely_size(self, limit: NullDistribution, level: float) -> float:
        """The rate of false rejections, if the statistic is too large by n / (n - k lags).

        That is the usual factor for degrees of freedom; studies/johansen.py measures how it does.
        """
        share_left = 1 - self._fit.size * self.lags / self._fit.nobs
        return float(limit.tail(limit.quantile(level, True) * share_left, True).probability)

    def resampled_ratios(self, n_trends: int, plan: Resampling) -> Array:
        """Shape (..., n_resamples, k): a wild bootstrap of the VAR fitted under the null."""
        (*batch, nobs, size), lags = self.scores.shape, self.lags
        model = self._fit.at(size - n_trends)
        if (root := model.largest_root.max()) > _MOST_GROWTH ** (1 / nobs):
            raise DataError(
                f"With {plural(n_trends, 'trend')} and {plural(lags, 'lag')} the fitted VAR is "
                f"explosive (a root of {root:.3f}), so it cannot be resampled. Lower lags or "
                "n_components, or check the deterministic terms."
            )
        series = self.scores.reshape(-1, nobs, size)
        lag_matrices = model.lag_matrices.reshape(-1, lags, size, size)
        forcing = model.forcing(*self._regressors).reshape(series.shape)[:, lags:]
        residuals = series[:, lags:] - forcing
        residuals -= lagged(series, lags) @ lag_matrices.mT.reshape(-1, lags * size, size)

        def draw(owner: Array) -> Array:
            start, shocks = series[owner, :lags], forcing[owner] + plan.flipped(residuals[owner])
            drawn = np.hstack([start, simulate_var(lag_matrices[owner], shocks, start)])
            return reduced_rank(drawn, lags, *self._regressors).likelihood_ratios[..., ::-1]

        # The recursion is a loop over the dates, which a few series at a time would not repay.
        ratios = plan.draws(len(series), nobs * size * (lags + 1), draw, fewest=16)
        return ratios.reshape(*batch, plan.n_resamples, size)
