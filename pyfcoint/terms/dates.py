"""The user's dates of breaks and outliers, as checked rows of the series."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal, TypeAlias, cast

import numpy as np
import pandas as pd

from pyfcoint.axes.locate import locate
from pyfcoint.axes.wording import label, plural
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms, Trend

UserDates: TypeAlias = Hashable | Sequence[Hashable] | Array
Breaks: TypeAlias = UserDates | Literal["auto"]

NO_MEAN = 'A break shifts the mean, and trend="n" has none. Use "c" or "ct".'

_SHORTEST_REGIME = 5
_SMALLEST_SHARE = 0.05
_MOST_OUTLIERS = 0.2


def is_auto(breaks: Breaks) -> bool:
    return isinstance(breaks, str) and breaks == "auto"


def as_tuple(dates: UserDates) -> tuple[Hashable, ...]:
    """One date or several."""
    return (
        tuple(cast(Iterable[Hashable], dates))
        if pd.api.types.is_list_like(dates)
        else (cast(Hashable, dates),)
    )


def rows_of(time: pd.Index, dates: UserDates, what: str) -> tuple[int, ...]:
    """In the order of time."""
    if dates is None:
        return ()
    try:
        return tuple(sorted(locate(time, each) for each in as_tuple(dates)))
    except ArgumentError as error:
        raise ArgumentError(f"In {what}, {error}") from None


def shortest_regime(nobs: int) -> int:
    return max(_SHORTEST_REGIME, int(np.ceil(_SMALLEST_SHARE * nobs)))


def dated_terms(
    trend: Trend, time: pd.Index, breaks: tuple[int, ...], outliers: tuple[int, ...]
) -> Terms:
    """Refuse regimes too short to fit, and more outliers than can be filled in."""
    terms, nobs = Terms.of(trend), len(time)
    if not (breaks or outliers):
        return terms
    if breaks and trend == "n":
        raise ArgumentError(NO_MEAN)
    outliers = tuple(sorted(set(outliers)))
    if len(outliers) > _MOST_OUTLIERS * nobs:
        raise ArgumentError(
            f"{len(outliers)} of {nobs} curves are too many outliers to fill in. Name at most a "
            "fifth, or give a lasting change as breaks."
        )
    shortest = shortest_regime(nobs)
    for start, stop in pairwise([0, *breaks, nobs] if breaks else []):
        length = stop - start - sum(start <= row < stop for row in outliers)
        if length < shortest:
            raise ArgumentError(
                f"{_fault(time, start, stop)}: that leaves {plural(length, 'curve')}, and a regime "
                f"needs {shortest}. Move or drop a break, or name a few odd dates as outliers."
            )
    return replace(terms, nobs=nobs, breaks=breaks, outliers=outliers)


def _fault(time: pd.Index, start: int, stop: int) -> str:
    if stop == len(time):
        return f"The break at {label(time[start])} is too near the end"
    if start == 0:
        return f"The break at {label(time[stop])} is too near the start"
    return f"The breaks at {label(time[start])} and {label(time[stop])} are too close together"
