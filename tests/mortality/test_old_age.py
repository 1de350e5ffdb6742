import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from populations import population
from scipy.optimize import minimize
from scipy.special import expit
from support import real_file

import pyfcoint as fc

AGES = np.arange(60, 111)


def kannisto(ages, level=-2.6, slope=0.12):
    return expit(level + slope * (ages + 0.5 - 80))


def stationary(size=1e6):
    """Deaths and exposures, with no chance in them."""
    table = fc.life_table(fc.Curves([kannisto(AGES)] * 2, AGES, [2000, 2001]))
    return [size / 1e5 * table.pivot(index="time", columns="age", values=x) for x in ("dx", "Lx")]


TRUE = fc.life_expectancy(fc.Curves([kannisto(AGES)], AGES), [65, 80, 95]).values[0]


@pytest.mark.parametrize(
    ("sex", "name"), [("Male", "male_death.txt"), ("Female", "female_death.txt.gz")]
)
def test_the_oldest_ages_of_the_human_mortality_database(sex, name):
    files = [real_file(f"hmd/SWE.{kind}_1x1.txt.gz") for kind in ("Deaths", "Exposures")]
    rates = fc.death_rates(*files, value=sex, years=(1950, 2019))
    published = fc.read_curves(real_file(f"SWE_lt_{name}"), value="ex").to_frame()
    found = fc.life_expectancy(rates, [65, 95, 100, 110], max_age=110)
    assert_allclose(found.values, published.loc[1950:2019, [65, 95, 100, 110]], atol=0.04)


def test_the_curve_is_the_poisson_estimate_and_starts_where_deaths_are_few():
    exposures = stationary(3e4)[1]
    deaths = np.random.default_rng(0).poisson(exposures * kannisto(AGES))
    rates = fc.death_rates(deaths, exposures.to_numpy(), grid=AGES)
    died, exposed, old = deaths[0, 20:-1], exposures.to_numpy()[0, 20:-1], AGES[20:-1]

    def loss(line):
        return (exposed * kannisto(old, *line) - died * np.log(kannisto(old, *line))).sum()

    best = minimize(loss, [-2.6, 0.12], method="Nelder-Mead", options={"xatol": 1e-7}).x
    table = fc.life_table(rates[:1], max_age=110)["mx"].to_numpy()
    assert_allclose(table[35:-1], kannisto(AGES[35:-1], *best), rtol=2e-3)
    assert_allclose(table[:35], deaths[0, :35] / exposures.iloc[0, :35])
    fewer = fc.life_table(
        fc.death_rates(deaths / 5, exposures.to_numpy() / 5, grid=AGES)[:1], max_age=110
    )
    first = 20 + np.argmax(died / 5 <= 100)
    assert np.flatnonzero(~np.isclose(fewer["mx"][:35], table[:35])).tolist() == [*range(first, 35)]


@pytest.mark.parametrize(
    "options",
    [{"open_age": 85}, {"open_age": 90, "age_groups": 5}, {"grid_range": (60, 84)}, {}],
)
def test_a_table_is_extended_to_the_curve_that_made_it(options):
    rates = fc.death_rates(*stationary(), **options)
    for each in (rates, rates.original_scale()):
        assert_allclose(
            fc.life_expectancy(each, [65, 80, 95], max_age=110).values[0], TRUE, atol=0.03
        )


def test_an_open_group_counts_in_the_fit():
    deaths, exposures = stationary()
    deaths.loc[:, 85:] *= 1.2
    closed = fc.death_rates(deaths, exposures, open_age=85)
    plain, extended = (fc.life_expectancy(closed, 80, max_age=x).values[0, 0] for x in (None, 110))
    assert abs(extended - plain) < 0.5 * (TRUE[1] - plain)


def test_closing_lower_keeps_life_expectancy_and_gives_one_grid():
    rates = [fc.death_rates(*stationary(), open_age=age) for age in (95, 105)]
    both = fc.join(dict(zip("ab", rates, strict=True)))
    table = fc.life_table(both, max_age=90)
    assert table.groupby("part")["age"].max().tolist() == [90, 90]
    assert_allclose(table.loc[table["age"] == 65, "ex"], TRUE[0], atol=0.002)


@pytest.mark.parametrize("kind", ["period", "cohort"])
def test_each_path_of_a_forecast_is_closed(kind):
    made = fc.forecast(population().rates(), 18, trend="ct")
    years = fc.life_expectancy(made, 80, kind=kind, max_age=95)
    paths = [fc.life_expectancy(x, 80, kind=kind, max_age=95).values for x in made.simulate(2)]
    assert_allclose(years.simulate(2).values, paths)
    assert years.horizon == (18 if kind == "period" else 3)


@pytest.mark.parametrize(("ages", "max_age"), [(AGES, 131), (AGES[::5], 83), (AGES - 60, 110)])
def test_a_max_age_that_fits_no_table_is_refused(ages, max_age):
    with pytest.raises(fc.ArgumentError, match="max_age"):
        fc.life_table(fc.Curves([kannisto(ages)], ages), max_age=max_age)


@pytest.mark.parametrize("width", [1, 5])
@pytest.mark.parametrize("name", ["qx", "value"])
def test_a_published_table_of_probabilities(width, name):
    table = fc.life_table(fc.death_rates(*stationary(), open_age=85, age_groups=width))
    read = fc.as_curves(table[["time", "age", "qx"]].rename(columns={"qx": name}))
    assert read.values[0, -1] == 1
    with pytest.warns(fc.DataWarning, match="from 85 has q = 1"):
        assert_allclose(fc.life_expectancy(read, [65, 80]).values[0], TRUE[:2], atol=0.05)


def test_a_column_named_qx_is_not_taken_for_rates(tmp_path):
    table = fc.life_table(fc.death_rates(*stationary(), age_groups=5))
    table[table["age"] < 110].to_csv(tmp_path / "table.csv", index=False)
    for name in ("qx", "mx"):
        read = fc.read_curves(tmp_path / "table.csv", value=name, grid="age")
        assert fc.life_expectancy(read, 65).values[0, 0] == pytest.approx(TRUE[0], abs=0.02)


def test_no_deaths_in_the_open_group():
    deaths, exposures = stationary(1e3)
    deaths.loc[2001, 90:] = 0
    with pytest.warns(fc.DataWarning, match="from 90 has no deaths in 2001"):
        years = fc.life_expectancy(fc.death_rates(deaths, exposures, open_age=90), 65)
    assert_allclose(years.values, TRUE[0], atol=0.05)


def test_a_table_that_was_cut_is_warned_of():
    rates = fc.death_rates(*stationary(), grid_range=(60, 70))
    with pytest.warns(fc.DataWarning, match=r"last age, 70.*max_age=110"):
        years = fc.life_expectancy(rates, 65)
    assert f"adds about {years.values[0, 0] - TRUE[0]:.0f}." in " ".join(years.notes)
    with pytest.warns(fc.DataWarning, match="curve alone"):
        fc.life_table(rates, max_age=110)
    with pytest.warns(fc.DataWarning, match="begins at 70"):
        whole = fc.life_expectancy(fc.death_rates(*stationary(), open_age=70), 65)
    assert "open group, whose" not in " ".join(whole.notes)


def test_a_year_without_deaths_is_warned_of():
    deaths, exposures = stationary()
    deaths.loc[2001] = 0
    with pytest.warns(fc.DataWarning, match="there are none in 2001"):
        rates = fc.death_rates(deaths, exposures)
    with pytest.warns(fc.DataWarning, match="Nobody died below age 110 in 2001"):
        fc.life_table(rates)


def test_rates_in_per_cent():
    ages = np.arange(101)
    percent = pd.DataFrame([100 * kannisto(ages)], [2000], ages)
    with pytest.raises(fc.DataError, match="per cent"):
        fc.life_expectancy(percent)
    with pytest.warns(fc.DataWarning, match="per cent"):
        fc.life_expectancy(percent.loc[:, :60])


@pytest.mark.parametrize("max_age", [None, 110])
def test_an_early_open_group_is_warned_of(max_age):
    made = population(nobs=3, ages=range(60, 100))
    with pytest.warns(fc.DataWarning, match="begins at 75.*raise `open_age`"):
        fc.life_expectancy(made.rates(open_age=75), 65, max_age=max_age)
