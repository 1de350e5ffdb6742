"""Seeded quantiles of the simulated limits, for the shipped tables and on demand."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from pyfcoint.null import brownian
from pyfcoint.null.fractional import fractional
from pyfcoint.null.shared_trends import shared_trends
from pyfcoint.numerics import Array

SAMPLERS: dict[str, Callable[..., Array]] = {
    "variance_ratio": brownian.variance_ratio,
    "general_ratio": brownian.general_ratio,
    "inverse_ratio": brownian.inverse_ratio,
    "ckp": brownian.ckp,
    "fpca": brownian.fpca,
    "johansen": brownian.johansen,
    "fractional": fractional,
    "shared_trends": shared_trends,
}

_SEED = 1420
_CHUNK_SERIES = 2500
_FAR_TAIL = [1e-4, 2e-4, 5e-4, 0.001, 0.002, 0.003, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.025]
_LOWER_HALF = [*_FAR_TAIL, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.125, *np.arange(3, 10) / 20]
PROBABILITIES = np.round([*_LOWER_HALF, 0.5, *(1 - p for p in reversed(_LOWER_HALF))], 6)


def draw(limit: str, settings: tuple[Any, ...], dimensions: Sequence[int], n_draws: int) -> Array:
    """Draws of shape (n_draws, len(dimensions), variants).

    The seed does not depend on the settings, so quantiles are smooth in a parameter such as d.
    """
    rng = np.random.default_rng([_SEED, max(dimensions)])
    chunk = max(1, _CHUNK_SERIES // max(dimensions))
    sizes = np.diff([*range(0, n_draws, chunk), n_draws])
    return np.concatenate([SAMPLERS[limit](rng, size, dimensions, *settings) for size in sizes])
