"""Density estimates from sorted values whose weights sum to one, on the range of a grid."""

import numpy as np
from numpy.polynomial.legendre import leggauss

from pyfcoint.numerics import Array

# The bandwidth that minimises the integrated squared error for normal data is this times the
# standard deviation times n^(-1/5).
_NORMAL_REFERENCE = {"gaussian": 1.0592, "epanechnikov": 2.3449}


def kernel_density(
    values: Array, weights: Array, grid: Array, kernel: str, bandwidth: float | None
) -> Array:
    """A kernel estimate; reflection at both ends keeps the mass inside the support."""
    if bandwidth is None:
        spread = np.sqrt(weights @ (values - weights @ values) ** 2)
        # The sum of the squared weights is one over the effective number of values.
        bandwidth = _NORMAL_REFERENCE[kernel] * spread * (weights @ weights) ** (1 / 5)
    mirrored = np.stack([values, 2 * grid[0] - values, 2 * grid[-1] - values])
    density = np.empty(len(grid))
    for position, point in enumerate(grid):
        squares = ((mirrored - point) / bandwidth) ** 2
        if kernel == "gaussian":
            heights = np.exp(-squares / 2) / np.sqrt(2 * np.pi)
        else:
            heights = 0.75 * np.maximum(1 - squares, 0)
        density[position] = (heights @ weights).sum() / bandwidth
    return density


def _tricube(u: Array) -> Array:
    return np.maximum(1 - np.abs(u) ** 3, 0) ** 3


def local_likelihood_density(
    values: Array, weights: Array, grid: Array, span: float, degree: int
) -> Array:
    """Maximise Loader's (1996) local likelihood at every grid point; all NaN if that fails."""
    failed = np.full(len(grid), np.nan)
    # The small term keeps a product such as 0.29 * 100 from rounding down.
    neighbour = max(int(span * len(values) + 1e-12), 1) - 1
    widths, moments = np.empty(len(grid)), np.empty((len(grid), degree + 1))
    for position, point in enumerate(grid):
        widths[position] = width = np.partition(np.abs(values - point), neighbour)[neighbour]
        near = slice(*np.searchsorted(values, [point - width, point + width]))
        inside = values[near][values[near] > point - width]
        # With so few distinct values the polynomial can spike on each, and the likelihood has no
        # maximum.
        if np.count_nonzero(np.diff(inside)) + min(len(inside), 1) <= degree // 2:
            return failed
        u = (values[near] - point) / width
        moments[position] = weights[near] * _tricube(u) @ np.vander(u, degree + 1, increasing=True)

    # The integral is split at the kink of the tricube, and stops at the ends of the support.
    nodes, node_weights = leggauss(64)
    reach = np.clip((grid[[0, -1]] - grid[:, None]) / widths[:, None], -1, 1)[..., None]
    u = (reach * (1 + nodes) / 2).reshape(len(grid), -1)
    measure = (np.abs(reach) * node_weights / 2).reshape(u.shape) * _tricube(u)
    design = u[..., None] ** np.arange(degree + 1)

    def objective(coefficients: Array) -> tuple[Array, Array]:
        # The cap keeps a step that overshoots from overflowing; that step is then halved.
        fitted = measure * np.exp(np.minimum(np.vecdot(design, coefficients[:, None]), 600))
        return np.vecdot(moments, coefficients) - fitted.sum(axis=1), fitted

    coefficients = np.zeros_like(moments)
    coefficients[:, 0] = np.log(moments[:, 0] / measure.sum(axis=1))
    # The likelihood is concave, so Newton's method converges if a step that lowers it is halved. It
    # stops once the predicted gain is rounding error.
    for _ in range(200):
        likelihood, fitted = objective(coefficients)
        weighted = (design * fitted[..., None]).mT
        gradient = moments - weighted.sum(axis=-1)
        step = np.vecdot(np.linalg.pinv(weighted @ design, hermitian=True), gradient[:, None])
        if (np.vecdot(step, gradient) <= 1e-16 * moments[:, 0]).all():
            return np.exp(coefficients[:, 0] + step[:, 0]) / widths
        for _ in range(40):
            worse = objective(coefficients + step)[0] < likelihood - 1e-12 * np.abs(likelihood)
            if not worse.any():
                break
            step[worse] /= 2
        coefficients += step
    return failed
