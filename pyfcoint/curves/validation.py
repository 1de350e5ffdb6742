"""Checks that refuse bad data by cause and place."""

from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import label, plural
from pyfcoint.dialect import counted, either
from pyfcoint.errors import DataError
from pyfcoint.numerics import Array

_NAMED_CELLS = 3


def describe_cells(mask: Array, time: Any = None, grid: Any = None) -> str:
    """Say how many cells are marked and name the first few."""
    places = []
    for index in np.argwhere(mask)[:_NAMED_CELLS]:
        if mask.ndim != 2:
            places.append(f"position {', '.join(map(str, counted(index)))}")
            continue
        row = f"row {counted(index[0])}" if time is None else f"time {label(time[index[0]])}"
        column = f"column {counted(index[1])}" if grid is None else f"grid {label(grid[index[1]])}"
        places.append(f"{row}, {column}")
    count = int(mask.sum())
    more = "; ..." if count > _NAMED_CELLS else ""
    return f"{plural(count, 'cell')} ({'; '.join(places)}{more})"


def real_array(values: Any, what: str) -> Array:
    """A new float array, in which masked and absent entries are NaN."""
    if np.ma.isMaskedArray(values):
        return np.where(np.ma.getmaskarray(values), np.nan, real_array(values.data, what))
    try:
        array = np.asarray(values)
    except ValueError:
        raise DataError(
            f"The rows of {what} differ in length. For curves that each have their own grid, "
            "use smooth_curves."
        ) from None
    if array.dtype.kind in "iufb":
        return np.array(array, dtype=float, order="C")
    if array.dtype.kind == "c":
        raise DataError(f"Found complex numbers in {what}. Pass the real and imaginary parts.")
    if array.ndim == 0:
        raise DataError(f"Expected an array of numbers for {what}, not {type(values).__name__}.")
    cells = np.asarray(values, dtype=object)
    absent = pd.isna(cells)
    numeric = np.frompyfunc(lambda cell: isinstance(cell, Real), 1, 1)(cells).astype(bool)
    foreign = ~(numeric | absent) | (array.dtype.kind in "mM")
    if foreign.any():
        raise DataError(
            f"Found text or other non-numbers in {what}, such as {cells[foreign][0]!r}: "
            f"{describe_cells(foreign)}. Convert them to numbers; dates belong in the index "
            "or in `time`."
        )
    return np.ascontiguousarray(np.where(absent, np.nan, cells), dtype=float)


def require_finite(values: Array, what: str, time: Any = None, grid: Any = None) -> None:
    """Refuse NaN and infinity. `time` is given for a series, which has remedies of its own."""
    if np.isfinite(values).all():
        return
    if np.isinf(values).any():
        cells = describe_cells(np.isinf(values), time, grid)
        raise DataError(
            f"Infinite values in {what}: {cells}. If they are logs of zero, pass the raw values "
            f'and use {either("transform(", "transform_curves(x, ")}"log", floor=1e-5).'
        )
    remedy = "Fill or remove them."
    if time is not None:
        remedy = (
            'Use as_curves with missing="drop" (those dates), missing="drop_grid" (those grid '
            'points) or missing="interpolate", or fit a basis to the rest with smooth_curves.'
        )
    cells = describe_cells(np.isnan(values), time, grid)
    raise DataError(
        f"Missing values ({either('NaN or masked', 'NA')}) in {what}: {cells}. {remedy}"
    )


def finite_array(values: Any, what: str) -> Array:
    """A new float array without NaN or infinity."""
    array = real_array(values, what)
    require_finite(array, what)
    return array


def increasing_grid(grid: Any, size: int | None = None) -> Array:
    """A read-only, strictly increasing grid."""
    points = np.atleast_1d(finite_array(grid, "the grid"))
    if points.ndim != 1 or not points.size or size not in (None, len(points)):
        raise DataError(
            f"The grid has shape {points.shape}, but each curve has {size or 'n'} values. Give one "
            "grid point for each column; a row is a date, so the values may need transposing."
        )
    for position in np.flatnonzero(np.diff(points) <= 0)[:1]:
        before, after = label(points[position]), label(points[position + 1])
        if points[position] == points[position + 1]:
            raise DataError(f"The grid repeats the point {after}. Drop or average the repeats.")
        raise DataError(f"The grid is not sorted: {after} follows {before}. Sort the columns.")
    points.flags.writeable = False
    return points
