"""The speed of whole analyses: ``python benchmarks/reports.py``."""

import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

from measure import Row, best_times, compare, compile_package, show

import pyfcoint as fc
from pyfcoint import simulation

# A module that another merely registers, or registers under an alias, cannot be imported by name.
_LIST_MODULES = """
import atexit, sys
from pyfcoint.cli import main

@atexit.register
def show():
    specs = {name: getattr(each, "__spec__", None) for name, each in list(sys.modules.items())}
    names = [name for name, spec in specs.items() if spec and spec.name == name and spec.origin]
    importable = [name for name in names if name.replace(".", "").isidentifier()]
    print(*(name for name in importable if not name.startswith("pyfcoint")))

main(sys.argv[1:])
"""


def process(*arguments: str) -> Callable[[], Any]:
    return partial(subprocess.run, [sys.executable, *arguments], check=True, capture_output=True)


def libraries_of(arguments: list[str]) -> list[str]:
    """The modules that a command loads, other than ours: its baseline imports just these."""
    return process("-c", _LIST_MODULES, *arguments)().stdout.decode().splitlines()[-1].split()


def rows() -> Iterator[Row]:
    compile_package()
    seeds = count()

    def new_series(trend: Any) -> None:
        # A new series has a new d, and so a new fractional null.
        fc.analyze(simulation.cointegrated_ar(200, 2, rng=next(seeds)).curves, trend=trend)

    work = '`analyze` of a new series, `"ct"`'
    yield compare(work, partial(new_series, "ct"), '`"c"`', partial(new_series, "c"), 1.3)
    with tempfile.TemporaryDirectory() as folder:
        command = "analyze --example us_mortality_male --transform log --trend ct --html"
        arguments = [*command.split(), str(Path(folder, "page.html"))]
        ours = process("-m", "pyfcoint", *arguments)
        theirs = process("-c", f"import {', '.join(libraries_of(arguments))}")
        yield compare(
            "`pyfcoint analyze --html`, mortality", ours, "importing its libraries", theirs, 1.7
        )
    series = list(simulation.cointegrated_ar(100, 2, n_samples=100).curves)
    works = (partial(fc.analyze_many, series, n_jobs=n_jobs) for n_jobs in (1, 2))
    one, two = best_times(*works, rounds=3)
    work = "`analyze_many`, 100 series on two workers"
    yield Row(work, "one worker", one / two, 1.7, f"{two:.1f} s", at_least=True)


if __name__ == "__main__":
    show(rows())
