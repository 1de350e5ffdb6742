import warnings

import numpy as np
import pytest
from support import walks

import pyfcoint as fc
from pyfcoint import simulation


@pytest.mark.parametrize("start", [0, 1])
@pytest.mark.parametrize(
    ("d", "order"), [(-0.45, (-0.5, 0)), (0, 0), (0.5, (0, 1)), (1, 1), (1.5, (1, 2))]
)
def test_the_sequence_finds_the_order_from_either_start(d, order, start):
    batch = simulation.integrated(1000, d, n_samples=40).curves
    assert fc.integration_order(batch, start=start).order.count(order) >= 32


def test_a_rejection_names_its_tail():
    assert "upper tail" in fc.integration_test(walks(), 0).conclusion
    assert "below 2" in fc.integration_test(walks(), 2).conclusion
    assert fc.integration_order(walks().cumsum(axis=0), trend="ct", max_order=1).label == "> 1"


def test_ct_holds_its_size_on_a_random_walk_with_drift():
    shocks = np.random.default_rng(0).standard_normal((2000, 250, 3)) * [1, 0.3, 0.1]
    batch = fc.CurvesBatch((shocks + 0.5).cumsum(axis=1))
    assert 0.03 < fc.integration_test(batch, 1, trend="ct").reject().mean() < 0.07
    assert fc.integration_test(batch, 1).reject().mean() > 0.9


def test_a_drift_gives_a_warning_that_points_to_ct():
    mortality = fc.load_dataset("us_mortality_male").transform("log").values[:, :101]
    with pytest.warns(fc.DriftWarning, match='trend="ct"') as caught:
        assert round(fc.integration_test(mortality, 1).statistic, 2) == 3.84
    assert caught[0].filename == __file__


def test_subtracting_the_first_curve_rejects_true_nulls():
    noise = fc.CurvesBatch(np.random.default_rng(0).standard_normal((100, 250, 10)))
    assert fc.integration_test(noise, 0, trend="n", subtract_first=True).reject().mean() > 0.95


def equal_walks(size, seed):
    return np.random.default_rng(seed).standard_normal((300, size)).cumsum(axis=0)


def test_many_driftless_trends_are_not_taken_for_a_drift():
    with warnings.catch_warnings(record=True, action="always") as caught:
        for seed in range(50):
            fc.integration_test(equal_walks(20, seed), 1)
    assert len(caught) <= 2
    with pytest.warns(fc.DriftWarning):
        fc.integration_test(equal_walks(20, 0) + 0.2 * np.arange(300)[:, None], 1)


def test_a_rejection_among_equal_directions_has_a_note():
    values = equal_walks(20, 0)
    assert "order 1 points to a higher order too often" in fc.integration_order(values).notes[0]
    assert "order 0 points" in fc.integration_test(np.diff(values, axis=0), 0).notes[0]
    assert "put the order of integration at 1" in fc.analyze(values).conclusion
    assert not fc.integration_test(values * 0.2 ** np.arange(20), 0).notes
