"""Text, or any index, as years, quarters, months, days or moments."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pyfcoint.axes.date_forms import Kind, Stamps, plain_numbers, take_apart
from pyfcoint.axes.labels import day_of_year
from pyfcoint.axes.moments import durations
from pyfcoint.axes.wording import guess
from pyfcoint.dialect import code
from pyfcoint.errors import ReadError

_LATEST_SHORT_YEAR = 2049  # so 50 alone is 1950, and projections of a few decades still fit
_EXCEL_DAY_ZERO = pd.Timestamp("1899-12-30")  # a day early, as Excel counts 29 February 1900
_FIRST_COMPACT_DATE = 100_001  # January of the year 1000
_ORDER_WORDS = {"mdy": "month/day/year", "dmy": "day/month/year", "ymd": "year/month/day"}


class Dates(NamedTuple):
    """Dates by the local clock, and its offsets from UTC in seconds if they change."""

    local: pd.Index
    utc_offsets: NDArray[Any] | None = None

    def take(self, rows: Any) -> "Dates":
        offsets = None if self.utc_offsets is None else self.utc_offsets[rows]
        return Dates(self.local[rows], offsets)

    def timeline(self, notes: list[str]) -> pd.Index:
        """A time for each curve. With several a day, only UTC keeps them evenly spaced."""
        if self.utc_offsets is None or self.local.normalize().nunique() == self.local.nunique():
            return self.local
        notes.append("The clocks change within the sample, so times are given in UTC.")
        return (self.local - durations(self.utc_offsets)).rename(self.local.name)


def could_be_years(numbers: Any) -> Any:
    """Wide enough for old records and projections, and above most row numbers."""
    return (numbers >= 1500) & (numbers < 2500)


def are_dates(cells: Sequence[str]) -> NDArray[Any]:
    """Whether each cell is written like a date, or is a number that could be a year."""
    stamps = take_apart(cells)
    return np.where(stamps.kind == Kind.COUNT, could_be_years(stamps.year), stamps.kind > 0)


@lru_cache(maxsize=4096)
def is_date(cell: str) -> bool:
    return bool(re.search(r"\d", cell)) and bool(are_dates([cell.strip()])[0])


def mostly_dates(cells: Sequence[str]) -> bool:
    """Four in five, which leaves room for a heading, a total or a footnote."""
    return are_dates(cells).sum() > 0.8 * len(cells) and not _are_days_of_a_year(cells)


def _full_years(years: NDArray[Any]) -> NDArray[Any]:
    """Two-digit years run on from the widest gap between them, and end by 2049."""
    years = years.astype(int)
    short = np.unique(years[years < 100])
    if not short.size:
        return years
    last = short[np.argmax(np.diff(short, append=short[0] + 100))]
    end = _LATEST_SHORT_YEAR - (_LATEST_SHORT_YEAR - last) % 100
    return np.where(years < 100, end - (last - years) % 100, years)


def calendar_days(years: Any, months: Any, days: Any) -> NDArray[Any]:
    """The days, with NaT for one that does not exist."""
    month = ((years - 1970) * 12 + months - 1).astype("datetime64[M]")
    day = month.astype("datetime64[D]") + (days - 1).astype("timedelta64[D]")
    exists = (months >= 1) & (months <= 12) & (day.astype("datetime64[M]") == month)
    return np.where(exists, day, np.datetime64("NaT", "D"))


def _moments(stamps: Stamps, order: str) -> pd.DatetimeIndex:
    """`order` applies to the unordered days."""
    written = (stamps.part, stamps.day, stamps.year)
    pairs = ((written[order.index(key)], usual) for key, usual in zip("mdy", written, strict=True))
    months, days, years = (np.where(stamps.unordered, *pair).astype(int) for pair in pairs)
    clock = np.round(stamps.seconds * 1e6).astype("timedelta64[us]")
    return pd.DatetimeIndex(calendar_days(_full_years(years), months, days) + clock)


def _runs_one_way(index: pd.Index) -> bool:
    return index.is_monotonic_increasing or index.is_monotonic_decreasing


def _unevenness(dates: pd.DatetimeIndex) -> tuple[bool, float]:
    """Swapping day and month breaks the order, or leaves a few steps far longer than the rest."""
    steps = np.abs(np.diff(dates.asi8))
    return not _runs_one_way(dates), round(steps.max(initial=1) / max(steps.sum(), 1), 1)


def _days(
    cells: Sequence[str], stamps: Stamps, dayfirst: bool | None, settle: bool, notes: list[str]
) -> pd.Index:
    unordered = stamps.unordered.any()
    orders = {None: ["mdy", "dmy", "ymd"], True: ["dmy"], False: ["mdy"]}[dayfirst]
    readings = {order: _moments(stamps, order) for order in (orders if unordered else ["mdy"])}
    valid = {order: dates for order, dates in readings.items() if not dates.hasnans}
    if not valid:
        nearest = min(readings.values(), key=lambda dates: dates.isna().sum())
        raise ReadError(f"The date {cells[nearest.isna().argmax()]!r} does not exist. Correct it.")
    if "ymd" in valid and len(valid) > 1:
        only_year_first = [order for order in valid if _runs_one_way(valid[order])] == ["ymd"]
        valid = {order: valid[order] for order in valid if (order == "ymd") == only_year_first}
    order, *others = sorted(valid, key=lambda order: _unevenness(valid[order]))
    if others and (differing := np.flatnonzero(valid[order] != valid[others[0]])).size:
        doubt = f"such as {cells[differing[0]]!r} either the day or the month may come first"
        remedy = f"Set dayfirst={code(True)} or dayfirst={code(False)}."
        if not settle:
            raise ReadError(f"In dates {doubt}, and no date tells. {remedy}")
        taken = f"in dates {doubt}. They were read as {_ORDER_WORDS[order]}. {remedy}"
        notes.append(guess("the dates", taken))
    elif unordered:
        notes.append(f"Read the dates as {_ORDER_WORDS[order]}.")
    return valid[order]


def _weeks(cells: Sequence[str], stamps: Stamps, notes: list[str]) -> pd.Index:
    years, ones = stamps.year.astype(int), np.ones(len(cells), int)
    # An ISO year starts with the week of 4 January, and a week belongs to its Thursday's year.
    first_monday = np.busday_offset(calendar_days(years, ones, 4 * ones), 0, "backward", "Mon")
    mondays = first_monday + (7 * (stamps.part - 1)).astype("timedelta64[D]")
    thursdays = pd.DatetimeIndex(mondays + np.timedelta64(3, "D"))
    for position in np.flatnonzero(thursdays.year != years)[:1]:
        raise ReadError(f"The ISO week {cells[position]!r} does not exist. Correct it.")
    if not stamps.day.any():
        notes.append("Each ISO week is dated by its Monday.")
    days = mondays + np.maximum(stamps.day - 1, 0).astype("timedelta64[D]")
    return pd.DatetimeIndex(days.astype("datetime64[us]"))


def period_index(steps: Any, per_year: int) -> pd.Index:
    """Quarters or months, counted from the start of year 0."""
    ordinals = np.asarray(steps, dtype=np.int64) - 1970 * per_year
    return pd.PeriodIndex.from_ordinals(ordinals, freq="Q" if per_year == 4 else "M")


def _periods(cells: Sequence[str], stamps: Stamps, kind: Kind) -> pd.Index:
    years, parts = _full_years(stamps.year), stamps.part
    if kind == Kind.PART and (parts == (years + 1) % 100).all() and len(parts) > 1:
        return pd.Index(years)  # fiscal years such as 1999/00
    quarters = kind == Kind.QUARTER or (kind == Kind.PART and parts.max() == 4 < len(parts))
    per_year = 4 if quarters else 12
    for position in np.flatnonzero((parts < 1) | (parts > per_year))[:1]:
        raise ReadError(f"The date {cells[position]!r} does not exist. Correct it.")
    return period_index(years * per_year + parts - 1, per_year)


def _dotted_periods(counts: NDArray[Any]) -> pd.Index | None:
    """1946.01 to 1946.12, or 1946.1 to 1946.4; decimal years would fill the whole year."""
    if not could_be_years(counts).all() or not np.ptp(years := counts.astype(int)):
        return None
    for per_year, scale in ((12, 100), (4, 10)):
        parts = np.round((counts - years) * scale, 6)
        seen = set(parts)
        # Quarterly data may be dated by their months, and a short sample may lack a month.
        if seen <= set(range(1, per_year + 1)) and len(seen) >= 4:
            return period_index(years * per_year + parts.astype(int) - 1, per_year)
    return None


def _counts(counts: NDArray[Any], serial_dates: bool, notes: list[str]) -> pd.Index:
    if serial_dates and ((counts > 10_000) & (counts < 80_000)).all():  # 1927 to 2119
        notes.append("Read the dates as a spreadsheet's day numbers.")
        return _EXCEL_DAY_ZERO + pd.to_timedelta(np.round(counts * 86_400), unit="s")
    if (periods := _dotted_periods(counts)) is not None:
        notes.append("Read the digits after each year's point as its month or quarter.")
        return periods
    # Past 2^53 a float no longer holds every integer.
    whole = (np.abs(counts) < 2**53).all() and (counts == np.round(counts)).all()
    return pd.Index(counts.astype(int) if whole else counts)


def _are_days_of_a_year(cells: Sequence[str]) -> bool:
    """jan01, jan02, ... are days. Dec-04, Dec-05, ... are the ends of years."""
    if len(cells) < 2 or day_of_year(cells[0]) is None:
        return False
    days = pd.Index([day_of_year(cell) for cell in dict.fromkeys(cells)], dtype=float)
    if days.hasnans or not _runs_one_way(days):
        return False
    months, numbers = ({cell.lower()[part] for cell in cells} for part in (np.s_[:3], np.s_[-2:]))
    if len(months) == 1:
        return all(map(str.isalnum, cells))
    return len(numbers) > len(months)


def read_dates(
    cells: Sequence[str],
    dayfirst: bool | None,
    notes: list[str],
    *,
    serial_dates: bool = False,
    settle: bool = False,
) -> Dates | None:
    """The dates in the order of the cells, or None if the cells are mostly not dates.

    `serial_dates` allows a spreadsheet's day numbers. `settle` takes the more even reading of
    01/02/2000, 01/03/2000, ... as a guess, where otherwise it is an error.
    """
    stamps = take_apart(cells)
    votes = np.bincount(stamps.kind, minlength=len(Kind))
    if stamps.plain.all() and votes.max() < len(cells):
        return Dates(_counts(plain_numbers(cells, range(len(cells))), serial_dates, notes))
    if 2 * votes[Kind.NONE] >= len(cells) or _are_days_of_a_year(cells):
        return None
    kind = Kind(int(votes[1:].argmax()) + 1)
    for position in np.flatnonzero(stamps.kind != kind)[:1]:
        like = cells[int(np.argmax(stamps.kind == kind))]
        what = f"{cells[position]!r} is not a date" if cells[position] else "A row has no date"
        raise ReadError(f"{what} like the others ({like!r}). Correct it or remove its row.")
    if kind == Kind.COUNT:
        return Dates(_counts(stamps.year, serial_dates, notes))
    if kind == Kind.WEEK:
        return Dates(_weeks(cells, stamps, notes))
    if kind == Kind.DAY:
        offsets = stamps.utc_offset if np.ptp(stamps.utc_offset) else None
        return Dates(_days(cells, stamps, dayfirst, settle, notes), offsets)
    return Dates(_periods(cells, stamps, kind))


def parse_dates(cells: Sequence[str], dayfirst: bool | None, notes: list[str]) -> pd.Index | None:
    """`read_dates`, as one time for each cell."""
    dates = read_dates(cells, dayfirst, notes)
    return dates and dates.timeline(notes)


def is_calendar(index: pd.Index) -> bool:
    return isinstance(index, pd.DatetimeIndex | pd.PeriodIndex)


def holds_dates(index: pd.Index) -> bool:
    """Whether an index that has been read holds dates or years, and not mere numbers or names."""
    return is_calendar(index) or (index.dtype.kind in "iuf" and bool(could_be_years(index).all()))


def _from_parts(index: pd.MultiIndex) -> pd.Index | None:
    """Levels of year and quarter, year and month, or year, month and day."""
    if index.nlevels not in (2, 3) or any(level.dtype.kind not in "iu" for level in index.levels):
        return None
    years, parts, *days = (index.get_level_values(k).to_numpy() for k in range(index.nlevels))
    if not could_be_years(years).all() or parts.min() < 1 or parts.max() > 12:
        return None
    if days:
        dates = pd.DatetimeIndex(calendar_days(years, parts, days[0]).astype("datetime64[us]"))
        return None if dates.hasnans else dates
    per_year = 4 if parts.max() == 4 else 12
    return period_index(years * per_year + parts - 1, per_year)


def read_index(index: pd.Index, dayfirst: bool | None, notes: list[str]) -> pd.Index | None:
    """An index in memory as the dates or numbers that it spells, or None if it spells neither."""
    if is_calendar(index) or index.dtype.kind == "m" or not len(index):
        return index
    if isinstance(index, pd.MultiIndex):
        return _from_parts(index)
    if index.dtype.kind in "iuf":
        if index.min() < _FIRST_COMPACT_DATE:
            dotted = index.dtype.kind == "f" and _dotted_periods(index.to_numpy()) is not None
            return _counts(index.to_numpy(), False, notes).rename(index.name) if dotted else index
        cells = [str(each).removesuffix(".0") for each in index.tolist()]
    else:
        cells = [str(each).strip() for each in index.tolist()]
    dates = read_dates(cells, dayfirst, notes, settle=True)
    if dates is None:
        return None
    if index.dtype.kind in "iuf" and not is_calendar(dates.local):
        return index
    return dates.timeline(notes).rename(index.name)


def as_dates(index: pd.Index) -> pd.Index | None:
    """`read_index` for those who only look: labels that cannot be read give None."""
    try:
        return read_index(index, None, [])
    except ReadError:
        return None
