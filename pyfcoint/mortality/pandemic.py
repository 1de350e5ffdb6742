"""The years of COVID-19, which a forecast should not take for the start of a trend."""

from typing import Any

import pandas as pd

from pyfcoint.axes.ages import years_of

_FIRST, _LAST = 2020, 2022


def pandemic_dates(time: pd.Index) -> list[Any]:
    years = years_of(time)
    return [] if years is None else time[(years >= _FIRST) & (years <= _LAST)].tolist()
