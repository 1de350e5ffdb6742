import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.vector_ar.var_model import VAR
from statsmodels.tsa.vector_ar.vecm import coint_johansen
from support import r_result, require_r, walks

import pyfcoint as fc
from r_compat.verification.classical import statsmodels_kpss


# From NumPy 2.5 on, eig returns complex numbers, which statsmodels casts to real.
@pytest.mark.filterwarnings("ignore::numpy.exceptions.ComplexWarning:statsmodels")
def test_the_raw_grid_gives_statsmodels_statistics():
    values = walks(size=4)
    theirs = coint_johansen(values, 0, 2)
    model = {"n_components": "all", "lags": 3, "deterministic": "constant"}
    for statistic, expected in [("trace", theirs.lr1), ("max", theirs.lr2)]:
        ours = [fc.johansen_test(values, s, statistic=statistic, **model) for s in (4, 3, 2, 1)]
        assert_allclose([each.statistic for each in ours], expected, rtol=1e-9)


def test_the_restricted_trend_on_urcas_finnish_data(tmp_path):
    require_r("urca")
    finland = r_result('data(finland, package = "urca"); as.matrix(finland)', tmp_path).array()
    result = fc.johansen_test(finland, 4, n_components="all", deterministic="restricted_trend")
    assert round(result.statistic, 2) == 94.61
    assert "trend in the relations only" in result.notes[-1]


def test_trends_are_reported_for_each_lag_and_singular_problems_are_named():
    table = fc.johansen_trends(walks(100, 6), "all", lags=[1, 2, 20]).table
    assert table["trace"][:2].tolist() == [2, 2]
    assert "singular" in table["problem"][2]


def test_the_order_of_a_var_is_found():
    series = np.random.default_rng(0).standard_normal((600, 3))
    for t in range(3, 600):
        series[t] += 0.7 * series[t - 3]
    assert fc.select_var_lags(series).lags == 3


@pytest.mark.parametrize("nobs", [25, 100, 700])
@pytest.mark.parametrize("trend", ["n", "c", "ct"])
def test_the_criteria_and_kpss_are_those_of_statsmodels(trend, nobs):
    values = walks(nobs, 5, seed=nobs)
    scores = fc.fpca(values, 3, trend=trend).scores.to_numpy()
    theirs = VAR(scores / scores.std(axis=0)).select_order(3, trend).ics
    for name, ours in fc.select_var_lags(values, 3, trend=trend, max_lags=3).table.items():
        assert_allclose(ours, [1, 2, 3] if name == "lags" else theirs[name][-3:], atol=1e-10)
    for lags in (None, 0, 4) if trend != "n" else ():
        expected = [
            statsmodels_kpss(each, trend, "auto" if lags is None else lags) for each in scores.T
        ]
        assert_allclose(
            fc.score_kpss(values, 3, trend=trend, lags=lags).table["statistic"], expected
        )


def test_a_var_that_fits_exactly_is_refused():
    time = np.arange(100)
    with pytest.raises(fc.DataError, match="singular"):
        fc.select_var_lags(np.column_stack([np.sin(time), np.cos(time)]), 2)
