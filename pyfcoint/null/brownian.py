"""Draws from limits that are functionals of Brownian motion.

White noise on [0, 1] is expanded in orthonormal Legendre polynomials. Integration then links only
neighbouring coefficients, and demeaning or detrending sets the first one or two to zero. The terms
past the last are replaced by their mean. Every function returns an array of shape
(draws, len(dimensions), variants); one set of normals serves all the dimensions.
"""

from collections.abc import Sequence

import numpy as np

from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import N_TERMS

# For each of Johansen's cases: the polynomials regressed out, the degree of the polynomial that
# joins the Brownian motions, and whether it takes the place of one of them.
JOHANSEN_CASES = {
    "none": (0, None, False),
    "restricted_constant": (0, 0, False),
    "constant": (1, 1, True),
    "restricted_trend": (1, 1, False),
    "trend": (2, 2, True),
}

GENERAL_RATIOS = (
    ((2, 1), "max"),
    ((2, 0), "max"),
    ((2, 0), "trace"),
    ((1, 0), "max"),
    ((1, 0), "trace"),
)


def _noise(rng: np.random.Generator, n_draws: int, dimension: int) -> Array:
    return rng.standard_normal((n_draws, dimension, max(100, 12 * dimension)))


def _integrate(coefficients: Array, n_removed: int = 0) -> Array:
    degree = np.arange(coefficients.shape[-1] - 1)
    link = 1 / (2 * np.sqrt((2 * degree + 1) * (2 * degree + 3)))
    integral = np.empty_like(coefficients)
    integral[..., 0] = coefficients[..., 0] / 2
    np.multiply(link, coefficients[..., :-1], out=integral[..., 1:])
    integral[..., :-1] -= link * coefficients[..., 1:]
    integral[..., :n_removed] = 0
    return integral


def _remainder(coefficients: Array) -> float:
    """The mean of what the truncation leaves out of integral(W^2)."""
    return 1 / (4 * (2 * coefficients.shape[-1] - 1))


def _moment(motion: Array) -> Array:
    return motion @ motion.mT + _remainder(motion) * np.eye(motion.shape[-2])


def whiten(matrix: Array, metric: Array) -> Array:
    """L^-1 matrix L^-T for metric = LL'; its leading blocks serve the smaller dimensions."""
    inverse = np.linalg.inv(np.linalg.cholesky(metric))
    return inverse @ matrix @ inverse.mT


def _levels_and_sums(
    rng: np.random.Generator, n_draws: int, dimension: int, trend: str
) -> tuple[Array, Array]:
    """The integrals of WW' and of VV', where V is the integral of W."""
    motion = _integrate(_noise(rng, n_draws, dimension), N_TERMS[trend])
    return _moment(motion), _summed_moment(_integrate(motion))


def _summed_moment(summed: Array) -> Array:
    return summed @ summed.mT + np.eye(summed.shape[-2]) / (128 * summed.shape[-1] ** 3)


def variance_ratio(
    rng: np.random.Generator, n_draws: int, dimensions: Sequence[int], trend: str
) -> Array:
    """Nielsen, Seo and Seong (3.13) and (3.21)."""
    ratio = whiten(*_levels_and_sums(rng, n_draws, max(dimensions), trend))
    traces = np.cumsum(np.diagonal(ratio, axis1=-2, axis2=-1), axis=-1)
    return traces[:, np.array(dimensions) - 1, None]


def general_ratio(
    rng: np.random.Generator, n_draws: int, dimensions: Sequence[int], trend: str
) -> Array:
    """The other variance ratios; the variants are those of `GENERAL_RATIOS`."""
    levels, sums = _levels_and_sums(rng, n_draws, max(dimensions), trend)
    unit = np.eye(max(dimensions))
    ratios = np.stack([whiten(levels, sums), whiten(unit, sums), whiten(unit, levels)], axis=1)
    statistics = [max_and_trace(ratios[..., :s, :s]).reshape(n_draws, -1) for s in dimensions]
    return np.delete(np.stack(statistics, axis=1), 1, axis=-1)  # that one is `variance_ratio`


def inverse_ratio(
    rng: np.random.Generator, n_draws: int, dimensions: Sequence[int], trend: str, slack: int
) -> Array:
    """The inverse variance ratio, max and trace. A dimension is one more than the trends."""
    summed = _integrate(_integrate(_noise(rng, n_draws, max(dimensions)), N_TERMS[trend]))
    residuals = rng.standard_normal((n_draws, slack, summed.shape[-1]))
    residuals[..., : N_TERMS[trend]] = 0
    bridges = _integrate(residuals)
    slopes = np.linalg.solve(np.linalg.cholesky(_summed_moment(summed)), summed @ bridges.mT)
    moment = _moment(bridges)
    explained = (slopes[:, : s - 1] for s in dimensions)
    return np.stack([max_and_trace(moment - each.mT @ each) for each in explained], axis=1)


def ckp(rng: np.random.Generator, n_draws: int, dimensions: Sequence[int], trend: str) -> Array:
    """The smallest eigenvalue of integral(WW')."""
    moment = _moment(_integrate(_noise(rng, n_draws, max(dimensions)), N_TERMS[trend]))
    return np.stack([np.linalg.eigvalsh(moment[:, :s, :s])[:, :1] for s in dimensions], axis=1)


def fpca(
    rng: np.random.Generator, n_draws: int, dimensions: Sequence[int], trend: str, components: int
) -> Array:
    """Seo's Theorems 4.1 and 4.2; the variants have 1, ..., `components` tested series."""
    motion = _integrate(_noise(rng, n_draws, max(dimensions)), N_TERMS[trend])
    residuals = rng.standard_normal((n_draws, components, motion.shape[-1]))
    residuals[..., : N_TERMS[trend]] = 0
    inverse = np.linalg.inv(np.linalg.cholesky(_moment(motion)))
    beyond = rng.standard_normal((n_draws, max(dimensions), components))
    slopes = inverse @ (motion @ residuals.mT + np.sqrt(_remainder(motion)) * beyond)
    regressors, sums = _integrate(inverse @ motion), _integrate(residuals)
    statistics = []
    for s in dimensions:
        bridge = sums - slopes[:, :s].mT @ regressors[:, :s]
        statistics.append(np.cumsum(np.vecdot(bridge, bridge) + _remainder(motion), axis=-1))
    return np.stack(statistics, axis=1)


def johansen(rng: np.random.Generator, n_draws: int, dimensions: Sequence[int], case: str) -> Array:
    """Johansen's limits; the variants are the maximum eigenvalue and the trace."""
    n_removed, degree, replaces = JOHANSEN_CASES[case]
    noise = _noise(rng, n_draws, max(dimensions))
    motion, size = _integrate(noise, n_removed), max(dimensions)
    area = rng.standard_normal((n_draws, size, size)) * np.sqrt(_remainder(motion) / 2)
    # The series gives a Stratonovich integral; the terms left out add only a Levy area.
    ito = motion @ noise.mT + area - area.mT - np.eye(size) / 2
    moment = _moment(motion)
    if degree is not None:
        ito = np.concatenate([noise[:, None, :, degree], ito], axis=1)
        moment = np.pad(moment, ((0, 0), (1, 0), (1, 0)), constant_values=1.0)
        moment[:, 0, 1:] = moment[:, 1:, 0] = motion[..., degree]
    whitened = np.linalg.solve(np.linalg.cholesky(moment), ito)
    statistics = []
    for s in dimensions:
        block = whitened[:, : s + (degree is not None) - replaces, :s]
        statistics.append(max_and_trace(block.mT @ block))
    return np.stack(statistics, axis=1)


def max_and_trace(matrix: Array) -> Array:
    """The largest eigenvalue and the trace of symmetric matrices, along a new last axis."""
    eigenvalues = np.linalg.eigvalsh(matrix)
    return np.stack([eigenvalues[..., -1], eigenvalues.sum(axis=-1)], axis=-1)
