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
    with warnings.catch_warnings(action="ignore", category=fc.DriftWarning):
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


def white_noise(size: int, n_samples: int, rng: np.random.Generator) -> fc.CurvesBatch:
    samples = rng.standard_normal((n_samples, 250, size))
    return fc.CurvesBatch([fc.Curves.from_vectors(each) for each in samples])


def noise_rejections(batch: fc.CurvesBatch) -> dict[str, Any]:
    with warnings.catch_warnings(action="ignore", category=fc.DriftWarning):
        order = fc.integration_test(batch, 0)
    return {"order": order.reject(), "stationarity": fc.stationarity_test(batch).reject()}


def noise_table() -> None:
    print("\n| Directions | `integration_test` | `stationarity_test` |\n" + "|---" * 3 + "|")
    for size in (1, 3, 12):
        study = simulation.run_study(partial(white_noise, size), noise_rejections, REPLICATIONS)
        print(f"| {size} | {' | '.join(f'{100 * rate:.1f}' for rate in study.mean())} |")


if __name__ == "__main__":
    drift_table()
    noise_table()
