import numpy as np
import pandas as pd
import pytest

import pyfcoint as fc
from pyfcoint.axes.future import future_dates

CALENDARS = [
    *(pd.date_range("2001-01-31", periods=60, freq=freq) for freq in ("D", "B", "W-FRI", "28D")),
    *(pd.date_range("2015-01-01", periods=60, freq=freq) for freq in ("30D", "5W", "13W")),
    *(pd.date_range("2015-01-01", periods=60, freq=freq) for freq in ("SMS", "SME", "WOM-3FRI")),
    pd.bdate_range("2015-01-01", periods=60, freq="C", weekmask="Sun Mon Tue Wed Thu"),
    *(pd.date_range("2001-01-31", periods=60, freq=freq) for freq in ("ME", "MS", "BME", "BMS")),
    *(pd.date_range("1951-01-31", periods=60, freq=freq) for freq in ("QE", "QS", "YE", "YS-JUL")),
    pd.date_range("2001-01-01", periods=60, freq="MS") + pd.Timedelta(days=14, hours=9),
    pd.date_range("2021-03-26", periods=60, freq="h", tz="Europe/Paris"),
    pd.date_range("2021-02-10 12:00", periods=60, freq="D", tz="Europe/Paris"),
    pd.date_range("1601-01-01", periods=60, freq="YS", unit="s"),
    *(pd.period_range("2001-01", periods=60, freq=freq) for freq in ("M", "Q", "Y", "D", "W")),
    pd.date_range("2001-01-31", periods=60, freq="B").to_period("D"),
    pd.period_range("2001-01", periods=180, freq="M")[::3],
    pd.timedelta_range(0, periods=60, freq="15min"),
    pd.RangeIndex(60),
    pd.Index(range(1700, 2000, 5), name="year"),
    pd.Index(1990 + np.arange(60) / 4),
]

LAST_FRIDAY = pd.offsets.LastWeekOfMonth(weekday=4)


@pytest.mark.parametrize("dates", CALENDARS, ids=lambda dates: f"{dates[0]} {dates[1]}")
def test_a_calendar_goes_on_as_pandas_has_it(dates):
    future = future_dates(dates[:40], 20)
    assert future.dates.tolist() == dates[40:].tolist()
    assert future.dates.name == dates.name
    assert future.doubt is None


def test_labels_that_spell_dates_go_on_as_dates():
    months = pd.period_range("2000-01", periods=24, freq="M")
    spellings = [
        pd.Index(months.strftime("%b-%Y")),
        pd.Index(100 * months.year + months.month),
        pd.MultiIndex.from_arrays([months.year, months.month]),
    ]
    for time in spellings:
        assert future_dates(time, 2).dates.astype(str).tolist() == ["2002-01", "2002-02"]
    rounded = pd.Index(np.round(2000 + np.arange(60) / 12, 3))
    assert future_dates(rounded, 25).dates[-1] == pytest.approx(2007, abs=0.001)


def test_other_labels_are_counted_on():
    assert future_dates(pd.Index(list("abc")), 2).dates.tolist() == ["c + 1", "c + 2"]


def test_a_holiday_is_no_irregularity_but_a_gap_is():
    days = pd.date_range("2020-01-06", periods=40, freq="B")
    assert future_dates(days.delete(7), 1).doubt is None
    assert "gaps" in future_dates(pd.Index([*range(1900, 1914), *range(1919, 1930)]), 1).doubt
    assert "unevenly" in future_dates(pd.Index(np.cumsum([1, 1.4, 1, 0.6, 1, 1, 1])), 1).doubt


def test_dates_that_pandas_cannot_hold_are_refused():
    with pytest.raises(fc.ArgumentError, match="shorter horizon"):
        future_dates(pd.date_range("2000", periods=30, freq="YS", unit="ns"), 300)


def test_weeks_go_on_from_their_usual_day_after_a_holiday():
    fridays = pd.date_range(end="2020-12-18", periods=30, freq="W-FRI")
    future = future_dates(fridays.append(pd.DatetimeIndex(["2020-12-24"])), 1)
    assert future.dates[0] == pd.Timestamp("2021-01-01")


@pytest.mark.parametrize("months", [1, 3])
def test_last_fridays_go_on_even_after_a_holiday(months):
    fridays = pd.date_range("2015-01-01", periods=60 * months, freq=LAST_FRIDAY)[::months]
    past = fridays[:40].where(np.arange(40) != 35, fridays[:40] - pd.Timedelta(days=1))
    future = future_dates(past, 20)
    assert (future.dates.tolist(), future.doubt) == (fridays[40:].tolist(), None)


@pytest.mark.parametrize(
    ("freq", "early"),
    [("ME", 3), ("ME", 17), ("BME", 14), (LAST_FRIDAY, 14), ("QE", 50), ("YE", 99)],
)
def test_an_unfinished_last_period_counts_as_whole(freq, early):
    ends = pd.date_range("1975-01-01", periods=50, freq=freq)
    future = future_dates(ends[:39].append(ends[39:40] - pd.Timedelta(days=early)), 10)
    assert future.dates.tolist() == ends[40:].tolist()
    assert ("short step" in (future.doubt or "")) == (early not in (3, 99))
