"""Draws from the limit in FC Proposition 4.2.

The limit is the statistic of I(d) noise over `N_STEPS` dates: detrended first, summed afterwards.
Both of its matrices are quadratic forms in the same noise, which is expanded in the leading
singular vectors of the summed operator, with the rest replaced by its mean.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from pyfcoint.null.brownian import max_and_trace, whiten
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import detrend
from pyfcoint.numerics.directions import triangular_factor
from pyfcoint.numerics.filters import fractional_weights, lower_toeplitz

N_STEPS = 1000


@lru_cache(maxsize=8)
def _quadratic_forms(
    d: float, order: float, trend: str, n_terms: int
) -> tuple[Array, float, Array, float]:
    """Factor and remainder of the numerator; singular values and remainder of the denominator."""

    def summation(order: float) -> Array:
        return lower_toeplitz(fractional_weights(order, N_STEPS) / N_STEPS**order, N_STEPS)

    level = detrend(summation(d), trend)
    summed = summation(order) @ level
    time = (np.arange(N_STEPS)[:, None] + 0.5) / N_STEPS
    basis = np.cos(np.pi * time * np.arange(min(n_terms + 20, N_STEPS)))
    basis = np.linalg.qr(summed.T @ np.linalg.qr(summed @ basis).Q).Q
    _, singular_values, rotation = np.linalg.svd(triangular_factor(summed @ basis))
    basis = basis @ rotation[:n_terms].T

    def remainder(operator: Array) -> float:
        return float(((operator - operator @ basis @ basis.T) ** 2).sum())

    factor = triangular_factor(level @ basis)
    return factor, remainder(level), singular_values[:n_terms], remainder(summed)


def fractional(
    rng: np.random.Generator,
    n_draws: int,
    dimensions: Sequence[int],
    trend: str,
    order: float,
    d: float,
) -> Array:
    """Shape (draws, len(dimensions), 2): the max and the trace statistic."""
    size = max(dimensions)
    n_terms = min(max(100, 10 * size), N_STEPS - 2)
    factor, level_rest, singular_values, summed_rest = _quadratic_forms(d, order, trend, n_terms)
    noise = rng.standard_normal((n_draws, size, n_terms))
    level = (noise.reshape(-1, n_terms) @ factor.T).reshape(noise.shape)
    summed = noise * singular_values
    ratio = whiten(
        level @ level.mT + level_rest * np.eye(size),
        summed @ summed.mT + summed_rest * np.eye(size),
    )
    return np.stack([max_and_trace(ratio[:, :s, :s]) for s in dimensions], axis=1)
