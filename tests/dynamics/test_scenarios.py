"""Scenarios against the textbook formula on the dense covariance of the plain forecast."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import pyfcoint as fc

HORIZON, SIZE = 6, 11


@pytest.fixture(scope="module")
def plain(model):
    return model.forecast(HORIZON)


@pytest.fixture(scope="module")
def covariance(plain):
    """Of all values, a step at a time, summed over every independent shock."""
    ahead = plain._distribution.predictive
    roots = list(ahead.paths @ ahead.loadings)
    moves = list(ahead.responses @ ahead.loadings)
    for noise in ahead.noises:
        moves += [noise.root ** np.arange(HORIZON)[:, None] * each for each in noise.factor]
    for date in range(HORIZON):
        roots += [np.vstack([np.zeros((date, SIZE)), each[: HORIZON - date]]) for each in moves]
    flat = np.reshape(roots, (len(roots), -1))
    return flat.T @ flat


def deviations(made):
    lower, upper = made.conf_int(2 * stats.norm.sf(1))
    return (upper.values - lower.values).ravel() / 2


def assert_paths_have(made, covariance):
    paths = made.simulate(6000).values.reshape(6000, -1)
    scale = np.sqrt(np.abs(np.diag(covariance))) + 1e-6
    assert np.abs((np.cov(paths.T) - covariance) / np.outer(scale, scale)).max() < 0.08
    assert np.abs((paths.mean(axis=0) - made.mean.values.ravel()) / scale).max() < 0.06


def test_the_plain_bands_and_paths_have_that_covariance(plain, covariance):
    assert_allclose(deviations(plain), np.sqrt(np.diag(covariance)))
    assert_paths_have(plain, covariance)
    assert_allclose(plain.parts["curve"].simulate(9).values, plain.simulate(9).values[..., 1:])


CELLS = {
    "a scalar": np.s_[:, 0],
    "some steps": np.s_[[1, 4], 0],
    "points": np.s_[:4, [2, 9]],
    "whole curves": np.s_[:, 1:],
    "one curve, and more": ([3] * 10 + [0, 5, 1, 5], [*range(1, 11), 0, 0, 4, 7]),
}


@pytest.mark.parametrize("cells", CELLS.values(), ids=CELLS)
def test_a_scenario_is_the_conditional_normal(model, plain, covariance, cells):
    values = np.full((HORIZON, SIZE), np.nan)
    values[cells] = plain.simulate(1, rng=1).values[0][cells]
    made = model.forecast(HORIZON, given={"rate": values[:, 0], "curve": values[:, 1:]})
    known, mean = ~np.isnan(values.ravel()), plain.mean.values.ravel()
    gain = np.linalg.solve(covariance[known][:, known], covariance[known]).T
    left = covariance - gain @ covariance[known]
    assert_allclose(
        made.mean.values.ravel(), mean + gain @ (values.ravel() - mean)[known], atol=1e-7
    )
    assert_allclose(deviations(made)[~known], np.sqrt(np.diag(left)[~known]), rtol=1e-6)
    assert_paths_have(made, left)
    for each in (made.mean, *made.conf_int(0.2, simultaneous="all"), *made.simulate(3)):
        assert_allclose(each.values[cells], values[cells], atol=1e-9)


def test_it_says_how_unusual_it_is(model, plain, covariance):
    path = plain.mean.values[:, 0] + 1
    made = model.forecast(HORIZON, given={"rate": path})
    distance = np.linalg.solve(covariance[::SIZE, ::SIZE], np.ones(HORIZON)).sum()
    assert made.settings["scenario_pvalue"] == pytest.approx(stats.chi2.sf(distance, HORIZON))
    assert "not the effect of a policy" in made.conclusion
    assert_allclose(made.parts["curve"].plain.mean.values, plain.parts["curve"].mean.values)
    assert plain.plain is None
    assert_allclose(
        fc.plot_fan(made.parts["rate"]).lines[-1].get_ydata()[1:], plain.mean.values[:, 0]
    )
    with pytest.warns(fc.DataWarning, match="far outside the past.*rate in 2012-07"):
        model.forecast(HORIZON, given={"rate": path + 30})


def test_a_path_may_be_written_in_many_ways(model, plain):
    a, b = plain.mean.values[[1, 3], 0] + 1
    dated = pd.Series([a, b], pd.PeriodIndex(["2012-08", "2012-10"], freq="M"))
    ways = [
        {"rate": [None, a, np.nan, b]},
        {"rate": dated},
        {"rate": dated.to_timestamp(how="end").iloc[::-1]},
        {"rate": {"2012-08": a, "2012-10": b}},
        dated.to_frame("rate"),
    ]
    first, *others = (model.forecast(HORIZON, given=each).mean.values for each in ways)
    assert_allclose(others, [first] * 4)
    level = plain.mean.values[0, 3]
    ways = [{("curve", 3): level}, {3: [level] * HORIZON}, {"curve": {"3": level}}]
    first, *others = (model.forecast(HORIZON, given=each).mean.values for each in ways)
    assert_allclose(others, [first] * 2)
    assert_allclose(model.forecast(HORIZON, given=plain.mean[:2]).mean.values, plain.mean.values)


def test_a_whole_curve_is_met_where_the_grid_is_finer_than_the_sample():
    rng = np.random.default_rng(0)
    values = rng.normal(size=(60, 1)).cumsum(axis=0) + 0.1 * rng.normal(size=(60, 90))
    path = np.full((2, 90), values[-1].mean())
    made = fc.error_correction(values).forecast(4, given=path)
    assert_allclose(made.simulate(5).values[:, :2], [path] * 5, atol=1e-9)


def test_a_shape_that_the_curves_cannot_take_is_refused():
    lines = np.random.default_rng(0).normal(size=(80, 2)).cumsum(axis=0) @ [
        np.ones(5),
        np.arange(5),
    ]
    model = fc.error_correction(fc.Curves(lines, np.arange(5.0)))
    assert_allclose(model.forecast(2, given=lines[-1:]).mean.values[0], lines[-1])
    with pytest.raises(fc.ArgumentError, match="impossible"):
        model.forecast(2, given=[[0, 1, 0, 1, 0]])
    with pytest.raises(fc.ArgumentError, match=r"curve at \d in 80 contradicts curve at"):
        model.forecast(2, given={0: [0], 1: [1], 2: [0]})


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"oil": [1]}, "given names no part or column: 'oil'"),
        ({"rate": [1] * 7}, "rate has 7 steps, and the horizon is 6"),
        ({"rate": {"2013-01": 1}}, "the date 2013-01.*from 2012-07 to 2012-12"),
        ({"rate": {"2012-06": 1}}, "the date 2012-06"),
        ({"rate": pd.Series([1, 2], ["2012-07", "2012-07"])}, "2012-07 twice"),
        ({"rate": [np.inf]}, "infinite"),
        ({"rate": ["high"]}, "path of rate"),
        ({"rate": [None]}, "fixes nothing"),
        ({"curve": [1, 2]}, "curve is a curve"),
        ({("curve", 11): [1]}, "11"),
        ({3: [1], ("curve", 3): [2]}, "curve at 3 in 2012-07 contradicts curve at 3"),
        ({"curve": np.zeros((1, 10)), 3: [2]}, "contradicts"),
        ([1, 2], "must name what it fixes"),
    ],
)
def test_bad_conditions_are_refused_by_name(model, given, message):
    with pytest.raises(fc.PyfcointError, match=message):
        model.forecast(HORIZON, given=given)


def test_any_day_names_its_month(series):
    stamped = fc.Curves(series.parts["curve"].to_frame().to_timestamp(how="start"))
    made = fc.error_correction(stamped).forecast(3, given={3: {"2012-08-31": 6}})
    assert made.mean.values[1, 2] == pytest.approx(6)
