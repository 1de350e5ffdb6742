"""Pointwise transforms, their inverses, and seasonal adjustment."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import special

from pyfcoint import arguments
from pyfcoint.curves.spaces import PointSpace, Space
from pyfcoint.curves.validation import describe_cells
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.numerics import Array
from pyfcoint.numerics.seasonal import seasonal_means

TRANSFORMS = ("log", "logit", "clr")


def _densities(space: Space) -> Iterator[tuple[slice, Array]]:
    """Each piece is a density of its own: its points, and the weights of its integral."""
    for piece in space.pieces:
        assert isinstance(piece.space, PointSpace)
        yield piece.points, piece.space.quadrature


def forward(
    kind: str, values: Array, space: Space, floor: float | None, time: Any
) -> tuple[Array, str]:
    """The transformed values of a `Space.pointwise`, and a note of what was done."""
    grid = space.columns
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
        for points, weights in _densities(space):
            logs[:, points] -= (logs[:, points] @ weights / weights.sum())[:, None]
    return logs, note


def inverse(kind: str, values: Array, space: Space) -> Array:
    """Undo a transform; the centred log-ratio returns densities that integrate to one."""
    if kind == "logit":
        return special.expit(values)
    if kind == "clr":
        logs = values.copy()
        for points, weights in _densities(space):
            logs[..., points] -= special.logsumexp(values[..., points], -1, weights, keepdims=True)
        return np.exp(logs)
    if values.max() > np.log(np.finfo(float).max):
        raise DataError("The values are too large to be logs. Check that they were transformed.")
    return np.exp(values)


def season_in_levels(coefficients: Array, steps: Array, period: int, linear_trend: bool) -> Array:
    """A row for each season, NaN if it never occurs; with a trend, net of the common slope."""
    if (np.bincount(steps % period) == 1).any():
        raise ArgumentError(
            f"With period={period} some season has a single curve, which its dummy would erase. "
            "Use at least two full cycles, or a shorter period."
        )
    time = (steps - steps.mean())[:, None]
    return seasonal_means(coefficients, steps % period, period, time[:, : int(linear_trend)])
