"""The test and the regression against a count: ``python benchmarks/cointegration.py``."""

import warnings
from collections.abc import Iterator
from functools import partial

import numpy as np
from measure import Row, compare, show
from run import series

import pyfcoint as fc


def related(nobs: int) -> list[fc.Curves]:
    return [fc.Curves(half) for half in np.hsplit(series(nobs, 80), 2)]


def everything(y: fc.Curves, x: fc.Curves) -> None:
    fc.cointegration_test(y, x)
    fc.cointegrating_regression(y, x).summary()


def rows() -> Iterator[Row]:
    about = "`cointegration_test` and a printed `cointegrating_regression`"
    for nobs in (100, 500, 2000):
        y, x = related(nobs)
        count = partial(fc.count_trends, fc.join({"y": y, "x": x}))
        work, ours = f"{about}, two series of 100 to 2,000 x 40", partial(everything, y, x)
        yield compare(work, ours, "`count_trends`, joined", count, 10, f"T = {nobs}")
    long, short = (partial(everything, *related(nobs)) for nobs in (20_000, 2000))
    yield compare("the same, T = 20,000", long, "T = 2,000", short, 13)


if __name__ == "__main__":
    with warnings.catch_warnings(action="ignore"):
        show(rows())
