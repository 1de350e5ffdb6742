from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.special import gamma
from statsmodels.tsa.arima_process import arma_acovf
from support import walks

import pyfcoint as fc
from pyfcoint import simulation
from pyfcoint.simulation import autoregressive
from pyfcoint.simulation.processes import arfima

DESIGNS = {
    "nss": partial(simulation.functional_ar, n_trends=2),
    "calibrated": lambda nobs, **options: simulation.calibrated(
        walks(), 2, nobs, noise=0.1, variance_shift=2, **options
    ),
    "seo": partial(simulation.cointegrated_ar, n_trends=2),
    "ii": partial(simulation.integrated, d=1),
    "fc": simulation.fractionally_cointegrated,
}


@pytest.mark.parametrize("design", DESIGNS.values(), ids=DESIGNS)
def test_the_trends_lie_in_the_stated_subspace(design):
    draw = design(3000)
    x, span = draw.curves.coordinates(), np.linalg.qr(draw.trend_directions.coordinates().T).Q
    rest = fc.Curves.from_vectors(x - x @ span @ span.T)
    assert fc.select_trends(rest, level=0.01).n_trends == 0
    assert fc.integration_test(draw.curves, 0, trend="ct").rejection_tail() == "upper"


@pytest.mark.parametrize("design", DESIGNS.values(), ids=DESIGNS)
def test_designs_follow_their_seed(design):
    assert_array_equal(design(30).curves.values, design(30).curves.values)
    assert not np.allclose(design(30, rng=1).curves.values, design(30).curves.values)
    assert len(design(30, n_samples=3).stationary_directions) == 3


def test_the_stationary_process_has_the_exact_autocovariances():
    d, ar, ma = (np.tile(row, (40_000, 1)) for row in ([0.4, 0.0], [0.0, 0.6], [0.0, 0.3]))
    series = arfima(np.random.default_rng(0), 10, d, ar, ma)
    ours = (series[:, :1] * series[:, :2]).mean(axis=0).T
    variance = gamma(0.2) / gamma(0.6) ** 2
    assert_allclose(ours[0], [variance, variance * 0.4 / 0.6], rtol=0.03)
    assert_allclose(ours[1], arma_acovf([1, -0.6], [1, 0.3], 2), rtol=0.03)


def test_without_dynamics_the_nss_curves_are_brownian_bridges():
    values = simulation.functional_ar(20_000, 0, theta=0).curves.evaluate([0.25, 0.5])
    assert_allclose(np.cov(values.T), [[0.1875, 0.125], [0.125, 0.25]], rtol=0.04)


def test_a_calibrated_design_has_the_changes_of_its_series():
    yields = fc.load_dataset("us_yields")
    imitation = simulation.calibrated(yields, 1, 20_000).curves
    spreads = [
        np.diff(each.coordinates(), axis=0).var(axis=0).sum() for each in (yields, imitation)
    ]
    assert_allclose(*spreads, rtol=0.05)


def test_the_draws_of_functional_ar_do_not_follow_rounding_errors(monkeypatch):
    """Processors round differently, as a change in the last digit does."""
    exact = autoregressive.triangular_factor
    expected = simulation.functional_ar(20, 2, rng=1).curves.values
    jitter = np.random.default_rng(0).standard_normal
    monkeypatch.setattr(
        autoregressive, "triangular_factor", lambda x: exact(x * (1 + 1e-15 * jitter(x.shape)))
    )
    monkeypatch.setattr(autoregressive, "_nss_loadings", autoregressive._nss_loadings.__wrapped__)
    found = simulation.functional_ar(20, 2, rng=1).curves.values
    np.testing.assert_allclose(found, expected, rtol=0, atol=1e-10)
