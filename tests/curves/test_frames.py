import numpy as np
import pytest

import pyfcoint as fc

YIELDS = fc.load_dataset("us_yields")
MORTALITY = fc.load_dataset("us_mortality_male").to_frame()


def test_a_column_of_years_is_not_taken_for_data():
    frame = MORTALITY.rename_axis("Year").reset_index()
    with pytest.raises(fc.DataError, match=r'"Year" looks like time.*set_index'):
        fc.stationarity_test(frame)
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
