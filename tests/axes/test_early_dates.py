"""Dates before 1677, which pandas 2 cannot hold in its usual nanoseconds."""

import datetime

import numpy as np
import pandas as pd
import pytest
from support import walks

import pyfcoint as fc
from pyfcoint.io.objects.r_dates import decode_dates
from r_compat.serialize import r_value


@pytest.mark.parametrize(("step", "row"), [("D", 31), ("M", 1), ("Q", 0)])
def test_periods_are_searched_and_drawn(step, row):
    time = pd.period_range("1658-01-01", periods=500, freq=step)
    curves = fc.Curves(walks(500, 3), time=time)
    result = fc.stationarity_test(curves, outliers=[datetime.date(1658, 2, 1)])
    assert result.outliers == (time[row],)
    drawn = fc.plot_scores(fc.fpca(curves, 1)).lines[0].get_xdata()
    assert drawn[0] == np.datetime64("1658-01-01")


def test_days_with_a_column_of_hours(tmp_path):
    rows = [f"1659-01-0{day},{hour},{day * hour}" for day in (1, 2, 3) for hour in range(24)]
    (tmp_path / "hours.csv").write_text("\n".join(["date,hour,load", *rows]))
    curves = fc.read_curves(tmp_path / "hours.csv", time=["date", "hour"], period="day")
    assert (curves.time[2].isoformat(), curves.values[2, 5]) == ("1659-01-03T00:00:00", 15)


@pytest.mark.parametrize(("kind", "per_day"), [("Date", 1), ("POSIXct", 86_400)])
def test_the_dates_of_r(kind, per_day):
    days = (datetime.date(1659, 3, 1) - datetime.date(1970, 1, 1)).days
    dates = decode_dates(r_value([float(days * per_day)], {"class": kind, "tzone": "UTC"}))
    assert dates[0].isoformat() == "1659-03-01T00:00:00"
