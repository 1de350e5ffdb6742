"""Names with several fields, such as "Population ; Female ; 12 ;", of which one is an axis."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from pyfcoint.axes.dates import are_dates
from pyfcoint.axes.labels import POINT, parse_label

# The more deliberate a mark, the sooner it is tried. With none, the place is cut from the words.
_DASH = r"(?<!\d)\s[-\u2013/]\s|\s[-\u2013/]\s(?!\d)"
_FULL_STOP = r"\.(?!\d)|(?<!\d)\."
_MARKS = [";", r"\|", rf"{_DASH}|:(?!\d\d)", r",(?!\d)|(?<!\d),", "[()/]", "_", _FULL_STOP]
_SEPARATORS = [*map(re.compile, _MARKS), POINT, re.compile(r"^(\S+)\s")]
# "31 Dec 2020" and "2020-12-31" take three runs of letters or digits.
_LONGEST_DATE = 3

IsPlace = Callable[[str], bool]


class Fields(NamedTuple):
    """What a name says of its series, and of its place on the axis."""

    series: str
    place: str


def _is_point(text: str) -> bool:
    """With no words of its own, or else "Female 12" would be one field."""
    parsed = parse_label(text)
    return parsed is not None and parsed.kind in ("", "y")


def _by_field(split: Sequence[list[str]], field: int, is_place: IsPlace) -> dict[int, Fields]:
    """`field` counts from either end. A total among the places keeps its series."""
    found = {}
    for number, texts in enumerate(split):
        has_words = any(map(str.isalpha, "".join(texts)))
        if has_words and len(texts) > 1 and -len(texts) <= field < len(texts):
            rest = texts.copy()
            place = rest.pop(field)
            found[number] = Fields(" ".join(rest), place)
    placed = [each for each in found.values() if is_place(each.place)]
    # One place alone is some other number, as in "Total, 31 Dec" beside "Age 5, 31 Dec".
    series = {name for name, n in Counter(each.series for each in placed).items() if n > 1}
    if 2 * sum(each.series in series for each in placed) <= len(split):
        return {}
    return {number: each for number, each in found.items() if each.series in series}


def split_fields(names: Sequence[str], is_place: IsPlace = _is_point) -> dict[int, Fields]:
    """The fields of the names, by position, if most have some. The axis has the most places."""
    if 2 * sum(map(is_place, names)) > len(names):
        return {}
    for separator in _SEPARATORS:
        if 2 * sum(map(bool, map(separator.search, names))) > len(names):
            split = [list(filter(None, map(str.strip, separator.split(name)))) for name in names]
            longest = max(map(len, split))
            readings = [_by_field(split, k, is_place) for k in range(-longest, longest)]
            counts = [len({each.place for each in reading.values()}) for reading in readings]
            if max(counts, default=0) > 1:
                return readings[counts.index(max(counts))]
    return {}


def dates_within(text: str) -> list[str]:
    """The dates or years in a title or the name of a file, each as long as it can be."""
    runs, found, start = list(re.finditer(r"\d+|[^\W\d_]+", text)), [], 0
    while start < len(runs):
        ends = runs[start : start + _LONGEST_DATE]
        spans = [text[runs[start].start() : end.end()].replace("_", "-") for end in ends]
        dated = [n for n, is_date in enumerate(are_dates(spans)) if is_date]
        found += [spans[n] for n in dated[-1:]]
        start += max(dated, default=0) + 1
    return found


def dates_in(texts: Sequence[str]) -> list[str] | None:
    """The date that tells each text from the others."""
    found = [dates_within(text) for text in texts]
    varying = [dates for dates in zip(*found, strict=False) if len(set(dates)) == len(texts)]
    if not varying:
        return None
    # Data are older than the day on which they were published or revised.
    varying.sort(key=lambda dates: re.findall(r"\d{4}", dates[0])[:1])
    # "1980-82", "1981-83" are spans of years. Months would not keep one distance from their year.
    spans = [match for date in varying[0] if (match := re.fullmatch(r"(\d{4})[-/](\d\d)", date))]
    lengths = {(int(each[2]) - int(each[1])) % 100 for each in spans}
    if len(spans) == len(texts) and len(lengths) == 1:
        return [each[1] for each in spans]
    return list(varying[0])
