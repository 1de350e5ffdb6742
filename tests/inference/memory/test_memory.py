import json

import numpy as np
import pyelw
import pytest
from numpy.testing import assert_allclose
from support import walks

import pyfcoint as fc
from pyfcoint import simulation


def test_local_whittle_equals_pyelw():
    noise = np.random.default_rng(0).standard_normal(600)
    series = np.column_stack([fc.fractional_sum(noise, d) for d in (-0.3, 0.2, 0.9)])
    ours = fc.local_whittle(series, bounds=(-1, 2.2), n_frequencies=50)
    assert_allclose(ours.d, [pyelw.LW().fit(each, m=50).d_hat_ for each in series.T], atol=1e-6)
    assert_allclose(np.diff(ours.conf_int(), axis=0), 1.959964 / np.sqrt(50), rtol=1e-6)


def test_an_estimate_on_its_bound_is_flagged():
    estimate = fc.local_whittle(walks(size=1)[:, 0], bounds=(-0.5, 0.5))
    assert (estimate.d, estimate.at_bound) == (0.5, True)
    assert "on its bound" in estimate.summary()


def test_the_default_is_consistent_above_one_and_the_levels_are_not():
    batch = simulation.fractionally_cointegrated(
        1000, nonstationary_memory=1.3, n_samples=60
    ).curves
    assert abs(fc.nonstationary_memory(batch).d.mean() - 1.3) < 0.03
    assert fc.nonstationary_memory(batch, source="levels").d.mean() < 1.15


def test_the_whole_analysis_recovers_the_design():
    curves = simulation.fractionally_cointegrated(4000, rng=1).curves
    fit = fc.fractional_cointegration(curves)
    assert (fit.n_trends, fit.n_long_memory) == (3, 2)
    assert_allclose([fit.nonstationary_memory.d, fit.stationary_memory.d], [0.95, 0.3], atol=0.1)
    parts = fit.nonstationary_part, fit.long_memory_part, fit.short_memory_part
    demeaned = curves.values - curves.values.mean(axis=0)
    assert_allclose(sum(part.values for part in parts), demeaned, atol=1e-9)


def test_too_few_trends_give_a_warning():
    with pytest.warns(fc.DimensionWarning, match="too few"):
        fit = fc.fractional_cointegration(walks(500), n_trends=1)
    assert json.loads(json.dumps(fit.to_dict()))["stationary_memory"]["at_bound"]


def test_the_fractional_test_warns_of_a_stationary_series():
    with pytest.warns(fc.BoundWarning, match="may be stationary"):
        assert fc.fractional_variance_ratio_test(walks(n_trends=0), 1).d == 0.5
