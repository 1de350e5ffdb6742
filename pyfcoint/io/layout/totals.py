"""Totals and summaries among the rows or the grid points, which are left out with a note."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from pyfcoint.axes.grid import SUMMARY, is_summary, odd_labels, parse_grid, subtotals
from pyfcoint.axes.labels import parse_label
from pyfcoint.axes.wording import guess, label, listing, plural
from pyfcoint.dialect import code, either
from pyfcoint.io.layout.frame import Frame
from pyfcoint.io.options import Options
from pyfcoint.io.sources.numbers import adds_up
from pyfcoint.io.sources.table import Table
from pyfcoint.numerics import Array

# In a matrix, "x1, x2, total" may well be three variables. So may a sum of so few.
_FEWEST_BESIDE_A_SUMMARY = 4
# A label that reads as a grid point needs closer agreement to be taken for a total: counts that
# double with each age come within a few percent of the sum of those before.
_EXACTLY = 1e-4
# Searching more distinct dates would slow an hourly file; a total among them is an error later.
_MOST_DATES = 20_000
_YEARS = re.compile(r"(\d{4})\s*[-\u2013]\s*\d{4}")


def spans_of_years(dates: Sequence[str]) -> set[str]:
    """Such as "1980-1999" beside 1980 itself, which makes it a summary and not a date."""
    spans, every = filter(None, map(_YEARS.fullmatch, dates)), set(dates)
    return {span[0] for span in spans if span[1] in every}


def _cells_among(table: Table, column: int, wanted: Callable[[list[str]], set[str]]) -> Array:
    """Which of the column's cells are among the texts that `wanted` picks."""
    cells = table.columns[column]
    is_text = cells.codes is not None and cells.dates is None
    if not (is_text and (found := wanted(cells.words.tolist()))):
        return np.zeros(len(table), dtype=bool)
    return np.append([word in found for word in cells.words], False)[cells.codes]


def _marks(texts: list[str]) -> set[str]:
    return {text for text in texts if text[:1].isalpha() and SUMMARY.match(text)}


def without_marked_rows(table: Table, time: list[int], grid: list[int], notes: list[str]) -> Table:
    """Rows that have a word such as "Total" in place of their date, or beside a blank key."""
    marked = np.zeros(len(table), dtype=bool)
    for column in [*time, *grid]:
        marked |= ~table.columns[column].is_filled()
    if (keyless := marked.copy()).any():
        marked[:] = False
        for column in (n for n in range(len(table.names)) if not table.is_numeric(n)):
            filled = table.columns[column].is_filled()
            # A column that speaks only on those rows marks them, in whatever language.
            says = _cells_among(table, column, _marks) if filled[~keyless].any() else filled
            marked |= keyless & says
    for column in (n for n in time if len(table.columns[n].words) <= _MOST_DATES):
        marked |= _cells_among(table, column, lambda texts: _marks(texts) | spans_of_years(texts))
    if not marked.any() or marked.all():
        return table
    first = table.place(marked.argmax())
    notes.append(f"Left out {plural(int(marked.sum()), 'row')} of totals, from {first}.")
    return table.rows(~marked)


def _sums_a_run(total: Array, parts: Array) -> bool:
    """Whether the total is that of all the parts, or of some that are neighbours."""
    if adds_up(total, parts):
        return True
    row = int(np.argmax(np.isfinite(total) * np.isfinite(parts).sum(axis=1)))
    running = np.append(0, np.nancumsum(parts[row]))
    for start in range(parts.shape[1] - 1):
        stop = int(np.abs(running - running[start] - total[row]).argmin())
        if adds_up(total, parts[:, start:stop], _EXACTLY):
            return True
    return False


def summaries(labels: Sequence[str], values: Array) -> Array:
    """Which labels that are no grid points name a summary, or stand for a sum of the others."""
    odd = np.isin(labels, odd_labels(labels))
    marked = np.array([is_summary(each, labels) for each in labels])
    if 2 * (odd & ~marked).sum() < len(labels):
        parts = values[:, ~odd & ~marked & ~subtotals(labels)[0]]
        for column in np.flatnonzero(odd & ~marked):
            marked[column] = _sums_a_run(values[:, column], parts)
    return marked


def _fills_the_range(labels: Sequence[Any], lower: float, upper: float) -> bool:
    """Whether the grid points among the labels reach both ends, and their intervals have no gap."""
    odd = set(odd_labels(labels))
    points = filter(None, (parse_label(each) for each in labels if each not in odd))
    spans = sorted((each.position, each.end or each.position) for each in points)
    holes = (b[0] - a[1] > 1 and a[1] > a[0] for a, b in pairwise(spans))
    return bool(spans) and spans[0][0] <= lower and spans[-1][1] >= upper and not any(holes)


def remedy_for_labels(labels: Sequence[Any]) -> str:
    """Leaving the odd labels out is advised only where the others have no room for them."""
    odd = [label(each) for each in odd_labels(labels) if not is_summary(label(each), labels)]
    example = either("{%s: ...}", "list(%s=...)") % code(label([*odd, *labels][0]))
    remedy = f"Correct the labels, or give `grid` those not understood, as in grid={example}."
    if _fills_the_range(labels, 0, np.inf):
        remedy += " If they are totals or remarks, any `grid_range` leaves them out."
    return remedy


def _coded_total(frame: Frame, points: Array) -> int | None:
    """A total under a code such as -1 or 999, which puts it at an end of the grid."""
    if len(points) > _FEWEST_BESIDE_A_SUMMARY:
        for end in (int(points.argmin()), int(points.argmax())):
            # The first rows settle nearly every case, without a copy of a large table.
            blocks = (frame.values[:3], frame.values)
            if all(adds_up(each[:, end], np.delete(each, end, 1), _EXACTLY) for each in blocks):
                return end
    return None


def _with_points(frame: Frame, labels: list[str], given: Any, notes: list[str]) -> Frame:
    """The user's points decide: a summary stays only if it has one."""
    named = set(map(label, given)) if isinstance(given, Mapping) else None
    if named is None and np.size(given) == len(labels):
        return frame
    dropped = summaries(labels, frame.values) | (subtotals(labels)[0] & bool(named))
    dropped &= ~np.isin(labels, list(named or ()))
    if dropped.any():
        notes.append(f"Ignored what is no grid point: {listing(np.array(labels)[dropped])}.")
    return frame.columns(~dropped)


def without_totals(frame: Frame, options: Options, notes: list[str]) -> Frame:
    """The frame's grid points alone, where they make a grid."""
    if frame.labels is None or len(frame.labels) < 2:
        return frame
    from_a_table = frame.decimal is not None
    if not from_a_table and frame.labels.dtype.kind != "O":
        return frame
    labels = [label(each) for each in frame.labels]
    if options.grid is not None and not isinstance(options.grid, str):
        return _with_points(frame, labels, options.grid, notes)
    if (grid := parse_grid(frame.labels, frame.decimal)) is None:
        dropped = summaries(labels, frame.values)
        if options.grid_range:  # what is no point lies in no range
            unknown = np.isin(labels, odd_labels(labels)) & ~dropped
            if unknown.any() and not _fills_the_range(labels, *options.grid_range):
                done = f"{listing(frame.labels[unknown])} may lie in the range, but was left out."
                notes.append(guess("the grid", f"{done} {remedy_for_labels(labels)}"))
            dropped |= unknown
        grid = parse_grid(frame.labels[~dropped], frame.decimal) if dropped.any() else None
        if grid is None or len(grid.points) < (2 if from_a_table else _FEWEST_BESIDE_A_SUMMARY):
            return frame
        notes.append(f"Ignored what is no grid point: {listing(frame.labels[dropped])}.")
        frame = frame.columns(~dropped)
    assert frame.labels is not None
    wider, overlap = subtotals(frame.labels.tolist())
    if wider.any():
        notes.append(f"Ignored intervals that hold several others: {listing(frame.labels[wider])}.")
        frame = frame.columns(~wider)
    assert frame.labels is not None
    if overlap:
        done = "some intervals overlap. Remove any subtotal, or give the points in `grid`."
        notes.append(guess("the grid", done))
    if from_a_table and (end := _coded_total(frame, grid.points[~wider])) is not None:
        done = (
            f'the values at "{label(frame.labels[end])}" are the sum of all others, so they were '
            "left out as a total. To keep them, give the points in `grid`."
        )
        notes.append(guess("the grid", done))
        return frame.columns(np.arange(len(frame.labels)) != end)
    return frame
