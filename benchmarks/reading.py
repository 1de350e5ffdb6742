"""The reader against pandas, in time and in peak memory: ``python benchmarks/reading.py``."""

import subprocess
import sys
import tempfile
import time
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from measure import Row, show

import pyfcoint as fc

TIME_TARGET, MEMORY_TARGET = 4, 3
REPEATS = 3


def _walks(shape: tuple[int, int]) -> Any:
    return 5 + np.random.default_rng(0).standard_normal(shape).cumsum(axis=0) / 50


def _wide_table() -> pd.DataFrame:
    days = pd.date_range("1850-01-01", periods=60_000, name="Date")
    return pd.DataFrame(_walks((60_000, 120)), days, [f"{n / 4:g}Y" for n in range(1, 121)])


def _very_wide_table() -> pd.DataFrame:
    days = pd.date_range("2000-01-01", periods=300, name="Date")
    return pd.DataFrame(_walks((300, 10_000)), days, np.arange(10_000) / 4)


def _long_table() -> pd.DataFrame:
    days = pd.date_range("1950-01-01", periods=25_000, name="Date")
    wide = pd.DataFrame(
        _walks((25_000, 120)), days, pd.Index(np.arange(1, 121) / 4, name="Maturity")
    )
    return wide.stack().to_frame("Yield")


def _hourly_table() -> pd.DataFrame:
    hours = pd.date_range("2000-01-01", periods=175_200, freq="h", name="Time")
    return pd.DataFrame(_walks((len(hours), 1)), hours, ["Load"])


def _pandas_long(path: Path) -> pd.DataFrame:
    table = pd.read_csv(path)
    table["Date"] = pd.to_datetime(table["Date"])
    return table.pivot(index="Date", columns="Maturity", values="Yield")


def _pandas_hourly(path: Path) -> pd.DataFrame:
    table = pd.read_csv(path)
    moments = pd.to_datetime(table["Time"]).dt
    table = table.assign(day=moments.normalize(), hour=moments.hour)
    return table.pivot(index="day", columns="hour", values="Load")


CASES: dict[str, tuple[Callable[[], pd.DataFrame], Callable[[Path], Any], str]] = {
    "60,000 by 120": (_wide_table, pd.read_csv, "`read_csv`"),
    "300 by 10,000": (_very_wide_table, pd.read_csv, "`read_csv`"),
    "3 million long rows": (_long_table, _pandas_long, "`read_csv` and `pivot`"),
    "175,200 hourly rows": (_hourly_table, _pandas_hourly, "`read_csv` and `pivot`"),
}


def _resident_bytes(field: str) -> int:
    lines = Path("/proc/self/status").read_text().splitlines()
    return 1024 * next(int(line.split()[1]) for line in lines if line.startswith(field))


def _measure_here(case: str, reader: str, path: str) -> None:
    """Print the best CPU time, and how far the first reading raised the resident memory."""
    read = fc.read_curves if reader == "ours" else CASES[case][1]
    warnings.simplefilter("error")
    on_linux = sys.platform == "linux"
    before, grown, times = _resident_bytes("VmRSS") if on_linux else 0, 0, []
    for _ in range(REPEATS):
        start = time.process_time()
        read(Path(path))
        times.append(time.process_time() - start)
        if on_linux and not grown:
            grown = _resident_bytes("VmHWM") - before
    print(min(times), grown)


def _measure(case: str, reader: str, path: Path) -> list[float]:
    """In a new process, because tracemalloc does not see what a compiled parser holds."""
    printed = subprocess.check_output([sys.executable, __file__, case, reader, str(path)])
    return [float(each) for each in printed.split()]


def rows() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        for case, (table, _, against) in CASES.items():
            path = Path(folder, "table.csv")
            table().round(4).to_csv(path)
            (seconds, peak), theirs = (_measure(case, each, path) for each in ("ours", "pandas"))
            yield Row(
                f"{case}, time", against, seconds / theirs[0], TIME_TARGET, f"{seconds:.2f} s"
            )
            ratio = peak / theirs[1] if theirs[1] else None
            yield Row(f"{case}, memory", against, ratio, MEMORY_TARGET, f"{peak / 2**20:.0f} MB")


if __name__ == "__main__":
    if len(sys.argv) > 1:
        _measure_here(*sys.argv[1:])
    else:
        show(rows())
