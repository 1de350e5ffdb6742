"""The bases of the default model: their priors, and that they belong to the curve, not its grid."""

from types import SimpleNamespace

import numpy as np
import pytest
from scipy import signal
from support import walks

import pyfcoint as fc
from pyfcoint.forecasting.scores.model import fit_model
from pyfcoint.forecasting.scores.score_bases import default_bases
from pyfcoint.inference.preparation import prepare


@pytest.mark.parametrize(
    ("lower", "estimate", "upper", "prior"),
    [
        (1, 2, 4, [1, 0.75, 0.5, 0.5, 0, 0]),
        (0, 1, None, [0.75, 0.5, 0.5, 0.5, 0.5, 0.5]),
        (0, 0, None, [0.5, 0, 0, 0, 0, 0]),
        (0, 0, 0, [0] * 6),
    ],
)
def test_the_prior_of_a_trend_follows_the_range_of_the_count(lower, estimate, upper, prior):
    count = SimpleNamespace(lower=lower, n_trends=estimate, upper=upper)
    counted, shapes = default_bases(prepare(walks(60, 6), "c"), count)
    assert counted.trend_prior.tolist() == prior
    np.testing.assert_allclose(shapes.trend_prior / (1 - shapes.trend_prior), sum(prior))


def test_shapes_are_the_cosines_in_order_on_any_grid():
    grid = np.linspace(0, 1, 200) ** 2
    cosines = np.cos(np.pi * np.arange(4)[:, None] * grid)
    scores = np.random.default_rng(0).normal(size=(80, 4))
    sample = prepare(fc.Curves(scores @ cosines, grid), "c")
    shapes = default_bases(sample, SimpleNamespace(lower=0, n_trends=0, upper=0))[1]
    correlations = np.corrcoef((sample.scores() @ shapes.mixing).T, scores.T)[:4, 4:]
    np.testing.assert_allclose(np.abs(np.diag(correlations)), 1, atol=1e-4)


def band(curves, points):
    lower, upper = fc.forecast(curves, 12).conf_int(0.2)
    return upper.evaluate(points) - lower.evaluate(points)


def test_the_band_of_yields_is_the_same_on_a_fine_even_grid():
    yields, grid = fc.load_dataset("us_yields"), np.arange(1, 121) / 12
    fine = fc.Curves(yields.evaluate(grid), grid)
    np.testing.assert_allclose(band(fine, yields.grid), band(yields, yields.grid), rtol=0.02)


@pytest.mark.parametrize(("size", "decimals"), [(321, 15), (11, 3), (81, 3)])
def test_neither_a_fixed_end_nor_rounding_brings_the_grid_into_the_band(size, decimals):
    shocks = np.random.default_rng(0).normal(size=(100, 3))
    scores = signal.lfilter([1], [1, -0.5], shocks, axis=0) / [1, 2, 3]
    scores[:, 0] = shocks[:, 0].cumsum()
    count = fc.count_trends(scores)

    def scale(size, decimals):
        values = scores @ np.sin(np.pi * np.outer([1, 2, 3], np.linspace(0, 1, size)))
        sample = prepare(values.round(decimals) if decimals < 15 else values, "c")
        return fit_model(sample, 10, count).predictive.scale()[:, size // 2]

    np.testing.assert_allclose(scale(size, decimals), scale(41, 15), rtol=0.015)
