import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from support import walks

import pyfcoint as fc
from pyfcoint.inference.trends.methods import METHODS


@pytest.mark.parametrize("method", METHODS)
def test_each_method_finds_the_trend_space(method):
    frame = pd.DataFrame(walks(1500, seed=2), range(501, 2001), np.linspace(0, 1, 12))
    selection = fc.select_trends(frame, method=method)
    assert (selection.n_trends, selection.at_least) == (2, False)
    truth = fc.Curves([np.ones(12), np.sqrt(2) * np.cos(np.pi * frame.columns)])
    cosines = np.linalg.svdvals(selection.directions.coordinates() @ truth.coordinates().T)
    assert_allclose(cosines, 1, atol=0.01)
    expected = fc.Curves(frame - frame.mean()).project(selection.directions)
    assert_allclose(selection.scores, expected, atol=1e-9)
    assert selection.scores.index.equals(frame.index)


@pytest.mark.parametrize("method", METHODS)
def test_a_batch_selects_like_its_samples(method):
    samples = np.array([walks(300, n_trends=count, seed=count) for count in (1, 2, 6)])
    singles = [fc.select_trends(sample, method=method).n_trends for sample in samples]
    assert fc.select_trends(fc.CurvesBatch(samples), method=method).n_trends.tolist() == singles


def test_a_default_search_restarts_and_a_given_bound_says_at_least():
    values = walks(1500, 30, 7)
    restarted, bounded = fc.select_trends(values), fc.select_trends(values, max_trends=5)
    assert (restarted.n_trends, restarted.max_trends) == (7, 10)
    assert "restarted" in restarted.notes[-1]
    assert "at least 5" in bounded.conclusion
    assert fc.max_trends_sensitivity(values, max_trends=9).table["n_trends"].tolist() == [
        1,
        2,
        3,
        4,
        5,
        6,
        7,
        7,
        7,
    ]


def test_stationary_and_scalar_series():
    stationary = fc.select_trends(walks(n_trends=0))
    assert (stationary.n_trends, len(stationary.directions)) == (0, 0)
    assert stationary.to_dict()["conclusion"].endswith("stationary around its mean.")
    scalar = fc.select_trends(walks(size=1, n_trends=1)[:, 0])
    assert (scalar.n_trends, scalar.at_least) == (1, False)


def test_a_default_search_works_on_data_of_low_rank():
    values = walks(500, 3, 1) @ np.random.default_rng(0).standard_normal((3, 20))
    assert fc.select_trends(values).n_trends == 1


def test_components_are_those_of_an_svd_with_a_fixed_sign():
    curves = fc.Curves(walks(), np.linspace(0, 1, 12) ** 2)
    result, centred = fc.fpca(curves, 4), curves.coordinates() - curves.coordinates().mean(axis=0)
    assert_allclose(result.eigenvalues, np.linalg.svdvals(centred)[:4] ** 2 / 200)
    flipped = fc.fpca(fc.Curves(-curves.values, curves.grid), 4)
    assert_allclose(flipped.directions.values, result.directions.values, atol=1e-10)
    assert_allclose(result.directions.values.max(axis=1), abs(result.directions.values).max(axis=1))


def test_bandwidth_sensitivity_repeats_the_selection():
    table = fc.bandwidth_sensitivity(walks(), [1, 40]).table
    expected = [fc.select_trends(walks(), method="fpca", bandwidth=h).n_trends for h in (1, 40)]
    assert table["n_trends"].tolist() == expected


def test_the_autocorrelation_of_one_series_is_the_usual_one():
    from statsmodels.tsa.stattools import acf

    series = walks(size=1)[:, 0]
    table = fc.functional_autocorrelation(series, 10).table
    assert_allclose(table["autocorrelation"], abs(acf(series, nlags=10)[1:]))
    assert_allclose(table["bound"], 1.959964 / np.sqrt(200), rtol=1e-6)
