import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from support import r_result, require_r

import pyfcoint as fc

RNG = np.random.default_rng(0)
SAMPLE, WEIGHTS = RNG.beta(2, 3, 400), RNG.integers(1, 5, 400)
GRID = np.linspace(0, 1, 41)


def test_far_from_the_ends_the_kernel_estimate_is_scipys():
    grid = np.linspace(-3, 4, 1401)
    theirs = stats.gaussian_kde(SAMPLE, 0.3, WEIGHTS)
    bandwidth = float(np.sqrt(theirs.covariance.item()))
    ours = fc.estimate_densities([SAMPLE], grid, weights=[WEIGHTS], bandwidth=bandwidth)
    assert_allclose(ours.values[0], theirs(grid), atol=1e-10)


def test_reflection_leaves_a_uniform_density_flat():
    even = (np.arange(1000) + 0.5) / 1000
    assert_allclose(fc.estimate_densities([even], GRID, kernel="epanechnikov").values, 1, atol=1e-4)


@pytest.mark.parametrize("degree", [0, 1, 2])
def test_the_local_likelihood_is_that_of_locfit(degree, tmp_path):
    require_r("locfit")
    np.savetxt(tmp_path / "sample.txt", np.column_stack([SAMPLE, WEIGHTS]))
    fit = (
        'd <- read.table("sample.txt"); library(locfit);'
        f"fit <- locfit.raw(lp(d$V1, nn = 0.4, deg = {degree}), weights = d$V2, xlim = c(0, 1),"
        'ev = seq(0, 1, length.out = 41), itype = "mult", mint = 2000, maxit = 100);'
        "predict(fit)"
    )
    theirs = r_result(fit, tmp_path).data
    ours = fc.estimate_densities(
        [SAMPLE], GRID, weights=[WEIGHTS], method="local_likelihood", degree=degree
    )
    assert_allclose(ours.values[0], theirs / np.trapezoid(theirs, GRID), rtol=1e-5)


def test_trimming_sets_the_support_and_is_counted():
    densities = fc.estimate_densities({2001: np.arange(100.0), 2002: np.arange(100.0)}, trim=0.035)
    assert densities.grid[[0, -1]].tolist() == [3, 96]
    assert densities.time.tolist() == [2001, 2002]
    assert "12 values were trimmed" in densities.notes[0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"weights": [-WEIGHTS]}, "zero or positive"),
        ({"weights": [WEIGHTS, WEIGHTS]}, "same dates"),
        ({"grid": [0.4, 0.6]}, "beyond the grid"),
    ],
)
def test_bad_samples_are_refused(options, message):
    with pytest.raises(fc.DataError, match=message):
        fc.estimate_densities([SAMPLE], **options)
