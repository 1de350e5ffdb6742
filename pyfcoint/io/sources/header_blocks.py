"""Headers of many rows: the metadata of each series, or dates crossed with grid points."""

import re
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from pyfcoint.axes.dates import are_dates, is_date, mostly_dates
from pyfcoint.axes.fields import split_fields
from pyfcoint.axes.grid import grid_of_most, parse_grid
from pyfcoint.axes.labels import MATURITY
from pyfcoint.axes.names import names_time
from pyfcoint.io.sources.numbers import is_number
from pyfcoint.numerics import Array

# Offices put about ten rows of units, frequencies and codes under the titles of their series.
MOST_HEADER_ROWS = 15
# Enough for the last heading to show, and few beside the widest tables.
_PROBED_COLUMNS = 1000
_CODE = re.compile(r"[A-Za-z][^ ]{4,}")


class Header(NamedTuple):
    """The names, any other names, the header's first row, and the first row of data."""

    names: list[str]
    codes: list[str]
    top: int
    first: int


def _describes_a_grid(titles: list[str]) -> bool:
    if len(titles) == 1:  # "10 years" or "10Y", but not the step "P1D"
        return bool(MATURITY.search(titles[0]) and re.search(r"^\d| ", titles[0]))
    grid = parse_grid(titles)
    return bool(grid and grid.in_years and np.ptp(grid.points)) or bool(split_fields(titles))


def among_metadata(cells: Array, first: int, key: int) -> Header | None:
    """The row that tells the series apart, where others give their codes, units and the like."""
    top = max(first - MOST_HEADER_ROWS, 0)
    if first - top < 2:
        return None
    valued = [n for n in range(key + 1, cells.shape[1]) if any(map(is_number, cells[first:, n]))]
    full = {r: own for r in range(top, first) if valued and all(own := cells[r, valued].tolist())}
    telling = [r for r, own in full.items() if len(set(own)) == len(own) and not mostly_dates(own)]
    codes = [row for row in telling if all(map(_CODE.fullmatch, full[row]))]
    described = [row for row in telling if row not in codes[-1:] and _describes_a_grid(full[row])]
    worded = [row for row in telling if " " in full[row][0]]
    titles = next(iter(described or worded or telling), first)
    n_shared = sum(row > titles and len(set(own)) == 1 for row, own in full.items())
    # Whatever stands above a line such as "Date, Value" is a title.
    if names_time(cells[first - 1, key]) and first - 1 in full:
        n_shared = 0
    ends_in_codes = codes[-1:] == [first - 1] and len(valued) > 1
    if n_shared < 2 and not (described and (n_shared or ends_in_codes)):
        return None
    others = cells[codes[-1] if codes else titles].copy()
    names = np.where(cells[titles] == "", others, cells[titles]).tolist()
    names[key] = ""  # it names that row, not the column of dates
    return Header(names, others.tolist(), titles, first)


def _level(row: Array) -> list[str] | None:
    """The heading over each column, if the row has several and each spans or recurs."""
    headings: list[str] = list(accumulate(row, lambda last, cell: cell or last))
    return headings if row[0] and 2 < 2 * len(set(headings)) <= len(row) else None


def make_a_grid(labels: list[str]) -> bool:
    """Not months or quarters, which beside a year are the rest of the date."""
    grid = grid_of_most(list(dict.fromkeys(labels)))
    return grid is not None and (grid.in_years or not np.isin(grid.points, range(1, 13)).all())


def crossed(cells: Array) -> Header | None:
    """Rows of dates and of grid points that together tell the columns apart, as "2008; 0-4"."""
    width = np.flatnonzero(cells[:MOST_HEADER_ROWS].astype(bool).any(axis=0))[-1] + 1
    for row, own in enumerate(cells[:-1][:MOST_HEADER_ROWS, :width]):
        words = list(dict.fromkeys(filter(None, own[-_PROBED_COLUMNS:])))
        if len(words) > 0.75 * len(own[-_PROBED_COLUMNS:]) or not any(map(is_date, words[-2:])):
            continue
        start = int(are_dates(own.tolist()).argmax())
        block, top, first = cells[:, start:width], row, row + 1
        if not (dates := _level(block[row])) or not mostly_dates(dates):
            continue
        levels = [dates]
        while top and (level := _level(block[top - 1])):
            levels, top = [*levels, level], top - 1
        while len(set(names := list(map("; ".join, zip(*levels, strict=True))))) < len(dates):
            if first + 1 == len(cells) or not (level := _level(block[first])):
                return None
            levels, first = [*levels, level], first + 1
        if not any(map(make_a_grid, levels[1:])):
            return None
        first += not block[first].any()  # pandas gives the names of the keys a row of their own
        keys = [next(filter(None, column[::-1]), "") for column in cells[top:first, :start].T]
        return Header([*keys, *names, *[""] * (cells.shape[1] - width)], [], top, first)
    return None
