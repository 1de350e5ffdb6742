import numpy as np
from numpy.testing import assert_allclose
from scipy.signal import freqz

from pyfcoint.numerics.spectral import cosine_transform, restricted_fit, spectral_grid


def test_the_grid_has_the_gains_of_scipys_filters():
    cosines, roots, forms = np.arange(1, 30), (1, 0.5), [(0.3, 0.4, 0, 0), (-0.2, 0, 3, 0.6)]

    def gain(average, *poles):
        return abs(freqz([1, average], np.poly(poles), np.pi * cosines / 30)[1]) ** 2

    expected = [gain(b, a, second) + v * gain(0, r) for a in roots for second, b, v, r in forms]
    assert_allclose(spectral_grid(cosines, 30, roots, *np.transpose(forms)), expected)


def test_for_a_noisy_walk_the_likelihood_is_that_of_dense_gls():
    """The cosines diagonalise a walk plus noise exactly, once the mean is out."""
    nobs, rng, noises = 40, np.random.default_rng(0), (0, 1, 9)
    y, time = rng.standard_normal((nobs, 2)).cumsum(axis=0), np.arange(1, nobs + 1)
    design, dense = np.column_stack([time**0, time, time > 15]), []
    for noise in noises:
        precision = np.linalg.inv(np.minimum.outer(time, time) + noise * np.eye(nobs))
        gram = design.T @ precision @ design
        left = y - design @ np.linalg.solve(gram, design.T @ precision @ y)
        determinants = np.linalg.slogdet(precision)[1] - np.linalg.slogdet(gram)[1]
        dense.append((determinants - (nobs - 3) * np.log(np.diag(left.T @ precision @ left))) / 2)
    cosines = time[:-1]
    spectra = spectral_grid(cosines, nobs, 1, noise=noises)
    transformed = (cosine_transform(each.astype(float), cosines) for each in (y, design))
    ours = restricted_fit(*transformed, spectra)[0]
    assert_allclose(np.diff(ours, axis=0), np.diff(dense, axis=0))
