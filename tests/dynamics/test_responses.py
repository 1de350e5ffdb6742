import tracemalloc

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import pyfcoint as fc
from studies.dynamic_designs import TUNING

SHOCKS = ["rate", "curve", 3, "permanent", "transitory", {"curve": np.log}, {"rate": -2}]


@pytest.mark.parametrize("shock", SHOCKS, ids=str)
def test_a_response_settles_at_its_long_run_and_lies_in_its_bands(model, shock):
    far = model.impulse_response(shock, 600)
    assert_allclose(far.mean.values[-1:], far.long_run.values, atol=1e-8)
    response = model.impulse_response(shock, 6)
    bands = [response.conf_int(0.1, simultaneous=x, n_resamples=199) for x in (False, True, "all")]
    widths = [(upper.values - lower.values)[1:].mean() for lower, upper in bands]
    assert 0 < widths[0] < widths[1] < widths[2] < 2.5 * widths[0]


def test_a_long_sample_gives_the_true_response_also_of_a_score_that_is_left_out():
    design = TUNING["the curve follows"]
    model = fc.error_correction(design.draw(5000, np.random.default_rng(0))[0])
    errors = model.impulse_response("number", 12).parts["curve"].mean.values - design.response(12)
    seventh = errors @ design.shapes[6] / 40
    assert np.abs(errors).max() < 0.1
    assert np.abs(seventh[:3]).max() < 0.01  # of 0.08, 0.04 and 0.02


def test_the_order_says_what_moves_at_once(series, model):
    assert model.impulse_response("rate", 0).mean.values[0, 1:].all()
    assert model.impulse_response("curve", 0).mean.values[0, 0] == 0
    last = fc.error_correction(fc.join(dict(list(series.parts.items())[::-1])))
    response = last.impulse_response("rate", 2)
    for each in (response.mean, *response.conf_int(0.1, n_resamples=99)):
        assert_allclose(each.values[0], [0] * 10 + [1], atol=1e-12)
    assert "it does not move curve at once" in response.assumption
    shares = last.variance_shares(2).query("horizon == 1 and part == 'curve'")
    assert_allclose(shares[["curve", "rate"]], [[1, 0]] * 10, atol=1e-12)


def test_a_stated_shape_or_point_is_met_at_once(model):
    jagged = np.arange(10) % 2
    response = model.impulse_response({"curve": jagged}, 40)
    assert_allclose(response.mean.values[0], [0, *jagged], atol=1e-12)
    assert "outside the scores" in response.notes[0]
    assert np.abs(np.diff(response.mean.values[-1, 1:], 2)).max() < 0.05
    assert model.impulse_response(("curve", 3), 1).mean.values[0, 3] == pytest.approx(1)
    assert_allclose(
        *(
            x * model.impulse_response(y, 5).mean.values
            for x, y in ((-2, "rate"), (1, {"rate": -2}))
        )
    )


def test_permanent_and_transitory_shocks_make_up_the_variance(frame):
    model = fc.error_correction(frame[["a", "b"]], n_trends=1)
    lasting, passing = (model.impulse_response(each, 9) for each in ("permanent", "transitory"))
    assert_allclose(passing.long_run.values, 0, atol=1e-9)
    assert (lasting.long_run.values > 0).all()
    impacts, errors = (
        np.array([lasting.mean.values[0], passing.mean.values[0]]),
        model.residuals.values,
    )
    assert_allclose(impacts.T @ impacts, errors.T @ errors / len(errors))
    own, other = ((each.mean.values**2).cumsum(axis=0) for each in (lasting, passing))
    assert_allclose(model.variance_shares(10)["permanent"], (own / (own + other)).ravel())


def test_the_band_at_once_is_that_of_a_regression():
    """Flipped signs alone would give it no width."""
    a, e = np.random.default_rng(0).normal(size=(2, 400))
    model = fc.error_correction(pd.DataFrame({"a": a, "b": a + 2 * e}), n_trends=0, lags=1)
    lower, upper = model.impulse_response("a", 0).conf_int(0.1)
    assert (upper - lower).values[0, 1] == pytest.approx(
        2 * stats.norm.ppf(0.95) * 2 / 20, rel=0.15
    )


def test_the_band_takes_out_the_bias_towards_quick_adjustment():
    series = np.random.default_rng(0).normal(size=100)
    for t in range(1, 100):
        series[t] += 0.8 * series[t - 1]
    response = fc.error_correction(series, n_trends=0, lags=1).impulse_response(0, 1)
    root, (lower, upper) = response.mean.values[1, 0], response.conf_int(0.5, n_resamples=4000)
    assert (lower + upper).values[1, 0] / 2 - root == pytest.approx((1 + 3 * root) / 100, abs=0.015)


def test_the_band_holds_for_each_plausible_count(series, model):
    assert len(model.weights) > 1
    lower, upper = (
        end.values for end in model.impulse_response("rate", 24).conf_int(0.1, of="long_run")
    )
    for n_trends in model.weights:
        given = fc.error_correction(series, n_trends=n_trends).impulse_response("rate", 24)
        ends = [end.values for end in given.conf_int(0.3, of="long_run")]
        assert (lower < ends[0]).all()
        assert (ends[1] < upper).all()


def test_a_spread_and_an_integral_have_bands_of_their_own(model):
    response = model.impulse_response("rate", 24).parts["curve"]
    spread, (lower, upper) = response.spread(10, 9), response.conf_int(0.1)
    assert_allclose(
        spread.mean.values[:, 0], response.mean.values[:, 9] - response.mean.values[:, 8]
    )
    assert (
        np.diff([end.values[-1, 0] for end in spread.conf_int(0.1)])
        < (upper - lower).values[-1, 9] / 3
    )
    total = response.project(np.ones(10)).long_run.values.item()
    assert total == pytest.approx(np.trapezoid(response.long_run.values[0]))


def test_memory_does_not_grow_with_the_resamples(frame):
    peaks = []
    for count in (1000, 6000):
        response = fc.error_correction(frame[:40], n_trends=1, lags=1).impulse_response("a", 60)
        tracemalloc.start()
        response.conf_int(n_resamples=count)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.5 * peaks[0]


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda m: m.impulse_response("oil", 4), 'no shock \'oil\'. Choose from "rate", "curve"'),
        (lambda m: m.impulse_response({"oil": 1}, 4), "shock names no part"),
        (lambda m: m.impulse_response({"curve": [1, 2]}, 4), "each of the 10 grid points"),
        (lambda m: m.impulse_response({"curve": 0}, 4), "zero everywhere"),
        (lambda m: m.impulse_response(99, 4), "No part has the point 99"),
        (lambda m: m.impulse_response("rate", 10**7), "from 0 to 2000"),
        (lambda m: m.variance_shares(0), "from 1 to 2000"),
        (lambda m: m.impulse_response("rate", 4).conf_int(n_resamples=10**7), "to 100000"),
        (lambda m: m.impulse_response("rate", 4).conf_int(0.9), "not the confidence"),
        (lambda m: m.test_granger("rate", "rate"), "overlap"),
        (lambda m: m.test_adjustment(["rate", "curve"]), "nothing else to adjust to"),
    ],
)
def test_bad_questions_are_refused(model, ask, message):
    with pytest.raises(fc.ArgumentError, match=message):
        ask(model)


def test_without_a_trend_no_shock_is_permanent():
    noise = np.random.default_rng(0).normal(size=(80, 2))
    with pytest.raises(fc.ArgumentError, match="no shock is permanent"):
        fc.error_correction(noise, n_trends=0).impulse_response("permanent", 3)


def test_the_plots_show_the_response_and_the_data(model):
    response, split = model.impulse_response("rate", 6), model.decompose()
    ax = fc.plot_impulse_response(response.parts["curve"], [2, 9])
    assert_allclose(ax.lines[2].get_ydata(), response.mean.values[:, 9])
    mesh = fc.plot_response_surface(response).collections[0]
    assert_allclose(mesh.get_array(), response.mean.values[:, 1:].T)
    lines = fc.plot_permanent(split.parts["rate"]).lines
    assert_allclose(
        [x.get_ydata() for x in lines], [split.permanent.values[:, 0], split.observed.values[:, 0]]
    )


def test_the_band_of_what_the_scores_leave_out_is_that_of_a_regression():
    rng = np.random.default_rng(0)
    rate, level, noise = rng.normal(size=(3, 400)).cumsum(axis=1)
    curve = np.outer(10 * level, [1, 1, 1]) + np.outer(np.diff(noise, prepend=0), [1, 0, -1])
    x = fc.join({"rate": rate, "curve": fc.Curves(curve, [0, 1, 2])})
    response = fc.error_correction(x, n_trends=2, n_components=1).impulse_response("rate", 0)
    lower, upper = response.parts["curve"].spread(0, 2).conf_int(0.1)
    assert (upper - lower).values.item() == pytest.approx(2 * 1.645 * 2 / 20, rel=0.2)


@pytest.mark.filterwarnings("ignore:A root of")
def test_no_explosive_resample_enters_a_band():
    walk = np.random.default_rng(18).normal(size=60).cumsum()
    system = fc.error_correction(walk, n_trends=0, lags=1, trend="n")._system
    assert 0.99 < system.leading.fit.largest_root < 1
    assert system.resamples(300)[0].largest_root.max() < 1


def test_a_point_is_lifted_by_exactly_one_in_every_resample(model):
    for end in model.impulse_response(("curve", "3"), 0).conf_int(0.1, n_resamples=99):
        assert end.values[0, 3] == pytest.approx(1)


def test_a_short_sample_is_warned_of_also_in_its_tables(series):
    with pytest.warns(fc.DataWarning) as caught:
        model = fc.error_correction(series[:16])
    assert any("dates for 5 coefficients" in str(each.message) for each in caught)
    response = model.impulse_response({"rate": -0.25}, 2).parts["curve"]
    for table in (model.to_latex(), response.to_latex()):
        assert "can be trusted" in table
    assert "moves rate by -0.25" in response.to_latex()
