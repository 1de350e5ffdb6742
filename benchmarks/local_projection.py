"""Against the bare least squares: ``python benchmarks/local_projection.py``."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from measure import Row, compare, show
from run import series

import pyfcoint as fc


def least_squares(regressors: Any, values: Any, horizon: int) -> None:
    """With the regressors ready, and no standard errors."""
    later = values[-len(regressors) :]
    for step in range(horizon + 1):
        np.linalg.lstsq(regressors[: len(later) - step], later[step:])


def estimates(y: fc.Curves, shock: Any, horizon: int) -> Any:
    return fc.local_projection(y, shock, horizon).mean


def with_band(y: fc.Curves, shock: Any, horizon: int) -> Any:
    return fc.local_projection(y, shock, horizon).conf_int(0.1)


def rows() -> Iterator[Row]:
    rng = np.random.default_rng(1)
    for nobs, points, horizon in (300, 40, 12), (300, 40, 24), (600, 120, 48), (1000, 500, 60):
        y, shock = fc.Curves(series(nobs, points)), rng.standard_normal(nobs)
        settings = fc.local_projection(y, shock, horizon).settings
        lags, size = settings["lags"], settings["n_components"] + 1
        regressors = rng.standard_normal((nobs - lags, lags * size + 2))
        bare = partial(least_squares, regressors, y.values, horizon)
        for work, what in (estimates, ""), (with_band, " and its band"):
            about = f"`local_projection`{what}, 300 x 40 to 1,000 x 500, 12 to 60 steps"
            ours, case = partial(work, y, shock, horizon), f"{nobs} x {points}, {horizon} steps"
            yield compare(about, ours, "`lstsq` at each step", bare, 3, case)


if __name__ == "__main__":
    show(rows())
