import numpy as np
import pytest
from statsmodels.tsa.vector_ar.vecm import VECM

from pyfcoint.numerics.reduced_rank import reduced_rank

NOBS = 120
ONES, NONE = np.ones((NOBS, 1)), np.ones((NOBS, 0))


def series(*batch):
    walk, noise = np.random.default_rng(0).normal(size=(2, *batch, NOBS, 4))
    return 0.3 * walk.cumsum(axis=-2) + noise


@pytest.mark.parametrize("lags", [1, 3])
@pytest.mark.parametrize(("case", "terms"), [("ci", (ONES, NONE)), ("co", (NONE, ONES))])
def test_the_fit_is_that_of_statsmodels(lags, case, terms):
    ours = reduced_rank(series(), lags, *terms).at(2)
    theirs = VECM(series(), k_ar_diff=lags - 1, coint_rank=2, deterministic=case).fit()
    np.testing.assert_allclose(ours.lag_matrices, theirs.var_rep, atol=1e-10)
    np.testing.assert_allclose(ours.covariance, theirs.sigma_u, atol=1e-10)
    np.testing.assert_allclose(ours.long_run, theirs.ma_rep(2000)[-1], atol=1e-8)


def test_a_batch_is_each_series_by_itself_and_a_zero_weight_drops_a_date():
    whole = reduced_rank(series(3), 2, ONES, NONE, 1.0 * (np.arange(NOBS) < 100))
    one = reduced_rank(series(3)[1, :100], 2, ONES[:100], NONE[:100])
    np.testing.assert_allclose(whole.likelihood_ratios[1], one.likelihood_ratios)
    np.testing.assert_allclose(whole.at(1).lag_matrices[1], one.at(1).lag_matrices, atol=1e-12)
