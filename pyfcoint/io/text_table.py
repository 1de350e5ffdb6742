"""A text file as a table: the layout from its first lines, and the rest in blocks."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np

from pyfcoint.axes.names import role
from pyfcoint.errors import ReadError
from pyfcoint.io import roles, text
from pyfcoint.io.bulk import BulkParser
from pyfcoint.io.column import Column
from pyfcoint.io.numbers import NumberFormat, decimal_mark
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.rows import Rows, TableBuilder
from pyfcoint.io.source import require_cells
from pyfcoint.io.table import Table
from pyfcoint.numerics import Array

# A file up to this size is read row by row. Of a larger one, only this much is.
HEAD_BYTES = 2**16
HEAD_LINES = 30
BLOCK_BYTES = 2**22
_TAIL_BYTES = 2**12
_PROBES = 60
_LONGEST_QUOTE = 200  # lines

_EUROSTAT = re.compile(rb"(\w+(?:,\w+)*)\\(?:time|TIME_PERIOD)\t")
_EUROSTAT_FLAGS = re.compile(rb"(?<=[\d:])(?: +[a-z@C]+|[a-z]+) *(?=[\t\r\n]|$)")


def _line_end(data: bytes, position: int) -> int:
    return data.find(b"\n", position) + 1 or len(data)


def _block_end(data: bytes, start: int, position: int) -> int:
    """The first end of a line from `position` on that is not within quotes."""
    first = end = _line_end(data, position)
    quotes = data.count(b'"', start, end) if data.find(b'"', start, end) >= 0 else 0
    for _ in range(_LONGEST_QUOTE):
        if quotes % 2 == 0:
            return end
        quotes += data.count(b'"', end, end := _line_end(data, end))
    return first


def _blocks(data: bytes, start: int, stop: int, size: int) -> Iterator[bytes]:
    while start < stop:
        end = min(_block_end(data, start, start + size), stop)
        yield data[start:end]
        start = end


def _extent(data: bytes, options: Options) -> tuple[int, int]:
    """Where the lines that the user does not skip start and stop."""
    start, stop = 0, len(data)
    for _ in range(min(options.skip or 0, len(data))):
        start = _line_end(data, start)
    while stop and data[stop - 1] in b" \t\r\n":
        stop -= 1
    for _ in range(min(options.skip_footer or 0, len(data))):
        stop = max(data.rfind(b"\n", 0, stop), 0)
    if start >= stop:
        raise ReadError("No line is left after those skipped. Lower `skip` or `skip_footer`.")
    return start, _line_end(data, stop)


def _without_eurostat_packing(data: bytes, notes: list[str]) -> bytes:
    """Eurostat packs its keys into one column, and writes flags after its numbers."""
    data, lines = _EUROSTAT.sub(rb"\1\t", data, count=1), []
    for block in _blocks(data, 0, len(data), BLOCK_BYTES):
        lines.append(_EUROSTAT_FLAGS.sub(b"", block).replace(b",", b"\t").replace(b" ", b""))
    notes.append("Read Eurostat's layout, and dropped any flags after the numbers.")
    return b"".join(lines)


def first_table(builder: TableBuilder, data: Rows) -> Table:
    columns = [Column.of_text(cells) for cells in data.cells.T[: builder.width]]
    return Table(builder.header.names, columns, data.lines, NumberFormat("."))


def number_format(
    table: Table, more: Iterable[list[str]], separator: str | None, options: Options
) -> NumberFormat:
    """From the table's cells, and where they do not tell, from `more` of the file's rows."""
    # Dates such as 01.2000 say nothing about the decimal mark.
    time = roles.time_columns(table, options).all if len(table) else []
    columns = (table.columns[n].words for n in reversed(range(len(table.names))) if n not in time)
    later = (cell for row in more for n, cell in enumerate(row) if n not in time)
    decimal = options.decimal or decimal_mark(chain(*columns, later), separator)
    return NumberFormat(decimal, as_names(options.na_values))


def format_notes(table: Table, form: NumberFormat, separator: str | None) -> list[str]:
    how = (
        []
        if separator in (None, ",")
        else [f"{text.separator_name(separator or '')} between cells"]
    )
    if form.decimal == ",":
        how.append("decimal commas")
    notes = [f"The file has {' and '.join(how)}."] if how else []
    if any("%" in "".join(column.words) for column in table.columns):
        notes.append("Percent signs were dropped: 5% is read as 5.")
    return notes


def _text_columns(head: Table, key: int, form: NumberFormat, options: Options) -> set[int]:
    """The columns whose spelling may matter: keys, dates, labels and words."""
    named = {*as_names(options.time), *as_names(options.where), *as_names(options.grid)}
    found = set()
    for n, (name, column) in enumerate(zip(head.names, head.columns, strict=True)):
        is_row_number = n == key and all(map(str.isdigit, column.words)) and not role(name)
        is_key = n <= key and not (is_row_number and len(column.words) == len(column))
        is_text = 2 * np.isinf(form.parse(column.words)).sum() > len(column.words)
        if is_key or is_text or role(name) or name in named:
            found.add(n)
    return found


@dataclass
class _BlockReader:
    """Adds block after block to the table, by the compiled parser where it can."""

    parser: BulkParser
    line: int

    def add_rows(self, rows: Rows) -> None:
        columns = [Column.of_text(cells) for cells in rows.cells.T[: self.parser.builder.width]]
        for n in set(range(len(columns))) - self.parser.text_columns:
            columns[n] = columns[n].parsed(self.parser.format)
        self.parser.builder.add(columns, rows.lines)

    def add_slowly(self, block: bytes, is_last: bool = False) -> None:
        builder, lines = self.parser.builder, text.lines_of(block)
        numbered = enumerate(text.split(lines, self.parser.separator, self.line), self.line)
        self.add_rows(builder.data_in(Rows.of(numbered, builder.width), is_last))
        self.line += len(lines)

    def add(self, block: bytes) -> None:
        # pandas counts the columns on the first line.
        blank = block[: len(block) - len(block.lstrip(b"\r\n"))]
        block, self.line = block[len(blank) :], self.line + blank.count(b"\n")
        if not block:
            return
        n_lines = block.count(b"\n") + (not block.endswith(b"\n"))
        parsed: tuple[list[Column], Array] | None = self.parser.parse(block, n_lines)
        if parsed:
            self.parser.builder.add(parsed[0], (self.line + parsed[1]).astype(np.int32))
            self.line += n_lines
        elif len(block) <= HEAD_BYTES or n_lines <= HEAD_LINES:
            self.add_slowly(block)
        else:
            for part in _blocks(block, 0, len(block), len(block) // 16):
                (self.add if len(part) < len(block) else self.add_slowly)(part)


def _head_end(data: bytes, start: int, stop: int) -> int:
    end = start
    for _ in range(HEAD_LINES):
        end = _line_end(data, end)
        if end - start > BLOCK_BYTES:
            break
    end = _block_end(data, start, max(end, start + HEAD_BYTES))
    end = stop if stop - end < _TAIL_BYTES else end
    require_cells(10 * sum(data.count(mark, start, end) for mark in b",;\t| "))
    return end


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
    rows = Rows.of(enumerate(text.split(lines, sep, line), line))
    builder = TableBuilder(rows, header, aligned=not text.is_space(sep), is_text=True)
    first_rows = builder.data_in(builder.first_rows, is_last=end == stop)
    head = first_table(builder, first_rows)

    places = np.linspace(end, stop, _PROBES if end < stop else 0, endpoint=False, dtype=int)
    starts = (_line_end(data, place) for place in places)
    probes = (text.lines_of(data[each : _line_end(data, each)]) for each in starts)
    form = number_format(head, (text.split(each, sep)[0] for each in probes), sep, options)
    if end == stop:
        builder.add(list(head.columns), head.lines)
    else:
        long_numbers = bool(
            re.search(rb"[\d.,]{17}|\d[eE][-+]?\d", data[start:end].replace(sep.encode(), b" "))
        )
        as_text = _text_columns(head, builder.body.key, form, options)
        reader = _BlockReader(
            BulkParser(builder, sep, form, as_text, long_numbers), line + len(lines)
        )
        reader.add_rows(first_rows)
        tail = max(data.rfind(b"\n", end, stop - _TAIL_BYTES) + 1, end)
        tail = (
            tail if data.count(b'"', tail, stop) % 2 == 0 else max(_block_end(data, end, tail), end)
        )
        # Each block costs something for each column, so a wide table takes larger ones.
        size = BLOCK_BYTES * min(1 + builder.width // 100, 16)
        for block in _blocks(data, end, tail, size):
            reader.add(block)
        reader.add_slowly(data[tail:stop], is_last=True)
    table = builder.table(form, notes)
    notes += format_notes(head, form, sep)
    return table
