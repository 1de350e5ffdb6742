"""The floor, the count of a joined series, and terms that rival a trend."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from support import real_file

import pyfcoint as fc
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.trends.evidence import estimated_count

SHAPES = np.cos(np.pi * np.arange(3)[:, None] * np.linspace(0, 1, 12))


def draws(*shape, seed=0):
    return np.random.default_rng(seed).standard_normal(shape)


def answers(count):
    return np.array([count.lower, count.n_trends, np.inf if count.upper is None else count.upper])


@pytest.mark.parametrize(("third", "counted"), [(0.3, 3), (0.01, 2)])
def test_a_tiny_trend_is_possible_but_not_counted(third, counted):
    count = fc.count_trends(draws(400, 3).cumsum(axis=0) * [1, 0.5, third] @ SHAPES)
    assert count.table["evidence"].iloc[2] > 1
    assert count.lower <= count.n_trends == counted and count.upper == 3
    assert ("too small to count: it holds under 0.75%" in count.conclusion) == (counted == 2)


@pytest.mark.filterwarnings("ignore:The series has a season")
def test_a_size_is_the_larger_of_two_shares():
    """Orthogonal waves of known frequency, mixed so that both points have the same scale."""
    waves = np.cos(np.pi * np.outer(np.arange(512) + 0.5, [2, 20]) / 512) * [1, 0.05]
    sizes = fc.count_trends(fc.Curves(waves @ [[1, 1], [1, -1]]), level=0.001).table["size"]
    # The changes are as 2 to 20 * 0.05, and the levels as 1 to 0.05.
    assert_allclose(sizes[:2], [1 / (1 + 0.05**2), 1 / (1 + 2**2)], rtol=0.01)


def test_no_units_drift_or_number_of_other_columns_hide_a_columns_own_trend():
    walks = draws(300, 2).cumsum(axis=0)
    common = walks[:, :1] + 0.1 * draws(300, 200, seed=1) + 3 * np.arange(300)[:, None]
    columns = fc.Curves.from_vectors(np.column_stack([common, 1e-9 * walks[:, 1]]))
    assert fc.count_trends(columns).n_trends == 2
    assert fc.count_trends(fc.join({"curve": common, "rate": 1e-9 * walks[:, 1]})).n_trends == 2


def test_quick_noise_elsewhere_does_not_push_a_trend_below_the_floor():
    scores = draws(1500, 3)
    scores[:, :2] = scores[:, :2].cumsum(axis=0)
    assert fc.count_trends(scores * [1, 1, 12] @ SHAPES).n_trends == 2


def joined_sample(seed):
    a = draws(70, 3, seed=seed).cumsum(axis=0) * [1, 0.5, 0.2] @ SHAPES
    b = 0.3 * draws(70, 1, seed=seed + 100).cumsum(axis=0) + draws(70, 12, seed=seed + 200)
    return fc.join({"a": a + 0.3 * draws(70, 12, seed=seed + 300), "b": b})


def test_each_answer_for_a_join_lies_between_its_largest_parts_and_their_sum():
    batch = fc.CurvesBatch([joined_sample(seed) for seed in range(60)])
    whole = answers(fc.count_trends(batch))
    parts = np.array([answers(fc.count_trends(part)) for part in batch.parts.values()])
    assert (parts.max(axis=0) <= whole).all() and (whole <= parts.sum(axis=0)).all()
    assert_allclose(estimated_count(prepare(batch, "c")), whole[1])
    singles = [fc.count_trends(batch[i]) for i in range(8)]
    assert_allclose(np.transpose([answers(each) for each in singles]), whole[:, :8])
    assert {len(each.notes) for each in singles} == {0, 1}
    assert all(len(each.directions) == each.n_trends for each in singles)


def test_a_parts_weight_and_a_part_that_never_moves_change_nothing():
    parts = dict(joined_sample(0).parts)
    plain = answers(fc.count_trends(fc.join(parts)))
    assert_allclose(answers(fc.count_trends(fc.join(parts, weights={"a": 1e-12}))), plain)
    assert_allclose(answers(fc.count_trends(fc.join(parts | {"c": np.ones(70)}))), plain)


@pytest.mark.parametrize(
    ("mean", "trend", "words"),
    [
        (np.arange(200) / 20, "c", "a steady drift explains"),
        (np.abs(np.arange(200) - 80) / 5, "c", "with a kink at 19"),
        (np.abs(np.arange(200) - 80) / 5, "ct", "with a kink at 19"),
    ],
)
def test_a_drift_or_a_kink_that_explains_the_trend_is_named(mean, trend, words):
    curves = fc.Curves(mean[:, None] + draws(200, 3) @ SHAPES, time=range(1870, 2070))
    count = fc.count_trends(curves, trend=trend)
    assert count.n_trends == 1
    assert words in count.conclusion and "cannot tell them apart" in count.conclusion


def test_a_plain_walk_has_no_rival_and_a_straight_line_has():
    assert "apart" not in fc.count_trends(draws(300, 2).cumsum(axis=0)).conclusion
    assert "a steady drift explains" in fc.count_trends(np.arange(50.0)).conclusion


def test_the_temperature_densities_may_have_a_kink_instead_of_a_trend():
    frame = pd.read_csv(real_file("temperature_densities.csv"), index_col=0).rename(columns=float)
    assert "with a kink at 197" in fc.count_trends(fc.Curves(frame).transform("clr")).conclusion
