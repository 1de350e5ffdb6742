"""Column labels such as "3 Mo", "ZC025YR" or "110+" as points on a grid."""

import re
from collections.abc import Sequence
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

_MONTH_NAMES = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)

_PER_YEAR = {
    **dict.fromkeys(["y", "yr", "yrs", "year", "years"], 1.0),
    **dict.fromkeys(["m", "mo", "mos", "mth", "mths", "month", "months"], 12.0),
    **dict.fromkeys(["w", "wk", "wks", "week", "weeks"], 52.0),
    **dict.fromkeys(["d", "day", "days"], 365.0),
}
_NUMBER = r"(?:\d+(?:[.,]\d*)?|\.\d+)"
_PLAIN = re.compile(rf"[-+]?{_NUMBER}(?:e[-+]?\d+)?", re.IGNORECASE)
_CLOCK = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d))?")
_LABEL = re.compile(
    rf"(?P<prefix>[^\W\d]\D*?)?[\s_.-]*?(?P<number>{_NUMBER})"
    rf"(?:\s*[-\u2013]\s*{_NUMBER})?\s*\+?[\s_-]*(?P<unit>[^\W\d_]*)\.?"
)


class GridLabel(NamedTuple):
    """A label's family (the text before the number), position, and whether that is in years."""

    family: str
    position: float
    in_years: bool = False


def month_number(text: str) -> int | None:
    """1 to 12 for an English month name or its abbreviation."""
    name = text.strip(" .").lower()
    matches = (n for n, month in enumerate(_MONTH_NAMES, 1) if month.startswith(name))
    return next(matches, None) if len(name) >= 3 else None


def parse_label(cell: Any) -> GridLabel | None:
    """Read one label; an interval such as "5-9" or "110+" stands at its lower end."""
    if isinstance(cell, Real):
        return GridLabel("", float(cell))
    text = str(cell).strip()
    if _PLAIN.fullmatch(text):
        return GridLabel("", float(text.replace(",", ".")))
    if month := month_number(text):
        return GridLabel("", float(month))
    if clock := _CLOCK.fullmatch(text):
        return GridLabel("", int(clock[1]) + int(clock[2]) / 60 + int(clock[3] or 0) / 3600)
    match = _LABEL.fullmatch(text) if len(text) < 80 else None
    if not match:
        return None
    family, unit = (match["prefix"] or "").strip(" _.-"), match["unit"].lower()
    position = float(match["number"].replace(",", "."))
    if unit not in _PER_YEAR:
        return GridLabel(family + unit, position)
    # The Bank of Canada counts in hundredths of a year, and nothing but the prefix says so.
    hundredths = family.upper() == "ZC" and re.fullmatch(r"\d{3,4}", match["number"])
    return GridLabel(family, position / (100 if hundredths else _PER_YEAR[unit]), True)


def parse_grid(labels: Sequence[Any]) -> tuple[NDArray[Any], bool] | None:
    """The positions of labels of one family and whether they are in years, or else None."""
    parsed = [each for each in map(parse_label, labels) if each]
    if len(parsed) < len(labels) or len({each.family.lower() for each in parsed}) != 1:
        return None
    return np.array([each.position for each in parsed]), any(each.in_years for each in parsed)
