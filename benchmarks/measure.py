"""Timing and memory helpers."""

import time
import tracemalloc
from collections.abc import Callable
from typing import Any, NamedTuple

Work = Callable[[], Any]


class Row(NamedTuple):
    """A measured ratio and its target; the ratio is None if the comparison was skipped."""

    work: str
    against: str
    ratio: float | None
    target: float
    detail: str
    at_least: bool = False


def best_times(*works: Work, seconds: float = 2.0) -> list[float]:
    """The best time of each, taken in turns so that all meet the same machine load."""
    times: list[list[float]] = [[] for _ in works]
    end = time.perf_counter() + seconds
    while len(times[0]) < 4 or time.perf_counter() < end:
        for work, record in zip(works, times, strict=True):
            start = time.perf_counter()
            work()
            record.append(time.perf_counter() - start)
    return [min(record) for record in times]


def compare(work: str, ours: Work, against: str, reference: Work, target: float) -> Row:
    mine, theirs = best_times(ours, reference)
    return Row(work, against, mine / theirs, target, f"{mine * 1e3:,.1f} ms")


def peak_bytes(work: Work) -> int:
    """The most that NumPy and Python hold at once, beyond what existed before."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak
