from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.signal import detrend, lfilter
from statsmodels.stats.stattools import durbin_watson
from support import real_file

import pyfcoint as fc
from pyfcoint.inference.relations.durbin_watson import quiet_scores
from pyfcoint.inference.relations.waves import SlowWaves
from pyfcoint.null.tables import shared_trends_null
from pyfcoint.terms.terms import Terms
from studies.pair_designs import curves, smooth_pair

ONE_EACH = {"n_trends_y": 1, "n_trends_x": 1}


def pair(n_shared, n_own, nobs=300, seed=0):
    return curves(nobs, np.random.default_rng(seed), n_shared, n_own, root=0.3)[:2]


@pytest.mark.parametrize(
    ("n_shared", "n_own", "words"),
    [
        (0, 2, "none is found to be shared"),
        (1, 1, "they share 1. That leaves 1 of y's and 1 of x's"),
        (2, 0, "they share 2."),
    ],
)
def test_it_says_how_many_trends_are_shared(n_shared, n_own, words):
    test = fc.cointegration_test(*pair(n_shared, n_own))
    assert (test.n_trends_y, test.n_trends_x, test.n_shared) == (2, 2, n_shared)
    assert words in test.conclusion
    assert test.to_dict()["n_shared"] == n_shared


def test_without_a_trend_the_question_does_not_arise():
    y, x = pair(0, 0)
    for test in (fc.cointegration_test(y, x), fc.cointegration_test(x, x, n_trends_x=0)):
        assert "does not arise" in test.conclusion
        assert (test.statistic, test.n_shared, test.reject(0.1)) == (0, 0, False)


def test_neither_units_nor_order_matter():
    y, x = pair(1, 1)
    statistic = fc.cointegration_test(y, x).statistic
    scaled = 1e6 * y * np.geomspace(1, 100, y.shape[1]) + 5, -1e-4 * x
    assert_allclose(fc.cointegration_test(*scaled).statistic, statistic, rtol=1e-7)
    assert_allclose(fc.cointegration_test(x, y).statistic, statistic, rtol=1e-7)


def unrelated(kind, rng, nobs=120):
    steps, time = rng.standard_normal((nobs, 2)), np.arange(nobs)[:, None]
    steps[:, 0] += steps[:, 1]
    if kind == "volatility":
        steps *= np.where(time < 30, 5, 1)
    walks = steps.cumsum(axis=0) + (kind == "drift") * time + (kind == "break") * 30 * (time >= 50)
    return (steps if kind == "overcount" else walks)[:, 0], walks[:, 1]


@pytest.mark.parametrize("kind", ["plain", "volatility", "drift", "overcount"])
def test_unrelated_series_are_rejected_at_the_level(kind):
    rng = np.random.default_rng(1)
    tests = [fc.cointegration_test(*unrelated(kind, rng), **ONE_EACH) for _ in range(150)]
    # White noise that is counted as a trend has the chi-square of one regressor, and rejects less.
    assert (kind != "overcount") * 0.11 < np.mean([test.reject(0.2) for test in tests]) < 0.29


def test_a_second_shared_trend_is_imagined_at_the_level():
    rng, found = np.random.default_rng(0), []
    for _ in range(100):
        walks, noise = rng.standard_normal((120, 3)).cumsum(axis=0), rng.standard_normal(120)
        y, x = walks[:, :2] + np.outer(noise, [0.3, 0]), walks[:, [0, 2]]
        test = fc.cointegration_test(y, x, n_trends_y=2, n_trends_x=2)
        found.append("they share 2" in test.conclusion_at(0.5))
    assert 0.35 < np.mean(found) < 0.65


def test_the_sequence_stops_at_the_first_null_that_stands():
    both = fc.cointegration_test(*pair(2, 0))
    assert (both.n_shared, replace(both, statistic=0.0).n_shared) == (2, 0)


def test_breaks_use_up_waves_in_the_null_too():
    y, x = np.random.default_rng(0).standard_normal((2, 80)).cumsum(axis=1)
    plain, broken = (
        fc.cointegration_test(y, x, trend="ct", breaks=breaks, **ONE_EACH)
        for breaks in (None, [20, 40, 60])
    )
    assert plain.settings["n_waves"] == broken.settings["n_waves"]
    assert broken.critical_value(0.01) < 0.9 * plain.critical_value(0.01)


def test_a_drift_is_imagined_in_a_tenth_of_plain_walks():
    rng = np.random.default_rng(0)
    tests = [fc.cointegration_test(*unrelated("plain", rng), **ONE_EACH) for _ in range(300)]
    assert 0.05 < np.mean(["drift" in " ".join(test.notes) for test in tests]) < 0.15


def test_a_common_break_is_no_shared_trend_once_it_is_allowed_for():
    y, x = unrelated("break", np.random.default_rng(2))
    step = np.arange(120) >= 50
    test = fc.cointegration_test(y, x, breaks=50, **ONE_EACH)
    moved = fc.cointegration_test(y + 7 * step, x - 30 * step, breaks=50, **ONE_EACH)
    assert_allclose(moved.statistic, test.statistic, rtol=1e-6)
    assert not test.reject()


def test_a_break_in_the_relation_is_found_in_any_units():
    rng = np.random.default_rng(3)
    x = rng.standard_normal(150).cumsum()
    y = x + 0.5 * rng.standard_normal(150) + 25 * (np.arange(150) >= 90)
    assert not fc.cointegration_test(y, x, **ONE_EACH).reject()
    found = fc.cointegration_test(y, 1e5 * x, breaks="auto", **ONE_EACH)
    assert (found.breaks, found.n_shared) == ((90,), 1)


def test_an_outlier_is_left_out():
    y, x = pair(1, 0)
    spoilt = y + 100 * (np.arange(300) == 70)[:, None]
    tests = [fc.cointegration_test(each, x, outliers=70) for each in (y, spoilt)]
    assert_allclose(tests[0].statistic, tests[1].statistic)


def test_an_exact_relation_is_cointegration():
    x = pair(0, 0)[1]
    assert fc.cointegration_test(2 * x, x).n_shared == 2
    drifting = x + np.arange(300)[:, None]
    assert fc.cointegration_test(drifting, x, n_trends_y=3, n_trends_x=2).n_shared == 2


def test_a_relation_that_is_exact_but_for_a_drift_is_found_as_under_linear_trends():
    x = np.random.default_rng(0).standard_normal(120).cumsum()
    found, told = (
        fc.cointegration_test(2 * x + 3 * np.arange(120), x, trend=trend, **ONE_EACH)
        for trend in ("c", "ct")
    )
    assert found.n_shared == 1
    # An exact relation has moments of condition 1e12, which leaves about four digits.
    assert_allclose(found.statistic, told.statistic, rtol=1e-3)


def test_dates_are_handled_as_in_join():
    months = pd.period_range("1990-01", periods=300, freq="M")
    y, x = (fc.Curves(each, time=months) for each in pair(1, 0))
    with pytest.raises(fc.DataError, match='dates="common"'):
        fc.cointegration_test(y[10:], x)
    test = fc.cointegration_test(y[10:], x, dates="common")
    assert test.statistic == fc.cointegration_test(y[10:], x[10:]).statistic
    assert "Dropped 10 dates of x" in test.notes[-1]


def test_bad_input_names_the_series():
    y, x = pair(1, 0)
    with pytest.raises(fc.DataError, match=r"In the part x.*constant"):
        fc.cointegration_test(y, np.ones(300))
    with pytest.raises(fc.DataError, match="straight line"):
        fc.cointegration_test(y, np.arange(300))
    with pytest.raises(fc.ArgumentError, match="x has rank 1"):
        fc.cointegration_test(y, x[:, 0], n_trends_x=2)
    with pytest.raises(fc.DataError, match="at least 24"):
        fc.cointegration_test(y[:20], x[:20])
    with pytest.raises(fc.DataError, match="too few for 24 trends"):
        fc.cointegration_test(y[:26], x[:26], n_trends_y=12, n_trends_x=12)


def test_us_yields_share_a_trend_with_the_federal_funds_rate_and_not_with_unemployment():
    yields = fc.read_curves(real_file("yields/US.csv"))
    macro = pd.read_csv(real_file("yields/us_macro.csv"), index_col=0, parse_dates=True)
    assert fc.cointegration_test(yields, macro["fedfunds"]).n_shared == 1
    assert fc.cointegration_test(yields, macro["unrate"]).n_shared == 0


def test_unrelated_walks_beneath_noise_are_not_cointegrated():
    steps, noise = np.random.default_rng(0).standard_normal((2, 60, 2, 200))
    rejected = [fc.cointegration_test(*pair).reject() for pair in steps.cumsum(-1) + 3 * noise]
    assert np.mean(rejected) < 0.15  # with 40 waves whatever the noise, about a quarter


def with_momentum(rng, nobs=200):
    """Two unrelated walks without noise, whose shocks are correlated."""
    shocks = rng.standard_normal((nobs, 2)) @ [[1, 0.7], [0, 0.7]]
    return lfilter([1], [1, -0.3], shocks, axis=0).cumsum(axis=0).T


def test_without_noise_the_statistic_is_that_of_the_best_durbin_watson_ratio():
    rng = np.random.default_rng(0)
    x = with_momentum(rng)[0]
    y = x + 0.2 * lfilter([1], [1, -0.3], rng.standard_normal(200))
    test, (y, x) = fc.cointegration_test(y, x, trend="ct", **ONE_EACH), detrend([y, x])
    best = max(durbin_watson(y - slope * x) for slope in np.linspace(0.9, 1.1, 2001))
    joint, own = -199 * np.log(1 - np.array([best, max(map(durbin_watson, (y, x)))]) / 4)
    assert_allclose(test.statistic, joint - own, rtol=1e-4)
    assert (test.calibration, test.pvalue, test.pvalue_bound) == ("bootstrap", 0.001, "<")


def test_the_bootstrap_depends_on_neither_units_nor_order():
    y, x = with_momentum(np.random.default_rng(1))
    one, other = (fc.cointegration_test(*each, **ONE_EACH) for each in [(y, x), (5 - 1e4 * x, y)])
    assert one.calibration == "bootstrap"
    assert one.pvalue == other.pvalue
    assert_allclose(one.statistic, other.statistic)


def test_the_bootstrap_follows_the_volatility():
    steps = np.diff(with_momentum(np.random.default_rng(1), 400))
    steady, falling = (
        fc.cointegration_test(*(steps * sizes).cumsum(axis=1), **ONE_EACH)
        for sizes in (1, np.where(np.arange(399) < 40, 8, 1))
    )
    assert steady.calibration == falling.calibration == "bootstrap"
    # Walks that soon stand still look as if they returned.
    assert falling.critical_value(0.05) > 1.5 * steady.critical_value(0.05)


@pytest.mark.filterwarnings("ignore:.*season")
@pytest.mark.parametrize("noise", ["white", "season"])
def test_noise_keeps_the_test_to_the_slow_waves(noise):
    rng = np.random.default_rng(1)
    y, x = with_momentum(rng)
    y += (
        2 * rng.standard_normal(200)
        if noise == "white"
        else 8 * np.sin(np.arange(200) * np.pi / 3.5)
    )
    for each in [(y, x), (x, y)]:
        assert "calibration" not in fc.cointegration_test(*each, **ONE_EACH).settings


def test_a_later_score_with_mild_noise_is_left_out_alone():
    rng = np.random.default_rng(0)
    y, x = with_momentum(rng, 2000)
    steps, noise = rng.standard_normal((2, 2000))
    waves = SlowWaves.of(np.column_stack([y, steps.cumsum() + 0.3 * noise, x]), Terms("c"))
    assert quiet_scores(waves, 2).tolist() == [True, False, True]


def test_the_slow_waves_still_find_the_relation_of_smooth_series():
    test = fc.cointegration_test(*smooth_pair(500, np.random.default_rng(0), 0.7), **ONE_EACH)
    assert (test.calibration, test.n_shared) == ("bootstrap", 1)


def test_the_quarterly_bill_rate_follows_the_funds_rate():
    bill = pd.read_csv(real_file("yields/US.csv"))["0.25"].to_numpy()
    funds = pd.read_csv(real_file("yields/us_macro.csv"))["fedfunds"].to_numpy()
    assert all(fc.cointegration_test(bill[k::3], funds[k::3]).reject() for k in range(3))


def test_many_trends_need_only_the_nulls_that_the_sequence_reaches():
    walks = np.random.default_rng(0).standard_normal((2, 150, 51)).cumsum(axis=1)
    y, x = map(fc.Curves.from_vectors, walks)
    before = shared_trends_null.cache_info()
    assert fc.cointegration_test(*walks[..., :11], n_trends_y=11, n_trends_x=11).n_shared == 0
    assert shared_trends_null.cache_info().misses <= before.misses + 1
    with pytest.raises(fc.ArgumentError, match="at most 100 trends in all, not 102"):
        fc.cointegration_test(y, x, n_trends_y=51, n_trends_x=51)
