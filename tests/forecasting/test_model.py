"""Each part of the model, on a series that needs it."""

import numpy as np
import pytest
from scipy import signal, stats
from support import walks

import pyfcoint as fc
from pyfcoint.forecasting import model
from pyfcoint.forecasting.baselines import lee_carter
from pyfcoint.forecasting.candidates import Candidates
from pyfcoint.inference.preparation import prepare
from pyfcoint.terms.terms import Terms


def margin(result, level=0.2):
    return result.conf_int(level)[1].values - result.mean.values


def test_a_band_holds_the_spread_between_the_candidates(monkeypatch):
    """After a large last value, two roots that fit equally well disagree about the next."""
    two = Candidates(*np.array([[-0.4, 0, 1, 0, 0, 0.5], [0.4, 0, 1, 0, 0, 0.5]]).T)
    monkeypatch.setattr(model, "candidates", lambda moving_drift: two)
    monkeypatch.setattr(model, "_posterior", lambda *_: np.array([[0.5, 0.5]]))
    series = np.append(np.random.default_rng(0).normal(size=5000), 10)
    expected = stats.norm.ppf(0.9) * np.sqrt(1 + 0.4**2 + 4**2)
    assert margin(fc.forecast(series, 1, n_trends=0)).item() == pytest.approx(expected, rel=0.03)


def test_the_default_lies_midway_between_its_two_bases(monkeypatch):
    sample, bases = prepare(walks(60, 8), "c"), model.default_bases
    count = fc.count_trends(sample)
    both = model.fit_model(sample, 4, count).predictive
    monkeypatch.setattr(model, "default_bases", lambda *given: bases(*given)[1:])
    shapes = model.fit_model(sample, 4, count).predictive
    assert np.abs(both.basis_spread).max() > 0.01
    np.testing.assert_allclose(both.mean - both.basis_spread, shapes.mean)


def test_paths_alternate_under_a_negative_root():
    series = signal.lfilter([1], [1, 0.8], np.random.default_rng(0).normal(size=500))
    paths = fc.forecast(series, 2, n_trends=0).simulate(2000).values[..., 0]
    assert np.corrcoef(paths.T)[0, 1] == pytest.approx(-0.8 / np.sqrt(1.64), abs=0.05)


def test_a_short_sample_has_students_tails():
    with pytest.warns(fc.DataWarning):
        result = fc.forecast(np.random.default_rng(0).normal(size=10), 1, n_trends=0)
    ratio = margin(result, 0.01) / margin(result, 0.5)
    assert ratio.item() == pytest.approx(stats.t.ppf(0.995, 9) / stats.t.ppf(0.75, 9))
    errors = np.abs(result.simulate(20_000).values - result.mean.values)
    assert (errors > margin(result, 0.01)).mean() == pytest.approx(0.01, abs=0.003)


def test_a_quiet_point_does_not_inherit_the_errors_of_the_others():
    rng = np.random.default_rng(0)
    values = rng.normal(size=(120, 8)).cumsum(axis=0)
    values[:, 5] = 1e-4 * rng.normal(size=120)
    assert margin(fc.forecast(values, 10))[-1, 5] < 2e-3


def test_a_passing_shock_is_not_taken_for_noise_in_every_year():
    walk = np.random.default_rng(0).normal(size=100).cumsum()
    walk[-1] += 2
    shocked = walk + 30 * (np.arange(100) == 60)
    assert fc.forecast(shocked, 1).components["noise_share"][0] < 0.4


def test_without_terms_the_first_value_is_no_shock():
    walk = 1000 + np.random.default_rng(0).normal(size=300).cumsum()
    result = fc.forecast(walk, 1, trend="n", n_trends=1)
    assert margin(result).item() == pytest.approx(stats.norm.ppf(0.9), rel=0.1)


def test_mortality_beats_the_plain_model_and_the_random_walk():
    rates = fc.load_dataset("us_mortality_female").to_frame().loc[:, :100]
    logs, origins = fc.Curves(rates).transform("log"), range(1977, 1998, 5)
    default, plain = (
        fc.backtest(logs, 10, trend="ct", origins=origins, n_trends=count).table["relative_rmse"][0]
        for count in (None, 7)
    )
    assert default < 0.95 < plain


def test_lee_carter_intervals_cover_its_own_model():
    rng = np.random.default_rng(0)
    index = rng.normal(size=(3000, 1)).cumsum(axis=0)
    values = index * np.ones(300) + 2 * rng.normal(size=(3000, 300))
    expected = stats.norm.ppf(0.9) * np.sqrt(9 + 4)
    assert lee_carter(values, np.array([9]), Terms("c"), 0.2).margin.mean() == pytest.approx(
        expected, rel=0.04
    )
