"""Tests and counts with a break, at a known or an estimated date, and how well breaks are found.

``python studies/breaks.py [known] [false] [several] [found]``. The breaks of `known` and `found`
are in the league at root 0.3.
"""

import sys
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

import designs
import numpy as np

import pyfcoint as fc
from pyfcoint import simulation
from pyfcoint.inference.breaks.estimate import sample_with

LENGTHS, PLACES = (100, 250), (0.3, 0.5)
BOOTSTRAP: dict[str, Any] = {"calibration": "bootstrap", "n_resamples": 119}
# The number of trends under each test's null, and the test.
TESTS: dict[str, tuple[int, Callable[..., fc.TestResult]]] = {
    "stationarity": (0, fc.stationarity_test),
    "stationarity, bootstrap": (0, partial(fc.stationarity_test, **BOOTSTRAP)),
    "order 0, bootstrap": (0, partial(fc.integration_test, order=0, **BOOTSTRAP)),
    "order 1, bootstrap": (1, partial(fc.integration_test, order=1, **BOOTSTRAP)),
    "FPCA, no trend": (0, fc.fpca_test),
    "FPCA, one trend": (1, partial(fc.fpca_test, n_trends=1)),
    "variance ratio, one trend": (1, partial(fc.variance_ratio_test, n_trends=1)),
}


def league(nobs: int, n_trends: int, per_flaw: int, place: float | None) -> Iterator[Any]:
    """A batch for each flaw. The slope rises by 8/T, times a curve that falls from 1 to 0.3."""
    rng = np.random.default_rng([14, nobs, n_trends])
    for cell in designs.league_cells((n_trends,), (0.3,)):
        values = simulation.league(nobs, n_samples=per_flaw, rng=rng, **cell).curves.values
        since = np.maximum(np.arange(nobs)[:, None] + 1 - nobs * (place or 2), 0)
        yield fc.CurvesBatch(values + since * 8 / nobs * np.linspace(1, 0.3, 100))


def header(*columns: str) -> None:
    print(f"\n| | {' | '.join(columns)} |\n" + "|---" * (len(columns) + 1) + "|")


def row(name: str, shares: Any) -> None:
    print(f"| {name} |", " | ".join(f"{100 * share:.1f}" for share in shares), "|", flush=True)


def known() -> None:
    cells = list(product(LENGTHS, (None, *PLACES)))
    header(*(f"T = {nobs}, no break" if not at else f"at {at:.0%}" for nobs, at in cells))

    def rate(measure: Any, n_trends: int, per_flaw: int, nobs: int, place: float | None) -> float:
        terms = {"trend": "ct", "breaks": [int(nobs * place)] if place else None}
        return float(
            np.mean([measure(x, **terms) for x in league(nobs, n_trends, per_flaw, place)])
        )

    for name, (n_trends, test) in TESTS.items():
        per_flaw = 100 if "bootstrap" in name else 250
        rejects = partial(lambda test, x, **terms: test(x, **terms).reject(), test)
        row(name, [rate(rejects, n_trends, per_flaw, *cell) for cell in cells])
    counts = [partial(lambda n, x, **t: fc.count_trends(x, **t).n_trends == n, n) for n in range(4)]
    right = [np.mean([rate(f, n, 50, *cell) for n, f in enumerate(counts)]) for cell in cells]
    row("`count_trends` is right", right)


def searches(nobs: int, n_trends: int, per_flaw: int, place: float | None) -> list[Any]:
    batches = league(nobs, n_trends, per_flaw, place)
    return [fc.find_breaks(x, trend="ct", n_resamples=99) for batch in batches for x in batch]


def dates_in(values: Any, trend: Any) -> list[Any]:
    return [fc.find_breaks(x, trend=trend, n_resamples=99).dates for x in values]


def false() -> None:
    """A break reported where there is none."""
    header(*(f"T = {nobs}" for nobs in LENGTHS))
    rng = np.random.default_rng(15)

    def whole_league(nobs: int) -> Any:
        cells = designs.league_cells()
        return [simulation.league(nobs, n_samples=8, rng=rng, **c).curves.values for c in cells]

    def weak(nobs: int) -> Any:
        return [designs.weak_trends(nobs, n_trends, 25, rng) for n_trends in range(4)]

    def noisy(nobs: int) -> Any:
        steps, noise = rng.standard_normal((2, 50, nobs, 1))
        return [steps.cumsum(axis=1) + size * noise for size in (1, 3)]

    cases = ("the league", whole_league, "ct"), ("weak trends", weak, "c"), ("noisy", noisy, "c")
    for name, draw, trend in cases:
        dates = [dates_in(np.concatenate(draw(nobs)), trend) for nobs in LENGTHS]
        row(name, [np.mean([bool(each) for each in cell]) for cell in dates])


def several() -> None:
    """Stationary ARMA scores with t(6) shocks."""
    header("any break", "the right number, each within 5% of T")
    nobs, rng = 150, np.random.default_rng(16)
    for name, trend, rows, size in (
        ("three equal steps", "c", [37, 75, 112], 4),
        ("five equal steps", "c", [25, 50, 75, 100, 125], 4),
        ("a step at 94% of the sample", "c", [141], 4),
        ("two changes of slope", "ct", [50, 100], 0.2),
    ):
        since = np.arange(nobs)[:, None] + 1 - rows
        path = (np.maximum(since, 0) if trend == "ct" else since > 0).sum(axis=1, keepdims=True)
        shift = size * path * (np.arange(20) < 4) / 2
        found = dates_in(designs.weak_trends(nobs, 0, 30, rng) + shift, trend)
        right = [len(d) == len(rows) and np.allclose(d, rows, atol=0.05 * nobs) for d in found]
        row(name, [np.mean([bool(each) for each in found]), np.mean(right)])


def found() -> None:
    header(*(f"T = {nobs}" for nobs in LENGTHS))
    broken = {
        (nobs, n): [(each, nobs * at) for at in PLACES for each in searches(nobs, n, 10, at)]
        for nobs, n in product(LENGTHS, (0, 1))
    }
    near = [
        [any(abs(d - b) <= 0.05 * T for d in e.dates) for e, b in broken[T, 0]] for T in LENGTHS
    ]
    row("the break found within 5% of T, no trends", map(np.mean, near))
    held = [
        [any(low <= b <= high for low, high in e.intervals) for e, b in broken[T, 0] if e.dates]
        for T in LENGTHS
    ]
    row("its interval holds it, where one is found", map(np.mean, held))
    for name, (n, test) in TESTS.items():
        sizes = [
            [test(sample_with(e), trend="ct").reject() for e, _ in broken[T, n]] for T in LENGTHS
        ]
        row(f"size: {name}", np.array(sizes).mean(axis=1))


if __name__ == "__main__":
    warnings.simplefilter("ignore", fc.PyfcointWarning)
    parts = {"known": known, "false": false, "several": several, "found": found}
    for part in sys.argv[1:] or parts:
        parts[part]()
