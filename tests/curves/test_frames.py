import numpy as np
import pandas as pd
import pytest

import pyfcoint as fc

YIELDS = fc.load_dataset("us_yields")
MORTALITY = fc.load_dataset("us_mortality_male").to_frame()


def test_a_column_of_years_is_not_taken_for_data():
    frame = MORTALITY.rename_axis("Year").reset_index()
    with pytest.raises(fc.DataError, match=r'"Year" looks like time.*set_index'):
        fc.Curves(frame)
    assert fc.as_curves(frame).to_frame().equals(MORTALITY)
    assert fc.Curves.from_vectors(frame).values.shape == frame.shape


def test_the_note_names_the_column_that_is_no_grid_point():
    assert "(spread)" in fc.Curves(YIELDS.to_frame().assign(spread=1.0)).notes[0]


@pytest.mark.parametrize("dates", [YIELDS.time, YIELDS.time.astype(str)])
def test_dates_across_the_columns_are_refused(dates):
    with pytest.raises(fc.DataError, match="Transpose"):
        fc.Curves(YIELDS.to_frame().set_axis(dates).T)


def test_years_across_the_columns_warn_unless_they_are_named_as_the_grid():
    with pytest.warns(fc.DataWarning, match="look like years"):
        fc.Curves(MORTALITY.T)
    assert not fc.Curves(MORTALITY.T, MORTALITY.index).notes


def test_numpy_gets_the_values_but_cannot_drop_the_grid_unasked():
    assert np.array_equal(np.asarray(YIELDS), YIELDS.values)
    with pytest.raises(fc.ArgumentError, match="lose the grid"):
        np.log(YIELDS)


def test_a_labelled_function_is_matched_by_its_labels():
    curves = fc.Curves([[1, 2, 4]], grid=[0.25, 1, 10])
    loading = pd.Series([3.0, 1.0, 2.0], ["10Y", "3M", "1Y"])
    for labelled in (loading, loading.set_axis([120, 3, 12])):
        assert curves.project(labelled).equals(curves.project([1, 2, 3]))
    with pytest.raises(fc.ArgumentError, match="not those of the curves"):
        curves.project(loading.set_axis([1, 2, 3]))
    vectors = fc.Curves(pd.DataFrame({"gdp": [1.0], "cpi": [10.0]}))
    assert vectors.project(pd.Series({"cpi": 1.0, "gdp": 0.0})).item() == 10


@pytest.mark.parametrize("basis", ["legendre:8", "legendre:6", "bspline:6", "fourier:5"])
def test_a_fit_that_swings_between_the_grid_points_warns(basis):
    with pytest.warns(fc.DataWarning, match="swings far.*fewer functions"):
        fit = YIELDS.smooth(basis)
    assert np.abs(fit.evaluate(np.linspace(0.1, 10, 200))).max() > 2 * YIELDS.values.max()
    with pytest.warns(fc.DataWarning, match="swings far"):
        fc.smooth_curves(YIELDS.to_frame(), basis)


def test_a_sound_fit_does_not():
    assert len(YIELDS.smooth("legendre:4").notes) == 2
    assert len(fc.Curves(np.log(MORTALITY)).smooth("bspline:60").notes) == 1
    assert len(fc.Curves(np.ones((3, 9))).smooth("legendre:9").notes) == 1
