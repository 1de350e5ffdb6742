import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.coint_tables import c_sja, c_sjt
from support import walks

import pyfcoint as fc
from pyfcoint.null import tables
from pyfcoint.null.simulate import draw


def upper_points(nulls):
    return [float(null.quantile(0.05, True)) for null in nulls]


# The reference points come from an independent simulation of paths, with the error given.
@pytest.mark.parametrize(
    ("limit", "trend", "points", "error"),
    [
        ("variance_ratio", "n", [49.9, 229.0, 569.0, 1117, 1918, 3008], 0.01),
        ("variance_ratio", "c", [99.1, 332.7, 737.9, 1364, 2261, 3470], 0.01),
        ("variance_ratio", "ct", [291.7, 700.7, 1317, 2203, 3408, 4974], 0.01),
        ("ckp", "c", [0.0368, 0.0219, 0.0156, 0.0123], 0.02),
        ("ckp", "ct", [0.0235, 0.0159, 0.0125, 0.0102], 0.02),
    ],
)
def test_five_percent_points(limit, trend, points, error):
    nulls = [tables.lookup(limit, (trend,), s + 1) for s in range(len(points))]
    assert_allclose([null.quantile(0.05, limit != "ckp") for null in nulls], points, rtol=error)


def test_fpca_and_fractional_points():
    for trend, points in {
        "c": [0.312, 0.216, 0.159, 0.121],
        "ct": [0.123, 0.102, 0.084, 0.072],
    }.items():
        nulls = (tables.lookup("fpca", (trend, 3), s) for s in range(1, 5))
        assert_allclose(upper_points(nulls), points, rtol=0.02)
    nulls = (tables.fractional_null(s, 0.962, 0.5, "max", "c") for s in range(1, 8))
    assert_allclose(upper_points(nulls), [15.4, 25.0, 34.6, 43.9, 52.8, 61.9, 70.8], rtol=0.02)


@pytest.mark.parametrize(("case", "order"), [("none", -1), ("constant", 0), ("trend", 1)])
def test_johansen_points_are_those_in_statsmodels(case, order):
    for variant, theirs in enumerate([c_sja, c_sjt]):
        nulls = (tables.lookup("johansen", (case,), s, variant) for s in range(1, 13))
        assert_allclose(upper_points(nulls), [theirs(s, order)[1] for s in range(1, 13)], rtol=0.01)


def test_the_fractional_limit_at_order_one_is_the_variance_ratio_limit():
    simulated = (tables.fractional_null(s, 1.0, 1.0, "trace", "ct") for s in (1, 4))
    shipped = (tables.lookup("variance_ratio", ("ct",), s) for s in (1, 4))
    assert_allclose(upper_points(simulated), upper_points(shipped), rtol=0.02)


@pytest.mark.parametrize("trend", ["c", "ct"])
def test_interpolation_in_d_agrees_with_a_simulation_for_that_d(trend):
    for d in (0.55, 1.37):
        simulated = np.quantile(draw("fractional", (trend, 0.5, d), [2], 40_000)[:, 0, 0], 0.95)
        ours = tables.fractional_null(2, d, 0.5, "max", trend).quantile(0.05, True)
        assert_allclose(ours, simulated, rtol=0.02)


def test_a_new_d_needs_no_simulation_under_a_linear_trend(monkeypatch):
    monkeypatch.setattr(tables, "_simulated", None)
    paths = fc.fractional_sum(np.random.default_rng(0).standard_normal((500, 4000)), 0.777)
    batch = fc.CurvesBatch([fc.Curves.from_vectors(each) for each in np.split(paths, 2000, axis=1)])
    rejected = fc.fractional_variance_ratio_test(batch, 2, d=0.777, trend="ct").reject()
    assert 0.035 < rejected.mean() < 0.065


@pytest.mark.parametrize("limit", tables.SETTINGS)
def test_every_table_is_complete_and_precise(limit):
    table = pd.read_csv(tables.DATA / f"{limit}.csv")
    assert table["error"][table["dimension"] <= 20].max() < 0.005
    assert table["error"].max() < 0.006
    assert table["settings"].nunique() == len(tables.SETTINGS[limit])
    assert set(table["dimension"]) == set(range(1, tables.MAX_DIMENSION[limit] + 1))
    assert (np.diff(table.iloc[:, 5:], axis=1) > 0).all()


def test_simulation_continues_the_table_smoothly():
    points = upper_points(tables.lookup("variance_ratio", ("c",), s) for s in (17, 19, 20, 21))
    trend = np.polyfit(np.log([17, 19, 20]), np.log(points[:3]), 1)
    assert_allclose(points[3], np.exp(np.polyval(trend, np.log(21))), rtol=0.01)


def test_a_pvalue_beyond_the_table_is_marked_as_a_bound():
    result = fc.variance_ratio_test(walks(n_trends=0), 3)
    assert (result.pvalue, result.pvalue_bound) == (1e-4, "<")
    assert "<0.0001" in result.summary()
    assert fc.variance_ratio_test(walks(), 2).pvalue_bound is None
    with pytest.raises(fc.ArgumentError, match="beyond the reach"):
        result.reject(1e-6)


def test_pvalues_and_critical_values_agree_at_any_level():
    for result in (
        fc.variance_ratio_test(walks(), 2),
        fc.ckp_test(walks(), 2),
        fc.stationarity_test(walks()),
    ):
        assert_allclose(result.critical_value(result.pvalue), result.statistic, rtol=1e-6)
