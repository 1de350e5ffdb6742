"""The user's dates of breaks and outliers, as checked rows of the series."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Literal, Protocol, TypeAlias, cast, runtime_checkable

import numpy as np
import pandas as pd

from pyfcoint.axes.locate import locate, locate_all
from pyfcoint.axes.wording import label, plural
from pyfcoint.errors import ArgumentError, located
from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms, Trend


@runtime_checkable
class FoundBreaks(Protocol):
    """What `breaks` needs of the result of `find_breaks`."""

    @property
    def dates(self) -> Sequence[Hashable]: ...

    @property
    def intervals(self) -> Sequence[Sequence[Hashable]]: ...


class EstimatedDates(tuple[Hashable, ...]):
    """Dates of breaks that keep their plausible intervals wherever settings go."""

    intervals: Sequence[Sequence[Hashable]]

    @classmethod
    def of(
        cls, dates: Sequence[Hashable], intervals: Sequence[Sequence[Hashable]]
    ) -> "EstimatedDates":
        estimated = cls(dates)
        estimated.intervals = intervals
        return estimated


UserDates: TypeAlias = Hashable | Sequence[Hashable] | Array
Breaks: TypeAlias = UserDates | FoundBreaks | Literal["auto"]

NO_MEAN = 'A break shifts the mean, and trend="n" has none. Use "c" or "ct".'

_SHORTEST_REGIME = 5  # a line through fewer curves leaves almost no residual
_SMALLEST_SHARE = 0.05  # a shorter regime has too few steps in the simulated null distributions
_MOST_OUTLIERS = 0.2  # filled-in curves are smooth, so many of them would look like persistence


def is_auto(breaks: Breaks) -> bool:
    return isinstance(breaks, str) and breaks == "auto"


def as_tuple(dates: Breaks) -> tuple[Hashable, ...]:
    """One date, several, or those that `find_breaks` found."""
    if dates is not None and isinstance(dates, FoundBreaks):  # checking a protocol is slow
        return EstimatedDates.of(dates.dates, dates.intervals)
    if isinstance(dates, tuple):
        return dates
    if pd.api.types.is_list_like(dates):
        return tuple(cast(Iterable[Hashable], dates))
    return (cast(Hashable, dates),)


def rows_of(time: pd.Index, dates: UserDates, what: str) -> tuple[int, ...]:
    """Every curve within the dates, which may be years, months or ranges; in the order of time."""
    if dates is None:
        return ()
    with located(f"In {what},", ArgumentError):
        return tuple(sorted({int(r) for each in as_tuple(dates) for r in locate_all(time, each)}))


def break_rows(time: pd.Index, dates: Breaks) -> tuple[int, ...]:
    """The first curve within each date, in the order of time."""
    with located("In breaks,", ArgumentError):
        return tuple(sorted(locate(time, each) for each in as_tuple(dates)))


def shortest_regime(nobs: int) -> int:
    return max(_SHORTEST_REGIME, int(np.ceil(_SMALLEST_SHARE * nobs)))


def possible_breaks(terms: Terms, nobs: int) -> Array:
    """The rows at which a further break leaves every regime long enough, outliers not counted."""
    clean = terms.clean_before(nobs)
    distances = np.abs(clean[:, None] - clean[[0, *terms.breaks, nobs]]).min(axis=1)
    return np.flatnonzero(distances >= shortest_regime(nobs))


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
