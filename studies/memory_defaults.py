"""Bias and interval coverage of the memory estimators, with and without the bootstrap."""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import product
from typing import Any

import pyfcoint as fc
from pyfcoint import simulation

REPLICATIONS = {100: 500, 200: 1000, 250: 500, 1000: 400}
RESAMPLES = 299
NONSTATIONARY = [0.6, 0.8, 1.0, 1.2, 1.4]
STATIONARY = [0.0, 0.1, 0.2, 0.3, 0.4]

Estimators = Mapping[str, Callable[..., fc.MemoryEstimate]]


def errors(estimators: Estimators, d: float, draw: Any) -> dict[str, Any]:
    columns: dict[str, Any] = {}
    for name, estimator in estimators.items():
        for calibration in ("bootstrap", "asymptotic"):
            estimate = estimator(draw.curves, calibration=calibration, n_resamples=RESAMPLES)
            lower, upper = estimate.conf_int()
            columns[f"{name} {calibration}"] = (lower <= d) & (d <= upper)
        columns[name] = estimate.d - d
    return columns


def rows(
    nobs: int, design: Callable[[int, float], Any], estimators: Estimators, values: list[float]
) -> None:
    total = REPLICATIONS[nobs]
    studies = [
        simulation.run_study(design(nobs, d), partial(errors, estimators, d), total).mean()
        for d in values
    ]
    for name in estimators:
        cells = [
            f"{100 * means[f'{name} bootstrap']:.0f} ({100 * means[f'{name} asymptotic']:.0f}), "
            f"{means[name]:+.2f}"
            for means in studies
        ]
        print(f"| {nobs} | {name} | {' | '.join(cells)} |", flush=True)


def heading(values: list[float]) -> None:
    print(f"\n| T | Estimator | d = {' | '.join(map(str, values))} |")
    print("|---" * (len(values) + 2) + "|")


def papers_design(parameter: str, nobs: int, d: float, n_trends: int = 3) -> Any:
    memory: dict[str, Any] = {parameter: d}
    return partial(simulation.fractionally_cointegrated, nobs, n_trends, **memory)


def held_out(arma_bound: float, nobs: int, d: float) -> Any:
    return partial(simulation.integrated, nobs, d, arma_bound=arma_bound, mean=True)


def table(
    parameter: str, forms: Estimators, default: Callable[..., Any], values: list[float]
) -> None:
    heading(values)
    for nobs in (200, 1000):
        rows(nobs, partial(papers_design, parameter), forms, values)
    for nobs, bound, trend in ((100, 0.15, "ct"), (250, 0.6, "c")):
        estimators = {f'held out, b = {bound}, `"{trend}"`': partial(default, trend=trend)}
        rows(nobs, partial(held_out, bound), estimators, values)


if __name__ == "__main__":
    choices: Any = ["leading", "random"]
    stationary = {
        projection: partial(fc.stationary_memory, n_trends=3, projection=projection)
        for projection in choices
    }
    table("stationary_memory", stationary, partial(fc.stationary_memory, n_trends=0), STATIONARY)
    crowded = {"6 trends": partial(fc.stationary_memory, n_trends=6)}
    rows(100, partial(papers_design, "stationary_memory", n_trends=6), crowded, STATIONARY)
    pairs: Any = product(["differences", "levels"], choices)
    nonstationary = {
        f"{source}, {projection}": partial(
            fc.nonstationary_memory, source=source, projection=projection
        )
        for source, projection in pairs
    }
    table("nonstationary_memory", nonstationary, fc.nonstationary_memory, NONSTATIONARY)
