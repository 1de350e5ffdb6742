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
        work = f"{about}, two series of {nobs:,} x 40"
        yield compare(work, partial(everything, y, x), "`count_trends`, joined", count, 10)
    long, short = (partial(everything, *related(nobs)) for nobs in (20_000, 2000))
    yield compare(f"{about}, 20,000 curves", long, "2,000 curves", short, 13)


if __name__ == "__main__":
    with warnings.catch_warnings(action="ignore"):
        show(rows())
