import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose
from support import walks

import pyfcoint as fc
from pyfcoint.forecasting.seasons import with_season_error

pytestmark = pytest.mark.filterwarnings("ignore::pyfcoint.PyfcointWarning")

YEARS = np.arange(1961, 2021)
VALUES = walks(60, 14) / 10
RATES = fc.Curves(np.exp(VALUES[:, :4]), [0, 1, 3, 4], YEARS)
SHARES = fc.Curves(np.exp(VALUES[:, 4:8]), [2, 3, 4, 8], YEARS)
SPLINES = fc.Curves.from_basis(VALUES[:, 8:13], fc.BSplineBasis(5), YEARS)
LEVEL = fc.as_curves(pd.Series(VALUES[:, 13] + YEARS % 4, YEARS))
PARTS = {"rates": RATES.transform("log"), "splines": SPLINES, "level": LEVEL.deseasonalize(4)}


@pytest.fixture(scope="module")
def result():
    return fc.forecast(fc.join(PARTS, weights={"splines": 4}), 5)


def test_the_plain_model_is_that_of_the_stacked_coordinates():
    whole = fc.join({"rates": RATES, "splines": SPLINES}, weights={"splines": 4})
    stacked = fc.Curves.from_vectors(whole.coordinates(), YEARS)
    ours, theirs = (fc.forecast(each, 5, n_trends=2) for each in (whole, stacked))
    assert_allclose(ours.mean.coordinates(), theirs.mean.values)
    function = {"rates": np.cos, "splines": np.sin}
    assert_allclose(ours.project(function).mean.values.ravel(), ours.mean.project(function))


def test_each_part_goes_back_by_its_own_steps(result):
    back = result.original_scale()
    ends = [each.conf_int(0.2)[1].parts for each in (result, back)]
    assert_allclose(ends[1]["rates"].values, np.exp(ends[0]["rates"].values))
    assert_allclose(ends[1]["splines"].values, ends[0]["splines"].values)
    season = (LEVEL - PARTS["level"]).values[:5]
    assert_allclose(ends[1]["level"].values, ends[0]["level"].values + season)
    for name in PARTS:
        for part in (back.parts[name], result.parts[name].original_scale()):
            assert_allclose(part.mean.values, back.mean.parts[name].values)
            assert_allclose(part.conf_int(0.2)[1].values, ends[1][name].values)


def test_the_paths_of_the_parts_stay_joint(monkeypatch):
    monkeypatch.setattr("pyfcoint.forecasting.scores.future._CELLS_AT_ONCE", 5000)
    wide = fc.forecast(fc.join({"wide": walks(20, 90), "narrow": walks(20, 2, seed=1)}), 3)
    paths = wide.simulate(100)
    for name, part in wide.parts.items():
        assert_allclose(part.simulate(100).values, paths.parts[name].values)


def test_a_density_beside_a_basis_has_its_band():
    joint = fc.forecast(fc.join({"shares": SHARES.transform("clr"), "splines": SPLINES}), 3)
    lower = joint.original_scale().conf_int(0.2, n_paths=20_000)[0]
    assert (lower.parts["shares"].values > 0).all()
    exact, mean = joint.parts["splines"].conf_int(0.2)[0], joint.mean.parts["splines"]
    assert_allclose(mean.values - lower.parts["splines"].values, mean.values - exact.values, 0.05)


def test_a_point_is_named_with_its_part(result):
    mean = result.mean.parts
    gap = result.spread(("rates", 1), "level").mean
    assert_allclose(gap.values, mean["rates"].evaluate([1]) - mean["level"].values)
    assert_allclose(result.spread(3, 2).mean.values, result.parts["rates"].spread(3, 2).mean.values)
    with pytest.raises(fc.ArgumentError, match=r'Name one: \("rates", 1\)'):
        result.spread(1, 3)
    with pytest.raises(fc.ArgumentError, match="No part has the point 9"):
        result.spread(9, 3)


def test_tables_name_the_part(result):
    table = result.to_frame().query("part == 'rates' and grid == 3")
    assert_allclose(table["mean"], result.mean.parts["rates"].values[:, 2])
    assert "rates at 3" in result.summary() and "  level  " in result.summary()


def test_a_season_counts_alike_before_and_after_joining():
    before = fc.join({"rates": RATES.deseasonalize(4), "level": LEVEL.deseasonalize(4)})
    after = fc.join({"rates": RATES, "level": LEVEL}).deseasonalize(4)
    first, second = (fc.forecast(each, 6).original_scale() for each in (before, after))
    assert_allclose(first.conf_int()[0].values, second.conf_int()[0].values)


def test_a_backtest_scores_every_point_and_admits_hindsight():
    joined = fc.join(PARTS | {"level": LEVEL})
    tested = fc.backtest(joined, 1, origins=[2019])
    errors = np.diff(joined.values[-2:], axis=0)
    walk = tested.table.set_index("method").loc["random_walk", "rmse"]
    assert walk == pytest.approx(np.sqrt(np.mean(errors**2)))
    for level, admits in [(PARTS["level"], False), (PARTS["level"].deseasonalize(3), True)]:
        notes = fc.backtest(fc.join(PARTS | {"level": level}), 1, origins=[2019]).notes
        assert any("whole sample" in note for note in notes) == admits


@pytest.mark.parametrize("other", [RATES, RATES.deseasonalize(3)])
def test_the_season_of_one_part_is_estimated_again(other):
    """The sawtooth that a trend leaves in the means must not come back in the forecast."""
    rising = fc.as_curves(pd.Series(VALUES[:, 13] + 5 * YEARS, YEARS)).deseasonalize(4)
    ahead = fc.forecast(fc.join({"other": other, "level": rising}), 8, trend="ct")
    assert_allclose(np.diff(ahead.original_scale().mean.parts["level"].values.T), 5, atol=0.2)


def test_a_score_takes_the_error_of_a_season_as_far_as_it_lies_in_that_part():
    joined = fc.join({"plain": LEVEL, "seasonal": LEVEL.deseasonalize(12)})
    loadings = np.array([[1, 0], [0, 1], [1, 1]]) * [1, 1e6]
    # From five cycles, the first step's variance rises by (5 + 1) / (5 - 1).
    assert_allclose(with_season_error(np.ones((1, 3)), loadings, joined), [[1, 1.5, 1.25]])


@pytest.mark.parametrize("plot", [fc.plot_fan, fc.plot_forecast])
def test_each_part_has_its_panel(result, plot):
    figure = plot(result, ax=Figure().subplots()).figure
    titles = [ax.get_title() for ax in figure.axes if ax.get_title()]
    assert [title.split()[-1] for title in titles] == list(PARTS)


def test_a_scalar_part_may_have_the_name_of_its_series():
    walks = np.random.default_rng(0).normal(size=(40, 6)).cumsum(axis=0)
    curves = fc.Curves(walks[:, 1:], np.arange(5), range(1981, 2021))
    gdp = pd.Series(walks[:, 0], curves.time, name="gdp")
    lines = fc.forecast(fc.join({"rates": curves, "gdp": gdp}), 2).summary().splitlines()
    (row,) = (line.split() for line in lines if line.split()[:1] == ["gdp"])
    assert float(row[1]) == pytest.approx(gdp.iloc[-1], rel=0.01)
