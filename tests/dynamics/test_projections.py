import json

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose
from scipy import stats
from scipy.signal import lfilter

import pyfcoint as fc
from pyfcoint.dynamics import projection_bands

NOBS = 160
GRID = np.linspace(0, 1, 9)
SHAPES = np.cos(np.pi * np.arange(4)[:, None] * GRID)
MONTHS = pd.period_range("2000-01", periods=NOBS, freq="M")


def scalars(seed=0, nobs=NOBS):
    """A random walk, the persistent shock that drives it, and a control that moves both."""
    control, surprise, own = np.random.default_rng(seed).standard_normal((3, nobs))
    shock = lfilter([1], [1, -0.5], surprise + control)
    return (shock + control + own).cumsum(), shock, control


def curves(seed=0):
    y, shock, control = scalars(seed)
    rest = np.random.default_rng(seed + 1).standard_normal((NOBS, 3)) * [1, 0.5, 0.2]
    return fc.Curves(np.c_[y, rest + 0.3 * shock[:, None]] @ SHAPES, GRID), shock, control


def least_squares(y, present, past, step, lags, terms, dropped=()):
    rows = np.setdiff1d(np.arange(lags, len(y) - step), dropped)
    lagged = [np.column_stack(past)[rows - lag] for lag in range(1, lags + 1)]
    design = np.column_stack([np.column_stack(present)[rows], terms[rows], *lagged])
    return sm.OLS(y[rows + step], design).fit(cov_type="HC3")


def ends(response, *args, **options):
    return np.array([each.values for each in response.conf_int(*args, **options)])


def everything(response):
    return np.array([response.mean.values, response.standard_errors.values, *ends(response)])


@pytest.mark.parametrize(("trend", "degree"), [("n", 0), ("c", 1), ("ct", 2)])
@pytest.mark.parametrize("lags", [1, 3])
def test_a_scalar_equals_statsmodels(trend, degree, lags):
    y, shock, control = scalars()
    response = fc.local_projection(y, shock, 8, control, lags=lags, trend=trend)
    terms = np.vander(np.arange(NOBS), degree)
    fits = [
        least_squares(y, [shock, control], [y, shock, control], h, lags, terms) for h in range(9)
    ]
    assert_allclose(response.mean.values[:, 0], [each.params[0] for each in fits], rtol=1e-8)
    assert_allclose(
        response.standard_errors.values[:, 0], [each.bse[0] for each in fits], rtol=1e-8
    )
    assert response.long_run is None


def test_equations_with_a_break_or_an_outlier_are_left_out():
    y, shock, _ = scalars()
    y[70:] += 50
    y[120], shock[120] = 1e9, -1e9
    response = fc.local_projection(y, shock, 5, lags=2, breaks=70, outliers=120)
    terms = np.c_[np.ones(NOBS), np.arange(NOBS) >= 70]
    for step in (0, 5):
        dropped = [*range(70 - step, 72), 120 - step, 120, 121, 122]
        fit = least_squares(y, [shock], [y, shock], step, 2, terms, dropped)
        assert_allclose(everything(response)[:2, step, 0], [fit.params[0], fit.bse[0]], rtol=1e-7)


def test_a_regime_may_be_shorter_than_the_horizon():
    y, shock, _ = scalars()
    late = fc.local_projection(y, shock, 12, lags=2, breaks=NOBS - 10)
    cut = fc.local_projection(y[:-10], shock[:-10], 12, lags=2)
    assert_allclose(everything(late)[:2, 8:], everything(cut)[:2, 8:], rtol=1e-6)


def test_a_break_is_searched_for_in_y():
    _, shock, y = scalars()
    y[70:] += 20
    assert fc.local_projection(y, shock, 2, breaks="auto").settings["breaks"] == (70,)


def test_a_curve_is_regressed_on_its_scores_and_a_spread_is_a_regression_too():
    y, shock, _ = curves()
    response = fc.local_projection(y, shock, 4, lags=2, n_components=2).spread(0, 1)
    past, gap = [np.asarray(fc.fpca(y, 2).scores), shock], y.values[:, 0] - y.values[:, -1]
    fit = least_squares(gap, [shock], past, 4, 2, np.ones((NOBS, 1)))
    assert_allclose(everything(response)[:2, 4, 0], [fit.params[0], fit.bse[0]], rtol=1e-8)


def test_a_curve_shock_is_a_combination_of_the_responses_to_its_factors():
    factors = np.random.default_rng(2).standard_normal((NOBS, 4)) * [1, 0.7, 0.5, 0.3]
    y, amounts = scalars()[0] + factors.sum(axis=1).cumsum(), np.array([1, -0.5, 0, 2])
    shock = fc.Curves(factors @ SHAPES, GRID)
    fit = least_squares(y, [factors], [y, factors], 3, 2, np.ones((NOBS, 1)))
    expected = fit.t_test(np.pad(amounts, (0, len(fit.params) - 4)))
    for series, shape in (
        (shock, amounts @ SHAPES),
        (pd.DataFrame(factors, columns=[*"abcd"]), amounts),
    ):
        response = fc.local_projection(y, series, 3, shape=shape, lags=2)
        assert_allclose(everything(response)[:2, 3, 0], np.r_[expected.effect, expected.sd[0]])
    backwards = dict(zip(GRID[::-1], (amounts @ SHAPES)[::-1], strict=True))
    by_point = fc.local_projection(y, shock, 3, shape=backwards, lags=2)
    assert_allclose(by_point.mean.values[3], expected.effect)


def test_units_change_nothing():
    y, shock, control = curves()

    def response(a, b, c, d):
        other = pd.DataFrame({"u": b * control.cumsum() + 1e3 * b, "v": scalars(5)[0]})
        both = fc.join({"curve": fc.Curves(a * y.values, GRID), "other": other})
        return everything(fc.local_projection(both, c * shock, 6, d * scalars(7)[1], shape=c))

    scaled = response(1e-9, 1e8, 1e-7, 1e11) / np.r_[[1e-9] * len(GRID), 1e8, 1]
    assert_allclose(scaled, response(1, 1, 1, 1), rtol=1e-6)


def test_a_basis_gives_what_its_values_do():
    y, shock, _ = curves()
    smooth = fc.smooth_curves(y, fc.BSplineBasis(5, domain=(0, 1)))
    on_grid = fc.Curves(smooth.values, smooth.grid)
    first, second = (fc.local_projection(x, shock, 3, n_components=4) for x in (smooth, on_grid))
    assert_allclose(everything(first), everything(second), atol=1e-7)


def test_y_may_hold_the_shock_and_controls_may_repeat():
    y, shock, control = curves()
    twice = pd.DataFrame({"a": control, "b": 2 * control, "still": 1.0})
    both = fc.local_projection(fc.join({"shock": shock, "curve": y}), shock, 5, twice)
    assert_allclose(everything(both.parts["shock"])[:, 0, 0], [1, 0, 1, 1], atol=1e-8)
    alone = fc.local_projection(y, shock, 5, control)
    assert_allclose(everything(both.parts["curve"]), everything(alone), rtol=1e-7)


def test_a_small_persistent_score_is_among_the_regressors():
    rng = np.random.default_rng(0)
    scores = rng.standard_normal((300, 6)) * [9, 8, 7, 6, 0.1, 0.01]
    scores[:, 4] = scores[:, 4].cumsum()
    y = fc.Curves(scores @ np.cos(np.pi * np.arange(6)[:, None] * GRID), GRID)
    assert fc.local_projection(y, rng.standard_normal(300), 2).settings["n_components"] == 5


def test_the_lags_are_akaikes():
    own, surprise = np.random.default_rng(3).standard_normal((2, 400))
    shock = lfilter([1], [1, -0.3, 0, 0, 0, -0.4], surprise)
    y = (shock + own).cumsum()
    expected = sm.tsa.VAR(np.c_[y, shock]).select_order(12).aic
    assert fc.local_projection(y, shock, 2).settings["lags"] == expected >= 5


def test_the_band_at_once_is_a_t_interval():
    y, shock, _ = scalars()
    mean, error, lower, upper = everything(fc.local_projection(y, shock, 0, lags=2))[:, 0, 0]
    surprises = least_squares(shock, [np.ones(NOBS)], [y, shock], 0, 2, np.ones((NOBS, 0))).resid
    df = (surprises**2).sum() ** 2 / (surprises**4).sum()
    assert_allclose([lower, upper], stats.t.interval(0.95, df, mean, error))


def test_bands_cover_a_lasting_response_where_plain_intervals_do_not():
    rng, ours, plain = np.random.default_rng(0), [], []
    for shock, own in rng.standard_normal((300, 2, 200)):
        y = (shock + 0.3 * own).cumsum()
        response = fc.local_projection(y, shock, 12, lags=1, trend="ct")
        lower, upper = ends(response, 0.1)[:, -1, 0]
        ours.append(lower < 1 < upper)
        plain.append(
            abs(response.mean.values[-1] - 1) < 1.645 * response.standard_errors.values[-1]
        )
    assert 0.8 < np.mean(ours) < 0.95
    assert np.mean(plain) < 0.6


def test_draws_agree_with_the_exact_band_and_widen_it_to_hold_more():
    y, shock, _ = curves()
    response = fc.local_projection(y, shock, 10)
    point = response.spread(0, 1)
    exact, drawn = ends(point, 0.1), ends(point, 0.1, simultaneous=True, n_resamples=8000)
    assert_allclose(np.diff(drawn, axis=0), np.diff(exact, axis=0), rtol=0.05)
    alone, by_step, whole = (ends(response, simultaneous=each) for each in (False, True, "all"))
    for inner, outer in (alone, by_step), (by_step, whole):
        assert (np.diff(outer, axis=0) > np.diff(inner, axis=0)).all()


def test_wide_series_are_worked_in_pieces(monkeypatch):
    y, shock, _ = curves()
    expected = ends(fc.local_projection(y, shock, 4), simultaneous=True)
    monkeypatch.setattr(projection_bands, "_CELLS_AT_ONCE", 2000)
    monkeypatch.setattr("pyfcoint.dynamics.estimates._CELLS_AT_ONCE", 10_000)
    assert_allclose(ends(fc.local_projection(y, shock, 4), simultaneous=True), expected)


def test_it_says_what_it_assumes():
    y, shock, control = scalars()
    response = fc.local_projection(y, pd.Series(shock, name="oil"), 20, control, shape=0.25)
    text = " ".join(str(response).split())
    for words in ("moves oil by 0.25", "not move the controls at once", "Past step 16"):
        assert words in text
    assert "Response to a surprise in oil" in response.to_latex()
    assert "standard_errors" in json.loads(json.dumps(response.to_dict()))
    with pytest.raises(fc.ArgumentError, match="no long run"):
        response.conf_int(of="long_run")


def test_dates_must_agree_or_be_cut():
    y, shock, _ = (pd.Series(each, MONTHS) for each in scalars())
    with pytest.raises(fc.DataError, match="The dates differ"):
        fc.local_projection(y[5:], shock[:-7], 3)
    common = fc.local_projection(y[5:], shock[:-7], 3, dates="common")
    assert_allclose(everything(common), everything(fc.local_projection(y[5:-7], shock[5:-7], 3)))
    assert "Kept the 148 common dates" in common.notes[0]
    meetings = shock[np.random.default_rng(0).random(NOBS) < 0.7]
    with pytest.warns(fc.DataWarning, match="zero at the dates without one"):
        fc.local_projection(y, meetings, 3, dates="common")


Y, SHOCK, CONTROL = curves()
THREE_SHAPES = fc.Curves(np.random.default_rng(9).standard_normal((NOBS, 3)) @ SHAPES[:3], GRID)


def events(*rows):
    return np.isin(np.arange(NOBS), rows) * 1.0


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({"horizon": 54}, fc.ArgumentError, "a third of the dates.*here 53"),
        ({"horizon": -1}, fc.ArgumentError, "horizon"),
        ({"lags": 0}, fc.ArgumentError, "lags"),
        ({"lags": 30}, fc.RankError, "Too few dates: 122 regressors need 132"),
        ({"lags": 500}, fc.RankError, "Too few dates"),
        ({"y": Y[:15], "shock": SHOCK[:15]}, fc.RankError, "Too few dates"),
        ({"shock": SHOCK[1:]}, fc.DataError, "dates differ"),
        ({"shock": np.full(NOBS, 0.1)}, fc.DataError, "shock: It is constant"),
        ({"shock": 0.1 * np.arange(NOBS), "trend": "ct"}, fc.DataError, "straight line"),
        ({"shock": np.ones(NOBS), "trend": "n"}, fc.RankError, "collinear"),
        ({"controls": 3 * SHOCK + 1}, fc.RankError, "collinear"),
        ({"shock": np.roll(CONTROL, 1), "controls": CONTROL}, fc.RankError, "collinear"),
        ({"shock": events(50)}, fc.DataError, "step 0 the shock has at most one surprise"),
        ({"shock": events(152, 156), "horizon": 9, "lags": 1}, fc.DataError, "step 4 .*Lower the"),
        ({"shock": "rate"}, fc.ArgumentError, "not a name"),
        ({"shock": THREE_SHAPES}, fc.ArgumentError, "state its shape"),
        ({"shock": THREE_SHAPES, "shape": SHAPES[3]}, fc.ArgumentError, "hardly any move"),
        ({"shock": THREE_SHAPES, "shape": SHAPES[:2]}, fc.ArgumentError, "2 curves"),
        ({"shape": 0}, fc.ArgumentError, "zero everywhere"),
        ({"n_components": {"controls": 2}}, fc.ArgumentError, "Choose from y, shock"),
        ({"n_components": 5}, fc.RankError, "rank 4. Lower n_components"),
        ({"dates": "all"}, fc.ArgumentError, "dates"),
    ],
)
def test_refusals(changes, error, words):
    with pytest.raises(error, match=words):
        fc.local_projection(**{"y": Y, "shock": SHOCK, "horizon": 4} | changes)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"shock": CONTROL + 0.05 * SHOCK[::-1], "controls": CONTROL}, r"leave only 0\.\d%"),
        ({"shock": events(20, 50, 90, 130)}, "about 4 large surprises"),
        ({"shock": SHOCK + 9 * np.cos(np.arange(NOBS) * np.pi / 6)}, "In the shock: .* season"),
        ({"shock": THREE_SHAPES, "shape": SHAPES[1] + SHAPES[3]}, "71% of its size lies outside"),
    ],
)
def test_warnings(changes, words):
    with pytest.warns(fc.DataWarning, match=words):
        response = fc.local_projection(**{"y": Y, "horizon": 4} | changes)
    assert response.notes
