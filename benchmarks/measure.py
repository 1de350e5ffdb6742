"""Timing and memory helpers."""

import compileall
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any, NamedTuple

import pyfcoint

Work = Callable[[], Any]


class Row(NamedTuple):
    """A measured ratio and its target; the ratio is None if the comparison was skipped.

    Rows that differ only in their `case` are shown as one, with a range.
    """

    work: str
    against: str
    ratio: float | None
    target: float
    detail: str
    at_least: bool = False
    case: str = ""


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


def compare(
    work: str, ours: Work, against: str, reference: Work, target: float, case: str = ""
) -> Row:
    mine, theirs = best_times(ours, reference)
    return Row(work, against, mine / theirs, target, f"{_rounded(mine * 1e3)} ms", case=case)


def peak_bytes(work: Work) -> int:
    """The most that NumPy and Python hold at once, beyond what existed before."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _rounded(value: float) -> str:
    """To two digits, since runs differ by more than the third."""
    return f"{float(f'{value:.2g}'):,g}"


def _span(values: list[float]) -> str:
    return " to ".join(dict.fromkeys(map(_rounded, (min(values), max(values)))))


def _line(cases: list[Row]) -> str:
    first, ratios = cases[0], [row.ratio for row in cases if row.ratio is not None]
    ratio = _span(ratios) + " x faster" * first.at_least if ratios else "skipped"
    ours = _span([float(row.detail.split()[0].replace(",", "")) for row in cases])
    return f"| {first.work} | {first.against} | {ratio} | {ours} {first.detail.split()[1]} |"


def show(rows: Iterable[Row]) -> None:
    """Print the table for docs/speed.md, and name the missed targets on standard error."""
    lines: dict[tuple[str, str], list[Row]] = {}
    for row in rows:
        lines.setdefault((row.work, row.against), []).append(row)
        if row.ratio is not None and (row.ratio >= row.target) != row.at_least:
            name = f"{row.work} ({row.case})" if row.case else row.work
            print(f"Missed: {name} has {row.ratio:.2f}, for {row.target:g}.", file=sys.stderr)
    print("| Work | Against | Ratio | Ours |\n|---|---|---|---|")
    print(*map(_line, lines.values()), sep="\n", end="\n\n")
