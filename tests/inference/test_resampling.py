from functools import partial

import numpy as np
import pytest
from support import walks

import pyfcoint as fc
from pyfcoint import simulation

BOOTSTRAP = {"calibration": "bootstrap", "n_resamples": 10**9}


@pytest.mark.parametrize(
    "call",
    [
        partial(fc.stationarity_test, walks(), **BOOTSTRAP),
        partial(fc.integration_order, walks(), **BOOTSTRAP),
        partial(fc.fpca_test, walks(), 1, **BOOTSTRAP),
        partial(fc.select_trends, walks(), method="fpca", **BOOTSTRAP),
        partial(fc.fractional_cointegration, walks(), **BOOTSTRAP),
        partial(fc.local_whittle, walks(), bounds=(0, 1), **BOOTSTRAP),
        partial(fc.find_breaks, walks(), n_resamples=10**9),
        partial(simulation.run_study, print, print, 10**9),
        partial(simulation.replicate, "fc2", n_replications=10**9),
    ],
    ids=lambda call: call.func.__name__,
)
def test_a_billion_draws_are_refused_with_the_limit(call):
    with pytest.raises(fc.ArgumentError, match="at most 1,000,000, not 1,000,000,000"):
        call()


def test_the_draws_of_a_batch_are_limited_together():
    batch = fc.CurvesBatch(np.random.default_rng(0).standard_normal((101, 20, 2)))
    for function in (fc.stationarity_test, fc.nonstationary_memory):
        with pytest.raises(fc.ArgumentError, match="100,000,000 in all"):
            function(batch, calibration="bootstrap", n_resamples=10**6)


def test_projections_and_simulated_curves_are_limited():
    with pytest.raises(fc.ArgumentError, match="from 1 to 10000"):
        fc.stationary_memory(walks(), 1, n_projections=10**9)
    with pytest.raises(fc.ArgumentError, match="at most 20,000,000 curves"):
        simulation.league(100, 1, n_samples=10**9)
