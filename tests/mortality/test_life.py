import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from populations import population
from support import real_file

import pyfcoint as fc

AGES = np.arange(101)


def siler(ages):
    return 0.02 * np.exp(-1.5 * ages) + 3e-4 + 3e-5 * np.exp(0.1 * ages)


def test_the_table_of_the_human_mortality_database():
    read = {name: fc.read_curves(real_file("fltper_1x1.txt"), value=name) for name in ("mx", "ex")}
    table = fc.life_table(read["mx"], sex="female")
    assert_allclose(table["ex"], read["ex"].values.ravel(), atol=0.01)
    closed = table["age"].isin([0, 1, *range(5, 111, 5)]).cumsum()
    groups = table.groupby(closed).agg({"time": "first", "age": "first", "dx": "sum", "Lx": "sum"})
    abridged = fc.as_curves(groups.assign(m=groups["dx"] / groups["Lx"])[["time", "age", "m"]])
    found = fc.life_expectancy(abridged, [0, 65], sex="female")
    assert_allclose(found.values, read["ex"].values[:, [0, 65]], atol=0.02)


def test_a_constant_rate_gives_its_inverse():
    for ages in (AGES, [0, 1, 5, 10, 50, 85]):
        rates = fc.Curves(np.full((2, len(ages)), 0.02), ages)
        assert_allclose(fc.life_expectancy(rates, [0, 5, 85]).values, 50)


@pytest.mark.parametrize("ages", [np.arange(60, 111), np.arange(60, 111, 5)])
def test_against_the_integral_of_a_known_survival_curve(ages):
    fine = np.arange(60, 130, 0.001) + 0.0005
    alive = np.exp(-np.cumsum(siler(fine)) * 0.001)
    group = np.searchsorted(ages, fine) - 1
    rates = np.bincount(group, alive * siler(fine)) / np.bincount(group, alive)
    found = fc.life_expectancy(fc.Curves([rates], ages), 60).values.item()
    assert found == pytest.approx(alive.sum() * 0.001, abs=0.01)


@pytest.mark.parametrize(
    ("sex", "rate", "share"),
    [("female", 0.01, 0.1284773), ("Male", 0.05, 0.1913305), ("male", 0.1, 0.29915)],
)
def test_when_infants_die(sex, rate, share):
    table = fc.life_table(fc.Curves([[rate, 0.5]], [0, 1]), sex=sex)
    assert table["ax"][0] == pytest.approx(share)


def test_the_columns_fit_together():
    table = fc.life_table(fc.Curves([siler(AGES)], AGES))
    assert_allclose(table["dx"] / table["Lx"], table["mx"])
    assert_allclose(table["Lx"][::-1].cumsum()[::-1], table["Tx"])
    assert table["dx"].sum() == pytest.approx(100_000)


def test_probabilities_are_not_taken_for_rates():
    bundled = fc.load_dataset("us_mortality_male")[-2:]
    for curves in (bundled, bundled.transform("log"), fc.Curves(bundled).transform("logit")):
        assert_allclose(fc.life_table(curves)["qx"][:119], bundled.values[0, :119])
    assert_allclose(fc.life_table(bundled, probabilities=False)["mx"], bundled.values.ravel())


def test_no_death_is_a_rate_of_zero():
    deaths, _, _ = made = population(size=400.0)
    assert (fc.life_table(made.rates())["qx"] == 0).sum() == (deaths == 0).sum().sum() > 0


def test_a_cohort_runs_along_the_diagonal():
    rates = population().rates().original_scale()
    found = fc.life_expectancy(rates, [65, 70], kind="cohort")
    assert found.time.tolist() == list(range(1980, 2001))
    diagonal = fc.Curves([np.diag(rates.values[3:, 5:])], range(65, 85))
    assert found.values[3, 0] == pytest.approx(fc.life_expectancy(diagonal, 65).values.item())
    table = fc.life_table(rates, kind="cohort", age=65)
    assert_allclose(table.loc[table["age"] == 65, "ex"], found.values[:, 0])


def test_an_abridged_cohort_takes_the_rate_of_the_group_that_it_is_in():
    rates = np.random.default_rng(0).uniform(0.01, 0.2, (11, 3))
    table = fc.life_table(fc.Curves(rates, [60, 65, 70], range(2000, 2011)), kind="cohort")
    assert table["mx"].tolist() == [*rates[:5, 0], *rates[5:10, 1], rates[10, 2]]


early_open_group = pytest.mark.filterwarnings("ignore:The open group begins at 80")


@pytest.fixture(scope="module")
def joint():
    both = {"a": population(1, common=0).rates(), "b": population(2, common=0).rates(open_age=80)}
    return fc.forecast(fc.join(both), 20, trend="ct")


@pytest.mark.parametrize("kind", ["period", "cohort"])
@early_open_group
def test_a_forecast_has_the_life_expectancy_of_its_paths(joint, kind):
    years = fc.life_expectancy(joint, 70, kind=kind)
    expected = [fc.life_expectancy(path, 70, kind=kind).values for path in joint.simulate(3)]
    assert_allclose(years.simulate(3).values, expected)
    assert_allclose(years.parts["b"].simulate(3).values, years.simulate(3).values[..., 1:])
    assert_allclose(years.mean.values, fc.life_expectancy(joint.mean, 70, kind=kind).values)
    lower, upper = years.conf_int(0.2)
    paths = years.simulate(1000, rng=1).values
    assert np.mean((lower.values < paths) & (paths < upper.values)) == pytest.approx(0.8, abs=0.04)
    assert len(years.observed) == 40
    assert len(years.to_frame()) == 2 * years.horizon
    assert years.spread("a", "b").mean.values.shape == (years.horizon, 1)


@early_open_group
def test_a_cohort_that_outlives_the_horizon_is_refused(joint):
    assert fc.life_expectancy(joint, 65, kind="cohort").horizon == 1
    with pytest.raises(fc.ArgumentError, match="horizon of at least 21"):
        fc.life_expectancy(joint, 64, kind="cohort")


@early_open_group
def test_joined_tables_name_their_part(joint):
    table = fc.life_table(joint)
    own = table[table["part"] == "b"].drop(columns="part").reset_index(drop=True)
    pd.testing.assert_frame_equal(own, fc.life_table(joint.parts["b"]))


@pytest.mark.parametrize(
    ("curves", "options", "message"),
    [
        (fc.Curves([np.log(siler(AGES))], AGES), {}, "If they are logs"),
        (fc.Curves([1000 * siler(AGES)], AGES), {}, "per thousand"),
        (fc.Curves([[0.1, 0]], [0, 1]), {}, "nobody would die"),
        (fc.Curves([[0.1, 0.2]], [0.5, 1]), {}, "whole years"),
        (fc.Curves([[0.1, 0.2]], [0, 5]), {"age": 3}, "No age group begins at 3"),
        (fc.Curves([[0.1, 0.2]], [0, 5]), {"sex": "f"}, "female"),
        (fc.Curves([[0.1, 0.2]] * 2, [0, 1], [2000, 2005]), {"kind": "cohort"}, "every year"),
    ],
)
def test_what_is_no_table_of_rates_is_refused(curves, options, message):
    with pytest.raises(fc.PyfcointError, match=message):
        fc.life_expectancy(curves, **options)


def test_a_part_that_has_no_life_table_is_named():
    deaths, exposures, _ = population()
    both = fc.join({"men": fc.death_rates(deaths, exposures), "gdp": deaths[60]})
    with pytest.raises(fc.DataError, match="In the part gdp: A life table needs"):
        fc.life_expectancy(both, 65)


@pytest.mark.parametrize("is_logit", [True, False])
def test_a_forecast_has_one_life_expectancy_on_either_scale(is_logit):
    rates = population(size=100).rates()
    rates = rates.original_scale().transform("logit") if is_logit else rates
    joint = fc.forecast(fc.join({"a": rates}), 2, trend="ct")
    direct = fc.life_expectancy(joint.parts["a"], 60)
    undone = fc.life_expectancy(joint.original_scale().parts["a"], 60)
    assert_allclose(undone.mean.values, direct.mean.values)
    assert_allclose(undone.observed.values, direct.observed.values)


@pytest.mark.filterwarnings("ignore::pyfcoint.DataWarning")
def test_a_village_has_the_underlying_life_expectancy_of_its_country():
    village, country = (
        fc.life_expectancy(fc.forecast(rates, 1, trend="ct").underlying(), 20).mean.values
        for rates in (population(ages=range(20, 101), size=size).rates() for size in (40, 1e6))
    )
    assert_allclose(village, country, atol=2)


@pytest.mark.filterwarnings("ignore::pyfcoint.DataWarning")
def test_the_band_of_a_town_holds_what_is_then_observed():
    """Half a death for none would take several years off, and the band would hold nothing."""
    held = []
    for seed in range(20):
        rates = population(seed, 45, range(20, 101), size=150).rates()
        years = fc.life_expectancy(fc.forecast(rates[:40], 5, trend="ct"), 20)
        lower, upper = (end.values for end in years.conf_int(0.2, n_paths=300))
        seen = fc.life_expectancy(rates[40:], 20).values
        held.append((lower <= seen) & (seen <= upper))
    assert 0.68 < np.mean(held) < 0.92
    assert_allclose(years.mean.values, years.underlying().mean.values)
    assert (years.underlying().conf_int(0.2)[0].values > lower).all()


def test_drawn_deaths_are_the_same_in_a_part_as_in_the_whole():
    both = {"country": population().rates(), "town": population(size=200).rates()}
    result = fc.forecast(fc.join(both), 2, trend="ct")
    whole, own = (fc.life_expectancy(each, 60) for each in (result, result.parts["town"]))
    assert_allclose(whole.simulate(9, rng=0).parts["town"].values, own.simulate(9, rng=0).values)


def test_too_few_deaths_are_warned_of():
    both = {"town": population(size=10).rates(), "country": population().rates()}
    with pytest.warns(fc.DataWarning, match="Most ages of town have no deaths"):
        fc.forecast(fc.join(both), 1, trend="ct")


def test_the_notes_tell_of_a_table_cut_at_89_and_of_the_parts_read_as_probabilities():
    rates = population(ages=range(55, 101)).rates(grid_range=(55, 89))
    both = fc.join({"m": rates, "q": rates.original_scale().transform("logit")})
    notes = " ".join(fc.life_expectancy(both, 65).notes)
    assert "The last age, 89, is taken as an open group" in notes
    assert "The values of q were read as probabilities" in notes


def test_slips_with_joined_rates_are_named():
    deaths, exposures, _ = population()
    rates = fc.death_rates(deaths, exposures)
    both = fc.join({"a": rates, "b": population(1, common=0).rates()})
    result = fc.forecast(both, 2, trend="ct")
    with pytest.raises(fc.ArgumentError, match="The part a has several points"):
        fc.life_expectancy(result, [60, 65]).spread("a", "b")
    with pytest.raises(fc.DataError, match="not a batch"):
        fc.life_expectancy(result.simulate(2), 60)
    with pytest.raises(fc.ArgumentError, match="differ in their parts"):
        fc.cointegrating_regression(both, rates, trend="ct").test_response()
    gappy = deaths.astype(float)
    gappy.loc[1990, 70] = np.nan
    with pytest.raises(fc.DataError, match="Dropped 1 date"):
        fc.death_rates(gappy, exposures, missing="drop")
