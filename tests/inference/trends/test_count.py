import json
from itertools import product

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from support import real_file, walks

import pyfcoint as fc
from pyfcoint import simulation


def stationary(root, shape, seed=0):
    from scipy.signal import lfilter

    return lfilter([1], [1, -root], np.random.default_rng(seed).standard_normal(shape), axis=-2)


def test_white_noise_has_no_trend_and_select_trends_warns():
    noise = stationary(0, (300, 100))
    count = fc.count_trends(noise)
    assert (count.n_trends, count.lower, count.upper) == (0, 0, 0)
    assert len(count.directions) == count.scores.shape[1] == len(count.conf_int()[0]) == 0
    with pytest.warns(fc.OvercountWarning, match="count_trends"):
        assert "too high" in fc.select_trends(noise).notes[-1]


def test_persistent_stationary_curves_have_no_trend_and_select_trends_warns():
    values = stationary(0.5, (50, 100, 30))
    assert np.mean(fc.count_trends(fc.CurvesBatch(values)).n_trends == 0) > 0.9
    for each in values[:10]:
        with pytest.warns(fc.OvercountWarning):
            fc.select_trends(each)


def test_a_slice_of_the_league():
    rng, right, covered = np.random.default_rng(0), [], []
    for truth, root, flaw in product(range(4), (0.3, 0.8), ("volatility", "outliers", "noise")):
        draw = simulation.league(250, truth, root=root, flaw=flaw, n_samples=8, rng=rng)
        count = fc.count_trends(draw.curves, trend="ct")
        assert ((count.lower <= count.n_trends) & (count.n_trends <= count.upper)).all()
        right.append(count.n_trends == truth)
        covered.append((count.lower <= truth) & (truth <= count.upper))
    assert np.mean(right) > 0.8
    assert np.mean(covered) > 0.92


def test_the_table_holds_the_published_tests_and_the_rule_follows_from_it():
    frame = fc.load_dataset("us_yields").to_frame()
    scaled = fc.Curves.from_vectors(frame / frame.diff().std())
    table = fc.count_trends(fc.Curves.from_vectors(frame), level=0.1).table.set_index("k")
    for k, row in table.iterrows():
        below = fc.inverse_variance_ratio_test(scaled, k - 1)
        above = fc.variance_ratio_test(scaled, k, orders=(1, 0), projection="long_run")
        plain = fc.variance_ratio_test(scaled, k, projection="long_run")
        assert_allclose(row["inverse"], below.statistic / below.critical_value(0.1))
        assert_allclose(row["difference"], above.statistic / above.critical_value(0.05))
        assert (row["variance_ratio"] > 1) == plain.reject(0.1)
    odds = 0.61 * table["bayes_factor"] ** 0.5 * table["gap"] / table["difference"]
    assert_allclose(table["evidence"], odds, rtol=0.01)
    assert ((table["verdict"] == "ruled out") == (table["evidence"] < 1 / 9)).all()
    assert table["verdict"].iloc[[0, -1]].tolist() == ["established", "ruled out"]


def test_the_level_moves_the_range_and_never_the_estimate():
    batch = simulation.league(100, 2, root=0.6, n_samples=60, rng=1).curves
    loose, usual, strict = (fc.count_trends(batch, trend="ct", level=a) for a in (0.4, 0.05, 0.01))
    assert loose.n_trends.tolist() == usual.n_trends.tolist() == strict.n_trends.tolist()
    for narrow, wide in ((loose, usual), (usual, strict)):
        assert (wide.lower <= narrow.lower).all() and (wide.lower < narrow.lower).any()
        assert (wide.upper >= narrow.upper).all() and (wide.upper > narrow.upper).any()
    assert ((loose.lower <= loose.n_trends) & (loose.n_trends <= loose.upper)).all()


@pytest.mark.parametrize("wrap", [np.asarray, fc.Curves.from_vectors])
def test_rescaling_a_column_changes_nothing(wrap):
    x, units = walks(size=6), 10.0 ** np.array([-4, 3, 0, 5, -2, 1])
    plain, scaled = fc.count_trends(wrap(x)), fc.count_trends(wrap(x * units))
    assert (scaled.n_trends, scaled.lower, scaled.upper) == (2, plain.lower, plain.upper)
    assert_allclose(scaled.table["evidence"], plain.table["evidence"], rtol=1e-6)
    assert_allclose(scaled.half_lives, plain.half_lives)
    trending = [each.scores.to_numpy() @ each.directions.values for each in (plain, scaled)]
    assert_allclose(trending[1] / units, trending[0], atol=1e-3)


def test_a_noisy_region_does_not_hide_a_trend_and_the_scores_are_that_trend():
    rng, grid = np.random.default_rng(3), np.linspace(0, 1, 40)
    walk, shape = rng.standard_normal(200).cumsum(), np.maximum(grid - 0.5, 0)
    noise = rng.standard_normal((200, 40)) * np.where(grid < 0.5, 30, 0.1)
    count = fc.count_trends(fc.Curves(np.outer(walk, shape) + noise, grid))
    assert count.lower == count.n_trends == 1
    assert abs(np.corrcoef(count.scores[1], walk)[0, 1]) > 0.99
    trending = count.scores.to_numpy() @ count.directions.values
    assert_allclose(trending[:, 20:], np.outer(walk - walk.mean(), shape[20:]), atol=0.25)
    lower, upper = (band.values[0] for band in count.conf_int())
    assert (upper - lower)[:20].min() > (upper - lower)[20:].max()


def test_a_densely_sampled_region_counts_for_no_more_than_its_width():
    scores = stationary(0.8, (200, 3))
    scores[:, 0] = np.random.default_rng(1).standard_normal(200).cumsum() / 2

    def gaps(grid):
        shapes = np.cos(np.pi * np.outer([0, 1, 2], grid))
        return fc.count_trends(fc.Curves(scores @ shapes, grid)).table["gap"].iloc[1]

    even = np.linspace(0, 1, 80)
    assert gaps(even**3) == pytest.approx(gaps(even), rel=0.01)


def test_a_point_that_never_moves_changes_nothing():
    x = walks(size=6)
    pinned = fc.count_trends(fc.Curves.from_vectors(np.column_stack([x, np.full(200, 0.1)])))
    assert_allclose(
        pinned.table["evidence"], fc.count_trends(fc.Curves.from_vectors(x)).table["evidence"]
    )


def test_a_straight_line_and_a_walk_far_from_zero_are_counted():
    assert fc.count_trends(np.arange(50.0)).n_trends == 1
    assert fc.count_trends(1e13 + walks()).n_trends == 2


@pytest.mark.parametrize("truth", [0, 1, 2])
def test_slow_stationary_spreads_are_not_established_as_trends(truth):
    scores = stationary(0.5, (60, 250, 8), seed=truth)
    scores[..., :4] = 0.4 * stationary(0.9, (60, 250, 4), seed=5)
    scores[..., :truth] = 0.5 * stationary(1, (60, 250, truth), seed=6)
    shapes = np.cos(np.pi * np.arange(8)[:, None] * np.linspace(0, 1, 20))
    count = fc.count_trends(fc.CurvesBatch(scores * 0.8 ** np.arange(8) @ shapes))
    assert np.mean((count.lower <= truth) & (truth <= count.upper)) > 0.93
    assert np.mean(count.n_trends == truth) > 0.6


def test_a_slow_cycle_is_not_established_as_a_trend():
    waves = np.sin(np.linspace(0, 14, 100) + np.linspace(0, 6, 40)[:, None])[..., None]
    count = fc.count_trends(fc.CurvesBatch(waves + 0.1 * stationary(0, waves.shape)))
    assert not count.lower.any()


def test_a_part_of_a_real_population_has_no_more_trends_than_the_whole():
    deaths, exposures = (
        fc.read_curves(real_file(f"hmd/SWE.{kind}_1x1.txt.gz"), value="Female")
        .to_frame()
        .loc[1950:2019, :95]
        for kind in ("Deaths", "Exposures")
    )
    logs = np.log(deaths.clip(lower=0.5) / exposures)
    whole, old = (fc.count_trends(each, trend="ct") for each in (logs, logs.loc[:, 50:89]))
    assert whole.lower >= 1
    assert whole.upper is None or whole.upper >= old.lower


def test_a_batch_counts_like_its_samples():
    samples = np.array([walks(80, n_trends=count, seed=count) for count in (0, 1, 2, 9)])
    batch, singles = fc.count_trends(fc.CurvesBatch(samples)), list(map(fc.count_trends, samples))
    assert batch.n_trends.tolist() == [each.n_trends for each in singles]
    assert batch.lower.tolist() == [each.lower for each in singles]
    assert batch.upper.tolist() == [
        np.inf if each.upper is None else each.upper for each in singles
    ]
    assert "4 samples" in batch.summary()


@pytest.mark.parametrize("stored", [lambda x: x, lambda x: x.round(4), np.float32])
def test_rounding_does_not_add_trends_to_curves_of_low_rank(stored):
    grid = np.linspace(0.25, 30, 60)
    factors = stationary(0.5, (400, 3), seed=1)
    factors[:, :2] = factors[:, :2].cumsum(axis=0)
    values = 5 + factors @ np.array([loading(grid) for loading in fc.nelson_siegel()])
    assert fc.count_trends(fc.Curves(stored(values), grid)).n_trends == 2


def test_the_words_say_what_limits_the_range():
    rng = np.random.default_rng(0)
    short = fc.count_trends(rng.standard_normal((60, 30)).cumsum(axis=0))
    assert short.upper is None
    assert "this sample sets no upper bound. The working guess is" in short.conclusion
    assert json.loads(json.dumps(short.to_dict()))["upper"] is None
    assert "max_trends=1" in fc.count_trends(walks(500), max_trends=1).conclusion
    scalar = fc.count_trends(rng.standard_normal(500).cumsum())
    assert (scalar.n_trends, scalar.upper) == (1, 1)
    assert "room for no more than 1" in scalar.conclusion


@pytest.mark.parametrize(
    ("time", "limit"),
    [
        (None, "10 periods"),
        (range(1731, 2020), "10 years"),
        (pd.period_range("1990-01", periods=289, freq="M"), "10 months"),
        (pd.date_range("1950-01-01", periods=289, freq="QS"), "30 months"),
        (pd.bdate_range("2020-01-01", periods=289), "14 days"),
    ],
)
def test_the_limit_is_stated_in_the_users_units(time, limit):
    count = fc.count_trends(fc.Curves(walks(289), time=time))
    assert f"takes over {limit} to halve" in count.conclusion


def test_units_and_the_terms_do_not_matter():
    base = fc.count_trends(walks(), trend="ct")
    moved = fc.count_trends(1e-6 * (walks() + np.outer(range(200), range(12))), trend="ct")
    assert_allclose(moved.table["evidence"], base.table["evidence"], rtol=1e-8)
    assert_allclose(moved.shares, base.shares, rtol=1e-8)


def test_the_shares_are_those_of_the_long_run_covariance():
    x = walks(216) - walks(216).mean(axis=0)
    weights = (1 + np.cos(np.pi * np.minimum(abs(np.subtract.outer(*[range(216)] * 2)) / 6, 1))) / 2
    values = np.linalg.eigvalsh(x.T @ weights @ x)[::-1]
    shares = fc.count_trends(fc.Curves.from_vectors(x)).shares
    assert_allclose(shares, values[:2] / values.sum(), rtol=1e-3)


def test_the_bands_hold_a_curve_of_the_true_space():
    truth, held, widths = np.cos(np.pi * np.arange(2)[:, None] * np.linspace(0, 1, 12)), [], []
    for seed in range(60):
        count = fc.count_trends(walks(250, seed=seed), rng=seed)
        lower, upper = (band.values for band in count.conf_int(0.2, n_resamples=99))
        scale = np.sqrt(np.r_[0.5, np.ones(10), 0.5])
        weights = np.linalg.lstsq((truth * scale).T, (count.directions.values * scale).T)[0]
        held += ((lower <= weights.T @ truth) & (weights.T @ truth <= upper)).all(axis=1).tolist()
        widths.append((upper - lower).max())
    assert 0.68 < np.mean(held) < 0.9
    assert np.median(widths) < 0.3


def test_a_fine_grid_is_warned_of_only_when_it_overcounts():
    with pytest.warns(fc.OvercountWarning, match="little power"):
        assert fc.select_trends(walks(80, 5000, 2), max_trends=6).n_trends == 6
    loadings = np.cos(np.pi * np.arange(3)[:, None] * np.linspace(0, 1, 5000))
    exact = np.random.default_rng(0).normal(size=(80, 3)).cumsum(axis=0) @ loadings
    assert fc.select_trends(exact).n_trends == fc.count_trends(exact).n_trends == 3
