"""The speed of one forecast with its intervals: ``python benchmarks/forecasting.py``."""

import subprocess
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from measure import Row, best_times, show

import pyfcoint as fc
from r_compat.locate import find_rscript


def r_seconds(curves: fc.Curves, horizon: int) -> float | None:
    if not (rscript := find_rscript()):
        return None
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "values.txt")
        np.savetxt(path, curves.values)
        command = [
            rscript,
            str(Path(__file__).with_suffix(".R")),
            str(path),
            str(horizon),
        ]
        printed = subprocess.check_output(command, text=True).split()[-1]
    return None if printed == "NA" else float(printed)


def wide_backtest() -> Row:
    """A backtest is a fit for each origin, so a far horizon should add little to a near one."""
    curves = fc.Curves(np.random.default_rng(0).standard_normal((900, 300)).cumsum(axis=0))
    far, near = best_times(
        *(partial(fc.backtest, curves, horizon, origins=[700]) for horizon in (120, 1)), rounds=2
    )
    work = "`backtest` at one origin, 900 x 300, horizon 120"
    return Row(work, "the same at horizon 1", far / near, 1.5, f"{far:.1f} s")


def rows() -> Iterator[Row]:
    rates = fc.load_dataset("us_mortality_male").to_frame().loc[:, :100]
    cases: dict[str, tuple[fc.Curves, int, Any]] = {
        "mortality": (fc.Curves(rates).transform("log"), 20, "ct"),
        "yields": (fc.load_dataset("us_yields"), 12, "c"),
    }
    for name, (curves, horizon, trend) in cases.items():

        def work(x: fc.Curves = curves, horizon: int = horizon, trend: Any = trend) -> None:
            fc.forecast(x, horizon, trend=trend).conf_int(0.2)

        (ours,) = best_times(work)
        theirs = r_seconds(curves, horizon)
        yield Row(
            f"`forecast` with intervals, {name}",
            "R's `auto.arima` on six scores",
            ours / theirs if theirs else None,
            0.2,
            f"{ours * 1e3:.0f} ms",
        )
    yield wide_backtest()


if __name__ == "__main__":
    show(rows())
