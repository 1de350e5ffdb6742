"""A number of periods, in the calendar's words."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import as_dates, holds_dates, is_calendar
from pyfcoint.axes.moments import period_starts

_YEAR = 365.25
_DAYS_IN = {"year": _YEAR, "month": _YEAR / 12, "day": 1.0, "hour": 1 / 24, "minute": 1 / 1440}
# Months vary in length, so their mean step may fall a little short of a twelfth of a year.
_TOLERANCE = 1.05


class Step(NamedTuple):
    """The time from one curve to the next: `length` of this `unit`."""

    length: float
    unit: str

    def duration(self, periods: float) -> str:
        """'9 years' or '2.4 months': two digits, or the whole number."""
        amount = periods * self.length
        text = f"{amount:,.0f}" if amount >= 10 else f"{amount:.2g}"
        return f"{text} {self.unit}{'' if text == '1' else 's'}"


def mean_step(time: pd.Index) -> Step:
    """In the longest unit that fits into a step; in periods if the labels are not dates."""
    dates = as_dates(time)
    if dates is None or not holds_dates(dates):
        return Step(1, "period")
    if is_calendar(dates):
        moments = period_starts(dates) if isinstance(dates, pd.PeriodIndex) else dates
        ends = moments.tz_localize(None).to_numpy()[[0, -1]].astype("datetime64[s]")
        days = (ends[1] - ends[0]) / np.timedelta64(1, "D") / (len(dates) - 1)
    else:
        days = (dates[-1] - dates[0]) * _YEAR / (len(dates) - 1)
    unit = next((name for name, size in _DAYS_IN.items() if size <= _TOLERANCE * days), "minute")
    return Step(float(days / _DAYS_IN[unit]), unit)
