import json

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from arch.unitroot.cointegration import DynamicOLS
from numpy.testing import assert_allclose
from populations import population
from scipy.signal import lfilter
from scipy.stats import norm
from scipy.stats import t as student
from support import real_file

import pyfcoint as fc
from studies.pair_designs import X_SHAPES, curves, scalars, yield_shocks

ONE_EACH = {"n_trends_y": 1, "n_trends_x": 1}


def drawn(n_shared=2, n_own=0, nobs=400):
    return curves(nobs, np.random.default_rng(0), n_shared, n_own, root=0.3)


@pytest.fixture(scope="module")
def fit():
    return fc.cointegrating_regression(*drawn()[:2])


@pytest.mark.parametrize("trend", ["n", "c", "ct"])
@pytest.mark.parametrize("size", [1, 2])
def test_it_is_the_dynamic_ols_of_arch(trend, size):
    rng = np.random.default_rng(0)
    x = pd.DataFrame(rng.standard_normal((150, size)).cumsum(axis=0), columns=["a", "b"][:size])
    y = x.sum(axis=1) + lfilter([1], [1, -0.5], rng.standard_normal(150)) + 3
    settings = {"trend": trend, "leads": 2, "lags": 3}
    ours = fc.cointegrating_regression(
        y, fc.Curves.from_vectors(x), n_trends_x=size, bandwidth=7, **settings
    ).table
    # arch counts the lags that have weight, which is one less than our h.
    theirs = DynamicOLS(y, x, **settings).fit(kernel="bartlett", bandwidth=6)
    assert_allclose(ours["estimate"], theirs.params[:size], rtol=1e-9)
    assert_allclose(ours["se"], theirs.std_errors[:size], rtol=1e-9)


def test_it_finds_the_response_of_curves(fit):
    _, _, shifts, truth = drawn()
    assert_allclose(fit.response(shifts).values, truth, atol=0.06)
    assert not fit.may_be_spurious
    assert not fit.test_response(shifts[1], truth[1]).reject()
    assert fit.test_response(shifts[1], 1.1 * truth[1]).reject()
    assert json.dumps(fit.to_dict(), allow_nan=False)


def test_a_shift_may_be_a_number_values_a_function_or_curves(fit):
    forms = 2, np.full(40, 2.0), lambda u: 2, fc.Curves(np.full((1, 40), 2.0))
    for shift in forms:
        assert_allclose(fit.response(shift).values, 2 * fit.response().values)


def test_a_dict_moves_the_columns_that_it_names():
    rng = np.random.default_rng(0)
    x = pd.DataFrame(rng.standard_normal((200, 2)).cumsum(axis=0), columns=["a", "b"])
    y = x @ [1, 3] + 0.1 * rng.standard_normal(200)
    fit = fc.cointegrating_regression(y, fc.Curves.from_vectors(x), n_trends_x=2)
    for shift in ({"b": 1}, {"b": 1, "a": 0}, pd.Series({"b": 1})):
        assert_allclose(fit.response(shift).values, 3, atol=0.02)
    with pytest.raises(fc.ArgumentError, match="no column c"):
        fit.response({"c": 1})


def test_only_the_part_in_the_trend_space_is_identified(fit):
    half = X_SHAPES[1] + X_SHAPES[6]
    assert_allclose(fit.identified_share(half), 0.5, atol=0.01)
    with pytest.warns(fc.DataWarning, match="50% of"):
        assert_allclose(fit.response(half).values, fit.response(X_SHAPES[1]).values, atol=0.01)
    with pytest.raises(fc.ArgumentError, match="not identified"):
        fit.conf_int(X_SHAPES[6])
    with pytest.raises(fc.ArgumentError, match="is zero"):
        fit.response(0)


def test_the_answers_follow_the_units(fit):
    y, x, *_ = drawn()
    other = fc.cointegrating_regression(1e4 * y + 3, 1e-3 * x - 1)
    for ours, theirs in zip(fit.conf_int(1), other.conf_int(1e-3), strict=True):
        assert_allclose(1e4 * ours.values, theirs.values, rtol=1e-6)
    assert_allclose(other.adjustment.half_life, fit.adjustment.half_life, rtol=1e-6)
    columns = x[:, [0, 20, 39]]
    first, second = (
        fc.cointegrating_regression(y, fc.Curves.from_vectors(columns * units)).response(units)
        for units in (np.ones(3), np.array([1, 1e4, 1e-3]))
    )
    assert_allclose(first.values, second.values, rtol=1e-6)


def test_the_bands_cover_despite_feedback_and_agree_with_the_test():
    rng, covered = np.random.default_rng(0), []
    for _ in range(200):
        fit = fc.cointegrating_regression(*scalars(120, rng, True)[:2], **ONE_EACH)
        lower, upper = (end.values.item() for end in fit.conf_int(1, 0.2))
        covered.append(lower <= 1 <= upper)
    assert 0.72 < np.mean(covered) < 0.88
    assert_allclose(fit.test_response(1, upper).pvalue, 0.2, rtol=1e-6)
    assert_allclose(fit.test_response(1).statistic, fit.test_response(1, 1).statistic)


def test_one_for_one_compares_the_points_that_both_have():
    rng, grid = np.random.default_rng(0), np.linspace(0, 10, 11)
    trend = np.outer(rng.standard_normal(300).cumsum(), 1 + grid / 10)
    y, x = (trend + 0.3 * rng.standard_normal(trend.shape) for _ in "yx")
    fit = fc.cointegrating_regression(fc.Curves(y, grid), fc.Curves(x[:, 2::2], grid[2::2]))
    assert not fit.test_response().reject()
    assert "Tested from 2 to 10" in fit.test_response().notes[-1]
    assert fc.cointegrating_regression(1.1 * y, x).test_response().reject()
    with pytest.raises(fc.ArgumentError, match="no points in common"):
        fc.cointegrating_regression(fc.Curves(y, grid + 20), x).test_response()


@pytest.mark.parametrize(
    ("speeds", "closed_by"), [((0.2, 0), "y"), ((0, 0.2), "x"), ((0.1, 0.1), "both")]
)
def test_the_adjustment_is_that_of_an_error_correction_model(speeds, closed_by):
    shocks = np.random.default_rng(0).standard_normal((3000, 2))
    gap = lfilter([1], [1, -0.8], shocks[:, 0] - shocks[:, 1])
    y, x = (shocks[1:] + np.outer(gap[:-1], [-speeds[0], speeds[1]])).cumsum(axis=0).T
    fit = fc.cointegrating_regression(y, 50 * x)
    assert fit.adjustment.closed_by == closed_by
    assert_allclose(fit.adjustment.table["speed"], [*speeds, 0.2], atol=0.03)
    assert fit.adjustment.lower < np.log(0.5) / np.log(0.8) < fit.adjustment.upper
    assert np.corrcoef(fit.residuals.values[:, 0], gap[1:])[0, 1] > 0.99


@pytest.mark.parametrize("outliers", [[], [80]])
def test_the_speed_has_the_robust_standard_error_of_statsmodels(outliers):
    steps, noise = np.random.default_rng(0).standard_normal((2, 200))
    x = steps.cumsum()
    y = x + noise * np.linspace(0.2, 2, 200)
    fit = fc.cointegrating_regression(y, x, outliers=outliers, **ONE_EACH)
    for row in outliers:
        y[row], x[row] = (each[[row - 1, row + 1]].mean() for each in (y, x))
    gap, changes = y - fit.response(1).values.item() * x, np.diff([y, x]).T
    regressors = sm.add_constant(np.column_stack([gap[1:-1], changes[:-1]]), prepend=False)
    observed = ~np.isin(np.arange(2, 200), [*outliers, *np.add(outliers, 1)])
    for row, closing in enumerate(
        [-changes[1:, 0], fit.response(1).values.item() * changes[1:, 1]]
    ):
        theirs = sm.OLS(closing[observed], regressors[observed]).fit(cov_type="HC1")
        expected = theirs.params[0], theirs.bse[0], norm.sf(theirs.tvalues[0])
        assert_allclose(fit.adjustment.table.iloc[row, 1:].tolist(), expected, rtol=1e-7)


def test_a_series_that_widens_the_gap_does_not_close_it():
    shocks = np.random.default_rng(0).standard_normal((1000, 2))
    gap = lfilter([1], [1, -0.7], shocks[:, 0] - shocks[:, 1])
    y, x = (shocks[1:] + np.outer(gap[:-1], [-0.5, -0.2])).cumsum(axis=0).T
    found = fc.cointegrating_regression(y, x).adjustment
    assert found.closed_by == "y"
    assert found.table["pvalue"][1] > 0.999


def test_the_gap_is_measured_where_x_moves_y_most():
    steps, shocks = np.random.default_rng(0).standard_normal((2, 1000, 2))
    x = steps.cumsum(axis=0)
    gaps = np.column_stack([lfilter([1], [1, -0.8], shocks[:, 0]), shocks[:, 1]])
    y = (x * [1, 0.2] + gaps) @ X_SHAPES[:2]
    found = fc.cointegrating_regression(y, fc.Curves.from_vectors(x), n_trends_x=2).adjustment
    assert_allclose(found.table["speed"][2], 0.2, atol=0.05)


def test_errors_count_most_on_the_dates_with_most_weight():
    steps, noise = np.random.default_rng(0).standard_normal((2, 1000))
    x = steps.cumsum()
    y = x + noise * (0.3 + (x - x.mean()) ** 2 / x.var())
    fit = fc.cointegrating_regression(y, x, leads=0, lags=0, **ONE_EACH)
    theirs = sm.OLS(y, sm.add_constant(x)).fit()
    assert theirs.HC0_se[1] > 1.5 * theirs.bse[1]
    assert_allclose(fit.table["se"], theirs.HC0_se[1], rtol=0.2)


def test_a_slow_gap_leaves_the_band_few_degrees_of_freedom():
    steps, shocks = np.random.default_rng(0).standard_normal((2, 200))
    x, reach = steps.cumsum(), []
    for root in (0, 0.95):
        row = fc.cointegrating_regression(x + lfilter([1], [1, -root], shocks), x).table.iloc[0]
        reach.append((row["upper_95"] - row["estimate"]) / row["se"])
    assert norm.isf(0.025) < reach[0] < student.isf(0.025, 10) < reach[1]


@pytest.mark.parametrize("n_independent", [1, 4])
def test_the_law_of_a_stated_response_is_sidaks_for_the_independent_points(n_independent):
    rng = np.random.default_rng(0)
    x = rng.standard_normal(2000).cumsum()
    noise = rng.standard_normal((2000, n_independent)).repeat(12 // n_independent, axis=1)
    test = fc.cointegrating_regression(x[:, None] + noise, x, **ONE_EACH).test_response(1, 1)
    sidak = norm.isf((1 - 0.95 ** (1 / n_independent)) / 2)
    assert_allclose(test.critical_value(0.05), sidak, atol=0.04)


def test_a_response_is_rejected_just_where_it_leaves_the_simultaneous_band(fit):
    estimate, upper = fit.response(1).values[0], fit.conf_int(1, 0.1, True)[1].values[0]
    assert (upper > fit.conf_int(1, 0.1)[1].values[0]).all()
    at_one_point = np.where(np.arange(30) == 7, upper, estimate)
    assert_allclose(fit.test_response(1, at_one_point).pvalue, 0.1, rtol=1e-6)


def test_the_us_curve_on_the_funds_rate_tells_one_story():
    yields = fc.read_curves(real_file("yields/US.csv"))
    macro = pd.read_csv(real_file("yields/us_macro.csv"), index_col=0, parse_dates=True)
    fit = fc.cointegrating_regression(yields, macro["fedfunds"])
    assert fit.test_response().reject(0.01)
    assert not fit.may_be_spurious
    assert fc.count_trends(fit.residuals).n_trends == 0
    assert fit.adjustment.closed_by == "x"
    model = fc.error_correction(fc.join({"x": macro["fedfunds"], "y": yields}))
    assert [model.test_adjustment(part).reject() for part in "xy"] == [True, False]


def test_the_flag_follows_the_residuals_or_says_why_not():
    rng, cases = np.random.default_rng(0), set()
    for n_shared, n_own in [(2, 0), (1, 1), (0, 2)] * 8:
        fit = fc.cointegrating_regression(*curves(150, rng, n_shared, n_own)[:2])
        case = fit.may_be_spurious, fc.count_trends(fit.residuals).n_trends > 0
        assert ("can hide one" in fit.conclusion) == (case == (True, False))
        cases.add(case)
    assert cases == {(False, False), (True, False), (True, True)}


@pytest.mark.parametrize("columns", [0, slice(None)])
def test_an_exact_relation_is_called_exact(columns):
    x = drawn()[1][:, columns]
    fit = fc.cointegrating_regression(2 * x + 1, x)
    assert "is exact" in fit.conclusion
    assert (fit.may_be_spurious, fit.adjustment.half_life) == (False, 0)
    assert json.dumps(fit.to_dict(), allow_nan=False)


def test_the_bandwidth_is_checked_as_elsewhere():
    y, x, *_ = drawn()
    with pytest.raises(fc.ArgumentError, match="below the number of curves, 400"):
        fc.cointegrating_regression(y, x, bandwidth=1e10)
    with pytest.warns(fc.BandwidthWarning):
        fc.cointegrating_regression(y, x, bandwidth=200)


def test_a_doubtful_fit_says_so():
    y, x, *_ = drawn(0, 0)
    for pair, reason in [
        (drawn(0, 2)[:2], "cointegration is not found"),
        (drawn(1, 1, 600)[:2], "y may keep 1 trend of its own"),
        ((y, x), "y shows no stochastic trend"),
        ((x, y[:, 9]), "x shows no stochastic trend"),
    ]:
        fit = fc.cointegrating_regression(*pair)
        assert reason in fit.conclusion
        assert "may be spurious" in fit.conclusion
        assert reason in fit.response().notes[-1]


def test_breaks_and_outliers_leave_the_response_as_it_was():
    y, x, *_ = drawn()
    rows = np.arange(len(y))[:, None]
    fits = [
        fc.cointegrating_regression(*pair, breaks=150, outliers=30, n_trends_y=2, n_trends_x=2)
        for pair in [(y, x), (y + 9 * (rows >= 150), x + 50 * (rows == 30) - 4 * (rows >= 150))]
    ]
    pd.testing.assert_frame_equal(fits[0].table, fits[1].table)
    assert_allclose(fits[0].residuals.values, fits[1].residuals.values, atol=1e-8)


def test_an_exact_relation_and_a_point_that_never_moves():
    x = np.random.default_rng(0).standard_normal(100).cumsum()
    fit = fc.cointegrating_regression(np.outer(x, [0, 1, 2]), x, **ONE_EACH)
    for end in fit.conf_int(1):
        assert_allclose(end.values, [[0, 1, 2]], atol=1e-7)
    assert not fit.test_response(1, [0, 1, 2]).reject()
    assert fit.test_response(1, [1, 1, 2]).reject()
    assert "they share 1" in fit.conclusion


def test_joined_series_and_bases(fit):
    y, x, *_ = drawn()
    smooth = [fc.Curves(each).smooth("bspline:14") for each in (y, x)]
    both = fc.cointegrating_regression({"curves": smooth[0], "point": y[:, 5]}, smooth[1])
    assert_allclose(both.response(1).parts["curves"].values, fit.response(1).values, atol=0.02)
    on_parts = fc.cointegrating_regression(y, {"a": smooth[1], "b": smooth[1]})
    assert_allclose(on_parts.response({"a": 1, "b": 1}).values, fit.response(1).values, atol=0.02)
    assert both.table["part"].tolist() == ["curves"] * 30 + ["point"]
    assert list(both.residuals.parts) == list(both.conf_int(1)[0].parts) == ["curves", "point"]


def test_too_many_leads_are_refused():
    with pytest.raises(fc.DataError, match="too few for leads=40"):
        fc.cointegrating_regression(*drawn(nobs=60)[:2], leads=40)


def test_a_trend_of_x_that_is_nearly_counted_stays_in_the_regression():
    seeds = (yield_shocks(500, np.random.default_rng(seed), True) for seed in range(3, 200))
    y, x, shifts, truth = next(each for each in seeds if fc.count_trends(each.x).n_trends == 1)
    lower, upper = fc.cointegrating_regression(y, x).conf_int(shifts, 0.01)
    assert ((lower.values < truth) & (truth < upper.values)).all()


def test_death_rates_are_related_with_their_cohort_effects():
    y, x = (population(seed, common=0).rates() for seed in (1, 2))
    fit = fc.cointegrating_regression(y, x, trend="ct")
    assert fit.test.n_trends_y == fc.count_trends(y, trend="ct", cohorts=False).n_trends
    assert any("cohorts=False" in note for note in fit.notes)


def test_the_lags_reach_as_far_as_y_follows_x():
    steps, noise = np.random.default_rng(0).standard_normal((2, 1015))
    x = steps.cumsum()
    pair = x[:-15] + 0.3 * noise[15:], x[15:]
    fit, short = (fc.cointegrating_regression(*pair, lags=lags) for lags in (None, 10))
    assert (fit.settings["leads"], fit.settings["lags"]) == (10, 15)
    assert 5 * abs(fit.response(1).values - 1) < abs(short.response(1).values - 1)


def test_noise_does_not_pass_for_the_closing_of_a_gap():
    steps, shocks, noise = np.random.default_rng(0).standard_normal((3, 2000))
    gap = np.convolve(shocks, 0.9 ** np.arange(200))[:2000]
    found = fc.cointegrating_regression(steps.cumsum() + gap + noise, steps.cumsum()).adjustment
    assert 4 < found.lower < np.log(0.5) / np.log(0.9) < found.upper < 11
