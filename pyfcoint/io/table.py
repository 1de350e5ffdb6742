"""The table inside a file: its header and body, without titles, footnotes and blank space."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate
from typing import Any

import numpy as np

from pyfcoint.axes.dates import is_date
from pyfcoint.axes.labels import month_number, parse_label
from pyfcoint.axes.wording import listing, plural
from pyfcoint.errors import ReadError
from pyfcoint.io.numbers import NumberFormat, is_number, looks_numeric
from pyfcoint.io.source import require_cells
from pyfcoint.numerics import Array

SUMMARY = re.compile(r"(grand |sub)?(total|sum|annual|average|avg|mean|median|min|max)\b", re.I)
_ASIDE = re.compile(r"#|(sources?|notes?)\b", re.I)
_SAMPLED_ROWS, _SAMPLED_COLUMNS = 40, 200


@dataclass(frozen=True, eq=False)
class Table:
    """Named columns of text cells, and the file's line number for each row."""

    names: list[str]
    cells: Array
    lines: Array
    format: NumberFormat

    def find(self, name: Any, option: str) -> int:
        """A column by its exact name, or else in any case, or else by the start of its name."""
        wanted = str(name).strip()
        if not any(self.names) and wanted.isdecimal() and 0 < int(wanted) <= len(self.names):
            return int(wanted) - 1
        for matches in (
            [each == wanted for each in self.names],
            [each.lower() == wanted.lower() for each in self.names],
            [each.lower().startswith(wanted.lower()) for each in self.names],
        ):
            if sum(matches) == 1:
                return matches.index(True)
        raise ReadError(
            f'{option}="{wanted}" does not name exactly one column. The columns are '
            f"{listing(list(map(self.name, range(len(self.names)))), 20)}."
        )

    def name(self, column: int) -> str:
        """What `find` accepts: with no header, the column's number from 1."""
        return self.names[column] if any(self.names) else str(column + 1)

    def title(self, column: int) -> str:
        return f'"{self.names[column]}"' if self.names[column] else f"number {column + 1}"

    def sample(self, column: int) -> list[str]:
        """Some of the column's filled cells, from all along it."""
        filled = self.cells[:, column][self.cells[:, column] != ""]
        return filled[:: max(1, len(filled) // _SAMPLED_ROWS)].tolist()

    def is_numeric(self, column: int) -> bool:
        cells = self.sample(column)
        return 2 * sum(looks_numeric(c) or c in self.format.extra_marks for c in cells) > len(cells)

    def numbers(self, columns: Sequence[int]) -> Array:
        """The columns' values, with NaN where one is missing."""
        values = np.column_stack([self.format.parse(self.cells[:, each]) for each in columns])
        for row, position in np.argwhere(np.isinf(values))[:1]:
            cell = self.cells[row, columns[position]]
            raise ReadError(
                f"Line {self.lines[row]}, column {self.title(columns[position])}: {cell!r} is not "
                f"a finite number ({plural(int(np.isinf(values).sum()), 'such cell')} in all). "
                f'Correct it, or if it marks a missing value set na_values="{cell}".'
            )
        return values

    def rows(self, kept: Array) -> "Table":
        return replace(self, cells=self.cells[kept], lines=self.lines[kept])


@lru_cache(maxsize=4096)
def _key_kind(cell: str) -> str | None:
    """What can stand at the head of a data row: a number, a date, or a label of some family."""
    if cell and (is_number(cell) or is_date(cell)):
        return ""
    parsed = parse_label(cell)
    return parsed.family.lower() if parsed else None


def _key_column(cells: Array) -> tuple[int, str]:
    """The first column that is filled with one kind of key, judged on the rows with numbers."""
    sample = cells[:: max(1, len(cells) // _SAMPLED_ROWS)]
    counts = np.array([sum(map(is_number, row[-_SAMPLED_COLUMNS:])) for row in sample])
    sample = sample[(counts > 0) & (2 * counts >= np.median(counts))]
    for column in range(cells.shape[1] if len(sample) else 0):
        kind, count = Counter(map(_key_kind, sample[:, column])).most_common(1)[0]
        if kind is not None and count >= 0.6 * len(sample):
            return column, kind
    raise ReadError(
        'Found no table of numbers. Check the file, or name its separator, as in sep=";".'
    )


def _header(rows: Array, key: int, width: int) -> tuple[list[str], int]:
    """The column names in the rows above the body, and how many rows they take."""
    full = [k for k in range(1, min(len(rows), 3) + 1) if 2 * (rows[-k] != "").sum() >= width]
    if not full or not (rows[-full[0], key + 1 :].any() or width == 1):
        return [""] * rows.shape[1], 0
    used = full[0]
    names = rows[-used].copy()
    for below in rows[len(rows) - used + 1 :]:
        names = np.where(
            (names == "") | (np.arange(len(names)) == key) & (below != ""), below, names
        )
    labels = [name for name in names[key + 1 :] if name]
    if used == len(rows):
        return names.tolist(), used
    upper = rows[-used - 1]
    years = any(map(is_date, upper[key + 1 :])) and all(map(month_number, labels))
    units = (
        len(labels) > 0 and not any(re.search(r"\d", name) for name in labels) and names[key] == ""
    )
    if (years or units or len(set(labels)) < len(labels)) and upper[key + 1 :].any():
        complete = (upper[names != ""] != "").all() and len(set(upper[key:])) >= len(labels)
        spread: list[str] = list(accumulate(upper[key + 1 :], lambda last, cell: cell or last))
        joined = [
            f"{top} {name}".strip() for top, name in zip(spread, names[key + 1 :], strict=True)
        ]
        heads = [name or top for name, top in zip(names[: key + 1], upper, strict=False)]
        return upper.tolist() if complete and not years else [*heads, *joined], used + 1
    return names.tolist(), used


def _ignored(where: str, rows: Array, lines: Array) -> list[str]:
    if not len(rows):
        return []
    text = " ".join(" ".join(rows[0]).split())
    start = text if len(text) <= 60 else text[:57] + "..."
    return [f'Ignored {plural(len(rows), "line")} {where}, from line {lines[0]}: "{start}".']


def find_table(
    rows: list[list[str]], header: bool | None, aligned: bool, notes: list[str]
) -> tuple[list[str], Array, Array]:
    """The names, cells and line numbers. Unless `aligned`, empty cells leave no trace in a row."""
    lines = np.array([n for n, row in enumerate(rows, 1) if any(row)], dtype=int)
    if not len(lines):
        raise ReadError("Every cell of the file is empty. Check the download.")
    rows = [rows[line - 1] for line in lines]
    lengths = np.array([len(row) for row in rows], dtype=int)
    require_cells(len(rows) * lengths.max(initial=0))
    cells = np.full((len(rows), lengths.max(initial=1)), "", dtype=object)
    for target, row in zip(cells, rows, strict=True):
        target[: len(row)] = row
    key, kind = _key_column(cells)
    keyed = np.array([_key_kind(cell) == kind for cell in cells[:, key]])
    usual = int(np.median((cells[keyed] != "").sum(axis=1)))

    sampled = cells[keyed][:: max(1, keyed.sum() // _SAMPLED_ROWS), key + 1 :][:, :_SAMPLED_COLUMNS]
    usual_numbers = np.median([sum(map(is_number, row)) for row in sampled])

    def has_values(row: Any) -> bool:
        numbers = sum(map(is_number, cells[row, key + 1 :][:_SAMPLED_COLUMNS]))
        return usual == 1 or 2 * numbers > usual_numbers

    valued = (row for row in np.flatnonzero(keyed) if has_values(row))
    first = next(valued, int(np.argmax(keyed)))
    while first and keyed[first - 1] and all(map(looks_numeric, cells[first - 1, key + 1 :])):
        if not cells[first - 1, key + 1 :].any() and not is_date(cells[first - 1, key]):
            break
        first -= 1
    columns = int(np.median(lengths[keyed]))
    first += first == 0 and lengths[0] == columns - 1 > 0 and (lengths[1:] == columns).all()
    short = first and lengths[first - 1] == columns - 1 > 0 and cells[first, columns - 1]
    if short and not re.search("date|year|time", cells[first - 1, 0], re.I):
        cells[first - 1] = np.roll(cells[first - 1], 1)  # R writes no name over its row names
    names, used = _header(cells[: first * (header is not False)], key, usual)
    if header and not used:
        names, used, first = cells[first].tolist(), 1, first + 1
    elif used == 1 and first > 1 and re.search(r"\d", names[key]) and has_values(first - 1):
        # What looked like the header is a data row with a damaged date, if a header is above it.
        above = _header(cells[: first - 1], key, usual)
        if above[1]:
            (names, used), first = above, first - 1
    body = keyed & (np.arange(len(cells)) >= first)
    for row in np.flatnonzero(~keyed[first:]) + first:
        head = " ".join(cells[row, : key + 1]).strip()
        aside = _ASIDE.match(head) or SUMMARY.match(head) or cells[row, key] == names[key] != ""
        if usual > 1 and has_values(row) and not aside and (aligned or lengths[row] == columns):
            if not (head and not looks_numeric(head)) and row < np.flatnonzero(keyed)[-1]:
                body[row] = True  # a missing value in the first column; it is judged later
            else:
                raise ReadError(
                    f"Line {lines[row]} holds numbers, but {cells[row, key]!r} is not a date or "
                    "label like those of the other lines. Correct it or remove the line."
                )
    if not body.any():
        raise ReadError("The table has a header but no rows. Check the download.")
    width = max((n + 1 for n, name in enumerate(names) if name), default=columns)
    overlong = body & (cells[:, max(width, columns) :] != "").any(axis=1)
    for row in np.flatnonzero(overlong if aligned else body & (lengths != columns) & (lengths > 1))[
        :1
    ]:
        raise ReadError(
            f"Line {lines[row]} has {lengths[row]} cells where the table has {columns}. Correct "
            'it, mark its missing values, or name the separator, as in sep=";".'
        )
    if used and (cells[body, width:] != "").any():
        raise ReadError(
            f"The header on line {lines[first - 1]} has {width} names for {columns} columns. "
            'Correct it, or name the separator, as in sep=";".'
        )
    rest = ~body & (np.arange(len(cells)) >= first)
    notes += _ignored("above the table", cells[: max(first - used, 0)], lines)
    notes += _ignored("within or below the table", cells[rest], lines[rest])
    filled = (cells[body] != "").any(axis=0)
    if empty := [name for name, kept in zip(names, filled, strict=True) if name and not kept]:
        notes.append(f"Dropped {plural(len(empty), 'empty column')}: {listing(empty)}.")
    kept_names = [" ".join(name.lstrip("#").split()) for name in np.array(names, object)[filled]]
    return kept_names, cells[body][:, filled], lines[body]
