"""The error of each estimate of the trend space, on the design of FC section 5.1.1."""

from functools import partial
from typing import Any

import pyfcoint as fc
from pyfcoint import simulation

REPLICATIONS = 200
SIZES = 200, 1000, 5000


def errors(draw: Any) -> dict[str, list[float]]:
    """Squared distances between projections. A low level and d keep the count at the true 3."""
    search: dict[str, Any] = {"method": "fractional", "max_trends": 3, "level": 1e-4, "d": 0.55}
    columns: dict[str, list[float]] = {"covariance": [], "eigenvectors": [], "loadings": []}
    for curves, truth in zip(draw.curves, draw.trend_directions.coordinates(), strict=True):
        for space, column in columns.items():
            found = fc.select_trends(curves, trend_space=space, **search).directions.coordinates()
            column.append(((found.T @ found - truth.T @ truth) ** 2).sum())
    return columns


if __name__ == "__main__":
    designs = (partial(simulation.fractionally_cointegrated, nobs) for nobs in SIZES)
    means = [simulation.run_study(design, errors, REPLICATIONS).mean() for design in designs]
    print(f"| `trend_space` | T = {' | '.join(map(str, SIZES))} |\n" + "|---" * 4 + "|")
    for space in means[0].index:
        print(f'| `"{space}"` | ' + " | ".join(f"{each[space]:.3f}" for each in means) + " |")
