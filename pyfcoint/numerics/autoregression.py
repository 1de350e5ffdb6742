"""The VAR x[t] = sum over j of A[j] @ x[t - 1 - j] + D' d[t] + u[t]: its fit, paths and responses.

Series have shape (..., T, k), and the lag matrices A have shape (..., p, k, k). The diagonal
case, an AR(1) in each column, has a fit and a recursion of its own, which cost k times less.
"""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from pyfcoint.numerics import Array

# The normal equations lose as many digits as the largest variance inflation factor has.
_MOST_INFLATION = 1e6
# The loop over dates is the cost where there are more of them than this, and fewer values at each.
_LONG_RECURSION = 2000
# The rows taken at once in that case.
_BLOCK = 32


class VarFit(NamedTuple):
    """A, then D of shape (..., m, k), and u for the dates from p on."""

    lag_matrices: Array
    deterministic: Array
    residuals: Array


def lagged(x: Array, lags: int, *before: Array) -> Array:
    """The columns `before`, then x[t - 1] to x[t - lags], for the dates from `lags` on.

    Like x, each of `before` has a row for every date. It needs no batch axes.
    """
    *batch, nobs, _ = x.shape
    blocks = [np.broadcast_to(each, (*batch, *each.shape[-2:]))[..., lags:, :] for each in before]
    blocks += [x[..., lags - lag : nobs - lag, :] for lag in range(1, lags + 1)]
    return np.concatenate([x[..., lags:, :0], *blocks], axis=-1)


def least_squares(regressors: Array, y: Array) -> Array:
    """B in y = regressors @ B + errors. Collinear regressors share their coefficient."""
    moments = regressors.mT @ regressors
    # On one scale, or a small regressor would pass for rounding error.
    lengths = np.sqrt(np.diagonal(moments, axis1=-2, axis2=-1))[..., None]
    lengths = np.where(lengths > 0, lengths, 1)
    with suppress(np.linalg.LinAlgError):
        inverse = np.linalg.inv(moments / lengths / lengths.mT)
        if (np.abs(inverse) < _MOST_INFLATION).all():
            return inverse @ (regressors.mT @ y / lengths) / lengths
    return np.linalg.pinv(regressors / lengths.mT) @ y / lengths


def fit_var(x: Array, lags: int, deterministic: Array) -> VarFit:
    """By least squares, given the first `lags` rows. `deterministic` has a row for every date."""
    regressors, present, size = lagged(x, lags, deterministic), x[..., lags:, :], x.shape[-1]
    slopes = least_squares(regressors, present)
    fixed, own = np.split(slopes, [slopes.shape[-2] - lags * size], axis=-2)
    lag_matrices = own.reshape(*own.shape[:-2], lags, size, size).mT
    return VarFit(lag_matrices, fixed, present - regressors @ slopes)


def simulate_var(lag_matrices: Array, shocks: Array, start: Array | None = None) -> Array:
    """The rows that follow `start`, one for each row of `shocks`. The batch axes broadcast.

    `start` is the p rows before them, the oldest first, or by default zeros. Add any deterministic
    terms to the shocks.
    """
    (*models, lags, size, _), nobs = lag_matrices.shape, shocks.shape[-2]
    start = np.zeros((lags, size)) if start is None else start
    batch = np.broadcast_shapes(tuple(models), shocks.shape[:-2], start.shape[:-2])
    series = np.empty((*batch, lags + nobs, size))
    series[..., :lags, :], series[..., lags:, :] = start, shocks
    # Each series as one row, in which the p dates before any other lie side by side.
    rows = series.reshape(*batch, 1, -1) if models else series.reshape(-1, (lags + nobs) * size)
    slopes = np.ascontiguousarray(lag_matrices[..., ::-1, :, :].mT)
    slopes = slopes.reshape(*models, lags * size, size)
    for at in range(lags * size, rows.shape[-1], size):
        rows[..., at : at + size] += rows[..., at - lags * size : at] @ slopes
    return series[..., lags:, :]


def companion(lag_matrices: Array) -> Array:
    """The matrix (..., pk, pk) that moves the state (x[t], ..., x[t - p + 1]) on by a date."""
    *batch, lags, size, _ = lag_matrices.shape
    matrix = np.broadcast_to(np.eye(lags * size, k=-size), (*batch, *[lags * size] * 2)).copy()
    matrix[..., :size, :] = lag_matrices.swapaxes(-3, -2).reshape(*batch, size, -1)
    return matrix


def moving_average(lag_matrices: Array, horizon: int) -> Array:
    """The response of x[t + h] to u[t] for h from 0 to `horizon`: (..., horizon + 1, k, k)."""
    size = lag_matrices.shape[-1]
    impulses = np.zeros((size, horizon + 1, size))
    impulses[:, 0] = np.eye(size)
    return np.moveaxis(simulate_var(lag_matrices[..., None, :, :, :], impulses), -3, -1)


def autoregression(z: Array) -> tuple[Array, Array]:
    """Least-squares AR(1) coefficient of each column, and the residuals."""
    past, present = z[..., :-1, :], z[..., 1:, :]
    variation = np.einsum("...tp,...tp->...p", past, past)
    root = np.einsum("...tp,...tp->...p", past, present) / np.where(variation > 0, variation, 1)
    return root, present - root[..., None, :] * past


def autoregress(shocks: Array, roots: Array) -> Array:
    """x[t] = roots * x[t - 1] + shocks[t], started at zero; `roots` has shape (..., p)."""
    if shocks.shape[-2] > _LONG_RECURSION and shocks[..., 0, :].size < _LONG_RECURSION:
        return _autoregress_in_blocks(shocks, np.asarray(roots))
    series = np.moveaxis(shocks, -2, 0).copy()
    for t in range(1, len(series)):
        series[t] += roots * series[t - 1]
    return np.ascontiguousarray(np.moveaxis(series, 0, -2))


def _autoregress_in_blocks(shocks: Array, roots: Array) -> Array:
    """A few long series: all blocks start at zero together, and then get what the past left."""
    *batch, n, p = shocks.shape
    length, roots = _BLOCK, np.broadcast_to(roots, (*batch, p))
    padded = np.zeros((*batch, -(-n // length) * length, p))
    padded[..., :n, :] = shocks
    blocks = autoregress(padded.reshape(*batch, -1, length, p), roots[..., None, :])
    ends = autoregress(blocks[..., -1, :], roots**length)
    decay = roots[..., None, None, :] ** np.arange(1, length + 1)[:, None]
    blocks[..., 1:, :, :] += ends[..., :-1, None, :] * decay
    return np.ascontiguousarray(blocks.reshape(padded.shape)[..., :n, :])
