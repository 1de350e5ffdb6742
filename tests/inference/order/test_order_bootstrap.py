from functools import partial

import numpy as np
import pytest
from support import walks

import pyfcoint as fc
from pyfcoint import simulation

BOOTSTRAP = {"calibration": "bootstrap", "n_resamples": 99}


def league(n_trends, root):
    return simulation.league(100, n_trends, root=root, flaw="volatility", n_samples=100).curves


@pytest.mark.parametrize("test", [partial(fc.integration_test, order=0), fc.stationarity_test])
def test_it_corrects_the_size_of_order_zero_and_keeps_power(test):
    assert test(league(0, 0.6), trend="ct").reject().mean() > 0.13
    assert test(league(0, 0.6), trend="ct", **BOOTSTRAP).reject().mean() < 0.11
    assert test(league(1, 0.3), trend="ct", **BOOTSTRAP).reject().mean() > 0.45


@pytest.mark.parametrize("order", [1, 2])
def test_it_corrects_the_size_among_many_equal_directions(order):
    values = np.random.default_rng(0).standard_normal((60, 200, 8))
    for _ in range(order):
        values = values.cumsum(axis=1)
    batch = fc.CurvesBatch(values)
    assert fc.integration_test(batch, order, **BOOTSTRAP).reject().mean() < 0.15
    assert fc.integration_test(batch, order - 1, **BOOTSTRAP).reject().mean() > 0.6
    if order == 1:
        assert fc.integration_test(batch, order).reject().mean() > 0.3


def test_both_tails_count_the_sample_itself():
    noise = walks(n_trends=0)
    result = fc.integration_test(noise, 2, **BOOTSTRAP)
    assert (result.pvalue, result.pvalue_bound, result.rejection_tail()) == (0.02, "<", "lower")
    assert result.statistic == fc.integration_test(noise, 2).statistic
    assert result.critical_values[0.01] == (0, np.inf)
    assert "our bootstrap" in result.summary()


def test_the_seed_is_fixed_and_can_be_set():
    def limit(**seed):
        return fc.integration_order(walks(), **BOOTSTRAP, **seed).table["critical_upper"][0]

    assert limit() == limit() != limit(rng=1)
