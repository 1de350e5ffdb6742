"""The dates of a series: their order, their spacing and their gaps."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pyfcoint.axes.dates import as_dates
from pyfcoint.axes.moments import period_starts
from pyfcoint.axes.wording import Note, label, plural
from pyfcoint.dialect import counted, either
from pyfcoint.errors import DataError

_LONGEST_HOLIDAY = 4  # working days; a market shut for a whole week leaves a gap


def _sortable(index: pd.Index) -> pd.Index | None:
    """The index as numbers or dates, or None if its labels carry no order."""
    if isinstance(index, pd.MultiIndex):
        return index if all(level.dtype.kind in "iuf" for level in index.levels) else None
    return index if index.dtype.kind in "iuf" else as_dates(index)


def time_index(time: Any, size: int) -> pd.Index:
    """An index of `size` dates that runs forwards."""
    if time is None:
        return pd.RangeIndex(counted(0), counted(size))
    if not pd.api.types.is_list_like(time) or len(time) != size:
        raise DataError(f"`time` must hold one entry for each of the {plural(size, 'curve')}.")
    index = time.copy() if isinstance(time, pd.Index) else pd.Index(time, copy=True)
    if not isinstance(index, pd.MultiIndex) and index.hasnans:
        row = counted(np.flatnonzero(index.isna())[0])
        raise DataError(f"The date of row {row} is missing. Fill it in or remove the row.")
    order = _sortable(index)
    if order is None or (order.is_monotonic_increasing and order.is_unique):
        return index
    if not order.is_unique:
        repeated = label(index[order.duplicated()][0])
        raise DataError(f"The date {repeated} is repeated. Keep one curve for each date.")
    row = next(row for row in range(1, size) if order[row] < order[row - 1])
    sort = either("DataFrame.sort_index()", "order()")
    raise DataError(
        f"Time does not run forwards: {label(index[row])} follows {label(index[row - 1])}. "
        f"Sort the rows from oldest to newest, for example with {sort}."
    )


def business_week(index: pd.Index) -> str | None:
    """NumPy's mask of the working days, if the series is daily but keeps a day of rest."""
    if not isinstance(index, pd.DatetimeIndex):
        return None
    moments = index.tz_localize(None).values
    if np.diff(moments).min() != np.timedelta64(1, "D"):
        return None
    days = moments.astype("datetime64[D]")
    weeks = ("1111100", "1111110", "1111001")  # some markets open on Saturday, or on Sunday
    return next((week for week in weeks if np.is_busday(days, week).all()), None)


def is_by_months(index: pd.DatetimeIndex) -> bool:
    """Whether the steps are whole months, and not a fixed number of days or weeks."""
    spacing = np.diff(index.tz_localize(None).values)
    if len(spacing) > 2:
        spacing = spacing[:-1]  # the last month may be unfinished
    # February, less a weekend and a holiday, is the shortest step of a month.
    return bool(spacing.min() >= np.timedelta64(25, "D") and (spacing % spacing.min()).any())


def _calendar(index: pd.Index) -> pd.Index:
    """The dates that the labels spell; labels that spell none are simply counted."""
    dates = as_dates(index) if len(index) > 2 else None
    if dates is None:
        return pd.RangeIndex(len(index))
    daily = isinstance(dates, pd.PeriodIndex) and dates.freqstr == "D"
    return period_starts(dates) if daily else dates


def step_numbers(index: pd.Index) -> NDArray[Any]:
    """The place of each date on the series' own calendar: 0, 1, 2, ... where none is missing."""
    index = _calendar(index)
    if isinstance(index, pd.RangeIndex):
        return np.arange(len(index))
    if isinstance(index, pd.PeriodIndex):
        ticks = index.asi8
    elif isinstance(index, pd.DatetimeIndex):
        if week := business_week(index):
            days = index.tz_localize(None).values.astype("datetime64[D]")
            ticks = np.busday_count(days[0], days, week)
        elif is_by_months(index):
            ticks = np.asarray(index.year * 12 + index.month)
        else:
            ticks = index.asi8
    else:
        ticks = index.asi8 if index.dtype.kind == "m" else index.to_numpy()
    spacing = np.diff(ticks)
    if spacing.min() == spacing.max():
        return np.arange(len(index))
    # The lower median is a step that occurs, and gaps do not move it.
    usual = np.quantile(spacing, 0.5, method="lower")
    steps = np.maximum(np.round(spacing / max(usual, np.finfo(float).tiny)), 1)
    return np.concatenate([[0], np.cumsum(steps)]).astype(int)


def describe_gaps(index: pd.Index) -> str | None:
    """A sentence on the gaps in time, if any. Weekends and public holidays are not gaps."""
    if isinstance(index, pd.RangeIndex):
        return None
    dates = _calendar(index)
    skipped = np.diff(step_numbers(dates)) - 1
    gaps = skipped > (_LONGEST_HOLIDAY if skipped.any() and business_week(dates) else 0)
    if not gaps.any():
        return None
    row = int(np.argmax(skipped))
    ends = f"{label(index[row])} and {label(index[row + 1])}"
    found = f"Time has {plural(int(gaps.sum()), 'gap')}; the longest is between {ends}."
    return Note(f"{found} The methods treat consecutive curves as equally spaced.", "gaps")
