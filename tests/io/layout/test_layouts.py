"""Made-up numbers in the layouts of real providers."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import pyfcoint as fc


@pytest.fixture
def save(tmp_path):
    def save(*lines):
        (tmp_path / "file.csv").write_text("\n".join(lines), encoding="utf-8")
        return tmp_path / "file.csv"

    return save


def test_bank_of_canada(save):
    path = save(
        "Date, ZC025YR, ZC050YR, ZC3000YR, ",
        "2020-01-01, na, na, na, ",
        "2020-01-02, 0.011, 0.012, 0.02, ",
        "2020-01-03, na, na, na, ",
        "2020-01-06, 0.013, 0.014, 0.03, ",
    )
    curves = fc.read_curves(path)
    assert curves.grid.tolist() == [0.25, 0.5, 30]
    assert_array_equal(curves.values, [[0.011, 0.012, 0.02], [0.013, 0.014, 0.03]])
    assert "Dropped 2 dates with no values" in " ".join(curves.notes)


def test_federal_reserve(save):
    path = save(
        '"Note: not an official release, and may be revised."',
        "",
        "Series,Compounding Convention,Mnemonic(s)",
        "Zero-coupon yield,Continuously Compounded,SVENYXX",
        'Parameters,N/A,"BETA0 to TAU2"',
        "",
        "Date,BETA0,BETA1,SVEN1F01,SVENF01,SVENF02,SVENY01,SVENY02,SVENY30,TAU1",
        "1961-06-14,3.9,-1.2,3.8,3.5,3.6,2.9,3.3,NA,0.3",
        "1961-06-15,3.8,-1.1,3.7,3.4,3.5,2.8,3.2,NA,-999.99",
    )
    with pytest.raises(fc.ReadError, match=r'"BETA" .*"SVENF" .*"SVENY" \(SVENY01'):
        fc.read_curves(path)
    assert_array_equal(fc.read_curves(path, value="SVENY").values, [[2.9, 3.3], [2.8, 3.2]])


def test_fred(save):
    path = save("observation_date,DGS10,DGS3MO,DGS1", "2020-01-01,.,,.", "2020-01-02,3,1,2")
    curves = fc.read_curves(path)
    assert (curves.grid.tolist(), curves.values.tolist()) == ([0.25, 1, 10], [[1, 2, 3]])


def test_treasury_with_a_column_that_starts_late(save):
    path = save('Date,"1 Mo","1.5 Month","2 Mo"', "02/18/2025,4.3,4.4,4.5", "02/14/2025,4.2,,4.4")
    assert_allclose(fc.read_curves(path, missing="interpolate").values[0], [4.2, 4.3, 4.4])
    assert_allclose(fc.read_curves(path, missing="drop_grid").grid, [1 / 12, 2 / 12])


def test_mortality_database(save):
    rows = [
        f"  {year}     {age:<4}    0.0{n}1    {'.' if n + year == 1953 else f'0.0{n}2'}    0.0{n}3"
        for year in (1950, 1951)
        for n, age in enumerate(["0", "1-4", "110+"])
    ]
    path = save(
        "Utopia, Death rates (period 1x1)\tLast modified: 1 Jan 2020",
        "",
        "  Year  Age  Female  Male  Total",
        *rows,
    )
    assert fc.read_curves(path, value="female").grid.tolist() == [0, 1, 110]
    assert fc.read_curves(path, value="Male", grid_range=(0, 100)).values.shape == (2, 2)
    many = fc.read_many(path, value=["Female", "Male"])
    assert isinstance(many["Male"], fc.ReadError)
    assert_array_equal(many["Female"].values[1], [0.001, 0.011, 0.021])


def test_regions_in_one_french_table(save):
    keys = [
        (region, year, age)
        for region in ("Île-de-France", "Corse")
        for year in (1950, 1951)
        for age in (0, 1, 2)
    ]
    path = save(
        "Région;Année;Âge;Taux", *(f"{r};{y};{a};0,0{n + 10}" for n, (r, y, a) in enumerate(keys))
    )
    with pytest.raises(fc.ReadError, match=r'Région \(Île-de-France, Corse\).*where={"Région"'):
        fc.read_curves(path)
    corsica = fc.read_curves(path, where={"Région": "Corse"})
    assert_allclose(corsica.values * 1000, [[16, 17, 18], [19, 20, 21]])
    assert_array_equal(fc.read_many(path, by="Région")["Corse"].values, corsica.values)


def test_french_table_without_a_header(save):
    rows = (
        f"{y};{a};0,0{a + 1}{y % 10};0,5{a}{y % 10}" for y in (1950, 1951, 1952) for a in (0, 1)
    )
    path = save(*rows)
    with pytest.raises(fc.ReadError, match=r'`value` to one of "3" \(0,010'):
        fc.read_curves(path)
    assert_array_equal(fc.read_curves(path, value="3").values[2], [0.012, 0.022])


def test_ontario_hours_fold_into_days_or_months(save):
    days = pd.date_range("2021-01-01", "2021-03-31")
    rows = [
        f"{day.date()},{hour},{day.day * 100 + hour},{day.month}"
        for day in days
        for hour in range(1, 25)
    ]
    notes = [
        "\\\\Hourly Demand Report,,,",
        "\\\\Created at 2022-01-31 08:00:00,,,",
        "\\\\For 2021,,,",
    ]
    path = save(*notes, "Date,Hour,Market Demand,Ontario Demand", *rows)
    daily = fc.read_curves(path, value="Market Demand")
    assert daily.time.tolist() == days.tolist()
    assert_array_equal(daily.values[32], 200 + np.arange(1, 25))
    monthly = fc.read_curves(path, value="Market Demand", period="month")
    assert monthly.values[:, [0, -1]].tolist() == [[101, 3124], [101, 2824], [101, 3124]]


def test_days_fold_into_years_on_a_common_calendar(save):
    days = pd.date_range("1999-01-01", "2001-04-15")
    rows = [f"CODE01,066062,{d:%Y,%m,%d},{d.month}.{d.day:02},1,Y" for d in days]
    curves = fc.read_curves(
        save("Product,Station,Year,Month,Day,Minimum,Days of use,Quality", *rows)
    )
    assert (curves.time.tolist(), curves.values.shape) == ([1999, 2000], (2, 365))
    assert_array_equal(curves.values[0], curves.values[1])
    assert "29 February" in " ".join(curves.notes)
    assert "incomplete year 2001" in " ".join(curves.notes)


def test_a_monthly_series_is_scalar_unless_folded(save):
    path = save("Month,Sales", *(f"{1990 + n // 12}M{n % 12 + 1:02},{n}" for n in range(36)))
    assert fc.read_curves(path).values.shape == (36, 1)
    assert_array_equal(fc.read_curves(path, period="year").values, np.arange(36).reshape(3, 12))


def test_a_header_of_years_over_months(save):
    path = save(
        "A title,,,,", "Maturity,,2004,,2005", ",,Nov,Dec,Jan", ",,,,", "0.5,,1,2,3", "1.0,,4,5,6"
    )
    curves = fc.read_curves(path)
    assert curves.time.astype(str).tolist() == ["2004-11", "2004-12", "2005-01"]
    assert curves.values.tolist() == [[1, 4], [2, 5], [3, 6]]


def test_months_as_the_grid_and_named_series_as_vectors(save):
    months = fc.read_curves(save("YEAR,JAN,FEB,MAR,Annual", "1950,1,2,3,2", "1951,4,5,6,5"))
    assert months.grid.tolist() == [1, 2, 3]
    assert 'Ignored 1 column: "Annual".' in months.notes
    vectors = fc.read_curves(save("quarter,gdp,cpi", "2000Q1,1.5,2", "2000Q2,3.5,4"))
    assert vectors.to_frame().columns.tolist() == ["gdp", "cpi"]


def test_bare_matrices_and_r_row_names(save):
    bare = fc.read_curves(save("3.5 1.2 0.1", "2.5 1.4 0.3"), time_order="newest_first")
    assert bare.values.tolist() == [[2.5, 1.4, 0.3], [3.5, 1.2, 0.1]]
    named = fc.read_curves(save('"0" "5" "10"', '"1950" 1 2 3', '"1951" 4 5 6'))
    assert (named.time.tolist(), named.grid.tolist()) == ([1950, 1951], [0, 5, 10])
