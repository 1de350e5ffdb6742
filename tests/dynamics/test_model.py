"""The fit, against statsmodels and under changes that should not matter."""

import json
import pickle
from functools import partial

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.signal import lfilter
from statsmodels.api import OLS
from statsmodels.tsa.vector_ar.vecm import VECM

import pyfcoint as fc
from studies.dynamic_designs import SET_ASIDE, SHAPES, TUNING


@pytest.mark.parametrize(("trend", "case"), [("n", "n"), ("c", "ci"), ("ct", "coli")])
@pytest.mark.parametrize(("lags", "n_trends"), [(1, 1), (3, 2)])
@pytest.mark.filterwarnings("ignore:A root of")
def test_a_vector_series_gives_the_vecm_of_statsmodels(frame, trend, case, lags, n_trends):
    ours = fc.error_correction(frame, n_trends=n_trends, lags=lags, trend=trend)
    theirs = VECM(frame, k_ar_diff=lags - 1, coint_rank=3 - n_trends, deterministic=case).fit()
    beta = np.vstack([theirs.beta, theirs.det_coef_coint])
    assert_allclose(ours.beta, beta, rtol=1e-6, atol=1e-9)
    assert_allclose(ours.alpha, theirs.alpha, rtol=1e-6)
    assert_allclose(ours.residuals.values, theirs.resid, rtol=1e-5, atol=1e-7)
    assert_allclose(ours.fitted.values, theirs.fittedvalues, rtol=1e-6)
    assert_allclose(ours.forecast(9).mean.values, theirs.predict(9), rtol=1e-6)
    moves = theirs.orth_ma_rep(9)
    response = ours.impulse_response("b", 9).mean.values
    assert_allclose(response, moves[:, :, 1] / moves[0, 1, 1], rtol=1e-6, atol=1e-12)
    squares = (moves**2).cumsum(axis=0)
    shares = squares / squares.sum(axis=2, keepdims=True)
    assert_allclose(ours.variance_shares(10)[list("abc")], shares.reshape(-1, 3), atol=1e-8)


def test_the_tests_have_the_statistics_of_statsmodels(frame):
    ours = fc.error_correction(frame, n_trends=1, lags=2)
    theirs = VECM(frame, k_ar_diff=1, coint_rank=2, deterministic="ci").fit()
    past = pd.concat([frame.shift(lag).add_suffix(str(lag)) for lag in (1, 2, 3)], axis=1)
    augmented = OLS(frame["a"], past.assign(one=1), missing="drop").fit()
    granger = augmented.f_test("b1 = b2 = c1 = c2 = 0").fvalue
    assert ours.test_granger(["b", "c"], "a", n_resamples=99).statistic == pytest.approx(granger)
    whiteness = theirs.test_whiteness(12, adjusted=True)
    assert ours.checks["df"][0] == whiteness.df
    assert ours.checks["statistic"][0] == pytest.approx(whiteness.test_statistic, rel=0.02)


def test_a_break_and_an_outlier_are_dummies(frame):
    broken, rows = (
        frame + 7 * frame.std().to_numpy() * (frame.index >= 120)[:, None],
        np.arange(200),
    )
    ours = fc.error_correction(broken, n_trends=1, lags=2, breaks=120, outliers=50)
    dummies = 1.0 * (rows[:, None] == [50, 51, 52, 120, 121])
    later = 1.0 * (rows >= 120)[:, None]
    theirs = VECM(broken, dummies, later, k_ar_diff=1, coint_rank=2, deterministic="ci").fit()
    assert_allclose(ours.alpha, theirs.alpha, rtol=1e-6)
    assert_allclose(ours.residuals.values, theirs.resid, rtol=1e-5, atol=1e-6)


def answers(model, name="curve"):
    response = model.impulse_response("rate", 6).parts[name]
    results = response.mean, *response.conf_int(0.1, n_resamples=99)
    results += model.decompose().transitory.parts[name], model.residuals.parts[name]
    made = model.forecast(4).parts[name]
    return np.vstack(
        [*(each.values for each in results), made.conf_int(0.2)[1].values - made.mean.values]
    )


def test_units_and_origins_change_nothing(series, model):
    rate, curve = (each.to_frame() for each in series.parts.values())
    other = fc.error_correction(fc.join({"rate": rate * 1e-6 + 1, "curve": curve * 1e4 - 5e4}))
    scales = np.where(np.arange(len(answers(model))) < 21, 1e10, 1e4)[:, None]
    assert_allclose(answers(other) / scales, answers(model), rtol=1e-5, atol=1e-7)


def test_the_order_of_the_parts_changes_only_their_shocks(series, model):
    other = fc.error_correction(fc.join(dict(list(series.parts.items())[::-1])))
    assert_allclose(answers(other)[21:], answers(model)[21:], atol=1e-9)
    first, second = (each.impulse_response("permanent", 5).parts["rate"] for each in (model, other))
    assert_allclose(np.abs(first.mean.values), np.abs(second.mean.values))


def test_the_value_of_an_outlier_changes_nothing_else(series):
    fits = []
    for size in (0, 50):
        parts = {
            name: part.to_frame()
            + size * (np.arange(150) == 70)[:, None] * np.ones(part.values.shape)
            for name, part in series.parts.items()
        }
        fits.append(fc.error_correction(fc.join(parts), outliers="2005-11"))
    assert_allclose(*(each.decompose().permanent.values for each in fits), atol=1e-9)


def test_where_y_alone_closes_a_gap_the_forecast_and_the_table_say_so():
    rng = np.random.default_rng(0)
    x, y = rng.normal(size=1000).cumsum(), np.zeros(1000)
    for t in range(1, 1000):
        y[t] = y[t - 1] + 0.2 * (x[t - 1] - y[t - 1]) + rng.normal()
    y[-2:] = x[-2:] + 4
    model = fc.error_correction(fc.join({"y": y, "x": x}))
    assert_allclose(model.forecast(60).mean.values[-1] - [y[-1], x[-1]], [-4, 0], atol=0.7)
    assert model.table["half_life"][0] == pytest.approx(np.log(0.5) / np.log(0.8), rel=0.2)
    assert model.table["relation"][0].startswith("y ~ ")
    assert model.table["closed_by"][0].startswith("y ")
    assert [model.test_adjustment(each, n_resamples=99).reject() for each in "yx"] == [True, False]
    pairs = ("x", "y"), ("y", "x")
    assert [model.test_granger(*each, n_resamples=99).reject() for each in pairs] == [True, False]


@pytest.mark.parametrize(
    ("name", "adjusts"), [("the curve follows", True), ("the number follows", False)]
)
def test_a_curve_adjusts_only_if_it_heeds_the_other_parts(name, adjusts):
    model = fc.error_correction((TUNING | SET_ASIDE)[name].draw(400, np.random.default_rng(0))[0])
    assert model.test_adjustment("curve", n_resamples=99).reject() == adjusts
    assert model.test_adjustment("number", n_resamples=99).reject() != adjusts


def test_it_finds_the_lags_and_the_trends():
    for name, lags, n_trends in (("four lags", 4, 1), ("unrelated trends", 2, 2)):
        model = fc.error_correction(
            (TUNING | SET_ASIDE)[name].draw(800, np.random.default_rng(0))[0]
        )
        assert (model.lags, list(model.weights)) == (lags, [n_trends])


def test_turbulent_dates_weigh_less_and_set_the_next_bands():
    walks = np.random.default_rng(0).normal(size=(300, 2)) * np.repeat([1, 10], 150)[:, None]
    model = fc.error_correction(pd.DataFrame(walks.cumsum(axis=0), columns=["a", "b"]))
    assert model.checks["pvalue"][1] > 0.01
    lower, upper = model.forecast(1).conf_int(0.3173)
    assert_allclose((upper.values - lower.values) / 2, 10, rtol=0.2)


def test_a_season_is_estimated_again_and_restored(series):
    wave = 5 * np.sin(np.pi * np.arange(162) / 6)[:, None] * np.ones(10)
    curve = series.parts["curve"]
    plain = fc.error_correction(curve, n_trends=1).forecast(12).mean.values
    model = fc.error_correction(
        fc.Curves(curve.to_frame() + wave[:150]).deseasonalize(12), n_trends=1
    )
    assert np.abs(model.forecast(12).original_scale().mean.values - wave[150:] - plain).mean() < 0.8


def test_every_result_prints_exports_and_pickles(model):
    results = model, model.impulse_response("rate", 8), model.decompose()
    for each in pickle.loads(pickle.dumps(results)):
        assert json.loads(json.dumps(each.to_dict(), allow_nan=False))["nobs"] == 150
        assert "tabular" in each.to_latex(label="tab:x")
        assert max(map(len, each.summary().splitlines())) <= 100
    assert "3 scores of curve" in model.conclusion


def test_a_backtest_scores_it(series):
    table = fc.backtest(series, 2, origins=["2011-06"], model=fc.error_correction).table
    errors = fc.error_correction(series[:138]).forecast(2).mean.values[1] - series.values[139]
    assert table["rmse"][0] == pytest.approx(np.sqrt(np.mean(errors**2)))


def test_curves_in_a_basis_come_back_in_it(series):
    smooth = fc.smooth_curves(series.parts["curve"], fc.BSplineBasis(6, domain=(1, 10)))
    model = fc.error_correction(smooth)
    response = model.impulse_response(np.sqrt, 4)
    assert response.mean.basis == model.decompose().permanent.basis == smooth.basis
    assert_allclose(response.mean.values[0], np.sqrt(smooth.grid), atol=0.01)
    assert_allclose(model.forecast(3, given={2.5: [6]}).mean.evaluate([2.5])[0], 6)


@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        (lambda x: x[:14], {"lags": 3}, "Too few dates: 3 variables with 3 lags need 21"),
        (lambda x: x, {"lags": 10**9}, "Too few dates"),
        (lambda x: x.assign(d=x["a"] - 2 * x["c"]), {}, "d is an exact combination of a, c"),
        (lambda x: x.assign(d=np.roll(x["a"], 1))[1:], {}, "d is collinear with other dates"),
        (lambda x: x.assign(d=3.0), {}, "d does not vary"),
        (lambda x: x, {"n_trends": 4}, "has 3 variables"),
        (lambda x: x, {"n_components": 4}, "rank 3"),
        (lambda x: x, {"n_components": {"curves": 2}}, "names curves"),
        (lambda x: x.assign(a=x["a"] + 1.08**x.index), {}, "explosive"),
        (lambda x: x.assign(a=x["a"] + 1.03**x.index), {"n_trends": 0}, "explosive with no"),
    ],
)
def test_what_cannot_be_fitted_is_refused(frame, change, options, message):
    with pytest.raises(fc.PyfcointError, match=message):
        fc.error_correction(change(frame), **options)


def test_a_root_too_near_one_is_warned_of():
    walks = np.random.default_rng(0).normal(size=(300, 2)).cumsum(axis=0)
    with pytest.warns(fc.DataWarning, match="hardly tell from a trend"):
        fc.error_correction(pd.DataFrame(walks, columns=["a", "b"]), n_trends=0)


def test_what_the_scores_leave_out_is_forecast_and_fitted_too():
    """A fourth shape with a root of 0.9, whose shocks are partly those of the first."""
    shocks, shapes = np.random.default_rng(0).normal(size=(600, 5)), SHAPES[:5]
    shocks[:, 3] += shocks[:, 0]
    scores = lfilter([1], [1, -0.9], shocks * [4, 3, 2, 0.3, 0.1], axis=0)
    fit = partial(fc.error_correction, n_trends=0, n_components=3)
    errors = fit(scores @ shapes).residuals.values @ np.linalg.pinv(shapes)[:, 3]
    assert np.std(errors - 0.3 * shocks[2:, 3]) < 0.25 * np.std(errors)
    scores[-1, 3] += 3
    ahead = fit(scores @ shapes).forecast(1).mean.values[0] @ np.linalg.pinv(shapes)[:, 3]
    assert ahead == pytest.approx(0.9 * scores[-1, 3], abs=0.3)


def test_a_forecast_has_the_error_of_its_drift():
    """Of a walk with drift, h steps add h + h^2 / n shocks' variance."""
    walk = np.random.default_rng(0).normal(1, size=101).cumsum()
    made = fc.error_correction(walk, n_trends=1, lags=1, trend="ct").forecast(50)
    variances = (made.conf_int(0.2)[1] - made.mean).values[[0, -1], 0] ** 2
    assert variances[1] / variances[0] == pytest.approx(50 + 25, rel=0.1)


def test_a_count_that_leaves_a_slow_root_is_dropped_and_fewer_trends_weigh_more(model):
    assert model.weights == pytest.approx(
        {n: 1 / n / sum(1 / k for k in model.weights) for n in model.weights}
    )
    walks = np.random.default_rng(5).normal(size=(100, 2)).cumsum(axis=0)
    unrelated = fc.error_correction(pd.DataFrame(walks, columns=["a", "b"]))
    assert (unrelated.count.lower, list(unrelated.weights)) == (1, [2])
    # Its slow root still widens the band at each step, but not in the long run.
    response = unrelated.impulse_response("a", 60)
    lower, lasting = (
        response.conf_int(0.1, of=of)[0].values[-1, 0] for of in ("response", "long_run")
    )
    assert lower < lasting - 0.2


def test_the_residuals_are_net_of_what_the_remainder_foresees():
    rng = np.random.default_rng(0)
    level = rng.normal(size=301).cumsum()
    tilt = 0.2 * np.diff(level)[:-1] + 0.1 * rng.normal(size=299)
    curves = fc.Curves(level[2:, None] + np.outer(tilt, [1, 0, -1]), [0, 1, 2])
    errors = fc.error_correction(curves, n_trends=1, n_components=1).residuals.values
    assert np.std(errors[:, 0] - errors[:, 2]) / 2 == pytest.approx(0.1, rel=0.2)
