import numpy as np
from support import walks

from pyfcoint import simulation
from pyfcoint.curves.seeds import data_seed


def test_rounding_leaves_the_seed_alone_and_other_data_do_not():
    rng, seeds = np.random.default_rng(0), set()
    for seed in range(200):
        values = walks(30, 5, seed=seed).round(1)
        assert data_seed(values) == data_seed(values + 1e-13 * rng.normal(size=values.shape))
        seeds |= {data_seed(each) for each in (values, values[::-1], 2 * values, values + 1e9)}
    assert len(seeds) == 800


def test_designs_calibrated_to_two_series_draw_independently():
    first, second = (
        np.diff(simulation.calibrated(walks(100, 1, 1, seed), 1, 500).curves.values[:, 0])
        for seed in (1, 2)
    )
    assert abs(np.corrcoef(first, second)[0, 1]) < 0.2
