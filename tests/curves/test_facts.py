import pickle

import numpy as np
import pandas as pd
import pytest

import pyfcoint as fc
from pyfcoint.curves.curves import guesses_of
from pyfcoint.curves.interpolation import interpolated_cells

US = fc.load_dataset("us_mortality_male")[-40:]
# The Social Security Administration's own table for 2007.
AT_65 = 17.19


@pytest.mark.parametrize(
    "route",
    [
        fc.Curves,
        lambda x: x[-5:],
        lambda x: x * 1.0,
        lambda x: (x + x) / 2,
        lambda x: fc.Curves(x.transform("log", floor=1e-9)),
        lambda x: fc.as_curves(x, grid_range=(60, 119)),
        lambda x: fc.join({"a": fc.join({"b": x}), "c": x.to_frame()}).parts["a"].parts["b"],
        lambda x: pickle.loads(pickle.dumps(x)),
    ],
)
def test_probabilities_stay_probabilities(route):
    assert fc.life_expectancy(route(US), 65).values[-1, 0] == pytest.approx(AT_65, abs=0.005)


def test_a_part_does_not_take_the_measure_of_its_neighbour():
    both = fc.life_expectancy(fc.join({"q": US, "m": US.to_frame()}), 65)
    assert both.values[-1].round(2).tolist() == [AT_65, 17.47]


def test_a_copy_keeps_the_exposures_and_arithmetic_drops_them():
    rates = fc.death_rates(np.full((3, 4), 5), np.full((3, 4), 900))
    assert fc.Curves(rates).exposures.equals(rates.exposures)
    assert (2 * rates).exposures is None


def test_a_name_cannot_pass_for_the_mark_of_a_note():
    marked = fc.as_curves(pd.DataFrame({"x": [1.0, 2], "y": [3.0, 5]}))
    both = fc.join({"a": fc.join({"b": marked, "c": US[:2].values}), "b": US[:2].values})
    assert both.parts["a"].parts["b"].notes == marked.notes
    assert both.parts["b"].notes == ()


def test_a_guess_stays_one_in_a_join_and_is_plain_text_in_json():
    values = np.random.default_rng(0).standard_normal((30, 3))
    values[3, 1] = -999
    with pytest.warns(fc.DataWarning):
        coded = fc.Curves(values)
    both = pickle.loads(pickle.dumps(fc.join({"a": coded, "b": values[:, 0]})))
    assert len(guesses_of(both)) == len(guesses_of(both.parts["a"])) == 1
    assert not guesses_of(both.parts["b"])
    assert {type(note) for note in fc.stationarity_test(both).to_dict()["notes"]} == {str}


def test_filled_cells_follow_their_rows_and_columns():
    frame = pd.DataFrame({"x": [1, np.nan, 3, 4], "y": [1, 2, np.nan, 5]}, range(2000, 2004))
    filled = fc.as_curves(frame, missing="interpolate")
    both = fc.join({"a": fc.Curves(filled).transform("log"), "b": filled[1:]}, dates="common")
    expected = np.tile(frame.isna()[1:], 2)
    np.testing.assert_array_equal(interpolated_cells(both - both), expected)


@pytest.mark.parametrize("kind, past", [("log", US), ("logit", fc.as_curves(US.to_frame()))])
def test_what_comes_out_of_a_forecast_still_holds_probabilities(kind, past):
    both = fc.join({"a": past, "b": past * 0.9}).transform(kind, floor=1e-5)
    made = fc.forecast(both, 3, trend="ct", n_trends=1)
    for each in (made, made.original_scale(), made.original_scale().parts["b"]):
        for curves in (each.mean, each.conf_int()[0], each.simulate(2)[1]):
            told = fc.life_expectancy(curves, 65, probabilities=True)
            np.testing.assert_array_equal(fc.life_expectancy(curves, 65).values, told.values)
    assert "probabilities" in " ".join(fc.life_expectancy(made.simulate(2).parts["a"][0]).notes)
