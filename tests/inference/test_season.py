import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

import pyfcoint as fc
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.season import leftover_period, season_cautions

left_in = pytest.mark.filterwarnings("ignore:The series has a season")


def wave(nobs, period):
    return 5 * np.sin(2 * np.pi * np.arange(nobs) / period + 1)


def shocks(*shape):
    return np.random.default_rng(0).standard_normal(shape)


@left_in
@pytest.mark.parametrize(("periods", "found"), [((), 1), ((4,), 4), ((7,), 7), ((6, 4), 12)])
def test_the_period_holds_every_harmonic(periods, found):
    series = shocks(200).cumsum() + sum(wave(200, each) for each in periods)
    assert leftover_period(prepare(series, "c", None, None)) == found


@left_in
def test_a_season_does_not_bend_a_half_life():
    plain = lfilter([1], [1, -0.8], shocks(400))
    own, seasonal = (fc.count_trends(plain + each).half_lives for each in (0, wave(400, 12)))
    np.testing.assert_allclose(seasonal, own, rtol=0.1)


@left_in
def test_a_season_is_not_taken_for_breaks():
    found = [fc.find_breaks(x.cumsum() + wave(300, 6), n_resamples=99) for x in shocks(8, 300)]
    assert sum(each.table["reject"].iloc[0] for each in found) >= 4
    assert sum(bool(each.dates) for each in found) <= 1


@pytest.mark.parametrize(
    "analysis",
    [
        lambda x: fc.forecast(x, 3),
        lambda x: fc.cointegration_test(shocks(200, 4)[:, 3].cumsum(), x),
        lambda x: fc.stationarity_test(x, breaks="auto"),
        fc.count_trends,
        fc.score_kpss,
        fc.johansen_trends,
    ],
)
def test_an_analysis_names_the_season_once_until_it_is_removed(analysis):
    curves = fc.Curves(shocks(200, 3).cumsum(axis=0) + wave(200, 12)[:, None])
    with pytest.warns(fc.DataWarning, match=r"deseasonalize\(12\)") as caught:
        result = analysis(curves)
    assert len(caught) == str(result.notes).count("has a season") == 1
    assert "has a season" not in str(analysis(curves.deseasonalize(12)).notes)


def test_a_report_has_the_season_among_its_cautions():
    report = fc.analyze(shocks(60, 2).cumsum(axis=0) + wave(60, 4)[:, None])
    assert "season of 4" in report.cautions[0]


def test_a_season_is_seen_in_a_small_part_and_among_many_points():
    walks, season = shocks(200, 40).cumsum(axis=0), wave(200, 4)
    small = 1e-6 * (walks[:, 0] + season)
    assert season_cautions(fc.join({"large": walks[:, 1:], "small": small}))
    assert season_cautions(fc.Curves.from_vectors(np.column_stack([walks[:, 1], small])))
    assert season_cautions(fc.Curves(walks + season[:, None] / 5))


def test_no_season_is_seen_in_walks_noise_a_line_or_the_sawtooth_of_one_removed():
    line = 0.1 * np.arange(120.0)
    series = [*shocks(50, 120, 6), *shocks(50, 120, 6).cumsum(axis=1), line]
    assert not any(season_cautions(fc.Curves(each)) for each in series)
    assert not season_cautions(fc.Curves(100 * line + shocks(120)).deseasonalize(12))


def test_a_harmonic_of_the_year_is_named_as_the_year():
    months = pd.period_range("2000-01", periods=200, freq="M")
    curves = fc.as_curves(pd.Series(shocks(200).cumsum() + wave(200, 6), months))
    assert "deseasonalize(12)" in season_cautions(curves)[0]


def spoilt(size, nobs=120):
    values = shocks(nobs, 3).cumsum(axis=0) + wave(nobs, 12)[:, None]
    values[50] += size
    return fc.Curves(values)


SEASONS_REMOVED = {
    "plain": lambda x: x.deseasonalize(12),
    "with a slope": lambda x: x.deseasonalize(12, trend="ct"),
    "two": lambda x: x.deseasonalize(7).deseasonalize(12),
    "sliced": lambda x: x.deseasonalize(12)[:100],
    "one part": lambda x: fc.join({"a": x.deseasonalize(12), "b": shocks(120)[::-1].cumsum()}),
}
OTHER = np.random.default_rng(1).standard_normal(120).cumsum()
ANALYSES = {
    "stationarity": lambda x: fc.stationarity_test(x, outliers=50).statistic,
    "count": lambda x: fc.count_trends(x, outliers=50).table["evidence"],
    "johansen": lambda x: fc.johansen_test(x, 1, outliers=50).statistic,
    "fpca": lambda x: fc.fpca(x, 1, outliers=50).transform(0 * x),
    "cointegration": lambda x: fc.cointegration_test(x, OTHER[: len(x)], outliers=50).statistic,
    "regression": lambda x: fc.cointegrating_regression(x, OTHER[: len(x)], outliers=50).table[
        "se"
    ],
}


@pytest.mark.filterwarnings("ignore::pyfcoint.PyfcointWarning")
@pytest.mark.parametrize("removed", SEASONS_REMOVED)
@pytest.mark.parametrize("analysis", ANALYSES)
def test_an_outlier_does_not_come_back_through_the_seasonal_means(analysis, removed):
    one, other = (ANALYSES[analysis](SEASONS_REMOVED[removed](spoilt(size))) for size in (0, 300))
    np.testing.assert_allclose(one, other, rtol=1e-6, atol=1e-9)


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_the_season_is_then_that_of_least_squares_without_the_outlier(trend):
    x, rows = spoilt(300), np.arange(120)
    design = np.column_stack([np.eye(12)[rows % 12], rows * (trend == "ct")])
    means = np.linalg.lstsq(design[rows != 50], x.values[rows != 50])[0][:12]
    ours, by_hand = x.deseasonalize(12, trend=trend), x.values - means[rows % 12]
    tests = [fc.stationarity_test(each, outliers=50) for each in (ours, by_hand)]
    assert tests[0].statistic == pytest.approx(tests[1].statistic, rel=1e-9)


def test_differenced_noise_has_no_season():
    noise = np.random.default_rng(0).normal(size=(40, 500, 3))
    assert not any(season_cautions(fc.Curves(np.diff(each, axis=0))) for each in noise)
