"""Bias and interval coverage of the memory estimators, on the design of FC section 5.1.1."""

from functools import partial
from itertools import product
from typing import Any

import pyfcoint as fc
from pyfcoint import simulation

REPLICATIONS = 1000


def nonstationary(draw: Any) -> dict[str, Any]:
    forms: Any = product(["differences", "levels"], ["leading", "random"])
    return {
        f"{source}, {projection}": fc.nonstationary_memory(
            draw.curves, source=source, projection=projection
        )
        for source, projection in forms
    }


def stationary(draw: Any) -> dict[str, Any]:
    forms: Any = ["leading", "random"]
    return {form: fc.stationary_memory(draw.curves, 3, projection=form) for form in forms}


def errors(estimators: Any, d: float, draw: Any) -> dict[str, Any]:
    columns: dict[str, Any] = {}
    for name, estimate in estimators(draw).items():
        lower, upper = estimate.conf_int()
        columns |= {name: estimate.d - d, f"{name} covers": (lower <= d) & (d <= upper)}
    return columns


def table(estimators: Any, parameter: str, values: list[float]) -> None:
    rows: dict[str, list[str]] = {}
    for nobs, d in product([200, 1000], values):
        memory: dict[str, Any] = {parameter: d}
        design = partial(simulation.fractionally_cointegrated, nobs, **memory)
        means = simulation.run_study(design, partial(errors, estimators, d), REPLICATIONS).mean()
        for name in means.index[::2]:
            cell = f"{means[name]:+.3f}, {means[f'{name} covers']:.0%}"
            rows.setdefault(f"{nobs} | {name}", []).append(cell)
    print(f"\n| T | Estimator | d = {' | '.join(map(str, values))} |")
    print("|---" * (len(values) + 2) + "|")
    for name, cells in rows.items():
        print(f"| {name} | {' | '.join(cells)} |")


if __name__ == "__main__":
    table(nonstationary, "nonstationary_memory", [0.6, 0.8, 1.0, 1.2, 1.4])
    table(stationary, "stationary_memory", [0.0, 0.1, 0.2, 0.3, 0.4])
