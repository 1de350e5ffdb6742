"""Where a table keeps its time. Its numbers cannot be read until this is known."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import are_dates, could_be_years, mostly_dates
from pyfcoint.axes.grid import is_summary, parse_grid
from pyfcoint.axes.names import names_code, names_grid, names_time, role
from pyfcoint.curves.frames import spells_time
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.sources.table import LEADING_COLUMNS, Table, words_of

# A long table has a code and a label for each of its dimensions, so its text goes on further.
_MOST_KEYS = 30
_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d)?(\s*-\s*\d\d?:\d\d)?")


class TimeColumns(NamedTuple):
    """The columns that spell the date, largest unit first, and the one that holds the hour."""

    parts: list[int]
    hour: int | None = None
    doubt: str = ""  # why another reading is possible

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
        cells = table.sample(column) if column < LEADING_COLUMNS else []
        if cells and all(map(_CLOCK.fullmatch, cells)):
            named["hour"] = column
        elif names_time(table.names[column]) and (chosen or not _belies_its_name(table, column)):
            named[role(table.names[column])] = column
    return named


def stands_for_names(table: Table, column: int) -> bool:
    """Whether the numbers are codes: called so, or each beside one name, as 1830 beside "North"."""
    if not table.is_numeric(column):
        return False
    if names_code(table.names[column]):
        return not any(map(names_time, words_of(table.names[column])))
    codes, words = table.columns[column].distinct()
    for other in range(min(LEADING_COLUMNS, len(table.names))):
        if not table.is_numeric(other) and not re.search(r"\d", "".join(table.sample(other))):
            own, names = table.columns[other].distinct()
            if len(names) == len(words) and np.array_equal(own, codes):
                return True
    return False


def _are_counts(table: Table, column: int) -> bool:
    """Whether numbers in the range of years are too uneven and too varied to be any."""
    numbers = pd.unique(table.values(column))
    if len(numbers) < 3 or 2 * len(numbers) <= len(table) or not np.ptp(np.diff(np.sort(numbers))):
        return False
    wanders = len(set(np.sign(np.diff(numbers)))) > 1
    return could_be_years(numbers[0]) and (wanders or names_grid(table.names[0]))


def _are_years_of_birth(table: Table, column: int) -> bool:
    """Whether the years fall as the ages beside them rise, and so belong to one date."""
    for ages in (n for n, name in enumerate(table.names[:LEADING_COLUMNS]) if names_grid(name)):
        sums = table.values(column) + table.values(ages)
        sums = sums[np.isfinite(sums)]
        if len(sums) > 2 and not np.ptp(sums):
            return len(set(table.sample(column))) > 2 and could_be_years(sums[0])
    return False


def is_varying_text(table: Table, column: int) -> bool:
    return not table.is_numeric(column) and len(set(table.sample(column))) > 1


def _looking_like_dates(table: Table) -> Iterator[int]:
    last = len(table.names) - 1
    header_is_grid = parse_grid(table.names) is not None
    places = range(min(_MOST_KEYS, last))
    keys = [n for n in places if n < LEADING_COLUMNS or is_varying_text(table, n)]
    for column in [*keys, last]:
        cells = table.sample(column)
        if not mostly_dates(cells) or (role(table.names[column]) == "grid" and column > 0):
            continue
        fractional = any("." in cell for cell in cells)
        could_be_values = table.is_numeric(column) and (
            column > 1 or fractional or header_is_grid or (column == 1 and _are_counts(table, 1))
        )
        is_time = not could_be_values or spells_time(pd.unique(table.values(column)))
        if is_time and not _are_years_of_birth(table, column):
            yield column


def _dated_by_content(table: Table, hour: int | None) -> TimeColumns | None:
    """The first column that looks like dates; but a code or a constant only for want of better."""
    found = list(_looking_like_dates(table))
    codes = [column for column in found if stands_for_names(table, column)]
    varying = [c for c in found if c not in codes and len(set(table.sample(c))) > 1]
    if not found:
        return None
    column, doubt = (varying or [c for c in found if c not in codes] or found)[0], ""
    if column in codes and could_be_years(table.values(column)[0]):
        if date_labels(table):
            return None
        doubt = f"the numbers in column {table.title(column)} were taken as years, but may be codes"
    elif len(varying) > 1 and table.is_numeric(column):
        (ours, first), (theirs, second) = (table.columns[n].distinct() for n in varying[:2])
        # Two columns that cross each other are the time and something else.
        if len(pd.unique(ours * len(second) + theirs)) > max(len(first), len(second)):
            column = next((c for c in varying if spells_time(np.unique(table.values(c)))), column)
            doubt = f"several columns look like years, and {table.title(column)} was taken"
    return TimeColumns([column], hour if hour != column else None, doubt)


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
    if dated := _dated_by_content(table, hour):
        return dated
    for unit in ("day", "month", "quarter"):
        if unit in named:
            return TimeColumns([named[unit]], hour)
    labelled = role(table.names[0]) == "grid" or parse_grid(table.names) is not None
    if len(table.names) < 2 or labelled or _are_years_of_birth(table, 0):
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


def is_dated(table: Table, time: TimeColumns) -> bool:
    """Whether the time is told in dates or years, and is not a mere count."""
    return len(time.parts) > 1 or any(mostly_dates(table.sample(part)) for part in time.parts)
