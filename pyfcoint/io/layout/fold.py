"""One long series cut into a curve for each day, month or year."""

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import Dates
from pyfcoint.axes.moments import durations
from pyfcoint.axes.wording import Note, label, listing, plural
from pyfcoint.errors import ReadError
from pyfcoint.io.layout.frame import Frame
from pyfcoint.io.layout.row_dates import with_hours
from pyfcoint.io.options import Options
from pyfcoint.numerics import Array

# A first or last period that lacks more than a tenth would be mostly invented by filling it.
_WHOLE_PERIOD = 0.9
# Autumn in either hemisphere.
_CLOCK_CHANGE_MONTHS = (3, 4, 9, 10, 11)


def is_hourly(moments: pd.DatetimeIndex) -> bool:
    return moments.nunique() >= 2 * moments.normalize().nunique()


def _merge_repeated_hour(dates: Dates, values: Array, notes: list[str]) -> tuple[Array, Array]:
    """The rows to keep, and the values with the hour that the clocks repeat made one."""
    clock, kept = dates.local, np.ones(len(values), dtype=bool)
    rows = np.flatnonzero(clock.duplicated(keep=False))
    twice = clock[rows]
    if not len(rows) or (twice.value_counts() != 2).any():
        return kept, values
    if dates.utc_offsets is not None:
        is_change = pd.Series(dates.utc_offsets[rows]).groupby(twice).nunique().min() == 2
    else:
        # With no offsets, the sign is one small hour of one Sunday a year.
        when = (twice.day_of_week == 6) & (twice.hour <= 3) & twice.month.isin(_CLOCK_CHANGE_MONTHS)
        is_change = when.all() and twice.floor("h").nunique() == twice.year.nunique()
    if not is_change:
        return kept, values
    values = values.copy()
    values[rows] = pd.Series(values[rows]).groupby(twice).transform("mean")
    days = twice.normalize().unique()
    notes.append(f"Averaged the hour that the clocks repeat, on {listing(days, 3)}.")
    return ~clock.duplicated(), values


def _skipped_hours(dates: Dates, values: Array, notes: list[str]) -> tuple[pd.Index, Array]:
    """The clock times that the offsets show never to have come, and values between the sides."""
    clock, offsets = dates
    moments: list[pd.Timestamp] = []
    filled: list[float] = []
    if offsets is not None and len(clock) > 2:
        order = (clock - durations(offsets)).argsort()
        steps = pd.Series(clock[order]).diff().iloc[1:]
        usual, jumps = steps.median(), pd.to_timedelta(np.diff(offsets[order]), unit="s")
        for row in np.flatnonzero((jumps >= usual) & (steps.to_numpy() == jumps + usual)):
            count = jumps[row] // usual if usual > pd.Timedelta(0) else 0
            moments += [clock[order[row]] + usual * (n + 1) for n in range(count)]
            before, after = values[order[row : row + 2]]
            filled += np.linspace(before, after, count + 2)[1:-1].tolist()
    if moments:
        days = pd.DatetimeIndex(moments).normalize().unique()
        notes.append(f"Interpolated the hour that the clocks skip, on {listing(days, 3)}.")
    return pd.DatetimeIndex(moments), np.array(filled)


def by_the_clock(
    dates: Dates, hours: Array | None, values: Array, options: Options, notes: list[str]
) -> tuple[Array, Array, pd.Index, Array | None]:
    """Rows, values, times and hours as the local clock shows them, so that 12 is always noon."""
    if getattr(dates.local, "tz", None) is not None:
        clock = dates.local.tz_localize(None)
        offsets = (clock - dates.local.tz_convert(None)).total_seconds().to_numpy()
        dates = Dates(clock, offsets if np.ptp(offsets) else None)
    clock, kept = dates.local, np.ones(len(values), dtype=bool)
    fills = hours is None and options.missing == "raise"
    skipped, filled = _skipped_hours(dates, values, notes) if fills else (clock[:0], values[:0])
    if options.duplicates == "raise" and isinstance(clock, pd.DatetimeIndex):
        moments = dates._replace(local=with_hours(clock, hours))
        kept, values = _merge_repeated_hour(moments, values, notes)
    rows = np.append(np.flatnonzero(kept), np.full(len(skipped), -1))
    clock = clock[kept].append(skipped) if len(skipped) else clock[kept]
    return rows, np.append(values[kept], filled), clock, None if hours is None else hours[kept]


def positions(
    dates: pd.Index, hours: Array | None, period: str, notes: list[str]
) -> tuple[pd.Index, pd.Index, Array]:
    """For each row its curve, its place on that curve, and whether it is kept."""
    kept = np.ones(len(dates), dtype=bool)
    if isinstance(dates, pd.PeriodIndex) and period == "year":
        unit = "quarter" if dates.freqstr.startswith("Q") else "month"
        return dates.year, pd.Index(getattr(dates, unit), name=unit), kept
    if not isinstance(dates, pd.DatetimeIndex):
        coarse = f"Dates such as {label(dates[0])} are too coarse to give a curve for each {period}"
        raise ReadError(f'{coarse}. Choose a longer period, or period="none".')
    days = dates.normalize()
    hours = ((dates - days) / pd.Timedelta(hours=1)).to_numpy() if hours is None else hours
    if period == "day":
        return days, pd.Index(hours, name="hour"), kept
    if period == "month":
        return days.to_period("M"), pd.Index(days.day + (hours - hours.min()) / 24), kept
    if len(days) > 1 and days.to_period("M").nunique() == days.nunique():
        return positions(days.to_period("M"), None, period, notes)
    kept = ~((days.month == 2) & (days.day == 29))
    if not kept.all():
        notes.append(f"Left out {plural(int((~kept).sum()), 'row')} for 29 February.")
    day = days.day_of_year - (days.is_leap_year & (days.month > 2))
    return days.year, pd.Index(day + (hours - hours.min()) / 24, name="day of the year"), kept


def _on_common_scale(frame: Frame, days: pd.Index) -> Frame:
    """Months of different lengths on [0, 1], at the resolution of the longest."""
    grid, rows = np.linspace(0, 1, len(days)), []
    for month, values in zip(frame.time, frame.values, strict=True):
        own = values[days < month.days_in_month + 1]
        rows.append(np.interp(grid * (len(own) - 1), np.arange(len(own)), own))
    return Frame(np.array(rows), frame.time, pd.Index(grid, name="share of the month"))


def finish_folding(frame: Frame, period: str, notes: list[str]) -> Frame:
    """Sort, and drop the periods at the ends that the series only touches."""
    if frame.labels is None or len(frame.labels) < 2:
        raise ReadError(f"One value a {period} makes no curve. Use a longer period.")
    points = frame.labels.sort_values()
    frame = frame.rows(frame.time.argsort()).columns(frame.labels.argsort())
    notes.append(f"Folded the series into a curve for each {period}.")
    if period == "month":
        frame = _on_common_scale(frame, points)
        notes.append("Months differ in length, so each was interpolated onto [0, 1].")
    seen = ~np.isnan(frame.values)
    late, early = seen[0].argmax(), seen[-1, ::-1].argmax()
    partial = np.zeros(len(seen), dtype=bool)
    partial[[0, -1]] = np.array([late, early]) > (1 - _WHOLE_PERIOD) * len(points)
    if partial.all():
        raise ReadError(f'No {period} is complete. Choose a shorter period, or period="none".')
    if partial.any():
        dropped = f"Dropped the incomplete {period} {listing(frame.time[partial])}."
        notes.append(Note(dropped, "dropped"))
    return frame.rows(~partial)
