"""Which of a table's columns hold the grid and the values."""

import re
from collections.abc import Sequence
from functools import partial
from itertools import compress
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.fields import split_fields
from pyfcoint.axes.grid import LEAST_CODE, grid_of_most, is_summary, odd_labels, parse_grid
from pyfcoint.axes.labels import parse_label
from pyfcoint.axes.names import names_code, role
from pyfcoint.axes.vocabulary import AGED
from pyfcoint.axes.wording import choices, listing, plural
from pyfcoint.errors import ReadError
from pyfcoint.io.layout.families import by_prefix, matching, several
from pyfcoint.io.layout.totals import remedy_for_labels, summaries
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.sources.table import Table, words_of
from pyfcoint.io.sources.time_columns import counts_rows, is_time_too, stands_for_names
from pyfcoint.numerics import Array

# A quality count departs from its usual value now and then; a measurement does all the time.
_AUXILIARY_SHARE = 0.95
_ROW_NUMBERS = re.compile(r"|index|id|obs|no\.?|row", re.IGNORECASE)


def unlikeness_to_a_grid(table: Table, column: int) -> tuple[bool, bool, bool, int]:
    """Sorts the columns. A code such as 1, 2, 3 gives way to the labels "0-4", "5-9" beside it."""
    name, labels = table.names[column], set(table.sample(column))
    parsed = [each for each in map(parse_label, labels) if each]
    grid = grid_of_most(labels)
    is_grid = grid is not None or bool(split_fields(list(labels)))
    is_code = names_code(name) or (grid is not None and grid.points.min() >= LEAST_CODE)
    spans = any(each.in_years or each.end is not None for each in parsed)
    last = is_code if is_grid else -len(labels)
    return not (grid and spans), role(name) != "grid", not is_grid, last


def grid_column(table: Table, options: Options, free: Sequence[int], dates: pd.Index) -> int | None:
    """The column of a long table that says where on its curve each value lies."""
    if isinstance(options.grid, str):
        return table.find(options.grid, "grid")
    codes = pd.factorize(dates)[0]
    n_dates = codes.max() + 1
    # A long table has each date at least twice, less what is missing.
    if options.layout != "long" and len(dates) < 1.5 * n_dates:
        return None
    named = [column for column in free if role(table.names[column]) == "grid"]
    # One age throughout describes the series, as long as another column holds a grid.
    if named and all(len(set(table.sample(column))) == 1 for column in named):
        named += [n for n in free if not table.is_numeric(n) and grid_of_most(set(table.sample(n)))]
    if named:
        return min(named, key=partial(unlikeness_to_a_grid, table))
    labels = [table.names[column] for column in free if table.is_numeric(column)]
    is_panel = grid_of_most(labels) is not None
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
            is_grid = grid_of_most(words) is not None
            candidates.append((not is_grid, -n_pairs, unlikeness_to_a_grid(table, column), column))
    return min(candidates)[-1] if candidates else None


def _numbers_rows(table: Table, column: int) -> bool:
    return bool(_ROW_NUMBERS.fullmatch(table.names[column])) and counts_rows(table, column)


def _is_auxiliary(table: Table, column: int) -> bool:
    """Nearly constant, like a station number or a quality count, or a mere row number."""
    shares = pd.Series(table.values(column)).value_counts(normalize=True)
    is_constant = shares.empty or shares.iloc[0] >= _AUXILIARY_SHARE
    return is_constant or (any(table.names) and _numbers_rows(table, column))


def _restates(values: Array, key: Array) -> bool:
    """Whether the key alone settles the numbers, as it does a code or the middle of a period."""
    # The first rows settle most columns, and spare a large table the grouping.
    counts = (pd.Series(values[:end]).groupby(key[:end]).nunique() for end in (1000, None))
    return all(each.max() <= 1 for each in counts)


def value_column(
    table: Table, options: Options, free: Sequence[int], notes: list[str], keys: Sequence[Any] = ()
) -> int:
    """The one column of values in a long table. `keys` are each row's date and grid point."""
    if options.value is not None:
        return table.find(options.value, "value")
    varying = numeric = [c for c in free if table.is_numeric(c) and not is_time_too(table, c)]
    if len(varying) > 1:
        own = [c for c in numeric if not any(_restates(table.values(c), key) for key in keys)]
        varying = numeric = own or numeric
        repeating = (c for c in varying if len(set(table.sample(c))) < len(table.sample(c)))
        codes = [c for c in repeating if stands_for_names(table, c)]
        varying = [column for column in varying if column not in codes] or varying
        varying = [column for column in varying if not _is_auxiliary(table, column)] or varying
    if not varying:
        raise ReadError("Found no column of numbers beside the time and the grid. Check the file.")
    if len(varying) > 1:
        samples = {table.name(column): table.sample(column) for column in numeric}
        raise ReadError(f"Several columns hold values. {choices('value', samples)}")
    if len(free) > 1:
        notes.append(f"Took {table.title(varying[0])} as the only column of varying numbers.")
    return varying[0]


def looks_like_values(table: Table, column: int) -> bool:
    """Whether it holds numbers that are no code, row number, constant or summary."""
    name = table.names[column]
    is_key = names_code(name) or role(name) or counts_rows(table, column)
    is_aside = is_key or is_summary(name, []) or _is_auxiliary(table, column)
    return table.is_numeric(column) and not is_aside


def _beside(table: Table, options: Options, family: list[int], others: list[int]) -> list[int]:
    """The family, once each of the other columns is shown to be a total or a code."""
    varying = (c for c in others if len(table) == 1 or len(set(table.columns[c].cells())) > 1)
    others = [column for column in varying if not names_code(table.names[column])]
    if options.grid_range:  # which leaves out, with a word, what is no point
        return family + others
    names = [table.names[column] for column in family + others]
    known: Any = others and summaries(names, table.numbers(family + others))[len(family) :]
    for column in compress(others, np.logical_not(known)):
        raise ReadError(
            f"Column {table.title(column)} holds numbers, but its name is no grid label like the "
            f"others. {remedy_for_labels(names)} If it is another series, list the `columns`."
        )
    return family


def _chosen_family(table: Table, options: Options, numeric: list[int]) -> list[int]:
    for names in (table.names, table.codes):
        families = by_prefix(names, numeric)
        found = matching(families, options.value)
        is_column = str(options.value) in table.names
        if not found or (is_column and words_of(found[0]) != words_of(str(options.value))):
            continue
        if len(found) > 1:
            raise several({name: families[name] for name in found}, names, options.value)
        family, own = families[found[0]], words_of(found[0])
        # Such as "SR_LONG" or "Female total": it has the family's words, and no family of its own.
        placed = {column for group in families.values() if len(group) > 1 for column in group}
        akin = [c for c in numeric if own and c not in placed and own < words_of(names[c])]
        akin = [column for column in akin if column not in family]
        if options.grid is not None:
            return sorted(family + akin)
        words = {c: filter(None, re.split(r"[\W_]+", names[c].casefold())) for c in akin}
        rests = {c: " ".join(word for word in words[c] if word not in own) for c in akin}
        return _beside(table, options, family, [c for c in akin if not is_summary(rests[c], [])])
    return [table.find(options.value, "value")]


def _all_values(table: Table, options: Options, numeric: list[int]) -> list[int]:
    """Every column of values, without row numbers, further parts of the date and summaries."""
    chosen = [c for c in numeric if not (is_time_too(table, c) or _numbers_rows(table, c))]
    plain = [column for column in chosen if not is_summary(table.names[column], table.names)]
    if options.grid is not None:
        return plain if len(as_names(options.grid)) == len(plain) else chosen
    if len(plain) > 1 and parse_grid([table.names[column] for column in plain]):
        return plain
    large = {k: group for k, group in by_prefix(table.names, chosen).items() if len(group) > 1}
    if len({"" if name.lower() in AGED else name for name in large}) > 1:
        raise several(large, table.names)
    odd = set(odd_labels([table.names[column] for column in plain]))
    family = [column for column in plain if large and table.names[column] not in odd]
    if 2 * len(family) > len(plain):
        return _beside(table, options, family, sorted(set(plain) - set(family)))
    return chosen


def wide_columns(table: Table, options: Options, free: list[int], notes: list[str]) -> list[int]:
    """The value columns of a wide table: those listed, one family of labels, or all numbers."""
    if options.columns is not None:
        return [table.find(name, "columns") for name in as_names(options.columns)]
    numeric = [column for column in free if table.is_numeric(column)]
    chosen = (_all_values if options.value is None else _chosen_family)(table, options, numeric)
    if not chosen:
        raise ReadError("Found no column of numbers beside the time. Check the file.")
    others = sorted(set(free) - set(chosen))
    family = by_prefix(table.names, chosen if others else [])
    for column in others if len(chosen) > 1 and len(family) == 1 else []:
        if column not in numeric and by_prefix(table.names, [column]).keys() == family.keys():
            table.numbers([column])  # a grid point that is mostly text is an error, not a remark
    if others:
        titles = [table.title(column) for column in others]
        notes.append(f"Ignored {plural(len(others), 'column')}: {listing(titles)}.")
    return chosen
