"""Each option for preparing curves, against a closed form or a plain regression."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from support import walks

import pyfcoint as fc

GRID = np.linspace(0, 1, 12)


@pytest.mark.parametrize("derivative", [1, 2])
def test_the_penalty_is_on_the_integrated_squared_derivative(derivative):
    values, basis, design = walks(3), fc.PowerBasis([0, 1, 2]), np.vander(GRID, 3, True)
    roughness = {1: [[0, 0, 0], [0, 1, 1], [0, 1, 4 / 3]], 2: np.diag([0, 0, 4])}[derivative]
    expected = np.linalg.solve(design.T @ design + 0.3 * np.array(roughness), design.T @ values.T)
    options = {"penalty": 0.3, "derivative": derivative}
    assert_allclose(fc.Curves(values).smooth(basis, **options).coefficients, expected.T)
    assert_allclose(fc.smooth_curves(values, basis, **options).coefficients, expected.T)


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_seasonal_dummies(trend):
    values, time = walks(23), np.arange(23)
    dummies = np.eye(4)[time % 4]
    design = np.column_stack([dummies, time - time.mean()]) if trend == "ct" else dummies
    expected = values - dummies @ np.linalg.lstsq(design, values)[0][:4]
    assert_allclose(fc.Curves(values).deseasonalize(4, trend=trend).values, expected)


def test_floors_and_the_weights_of_the_centred_log_ratio():
    logits = fc.Curves([[0, 0.5, 1]]).transform("logit", floor=0.1)
    assert_allclose(logits.values, [[-np.log(9), 0, np.log(9)]], atol=1e-12)
    uneven = fc.Curves(np.exp([[0, 0, 8]]), [0, 3, 4])
    assert_allclose(uneven.transform("clr").values, [[-1, -1, 7]])


@pytest.mark.parametrize("bandwidth", [None, 0.7])
@pytest.mark.parametrize(
    ("kernel", "constant", "height"),
    [
        ("gaussian", (4 / 3) ** 0.2, stats.norm.pdf),
        ("epanechnikov", (40 * np.pi**0.5) ** 0.2, stats.beta(2, 2, -1, 2).pdf),
    ],
)
def test_kernel_densities(kernel, constant, height, bandwidth):
    sample, grid = np.random.default_rng(0).standard_normal(50), np.linspace(-9, 9, 901)
    h = bandwidth or constant * sample.std() * 50**-0.2
    found = fc.estimate_densities([sample], grid, kernel=kernel, bandwidth=bandwidth)
    assert_allclose(found.values[0], height((grid[:, None] - sample) / h).mean(1) / h, atol=1e-4)


def test_weights_repeat_values_and_trim_drops_both_tails():
    def density(sample, **options):
        return fc.estimate_densities(
            [sample], np.linspace(0, 50, 26), bandwidth=2, **options
        ).values

    sample, counts = np.arange(1.0, 41), np.arange(40) % 3 + 1
    assert_allclose(density(sample, weights=[counts]), density(np.repeat(sample, counts)))
    assert_allclose(density(sample, trim=0.11), density(sample[4:-4]))


def test_a_local_constant_likelihood_is_a_nearest_neighbour_kernel_estimate():
    sample, grid = np.random.default_rng(0).uniform(size=200), np.linspace(0, 1, 21)
    found = fc.estimate_densities([sample], grid, method="local_likelihood", span=0.2, degree=0)
    distances = np.abs(grid[6:15, None] - sample)
    widths = np.sort(distances)[:, 39]
    expected = (np.maximum(1 - (distances / widths[:, None]) ** 3, 0) ** 3).sum(axis=1) / widths
    assert_allclose(found.values[0, 6:15] / found.values[0, 6], expected / expected[0])


def test_the_nelson_siegel_loadings_follow_their_decay():
    slope = (1 - np.exp(-1.5)) / 1.5
    loadings = [loading(3.0) for loading in fc.nelson_siegel(0.5)]
    assert_allclose(loadings, [1, slope, slope - np.exp(-1.5)])
