"""What a file holds, by its kind: a table, an R object, a matrix with its axes, or curves."""

import re
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import Any, NamedTuple

from pyfcoint.axes.fields import dates_in, dates_within
from pyfcoint.axes.wording import choices, listing
from pyfcoint.errors import ArgumentError, ReadError, located
from pyfcoint.io.containers import Content, content_of
from pyfcoint.io.layout.pieces import is_one_date, point_labels, share_dates
from pyfcoint.io.options import Options
from pyfcoint.io.sources.source import load_bytes
from pyfcoint.io.sources.spreadsheet import data_sheets, is_workbook, sheet_table
from pyfcoint.io.sources.table import Table
from pyfcoint.io.sources.time_columns import date_labels, is_dated, time_columns


class Source(NamedTuple):
    """What a file holds, before any choice among its columns or series."""

    name: str
    content: Content
    notes: list[str]
    kind: str = "file"  # or "sheet"


@contextmanager
def within_memory() -> Iterator[None]:
    try:
        yield
    except MemoryError:
        remedy = "Remove the columns that you do not need, or split it."
        raise ReadError(f"There is not enough memory to read this file. {remedy}") from None


def _one_series_among(tables: dict[str, Table], options: Options) -> list[str]:
    """The sheets that are each a date, a span of dates or a grid point, if most sheets are."""
    dated = [name for name in tables if dates_within(name)]
    curves = [name for name, table in tables.items() if is_one_date(table, options)]
    points = [name for name in tables if re.search(r"\d", name)]
    # Editions of one table have dates for names too, but the same dates within.
    editions = share_dates([tables[name] for name in dated if name not in curves], options)
    found = [
        dated if dates_in(dated) and not editions else [],
        curves if dates_in([tables[name].caption for name in curves]) else [],
        points if points and point_labels([points], []) else [],
    ]
    return next((names for names in found if len(names) > max(1, len(tables) / 2)), [])


def _sheets(path: Path, data: bytes, options: Options) -> list[Source]:
    """The one sheet of data, or those that make one series."""
    sheets, bare = data_sheets(data, options.sheet)
    notes: dict[str, list[str]] = {name: [] for name in sheets}
    if len(sheets) == 1:
        ((name, sheet),) = sheets.items()
        own = [f'Read the sheet "{name}".']
        return [Source(path.name, sheet_table(sheet, options, own), own)]
    tables, errors = {}, {}
    for name, sheet in sheets.items():
        try:
            tables[name] = sheet_table(sheet, options, notes[name])
        except ReadError as error:
            errors[name] = error
    for name in filter(dates_within, errors):  # a date of the series must not be lost
        if any(map(dates_within, tables)):
            raise ReadError(f'In the sheet "{name}": {errors[name]}')
    chosen = _one_series_among(tables, options)
    if not chosen:
        headers = {name: list(filter(None, table.names)) for name, table in tables.items()}
        samples = {name: headers.get(name, ["no table"]) for name in sheets}
        timed = [k for k, x in tables.items() if is_dated(x, time_columns(x, Options()))]
        dated = [name for name in tables if name in timed or date_labels(tables[name])]
        hint = f' Only sheet="{dated[0]}" has dates.' if len(dated) == 1 and not errors else ""
        if len(curves := list(filter(dates_within, tables))) > 2 and not dates_in(curves):
            hint = " A word that several sheets share, beside their dates, picks them all."
        raise ReadError(f"Several sheets hold data. {choices('sheet', samples)}{hint}")
    others = [name for name in (*sheets, *bare) if name not in chosen]
    # The sheets are alike, so the first one's notes stand for all.
    remarks = [f"Ignored the sheets {listing(others)}."] * bool(others) + notes[chosen[0]]
    return [Source(name, tables[name], remarks, "sheet") for name in chosen]


def naming(file: str, among: Sequence[Any]) -> AbstractContextManager[None]:
    """Say which of several files an error is about."""
    return nullcontext() if len(among) == 1 else located(f"{file}:", ReadError)


@within_memory()
def load_all(files: Sequence[Path], options: Options) -> list[Source]:
    if not files:
        raise ArgumentError("The list of files is empty. Check the folder or the pattern.")
    sources = []
    for file in files:
        with naming(file.name, files):
            notes: list[str] = []
            if is_workbook(data := load_bytes(file)):
                sources += _sheets(file, data, options)
            else:
                sources.append(Source(file.name, content_of(data, options, notes), notes))
    return sources
