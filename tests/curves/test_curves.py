import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import walks

import pyfcoint as fc
from pyfcoint.axes.time import describe_gaps


def test_inner_products_on_an_uneven_grid_follow_the_trapezoid_rule():
    grid, values = np.array([0, 0.1, 0.5, 2, 7]), walks(3, 5)
    coordinates = fc.Curves(values, grid).coordinates()
    assert_allclose(coordinates[0] @ coordinates[1], np.trapezoid(values[0] * values[1], grid))


def test_a_vector_series_has_no_quadrature():
    frame = pd.DataFrame(walks(5, 3), columns=["gdp", "cpi", "rate"])
    for curves in (fc.as_curves(frame), fc.Curves.from_vectors(frame.to_numpy())):
        assert_array_equal(curves.coordinates(), frame)


def test_a_frame_keeps_its_dates_and_grid():
    frame = pd.DataFrame(walks(4, 3), pd.period_range("2000Q1", periods=4, freq="Q"), [1.0, 2, 9])
    pd.testing.assert_frame_equal(fc.as_curves(frame).to_frame(), frame)
    assert fc.as_curves(frame[2.0]).values.shape == (4, 1)


def test_curves_share_no_memory_with_their_input():
    values = walks(5, 3)
    curves = fc.Curves(values)
    values[:] = 0
    assert curves.values.all()
    with pytest.raises(ValueError, match="read-only"):
        curves.values[0, 0] = 1
    assert_array_equal(pickle.loads(pickle.dumps(curves)).values, curves.values)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([[1, np.nan], [2, 3]], [5, 6], [2000, 2001]), r"Missing.*time 2000, grid 6"),
        (([[1, np.inf], [2, 3]],), "Infinite"),
        ((np.ma.masked_equal([[1, 2], [3, 4]], 4),), "masked"),
        (([[1j, 2]],), "complex"),
        (([[1, "two"]],), "text.*'two'"),
        (([[1, 2], [3]],), "differ in length"),
        (([[1, 2, 3]], [0, 1, 1]), "repeats the point 1"),
        (([[1, 2, 3]], [0, 2, 1]), "not sorted"),
        (([[1, 2, 3]], [0, 1]), "transposing"),
        (([[1], [2]], None, [2001, 2000]), "does not run forwards"),
        (([[1], [2]], None, ["2001-01-01", "2001-01-01"]), "repeated"),
        ((np.zeros((2, 2, 2)),), "CurvesBatch"),
        (([],), "shape"),
    ],
)
def test_bad_data_are_refused_by_cause_and_place(arguments, message):
    with pytest.raises(fc.DataError, match=message):
        fc.Curves(*arguments)


def test_projection_on_a_function_is_its_integral():
    grid = np.linspace(0, 2, 2001)
    curves = fc.Curves([grid, grid**2], grid)
    for each in (curves, curves.smooth(fc.LegendreBasis(3))):
        assert_allclose(each.project(lambda u: u), [8 / 3, 4], rtol=1e-6)
    assert curves.project([np.sin, grid]).shape == (2, 2)


def test_curves_are_not_extrapolated():
    with pytest.raises(fc.ArgumentError, match="outside the domain"):
        fc.Curves([[1, 2]], [0, 1]).evaluate([1.5])


def test_weekends_and_holidays_are_no_gaps():
    days = pd.bdate_range("2020-01-01", periods=60)
    assert describe_gaps(days.delete([5, 20, 21])) is None
    assert "1 gap" in describe_gaps(days.delete(range(10, 30)))
    assert "between 1913 and 1919" in describe_gaps(pd.Index([1911, 1912, 1913, 1919, 1920]))


@pytest.mark.parametrize(
    ("name", "shape"),
    [("us_mortality_female", (108, 120)), ("us_yields", (531, 10)), ("el_nino", (61, 12))],
)
def test_bundled_series_carry_their_source(name, shape):
    curves = fc.load_dataset(name)
    assert curves.values.shape == shape
    assert curves.notes[0].startswith("Source: ")


def test_el_nino_is_that_of_statsmodels():
    from statsmodels.datasets import elnino

    assert_allclose(fc.load_dataset("el_nino").values, elnino.load_pandas().data.iloc[:, 1:])
