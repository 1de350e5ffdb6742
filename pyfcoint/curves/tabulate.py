"""An array or a DataFrame, taken as it stands, as values, a space and dates."""

from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.grid import parse_grid
from pyfcoint.axes.time import time_index
from pyfcoint.axes.wording import guess, label, listing
from pyfcoint.curves import frames
from pyfcoint.curves.spaces import GridSpace, Space, VectorSpace
from pyfcoint.curves.validation import increasing_grid, real_array
from pyfcoint.errors import DataError
from pyfcoint.numerics import Array


def value_matrix(values: Any) -> Array:
    """A new array with a row for each date; gaps are NaN."""
    array = real_array(values, "the values")
    if array.ndim not in (1, 2) or array.size == 0:
        raise DataError(
            f"The values have shape {array.shape}, but need a row for each date and a column for "
            "each grid point. For many samples at once, use CurvesBatch."
        )
    return array.reshape(len(array), -1)


def year_column_notes(array: Array) -> list[str]:
    """A guess, if the first column of an array with no labels counts years."""
    if array.shape[1] < 2 or not frames.spells_time(array[:, 0]):
        return []
    done = (
        f"it runs from {label(array[0, 0])} to {label(array[-1, 0])} like a column of dates, but "
        "was taken as values. If it is the time, use Curves(x[:, 1:], time=x[:, 0])."
    )
    return [guess("the first column", done)]


def _require_one_timeline(index: pd.Index, n_columns: int) -> None:
    if not frames.is_one_timeline(index, n_columns):
        raise DataError(
            f"The index has several levels, as in {listing(index, 2)}, so the rows are not one "
            "series of dates. Use as_curves, which reads long tables, or unstack it."
        )


def tabulate(values: Any, grid: Any, time: Any) -> tuple[Array, Space, pd.Index, list[str]]:
    """Split an array or DataFrame into values (gaps are NaN), space, dates and notes."""
    if grid is None and time is None:
        values = frames.as_pandas(values)
    labelled = isinstance(values, pd.DataFrame | pd.Series)
    array = value_matrix(values)
    size = array.shape[1]
    if labelled and time is None:
        _require_one_timeline(values.index, size)
        time = values.index
    dates = time_index(time, len(array))
    if grid is not None:
        name = getattr(grid, "name", None)
        return array, GridSpace(increasing_grid(grid, size), name and str(name)), dates, []
    if size == 1:
        names = pd.DataFrame(values).columns if labelled else pd.RangeIndex(1)
        return array, VectorSpace(names), dates, []
    if not labelled:
        space = GridSpace(increasing_grid(np.linspace(0, 1, size)))
        return array, space, dates, year_column_notes(array)
    if (name := frames.time_column(values)) is not None:
        raise DataError(
            f'The column "{name}" looks like time, not data. Use as_curves, or make it the '
            "index with set_index. To keep it as a variable, use Curves.from_vectors."
        )
    notes, columns = frames.orientation_notes(values), values.columns
    parsed = parse_grid(columns)
    if parsed is None:
        return array, VectorSpace(columns), dates, [*notes, frames.vector_note(columns)]
    order = np.argsort(parsed.points, kind="stable")
    if (np.diff(order) < 0).any():
        array = np.ascontiguousarray(array[:, order])
    space = GridSpace(increasing_grid(parsed.points[order]), frames.grid_name(columns, parsed))
    return array, space, dates, [*notes, *frames.grid_notes(columns, parsed)]
