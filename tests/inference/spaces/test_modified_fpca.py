import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import walks

import pyfcoint as fc
from pyfcoint import simulation
from r_compat.verification.classical import statsmodels_kpss


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_one_series_gives_the_kpss_statistic(trend):
    series, window = walks(size=1)[:, 0], {"kernel": "bartlett", "bandwidth": 6}
    expected = statsmodels_kpss(series, trend, 5)
    assert_allclose(fc.fpca_test(series, trend=trend, **window).statistic, expected, rtol=1e-10)
    pivotal = fc.stationarity_test(series, trend=trend, form="pivotal", **window)
    assert_allclose(pivotal.statistic, expected, rtol=1e-10)
    assert_allclose(fc.stationarity_test(series, trend=trend, **window).pvalue, pivotal.pvalue)
    assert_allclose(fc.score_kpss(series, trend=trend, lags=5).tests[0].statistic, expected)


def test_the_parts_add_up_and_the_projections_are_complementary():
    curves = fc.Curves(walks(), np.linspace(0, 1, 12) ** 2)
    fit = fc.modified_fpca(curves, 2, trend="ct")
    parts = fit.trend_part, fit.stationary_part, fit.deterministic_part
    assert_allclose(sum(part.values for part in parts), curves.values)
    assert_allclose(
        fit.trend_projection @ fit.directions.values.T, fit.directions.values.T, atol=1e-12
    )
    assert_allclose(fit.trend_part.values @ fit.stationary_projection.T, 0, atol=1e-11)


@pytest.mark.parametrize("estimator", ["seo", "harris"])
def test_correlated_shocks_make_the_modification_pay(estimator):
    rng, errors = np.random.default_rng(0), []
    for _ in range(200):
        shocks = rng.standard_normal((300, 3)) @ [[1, 0.9, 0], [0, 0.436, 0], [0, 0, 1]]
        shocks[:, 0] = shocks[:, 0].cumsum()
        series = fc.Curves.from_vectors(shocks)
        fits = fc.fpca(series, 1), fc.modified_fpca(series, 1, estimator=estimator)
        errors.append([fit.directions.values[0, 1] ** 2 for fit in fits])
    ordinary, modified = np.mean(errors, axis=0)
    assert modified < ordinary / 2


def test_harris_is_refused_for_curves():
    with pytest.raises(fc.ArgumentError, match="from_vectors"):
        fc.modified_fpca(walks(), 1, estimator="harris")


def test_the_bootstrap_corrects_the_size_and_keeps_power():
    def rate(n_trends, count, **options):
        draw = simulation.cointegrated_ar(250, n_trends, persistence=(0.5, 0.7), n_samples=count)
        return fc.fpca_test(draw.curves, bandwidth=250 ** (1 / 3), **options).reject().mean()

    resampled = {"calibration": "bootstrap", "n_resamples": 99}
    assert rate(0, 2000) > 0.1
    assert 0.015 < rate(0, 250, **resampled) < 0.09
    assert rate(1, 40, **resampled) > 0.7


def test_the_bootstrap_follows_its_seed():
    def critical(rng):
        return fc.fpca_test(
            walks(), 2, calibration="bootstrap", n_resamples=99, rng=rng
        ).critical_values

    assert critical(1) == critical(np.random.default_rng(1)) != critical(2)


def cosine(u):
    return np.cos(np.pi * u)


@pytest.mark.parametrize(
    ("hypothesis", "true", "false"),
    [
        ("in_attractor", [cosine], [np.exp]),
        ("spans_attractor", [cosine, lambda u: 1], [cosine, np.exp]),
        ("cointegrating", [lambda u: cosine(2 * u), lambda u: cosine(3 * u)], [cosine]),
    ],
)
def test_subspace_hypotheses(hypothesis, true, false):
    batch = fc.CurvesBatch([walks(500, seed=seed) for seed in range(100)])
    test = [
        fc.subspace_test(batch, each, hypothesis=hypothesis, n_trends=2) for each in (true, false)
    ]
    assert test[0].reject().mean() < 0.12
    assert test[1].reject().mean() > 0.6


def test_only_the_span_of_the_directions_matters():
    grid = np.linspace(0, 1, 12)
    forms = [[np.sin, np.exp], np.array([np.sin(grid) + np.exp(grid), 1e-9 * np.exp(grid)])]
    forms.append(fc.Curves(forms[1]))
    results = [fc.subspace_test(walks(), each, hypothesis="spans_attractor") for each in forms]
    assert_allclose([each.statistic for each in results], results[0].statistic)
    with pytest.raises(fc.RankError, match="dependent: number 3"):
        fc.subspace_test(walks(), [np.sin, np.exp, forms[1][0]], hypothesis="cointegrating")


def test_the_weights_of_a_spread_need_a_vector_series():
    yields, weights = fc.load_dataset("us_yields"), np.eye(10)[9] - np.eye(10)[2]
    spread = fc.subspace_test(fc.Curves.from_vectors(yields), weights, hypothesis="cointegrating")
    assert_allclose(spread.statistic, fc.fpca_test(yields.evaluate([0.25, 10]) @ [-1, 1]).statistic)
    assert "from_vectors" in fc.subspace_test(yields, weights, hypothesis="cointegrating").notes[-1]
