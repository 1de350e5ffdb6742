"""Labelled tables in memory: where they keep their time, and what their columns are."""

import re
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import are_dates, as_dates, holds_dates, is_calendar
from pyfcoint.axes.grid import Grid, odd_labels
from pyfcoint.axes.labels import month_number
from pyfcoint.axes.names import names_time, role
from pyfcoint.axes.wording import Note, guess, label, listing
from pyfcoint.errors import DataError
from pyfcoint.numerics import Array

_TIME_NAME = re.compile(r"year|date|time|quarter|period|t|index|unnamed: 0", re.IGNORECASE)
# From the year 1500 to days written as 29991231.
_DATE_NUMBERS = 1500, 3e7
_FINER_TIME = re.compile(r"week|minute|second|season|slot", re.IGNORECASE)
# Fewer numbers than this may rise in even steps by chance.
_FEWEST_TO_TELL = 5
# Narrower than for an index: column labels in the thousands are often wavelengths.
_LIKELY_YEARS = range(1700, 2101)


def comes_from(obj: Any, package: str) -> bool:
    """Recognise another package's objects without importing it."""
    return any(base.__module__.partition(".")[0] == package for base in type(obj).__mro__)


def _polars_column(column: Any) -> Any:
    """Through NumPy, because polars' own conversion needs pyarrow."""
    if zone := getattr(column.dtype, "time_zone", None):
        return pd.DatetimeIndex(column.to_numpy(), tz="UTC").tz_convert(zone)
    return column.to_numpy()


def _time_dimension(array: Any, time: Any) -> Any:
    """The one that the user names, that holds dates, or that is named as time; else the first."""
    if isinstance(time, str):
        if time not in array.dims:
            raise DataError(f'time="{time}" is none of the dimensions: {listing(array.dims)}.')
        return time

    def evidence(name: Any) -> tuple[bool, ...]:
        dates = as_dates(array.indexes[name]) if name in array.indexes else None
        kind = role(str(name))
        dated = dates is not None and holds_dates(dates)
        return kind != "grid", dated and is_calendar(dates), kind in ("year", "date"), dated

    return max(array.dims, key=evidence)


def as_pandas(obj: Any, time: Any = None) -> Any:
    """A polars or Arrow table, or an xarray matrix, with its labels. Anything else as it is."""
    if isinstance(obj, np.ndarray | pd.DataFrame | pd.Series):
        return obj
    if comes_from(obj, "polars") and hasattr(obj, "lazy"):
        table = obj.lazy().collect()
        return pd.DataFrame({column.name: _polars_column(column) for column in table})
    if comes_from(obj, "pyarrow") and hasattr(obj, "schema"):
        return obj.to_pandas(date_as_object=False)
    if comes_from(obj, "xarray") and getattr(obj, "ndim", 0) in (1, 2):
        array = obj.transpose(_time_dimension(obj, time), ...)
        if array.ndim == 2 and array.dims[1] not in array.indexes:
            return array.to_pandas().set_axis(np.linspace(0, 1, array.shape[1]), axis=1)
        return array.to_pandas()
    return obj


def spells_time(numbers: Array) -> bool:
    """Whether a column of numbers runs through years, or through dates such as 200001."""
    if len(numbers) < _FEWEST_TO_TELL or not _DATE_NUMBERS[0] <= numbers[0] < _DATE_NUMBERS[1]:
        return False
    steps = np.diff(numbers)
    if not ((steps > 0).all() or (steps < 0).all()):
        return False
    dates = as_dates(pd.Index(numbers))
    if dates is None or not holds_dates(dates):
        return False
    # Years may have a few gaps or be rounded decimals; censuses are at most ten years apart.
    usual = np.median(np.abs(steps))
    is_even = np.mean(np.abs(np.abs(steps) - usual) < 0.02 * usual) > 0.8
    return is_calendar(dates) or bool(is_even and usual <= 10)


def _runs_through_time(numbers: Array) -> bool:
    """In any order, and with each date as often as the others, as in a long table."""
    distinct, counts = np.unique(numbers, return_counts=True)
    return spells_time(numbers) or (np.ptp(counts) == 0 and spells_time(distinct))


def time_column(frame: pd.DataFrame) -> Any:
    """The name of a numeric column that holds the time and not data, or None."""
    if not len(frame):
        return None
    for position, name in enumerate(
        frame.columns.tolist() if frame.columns.dtype.kind == "O" else []
    ):
        if _TIME_NAME.fullmatch(str(name).strip()):
            column = frame.iloc[:, position]
            if column.is_monotonic_increasing or column.is_monotonic_decreasing:
                return name
    first_row = frame.iloc[0].to_numpy()
    if first_row.dtype.kind in "iuf" and frame.shape[1] > 1:
        like_dates = (first_row >= _DATE_NUMBERS[0]) & (first_row < _DATE_NUMBERS[1])
        for position in np.flatnonzero(like_dates).tolist():
            named = names_time(frame.columns[position])
            if named or (position in (0, frame.shape[1] - 1) and not is_calendar(frame.index)):
                numbers = frame.iloc[:, position].to_numpy(float, na_value=np.nan)
                if _runs_through_time(numbers) or (
                    named and are_dates(list(map(label, numbers))).all()
                ):
                    return frame.columns[position]
    return None


def _is_part_of_a_date(level: pd.Index) -> bool:
    numbers = as_dates(level)
    if numbers is None:
        return all(
            re.fullmatch(r"[Qq][1-4]", str(each)) or month_number(str(each)) for each in level
        )
    return not holds_dates(numbers)


def is_one_timeline(index: pd.Index, n_columns: int) -> bool:
    """Whether the levels of an index are parts of a date, and not a date and something else."""
    if not isinstance(index, pd.MultiIndex):
        return True
    named = [str(name) for name in index.names if name is not None]
    if not all(names_time(name) or _FINER_TIME.fullmatch(name) for name in named):
        return False
    if len(named) == index.nlevels:
        return True
    first, *later = index.levels
    return n_columns > 1 and as_dates(first) is not None and all(map(_is_part_of_a_date, later))


def dates_across(frame: pd.DataFrame) -> pd.Index | None:
    """The dates or years in the column labels, if the index has none."""
    columns = frame.columns
    if isinstance(columns, pd.MultiIndex) or len(columns) < 2:
        return None
    if columns.dtype.kind == "O" and not re.search(r"\d\d", str(columns[0])):
        return None
    across = as_dates(columns)
    if across is None or not holds_dates(across) or role(str(columns.name)) == "grid":
        return None
    if not is_calendar(across) and not across.isin(_LIKELY_YEARS).all():
        return None
    down = as_dates(frame.index)
    return None if down is not None and holds_dates(down) else across


def orientation_notes(frame: pd.DataFrame) -> list[str]:
    """Refuse dates across the columns. Years there may be a grid, so they are only doubted."""
    across = dates_across(frame)
    if across is None:
        return []
    ends = " to ".join(map(label, frame.columns[[0, -1]]))
    if is_calendar(across):
        raise DataError(f"The columns ({ends}) are dates, but a row must be a date. Transpose.")
    done = (
        f"the columns ({ends}) look like years, but were read as the grid. If they are the "
        'dates, transpose, or set layout="dates_in_columns" in as_curves.'
    )
    return [guess("the layout", done)]


def grid_name(labels: pd.Index, grid: Grid) -> str | None:
    name = labels.name or ("years" if grid.in_years else None)
    return None if name is None else str(name)


def grid_notes(labels: pd.Index, grid: Grid) -> list[str]:
    """How labels that are not plain numbers were read."""
    if labels.dtype.kind in "iuf" or not pd.to_numeric(labels, errors="coerce").hasnans:
        return []
    first, last = grid.points.argmin(), grid.points.argmax()
    unit = " years" if grid.in_years else ""
    return [
        f'Read the labels "{label(labels[first])}" to "{label(labels[last])}" as '
        f"{grid.points[first]:.4g} to {grid.points[last]:.4g}{unit}.",
        *grid.guesses,
    ]


def vector_note(labels: pd.Index) -> str:
    odd = odd_labels(labels) or labels
    text = f"Not every column is a grid point ({listing(odd, 4)}): read as a vector series."
    return Note(text, "hint")
