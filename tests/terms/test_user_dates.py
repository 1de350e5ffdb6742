"""Every argument that takes dates reads them as they were meant, or refuses them."""

import datetime
import json

import numpy as np
import pandas as pd
import pytest
from support import walks

import pyfcoint as fc
from pyfcoint.cli import main

YEARS = pd.RangeIndex(1900, 2020)
MONTHS = pd.period_range("1975-01", periods=120, freq="M")
DAYS = pd.date_range("2020-01-01", periods=120)
HOURS = pd.date_range("2020-10-23", periods=120, freq="h", tz="Europe/Paris")
DECIMAL = pd.Index(1975 + np.arange(120) / 12)


def series(time):
    return fc.Curves(walks(120, 4), time=time)


@pytest.mark.parametrize(
    ("time", "label", "rows"),
    [
        *(
            (YEARS, f"1918{mark}1920", range(18, 21))
            for mark in ("-", " - ", "\u2013", ":", "..", " to ", "/")
        ),
        (YEARS, "1918-20", range(18, 21)),
        (YEARS, ["1914-1916", 1915, 1940], [14, 15, 16, 40]),
        (YEARS, "1950-06", [50]),
        (pd.RangeIndex(120), "10-12", range(10, 13)),
        (pd.Index([f"{y}-{y + 1}" for y in YEARS]), "1918-1919", [18]),
        *((time, 1980, range(60, 72)) for time in (MONTHS, MONTHS.to_timestamp(), DECIMAL)),
        (DECIMAL, 1980.0, [60]),
        (MONTHS, "1980Q2", range(63, 66)),
        (MONTHS, "1980H2", range(66, 72)),
        (MONTHS, "1980-1981", range(60, 84)),
        (MONTHS, "1980-81", range(60, 84)),
        (MONTHS, "1980-11-1981-02", range(70, 74)),
        (MONTHS, "1980-11-15 to 1981-02-15", range(70, 74)),
        (DAYS, "2020-01-30/2020-02-02", range(29, 33)),
        (DAYS, "15-Mar-2020", [74]),
        (DAYS, "2020-W02", range(5, 12)),
        (HOURS, "2020-10-24", range(24, 48)),
        (HOURS, datetime.date(2020, 10, 24), range(24, 48)),
        (HOURS, "2020-10-24 00:00", [24]),
        (HOURS, "2020-10-24 00:00+00:00", [26]),
        (HOURS, HOURS[24], [24]),
        (HOURS, HOURS[51], [51]),  # the second 02:00 of that night
    ],
)
def test_outliers_are_all_the_curves_that_a_label_names(time, label, rows):
    assert list(fc.fpca(series(time), outliers=label).settings["outliers"]) == list(time[rows])


def test_origins_are_all_the_curves_that_a_label_names():
    for time, label, rows in (
        (YEARS, "1990-1993", range(90, 94)),
        (MONTHS, "1982Q1", [84, 85, 86]),
    ):
        losses = fc.backtest(series(time), 1, origins=label, n_trends=1).losses
        assert list(losses["origin"].unique()) == list(time[rows])


@pytest.mark.parametrize(
    ("time", "dates", "message"),
    [
        (YEARS, {"breaks": "1950-1960"}, "is a range, and one date"),
        (YEARS, {"outliers": "1920-1918"}, "runs backwards"),
        (YEARS, {"outliers": "1818-1820"}, "outside the sample"),
        (YEARS, {"outliers": "1910-12"}, "Write 1910 or 1910-1912"),
        (YEARS, {"outliers": "1918/19"}, "Write 1918 or 1918-1919"),
        (YEARS, {"outliers": "2015-"}, "not among the dates"),
        (DAYS, {"outliers": "2020-02-01 to 02-05"}, "not among the dates"),
        (
            DAYS.tz_localize("UTC"),
            {"breaks": pd.Timestamp("2020-03-01", tz="America/New_York")},
            "is 2020-03-01 05:00:00 in the series' zone, UTC.*Leave out the zone",
        ),
    ],
)
def test_what_could_be_misread_is_refused(time, dates, message):
    with pytest.raises(fc.ArgumentError, match=message):
        fc.fpca(series(time), **dates)


def test_a_break_starts_with_the_first_curve_of_its_date():
    assert fc.fpca(series(MONTHS), breaks=1980).settings["breaks"] == (MONTHS[60],)
    assert fc.fpca(series(YEARS), breaks="1950/1951").settings["breaks"] == (1950,)


def test_the_command_line_reads_ranges_and_dates_with_a_comma(tmp_path, capsys):
    series(DAYS).to_frame().to_csv(tmp_path / "x.csv")
    dates = "2020-02-01 to 2020-02-02,March 15, 2020,2020-04-01"
    assert main(["analyze", str(tmp_path / "x.csv"), "--outliers", dates, "--json"]) == 0
    used = json.loads(capsys.readouterr().out)["results"]["count"]["settings"]["outliers"]
    assert [each[5:10] for each in used] == ["02-01", "02-02", "03-15", "04-01"]


def test_the_result_of_the_search_serves_as_breaks():
    values = walks(n_trends=0, seed=1) + 0.4 * (np.arange(200)[:, None] >= 120)
    curves = fc.Curves(values, time=range(1801, 2001))
    found = fc.find_breaks(curves)
    assert len(found.dates) == 1
    given, auto = (fc.stationarity_test(curves, breaks=each) for each in (found, "auto"))
    assert (given.pvalue, given.breaks) == (auto.pvalue, auto.breaks)
    assert "largest over their plausible dates" in given.notes[0]
    report = fc.analyze(curves, breaks=found)
    assert report.conclusion.startswith(f"Allowing for the estimated break at {found.dates[0]}")
    assert json.loads(report.to_json())["settings"]["breaks"] == found.dates
    assert fc.forecast(curves[20:], 2, breaks=found).settings["breaks"] == tuple(found.dates)
    assert "breaks" not in fc.count_trends(walks(), breaks=fc.find_breaks(walks())).settings
