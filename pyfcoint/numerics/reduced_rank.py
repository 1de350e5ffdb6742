"""Johansen's reduced-rank regression, for series of shape (..., T, k).

The model is dx[t] = alpha beta' (x[t - 1], r[t]) + gamma (dx[t - 1], ..., dx[t - p + 1]) + D' f[t]
+ u[t], with restricted regressors r and free ones f: Johansen (1995), theorem 6.1.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import triangular_factor


@dataclass(frozen=True, eq=False)
class Vecm:
    """The fit at one rank. Rows of `beta` are the series, then the restricted regressors."""

    alpha: Array
    beta: Array
    gamma: Array
    free: Array
    covariance: Array

    @property
    def size(self) -> int:
        return self.alpha.shape[-2]

    @cached_property
    def lag_matrices(self) -> Array:
        """Of the same model as a VAR in levels."""
        size, batch = self.size, self.alpha.shape[:-2]
        first = -np.eye(size) - self.alpha @ self.beta[..., :size, :].mT
        gammas = self.gamma.reshape(*batch, size, self.gamma.shape[-1] // size, size)
        steps = [first[..., None, :, :], gammas.swapaxes(-3, -2), 0 * first[..., None, :, :]]
        return np.diff(np.concatenate(steps, axis=-3), axis=-3)

    def forcing(self, restricted: Array, free: Array) -> Array:
        """What the deterministic regressors add to that VAR at each of their rows."""
        return restricted @ self.beta[..., self.size :, :] @ self.alpha.mT + free @ self.free

    @cached_property
    def entry(self) -> Array:
        """How a change enters the stationary state, (beta' x[t], dx[t], ..., dx[t - p + 2])."""
        newest = np.eye(self.gamma.shape[-1], self.size)
        newest = np.broadcast_to(newest, (*self.alpha.shape[:-2], *newest.shape))
        return np.concatenate([self.beta[..., : self.size, :].mT, newest], axis=-2)

    @cached_property
    def transition(self) -> Array:
        """Of that state. Its eigenvalues are the model's roots, less those that are set to one."""
        rank = self.alpha.shape[-1]
        matrix = self.entry @ np.concatenate([self.alpha, self.gamma], axis=-1)
        matrix[..., :rank, :rank] += np.eye(rank)
        matrix[..., rank:, rank:] += np.eye(self.gamma.shape[-1], k=-self.size)
        return matrix

    @cached_property
    def largest_root(self) -> Array:
        return np.abs(np.linalg.eigvals(self.transition)).max(axis=-1, initial=0)

    @cached_property
    def changes_to_come(self) -> Array:
        """The sum of all expected changes, for each unit of that state: (..., k, state)."""
        fading = np.eye(self.transition.shape[-1]) - self.transition
        return np.linalg.solve(fading.mT, np.concatenate([self.alpha, self.gamma], axis=-1).mT).mT

    @cached_property
    def long_run(self) -> Array:
        """The lasting effect of u: C in Granger's representation, Johansen's theorem 4.2."""
        if self.alpha.shape[-1] == self.size:
            return np.zeros_like(self.covariance)
        return np.eye(self.size) + self.changes_to_come @ self.entry


@dataclass(frozen=True, eq=False)
class ReducedRank:
    """The triangular factor of [free regressors, levels, changes], over `nobs` dates."""

    triangle: Array
    n_free: int
    n_deterministic: int
    size: int
    nobs: int

    @cached_property
    def _canonical(self) -> tuple[Array, Array]:
        """The second is r / sqrt(1 - r^2), which keeps its digits where a correlation nears 1."""
        explained, rest = (self.triangle[..., rows, -self.size :] for rows in self._rows[1:])
        return np.linalg.svd(np.linalg.solve(rest.mT, explained.mT).mT)[:2]

    @property
    def _rows(self) -> tuple[slice, slice, slice]:
        return slice(self.n_free), slice(self.n_free, -self.size), slice(-self.size, None)

    @property
    def likelihood_ratios(self) -> Array:
        """-n log(1 - squared canonical correlation), the largest first."""
        return self.nobs * np.log1p(self._canonical[1] ** 2)

    def at(self, rank: int) -> Vecm:
        (free, levels, changes), factor = self._rows, self.triangle
        rotation = self._canonical[0]
        explained = rotation.mT @ factor[..., levels, changes]
        beta = np.linalg.solve(factor[..., levels, levels], rotation[..., :rank])
        net = (
            factor[..., free, changes] - factor[..., free, levels] @ beta @ explained[..., :rank, :]
        )
        slopes = np.linalg.solve(factor[..., free, free], net)
        left = np.concatenate([explained[..., rank:, :], factor[..., changes, changes]], axis=-2)
        return Vecm(
            alpha=explained[..., :rank, :].mT,
            beta=beta,
            gamma=slopes[..., self.n_deterministic :, :].mT,
            free=slopes[..., : self.n_deterministic, :],
            covariance=left.mT @ left / self.nobs,
        )


def error_correction_columns(
    x: Array, lags: int, restricted: Array, free: Array, weights: Array | None = None
) -> Array:
    """f[t], the lagged changes, x[t - 1], r[t] and dx[t], for the dates from `lags` on.

    The regressors and `weights` have a row for every date, and no batch axes. A weight multiplies
    a squared residual, so 0 leaves a date out.
    """
    # Time runs along the last axis in memory, which makes the copies and the factoring quick.
    series = np.ascontiguousarray(x.mT)
    changes, nobs = np.diff(series), x.shape[-2]
    blocks = [
        free[lags:].T,
        *(changes[..., lags - 1 - lag : nobs - 1 - lag] for lag in range(1, lags)),
        series[..., lags - 1 : -1],
        restricted[lags:].T,
        changes[..., lags - 1 :],
    ]
    batched = [np.broadcast_to(each, (*x.shape[:-2], *each.shape[-2:])) for each in blocks]
    columns = np.concatenate(batched, axis=-2)
    if weights is not None:
        columns *= np.sqrt(weights[lags:])
    return columns.mT


def reduced_rank(
    x: Array, lags: int, restricted: Array, free: Array, weights: Array | None = None
) -> ReducedRank:
    """The regression at every rank; `lags` is the order p in levels."""
    columns, size = error_correction_columns(x, lags, restricted, free, weights), x.shape[-1]
    nobs = columns.shape[-2] if weights is None else np.count_nonzero(weights[lags:])
    n_free = free.shape[-1] + size * (lags - 1)
    return ReducedRank(triangular_factor(columns), n_free, free.shape[-1], size, int(nobs))
