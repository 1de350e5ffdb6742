"""A table with both axes in its header, and a row for each series, as a long table."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pyfcoint.axes.dates import are_dates
from pyfcoint.axes.fields import split_fields
from pyfcoint.io.layout.one_date import grid_down
from pyfcoint.io.sources.column import Column
from pyfcoint.io.sources.header_blocks import are_points_within_a_date
from pyfcoint.io.sources.table import Table
from pyfcoint.io.sources.time_columns import TimeColumns, date_labels, is_dated


def _date_fields(names: Sequence[str]) -> Iterator[dict[int, tuple[str, str]]]:
    """For each field that mostly holds dates: by column, the date and the rest of the name."""
    for mark in (mark for mark in ";|_ " if mark in names[-1]):
        split = [[field.strip() for field in name.split(mark)] for name in names]
        for field in range(len(split[-1])):
            dated = np.flatnonzero(are_dates(["".join(own[field : field + 1]) for own in split]))
            if 2 * len(dated) > len(names):
                yield {n: (split[n].pop(field), mark.join(split[n])) for n in dated.tolist()}
                return


def uncrossed(table: Table, time: TimeColumns, notes: list[str]) -> Table | None:
    """The keys, and then columns named time, grid and value; None for any other layout."""
    has_time = is_dated(table, time) and not any(map(str.isdigit, table.names[time.parts[0]]))
    fields = {} if has_time or date_labels(table) else next(_date_fields(table.names), {})
    dates, points = ([each[k] for each in fields.values()] for k in (0, 1))
    keys = [column for column in range(len(table.names)) if column not in fields]
    if len(set(dates)) < 2 or (len(table) > 2 and grid_down(table) in keys):
        return None
    if not (are_points_within_a_date(points) or split_fields(list(set(points)))):
        return None
    rows, columns = np.indices((len(table), len(fields))).reshape(2, -1)
    long = table.only(keys).rows(rows)
    axes = [Column.of_text(cells).take(columns) for cells in (dates, points)]
    values = Column(table.numbers(list(fields)).ravel())
    notes.append("Read both the dates and the grid from the header.")
    names = ["time", "grid", "value", *long.names]
    return replace(long, names=names, columns=[*axes, values, *long.columns], codes=())
