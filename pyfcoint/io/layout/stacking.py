"""Tables that follow each other in time as one table, so that a period may span two files."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from pyfcoint.io.layout.row_dates import row_dates, row_hours, with_hours
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.sources.column import Column
from pyfcoint.io.sources.table import Table, letters_of
from pyfcoint.io.sources.time_columns import time_columns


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
    made, own, hourly = [], [], options.period not in (None, "none")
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
        hourly |= moments.nunique() >= 2 * moments.normalize().nunique()
        asked = [table.find(name, "where") for name in as_names(options.where)]
        value = table.find(options.value, "value") if options.value else free[0]
        table = table.only([value, *asked])
        columns = [Column.of_values(moments), *table.columns]
        made.append(replace(table, names=["time", *table.names], columns=columns, codes=()))
    if not (hourly and stacks(made)):
        return list(tables)
    notes += own
    return made
