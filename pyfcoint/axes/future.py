"""The dates that follow a series, on its own calendar."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import as_dates
from pyfcoint.axes.moments import period_starts
from pyfcoint.axes.time import business_week, describe_gaps, is_by_months
from pyfcoint.axes.wording import label
from pyfcoint.errors import ArgumentError

# Decimal years and holidays move a date by less than this share of a step.
_UNEVEN = 0.3
_DATES_CHECKED = 24  # enough to tell rules apart, and recent, since a source may change its rule
_DAY = np.timedelta64(1, "D")


class Future(NamedTuple):
    """The dates, and a sentence if the past was too irregular to be sure of them."""

    dates: pd.Index
    doubt: str | None


def lower_median(spacing: Any) -> Any:
    """The usual step: unlike the median, it is a value that occurs."""
    return np.sort(spacing)[(len(spacing) - 1) // 2]


def _utc(dates: pd.Index) -> Any:
    return (dates.tz_convert(None) if getattr(dates, "tz", None) else dates).to_numpy()


def _is_uneven(spacing: Any) -> bool:
    return bool((np.abs(spacing / lower_median(spacing) - 1) > _UNEVEN).any())


def _numbers(numbers: pd.Index, ahead: Any) -> pd.Index:
    spacing = np.diff(numbers)
    if numbers.dtype.kind != "f":
        return pd.Index(numbers[-1] + lower_median(spacing).astype(np.int64) * ahead)
    # The mean step undoes the rounding of decimal years.
    step = spacing[np.abs(spacing / lower_median(spacing) - 1) <= _UNEVEN].mean()
    return pd.Index([float(f"{each:.12g}") for each in numbers[-1] + step * ahead])


def _days_by_rule(months: Any, usual_day: int, weekday: int) -> Any:
    """A row for each rule that picks a day in a month, the commonest rules first."""
    day, month = np.timedelta64(1, "D"), np.timedelta64(1, "M")
    first, last = months.astype("datetime64[D]"), (months + month).astype("datetime64[D]") - day
    only = [int(each == weekday) for each in range(7)]
    same_day = np.minimum(first + (usual_day - 1) * day, last)
    working = np.busday_offset(last, 0, "backward"), np.busday_offset(first, 0, "forward")
    final = np.busday_offset(last, 0, "backward", only)  # such as the last Friday
    numbered = (np.busday_offset(first, week, "forward", only) for week in range(4))
    return np.stack([same_day, last, *working, final, *numbered])


def _months(local: pd.DatetimeIndex, ahead: Any) -> pd.DatetimeIndex:
    """Later months, on the day of the rule that gives most of the recent dates.

    So neither a holiday nor an unfinished last month changes the rule.
    """
    recent = local[-_DATES_CHECKED:]
    months = recent.values.astype("datetime64[M]")
    usual = lower_median(recent.day.to_numpy()), int(np.bincount(recent.day_of_week).argmax())
    hits = (_days_by_rule(months, *usual) == recent.values.astype("datetime64[D]")).sum(axis=1)
    # A rule that gives under half of the dates has met them by chance.
    rule = hits.argmax() if 2 * hits.max() >= len(recent) else 0
    step = lower_median(np.diff(months))
    # An unfinished quarter or year counts as whole if the dates are the ends of theirs.
    last_steps = (np.ceil if usual[0] > 15 else np.floor)((months[-1] - months[-2]) / step)
    later = months[-2] + step * (int(last_steps) + ahead)
    clock = lower_median((recent - recent.normalize()).to_numpy())
    return pd.DatetimeIndex(_days_by_rule(later, *usual)[rule] + clock)


def _twice_a_month(local: pd.DatetimeIndex) -> str | None:
    """The rule of pandas that gives the recent dates, if one does."""
    recent = local[-_DATES_CHECKED:]
    for rule in ("SMS", "SME"):
        if pd.date_range(recent[0], periods=len(recent), freq=rule, unit="us").equals(recent):
            return rule
    return None


def _moments(dates: pd.DatetimeIndex, ahead: Any) -> pd.DatetimeIndex:
    local = dates.tz_localize(None).as_unit("us")
    spacing = np.diff(local.values)
    if lower_median(spacing) < _DAY:  # within a day, elapsed time counts and not the clock
        step = lower_median(np.diff(_utc(dates)))
        return pd.date_range(dates[-1], periods=len(ahead) + 1, freq=pd.Timedelta(step))[1:]
    if rule := _twice_a_month(local):
        later = pd.date_range(local[-1], periods=len(ahead) + 1, freq=rule, unit="us")[1:]
    elif week := business_week(dates):
        days = np.busday_offset(local.values[-1].astype("datetime64[D]"), ahead, weekmask=week)
        later = pd.DatetimeIndex(days) + (local[-1] - local[-1].normalize())
    elif is_by_months(dates):
        later = _months(local, ahead)
    else:
        last = local.values[-1]
        if not lower_median(spacing) % (7 * _DAY):  # a holiday may have moved the last date
            weekday = np.bincount(local.day_of_week).argmax()
            last += ((weekday - local[-1].day_of_week + 3) % 7 - 3) * _DAY
        later = pd.DatetimeIndex(last + lower_median(spacing) * ahead)
    standard_time = np.zeros(len(ahead), dtype=bool)
    return later.as_unit(dates.unit).tz_localize(dates.tz, standard_time, "shift_forward")


def _following(dates: pd.Index, ahead: Any) -> pd.Index:
    if isinstance(dates, pd.PeriodIndex):
        if dates.freqstr == "D":
            return _moments(period_starts(dates), ahead).to_period("D")
        ordinals = dates.asi8[-1] + lower_median(np.diff(dates.asi8)) * ahead
        return pd.PeriodIndex.from_ordinals(ordinals, freq=dates.freq)
    if isinstance(dates, pd.DatetimeIndex):
        return _moments(dates, ahead)
    if dates.dtype.kind == "m":
        return pd.Index(dates.values[-1] + lower_median(np.diff(dates.values)) * ahead)
    return _numbers(dates, ahead)


def _irregularity(dates: pd.Index) -> str | None:
    if describe_gaps(dates):
        return "have gaps"
    if isinstance(dates, pd.PeriodIndex) or business_week(dates):
        return None
    spacing = np.diff(_utc(dates))
    if not _is_uneven(spacing):
        return None
    if len(spacing) > 2 and spacing[-1] < lower_median(spacing) and not _is_uneven(spacing[:-1]):
        return f"end with a short step, to {label(dates[-1])}"
    return "are unevenly spaced"


def future_dates(time: pd.Index, horizon: int) -> Future:
    """The next `horizon` dates. Weekends are skipped if the past skips them; holidays are not.

    Examples
    --------
    >>> future_dates(pd.Index(["2019Q2", "2019Q3", "2019Q4"]), 2).dates.astype(str).tolist()
    ['2020Q1', '2020Q2']
    """
    dates = as_dates(time)
    if dates is None:
        steps = [f"{label(time[-1])} + {step}" for step in range(1, horizon + 1)]
        return Future(pd.Index(steps), None)
    try:
        later = _following(dates, np.arange(1, horizon + 1)).rename(time.name)
    except (OverflowError, pd.errors.OutOfBoundsDatetime):
        raise ArgumentError(
            f"{horizon} steps after {label(time[-1])} lie beyond the dates that pandas can hold. "
            "Use a shorter horizon."
        ) from None
    doubt = (fault := _irregularity(dates)) and (
        f"The dates {fault}. Each curve counts as one step, and the future dates take the "
        "usual step. If that is wrong, fill the gaps or aggregate to regular dates."
    )
    return Future(later, doubt)
