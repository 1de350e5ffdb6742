import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import require_r, rscript, walks

import pyfcoint as fc
from pyfcoint.forecasting.accuracy import diebold_mariano
from pyfcoint.forecasting.origins import longest_horizon, origin_rows

VALUES = walks(90, 6) + 0.2 * np.arange(90)[:, None]
SERIES = fc.Curves(VALUES, time=range(1901, 1991))


@pytest.mark.parametrize("n_trends", [None, 1])
def test_each_loss_is_that_of_a_forecast_made_from_the_past(n_trends):
    options = {"trend": "ct", "n_trends": n_trends}
    result = fc.backtest(SERIES, [4, 1], origins=[1970, 1988], level=0.3, **options)
    losses = result.losses.set_index(["origin", "horizon", "method"])
    assert len(losses) == 12
    past, truth = VALUES[:70], VALUES[73]
    ours = fc.forecast(past, 4, **options)
    lower, upper = (end.values[3] for end in ours.conf_int(0.3))
    outside = np.maximum(lower - truth, 0) + np.maximum(truth - upper, 0)
    errors = truth - ours.mean.values[3]
    expected = [np.mean(errors**2), np.mean(outside == 0), np.mean(upper - lower + outside / 0.15)]
    np.testing.assert_allclose(losses.loc[1970, 4, "pyfcoint"], expected)

    def walked(x):
        return x[-1] + 4 * (x[-1] - x[0]) / 69

    errors = truth - walked(past)
    margin = stats.norm.ppf(0.85) * np.diff(past, axis=0).std(axis=0, ddof=1) * np.sqrt(4 + 16 / 69)
    score = np.mean(2 * margin + np.maximum(np.abs(errors) - margin, 0) / 0.15)
    np.testing.assert_allclose(
        losses.loc[1970, 4, "random_walk"].iloc[[0, 2]], [np.mean(errors**2), score]
    )
    u, s, v = np.linalg.svd(past - past.mean(axis=0))
    errors = truth - past.mean(axis=0) - walked(u[:, 0]) * s[0] * v[0]
    assert losses.loc[1970, 4, "lee_carter"].iloc[0] == pytest.approx(np.mean(errors**2))
    errors = truth - past[-1] - (walked(u[:, 0]) - u[-1, 0]) * s[0] * v[0]
    assert losses.loc[1970, 4, "lee_carter_observed"].iloc[0] == pytest.approx(np.mean(errors**2))
    table = result.table.set_index(["horizon", "method"])
    squares = losses.xs(1, level="horizon")["squared_error"].groupby("method").mean()
    ratio = np.sqrt(squares["pyfcoint"] / squares["random_walk"])
    assert table.loc[(1, "pyfcoint"), "relative_rmse"] == pytest.approx(ratio)


@pytest.mark.parametrize(
    ("prepare", "options"),
    [
        (lambda x: x, {}),
        (lambda x: x.deseasonalize(4, trend="ct"), {}),
        (lambda x: x, {"breaks": "auto"}),
        (lambda x: x.deseasonalize(4), {"breaks": "auto"}),
        (lambda x: x, {"breaks": [30, 58, 75], "outliers": [20, 59, 70]}),
    ],
)
def test_a_fit_sees_only_the_past(prepare, options):
    changed = VALUES.copy()
    unscored = [60, 61, *range(63, 90)]
    changed[unscored] = 50 * np.random.default_rng(0).normal(size=(len(unscored), 6))
    first, second = (
        fc.backtest(prepare(fc.Curves(each)), 3, trend="ct", origins=59, **options).losses
        for each in (VALUES, changed)
    )
    pd.testing.assert_frame_equal(first, second, rtol=1e-7)


def test_an_outlier_is_not_scored():
    result = fc.backtest(SERIES, 1, trend="ct", origins=[1970, 1980], outliers=1971)
    assert set(result.losses["origin"]) == {1980}
    assert "hindsight" in result.notes[0]


def test_workers_give_the_same_table_and_progress_shows(capsys):
    options = {"trend": "ct", "origins": [1970, 1980]}
    one = fc.backtest(SERIES, 2, **options)
    assert not capsys.readouterr().err
    two = fc.backtest(SERIES, 2, n_jobs=2, progress=True, **options)
    assert "0/2" in capsys.readouterr().err
    assert one.to_dict() == two.to_dict()
    fc.analyze_many({"a": [1, 2, 3]}, progress=True)
    assert "0/1" in capsys.readouterr().err


@pytest.mark.parametrize("overlap", [1, 4])
def test_diebold_mariano_equals_that_of_r(overlap):
    require_r("forecast")
    first, second = np.random.default_rng(0).normal(size=(2, 30)).cumsum(axis=1)
    vectors = (f"c({', '.join(map(str, each))})" for each in (first, second))
    code = f"test <- forecast::dm.test({', '.join(vectors)}, h = {overlap})"
    printed = rscript(f'{code}; cat(sprintf("%.12g", c(test$statistic, test$p.value)))')
    ours = diebold_mariano(first**2 - second**2, overlap)
    np.testing.assert_allclose(ours, list(map(float, printed.split())), rtol=1e-9)


def test_the_test_allows_for_overlap_and_is_left_out_when_it_cannot():
    result = fc.backtest(SERIES, [3, 20], trend="ct", origins=range(1950, 1971, 2))
    squares = result.losses.query("horizon == 3").pivot(index="origin", columns="method")[
        "squared_error"
    ]
    expected = diebold_mariano((squares["pyfcoint"] - squares["lee_carter"]).to_numpy(), 2)
    tests = result.table.set_index(["horizon", "method"])[["dm_statistic", "dm_pvalue"]]
    assert tests.loc[3, "lee_carter"].tolist() == pytest.approx(expected)
    assert tests.loc[20].isna().all(axis=None)


@pytest.mark.parametrize("nobs", [24, 40, 97, 500, 6000])
def test_default_origins_reach_the_longest_horizon(nobs):
    longest = longest_horizon(nobs)
    rows = origin_rows(pd.RangeIndex(nobs), None, np.array([1, longest]))
    assert len(rows) <= 30 and rows[0] >= 19 and rows[-1] < nobs - 1
    assert (rows + longest < nobs).sum() >= 2


@pytest.mark.parametrize(
    ("horizons", "options", "message"),
    [
        (0, {}, "at least 1"),
        ([], {}, "empty"),
        (60, {}, "Use horizons up to 45"),
        (1, {"origins": 1903}, "too few curves"),
        (1, {"origins": 1990}, "ends before"),
        ([1, 15], {"origins": 1980}, "ends before"),
        (1, {"origins": 2020}, "In origins, 2020 lies outside"),
        (1, {"origins": 1980, "outliers": 1981}, "is an outlier"),
        (1, {"origins": 1980, "n_trends": 7}, "At the origin 1980"),
    ],
)
def test_mistakes_are_named(horizons, options, message):
    with pytest.raises(fc.PyfcointError, match=message):
        fc.backtest(SERIES, horizons, **options)


def test_the_baselines_know_of_a_break_too():
    shifted = VALUES + 100 * (np.arange(90) >= 30)[:, None]
    first, second = (
        fc.backtest(each, 5, trend="ct", breaks=30, origins=70).losses.iloc[:2]
        for each in (VALUES, shifted)
    )
    pd.testing.assert_frame_equal(first, second)


def test_a_season_is_scored_as_forecast_has_it():
    adjusted = fc.Curves(VALUES + 5 * (np.arange(90) % 4)[:, None]).deseasonalize(4)
    errors = fc.forecast(adjusted[:60], 3, trend="ct").mean.values[2] - adjusted.values[62]
    losses = fc.backtest(adjusted, 3, trend="ct", origins=59).losses
    assert losses["squared_error"][0] == pytest.approx(np.mean(errors**2))


def test_the_errors_by_point_are_those_of_each_point_and_add_up_to_the_table():
    result = fc.backtest(SERIES, [1, 3], trend="ct", origins=[1970, 1980, 1989])
    rows = result.by_point.set_index(["horizon", "method", "grid"]).sort_index()
    errors = [
        fc.forecast(VALUES[:n], 3, trend="ct").mean.values[2] - VALUES[n + 2] for n in (70, 80)
    ]
    ours, walk = rows.loc[3, "pyfcoint"], rows.loc[3, "random_walk"]
    assert ours.index.tolist() == SERIES.grid.tolist() and set(ours["n_origins"]) == {2}
    np.testing.assert_allclose(ours["rmse"], np.sqrt(np.mean(np.square(errors), axis=0)))
    np.testing.assert_allclose(ours["relative_rmse"], ours["rmse"] / walk["rmse"])
    pooled = rows.assign(rmse=rows["rmse"] ** 2).groupby(["horizon", "method"]).mean()
    table = result.table.set_index(["horizon", "method"]).sort_index()
    np.testing.assert_allclose(pooled["rmse"], table["rmse"] ** 2)
    for name in ("coverage", "interval_score"):
        np.testing.assert_allclose(pooled[name], table[name])
    assert len(result.to_dict()["by_point"]) == 2 * 4 * 6


def test_the_conclusion_gives_our_error_over_the_baselines():
    result = fc.backtest(SERIES, [1, 3], trend="ct", origins=[1970, 1980])
    rmse = result.table.groupby("method")["rmse"].agg(stats.gmean)
    walk, observed = rmse["pyfcoint"] / rmse[["random_walk", "lee_carter_observed"]]
    assert f"{walk:.2f}" != f"{1 / walk:.2f}"
    assert f"{walk:.2f} times the random walk's. It was {observed:.2f} times" in result.conclusion
    covered = result.losses.query("method == 'pyfcoint'")["coverage"].mean()
    assert f"80% intervals covered {covered:.0%}" in result.conclusion


def with_a_gap(values, rows=np.s_[57:62]):
    frame = pd.DataFrame(np.exp(values[:, :3] / 20), range(1901, 1991), list("abc"))
    frame.iloc[rows, 1] = np.nan
    return frame


def read(frame):
    return fc.as_curves(frame, missing="interpolate")


@pytest.mark.parametrize(
    "prepare",
    [lambda x: x, lambda x: x.transform("log")[5:], lambda x: x.transform("log").deseasonalize(4)],
)
def test_a_gap_is_filled_as_it_would_have_been_at_the_origin(prepare):
    frame = with_a_gap(VALUES)
    whole = prepare(read(frame))
    result = fc.backtest(whole, [1, 4], trend="ct", origins=1960)
    made = fc.forecast(prepare(read(frame[:60])), 4, trend="ct").original_scale().mean.values[3]
    truth = frame.to_numpy()[63]
    errors = truth - made if whole.original_scale() is whole else np.log(truth / made)
    rows = result.by_point.query("method == 'pyfcoint'").set_index("horizon")
    np.testing.assert_allclose(rows.loc[4, "rmse"], np.abs(errors), rtol=1e-6)
    assert rows.loc[1, "grid"].tolist() == ["a", "c"]
    assert "not scored" in result.notes[0]


def test_a_gap_that_cannot_be_filled_from_the_past_is_reported():
    with pytest.raises(fc.DataError, match="1960: The series b has no value yet"):
        fc.backtest(read(with_a_gap(VALUES, np.s_[:62])), 1, origins=1960)
    joined = fc.join({"whole": SERIES, "gappy": read(with_a_gap(VALUES, np.s_[:62]))})
    with pytest.raises(fc.DataError, match="series b of gappy has no value yet"):
        fc.backtest(joined, 1, origins=1960)


def test_a_join_keeps_the_gaps_of_each_part():
    def joined(end):
        first, second = (with_a_gap(VALUES[:, k:] + k)[:end] for k in (0, 3))
        inner = {"smooth": SERIES[:end].smooth(fc.FourierBasis(3)), "first": read(first)}
        second = read(second.set_axis(list("bac"), axis=1))
        return fc.join({"inner": fc.join(inner), "second": second})

    whole, options = joined(90), {"trend": "ct", "n_trends": 1}
    rows = fc.backtest(whole, [1, 4], origins=1960, **options).by_point
    rows = rows.query("method == 'pyfcoint'").set_index("horizon")
    made = fc.forecast(joined(60), 4, **options).mean.values[3]
    np.testing.assert_allclose(rows.loc[4, "rmse"], np.abs(whole.values[63] - made), rtol=1e-6)
    assert rows.loc[1, "grid"].tolist()[-4:] == ["a", "c", "b", "c"]


def test_default_origins_fill_the_last_third():
    assert origin_rows(pd.RangeIndex(90), None, np.array([1, 5])).tolist() == list(range(59, 89))


@pytest.mark.parametrize("jump", [-100, 100])
def test_a_miss_on_either_side_is_not_covered(jump):
    values = VALUES + jump * (np.arange(90) == 70)[:, None]
    assert not fc.backtest(values, 1, trend="ct", origins=69).table["coverage"].any()


def test_a_negative_variance_gets_bartlett_weights_as_in_r():
    require_r("forecast")
    first = 2 + (-1) ** np.arange(30) + np.random.default_rng(0).normal(size=30) / 10
    call = f"forecast::dm.test(c({', '.join(map(str, first))}), rep(2, 30), h = 2"
    printed = rscript(f'cat(sprintf("%.12g", {call}, varestimator = "bartlett")$statistic))')
    assert diebold_mariano(first**2 - 4, 2)[0] == pytest.approx(float(printed))
