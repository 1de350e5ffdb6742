"""Which of a table's columns hold the grid and the values."""

import re
from collections.abc import Sequence

import pandas as pd

from pyfcoint.axes.grid import is_summary, parse_grid
from pyfcoint.axes.labels import parse_label
from pyfcoint.axes.names import role
from pyfcoint.axes.wording import listing, plural
from pyfcoint.errors import ReadError
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.sources.table import Table
from pyfcoint.io.sources.time_columns import counts_rows, is_time_too

# A quality count departs from its usual value now and then; a measurement does all the time.
_AUXILIARY_SHARE = 0.95
_ROW_NUMBERS = re.compile(r"|index|id|obs|no\.?|row", re.IGNORECASE)


def grid_column(table: Table, options: Options, free: Sequence[int], dates: pd.Index) -> int | None:
    """The column of a long table that says where on its curve each value lies."""
    if isinstance(options.grid, str):
        return table.find(options.grid, "grid")
    codes = pd.factorize(dates)[0]
    n_dates = codes.max() + 1
    # A long table has each date at least twice, less what is missing.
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
    if counts.empty or (numbers_rows and counts_rows(table, column)):
        return True
    return counts.iloc[0] >= _AUXILIARY_SHARE * counts.sum()


def value_column(table: Table, options: Options, free: Sequence[int], notes: list[str]) -> int:
    """The one column of values in a long table."""
    if options.value is not None:
        return table.find(options.value, "value")
    varying = [c for c in free if table.is_numeric(c) and not is_time_too(table, c)]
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
        if not is_time_too(table, column)
        and not (_ROW_NUMBERS.fullmatch(table.names[column]) and counts_rows(table, column))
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
