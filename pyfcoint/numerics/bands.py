"""Bands from draws of shape (draws, dates, points)."""

from collections.abc import Iterable
from typing import Literal, TypeAlias

import numpy as np

from pyfcoint.numerics import Array

Simultaneous: TypeAlias = bool | Literal["all"]


def widest(ratios: Array, simultaneous: Simultaneous) -> Array:
    """The largest ratio of each path, at each date or over all of them."""
    return ratios.max(axis=(1, 2) if simultaneous == "all" else 2, keepdims=True)


def ratio(distance: Array, unit: Array) -> Array:
    """A point that never moves is always within its band."""
    return np.divide(distance, unit, out=np.zeros_like(distance), where=unit > 0)


def stretches(paths: Array, quantiles: Array) -> Array:
    """How far a band must stretch to hold each curve. `quantiles` are its ends about the median."""
    lower, middle, upper = quantiles
    unit = np.where(paths > middle, upper - middle, middle - lower)
    return widest(ratio(np.abs(paths - middle), unit), True)


def stretched(quantiles: Array, needed: Array, level: float, simultaneous: Simultaneous) -> Array:
    """The two ends, stretched until they hold whole curves or whole paths."""
    stretch = np.maximum(np.quantile(widest(needed, simultaneous), 1 - level, axis=0), 1)
    return quantiles[1] + stretch * (quantiles[::2] - quantiles[1])


def band_of_draws(
    draws: Array, level: float, simultaneous: Simultaneous, pieces: Iterable[slice]
) -> Array:
    """Quantiles at each point, stretched if need be to hold whole draws, which it overwrites."""
    # In logs, the band of a density stays above zero.
    positive = [points for points in pieces if (draws[..., points] > 0).all()]
    for points in positive:
        draws[..., points] = np.log(draws[..., points])
    quantiles = np.quantile(draws, [level / 2, 0.5, 1 - level / 2], axis=0)
    ends = quantiles[::2]
    if simultaneous:
        ends = stretched(quantiles, stretches(draws, quantiles), level, simultaneous)
    for points in positive:
        ends[..., points] = np.exp(ends[..., points])
    return ends
