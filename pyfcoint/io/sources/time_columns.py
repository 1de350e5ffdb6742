"""Where a table keeps its time. Its numbers cannot be read until this is known."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import are_dates, mostly_dates
from pyfcoint.axes.grid import is_summary, parse_grid
from pyfcoint.axes.names import names_time, role
from pyfcoint.curves.frames import spells_time
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.sources.table import Table

# Keys stand at the left, so the rest of a wide table need not be searched.
_LEADING_COLUMNS = 6
_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d)?(\s*-\s*\d\d?:\d\d)?")


class TimeColumns(NamedTuple):
    """The columns that spell the date, largest unit first, and the one that holds the hour."""

    parts: list[int]
    hour: int | None = None

    @property
    def all(self) -> list[int]:
        return self.parts if self.hour is None else [*self.parts, self.hour]


def counts_rows(table: Table, column: int) -> bool:
    """Whether the column runs through whole numbers in even steps, as an index does."""
    numbers = table.values(column)
    if len(numbers) < 2 or not np.isfinite(numbers).all() or (numbers % 1).any():
        return False
    return bool(np.ptp(np.diff(numbers)) == 0 and numbers[0] != numbers[1])


def _belies_its_name(table: Table, column: int) -> bool:
    """Whether a column named like time holds values, as "YEAR" does after the twelve months."""
    if column == 0 or not table.is_numeric(column):
        return False
    if is_summary(table.names[column], table.names[:column]):
        return True
    numbers = table.format.parse(table.sample(column))
    numbers = numbers[np.isfinite(numbers)]
    wanders = len(set(np.sign(np.diff(numbers))) - {0}) > 1
    if not wanders or not (numbers % 1).any() or role(table.names[column]) == "hour":
        return False
    return not mostly_dates(table.sample(column))


def _named_time(table: Table, chosen: Sequence[int]) -> dict[str | None, int]:
    """The first column for each unit of time."""
    named: dict[str | None, int] = {}
    for column in reversed(chosen or range(len(table.names))):
        cells = table.sample(column) if column < _LEADING_COLUMNS else []
        if cells and all(map(_CLOCK.fullmatch, cells)):
            named["hour"] = column
        elif names_time(table.names[column]) and (chosen or not _belies_its_name(table, column)):
            named[role(table.names[column])] = column
    return named


def _dated_by_content(table: Table) -> int | None:
    last = len(table.names) - 1
    header_is_grid = parse_grid(table.names) is not None
    for column in dict.fromkeys([*range(min(_LEADING_COLUMNS, last)), last]):
        cells = table.sample(column)
        if not mostly_dates(cells) or (role(table.names[column]) == "grid" and column > 0):
            continue
        fractional = any("." in cell for cell in cells)
        could_be_values = table.is_numeric(column) and (column > 1 or fractional or header_is_grid)
        if not could_be_values or spells_time(pd.unique(table.values(column))):
            return column
    return None


def time_columns(table: Table, options: Options) -> TimeColumns:
    """By the user's word, by name, or by content; no parts if the table has no time column."""
    chosen = [table.find(name, "time") for name in as_names(options.time)]
    named = _named_time(table, chosen)
    hour = named.get("hour")
    if chosen:
        parts = [column for column in chosen if column != hour]
        return TimeColumns(parts, hour) if parts else TimeColumns(chosen)
    if "year" in named and ("month" in named or "date" not in named):
        units = ("year", "month", "day") if "month" in named else ("year", "quarter")
        if not (len(units) == 3 and "date" in named and mostly_dates(table.sample(named["date"]))):
            return TimeColumns([named[unit] for unit in units if unit in named], hour)
    if "date" in named:
        return TimeColumns([named["date"]], hour)
    if (dated := _dated_by_content(table)) is not None:
        return TimeColumns([dated], hour if hour != dated else None)
    for unit in ("day", "month", "quarter"):
        if unit in named:
            return TimeColumns([named[unit]], hour)
    labelled = role(table.names[0]) == "grid" or parse_grid(table.names) is not None
    if len(table.names) < 2 or labelled:
        return TimeColumns([])
    return TimeColumns([0] if not table.is_numeric(0) or counts_rows(table, 0) else [])


def date_labels(table: Table) -> list[int]:
    """The columns whose names are dates, if those are most of the columns of numbers."""
    dated = np.flatnonzero(are_dates(table.names)).tolist()
    if len(dated) < 2 or not mostly_dates([table.names[column] for column in dated]):
        return []
    # Wavelengths from 1000 to 2400 are not years, although most could be.
    others = set(table.names) - {table.names[column] for column in dated}
    is_grid = sum(bool(re.fullmatch(r"[\d.]+", name)) for name in others) > 1
    return dated if 2 * len(dated) >= len(table.names) and not is_grid else []


def is_time_too(table: Table, column: int) -> bool:
    """Such as a column of years beside that of the dates."""
    if not names_time(table.names[column]) or _belies_its_name(table, column):
        return False
    return role(table.names[column]) != "date" or mostly_dates(table.sample(column))
