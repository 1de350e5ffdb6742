import numpy as np
import pandas as pd
import pytest
from arch.covariance import kernel as arch
from numpy.testing import assert_allclose
from scipy import signal
from scipy.special import binom
from support import walks

import pyfcoint as fc
from pyfcoint.numerics.autoregression import autoregress
from pyfcoint.numerics.long_run import andrews_bandwidth


@pytest.mark.parametrize("order", [-2, -1.3, -0.4, 0, 0.5, 1, 2.25])
def test_a_fractional_sum_is_the_binomial_convolution(order):
    series, lags = walks(150, 1)[:, 0], np.arange(150)
    weights = (-1.0) ** lags * binom(-order, lags) if order != 1 else np.ones(150)
    expected = np.convolve(series, weights)[:150]
    assert_allclose(fc.fractional_sum(series, order), expected, atol=1e-11 * abs(expected).max())


def test_a_difference_undoes_a_sum_and_keeps_the_container():
    frame = pd.DataFrame(walks(50, 2), range(1950, 2000), ["a", "b"])
    pd.testing.assert_frame_equal(
        fc.fractional_difference(fc.fractional_sum(frame, 0.7), 0.7), frame
    )


@pytest.mark.parametrize(
    ("kernel", "theirs", "shift"),
    [
        ("bartlett", arch.Bartlett, 1),
        ("parzen", arch.Parzen, 1),
        ("quadratic_spectral", arch.QuadraticSpectral, 0),
    ],
)
def test_long_run_covariances_equal_those_of_arch(kernel, theirs, shift):
    values = walks(300, 3)
    expected = theirs(values, bandwidth=7 - shift).cov
    assert_allclose(fc.long_run_covariance(values, kernel=kernel, bandwidth=7), expected.long_run)
    one_sided = fc.long_run_covariance(values, kernel=kernel, bandwidth=7, one_sided=True)
    assert_allclose(one_sided, expected.one_sided.T)


def test_the_flat_top_kernel_by_hand():
    z = walks(40, 1)[:, 0]
    autocovariances = np.correlate(z, z, "full")[39:43] / 40
    ours = fc.long_run_covariance(z, trend="n", kernel="flat_top", bandwidth=4)
    assert_allclose(ours, autocovariances @ [1, 2, 2, 1])


def test_andrews_bandwidth_for_a_known_root():
    z = 0.5 ** np.arange(200.0)[:, None]
    assert_allclose(andrews_bandwidth(z, "bartlett"), 1.1447 * (200 * 16 / 9) ** (1 / 3))
    assert_allclose(andrews_bandwidth(z, "parzen"), 2.6614 * (200 * 16) ** (1 / 5))


def test_a_long_recursion_in_blocks_is_scipys():
    rng = np.random.default_rng(0)
    shocks, roots = rng.normal(size=(2, 2501, 3)), np.array([[1, -0.9, 0], [0.5, 0.999, -1]])
    found = autoregress(shocks, roots)
    for series, column in np.ndindex(2, 3):
        expected = signal.lfilter([1], [1, -roots[series, column]], shocks[series, :, column])
        np.testing.assert_allclose(found[series, :, column], expected, atol=1e-10)
