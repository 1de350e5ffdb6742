import json
import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import signal, stats
from support import FDA, walks

import pyfcoint as fc
from pyfcoint import simulation

YEARS = np.arange(1901, 2001)
SERIES = fc.Curves(walks(100, 8) + 0.1 * np.arange(100)[:, None], np.arange(8) * 10, YEARS)


def width(result, level=0.2, **options):
    lower, upper = result.conf_int(level, **options)
    return upper.values - lower.values


def test_a_long_random_walk_has_the_textbook_forecast_with_the_error_in_its_drift():
    walk = (0.3 + np.random.default_rng(3).normal(size=2000)).cumsum()
    result, ahead, changes = (
        fc.forecast(walk, 900, trend="ct", n_trends=1),
        np.arange(1, 901),
        np.diff(walk),
    )
    np.testing.assert_allclose(
        result.mean.values[:, 0], walk[-1] + ahead * changes.mean(), atol=0.05
    )
    deviation = changes.std() * np.sqrt(ahead * (1 + ahead / 1999))
    np.testing.assert_allclose(width(result)[:, 0], 2 * stats.norm.ppf(0.9) * deviation, rtol=0.01)


def test_the_stationary_part_fades_and_a_trend_does_not():
    rng = np.random.default_rng(0)
    cycle = np.zeros(600)
    for t in range(1, 600):
        cycle[t] = 0.7 * cycle[t - 1] + rng.normal() + 8 * (t == 599)
    values = np.column_stack([3 * rng.normal(size=600).cumsum(), cycle])
    result = fc.forecast(fc.Curves.from_vectors(values), 40, n_trends=1)
    np.testing.assert_allclose(
        result.mean.values[:, 1], cycle[-1] * 0.7 ** np.arange(1, 41), atol=0.5
    )
    np.testing.assert_allclose(result.mean.values[:, 0], values[-1, 0], atol=0.5)
    growth = width(result)[-1] / width(result)[0]
    np.testing.assert_allclose(growth, [40**0.5, 1 / np.sqrt(1 - 0.49)], rtol=0.08)
    assert result.components["trend_probability"].tolist() == [1, 0]
    assert result.components["root"][1] == pytest.approx(0.7, abs=0.05)


def test_the_last_regime_goes_on_and_an_outlier_is_ignored():
    time = np.arange(100)[:, None]
    values = np.where(time < 60, time, 200 - 2 * time) + np.random.default_rng(0).normal(
        size=(100, 3)
    )
    options = {"trend": "ct", "breaks": [60], "outliers": [99]}
    result = fc.forecast(values, 10, **options)
    np.testing.assert_allclose(result.mean.values[-1], 200 - 2 * 109, atol=1.5)
    values[99] += 1000
    np.testing.assert_allclose(fc.forecast(values, 10, **options).mean.values, result.mean.values)
    found = fc.forecast(values, 10, trend="ct", breaks="auto", outliers=99)
    assert found.settings["breaks"] == (60,)


def test_bands_widen_when_the_last_curve_is_left_out():
    walk = np.random.default_rng(0).normal(size=400).cumsum()
    ratio = width(fc.forecast(walk, 1, n_trends=1, outliers=399)) / width(
        fc.forecast(walk, 1, n_trends=1)
    )
    assert ratio.item() == pytest.approx(2**0.5, rel=0.05)


def test_the_default_follows_a_recent_drift_and_a_recent_calm_and_the_plain_model_does_not():
    shocks = np.random.default_rng(0).normal(size=200) * np.repeat([3, 1], 100)
    walk = (shocks + np.repeat([0, 2], [150, 50])).cumsum()
    default, plain = (fc.forecast(walk, 10, trend="ct", n_trends=count) for count in (None, 1))
    slopes = [(each.mean.values[-1, 0] - walk[-1]) / 10 for each in (default, plain)]
    assert slopes[0] > 1.3 > 0.8 > slopes[1]
    assert width(default)[0] < 0.7 * width(plain)[0]


@pytest.mark.parametrize("n_trends", [None, 2])
def test_units_and_the_terms_pass_through(n_trends):
    result = fc.forecast(SERIES, 5, trend="ct", n_trends=n_trends)
    line = 7 + np.arange(105)[:, None] * np.arange(8)
    other = fc.Curves(-1e-6 * (SERIES.values + line[:100]), SERIES.grid * 12)
    moved = fc.forecast(other, 5, trend="ct", n_trends=n_trends)
    np.testing.assert_allclose(moved.mean.values, -1e-6 * (result.mean.values + line[100:]), 1e-7)
    np.testing.assert_allclose(width(moved), 1e-6 * width(result), rtol=1e-6)


def test_bands_cover_and_beat_the_random_walk_on_the_league():
    covered, ours, walk = [], [], []
    for seed in range(36):
        values = simulation.league(110, seed % 3, flaw="noise", rng=500 + seed).curves.values
        result, future = fc.forecast(values[:100], 10, trend="ct"), values[100:]
        covered.append(np.abs(future - result.mean.values) <= width(result) / 2)
        ours.append(future - result.mean.values)
        walk.append(future - values[99] - np.arange(1, 11)[:, None] * (values[99] - values[0]) / 99)
    assert 0.76 < np.mean(covered) < 0.85
    assert np.std(ours) < 0.85 * np.std(walk)


def test_paths_agree_with_the_bands():
    result = fc.forecast(SERIES, 6, trend="ct")
    paths = result.simulate(6000, rng=1).values
    for simultaneous, axes in ((False, ()), (True, 2), ("all", (1, 2))):
        lower, upper = result.conf_int(0.2, simultaneous=simultaneous)
        inside = ((lower.values <= paths) & (paths <= upper.values)).all(axis=axes)
        np.testing.assert_allclose(inside.mean(axis=0), 0.8, atol=0.03)


def test_a_path_of_a_random_walk_has_independent_steps():
    walk = np.random.default_rng(0).normal(size=1500).cumsum()
    paths = fc.forecast(walk, 8, n_trends=1).simulate(4000).values[..., 0]
    np.testing.assert_allclose(np.cov(np.diff(paths).T), np.eye(7), atol=0.12)


def test_the_same_call_gives_the_same_paths_on_the_future_dates():
    first, second, third = (
        fc.forecast(SERIES, 3, trend="ct", rng=rng).simulate(4) for rng in (None, None, 1)
    )
    assert (first.values == second.values).all() and (first.values != third.values).all()
    assert first[0].time.tolist() == [2001, 2002, 2003]


def test_a_projection_and_a_spread_are_those_of_the_paths():
    logs = fc.Curves(np.exp(SERIES.values / 20), SERIES.grid, YEARS).transform("log")
    on_logs = fc.forecast(logs, 4, trend="ct")
    for result in (on_logs, on_logs.original_scale()):
        paths = result.simulate(6000, rng=2)
        derived = [
            (result.spread(70, 15), lambda x: x.evaluate([70]) - x.evaluate([15])),
            (result.project([np.sqrt]), lambda x: x.project([np.sqrt]).to_numpy()),
        ]
        for each, function in derived:
            np.testing.assert_allclose(each.mean.values, function(result.mean))
            np.testing.assert_allclose(each.observed.values, function(result.observed))
            drawn = function(fc.Curves(paths.values[:, -1], SERIES.grid))
            lower, upper = (end.values[-1] for end in each.conf_int(0.2))
            assert [(drawn < lower).mean(), (drawn > upper).mean()] == pytest.approx(
                [0.1, 0.1], abs=0.025
            )
    with pytest.raises(fc.ArgumentError, match="first"):
        on_logs.spread(70, 15).original_scale()


@pytest.mark.parametrize(("kind", "inverse"), [("log", np.exp), ("logit", stats.logistic.cdf)])
def test_a_transform_is_undone_in_the_mean_the_bands_and_the_paths(kind, inverse):
    result = fc.forecast(fc.Curves(inverse(SERIES.values / 20)).transform(kind), 3, trend="ct")
    back = result.original_scale()
    for read in (lambda x: x.mean, lambda x: x.conf_int(0.1)[1], lambda x: x.simulate(3)):
        np.testing.assert_allclose(read(back).values, inverse(read(result).values))
    np.testing.assert_allclose(result.mean.original_scale().values, back.mean.values)
    assert back.original_scale() is back


@pytest.mark.parametrize("rows", [np.s_[:], np.s_[:-5], np.s_[3::5]])
def test_the_season_is_restored_at_the_right_months(rows):
    months = pd.period_range("2000-03", periods=200, freq="M")
    noise = np.random.default_rng(0).normal(scale=0.002, size=(200, 3))
    curves = fc.Curves(months.month.to_numpy()[:, None] * np.exp(noise), time=months)
    mean = fc.forecast(curves.transform("log").deseasonalize(12)[rows], 14).original_scale().mean
    np.testing.assert_allclose(mean.values[:, 0], mean.time.month, rtol=0.01)


def test_bands_include_the_error_in_the_season():
    adjusted = fc.Curves(np.random.default_rng(0).normal(size=(120, 4))).deseasonalize(40)
    ratio = width(fc.forecast(adjusted, 1)) / width(fc.forecast(adjusted.values, 1))
    np.testing.assert_allclose(ratio, np.sqrt((1 + 1 / 3) / (1 - 1 / 3)), rtol=0.01)


def test_densities_are_positive_and_integrate_to_one():
    logs = fc.Curves(np.exp(walks(80, 15) / 5), np.linspace(0, 3, 15)).transform("clr")
    result = fc.forecast(logs, 5).original_scale()
    paths = result.simulate(3000, rng=1).values
    for values in (result.mean.values, paths):
        assert (values > 0).all()
        np.testing.assert_allclose(np.trapezoid(values, logs.grid), 1)
    for simultaneous, axes in ((False, ()), (True, 2)):
        lower, upper = (end.values for end in result.conf_int(0.2, simultaneous=simultaneous))
        assert (lower > 0).all()
        assert ((lower <= paths) & (paths <= upper)).all(axis=axes).mean() == pytest.approx(
            0.8, abs=0.025
        )


@pytest.mark.parametrize("name", ["bspline", "fourier", "bivariate"])
def test_curves_in_a_basis_come_back_in_it(name):
    curves = fc.read_curves(FDA / f"{name}.rds")
    result = fc.forecast(curves.deseasonalize(2), 3).original_scale()
    assert result.mean.basis == result.simulate(1)[0].basis == curves.basis
    lower, upper = result.conf_int(0.2)
    paths = result.simulate(3000).values
    assert lower.basis is not None
    np.testing.assert_allclose(
        ((lower.values < paths) & (paths < upper.values)).mean(0), 0.8, atol=0.04
    )
    frame = result.to_frame()
    assert len(frame) == result.mean.values.size and frame["grid"].dtype == float


def test_a_result_prints_pickles_and_goes_into_json():
    result = fc.forecast(SERIES, 3, trend="ct")
    stored = json.loads(json.dumps(pickle.loads(pickle.dumps(result)).to_dict(), allow_nan=False))
    assert stored["mean"]["time"] == [2001, 2002, 2003]
    assert stored["upper"]["values"] == result.conf_int(0.2)[1].values.tolist()
    assert stored["count"]["n_trends"] == fc.count_trends(SERIES, trend="ct").n_trends
    row = result.to_frame(0.1).set_index(["time", "grid"]).loc[2002, 30]
    assert row.tolist() == [
        2,
        *(each.values[1, 3] for each in (result.mean, *result.conf_int(0.1))),
    ]
    assert f"{result.mean.values[2, 4]:.2f} (" in str(result)


def test_a_point_that_never_moves_has_a_band_of_no_width():
    result = fc.forecast(walks(60, 4) * [1, 1, 1, 0] + 5, 3)
    assert width(result, simultaneous=True)[:, 3] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fc.forecast(SERIES, 0), "horizon must be a whole number of at least 1"),
        (lambda: fc.forecast(SERIES, 2030), "is not itself a date"),
        (lambda: fc.forecast(fc.Curves(walks(270), time=range(1751, 2021)), 2040), "not itself"),
        (lambda: fc.forecast(SERIES[:8], 1), "Too few curves"),
        (lambda: fc.forecast(SERIES, 1, n_trends=9), "Lower n_trends"),
        (lambda: fc.forecast(fc.CurvesBatch([SERIES] * 2), 1), "not a batch"),
        (lambda: fc.forecast(SERIES, 1, trend="ct").conf_int(0.8), "not the confidence"),
        (lambda: fc.forecast(SERIES, 1, trend="ct").conf_int(simultaneous="x"), "True, False or"),
        (
            lambda: fc.forecast(SERIES, 1, trend="ct").conf_int(0.001, simultaneous=True),
            "n_paths=10000",
        ),
        (lambda: fc.forecast(SERIES, 1, trend="ct").spread(0, 71), "outside"),
    ],
)
def test_mistakes_are_named(call, message):
    with pytest.raises(fc.PyfcointError, match=message):
        call()


@pytest.mark.parametrize(
    ("curves", "horizon", "options", "category", "message"),
    [
        (SERIES, 51, {}, fc.HorizonWarning, "half the sample"),
        (SERIES, 12, {"breaks": 1991}, fc.HorizonWarning, "10 curves since the last break"),
        (SERIES[:12], 1, {}, fc.DataWarning, "only 12 curves"),
        (SERIES[np.r_[:30, 40:100]], 1, {}, fc.DataWarning, "gaps"),
        (
            walks(100) + 3 * np.arange(100)[:, None],
            1,
            {"trend": "c"},
            fc.DriftWarning,
            'trend="ct"',
        ),
    ],
)
def test_doubtful_requests_are_warned_of_and_noted(curves, horizon, options, category, message):
    with pytest.warns(category, match=message):
        result = fc.forecast(curves, horizon, **{"trend": "ct", **options})
    assert message in result.notes[0]


@pytest.mark.parametrize(
    ("change", "options"),
    [
        (lambda t: 30 * (t == 63), {"outliers": 63}),
        (lambda t: 0.5 * t, {"trend": "ct"}),
        (lambda t: 30 * (t >= 40), {"breaks": 40}),
    ],
)
def test_an_outlier_a_slope_or_a_break_does_not_get_into_the_season(change, options):
    time = np.arange(84)[:, None]
    truth = np.sin(time * np.pi / 6) + change(time)
    values = truth[:72] + 0.1 * np.random.default_rng(0).normal(size=(72, 3))
    result = fc.forecast(fc.Curves(values).deseasonalize(12), 12, **options).original_scale()
    assert np.abs(result.mean.values - truth[72:]).max() < 0.2
    assert width(result).max() < 0.5


def test_a_path_can_be_taken_back_but_not_the_band_of_a_density():
    result = fc.forecast(fc.Curves(np.exp(walks(40, 5) / 5)).transform("clr"), 2)
    path = result.simulate(2)[1].original_scale()
    np.testing.assert_allclose(path.values, result.original_scale().simulate(2)[1].values)
    with pytest.raises(fc.DataError, match="no density"):
        result.conf_int()[0].original_scale()


def test_two_series_have_independent_paths_whatever_their_last_bits():
    first, second = np.random.default_rng(0).normal(size=(2, 100)).cumsum(axis=1)

    def paths(series, **options):
        return fc.forecast(series, 5, **options).simulate(1000).values[:, -1, 0]

    assert abs(np.corrcoef(paths(first), paths(second))[0, 1]) < 0.1
    np.testing.assert_allclose(paths(first), paths(np.nextafter(first, 0)), atol=1e-8)
    assert abs(np.corrcoef(paths(first, rng=1), paths(second, rng=1))[0, 1]) > 0.9


def test_too_many_paths_are_refused_at_once():
    result = fc.forecast(SERIES, 40, trend="ct")
    with pytest.raises(fc.ArgumentError, match=r"1,?000,?000"):
        result.simulate(10**9)
    with pytest.raises(fc.ArgumentError, match=r"1,?000,?000"):
        result.conf_int(simultaneous=True, n_paths=10**9)
    with pytest.raises(fc.ArgumentError, match="at most 781,250 at a time"):
        result.simulate(10**6)


def test_a_trend_does_not_leak_into_the_season():
    rng, errors, covered = np.random.default_rng(0), [], []
    season = 3 * np.sin(np.arange(97) * np.pi / 6)[:, None]
    for _ in range(40):
        # Independent walks in one vector series give many errors for one fit.
        values = rng.normal(size=(97, 4)).cumsum(axis=0) + season
        past = fc.Curves.from_vectors(values[:96]).deseasonalize(12)
        result = fc.forecast(past, 1, n_trends=4).original_scale()
        errors.append(values[96] - result.mean.values[0])
        covered.append(np.abs(errors[-1]) < width(result)[0] / 2)
    assert np.sqrt(np.mean(np.square(errors))) < 1.25
    assert 0.75 < np.mean(covered) < 0.85


def test_a_season_widens_the_band_of_a_walk_at_every_horizon():
    shocks = np.random.default_rng(0).normal(size=(4, 300))
    result = fc.forecast(fc.Curves(shocks.cumsum()).deseasonalize(300), 50, n_trends=1)
    variance = shocks.var(axis=0, ddof=1).mean()
    expected = 2 * stats.norm.ppf(0.9) * np.sqrt(variance * (np.array([1, 50]) + 1 / 4))
    np.testing.assert_allclose(width(result)[[0, -1], 0], expected, rtol=0.04)


def test_without_terms_a_season_still_leaves_a_mean_of_zero():
    values = 5 + signal.lfilter([1], [1, -0.7], np.random.default_rng(0).normal(size=400))
    result = fc.forecast(fc.Curves(values).deseasonalize(4), 200, trend="n", n_trends=0)
    assert result.original_scale().mean.values[-4:].mean() == pytest.approx(values.mean(), abs=0.01)
