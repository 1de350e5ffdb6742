"""A column of text as years, quarters, months, days or moments."""

import datetime
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pyfcoint.axes.labels import month_number
from pyfcoint.errors import ReadError

_YEAR = r"([12]\d{3})"
_SHORT_YEAR = r"'?([12]\d{3}|\d\d)"
_CLOCK = re.compile(
    r"(?:t|\s+|,\s*)(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*(?:([ap])\.?m\.?)?"
    r"\s*(?:z|utc|gmt)?(?:([-+])(\d\d):?(\d\d)?)?$"
)
_WEEKDAY = re.compile(r"^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+")
_COUNT = re.compile(r"[-+]?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?")
_SPAN = re.compile(rf"{_YEAR}(?:\s*[-/\u2013]\s*[12]\d{{3}}|[-+])")
# Each pattern yields a year and a part of it; the flag says whether the year comes first.
_PARTS = [
    ("quarter", re.compile(rf"{_SHORT_YEAR}[\s:./-]*(?:q|qtr|quarter)\s*0?([1-4])"), True),
    ("quarter", re.compile(rf"(?:q|qtr|quarter)\s*([1-4])[\s,./-]*{_SHORT_YEAR}"), False),
    ("quarter", re.compile(rf"([1-4])\s*q[\s./-]*{_SHORT_YEAR}"), False),
    ("month", re.compile(rf"{_YEAR}[\s-]*m(\d\d?)"), True),
    ("part", re.compile(rf"{_YEAR}[\s:/-]+(\d\d?)"), True),
    ("month", re.compile(rf"(\d\d?)[\s./-]+{_YEAR}"), False),
    ("month", re.compile(rf"{_YEAR}(0[1-9]|1[0-2])"), True),
]
_LATEST_SHORT_YEAR = 2049
_EXCEL_DAY_ZERO = pd.Timestamp("1899-12-30")


class _Stamp(NamedTuple):
    """A cell taken apart. An "unordered" day has its three numbers as they were written."""

    kind: str
    numbers: tuple[float, ...]
    seconds: float = 0.0
    utc_offset: int = 0


def _day(text: str) -> _Stamp | None:
    if compact := re.fullmatch(rf"{_YEAR}(0[1-9]|1[0-2])([0-3]\d)", text):
        return _Stamp("day", tuple(map(int, compact.groups())))
    words = re.findall(r"\d+|[^\W\d_]+", re.sub(r"(?<=\d)(?:st|nd|rd|th)\b|\bof\b", "", text))
    digits = [word for word in words if word.isdecimal()]
    numbers, names = [int(word) for word in digits], [word for word in words if word.isalpha()]
    lengths = sorted(map(len, digits))
    if not lengths or lengths[-1] not in (2, 4) or max(lengths[:-1], default=0) > 2:
        return None
    year_first = len(digits[0]) == 4
    if len(names) == 1 and (month := month_number(names[0])) and len(numbers) <= 2:
        year, *day = numbers if year_first else numbers[::-1]
        return _Stamp("day" if day else "month", (year, month, *day))
    if not re.fullmatch(r"\d+([./ -]) ?\d+\1 ?\d+\.?", text) or len(digits[1]) > 2:
        return None
    if year_first or "." in text:
        return _Stamp("day", tuple(numbers if year_first else numbers[::-1]))
    return _Stamp("unordered", tuple(numbers))


def _take_apart(cell: str) -> _Stamp | None:
    text = _WEEKDAY.sub("", cell.strip().lower()[:80])
    if clock := _CLOCK.search(text):
        hour = int(clock[1]) if not clock[4] else int(clock[1]) % 12 + 12 * (clock[4] == "p")
        seconds = 3600 * hour + 60 * int(clock[2]) + float(clock[3] or 0)
        offset = (3600 * int(clock[6] or 0) + 60 * int(clock[7] or 0)) * (
            -1 if clock[5] == "-" else 1
        )
        day = _day(text[: clock.start()])
        return day and day._replace(seconds=seconds, utc_offset=offset)
    if span := _SPAN.fullmatch(text):
        return _Stamp("count", (int(span[1]),))
    for kind, pattern, year_first in _PARTS:
        if found := pattern.fullmatch(text):
            return _Stamp(kind, tuple(map(int, found.groups()))[:: 1 if year_first else -1])
    if stamp := _day(text):
        return stamp
    return _Stamp("count", (float(text.replace(",", ".")),)) if _COUNT.fullmatch(text) else None


def _could_be_year(number: float) -> bool:
    return 1500 <= number < 2500


def is_date(cell: str) -> bool:
    """Whether the cell is written like a date, or is a number that could be a year."""
    stamp = _take_apart(cell)
    return stamp is not None and (stamp.kind != "count" or _could_be_year(stamp.numbers[0]))


def _full_years(years: Sequence[float]) -> list[int]:
    """Two-digit years run on from the widest gap between them, and end by 2049."""
    short = sorted({int(year) for year in years if year < 100}) or [0]
    last = short[int(np.argmax(np.diff([*short, short[0] + 100])))]
    end = _LATEST_SHORT_YEAR - (_LATEST_SHORT_YEAR - last) % 100
    return [int(year if year >= 100 else end - (last - year) % 100) for year in years]


def _moments(stamps: Sequence[_Stamp], order: str) -> list[datetime.datetime | None]:
    """`order` applies to the unordered days; an impossible date gives None."""
    parts = [
        [stamp.numbers[(order if stamp.kind == "unordered" else "ymd").index(key)] for key in "ymd"]
        for stamp in stamps
    ]
    # Clock changes would repeat an hour of local time.
    to_utc = len({stamp.utc_offset for stamp in stamps}) > 1 and any(s.seconds for s in stamps)
    moments: list[datetime.datetime | None] = []
    years = _full_years([part[0] for part in parts])
    for year, (_, month, day), stamp in zip(years, parts, stamps, strict=True):
        try:
            clock = datetime.timedelta(seconds=stamp.seconds - to_utc * stamp.utc_offset)
            moments.append(datetime.datetime(year, int(month), int(day)) + clock)
        except (ValueError, OverflowError):
            moments.append(None)
    return moments


def _days(
    cells: Sequence[str], stamps: Sequence[_Stamp], dayfirst: bool | None, notes: list[str]
) -> pd.Index:
    unordered = any(stamp.kind == "unordered" for stamp in stamps)
    orders = {None: ["mdy", "dmy", "ymd"], True: ["dmy"], False: ["mdy"]}[dayfirst]
    readings = {order: _moments(stamps, order) for order in (orders if unordered else ["ymd"])}
    valid = {order: pd.DatetimeIndex(each) for order, each in readings.items() if all(each)}
    if not valid:
        nearest = min(readings.values(), key=lambda moments: moments.count(None))
        raise ReadError(f"The date {cells[nearest.index(None)]!r} does not exist. Correct it.")
    if "ymd" in valid and len(valid) > 1:
        runs = [
            o for o, v in valid.items() if v.is_monotonic_increasing or v.is_monotonic_decreasing
        ]
        valid = {order: valid[order] for order in valid if (order == "ymd") == (runs == ["ymd"])}
    (order, dates), *others = valid.items()
    if others and (differing := np.flatnonzero(dates != others[0][1])).size:
        raise ReadError(
            f"In dates such as {cells[differing[0]]!r} either the day or the month may come "
            "first, and no date tells. Set dayfirst=True or dayfirst=False."
        )
    if unordered:
        words = {"y": "year", "m": "month", "d": "day"}
        notes.append(f"Read the dates as {'/'.join(words[key] for key in order)}.")
    return dates


def period_index(steps: NDArray[Any], per_year: int) -> pd.Index:
    """Quarters or months, counted from the start of year 0."""
    return pd.PeriodIndex.from_ordinals(steps - 1970 * per_year, freq="Q" if per_year == 4 else "M")


def _periods(cells: Sequence[str], stamps: Sequence[_Stamp], kind: str) -> pd.Index:
    years = np.array(_full_years([stamp.numbers[0] for stamp in stamps]))
    parts = np.array([stamp.numbers[1] for stamp in stamps], dtype=int)
    if kind == "part" and (parts == (years + 1) % 100).all() and len(parts) > 1:
        return pd.Index(years)  # fiscal years such as 1999/00
    per_year = 4 if kind == "quarter" or (kind == "part" and parts.max() == 4 < len(parts)) else 12
    for position in np.flatnonzero((parts < 1) | (parts > per_year))[:1]:
        raise ReadError(f"The date {cells[position]!r} does not exist. Correct it.")
    return period_index(years * per_year + parts - 1, per_year)


def _dotted_periods(counts: NDArray[Any]) -> pd.Index | None:
    """1946.01 to 1946.12, or 1946.1 to 1946.4; decimal years would fill the whole year."""
    if not all(map(_could_be_year, counts)):
        return None
    years = counts.astype(int)
    for per_year, scale in ((12, 100), (4, 10)):
        parts = np.round((counts - years) * scale, 6)
        if set(parts) == set(range(1, per_year + 1)) and np.ptp(years):
            return period_index(years * per_year + parts.astype(int) - 1, per_year)
    return None


def _counts(numbers: Sequence[float], serial_dates: bool, notes: list[str]) -> pd.Index:
    counts = np.array(numbers, dtype=float)
    if serial_dates and ((counts > 10_000) & (counts < 80_000)).all():
        notes.append("Read the dates as a spreadsheet's day numbers.")
        return _EXCEL_DAY_ZERO + pd.to_timedelta(np.round(counts * 86_400), unit="s")
    if (periods := _dotted_periods(counts)) is not None:
        notes.append("Read the digits after each year's point as its month or quarter.")
        return periods
    whole = (np.abs(counts) < 2**53).all() and (counts == np.round(counts)).all()
    return pd.Index(counts.astype(int) if whole else counts)


def parse_dates(
    cells: Sequence[str], dayfirst: bool | None, notes: list[str], serial_dates: bool = False
) -> pd.Index | None:
    """The dates in the order of the cells, or None if the cells are mostly not dates."""
    codes, distinct = pd.factorize(np.asarray(cells, dtype=object))
    texts = list(distinct)
    if all(_COUNT.fullmatch(text) for text in texts) and not all(map(is_date, texts)):
        found: list[_Stamp | None] = [_Stamp("count", (float(t.replace(",", ".")),)) for t in texts]
    else:
        found = list(map(_take_apart, texts))
    stamps = [stamp for stamp in found if stamp]
    if 2 * len(stamps) <= len(texts):
        return None
    kinds = [stamp and stamp.kind.replace("unordered", "day") for stamp in found]
    kind = pd.Series(kinds).mode()[0]
    if odd := [text for text, each in zip(texts, kinds, strict=True) if each != kind]:
        like = texts[kinds.index(kind)]
        what = f"{odd[0]!r} is not a date" if odd[0] else "A row has no date"
        raise ReadError(f"{what} like the others ({like!r}). Correct it or remove its row.")
    if kind == "count":
        return _counts([stamp.numbers[0] for stamp in stamps], serial_dates, notes)[codes]
    if kind == "day":
        return _days(texts, stamps, dayfirst, notes)[codes]
    return _periods(texts, stamps, kind)[codes]
