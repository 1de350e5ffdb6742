"""Files or sheets that each hold one date, a span of dates or some grid points of one series."""

import re
from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from pyfcoint.axes.fields import dates_in
from pyfcoint.axes.grid import SUMMARY, grid_beside_summaries, grid_of_most, maturities_in
from pyfcoint.axes.labels import MATURITY, parse_label
from pyfcoint.axes.names import role
from pyfcoint.axes.wording import guess, listing
from pyfcoint.errors import ReadError
from pyfcoint.io.layout.fold import is_hourly
from pyfcoint.io.layout.one_date import grid_down
from pyfcoint.io.layout.row_dates import row_dates, row_hours, with_hours
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.sources.column import Column
from pyfcoint.io.sources.table import Table, letters_of
from pyfcoint.io.sources.time_columns import date_labels, is_dated, time_columns


def is_one_date(table: Table, options: Options) -> bool:
    """Whether the table could hold a grid, and nothing in it is a date."""
    if (
        as_names(options.time)
        or date_labels(table)
        or is_dated(table, time_columns(table, options))
    ):
        return False
    return grid_down(table) is not None or grid_of_most(table.names) is not None


def _columns_by_name(table: Table, date: str) -> dict[tuple[str, int], int]:
    """Each column's position, by its name without the date and by how often that came before."""
    names = [" ".join(name.replace(date, "").split()) for name in table.names]
    return {(name, names[:n].count(name)): n for n, name in enumerate(names)}


def dated_by_name(
    tables: Sequence[Table], names: Sequence[str], options: Options, notes: list[str]
) -> Table | None:
    """One long table of those that each hold one date, which their name or title gives."""
    if not all(is_one_date(table, options) for table in tables):
        return None
    dates = dates_in(names) or dates_in([table.caption for table in tables])
    starts = {table.columns[grid_down(table) or 0].cells([0])[0] for table in tables}
    if dates is None or len(starts) == len(tables):
        return None  # rows that count on from file to file are time
    places = [_columns_by_name(table, date) for table, date in zip(tables, dates, strict=True)]
    shared = [name for name in places[0] if all(name in own for own in places)]
    if others := sorted({name for own in places for name, _ in own.keys() - set(shared)}):
        notes.append(f"Ignored the columns that some dates lack: {listing(others)}.")
    dated = []
    for table, own, name, date in zip(tables, places, names, dates, strict=True):
        if table.format != tables[0].format or 2 * len(shared) <= len(own):
            raise ReadError(
                f"The columns of {name} ({listing(table.names)}) are not named or written as those "
                "of the others. Make them alike, or set `decimal`."
            )
        columns = [Column.of_text([date] * len(table)), *(table.columns[own[n]] for n in shared)]
        dated.append(replace(table, columns=columns, codes=()))
    grid = grid_down(tables[0])
    unnamed = [key for key in shared if places[0][key] == grid and role(key[0]) != "grid"]
    titles = ["grid" if key in unnamed else key[0] for key in shared]
    notes.append(f'Dated each by its name or title, as "{names[0]}" by {dates[0]}.')
    return replace(Table.joined(dated, names), names=["time", *titles])


def point_labels(descriptions: Sequence[Sequence[str]], notes: list[str]) -> list[str] | None:
    """A grid label for each piece, from the first description that gives each its own point.

    A bare number will not do, since "part 1" and "Sheet2" only count the pieces.
    """
    for texts in descriptions:
        grid, n_totals = grid_beside_summaries(texts), sum(bool(SUMMARY.match(t)) for t in texts)
        if grid and len(set(grid.points)) + n_totals == len(texts):
            families = {each.family for each in map(parse_label, texts) if each}
            if grid.in_years or "grid" in (role(re.split(r"[\W_]", x)[-1]) for x in families):
                return list(texts)
        if spans := maturities_in(texts):
            wordings = {tuple(re.findall(r"[^\W\d_]+", MATURITY.sub("", text))) for text in texts}
            if len(wordings) > 1:
                done = (
                    f"the texts that gave the points ({listing(texts, 3)}) also differ in other "
                    "words. If they are of one curve, give the points in `grid`."
                )
                notes.append(guess("the grid", done))
            return spans
    return None


def share_dates(tables: Sequence[Table], options: Options) -> bool:
    """Whether two of the tables have mostly the same dates, and so do not follow each other."""
    seen: set[tuple[str, ...]] = set()
    for table in tables:
        parts = time_columns(table, options).all
        dates = set(zip(*(table.columns[part].cells() for part in parts), strict=True))
        if 2 * len(dates & seen) > min(len(dates), len(seen)) > 0:
            return True
        seen |= dates
    return False


def constant_cells(tables: Sequence[Table]) -> list[list[str]]:
    """For each column that holds one text throughout, that text in each of the tables."""
    samples = (map(table.sample, range(len(table.names))) for table in tables)
    constant = [[cells[0] for cells in own if len(set(cells)) == 1] for own in samples]
    return list(map(list, zip(*constant, strict=False)))


def spelt_alike(tables: Sequence[Table]) -> list[Table]:
    """Names that differ only in spaces or case, as the first table spells and orders them."""
    model = {letters_of(name): name for name in tables[0].names}
    alike = []
    for table in tables:
        own = list(map(letters_of, table.names))
        # Within one table such names are different columns, as lx and Lx are.
        if len(set(own)) == len(own) and len(model) == len(tables[0].names):
            table = replace(table, names=list(map(model.get, own, table.names)))
            if set(own) == set(model):
                table = table.only([own.index(name) for name in model])
        alike.append(table)
    return alike


def stacks(tables: Sequence[Table]) -> bool:
    return all((each.names, each.format) == (tables[0].names, tables[0].format) for each in tables)


def with_one_clock(tables: Sequence[Table], options: Options, notes: list[str]) -> list[Table]:
    """Hourly tables of several layouts, each as its moments and the columns that are asked for."""
    own: list[str] = []
    made, hourly = [], options.period not in (None, "none")
    for table in tables:
        time = time_columns(table, options)
        free = [n for n in range(len(table.names)) if n not in time.all and table.is_numeric(n)]
        if not (table.has(options.value) if options.value else len(free) == 1):
            return list(tables)
        days, offsets = row_dates(table, time.parts, options, own)
        if offsets is not None or not isinstance(days, pd.DatetimeIndex):
            return list(tables)
        hours = None if time.hour is None else row_hours(table, time.hour)
        if hours is not None and (hours.min(), hours.max()) == (1, 24):
            own.append("Hours numbered 1 to 24 were taken to start at 0:00 to 23:00.")
            hours = hours - 1
        moments = with_hours(days, hours)
        hourly |= is_hourly(moments)
        asked = [table.find(name, "where") for name in as_names(options.where)]
        value = table.find(options.value, "value") if options.value else free[0]
        table = table.only([value, *asked])
        columns = [Column.of_values(moments), *table.columns]
        made.append(replace(table, names=["time", *table.names], columns=columns, codes=()))
    if not (hourly and stacks(made)):
        return list(tables)
    notes += own
    return made
