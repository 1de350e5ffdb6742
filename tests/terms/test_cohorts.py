import numpy as np
import pytest
from populations import population
from scipy.signal import lfilter

import pyfcoint as fc
from pyfcoint.terms.cohorts import cohort_part
from pyfcoint.terms.terms import Terms

AGES, YEARS = np.arange(40, 90), np.arange(80)


def effect(seed):
    by_birth = lfilter([0.025], [1, -0.9], np.random.default_rng([seed, 2]).normal(size=130))
    return by_birth[YEARS[:, None] - AGES + 89]


@pytest.mark.parametrize("width", [1, 5])
def test_the_effect_is_told_from_a_trend(width):
    rates = population(0, 80, AGES, 3e5, effect(0)).rates(age_groups=width)
    ages, variances = (
        rates.grid.astype(int),
        1 / (rates.exposures * np.exp(rates.values)).to_numpy(),
    )
    terms, truth = Terms("ct"), effect(0).reshape(80, -1, width).mean(axis=2)
    error = terms.remove(cohort_part(rates.values, variances, ages, YEARS, terms) - truth)
    assert error.std() < terms.remove(truth).std() / 2


def test_the_count_does_not_take_cohorts_for_trends():
    rates = [population(seed, 80, AGES, 3e5, effect(seed)).rates() for seed in range(8)]

    def found(series, **options):
        counts = (fc.count_trends(each, trend="ct", **options) for each in series)
        return sum(each.n_trends == 1 and each.upper is not None for each in counts)

    assert min(found(rates), found(map(fc.Curves, rates), cohorts=True)) >= 6
    assert found(rates, cohorts=False) <= 3
