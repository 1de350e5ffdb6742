from unittest import mock

import formulas
import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa import stattools
from statsmodels.tsa.vector_ar import vecm
from statsmodels.tsa.vector_ar.var_model import VAR
from statsmodels.tsa.vector_ar.vecm import coint_johansen
from support import r_result, require_r, walks

import pyfcoint as fc


# From NumPy 2.5 on, eig returns complex numbers, which statsmodels casts to real.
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
    with pytest.warns(fc.DataWarning, match="season|too few"):
        result = fc.johansen_test(finland, 4, n_components="all", deterministic="restricted_trend")
    assert round(result.statistic, 2) == 94.61
    assert "trend in the relations only" in " ".join(result.notes)


def test_trends_are_reported_for_each_lag_and_singular_problems_are_named():
    with pytest.warns(fc.DataWarning, match="too few"):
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
def test_the_criteria_are_those_of_statsmodels(trend, nobs):
    values = walks(nobs, 5, seed=nobs)
    scores = fc.fpca(values, 3, trend=trend).scores.to_numpy()
    theirs = VAR(scores / scores.std(axis=0)).select_order(3, trend).ics
    for name, ours in fc.select_var_lags(values, 3, trend=trend, max_lags=3).table.items():
        assert_allclose(ours, [1, 2, 3] if name == "lags" else theirs[name][-3:], atol=1e-10)


@pytest.mark.parametrize(
    ("owner", "name", "run"),
    [
        (stattools, "kpss", fc.score_kpss),
        (VAR, "select_order", fc.select_var_lags),
        (vecm, "coint_johansen", lambda x: fc.johansen_test(x, 2, deterministic="none")),
        (vecm, "coint_johansen", lambda x: fc.johansen_trends(x, deterministic="constant")),
    ],
)
def test_statsmodels_does_the_computing(owner, name, run):
    with (
        mock.patch.object(owner, name, side_effect=KeyError("reached")),
        pytest.raises(KeyError, match="reached"),
    ):
        run(walks())


@pytest.mark.parametrize(("size", "lags"), [(3, 1), (1, 2)])
def test_the_models_that_statsmodels_lacks_follow_johansen(size, lags):
    x = walks(80, size)
    changes, n = np.diff(x, axis=0), 80 - lags
    free = np.hstack([np.ones((n, 1)), *[changes[:-1]] * (lags - 1)])
    net = np.eye(n) - formulas.projector(free)
    sides = (np.linalg.qr(net @ each).Q for each in (changes[lags - 1 :], x[lags - 1 : -1]))
    expected = -n * np.log(1 - np.linalg.svdvals(next(sides).T @ next(sides)) ** 2).sum()
    result = fc.johansen_test(x, size, lags=lags, deterministic="constant")
    assert_allclose(result.statistic, expected)


def test_a_batch_goes_through_statsmodels_sample_by_sample():
    samples = np.array([walks(seed=seed) for seed in range(3)])
    batch = fc.johansen_test(fc.CurvesBatch(samples), 2, deterministic="constant")
    singles = [fc.johansen_test(each, 2, deterministic="constant") for each in samples]
    assert_allclose(batch.statistic, [each.statistic for each in singles])


@pytest.mark.filterwarnings("ignore:The series has a season")
def test_a_var_that_fits_exactly_is_refused():
    time = np.arange(100)
    with pytest.raises(fc.DataError, match="singular"):
        fc.select_var_lags(np.column_stack([np.sin(time), np.cos(time)]), 2)
