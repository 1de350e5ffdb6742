import json
from functools import partial

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy.stats import norm
from support import real_file, walks

import pyfcoint as fc
from pyfcoint import simulation
from pyfcoint.inference.memory.inversion import candidates, inverted, settled
from pyfcoint.numerics.whittle import largest_whittle, minimise_whittle

BOOTSTRAP = {"calibration": "bootstrap", "n_resamples": 199}
QUICK = BOOTSTRAP | {"n_resamples": 99}
ESTIMATORS = {
    "differences": fc.nonstationary_memory,
    "levels, random": partial(fc.nonstationary_memory, source="levels", projection="random"),
    "stationary": partial(fc.stationary_memory, n_trends=2),
    "stationary, leading": partial(fc.stationary_memory, n_trends=2, projection="leading"),
}


def coverage(estimate, d, level=0.05):
    lower, upper = estimate.conf_int(level)
    return ((lower <= d) & (d <= upper)).mean()


def test_inversion_undoes_a_bias_that_changes_with_d():
    memories = candidates(0.3, 50, 40_000)
    noise = np.random.default_rng(0).standard_normal(len(memories))
    draws = inverted(0.1, memories, 0.8 * memories - 0.14 + 0.08 * noise, len(memories))
    points = [0.025, 0.2, 0.5, 0.975]
    assert_allclose(np.quantile(draws, points), norm.ppf(points, 0.3, 0.1), atol=0.008)


def test_an_end_that_is_crossed_at_a_shallow_angle_is_settled():
    def ends(seed):
        rng = np.random.default_rng(seed)
        draws = settled(0, np.linspace(-1, 1, 999), lambda d: rng.normal(d, 0.3))
        return draws[[24, -25]]

    found = np.array([ends(seed) for seed in range(8)])
    assert np.ptp(found, axis=0).max() < 0.04
    assert_allclose(found.mean(axis=0), norm.ppf([0.025, 0.975], 0, 0.3), atol=0.01)


def test_the_interval_for_belgian_men_hardly_moves_with_the_seed():
    deaths, exposures = (
        pd.read_csv(real_file(f"hmd/BEL.{kind}_1x1.txt.gz"), sep=r"\s+", skiprows=2, na_values=".")
        .query("1950 <= Year <= 2019")["Male"]
        .to_numpy()
        .reshape(70, 111)[:, :96]
        for kind in ("Deaths", "Exposures")
    )
    estimate = partial(fc.nonstationary_memory, np.log(deaths.clip(0.5) / exposures), trend="ct")
    ends = [estimate(calibration="bootstrap", rng=seed).conf_int() for seed in range(4)]
    assert np.ptp(ends, axis=0).max() < 0.05


def test_the_largest_estimate_is_found_without_finding_them_all():
    power = np.random.default_rng(0).exponential(size=(200, 20, 15))
    expected = minimise_whittle(power, -0.5, 0.4).max(axis=-1)
    assert_allclose(largest_whittle(power, -0.5, 0.4), expected, atol=1e-8)


def test_a_long_scalar_series_gets_the_asymptotic_interval():
    series = fc.fractional_sum(np.random.default_rng(0).standard_normal(2000), 0.2)
    options = {"bounds": (-0.5, 0.5), "n_frequencies": 300}
    ours = fc.local_whittle(series, calibration="bootstrap", **options)
    papers = fc.local_whittle(series, **options)
    assert_allclose(ours.conf_int(), papers.conf_int(), atol=0.012)
    assert_allclose(ours.se, papers.se, rtol=0.15)


@pytest.mark.parametrize(
    ("estimator", "memory"),
    [
        (
            partial(fc.stationary_memory, n_trends=3, projection="leading"),
            {"stationary_memory": 0.2},
        ),
        (partial(fc.nonstationary_memory, source="levels"), {"nonstationary_memory": 1.3}),
        (partial(fc.nonstationary_memory, trend="ct"), {"nonstationary_memory": 0.75}),
    ],
)
def test_the_bootstrap_covers_where_the_papers_interval_does_not(estimator, memory):
    (d,) = memory.values()
    curves = simulation.fractionally_cointegrated(120, n_samples=120, **memory).curves
    assert coverage(estimator(curves, bounds=(-1, 2)), d) < 0.8
    estimate = estimator(curves, **QUICK)
    assert 0.87 < coverage(estimate, d) < 1
    assert 0.35 < coverage(estimate, d, 0.5) < 0.65


@pytest.mark.parametrize("name", ESTIMATORS)
def test_only_the_interval_changes_and_it_follows_its_seed(name):
    estimate = partial(ESTIMATORS[name], **BOOTSTRAP)
    first = estimate(walks())
    assert first.d == ESTIMATORS[name](walks()).d
    assert first.conf_int() == estimate(walks()).conf_int() != estimate(walks(), rng=1).conf_int()
    assert_allclose(estimate(1e6 * walks() + 5).conf_int(), first.conf_int(), atol=1e-6)
    (lower, upper), (low, high) = first.conf_int(0.05), first.conf_int(0.5)
    assert lower < low < high < upper
    assert json.loads(json.dumps(first.to_dict()))["settings"]["n_resamples"] == 199


@pytest.mark.parametrize("name", ["differences", "stationary, leading"])
def test_the_interval_does_not_depend_on_the_order_of_the_grid(name):
    ends = [ESTIMATORS[name](x, **BOOTSTRAP).conf_int() for x in (walks(), walks()[:, ::-1])]
    assert_allclose(*ends, atol=1e-6)


@pytest.mark.parametrize(
    ("estimator", "d"),
    [(partial(fc.stationary_memory, n_trends=0), 0.2), (fc.nonstationary_memory, 1.2)],
)
def test_the_bootstrap_removes_the_bias_from_many_deterministic_terms(estimator, d):
    series = fc.fractional_sum(np.random.default_rng(0).standard_normal((120, 100)), d)
    batch = fc.CurvesBatch([fc.Curves.from_vectors(each) for each in series.T])
    estimate = estimator(batch, trend="ct", breaks=[30, 60, 90], bounds=(-2, 2), **QUICK)
    assert np.median(estimate.d) < d - 0.12
    assert abs(np.median(np.mean(estimate.conf_int(0.5), axis=0)) - d) < 0.06


def test_a_break_that_is_allowed_for_leaves_the_interval_alone():
    shifted = walks() + 50 * (np.arange(200) >= 80)[:, None]
    for estimator in ESTIMATORS.values():
        ends = [estimator(x, breaks=[80], **BOOTSTRAP).conf_int() for x in (walks(), shifted)]
        assert_allclose(*ends, atol=1e-6)


@pytest.mark.parametrize(("nobs", "size", "count"), [(10, 1, None), (10, 30, None), (60, 2, 2)])
@pytest.mark.parametrize("trend", ["n", "ct"])
def test_the_smallest_samples_give_finite_intervals(nobs, size, count, trend):
    options = {"trend": trend, "n_frequencies": count, **BOOTSTRAP}
    for name, estimator in ESTIMATORS.items():
        trends = {"n_trends": min(size - 1, 2)} if name.startswith("stationary") else {}
        lower, upper = estimator(walks(nobs, size), **options, **trends).conf_int()
        assert -10 < lower < upper < 10


def test_each_column_gets_its_own_interval():
    noise = np.random.default_rng(0).standard_normal(400)
    series = np.column_stack([fc.fractional_sum(noise, d) for d in (-0.3, 0.4)])
    table = fc.local_whittle(series, bounds=(-1, 1), **BOOTSTRAP).table
    assert_allclose((table["lower_95"] + table["upper_95"]) / 2, table["d"], atol=0.05)


def test_cautions_name_an_interval_that_is_open_or_beyond_a_bound():
    curves = simulation.fractionally_cointegrated(300, nonstationary_memory=1.4).curves
    levels = fc.nonstationary_memory(curves, source="levels", **BOOTSTRAP)
    assert "true interval is wider" in " ".join(levels.cautions)
    assert fc.nonstationary_memory(walks(400), **BOOTSTRAP).cautions == ()
    assert "absorb" in fc.stationary_memory(walks(60), 5, **BOOTSTRAP).cautions[-1]
    bounded = fc.stationary_memory(curves, 0, **BOOTSTRAP)
    assert bounded.d == 0.5 < bounded.conf_int()[0]
    assert "ignores the bounds" in bounded.cautions[0]


def test_a_level_beyond_the_resamples_is_refused():
    with pytest.raises(fc.ArgumentError, match="n_resamples=1999"):
        fc.nonstationary_memory(walks(), **BOOTSTRAP).conf_int(0.001)
    with pytest.raises(fc.ArgumentError, match="calibration"):
        fc.stationary_memory(walks(), 2, calibration="wild")


def test_the_report_gives_the_bootstrap_intervals():
    report = fc.analyze(walks())
    fit = report.results["memory"]
    options = {"calibration": "bootstrap", "n_resamples": fit.settings["n_resamples"]}
    lower, upper = fc.nonstationary_memory(walks(), **options).conf_int()
    stationary = fc.stationary_memory(walks(), fit.n_trends, **options).conf_int()
    assert_allclose(fit.table[["lower", "upper"]][:2], [(lower, upper), stationary])
    assert f"{lower:.2f} to {upper:.2f}" in report.conclusion
