import datetime

import numpy as np
import pandas as pd
import pytest

import pyfcoint as fc
from pyfcoint.axes.dates import parse_dates
from pyfcoint.axes.locate import locate
from pyfcoint.axes.time import describe_gaps, step_numbers

MONTHS = pd.period_range("2007-03", periods=40, freq="M")
SPELLINGS = {
    "periods": MONTHS,
    "text": MONTHS.astype(str),
    "short years": MONTHS.strftime("%b-%y"),
    "month ends": MONTHS.to_timestamp(how="end").normalize(),
    "datetime.date": pd.Index(MONTHS.to_timestamp().date),
    "200001": pd.Index(MONTHS.year * 100 + MONTHS.month),
    "2000.01": pd.Index(MONTHS.year + MONTHS.month / 100),
    "decimal years": pd.Index(np.round(MONTHS.year + (MONTHS.month - 1) / 12, 3)),
    "levels": pd.MultiIndex.from_arrays([MONTHS.year, MONTHS.month]),
    "day first": MONTHS.strftime("01/%m/%Y"),
}
every_spelling = pytest.mark.parametrize("time", SPELLINGS.values(), ids=SPELLINGS)


@every_spelling
def test_gaps_are_neither_missed_nor_invented(time):
    assert describe_gaps(time) is None
    assert step_numbers(time.delete([9, 10])).tolist() == [*range(9), *range(11, 40)]
    assert "1 gap" in describe_gaps(time.delete([9, 10]))


@every_spelling
def test_seasons_stay_in_place_across_a_gap(time):
    curves = fc.Curves(np.delete(MONTHS.month, 9), time=time.delete(9))
    assert not curves.deseasonalize(12).values.any()


@every_spelling
@pytest.mark.parametrize(
    ("label", "position"), [("2008-09", 18), (2008, 10), ("2008", 10), (2007, 0), ("2008Q3", 16)]
)
def test_a_label_is_found_in_any_index(time, label, position):
    assert locate(time, label) == position
    assert locate(time, time[7]) == 7


@every_spelling
@pytest.mark.parametrize("label", [1955, "2010-07", pd.Timestamp("2007-02-15")])
def test_a_label_outside_the_sample_is_refused(time, label):
    with pytest.raises(fc.ArgumentError, match="outside the sample"):
        locate(time, label)


def test_a_day_finds_the_period_that_holds_it():
    days = [pd.Timestamp("2008-09-15"), datetime.date(2008, 9, 1), np.datetime64("2008-09-30")]
    for day in days:
        assert (locate(MONTHS, day), locate(pd.RangeIndex(2000, 2020), day)) == (18, 8)
    hours = pd.date_range("2020-03-27", periods=99, freq="h", tz="Europe/Paris")
    assert (locate(hours, "2020-03-28"), locate(hours, "2020-03-30 01:00")) == (24, 72)


def test_labels_that_are_no_dates_are_found_as_written():
    assert locate(pd.Index(["spring", "summer"]), "summer") == 1
    assert locate(pd.RangeIndex(1, 50), 7.0) == locate(pd.RangeIndex(1, 50), "7") == 6


@pytest.mark.parametrize(
    ("time", "label", "message"),
    [
        (pd.Index([1913, 1919, 1920]), 1915, "nearest are 1913 and 1919"),
        (pd.bdate_range("2020-01-01", periods=9), "2020-01-04", "2020-01-03 and 2020-01-06"),
        (MONTHS, "soon", "not among the dates"),
        (MONTHS, 2008.09, "not among the dates"),
        (pd.RangeIndex(50), True, "not among the dates"),
        (pd.RangeIndex(50), "2008-09", "from 0 to 49"),
    ],
)
def test_a_label_among_no_dates_is_refused(time, label, message):
    with pytest.raises(fc.ArgumentError, match=message):
        locate(time, label)


def test_iso_weeks_are_those_of_the_standard_library():
    mondays = pd.date_range("2014-12-01", periods=400, freq="7D")
    cells = ["{}-W{:02}".format(*day.isocalendar()) for day in mondays]
    assert parse_dates(cells, None, []).tolist() == mondays.tolist()
    with pytest.raises(fc.ReadError, match="2018-W53"):
        parse_dates(["2018-W52", "2018-W53"], None, [])


@pytest.mark.parametrize(
    ("cell", "date"),
    [
        ("S63.11.1", "1988-11-01"),
        ("令和元年5月7日", "2019-05-07"),
        ("01.03.2021 23:00 - 02.03.2021 00:00", "2021-03-01 23:00"),
        ("X2001.02.09", "2001-02-09"),
        ("2021-06-01T12:00:00.5+02:00", "2021-06-01 12:00:00.5"),
        ("Jun 1, 2021 12:30 AM", "2021-06-01 00:30"),
    ],
)
def test_other_spellings(cell, date):
    assert parse_dates([cell], None, [])[0] == pd.Timestamp(date)


def test_days_of_a_year_are_not_years():
    days = pd.date_range("2001-01-01", "2001-12-31").strftime("%b%d").str.lower().tolist()
    assert parse_dates(days, None, []) is parse_dates(days[:31], None, []) is None
    assert parse_dates(["Dec-04", "Dec-05"], None, []).year.tolist() == [2004, 2005]


def test_a_market_that_opened_on_saturdays_has_no_gaps():
    days = pd.date_range("1988-01-04", periods=90)
    assert (
        describe_gaps(days[(days.day_of_week < 5) | ((days.day_of_week == 5) & (days.month < 2))])
        is None
    )
