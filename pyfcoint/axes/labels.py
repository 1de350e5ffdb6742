"""One label, such as "3 Mo", "ZC025YR" or "110+", as a point on a grid."""

import math
import re
import unicodedata
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

_MONTH_NAMES = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
_MONTH_LENGTHS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_UNITS = {
    1.0: "y|yr|yrs|year|years|an|ans|jahr|jahre|año|años|anni|年",
    12.0: "m|mo|mos|mth|mths|month|months|mois|monat|monate|mes|meses|ヶ月|か月|カ月|个月",
    52.0: "w|wk|wks|week|weeks",
    365.0: "d|day|days",
}
PER_YEAR = {name: count for count, names in _UNITS.items() for name in names.split("|")}
# A longer text is a sentence, and would only slow the patterns.
_LONGEST = 120

_THOUSANDS = r"[1-9]\d{0,2}(?:,\d{3})+(?!\d)"
_NUMBER = rf"(?:{_THOUSANDS}(?:\.\d+)?|\d+(?:[.,]\d*)?|\.\d+)"
_PLAIN = re.compile(rf"[-+]?{_NUMBER}(?:e[-+]?\d+)?", re.IGNORECASE)
_CLOCK = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d))?(?:\s*-\s*\d{1,2}:\d\d(?::\d\d)?)?")
_BRACKETS = re.compile(
    rf"[\[(\]]\s*(-?\d+(?:\.\d+)?)\s*(?:[-,;]\s*(?:-?{_NUMBER}|inf)?|\+)?[])[]", re.I
)
_REMARK = re.compile(r"\s*(?:\([^\d()]*\)|\[[^\d\[\]]*\]|%)$")
_OPEN_END = re.compile(r"(?:\s+(?:and|or|&)\s+[a-z]+|[\s_]*plus|\s+old)$", re.IGNORECASE)
_BOUND = re.compile(
    r"(?P<family>.*?)[\s_]*(?:(?P<below><|(?<![a-z])(?:lt|under|less than))(?!=)"
    r"|[<>]=?|[\u2264\u2265]|(?<![a-z])(?:ge|gt|le|over))[\s_]*(?P<rest>\d.*)",
    re.IGNORECASE,
)
_OVERNIGHT = re.compile(r"(?:(.*?)[\s_.-]+)?(?:o/?n|overnight)", re.IGNORECASE)
_YEARS_AND_MONTHS = re.compile(r"(\D*?)[\s_.-]*(\d+)\s*y[a-z]*[\s_]*(\d+)\s*m[a-z]*", re.IGNORECASE)
_LABEL = re.compile(
    rf"(?P<prefix>[^\W\d]\D*?)?(?P<joint>[\s_.+-]*?)(?P<number>{_NUMBER})"
    rf"(?:(?:\s*-\s*|\s+to\s+){_NUMBER}|-(?![a-z]))?\s*\+?[\s_-]*(?P<unit>[^\W\d_]*)\.?"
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


def day_of_year(text: str) -> float | None:
    """1 to 365 for "jan01" to "dec31"; 29 February lies halfway between its neighbours."""
    match = re.fullmatch(r"([A-Za-z]+)[ ._-]?(\d\d?)", text)
    month = month_number(match[1]) if match else None
    if not match or not month:
        return None
    if (month, int(match[2])) == (2, 29):
        return 59.5
    exists = 1 <= int(match[2]) <= _MONTH_LENGTHS[month - 1]
    return float(sum(_MONTH_LENGTHS[: month - 1]) + int(match[2])) if exists else None


def _number(text: str) -> float:
    return float(text.replace(",", "" if re.match(rf"[-+]?{_THOUSANDS}", text) else "."))


def _named_number(text: str) -> GridLabel | None:
    """A number with a prefix, a unit, or both."""
    if both := _YEARS_AND_MONTHS.fullmatch(text):
        return GridLabel(both[1], int(both[2]) + int(both[3]) / 12, True)
    match = _LABEL.fullmatch(text)
    if not match:
        return None
    prefix, unit, position = match["prefix"] or "", match["unit"].lower(), _number(match["number"])
    # In "k-3" and "lag_-3" the hyphen is a sign. In "age-3" and "yield - 3" it is a hyphen.
    is_sign = len(match["joint"]) > 1 or (len(prefix) == 1 and not unit) or prefix.endswith("=")
    if match["joint"].endswith("-") and (is_sign or not prefix):
        position = -position
    family = prefix.strip(" _.-=")
    if unit not in PER_YEAR:
        return GridLabel(family + unit, position)
    # The Bank of Canada counts in hundredths of a year, and nothing but the prefix says so.
    hundredths = family.upper() == "ZC" and re.fullmatch(r"\d{3,4}", match["number"])
    return GridLabel(family, position / (100 if hundredths else PER_YEAR[unit]), True)


@lru_cache(maxsize=8192)
def _parse_text(text: str) -> GridLabel | None:
    text = re.sub("[\u2013\u2014\u2212]", "-", unicodedata.normalize("NFKC", text)).strip()
    if _PLAIN.fullmatch(text):
        return GridLabel("", _number(text)) if math.isfinite(_number(text)) else None
    if month := month_number(text):
        return GridLabel("", float(month))
    if clock := _CLOCK.fullmatch(text):
        return GridLabel("", int(clock[1]) + int(clock[2]) / 60 + int(clock[3] or 0) / 3600)
    if interval := _BRACKETS.fullmatch(text):
        return GridLabel("", float(interval[1]))
    if overnight := _OVERNIGHT.fullmatch(text):
        return GridLabel(overnight[1] or "", 1 / 365, True)
    text = _OPEN_END.sub("", _REMARK.sub("", text))
    if bound := _BOUND.fullmatch(text):
        edge = _named_number(f"{bound['family']} {bound['rest']}".strip())
        return edge._replace(position=0.0) if edge and bound["below"] else edge
    return _named_number(text)


def parse_label(cell: Any) -> GridLabel | None:
    """Read one label; an interval such as "5-9", "110+" or "<1" stands at its lower end."""
    if isinstance(cell, Real):
        return GridLabel("", float(cell))
    return _parse_text(str(cell)) if len(str(cell)) < _LONGEST else None
