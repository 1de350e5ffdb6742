"""Which dates several series share, however each of them writes its dates."""

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pyfcoint.axes.dates import as_dates, could_be_years, holds_dates
from pyfcoint.axes.time import step_numbers
from pyfcoint.axes.wording import Note, label, listing, plural
from pyfcoint.dialect import code
from pyfcoint.errors import DataError

# From coarse to fine: pandas' code for each step of the calendar, and our word.
_STEPS = {"Y": "year", "Q": "quarter", "M": "month", "W": "week", "D": "day"}


class Alignment(NamedTuple):
    """The common dates as the first series writes them, each series' rows there, and notes."""

    time: pd.Index
    rows: dict[str, NDArray[Any] | slice]
    notes: list[str]


def describe_dates(time: pd.Index) -> str:
    ends = f" from {label(time[0])} to {label(time[-1])}" if len(time) else ""
    return plural(len(time), "date") + ends


def as_periods(dates: pd.Index) -> pd.Index:
    """The coarsest periods that tell the dates apart, if the series moves in such steps."""
    if dates.dtype.kind in "iuf" and could_be_years(dates).all() and not (dates % 1).any():
        return pd.PeriodIndex.from_ordinals(dates.to_numpy(int) - 1970, freq="Y")
    if isinstance(dates, pd.DatetimeIndex) and len(dates) > 1:
        for step in _STEPS:
            periods = dates.tz_localize(None).to_period(step)
            if periods.is_unique:
                return periods if np.diff(periods.asi8).min() == 1 else dates
    return dates


def _keys(times: Sequence[pd.Index]) -> tuple[list[pd.Index], str | None]:
    """Indexes that can be compared, and the step by which they were, if not as written.

    One source stamps a month with its first day, another with its last trading day.
    """
    read = [time if (dates := as_dates(time)) is None else dates for time in times]
    periods = [as_periods(dates) for dates in read]
    if all(isinstance(each, pd.PeriodIndex) for each in periods):
        if len({each.dtype for each in periods}) == 1:
            written = reduce(pd.Index.intersection, (each.astype(str) for each in read))
            as_written = len(written) == len(reduce(pd.Index.intersection, periods))
            return periods, None if as_written else _STEPS.get(periods[0].freqstr[0], "period")
        return periods, None
    return read, None


def same_dates(first: pd.Index, second: pd.Index) -> bool:
    """Whether they name the same dates, perhaps one as text; a month's ends are not the same."""
    if first.equals(second):
        return True
    (ours, theirs), matched_by = _keys([first, second])
    return ours.equals(theirs) and not matched_by


def positions_on(time: pd.Index, other: pd.Index) -> NDArray[Any]:
    """The rows of `time` that hold the other dates, counting on before and after its ends."""
    keys = _keys([time, other])[0]
    _require_one_calendar({"the sample": time, "the new series": other}, keys)
    rows = keys[0].get_indexer(keys[1])
    if (rows >= 0).all():
        return rows
    if as_dates(time) is not None:
        before, after = keys[1] < keys[0][0], keys[1] > keys[0][-1]
        if (before | after | (rows >= 0)).all():
            steps = step_numbers(keys[1][before].append([keys[0], keys[1][after]]))
            first, last = before.sum(), before.sum() + len(time) - 1
            rows[before] = steps[:first] - steps[first]
            rows[after] = steps[last + 1 :] - steps[last] + len(time) - 1
            return rows
    raise DataError(
        f"The new dates ({listing(other[rows < 0], 3)}) have no place among the sample's "
        f"{describe_dates(time)}. Give dates of the sample, or before or after it."
    )


def _require_one_calendar(times: Mapping[str, pd.Index], keys: Sequence[pd.Index]) -> None:
    (first, time), kind = next(iter(times.items())), keys[0].dtype
    for name, key in zip(times, keys, strict=True):
        both = f"{first} has {describe_dates(time)}, and {name} has {describe_dates(times[name])}"
        if not key.is_unique:
            raise DataError(f"The time labels of {name} repeat, so they cannot be matched.")
        if holds_dates(key) != holds_dates(keys[0]) and not set(key) & set(keys[0]):
            raise DataError(f"Only some series have dates: {both}. Give dates to all, with `time`.")
        if key.dtype != kind and isinstance(key, pd.PeriodIndex) | isinstance(kind, pd.PeriodDtype):
            remedy = "Thin or average the more frequent series first."
            raise DataError(f"The dates are not equally frequent: {both}. {remedy}")


def align(times: Mapping[str, pd.Index], keep_common: bool) -> Alignment:
    """Refuse dates that differ, or keep the common ones and say what was dropped."""
    first = next(iter(times.values()))
    if all(time.equals(first) for time in times.values()):
        return Alignment(first, dict.fromkeys(times, slice(None)), [])
    keys, step = _keys(list(times.values()))
    _require_one_calendar(times, keys)
    common = reduce(lambda kept, key: kept[kept.isin(key)], keys)
    rows: dict[str, Any] = dict(zip(times, [key.get_indexer(common) for key in keys], strict=True))
    dropped = {name: np.delete(np.arange(len(time)), rows[name]) for name, time in times.items()}
    losing: dict[tuple[int, str], list[str]] = {}
    for name, lost in dropped.items():
        if len(lost):
            losing.setdefault((len(lost), _spans(times[name], lost)), []).append(name)
    extra = [
        f"{plural(number, 'date')} of {'each of ' * (len(names) > 1)}{', '.join(names)} ({spans})"
        for (number, spans), names in losing.items()
    ]
    if not len(common):
        spans = [f"{name} has {describe_dates(time)}" for name, time in times.items()]
        raise DataError(f"The series have no date in common: {listing(spans, 4)}. Check the dates.")
    if extra and not keep_common:
        remedy = f"To keep the {len(common):,} common ones, set dates={code('common')}."
        raise DataError(f"The dates differ: not every series has {listing(extra, 4)}. {remedy}")
    notes = [f"The dates are written differently, and were matched by {step}."] if step else []
    if extra:
        kept = f"Kept the {len(common):,} common dates. Dropped {'; '.join(extra)}."
        notes.append(Note(kept, "aligned"))
    return Alignment(first[next(iter(rows.values()))], rows, notes)


def unite(times: Mapping[str, pd.Index]) -> Alignment:
    """Every date that some series has. Here the `rows` are those of each series' dates in it."""
    keys, _ = _keys(list(times.values()))
    _require_one_calendar(times, keys)
    if undated := [name for name, key in zip(times, keys, strict=True) if not holds_dates(key)]:
        raise DataError(f"There are no dates in {listing(undated, 4)}. Give them, with `time`.")
    every, (first, *others) = keys[0].append(keys[1:]), times.values()
    written = first.append(others) if all(each.dtype == first.dtype for each in others) else every
    kept = np.flatnonzero(~every.duplicated())
    kept = kept[every[kept].argsort()]
    rows: dict[str, Any] = dict(zip(times, map(every[kept].get_indexer, keys), strict=True))
    every_date = written[kept]
    short = [f"{k} ({_spans(every_date, own)})" for k, own in rows.items() if len(own) < len(kept)]
    notes = [f"Each part keeps its own dates. These have fewer: {listing(short, 4)}."] * bool(short)
    return Alignment(every_date, rows, notes)


def _spans(time: pd.Index, rows: NDArray[Any]) -> str:
    """The first few runs of consecutive dates."""
    runs = np.split(rows, np.flatnonzero(np.diff(rows) > 1) + 1)
    return listing([" to ".join(map(label, time[np.unique(run[[0, -1]])])) for run in runs], 3)
