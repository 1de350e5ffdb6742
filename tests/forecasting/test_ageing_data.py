"""The model by age on open groups, uneven years and amounts."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from populations import population
from scipy.special import expit

import pyfcoint as fc
from pyfcoint.curves.curves import sampling_of
from pyfcoint.forecasting.ageing.common_path import Ages, common_path
from pyfcoint.forecasting.ageing.dispersion import dispersion
from pyfcoint.forecasting.ageing.filter import Series
from pyfcoint.forecasting.ageing.open_group import elasticities, looks_open, open_changes
from pyfcoint.terms.terms import Terms

pytestmark = pytest.mark.filterwarnings("ignore::pyfcoint.HorizonWarning")


def closed_at(last, width=1, cut=False, seed=0):
    """Cohorts that grow by 2% a year and live through improving rates. No label says "open"."""
    ages, years = np.arange(60, 115), np.arange(-60, 50)[:, None]
    rates = expit(-1.9 + 0.12 * (ages - 85)) * np.exp(-4e-4 * years * (105 - ages).clip(0))
    alive = 1e5 * np.exp(0.02 * years) * np.ones(len(ages))
    for row in range(1, len(years)):
        alive[row, 1:] = (alive * np.exp(-rates))[row - 1, :-1]
    exposures = (alive * -np.expm1(-rates) / rates)[60:]
    counts = np.random.default_rng(seed).poisson(exposures * rates[60:]), exposures
    firsts, end = np.arange(60, last + 1, width), last + width - 60 if cut else None
    summed = (np.add.reduceat(each[:, :end], firsts - 60, axis=1) for each in counts)
    return fc.death_rates(*(pd.DataFrame(each, 1970 + np.arange(50), firsts) for each in summed))


def e65(result):
    return fc.life_expectancy(result, 65).mean.values[-1]


def test_where_a_table_is_closed_hardly_matters():
    tables = [closed_at(last, width) for last in (85, 90, 100) for width in (1, 5)]
    results = [fc.forecast(each, 50, trend="ct") for each in tables]
    assert np.ptp([e65(each) for each in results]) < 0.5
    assert_allclose(results[0].mean.values[-1, 24], results[4].mean.values[-1, 24], atol=0.05)


def test_joined_tables_may_close_at_different_ages():
    low, high = closed_at(85), closed_at(100, seed=1)
    mixed = fc.forecast(fc.join({"low": low, "high": high}), 50, trend="ct")
    assert np.ptp(e65(mixed)) < 0.5
    alone = fc.forecast(high, 50, trend="ct").mean.values[-1]
    assert_allclose(mixed.parts["high"].mean.values[-1, 20:30], alone[20:30], atol=0.04)


@pytest.mark.parametrize(("last", "width"), [(70, 1), (85, 1), (95, 1), (85, 5), (90, 5)])
@pytest.mark.parametrize("cut", [False, True])
def test_the_exposures_tell_an_open_group_from_a_cut(last, width, cut):
    rates = closed_at(last, width, cut)
    assert looks_open(sampling_of(rates), rates.grid.astype(int)) != cut


def test_the_elasticities_are_those_of_a_life_table():
    ages, weights = elasticities(85)
    rates = expit(np.log(0.07 / 0.93) + 0.13 * (ages[:45] - 85))
    table = fc.Curves(rates * np.exp([[0], [1e-3]] * (ages[:45] >= 90)), ages[:45])
    before, after = np.log(fc.life_expectancy(table, 85).values[:, 0])
    assert weights[5:].sum() == pytest.approx(1e3 * (before - after), rel=0.01)


def test_the_rate_of_a_growing_open_group_settles_at_the_life_tables():
    ages = np.arange(85, 130)
    rates = expit(-2.2 + 0.13 * (ages - 85))
    table = fc.life_table(fc.Curves([rates, rates], ages)).iloc[: len(ages)]
    observed = np.average(rates, weights=table["Lx"] * np.exp(-0.04 * ages))
    changes = open_changes(np.zeros((80, 26)), np.arange(60, 86), observed, 0.04)
    assert_allclose(observed * np.exp(changes[[0, -1]]), [observed, 1 / table["ex"][0]], rtol=0.01)


def test_a_series_that_comes_or_goes_does_not_move_the_path():
    years, walk = np.arange(30), np.random.default_rng(0).normal(size=(30, 1)).cumsum(axis=0)
    series = []
    for level, rows, size in ((0, np.s_[:20], 2), (5, np.s_[8:], 3), (-3, np.r_[10:15, 18:25], 2)):
        values = np.full((30, size), np.nan)
        values[rows] = level + walk[rows]
        series.append(Series(values, 0 * values + 0.01, years))
    grids = [Ages(np.arange(each.values.shape[1]), False) for each in series]
    common = common_path(series, grids, np.zeros(3), Terms("ct"))
    path, gap = common.series, common.departure(0, series[0], Terms("ct"))[0]
    # Until the second has been linked, the first is the path, and shows no departure.
    assert gap.usable_rows(Terms("ct")).tolist() == list(range(11, 20))
    assert_allclose(path.values[:, :2] - walk, 0, atol=1e-6)
    assert_allclose(path.values[8:, 2:] - walk[8:], 5)
    assert path.variances[:8, 2].min() > 1e3


def test_every_year_of_each_population_is_used():
    long, short = population(nobs=60, common=0), population(1, nobs=60, extra=0.5, common=0)
    rates = fc.join({"long": long.rates(50), "short": short.rates()[30:46]}, dates="all")
    result = fc.forecast(rates, 10, trend="ct").underlying()
    alone = fc.forecast(long.rates(50), 10, trend="ct").underlying().mean.values
    common = fc.join({"long": long.rates()[30:46], "short": short.rates()[30:46]})
    with pytest.warns(fc.DataWarning, match="only 16"):
        fewer = fc.forecast(common, 14, trend="ct").underlying()
    for name, level in (("long", 0), ("short", 0.5)):
        ours, theirs = (x.parts[name].mean.values[-10:] - level - alone for x in (result, fewer))
        assert np.linalg.norm(ours) < np.linalg.norm(theirs) / 2
    assert np.isfinite(fc.forecast(rates, 2, trend="ct", breaks=2000).simulate(5).values).all()


def test_populations_need_years_in_common_and_of_their_own():
    rates = population().rates()
    with pytest.raises(fc.DataError, match="begin in 2000 share no year"):
        fc.forecast(fc.join({"a": rates[:20], "b": rates[20:]}, dates="all"), 2, trend="ct")
    with pytest.raises(fc.DataError, match="b has under two years"):
        fc.forecast(fc.join({"a": rates, "b": rates[-2:]}, dates="all"), 2, outliers=2019)


@pytest.mark.parametrize("size", [5e4, 300.0])
def test_amounts_are_forecast_as_the_deaths_behind_them(size):
    deaths, exposures, _ = made = population(size=size)
    amounts = fc.death_rates(100 * deaths, 100 * exposures)
    assert dispersion(sampling_of(made.rates())) == 1
    assert dispersion(sampling_of(amounts)) == pytest.approx(100, rel=0.25)
    ours, theirs = (fc.forecast(each, 5, trend="ct") for each in (amounts, made.rates()))
    assert_allclose(width(ours), width(theirs), rtol=0.1)
    assert_allclose(e65(ours), e65(theirs), atol=0.1)
    assert "as amounts do" in ours.notes[0]


def width(result):
    lower, upper = result.conf_int(0.2)
    return (upper.values - lower.values).mean(axis=1)


def test_cohorts_and_winters_are_no_dispersion():
    rng, born = np.random.default_rng(0), np.arange(40)[:, None] - np.arange(25)
    extra = rng.normal(0, 0.1, 64)[born] + rng.normal(0, 0.1, (40, 1)) + rng.normal(0, 0.1, 25)
    assert dispersion(sampling_of(population(extra=extra).rates())) == 1
