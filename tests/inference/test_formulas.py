"""Each statistic, option by option, against its paper's formula on bundled data."""

import formulas
import numpy as np
import pytest
from formulas import detrended, eigen, long_run, principal, projector
from numpy.testing import assert_allclose
from scipy import linalg, stats

import pyfcoint as fc

YIELDS = fc.load_dataset("us_yields")[-150:]
X, T = formulas.coordinates(YIELDS), 150

pytestmark = pytest.mark.filterwarnings("ignore::pyfcoint.PyfcointWarning")
each_trend = pytest.mark.parametrize("trend", ["n", "c", "ct"])
each_window = pytest.mark.parametrize(
    ("trend", "kernel", "h"),
    [
        ("n", "bartlett", 4),
        ("c", "parzen", 9.5),
        ("ct", "quadratic_spectral", 3),
        ("c", "flat_top", 2.5),
    ],
)


def scores(trend, summed=False):
    x = detrended(X, trend)
    return x @ principal(x.cumsum(axis=0) if summed else x)


@each_trend
@pytest.mark.parametrize("operator", ["covariance", "partial_sum"])
def test_principal_components(trend, operator):
    x = detrended(X, trend)
    series = x.cumsum(axis=0) if operator == "partial_sum" else x
    values, vectors = eigen(series.T @ series / T)
    fit = fc.fpca(YIELDS, 3, trend=trend, operator=operator)
    assert_allclose(fit.eigenvalues, values[:3], rtol=1e-6)
    assert_allclose(fit.table["cumulative"], values[:3].cumsum() / values.sum())
    assert_allclose(np.abs(fit.scores), np.abs(x @ vectors[:, :3]), atol=1e-6)
    assert_allclose(fit.scores, x @ formulas.coordinates(fit.directions).T, atol=1e-9)
    assert_allclose(fit.directions.values.max(axis=1), np.abs(fit.directions.values).max(axis=1))


@each_trend
@pytest.mark.parametrize(("projection", "slack"), [("partial_sum", 0), ("covariance", 3)])
def test_variance_ratio(trend, projection, slack):
    roots = formulas.ratio_roots(scores(trend, projection == "partial_sum")[:, : 2 + slack], 1)
    result = fc.variance_ratio_test(YIELDS, 2, trend=trend, projection=projection, slack=slack)
    assert_allclose(result.statistic, roots[:2].sum(), rtol=1e-6)


@each_trend
@pytest.mark.parametrize(("statistic", "order", "slack"), [("max", 0.3, 1), ("trace", 0.5, 0)])
def test_fractional_variance_ratio(trend, statistic, order, slack):
    roots = formulas.ratio_roots(scores(trend)[:, : 2 + slack], order)[:2]
    options = {"statistic": statistic, "summation_order": order, "slack": slack, "trend": trend}
    result = fc.fractional_variance_ratio_test(YIELDS, 2, d=0.9, **options)
    assert_allclose(result.statistic, roots.max() if statistic == "max" else roots.sum())


@each_trend
def test_whole_orders_give_the_fractional_test_the_variance_ratios_null(trend):
    options = {"d": 1, "summation_order": 1, "statistic": "trace", "trend": trend}
    fractional = fc.fractional_variance_ratio_test(YIELDS, 2, **options)
    whole = fc.variance_ratio_test(YIELDS, 2, trend=trend, projection="covariance")
    assert_allclose(fractional.critical_value(), whole.critical_value(), rtol=0.05)


@each_window
def test_chang_kim_park(trend, kernel, h):
    z = scores(trend)[:, :2]
    expected = linalg.eigvalsh(z.T @ z / T**2, long_run(np.diff(z, axis=0), kernel, h))[0]
    result = fc.ckp_test(YIELDS, 2, trend=trend, kernel=kernel, bandwidth=h)
    assert_allclose(result.statistic, expected)


@pytest.mark.parametrize("kernel", ["bartlett", "parzen", "quadratic_spectral"])
def test_andrews_bandwidth(kernel):
    expected = formulas.andrews(np.diff(scores("c")[:, :2], axis=0), kernel)
    assert_allclose(fc.ckp_test(YIELDS, 2, kernel=kernel).settings["bandwidth"], expected)


@each_window
def test_long_run_covariance(trend, kernel, h):
    z, options = detrended(YIELDS.values, trend), {"trend": trend, "kernel": kernel, "bandwidth": h}
    assert_allclose(fc.long_run_covariance(YIELDS, **options), long_run(z, kernel, h))
    one_sided = fc.long_run_covariance(YIELDS, one_sided=True, **options)
    assert_allclose(one_sided, formulas.one_sided(z, kernel, h))


@each_window
@pytest.mark.parametrize("estimator", ["seo", "harris"])
def test_modified_components(trend, kernel, h, estimator):
    values, directions, _ = formulas.modified(X, 2, trend, kernel, h, estimator)
    options = {"trend": trend, "kernel": kernel, "bandwidth": h, "estimator": estimator}
    fit = fc.modified_fpca(fc.Curves.from_vectors(X), 2, n_components=1, **options)
    assert_allclose(fit.eigenvalues, values[:3])
    assert_allclose(fit.trend_projection, projector(directions[:, :2]), atol=1e-9)
    assert_allclose(fit.trend_part.values, detrended(X, trend) @ fit.trend_projection, atol=1e-9)


@each_window
def test_seos_statistic(trend, kernel, h):
    tested = formulas.modified(X, 1, trend, kernel, h)[2][:, 1:3]
    result = fc.fpca_test(YIELDS, 1, trend=trend, n_components=2, kernel=kernel, bandwidth=h)
    assert_allclose(result.statistic, formulas.kpss(tested, kernel, h))


@each_window
def test_a_selection_by_fpca_gives_the_modified_directions(trend, kernel, h):
    options = {"trend": trend, "kernel": kernel, "bandwidth": h}
    found = fc.select_trends(YIELDS, method="fpca", max_trends=1, level=0.4, **options)
    direction = formulas.modified(X, 1, trend, kernel, h)[1][:, :1]
    ours = formulas.coordinates(found.directions).T
    assert_allclose(projector(ours), projector(direction), atol=1e-9)


@each_window
def test_functional_kpss(trend, kernel, h):
    x, options = detrended(X, trend), {"trend": trend, "kernel": kernel, "bandwidth": h}
    weighted = fc.stationarity_test(YIELDS, **options)
    assert_allclose(weighted.statistic, (x.cumsum(axis=0) ** 2).sum() / T**2)
    leading = x @ eigen(long_run(x, kernel, h))[1][:, :2]
    pivotal = fc.stationarity_test(YIELDS, form="pivotal", n_components=2, **options)
    assert_allclose(pivotal.statistic, formulas.kpss(leading, kernel, h))


@pytest.mark.parametrize(("first_two", "count"), [(0.89, 3), (0.91, 2)])
def test_the_pivotal_form_takes_nine_tenths_of_the_long_run_variance(first_two, count):
    noise = detrended(np.random.default_rng(0).standard_normal((100, 4)), "c")
    shares = [0.6, first_two - 0.6, 0.98 - first_two, 0.02]
    series = fc.Curves.from_vectors(np.linalg.qr(noise).Q * np.sqrt(shares))
    # At this bandwidth the long-run covariance is the covariance.
    result = fc.stationarity_test(series, form="pivotal", bandwidth=1)
    assert result.settings["n_components"] == count


@pytest.mark.parametrize(
    ("trend", "order", "left", "upper_point"),
    [
        ("n", 0, "n", 2.1347),
        ("c", 0, "c", 0.5806),
        ("c", 1, "n", 2.1347),
        ("ct", 0, "ct", 0.1775),
        ("ct", 1, "c", 0.5806),
        ("ct", 2, "n", 2.1347),
    ],
)
def test_integration(trend, order, left, upper_point):
    z = detrended(np.diff(scores(trend, summed=True)[:, :1], order, axis=0), left)
    result = fc.integration_test(YIELDS, order, trend=trend, bandwidth=5)
    assert_allclose(result.statistic, formulas.kpss(z, "bartlett", 5))
    assert_allclose(result.critical_value(0.05)[1], upper_point, atol=1e-4)
    steps = fc.integration_order(YIELDS, trend=trend, start=order, bandwidth=5)
    assert_allclose(steps.table["statistic"][0], result.statistic)


def test_integration_from_the_first_curve():
    x = X[1:] - X[0]
    expected = formulas.kpss(x @ principal(x.cumsum(axis=0))[:, :1], "bartlett", 2)
    options = {"trend": "n", "subtract_first": True}
    assert_allclose(fc.integration_test(YIELDS, 0, **options).statistic, expected)
    assert_allclose(fc.integration_order(YIELDS, **options).tests[0].statistic, expected)


@each_trend
@pytest.mark.parametrize("hypothesis", ["in_attractor", "spans_attractor", "cointegrating"])
def test_subspace_statistics(trend, hypothesis):
    span = np.linalg.qr(np.vander(np.linspace(0, 1, 10), 2)).Q
    x = detrended(X, trend)
    rest = x - x @ projector(span)
    tested = {
        "in_attractor": formulas.modified(rest, 1, trend, "bartlett", 6)[2][:, 1:2],
        "spans_attractor": rest @ principal(rest)[:, :1],
        "cointegrating": x @ span,
    }[hypothesis]
    options = {"trend": trend, "kernel": "bartlett", "bandwidth": 6, "n_trends": 3}
    result = fc.subspace_test(fc.Curves.from_vectors(X), span.T, hypothesis=hypothesis, **options)
    assert_allclose(result.statistic, formulas.kpss(tested, "bartlett", 6))


@each_trend
@pytest.mark.parametrize("source", ["levels", "differences"])
def test_nonstationary_memory(trend, source):
    x = detrended(X, trend)
    score = (x[1:] - x[0]) @ principal(x[1:] - x[0])[:, 0]
    if source == "levels":
        expected = formulas.whittle(score, 18, (0.6, 1.4))
    else:
        expected = 1 + formulas.whittle(np.diff(score), 18, (-0.4, 0.4))
    options = {"trend": trend, "source": source, "n_frequencies": 18}
    estimate = fc.nonstationary_memory(YIELDS, bounds=(0.6, 1.4), **options)
    assert_allclose(estimate.d, expected, atol=1e-4)
    interval = stats.norm.interval(0.8, estimate.d, (4 * 18) ** -0.5)
    assert_allclose(estimate.conf_int(0.2), interval)
    assert fc.nonstationary_memory(YIELDS, bounds=(1.3, 1.4), **options).d == 1.3


@each_trend
def test_stationary_memory(trend):
    pair, options = scores(trend)[:, 2:4], {"trend": trend, "n_frequencies": 18, "bounds": (0, 1)}
    leading = fc.stationary_memory(YIELDS, 2, projection="leading", **options)
    assert_allclose(leading.d, formulas.whittle(pair[:, 0], 18, (0, 1)), atol=1e-4)
    # Many random combinations come close to the most persistent one.
    best = max(formulas.whittle(pair @ [1, w], 18, (0, 1)) for w in np.linspace(-3, 3, 31))
    many = fc.stationary_memory(YIELDS, 2, n_projections=500, **options)
    assert_allclose(many.d, best, atol=0.01)


@pytest.mark.parametrize(
    "estimate",
    [
        lambda **options: fc.nonstationary_memory(YIELDS, projection="random", **options).d,
        lambda **options: fc.stationary_memory(YIELDS, 2, bounds=(0, 1), **options).d,
    ],
)
def test_random_projections_follow_their_seed_and_keep_the_largest(estimate):
    single = [estimate(n_projections=1, rng=seed) for seed in range(5)]
    assert len(set(single)) == 5
    assert estimate(n_projections=300) > np.median(single)


@each_trend
def test_eigenvalue_ratios(trend):
    variances = (scores(trend) ** 2).mean(axis=0)
    found = fc.select_trends(YIELDS, method="eigenvalue_ratio", trend=trend, max_trends=4)
    assert_allclose(found.table["ratio"], variances[:4] / variances[1:5])
    values = eigen(long_run(scores(trend)[:, 2:], "bartlett", 5))[0]
    found = fc.select_long_memory(YIELDS, 2, trend=trend, max_long_memory=3, bandwidth=5)
    assert_allclose(found.table["eigenvalue"], values[:3])
    assert found.n_long_memory == np.argmax(values[:3] / values[1:4]) + 1


@each_trend
def test_the_parts_of_a_fractionally_cointegrated_series(trend):
    x = detrended(X, trend)
    trends = projector(principal(x)[:, :2])
    lasting = projector(eigen(long_run(x - x @ trends, "bartlett", 5))[1][:, :3])
    fit = fc.fractional_cointegration(YIELDS, trend=trend, n_trends=2, n_long_memory=3, bandwidth=5)
    assert_allclose(formulas.coordinates(fit.nonstationary_part), x @ trends, atol=1e-9)
    assert_allclose(formulas.coordinates(fit.long_memory_part), x @ lasting, atol=1e-9)


@each_trend
def test_autocorrelation(trend):
    x = detrended(X, trend)
    table = fc.functional_autocorrelation(YIELDS, 3, trend=trend).table
    expected = [np.linalg.norm(x[:-lag].T @ x[lag:]) / (x**2).sum() for lag in (1, 2, 3)]
    assert_allclose(table["autocorrelation"], expected)


def test_one_series_has_the_usual_bound_on_its_autocorrelation():
    table = fc.functional_autocorrelation(X[:, 0], level=0.2).table
    assert_allclose(table["bound"], stats.norm.isf(0.1) / T**0.5)


@pytest.mark.parametrize(("trend", "point"), [("c", 0.3473), ("ct", 0.1192)])
def test_kpss_on_the_scores(trend, point):
    table = fc.score_kpss(YIELDS, 3, trend=trend, lags=4, level=0.1).table
    expected = [formulas.kpss(z[:, None], "bartlett", 5) for z in scores(trend).T[:3]]
    assert_allclose(table["statistic"], expected)
    assert_allclose(table["critical_value"], point, atol=1e-4)
