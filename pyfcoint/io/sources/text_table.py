"""A text file as a table: the layout from its first lines, and the rest in blocks."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, pairwise
from typing import Any

import numpy as np

from pyfcoint.dialect import code
from pyfcoint.errors import ReadError
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.sources import blocks, text
from pyfcoint.io.sources.blocks import BlockReader, block_end, line_end, text_columns
from pyfcoint.io.sources.bulk import BulkParser
from pyfcoint.io.sources.column import Column
from pyfcoint.io.sources.numbers import NumberFormat, decimal_mark
from pyfcoint.io.sources.rows import Rows, TableBuilder
from pyfcoint.io.sources.source import require_cells
from pyfcoint.io.sources.table import Table
from pyfcoint.io.sources.time_columns import time_columns

# Rows from further on, for a file whose first numbers do not show the decimal mark.
_PROBES = 60
_HEAD_COST = 10  # a cell that is read row by row takes about this many times the memory
_NUMBER = re.compile(rb'(?<![^\s,;|"])[-+]?\d+(?:\.\d+)?(?=[\s,;|"%eE])')
# Such a number has more digits than the fast parser of older pandas keeps.
_LONG_NUMBER = re.compile(rb"[\d.,]{17}|\d[eE][-+]?\d")

_EUROSTAT = re.compile(rb"(\w+(?:,\w+)*)\\(?:time|TIME_PERIOD)\t")
_EUROSTAT_FLAGS = re.compile(rb"(?<=[\d:])(?: +[a-z@C]+|[a-z]+) *(?=[\t\r\n]|$)")


def _extent(data: bytes, options: Options) -> tuple[int, int]:
    """Where the lines that the user does not skip start and stop."""
    start, stop = 0, len(data)
    for _ in range(min(options.skip or 0, len(data))):
        start = line_end(data, start)
    while stop and data[stop - 1] in b" \t\r\n":
        stop -= 1
    for _ in range(min(options.skip_footer or 0, len(data))):
        stop = max(data.rfind(b"\n", 0, stop), 0)
    if start >= stop:
        raise ReadError("No line is left after those skipped. Lower `skip` or `skip_footer`.")
    return start, line_end(data, stop)


def _without_eurostat_packing(data: bytes, notes: list[str]) -> bytes:
    """Eurostat packs its keys into one column, and writes flags after its numbers."""
    data, lines = _EUROSTAT.sub(rb"\1\t", data, count=1), []
    for block in blocks.cut(data, 0, len(data), blocks.BLOCK_BYTES):
        lines.append(_EUROSTAT_FLAGS.sub(b"", block).replace(b",", b"\t").replace(b" ", b""))
    notes.append("Read Eurostat's layout, and dropped any flags after the numbers.")
    return b"".join(lines)


def first_table(builder: TableBuilder, data: Rows, more: Iterable[Any], options: Options) -> Table:
    """Its cells show the format of numbers, or where they do not, `more` of the file's rows do."""
    columns = [Column.of_text(cells) for cells in data.cells.T[: builder.width]]
    table = Table(builder.header.names, columns, data.lines, NumberFormat("."))
    # Dates such as 01.2000 say nothing about the decimal mark.
    time = time_columns(table, options).all if len(table) else []
    words = (columns[n].words for n in reversed(range(len(table.names))) if n not in time)
    later = (x for row in chain(more, builder.totals) for n, x in enumerate(row) if n not in time)
    decimal = options.decimal or decimal_mark(chain(*words, later), options.sep)
    return replace(table, format=NumberFormat(decimal, as_names(options.na_values)))


def finished(builder: TableBuilder, head: Table, options: Options, notes: list[str]) -> Table:
    """`head` holds the first rows as text, and the format of their numbers."""
    table = builder.table(head.format, notes)
    if options.header is None and not any(table.names):
        first = [column.take([0]).values(table.format)[0] for column in table.columns]
        rises = len(first) > 1 and all(a < b for a, b in pairwise(first))
        if rises and not time_columns(table, options).all:
            remedy = f"Set header={code(True)} or header={code(False)}."
            raise ReadError(f"Line {table.lines[0]} may be the grid or the first curve. {remedy}")
    spacing = text.SEPARATOR_NAMES.get(options.sep or ",", repr(options.sep))
    how = [f"{spacing} between cells"] * (options.sep not in (None, ","))
    how += ["decimal commas"] * (head.format.decimal == ",")
    notes += [f"The file has {' and '.join(how)}."] * bool(how)
    if any("%" in "".join(column.words) for column in head.columns):
        notes.append("Percent signs were dropped: 5% is read as 5.")
    return table


def _head_end(data: bytes, start: int, stop: int) -> int:
    """The end of the lines that decide the layout."""
    end = start
    for line in range(blocks.HEAD_LINES):
        few = line < blocks.WIDE_HEAD_LINES
        if end - start <= (blocks.BLOCK_BYTES if few else blocks.WIDE_HEAD_BYTES):
            end = line_end(data, end)
    end = max(end, start + blocks.HEAD_BYTES)
    # A long preamble, or a long run of missing values, shows nothing of the table.
    while end < min(stop, start + blocks.BLOCK_BYTES):
        later_half = data[(start + end) // 2 : end]
        if len(_NUMBER.findall(later_half)) >= max(later_half.count(b"\n") // 2, 1):
            break
        end += end - start
    end = block_end(data, start, end)
    end = stop if stop - end < blocks.TAIL_BYTES else end
    require_cells(_HEAD_COST * sum(data.count(mark, start, end) for mark in b",;\t| "))
    return end


def _probes(data: bytes, start: int, stop: int, sep: str) -> Iterator[list[str]]:
    """Rows from all along the file."""
    for place in np.linspace(start, stop, _PROBES if start < stop else 0, False, dtype=int):
        first = line_end(data, place)
        yield text.split(text.lines_of(data[first : min(line_end(data, first), stop)]), sep)[0]


def text_table(data: bytes, options: Options, notes: list[str]) -> Table:
    data, sep, header = text.decode(data, options.encoding, notes), options.sep, options.header
    if _EUROSTAT.match(data):
        data, sep, header = _without_eurostat_packing(data, notes), "\t", True
    start, stop = _extent(data, options)
    end, line = _head_end(data, start, stop), 1 + (options.skip or 0)
    lines = text.lines_of(data[start:end])
    if declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0]):
        sep, lines[0] = sep or declared[1], ""
    sep = text.find_separator(lines, sep)
    if text.is_space(sep) and (parted := text.cut_into_columns(data, lines)):
        return text_table(parted, replace(options, sep=text.CUT, encoding="utf-8"), notes)
    rows = Rows.of(enumerate(text.split(lines, sep, line), line))
    builder = TableBuilder(rows, header, aligned=not text.is_space(sep), is_text=True)
    first_rows = builder.data_in(builder.first_rows, is_last=end == stop)
    options = replace(options, sep=sep)
    head = first_table(builder, first_rows, _probes(data, end, stop, sep), options)
    if end == stop:
        builder.add(list(head.columns), head.lines)
    else:
        long_numbers = bool(_LONG_NUMBER.search(data[start:end].replace(sep.encode(), b" ")))
        as_text = text_columns(head, builder.body.key, options)
        parser = BulkParser(builder, sep, head.format, as_text, long_numbers)
        reader = BlockReader(parser, line + len(lines))
        reader.add_rows(first_rows)
        reader.add_rest(data, end, stop)
    return finished(builder, head, options, notes)
