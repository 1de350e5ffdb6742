import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.vector_ar import util
from statsmodels.tsa.vector_ar.var_model import VAR

from pyfcoint.numerics.autoregression import companion, fit_var, moving_average, simulate_var

WALKS = np.random.default_rng(0).standard_normal((2, 80, 3)).cumsum(axis=1)
TERMS = np.vander(np.arange(80.0), 2, increasing=True)


@pytest.mark.parametrize("lags", [1, 3])
def test_a_batch_agrees_with_statsmodels(lags):
    fit = fit_var(WALKS, lags, TERMS)
    for index, series in enumerate(WALKS):
        theirs = VAR(series).fit(lags, trend="ct")
        assert_allclose(fit.lag_matrices[index], theirs.coefs, atol=1e-9)
        assert_allclose(fit.residuals[index], theirs.resid, atol=1e-9)
        assert_allclose(moving_average(fit.lag_matrices, 6)[index], theirs.ma_rep(6), atol=1e-9)
        assert_allclose(companion(fit.lag_matrices)[index], util.comp_matrix(theirs.coefs))


@pytest.mark.parametrize("series", [WALKS, WALKS[0]])
def test_the_residuals_rebuild_the_series(series):
    fit = fit_var(series, 2, TERMS)
    shocks = fit.residuals + TERMS[2:] @ fit.deterministic
    rebuilt = simulate_var(fit.lag_matrices, np.stack([shocks, shocks]), series[..., :2, :])
    assert_allclose(rebuilt[1], series[..., 2:, :], atol=1e-9)


def test_units_a_distant_mean_and_a_repeated_regressor_change_no_residual():
    units, expected = np.array([1e-9, 1, 1e9]), fit_var(WALKS, 2, TERMS).residuals
    assert_allclose(fit_var((WALKS + 1e6) * units, 2, TERMS).residuals / units, expected, atol=1e-3)
    assert_allclose(fit_var(WALKS, 2, TERMS[:, [0, 1, 0]]).residuals, expected, atol=1e-9)
