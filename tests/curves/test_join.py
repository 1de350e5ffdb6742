import tracemalloc

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import pyfcoint as fc

RNG = np.random.default_rng(21)
MONTHS = pd.period_range("2000-01", periods=60, freq="M")
A = fc.Curves(RNG.uniform(0.1, 0.9, (60, 7)), [0, 1, 2, 4, 7, 8, 12], MONTHS, name="a")
B = fc.Curves(RNG.uniform(0.1, 0.9, (60, 7)), A.grid, MONTHS, name="b")
WAVES = fc.Curves.from_basis(RNG.normal(size=(60, 5)), fc.BSplineBasis(5), MONTHS)
SCALAR = pd.Series(RNG.uniform(1, 2, 60), MONTHS, name="prices")


def gram(x):
    coordinates = fc.as_curves(x).coordinates()
    return coordinates @ coordinates.T


def test_arithmetic_is_that_of_the_values():
    result = np.float64(2) * A - B / 4 + -A * 3 + sum([A, B])
    assert_allclose(result.values, 0.75 * B.values, atol=1e-14)
    assert result.time.equals(MONTHS) and (A - B).name == "a - b"
    assert (WAVES + WAVES).basis == WAVES.basis


@pytest.mark.parametrize(
    ("other", "remedy"),
    [
        (B[1:], 'dates="common"'),
        (fc.Curves(B.values, B.grid, MONTHS + 1), 'dates="common"'),
        (fc.Curves(B.values, B.grid, MONTHS.to_timestamp()), 'dates="common"'),
        (fc.Curves(B.values, B.grid + 1, MONTHS), "one grid"),
        (WAVES, "one basis"),
        (fc.join({"b": B}), "same parts"),
        (B.values, "as_curves"),
    ],
)
def test_other_dates_and_spaces_are_refused(other, remedy):
    with pytest.raises(fc.PyfcointError, match=remedy):
        A - other


def test_columns_and_weights_must_agree_too():
    frame = pd.DataFrame(A.values[:, :2], columns=["x", "y"])
    with pytest.raises(fc.DataError, match="same names"):
        fc.as_curves(frame) - fc.as_curves(frame[["y", "x"]])
    with pytest.raises(fc.DataError, match="same weights"):
        fc.join({"a": A}) - fc.join({"a": A}, weights={"a": 2})


def test_arithmetic_ends_the_history():
    total = A.transform("log") + B.transform("log")
    assert total.original_scale() is total and "no longer undoes" in total.notes[-1]


def test_inner_products_add_with_their_weights():
    by_age = np.arange(1.0, 8)
    parts = {"a": A, "waves": WAVES, "prices": SCALAR, "b": B}
    whole = fc.join(parts, weights={"waves": 3, "prices": 0.5, "b": by_age})
    scaled = fc.Curves(B.values * np.sqrt(by_age), B.grid)
    assert_allclose(gram(whole), gram(A) + 3 * gram(WAVES) + gram(SCALAR) / 2 + gram(scaled))
    assert_allclose(gram(whole.parts["waves"]), gram(WAVES))
    assert_array_equal(whole.values[:, :108], np.hstack([A.values, WAVES.values]))
    nested = fc.join({"inner": whole, "a": A}, weights=[2, 1])
    assert_allclose(gram(nested), 2 * gram(whole) + gram(A))
    assert_array_equal(nested.parts["inner"].parts["b"].values, B.values)


def test_a_weight_function_enters_the_integral_of_a_basis():
    points = np.linspace(0, 1, 4001)
    fine = fc.Curves(WAVES.evaluate(points) * np.sqrt(1 + 3 * points), points)
    weighted = fc.join({"waves": WAVES}, weights={"waves": lambda u: 1 + 3 * u})
    assert_allclose(gram(weighted), gram(fine), atol=1e-4)


def test_each_part_keeps_its_own_steps():
    prices = fc.as_curves(SCALAR)
    parts = {
        "a": A.transform("log").deseasonalize(12),
        "b": B.transform("logit"),
        "waves": WAVES,
        "prices": prices.deseasonalize(4),
    }
    whole = fc.join(parts).deseasonalize(3)[5:]
    for name, given in {"a": A, "b": B, "waves": WAVES, "prices": prices}.items():
        assert_allclose(whole.original_scale().parts[name].values, given.values[5:], atol=1e-12)
        assert_allclose(whole.parts[name].original_scale().values, given.values[5:], atol=1e-12)
    assert "Applied the logit transform." in whole.parts["b"].notes
    assert "Applied the logit transform." not in whole.parts["a"].notes


def test_seasons_that_start_apart_are_restored():
    parts = {"a": A.deseasonalize(12), "b": B[5:].deseasonalize(12)}
    restored = fc.join(parts, dates="common").original_scale()
    assert_allclose(restored.values, np.hstack([A.values, B.values])[5:])


def test_each_part_is_a_density_and_is_smoothed_on_its_own_domain():
    short = fc.Curves(B.values, B.grid / 5, MONTHS)
    whole = fc.join({"a": A, "b": short, "prices": SCALAR})
    assert_allclose(whole.transform("clr").parts["b"].values, short.transform("clr").values)
    densities = whole.transform("clr").original_scale().parts["a"]
    assert_allclose(np.trapezoid(densities.values, A.grid), 1)
    smooth = whole.smooth("legendre:3")
    assert_allclose(smooth.parts["b"].values, short.smooth("legendre:3").values)
    assert_allclose(smooth.parts["prices"].values.ravel(), SCALAR)


def test_dates_that_differ_are_refused_or_reported():
    with pytest.raises(fc.DataError, match=r'2 dates of a \(2000-01 to 2000-02\).*dates="common"'):
        fc.join({"a": A, "b": B[2:]})
    whole = fc.join({"a": A[:-1], "b": B[2:]}, dates="common")
    assert_array_equal(whole.values, np.hstack([A.values, B.values])[2:-1])
    assert "2 dates of a (2000-01 to 2000-02); 1 date of b (2004-12)" in whole.notes[-1]
    three = fc.join({"a": A, "b": B, "c": B[:-1]}, dates="common")
    assert "Dropped 1 date of each of a, b (2004-12)." in three.notes[-1]


@pytest.mark.parametrize(
    "time", [MONTHS.to_timestamp(), MONTHS.to_timestamp(how="end").normalize(), MONTHS.astype(str)]
)
def test_a_month_is_the_same_however_it_is_written(time):
    whole = fc.join({"prices": SCALAR.set_axis(time)[3:], "a": A}, dates="common")
    assert_array_equal(whole.values, np.column_stack([SCALAR, A.values])[3:])


@pytest.mark.parametrize(
    ("time", "message"),
    [
        (pd.date_range("2000-01-01", periods=60), "equally frequent"),
        (np.arange(2000, 2060), "equally frequent"),
        (MONTHS + 100, "no date in common"),
        (np.arange(60), "Give dates"),
    ],
)
def test_calendars_that_cannot_be_matched(time, message):
    with pytest.raises(fc.DataError, match=message):
        fc.join({"a": A, "prices": SCALAR.set_axis(time)}, dates="common")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fc.join([A, B]), "with their names"),
        (lambda: fc.join({"a": A}, weights={"c": 1}), "parts are a"),
        (lambda: fc.join({"a": A}, weights={"a": 0}), "above 0"),
        (lambda: fc.join({"a": A}, weights={"a": [1, 2]}), "7 grid points"),
        (lambda: fc.join({"a": A, "b": SCALAR.where(SCALAR > 1.5)}), "In the part b: Missing"),
        (lambda: fc.join({"a": A}).parts["b"], "Choose from a"),
        (lambda: A.parts["a"], "Only a joined series"),
    ],
)
def test_bad_arguments_name_the_remedy(call, message):
    with pytest.raises(fc.PyfcointError, match=message):
        call()


def test_memory_is_linear_in_the_number_of_parts():
    parts = {str(number): WAVES if number % 2 else A for number in range(400)}
    tracemalloc.start()
    whole = fc.join(parts)
    directions = fc.fpca(whole, 2).directions
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 8 * whole.coefficients.shape[1] ** 2 / 4
    assert directions.parts["399"].basis == WAVES.basis


def test_two_pieces_cannot_have_one_name():
    inner = fc.join({"b": A, "c": A})
    with pytest.raises(fc.ArgumentError, match='both be called "a/b"'):
        fc.join({"a/b": A, "a": inner})
