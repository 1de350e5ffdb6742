"""Finding a user's label, such as 1955, "2008-09" or "1918-1920", among a series' dates."""

import datetime
import re
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes import wording
from pyfcoint.axes.dates import as_dates, could_be_years, holds_dates, parse_dates
from pyfcoint.axes.moments import period_starts
from pyfcoint.errors import ArgumentError, ReadError
from pyfcoint.numerics import Array

# In months: decimal years are seldom written with more than three decimals.
_ROUNDING = 0.01
_INSTANT = 1e-9  # in months: a few milliseconds, well above the rounding error of the scale

_RANGE_MARK = re.compile(r"\s*(?:--?|[\u2013\u2014/:]|\.\.|\bto\b)\s*")
_FULL_YEAR = re.compile(r"\d{4}")
_CLOCK = re.compile(r"\d:\d\d")
_ZONE = re.compile(r"\d:\d\d(:[\d.]+)?\s*(z|utc|gmt|[-+]\d\d(:?\d\d)?)$", re.I)
# The reader of files keeps only the start of these, which is right for a row and not for a span.
_WEEK = re.compile(r"\d{4}[\s_-]*(w|wk|week)\s*\d\d?", re.I)
_HALF_YEAR = re.compile(r"\d{4}[\s-]*[sh]\d", re.I)
_UNFINISHED_RANGE = re.compile(r"\d{4}[-+]|.{6,}(\s[-\u2013]\s|\sto\s).*|.*\d-\d\d?/\d.*")
# 1918-20 or 1918/1919. Among years, 2008-09 may also be a month or a fiscal year.
_TWO_YEARS = re.compile(r"(\d{4})\s*(?:[-\u2013/]\s*(\d\d)|/\s*(\d{4}))")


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


def _moment(label: Any, dates: pd.Index) -> pd.Timestamp | None:
    """A label that has a clock or a zone, on the series' own clock."""
    if isinstance(label, str) and _ZONE.search(label):
        label = pd.to_datetime(label, errors="coerce")
    if not isinstance(label, datetime.datetime | np.datetime64) or pd.isna(label):
        return None
    moment, zone = pd.Timestamp(label), getattr(dates, "tz", None)
    return moment.tz_convert(zone) if moment.tz and zone else moment.tz_localize(None)


def _period_meant(label: Any, dates: pd.Index) -> tuple[float, float] | None:
    """The start and end of the year, quarter, month, week, day or moment that the label names."""
    text = str(label).strip().removesuffix(".0")
    if isinstance(label, pd.Period):
        meant: Any = pd.PeriodIndex([label])
    elif (moment := _moment(label, dates)) is not None:
        meant = pd.DatetimeIndex(moment.tz_localize(None).to_datetime64()[None])
    else:
        try:
            meant = None if _UNFINISHED_RANGE.fullmatch(text) else parse_dates([text], None, [])
        except ReadError:
            return None
    if meant is None or meant.hasnans or not holds_dates(meant):
        return None
    if isinstance(meant, pd.DatetimeIndex) and meant[0] == meant[0].normalize():
        # Midnight names its day, unless it has a clock and a curve was taken at that moment.
        is_a_curve = isinstance(dates, pd.DatetimeIndex) and meant[0] in dates.tz_localize(None)
        if not (is_a_curve and _CLOCK.search(text)):
            meant = meant.to_period("W" if _WEEK.fullmatch(text) else "D")
    (start,), (end,) = _extents(meant)
    if meant.dtype.kind == "f" and start % 1:
        return None  # 2008.09 may be September or early February
    return start, start + 6 if _HALF_YEAR.fullmatch(text) else max(end, start + 2 * _INSTANT)


def _as_written(time: pd.Index, label: Any) -> int | None:
    """The position of a label that is written as the index has it."""
    if time.dtype.kind in "iuf":
        number = pd.to_numeric(label, errors="coerce") if isinstance(label, str) else label
        is_number = isinstance(number, Real) and not isinstance(number, bool)
        same = np.isclose(time, number, rtol=1e-12, atol=0) if is_number else []
    elif isinstance(time, pd.MultiIndex):
        same = [isinstance(label, tuple) and each == label for each in time]
    elif getattr(time, "tz", None) and getattr(label, "tzinfo", None):
        same = time == label  # when the clocks go back, only the zone keeps two moments apart
    else:
        written = wording.label(label)
        same = [wording.label(each) == written for each in time] if time.dtype.kind != "M" else []
    return int(np.argmax(same)) if np.any(same) else None


def _calendar(time: pd.Index) -> pd.Index | None:
    """The dates that the labels spell; None for row numbers and names."""
    dates = as_dates(time)
    return dates if dates is not None and holds_dates(dates) else None


def _rows_during(dates: pd.Index, first: tuple[float, float], last: tuple[float, float]) -> Array:
    """The curves that start between two periods, or hold all of the first."""
    starts, ends = _extents(dates)
    started = (starts >= first[0] - _INSTANT) | (ends >= first[1] - _INSTANT)
    return np.flatnonzero(started & (starts < last[1] - _INSTANT))


def _not_found(time: pd.Index, label: Any, start: float | None) -> ArgumentError:
    """`start` is where the label begins, if it could be read as a date."""
    dates = _calendar(time)
    time = dates if isinstance(time, pd.MultiIndex) and dates is not None else time
    shown, first, last = map(wording.label, (label, time[0], time[-1]))
    if start is None:
        outside = dates is not None and isinstance(label, int) and not could_be_years(label)
        problem = "lies outside the sample" if outside else "is not among the dates"
        remedy = f"Give one of the series' own dates, from {first} to {last}"
        return ArgumentError(f"{shown} {problem}. {remedy}.")
    moment, remedy = _moment(label, dates), "Give one that is"
    if moment is not None and moment.tz and moment.utcoffset() != pd.Timestamp(label).utcoffset():
        shown = f"{label} is {moment.tz_localize(None)} in the series' zone, {moment.tz}, and that"
        remedy = "Leave out the zone, or give one that is"
    after = int(np.searchsorted(_extents(dates)[0], start - _INSTANT))
    if after in (0, len(time)):
        return ArgumentError(f"{shown} lies outside the sample, which runs from {first} to {last}.")
    nearest = " and ".join(map(wording.label, time[after - 1 : after + 1]))
    return ArgumentError(f"{shown} is not among the dates. {remedy}: the nearest are {nearest}.")


def _rows_of_date(time: pd.Index, label: Any) -> Array:
    dates, position = _calendar(time), _as_written(time, label)
    # Among decimal years, 1980 is the year and 1980.0 its first curve.
    is_year = dates is not None and dates.dtype.kind == "f" and str(label).strip().isdigit()
    if position is not None and not is_year:
        return np.array([position])
    meant = None if dates is None else _period_meant(label, dates)
    if meant is None or not len(rows := _rows_during(dates, meant, meant)):
        raise _not_found(time, label, meant[0] if meant else None)
    return rows


def _rows_of_range(time: pd.Index, label: Any) -> Array | None:
    """None unless the label is two dates with a mark between them. Both ends count."""
    if not isinstance(label, str) or _as_written(time, label) is not None:
        return None
    dates = _calendar(time)
    for mark in _RANGE_MARK.finditer(label):
        halves = label[: mark.start()].strip(), label[mark.end() :].strip()
        # In 1918-20 the 20 cannot be a month, so it ends a year.
        if (short := _TWO_YEARS.fullmatch(label.strip())) and int(short[2] or 0) > 12:
            halves = short[1], short[1][:2] + short[2]
        # Without this, 15-Mar-2020 would run from March 2015 to 2020.
        dated = mark[0].strip() in ("to", "..") or all(map(_FULL_YEAR.search, halves))
        dated &= dates is not None
        first, last = (_period_meant(x, dates) if dated else None for x in halves)
        start, stop = (_as_written(time, each) for each in halves)
        if first and last:
            backwards, rows = last[1] <= first[0], _rows_during(dates, first, last)
        elif start is not None and stop is not None:
            backwards, rows = stop < start, np.arange(start, stop + 1)
        else:
            continue
        if backwards:
            raise ArgumentError(f"{label} runs backwards. Give the earlier date first.")
        if not len(rows):
            raise _not_found(time, label, first[0] if first else None)
        return rows
    return None


def _may_be_one_year_or_several(time: pd.Index, label: Any) -> tuple[int, int] | None:
    """The two years in a label such as 1910-12 or 1918/19, where each curve is a year."""
    found = _TWO_YEARS.fullmatch(label.strip()) if isinstance(label, str) else None
    dates = _calendar(time) if found and _as_written(time, label) is None else None
    if not found or dates is None or np.diff(_extents(dates)[0]).min(initial=12) < 11:
        return None
    first, last = int(found[1]), int(found[3] or found[1][:2] + found[2])
    is_month, is_fiscal = 1 <= int(found[2] or 0) <= 12, "/" in label and last == first + 1
    return (first, last) if last > first and (is_month or is_fiscal) else None


def locate_all(time: pd.Index, label: Any) -> Array:
    """The positions of all the curves in a date, such as a year, or in a range of dates.

    Where the curves are themselves years or periods, a day finds the one that holds it.

    Examples
    --------
    >>> months = pd.period_range("2007-11", periods=24, freq="M")
    >>> locate_all(months, 2007).tolist(), locate_all(months, "2008-09 to 2008-11").tolist()
    ([0, 1], [10, 11, 12])
    """
    if years := _may_be_one_year_or_several(time, label):
        start, end = years
        raise ArgumentError(f"{label} may be one year or several. Write {start} or {start}-{end}.")
    rows = _rows_of_range(time, label)
    return _rows_of_date(time, label) if rows is None else rows


def locate(time: pd.Index, label: Any) -> int:
    """The position of a date, or of the first curve within a year, quarter, month or day.

    Examples
    --------
    >>> months = pd.period_range("2007-11", periods=24, freq="M")
    >>> locate(months, "2008-09"), locate(months, 2008), locate(months, pd.Timestamp("2008-09-15"))
    (10, 2, 10)
    """
    if years := _may_be_one_year_or_several(time, label):
        label = years[0]  # either way, that is where it starts
    rows = _rows_of_range(time, label)
    if rows is not None and len(rows) > 1:
        raise ArgumentError(
            f"{label} is a range, and one date is needed. Give a single date, such as "
            f"{wording.label(time[rows[0]])}, or a list of them."
        )
    return int((_rows_of_date(time, label) if rows is None else rows)[0])
