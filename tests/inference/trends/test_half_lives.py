import json

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

import pyfcoint as fc
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.trends.count import half_life_table
from pyfcoint.inference.trends.half_lives import half_life_intervals

SHAPES = np.cos(np.pi * np.arange(4)[:, None] * np.linspace(0, 1, 15))


def scores(roots, nobs, rng):
    shocks = rng.standard_normal((len(roots), nobs + 200))
    return np.transpose(
        [lfilter([1], [1, -r], e)[200:] for r, e in zip(roots, shocks, strict=True)]
    )


def half_life(root):
    return np.log(0.5) / np.log(root)


def test_the_intervals_cover_although_the_directions_are_estimated():
    rng, roots = np.random.default_rng(0), (1, 0.5, 0.85, 0.1)
    truth = np.array([np.inf, *half_life(np.array([0.85, 0.5, 0.1]))])
    tables = [fc.count_trends(scores(roots, 300, rng) @ SHAPES).half_lives for _ in range(25)]
    middle, lower, upper = np.moveaxis(np.array(tables), -1, 0)
    assert ((lower <= truth) & (truth <= upper)).mean(axis=0).min() >= 0.88
    assert np.isinf(middle[:, 0]).all()
    assert np.median(middle[:, 1:3], axis=0) == pytest.approx(truth[1:3], rel=0.2)
    assert np.median(upper[:, 1] / lower[:, 1]) < 8


def test_the_bias_from_fitting_a_trend_is_corrected():
    """Least squares would give 0.7 - (2 + 4 x 0.7) / 100, and so a half-life of 1.6."""
    rng = np.random.default_rng(1)
    found = [fc.count_trends(scores([0.7], 100, rng), trend="ct").half_lives for _ in range(120)]
    assert np.median([each["half_life"][0] for each in found]) == pytest.approx(1.94, abs=0.2)


def test_a_long_series_gives_the_half_life_closely_and_the_level_sets_the_interval():
    x = scores([0.95], 8000, np.random.default_rng(2))
    usual, narrow = (fc.count_trends(x, level=a).half_lives.iloc[0] for a in (0.05, 0.4))
    assert usual["half_life"] == narrow["half_life"] == pytest.approx(half_life(0.95), rel=0.2)
    assert usual["lower"] < narrow["lower"] < narrow["upper"] < usual["upper"] < 20


def test_a_yield_report_names_the_level_as_a_trend_and_gives_the_slope_in_months():
    count = fc.count_trends(fc.load_dataset("us_yields"))
    rows = [line.split() for line in count.summary().splitlines()]
    assert ["level", "infinite"] in [row[:2] for row in rows]
    assert any(row[:1] == ["slope"] and row[2] == "months" for row in rows)
    stored = json.loads(json.dumps(count.to_dict(), allow_nan=False))["half_lives"]
    assert stored[0]["half_life"] is None
    assert stored[1]["lower"] < stored[1]["half_life"] < stored[1]["upper"]


def test_a_batch_has_none():
    with pytest.raises(fc.ArgumentError, match="one series"):
        _ = fc.count_trends(
            fc.CurvesBatch(np.random.default_rng(0).normal(size=(3, 50, 2)))
        ).half_lives


def test_a_moving_average_does_not_shorten_the_half_life():
    shocks = np.random.default_rng(0).standard_normal(2001)
    series = np.convolve(shocks[1:] + 0.7 * shocks[:-1], 0.8 ** np.arange(100))[:2000]
    found = fc.count_trends(series).half_lives.iloc[0]
    assert 2 < found["lower"] < np.log(0.5) / np.log(0.8) < found["upper"] < 5


def test_an_interval_narrower_than_the_grid_of_half_lives_still_has_two_ends():
    x = scores([0.7], 300, np.random.default_rng(0))
    found = half_life_intervals(x, prepare(x, "c"), 0, level=0.99).iloc[0]
    assert found["lower"] < found["half_life"] < found["upper"]


def test_a_slow_wave_of_an_earlier_score_does_not_lengthen_a_half_life():
    own = scores([0.6], 200, np.random.default_rng(0))
    sample, wave = prepare(own, "c"), np.cos(np.arange(0.5, 200) * np.pi / 200)
    alone, mixed = (
        half_life_intervals(np.column_stack([wave, own[:, 0] + k * wave]), sample, 1, 0.05)
        for k in (0, 5)
    )
    assert mixed.equals(alone)


def test_each_shape_stays_with_its_half_life():
    """Noise makes the slower column look the quicker, so the rows are reordered."""
    rng = np.random.default_rng(0)
    x = scores([0.9, 0.6], 2000, rng) + rng.standard_normal((2000, 2)) * [3, 0]
    count = fc.count_trends(fc.Curves.from_vectors(pd.DataFrame(x, columns=["slow", "quick"])))
    assert half_life_table(count)["shape"].tolist() == ["mostly slow", "mostly quick"]
