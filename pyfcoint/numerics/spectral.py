"""Gaussian likelihoods of a series' cosine transform, for a grid of spectra at once.

The cosine coefficients of a random walk are independent, and those of a stationary series nearly
so. Their variances follow the spectrum.
"""

import numpy as np

from pyfcoint.numerics import Array

# Singular values below this share are regressors that the others, or the mean, already span.
_DEPENDENT = 1e-10


def cosine_transform(x: Array, cosines: Array) -> Array:
    """The coefficients over time with these numbers; number 0 would be the mean."""
    from scipy import fft

    return fft.dct(x, axis=-2, norm="ortho")[..., cosines, :]


def ar_spectrum(root: complex | Array, cosines: Array, nobs: int) -> Array:
    """Of an AR(1) with unit shocks, at the frequencies of these cosines, along a new last axis."""
    return 1 / np.abs(1 - np.multiply.outer(root, np.exp(1j * np.pi * cosines / nobs))) ** 2


def _span(regressors: Array) -> Array:
    lengths = np.linalg.norm(regressors, axis=0)
    kept = regressors[:, lengths > _DEPENDENT] / lengths[lengths > _DEPENDENT]
    basis, sizes, _ = np.linalg.svd(kept, full_matrices=False)
    return basis[:, sizes > _DEPENDENT]


def restricted_log_likelihood(y: Array, regressors: Array, spectra: Array) -> Array:
    """Of each column of y (..., n, k) under each spectrum (G, n); shape (..., G, k).

    The scale and the coefficients of the regressors (n, d) are integrated out, which removes the
    downward bias that fitting them gives to a root.
    """
    return restricted_fit(y, regressors, spectra)[0]


def restricted_fit(y: Array, regressors: Array, spectra: Array) -> tuple[Array, Array, int]:
    """Those log likelihoods, the best multiple of each spectrum, and its degrees of freedom."""
    basis, weights = _span(regressors), 1 / spectra
    size, n_regressors = basis.shape

    def products(columns: Array) -> Array:
        """Of the regressors with the columns, under each spectrum."""
        pairs = basis[:, :, None] * columns[..., None, :]
        sums = weights @ pairs.reshape(*columns.shape[:-1], n_regressors * columns.shape[-1])
        return sums.reshape(*sums.shape[:-1], n_regressors, columns.shape[-1])

    factor = np.linalg.cholesky(products(basis))
    explained, squares = np.linalg.inv(factor) @ products(y), weights @ y**2
    # The floor is the rounding error of the difference, for a column that the regressors span.
    left = np.maximum(squares - (explained**2).sum(axis=-2), 1e-14 * squares + np.finfo(float).tiny)
    pivots = np.diagonal(factor, axis1=-2, axis2=-1)
    determinants = np.log(spectra).sum(axis=-1) + 2 * np.log(pivots).sum(axis=-1)
    df = size - n_regressors
    return -(determinants[:, None] + df * np.log(left)) / 2, left / df, df
