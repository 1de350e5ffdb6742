"""A DataFrame as a frame: directly if it is a matrix with labels, and otherwise as a table."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import as_dates, holds_dates, is_calendar, read_index
from pyfcoint.axes.names import names_time, role
from pyfcoint.axes.wording import guess, label, listing
from pyfcoint.curves import frames
from pyfcoint.curves.tabulate import value_matrix
from pyfcoint.curves.validation import require_finite
from pyfcoint.dialect import counted
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.io.layout.arrange import table_to_frame
from pyfcoint.io.layout.frame import Frame, counted_rows, without_repeats
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.sources.column import Column
from pyfcoint.io.sources.numbers import NumberFormat
from pyfcoint.io.sources.table import Table


def _number_format(options: Options) -> NumberFormat:
    return NumberFormat(options.decimal or ".", as_names(options.na_values))


def _index_names(data: pd.DataFrame, options: Options) -> dict[int, str]:
    """The levels of the index that hold more than row numbers, with a column name for each."""
    index, names = data.index, {}
    dated_columns = any(names_time(name) for name in data.columns) or options.time is not None
    for level, name in enumerate(index.names):
        dates = as_dates(index.levels[level] if index.nlevels > 1 else index)
        if name is not None:
            names[level] = str(name)
        elif dates is not None and holds_dates(dates) and not dated_columns:
            names[level], dated_columns = "time", True
        elif index.nlevels > 1:
            names[level] = f"level_{level}"
        elif dates is None or is_calendar(dates):
            names[level] = ""
        elif frames.dates_across(data) is not None and not isinstance(index, pd.RangeIndex):
            names[level] = "grid"
    return {level: name for level, name in names.items() if name not in data.columns}


def _name(name: Any) -> str:
    if isinstance(name, tuple):
        return " ".join(map(_name, name)).strip()
    text = repr(float(name)).removesuffix(".0") if isinstance(name, float) else label(name).strip()
    return "" if re.fullmatch(r"Unnamed: \d+", text) else text  # pandas' word for no name


def pandas_table(data: pd.DataFrame, options: Options) -> Table:
    """The columns, after any levels of the index that mean something."""
    if data.empty:
        raise DataError(f"The table has shape {data.shape}, so it holds no values.")
    levels = _index_names(data, options)
    cells = [*map(data.index.get_level_values, levels), *(column for _, column in data.items())]
    names, columns = [*levels.values(), *map(_name, data.columns)], [*map(Column.of_values, cells)]
    rows = counted(np.arange(len(data)))
    return Table(names, columns, rows, _number_format(options), in_memory=True)


def matrix_frame(matrix: Frame, options: Options, notes: list[str]) -> Frame:
    """A matrix whose dates are known, under the options that a table takes."""
    picks = (options.value, options.columns, options.where, options.time)
    folded = options.period not in (None, "none")
    named_grid = isinstance(options.grid, str) or options.layout == "long"
    if named_grid or folded or any(each is not None for each in picks):
        size = matrix.values.shape[1]
        labels = np.arange(1, size + 1) if matrix.labels is None else matrix.labels
        data = pd.DataFrame(matrix.values, matrix.time.rename(matrix.time.name or "time"), labels)
        layout = "long" if options.layout == "long" else None
        own = replace(options, time=options.time or data.index.name, layout=layout)
        if options.period is None and not isinstance(options.grid, str):
            own = replace(own, period="none", time_order=options.time_order or "oldest_first")
        frame = table_to_frame(pandas_table(data, own), own, notes)
        return frame._replace(labels=None) if matrix.labels is None and not folded else frame
    values = _number_format(options).without_sentinels(matrix.values)
    if np.isinf(values).any():
        require_finite(values, "the curves", matrix.time, matrix.labels)
    return without_repeats(matrix._replace(values=values), options, notes)


def _index_time(index: pd.Index, options: Options, notes: list[str]) -> pd.Index:
    if not isinstance(index, pd.MultiIndex) and index.hasnans:
        row = counted(index.isna().argmax())
        raise DataError(f"The date of row {row} is missing. Fill it in or remove the row.")
    dates = read_index(index, options.dayfirst, notes)
    if dates is None:
        if options.time_order is None and not isinstance(index, pd.MultiIndex):
            notes.append(f"The labels {listing(index, 2)} are no dates: took the first as oldest.")
        return index
    if role(str(index.name)) == "grid" and not holds_dates(dates) and not options.time_order:
        done = (
            f'the rows are labelled "{index.name}", but were taken as time. If they are the grid, '
            'transpose. Otherwise set time_order="oldest_first" in as_curves.'
        )
        notes.append(guess("the time", done))
    if holds_dates(dates) or names_time(index.name) or dates.dtype.kind == "m":
        return dates
    # Other numbers may be left over from sorting, so they never reorder the rows.
    if dates.is_monotonic_increasing and options.time_order != "newest_first":
        return dates
    if options.time_order is None:
        raise DataError(
            f"Time does not run forwards: the index ({listing(index, 3)}) is not in order, and "
            "holds no dates. Sort the rows, or if the index is left over from sorting, set "
            'time_order="oldest_first" or time_order="newest_first" in as_curves.'
        )
    return counted_rows(len(index), options, start=counted(0))


def has_dates_across(data: pd.DataFrame, options: Options, notes: list[str]) -> bool:
    """Whether each column of a labelled matrix is a curve."""
    if options.layout:
        return options.layout == "dates_in_columns"
    if (across := frames.dates_across(data)) is None or names_time(data.index.name):
        return False
    if is_calendar(across) or names_time(data.columns.name) or role(str(data.index.name)) == "grid":
        notes.append("Read the dates from the column labels: each column is a curve.")
    else:
        done = (
            f"the columns ({label(across[0])} to {label(across[-1])}) look like years, so each "
            'was read as a curve. Set layout="dates_in_columns" if so, or else layout="wide".'
        )
        notes.append(guess("the layout", done))
    return True


def is_matrix(data: pd.DataFrame) -> bool:
    """Whether the values are all numbers, and the index alone tells the rows apart in time."""
    return (
        all(dtype.kind in "iufbc" for dtype in set(data.dtypes))
        and frames.is_one_timeline(data.index, data.shape[1])
        and frames.time_column(data) is None
        and not _has_key_columns(data)
    )


def _is_key(data: pd.DataFrame, position: int, kind: str) -> bool:
    """Whether a column that is named like the time or the grid also looks the part."""
    distinct = pd.Index(data.iloc[:, position].dropna().unique())
    if kind != "grid":
        dates = as_dates(distinct)
        return dates is not None and len(dates) > 0 and holds_dates(dates)
    is_long = 2 * len(distinct) <= len(data) and any(map(names_time, data.columns))
    return is_long or frames.dates_across(data.drop(columns=data.columns[position])) is not None


def _has_key_columns(data: pd.DataFrame) -> bool:
    """Such as Year and Age in a long table, whose rows may be in any order."""
    if data.columns.dtype.kind != "O" or data.shape[1] < 2:
        return False
    if not data.index.is_unique and 2 * data.index.nunique() <= len(data):
        return True
    roles = (role(str(name).strip()) for name in data.columns.tolist())
    return any(kind and _is_key(data, position, kind) for position, kind in enumerate(roles))


def pandas_frame(data: pd.DataFrame, options: Options, notes: list[str]) -> Frame:
    if data.columns.nlevels > 1:  # as from pivot with a list of values
        constant = [k for k, n in enumerate(data.columns.remove_unused_levels().levshape) if n == 1]
        data = data.droplevel(constant[: data.columns.nlevels - 1], axis=1)
    names_columns = options.time is not None or isinstance(options.grid, str) or options.where
    if names_columns or not is_matrix(data):
        return table_to_frame(pandas_table(data, options), options, notes)
    if has_dates_across(data, options, notes):
        data = data.T
    extended = any(not isinstance(dtype, np.dtype) for dtype in set(data.dtypes))
    values = value_matrix(data.to_numpy(float, na_value=np.nan) if extended else data)
    time = _index_time(data.index, options, notes)
    return matrix_frame(Frame(values, time, data.columns), options, notes)


def given_time(options: Options, count: int, names: pd.Index) -> pd.Index | None:
    """The dates themselves, where `time` holds one for each row and not the names of columns."""
    if not pd.api.types.is_list_like(options.time) or set(options.time) <= set(names):
        return None
    if len(options.time) == count:
        return pd.Index(options.time)
    if len(names) and len(options.time) <= 4:
        return None
    raise ArgumentError(f"`time` must hold one entry for each of the {count:,} rows.")
