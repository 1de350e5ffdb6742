"""Size and power of the tests of order on the league, with our bootstrap and without."""

from collections.abc import Callable
from functools import partial
from typing import Any

import designs
import numpy as np

import pyfcoint as fc
from pyfcoint import simulation

PER_FLAW = 200
BOOTSTRAP = {"calibration": "bootstrap", "n_resamples": 119}
# What is measured, the test, and the numbers of trends in the data.
ROWS: list[tuple[str, Callable[..., fc.TestResult], tuple[int, ...]]] = [
    ("order 0: size", partial(fc.integration_test, order=0), (0,)),
    ("order 0: power, one trend", partial(fc.integration_test, order=0), (1,)),
    ("order 1: size, 1 to 3 trends", partial(fc.integration_test, order=1), (1, 2, 3)),
    ("order 1: power, no trend", partial(fc.integration_test, order=1), (0,)),
    ("stationarity: size", fc.stationarity_test, (0,)),
    ("stationarity: power, one trend", fc.stationarity_test, (1,)),
]


def rates(test: Callable[..., Any], nobs: int, trends: tuple[int, ...], root: float) -> str:
    rng, rejected = np.random.default_rng([nobs, *trends, int(10 * root)]), []
    for cell in designs.league_cells(trends, (root,)):
        batch = simulation.league(nobs, n_samples=PER_FLAW // len(trends), rng=rng, **cell).curves
        results = test(batch, trend="ct", rng=rng, **BOOTSTRAP), test(batch, trend="ct")
        rejected.append([each.reject().mean() for each in results])
    return "{:.1f} ({:.1f})".format(*100 * np.mean(rejected, axis=0))


if __name__ == "__main__":
    print("| | T | root 0.3 | 0.6 | 0.8 |\n" + "|---" * 5 + "|")
    for name, test, trends in ROWS:
        for nobs in (100, 250):
            cells = (rates(test, nobs, trends, root) for root in (0.3, 0.6, 0.8))
            print(f"| {name} | {nobs} |", " | ".join(cells), "|", flush=True)
