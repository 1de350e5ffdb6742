"""Moments and durations in microseconds. pandas 2 prefers nanoseconds, which start in 1677."""

from typing import Any

import numpy as np
import pandas as pd

SECONDS_A_DAY = 86_400


def durations(seconds: Any) -> pd.TimedeltaIndex:
    """NaN becomes NaT."""
    return pd.TimedeltaIndex(np.round(np.asarray(seconds, float) * 1e6).astype("timedelta64[us]"))


def since_1970(seconds: Any) -> pd.DatetimeIndex:
    return pd.DatetimeIndex(np.datetime64(0, "us") + durations(seconds).to_numpy())


def period_starts(periods: pd.PeriodIndex) -> pd.DatetimeIndex:
    """The first moment of each period."""
    return since_1970(periods.asfreq("s", how="start").asi8)
