"""A set of labels as a grid. What one label means often shows only in the others."""

import re
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pyfcoint.axes.labels import PER_YEAR, GridLabel, day_of_year, parse_label
from pyfcoint.axes.wording import guess, label, listing

SUMMARY = re.compile(
    r"(grand |sub)?(total|sum|annual|average|avg|mean|median|min|max)\b|"
    r"(all ages|unk|unknown|y_open)$",
    re.IGNORECASE,
)

_SEASON = re.compile(
    r"ann|year|yr|[jd][-.][dn]|djf|mam|jja|son|win(ter)?|spr(ing)?|summer|aut(umn)?|fall",
    re.IGNORECASE,
)
_R_NAME = re.compile(r"X(\.?)(\d+)(?:\.(\d+))?\.?")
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
            points = np.where(
                marked & np.isnan(upper), [float(f".{m[2]}") for m in matches], points
            )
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
    families = [each.family.lower() for each in parsed]
    if len(set(families)) > 1:
        # In "month_3" beside "year_1", the last word of the family is the unit.
        parts = [re.split(r"[\s_.-]+", family) for family in families]
        per_year = [PER_YEAR.get(words[-1], 0) for words in parts]
        stems = {tuple(words[:-1]) for words in parts}
        # With one letter, "M1, M2, Y1" are more likely variables than maturities.
        spelt_out = all(len(words[-1]) > 1 for words in parts)
        is_grid = all(per_year) and len(stems) == 1 and spelt_out
        return Grid(points / per_year, True) if is_grid else None
    hyphens = np.array([bool(_HYPHENATED.fullmatch(text)) for text in texts])
    signed = np.where(hyphens, -points, points)
    if hyphens.any() and points[hyphens].all() and (np.diff(signed) > 0).all():
        return Grid(signed)  # lag-2, lag-1, lag0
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
    grid = _one_family(_without_common_words(texts)) if len(texts) > 1 else None
    return grid if grid and grid.in_years else None


def odd_labels(labels: Sequence[Any]) -> list[Any]:
    """The labels that are no point of the largest family."""
    families = [each and each.family.lower() for each in map(parse_label, labels)]
    known = [family for family in families if family is not None]
    largest = max(dict.fromkeys(known), key=known.count, default="")
    return [each for each, family in zip(labels, families, strict=True) if family != largest]


def is_summary(name: str, labels: Sequence[Any]) -> bool:
    """Whether a label names a total or a mean of the others, as "DJF" does beside the months."""
    if _SEASON.fullmatch(name):
        return sum(str(each)[:3].lower() in ("jan", "dec") for each in labels) >= 2
    return bool(SUMMARY.match(name))
