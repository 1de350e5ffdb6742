"""How well ordinary and modified FPCA estimate the trend space when the shocks are correlated."""

from functools import partial
from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint import simulation

REPLICATIONS, N_TRENDS = 1000, 2


def distance(estimate: fc.Curves, truth: fc.Curves) -> float:
    """The squared Frobenius distance between the projections on two subspaces."""
    first, second = (np.linalg.qr(each.coordinates().T).Q for each in (estimate, truth))
    return float(((first @ first.T - second @ second.T) ** 2).sum())


def errors(draw: Any) -> dict[str, list[float]]:
    pairs = list(zip(draw.curves, draw.trend_directions, strict=True))
    return {
        fit.__name__: [distance(fit(curves, N_TRENDS).directions, truth) for curves, truth in pairs]
        for fit in (fc.fpca, fc.modified_fpca)
    }


def main() -> None:
    print("| T | correlation 0 | 0.5 | 0.9 |\n" + "|---" * 4 + "|")
    for nobs in (250, 1000):
        cells = []
        for correlation in (0.0, 0.5, 0.9):
            design = partial(simulation.cointegrated_ar, nobs, N_TRENDS, correlation=correlation)
            means = simulation.run_study(design, errors, REPLICATIONS).mean()
            cells.append(f"{means['modified_fpca'] / means['fpca']:.2f}")
        print(f"| {nobs} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
