import json

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from populations import population

import pyfcoint as fc

OWN = {
    "early": population(1, ages=range(80, 90), common=0).rates()[:36],
    "late": population(2, ages=range(80, 90), common=0).rates()[12:],
    "whole": population(3, ages=range(80, 90), common=0).rates(),
}
ALL = fc.join(OWN, dates="all")


@pytest.fixture(scope="module")
def made():
    return fc.forecast(ALL, 12, trend="ct")


def test_each_part_keeps_its_own_years_and_nothing_is_filled_in():
    assert ALL.time.tolist() == list(range(1980, 2020))
    for name, own in OWN.items():
        pd.testing.assert_frame_equal(ALL.parts[name].to_frame(), own.to_frame())
        pd.testing.assert_frame_equal(ALL.parts[name].exposures, own.exposures)
        assert ALL.to_frame()[name].dropna().index.equals(own.time)
    assert (ALL.exposures["late"].loc[:1991] == 0).all(axis=None)
    assert_array_equal(ALL[12:36].coordinates(), fc.join(OWN, dates="common").coordinates())


def test_years_are_matched_however_they_are_written():
    frame = OWN["late"].to_frame()
    both = fc.join({"a": frame.rename(index=str), "b": OWN["early"]}, dates="all")
    assert len(both) == 40
    assert_array_equal(both.values[12:, :10], frame)
    with pytest.raises(fc.DataError, match="no dates in a, b"):
        fc.join({"a": frame.to_numpy(), "b": OWN["early"].values}, dates="all")


@pytest.mark.parametrize(
    "analysis",
    [
        fc.count_trends,
        fc.analyze,
        fc.Curves,
        lambda x: fc.fpca(x, 2),
        lambda x: fc.backtest(x, 1),
        lambda x: fc.cointegration_test(x, OWN["whole"]),
        lambda x: fc.fractional_difference(x, 0.5),
        lambda x: fc.forecast(x, 1, n_trends=1),
        lambda x: fc.forecast(x, 1, breaks="auto"),
        lambda x: fc.forecast(x.original_scale(), 1),
        lambda x: fc.forecast(x.original_scale().transform("log"), 1, cohorts=True),
        lambda x: x.smooth("bspline:5"),
        lambda x: x.deseasonalize(2),
        lambda x: x.project(lambda age: 1),
        lambda x: x - x,
    ],
)
def test_other_analyses_refuse_it_with_the_remedy(analysis):
    with pytest.raises(fc.DataError, match=r'early, (y/)?late\. Join with dates="common"'):
        analysis(ALL)


@pytest.mark.parametrize("kind", ["period", "cohort"])
def test_life_tables_are_those_of_each_part(kind):
    years, tables = fc.life_expectancy(ALL, [80, 85], kind=kind), fc.life_table(ALL, kind=kind)
    for name, own in OWN.items():
        alone = fc.life_expectancy(own, [80, 85], kind=kind)
        pd.testing.assert_frame_equal(years.parts[name].to_frame(), alone.to_frame())
        assert_allclose(tables[tables["part"] == name]["ex"], fc.life_table(own, kind=kind)["ex"])


def test_a_slice_in_which_a_part_has_no_year_is_refused():
    for use in (lambda x: fc.forecast(x, 1, trend="ct"), fc.life_table):
        with pytest.raises(fc.DataError, match="late"):
            use(ALL[:12])


def test_a_forecast_shows_only_what_was_observed(made):
    assert made.mean.time[0] == 2020
    assert made.parts["early"].observed.time[-1] == 2015
    assert "nan" not in made.summary()
    assert json.loads(json.dumps(made.to_dict(), allow_nan=False))["count"] is None
    gap = fc.life_expectancy(made, 80).spread("early", "whole").observed
    assert np.isfinite(gap.values[:, 0]).tolist() == [True] * 36 + [False] * 4


def test_past_cohorts_are_completed_across_the_years_that_a_part_lacks(made):
    years = fc.life_expectancy(made, 80, kind="cohort").observed.parts
    assert years["early"].time[-1] == 2019
    assert_allclose(years["early"].values, years["whole"].values, rtol=0.03)


def test_the_backtest_scores_each_part_in_its_own_years():
    table = fc.mortality_report(ALL, 2, ages=80).backtest.set_index("horizon")
    # Of the origins 2014, 2009 and 2004, only the last two are ten years before the end.
    errors = []
    for origin in (30, 25):
        ours = fc.life_expectancy(fc.forecast(ALL[:origin], 10, trend="ct"), 80).mean.values[-1]
        errors.append(ours - fc.life_expectancy(ALL, 80).values[origin + 9])
    assert np.isnan(errors).sum() == 1
    assert table.loc[10, "bias"] == pytest.approx(np.nanmean(errors))


def next_year(x, part=None):
    """The centre and the width of the band of life expectancy at 80."""
    made = fc.forecast(x, 1, trend="ct")
    row = fc.life_expectancy(made.parts[part] if part else made, 80).table.iloc[0]
    return row["mean"], row["upper"] - row["lower"]


def straying(years, seed=4):
    """A population that falls behind the others, and has only these of their 40 years."""
    walk = np.random.default_rng(seed).normal(0.015, 0.03, (40, 1)).cumsum(axis=0)
    deaths, exposures, _ = population(seed, ages=range(80, 90), extra=walk, common=0)
    return fc.death_rates(deaths.iloc[years], exposures.iloc[years])


@pytest.mark.filterwarnings("ignore:Time has 1 gap")
@pytest.mark.parametrize(
    "others",
    [[np.r_[:20]], [np.r_[:35]], [np.r_[:20, 38:40]], [np.r_[:15], np.r_[10:30], np.r_[37:40]]],
)
def test_others_that_lack_years_leave_a_complete_population_as_it_is_alone(others):
    parts = {f"other{k}": straying(years, 4 + k) for k, years in enumerate(others)}
    centre, width = next_year(fc.join(parts | {"whole": OWN["whole"]}, dates="all"), "whole")
    alone = next_year(OWN["whole"])
    assert centre == pytest.approx(alone[0], abs=alone[1] / 10)
    assert width == pytest.approx(alone[1], rel=0.15)


def test_an_open_group_stays_put_when_the_older_ages_of_another_end():
    made = population(3, ages=range(80, 100), common=0)
    own, other = made.rates(open_age=88), population(1, ages=range(80, 100), common=0).rates(20)
    joined = fc.forecast(fc.join({"own": own, "other": other}, dates="all"), 1, trend="ct")
    ours, alone = joined.parts["own"].table.iloc[-1], fc.forecast(own, 1, trend="ct").table.iloc[-1]
    assert_allclose(*(list(each[["lower", "upper"]]) for each in (ours, alone)), atol=0.02)


@pytest.mark.filterwarnings("ignore::pyfcoint.PyfcointWarning")
def test_the_band_of_a_population_allows_for_the_years_that_it_missed():
    cut = OWN["early"][:15]
    width = next_year(fc.join({"cut": cut, "whole": OWN["whole"]}, dates="all"), "cut")[1]
    alone = fc.life_expectancy(fc.forecast(cut, 26, trend="ct"), 80).table.iloc[-1]
    assert width > 0.6 * (alone["upper"] - alone["lower"])
