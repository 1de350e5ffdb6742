import numpy as np
import pytest
from scipy.stats import norm
from support import r_result, require_r, walks

import pyfcoint as fc
from pyfcoint.inference.breaks import dating
from pyfcoint.inference.breaks.scores import leading_scores, null_model
from pyfcoint.inference.breaks.search import _price_of_a_break
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.resampling import bootstrap_plan
from pyfcoint.numerics.autoregression import autoregress


def noise(nobs=100, size=6, seed=0):
    return np.random.default_rng(seed).normal(size=(nobs, size))


def steps(nobs, rows):
    return (np.arange(nobs)[:, None] >= rows).sum(axis=1, keepdims=True)


def find(values, **options):
    return fc.find_breaks(values, n_resamples=99, **options)


def test_three_equal_steps_are_breaks_and_no_trend():
    values = noise(120) + 2 * steps(120, [30, 60, 90])
    count = fc.count_trends(values, breaks="auto")
    assert (count.settings["breaks"], count.n_trends) == ((30, 60, 90), 0)
    assert "No break was sought before 6 or after 114" in " ".join(count.notes)


def test_five_steps_are_dated_as_strucchange_dates_them(tmp_path):
    require_r("strucchange")
    series = (noise(180, 1) + 3 * steps(180, [28, 61, 89, 122, 150]))[:, 0]
    np.savetxt(tmp_path / "y.txt", series)
    code = 'y <- scan("y.txt"); strucchange::breakpoints(y ~ 1, h = 9, breaks = 5)$breakpoints'
    estimate = find(series)
    assert estimate.dates == r_result(code, tmp_path).data.tolist()
    assert len(estimate.dates) == 5
    assert estimate.table["n_breaks"].tolist() == [0]  # counted at once


def test_max_breaks_is_kept_to():
    assert len(find(noise() + 3 * steps(100, [25, 50, 75]), max_breaks=2).dates) <= 2


def test_two_changes_of_slope_are_found():
    ramps = np.maximum(np.arange(150)[:, None] - [50, 100], 0).sum(axis=1, keepdims=True)
    estimate = find(noise(150) + 0.15 * ramps, trend="ct")
    assert np.abs(np.subtract(estimate.dates, [50, 100])).max() <= 7
    assert estimate.table["n_breaks"].tolist() == [0, 2]


@pytest.mark.parametrize("row", [5, 88, 95])
def test_a_step_near_an_end_is_found(row):
    estimate = find(noise() + 3 * steps(100, [row]))
    assert (estimate.dates, estimate.intervals) == ([row], [(row, row)])
    assert "No break was sought before 5 or after 95" in estimate.notes[0]
    assert any("may lie nearer the end" in note for note in estimate.notes) == (row != 88)


def test_no_break_is_claimed_only_for_the_dates_searched():
    estimate = find(fc.Curves(noise(), time=range(1900, 2000)))
    assert estimate.conclusion.endswith("no break is found from 1905 to 1995.")


def test_a_small_step_in_a_quiet_direction_is_found_beside_large_ones():
    values = noise(160, 8) * 0.7 ** np.arange(8)
    values[:, :1] += 8 * steps(160, [40, 120])
    values[:, 7:] += 0.4 * steps(160, [80])
    assert find(values).dates == [40, 80, 120]


def test_a_thinned_search_gives_one_date_for_a_break():
    estimate = find(noise(2100, 2) + 5 * steps(2100, [1234]), max_breaks=1)
    assert estimate.dates == estimate.table["likeliest"].tolist() == [1234]
    assert estimate.intervals == [(1234, 1236)]


def test_an_interval_holds_the_date_of_a_small_step():
    found = [find(noise(80, 1, seed) + 1.5 * steps(80, [40]), max_breaks=1) for seed in range(12)]
    first, last = np.array([each.intervals[0] for each in found if each.dates]).T
    assert len(first) >= 9
    assert np.sum((first > 40) | (last < 40)) <= 1
    assert 2 <= np.median(last - first) <= 15


def test_persistent_curves_have_no_break():
    series = autoregress(np.random.default_rng(0).normal(size=(20, 100, 3)), np.full(3, 0.7))
    assert sum(bool(find(each).dates) for each in series) <= 3


@pytest.mark.filterwarnings("ignore:The series has a season")
def test_a_series_that_its_lags_fit_exactly_has_no_break():
    assert find((-1.0) ** np.arange(100)).dates == []


def test_huge_steps_bring_no_further_ones():
    assert find(noise(size=4) + 1000 * steps(100, [25, 50, 75]), trend="ct").dates == [25, 50, 75]


def test_the_null_model_has_the_trends_of_the_series():
    sample = prepare(walks(n_trends=2), "c")
    assert null_model(sample, leading_scores(sample)).is_trend.sum() == 2


def test_a_break_costs_at_least_bonferronis_bound():
    price = _price_of_a_break(prepare(noise(), "c"), 1, 0.05, bootstrap_plan(199, 0))
    assert price >= norm.isf(0.05 / 100 / 2) ** 2 - 1e-9


def test_each_date_is_moved_to_its_best_row_given_the_others(monkeypatch):
    monkeypatch.setattr(dating, "_partitions", lambda *_: [])
    whole = prepare(noise() + 3 * steps(100, [30, 70]), "c")
    assert dating.dated_jointly(whole, [27, 72], 2, 2, 5)[0] == [30, 70]


def test_a_walk_beneath_noise_is_not_taken_for_steps():
    steps, noise = np.random.default_rng(0).standard_normal((2, 32, 200, 1))
    found = [fc.find_breaks(x, n_resamples=99) for x in steps.cumsum(axis=1) + 3 * noise]
    rejected = [each for each in found if each.table["reject"].iloc[0]]
    set_aside = [each for each in rejected if not each.dates]
    # The test alone rejects in about 80%, and about 12% are confirmed: 8 is two errors above that.
    assert len(rejected) >= 16 and len(rejected) - len(set_aside) <= 8
    assert all("set aside" in each.notes[-1] and len(each.table) == 1 for each in set_aside)


def test_a_true_step_in_a_noisy_walk_is_kept_alone():
    shocks, noise = np.random.default_rng(1).standard_normal((2, 8, 200, 1))
    found = [find(x) for x in shocks.cumsum(axis=1) + 3 * noise + 40 * steps(200, [80])]
    assert sum("set aside" in each.notes[-1] for each in found) >= 3
    assert sum(each.dates == [80] for each in found) >= 7
    assert all(each.table["likeliest"].iloc[0] in each.dates for each in found)
