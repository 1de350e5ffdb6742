"""One table, saved in the ways that people save it."""

import gzip
import io
import zipfile

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import pyfcoint as fc
from pyfcoint.io.sources import source

VALUES = np.array([[1234.5, -0.25, 3.0], [2.5, 1.75, 4.125], [3.5, 2.0, 5.0], [4.5, 2.25, 6.0]])
FRAME = pd.DataFrame(
    VALUES, pd.bdate_range("2001-02-09", periods=4, name="Date"), ["3 Mo", "1 Yr", "10 Yr"]
)
CLEAN = FRAME.to_csv(lineterminator="\n")
HEADER, *ROWS = CLEAN.splitlines()
GERMAN = FRAME.to_csv(sep=";", decimal=",", date_format="%d.%m.%Y")


def workbook(**sheets):
    buffer = io.BytesIO()
    with pd.ExcelWriter(buffer) as writer:
        for name, frame in sheets.items():
            frame.to_excel(writer, sheet_name=name, startrow=2, startcol=1)
    return buffer.getvalue()


def archive(**members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as file:
        for name, data in members.items():
            file.writestr(name, data)
    return buffer.getvalue()


SAME = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-be"),
    "code page": f"Taux d'intérêt\n{CLEAN}".encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "decimal commas": GERMAN,
    "quoted between tabs": FRAME.to_csv(sep="\t", quoting=1).replace("1234.5", "1,234.5"),
    "declared separator": "sep=;\n" + GERMAN.replace("1234,5", "1.234,5"),
    "thousands": CLEAN.replace("1234.5", '"1,234.5"'),
    "spaced thousands": GERMAN.replace("1234,5", "1\u202f234,5"),
    "percent": FRAME.map("{}%".format).to_csv(),
    "minus sign": CLEAN.replace("-0.25", "\u22120.25"),
    "parentheses": CLEAN.replace("-0.25", "(0.25)"),
    "titles and footnotes": f"Yields, 2001\nUpdated,2024-01-05\n\n{CLEAN}\nSource: a bank, 2024\n",
    "total": CLEAN + "Average,1,2,3\n",
    "blank rows and columns": "\n,,\n".join(
        f",{row.replace(',', ',,', 1)}," for row in [HEADER, *ROWS]
    ),
    "repeated header": "\n".join([HEADER, *ROWS[:2], HEADER, *ROWS[2:]]),
    "units": "\n".join([HEADER, ",%,%,%", *ROWS]),
    "newest first": FRAME[::-1].to_csv(date_format="%m/%d/%Y"),
    "shuffled columns": FRAME.iloc[:, [2, 0, 1]].to_csv(),
    "row numbers": FRAME.reset_index().to_csv(),
    "month names": FRAME.to_csv(date_format="%a %d %b %Y"),
    "short years": FRAME.to_csv(date_format="%d-%b-%y"),
    "compact dates": FRAME.to_csv(date_format="%Y%m%d"),
    "midnight": FRAME.to_csv(date_format="%Y-%m-%dT00:00:00Z"),
    "padded": FRAME.reset_index().to_string(index=False, col_space=12),
    "dates in columns": FRAME.T.rename_axis("Maturity").to_csv(),
    "long": FRAME.rename_axis(columns="Maturity").stack().rename("Yield").to_csv(),
    "long without names": FRAME.stack().to_csv(header=False),
    "gzip": gzip.compress(CLEAN.encode()),
    "zip": archive(inner=CLEAN),
    "xlsx": workbook(Notes=pd.DataFrame({"about": ["yields"]}), Data=FRAME),
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_the_result_is_that_of_the_clean_file(read, content):
    curves = read(content)
    assert_array_equal(curves.values, VALUES)
    assert curves.grid.tolist() == [0.25, 1, 10]
    assert curves.time.tolist() == FRAME.index.tolist()


UNCLEAR = {
    "dayfirst": ("Date,1,2\n01/02/2000,1,2\n01/03/2000,3,4\n", {"dayfirst": True}),
    "decimal": ("Year;1;2\n2000;1,234;2\n2001;3;4\n", {"decimal": ","}),
    "duplicates": (CLEAN + ROWS[0], {"duplicates": "mean"}),
    "time_order": ("Wave,1,2\nspring,1,2\nsummer,3,4\n", {"time_order": "newest_first"}),
    "value": ("Year,Age,a,b\n2000,0,1,2\n2000,1,3,4\n2001,0,5,6\n2001,1,7,8\n", {"value": "b"}),
    "header": (
        "0.5,1.5,2.5\n3.1,2.2,1.7\n3.3,2.1,1.9\n",
        {"header": True, "time_order": "oldest_first"},
    ),
    "layout": (",1990,1991\n2000,1,2\n2001,3,4\n", {"layout": "wide"}),
    "sheet": (workbook(a=FRAME, b=FRAME), {"sheet": "b"}),
    "na_values": (CLEAN + "2001-02-15,x,x,x", {"na_values": "x"}),
    "missing": (CLEAN.replace("1.75", "n/a"), {"missing": "drop"}),
    "columns": (CLEAN.replace("3 Mo", "Policy rate"), {"columns": ["1 Yr", "10 Yr"]}),
}


@pytest.mark.parametrize("option", UNCLEAR)
def test_the_message_names_the_option_that_settles_it(read, option):
    content, options = UNCLEAR[option]
    with pytest.raises(fc.ReadError, match=f"{option}[=`]"):
        read(content)
    assert len(read(content, **options)) >= 2


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (CLEAN.replace("1.75", "about 2"), """Line 3, column "1 Yr": 'about 2'"""),
        (CLEAN.replace("1.75", "1,75"), "Line 3 has 5 cells"),
        (CLEAN.replace("2001-02-12", "2001-02-30"), "'2001-02-30' does not exist"),
        (CLEAN.replace("2001-02-12", "200l-02-12"), "Line 3 holds numbers"),
        (CLEAN.replace("2001-02-09", "200l-02-09"), "Line 2 holds numbers"),
        (CLEAN.replace("2001-02-14", "200l-02-14"), "Line 5 holds numbers"),
        (CLEAN.replace("2001-02-12", ""), "no date"),
        (CLEAN.replace("2001-02-14", ""), "Line 5 holds numbers"),
        (CLEAN.replace("10 Yr", "12 Mo"), "same grid point"),
        (CLEAN[:-8], "missing"),
        ("Year 1 2\n2000 1 2\n2001 3\n2002 5 6\n", "Line 3 has 2 cells"),
        (HEADER, "no table|no rows"),
        ("", "empty"),
        ("<!DOCTYPE html><html>1,2", "web page"),
        (b"\x89PNG\0\1\2" + bytes(range(256)), "not text"),
        (gzip.compress(CLEAN.encode())[:-9], "cannot be unpacked"),
        (archive(a=CLEAN, b=CLEAN), "2 files"),
        (b"\xd0\xcf\x11\xe0" + bytes(99), "workbook cannot be read"),
        (b"RDX3\nX\n\0\0\0\3", "cannot be parsed"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 35 else "",
)
def test_damage_is_named(read, content, message):
    with pytest.raises(fc.ReadError, match=message):
        read(content)


def test_missing_values_are_dropped_or_filled_and_reported(read):
    content = CLEAN.replace("1.75", "-999")
    found = {
        policy: read(content, missing=policy, na_values=-999)
        for policy in ("drop", "drop_grid", "interpolate")
    }
    assert_array_equal(found["drop"].values, VALUES[[0, 2, 3]])
    assert_array_equal(found["drop_grid"].values, VALUES[:, [0, 2]])
    assert found["interpolate"].values[1, 1] == pytest.approx(2.5 + 1.625 * 0.75 / 9.75)
    assert "time 2001-02-12, grid 1 Yr" in " ".join(found["interpolate"].notes)
    lines = read(content, missing="smooth", na_values=-999, basis=fc.LegendreBasis(2))
    assert lines.values[1] == pytest.approx(found["interpolate"].values[1])


def test_a_gap_in_time_warns(read):
    with pytest.warns(fc.DataWarning, match="between 1913 and 1919"):
        read("Year,0,1\n1912,1,2\n1913,2,3\n1919,3,4\n1920,4,5\n")


def test_the_size_limit_counts_decompressed_bytes(read, monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 10_000)
    large = CLEAN.encode() * 100
    for content in (large, gzip.compress(large), archive(inner=large)):
        with pytest.raises(fc.ReadError, match="limit"):
            read(content)


def test_small_files_cannot_make_huge_tables(read):
    import openpyxl

    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for n in range(1, 8000):
        book.active.cell(n, n, 1)
    book.save(buffer)
    diagonal = "t,Age,y\n" + "".join(f"{n},{n},{n}\n" for n in range(8000))
    for content, options in [(buffer.getvalue(), {}), (diagonal, {"grid": "Age"})]:
        with pytest.raises(fc.ReadError, match="the limit is 50,000,000"):
            read(content, **options)


def test_a_missing_value_code_warns_until_it_is_named(read):
    coded = CLEAN.replace("1234.5", "-999")
    with pytest.warns(fc.DataWarning, match='2001-02-09.*na_values="-999"'):
        assert read(coded).values[0, 0] == -999
    assert len(read(coded, na_values="-999", missing="drop")) == 3
    assert read(CLEAN.replace("2.25", "999")).values[3, 1] == 999


@pytest.mark.parametrize(("freq", "spelling"), [("M", "%Y.%m"), ("Q", "%Y.%q")])
def test_a_month_or_quarter_after_the_point_is_no_decimal_year(read, freq, spelling):
    dates = pd.period_range("1946-12", periods=30, freq=freq)
    frame = pd.DataFrame(np.arange(90.0).reshape(30, 3), dates.strftime(spelling), FRAME.columns)
    assert read(frame.to_csv(index_label="Date")).time.equals(dates)


def test_a_binary_file_is_not_blamed_on_its_encoding(read):
    with pytest.raises(fc.ReadError, match="not text, a workbook"):
        read(b"\x00\x01" * 50 + b"\xd8\x00\x00")
