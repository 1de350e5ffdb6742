from itertools import combinations

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import walks

from pyfcoint.inference.breaks.partition import (
    BrokenVar,
    _best_partitions,
    best_breaks,
    joint_ratios,
)
from pyfcoint.terms.terms import Terms


def deviance(z, trend, breaks, known=()):
    """By least squares, without the first row of each known regime."""
    rows = np.delete(np.arange(len(z)), [0, *known])
    terms = Terms(trend, len(z), tuple(sorted([*breaks, *known])))
    design = np.hstack([terms.design(rows), z[rows - 1]])
    errors = z[rows] - design @ np.linalg.lstsq(design, z[rows])[0]
    return len(z) * np.linalg.slogdet(errors.T @ errors)[1]


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_the_deviance_is_that_of_a_regression(trend):
    terms = Terms(trend, 200, (150,))
    z = terms.remove(walks(size=3))
    var = BrokenVar(z[None], terms)
    ours = var.deviance(var.known) - var.deviance(np.array([0, 40, 90, 150, 200]))
    expected = deviance(z, trend, [], [150]) - deviance(z, trend, [40, 90], [150])
    assert_allclose(ours, expected, rtol=1e-6)


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_the_partition_is_the_best_of_all(trend):
    z = Terms(trend).remove(walks(30, 3)[:, :1])

    def squares(rows):
        return (Terms(trend, 30, rows).without_first().remove(z[1:]) ** 2).sum()

    every = [r for r in combinations(range(5, 26), 3) if np.diff(r).min() >= 5]
    rows, sums = np.arange(31), BrokenVar(z[None], Terms(trend)).pilot()
    found = _best_partitions(sums, rows, rows - rows[:, None] >= 5, 4)[4]
    assert found.tolist() == [[0, *min(every, key=squares), 30]]


@pytest.mark.parametrize("known", [(), (100,)])
def test_the_joint_ratio_is_that_of_the_true_steps_even_off_the_grid(known):
    steps, terms = [33, 76, 147], Terms("c", 200, known)
    z = np.random.default_rng(0).normal(size=(200, 2))
    z = terms.remove(z + 3 * (np.arange(200)[:, None] >= steps).sum(axis=1, keepdims=True))[:, :1]
    two, three = np.ravel(joint_ratios(z[None], terms, 3))
    assert_allclose(three, deviance(z, "c", [], known) - deviance(z, "c", steps, known), rtol=1e-6)
    assert two < three


def test_a_regime_is_long_enough_without_its_outliers():
    z = np.random.default_rng(0).normal(size=(60, 1)) + 9 * (np.arange(60)[:, None] >= 55)
    terms = Terms("c", 60, outliers=(57, 58))
    assert best_breaks(terms.remove(z), terms, 1, 5) == [[53]]


def test_no_regime_crosses_a_known_break():
    # No regime of 10 rows can be cut in two, though the whole would hold six.
    terms = Terms("c", 40, (10, 20, 30))
    assert joint_ratios(terms.remove(walks(40, 3))[None], terms, 2) == []
