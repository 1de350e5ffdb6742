"""The ways in which dates are written, and the numbers in each.

A cell's shape is its text with every digit made 0. A column has few shapes, so a pattern is matched
once for each shape, and the numbers are then cut from all its cells at once.
"""

import re
from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pyfcoint.axes.labels import month_number


class Kind(IntEnum):
    NONE = 0
    COUNT = 1  # a plain number, which may be a year
    PART = 2  # 1999-04: a month, a quarter or a fiscal year
    QUARTER = 3
    MONTH = 4
    WEEK = 5
    DAY = 6


class Stamps(NamedTuple):
    """Cells taken apart, with an entry for each in every array."""

    kind: NDArray[Any]
    year: NDArray[Any]  # or the whole number of a count
    part: NDArray[Any]  # the quarter, month or week
    day: NDArray[Any]
    seconds: NDArray[Any]
    utc_offset: NDArray[Any]  # in seconds
    unordered: NDArray[Any]  # 01/02/03: part, day and year hold the numbers as they were written
    plain: NDArray[Any]  # whether the cell is also a plain number


_LONGEST = 90  # characters: two full time stamps fit, and prose is not worth matching
_ZEROS = str.maketrans("123456789", "0" * 9)
_KOREAN = str.maketrans("년월일", "年月日")
# The year before the first of each Japanese era, by its initial and by its name.
_ERAS = {"m": 1867, "t": 1911, "s": 1925, "h": 1988, "r": 2018}
_ERAS |= dict(zip(["明治", "大正", "昭和", "平成", "令和"], list(_ERAS.values()), strict=True))

_YEAR = r"x?(?P<year>0000)"  # R puts an X before a name that starts with a digit
_SHORT_YEAR = r"'?(?P<year>0000|00)"
_PART = r"(?P<part>00?)"
_DAY = r"(?P<day>00?)(?:st|nd|rd|th|er|°|º)?"
_NAME = r"(?P<name>[a-zäçéû]{3,10})"
_GAP = r"[\s,./_-]*"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?"
_CLOCK = (
    r"(?:(?:t|\s+|,\s*)(?P<hour>00?):(?P<minute>00)(?::(?P<second>00)(?:\.(?P<fraction>0+))?)?"
    r"\s*(?:(?P<noon>[ap])\.?m\.?)?\s*(?:z|utc|gmt|\(?[a-z]{2,3}t\)?)?"
    r"(?:(?P<sign>[-+])(?P<offset_hour>00):?(?P<offset_minute>00)?)?)?"
)
_INTERVAL_END = r"(?:(?:\s+[-\u2013]\s+|/| to )0[-0\s./:+()a-z]{4,})?"
_UNORDERED = rf"{_PART}(?P<unordered>[/ -]) ?(?P<day>00?)(?P=unordered) ?{_SHORT_YEAR}"
_DAYS = [
    rf"{_YEAR}(?P<mark>[./ _-]) ?{_PART}(?P=mark) ?{_DAY}\.?",
    rf"{_YEAR}(?P<part>00)(?P<day>00)",
    rf"{_DAY}\. ?{_PART}\. ?{_SHORT_YEAR}\.?",
    _UNORDERED,
    rf"{_DAY}{_GAP}(?:of |de )?{_NAME}{_GAP}(?:de )?{_SHORT_YEAR}",
    rf"{_NAME}{_GAP}{_DAY}[\s,./-]+{_SHORT_YEAR}",
    rf"{_YEAR}{_GAP}{_NAME}{_GAP}{_DAY}",
    rf"{_YEAR}年{_PART}月{_DAY}日",
    rf"(?P<era>{'|'.join(_ERAS)})(?P<year>00?)[./年]{_PART}[./月]{_DAY}日?",
]
_FLAG = r"(?: ?(?:\*+|\((?:[a-z]{1,4}\.?|0)\)|\[[a-z]\]|[pre]\)?))?"  # such as provisional
_QUARTER = r"(?:q|qtr|quarter)\s*"
_FORMS = [
    (kind, re.compile(pattern))
    for kind, pattern in [
        *((Kind.DAY, f"{_WEEKDAY}{day}{_CLOCK}{_INTERVAL_END}") for day in _DAYS),
        (Kind.DAY, rf"{_YEAR}(?P<part>00)(?P<day>00)(?P<hour>00)(?P<minute>00)?"),
        (Kind.COUNT, rf"(?:fy ?)?{_YEAR}(?:\s*[-/\u2013]\s*0000|[-+]| \[yr0000\]|年|jj00)?{_FLAG}"),
        (Kind.WEEK, rf"{_YEAR}[\s_-]*(?:w|wk|week)\s*{_PART}(?:-(?P<day>0))?"),
        (Kind.QUARTER, rf"x?{_SHORT_YEAR}[\s:./_-]*{_QUARTER}{_PART}"),
        (Kind.QUARTER, rf"{_YEAR}[ -]?(?:kw0|k|t)(?P<part>0)"),
        (Kind.QUARTER, rf"{_QUARTER}(?P<part>0){_GAP}{_SHORT_YEAR}"),
        (Kind.QUARTER, rf"(?P<part>0)\s*q{_GAP}{_SHORT_YEAR}"),
        (Kind.MONTH, rf"{_YEAR}[\s-]*[sh](?P<half_year>0)"),
        (Kind.MONTH, rf"{_YEAR}(?:[\s-]*mm?|年){_PART}月?"),
        (Kind.PART, rf"{_YEAR}[\s:/_-]+{_PART}"),
        (Kind.MONTH, rf"{_PART}[\s./-]+(?P<year>0000)"),
        (Kind.MONTH, rf"{_YEAR}(?P<part>00)"),
        (Kind.MONTH, r"x(?P<year>0000)\.(?P<part>00)"),
        (Kind.MONTH, rf"{_NAME}{_GAP}(?:de )?{_SHORT_YEAR}"),
        (Kind.MONTH, rf"{_SHORT_YEAR}{_GAP}{_NAME}\.?"),
    ]
]
_PLAIN = re.compile(r"[-+]?0+(?:[.,]0+)?(?:e[-+]?0+)?")


def _lowered(cells: Sequence[str]) -> str:
    joined = "\n".join(cells)
    if joined.count("\n") >= len(cells):
        joined = "\n".join(cell.replace("\n", " ") for cell in cells)
    return joined.lower().replace("元年", "1年").replace(" 년", "년").translate(_KOREAN)


def _shapes(lowered: str, count: int) -> tuple[NDArray[Any], Sequence[str]]:
    """The number of each cell's shape, and the shapes."""
    shapes = lowered.translate(_ZEROS) + "\n"
    first = shapes[: shapes.index("\n") + 1]
    if len(shapes) == len(first) * count and shapes == first * count:
        return np.zeros(count, dtype=int), [first[:-1]]
    return pd.factorize(np.array(shapes.split("\n")[:count], dtype=object))


def one_of_each_shape(cells: Sequence[str]) -> tuple[NDArray[Any], list[str]]:
    """The number of each cell's shape, and a cell for each shape."""
    codes, shapes = _shapes(_lowered(cells), len(cells))
    examples = np.zeros(len(shapes), dtype=int)
    examples[codes] = np.arange(len(cells))
    return codes, [cells[row] for row in examples]


@lru_cache(maxsize=1024)
def _form(shape: str) -> tuple[Kind, re.Match[str]] | None:
    # Every form has a number of two digits, or three numbers.
    if "00" not in shape and shape.count("0") < 3:
        return None
    # "out10" and "gen_2000" are names, so a month in another language needs a plainer date.
    in_full = bool(re.search(r"0000[ -]|[ -]0000", shape))
    for kind, pattern in _FORMS if len(shape) <= _LONGEST else []:
        match = pattern.fullmatch(shape)
        if match and ("name" not in pattern.groupindex or month_number(match["name"], in_full)):
            return kind, match
    return None


def _cut(digits: NDArray[Any], kind: Kind, match: re.Match[str]) -> dict[str, Any]:
    """The fields of cells of one shape, whose characters are the rows of `digits`."""
    found = {name: text for name, text in match.groupdict().items() if text}

    def number(name: str) -> Any:
        if name not in found:
            return 0
        start, end = match.span(name)
        return (digits[:, start:end] - ord("0")) @ 10.0 ** np.arange(end - start)[::-1]

    year, part, day, hour = number("year"), number("part"), number("day"), number("hour")
    if "name" in found:
        part = month_number(found["name"], any_language=True)
    if "half_year" in found:
        part = 6 * number("half_year") - 5
    if "noon" in found:
        hour = hour % 12 + 12 * (found["noon"] == "p")
    possible = (len(found["year"]) < 4) | ((year >= 1000) & (year < 3000))
    # 199913 is a number and no error, whereas 1999-13 is a date that does not exist.
    if _PLAIN.fullmatch(match.string) and kind != Kind.COUNT:
        possible &= (part >= 1) & (part <= 12) & (day <= 31) & (hour <= 24)
        possible &= (day >= 1) | (kind == Kind.MONTH)
    fraction = number("fraction") / 10 ** len(found.get("fraction", ""))
    offset = 3600 * number("offset_hour") + 60 * number("offset_minute")
    return {
        "kind": np.where(possible, kind, Kind.NONE),
        "year": year + _ERAS.get(found.get("era", ""), 0),
        "part": part,
        "day": day,
        "seconds": 3600 * hour + 60 * number("minute") + number("second") + fraction,
        "utc_offset": -offset if found.get("sign") == "-" else offset,
        "unordered": "unordered" in found,
    }


def take_apart(cells: Sequence[str]) -> Stamps:
    """The kind and the numbers of each cell. The cells are trimmed already."""
    types = (np.int8, float, np.int32, np.int32, float, np.int32, bool, bool)
    stamps = Stamps(*(np.zeros(len(cells), each) for each in types))
    lowered = _lowered(cells)
    codes, shapes = _shapes(lowered, len(cells))
    # One byte for each character, so that a place in a shape is a place in its cells.
    characters = np.frombuffer(lowered.encode("ascii", "replace"), np.uint8)
    lengths = np.array([len(shape) + 1 for shape in shapes], dtype=int)[codes]
    starts = np.cumsum(lengths) - lengths
    by_shape = np.split(np.argsort(codes, kind="stable"), np.cumsum(np.bincount(codes))[:-1])
    for shape, rows in zip(shapes, by_shape, strict=False):
        stamps.plain[rows] = bool(_PLAIN.fullmatch(shape))
        if form := _form(shape):
            digits = np.lib.stride_tricks.sliding_window_view(characters, len(shape))[starts[rows]]
            for name, values in _cut(digits, *form).items():
                getattr(stamps, name)[rows] = values
    counts = np.flatnonzero(stamps.plain & (stamps.kind == Kind.NONE))
    stamps.kind[counts], stamps.year[counts] = Kind.COUNT, plain_numbers(cells, counts)
    return stamps


def plain_numbers(cells: Sequence[str], rows: Any) -> NDArray[Any]:
    return np.array([float(cells[row].replace(",", ".")) for row in rows])
