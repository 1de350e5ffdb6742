"""The papers' formulas as plain loops, sharing no code with the package."""

import numpy as np
from scipy import linalg, special

KERNELS = {
    "bartlett": lambda u: max(1 - u, 0),
    "parzen": lambda u: 1 - 6 * u**2 + 6 * u**3 if u <= 0.5 else 2 * max(1 - u, 0) ** 3,
    "quadratic_spectral": lambda u: (
        25 / (12 * np.pi**2 * u**2) * (np.sinc(1.2 * u) - np.cos(1.2 * np.pi * u)) if u else 1
    ),
    "flat_top": lambda u: min(max(2 - 2 * u, 0), 1),
}


def coordinates(curves):
    """Values times the square roots of the trapezoid weights."""
    weights = np.trapezoid(np.eye(len(curves.grid)), curves.grid)
    return curves.values * np.sqrt(weights)


def detrended(x, trend):
    terms = np.vander(np.arange(len(x)), {"n": 0, "c": 1, "ct": 2}[trend])
    return x - terms @ np.linalg.pinv(terms) @ x


def eigen(matrix):
    """Eigenvalues and eigenvectors, the largest first."""
    values, vectors = np.linalg.eigh(matrix)
    return values[::-1], vectors[:, ::-1]


def principal(x):
    return np.linalg.svd(x, full_matrices=False).Vh.T


def one_sided(z, kernel, h):
    """Rows are the earlier date."""
    n = len(z)
    return sum(KERNELS[kernel](j / h) * z[: n - j].T @ z[j:] for j in range(n)) / n


def long_run(z, kernel, h):
    gamma = one_sided(z, kernel, h)
    return gamma + gamma.T - z.T @ z / len(z)


def andrews(z, kernel):
    """Andrews (1991), (6.2) and (6.4)."""
    root = (z[1:] * z[:-1]).sum(axis=0) / (z[:-1] ** 2).sum(axis=0)
    fourth = ((z[1:] - root * z[:-1]) ** 2).mean(axis=0) ** 2
    total = (fourth / (1 - root) ** 4).sum()
    if kernel == "bartlett":
        alpha = (4 * root**2 * fourth / (1 - root) ** 6 / (1 + root) ** 2).sum() / total
        return 1.1447 * (alpha * len(z)) ** (1 / 3)
    alpha = (4 * root**2 * fourth / (1 - root) ** 8).sum() / total
    return {"parzen": 2.6614, "quadratic_spectral": 1.3221}[kernel] * (alpha * len(z)) ** (1 / 5)


def kpss(z, kernel, h):
    sums = z.cumsum(axis=0)
    return np.trace(np.linalg.solve(long_run(z, kernel, h), sums.T @ sums)) / len(z) ** 2


def modified(x, n_trends, trend, kernel, h, estimator="seo"):
    """The eigenvalues, directions and scores of Seo (3.10), or of Harris (1997, section 3)."""
    x = detrended(x, trend)
    axes = principal(x)
    scores, first, rest = x @ axes, slice(n_trends), slice(n_trends, None)
    z = np.hstack([np.diff(scores[:, first], axis=0), scores[1:, rest]])
    gamma, omega = one_sided(z, kernel, h), long_run(z, kernel, h)
    slopes = np.linalg.solve(omega[first, first], omega[first, rest])
    series, upsilon = scores[1:].copy(), np.zeros_like(gamma)
    series[:, rest] -= z[:, first] @ slopes
    if estimator == "harris":
        series[:, first] -= z @ np.linalg.solve(z.T @ z / len(z), gamma[first].T)
    else:
        upsilon[first, rest] = gamma[first, rest] - gamma[first, first] @ slopes
    series = detrended(series, trend)
    values, vectors = eigen(series.T @ series / len(z) - upsilon - upsilon.T)
    return values, axes @ vectors, series @ vectors


def fractional_sum(z, order):
    lags = np.arange(len(z))
    return np.tril(linalg.toeplitz(special.binom(lags + order - 1, lags))) @ z


def ratio_roots(z, order):
    """NSS (3.9) and FC (4.7), scaled, the smallest first."""
    sums = fractional_sum(z, order)
    return len(z) ** (2 * order) * linalg.eigvalsh(z.T @ z, sums.T @ sums)


def whittle(series, m, bounds):
    """FC (B.1), minimised over a grid of step 1e-4."""
    frequencies = 2 * np.pi * np.arange(1, m + 1) / len(series)
    power = np.abs(np.fft.fft(series)[1 : m + 1]) ** 2
    d = np.arange(bounds[0], bounds[1] + 5e-5, 1e-4)
    fit = np.log((frequencies ** (2 * d[:, None]) * power).mean(axis=1))
    return d[np.argmin(fit - 2 * d * np.log(frequencies).mean())]


def projector(columns):
    return columns @ np.linalg.pinv(columns)
