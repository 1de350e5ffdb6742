"""Draws from limits that are functionals of Brownian motion.

White noise on [0, 1] is expanded in orthonormal Legendre polynomials. Integration then links only
neighbouring coefficients, and demeaning or detrending sets the first one or two to zero. The terms
past the last are replaced by their mean. Every function returns an array of shape
(draws, len(dimensions), variants); one set of normals serves all the dimensions.

Breaks cut [0, 1] into regimes with `shares` of its length. Each has its own mean, and slope, so the
residuals are independent from regime to regime and their sums return to zero at each break. Every
regime therefore has its own expansion, and integration over it is scaled by its share.
"""

from collections.abc import Sequence
from typing import TypeAlias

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


Shares: TypeAlias = tuple[float, ...]

UNBROKEN: Shares = (1.0,)


class _Expansion:
    """Coefficients along the last axis, one regime after another."""

    def __init__(self, dimension: int, shares: Shares = UNBROKEN) -> None:
        self.dimension, self.shares = dimension, np.array(shares)
        # Tables are made once; with breaks a user waits, and fewer terms are as good to 1%.
        self.n_terms = max(100, 12 * dimension) if len(shares) == 1 else max(24, 6 * dimension)
        # The means of what the truncation leaves out of the integrals of W^2 and of V^2.
        self.remainder = (self.shares**2).sum() / (4 * (2 * self.n_terms - 1))
        self.summed_remainder = (self.shares**4).sum() / (128 * self.n_terms**3)

    def noise(self, rng: np.random.Generator, n_draws: int, rows: int, n_removed: int = 0) -> Array:
        drawn = rng.standard_normal((n_draws, rows, len(self.shares), self.n_terms))
        drawn[..., :n_removed] = 0
        return drawn.reshape(n_draws, rows, -1)

    def motion(self, rng: np.random.Generator, n_draws: int, trend: str) -> Array:
        return self.integrate(self.noise(rng, n_draws, self.dimension), N_TERMS[trend])

    def integrate(self, flat: Array, n_removed: int = 0) -> Array:
        coefficients = flat.reshape(*flat.shape[:-1], len(self.shares), self.n_terms)
        degree = np.arange(self.n_terms - 1)
        link = self.shares[:, None] / (2 * np.sqrt((2 * degree + 1) * (2 * degree + 3)))
        integral = np.empty_like(coefficients)
        integral[..., 0] = self.shares * coefficients[..., 0] / 2
        np.multiply(link, coefficients[..., :-1], out=integral[..., 1:])
        integral[..., :-1] -= link * coefficients[..., 1:]
        integral[..., :n_removed] = 0
        return integral.reshape(flat.shape)

    def moment(self, motion: Array) -> Array:
        return motion @ motion.mT + self.remainder * np.eye(motion.shape[-2])

    def summed_moment(self, motion: Array) -> tuple[Array, Array]:
        """V, the integral of W, and the integral of VV'."""
        summed = self.integrate(motion)
        return summed, summed @ summed.mT + self.summed_remainder * np.eye(motion.shape[-2])


def whiten(matrix: Array, metric: Array) -> Array:
    """L^-1 matrix L^-T for metric = LL'; its leading blocks serve the smaller dimensions."""
    inverse = np.linalg.inv(np.linalg.cholesky(metric))
    return inverse @ matrix @ inverse.mT


def _levels_and_sums(
    rng: np.random.Generator, n_draws: int, dimension: int, trend: str, shares: Shares
) -> tuple[Array, Array]:
    """The integrals of WW' and of VV'."""
    expansion = _Expansion(dimension, shares)
    motion = expansion.motion(rng, n_draws, trend)
    return expansion.moment(motion), expansion.summed_moment(motion)[1]


def variance_ratio(
    rng: np.random.Generator,
    n_draws: int,
    dimensions: Sequence[int],
    trend: str,
    shares: Shares = UNBROKEN,
) -> Array:
    """Nielsen, Seo and Seong (3.13) and (3.21)."""
    ratio = whiten(*_levels_and_sums(rng, n_draws, max(dimensions), trend, shares))
    traces = np.cumsum(np.diagonal(ratio, axis1=-2, axis2=-1), axis=-1)
    return traces[:, np.array(dimensions) - 1, None]


def general_ratio(
    rng: np.random.Generator,
    n_draws: int,
    dimensions: Sequence[int],
    trend: str,
    shares: Shares = UNBROKEN,
) -> Array:
    """The other variance ratios; the variants are those of `GENERAL_RATIOS`."""
    levels, sums = _levels_and_sums(rng, n_draws, max(dimensions), trend, shares)
    unit = np.eye(max(dimensions))
    ratios = np.stack([whiten(levels, sums), whiten(unit, sums), whiten(unit, levels)], axis=1)
    statistics = [max_and_trace(ratios[..., :s, :s]).reshape(n_draws, -1) for s in dimensions]
    return np.delete(np.stack(statistics, axis=1), 1, axis=-1)  # that one is `variance_ratio`


def inverse_ratio(
    rng: np.random.Generator,
    n_draws: int,
    dimensions: Sequence[int],
    trend: str,
    slack: int,
    shares: Shares = UNBROKEN,
) -> Array:
    """The inverse variance ratio, max and trace. A dimension is one more than the trends."""
    expansion = _Expansion(max(dimensions), shares)
    summed, metric = expansion.summed_moment(expansion.motion(rng, n_draws, trend))
    bridges = expansion.integrate(expansion.noise(rng, n_draws, slack, N_TERMS[trend]))
    slopes = np.linalg.solve(np.linalg.cholesky(metric), summed @ bridges.mT)
    moment = expansion.moment(bridges)
    explained = (slopes[:, : s - 1] for s in dimensions)
    return np.stack([max_and_trace(moment - each.mT @ each) for each in explained], axis=1)


def ckp(
    rng: np.random.Generator,
    n_draws: int,
    dimensions: Sequence[int],
    trend: str,
    shares: Shares = UNBROKEN,
) -> Array:
    """The smallest eigenvalue of integral(WW')."""
    expansion = _Expansion(max(dimensions), shares)
    moment = expansion.moment(expansion.motion(rng, n_draws, trend))
    return np.stack([np.linalg.eigvalsh(moment[:, :s, :s])[:, :1] for s in dimensions], axis=1)


def fpca(
    rng: np.random.Generator,
    n_draws: int,
    dimensions: Sequence[int],
    trend: str,
    components: int,
    shares: Shares = UNBROKEN,
) -> Array:
    """Seo's Theorems 4.1 and 4.2; the variants have 1, ..., `components` tested series."""
    expansion = _Expansion(max(dimensions), shares)
    motion = expansion.motion(rng, n_draws, trend)
    residuals = expansion.noise(rng, n_draws, components, N_TERMS[trend])
    inverse = np.linalg.inv(np.linalg.cholesky(expansion.moment(motion)))
    beyond = rng.standard_normal((n_draws, max(dimensions), components))
    slopes = inverse @ (motion @ residuals.mT + np.sqrt(expansion.remainder) * beyond)
    regressors, sums = expansion.integrate(inverse @ motion), expansion.integrate(residuals)
    statistics = []
    for s in dimensions:
        bridge = sums - slopes[:, :s].mT @ regressors[:, :s]
        statistics.append(np.cumsum(np.vecdot(bridge, bridge) + expansion.remainder, axis=-1))
    return np.stack(statistics, axis=1)


def johansen(rng: np.random.Generator, n_draws: int, dimensions: Sequence[int], case: str) -> Array:
    """Johansen's limits; the variants are the maximum eigenvalue and the trace."""
    n_removed, degree, replaces = JOHANSEN_CASES[case]
    size = max(dimensions)
    expansion = _Expansion(size)
    noise = expansion.noise(rng, n_draws, size)
    motion = expansion.integrate(noise, n_removed)
    area = rng.standard_normal((n_draws, size, size)) * np.sqrt(expansion.remainder / 2)
    # The series gives a Stratonovich integral; the terms left out add only a Levy area.
    ito = motion @ noise.mT + area - area.mT - np.eye(size) / 2
    moment = expansion.moment(motion)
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
