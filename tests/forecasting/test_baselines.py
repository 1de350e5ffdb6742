"""The baselines against their closed forms."""

import numpy as np
import pytest
from scipy import stats

from pyfcoint.forecasting.baselines import BASELINES, random_walk
from pyfcoint.terms.terms import Terms

Z = stats.norm.ppf(0.9)
VALUES = np.array([0, 1, 4, 6, 50, 54, 60, 65.0])[:, None]


@pytest.mark.parametrize(
    ("terms", "mean", "variance"),
    [
        (Terms("c", 8, (4,)), 65, 2 * (1 + 9 + 4 + 16 + 36 + 25) / 6),
        # The changes are 1, 3, 2 and then 4, 6, 5: drifts of 2 and 5, and a variance of 4 / 4.
        (Terms("ct", 8, (4,)), 65 + 2 * 5, 2 + 2**2 / 3),
    ],
)
def test_a_walk_drifts_only_under_ct_and_as_its_last_regime_did(terms, mean, variance):
    found = random_walk(VALUES, np.array([2]), terms, 0.2)
    assert [found.mean.item(), found.margin.item()] == pytest.approx([mean, Z * variance**0.5])


@pytest.mark.parametrize(("name", "residuals"), [("lee_carter", 1), ("lee_carter_observed", 2)])
def test_lee_carter_intervals_cover_its_own_model(name, residuals):
    rng = np.random.default_rng(0)
    values = rng.normal(size=(3000, 1)).cumsum(axis=0) + 2 * rng.normal(size=(3000, 300))
    margin = BASELINES[name](values, np.array([9]), Terms("c"), 0.2).margin
    assert margin.mean() == pytest.approx(Z * np.sqrt(9 + 4 * residuals), rel=0.04)
