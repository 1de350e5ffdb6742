"""Each option of the reader, on a file small enough to know the answer."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pyfcoint as fc

pytestmark = pytest.mark.filterwarnings("ignore::pyfcoint.DataWarning")

REPEATS = "year,1,2\n2001,1,2\n2002,3,4\n2002,4,6\n2002,8,11\n2003,5,6"
LONG_REPEATS = "year,age,rate\n2001,1,1\n2001,2,2\n2002,1,3\n2002,2,4\n2002,2,8"
GAP = "year,1,2,5\n2001,1,2,5\n2002,2,NA,10\n2003,5,4,1"
FULL = "year,1,2,5\n2001,1,2,3\n2002,4,5,6"
UNDATED = "period,1,2\nspring,1,2\nsummer,3,4\nautumn,5,6"
DAYS = "date,1,2\n01/02/2000,1,2\n02/01/2000,3,4"
SEXES = "year,sex,1,2\n2001,f,1,2\n2001,m,3,4\n2002,f,5,6\n2002,m,7,8"
COMMAS = "year;1;2\n2001;1,250;2,500\n2002;3;4"
LONG = {"time": "year", "grid": "age", "value": "rate"}


@pytest.mark.parametrize(
    ("text", "options", "values"),
    [
        (REPEATS, {"duplicates": "first"}, [[1, 2], [3, 4], [5, 6]]),
        (REPEATS, {"duplicates": "last"}, [[1, 2], [8, 11], [5, 6]]),
        (REPEATS, {"duplicates": "mean"}, [[1, 2], [5, 7], [5, 6]]),
        (LONG_REPEATS, {"duplicates": "first", **LONG}, [[1, 2], [3, 4]]),
        (LONG_REPEATS, {"duplicates": "last", **LONG}, [[1, 2], [3, 8]]),
        (LONG_REPEATS, {"duplicates": "mean", **LONG}, [[1, 2], [3, 6]]),
        (GAP, {"missing": "drop"}, [[1, 2, 5], [5, 4, 1]]),
        (GAP, {"missing": "drop_grid"}, [[1, 5], [2, 10], [5, 1]]),
        (GAP, {"missing": "interpolate"}, [[1, 2, 5], [2, 4, 10], [5, 4, 1]]),
        (
            GAP,
            {"missing": "smooth", "basis": fc.LegendreBasis(1)},
            np.outer([8, 18, 10], [1 / 3] * 3),
        ),
        (FULL, {"grid_range": (2, 5)}, [[2, 3], [5, 6]]),
        (FULL, {"grid_range": (1, 2)}, [[1, 2], [4, 5]]),
        (FULL, {"grid": [3, 1, 2]}, [[2, 3, 1], [5, 6, 4]]),
        (FULL, {"columns": ["1", "5"]}, [[1, 3], [4, 6]]),
        (FULL, {"na_values": 5, "missing": "drop_grid"}, [[1, 3], [4, 6]]),
        (UNDATED, {"header": True, "time_order": "oldest_first"}, [[1, 2], [3, 4], [5, 6]]),
        (UNDATED, {"header": True, "time_order": "newest_first"}, [[5, 6], [3, 4], [1, 2]]),
        (DAYS, {"dayfirst": True}, [[3, 4], [1, 2]]),
        (DAYS, {"dayfirst": False}, [[1, 2], [3, 4]]),
        (SEXES, {"where": {"sex": "m"}}, [[3, 4], [7, 8]]),
        ("0.5,1.5\n4.5,3.5\n6.5,2.5", {"header": True}, [[4.5, 3.5], [6.5, 2.5]]),
        ("0.5,1.5\n4.5,3.5", {"header": False}, [[0.5, 1.5], [4.5, 3.5]]),
        (COMMAS, {"decimal": ","}, [[1.25, 2.5], [3, 4]]),
        (COMMAS, {"decimal": "."}, [[1250, 2500], [3, 4]]),
        ("year!1!2\n2001!1!2\n2002!3!4", {"sep": "!"}, [[1, 2], [3, 4]]),
    ],
)
def test_the_values_follow_the_option(text, options, values, tmp_path):
    (tmp_path / "table.csv").write_text(text + "\n")
    assert_allclose(fc.read_curves(tmp_path / "table.csv", **options).values, values)


def test_the_encoding_decides_the_labels(tmp_path):
    (tmp_path / "table.csv").write_bytes("year,юг,запад\n2001,1,2\n2002,3,4\n".encode("koi8-r"))
    curves = fc.read_curves(tmp_path / "table.csv", encoding="koi8-r")
    assert curves.to_frame().columns.tolist() == ["юг", "запад"]
