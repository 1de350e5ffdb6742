"""A frame as Curves: time and grid sorted, and missing values dealt with."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import is_calendar, is_date
from pyfcoint.axes.grid import Grid, odd_labels, parse_grid
from pyfcoint.axes.labels import parse_label
from pyfcoint.axes.time import time_index
from pyfcoint.axes.wording import Note, guess, label, listing, plural
from pyfcoint.curves import frames
from pyfcoint.curves.bases import BSplineBasis
from pyfcoint.curves.curves import Curves, assemble, bound_basis
from pyfcoint.curves.facts import Facts
from pyfcoint.curves.missing_codes import missing_code_notes
from pyfcoint.curves.penalised_fit import by_pattern, fit_basis
from pyfcoint.curves.spaces import BasisSpace, GridSpace, Space, VectorSpace
from pyfcoint.curves.validation import describe_cells, finite_array, increasing_grid
from pyfcoint.dialect import counted
from pyfcoint.errors import ArgumentError, ReadError
from pyfcoint.io.layout.frame import Frame
from pyfcoint.io.layout.totals import remedy_for_labels, without_totals
from pyfcoint.io.options import Options
from pyfcoint.numerics import Array

# The penalty sets the smoothness, so more splines would only cost time.
_MOST_SPLINES = 30
# A few variables may each have a number, as M1, M2 and CPI2015 do. More are likely a grid.
_MANY_LABELS = 6
# How life tables name the probability of dying. Eurostat's code is PROBDEATH.
_DYING = re.compile(
    r"(?<![a-z])n?q[_ (]?x(?![a-z])|prob\w*[ _]?(of )?(death|dying)|death.prob|sterbewahrsch", re.I
)


def time_positions(dates: pd.Index, time_order: str | None, notes: list[str]) -> Array | None:
    """The positions that put the dates in order, or None if they are in order."""
    if dates.dtype.kind not in "iufm" and not is_calendar(dates):
        return np.arange(len(dates))[::-1] if time_order == "newest_first" else None
    if dates.is_monotonic_increasing:
        return None
    how = "ran from newest to oldest" if dates.is_monotonic_decreasing else "were out of order"
    notes.append(f"The dates {how}, and were sorted.")
    return dates.argsort()


def _given_points(frame: Frame, grid: Any) -> pd.Index:
    if isinstance(grid, Mapping):
        points = {label(key): point for key, point in grid.items()}
        names = [] if frame.labels is None else [label(each) for each in frame.labels]
        rest = [name for name in names if name not in points]
        if (read := parse_grid(rest, frame.decimal)) and points.keys() <= set(names):
            points |= dict(zip(rest, read.points, strict=True))
        elif rest:
            absent = listing(odd_labels(rest) or rest)
            raise ArgumentError(f"grid gives no point for {absent}. Add each, spelt just so.")
        grid = [points[name] for name in names]
    values, size = finite_array(grid, "the grid").ravel(), frame.values.shape[1]
    if len(values) != size:
        raise ArgumentError(f"grid has {len(values)} points for {size} columns.")
    return pd.Index(values, name=getattr(grid, "name", None))


def _labels(frame: Frame, options: Options, notes: list[str]) -> pd.Index:
    if options.grid is not None and not isinstance(options.grid, str):
        return _given_points(frame, options.grid)
    if frame.labels is None and (size := frame.values.shape[1]) != 1:
        notes.append("The columns have no labels, so the grid was spaced evenly on [0, 1].")
        return pd.Index(np.linspace(0, 1, size))
    return pd.RangeIndex(counted(0), counted(1)) if frame.labels is None else frame.labels


class _Assembly:
    """A frame on its way to Curves, with its grid if it has one."""

    def __init__(self, frame: Frame, options: Options, notes: list[str]) -> None:
        self.values, self.time, self.options, self.notes = frame.values, frame.time, options, notes
        self._n_earlier_notes = len(notes)
        self.labels = _labels(frame, options, notes)
        self.grid = parse_grid(self.labels, frame.decimal) if len(self.labels) > 1 else None
        if isinstance(options.grid, Mapping) and len(options.grid) < len(self.labels):
            self.labels = frame.labels  # the others still have their say, as "100+" does
        named = [frame.quantity, options.value, *(options.where or {}).values()]
        self.facts = Facts(measure="probabilities" if _DYING.search(str(named)) else None)

    def keep(self, kept: Array, axis: int) -> None:
        if axis == 0:
            self.values, self.time = self.values[kept], self.time[kept]
            return
        self.values, self.labels = self.values[:, kept], self.labels[kept]
        if self.grid:
            if self.grid.points[kept].max() < self.grid.points.max():
                self.facts = replace(self.facts, open_group=False)
            self.grid = self.grid._replace(points=self.grid.points[kept])

    def accept_vector_series(self, lenient: bool) -> None:
        """Labels that are nearly all grid points are more likely a grid with a mistake."""
        odd = odd_labels(self.labels)
        points = [each for each in map(parse_label, self.labels) if each and not each.kind]
        # Bare numbers, ages and maturities are seldom the names of variables.
        nearly_a_grid = 0 < 4 * len(odd) <= len(self.labels) or 2 * len(points) > len(self.labels)
        problem = f"{listing(list(map(repr, odd or self.labels)))} are not points on the grid"
        remedy = remedy_for_labels(self.labels.tolist())
        if self.options.grid_range or (nearly_a_grid and not lenient):
            raise ReadError(f"The labels {problem}. {remedy}")
        numbered = {tuple(re.findall(r"\d+", label(each))) for each in self.labels} - {()}
        many = len(numbered) >= max(_MANY_LABELS, 0.75 * len(self.labels))
        if nearly_a_grid or (many and not lenient):
            done = f"the labels {problem}, so all columns were read as a vector series. {remedy}"
            self.notes.append(guess("the grid", done))
        else:
            self.notes.append(frames.vector_note(self.labels))

    def sort_grid(self, grid: Grid) -> None:
        order = np.argsort(finite_array(grid.points, "the grid"), kind="stable")
        for position in np.flatnonzero(np.diff(grid.points[order]) == 0)[:1]:
            first, second = map(label, self.labels[order[position : position + 2]])
            remedy = "If the columns are dates, transpose" if is_date(first) else "Remove one"
            same = f'The labels "{first}" and "{second}" are the same grid point'
            raise ReadError(f"{same}. {remedy}, or give the points in `grid`.")
        if self.options.grid_range:
            lower, upper = self.options.grid_range
            order = order[(lower <= grid.points[order]) & (grid.points[order] <= upper)]
            if len(order) < 2:
                raise ArgumentError(
                    f"Fewer than two grid points lie from {lower:g} to {upper:g}: the grid runs "
                    f"from {grid.points.min():.4g} to {grid.points.max():.4g}"
                    f"{' years' if grid.in_years else ''}. Widen the range."
                )
            self.notes.append(f"Kept the grid points from {lower:g} to {upper:g}.")
        if not np.array_equal(order, np.arange(len(grid.points))):
            self.keep(order, axis=1)

    def drop(self, unwanted: Any, axis: int, why: str) -> None:
        what = ("date", "column")[axis]
        if unwanted.all():
            remedy = 'Check the chosen columns, or use missing="interpolate".'
            raise ReadError(f"Nothing is left after dropping every {what} {why}. {remedy}")
        if unwanted.any():
            dropped = (self.time, self.labels)[axis][unwanted]
            done = f"Dropped {plural(len(dropped), what)} {why}: {listing(dropped, 4)}."
            self.notes.append(Note(done, "dropped"))
            self.keep(~unwanted, axis)

    def treat_missing(self, gaps: Array) -> None:
        missing, where = self.options.missing, describe_cells(gaps, self.time, self.labels)
        if missing == "raise":
            dates, columns = gaps.any(axis=1), gaps.any(axis=0)
            drops = [("drop", "date", dates), ("drop_grid", "grid point", columns)]
            costs = [(how, plural(lost.sum(), what)) for how, what, lost in drops if not lost.all()]
            offered = " or ".join(f'missing="{how}" ({cost})' for how, cost in costs)
            raise ReadError(
                f"Values are missing in {where}, on {plural(dates.sum(), 'date')}. Set "
                'missing="interpolate" or missing="smooth" to keep every value'
                f"{f', or leave some out with {offered}' * bool(offered)}."
            )
        if missing == "smooth":
            self.notes.append(f"Values were missing in {where}.")
        elif missing == "interpolate":
            self.values = self.values.copy()
            lines = self.values if self.grid else self.values.T
            points = self.grid.points if self.grid else np.arange(len(self.time))
            for row in np.flatnonzero(gaps.any(axis=1 if self.grid else 0)):
                seen = ~np.isnan(lines[row])
                lines[row] = np.interp(points, points[seen], lines[row, seen])
            how = "along each curve" if self.grid else "over time"
            done = f"Interpolated {where} {how}; at an end, the nearest value was repeated."
            self.notes.append(done if self.grid else Note(done, "interpolated"))
            self.facts = replace(self.facts, interpolated=None if self.grid else gaps)
        else:
            axis = int(missing == "drop_grid")
            self.drop(gaps.any(axis=1 - axis), axis, "with missing values")

    def curves(self, name: str | None) -> Curves:
        time, values = time_index(self.time, len(self.time)), np.ascontiguousarray(self.values)
        space: Space = VectorSpace(self.labels)
        if self.grid and len(self.labels) > 1:
            self.notes += frames.grid_notes(self.labels, self.grid)
            points = increasing_grid(self.grid.points)
            space = GridSpace(points, frames.grid_name(self.labels, self.grid))
            last = parse_label(self.labels[-1])
            if self.facts.open_group is None and last and last.end:
                self.facts = replace(self.facts, open_group=last.end == np.inf)
        if self.options.missing == "smooth":
            if isinstance(space, VectorSpace):
                raise ReadError('Only curves on a grid can be smoothed. Use missing="interpolate".')
            default = BSplineBasis(int(np.clip(space.dimension, 4, _MOST_SPLINES)))
            basis = bound_basis(self.options.basis or default, space.grid)
            penalty = 0.0 if self.options.basis else "gcv"
            values, fit_notes = fit_basis(by_pattern(values, space.grid), time, basis, penalty, 2)
            self.notes += fit_notes
            space = BasisSpace(basis, space.grid, space.name)
        # Curves that come back from R have some of these notes already.
        earlier = self.notes[: self._n_earlier_notes]
        notes = (*earlier, *(note for note in self.notes if note not in earlier))
        return assemble(values, space, time, name, notes, facts=self.facts)


def frame_to_curves(
    frame: Frame, options: Options, notes: list[str], name: str | None = None, lenient: bool = False
) -> Curves:
    """Takes ownership of the values. `lenient` lets any labels make a vector series."""
    work = _Assembly(without_totals(frame, options, notes), options, notes)
    if work.grid:
        work.sort_grid(work.grid)
    elif len(work.labels) > 1:
        work.accept_vector_series(lenient)
    if (order := time_positions(work.time, options.time_order, notes)) is not None:
        work.keep(order, axis=0)
    incomplete = np.isnan(work.values).any()
    for axis in (0, 1) if incomplete else ():
        work.drop(np.isnan(work.values).all(axis=1 - axis), axis, "with no values")
    notes += missing_code_notes(work.values, work.time, work.labels)
    if incomplete and (gaps := np.isnan(work.values)).any():
        work.treat_missing(gaps)
    return work.curves(name)
