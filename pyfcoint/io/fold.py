"""One long series cut into a curve for each day, month or year."""

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import label, listing, plural
from pyfcoint.errors import ReadError
from pyfcoint.numerics import Array

_WHOLE_PERIOD = 0.9


def positions(
    dates: pd.Index, hours: Array | None, period: str, notes: list[str]
) -> tuple[pd.Index, pd.Index, Array]:
    """For each row its curve, its place on that curve, and whether it is kept."""
    kept = np.ones(len(dates), dtype=bool)
    if isinstance(dates, pd.PeriodIndex) and period == "year":
        unit = "quarter" if dates.freqstr.startswith("Q") else "month"
        return dates.year, pd.Index(getattr(dates, unit), name=unit), kept
    if not isinstance(dates, pd.DatetimeIndex):
        raise ReadError(
            f"Dates such as {label(dates[0])} are too coarse to give a curve for each {period}. "
            'Choose a longer period, or period="none".'
        )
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


def _on_common_scale(frame: pd.DataFrame) -> pd.DataFrame:
    """Months of different lengths on [0, 1], at the resolution of the longest."""
    grid, rows = np.linspace(0, 1, frame.shape[1]), []
    for month, values in zip(frame.index, frame.to_numpy(), strict=True):
        own = values[frame.columns < month.days_in_month + 1]
        rows.append(np.interp(grid * (len(own) - 1), np.arange(len(own)), own))
    return pd.DataFrame(rows, frame.index, pd.Index(grid, name="share of the month"))


def finish_folding(frame: pd.DataFrame, period: str, notes: list[str]) -> pd.DataFrame:
    """Drop the periods at the ends that the series only touches. `frame` is sorted both ways."""
    if frame.shape[1] < 2:
        raise ReadError(
            f"There is one value a {period}, which makes no curve. Use a longer period."
        )
    notes.append(f"Folded the series into a curve for each {period}.")
    if period == "month":
        frame = _on_common_scale(frame)
        notes.append("Months differ in length, so each was interpolated onto [0, 1].")
    seen = frame.notna().to_numpy()
    late, early = seen[0].argmax(), seen[-1, ::-1].argmax()
    partial = np.zeros(len(frame), dtype=bool)
    partial[[0, -1]] = np.array([late, early]) > (1 - _WHOLE_PERIOD) * frame.shape[1]
    if partial.any():
        notes.append(f"Dropped the incomplete {period} {listing(frame.index[partial])}.")
    return frame[~partial]
