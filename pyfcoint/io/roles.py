"""Which of a table's columns hold the time, the grid and the values."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import is_date
from pyfcoint.axes.labels import parse_grid, parse_label
from pyfcoint.axes.wording import listing, plural
from pyfcoint.errors import ReadError
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.table import SUMMARY, Table

_ROLES = {
    "year": "year|yr|yyyy|ann[ée]e|jahr|a[ñn]o|anno",
    "quarter": "quarter|qtr|trimestre|quartal",
    "month": "month|mois|monat|mes",
    "day": "day|jour|tag|d[ií]a",
    "hour": "hour|hr|hour.ending|heure|stunde|hora",
    "date": r"(.*[ _])?date(\W.*)?|time|date.?time|timestamp|(time.)?period|t|datum|fecha",
    "grid": r"([aâ]ge|maturit[yé]|tenor|term)([\W_].*)?|alter|edad|grid|horizon",
}
_AUXILIARY_SHARE = 0.95


class TimeColumns(NamedTuple):
    """The columns that spell the date, largest unit first, and the one that holds the hour."""

    parts: list[int]
    hour: int | None = None

    @property
    def all(self) -> list[int]:
        return self.parts if self.hour is None else [*self.parts, self.hour]


def role(name: str) -> str | None:
    return next((role for role, words in _ROLES.items() if re.fullmatch(words, name, re.I)), None)


def mostly_dates(cells: Sequence[str]) -> bool:
    return sum(map(is_date, cells)) > 0.8 * len(cells)


def _counts_rows(table: Table, column: int) -> bool:
    """Whether the column runs through whole numbers in even steps, as an index does."""
    numbers = table.format.parse(table.cells[:, column])
    if not np.isfinite(numbers).all() or (numbers % 1).any():
        return False
    return len(set(np.diff(numbers))) == 1 and numbers[0] != numbers[1]


def time_columns(table: Table, options: Options) -> TimeColumns:
    """By the user's word, by name, or by content; no parts if the table has no time column."""
    chosen = [table.find(name, "time") for name in as_names(options.time)]
    named: dict[str | None, int] = {}
    for column in reversed(chosen or range(len(table.names))):
        clock = all(re.fullmatch(r"\d\d?:\d\d(:\d\d)?", cell) for cell in table.sample(column))
        named["hour" if clock and column < 6 else role(table.names[column])] = column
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
    for column, name in enumerate(table.names[:6]):
        cells = table.sample(column)
        could_be_values = table.is_numeric(column) and (column > 1 or any("." in c for c in cells))
        if role(name) != "grid" and not could_be_values and mostly_dates(cells):
            return TimeColumns([column], hour if hour != column else None)
    for unit in ("day", "month", "quarter"):
        if unit in named:
            return TimeColumns([named[unit]], hour)
    first = table.names[0]
    labelled = role(first) == "grid" or parse_grid(table.names) is not None
    if (
        len(table.names) > 1
        and not labelled
        and (_counts_rows(table, 0) or not table.is_numeric(0))
    ):
        return TimeColumns([0])
    return TimeColumns([])


def date_labels(table: Table) -> list[int]:
    """The columns whose names are dates, if those are most of the columns."""
    dated = [column for column, name in enumerate(table.names) if is_date(name)]
    return dated if len(dated) >= 2 and 2 * len(dated) >= len(table.names) else []


def grid_column(table: Table, options: Options, free: Sequence[int], dates: pd.Index) -> int | None:
    """The column of a long table that says where on its curve each value lies."""
    if isinstance(options.grid, str):
        return table.find(options.grid, "grid")
    codes = pd.factorize(dates)[0]
    n_dates = codes.max() + 1
    if options.layout != "long" and len(dates) < 1.5 * n_dates:
        return None
    candidates = []
    for column in free:
        points, labels = pd.factorize(table.cells[:, column])
        if role(table.names[column]) == "grid":
            return column
        n_pairs = len(np.unique(codes * len(labels) + points))
        crossed = len(labels) > 1 and n_pairs > max(n_dates * len(labels) / 2, n_dates)
        if crossed and len(free) > 1:
            candidates.append((parse_grid(labels) is None, -n_pairs, column))
    return min(candidates)[2] if candidates else None


def _is_auxiliary(table: Table, column: int) -> bool:
    """Nearly constant, like a station number or a quality count."""
    counts = pd.Series(table.cells[:, column]).value_counts().drop("", errors="ignore")
    return counts.empty or counts.iloc[0] >= _AUXILIARY_SHARE * counts.sum()


def value_column(table: Table, options: Options, free: Sequence[int], notes: list[str]) -> int:
    """The one column of values in a long table."""
    if options.value is not None:
        return table.find(options.value, "value")
    numeric = [column for column in free if table.is_numeric(column)]
    varying = [column for column in numeric if not _is_auxiliary(table, column)] or numeric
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


def wide_columns(
    table: Table, options: Options, free: Sequence[int], notes: list[str]
) -> list[int]:
    """The value columns of a wide table: those listed, one family of labels, or all numbers."""
    if options.columns is not None:
        return [table.find(name, "columns") for name in as_names(options.columns)]
    families: dict[str, list[int]] = {}
    for column in free:
        if parsed := parse_label(table.names[column]):
            families.setdefault(parsed.family.upper(), []).append(column)
    if options.value is not None:
        return families.get(str(options.value).upper()) or [table.find(options.value, "value")]
    numeric = [column for column in free if table.is_numeric(column)]
    large = {name: group for name, group in families.items() if len(group) > 1}
    if len(large) > 1 and options.grid is None:
        names = [name for name in large if name]
        raise ReadError(
            f"The columns fall into several families: {listing(names, 12)}. Pick one, as in "
            f'value="{max(names, key=lambda name: len(large[name]))}", or list the `columns`.'
        )
    family = next(iter(large.values()), [])
    chosen = [
        column for column in numeric if table.names[column] or not _counts_rows(table, column)
    ]
    if 2 * len(family) > len(chosen) and options.grid is None:
        for column in set(chosen) - set(family):
            if not SUMMARY.match(table.names[column]):
                raise ReadError(
                    f"Column {table.title(column)} holds numbers, but its name is no grid label "
                    "like the others. Rename it, or list the `columns` to use."
                )
        chosen = family
    if not chosen:
        raise ReadError("Found no column of numbers beside the time. Check the file.")
    if others := [table.title(column) for column in free if column not in chosen]:
        notes.append(f"Ignored {plural(len(others), 'column')}: {listing(others)}.")
    return chosen
