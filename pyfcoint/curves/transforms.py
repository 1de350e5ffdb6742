"""Pointwise transforms, their inverses, and seasonal adjustment."""

from typing import Any

import numpy as np
from scipy import special

from pyfcoint import arguments
from pyfcoint.curves.validation import describe_cells
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.numerics import Array

TRANSFORMS = ("log", "logit", "clr")


def forward(
    kind: str, values: Array, weights: Array, floor: float | None, time: Any, grid: Any
) -> tuple[Array, str]:
    """The transformed values, and a note of what was done."""
    ceiling = 1.0 if kind == "logit" else np.inf
    allowed = "between 0 and 1" if kind == "logit" else "above 0"
    note = f"Applied the {kind} transform."
    impossible = (values < 0) | (values > ceiling)
    if impossible.any():
        raise DataError(
            f"The {kind} transform needs values {allowed}, but they are outside that range in "
            f"{describe_cells(impossible, time, grid)}. Check whether the data are already "
            "transformed or in other units."
        )
    if floor is not None:
        floor = arguments.number("floor", floor, above=0, below=ceiling / 2)
        clipped = np.clip(values, floor, ceiling - floor)
        if (moved := clipped != values).any():
            note += f" The floor {floor:g} changed {describe_cells(moved, time, grid)}."
        values = clipped
    edge = (values == 0) | (values == ceiling)
    if edge.any():
        found = "0 or 1" if kind == "logit" else "zero"
        raise DataError(
            f"The {kind} transform needs values {allowed}, but found {found} in "
            f"{describe_cells(edge, time, grid)}. Set a floor, such as floor=1e-5."
        )
    if kind == "logit":
        return special.logit(values), note
    logs = np.log(values)
    if kind == "clr":
        logs -= (logs @ weights / weights.sum())[:, None]
    return logs, note


def inverse(kind: str, values: Array, weights: Array) -> Array:
    """Undo a transform; the centred log-ratio returns densities that integrate to one."""
    if kind == "logit":
        return special.expit(values)
    if kind == "clr":
        return np.exp(values - special.logsumexp(values, axis=-1, b=weights, keepdims=True))
    if values.max() > np.log(np.finfo(float).max):
        raise DataError("The values are too large to be logs. Check that they were transformed.")
    return np.exp(values)


def seasonal_means(coefficients: Array, steps: Array, period: int, linear_trend: bool) -> Array:
    """A row for each season, NaN if it never occurs; with a trend, net of the common slope."""
    season = steps % period
    counts = np.bincount(season)
    if (counts == 1).any():
        raise ArgumentError(
            f"With period={period} some season has a single curve, which its dummy would erase. "
            "Use at least two full cycles, or a shorter period."
        )
    counts = np.pad(counts, (0, period - len(counts)))

    def by_season(x: Array) -> Array:
        sums = np.zeros((period, x.shape[1]))
        np.add.at(sums, season, x)
        return sums / np.where(counts, counts, np.nan)[:, None]

    means = by_season(coefficients)
    if not linear_trend:
        return means
    time = (steps - steps.mean())[:, None]
    offsets = by_season(time)
    within = time - offsets[season]
    return means - offsets * (within.T @ (coefficients - means[season]) / (within**2).sum())
