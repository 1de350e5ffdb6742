"""The count against the rule as docs/counting-trends.md states it."""

from itertools import takewhile

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.fft import dct
from scipy.signal import lfilter

import pyfcoint as fc
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.trends.standardised import standardised


@pytest.mark.parametrize("nobs", [30, 100])
def test_each_answer_follows_from_the_odds_and_the_stated_thresholds(nobs):
    values = np.random.default_rng(0).standard_normal((300, nobs, 3))
    values[..., :2] = values[..., :2].cumsum(axis=1)
    count = fc.count_trends(fc.CurvesBatch(values), level=0.2)
    odds, r, t = np.array([step.evidence for step in count._count.steps]), 4, max(nobs, 50)

    def counted(first, later):
        passes = [odds[0] > first / np.maximum(odds[1], 1) ** 0.25, *(odds[1:] > later)]
        return np.array([len(list(takewhile(bool, each))) for each in np.transpose(passes)])

    estimate = counted(np.exp(110 / t), np.exp(50 / t - 0.4))
    assert_array_equal(count.n_trends, estimate)
    assert_array_equal(count.lower, np.minimum(counted(r, 2 * r), estimate))


def test_the_bayes_factor_is_that_of_the_stated_mixtures():
    x = lfilter([1], [1, -0.85], np.random.default_rng(0).standard_normal(120))
    squares, waves = dct(x, norm="ortho")[1:81] ** 2, np.exp(1j * np.pi * np.arange(1, 81) / 120)

    def ar(*roots):
        return 1 / abs(np.polyval(np.poly(roots), waves)) ** 2

    def mean(spectra):
        return np.mean([np.prod(s) ** -0.5 * np.mean(squares / s) ** -40 for s in spectra])

    roots, seconds = np.exp(-np.array([20, 40, 80, 160, 320]) / 120), (-0.3, 0, 0.3, 0.6)
    cycles = [ar(z, z.conjugate()) for z in np.exp((-6 + 1j * np.array([11, 20, 35])) / 120)]
    trend = 3 * mean(ar(1, b) for b in seconds)
    trend += mean(ar(1) + (120 / d) ** 2 for d in (160, 80, 40))
    stationary = mean(ar(a, b) for a in roots for b in (*seconds, a))
    stationary += 2 * mean(ar(a) + (120 / d) ** 2 for a in roots for d in (80, 40, 20, 10))
    stationary += mean(c + share * c.max() for c in cycles for share in (0.001, 0.01, 0.1))
    assert_allclose(fc.count_trends(x).table["bayes_factor"], trend / stationary)


def test_a_rank_that_the_length_of_the_sample_sets_is_no_upper_end():
    walks = np.random.default_rng(0).standard_normal((12, 30)).cumsum(axis=0)
    count = fc.count_trends(walks, max_trends=20, level=0.001)
    assert len(count.table) == 11 and count.upper is None


def test_the_jump_at_a_break_is_no_part_of_a_points_unit():
    walk = np.random.default_rng(0).standard_normal(100).cumsum()
    changes = np.diff(standardised(prepare(walk, "c", [50])).residuals[:, 0])
    assert np.delete(changes, 49).std() == pytest.approx(1, abs=0.01)
