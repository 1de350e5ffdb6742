import json

import numpy as np
import pandas as pd
import pytest

import pyfcoint as fc
from pyfcoint.results.formatting import number, plain, pvalue_text, table_text


def test_what_json_cannot_hold_becomes_null_or_text():
    value = {0.05: np.array([1.5, np.inf, np.nan]), "when": pd.Period("2001-02"), "n": np.int8(3)}
    expected = {"0.05": [1.5, None, None], "when": "2001-02", "n": 3}
    assert json.loads(json.dumps(plain(value), allow_nan=False)) == expected


def test_joined_curves_name_the_part_of_each_point():
    curves = fc.Curves([[1.0, 2.0]], [0, 5], [2001])
    assert plain(curves) == {"time": [2001], "grid": [0, 5], "values": [[1, 2]]}
    both = plain(fc.join({"a": curves, "b": 2 * curves}))
    assert both["part"] == ["a", "a", "b", "b"] and both["values"] == [[1, 2, 2, 4]]


@pytest.mark.parametrize(
    ("value", "text"), [(0.5, "0.5000"), (2e-4, "2.000e-04"), (None, "-"), (True, "yes"), (3, "3")]
)
def test_a_cell_keeps_four_digits(value, text):
    assert number(value) == text


def test_a_pvalue_that_is_only_a_bound_says_so():
    assert (pvalue_text(1e-9), pvalue_text(0.25, ">")) == ("<0.0001", ">0.2500")


def test_words_go_to_the_left_and_numbers_to_the_right():
    lines = table_text(pd.DataFrame({"method": ["ratio", "johansen"], "n": [1, 10]})).splitlines()
    assert lines == ["  method     n", "  ratio      1", "  johansen  10"]
