"""What all tests have in common."""

import dataclasses
import json
import pickle
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import walks

import pyfcoint as fc

TESTS = {
    "variance_ratio": partial(fc.variance_ratio_test, n_trends=2.0),
    "orders": partial(fc.variance_ratio_test, n_trends=2, orders=(1, 0), projection="long_run"),
    "inverse": partial(fc.inverse_variance_ratio_test, n_trends=1),
    "ckp": partial(fc.ckp_test, n_trends=2),
    "fpca": partial(fc.fpca_test, n_trends=2, n_components=2),
    "bootstrap": partial(fc.fpca_test, n_trends=1, calibration="bootstrap", n_resamples=99),
    "subspace": partial(fc.subspace_test, directions=np.cos, hypothesis="in_attractor", n_trends=2),
    "stationarity": fc.stationarity_test,
    "pivotal": partial(fc.stationarity_test, form="pivotal"),
    "integration": partial(fc.integration_test, order=1),
    "fractional": partial(fc.fractional_variance_ratio_test, n_trends=2),
    "johansen": partial(fc.johansen_test, n_trends=2),
}

every_test = pytest.mark.parametrize("test", TESTS.values(), ids=TESTS)


@every_test
def test_units_and_a_large_mean_do_not_matter(test):
    values = np.round(walks() * 2**16) / 2**16  # so that adding the mean is exact
    base = test(values)
    for changed in (values * 1e-12, values * 1e12, values + 1e9 * np.arange(12)):
        assert_allclose(test(changed).pvalue, base.pvalue, rtol=1e-8)
        if test is not fc.stationarity_test:
            assert_allclose(test(changed).statistic, base.statistic, rtol=1e-9)


@pytest.mark.parametrize("name", sorted(TESTS.keys() - {"johansen"}))
def test_a_linear_trend_does_not_matter_under_ct(name):
    drifting = walks() + np.outer(np.arange(200), np.arange(12))
    statistics = [TESTS[name](values, trend="ct").statistic for values in (walks(), drifting)]
    assert_allclose(*statistics, rtol=1e-8)


@every_test
def test_a_batch_gives_the_statistics_of_its_samples(test):
    samples = np.array([walks(seed=seed) for seed in range(3)])
    batch, singles = test(fc.CurvesBatch(samples)), [test(sample) for sample in samples]
    assert_allclose(batch.statistic, [each.statistic for each in singles], rtol=1e-9)
    if test is not TESTS["bootstrap"]:
        assert_allclose(batch.pvalue, [each.pvalue for each in singles], rtol=1e-6)
    assert "of 3 samples" in batch.summary()


@every_test
def test_the_result_is_frozen_plain_and_repeatable(test):
    values = walks()
    result = test(values)
    assert_array_equal(values, walks())
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False)) == test(values).to_dict()
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()
    assert list(result.critical_values) == [0.10, 0.05, 0.01]
    assert result.null_hypothesis in " ".join(result.summary().split())
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.statistic = 0
    with pytest.raises(TypeError, match="cannot be changed"):
        result.settings["nobs"] = 0
    assert json.dumps(result.settings)


@every_test
def test_each_setting_is_an_attribute_that_dir_shows(test):
    result = test(walks())
    assert all(getattr(result, name) == value for name, value in result.settings.items())
    assert result.settings.keys() <= set(dir(result))
    assert all(hasattr(result, name) for name in dir(result))


@pytest.mark.parametrize(
    "call",
    [
        fc.stationarity_test,
        fc.fpca_test,
        fc.integration_order,
        fc.long_run_covariance,
        partial(fc.ckp_test, n_trends=1),
        partial(fc.integration_test, order=0),
        partial(fc.modified_fpca, n_trends=1),
        partial(fc.select_trends, method="fpca"),
        partial(fc.select_long_memory, n_trends=1),
        partial(fc.fractional_cointegration, n_trends=2),
    ],
)
def test_a_bandwidth_near_the_sample_size_is_refused(call):
    with pytest.raises(fc.ArgumentError, match="below the number of curves, 200"):
        call(walks(), bandwidth=200)
    with pytest.warns(fc.BandwidthWarning, match="large for 200 curves"):
        call(walks(), bandwidth=60)


@every_test
@pytest.mark.parametrize(
    ("values", "message"),
    [
        (np.ones((50, 4)) * 0.1, "constant"),
        (walks(5), "Too few curves"),
        (np.where(walks() > 9, np.nan, 1), "Missing"),
    ],
    ids=["constant", "short", "missing"],
)
def test_bad_data_are_refused(test, values, message):
    with pytest.raises(fc.DataError, match=message):
        test(values)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda x: fc.variance_ratio_test(x, 0), "at least 1"),
        (lambda x: fc.variance_ratio_test(x, 1.5), "whole number"),
        (lambda x: fc.variance_ratio_test(x, True), "whole number"),
        (lambda x: fc.variance_ratio_test(x, 1, trend="t"), '"n", "c", "ct"'),
        (lambda x: fc.variance_ratio_test(x[:, [0, 1] * 4], 1), "rank 2.*slack"),
        (lambda x: fc.variance_ratio_test(x, 1, orders=(1, 2)), r"orders must be \(2, 1\)"),
        (lambda x: fc.inverse_variance_ratio_test(x, slack=0), "slack"),
        (lambda x: fc.fpca_test(x, 12), "13 independent directions"),
        (lambda x: fc.fpca_test(x, bandwidth=-1), "bandwidth"),
        (lambda x: fc.fractional_variance_ratio_test(x, 1, d=1.5), "below 1.5"),
        (lambda x: fc.fpca_test(x, n_resamples=-5), "n_resamples"),
        (lambda x: fc.fpca_test(x, max_root=2), "max_root"),
        (lambda x: fc.fpca_test(x, rng="seed"), "rng"),
        (lambda x: fc.nonstationary_memory(x, n_projections=0), "n_projections"),
        (lambda x: fc.stationary_memory(x, 2, projection="leading", rng=-1), "rng"),
        (lambda x: fc.fractional_cointegration(x, n_trends=2, max_trends=0), "max_trends"),
        (lambda x: fc.fractional_cointegration(x, n_trends=2, summation_order=0), "summation"),
        (lambda x: fc.fractional_variance_ratio_test(x, 1, d=1, n_frequencies=1), "frequencies"),
        (lambda x: fc.plot_eigenvalues(fc.fpca(x), trend="t"), "trend"),
        (lambda x: fc.select_trends(x, level=5), "0.05 for 5%"),
        (lambda x: fc.select_trends(x, kernel="parzen"), "no option 'kernel'"),
        (lambda x: fc.select_trends("file.csv"), "read_curves"),
    ],
)
def test_bad_arguments_name_the_remedy(call, message):
    with pytest.raises(fc.PyfcointError, match=message):
        call(walks())


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_pvalues_are_uniform_under_the_null(trend):
    values = np.random.default_rng(0).standard_normal((1000, 400, 4))
    noise = fc.CurvesBatch(values)
    values[..., :2] = 3 * values[..., :2].cumsum(axis=1)
    trending = fc.CurvesBatch(values)
    results = [
        fc.variance_ratio_test(trending, 2, trend=trend, slack=0),
        fc.ckp_test(trending, 2, trend=trend),
        fc.fpca_test(trending, 2, trend=trend, n_components=2, bandwidth=2),
        fc.fractional_variance_ratio_test(trending, 2, trend=trend, d=1, slack=0),
        fc.stationarity_test(noise, trend=trend, bandwidth=2),
        fc.stationarity_test(noise, trend=trend, bandwidth=2, form="pivotal"),
    ]
    for result in results:
        assert 0.025 < result.reject().mean() < 0.075, result.title
        assert 0.44 < result.reject(0.5).mean() < 0.56, result.title
