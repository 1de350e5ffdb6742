"""A table, whatever its layout, as a frame with a row for each date."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import parse_dates
from pyfcoint.axes.labels import parse_grid, parse_label
from pyfcoint.axes.wording import label, listing, plural
from pyfcoint.errors import ReadError
from pyfcoint.io import roles
from pyfcoint.io.fold import finish_folding, positions
from pyfcoint.io.options import Options
from pyfcoint.io.source import require_cells
from pyfcoint.io.table import Table
from pyfcoint.numerics import Array


def table_to_frame(table: Table, options: Options, notes: list[str]) -> pd.DataFrame:
    """Dates by labels, in the order of the file, with NaN for what is missing."""
    for name, wanted in (options.where or {}).items():
        column = table.find(name, "where")
        cells = table.cells[:, column]
        if label(wanted) not in cells:
            raise ReadError(
                f"No row has {label(wanted)!r} in column {table.title(column)}, which holds "
                f"{listing(pd.unique(cells))}."
            )
        table = table.rows(cells == label(wanted))
        notes.append(f'Kept the rows where {table.title(column)} is "{label(wanted)}".')
    taken = [table.find(name, "where") for name in options.where or {}]
    time = roles.time_columns(table, options)
    if _has_dates_in_columns(table, time, options):
        return _dates_in_columns(table, options, taken, notes)
    free = [column for column in range(len(table.names)) if column not in time.all + taken]
    dates = _row_dates(table, time, options, notes)
    hours = None if time.hour is None else _grid_points(table, time.hour)
    wide = options.layout == "wide" or options.columns is not None
    moments = _with_hours(dates, hours)
    grid = None if wide else roles.grid_column(table, options, free, moments)
    if grid is not None:
        value = roles.value_column(table, options, [c for c in free if c != grid], notes)
        notes.append(f"Read the values in {table.title(value)} by {table.title(grid)}.")
        labels = pd.Index(table.cells[:, grid], name=table.names[grid] or None, dtype=object)
        return _pivot(table, moments, labels, value, options, notes)
    if options.layout == "long" and options.period is None:
        raise ReadError('Found no grid column in this long table. Name it, as in grid="Age".')
    period = _period(table, time, dates, free, options)
    if period:
        value = roles.value_column(table, options, free, notes)
        curves, points, kept = positions(dates, hours, period, notes)
        frame = _pivot(table.rows(kept), curves[kept], points[kept], value, options, notes)
        frame = frame.sort_index().sort_index(axis=1)
        return finish_folding(frame, period, notes)
    columns = roles.wide_columns(table, options, free, notes)
    labels = [table.names[column] for column in columns]
    frame = pd.DataFrame(table.numbers(columns), moments, labels if any(labels) else None)
    frame.attrs["unlabelled"] = not any(labels)
    if len(columns) == 1 and isinstance(dates, pd.DatetimeIndex | pd.PeriodIndex):
        notes += ['Read one scalar series; period="year" would fold it.'] * (not options.period)
    return _without_repeats(frame, table, options, notes)


def _has_dates_in_columns(table: Table, time: roles.TimeColumns, options: Options) -> bool:
    if options.layout or options.time is not None:
        return options.layout == "dates_in_columns"
    dated = roles.date_labels(table)
    named = [column for column in time.parts if roles.role(table.names[column])]
    if not dated and not time.parts and roles.role(table.names[0]) == "grid":
        return parse_grid(table.names[1:]) is not None
    if not dated or named:
        return False
    if time.parts and roles.mostly_dates(table.sample(time.parts[0])):
        raise ReadError(
            "Both the first column and the header look like dates. Say which is time: "
            'layout="wide" for the column, layout="dates_in_columns" for the header.'
        )
    return True


def _dates_in_columns(
    table: Table, options: Options, taken: Sequence[int], notes: list[str]
) -> pd.DataFrame:
    every = range(len(table.names))
    dated = roles.date_labels(table) or [column for column in every[1:] if column not in taken]
    heads = [column for column in every if column not in dated and column not in taken]
    if isinstance(options.grid, str):
        heads = [table.find(options.grid, "grid")]
    heads.sort(
        key=lambda c: (roles.role(table.names[c]) != "grid", not parse_grid(table.sample(c)))
    )
    labels = [table.names[column] for column in dated]
    dates = parse_dates(labels, options.dayfirst, notes)
    notes.append("Read the dates from the header: each column is a curve.")
    if others := [table.title(column) for column in heads[1:]]:
        notes.append(f"Ignored {plural(len(others), 'column')}: {listing(others)}.")
    index = _ordered_labels(labels, options) if dates is None else dates
    frame = pd.DataFrame(table.numbers(dated).T, index)
    frame.attrs["unlabelled"] = not heads
    if heads:
        name = table.names[heads[0]] or None
        frame.columns = pd.Index(table.cells[:, heads[0]], name=name, dtype=object)
        if frame.columns.has_duplicates:
            raise _repeated(
                table, frame.columns.duplicated(keep=False), "The grid label", frame.columns
            )
    return _without_repeats(frame, None, options, notes)


def _ordered_labels(labels: Sequence[str], options: Options) -> pd.Index:
    if options.time_order is None:
        raise ReadError(
            f"The time labels ({listing(labels, 3)}) are not dates, so they do not show which way "
            'time runs. Set time_order="oldest_first" or time_order="newest_first", or name '
            'another column, as in time="Date".'
        )
    return pd.Index(labels, dtype=object)


def _row_dates(
    table: Table, time: roles.TimeColumns, options: Options, notes: list[str]
) -> pd.Index:
    if not time.parts:
        direction = "backwards" if options.time_order == "newest_first" else "forwards"
        notes.append(f"Found no dates: took the rows to run {direction} in time (see time_order).")
        numbers = np.arange(1, len(table.cells) + 1)
        return pd.Index(numbers[::-1] if options.time_order == "newest_first" else numbers)
    cells, name = table.cells[:, time.parts[0]], table.names[time.parts[0]]
    for column in time.parts[1:]:
        marks = {"quarter": " q", "month": " m" if len(time.parts) == 2 else " "}
        mark = marks.get(roles.role(table.names[column]) or "", " ")
        cells = cells + [(mark if c.isdigit() else " ") + c for c in table.cells[:, column]]
    if options.time is None and name and not roles.role(name):
        notes.append(f'Took the column "{name}" as time.')
    dates = parse_dates(cells.tolist(), options.dayfirst, notes, "date" in name.lower())
    index = _ordered_labels(cells.tolist(), options) if dates is None else dates
    return index.rename(name if name and len(time.parts) == 1 else None)


def _grid_points(table: Table, column: int) -> Array:
    codes, labels = pd.factorize(table.cells[:, column])
    for position, cell in enumerate(labels):
        if not parse_label(cell):
            line = table.lines[codes == position][0]
            raise ReadError(f"Line {line}: {cell!r} is not an hour. Correct it.")
    return np.array([each.position for each in map(parse_label, labels) if each])[codes]


def _with_hours(dates: pd.Index, hours: Array | None) -> pd.Index:
    if hours is None:
        return dates
    if isinstance(dates, pd.DatetimeIndex):
        return dates + pd.to_timedelta(hours, unit="h")
    if dates.dtype.kind not in "if":
        raise ReadError('The hours need a day to belong to. Name the time, as in time="Date".')
    return dates + hours / 24


def _period(
    table: Table, time: roles.TimeColumns, dates: pd.Index, free: Sequence[int], options: Options
) -> str | None:
    """A series is folded when asked, or when its time has the two levels of a date and a curve."""
    if options.period:
        return None if options.period == "none" else options.period
    labels = [table.names[column] for column in free]
    if options.layout or options.columns or sum(map(bool, map(parse_label, labels))) > 1:
        return None
    if not isinstance(dates, pd.DatetimeIndex | pd.PeriodIndex):
        return None
    if isinstance(dates, pd.DatetimeIndex) and (
        time.hour is not None or dates.nunique() >= 2 * dates.normalize().nunique()
    ):
        return "day"
    return "year" if len(time.parts) > 1 else None


def _repeated(table: Table | None, repeats: Array, what: str, keys: pd.Index) -> ReadError:
    """Name the first repeat, and the column that tells its rows apart if there is one."""
    codes = pd.factorize(keys)[0]
    first = keys[repeats][0]
    name = ", grid ".join(map(label, first)) if isinstance(first, tuple) else label(first)
    remedy = 'Remove the repeats, or set duplicates="first", duplicates="last" or duplicates="mean"'
    if table is None:
        return ReadError(f"{what} {name} is repeated. {remedy}.")
    same = codes == codes[repeats][0]
    for column in range(len(table.names)):
        found = pd.unique(table.cells[same, column])
        is_code = repeats.mean() > 0.5 and len(pd.unique(table.cells[:, column])) == len(found)
        if len(found) > 1 and (not table.is_numeric(column) or is_code):
            remedy = (
                f"Column {table.title(column)} tells the rows apart: pick one series with "
                f'where={{"{table.name(column)}": "{found[0]}"}}, or take them all with '
                f'by="{table.name(column)}" in read_many'
            )
            break
    return ReadError(
        f"{what} {name} is repeated, on lines {listing(table.lines[same], 4)}. {remedy}."
    )


def _without_repeats(
    frame: pd.DataFrame, table: Table | None, options: Options, notes: list[str]
) -> pd.DataFrame:
    repeats = frame.index.duplicated(keep=False)
    if not repeats.any():
        return frame
    if options.duplicates == "raise":
        raise _repeated(table, repeats, "The date", frame.index)
    count = int(frame.index.duplicated().sum())
    notes.append(f"Merged {plural(count, 'repeated row')}, keeping the {options.duplicates}.")
    if options.duplicates == "mean":
        return frame.groupby(level=list(range(frame.index.nlevels)), sort=False).mean()
    return frame[~frame.index.duplicated(keep=options.duplicates)]


def _pivot(
    table: Table, dates: pd.Index, labels: pd.Index, value: int, options: Options, notes: list[str]
) -> pd.DataFrame:
    pairs = pd.MultiIndex.from_arrays([dates, labels])
    long = _without_repeats(pd.DataFrame(table.numbers([value]), pairs), table, options, notes)
    (rows, index), (columns, points) = (
        pd.factorize(long.index.get_level_values(k)) for k in (0, 1)
    )
    require_cells(len(index) * len(points))
    values = np.full((len(index), len(points)), np.nan)
    values[rows, columns] = long[0]
    return pd.DataFrame(values, index.rename(dates.name), points.rename(labels.name))
