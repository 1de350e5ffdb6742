"""Each part of the model, on a series that needs it."""

import numpy as np
import pytest
from scipy import signal, stats
from support import walks

import pyfcoint as fc
from pyfcoint.forecasting.scores import model
from pyfcoint.forecasting.scores.candidates import Candidates, candidates
from pyfcoint.forecasting.scores.future import ScorePredictive
from pyfcoint.forecasting.scores.score_bases import ScoreBasis
from pyfcoint.forecasting.volatility import Volatility, changing_volatility
from pyfcoint.inference.preparation import prepare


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


@pytest.mark.parametrize("size", [2, 9])
def test_the_shocks_have_the_weighted_covariance_with_surprises_in_full(size):
    rng = np.random.default_rng(0)
    innovations, (t_scale, weights) = rng.normal(size=(5, size)), rng.uniform(size=(2, 5))
    root = model._covariance_root(innovations, Volatility(np.ones(5), t_scale, weights), weights)
    terms = [a * b * np.outer(z, z) for a, b, z in zip(t_scale, weights, innovations, strict=True)]
    np.testing.assert_allclose(root.T @ root, sum(terms))


@pytest.mark.parametrize(("instability", "df"), [(0, 40), (2 / 40, 20), (9, 5)])
def test_unstable_volatility_lowers_the_degrees_of_freedom(instability, df):
    """A log variance from 40 dates errs by 2/40 in mean square. As much again halves the dates."""
    volatility = Volatility(*np.ones((3, 40)), instability)
    assert model._degrees_of_freedom(np.full(40, 1 / 40), volatility) == pytest.approx(df)


def test_a_neighbouring_shape_lends_its_evidence_but_cannot_overrule():
    two = Candidates(*np.array([[0, 0, 1, 0, 0, 0.5], [0.9, 0, 1, 0, 0, 0.5]]).T)

    def log_odds(evidence, first_shape=0, n_material=3):
        basis = ScoreBasis(np.eye(3), np.zeros(3), first_shape, n_material)
        weights = model._posterior(np.column_stack([evidence, np.zeros(3)]), two, basis)
        return np.log(weights[1, 0] / weights[1, 1])

    assert log_odds([2, 1, 3]) == pytest.approx(0.8 * 1 + 0.4 * 5)
    assert log_odds([-900, 30, -900]) == pytest.approx(0.8 * 30 - 0.4 * 20)
    assert log_odds([2, 1, 3], 1, 2) == pytest.approx(1)


def test_the_volatility_follows_a_change_of_scale_and_passes_over_a_break():
    shocks = np.random.default_rng(0).normal(size=(400, 5)) * np.repeat([3, 1], 200)[:, None]
    shocks[300] += 500
    sample = prepare(shocks.cumsum(axis=0), "c", breaks=300)
    volatility = changing_volatility(sample, sample.scores())
    smooth = volatility.smooth
    assert smooth[:170].mean() / smooth[230:].mean() == pytest.approx(9, rel=0.25)
    assert smooth[-1] == 1 and volatility.t_scale[300] == 1
    assert smooth[290:310].mean() == pytest.approx(smooth[230:].mean(), rel=0.15)
    assert 0.08 < volatility.instability < 0.25  # log(9)² over about 12 of the 380 pairs
    assert volatility.weights[-14:].sum() == pytest.approx(0.37, abs=0.01)


def test_white_noise_gets_the_textbook_interval_from_the_curves_that_are_no_outliers(monkeypatch):
    white_noise = Candidates(*np.array([[0.0, 0, 1, 0, 0, 1]]).T)
    monkeypatch.setattr(model, "candidates", lambda moving_drift: white_noise)
    series = np.random.default_rng(0).normal(size=20)
    kept = np.delete(series, [3, 4, 11])
    expected = stats.t.ppf(0.9, 16) * kept.std(ddof=1) * np.sqrt(1 + 1 / 17)
    result = fc.forecast(series, 1, n_trends=0, outliers=[3, 4, 11])
    assert margin(result).item() == pytest.approx(expected)
    assert result.mean.values.item() == pytest.approx(kept.mean())


def test_the_components_show_their_shares_of_variation_and_of_noise():
    rng = np.random.default_rng(0)
    level, noise, other = rng.normal(size=(3, 1500))
    values = np.column_stack([level.cumsum() + 3**0.5 * noise, 3 * other])
    table = fc.forecast(fc.Curves.from_vectors(values), 1, n_trends=1).components
    np.testing.assert_allclose(table["share"], values.var(0) / values.var(0).sum(), atol=0.005)
    assert table["noise_share"][0] == pytest.approx(3 / 4, abs=0.02)


def test_the_changes_into_and_out_of_an_outlier_tell_nothing_of_the_volatility():
    sample = prepare(walks(60, 3), "c", outliers=30)
    t_scale = changing_volatility(sample, sample.scores()).t_scale
    assert t_scale[30] == t_scale[31] == 1 != t_scale[32]


@pytest.mark.parametrize("moving_drift", [False, True])
def test_with_no_evidence_a_score_is_a_trend_with_its_prior_chance(moving_drift):
    models, basis = candidates(moving_drift), ScoreBasis(np.eye(1), np.array([0.75]), 1, 1)
    weights = model._posterior(np.zeros((1, len(models.root))), models, basis)
    assert (weights @ models.is_trend).item() == pytest.approx(0.75)


def test_outliers_at_the_end_pass_their_weight_to_the_curves_before():
    """Their errors are set to zero, and by default the last dates weigh most."""
    walk = np.random.default_rng(0).normal(size=200).cumsum()
    sample, count = prepare(walk, "c", outliers=range(185, 200)), fc.count_trends(walk[:185])
    named, cut = (
        np.linalg.norm(model.fit_model(each, 1, count).predictive.factor)
        for each in (sample, prepare(walk[:185], "c"))
    )
    assert named == pytest.approx(cut, rel=0.05)


def test_the_scale_at_some_horizons_is_that_of_all():
    draw = np.random.default_rng(0).standard_normal
    shapes = {"mean": (6, 3), "factor": (9, 4), "responses": (6, 4), "loadings": (4, 3)}
    arrays = {name: draw(shape) for name, shape in shapes.items()}
    predictive = ScorePredictive(**arrays, basis_spread=draw((6, 3)), df=9)
    np.testing.assert_allclose(predictive.scale(np.array([1, 5])), predictive.scale()[[0, 4]])
