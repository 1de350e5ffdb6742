"""Gaussian likelihoods of a series' cosine transform, for a grid of spectra at once.

The cosine coefficients of a random walk are independent, and those of a stationary series nearly
so. Their variances follow the spectrum.
"""

import numpy as np
from numpy.typing import ArrayLike

from pyfcoint.numerics import Array

# Singular values below this share are regressors that the others, or the mean, already span.
_DEPENDENT = 1e-10


def cosine_transform(x: Array, cosines: Array) -> Array:
    """The coefficients over time with these numbers; number 0 would be the mean."""
    from scipy import fft

    return fft.dct(x, axis=-2, norm="ortho")[..., cosines, :]


def spectral_grid(
    cosines: Array,
    nobs: int,
    roots: ArrayLike,
    second: ArrayLike = 0,
    average: ArrayLike = 0,
    noise: ArrayLike = 0,
    noise_root: ArrayLike = 0,
) -> Array:
    """Spectra (roots * forms, cosines) of an ARMA(2, 1) with unit shocks, plus AR(1) noise.

    Each first root takes each form. The later arguments broadcast to (roots, forms): the second
    root, the weight of the moving average, and the noise's variance of shocks and its root.
    """
    waves = np.exp(1j * np.pi * cosines / nobs)
    poles = np.reshape(roots, (-1, 1)), second, np.negative(average), noise_root
    first, other, inverse, fading = (abs(1 - np.multiply.outer(z, waves)) ** -2 for z in poles)
    added = np.expand_dims(noise, -1) * fading
    # In place, since the grid of a long series is large.
    spectra = first * np.broadcast_arrays(other / inverse, added)[0]
    spectra += added
    return spectra.reshape(-1, len(cosines))


def _span(regressors: Array) -> Array:
    lengths = np.linalg.norm(regressors, axis=0)
    kept = regressors[:, lengths > _DEPENDENT] / lengths[lengths > _DEPENDENT]
    basis, sizes, _ = np.linalg.svd(kept, full_matrices=False)
    return basis[:, sizes > _DEPENDENT]


def restricted_fit(y: Array, regressors: Array, spectra: Array) -> tuple[Array, Array, int]:
    """Log likelihoods (..., G, k) of y (..., n, k) under spectra (G, n), best scales, and their df.

    The scale and the coefficients of the regressors (n, d) are integrated out, which removes the
    downward bias that fitting them gives to a root.
    """
    determinants = np.log(spectra).sum(axis=-1)  # first, so that it is freed before the weights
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
    determinants += 2 * np.log(pivots).sum(axis=-1)
    df = size - n_regressors
    return -(determinants[:, None] + df * np.log(left)) / 2, left / df, df
