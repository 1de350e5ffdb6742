"""The body of a large text file, cut into blocks of whole lines."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pyfcoint.axes.names import role
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.sources import text
from pyfcoint.io.sources.bulk import BulkParser
from pyfcoint.io.sources.column import Column
from pyfcoint.io.sources.numbers import NumberFormat, is_number
from pyfcoint.io.sources.rows import Rows
from pyfcoint.io.sources.table import Table
from pyfcoint.numerics import Array

# A file up to this size is read row by row. Of a larger one, only this much is.
HEAD_BYTES = 2**16
# Enough for the titles, the header and some data, however long the lines are.
HEAD_LINES = 30
# Lines so long that they pass this size are no titles, and a dozen of them will do.
WIDE_HEAD_BYTES, WIDE_HEAD_LINES = 2**19, 12
# Large enough to repay a call of pandas, and small beside the table's own memory.
BLOCK_BYTES = 2**22
# Room for the footnotes.
TAIL_BYTES = 2**12
# A quote that stays open for longer is a stray mark.
_LONGEST_QUOTE = 200  # lines


def line_end(data: bytes, position: int) -> int:
    return data.find(b"\n", position) + 1 or len(data)


def block_end(data: bytes, start: int, position: int) -> int:
    """The first end of a line from `position` on that is not within quotes."""
    first = end = line_end(data, position)
    quotes = data.count(b'"', start, end) if data.find(b'"', start, end) >= 0 else 0
    for _ in range(_LONGEST_QUOTE):
        if quotes % 2 == 0:
            return end
        quotes += data.count(b'"', end, end := line_end(data, end))
    return first


def cut(data: bytes, start: int, stop: int, size: int) -> Iterator[bytes]:
    while start < stop:
        end = min(block_end(data, start, start + size), stop)
        yield data[start:end]
        start = end


def text_columns(head: Table, key: int, options: Options) -> set[int]:
    """The columns whose spelling may matter: keys, dates, labels and words."""
    named = {*as_names(options.time), *as_names(options.where), *as_names(options.grid)}
    found = set()
    for n, (name, column) in enumerate(zip(head.names, head.columns, strict=True)):
        words = column.words
        is_row_number = n == key and all(map(str.isdigit, words)) and not role(name)
        is_key = n <= key and not (is_row_number and len(words) == len(column))
        is_plain = all(map(is_number, words[:3]))  # spares a wide table most of the search
        is_worded = not is_plain and 2 * np.isinf(head.format.parse(words)).sum() > len(words)
        if is_key or is_worded or role(name) or name in named:
            found.add(n)
    return found


@dataclass
class BlockReader:
    """Adds block after block to the table, by the compiled parser where it can."""

    parser: BulkParser
    line: int

    def add_rows(self, rows: Rows) -> None:
        form, cells = self.parser.format, rows.cells.T[: self.parser.builder.width]
        numeric = sorted(set(range(len(cells))) - self.parser.text_columns)
        # All at once, because a call for each column would be most of a wide table's cost.
        numbers = NumberFormat(form.decimal).parse(cells[numeric].ravel().tolist())
        numbers = numbers.reshape(len(numeric), len(rows.lines))
        plain = {numeric[k]: numbers[k] for k in np.flatnonzero(~np.isinf(numbers).any(axis=1))}
        columns = []
        for n, own in enumerate(cells):
            if n in plain:
                columns.append(Column(plain[n], decimal=form.decimal))
            else:
                column = Column.of_text(own)
                columns.append(column if n in self.parser.text_columns else column.parsed(form))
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
            for part in cut(block, 0, len(block), len(block) // 16):
                (self.add if len(part) < len(block) else self.add_slowly)(part)

    def add_rest(self, data: bytes, start: int, stop: int) -> None:
        """The last lines go row by row, because that is where footnotes are."""
        tail = max(data.rfind(b"\n", start, stop - TAIL_BYTES) + 1, start)
        if data.count(b'"', tail, stop) % 2:
            tail = block_end(data, start, tail)
        # Each block costs something for each column, so a wide table takes larger ones.
        size = BLOCK_BYTES * min(1 + self.parser.builder.width // 100, 16)
        for block in cut(data, start, tail, size):
            self.add(block)
        self.add_slowly(data[tail:stop], is_last=True)
