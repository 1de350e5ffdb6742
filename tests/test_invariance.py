"""No analysis of a join depends on the order of its parts, on their common unit, or on rounding."""

from functools import partial

import numpy as np
import pandas as pd
import pytest

import pyfcoint as fc

NOBS, GRID = 90, np.linspace(0, 1, 8)


def drawn(seed):
    """Two curves on one grid, a vector and a scalar, which share a trend."""
    rng = np.random.default_rng(seed)
    walk = rng.normal(size=(NOBS, 1)).cumsum(axis=0)

    def part(columns):
        noise = rng.normal(size=(NOBS, len(columns))).cumsum(axis=1)
        return pd.DataFrame(walk * rng.uniform(1, 2) + 0.5 * noise, columns=columns)

    return {"a": part(GRID), "b": part(GRID), "c": part(["x", "y"]), "d": part(["z"])}


def of_a(*curves):
    return np.vstack([each.parts["a"].values for each in curves])


def forecast(made):
    return of_a(made.mean, *made.conf_int(0.2))


def statistic(test, *args, **options):
    return lambda x: test(x, *args, **options).statistic


def count(x):
    found = fc.count_trends(x)
    return [found.lower, found.n_trends, found.upper, *found.table["evidence"]]


def scenario(x):
    last = x.parts["d"].values[-1, 0]
    return forecast(fc.error_correction(x).forecast(4, given={"d": last}))


# These are in the units of the data.
OF_CURVES = {
    "forecast": lambda x: forecast(fc.forecast(x, 6)),
    "forecast, plain": lambda x: forecast(fc.forecast(x, 6, n_trends=1)),
    "backtest": lambda x: fc.backtest(x, 2, origins=80).table["rmse"],
    "scenario": scenario,
    "decompose": lambda x: of_a(fc.error_correction(x).decompose().permanent),
    "fpca": lambda x: np.abs(fc.fpca(x, 2).scores),
    "modified_fpca": lambda x: np.abs(fc.modified_fpca(x, 1).scores.iloc[:, 0]),
}
UNIT_FREE = {
    "count_trends": count,
    "find_breaks": lambda x: fc.find_breaks(x).table["statistic"],
    "stationarity_test": lambda x: fc.stationarity_test(x).pvalue,
    "integration_test": statistic(fc.integration_test, 1),
    "variance_ratio_test": statistic(fc.variance_ratio_test, 2),
    "inverse_variance_ratio_test": statistic(fc.inverse_variance_ratio_test, 1),
    "fractional_variance_ratio_test": statistic(fc.fractional_variance_ratio_test, 2),
    "fpca_test": statistic(fc.fpca_test, 1),
    "ckp_test": statistic(fc.ckp_test, 2),
    "johansen_test": statistic(fc.johansen_test, 1, n_components=2),
    "score_kpss": lambda x: fc.score_kpss(x).table["statistic"],
    "nonstationary_memory": lambda x: fc.nonstationary_memory(x).d,
    "cointegration_test": lambda x: fc.cointegration_test(x, x.parts["d"].values[::-1]).pvalue,
    "test_granger": lambda x: fc.error_correction(x).test_granger("d", "a", n_resamples=99).pvalue,
}
# Of these, our own methods also ignore the unit of each part. The papers' follow its weight.
ANY_UNITS = ("count_trends", "scenario", "decompose", "test_granger", "cointegration_test")


@pytest.mark.parametrize("name", OF_CURVES | UNIT_FREE)
@pytest.mark.filterwarnings("ignore::pyfcoint.PyfcointWarning")
def test_order_units_and_rounding(name):
    seed = list(OF_CURVES | UNIT_FREE).index(name)
    parts, rng = drawn(seed), np.random.default_rng(seed)
    analysis = (OF_CURVES | UNIT_FREE)[name]
    expected = np.asarray(analysis(fc.join(parts)), dtype=float)
    agrees = partial(np.testing.assert_allclose, desired=expected, rtol=1e-4, atol=1e-6)
    agrees(analysis(fc.join({key: parts[key] for key in ("d", "b", "c", "a")})))
    agrees(analysis(fc.join({key: part.round(9) for key, part in parts.items()})))
    unit = 10 ** rng.uniform(-4, 4)
    scaled = analysis(fc.join({key: unit * part for key, part in parts.items()}))
    agrees(np.asarray(scaled, dtype=float) / (unit if name in OF_CURVES else 1))
    if name in ANY_UNITS:
        agrees(analysis(fc.join(parts | {"b": unit * parts["b"], "c": parts["c"] / unit})))
