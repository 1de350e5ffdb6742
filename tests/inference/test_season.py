import numpy as np
import pytest
from scipy.signal import lfilter

import pyfcoint as fc
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.season import leftover_period


def wave(nobs, period):
    return 5 * np.sin(2 * np.pi * np.arange(nobs) / period + 1)


def shocks(*shape):
    return np.random.default_rng(0).standard_normal(shape)


@pytest.mark.parametrize(("periods", "found"), [((), 1), ((4,), 4), ((7,), 7), ((6, 4), 12)])
def test_the_period_holds_every_harmonic(periods, found):
    series = shocks(200).cumsum() + sum(wave(200, each) for each in periods)
    assert leftover_period(prepare(series, "c", None, None)) == found


def test_a_season_does_not_bend_a_half_life():
    plain = lfilter([1], [1, -0.8], shocks(400))
    own, seasonal = (fc.count_trends(plain + each).half_lives for each in (0, wave(400, 12)))
    np.testing.assert_allclose(seasonal, own, rtol=0.1)


def test_a_season_is_not_taken_for_breaks():
    found = [fc.find_breaks(x.cumsum() + wave(300, 6), n_resamples=99) for x in shocks(8, 300)]
    assert sum(each.table["reject"].iloc[0] for each in found) >= 4
    assert sum(bool(each.dates) for each in found) <= 1


def test_a_forecast_names_the_season_until_it_is_removed():
    curves = fc.Curves(shocks(200, 3).cumsum(axis=0) + wave(200, 12)[:, None])
    with pytest.warns(fc.DataWarning, match=r"deseasonalize\(12\)"):
        fc.forecast(curves, 3)
    assert "has a season" not in str(fc.forecast(curves.deseasonalize(12), 3).notes)
