"""How often integration_test rejects a true null when the series has a linear trend."""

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


def main() -> None:
    print("| Order | T = 100 | 250 | 1000 |\n" + "|---" * 4 + "|")
    for order in (0, 1):
        cells = []
        for nobs in (100, 250, 1000):
            design = partial(simulation.integrated, nobs, order)
            rates = simulation.run_study(design, partial(rejections, order), REPLICATIONS).mean()
            cells.append(f"{100 * rates['ct']:.1f} ({100 * rates['c']:.1f})")
        print(f"| {order} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
