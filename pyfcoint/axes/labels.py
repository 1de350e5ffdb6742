"""One label, such as "3 Mo", "ZC025YR" or "110+", as a point on a grid."""

import math
import re
import unicodedata
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

from pyfcoint.axes import vocabulary as words

_MONTH_LENGTHS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
PER_YEAR = {name: count for count, names in words.UNITS.items() for name in names.split("|")}
# A longer text is a sentence, and would only slow the patterns.
_LONGEST = 120

_THOUSANDS = r"[1-9]\d{0,2}(?:,\d{3})+(?!\d)"
_NUMBER = rf"(?:{_THOUSANDS}(?:\.\d+)?|\d+(?:[.,]\d*)?|\.\d+)"
_PLAIN = re.compile(rf"[-+]?{_NUMBER}(?:e[-+]?\d+)?", re.IGNORECASE)
_PLAIN_MARKS = str.maketrans("\u2013\u2014\u2212\u2019", "---'")
_CLOCK = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d))?(?:\s*-\s*\d{1,2}:\d\d(?::\d\d)?)?")
_BRACKETS = re.compile(
    rf"[\[(\]]\s*(-?\d+(?:\.\d+)?)\s*(?:[-,;]\s*(?:-?{_NUMBER}|inf)?|\+)?[])[]", re.I
)
_UNIT = "|".join(sorted(PER_YEAR, key=len, reverse=True))
# "(%)", "[bp]", or the mark of a footnote.
_REMARK = re.compile(r"\s*(?:\([^\d()]*\)|\[[^\d\[\]]*\]|%|\*+|(?<=\s)[(\[]\d[)\]])$")
_FOOTNOTE = re.compile(rf"(\d\+? (?:{_UNIT})\b\D*?) \d\d?(?:[ ,]+\d\d?)*$", re.I)
_MORE = r"[\s_]*plus| täyttäneet|以上| ?이상"
_OPEN_END = re.compile(rf"(?:\s+(?:{words.AND})(?:\s+(?:[^\W\d_]+|\+)){{1,2}}|{_MORE})$", re.I)
# Each rewrites a label in words towards the plain forms "5-9 years" and "under 1 year".
_PLAINER = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in [
        (r"^0*(\d+)\+? (?=\1\b)", ""),  # a code before its label, as in "007 7 years"
        (r"^(y\d+)t(?=\d+$)", r"\1-"),
        (r"^(?:p([\d.]+)[\s_-]*p|([\d.]+) ?% ?- ?)(?=[\d.]+$)", r"\1\2-"),  # percentiles
        (rf"^(?:{words.FIRST_YEAR})$", "under 1 year"),
        (rf"[\s-]+(?:{words.OLD})s?\b", ""),
        (rf"(?:(?<![^\W_])|^)({words.BELOW})\s*(?:{words.ONE})(?=\s+(?:{_UNIT})$)", r"\1 1"),
        (rf"(?<=\d)\s+(?:{words.TO})\s+(?:(?:{words.BELOW})\s*)?(?=\d)", "-"),
        (rf"(\d\s+(?:{_UNIT}))\s+(?:{words.TO})\s+\D*\d+\s+(?:{_UNIT})$", r"\1"),
    ]
]
_BOUND = re.compile(
    rf"(?P<family>.*?)[\s_]*(?:(?P<below><|(?<![^\W\d_])(?:{words.BELOW}))(?!=)"
    rf"|[<>]=?|[\u2264\u2265]|(?<![^\W\d_])(?:{words.ABOVE}))[\s_]*(?P<rest>\d.*)",
    re.IGNORECASE,
)
_ONE_WORD = re.compile(r"[A-Za-z]_?\d[\d.]*")  # such as x12, for which the words need no search
_OVERNIGHT = re.compile(r"(?:(.*?)[\s_.-]+)?(?:o/?n|overnight)", re.IGNORECASE)
_AND_MONTHS = r"(\d+)[\s-]*y[a-z]*[\s_]*(\d+)[\s-]*m[a-z]*"
_YEARS_AND_MONTHS = re.compile(rf"(\D*?)[\s_.-]*{_AND_MONTHS}", re.IGNORECASE)
MATURITY = re.compile(
    rf"(?<![\d.])(?:{_AND_MONTHS}|\d+(?:[.,]\d\d?)?[\s-]?(?:{_UNIT}))(?![^\W_])", re.IGNORECASE
)
# The same among other words, as in "men aged 5 to 9 years in Wales".
POINT = re.compile(
    rf"((?:(?:[<>]|\b(?:{words.BELOW}|{words.ABOVE})\b)\s*)?\d+(?:(?:-|\s+(?:{words.TO})\s+)\d+)?\+?"
    rf"(?:[\s-](?:{_UNIT})\b)?(?:\s+(?:and|or)\s+(?:over|older|more))?)",
    re.IGNORECASE,
)
_LABEL = re.compile(
    rf"(?P<prefix>[^\W\d]\D*?)?(?P<joint>[\s_.+-]*?)(?P<number>{_NUMBER})"
    rf"(?:\s*-\s*(?P<end>{_NUMBER})|-(?![a-z]))?\s*\+?[\s_-]*(?P<unit>[^\W\d_]*)\.?\s*\+?"
)


class GridLabel(NamedTuple):
    """A label's family (the text before the number), position, and whether that is in years."""

    family: str
    position: float
    in_years: bool = False
    end: float | None = None  # of an interval; infinity if it is open

    @property
    def kind(self) -> str:
        """The family, in which "from 5 to 9" and "Age 10" count as bare numbers."""
        return "" if self.family.lower() in words.AGED else self.family.lower()


def month_number(text: str, any_language: bool = False) -> int | None:
    """1 to 12 for a month's name, or an abbreviation that fits no other."""
    name = text.strip(" .").lower()
    months = (each if any_language else each.partition("|")[0] for each in words.MONTHS)
    matches = [n for n, names in enumerate(months, 1) if f"|{name}" in f"|{names}"]
    return matches[0] if len(matches) == 1 and len(name) >= 3 else None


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
    if "," not in text:
        return float(text)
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
    end = _number(match["end"]) if match["end"] else None
    if "+" in text[match.end("number") :]:
        end = math.inf
    if unit not in PER_YEAR:
        return GridLabel(family + unit, position, False, end)
    # The Bank of Canada counts in hundredths of a year, and nothing but the prefix says so.
    hundredths = family.upper() == "ZC" and re.fullmatch(r"\d{3,4}", match["number"])
    per_year = 100 if hundredths else PER_YEAR[unit]
    return GridLabel(family, position / per_year, True, end and end / per_year)


def _interval(text: str) -> GridLabel | None:
    """A number among words that may bound it, as in "under 1 year" or "85 ans et plus"."""
    text = _FOOTNOTE.sub(r"\1", _REMARK.sub("", text))
    for pattern, plain in _PLAINER:
        text = pattern.sub(plain, text)
    text, is_open = _OPEN_END.subn("", text)
    bound = _BOUND.fullmatch(text)
    edge = _named_number(f"{bound['family']} {bound['rest']}".strip() if bound else text)
    if edge and bound and bound["below"]:
        return edge._replace(position=0.0, end=edge.position)
    return edge._replace(end=math.inf) if edge and (bound or is_open) else edge


@lru_cache(maxsize=2**15)  # a wide table's labels are read several times over
def _parse_text(text: str) -> GridLabel | None:
    text = unicodedata.normalize("NFKC", text).translate(_PLAIN_MARKS).strip()
    if _PLAIN.fullmatch(text):
        number = _number(text)
        return GridLabel("", number) if math.isfinite(number) else None
    if month := month_number(text):
        return GridLabel("", float(month))
    if clock := _CLOCK.fullmatch(text):
        return GridLabel("", int(clock[1]) + int(clock[2]) / 60 + int(clock[3] or 0) / 3600)
    if interval := _BRACKETS.fullmatch(text):
        return GridLabel("", float(interval[1]))
    if overnight := _OVERNIGHT.fullmatch(text):
        return GridLabel(overnight[1] or "", 1 / 365, True)
    return _named_number(text) if _ONE_WORD.fullmatch(text) else _interval(text)


def parse_label(cell: Any) -> GridLabel | None:
    """Read one label; an interval such as "5-9", "110+" or "<1" stands at its lower end."""
    if not isinstance(cell, str) and isinstance(cell, Real):
        return GridLabel("", float(cell))
    return _parse_text(str(cell)) if len(str(cell)) < _LONGEST else None
