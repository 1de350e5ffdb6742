"""Each option of a design shows in the series that it draws."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import walks

import pyfcoint as fc
from pyfcoint import simulation


def components(draw, count=None):
    """The coefficients of the series on its true directions, the trends first."""
    known = [draw.trend_directions.coordinates(), draw.stationary_directions.coordinates()]
    return draw.curves.coordinates() @ np.linalg.pinv(np.vstack(known)[:count])


def roots(z):
    z = z - z.mean(axis=-2, keepdims=True)
    return (z[..., 1:, :] * z[..., :-1, :]).sum(axis=-2) / (z**2).sum(axis=-2)


def test_variance_shift_moves_variance_from_the_trends_to_the_rest():
    """NSS (4.3)."""
    draws = [simulation.calibrated(walks(size=4), 2, variance_shift=q) for q in (1, 3)]
    plain, shifted = (np.diff(components(draw), axis=0).var(axis=0) for draw in draws)
    assert_allclose(shifted / plain, [1 / 3, 1 / 3, 3, 3])


def test_noise_scales_added_brownian_bridges():
    """NSS (4.4). A bridge has the variance (2 pi k)^-2 on each wave of frequency k."""
    series = walks(size=60)
    plain, noisy = (simulation.calibrated(series, 2, 4000, noise=q).curves for q in (0, 3))
    variance = ((noisy.coordinates() - plain.coordinates()) ** 2).sum(axis=1).mean()
    assert_allclose(variance, 9 * (2 / (2 * np.pi * np.arange(1, 6)) ** 2).sum(), rtol=0.05)


def test_a_calibrated_design_keeps_the_mean_and_the_roots():
    yields = fc.load_dataset("us_yields")
    draw = simulation.calibrated(yields, 0, 40_000)
    assert_allclose(draw.curves.values.mean(axis=0), yields.values.mean(axis=0), atol=0.7)
    assert_allclose(roots(components(draw)), roots(fc.fpca(yields).scores.to_numpy()), atol=0.02)


def test_theta_sets_the_roots_and_permute_their_polynomials():
    draw = simulation.functional_ar(20_000, 1, theta=0.7, permute=False)
    assert_allclose(np.ptp(draw.trend_directions.values), 0, atol=1e-9)
    assert_allclose(roots(components(draw, 4))[1:], [0.7, 0.49, 0.343], atol=0.03)
    permuted = simulation.functional_ar(5, 1, n_samples=20).trend_directions
    assert np.ptp(permuted.values, axis=-1).max() > 1


def test_persistence_and_correlation():
    draw = simulation.cointegrated_ar(20_000, 1, persistence=(0.6, 0.7), correlation=-0.5)
    z, drawn = components(draw), draw.parameters["roots"]
    assert 0.6 <= drawn[1:].min() < drawn[1:].max() <= 0.7
    z = np.column_stack([np.diff(z[:, 0]), z[1:, 1]])
    assert_allclose(roots(z), drawn[:2], atol=0.03)
    assert_allclose(np.corrcoef((z[1:] - drawn[:2] * z[:-1]).T)[0, 1], -0.5, atol=0.03)


@pytest.mark.parametrize("d", [-0.3, 0.3, 0.8])
def test_the_leading_memory_is_d(d):
    leading = components(simulation.integrated(20_000, d))[:, 0]
    assert_allclose(fc.local_whittle(leading, bounds=(-1, 2)).d, d, atol=0.06)


def test_the_arma_bound_and_the_mean():
    def leading(**options):
        draw = simulation.integrated(500, 0, n_samples=60, **options)
        return draw.curves.coordinates() @ draw.stationary_directions.coordinates()[:, :1].mT

    assert roots(leading(arma_bound=0.01)).std() < 0.07
    assert roots(leading(arma_bound=0.8)).std() > 0.35
    assert leading().mean(axis=1).std() < 0.1
    assert leading(mean=True).mean(axis=1).std() > 0.7


def test_each_part_has_its_dimension_and_its_memory():
    memory = {"nonstationary_memory": 0.7, "stationary_memory": 0.2}
    draw = simulation.fractionally_cointegrated(10_000, 2, 1, **memory)
    estimates = fc.local_whittle(components(draw)[:, :4], bounds=(-1, 2)).d
    assert_allclose(estimates, [0.7, 0.7, 0.2, 0], atol=0.07)
