import numpy as np
import pandas as pd
import pytest

import pyfcoint as fc

MONTHS = pd.period_range("2000-01", periods=50, freq="M").delete([7, 20])
RATES = fc.Curves(np.random.default_rng(0).uniform(0.1, 0.9, (48, 9)), time=MONTHS)


@pytest.mark.parametrize("trend", ["c", "ct"])
@pytest.mark.parametrize("kind", ["log", "logit"])
def test_every_step_is_undone_also_in_a_slice(kind, trend):
    prepared = RATES.transform(kind).deseasonalize(12, trend=trend)
    np.testing.assert_allclose(prepared.original_scale().values, RATES.values)
    np.testing.assert_allclose(prepared[5::3].original_scale().values, RATES.values[5::3])


def test_smoothing_stays():
    smooth = RATES.transform("log").smooth("bspline:5")
    np.testing.assert_allclose(smooth.original_scale().values, np.exp(smooth.values))
    adjusted = RATES.deseasonalize(4)
    expected = adjusted.smooth("bspline:5").values + RATES.values - adjusted.values
    np.testing.assert_allclose(adjusted.smooth("bspline:5").original_scale().values, expected)


def test_a_transform_is_not_undone_twice():
    back = RATES.deseasonalize(4).inverse_transform("log").transform("log").inverse_transform("log")
    assert back.original_scale() is back
    assert RATES.original_scale() is RATES


def test_choosing_ages_keeps_the_transform():
    young = fc.as_curves(RATES.transform("log"), grid_range=(0, 0.5))
    np.testing.assert_allclose(young.original_scale().values, RATES.values[:, :5])
