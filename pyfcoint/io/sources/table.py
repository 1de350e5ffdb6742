"""A table of named columns: what a file and a data frame both become."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from pyfcoint.axes.wording import listing, plural
from pyfcoint.errors import ReadError
from pyfcoint.io.sources.column import Column
from pyfcoint.io.sources.numbers import NumberFormat, looks_numeric
from pyfcoint.numerics import Array

# Keys stand at the left, so the rest of a wide table need not be searched.
LEADING_COLUMNS = 6


@dataclass(frozen=True, eq=False)
class Table:
    """Named columns, and where each row came from."""

    names: list[str]
    columns: list[Column]
    lines: Array
    format: NumberFormat
    codes: Sequence[str] = ()  # other names of the columns, such as a provider's series IDs
    in_memory: bool = False
    caption: str = ""  # the text above the data that is no column's name
    files: Column | None = field(default=None, kw_only=True)  # in a table joined from several

    @classmethod
    def joined(cls, tables: Sequence["Table"], files: Sequence[str]) -> "Table":
        """Tables with the same columns, one below the other."""
        columns = [Column.joined(parts) for parts in zip(*(t.columns for t in tables), strict=True)]
        origins = np.repeat(np.arange(len(files)), [len(table) for table in tables])
        lines = np.concatenate([table.lines for table in tables])
        named = Column(codes=origins, words=np.array(files, dtype=object))
        return replace(tables[0], columns=columns, lines=lines, files=named)

    def __len__(self) -> int:
        return len(self.lines)

    def find(self, name: Any, option: str) -> int:
        """A column by its exact name, or else in any case or spacing, by its start or its words."""
        wanted = str(name).strip()
        if not any(self.names) and wanted.isdecimal() and 0 < int(wanted) <= len(self.names):
            return int(wanted) - 1
        if (every := list(map(self.name, range(len(self.names))))).count(wanted) == 1:
            return every.index(wanted)
        for names in (self.names, self.codes):
            for matches in (
                [each == wanted for each in names],
                [each.lower() == wanted.lower() for each in names],
                [letters_of(each) == letters_of(wanted) for each in names],
                [each.lower().startswith(wanted.lower()) for each in names],
                [words_of(each) == words_of(wanted) for each in names],
                [words_of(each) > words_of(wanted) > frozenset() for each in names],
            ):
                if sum(matches) == 1:
                    return matches.index(True)
        problem = f'{option}="{wanted}" does not name exactly one column'
        raise ReadError(f"{problem}. The columns are {listing(every, 20)}.")

    def has(self, name: Any) -> bool:
        try:
            return name is not None and self.find(name, "") >= 0
        except ReadError:
            return False

    def name(self, column: int) -> str:
        """What `find` accepts: with no header, the column's number from 1."""
        return self.names[column] or f"{'column ' * any(self.names)}{column + 1}"

    def title(self, column: int) -> str:
        return f'"{self.names[column]}"' if self.names[column] else f"number {column + 1}"

    def place(self, row: Any) -> str:
        """Where a row is, as in "line 7" or "line 7 of b.csv"."""
        file = "" if self.files is None else f" of {self.files.cells([row])[0]}"
        return f"{'row' if self.in_memory else 'line'} {self.lines[row]}{file}"

    @cached_property
    def _samples(self) -> dict[int, list[str]]:
        return {}

    def sample(self, column: int) -> list[str]:
        """Some of the column's filled cells, from all along it."""
        if column not in self._samples:
            self._samples[column] = self.columns[column].sample()
        return self._samples[column]

    def is_numeric(self, column: int) -> bool:
        if self.columns[column].codes is None:
            return True
        cells = self.sample(column)
        return 2 * sum(looks_numeric(c) or c in self.format.extra_marks for c in cells) > len(cells)

    def values(self, column: int) -> Array:
        """The column's numbers, with infinity for a cell that is none."""
        return self.columns[column].values(self.format)

    def numbers(self, columns: Sequence[int]) -> Array:
        """The columns' values, with NaN where one is missing."""
        values = np.empty((len(self), len(columns)), order="F")
        for position, column in enumerate(columns):
            values[:, position] = self.values(column)
        if np.isinf(values).any():
            row, position = np.argwhere(np.isinf(values))[0]
            cell = self.columns[columns[position]].cells([row])[0]
            place = re.sub("^line", "Line", self.place(row)).replace("row", "In row", 1)
            advice = f', or if it marks a missing value set na_values="{cell}"'
            raise ReadError(
                f"{place}, column {self.title(columns[position])}: {cell!r} is not "
                f"a finite number ({plural(int(np.isinf(values).sum()), 'such cell')} in all). "
                f"Correct it{'' if any(map(str.isdigit, cell)) else advice}."
            )
        return values

    def only(self, kept: Sequence[int]) -> "Table":
        names, columns = [self.names[n] for n in kept], [self.columns[n] for n in kept]
        codes = [self.codes[n] for n in kept] if self.codes else ()
        return replace(self, names=names, columns=columns, codes=codes)

    def rows(self, kept: Array) -> "Table":
        columns = [column.take(kept) for column in self.columns]
        files = None if self.files is None else self.files.take(kept)
        return replace(self, columns=columns, lines=self.lines[kept], files=files)


def letters_of(name: str) -> str:
    return re.sub(r"[\s_]", "", name.casefold())


def words_of(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^\W_]+", text.casefold()))
