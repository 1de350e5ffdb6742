"""The test and the regression between two series, against base R."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint.numerics import Array
from r_compat.verification.check import Check
from r_compat.verification.r_batch import RBatch
from r_compat.verification.sample_size import SampleSize

# The test then takes 12 slow waves whatever the volatility, so R need not choose their number.
_TEST_CURVES, _N_WAVES = 30, 12
# We interpolate the likelihood ratio that R maximises.
_INTERPOLATED = 1e-4
_REACH: dict[str, Any] = {"leads": 1, "lags": 2}
_BANDWIDTH = 5
_GAP = 0.1  # small enough to pass for no noise


def _arguments(y: Array, x: Array) -> dict[str, Any]:
    """Every column counts as a trend, so that nothing rests on the count."""
    series = {"y": fc.Curves.from_vectors(y), "x": fc.Curves.from_vectors(x)}
    return series | {"n_trends_y": y.shape[1], "n_trends_x": x.shape[1]}


def _statistic(y: Array, x: Array) -> Any:
    return fc.cointegration_test(**_arguments(y, x), trend="ct").statistic


def _response(y: Array, x: Array, trend: Any, what: str) -> Any:
    options = _arguments(y, x) | _REACH
    fit = fc.cointegrating_regression(**options, trend=trend, bandwidth=_BANDWIDTH)
    return fit.to_frame(np.eye(x.shape[1])[0])[what]


def _speeds(y: Array, x: Array) -> Any:
    return fc.cointegrating_regression(**_arguments(y, x) | _REACH).adjustment.table["speed"]


def between_series(curves: fc.Curves, r: RBatch) -> Iterator[Check]:
    """Two series are made of the leading scores, with the first of them in both."""
    available, base = SampleSize.of(curves), r.reference("R")
    coordinates = curves.coordinates()
    left = np.linalg.svd(coordinates - coordinates.mean(axis=0), full_matrices=False).U
    scores = left[:, np.arange(4) % left.shape[1]]
    for size, kind in ((1, "scalar"), (2, "vector")):
        y, x = (scores[:, [1, 2]] + scores[:, :1] * [1, 0])[:, :size], scores[:, [0, 3]][:, :size]
        check = partial(Check, reference=base, unsuited=available.lacks(2 * size, _TEST_CURVES))
        short = {"y": y[-_TEST_CURVES:], "x": x[-_TEST_CURVES:]}
        # Running sums have no noise, so the Durbin-Watson ratios count too.
        summed = (short["x"] - short["x"].mean(axis=0)).cumsum(axis=0)
        quiet = {"y": summed + _GAP * short["y"], "x": summed}
        for name, series in ((kind, short), (f"{kind}, without noise", quiet)):
            yield check(
                f"cointegration test, {name}",
                ours=partial(_statistic, **series),
                theirs=r.numbers("R", "shared_trends", **series, n_waves=_N_WAVES),
                tolerance=_INTERPOLATED,
            )
        for trend, what in (("n", "estimate"), ("c", "estimate"), ("ct", "estimate"), ("c", "se")):
            settings = {"trend": trend, "bandwidth": _BANDWIDTH, "what": what, **_REACH}
            yield check(
                f"cointegrating regression, {kind}, {trend}, {what}",
                ours=partial(_response, y, x, trend, what),
                theirs=r.numbers("R", "dynamic_ols", y=y, x=x, **settings),
            )
        if size == 1:
            theirs = r.numbers("R", "adjustment_speeds", y=y, x=x, **_REACH)
            yield check("adjustment speeds", ours=partial(_speeds, y, x), theirs=theirs)
