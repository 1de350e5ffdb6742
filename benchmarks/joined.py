"""A joined series against the same numbers as one: ``python benchmarks/joined.py``."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
from measure import Row, compare, peak_bytes, show
from run import TESTS, series

import pyfcoint as fc

WORK: dict[str, Callable[[Any], Any]] = {
    **{name: TESTS[name] for name in ("variance_ratio_test", "stationarity_test", "subspace_test")},
    "select_trends": fc.select_trends,
    "count_trends": fc.count_trends,
    "forecast": lambda x: fc.forecast(x, 20).conf_int(0.2),
}


def parts_of(values: Any, count: int) -> dict[str, fc.Curves]:
    return {str(k): fc.Curves(each) for k, each in enumerate(np.hsplit(values, count))}


def as_one(name: str, one: fc.Curves, joined: fc.Curves) -> None:
    """A joined series' count is kept within its parts', so it must count them too."""
    WORK[name](one)
    if name in ("count_trends", "forecast"):
        for part in joined.parts.values():
            fc.count_trends(part)


def rows() -> Iterator[Row]:
    for count in (2, 20):
        values = series(100, 100 * count)
        both, one = fc.join(parts_of(values, count)), fc.Curves(values)
        for name, work in WORK.items():
            about = f"each of six tests, counts and forecasts, {count} parts of 100 x 100"
            reference = partial(as_one, name, one, both)
            yield compare(about, partial(work, both), "one series", reference, 1.3, name)

    def everything(parts: dict[str, fc.Curves]) -> None:
        forecast = fc.forecast(fc.join(parts), 20)
        for part in forecast.parts.values():
            part.conf_int(0.2)

    many, few = (partial(everything, parts_of(series(70, 50 * n), n)) for n in (200, 20))
    about = "`join`, `forecast` and each part's band, 200 parts"
    yield compare(about, many, "20 parts", few, 13)
    large, small = peak_bytes(many), peak_bytes(few)
    yield Row("the same, peak memory", "20 parts", large / small, 11, f"{large / 1e6:.0f} MB")


if __name__ == "__main__":
    with warnings.catch_warnings(action="ignore"):
        show(rows())
