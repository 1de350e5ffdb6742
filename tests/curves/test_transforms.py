import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.special import expit
from support import walks

import pyfcoint as fc


@pytest.mark.parametrize("kind", ["log", "logit", "clr"])
def test_each_transform_has_an_inverse(kind):
    grid = np.array([0, 1, 3, 4, 9.0])
    values = expit(walks(4, 5) / 3)
    values /= np.trapezoid(values, grid)[:, None]
    assert_allclose(fc.Curves(values, grid).transform(kind).inverse_transform(kind).values, values)


def test_centred_log_ratios_integrate_to_zero():
    ratios = fc.Curves(np.exp(walks(4, 4)), [0, 1, 5, 6]).transform("clr")
    assert_allclose(np.trapezoid(ratios.values, ratios.grid), 0, atol=1e-13)


def test_a_zero_is_named_and_a_floor_is_offered_and_recorded():
    curves = fc.Curves([[1, 0.5], [0, 2]], [9, 10], [2017, 2018])
    with pytest.raises(fc.DataError, match=r"time 2018, grid 9.*floor=1e-5"):
        curves.transform("log")
    assert "changed 1 cell" in curves.transform("log", floor=1e-5).notes[-1]
    with pytest.raises(fc.DataError, match="outside that range"):
        fc.Curves([[-1, 2]]).transform("log", floor=1e-5)


def test_seasonal_dummies_follow_the_calendar_across_a_gap():
    months = pd.period_range("2000-01", periods=60, freq="M").delete([7, 8])
    frame = pd.DataFrame(walks(58, 3), months)
    expected = frame - frame.groupby(months.month).transform("mean")
    assert_allclose(fc.Curves(frame).deseasonalize(12).values, expected, atol=1e-12)


def test_seasons_are_not_confused_with_a_linear_trend():
    series = 0.5 * np.arange(48) + np.tile([3, -1, 0, 7], 12)
    assert_allclose(np.diff(fc.Curves(series).deseasonalize(4, trend="ct").values, axis=0), 0.5)
