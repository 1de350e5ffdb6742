import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from populations import population, write_hmd
from support import ROOT, real_file, require_rpy2

import pyfcoint as fc
from pyfcoint.curves.curves import facts_of, sampling_of
from pyfcoint.curves.sampling import log_count_moments

CASES = ROOT / "tests" / "data" / "cases"


def test_the_values_are_log_rates_and_a_zero_needs_no_floor():
    deaths, exposures, _ = population(size=300.0)
    rates = fc.death_rates(deaths, exposures)
    assert (deaths == 0).any(axis=None)
    assert_allclose(rates.original_scale().values, np.maximum(deaths, 0.5) / exposures)
    assert any("Half a death" in note for note in rates.notes)


def test_arrays_curves_and_files_give_the_same(tmp_path):
    deaths, exposures, _ = population(0, 45, range(60, 80), common=0)
    expected = fc.death_rates(deaths, exposures)
    both = fc.death_rates(*write_hmd(tmp_path, "A", 0), value=["Female", "Male"])
    bare = fc.death_rates(deaths.to_numpy(), fc.Curves(exposures.to_numpy()))
    for rates in (both.parts["Female"], bare):
        assert_array_equal(rates.values, expected.values)
    assert_array_equal(bare.grid, np.arange(20))


def test_exposures_follow_slices_and_joins_but_no_other_change():
    deaths, exposures, _ = population()
    exposures += np.arange(exposures.size).reshape(exposures.shape)
    rates = fc.death_rates(deaths, exposures)
    both = fc.join({"a": rates[5:], "b": rates[:30], "c": deaths}, dates="common")
    assert_array_equal(both[2:].parts["a"].exposures, exposures[7:30])
    assert_array_equal(fc.as_curves(rates, grid_range=(65, 70)).exposures, exposures.loc[:, 65:70])
    for changed in (both.parts["c"], 2 * rates, rates.smooth("bspline:5"), rates.original_scale()):
        assert changed.exposures is None


def test_the_first_years_know_nothing_of_the_last():
    made = population(size=500.0)
    assert_allclose(sampling_of(made.rates()[:20]), sampling_of(made.rates(20)))


def test_expected_deaths_remember_earlier_years_and_keep_infants_apart():
    deaths = np.tile([500, *[5] * 7], (20, 1))
    deaths[-1, 5] = 15
    expected = sampling_of(fc.death_rates(deaths, np.full((20, 8), 1e5))).expected
    assert_allclose(expected[-2], deaths[-2], rtol=0.01)
    # With a memory of about five years, a fifth of a surprise is believed at most.
    assert 5 < expected[-1, 5] < 7


@pytest.mark.parametrize("mean", [1e-5, 0.3, 2, 20, 5000])
def test_the_moments_of_a_log_count(mean):
    errors = np.log(np.maximum(np.random.default_rng(0).poisson(mean, 200_000), 0.5) / mean)
    found = np.ravel(log_count_moments(np.array([mean])))
    assert_allclose(found[0], errors.mean(), atol=0.01 * errors.std() + 1e-3)
    assert_allclose(found[1], errors.var(), rtol=0.02, atol=1e-3 * (mean < 1))


def test_ages_are_grouped_and_closed_by_summing():
    deaths, exposures, _ = made = population(ages=range(23))
    rates = made.rates(age_groups=5, open_age=15, years=(1990, 1999))
    assert rates.grid.tolist() == [0, 1, 5, 10, 15]
    assert_array_equal(rates.exposures.iloc[0], 5e4 * np.array([1, 4, 5, 5, 8]))
    oldest = deaths.loc[1990:1999, 15:].sum(axis=1) / exposures.loc[1990:1999, 15:].sum(axis=1)
    assert_allclose(np.exp(rates.values[:, -1]), oldest)


def test_the_oldest_ages_are_closed_where_nobody_is_left():
    deaths, exposures, _ = population(ages=range(90, 106))
    deaths.loc[1985, 103:] = exposures.loc[1985, 103:] = 0
    assert fc.death_rates(deaths, exposures).grid[-1] == 100
    deaths.loc[1990, 98:] = exposures.loc[1990, 98:] = 0
    assert fc.death_rates(deaths, exposures).grid[-1] == 97


def test_a_death_with_no_exposure_is_summed_into_its_group():
    deaths, exposures, _ = population(ages=range(90, 106))
    exposures.loc[1985, 104] = 0
    for options in ({}, {"open_age": 100}, {"age_groups": [90, 100]}):
        rate = fc.death_rates(deaths, exposures, **options).original_scale().values[5, -1]
        assert rate == pytest.approx(deaths.loc[1985, 100:].sum() / (5 * 5e4))


def test_whether_the_last_age_is_open():
    deaths, exposures, _ = population()
    labelled = [each.rename(columns={84: "84+"}) for each in (deaths, exposures)]
    for tables, options, is_open in [
        ((deaths, exposures), {}, None),
        ((deaths, exposures), {"open_age": 80}, True),
        (labelled, {"age_groups": 5}, True),
        (labelled, {"grid_range": (60, 82), "open_age": 80}, False),
    ]:
        assert facts_of(fc.death_rates(*tables, **options)).open_group is is_open


def test_one_long_table_holds_both(tmp_path):
    made = {"Female": population(0), "Male": population(1)}
    columns = {
        sex: pd.concat(
            {"Deaths": each.deaths.stack(), "Population": each.exposures.stack()}, axis=1
        )
        for sex, each in made.items()
    }
    table = pd.concat(columns).rename_axis(["Sex", "Year", "Age"]).reset_index()
    table.to_csv(tmp_path / "vital.csv", index=False)
    for given in (table, tmp_path / "vital.csv"):
        both = fc.death_rates(given, value=["Female", "Male"])
        assert_array_equal(both.parts["Male"].values, made["Male"].rates().values)
    with pytest.raises(fc.DataError, match="differ in Sex"):
        fc.death_rates(table)


def test_the_titles_must_name_one_country(tmp_path):
    (deaths, _), (_, exposures) = write_hmd(tmp_path, "Here", 0), write_hmd(tmp_path, "There", 2)
    with pytest.raises(fc.DataError, match=r"deaths of Here.*exposures of There"):
        fc.death_rates(deaths, exposures, value="Male")


def _with(table, value):
    return table.mask(np.outer(table.index == 1990, table.columns == 70), value)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda d, e: (d[1:], e), "only one of them has 1980"),
        (lambda d, e: (d, e.drop(columns=84)), "has age 84"),
        (lambda d, e: (_with(d, -1), e), "deaths are negative .*time 1990, age 70"),
        (lambda d, e: (d, _with(e, 0)), "deaths with no exposure .*time 1990, age 70"),
        (lambda d, e: (_with(d, 0), _with(e, 0)), "no exposure, and so no rate.*age 70"),
        (lambda d, e: (d, _with(e, np.nan)), "In the exposures: .*1990"),
        (lambda d, e: (e, d), "deaths come first"),
        (lambda d, e: (d / e, e), "look like rates"),
        (lambda d, e: (d, d), "same numbers"),
        (lambda d, e: (d,), "exposures too"),
        (lambda d, e: (fc.Curves(d).transform("log"), e), "plain counts"),
    ],
)
def test_bad_tables_are_refused_with_the_place(spoil, message):
    with pytest.raises(fc.PyfcointError, match=message):
        fc.death_rates(*spoil(*population()[:2]))


@pytest.mark.parametrize(
    "options", [{"open_age": 90}, {"age_groups": [65, 70]}, {"years": (1900, 1910)}, {"value": []}]
)
def test_ages_and_years_must_be_in_the_data(options):
    with pytest.raises(fc.ArgumentError):
        population().rates(**options)


@pytest.mark.parametrize(("name", "value"), [("demogdata", "male"), ("stmomodata", None)])
def test_one_r_object_holds_both(name, value):
    rates = fc.death_rates(CASES / f"{name}.rda", value=value)
    plain = fc.read_curves(CASES / f"{name}.rda", value=value).to_frame()
    expected = np.maximum(plain, 0.5 / rates.exposures)
    pd.testing.assert_frame_equal(rates.original_scale().to_frame(), expected)


def test_a_demogdata_with_several_series_needs_a_choice():
    with pytest.raises(fc.DataError, match="Set `value` to one of"):
        fc.death_rates(CASES / "demogdata.rda")


def test_an_r_object_through_rpy2_with_initial_exposures():
    data = require_rpy2().r(
        """structure(list(Dxt = matrix(10, 2, 3), Ext = matrix(105, 2, 3), ages = 60:61,
        years = 2001:2003, type = "initial", series = "male"), class = "StMoMoData")"""
    )
    assert_allclose(fc.death_rates(data).values, np.full((3, 2), np.log(0.1)))
    assert_allclose(fc.life_table(data)["mx"], 0.1)


def test_reading_both_files_as_one_series_names_death_rates(tmp_path):
    with pytest.raises(fc.ReadError, match="death_rates") as caught:
        fc.read_curves(write_hmd(tmp_path, "A", 0), value="Male")
    assert "duplicates" not in str(caught.value)


def test_iceland_as_downloaded():
    files = [real_file(f"hmd/ISL.{kind}_1x1.txt.gz") for kind in ("Deaths", "Exposures")]
    rates = fc.death_rates(*files, value="Female", years=(2010, 2019))
    assert 83 < fc.life_expectancy(rates).values.mean() < 85
