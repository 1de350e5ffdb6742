"""A table, whatever its layout, as a frame with a row for each date."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import is_calendar, mostly_dates, parse_dates
from pyfcoint.axes.grid import parse_grid
from pyfcoint.axes.labels import parse_label
from pyfcoint.axes.names import names_grid, names_time, role
from pyfcoint.axes.wording import Note, guess, label, listing, plural
from pyfcoint.dialect import code, either
from pyfcoint.errors import ReadError
from pyfcoint.io.layout import fold, roles
from pyfcoint.io.layout.families import fields_of, picked, uncrossed, with_one_series
from pyfcoint.io.layout.frame import Frame, merge_repeats, remedy_for_repeats, without_repeats
from pyfcoint.io.layout.one_date import require_time
from pyfcoint.io.layout.row_dates import ordered_labels, row_dates, row_hours, with_hours
from pyfcoint.io.layout.totals import spans_of_years, without_marked_rows
from pyfcoint.io.options import Options
from pyfcoint.io.sources.column import Column
from pyfcoint.io.sources.numbers import is_number
from pyfcoint.io.sources.source import require_cells
from pyfcoint.io.sources.table import LEADING_COLUMNS, Table, words_of
from pyfcoint.io.sources.time_columns import TimeColumns, date_labels, is_dated, time_columns
from pyfcoint.numerics import Array


def table_to_frame(table: Table, options: Options, notes: list[str]) -> Frame:
    """Dates by labels, in the order of the table."""
    table = chosen_rows(table, options, notes)
    time = time_columns(table, options)
    if not options.layout and options.columns is None and (long := uncrossed(table, time, notes)):
        dates = row_dates(long, [0], options, notes).timeline(notes)
        return _long(long, dates, 1, [2], options, notes)
    free = [column for column in range(len(table.names)) if column not in time.all]
    if series := with_one_series(table, free, is_dated(table, time), options, notes):
        table, options = series, replace(options, value=None)
        time = time_columns(table, options)
    taken = [table.find(name, "where") for name in options.where or {}]
    if _is_transposed(table, time, options, notes):
        return _dates_in_columns(table, options, taken, notes)
    require_time(table, time, options, notes)
    free = [column for column in range(len(table.names)) if column not in time.all + taken]
    keys = [column for column in free if role(table.names[column]) == "grid"]
    table = without_marked_rows(table, time.all, keys, notes)
    dates = row_dates(table, time.parts, options, notes)
    hours = None if time.hour is None else row_hours(table, time.hour)
    time_notes: list[str] = []
    moments = with_hours(dates.timeline(time_notes), hours)
    wide = options.layout == "wide" or options.columns is not None
    grid = None if wide else roles.grid_column(table, options, free, moments)
    if grid is None and options.layout == "long" and options.period is None:
        raise ReadError('Found no grid column in this long table. Name it, as in grid="Age".')
    if grid is None and (period := _period(table, time, dates.local, free, options)):
        values = table.numbers([roles.value_column(table, options, free, notes)])[:, 0]
        rows, values, clock, hours = fold.by_the_clock(dates, hours, values, options, notes)
        curves, places, kept = fold.positions(clock, hours, period, notes)
        points, grid_points = pd.factorize(places[kept])
        folded = Frame(values[kept], curves[kept], grid_points.rename(places.name))
        frame = _pivot(table.rows(rows[kept]), folded, points, options, notes)
        return fold.finish_folding(frame, period, notes)
    notes += time_notes
    if grid is not None:
        return _long(table, moments, grid, [c for c in free if c != grid], options, notes)
    if options.duplicates == "raise" and not moments.is_unique:  # before codes are taken for values
        date = label(moments[moments.duplicated(keep=False)][0])
        raise _repeated(f"date {date}", table, pd.factorize(moments)[0], moments, options)
    columns = roles.wide_columns(table, options, free, notes)
    if len(columns) == 1 and is_calendar(moments) and not options.period:
        notes.append(Note('Read one scalar series; period="year" would fold it.', "hint"))
    names = [table.names[column] for column in columns]
    labels = pd.Index(names) if any(names) else None
    frame = Frame(table.numbers(columns), moments, labels, table.format.decimal)
    return without_repeats(frame, options, notes)


def _with_blocks_named(table: Table) -> Table:
    """A name or a year that stands once, at the top of its block of rows, holds for them all."""
    columns = list(table.columns)
    for number, column in enumerate(columns[: min(LEADING_COLUMNS, len(columns) - 2)]):
        if names_time(table.names[number]) or not table.is_numeric(number):
            rows = np.flatnonzero(filled := column.is_filled())
            if filled[0] and 2 * len(rows) <= len(filled) and (np.diff(rows) > 1).all():
                columns[number] = column.take(rows[np.cumsum(filled) - 1])
    return replace(table, columns=columns)


def chosen_rows(table: Table, options: Options, notes: list[str]) -> Table:
    table = _with_blocks_named(table)
    for name, wanted in (options.where or {}).items():
        column = table.find(name, "where")
        kept = table.columns[column].equals(wanted)
        if not kept.any():
            held, place = listing(table.columns[column].distinct()[1]), table.title(column)
            raise ReadError(f"No row has {label(wanted)!r} in column {place}, which holds {held}.")
        codes, words = table.columns[column].distinct()
        rarer = words[np.bincount(codes) < kept.sum()]
        alike = [word for word in rarer if words_of(word) == words_of(label(wanted))]
        if alike and not is_number(alike[0]):
            done = f'rows with {listing(alike)} were left out. Correct any that mean "{wanted}".'
            notes.append(guess("the spelling", done))
        table = table.rows(kept)
        notes.append(f'Kept the rows where {table.title(column)} is "{label(wanted)}".')
    return table


def _is_transposed(table: Table, time: TimeColumns, options: Options, notes: list[str]) -> bool:
    if options.layout or options.time is not None:
        return options.layout == "dates_in_columns"
    dated, corner = date_labels(table), table.names[0]
    if not dated and names_grid(corner) and not is_dated(table, time) and time.parts in ([], [0]):
        if parse_grid(table.names[1:]) is None:
            return False
        done = (
            f'neither the header nor the first column holds dates, so "{corner}" was taken to '
            'name that column. Set layout="dates_in_columns" if it does, or else layout="wide" '
            f'and time="{corner}".'
        )
        notes.append(guess("the layout", done))
        return True
    if dated and len(table) > 1 and all(len(set(table.sample(n))) == 1 for n in time.parts):
        return True  # such as the date of the last update
    named = [table.names[column] for column in time.parts if names_time(table.names[column])]
    # Under "Month", 1, 2, 3 are maturities if the header has true dates and not mere numbers.
    counts = named and not names_grid(named[0]) and all(table.names[n].isdigit() for n in dated)
    if not dated or counts or (named and is_dated(table, time)):
        return False
    if time.parts and time.parts[0] not in dated and mostly_dates(table.sample(time.parts[0])):
        raise ReadError(
            "Both the first column and the header look like dates. Say which is time: "
            'layout="wide" for the column, layout="dates_in_columns" for the header.'
        )
    return True


def _one_series(table: Table, grid: int, options: Options, notes: list[str]) -> Table | None:
    """The table with the labels that `value` picks by field cut to their places, others blank."""
    codes, words = table.columns[grid].distinct()
    if not (fields := fields_of(words.tolist(), options, table.in_memory)):
        return None
    places = picked(words.tolist(), fields, options.value, notes)
    columns = list(table.columns)
    columns[grid] = Column.of_text([places.get(n, "") for n in range(len(words))]).take(codes)
    return replace(table, columns=columns)


def _dates_in_columns(table: Table, options: Options, taken: list[int], notes: list[str]) -> Frame:
    options.refuse(["period"], "a table with its dates in the header")
    every = [column for column in range(len(table.names)) if column not in taken]
    dated = date_labels(table) or every[1:]
    spans = spans_of_years([table.names[column] for column in dated])
    dated = [column for column in dated if table.names[column] not in spans]
    heads = sorted(set(every) - set(dated))
    if isinstance(options.grid, str):
        heads = [table.find(options.grid, "grid")]
    if options.columns is not None:
        dated = roles.wide_columns(table, options, dated, notes)

    heads.sort(key=partial(roles.unlikeness_to_a_grid, table))
    names = [table.names[column] for column in dated]
    dates = parse_dates(names, options.dayfirst, notes)
    notes.append("Read the dates from the header: each column is a curve.")
    if others := [table.title(column) for column in heads[1:]]:
        notes.append(f"Ignored {plural(len(others), 'column')}: {listing(others)}.")
    among = [c for c in heads[1:] if c > heads[0] and table.names[c] not in spans]
    lost = [table.title(column) for column in among if roles.looks_like_values(table, column)]
    if lost and options.columns is None:
        done = f"the numbers in column {listing(lost)} were left out, since the name is no date."
        notes.append(guess("the dates", f"{done} Correct it, or list the dates in `columns`."))
    labels = None
    if heads:
        table = without_marked_rows(table, [], heads[:1], notes)
        if series := _one_series(table, heads[0], options, notes):
            table = series.rows(series.columns[heads[0]].is_filled())
        cells = table.columns[heads[0]].cells()
        labels = pd.Index(cells, name=table.names[heads[0]] or None, dtype=object)
        if labels.has_duplicates:
            first = labels[labels.duplicated(keep=False)][0]
            raise _repeated(f"grid label {first}", table, pd.factorize(labels)[0], None, options)
    index = ordered_labels(names, options) if dates is None else dates
    frame = Frame(table.numbers(dated).T, index, labels, table.format.decimal)
    return without_repeats(frame, options, notes)


def _period(
    table: Table, time: TimeColumns, dates: pd.Index, free: Sequence[int], options: Options
) -> str | None:
    """A series is folded when asked, or when its time has the two levels of a date and a curve."""
    if options.period:
        return None if options.period == "none" else options.period
    n_points = sum(bool(parse_label(table.names[column])) for column in free)
    if options.layout or options.columns is not None or n_points > 1 or not is_calendar(dates):
        return None
    if isinstance(dates, pd.DatetimeIndex) and (time.hour is not None or fold.is_hourly(dates)):
        return "day"
    return "year" if len(time.parts) > 1 else None


def _repeated(what: str, table: Table, keys: Array, dates: Any, options: Options) -> ReadError:
    """Where the first repeat is, and the columns that tell its rows apart if there are any."""
    repeats = pd.Index(keys).duplicated(keep=False)
    rows = same = np.flatnonzero(keys == keys[repeats][0])
    telling: dict[str, Array] = {}
    # A name tells more than its code, so the columns of text come first.
    for number in sorted(range(len(table.names)), key=table.is_numeric):
        codes, found = table.columns[number].take(rows).distinct()
        is_code = repeats.mean() > 0.5 and len(set(table.sample(number))) <= len(found)
        if len(found) > 1 and (is_code or not table.is_numeric(number)):
            telling[table.name(number)], rows = found, rows[codes == 0]
    if telling:
        given = {str(key): label(each) for key, each in (options.where or {}).items()}
        by = code(list(telling) if len(telling) > 1 else next(iter(telling)))
        shown = " and ".join(f"{name} ({listing(found)})" for name, found in telling.items())
        remedy = (
            f"The rows differ in {shown}: pick one series with "
            f"where={code(given | dict.fromkeys(telling, '...'))}, or take them all with "
            f"by={by} in read_many"
        )
    elif dates is None:
        remedy = "Give each row a label of its own"
    else:
        values = [table.values(n) for n in range(len(table.names)) if table.is_numeric(n)]
        remedy = remedy_for_repeats(dates, keys, np.transpose(values))
    places = listing([table.place(row) for row in same[:1000]], 4)
    return ReadError(f"The {what} is repeated, in {places}. {remedy}.")


def _pivot(table: Table, long: Frame, points: Array, options: Options, notes: list[str]) -> Frame:
    """`long` has one value for each row, and `points` says which of its labels that belongs to."""
    assert long.labels is not None
    rows, time = pd.factorize(long.time)
    require_cells(len(time) * len(long.labels))
    cells, values = rows * len(long.labels) + points, long.values
    seen = np.zeros(len(time) * len(long.labels), dtype=bool)
    seen[cells] = True
    if seen.sum() < len(cells):
        if options.duplicates == "raise":
            row = pd.Index(cells).duplicated(keep=False).argmax()
            what = f"date {label(long.time[row])}, grid {label(long.labels[points[row]])}"
            raise _repeated(what, table, cells, long.time, options)
        kept, values = merge_repeats(cells, values, options.duplicates, notes)
        cells = cells[kept]
    wide = np.full((len(time), len(long.labels)), np.nan)
    wide.ravel()[cells] = values
    return long._replace(values=wide, time=time.rename(long.time.name))


def _long(
    table: Table, dates: pd.Index, grid: int, free: list[int], options: Options, notes: list[str]
) -> Frame:
    if not table.has(options.value) and (series := _one_series(table, grid, options, notes)):
        kept = series.columns[grid].is_filled()
        table, dates, options = series.rows(kept), dates[kept], replace(options, value=None)
    points, spellings = table.columns[grid].distinct()
    keys = (dates, points) if dates.nunique() > 1 < len(spellings) else ()
    value = roles.value_column(table, options, free, notes, keys)
    notes.append(f"Read the values in {table.title(value)} by {table.title(grid)}.")
    same, words = pd.factorize(np.array([" ".join(each.split()) for each in spellings], object))
    points = same[points]
    labels = pd.Index(words, name=table.names[grid] or None, dtype=object)
    values = table.numbers([value])[:, 0]
    long = Frame(values, dates, labels, table.format.decimal, table.names[value])
    frame = _pivot(table, long, points, options, notes)
    if options.grid is None or isinstance(options.grid, str | Mapping):
        return frame
    # A long table has no order of columns, so the user's points follow that of the labels.
    if parsed := parse_grid(labels, frame.decimal):
        given = np.ravel(options.grid)
        order = np.argsort(parsed.points, kind="stable")
        if given.dtype.kind in "iuf" and sorted(given) == sorted(parsed.points):
            order = order[np.argsort(np.argsort(given))]
        return frame.columns(order)
    example = either("{%s: 1, ...}", "list(%s=1, ...)") % code(str(labels[0]))
    raise ReadError(
        f"The labels ({listing(labels, 4)}) have no order, so a list of points cannot be matched "
        f"to them. Give each its point, as in grid={example}."
    )
