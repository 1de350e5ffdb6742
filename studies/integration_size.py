"""How often integration_test rejects a true null with a drift, and in many equal directions."""

import warnings
from functools import partial
from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint import simulation

REPLICATIONS, DRIFT = 4000, 0.3


def rejections(order: int, draw: Any) -> dict[str, Any]:
    values = draw.curves.values[..., ::4]
    drifting = fc.CurvesBatch(values + DRIFT * np.arange(values.shape[1])[:, None])
    return {t: fc.integration_test(drifting, order, trend=t).reject() for t in ("ct", "c")}


def drift_table() -> None:
    print("| Order | T = 100 | 250 | 1000 |\n" + "|---" * 4 + "|")
    for order in (0, 1):
        cells = []
        for nobs in (100, 250, 1000):
            design = partial(simulation.integrated, nobs, order)
            rates = simulation.run_study(design, partial(rejections, order), REPLICATIONS).mean()
            cells.append(f"{100 * rates['ct']:.1f} ({100 * rates['c']:.1f})")
        print(f"| {order} | {' | '.join(cells)} |")


def equal_directions(size: int, n_samples: int, rng: np.random.Generator) -> Any:
    return rng.standard_normal((n_samples, 250, size))


def equal_rejections(shocks: Any) -> dict[str, Any]:
    noise, walks = (
        fc.CurvesBatch([fc.Curves.from_vectors(each) for each in samples])
        for samples in (shocks, shocks.cumsum(axis=1))
    )
    return {
        "order 0": fc.integration_test(noise, 0).reject(),
        "order 1": fc.integration_test(walks, 1).reject(),
        "stationarity": fc.stationarity_test(noise).reject(),
        "drift warning": [warns_of_drift(each) for each in walks],
    }


def warns_of_drift(curves: fc.Curves) -> bool:
    with warnings.catch_warnings(record=True, action="always") as caught:
        fc.integration_test(curves, 1)
    return any(each.category is fc.DriftWarning for each in caught)


def equal_table() -> None:
    print("\n| Directions | order 0 | order 1 | `stationarity_test` | `DriftWarning` |")
    print("|---" * 5 + "|")
    for size in (1, 2, 3, 5, 12):
        design = partial(equal_directions, size)
        study = simulation.run_study(design, equal_rejections, REPLICATIONS)
        print(f"| {size} | {' | '.join(f'{100 * rate:.1f}' for rate in study.mean())} |")


if __name__ == "__main__":
    drift_table()
    equal_table()
