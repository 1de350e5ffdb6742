"""How often the 95% band of a trend curve holds the nearest curve of the true trend space."""

from collections.abc import Iterator
from typing import Any

import designs
import numpy as np

import pyfcoint as fc
from pyfcoint import simulation

NOBS, PER_CELL, RESAMPLES = 250, 12, 99


def covered(draw: simulation.Simulated, trend: Any) -> list[bool]:
    """One outcome for each trend curve; none if the count is wrong."""
    count, truth = fc.count_trends(draw.curves, trend=trend), draw.trend_directions
    if count.n_trends != len(truth):
        return []
    weights = np.linalg.lstsq(truth.coordinates().T, count.directions.coordinates().T)[0]
    nearest, (lower, upper) = weights.T @ truth.values, count.conf_int(n_resamples=RESAMPLES)
    return ((lower.values <= nearest) & (nearest <= upper.values)).all(axis=1).tolist()


def league(n_trends: int, rng: np.random.Generator) -> Iterator[bool]:
    for cell in PER_CELL * list(designs.league_cells((n_trends,))):
        yield from covered(simulation.league(NOBS, rng=rng, **cell), "ct")


def correlated(n_trends: int, rng: np.random.Generator) -> Iterator[bool]:
    for _ in range(12 * PER_CELL):
        yield from covered(
            simulation.cointegrated_ar(NOBS, n_trends, correlation=0.5, rng=rng), "c"
        )


if __name__ == "__main__":
    print("| Design | 1 trend | 2 | 3 |\n" + "|---" * 4 + "|")
    for name, design in (("league", league), ("Seo (4.12), correlation 0.5", correlated)):
        rates = (np.mean(list(design(n, np.random.default_rng(n)))) for n in (1, 2, 3))
        print(f"| {name} |", " | ".join(f"{100 * rate:.1f}" for rate in rates), "|", flush=True)
