"""The speed of one forecast with its intervals: ``python benchmarks/forecasting.py``."""

import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from measure import Row, best_times, show

import pyfcoint as fc


def r_seconds(curves: fc.Curves, horizon: int) -> float | None:
    if not shutil.which("Rscript"):
        return None
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "values.txt")
        np.savetxt(path, curves.values)
        command = [
            "Rscript",
            str(Path(__file__).with_suffix(".R")),
            str(path),
            str(horizon),
        ]
        printed = subprocess.check_output(command, text=True).split()[-1]
    return None if printed == "NA" else float(printed)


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


if __name__ == "__main__":
    show(rows())
