import numpy as np
from numpy.testing import assert_allclose

from pyfcoint.numerics.spectral import ar_spectrum, cosine_transform, restricted_log_likelihood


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
    spectra = ar_spectrum(1, cosines, nobs) + np.array(noises)[:, None]
    transformed = (cosine_transform(each.astype(float), cosines) for each in (y, design))
    ours = restricted_log_likelihood(*transformed, spectra)
    assert_allclose(np.diff(ours, axis=0), np.diff(dense, axis=0))
