"""Which of a table's columns hold the time, the grid and the values."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import are_dates, mostly_dates
from pyfcoint.axes.grid import is_summary, parse_grid
from pyfcoint.axes.labels import parse_label
from pyfcoint.axes.names import names_time, role
from pyfcoint.axes.wording import listing, plural
from pyfcoint.curves.frames import spells_time
from pyfcoint.errors import ReadError
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.sources.table import Table

_AUXILIARY_SHARE = 0.95
_LEADING_COLUMNS = 6
_CLOCK = re.compile(r"\d\d?:\d\d(:\d\d)?(\s*-\s*\d\d?:\d\d)?")
_ROW_NUMBERS = re.compile(r"|index|id|obs|no\.?|row", re.IGNORECASE)


class TimeColumns(NamedTuple):
    """The columns that spell the date, largest unit first, and the one that holds the hour."""

    parts: list[int]
    hour: int | None = None

    @property
    def all(self) -> list[int]:
        return self.parts if self.hour is None else [*self.parts, self.hour]


def _counts_rows(table: Table, column: int) -> bool:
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
    return TimeColumns([0] if not table.is_numeric(0) or _counts_rows(table, 0) else [])


def date_labels(table: Table) -> list[int]:
    """The columns whose names are dates, if those are most of the columns of numbers."""
    dated = np.flatnonzero(are_dates(table.names)).tolist()
    if len(dated) < 2 or not mostly_dates([table.names[column] for column in dated]):
        return []
    # Wavelengths from 1000 to 2400 are not years, although most could be.
    others = set(table.names) - {table.names[column] for column in dated}
    is_grid = sum(bool(re.fullmatch(r"[\d.]+", name)) for name in others) > 1
    return dated if 2 * len(dated) >= len(table.names) and not is_grid else []


def grid_column(table: Table, options: Options, free: Sequence[int], dates: pd.Index) -> int | None:
    """The column of a long table that says where on its curve each value lies."""
    if isinstance(options.grid, str):
        return table.find(options.grid, "grid")
    codes = pd.factorize(dates)[0]
    n_dates = codes.max() + 1
    if options.layout != "long" and len(dates) < 1.5 * n_dates:
        return None
    for column in free:
        if role(table.names[column]) == "grid":
            return column
    labels = [table.names[column] for column in free if table.is_numeric(column)]
    is_panel = len(labels) > 1 and parse_grid(labels) is not None
    if is_panel and options.value is None and options.layout is None:
        return None
    candidates = []
    for column in free if len(free) > 1 else []:
        numbers = table.columns[column].numbers
        if numbers is not None and len(pd.unique(numbers)) * n_dates > 2 * len(dates) + n_dates:
            continue
        points, words = table.columns[column].distinct()
        n_pairs = len(pd.unique(codes * len(words) + points))
        if len(words) > 1 and n_pairs > max(n_dates * len(words) / 2, n_dates):
            candidates.append((parse_grid(words) is None, -n_pairs, column))
    return min(candidates)[2] if candidates else None


def _is_auxiliary(table: Table, column: int) -> bool:
    """Nearly constant, like a station number or a quality count, or a mere row number."""
    counts = pd.Series(table.values(column)).value_counts()
    numbers_rows = bool(_ROW_NUMBERS.fullmatch(table.names[column])) and any(table.names)
    if counts.empty or (numbers_rows and _counts_rows(table, column)):
        return True
    return counts.iloc[0] >= _AUXILIARY_SHARE * counts.sum()


def value_column(table: Table, options: Options, free: Sequence[int], notes: list[str]) -> int:
    """The one column of values in a long table."""
    if options.value is not None:
        return table.find(options.value, "value")
    varying = [c for c in free if table.is_numeric(c) and not _is_time_too(table, c)]
    if len(varying) > 1:
        varying = [column for column in varying if not _is_auxiliary(table, column)] or varying
    names = [table.name(column) for column in varying]
    if not varying:
        raise ReadError("Found no column of numbers beside the time and the grid. Check the file.")
    if len(varying) > 1:
        raise ReadError(
            f'Several columns hold values: {listing(names, 12)}. Pick one: value="{names[0]}".'
        )
    if len(free) > 1:
        notes.append(f"Took {table.title(varying[0])} as the only column of varying numbers.")
    return varying[0]


def _is_time_too(table: Table, column: int) -> bool:
    """Such as a column of years beside that of the dates."""
    if not names_time(table.names[column]) or _belies_its_name(table, column):
        return False
    return role(table.names[column]) != "date" or mostly_dates(table.sample(column))


def _families(names: Sequence[str], columns: Sequence[int]) -> dict[str, list[int]]:
    families: dict[str, list[int]] = {}
    for column in columns if names else []:
        if parsed := parse_label(names[column]):
            families.setdefault(parsed.family.upper(), []).append(column)
    return families


def _no_grid_label(table: Table, column: int) -> ReadError:
    return ReadError(
        f"Column {table.title(column)} holds numbers, but its name is no grid label like the "
        "others. Rename it, list the `columns` to use, or give every column's point in `grid`."
    )


def _chosen_family(table: Table, options: Options, numeric: list[int]) -> list[int]:
    wanted = str(options.value).upper()
    for names in (table.names, table.codes):
        family = _families(names, numeric).get(wanted.rstrip("_"), [])
        if not family:
            continue
        akin = re.compile(rf"{re.escape(wanted.rstrip('_'))}[\W_]", re.IGNORECASE)
        strays = [c for c in numeric if akin.match(names[c]) and not parse_label(names[c])]
        if strays and options.grid is None:
            raise _no_grid_label(table, strays[0])
        return sorted(family + strays)
    return [table.find(options.value, "value")]


def _all_values(table: Table, options: Options, numeric: list[int]) -> list[int]:
    """Every column of values, without row numbers, further parts of the date and summaries."""
    chosen = [
        column
        for column in numeric
        if not _is_time_too(table, column)
        and not (_ROW_NUMBERS.fullmatch(table.names[column]) and _counts_rows(table, column))
    ]
    plain = [column for column in chosen if not is_summary(table.names[column], table.names)]
    if options.grid is not None:
        return plain if len(as_names(options.grid)) == len(plain) else chosen
    if len(plain) > 1 and parse_grid([table.names[column] for column in plain]):
        return plain
    large = {k: group for k, group in _families(table.names, chosen).items() if len(group) > 1}
    if len(large) > 1:
        names = [name for name in large if name]
        raise ReadError(
            f"The columns fall into several families: {listing(names, 12)}. Pick one, as in "
            f'value="{max(names, key=lambda name: len(large[name]))}", or list the `columns`.'
        )
    family = next(iter(large.values()), [])
    if 2 * len(family) > len(plain):
        for column in sorted(set(plain) - set(family))[:1]:
            raise _no_grid_label(table, column)
    return chosen


def wide_columns(
    table: Table, options: Options, free: Sequence[int], notes: list[str]
) -> list[int]:
    """The value columns of a wide table: those listed, one family of labels, or all numbers."""
    if options.columns is not None:
        return [table.find(name, "columns") for name in as_names(options.columns)]
    numeric = [column for column in free if table.is_numeric(column)]
    chosen = (_all_values if options.value is None else _chosen_family)(table, options, numeric)
    if not chosen:
        raise ReadError("Found no column of numbers beside the time. Check the file.")
    others = sorted(set(free) - set(chosen))
    family = _families(table.names, chosen)
    for column in others if len(chosen) > 1 and len(family) == 1 else []:
        if column not in numeric and _families(table.names, [column]).keys() == family.keys():
            table.numbers([column])  # a grid point that is mostly text is an error, not a remark
    if others:
        titles = [table.title(column) for column in others]
        notes.append(f"Ignored {plural(len(others), 'column')}: {listing(titles)}.")
    return chosen
