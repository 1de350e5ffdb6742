"""A grid read as ages, and dates read as years, so that a cohort can be followed."""

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import as_dates
from pyfcoint.axes.wording import label
from pyfcoint.errors import DataError
from pyfcoint.numerics import Array

_OLDEST = 130


def ages_of(grid: Array) -> Array:
    """The first age of each group. The grid that an array gets by default means 0, 1, 2, ..."""
    if len(grid) > 2 and np.array_equal(grid, np.linspace(0, 1, len(grid))):
        grid = np.arange(len(grid))
    for odd in grid[(grid != np.round(grid)) | (grid < 0) | (grid > _OLDEST)][:1]:
        raise DataError(
            f"The grid must hold ages in whole years from 0 to {_OLDEST}, but has {label(odd)}. "
            "Give the first age of each group as the grid; a row is a year."
        )
    return grid.astype(int)


def group_widths(ages: Array) -> Array:
    """In years. The last group counts as wide as the one before it."""
    widths = np.diff(ages)
    return np.append(widths, widths[-1] if len(widths) else 1)


def group_shares(ages: Array) -> Array:
    """A row for each group, which averages the single ages from the first on."""
    widths = group_widths(ages)[:, None]
    since_first = np.arange(ages[0], ages[-1] + widths[-1, 0]) - ages[:, None]
    return ((since_first >= 0) & (since_first < widths)) / widths


def years_of(time: pd.Index) -> Array | None:
    """The year of each date; None if two share one. Labels that are no dates count as years."""
    dates = time if time.dtype.kind in "iuf" else as_dates(time)
    if dates is None:
        return np.arange(len(time))
    years = np.floor(np.asarray(getattr(dates, "year", dates), dtype=float)).astype(int)
    return years if (np.diff(years) > 0).all() else None
