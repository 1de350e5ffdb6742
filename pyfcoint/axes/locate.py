"""Finding a user's label, such as 1955 or "2008-09", among the dates of a series."""

import datetime
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes import wording
from pyfcoint.axes.dates import as_dates, could_be_years, holds_dates, parse_dates
from pyfcoint.axes.moments import period_starts
from pyfcoint.errors import ArgumentError, ReadError

# In months: decimal years are seldom written with more than three decimals.
_ROUNDING = 0.01
_INSTANT = 1e-9


def _months(moments: Any) -> Any:
    """Months since the year 0, with the share of the last: one scale for every kind of date."""
    days = moments.day - 1 + (moments - moments.normalize()) / np.timedelta64(1, "D")
    return np.asarray(12 * moments.year + moments.month - 1 + days / moments.days_in_month)


def _extents(dates: pd.Index) -> tuple[Any, Any]:
    """Where each date starts and ends. A moment has no length."""
    if isinstance(dates, pd.PeriodIndex):
        return _months(period_starts(dates)), _months(period_starts(dates + 1))
    if isinstance(dates, pd.DatetimeIndex):
        return (_months(dates.tz_localize(None)),) * 2
    months = 12.0 * dates.to_numpy()
    if not (months % 12).any():
        return months, months + 12
    rounded = np.where(np.abs(months - months.round()) < _ROUNDING, months.round(), months)
    return rounded, rounded


def _period_meant(label: Any, dates: pd.Index) -> tuple[float, float] | None:
    """The start and end of the year, quarter, month, day or moment that the label names."""
    if isinstance(label, pd.Period):
        meant: Any = pd.PeriodIndex([label])
    elif isinstance(label, datetime.date | np.datetime64):
        meant = pd.DatetimeIndex(pd.Timestamp(label).to_datetime64()[None])
        if (zone := getattr(label, "tzinfo", None)) is not None:
            meant = meant.tz_localize("UTC").tz_convert(zone)
        if meant.tz is not None and getattr(dates, "tz", None) is not None:
            meant = meant.tz_convert(dates.tz)
    else:
        try:
            meant = parse_dates([str(label).strip().removesuffix(".0")], None, [])
        except ReadError:
            return None
    if meant is None or meant.hasnans or not holds_dates(meant):
        return None
    if isinstance(meant, pd.DatetimeIndex) and meant[0] == meant[0].normalize():
        meant = meant.tz_localize(None).to_period("D")
    (start,), (end,) = _extents(meant)
    if meant.dtype.kind == "f" and start % 1:
        return None  # 2008.09 may be September or early February
    return start, max(end, start + 2 * _INSTANT)


def _as_written(time: pd.Index, label: Any) -> int | None:
    """The position of a label that is written as the index has it."""
    if time.dtype.kind in "iuf":
        number = pd.to_numeric(label, errors="coerce") if isinstance(label, str) else label
        is_number = isinstance(number, Real) and not isinstance(number, bool)
        same = np.isclose(time, number, rtol=1e-12, atol=0) if is_number else []
    elif isinstance(time, pd.MultiIndex):
        same = [isinstance(label, tuple) and each == label for each in time]
    else:
        written = wording.label(label)
        same = [wording.label(each) == written for each in time] if time.dtype.kind != "M" else []
    return int(np.argmax(same)) if np.any(same) else None


def locate(time: pd.Index, label: Any) -> int:
    """The position of a date, or of the first curve within a year, quarter, month or day.

    Where the curves are themselves years or periods, a day finds the one that holds it.

    Examples
    --------
    >>> months = pd.period_range("2007-11", periods=24, freq="M")
    >>> locate(months, "2008-09"), locate(months, 2008), locate(months, pd.Timestamp("2008-09-15"))
    (10, 2, 10)
    """
    if (position := _as_written(time, label)) is not None:
        return position
    dates = as_dates(time)
    time = dates if isinstance(time, pd.MultiIndex) and dates is not None else time
    shown, first, last = map(wording.label, (label, time[0], time[-1]))
    dated = dates is not None and holds_dates(dates)
    meant = _period_meant(label, dates) if dated else None
    if meant is None:
        outside = dated and isinstance(label, int) and not could_be_years(label)
        problem = "lies outside the sample" if outside else "is not among the dates"
        raise ArgumentError(
            f"{shown} {problem}. Give one of the series' own dates, from {first} to {last}."
        )
    starts, ends = _extents(dates)
    lower, upper = meant[0] - _INSTANT, meant[1] - _INSTANT
    within = (starts >= lower) & (starts < upper)
    around = (starts <= meant[0]) & (upper <= ends)
    for found in (within, around):
        if found.any():
            return int(found.argmax())
    after = int(np.searchsorted(starts, lower))
    if after in (0, len(time)):
        raise ArgumentError(f"{shown} lies outside the sample, which runs from {first} to {last}.")
    raise ArgumentError(
        f"{shown} is not among the dates. Give one that is: the nearest are "
        f"{wording.label(time[after - 1])} and {wording.label(time[after])}."
    )
