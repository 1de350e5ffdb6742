"""The null distribution of each test: from a shipped table where there is one, else simulated."""

import csv
from functools import cache, lru_cache
from itertools import product
from pathlib import Path
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.polynomial import chebyshev

from pyfcoint.null.brownian import JOHANSEN_CASES, Shares
from pyfcoint.null.distribution import Tabulated
from pyfcoint.null.shared_trends import WAVE_COUNTS
from pyfcoint.null.simulate import PROBABILITIES, SAMPLERS, draw
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import N_TERMS
from pyfcoint.numerics.threads import single_threaded

DATA = Path(__file__).parent / "data"
# A search from the bottom up can go far, and that limit is the dearest to simulate on demand.
MAX_DIMENSION = dict.fromkeys(SAMPLERS, 20) | {"fpca": 40, "shared_trends": 4}
Statistic: TypeAlias = Literal["max", "trace"]
EIGENVALUE_STATISTICS: tuple[Statistic, ...] = ("max", "trace")

FPCA_COMPONENTS = 3
# Chebyshev points, so that one polynomial through them is accurate for every d.
_D_NODES = [round(1 + float(x) / 2, 4) for x in chebyshev.chebpts2(9)]

SETTINGS: dict[str, list[tuple[Any, ...]]] = {
    "variance_ratio": [(trend,) for trend in N_TERMS],
    "general_ratio": [(trend,) for trend in N_TERMS],
    "inverse_ratio": [(trend, slack) for trend in N_TERMS for slack in (1, 2)],
    "ckp": [(trend,) for trend in N_TERMS],
    "fpca": [(trend, FPCA_COMPONENTS) for trend in N_TERMS],
    "johansen": [(case,) for case in JOHANSEN_CASES],
    "fractional": [(trend, 0.5, d) for trend in ("c", "ct") for d in _D_NODES],
    "shared_trends": list(product(("c", "ct"), WAVE_COUNTS, (1, 2, 3, 4))),
}

_ON_DEMAND_PROBABILITIES = PROBABILITIES[3:-3]
_SHARE_STEPS = 200  # regimes this much alike share a simulation


@cache
def _shipped(limit: str) -> dict[tuple[str, int, int], Array]:
    with (DATA / f"{limit}.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.reader(file))[1:]
    return {(row[0], int(row[1]), int(row[2])): np.log(np.array(row[5:], float)) for row in rows}


def _block(dimension: int) -> tuple[range, int]:
    """The dimensions simulated together, and their draws: higher ones are less dispersed."""
    if dimension <= 5:
        return (range(1, 3), 80_000) if dimension <= 2 else (range(3, 6), 20_000)
    last = -(-dimension // 5) * 5
    return range(last - 4, last + 1), 7500 if last == 10 else 4000


@lru_cache(maxsize=256)
@single_threaded()
def _simulated(limit: str, settings: tuple[Any, ...], dimensions: range, n_draws: int) -> Array:
    """Log quantiles for a fixed block of dimensions, so that no answer depends on call order."""
    draws = draw(limit, settings, dimensions, n_draws)
    return np.log(np.quantile(draws, _ON_DEMAND_PROBABILITIES, axis=0))


@lru_cache(maxsize=1024)
def lookup(limit: str, settings: tuple[Any, ...], dimension: int, variant: int = 0) -> Tabulated:
    """The distribution of one of the limits in `simulate.SAMPLERS`."""
    if dimension <= MAX_DIMENSION[limit] and settings in SETTINGS[limit]:
        key = " ".join(map(str, settings)), dimension, variant
        return Tabulated(PROBABILITIES, _shipped(limit)[key])
    dimensions, n_draws = _block(dimension)
    quantiles = _simulated(limit, settings, dimensions, n_draws)[:, dimensions.index(dimension)]
    return Tabulated(_ON_DEMAND_PROBABILITIES, quantiles[:, variant])


def _block_with_breaks(dimension: int) -> tuple[range, int]:
    """Fewer draws than in `_block`: the 95% points are good to about 1.5%."""
    if dimension <= 4:
        return (range(1, 3), 25_000) if dimension <= 2 else (range(3, 5), 8000)
    last = -(-dimension // 4) * 4
    return range(last - 3, last + 1), 2500 if last == 8 else 1200


@lru_cache(maxsize=1024)
def lookup_with_breaks(
    limit: str, settings: tuple[Any, ...], shares: Shares, dimension: int, variant: int
) -> Tabulated:
    """The same limit when the terms are fitted to each regime; the order of these is immaterial."""
    rounded = tuple(sorted(round(share * _SHARE_STEPS) / _SHARE_STEPS for share in shares))
    dimensions, n_draws = _block_with_breaks(dimension)
    quantiles = _simulated(limit, (*settings, rounded), dimensions, n_draws)
    return Tabulated(_ON_DEMAND_PROBABILITIES, quantiles[:, dimensions.index(dimension), variant])


@lru_cache(maxsize=256)
@single_threaded()
def shared_trends_null(
    counts: tuple[int, int], trend: str, n_waves: int, shares: Shares
) -> Tabulated:
    """The law of our statistic for two series with these numbers of unrelated trends."""
    settings, dimension = (trend, n_waves, min(counts)), max(counts) - min(counts) + 1
    shipped = settings in SETTINGS["shared_trends"] and dimension <= MAX_DIMENSION["shared_trends"]
    if shipped and len(shares) == 1:
        return lookup("shared_trends", settings, dimension)
    # Each pair of counts has its own draws. With 5,000 a 5% tail is good to 0.3 of a point, and
    # with 1,000 to 0.7. Their cost grows with the cube of the counts.
    n_draws = 5000 if sum(counts) <= 20 else 1000
    draws = draw("shared_trends", (*settings, shares), [dimension], n_draws)
    return Tabulated(_ON_DEMAND_PROBABILITIES, np.log(np.quantile(draws, _ON_DEMAND_PROBABILITIES)))


def fractional_null(
    n_trends: int, d: float | Array, order: float, statistic: str, trend: str
) -> Tabulated:
    """The limit of the fractional variance ratio, for one d or for one d in each sample."""
    variant = EIGENVALUE_STATISTICS.index(statistic)
    tabulated = (trend, order, 1.0) in SETTINGS["fractional"]
    shipped = tabulated and n_trends <= MAX_DIMENSION["fractional"]
    if np.ndim(d) == 0 and not shipped:
        return lookup("fractional", (trend, order, float(d)), n_trends, variant)
    nodes = [lookup("fractional", (trend, order, node), n_trends, variant) for node in _D_NODES]
    basis = chebyshev.chebvander(2 * (np.array(_D_NODES) - 1), len(nodes) - 1)
    coefficients = np.linalg.solve(basis, np.array([node.log_quantiles for node in nodes]))
    log_quantiles = chebyshev.chebval(2 * (np.asarray(d) - 1), coefficients)
    return Tabulated(nodes[0].probabilities, np.sort(np.moveaxis(log_quantiles, 0, -1)))
