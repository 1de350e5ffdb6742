"""Signs that a DataFrame keeps its time somewhere else than in the index."""

import re
from typing import Any

import pandas as pd

from pyfcoint.axes.wording import label
from pyfcoint.errors import DataError, DataWarning, warn

_TIME_NAME = re.compile(r"year|date|time|quarter|period|t|index|unnamed: 0", re.IGNORECASE)
_DATE = re.compile(r"[12]\d{3}(?:-?Q[1-4]|[-/M]\d\d(?:[-/]\d\d\b.*)?)")
_YEAR = re.compile(r"(?:1[7-9]|20)\d\d")


def comes_from(obj: Any, package: str) -> bool:
    """Recognise another package's objects without importing it."""
    return any(base.__module__.partition(".")[0] == package for base in type(obj).__mro__)


def _all_match(pattern: re.Pattern[str], labels: pd.Index) -> bool:
    return all(pattern.fullmatch(label(each)) for each in labels)


def _holds_dates(labels: pd.Index) -> bool:
    return isinstance(labels, pd.DatetimeIndex | pd.PeriodIndex) or _all_match(_DATE, labels)


def orientation_notes(frame: pd.DataFrame) -> tuple[str, ...]:
    """Refuse dates among or across the columns. Years there may be a grid, so they only warn."""
    for position, name in enumerate(frame.columns):
        if _TIME_NAME.fullmatch(str(name).strip()):
            column = frame.iloc[:, position]
            if column.is_monotonic_increasing or column.is_monotonic_decreasing:
                raise DataError(
                    f'The column "{name}" looks like time, not data. Drop it, or make it the '
                    "index with set_index. To keep it as a variable, use Curves.from_vectors."
                )
    dates = _holds_dates(frame.columns)
    if not (dates or _all_match(_YEAR, frame.columns)):
        return ()
    if _holds_dates(frame.index) or _all_match(_YEAR, frame.index):
        return ()
    ends = " to ".join(map(label, frame.columns[[0, -1]]))
    if dates:
        raise DataError(f"The columns ({ends}) are dates, but a row must be a date. Transpose.")
    note = f"The columns ({ends}) look like years, but were read as the grid. A row must be a date."
    warn(note, DataWarning)
    return (note,)
