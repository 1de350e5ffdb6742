"""What a file holds, by its kind: a table, an R object or MATLAB's variables."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

from pyfcoint.axes.wording import listing
from pyfcoint.dialect import code
from pyfcoint.errors import ArgumentError, ReadError
from pyfcoint.io.objects import r_objects
from pyfcoint.io.objects.pandas_frames import pandas_table
from pyfcoint.io.objects.r_objects import holds_curves
from pyfcoint.io.objects.r_values import RValue, is_r_file, parse_r
from pyfcoint.io.options import Options
from pyfcoint.io.sources import data_files
from pyfcoint.io.sources.source import load_bytes
from pyfcoint.io.sources.spreadsheet import is_workbook, workbook_table
from pyfcoint.io.sources.table import Table
from pyfcoint.io.sources.text_table import text_table
from pyfcoint.io.sources.time_columns import time_columns


class Source(NamedTuple):
    """What a file holds, before any choice among its columns or series."""

    name: str
    content: Table | RValue | bytes  # the bytes are those of a MATLAB file
    notes: list[str]


def _r_object(data: bytes, name: str | None, notes: list[str]) -> RValue:
    objects = parse_r(data)
    if "" in objects:
        if holds_curves(objects[""]) or objects[""].kind != "list":
            return objects[""]
        objects = {key or str(n): each for n, (key, each) in enumerate(objects[""].items(), 1)}
    usable = [key for key, each in objects.items() if holds_curves(each)]
    if not usable:
        raise ReadError(f"None of the R objects ({listing(list(objects))}) is a series of curves.")
    if name not in objects and (name is not None or len(usable) > 1):
        raise ReadError(f'The file holds {listing(usable)}. Pick one, as in object="{usable[0]}".')
    notes.append(f'Read the R object "{name or usable[0]}".')
    return objects[name or usable[0]]


def _require_a_known_header(table: Table, options: Options) -> None:
    if options.header is None and not any(table.names):
        first = [column.take([0]).values(table.format)[0] for column in table.columns]
        rises = len(first) > 1 and all(a < b for a, b in pairwise(first))
        if rises and not time_columns(table, options).all:
            raise ReadError(
                f"Line {table.lines[0]} may be the grid or the first curve. Set "
                f"header={code(True)} or header={code(False)}."
            )


def _content(data: bytes, options: Options, notes: list[str]) -> Table | RValue | bytes:
    by_line = ["skip", "skip_footer"]
    if is_r_file(data):
        options.refuse(by_line, "an R file")
        value = _r_object(data, options.object, notes)
        is_table = "data.frame" in value.classes
        return r_objects.data_frame_table(value, options) if is_table else value
    if data_files.is_matlab(data):
        options.refuse(by_line, "a MATLAB file")
        return data
    if (frame := data_files.data_frame_in(data)) is not None:
        options.refuse(by_line, "a Parquet, Feather or Stata file")
        return pandas_table(frame, options)
    table = (workbook_table if is_workbook(data) else text_table)(data, options, notes)
    _require_a_known_header(table, options)
    return table


@contextmanager
def within_memory() -> Iterator[None]:
    try:
        yield
    except MemoryError:
        raise ReadError(
            "There is not enough memory to read this file. Remove the columns that you do not "
            "need, or split it."
        ) from None


def _load(path: Path, options: Options) -> Source:
    notes: list[str] = []
    with within_memory():
        return Source(path.name, _content(load_bytes(path), options, notes), notes)


@contextmanager
def naming(file: str, among: Sequence[Any]) -> Iterator[None]:
    """Say which of several files an error is about."""
    try:
        yield
    except ReadError as error:
        if len(among) == 1:
            raise
        raise ReadError(f"{file}: {error}") from None


def load_all(files: Sequence[Path], options: Options) -> list[Source]:
    if not files:
        raise ArgumentError("The list of files is empty. Check the folder or the pattern.")
    sources = []
    for file in files:
        with naming(file.name, files):
            sources.append(_load(file, options))
    return sources
