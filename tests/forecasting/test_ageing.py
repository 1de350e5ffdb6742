from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from populations import population

import pyfcoint as fc
from pyfcoint.forecasting.ageing import filter as kalman
from pyfcoint.forecasting.ageing.dynamics import DEPARTURE, OVERDISPERSION, PATH, StateSpace
from pyfcoint.forecasting.ageing.future import Source
from pyfcoint.forecasting.ageing.group import fit_group
from pyfcoint.terms.terms import Terms

BORN = 1980 + np.arange(50)[:, None] - np.arange(60, 85)


def rmse(result, logs):
    return np.sqrt(np.mean((result.mean.values - logs) ** 2))


@pytest.mark.parametrize(("dynamics", "odds"), [(PATH, 1), (DEPARTURE, 1e-30), (DEPARTURE, 1e30)])
def test_the_filter_is_the_conditional_normal(monkeypatch, dynamics, odds):
    for name, value in {
        "_LARGEST_STEP": 0,
        "_SHOCK_PENALTY": np.inf,
        "_ODDS_OF_A_TIE": odds,
    }.items():
        monkeypatch.setattr(kalman, name, value)
    ages, years, rng = (
        np.array([60, 61, 63, 66]),
        np.array([0, 1, 2, 4, 5]),
        np.random.default_rng(0),
    )
    values, variances = rng.normal(0, 0.05, (5, 4)), rng.uniform(1e-4, 1e-3, (5, 4))
    values[0] = 0
    model = StateSpace(ages, dynamics, True, True)
    fitted = kalman.fit_series(model, kalman.Series(values, variances, years), Terms("ct"))

    whole = StateSpace(ages, dynamics, odds < 1e9, True)
    (observe, advance), own = whole.matrices, [whole.start()]
    for _ in range(6):
        own.append(whole.advance_covariance(own[-1].copy(), 1))
    if dynamics.drift_fading < 1:  # which acts only beyond the sample
        own[6] = whole.advance_covariance(own[5].copy(), 1, dynamics.drift_fading)
    last = whole.advance(np.eye(whole.size), dynamics.drift_fading)

    def between(s, t):
        if s < t:
            return between(t, s).T
        return (
            last @ between(5, t) if s == 6 > t else np.linalg.matrix_power(advance, s - t) @ own[t]
        )

    seen = np.block([[observe @ between(s, t) @ observe.T for t in years] for s in years])
    seen += np.kron(np.eye(5), whole.passing) + np.diag(variances.ravel() + OVERDISPERSION)
    cross = {s: np.hstack([between(s, t) @ observe.T for t in years]) for s in (0, 5, 6)}
    means = {s: each @ np.linalg.solve(seen, values.ravel()) for s, each in cross.items()}
    left = observe @ (own[6] - cross[6] @ np.linalg.solve(seen, cross[6].T)) @ observe.T
    source = Source(fitted, np.array([1]), 0)
    assert_allclose(source.course[1], observe @ means[6], atol=1e-8)
    assert_allclose(source.variance[0], np.diag(left + whole.passing), rtol=1e-6)
    for year in (0, 5):
        living = fitted.cohort_effects[year - np.arange(60, 69)]
        assert_allclose(living, means[year][whole.cohort], atol=1e-8)


def test_cohorts_move_up_one_age_and_keep_their_distribution():
    model = StateSpace(np.arange(60, 70), PATH, True, True)
    states = np.arange(float(model.size))
    assert_allclose(model.advance(states.copy())[model.cohort][1:], states[model.cohort][:-1])
    later = model.advance_covariance(model.start(), 1)
    assert_allclose(later[model.cohort, model.cohort], model.cohort_covariance)


def test_a_cohort_effect_is_found_and_carried_along_the_diagonal():
    effect = 0.15 * np.exp(-(((BORN - 1950) / 3) ** 2))
    made = population(nobs=50, extra=effect)
    result = fc.forecast(made.rates(40), 10, trend="ct")
    assert abs(result.cohort_effects["effect"].idxmax() - 1950) <= 1
    without = fc.forecast(made.rates(40), 10, trend="ct", cohorts=False)
    plain = fc.forecast(fc.Curves(made.rates(40)), 10, trend="ct", cohorts=True)
    assert without.cohort_effects is None
    shape_error = [
        np.std(each.mean.values[-1] - made.logs[-1]) for each in (result, plain, without)
    ]
    assert max(shape_error[:2]) < shape_error[2] / 2


def test_an_age_weighs_as_its_deaths_do():
    deaths, exposures, _ = population()

    def moved(size):
        died, exposed = deaths.astype(float), exposures.copy()
        died[70], exposed[70] = size * died[70], size * exposed[70]
        before = fc.forecast(fc.death_rates(died, exposed), 1, trend="ct").mean.values
        died.loc[2019, 70] *= 1.1
        return (fc.forecast(fc.death_rates(died, exposed), 1, trend="ct").mean.values - before)[
            0, 10
        ]

    assert 0 < 5 * moved(0.01) < moved(1)


def test_each_band_holds_what_it_says():
    held = []
    for seed in range(12):
        made = population(seed, 45, size=1500.0)
        result, seen = fc.forecast(made.rates(40), 5, trend="ct"), made.rates().values
        for each, truth in (
            (result, seen),
            (result.underlying(), made.logs),
            (result.underlying(), seen),
        ):
            lower, upper = each.conf_int(0.2)
            held.append(np.mean((lower.values < truth[40:]) & (truth[40:] < upper.values)))
    observed, underlying, mixed_up = np.reshape(held, (-1, 3)).mean(axis=0)
    assert 0.74 < observed < 0.86
    assert underlying > 0.75 > 0.5 > mixed_up
    assert "will be observed" in result.conclusion
    assert result.underlying().to_dict()["bands_of"] == "underlying"


@pytest.fixture(scope="module")
def group():
    extras = {"a": 0, "b": 0.4, "c": -0.2, "off": 0.025 * np.arange(50)[:, None]}
    made = {
        name: population(seed, 50, extra=extra, common=0)
        for seed, (name, extra) in enumerate(extras.items())
    }
    made["tiny"] = population(9, 50, size=300.0, common=0)
    rates = fc.join({name: each.rates(40) for name, each in made.items()})
    return made, fc.forecast(rates, 10, trend="ct")


def test_paths_have_the_bands_and_stay_joint(group):
    result = group[1]
    paths, (lower, upper) = result.simulate(1500), result.conf_int(0.2)
    inside = (lower.values < paths.values) & (paths.values < upper.values)
    assert_allclose(inside.mean(axis=(0, 2)), 0.8, atol=0.02)
    assert_allclose(result.parts["c"].simulate(1500).values, paths.parts["c"].values)
    ends = [paths.parts[name].values[:, -1].mean(axis=1) for name in "ab"]
    assert np.corrcoef(ends)[0, 1] > 0.3


def test_the_data_say_who_leaves_the_common_path(group):
    made, result = group
    chances = result.components.set_index("part")["leaving_probability"]
    assert chances.idxmax() == "off"
    assert chances["off"] > 0.9
    assert "off (+" in result.conclusion
    for name, factor in (("off", 1.5), ("tiny", 1)):
        alone = fc.forecast(made[name].rates(40), 10, trend="ct").underlying()
        joined, truth = result.parts[name].underlying(), made[name].logs[40:]
        assert rmse(joined, truth) < factor * rmse(alone, truth)


@pytest.mark.filterwarnings("ignore::pyfcoint.HorizonWarning")
def test_two_sexes_neither_part_for_ever_nor_cross():
    widening = 0.3 + 0.005 * np.arange(40)[:, None]
    sexes = {"men": population(1, extra=widening, common=0), "women": population(2, common=0)}
    result = fc.forecast(
        fc.join({key: each.rates() for key, each in sexes.items()}), 300, trend="ct"
    )
    gap = np.subtract(*(part.mean.values for part in result.underlying().parts.values()))
    assert 0.2 < gap.min() < gap.max() < 0.9
    assert_allclose(gap[-1], gap[-50], atol=0.01)


def test_the_order_of_the_parts_does_not_matter(group):
    rates = group[1].observed
    turned = fc.forecast(fc.join(dict(reversed(list(rates.parts.items())))), 10, trend="ct")
    assert_allclose(turned.parts["a"].mean.values, group[1].parts["a"].mean.values, atol=1e-8)


def test_an_outlier_is_unobserved_and_an_unnamed_one_is_noted():
    calm, struck = population(), population(extra=0.3 * (np.arange(40) == 39)[:, None])
    expected = fc.forecast(calm.rates(39), 6, trend="ct").underlying().mean.values[1:]
    named = fc.forecast(struck.rates(), 5, trend="ct", outliers=2019)
    assert_allclose(named.underlying().mean.values, expected, atol=1e-3)
    assert "2019 moved far more" in fc.forecast(struck.rates(), 5, trend="ct").notes[0]


def test_a_break_starts_the_drift_again():
    made = population(nobs=50, extra=0.04 * np.maximum(np.arange(50) - 25, 0)[:, None])
    errors = [
        rmse(fc.forecast(made.rates(40), 10, trend="ct", breaks=breaks), made.logs[40:])
        for breaks in (2005, None)
    ]
    assert errors[0] < min(errors[1], 0.05)


def test_abridged_ages_and_five_year_steps():
    made = population(nobs=70)
    rates = made.rates(age_groups=5)[::5]
    with pytest.warns(fc.DataWarning, match="only 12"):
        result = fc.forecast(rates[:12], 2, trend="ct")
    assert result.mean.time.equals(rates.time[12:])
    assert rmse(result, rates.values[12:]) < 0.06


def test_a_backtest_uses_the_same_model(group):
    rates = group[0]["a"].rates()
    error = fc.backtest(rates, 5, trend="ct", origins=2019).table["rmse"][0]
    assert error == pytest.approx(
        np.sqrt(
            np.mean(
                (fc.forecast(rates[:40], 5, trend="ct").mean.values[-1] - rates.values[44]) ** 2
            )
        )
    )


def test_where_the_model_does_not_apply():
    made = population()
    rates = made.rates()
    for result in (
        fc.forecast(rates, 2, trend="ct", n_trends=1),
        fc.forecast(
            fc.join({"rates": rates, "other": made.logs[:, 0] + made.deaths[60]}), 2, trend="ct"
        ),
    ):
        assert any("exposures are not used" in note for note in result.notes)
        with pytest.raises(fc.ArgumentError, match="death_rates"):
            result.underlying()
    with pytest.raises(fc.DataError, match="whole years"):
        fc.forecast(fc.load_dataset("us_yields"), 2, cohorts=True)
    with pytest.raises(fc.ArgumentError, match="n_trends"):
        fc.forecast(rates, 2, n_trends=1, cohorts=True)


def test_parts_that_share_no_age_are_forecast_as_their_whole():
    whole = population().rates()
    ranges = {"young": (60, 69), "old": (70, 84)}
    split = fc.join({name: fc.as_curves(whole, grid_range=ages) for name, ages in ranges.items()})
    ours, theirs = (fc.forecast(each, 10, trend="ct").table for each in (split, whole))
    ends = ["mean", "lower", "upper"]
    assert_allclose(ours[ends], theirs[ends], atol=0.015)


@pytest.mark.filterwarnings("ignore::pyfcoint.DataWarning")
def test_uneven_years_are_forecast_for_the_dates_shown():
    rates = population(nobs=61).rates()
    uneven = rates[[*range(0, 50, 5), *range(50, 61)]]  # as many steps of five years as of one
    ours, theirs = (fc.forecast(each, 5, trend="ct").mean for each in (uneven, rates))
    assert abs((ours - theirs).values[-1].mean()) < 0.02


def test_a_step_at_a_break_is_no_drift():
    def components(step):
        stepped = population(1, common=0, extra=step * (np.arange(40)[:, None] >= 20))
        group = fc.join({"a": population().rates(), "b": stepped.rates()})
        return fc.forecast(group, 2, trend="ct", breaks=2000).components[["drift", "departure"]]

    assert_allclose(components(0.5), components(0), atol=0.001)


def test_a_part_beside_death_rates_is_still_held_to_its_range():
    rates = population().rates()
    falling = fc.Curves(np.linspace(30, 1, 40) + np.sin(np.arange(40)) / 2, time=rates.time)
    with pytest.warns(fc.DataWarning, match="of smokers goes below zero"):
        fc.forecast(fc.join({"men": rates, "smokers": falling}), 10, trend="ct")


def test_lasting_and_passing_shocks_each_have_their_own_scale():
    made, years = population(), np.arange(40)
    series = kalman.Series(made.logs, np.full(made.logs.shape, 1e-4), years)
    model = StateSpace(np.arange(60, 85), PATH, True, True)
    fitted = kalman.fit_series(model, series, Terms("ct"))

    def variances(lasting, passing):
        source = Source(replace(fitted, scales=np.array([lasting, passing])), np.array([1, 4]), 0)
        drawn = next(source.errors([4000], 0)).var(axis=0)
        assert_allclose(drawn, source.variance, rtol=0.12)
        return source.variance

    usual = variances(1, 1)
    assert_allclose(variances(1, 31) - usual, 30 * np.outer([1, 1], np.diag(model.passing)))
    assert_allclose(variances(31, 1) - usual, 30 * np.outer([1, 4], np.diag(model.lasting)))


@pytest.mark.parametrize("scales", [(4, 0.25), (0.25, 4)])
def test_the_filter_learns_the_size_of_each_kind_of_shock(scales):
    rng, model = np.random.default_rng(0), StateSpace(np.arange(60, 85), PATH, True, True)
    lasting, passing = (
        rng.multivariate_normal(np.zeros(25), scale * each, 70)
        for scale, each in zip(scales, (model.lasting, model.passing), strict=True)
    )
    values = lasting.cumsum(axis=0) + passing + rng.normal(0, OVERDISPERSION**0.5, (70, 25))
    fitted = kalman.fit_series(model, kalman.Series(values, 0 * values, np.arange(70)), Terms("ct"))
    assert fitted.scales[np.argmax(scales)] == pytest.approx(4, rel=0.4)
    assert fitted.scales[np.argmin(scales)] < 1  # it is hard to see beneath the larger


def test_sampling_error_is_that_of_the_last_exposures():
    deaths, exposures, logs = population(size=np.geomspace(2e3, 5e4, 40)[:, None] * np.ones(25))
    result = fc.forecast(fc.death_rates(deaths, exposures), 1, trend="ct")
    observed, underlying = (
        each.simulate(2000).values[:, 0] for each in (result, result.underlying())
    )
    poisson = 1 / (exposures.values[-1] * np.exp(logs[-1]))
    assert np.mean((observed.var(axis=0) - underlying.var(axis=0)) / poisson) == pytest.approx(
        1, abs=0.15
    )


def test_the_paths_of_two_populations_mirror_each_other_around_their_mean():
    pair = fc.join({"a": population(1).rates(), "b": population(2).rates()})
    predictive = fit_group(pair, Terms("ct"), np.arange(40), np.array([10]), True).predictive
    first, second = (
        next(each.departure.errors([500], 0)).mean(axis=(1, 2)) for each in predictive.members
    )
    assert np.corrcoef(first, second)[0, 1] < -0.9


def test_few_deaths_bias_the_observed_logs_and_not_the_underlying():
    made = population(size=800.0, extra=-0.09 * np.arange(25))  # four deaths, whose log is 0.14 low
    whole = fc.forecast(made.rates(), 1, trend="ct")
    result = whole.underlying()
    assert abs(np.mean(result.mean.values - made.logs[-1])) < 0.06
    observed = np.log(np.maximum(np.random.default_rng(0).poisson(4, 100_000), 0.5) / 4).mean()
    assert_allclose(whole.mean.values - result.mean.values, observed, atol=0.04)


def test_a_large_shock_is_partly_kept():
    calm, struck = (
        fc.forecast(population(extra=size * (np.arange(40) == 39)[:, None]).rates(), 5, trend="ct")
        for size in (0, 0.4)
    )
    assert 0.05 < np.mean(struck.mean.values - calm.mean.values) < 0.3
