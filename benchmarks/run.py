"""Measure the speed targets: ``python benchmarks/run.py [GROUP ...]``.

It uses the machine's BLAS threads; set OPENBLAS_NUM_THREADS=1 for one.
"""

import shutil
import subprocess
import sys
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from measure import Row, best_times, compare, compile_package, peak_bytes, show

import pyfcoint as fc
from pyfcoint.null.simulate import draw

# Each is timed from the data to its p-value.
TESTS: dict[str, Callable[[Any], Any]] = {
    "variance_ratio_test": lambda x: fc.variance_ratio_test(x, 2).pvalue,
    "ckp_test": lambda x: fc.ckp_test(x, 2).pvalue,
    "fpca_test": lambda x: fc.fpca_test(x, 2).pvalue,
    "subspace_test": lambda x: fc.subspace_test(x, np.cos, hypothesis="spans_attractor").pvalue,
    "stationarity_test": lambda x: fc.stationarity_test(x).pvalue,
    "integration_test": lambda x: fc.integration_test(x, 1, trend="ct").pvalue,
    "fractional_variance_ratio_test": lambda x: fc.fractional_variance_ratio_test(x, 2).pvalue,
    "johansen_test": lambda x: fc.johansen_test(x, 2).pvalue,
}


def series(*shape: int) -> Any:
    """Three random walks along smooth curves, plus noise; shape (..., T, n)."""
    rng = np.random.default_rng(0)
    loadings = np.cos(np.pi * np.arange(3)[:, None] * np.linspace(0, 1, shape[-1]))
    walks = rng.standard_normal((*shape[:-1], 3)).cumsum(axis=-2)
    return walks @ loadings + rng.standard_normal(shape)


def gram_eigh(x: Any) -> Any:
    return np.linalg.eigh(x.mT @ x)


def selection() -> Iterator[Row]:
    cases: list[tuple[tuple[int, int], str, Callable[[Any], Any], float]] = [
        ((271, 111), "a thin SVD", partial(np.linalg.svd, full_matrices=False), 1.5),
        ((20_000, 500), "X'X with `eigh`", gram_eigh, 3),
        ((200, 50_000), "XX' with `eigh`", lambda x: gram_eigh(x.T), 5),
    ]
    for shape, against, reference, target in cases:
        x = series(*shape)
        ours = partial(fc.select_trends, x, max_trends=10)
        work = f"`select_trends`, {shape[0]:,} x {shape[1]:,}"
        yield compare(work, ours, against, partial(reference, x), target)
        if len(x) == 20_000:
            peak = peak_bytes(ours)
            yield Row(
                f"{work}, peak memory", "the input", peak / x.nbytes, 3, f"{peak / 1e6:.0f} MB"
            )


def counting() -> Iterator[Row]:
    x, long = series(271, 111), series(2710, 111)
    ours, svd = partial(fc.count_trends, x), partial(np.linalg.svd, x, full_matrices=False)
    yield compare("`count_trends`, 271 x 111", ours, "a thin SVD", svd, 10)
    yield compare("`count_trends`, T = 2,710", partial(fc.count_trends, long), "T = 271", ours, 15)


def with_breaks() -> Iterator[Row]:
    x = series(271, 111)
    tests: dict[str, Callable[..., Any]] = {
        "variance_ratio_test": partial(fc.variance_ratio_test, x, 2, trend="ct"),
        "fpca_test": partial(fc.fpca_test, x, 2, trend="ct"),
        "stationarity_test": partial(fc.stationarity_test, x, trend="ct"),
        "integration_test": partial(fc.integration_test, x, 1, trend="ct"),
    }
    for name, test in tests.items():
        works = (partial(lambda run, at: run(breaks=at).pvalue, test, at) for at in ([90], None))
        work = "each of four tests, a known break"
        yield compare(work, next(works), "no break", next(works), 2, name)


def seconds_in_r(task: str) -> float | None:
    if not shutil.which("Rscript"):
        return None
    script = Path(__file__).with_name("reference.R")
    printed = subprocess.check_output(["Rscript", script, task], text=True)
    return None if printed == "NA" else float(printed)


def against_r() -> Iterator[Row]:
    x, n_draws = series(271, 111), 20_000
    test, draws = best_times(
        lambda: fc.stationarity_test(x).pvalue,
        lambda: draw("fractional", ("c", 0.5, 0.9), range(1, 11), n_draws),
    )
    for work, against, ours, theirs, target in [
        ("`stationarity_test`, 271 x 111", "ftsa's `T_stationary`", test, "ftsa", 100),
        ("a fractional null draw, dimensions 1 to 10", "paths in R", draws / n_draws, "paths", 500),
    ]:
        seconds = seconds_in_r(theirs)
        ratio = seconds and seconds / ours
        yield Row(work, against, ratio, target, f"{ours * 1e3:.2g} ms", at_least=True)


def batches() -> Iterator[Row]:
    x = series(1000, 250, 30)
    batch = fc.CurvesBatch(x)
    for name, test in TESTS.items():
        work, against = (
            "each of eight tests, a batch of 1,000 x 250 x 30",
            "batched X'X with `eigh`",
        )
        yield compare(work, partial(test, batch), against, partial(gram_eigh, x), 4, name)


def lengths() -> Iterator[Row]:
    long = series(50_000, 30)
    for name, test in TESTS.items():
        works = partial(test, long), partial(test, long[:5000])
        work = "each of eight tests, T = 50,000"
        yield compare(work, works[0], "T = 5,000", works[1], 15, name)
        large, small = map(peak_bytes, works)
        held = f"{large / 1e6:.0f} MB"
        yield Row("the same, peak memory", "T = 5,000", large / small, 11, held, case=name)


def imports() -> Iterator[Row]:
    def importing(modules: str) -> Callable[[], Any]:
        return partial(subprocess.check_call, [sys.executable, "-c", f"import {modules}"])

    compile_package()
    base = "numpy, pandas, scipy.linalg"
    yield compare(
        "`import pyfcoint`", importing("pyfcoint"), f"`import {base}`", importing(base), 1.5
    )


def main(names: list[str]) -> None:
    every = selection, counting, with_breaks, against_r, batches, lengths, imports
    groups = {each.__name__: each for each in every}
    with warnings.catch_warnings(action="ignore"):
        show(row for name in names or groups for row in groups[name]())


if __name__ == "__main__":
    main(sys.argv[1:])
