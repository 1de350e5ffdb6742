"""Made-up numbers in the layouts of real downloads, each with its right reading."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest
from support import ROOT

import pyfcoint as fc
from pyfcoint.io.objects.r_values import parse_r
from pyfcoint.io.sources.source import load_bytes

CASES = ROOT / "tests" / "data" / "cases"
MONTHS, UNIT = np.arange(1, 13), np.linspace(0, 1, 12)
# The options, the number of curves, the first date, the grid, and the first value.
READINGS = {
    "corner_cell.csv": ({}, 45, "1971", np.arange(-10, 11) / 100, 2.9743),
    "series_ids.xlsx": ({}, 45, "2022-01-03", np.arange(41) / 4, 3.02),
    "open_first_age.txt": ({}, 45, "1971", np.arange(12, 56), 0.00183),
    "bracketed_ages.rda": ({}, 45, "1971", [0, 1, 5, 10, 15, 20], 0.2655),
    "no_year_name.dat": ({"na_values": -99.9, "missing": "drop"}, 44, "1970", MONTHS, 7.8),
    "packed_keys.tsv": (
        {"where": {"sex": "F", "geo": "AA"}},
        45,
        "1974",
        [0, 1, 2, 10, 40, 85],
        85.9,
    ),
    "interval_stamps.csv": ({"missing": "interpolate"}, 45, "2021-03-01", np.arange(24), 49.28),
    "year_range_line.data": ({"na_values": -99.99}, 44, "1971", UNIT, 26.31),
    "summary_columns.csv": ({"missing": "drop"}, 44, "1970", MONTHS, -0.09),
    "stray_cell.xlsx": ({}, 60, "1960", [1, 2, 5], 2.2),
    "demogdata.rda": ({"value": "male"}, 45, "1971", np.arange(11), 0.1649),
    "stmomodata.rda": ({}, 45, "1971", np.arange(11), 0.0088),
    "dfts.rda": ({}, 45, "2020-01-01", [1, 3, 6, 12, 60, 120], 0.5402),
}


@pytest.mark.parametrize("name", READINGS)
def test_the_case_reads_rightly(name):
    options, count, first, grid, value = READINGS[name]
    curves = fc.read_curves(CASES / name, **options)
    assert (len(curves), curves.time.astype(str)[0]) == (count, first)
    assert curves.grid == pytest.approx(grid)
    assert curves.values[0, 0] == pytest.approx(value, abs=5e-5)


@pytest.mark.parametrize("encoding", ["cp932", None])
def test_japanese_eras(encoding):
    with pytest.warns(fc.DataWarning, match="gaps"):
        curves = fc.read_curves(CASES / "era_dates.csv", encoding=encoding, missing="interpolate")
    assert (
        curves.describe() == "45 curves from 1988-11-01 to 2019-06-07, 5 grid points from 1 to 20"
    )


def test_rates_are_deaths_over_exposures():
    parts = parse_r(load_bytes(CASES / "stmomodata.rda"))["x"]
    rates = parts["Dxt"].array() / parts["Ext"].array()
    assert np.array_equal(fc.read_curves(CASES / "stmomodata.rda").values, rates.T)


def test_the_advice_picks_one_series():
    with pytest.raises(fc.ReadError, match=r'where={"sex": "...", "geo": "..."}'):
        fc.read_curves(CASES / "packed_keys.tsv")
    with pytest.raises(fc.ReadError, match=r'`value` to one of "female" \(0.*"male"'):
        fc.read_curves(CASES / "demogdata.rda")
    many = fc.read_many(CASES / "packed_keys.tsv", by="sex", where={"geo": "AA"})
    assert [len(each) for each in many.values()] == [45, 45]


def test_a_stray_cell_costs_nothing_and_keeps_its_line_number():
    tracemalloc.start()
    notes = fc.read_curves(CASES / "stray_cell.xlsx").notes
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 20 * 2**20
    assert "line 1000000" in " ".join(notes)


def test_a_provider_s_codes_still_name_the_columns():
    curves = fc.read_curves(CASES / "series_ids.xlsx", columns=["FZCY25D", "FZCY100D"])
    assert curves.grid.tolist() == [0.25, 1]
    assert fc.read_curves(CASES / "series_ids.xlsx", value="FZCY").values.shape == (45, 41)


def test_parts_are_joined_in_any_order():
    parts = [CASES / f"part{number}.csv" for number in (1, 2, 3)]
    whole = pd.concat(pd.read_csv(part, index_col=0) for part in parts)
    assert np.array_equal(fc.read_curves(parts[::-1]).values, whole)


@pytest.mark.parametrize("header", ["Year,1Y,2Y", "Year,12 Mo,24 Mo"])
def test_an_overlap_is_a_repeated_date(tmp_path, header):
    paths = [tmp_path / "a.csv", tmp_path / "b.csv"]
    paths[0].write_text("Year,1Y,2Y\n2000,1,2\n2001,3,4\n")
    paths[1].write_text(f"{header}\n2001,5,6\n2002,7,8\n")
    with pytest.raises(fc.ReadError, match=r"2001 is repeated.*a\.csv.*b\.csv.*duplicates="):
        fc.read_curves(paths)
    assert fc.read_curves(paths, duplicates="last").values.tolist() == [[1, 2], [5, 6], [7, 8]]
    assert fc.read_curves(paths, duplicates="mean").values[1].tolist() == [4, 5]


def test_what_does_not_fit_together_is_named(tmp_path):
    paths = [tmp_path / "a.csv", tmp_path / "b.csv"]
    paths[0].write_text("Year,1Y,2Y\n2000,1,2\n2001,3,4\n")
    for text, message in [
        ("Year,1Y,2Y,3Y\n2002,1,2,3\n", "missing in 2 cells"),
        ("Year,gdp,cpi\n2002,1,2\n", "do not match"),
        ("Date,1Y,2Y\n2002-01,1,2\n", "same kind of dates"),
        ("Year,1Y,2Y\n", r"^b\.csv: "),
    ]:
        paths[1].write_text(text)
        with pytest.raises(fc.ReadError, match=message):
            fc.read_curves(paths)


def test_a_period_may_span_two_files(tmp_path):
    days = pd.Series(range(730), pd.date_range("2001-01-01", periods=730, name="Date"), name="x")
    days[:200].to_csv(tmp_path / "a.csv")
    days[200:].to_csv(tmp_path / "b.csv")
    curves = fc.read_curves([tmp_path / "a.csv", tmp_path / "b.csv"], period="year")
    assert curves.values.ravel().tolist() == days.tolist()
