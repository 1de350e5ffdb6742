"""Several series as their common path, and each one's departure from it."""

from typing import NamedTuple

import numpy as np

from pyfcoint.errors import DataError
from pyfcoint.forecasting.ageing.dynamics import amplitude_at, at_groups
from pyfcoint.forecasting.ageing.filter import Series
from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms

# Series count alike in the common path unless their sampling variance is near this or above, so
# that a small one adds no noise and a large one does not rule.
_TOLERATED_VARIANCE = 0.1**2
# A series whose yearly drift is this far from the median counts half, and soon after not at all:
# one that leaves the path must not take the others along.
_ODD_PACE = 0.01
# A series' gap to the path is a mean over about this many years. Until a newcomer has had them, its
# weight is a thousandth for each that it lacks, so it counts only where there is no other.
_LINKING_YEARS, _NEWCOMER = 4, 1e-3
# A series that lacks this many of the last dates counts half in all its years, and soon after only
# where there is no other. The future starts from those that remain, so the path must be theirs.
_LAPSE = 1.5
# The variance of a value that no series has.
_UNKNOWN = 1e6
# With this weight a series is itself the path, and nothing is seen of its departure.
_WHOLE = 0.99


class Ages(NamedTuple):
    """The first age of each group, and whether the last has no end."""

    firsts: Array
    is_open: bool


class CommonPath(NamedTuple):
    """Each series has its `columns` in the path.

    The `weights` have the shape (T, series, ages), and their `squares` are summed over the series.
    """

    series: Series
    ages: Ages
    columns: list[Array]
    weights: Array
    squares: Array

    def departure(self, number: int, own: Series, terms: Terms) -> tuple[Series, float]:
        """And the variance of its shocks, over that of a series which is no part of the path."""
        columns, rows = self.columns[number], own.usable_rows(terms)
        weight, values = (
            self.weights[:, number, columns],
            own.values - self.series.values[:, columns],
        )
        # A series is itself part of the path, so the two share some of their error.
        variances = (1 - 2 * weight) * own.variances + self.series.variances[:, columns]
        if len(shared := rows[weight[rows].mean(axis=1) < _WHOLE]) > 1:
            # Once the others have ended it is the last gap, as noisy as that was. Those rows
            # stay, since the future starts from the sum of the path and the departure.
            later = rows[rows > shared[-1]]
            values[np.setdiff1d(rows, [*shared, *later])], rows = np.nan, shared
            variances[later] = variances[shared[-1]]
        scale = (1 - 2 * weight + self.squares[:, columns])[rows].mean()
        return Series(values, np.maximum(variances, 0), own.years), scale


def _precision(series: Series) -> Array:
    return 1 / (np.nanmean(series.variances, axis=0) + _TOLERATED_VARIANCE)


def pace_of(series: Series, terms: Terms) -> float:
    """The slope over time of the mean over the ages, each weighted by what it can tell.

    Each regime has its own level, so that the step at a break is no part of the slope.
    """
    weights, rows = _precision(series), series.usable_rows(terms)
    regimes = np.unique(np.searchsorted(terms.breaks, rows, side="right"), return_inverse=True)[1]
    years = series.years[rows]
    centred = years - (np.bincount(regimes, years) / np.bincount(regimes))[regimes]
    return float(centred @ series.values[rows] @ weights / weights.sum() / (centred @ centred or 1))


def _columns(own: Ages, whole: Ages) -> tuple[Array, Array]:
    """Those of the path that a series follows, and whether it is part of each.

    An open group is no part of a single age. It follows the older age that moves as much as it.
    """
    columns = np.searchsorted(whole.firsts, own.firsts)
    is_part = np.ones(len(columns), bool)
    is_part[-1] = own.is_open == (whole.is_open and own.firsts[-1] == whole.firsts[-1])
    if not is_part[-1]:
        unlike = at_groups(amplitude_at, *whole)[columns[-1] :] - at_groups(amplitude_at, *own)[-1]
        columns[-1] += np.abs(unlike).argmin()
    return columns, is_part


def _currency(usable: Array) -> Array:
    """For each series of `usable` (T, series): 1 if it has the last dates, and else less.

    One that has only just come back still lacks those of its gap.
    """
    latest_first = usable[usable.any(axis=1)][::-1]
    had = latest_first.cumsum(axis=0)
    lacking = (~latest_first & (had < np.minimum(had[-1], _LINKING_YEARS + 1))).sum(axis=0)
    return np.maximum(1 / (1 + (lacking / _LAPSE) ** 4), _NEWCOMER)


def _chained(values: Array, precisions: Array, usable: Array, years: Array) -> tuple[Array, Array]:
    """The path and the weights, from `values` (T, series, ages) and the `usable` (T, series).

    Each series counts less its recent gap to the path, so that none moves it by coming or going.
    While all stay, the gaps cancel and the path is a plain weighted mean.
    """
    path, weights = np.zeros_like(values[:, 0]), np.zeros_like(values)
    gaps, seen = np.zeros_like(precisions), np.zeros((len(precisions), 1))
    for row in np.flatnonzero(usable.any(axis=1)):
        here = usable[row]
        if seen.any() and not usable[:row, here].any():
            raise DataError(
                f"The populations that begin in {years[row]} share no year with the earlier ones, "
                "so they have no common path. Forecast them apart."
            )
        own = precisions[here] * _NEWCOMER ** (_LINKING_YEARS - seen[here])
        weights[row, here] = own = own / np.maximum(own.sum(axis=0), np.finfo(float).tiny)
        path[row] = (own * (values[row, here] - gaps[here])).sum(axis=0)
        seen[here] = np.minimum(seen[here] + 1, _LINKING_YEARS)
        gaps[here] += (values[row, here] - path[row] - gaps[here]) / seen[here]
        seen[~here] = np.maximum(seen[~here] - 1, 0)  # a gap that is not seen grows stale
    return path, weights


def common_path(series: list[Series], grids: list[Ages], paces: Array, terms: Terms) -> CommonPath:
    """A weighted mean at each age, of the series that have the age and the year."""
    firsts, years = np.unique(np.concatenate([each.firsts for each in grids])), series[0].years
    ages = Ages(firsts, any(each.is_open and each.firsts[-1] == firsts[-1] for each in grids))
    typical = 1 / (1 + ((paces - np.median(paces)) / _ODD_PACE) ** 4)
    values, variances = np.zeros((2, len(years), len(series), len(firsts)))
    precisions, usable, columns = np.zeros_like(values[0]), np.zeros(values.shape[:2], bool), []
    is_part = np.zeros(precisions.shape, bool)
    for number, (each, grid) in enumerate(zip(series, grids, strict=True)):
        own, counts = _columns(grid, ages)
        is_part[number, own] = counts
        values[:, number, own], variances[:, number, own] = np.nan_to_num(each[:2])
        precisions[number, own] = typical[number] * _precision(each)
        usable[each.usable_rows(terms), number] = True
        columns.append(own)
    # An open group does stand in for the age that it follows, if all who had that age have ended.
    lapsed = is_part.any(axis=0) & ~is_part[usable[usable.any(axis=1)][-1]].any(axis=0)
    precisions *= (is_part | lapsed) * _currency(usable)[:, None]
    path, weights = _chained(values, precisions, usable, years)
    known = weights.any(axis=1)
    # The filter starts from the first values, so an age that comes later lends them its own first.
    path = np.where(known, path, path[known.argmax(axis=0), np.arange(len(firsts))])
    errors = np.where(known, np.einsum("tsa,tsa,tsa->ta", weights, weights, variances), _UNKNOWN)
    squares = np.einsum("tsa,tsa->ta", weights, weights)
    return CommonPath(Series(path, errors, years), ages, columns, weights, squares)
