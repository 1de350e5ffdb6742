"""Timing and memory helpers."""

import compileall
import time
import tracemalloc
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, NamedTuple

import pyfcoint

Work = Callable[[], Any]


class Row(NamedTuple):
    """A measured ratio and its target; the ratio is None if the comparison was skipped."""

    work: str
    against: str
    ratio: float | None
    target: float
    detail: str
    at_least: bool = False


def compile_package() -> None:
    """As pip does, so that a timed process does not compile a checkout's source."""
    compileall.compile_dir(Path(pyfcoint.__file__).parent, quiet=1)


def best_times(*works: Work, seconds: float = 2.0, rounds: int = 4) -> list[float]:
    """The best time of each, taken in turns so that all meet the same machine load."""
    times: list[list[float]] = [[] for _ in works]
    end = time.perf_counter() + seconds
    while len(times[0]) < rounds or time.perf_counter() < end:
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


def show(rows: Iterable[Row]) -> None:
    print("| Work | Against | Ratio | Target | Met | Ours |\n" + "|---" * 6 + "|")
    for row in rows:
        target = f"{row.target:g} x faster" if row.at_least else f"at most {row.target:g}"
        ratio, met = "-", "skipped"
        if row.ratio is not None:
            ratio = f"{row.ratio:.3g} x faster" if row.at_least else f"{row.ratio:.2f}"
            met = "yes" if (row.ratio >= row.target) == row.at_least else "no"
        print(
            f"| {row.work} | {row.against} | {ratio} | {target} | {met} | {row.detail} |",
            flush=True,
        )
