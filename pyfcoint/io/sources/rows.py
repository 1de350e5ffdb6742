"""A file's rows of text as a table, without its titles, footnotes and blank space."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pyfcoint.axes.dates import is_date, mostly_dates
from pyfcoint.axes.grid import SUMMARY
from pyfcoint.axes.names import names_grid
from pyfcoint.axes.wording import guess, listing, plural
from pyfcoint.errors import ReadError
from pyfcoint.io.sources.column import Column
from pyfcoint.io.sources.header import are_keys, find_body, find_header
from pyfcoint.io.sources.numbers import NumberFormat, adds_up, is_number, looks_numeric
from pyfcoint.io.sources.source import require_cells
from pyfcoint.io.sources.table import Table
from pyfcoint.numerics import Array

_ASIDE = re.compile(r"#|(sources?|notes?)\b", re.IGNORECASE)
# Dots may indent the labels. These forms show that ".5" is then no fraction.
_INDENTED = re.compile(r"\.+[^\W\d]|\.\.+\d|\.\d+(\+|-\d| to )")
# Titles stand at the left.
_CAPTION_COLUMNS = 8


class Rows(NamedTuple):
    """The rows that are not blank: their cells, padded to one width, lengths and line numbers."""

    cells: Array
    lengths: Array
    lines: Array

    @classmethod
    def of(cls, numbered: Iterable[tuple[int, list[str]]], width: int = 1) -> "Rows":
        kept = [(line, row) for line, row in numbered if any(row)]
        lengths = np.array([len(row) for _, row in kept], dtype=int)
        require_cells(len(kept) * lengths.max(initial=0))
        cells = np.full((len(kept), lengths.max(initial=width)), "", dtype=object)
        for target, (_, row) in zip(cells, kept, strict=True):
            target[: len(row)] = row
        return cls(cells, lengths, np.array([line for line, _ in kept], dtype=int))

    def take(self, rows: slice | Array) -> "Rows":
        return Rows(*(each[rows] for each in self))


def _ignored(where: str, count: int, rows: Rows) -> str:
    text = " ".join(" ".join(rows.cells[0]).split())
    start = text if len(text) <= 60 else text[:57] + "..."
    return f'Ignored {plural(count, "line")} {where}, from line {rows.lines[0]}: "{start}".'


class TableBuilder:
    """Finds the header in the first rows of a file, and then takes its rows block by block."""

    def __init__(self, head: Rows, header: bool | None, aligned: bool, is_text: bool) -> None:
        if not len(head.lines):
            raise ReadError("Every cell of the file is empty. Check the download.")
        self._separator_advice = ', or name the separator, as in sep=";"' if is_text else ""
        body = find_body(head.cells, head.lengths, aligned)
        if body is None:
            raise ReadError(f"Found no table of numbers. Check the file{self._separator_advice}.")
        self.body, self.header = body, find_header(head.cells, head.lengths, body, header)
        self.width = head.cells.shape[1]
        self.first_rows = head.take(slice(self.header.first, None))
        self._above = head.take(slice(self.header.top))
        texts = head.cells[: self.header.first, :_CAPTION_COLUMNS]
        names = ["", *self.header.names[:_CAPTION_COLUMNS]]
        self._caption = " | ".join(cell for cell in texts.ravel() if cell not in names)
        self._header_line = head.lines[self.header.first - 1]
        names = self.header.names
        self.named = max((n + 1 for n, name in enumerate(names) if name), default=self.width)
        self._blocks: list[list[Column]] = []
        self._lines: list[Array] = []
        self.totals: list[list[str]] = []  # left out, but they may show the decimal mark
        self._first_aside: Rows | None = None
        self._n_aside = self._n_rows = 0
        self._headings: dict[int, str] = {}  # by line
        self._note_headings(head.take(slice(self.header.first - 1, self.header.first)))

    def _note_headings(self, rows: Rows) -> None:
        for cells, line in zip(rows.cells, rows.lines.tolist(), strict=True):
            if len(texts := cells[cells != ""]) == 1:
                self._headings[line] = texts[0]

    def _sections(self, lines: Array, keys: Column) -> Column | None:
        """The heading above each row, where lines such as "Males" start the same keys anew."""
        sections = np.searchsorted(list(self._headings), lines) - 1
        if sections[0] < 0 or sections[0] == sections[-1]:
            return None
        starts = keys.cells(np.unique(sections, return_index=True)[1])
        headings = np.array(list(self._headings.values()), dtype=object)
        return Column.of_text(headings[sections]) if starts[0] in starts[1:] else None

    def data_in(self, rows: Rows, is_last: bool) -> Rows:
        """The rows of data. One that is neither data nor a remark is an error."""
        body, key = self.body, self.body.key
        kept = are_keys(rows.cells[:, key], body.kind)
        whole = kept & (body.aligned | (rows.lengths == body.length))
        end = int(np.flatnonzero(whole).max(initial=-1)) if is_last else len(kept)
        for row in np.flatnonzero(~whole).tolist():
            is_data = self._is_short_row if kept[row] else self._is_row_without_key
            kept[row] = is_data(rows, row, row > end)
        if is_last:
            kept[self._numbered_footnotes(rows, kept)] = False
        if not kept.all():
            self._note_headings(rows.take(~kept))
            self.totals += [row.tolist() for row in rows.cells[~kept] if body.has_values(row)]
            self._first_aside = self._first_aside or rows.take(~kept)
            self._n_aside += int((~kept).sum())
        data = rows.take(kept)
        limit = max(self.named if any(self.header.names) else 0, body.length)
        for row in np.flatnonzero((data.cells[:, limit:] != "").any(axis=1))[:1]:
            raise self._wrong_length(data, row)
        if any(map(is_number, data.cells[:, self.named :].ravel())):  # flags need no name
            raise ReadError(
                f"The header on line {self._header_line} has {self.named} names for "
                f"{body.length} columns. Give each column a name{self._separator_advice}."
            )
        return data

    def _numbered_footnotes(self, rows: Rows, kept: Array) -> list[int]:
        """The last rows, if they are text after a small number, and are set off from the table."""
        found, key = [], self.body.key
        for row in range(len(kept) - 1, 0, -1):
            texts = [cell for cell in rows.cells[row, key + 1 :] if cell]
            if kept[row]:
                if is_date(rows.cells[row, key]) or not texts or any(map(looks_numeric, texts)):
                    break
                found.append(row)
        top = min(found, default=0)
        is_set_off = found and (not kept[top - 1] or rows.lines[top] > rows.lines[top - 1] + 1)
        return found if is_set_off else []

    def _is_short_row(self, rows: Rows, row: int, after_the_table: bool) -> bool:
        """Between spaces, only a lone date or the last row shows which values it lacks."""
        cells = rows.cells[row, : rows.lengths[row]]
        if len(cells) == 1:
            return is_date(cells[0])
        if after_the_table and not all(map(looks_numeric, cells[self.body.key + 1 :][:3])):
            return False
        is_next = row > 0 and rows.lengths[row - 1] == self.body.length
        if after_the_table and is_next and len(cells) < self.body.length and self._is_monthly():
            return True
        raise self._wrong_length(rows, row)

    def _is_monthly(self) -> bool:
        """A year and twelve months, with any summaries: the last year may be under way."""
        return self.body.length >= 13 and is_date(self.first_rows.cells[0, 0])

    def _is_row_without_key(self, rows: Rows, row: int, after_the_table: bool) -> bool:
        """Whether a row is data although its key is not like the others."""
        body, cells = self.body, rows.cells[row]
        head, own = " ".join(cells[: body.key + 1]).strip(), cells[body.key]
        repeats_header = own and own in (self.header.names[body.key], *self.header.codes[:1])
        if _ASIDE.match(head) or SUMMARY.match(head) or SUMMARY.match(own) or repeats_header:
            return False
        if not (body.aligned or rows.lengths[row] == body.length):
            words = " ".join(cells).split()
            if len(words) >= body.length > 1 and all(map(is_number, (words[0], words[-1]))):
                raise self._wrong_length(rows, row)  # its cells have run together
            return False
        if body.filled == 1:
            return False
        if body.key and looks_numeric(own) and cells[: body.key].any():
            rest = cells[body.key :]
            return rest.any() and all(map(looks_numeric, rest))  # the key is itself a value
        if not body.has_values(cells):
            return False
        if looks_numeric(head) and not after_the_table:
            return True  # a missing value in the first column; it is judged later
        is_above_keys = not (self._n_rows or are_keys(rows.cells[:row, body.key], body.kind).any())
        if self._has_labels_for_keys or (is_above_keys and not body.dated):
            return True  # a label, which is judged beside the others
        if self._is_a_sum(rows, row):
            return False
        remedy = "Correct it or remove the line"
        if after_the_table and body.dated and not re.search(r"\d", own):  # so it is no date at all
            count = rows.lines[-1] - rows.lines[row] + 1
            remedy += f", or leave out the end with skip_footer={count}"
        odd = f"{own!r} is not a date or label like those of the other lines"
        raise ReadError(f"Line {rows.lines[row]} holds numbers, but {odd}. {remedy}.")

    @cached_property
    def _has_labels_for_keys(self) -> bool:
        """Whether the rows start with grid points, by their name or since time is elsewhere."""
        key, names = self.body.key, self.header.names
        across = [name for name in names[key + 1 :] if name]
        beside = self.first_rows.cells[:, key + 1 : key + 2].ravel().tolist()
        elsewhere = (mostly_dates(cells) for cells in (across, beside) if cells)
        return not self.body.dated and (names_grid(names[key]) or any(elsewhere))

    def _is_a_sum(self, rows: Rows, row: int) -> bool:
        """Whether the row is the total of the keyed rows, whatever it is called."""
        keyed = are_keys(rows.cells[:, self.body.key], self.body.kind)
        cells = np.vstack([rows.cells[row], rows.cells[keyed]])[:, self.body.key + 1 :].T
        readings = (NumberFormat(mark).parse(cells.ravel()).reshape(cells.shape) for mark in ".,")
        return any(adds_up(each[:, 0], each[:, 1:]) for each in readings)

    def _wrong_length(self, rows: Rows, row: int) -> ReadError:
        return ReadError(
            f"Line {rows.lines[row]} has {rows.lengths[row]} cells where the table has "
            f"{self.body.length}. Correct it, mark its missing values{self._separator_advice}."
        )

    def add(self, columns: list[Column], lines: Array) -> None:
        self._n_rows += len(lines)
        require_cells(self._n_rows * len(columns))
        self._blocks.append(columns)
        self._lines.append(lines)

    def table(self, form: NumberFormat, notes: list[str]) -> Table:
        if not self._n_rows:
            raise ReadError("The table has a header but no rows. Check the download.")
        if len(self._above.lines):
            notes.append(_ignored("above the table", len(self._above.lines), self._above))
        if self._first_aside:
            notes.append(_ignored("within or below the table", self._n_aside, self._first_aside))
        columns = []
        while self._blocks[0]:  # taken from the blocks one by one, so that memory is freed
            columns.append(Column.joined([block.pop() for block in self._blocks]))
        columns.reverse()
        keys = columns[self.body.key]
        if not self.body.dated and any(map(_INDENTED.match, keys.words)):
            columns[self.body.key] = Column.of_text([cell.lstrip(". ") for cell in keys.cells()])
        filled = [n for n, column in enumerate(columns) if column.is_filled().any()]
        names = self.header.names
        if empty := [names[n] for n in sorted(set(range(len(columns))) - set(filled)) if names[n]]:
            notes.append(f"Dropped {plural(len(empty), 'empty column')}: {listing(empty)}.")
        if 0 not in filled and names_grid(names[0]):
            notes.append(guess("the grid", f'column "{names[0]}" is empty. Fill in its labels.'))

        def kept(labels: Sequence[str]) -> list[str]:
            return [" ".join(labels[n].lstrip("#").split()) for n in filled if labels]

        lines = np.concatenate(self._lines)
        titles, codes, own = kept(names), kept(self.header.codes), [columns[n] for n in filled]
        if (sections := self._sections(lines, columns[self.body.key])) is not None and any(titles):
            titles, codes, own = [*titles, "section"], codes and [*codes, ""], [*own, sections]
        return Table(titles, own, lines, form, codes, caption=self._caption)
