import numpy as np
import pytest
from numpy.testing import assert_allclose

import pyfcoint as fc
from studies.dynamic_designs import TUNING


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"trend": "n"},
        {"trend": "ct", "lags": 3},
        {"breaks": "2006-01"},
        {"trend": "ct", "breaks": "2006-01"},
        {"n_trends": 4, "lags": 1},
    ],
    ids=str,
)
@pytest.mark.filterwarnings("ignore::pyfcoint.HorizonWarning")
def test_the_permanent_part_is_where_the_forecast_settles(series, options):
    model = fc.error_correction(series, **options)
    split, far = model.decompose(), model.forecast(400).mean.values
    assert_allclose(split.permanent.values + split.transitory.values, series.values, atol=1e-12)
    assert_allclose(split.permanent.values[-1], far[-1] - 400 * (far[-1] - far[-2]), atol=1e-6)


def test_it_moves_by_the_lasting_effect_of_each_surprise(frame):
    model = fc.error_correction(frame, n_trends=1, lags=3)
    responses = [model.impulse_response(each, 0) for each in "abc"]
    impacts, lasting = (
        np.vstack([getattr(x, y).values for x in responses]) for y in ("mean", "long_run")
    )
    expected = model.residuals.values @ np.linalg.solve(impacts, lasting)
    assert_allclose(np.diff(model.decompose().permanent.values, axis=0)[2:], expected, rtol=1e-6)


def test_it_is_near_the_truth_which_its_band_covers():
    design = TUNING["the curve follows"]
    series, state = design.draw(600, np.random.default_rng(0))
    split, truth = fc.error_correction(series).decompose().parts["curve"], design.permanent(state)
    errors = [np.std(each.values[1:] - truth) for each in (split.permanent, split.observed)]
    assert errors[0] < 0.35 * errors[1]
    lower, upper = (end.values[1:] for end in split.conf_int(0.1, n_resamples=99))
    assert np.mean((lower < truth) & (truth < upper)) > 0.8
    passing = split.conf_int(0.1, n_resamples=99, of="transitory")
    assert_allclose(passing[0].values[1:], split.observed.values[1:] - upper)


def test_spreads_and_the_original_scale_still_add_up(series):
    positive = fc.Curves(np.exp(series.parts["curve"].values / 10))
    split = fc.error_correction(positive.transform("log")).decompose()
    original = split.original_scale()
    assert_allclose(original.permanent.values, np.exp(split.permanent.values))
    assert_allclose(original.permanent.values + original.transitory.values, positive.values)
    spread = original.spread(1, 0)
    assert_allclose(
        (spread.permanent + spread.transitory).values[:, 0],
        positive.values @ ([-1] + [0] * 8 + [1]),
    )
