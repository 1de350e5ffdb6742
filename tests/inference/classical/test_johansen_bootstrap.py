import numpy as np
import pytest
from numpy.testing import assert_allclose

import pyfcoint as fc
from pyfcoint.inference.classical.johansen import CASE_NAMES
from pyfcoint.inference.classical.rank_problem import RankProblem
from pyfcoint.inference.resampling import Resampling

BOOTSTRAP = {"calibration": "bootstrap", "n_resamples": 99}


def walks(*shape):
    return np.random.default_rng(0).standard_normal(shape).cumsum(axis=-2)


def test_a_small_sample_is_warned_of_and_the_bootstrap_holds_its_size():
    batch, options = fc.CurvesBatch(walks(40, 60, 5)), {"n_components": "all", "lags": 4}
    with pytest.warns(fc.DataWarning, match='too few .* calibration="bootstrap"'):
        plain = fc.johansen_test(batch, 5, **options)
    resampled = fc.johansen_test(batch, 5, **options, **BOOTSTRAP)
    assert_allclose(resampled.statistic, plain.statistic)
    assert plain.reject().mean() > 0.6
    assert resampled.reject().mean() < 0.15
    assert "too few" in plain.notes[-1]


def test_a_sequence_warns_once_and_names_the_first_order_that_is_too_long():
    with pytest.warns(fc.DataWarning, match="4 series and 3 lags") as caught:
        result = fc.johansen_trends(walks(150, 4), lags=[1, 3, 5])
    assert len(caught) == 1
    assert "too few" in result.conclusion


@pytest.mark.parametrize("deterministic", CASE_NAMES)
def test_with_no_sign_flipped_a_resample_is_the_series(deterministic):
    class Unflipped(Resampling):
        def flipped(self, residuals):
            return residuals

    problem = RankProblem(walks(2, 80, 3) + np.arange(80)[:, None] / 5, 3, deterministic)
    drawn = problem.resampled_ratios(2, Unflipped(1, None))
    assert_allclose(drawn[:, 0], problem.likelihood_ratios, rtol=1e-7)


@pytest.mark.parametrize("statistic", ["trace", "max"])
def test_in_a_long_sample_the_bootstrap_has_the_tabulated_critical_value(statistic):
    x = walks(401, 3)
    x = np.column_stack([x[1:, :2], np.diff(x[:, 2])])
    plain, resampled = (
        fc.johansen_test(x, 2, lags=1, statistic=statistic, calibration=each).critical_value(0.1)
        for each in ("asymptotic", "bootstrap")
    )
    assert_allclose(resampled, plain, rtol=0.06)


def test_a_sequence_holds_the_single_tests_and_finds_the_trends():
    x = walks(121, 3)
    x = np.column_stack([x[1:, 0], np.diff(x[:, 1:], axis=0)])
    found = fc.johansen_trends(x, lags=2, **BOOTSTRAP)
    assert found.table["trace"].tolist() == [1]
    assert found.tests[2].critical_values == fc.johansen_test(x, 1, **BOOTSTRAP).critical_values


def test_an_explosive_fit_is_not_resampled():
    x = walks(100, 2) + np.outer(1.12 ** np.arange(100), [1, 0])
    with pytest.raises(fc.DataError, match="explosive"):
        fc.johansen_test(x, 1, **BOOTSTRAP)
