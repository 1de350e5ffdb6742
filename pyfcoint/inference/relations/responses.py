"""The long-run response at each of some points: its estimate, its band and its test."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.special import ndtr, ndtri, stdtr, stdtrit

from pyfcoint import arguments
from pyfcoint.inference.relations.dols import DynamicRegression, KernelVariance, SpectralVariance
from pyfcoint.inference.resampling import chunk_size, in_chunks
from pyfcoint.null.distribution import Tabulated
from pyfcoint.null.simulate import PROBABILITIES
from pyfcoint.numerics import Array
from pyfcoint.numerics.spectral import cosine_transform

# An exact relation still has the rounding error of the fit, relative to the size of y.
_ROUNDING = 1e-9
# Times the root of T: the cosines from which the correlation between points is estimated.
_COSINES_PER_ROOT = 1.5
# Of the largest score over the points; its 5% tail is then good to 0.2 of a point.
_N_DRAWS = 10_000
# Of whole curves, for a band in other units. Its width is then good to about 3%.
_FEWEST_CURVES, _DRAWS_OUTSIDE = 4000, 100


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

    def band(self, shifts: Array, level: float, simultaneous: bool = False) -> tuple[Array, Array]:
        """A simultaneous band holds just the responses that `test` does not reject."""
        errors, df = self.standard_errors(shifts)
        tail = ndtr(-self._largest_score.quantile(level, True)) if simultaneous else level / 2
        estimate, reach = self.estimate(shifts), errors * stdtrit(df, 1 - tail)
        return estimate - reach, estimate + reach

    @cached_property
    def _correlation_root(self) -> Array:
        """Of the errors' long-run correlations between the points."""
        count = int(_COSINES_PER_ROOT * np.sqrt(len(self._errors)))
        slow = cosine_transform(self._errors, np.arange(1, count + 1))
        return slow / (np.linalg.norm(slow, axis=0) + np.finfo(float).tiny)

    def draws(self, shifts: Array, level: float) -> Array:
        """Of the estimate's error, (draws, shifts, n): nearly each point's own t."""
        (errors, df), rng = self.standard_errors(shifts), arguments.generator(None)
        count = int(np.clip(_DRAWS_OUTSIDE / level, _FEWEST_CURVES, _N_DRAWS))
        # Each has its mirror image, so that the draws are centred.
        normals = rng.standard_normal((count // 2, len(self._correlation_root)))
        half = (normals @ self._correlation_root)[:, None] * errors
        if np.isfinite(middle := np.median(df)):
            # All points share one chi-square, whose log varies inversely with the root of the df.
            half /= (rng.chisquare(middle, (len(half), 1, 1)) / middle) ** np.sqrt(middle / df / 4)
        return np.concatenate([half, -half])

    @cached_property
    def _largest_score(self) -> Tabulated:
        """The law of the largest of normal scores with the errors' long-run correlations."""
        slow = self._correlation_root
        normals = arguments.generator(None).standard_normal((_N_DRAWS, len(slow)))
        size = chunk_size(slow.shape[1])
        draws = in_chunks(lambda each: np.abs(each @ slow).max(axis=1), normals, size)
        # It lies between the law for one point and Bonferroni's bound, so one point is exact.
        one, bonferroni = (-ndtri((1 - PROBABILITIES) / (2 * n)) for n in (1, slow.shape[1]))
        quantiles = np.clip(np.quantile(draws, PROBABILITIES), one, bonferroni)
        return Tabulated(PROBABILITIES, np.log(quantiles))

    def test(self, shift: Array, stated: Array) -> tuple[float, Tabulated]:
        """The largest over the points of each t-ratio's normal score, and its law."""
        (errors,), (df,) = self.standard_errors(shift)
        misses = np.abs(self.estimate(shift)[0] - stated)
        # A point that never moves says nothing, unless it is stated to respond.
        with np.errstate(divide="ignore"):
            ratios = np.divide(misses, errors, out=np.zeros_like(misses), where=misses > 0)
        least = max(stdtr(df, -ratios).min(), np.finfo(float).tiny)
        return float(np.abs(ndtri(least))), self._largest_score
