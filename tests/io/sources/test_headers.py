"""The header and the axes are found, or asked for."""

import io

import numpy as np
import pandas as pd
import pytest

import pyfcoint as fc
from pyfcoint.curves.curves import guesses_of

ROWS = "2001,3.5,1.5,2.5\n2002,3.6,1.4,2.7\n2003,3.1,1.2,2.9\n2004,3.3,1.1,2.4\n2005,3.2,1.6,2.2\n"
VALUES = np.loadtxt(io.StringIO(ROWS), delimiter=",")[:, 1:]
FRAME = pd.DataFrame(VALUES, pd.RangeIndex(2001, 2006, name="Year"), [1, 5, 10])
SAME = {
    "no header": ROWS,
    "a title as wide as the table": "Means of the index\n" + ROWS.replace(",", " "),
    "a title of another width": "Station 12 monthly values, revised series\n"
    + ROWS.replace(",", " "),
    "first and last year": "2001 2005\n" + ROWS.replace(",", " ") + "-99.9\n1981 base period\n",
    "decimal years": ROWS.replace(",3.", ".5,3."),
    "years last": FRAME.add_suffix("Y").assign(when=FRAME.index).to_csv(index=False),
    "years beside dates": FRAME.reset_index()
    .assign(Date=FRAME.index.astype(str) + "-06-30")
    .to_csv(index=False),
    "zero in the corner": FRAME.to_csv(index_label="0"),
    "corner": FRAME.to_csv(index_label="Maturity"),
    "weeks": FRAME.set_axis([f"2018-W0{n}" for n in range(1, 6)]).to_csv(index_label="week"),
    "dates in columns": FRAME.T.set_axis(["a", "b", "c"])
    .assign(u="%")
    .iloc[:, [5, 0, 1, 2, 3, 4]]
    .to_csv(),
}


@pytest.mark.parametrize("content", SAME.values(), ids=SAME)
def test_every_row_of_data_is_a_curve_and_nothing_else_is(read, content):
    assert np.array_equal(read(content).values, VALUES)


def test_a_header_with_single_spaces_over_padded_columns(read):
    assert read("Year 1Y 5Y 10Y\n" + ROWS.replace(",", "   ")).grid.tolist() == [1, 5, 10]


def test_a_long_number_may_touch_its_neighbour(read):
    content = FRAME.reset_index().to_string(index=False, col_space=6).replace("   1.4", " -1.45")
    assert read(content).values[1].tolist() == [3.6, -1.45, 2.7]


def test_a_header_of_numbers_over_unknown_labels_is_no_curve(read):
    content = FRAME.set_axis([f"{n}/wave-{n}b" for n in range(5)]).to_csv(index_label="label")
    with pytest.raises(fc.ReadError, match="time_order"):
        read(content)
    assert np.array_equal(read(content, time_order="oldest_first").values, VALUES)


def test_a_first_row_with_a_damaged_date_is_no_header(read):
    with pytest.raises(fc.ReadError, match="Line 1 holds numbers"):
        read(ROWS.replace("2001", "2OO1"))


def test_a_first_row_with_few_numbers_is_data(read):
    rows = [f"{year},Male,{age},{year + age}.5" for year in (1971, 1972, 1973) for age in (0, 1, 2)]
    content = "Year,Sex,Age,rate\n" + "\n".join(rows).replace("1971.5", "NA")
    assert read(content, missing="interpolate").values[0].tolist() == [1972.5, 1972.5, 1973.5]


LONG = FRAME.add_suffix(" Yr").rename_axis(columns="Term").stack().rename("y").reset_index()


@pytest.mark.parametrize(("cell", "message"), [("", "missing in 1 cell"), ("about 3", "Line 2")])
def test_a_first_row_with_a_bad_value_is_no_header(read, cell, message):
    with pytest.raises(fc.ReadError, match=message):
        read(LONG.to_csv(index=False).replace("3.5", cell))


@pytest.mark.parametrize("comma", [",", ", "])
def test_spaces_within_dates_and_labels_are_no_separator(read, comma):
    content = LONG.assign(Year="5 Feb " + LONG["Year"].astype(str)).to_csv(index=False)
    assert np.array_equal(read(content.replace(",", comma)).values, VALUES)


def test_lines_can_be_skipped(read):
    content = "1,2,3,4\n" + FRAME.to_csv(lineterminator="\n") + "Change,1,2,3\n"
    with pytest.raises(fc.ReadError, match=r"Line 8 .*skip_footer=1"):
        read(content, skip=1)
    assert read(content, skip=1, skip_footer=1).to_frame().to_numpy().tolist() == VALUES.tolist()


def test_a_long_table_takes_its_points_in_the_order_of_its_labels(read):
    content = "Year,Term,y\n2000,10Y,3\n2000,3M,1\n2000,1Y,2\n2001,10Y,6\n2001,3M,4\n2001,1Y,5\n"
    assert read(content, grid=[3, 12, 120]).values.tolist() == [[1, 2, 3], [4, 5, 6]]
    named = content.replace("10Y", "long").replace("3M", "short").replace("1Y", "mid")
    with pytest.raises(fc.ReadError, match=r'grid={"long"'):
        read(named, grid=[3, 12, 120])
    assert read(named, grid={"short": 3, "mid": 12, "long": 120}).values[0].tolist() == [1, 2, 3]


def test_a_family_loses_no_column_in_silence(read):
    content = "Date,SR_3M,SR_1Y6M,SR_LONG,IF_1Y\n2000,1,2,3,4\n2001,5,6,7,8\n"
    with pytest.raises(fc.ReadError, match='"SR_LONG"'):
        read(content, value="SR")
    curves = read(content.replace("SR_LONG", "SR_ON"), value="SR")
    assert curves.values[0].tolist() == [3, 1, 2]
    assert 'Ignored 1 column: "IF_1Y".' in curves.notes


def test_hour_twelve_is_noon_all_year(read):
    hours = pd.date_range("2021-03-01", "2021-11-30 23:00", freq="h", tz="Europe/Berlin")
    series = pd.Series(hours.hour, hours.rename("Time"), name="load")
    for curves in (read(series.to_csv()), fc.as_curves(series, period="day")):
        assert (curves.values == np.arange(24)).all()
        assert "clocks skip, on 2021-03-28" in " ".join(curves.notes)
        assert "clocks repeat, on 2021-10-31" in " ".join(curves.notes)
    without_offsets = series.tz_localize(None).to_csv()
    assert (read(without_offsets, missing="interpolate").values == np.arange(24)).all()
    assert len(read(series.to_csv(), period="none")) == len(hours)
    with pytest.raises(fc.ReadError, match="repeated"):
        read(without_offsets + "2021-06-01 02:00:00,9\n", missing="interpolate")


@pytest.mark.parametrize(
    ("content", "answer"),
    [
        ("1Y,5Y\n3.5,1.5\n2.5,1.7\n", {"time_order": "oldest_first"}),
        ("Age,1,2,3\n0,3.5,1.5,2\n5,2.5,1.7,3\n", {"layout": "dates_in_columns"}),
        ("Year,X.1,X0,X1\n2000,1,2,3\n2001,4,5,6\n", {"grid": [-1, 0, 1]}),
    ],
)
def test_a_guess_warns_until_its_option_is_given(read, content, answer):
    with pytest.warns(fc.DataWarning, match=next(iter(answer))) as caught:
        curves = read(content)
    later = curves.transform("log").smooth("legendre:1")[1:]
    assert guesses_of(later) == (str(caught[0].message),)
    assert np.array_equal(read(content, **answer).values, curves.values)


def test_an_even_grid_gets_a_note(read):
    assert "spaced evenly" in " ".join(read(ROWS).notes)


def test_a_workbook_is_not_offered_a_separator(read):
    buffer = io.BytesIO()
    pd.DataFrame({"about": ["no", "numbers"]}).to_excel(buffer, index=False)
    with pytest.raises(fc.ReadError, match=r"Check the file\.$"):
        read(buffer.getvalue())


def test_a_basis_may_be_named_in_words(read):
    assert read(FRAME.to_csv(), missing="smooth", basis="legendre:2").basis.size == 2
    with pytest.raises(fc.ArgumentError, match="fourier:N"):
        read(FRAME.to_csv(), missing="smooth", basis="waves")
