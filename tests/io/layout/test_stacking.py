"""One series in several files that name, order or date their columns in different ways."""

import numpy as np
import pandas as pd
import pytest
from support import real_file

import pyfcoint as fc

HOURS = pd.date_range("2001-01-01", "2001-03-31 23:00", freq="h")
LOAD = np.random.default_rng(0).integers(10_000, 20_000, len(HOURS))


def written(folder, *frames):
    for number, frame in enumerate(frames):
        frame.to_csv(folder / f"{number}.csv", index=False)
    return sorted(folder.iterdir())


@pytest.mark.parametrize("period", [None, "month", "none"])
@pytest.mark.parametrize("value", ["Zone Demand", "zonedemand"])
def test_two_hourly_layouts_that_meet_within_a_month_are_one_series(tmp_path, period, value):
    old = pd.DataFrame({"DateTime": HOURS.strftime("%b %d %Y %I:%M%p"), "ZoneDemand": LOAD})
    new = {"Date": HOURS.date, "Hour": HOURS.hour + 1, "Market": LOAD + 9, "Zone Demand": LOAD}
    files = written(tmp_path, old[: 24 * 45], pd.DataFrame(new)[24 * 45 :])
    curves = fc.read_curves(files, value=value, period=period)
    whole = fc.as_curves(pd.Series(LOAD, HOURS), period=period or "day")
    assert curves.time.tolist() == whole.time.tolist()
    assert curves.values == pytest.approx(whole.values)


@pytest.mark.parametrize("value", [None, "Death rate"])
def test_names_may_differ_in_spaces_case_and_order(tmp_path, value):
    rows = [(year, age, year + age / 8) for year in range(2000, 2008) for age in (0, 1, 5)]
    long = pd.DataFrame(rows, columns=["Year", "Age", "Death rate"])
    later = long[10:].set_axis(["YEAR", "age", "DeathRate"], axis=1).iloc[:, ::-1]
    curves = fc.read_curves(written(tmp_path, long[:10], later), value=value)
    assert curves.values.ravel().tolist() == long["Death rate"].tolist()


def test_the_variables_of_a_vector_series_may_be_respelt(tmp_path):
    wide = pd.DataFrame({"Year": range(2000, 2008), "Real GDP": LOAD[:8], "CPI": LOAD[8:16]})
    later = wide[4:].rename(columns={"Real GDP": "real_gdp"})
    assert fc.read_curves(written(tmp_path, wide[:4], later)).values.shape == (8, 2)


def test_ontario_is_one_series_less_a_month():
    files = sorted(real_file("ontario").iterdir())
    with pytest.warns(fc.DataWarning, match="between 2001-11-30 and 2002-01-01"):
        days = fc.read_curves(files, value="Ontario Demand")
    tables = [pd.read_csv(file, comment="\\").iloc[:, -1] for file in files]
    assert days.grid.tolist() == list(range(24))
    assert np.array_equal(days.values.ravel(), pd.concat(tables))
