"""Deterministic terms and partial sums."""

from itertools import pairwise

import numpy as np

from pyfcoint.numerics import Array

N_TERMS = {"n": 0, "c": 1, "ct": 2}

# From about this length a row's addition outweighs the cost of a Python loop over the rows.
_WIDE_ROW = 256


def detrend(x: Array, trend: str, *, overwrite: bool = False) -> Array:
    """Residuals from least squares on nothing, a constant, or a constant and time."""
    if trend == "n":
        return x
    n = x.shape[-2]
    mean = np.full((1, n), 1 / n) @ x
    residuals = np.subtract(x, mean, out=x if overwrite else None)
    if trend == "ct":
        # Centred time is orthogonal to the constant, so the slope can be fitted on its own.
        time = np.arange(n)[:, None] - (n - 1) / 2
        residuals -= time * (time.T @ residuals / (time**2).sum())
    return residuals


def partial_sums(x: Array, *, overwrite: bool = False) -> Array:
    """Cumulative sums over time."""
    if x.ndim > 2 or x.shape[-1] < _WIDE_ROW:
        return np.cumsum(x, axis=-2, out=x if overwrite else None)
    # np.cumsum walks down one column at a time, which defeats the cache when rows are long.
    sums = x if overwrite else x.copy()
    for before, row in pairwise(sums):
        row += before
    return sums


def sum_of_squares(x: Array) -> Array:
    """The squared Frobenius norm of each sample."""
    flat = x.reshape(*x.shape[:-2], -1)
    return np.vecdot(flat, flat)
