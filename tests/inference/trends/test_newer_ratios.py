"""The tests of Nielsen, Seo and Seong (2023), against their published output."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from support import real_file, walks

import pyfcoint as fc


@cache
def hqm():
    parts = [fc.read_curves(path, missing="drop") for path in real_file("hqm").iterdir()]
    return fc.Curves(pd.concat([part.to_frame() for part in parts]).sort_index())


def test_the_inverse_statistics_of_corporate_yields():
    found = [fc.inverse_variance_ratio_test(hqm(), n, trend="ct").statistic for n in range(4)]
    assert_allclose(found, [0.9355, 0.6042, 0.2136, 0.1182], atol=5e-5)


@pytest.mark.parametrize(
    ("orders", "projection", "printed"),
    [
        ((2, 1), "covariance", [151.61, 409.16, 1355.08]),
        ((2, 0), "long_run", [7007.65, 13261.5, 117281]),
        ((1, 0), "long_run", [24.25, 77.66, 259.58]),
    ],
)
def test_the_variance_ratios_of_corporate_yields(orders, projection, printed):
    options = {"trend": "ct", "orders": orders, "projection": projection}
    found = [fc.variance_ratio_test(hqm(), n, **options).statistic for n in (1, 2, 3)]
    assert_allclose(found, printed, rtol=1e-5, atol=0.005)


@pytest.mark.parametrize(
    ("trend", "inverse", "sums", "levels"),
    [
        ("c", [0.742, 0.379, 0.205, 0.134], [2178, 11880, 34513], [27.2, 54.6, 89.2]),
        ("ct", [0.245, 0.182, 0.126, 0.096], [10537, 33063, 75229], [42.3, 80.6, 123.9]),
    ],
)
def test_the_authors_critical_values(trend, inverse, sums, levels):
    found = [fc.inverse_variance_ratio_test(walks(), n, trend=trend) for n in range(4)]
    # Theirs are good to about 2%. For their 0.126, simulating 60,000 paths gives our 0.129.
    assert_allclose([each.critical_value() for each in found], inverse, rtol=0.03)
    for orders, points in (((2, 0), sums), ((1, 0), levels)):
        found = [fc.variance_ratio_test(walks(), n, trend=trend, orders=orders) for n in (1, 2, 3)]
        assert_allclose([each.critical_value() for each in found], points, rtol=0.025)


@pytest.mark.parametrize("statistic", ["trace", "max"])
def test_each_statistic_has_its_own_null(statistic):
    values = np.random.default_rng(0).standard_normal(
        (500, 2500, 4)
    )  # orders (1, 0) converge slowly
    values[..., :2] = 3 * values[..., :2].cumsum(axis=1)
    batch = fc.CurvesBatch(values)
    results = [fc.inverse_variance_ratio_test(batch, 2, statistic=statistic)]
    for orders in ((2, 1), (2, 0), (1, 0)):
        results.append(
            fc.variance_ratio_test(
                batch, 2, orders=orders, statistic=statistic, slack=0, projection="long_run"
            )
        )
    for result in results:
        assert 0.02 < result.reject().mean() < 0.08, result.title
        assert 0.43 < result.reject(0.5).mean() < 0.57, result.title


def test_a_season_that_the_kernel_cannot_bear_still_gives_an_answer():
    season = np.cos(0.8 * np.pi * np.arange(200))[:, None] * np.sin(np.arange(12))
    values = walks(n_trends=1) + 10 * season
    assert fc.inverse_variance_ratio_test(values, projection="covariance").reject()
    assert fc.count_trends(values).n_trends == 1


def test_up_down_starts_a_margin_above_the_inverse_search():
    values = walks(1500, seed=2)
    upward = fc.select_trends(values, method="inverse_variance_ratio").n_trends
    selection = fc.select_trends(values, method="up_down", margin=4)
    assert list(selection.tests) == list(range(1, upward + 5))
    same = fc.select_trends(values, projection="long_run", max_trends=upward + 4)
    assert selection.table.equals(same.table)


@pytest.mark.parametrize("seed", range(4))
def test_twice_integrated_curves_get_a_bandwidth_within_the_sample(seed):
    rng = np.random.default_rng(seed)
    trends = rng.standard_normal((61, 6)).cumsum(axis=0).cumsum(axis=0)
    values = trends @ rng.standard_normal((6, 8)) + 0.01 * rng.standard_normal((61, 8))
    for orders in ((1, 0), (2, 0)):
        assert fc.variance_ratio_test(values, 4, orders=orders).bandwidth == 60 / 4
    assert fc.count_trends(values).n_trends >= 1
