import json
from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import walks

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
    yields = fc.load_dataset("us_yields")
    table = fc.count_trends(yields, level=0.1).table.set_index("k")
    for k, row in table.iterrows():
        below = fc.inverse_variance_ratio_test(yields, k - 1)
        above = fc.variance_ratio_test(yields, k, orders=(1, 0), projection="covariance")
        plain = fc.variance_ratio_test(yields, k, projection="covariance")
        assert_allclose(row["inverse"], below.statistic / below.critical_value(0.1))
        assert_allclose(row["evidence"], row["inverse"] * above.critical_value() / above.statistic)
        assert (row["variance_ratio"] > 1) == plain.reject(0.1)
    assert table["verdict"].tolist() == ["established", "likely", "possible", "ruled out"]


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
    assert short.conclusion.endswith("this sample sets no upper bound.")
    assert json.loads(json.dumps(short.to_dict()))["upper"] is None
    assert "max_trends=1" in fc.count_trends(walks(500), max_trends=1).conclusion
    scalar = fc.count_trends(rng.standard_normal(500).cumsum())
    assert (scalar.n_trends, scalar.upper) == (1, 1)
    assert "room for no more than 1" in scalar.conclusion


def test_units_and_the_terms_do_not_matter():
    base = fc.count_trends(walks(), trend="ct")
    moved = fc.count_trends(1e-6 * (walks() + np.outer(range(200), range(12))), trend="ct")
    assert_allclose(moved.table["evidence"], base.table["evidence"], rtol=1e-8)
    assert_allclose(moved.shares, base.shares, rtol=1e-8)


def test_the_shares_are_those_of_the_long_run_covariance():
    x = walks(216) - walks(216).mean(axis=0)
    weights = (1 + np.cos(np.pi * np.minimum(abs(np.subtract.outer(*[range(216)] * 2)) / 6, 1))) / 2
    values = np.linalg.eigvalsh(x.T @ weights @ x)[::-1]
    assert_allclose(fc.count_trends(fc.Curves.from_vectors(x)).shares, values[:2] / values.sum())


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
