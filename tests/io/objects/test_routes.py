"""One table gives the same Curves by every route."""

import io

import numpy as np
import pandas as pd
import polars
import pyarrow
import pytest
import xarray
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.io import savemat
from support import walks

import pyfcoint as fc
from pyfcoint.curves.curves import guesses_of
from pyfcoint.io.objects.r_values import parse_r
from r_compat.convert import decode_series
from r_compat.serialize import r_value, serialize

MONTHS = pd.period_range("1998-11", periods=30, freq="M")
DAYS = pd.bdate_range("2023-03-13", periods=30)
# The dates, and how a table spells them.
TIMES = [
    (pd.RangeIndex(1971, 2001), pd.Index(range(1971, 2001))),
    (MONTHS, MONTHS.astype(str)),
    (MONTHS, MONTHS.strftime("%b-%y")),
    (MONTHS, pd.Index(MONTHS.year * 100 + MONTHS.month)),
    (MONTHS, pd.Index(np.round(MONTHS.year + MONTHS.month / 100, 2))),
    (DAYS, DAYS),
    (DAYS, pd.Index(DAYS.date)),
    (DAYS, DAYS.strftime("%m/%d/%y")),
]
GRIDS = [
    ([0.25, 1, 2, 10], ["3M", "1Y", "2Y", "10Y"]),
    ([0, 1, 5, 110], ["<1", "1-4", "5-9", "110+"]),
    ([-1.5, 0, 2, 30], ["-1.5", "0", "2", "30"]),
]


def saved(table, method, **options):
    buffer = io.BytesIO()
    getattr(table, method)(buffer, **options)
    return buffer.getvalue()


def r_data_frame(table):
    columns = {
        name: cells.to_numpy() if cells.dtype.kind in "if" else cells.astype(str).to_numpy(object)
        for name, cells in table.items()
    }
    return serialize(
        r_value(columns, {"class": "data.frame", "row.names": np.arange(len(table))[::-1] + 1})
    )


def routes(wide):
    flat, long = wide.reset_index(), wide.stack().rename("y").reset_index()
    arrow = pyarrow.Table.from_pandas(flat)
    array = xarray.DataArray(wide.T.to_numpy(), {"Term": list(wide), "Date": wide.index.to_numpy()})
    yield from {
        "index": wide,
        "unnamed index": wide.rename_axis(index=None, columns=None),
        "column": flat,
        "column of another name": flat.rename(columns={"Date": "when"}),
        "long": long,
        "long, dates as index": long.set_index("Date"),
        "stacked": wide.stack(),
        "stacked without names": wide.rename_axis(index=None, columns=None).stack(),
        "pivoted": long.pivot(index="Date", columns="Term", values=["y"]),
        "transposed": wide.T,
        "arrow": arrow,
        "polars": polars.from_arrow(arrow),
        "xarray": array,
        "dataset": array.to_dataset(name="y"),
        "csv": wide.to_csv().encode(),
        "long csv": long.to_csv(index=False).encode(),
        "parquet": saved(flat, "to_parquet"),
        "feather": saved(long, "to_feather"),
        "rds": r_data_frame(flat),
        "long rds": r_data_frame(long),
    }.items()


@pytest.mark.filterwarnings("ignore:Time has")
@pytest.mark.parametrize("time", TIMES, ids=lambda time: str(time[1][0]))
@settings(derandomize=True, deadline=None, max_examples=3, database=None)
@given(st.sampled_from(GRIDS), st.integers(0, 2**32), st.booleans(), st.booleans())
def test_one_table_gives_the_same_curves_by_every_route(
    tmp_path_factory, time, grid, seed, backwards, gap
):
    rng, path = np.random.default_rng(seed), tmp_path_factory.getbasetemp() / "table"
    rows = np.delete(np.arange(30), range(17, 23) if gap else [])
    values = rng.standard_normal((30, 4))
    wide = pd.DataFrame(values, time[1].rename("Date"), pd.Index(grid[1], name="Term"))
    for route, data in routes(wide.iloc[rows[::-1] if backwards else rows, rng.permutation(4)]):
        if isinstance(data, bytes):
            path.write_bytes(data)
        curves = fc.read_curves(path) if isinstance(data, bytes) else fc.as_curves(data)
        assert np.array_equal(curves.values, values[rows]), route
        assert curves.grid.tolist() == grid[0], route
        assert curves.time.tolist() == time[0][rows].tolist(), route
        assert ("Time has 1 gap" in " ".join(curves.notes)) == gap, route


WIDE = pd.DataFrame(walks(30, 4), pd.RangeIndex(1971, 2001, name="year"), [0, 1, 5, 10])


def test_a_panel_is_not_one_long_series():
    panel = pd.concat({"A": WIDE, "B": WIDE + 1}, names=["country"])
    for data in (panel, panel.reset_index(), panel.swaplevel().sort_index()):
        with pytest.raises(fc.DataError, match=r'country \(A, B\).*where={"country"'):
            fc.stationarity_test(data)
        assert np.array_equal(fc.as_curves(data, where={"country": "B"}).values, WIDE + 1)
    for data in (panel, WIDE.stack()):
        with pytest.raises(fc.DataError, match="several levels"):
            fc.Curves(data)


@pytest.mark.parametrize("names", [["when", "u", "y"], ["t", "age", "y"]])
def test_a_long_table_of_numbers_is_not_three_variables(names):
    long = WIDE.stack().reset_index().set_axis(names, axis=1).sample(frac=1, random_state=0)
    assert np.array_equal(fc.as_curves(long).values, WIDE)


def test_levels_that_spell_a_date_are_one_series():
    index = pd.MultiIndex.from_arrays([MONTHS.year, MONTHS.month], names=["year", "month"])
    assert fc.as_curves(WIDE.set_axis(index)).time.equals(MONTHS)
    assert fc.as_curves(WIDE.set_axis(index)[5]).values.shape == (30, 1)


def test_xarray_is_asked_for_what_it_leaves_open():
    array = xarray.DataArray(WIDE.rename_axis(columns="age")).T
    both = xarray.Dataset({"female": array, "male": array + 1})
    with pytest.raises(fc.DataError, match='one of "female"'):
        fc.as_curves(both)
    for curves in (
        fc.as_curves(both, value="female"),
        fc.as_curves(both.to_array("sex"), where={"sex": "female"}),
        fc.Curves(array),
    ):
        assert np.array_equal(curves.values, WIDE)


def test_row_numbers_left_over_from_sorting_never_reorder():
    sorted_later = WIDE.reset_index(drop=True).set_axis(range(29, -1, -1))
    with pytest.raises(fc.DataError, match="time_order"):
        fc.as_curves(sorted_later)
    assert np.array_equal(fc.as_curves(sorted_later, time_order="oldest_first").values, WIDE)


@pytest.mark.parametrize("code", [-999, -(2**31)])
def test_a_missing_value_code_warns_on_every_route(code):
    coded = WIDE.copy()
    coded.iloc[3, 1] = code
    for data in (coded, coded.to_numpy(), coded.stack()):
        with pytest.warns(fc.DataWarning, match=f'na_values="{code}"'):
            assert guesses_of(fc.as_curves(data))
        assert not guesses_of(fc.as_curves(data, na_values=code, missing="interpolate"))
    assert coded.iloc[3, 1] == code


def test_an_array_with_a_column_of_years_warns():
    with pytest.warns(fc.DataWarning, match="from 1971 to 2000"):
        fc.as_curves(WIDE.reset_index().to_numpy())


def test_an_array_takes_the_options():
    values = WIDE.to_numpy()
    curves = fc.as_curves(values.T, layout="dates_in_columns", grid=WIDE.columns, time=WIDE.index)
    assert curves.to_frame().equals(fc.Curves(WIDE).to_frame())
    assert np.array_equal(fc.as_curves(values, time_order="newest_first").values, values[::-1])
    with pytest.raises(fc.ArgumentError, match="`sep` does not apply"):
        fc.as_curves(WIDE, sep=";")


def test_an_object_loses_no_empty_row_unasked():
    holed = WIDE.copy()
    holed.iloc[0] = np.nan
    with pytest.raises(fc.DataError, match='missing="drop"'):
        fc.as_curves(holed)
    assert len(fc.as_curves(holed, missing="drop")) == 29


def test_a_single_test_mentions_a_gap_and_a_slice_only_its_own():
    curves = fc.as_curves(WIDE.drop(1975))
    assert "between 1974 and 1976" in fc.stationarity_test(curves).summary()
    assert not curves[4:].notes
    assert "between 1976 and 1990" in curves[[3, 4, 18, 19, 20]].notes[-1]


def test_stata_files(read):
    table = WIDE.add_prefix("age").reset_index()
    for version in (114, 118):
        curves = read(saved(table, "to_stata", version=version, write_index=False))
        assert curves.to_frame().equals(fc.Curves(WIDE).to_frame())


def test_matlab_files(read):
    def mat(**variables):
        buffer = io.BytesIO()
        savemat(buffer, variables)
        return buffer.getvalue()

    datenums = [day.toordinal() + 366 for day in DAYS]
    curves = read(mat(yields=WIDE.to_numpy().T, d=datenums, tau=[0, 1, 5, 10]))
    assert np.array_equal(curves.values, WIDE)
    assert (curves.time.tolist(), curves.grid.tolist()) == (DAYS.tolist(), [0, 1, 5, 10])
    two = mat(a=WIDE.to_numpy(), s={"b": WIDE.to_numpy() + 1})
    with pytest.raises(fc.ReadError, match=r'`object` to one of "a" .*"s\.b"'):
        read(two)
    with pytest.warns(fc.DataWarning, match="layout"):
        assert np.array_equal(read(two, object="s.b").values, WIDE + 1)


@pytest.mark.parametrize("start", [b"PAR1\0", b"<stata_dta>", b"MATLAB 5.0".ljust(126) + b"IM"])
def test_a_damaged_data_file_is_named(read, start):
    with pytest.raises(fc.ReadError, match=r"Parquet|Stata|MATLAB"):
        read(start + bytes(range(99)))


def test_r_s_integer64_is_a_number():
    bits = np.array([4_500_000_000, 3, 2**40], dtype=np.int64).view(float)
    value = parse_r(serialize(r_value(bits, {"class": "integer64"})))[""]
    assert decode_series(value).values.ravel().tolist() == [4.5e9, 3, 2**40]
