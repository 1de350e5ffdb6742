"""The distribution of the future curves."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from pyfcoint.forecasting.interface import Predictive
from pyfcoint.numerics import Array

# 16 MB an array, however many paths are asked for.
_CELLS_AT_ONCE = 2_000_000


@dataclass(frozen=True, eq=False, kw_only=True)
class ScorePredictive(Predictive):
    """A multivariate t, for H dates and q coefficients, built from k scores.

    Each date has independent normal shocks, which `factor` (r, k) correlates across the scores.
    Score j responds to a shock i dates old by ``responses[i, j]``, and moves the curve along
    ``loadings[j]``. One more shock, the same at all dates, moves it along `basis_spread` (H, q).
    """

    mean: Array
    factor: Array
    responses: Array
    loadings: Array
    basis_spread: Array
    df: float
    # The q of the whole, in a `marginal`. Drawing in the same pieces gives it the same shocks.
    joint_size: int = 0

    def mapped(self, linear: Callable[[Array], Array]) -> "ScorePredictive":
        return replace(
            self,
            mean=linear(self.mean),
            loadings=linear(self.loadings),
            basis_spread=linear(self.basis_spread),
        )

    def marginal(self, columns: slice) -> Predictive:
        joint_size = max(self.joint_size, self.mean.shape[1])
        return replace(self.mapped(lambda rows: rows[:, columns]), joint_size=joint_size)

    def scale(self, horizons: Array | None = None) -> Array:
        if horizons is None:
            moves = ((self.factor * each) @ self.loadings for each in self.responses)
            added = [(each**2).sum(axis=0) for each in moves]
            return np.sqrt(np.cumsum(added, axis=0) + self.basis_spread**2)
        # One large product for each, and none for the dates between.
        covariance, rows = self.factor.T @ self.factor, []
        for horizon in horizons:
            summed = covariance * (self.responses[:horizon].T @ self.responses[:horizon])
            rows.append(np.einsum("kq,kq->q", summed @ self.loadings, self.loadings))
        # Rounding can take a variance of zero below it.
        return np.sqrt(np.maximum(rows, 0) + self.basis_spread[horizons - 1] ** 2)

    def errors(self, count: int, rng: np.random.Generator) -> Iterator[Array]:
        horizon, size = self.responses.shape
        # The responses are convolved with the shocks by FFT, padded so that nothing wraps around.
        spectrum = np.fft.rfft(self.responses, 2 * horizon, axis=0)
        piece = max(1, _CELLS_AT_ONCE // (horizon * max(size, self.mean.shape[1], self.joint_size)))
        for start in range(0, count, piece):
            paths = min(piece, count - start)
            shocks = rng.standard_normal((paths * horizon, len(self.factor))) @ self.factor
            waves = np.fft.rfft(shocks.reshape(paths, horizon, size), 2 * horizon, axis=1)
            scores = np.fft.irfft(waves * spectrum, axis=1)[:, :horizon]
            errors = scores @ self.loadings + rng.standard_normal((paths, 1, 1)) * self.basis_spread
            # One chi-square for a whole path makes it a multivariate t.
            yield errors / np.sqrt(rng.chisquare(self.df, (paths, 1, 1)) / self.df)
