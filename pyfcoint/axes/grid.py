"""A set of labels as a grid. What one label means often shows only in the others."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pyfcoint.axes.labels import MATURITY, PER_YEAR, GridLabel, day_of_year, parse_label
from pyfcoint.axes.vocabulary import AVERAGE, TOTAL, UNKNOWN
from pyfcoint.axes.wording import guess, label, listing

SUMMARY = re.compile(rf"(?:{TOTAL}|{AVERAGE})\b|(?:{UNKNOWN})$", re.IGNORECASE)
_SEASON = re.compile(
    r"ann|year|yr|[jd][-.][dn]|djf|mam|jja|son|win(ter)?|spr(ing)?|summer|aut(umn)?|fall",
    re.IGNORECASE,
)
_R_NAME = re.compile(r"X(\.?)(\d+)(?:\.(\d+))?\.?")
# "V39051" numbers a series. Wavelengths, the largest usual points, stay below this.
_SERIES_CODE, LEAST_CODE = re.compile(r"[A-Za-z]+\d+"), 10_000
# Ages come in groups from "0-4" on, whereas -1, 2, 3 may well be signed.
_LEAST_FIRST_GROUP = 4
_HYPHENATED = re.compile(r"[^\W\d_]{2,}-[\d.]+")


class Grid(NamedTuple):
    """The position of each label, whether those are years, and any guess that they rest on."""

    points: NDArray[Any]
    in_years: bool = False
    guesses: tuple[str, ...] = ()


def _r_names(texts: Sequence[str]) -> Grid | None:
    """R turns both 5.9 and 5-9 into X5.9, and all of .2, -2 and <2 into X.2."""
    matches = [match for match in map(_R_NAME.fullmatch, texts) if match]
    if len(matches) < len(texts):
        return None
    marked = np.array([bool(match[1]) for match in matches])
    lower = np.array([float(match[2]) for match in matches])
    upper = np.array([float(match[3] or "nan") for match in matches])
    inner = np.flatnonzero(upper[:-1] > lower[:-1])
    # Intervals such as 0-4, 5-9 each start where the last one ended; decimals do not.
    chained = np.isin(lower[inner + 1] - upper[inner], (0, 1)).all()
    if len(inner) >= max(2, np.isfinite(upper[:-1]).sum()) and chained:
        points, example, meaning = np.where(marked, 0, lower), texts[inner[0]], "an interval"
    elif marked.any():
        sizes = np.array([float(f"{match[2]}.{match[3] or 0}") for match in matches])
        points, example = np.where(marked, -sizes, sizes), texts[int(marked.argmax())]
        meaning = "a negative number"
        if (np.diff(points) <= 0).any():
            fractions = [float(f".{match[2]}") for match in matches]
            points = np.where(marked & np.isnan(upper), fractions, points)
            meaning = "a fraction"
    else:
        return None
    done = (
        f'R has changed the labels, and "{example}" was read as {meaning}, which gives '
        f"{listing(points, 5)}. If that is wrong, give the points in `grid`."
    )
    return Grid(points, guesses=(guess("the grid", done),))


def _with_decimal_points(texts: Sequence[str], decimal: str | None) -> list[str]:
    """1,000 is a thousand unless the file, or a label such as 0,5, has decimal commas."""
    if decimal == ",":
        grouped = [text for text in texts if re.search(r"\d\.\d", text)]
        if all(re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+", text) for text in grouped):
            texts = [text.replace(".", "") if text in grouped else text for text in texts]
    elif not any(re.fullmatch(r"\D*(0,\d+|\d+,(\d\d?|\d{4,}))\D*", text) for text in texts):
        return list(texts)
    return [text if text[:1] in "[(]" else re.sub(r"(?<=\d),(?=\d)", ".", text) for text in texts]


def _shared_start(lists: Sequence[list[str]]) -> list[str]:
    together = zip(*lists, strict=False)
    return [words[0] for words in takewhile(lambda words: len(set(words)) == 1, together)]


def _without_common_words(texts: Sequence[str]) -> list[str]:
    """What differs between "Yield at 1-month maturity, daily" and "Yield at 2-year ..."."""
    words = [re.findall(r"[^\s_]+", text) for text in texts]
    start = len(_shared_start(words))
    ending = _shared_start([each[start:][::-1] for each in words])
    if ending and ending[-1].lower() in PER_YEAR:
        ending.pop()
    return [" ".join(each[start : len(each) - len(ending)]) for each in words]


def _one_family(texts: Sequence[str]) -> Grid | None:
    parsed: list[GridLabel] = []
    for text in texts:
        if (each := parse_label(text)) is None:
            return None
        parsed.append(each)
    points = np.array([each.position for each in parsed])
    families = [each.kind for each in parsed]
    if len(set(families)) > 1:
        # In "month_3" beside "year_1", the last word of the family is the unit.
        parts = [re.split(r"[\s_.-]+", family) for family in families]
        per_year = [PER_YEAR.get(words[-1], 0) for words in parts]
        stems = {tuple(words[:-1]) for words in parts}
        # With one letter, "M1, M2, Y1" are more likely variables than maturities.
        spelt_out = all(len(words[-1]) > 1 for words in parts)
        is_grid = all(per_year) and len(stems) == 1 and spelt_out
        return Grid(points / per_year, True) if is_grid else None
    dashed = np.array([text[:1] in "-\u2013" for text in texts])
    edge = abs(points[dashed][0]) if dashed.sum() == 1 < len(texts) - 1 else 0
    if edge >= _LEAST_FIRST_GROUP:
        # "-14" before 15, or "-15" before "15-19", is open downwards, as "under 15" is.
        first, second = np.sort(points[~dashed])[:2] - edge
        if (first, second) == (1, 2) or (first in (0, 1) and any(each.end for each in parsed)):
            points[dashed] = 0
    hyphens = np.array([bool(_HYPHENATED.fullmatch(text)) for text in texts])
    signed = np.where(hyphens, -points, points)
    if hyphens.any() and points[hyphens].all() and (np.diff(signed) > 0).all():
        return Grid(signed)  # lag-2, lag-1, lag0
    if _SERIES_CODE.fullmatch(texts[0]) and points.min() >= LEAST_CODE:
        done = f'labels such as "{texts[0]}" may be codes, not points. Give the points in `grid`.'
        return Grid(points, guesses=(guess("the grid", done),))
    return Grid(points, any(each.in_years for each in parsed))


def parse_grid(labels: Collection[Any], decimal: str | None = None) -> Grid | None:
    """The positions of labels of one family, or else None. `decimal` is the file's mark."""
    if not len(labels):
        return None
    if getattr(labels, "dtype", np.dtype(object)).kind in "iuf":
        return Grid(np.array(labels, dtype=float))
    cells = np.asarray(labels, dtype=object) if isinstance(labels, pd.Index) else labels
    texts = [repr(float(each)) if isinstance(each, float) else label(each) for each in cells]
    grid = _parse_texts(tuple(texts), decimal)
    return grid and grid._replace(points=grid.points.copy())


@lru_cache(maxsize=8)
def _parse_texts(texts: Sequence[str], decimal: str | None) -> Grid | None:
    days = [day_of_year(text) for text in texts] if day_of_year(texts[0]) else [None]
    if None not in days:
        return Grid(np.array(days, dtype=float))
    texts = _with_decimal_points(texts, decimal)
    if grid := _r_names(texts) or _one_family(texts):
        return grid
    if len(texts) < 2:
        return None
    grid = _one_family(_without_common_words(texts))
    if not (grid and grid.in_years) and len({MATURITY.sub("", text) for text in texts}) == 1:
        grid = parse_grid(maturities_in(texts) or [])
    return grid if grid and grid.in_years else None


def maturities_in(texts: Sequence[str]) -> list[str] | None:
    """The span of time that tells each text from the others, such as "3-month" in a title."""
    found = [[match[0] for match in MATURITY.finditer(text)] for text in texts]
    shared = set(found[0]).intersection(*found)
    own = [[span for span in spans if span not in shared] for spans in found]
    points = [{each and each.position for each in map(parse_label, spans)} for spans in own]
    if any(len(each) != 1 for each in points) or len(set().union(*points)) < len(texts):
        return None
    return [spans[0] for spans in own]


def subtotals(labels: Sequence[Any]) -> tuple[NDArray[Any], bool]:
    """Which intervals hold several others, as "0-14" does; and whether the rest still overlap."""
    parsed = [parse_label(each) or GridLabel("", np.nan) for each in labels]
    if all(each.end is None for each in parsed):
        return np.zeros(len(parsed), dtype=bool), False
    lower = np.array([each.position for each in parsed])
    upper = np.fmax(lower, [np.nan if each.end is None else each.end for each in parsed])
    if (first := lower == np.nanmin(lower)).sum() == 1 and np.isinf(upper[first]).all():
        upper[first] = lower[first]  # "15 and under" is open downwards
    wide = np.flatnonzero(upper > lower)
    held = {k: (lower >= lower[k]) & (upper <= upper[k]) & (lower < upper[k]) for k in wide}
    # Counting only the finest keeps "0-1", "0-2", "0-5", which nest but sum nothing.
    finest, marked = np.ones(len(parsed), dtype=bool), np.zeros(len(parsed), dtype=bool)
    finest[wide] = [held[k].sum() == 1 for k in wide]
    for k in wide[~finest[wide]]:
        marked[k] = (finest & (lower >= lower[k]) & (upper <= upper[k])).sum() > 1
    order = np.argsort(lower)
    order = order[~marked[order]]
    overlaps = upper[order][:-1] > lower[order][1:]
    return marked, bool(0 < 2 * overlaps.sum() < len(overlaps))


def odd_labels(labels: Sequence[Any]) -> list[Any]:
    """The labels that are no point of the largest family."""
    families = [each and each.kind for each in map(parse_label, labels)]
    counts = Counter(family for family in families if family is not None)
    largest = max(counts, key=counts.__getitem__, default="")
    return [each for each, family in zip(labels, families, strict=True) if family != largest]


def grid_beside_summaries(labels: Collection[str]) -> Grid | None:
    """The grid of the labels that are neither blank nor totals, if there are several."""
    points = [each for each in labels if each and not SUMMARY.match(each)]
    return parse_grid(points) if len(points) > 1 else None


def grid_of_most(labels: Collection[str]) -> Grid | None:
    """The grid that the labels make once any summaries, and a minority of odd ones, are gone."""
    if grid := grid_beside_summaries(labels):
        return grid
    odd = set(odd_labels(list(labels)))
    rest = [each for each in labels if each not in odd]
    return grid_beside_summaries(rest) if len(rest) > 2 * len(odd) else None


def is_summary(name: str, labels: Sequence[Any]) -> bool:
    """Whether a label names a total or a mean of the others, as "DJF" does beside the months."""
    if _SEASON.fullmatch(name):
        return sum(str(each)[:3].lower() in ("jan", "dec") for each in labels) >= 2
    return bool(SUMMARY.match(name))
