"""Procedures built from other tests honour each of their options."""

import formulas
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.vector_ar.var_model import VAR
from support import walks

import pyfcoint as fc

pytestmark = pytest.mark.filterwarnings("ignore::pyfcoint.PyfcointWarning")

YIELDS = fc.load_dataset("us_yields")
RECENT = YIELDS[-150:]


def test_a_bootstrap_pvalue_counts_the_sample_itself():
    options = {"calibration": "bootstrap", "n_resamples": 199}
    extreme = fc.fpca_test(np.arange(200.0) + walks(size=1, n_trends=0)[:, 0], **options)
    assert (extreme.pvalue, extreme.pvalue_bound) == (1 / 200, "<")
    usual = fc.fpca_test(walks(), 2, **options)
    draws = [usual.critical_value(rank / 200) for rank in range(1, 200)]
    assert len(set(draws)) == 199
    assert usual.pvalue == (1 + sum(draw >= usual.statistic for draw in draws)) / 200


def test_a_higher_cap_on_the_roots_widens_the_bootstrap_null():
    options = {"calibration": "bootstrap", "n_resamples": 99}
    low, high = (fc.fpca_test(RECENT, max_root=cap, **options) for cap in (0.2, 0.95))
    assert high.critical_value() > 2 * low.critical_value()


@pytest.mark.parametrize(("trend", "n_trends"), [("c", 0), ("ct", 0), ("c", 2)])
def test_with_white_shocks_the_bootstrap_finds_the_limit(trend, n_trends):
    series = walks(300, 4, n_trends)
    limit = fc.fpca_test(series, n_trends, trend=trend)
    resampled = fc.fpca_test(series, n_trends, trend=trend, calibration="bootstrap")
    assert_allclose(resampled.critical_value(0.2), limit.critical_value(0.2), rtol=0.2)


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_each_criterion_chooses_statsmodels_lag(trend):
    values = YIELDS.values[:, [0, 4, 9]]
    table = VAR(values).select_order(12, trend)
    theirs = table.selected_orders
    criteria = ["aic", "bic", "hqic"]
    ours = [fc.select_var_lags(values, trend=trend, max_lags=12, criterion=c) for c in criteria]
    assert [each.lags for each in ours] == [theirs[name] for name in criteria]
    assert theirs["aic"] != theirs["bic"]
    # The units of the scores add a constant to a criterion.
    assert_allclose(np.diff(ours[0].table["aic"]), np.diff(table.ics["aic"][-12:]), atol=1e-9)


@pytest.mark.parametrize(
    ("deterministic", "free", "restricted"),
    [
        ("none", [], []),
        ("restricted_constant", [], [0]),
        ("constant", [0], []),
        ("restricted_trend", [0], [1]),
        ("trend", [0, 1], []),
    ],
)
def test_johansens_five_cases(deterministic, free, restricted):
    """Johansen (1995, chapter 6) with two lags; `free` and `restricted` are powers of time."""
    x = RECENT.values[:, [0, 4, 9]]
    changes, time = np.diff(x, axis=0), np.arange(148.0)[:, None]
    net = np.eye(148) - formulas.projector(np.hstack([changes[:-1], time**free]))
    sides = net @ changes[1:], net @ np.hstack([x[1:-1], time**restricted])
    correlations = np.linalg.svdvals(np.linalg.qr(sides[0]).Q.T @ np.linalg.qr(sides[1]).Q)
    ratios = -148 * np.log(1 - correlations[1:] ** 2)
    for statistic, expected in [("trace", ratios.sum()), ("max", ratios.max())]:
        result = fc.johansen_test(x, 2, deterministic=deterministic, statistic=statistic)
        assert_allclose(result.statistic, expected)


@pytest.mark.parametrize(
    ("deterministic", "trace", "largest"),
    [("none", 24.2761, 17.7961), ("constant", 29.7961, 21.1314), ("trend", 35.0116, 24.2522)],
)
def test_johansens_critical_values_are_statsmodels(deterministic, trace, largest):
    options = {"n_trends": 3, "deterministic": deterministic}
    ours = [fc.johansen_test(YIELDS, statistic=s, **options) for s in ("trace", "max")]
    assert_allclose([each.critical_value(0.05) for each in ours], [trace, largest], rtol=0.02)


def test_each_of_johansens_columns_follows_its_own_statistic():
    def first_kept(lags, statistic, level):
        options = {"lags": lags, "statistic": statistic, "deterministic": "constant"}
        tests = {n: fc.johansen_test(RECENT, n, n_components=4, **options) for n in range(1, 5)}
        return max([0, *(n for n, test in tests.items() if test.pvalue > level)])

    differ = False
    for level in (0.01, 0.05, 0.2):
        options = {"lags": range(2, 9), "deterministic": "constant", "level": level}
        table = fc.johansen_trends(RECENT, 4, **options).table
        for statistic in ("trace", "max"):
            assert list(table[statistic]) == [first_kept(k, statistic, level) for k in range(2, 9)]
        differ |= (table["trace"] != table["max"]).any()
    assert differ


SEARCHES = {
    "variance_ratio": (fc.variance_ratio_test, {"projection": "covariance", "slack": 1}),
    "ckp": (fc.ckp_test, {"kernel": "bartlett", "bandwidth": 3}),
    "fractional": (fc.fractional_variance_ratio_test, {"d": 0.8, "statistic": "trace"}),
    "fpca": (fc.fpca_test, {"kernel": "bartlett", "bandwidth": 3, "n_components": 2}),
}


@pytest.mark.parametrize("method", SEARCHES)
@pytest.mark.parametrize("level", [0.002, 0.4])
def test_a_selection_is_its_sequence_of_tests(method, level):
    test, options = SEARCHES[method]
    options = {"trend": "ct", **options}
    hypotheses, otherwise = (range(5), 5) if method == "fpca" else (range(5, 0, -1), 0)
    tests = {n: test(RECENT, n, **options) for n in hypotheses}
    expected = next((n for n in hypotheses if tests[n].pvalue > level), otherwise)
    found = fc.select_trends(RECENT, method=method, level=level, max_trends=5, **options)
    assert (found.n_trends, found.at_least) == (expected, expected == 5)
    for row in found.table.itertuples():
        step = tests[row.n_trends]
        assert_allclose([row.pvalue, row.critical_value], [step.pvalue, step.critical_value(level)])


@pytest.mark.parametrize("projection", ["covariance", "partial_sum"])
def test_a_selections_directions_follow_its_projection(projection):
    found = fc.select_trends(YIELDS, projection=projection, max_trends=1)
    leading = fc.fpca(YIELDS, 1, operator=projection)
    assert_allclose(found.directions.values, leading.directions.values)


@pytest.mark.parametrize("method", ["variance_ratio", "ckp", "fractional"])
@pytest.mark.parametrize("level", [0.002, 0.4])
def test_sensitivity_to_the_bound_repeats_the_selection(method, level):
    options = {"method": method, "trend": "ct", "level": level, **SEARCHES[method][1]}
    table = fc.max_trends_sensitivity(RECENT, max_trends=6, **options).table
    expected = [fc.select_trends(RECENT, max_trends=k, **options).n_trends for k in range(1, 7)]
    assert table["n_trends"].tolist() == expected


@pytest.mark.parametrize("method", ["fpca", "ckp"])
@pytest.mark.parametrize("level", [0.002, 0.4])
def test_sensitivity_to_the_bandwidth_repeats_the_selection(method, level):
    options = {"method": method, "trend": "ct", "level": level, "kernel": "bartlett"}
    table = fc.bandwidth_sensitivity(RECENT, [1, 4, 20], **options).table
    expected = [fc.select_trends(RECENT, bandwidth=h, **options).n_trends for h in (1, 4, 20)]
    assert table["n_trends"].tolist() == expected


def test_the_order_of_integration_follows_its_level_and_its_bound():
    temperatures = fc.load_dataset("el_nino")
    pvalue = fc.integration_test(temperatures, 0).pvalue
    assert fc.integration_order(temperatures, level=0.9 * pvalue).order == 0
    assert fc.integration_order(temperatures, level=1.1 * pvalue).order != 0
    assert fc.integration_order(YIELDS, max_order=0).order == (0, np.inf)


def test_fractional_cointegration_hands_each_option_to_its_step():
    search = {"trend": "ct", "level": 0.2, "max_trends": 2, "summation_order": 0.3}
    memory, window = {"trend": "ct", "n_frequencies": 15}, {"max_long_memory": 1, "bandwidth": 2}
    series = walks(size=8)
    fit = fc.fractional_cointegration(series, n_frequencies=15, rng=3, **search, **window)
    d = fc.nonstationary_memory(series, **memory).d
    selection = fc.select_trends(series, method="fractional", d=d, **search)
    assert fit.nonstationary_memory.d == d
    # The two decompose different numbers of directions, so their last bits may differ.
    pd.testing.assert_frame_equal(fit.selection.table, selection.table, rtol=1e-12)
    assert fit.stationary_memory.d == fc.stationary_memory(series, fit.n_trends, rng=3, **memory).d
    assert fit.n_long_memory == 1
    assert tuple(fit.table.loc[0, ["lower", "upper"]]) == fit.nonstationary_memory.conf_int(0.2)


def test_fractional_cointegration_counts_long_memory_at_its_bandwidth():
    """A large alternating component leads at a short bandwidth, and vanishes at a long one."""
    series = np.random.default_rng(0).standard_normal((201, 4)) * [30, 1, 1, 0.3]
    series[:, 0] = np.diff(series[:, 0], prepend=0) / 10
    curves = fc.Curves.from_vectors(series)
    fits = [fc.fractional_cointegration(curves, n_trends=0, bandwidth=h) for h in (1, 20)]
    assert [fit.n_long_memory for fit in fits] == [1, 3]


def test_a_subspace_test_counts_trends_with_its_own_options():
    options = {"trend": "ct", "kernel": "bartlett", "bandwidth": 1}
    result = fc.subspace_test(RECENT, [np.ones(10)], hypothesis="in_attractor", **options)
    expected = fc.select_trends(RECENT, method="fpca", **options).n_trends
    assert result.settings["n_trends"] == expected
    assert expected != fc.select_trends(RECENT, method="fpca", trend="ct").n_trends
