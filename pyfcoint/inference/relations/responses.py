"""The long-run response at each of some points: its estimate, its band and its test."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.special import chdtri, ndtri, stdtr, stdtrit

from pyfcoint.inference.relations.dols import DynamicRegression, KernelVariance, SpectralVariance
from pyfcoint.null.distribution import Tabulated
from pyfcoint.null.simulate import PROBABILITIES
from pyfcoint.numerics import Array
from pyfcoint.numerics.spectral import cosine_transform

# An exact relation still has the rounding error of the fit, relative to the size of y.
_ROUNDING = 1e-9
# Times the root of T: the cosines from which the correlation between points is estimated.
_COSINES_PER_ROOT = 1.5


@dataclass(frozen=True, eq=False)
class Responses:
    """Of the columns of `values` (T, n), to shifts that are given as changes of the scores."""

    regression: DynamicRegression
    values: Array
    bandwidth: float | None
    n_pooled: int | None = None

    @cached_property
    def _errors(self) -> Array:
        return self.regression.errors(self.values)

    @cached_property
    def _variance(self) -> KernelVariance | SpectralVariance:
        if self.bandwidth is None:
            return SpectralVariance(self._errors, self.regression.regressors, self.n_pooled)
        return KernelVariance(self._errors, self.bandwidth)

    def extended(self, further: Array) -> "Responses":
        """With further columns at the end, which leave the others' standard errors as they are."""
        values = np.hstack([self.values, further])
        return replace(self, values=values, n_pooled=self.values.shape[1])

    def estimate(self, shifts: Array) -> Array:
        return shifts @ self.regression.weights @ self.values[self.regression.rows]

    def standard_errors(self, shifts: Array) -> tuple[Array, Array]:
        """A row for each shift, and the degrees of freedom of each entry."""
        weights = shifts @ self.regression.weights
        variances, df = map(np.array, zip(*map(self._variance.of, weights), strict=True))
        least = _ROUNDING * np.outer(np.linalg.norm(weights, axis=1), self.values.std(axis=0))
        return np.maximum(np.sqrt(variances), least), df

    def band(self, shifts: Array, level: float) -> tuple[Array, Array]:
        errors, df = self.standard_errors(shifts)
        estimate, reach = self.estimate(shifts), errors * stdtrit(df, 1 - level / 2)
        return estimate - reach, estimate + reach

    def _independent_points(self, moving: Array) -> float:
        """Satterthwaite's count: one over the mean square of the errors' long-run correlations."""
        count = int(_COSINES_PER_ROOT * np.sqrt(len(self._errors)))
        slow = cosine_transform(self._errors[:, moving], np.arange(1, count + 1))
        slow /= np.linalg.norm(slow, axis=0) + np.finfo(float).tiny
        mean_square = ((slow @ slow.T) ** 2).sum() / slow.shape[1] ** 2
        # A sample correlation's square is too large by about (1 - r^2) / count.
        return 1 / max((count * mean_square - 1) / (count - 1), 1 / slow.shape[1])

    def test(self, shift: Array, stated: Array) -> tuple[float, Tabulated]:
        """The mean square over the points of each t-ratio's normal score, and its law."""
        (errors,), (df,) = self.standard_errors(shift)
        misses = np.abs(self.estimate(shift)[0] - stated)
        # A point that never moves says nothing, unless it is stated to respond.
        counted = (errors > 0) | (misses > 0)
        if not counted.any():
            return 0.0, Tabulated(PROBABILITIES, np.log(chdtri(1, 1 - PROBABILITIES)))
        with np.errstate(divide="ignore"):
            tails = stdtr(df[counted], -misses[counted] / errors[counted])
        statistic = (ndtri(np.maximum(tails, np.finfo(float).tiny)) ** 2).mean()
        count = self._independent_points(counted)
        quantiles = chdtri(count, 1 - PROBABILITIES) / count
        return float(statistic), Tabulated(PROBABILITIES, np.log(quantiles))
