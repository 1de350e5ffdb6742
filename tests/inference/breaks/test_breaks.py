from functools import partial

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from support import r_result, require_r, walks

import pyfcoint as fc
from pyfcoint.inference.breaks.scan import likelihood_ratios
from pyfcoint.terms.terms import Terms

BOOTSTRAP = {"calibration": "bootstrap", "n_resamples": 99}
TESTS = {
    "stationarity": fc.stationarity_test,
    "pivotal": partial(fc.stationarity_test, form="pivotal"),
    "order 0": partial(fc.integration_test, order=0, **BOOTSTRAP),
    "order 1": partial(fc.integration_test, order=1),
    "order 2": partial(fc.integration_test, order=2, **BOOTSTRAP),
    "variance ratio": partial(fc.variance_ratio_test, n_trends=2),
    "orders": partial(fc.variance_ratio_test, n_trends=2, orders=(1, 0)),
    "inverse": partial(fc.inverse_variance_ratio_test, n_trends=1),
    "ckp": partial(fc.ckp_test, n_trends=1),
    "fpca": partial(fc.fpca_test, n_trends=1, **BOOTSTRAP),
    "subspace": partial(fc.subspace_test, directions=np.cos, hypothesis="spans_attractor"),
}
TIME = np.arange(200)[:, None]


def years(values):
    return fc.Curves(values, time=range(1801, 1801 + len(values)))


@pytest.mark.parametrize("test", TESTS.values(), ids=TESTS)
def test_the_size_of_a_break_or_an_outlier_does_not_matter(test):
    moved = walks() + (TIME >= 80) * (50 - TIME) * np.arange(12)
    moved[[0, 120, 121]] = 1e4
    options = {"trend": "ct", "breaks": [1881], "outliers": [1801, 1921, 1922]}
    base, result = test(years(walks()), **options), test(years(moved), **options)
    assert_allclose([result.statistic, result.pvalue], [base.statistic, base.pvalue], rtol=1e-6)
    assert (result.breaks, result.nobs) == ((1881,), 200)
    assert result.to_dict()["settings"]["outliers"] == [1801, 1921, 1922]
    assert (
        abs(test(years(moved), **options | {"breaks": 1882}).statistic / base.statistic - 1) > 1e-3
    )


def test_an_outlier_lies_on_the_line_between_its_neighbours():
    filled = walks()
    filled[50] = (filled[49] + filled[51]) / 2
    assert_allclose(fc.fpca(walks(), outliers=50).scores, fc.fpca(filled).scores, atol=1e-9)
    fit = fc.modified_fpca(walks(), 2, breaks=100, outliers=50)
    parts = fit.trend_part, fit.stationary_part, fit.deterministic_part
    assert_allclose(sum(part.values for part in parts), walks(), atol=1e-9)


@pytest.mark.parametrize(("trend", "whole"), [("c", 0.7475), ("ct", 0.2459)])
def test_a_break_in_the_middle_gives_two_quartered_bridges(trend, whole):
    # `whole` is the 95% point of the sum of two such integrals.
    two = fc.fpca_test(walks(), trend=trend, n_components=2).critical_value()
    assert_allclose(two, whole, rtol=0.005)
    assert_allclose(fc.fpca_test(walks(), trend=trend, breaks=100).critical_value(), two / 4)


PATHS = """
set.seed(1); n <- 300; regime <- factor(findInterval(1:n, c(91, 211))); time <- 1:n
residuals <- function(y) qr.resid(qr(model.matrix(~ regime * time)), y)
noise <- function() matrix(rnorm(n * 6000), n); sums <- function(y) apply(y, 2, cumsum)
e <- residuals(noise()); w <- residuals(sums(noise())); v <- sums(w); b <- sums(e)
net <- function(y, x) y - sweep(x, 2, colSums(x * y) / colSums(x^2), "*")
sapply(list(colSums(b^2) / n^2, n^2 * colSums(w^2) / colSums(v^2), n^2 / colSums(w^2),
            colSums(sums(net(e, w))^2) / n^2, colSums(net(b, v)^2) / n^2), quantile, 0.9)
"""


def test_the_null_distributions_are_those_of_paths_in_r(tmp_path):
    require_r()
    x, terms = walks(300), {"trend": "ct", "breaks": [90, 210]}
    results = [
        fc.fpca_test(x, **terms),
        fc.variance_ratio_test(x, 1, **terms),
        fc.variance_ratio_test(x, 1, orders=(1, 0), **terms),
        fc.fpca_test(x, 1, **terms),
        fc.inverse_variance_ratio_test(x, 1, slack=1, **terms),
    ]
    ours = [each.critical_value(0.1) for each in results]
    assert_allclose(ours, r_result(PATHS, tmp_path).data, rtol=0.035)


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_true_nulls_are_rejected_at_their_level(trend):
    noise = np.random.default_rng(0).standard_normal((600, 2000, 1))
    trending, terms = fc.CurvesBatch(noise.cumsum(axis=1)), {"trend": trend, "breaks": [700]}
    for result in (
        fc.stationarity_test(fc.CurvesBatch(noise), **terms),
        fc.integration_test(trending, 1, **terms),
        fc.variance_ratio_test(trending, 1, **terms),
        fc.variance_ratio_test(trending, 1, orders=(1, 0), **terms),
        fc.ckp_test(trending, 1, **terms),
    ):
        assert 0.025 < result.reject().mean() < 0.08, result.title


@pytest.mark.parametrize(("trend", "known"), [("c", ()), ("ct", ()), ("ct", (150,))])
def test_the_scan_is_the_likelihood_ratio_of_two_regressions(trend, known):
    z, rows = walks(size=3), np.arange(1, 200)

    def log_determinant(breaks):
        design = Terms(trend, 200, tuple(sorted(breaks))).design(rows)
        design = np.hstack([design, rows[:, None] == np.array(known, dtype=int), z[:-1]])
        errors = z[1:] - design @ np.linalg.lstsq(design, z[1:])[0]
        return np.linalg.slogdet(errors.T @ errors)[1]

    expected = [199 * (log_determinant(known) - log_determinant([*known, at])) for at in (40, 90)]
    assert_allclose(likelihood_ratios(z, Terms(trend, 200, known), np.array([40, 90])), expected)


def test_the_dates_are_those_of_strucchange(tmp_path):
    require_r("strucchange")
    series = np.random.default_rng(3).standard_normal(200) + 3 * (TIME[:, 0] >= 60)
    series -= 2.5 * (TIME[:, 0] >= 140)
    np.savetxt(tmp_path / "y.txt", series)
    code = 'y <- scan("y.txt"); strucchange::breakpoints(y ~ 1)$breakpoints'
    # Its breakpoint is the last date of a regime, counted from 1.
    assert fc.find_breaks(series).dates == r_result(code, tmp_path).data.tolist()


def test_random_walks_have_no_break():
    found = [fc.find_breaks(walks(80, 4, seed=seed), n_resamples=99).dates for seed in range(40)]
    assert sum(map(bool, found)) <= 5


def test_auto_uses_the_dates_found_and_no_smaller_a_pvalue():
    months = pd.period_range("2000-01", periods=200, freq="M")
    curves = fc.Curves(walks(n_trends=0, seed=1) + 0.4 * (TIME >= 120), time=months)
    estimate = fc.find_breaks(curves)
    ((first, last),) = estimate.intervals
    assert (
        first <= min(estimate.dates[0], months[120]) <= max(estimate.dates[0], months[120]) <= last
    )
    assert first < last
    auto = fc.stationarity_test(curves, breaks="auto")
    at = [fc.stationarity_test(curves, breaks=date) for date in (*estimate.dates, first, last)]
    assert auto.statistic == at[0].statistic
    assert_allclose(auto.pvalue, max(each.pvalue for each in at))
    assert_allclose(auto.critical_value(auto.pvalue), auto.statistic, rtol=1e-6)
    assert fc.stationarity_test(curves).reject() and not auto.reject()
    assert fc.count_trends(curves, breaks="auto").n_trends == 0
    assert "No break was found" in fc.count_trends(walks(), breaks="auto").notes[0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (partial(fc.count_trends, breaks=1700), "outside the sample"),
        (partial(fc.count_trends, outliers=[2500]), "In outliers, 2500"),
        (partial(fc.count_trends, breaks=1803), "too near the start"),
        (partial(fc.count_trends, breaks=1998), "too near the end"),
        (partial(fc.count_trends, breaks=[1903, 1900]), "1900 and 1903 are too close"),
        (partial(fc.count_trends, breaks=[1900, 1900]), "too close"),
        (partial(fc.count_trends, breaks=1900, trend="n"), "has none"),
        (partial(fc.count_trends, outliers=range(1801, 1900)), "too many outliers"),
        (partial(fc.find_breaks, max_breaks=6), "from 1 to 5"),
        (partial(fc.select_trends, method="fractional", breaks=1900), "cannot allow for a break"),
        (partial(fc.johansen_test, n_trends=1, breaks=1900), "cannot allow for a break"),
        (lambda x: fc.find_breaks(x[:10], outliers=1803), "Too few curves to look"),
        (lambda x: fc.fpca_test(fc.CurvesBatch([x, x]), breaks="auto"), "not a batch"),
    ],
)
def test_bad_dates_name_the_cause(call, message):
    with pytest.raises(fc.PyfcointError, match=message):
        call(years(walks()))


def test_a_long_series_is_dated_to_the_day():
    values = walks(3500, 4, 1) + 8 * (np.arange(3500)[:, None] >= 1234) * np.arange(-1.5, 2)
    estimate = fc.find_breaks(values, n_resamples=99, outliers=[7])
    assert estimate.dates == [1234]
    assert estimate.intervals[0][0] <= 1234 <= estimate.intervals[0][1]
