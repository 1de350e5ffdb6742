"""Where the table starts among a file's lines, and what its columns are called."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from pyfcoint.axes.date_forms import one_of_each_shape
from pyfcoint.axes.dates import are_dates, is_date, mostly_dates
from pyfcoint.axes.grid import SUMMARY, parse_grid
from pyfcoint.axes.labels import month_number, parse_label
from pyfcoint.axes.names import role
from pyfcoint.curves.frames import spells_time
from pyfcoint.errors import ReadError
from pyfcoint.io.sources.header_blocks import MOST_HEADER_ROWS, Header, among_metadata, crossed
from pyfcoint.io.sources.numbers import is_number, looks_numeric
from pyfcoint.numerics import Array

# Enough for a majority to show what a row of data looks like.
_SAMPLED_ROWS, _SAMPLED_COLUMNS = 40, 200
_TIME_WORD = re.compile("date|year|time", re.IGNORECASE)
_LONG_CODE = re.compile(r"[A-Z]+(_[A-Z\d]+){5,}")
_PROSE = re.compile(r"\b(of|the|and|for|from|in|by)\b", re.IGNORECASE)


class Body(NamedTuple):
    """What a row of data looks like."""

    key: int  # the first column that holds numbers, dates or labels throughout
    kind: str
    length: int  # cells in a row
    filled: int
    numbers: float  # numbers after the key
    aligned: bool  # False between spaces, where an empty cell leaves no trace
    dated: bool  # whether the keys are dates

    def has_values(self, row: Array) -> bool:
        numbers = sum(map(is_number, row[self.key + 1 :][:_SAMPLED_COLUMNS]))
        return self.filled == 1 or 2 * numbers > self.numbers


@lru_cache(maxsize=4096)
def key_kind(cell: str) -> str | None:
    """What can stand at the head of a data row: a number, a date, or a label of some family."""
    if cell and (is_number(cell) or is_date(cell)):
        return ""
    parsed = parse_label(cell)
    return parsed and parsed.kind


def are_keys(cells: Array, kind: str) -> Array:
    """Which cells are keys of this kind. Cells that differ only in their digits are alike."""
    codes, examples = one_of_each_shape(cells.tolist())
    return np.array([key_kind(cell) == kind for cell in examples], dtype=bool)[codes]


def _sampled(cells: Array) -> Array:
    return cells[:: len(cells) // _SAMPLED_ROWS | 1]


def find_body(cells: Array, lengths: Array, aligned: bool) -> Body | None:
    """Judged on the rows with numbers; None if there is no table."""
    sample = _sampled(cells)
    counts = np.array([sum(map(is_number, row[-_SAMPLED_COLUMNS:])) for row in sample])
    typical = (counts > 0) & (2 * counts >= np.median(counts))
    for key in range(cells.shape[1] if typical.any() else 0):
        kind, count = Counter(map(key_kind, sample[typical, key])).most_common(1)[0]
        # A clear majority, since titles and totals are among the rows with numbers.
        if kind is not None and count >= 0.6 * typical.sum():
            keyed = are_keys(cells[:, key], kind)
            rows = _sampled(cells[keyed])
            numbers = [sum(map(is_number, row[key + 1 :][:_SAMPLED_COLUMNS])) for row in rows]
            length, filled = np.median(lengths[keyed]), np.median((rows != "").sum(axis=1))
            dated = mostly_dates(rows[:, key].tolist())
            usual = float(np.median(numbers))
            return Body(key, kind, int(length), int(filled), usual, aligned, dated)
    return None


def _is_like_data(row: Array, model: Array, key: int) -> bool:
    """Whether a row with few numbers, such as "1971 12- 0.1" or "1971 NA NA", is data."""
    cells = row[key + 1 :]
    if not cells.any():
        return is_date(row[key])
    if is_date(row[key]) and len(row[key]) == len(model[key]):
        # Only a grid makes it a header with a date in its corner.
        labels = [cell for cell in cells if cell]
        as_long = len(labels) + 1 >= (model[key + 1 :] != "").sum()
        is_grid = len(labels) > 1 and not any(map(is_number, labels)) and parse_grid(labels)
        if as_long and not is_grid:
            return True
    has_number = any(map(is_number, cells))
    return all(
        looks_numeric(cell) or not looks_numeric(usual) or (has_number and parse_label(cell))
        for cell, usual in zip(cells, model[key + 1 :], strict=True)
    ) and any(map(looks_numeric, filter(None, cells)))


def _heads_the_rest(cells: Array, row: int, key: int) -> bool:
    """Whether a row of numbers is a header, as in "Country, 1960, 1961" or "Label, 1, 5, 10"."""
    below = cells[row + 1 : row + 1 + _SAMPLED_ROWS]
    if not len(below):
        return False
    if not key:  # a file of numbers alone may have 0 in its corner
        has_dates = len(below) > 2 and all(map(is_date, below[:, 0]))
        return has_dates and cells[row, 0] in ("0", "0.0") and all(map(is_number, cells[row, 1:3]))
    keys_differ = len(set(below[:, key])) > 1 or cells[row, key] not in below[:, key]
    for own, others in zip(cells[row, :key] if keys_differ else [], below.T, strict=False):
        has_digits = [bool(re.search(r"\d", cell)) for cell in (own, *others[:3])]
        if own not in others and (role(own) or (all(has_digits[1:]) and not has_digits[0])):
            return True
    labels = [cell for cell in cells[row, key:] if cell]
    # Even steps are a grid or years, unless the next row has them too.
    if len(labels) < 3 or not _is_even(labels):
        return False
    return bool(are_dates(labels).all()) or (len(labels) > 3 and not _is_even(below[0, key:]))


def _is_even(cells: Iterable[str]) -> bool:
    grid = parse_grid([cell for cell in cells if cell])
    steps = set(np.diff(grid.points)) if grid else set()
    return len(steps) == 1 and 0 not in steps


def _row_of_dates(cells: Array, first: int, body: Body) -> int | None:
    """The row that dates the columns, though totals or units may stand between it and the keys."""
    for row in range(first - 1, max(first - MOST_HEADER_ROWS, 0) - 1, -1):
        labels = cells[row, body.key + 1 :][:_SAMPLED_COLUMNS]
        labels = labels[labels != ""].tolist()
        if len(set(labels)) == len(labels) >= max(body.numbers, 3) and _run_like_dates(labels):
            return row
    return None


def _run_like_dates(cells: list[str]) -> bool:
    """Counts too may lie between 1500 and 2500, but not in even steps."""
    if not mostly_dates(cells):
        return False
    years = [float(cell) for cell in cells if cell.isdecimal() and len(cell) == 4]
    return len(years) < 3 or spells_time(np.array(years)) or np.ptp(np.diff(years)) == 0


def _first_odd_row(cells: Array, first: int, body: Body) -> int:
    """A total, or a label in unknown words, may stand between the header and the first key."""
    labelled = body.aligned and not body.dated
    if labelled and (dates := _row_of_dates(cells, first, body)) is not None:
        return next((row for row in range(dates + 1, first) if body.has_values(cells[row])), first)
    top = first
    while top > 1 and body.filled > 1 and body.has_values(row := cells[top - 1]):
        if not SUMMARY.match(" ".join(row[: body.key + 1]).strip()):
            grid = parse_grid([cell for cell in row[body.key + 1 :] if cell])
            rises = grid is not None and len(grid.points) > 2 and (np.diff(grid.points) > 0).all()
            if not labelled or rises or not row[body.key] or role(row[body.key]):
                break
        top -= 1
    return top if top and 2 * (cells[top - 1] != "").sum() > body.filled else first


def _first_row(cells: Array, lengths: Array, body: Body) -> int:
    keyed = are_keys(cells[:, body.key], body.kind)
    if not body.aligned:  # such as a line with the first and the last year
        keyed &= (2 * lengths > body.length) | (np.cumsum(keyed & (lengths >= body.length)) > 0)
    valued = (row for row in np.flatnonzero(keyed) if body.has_values(cells[row]))
    first = int(next(valued, np.argmax(keyed)))
    model = cells[first]
    while first and keyed[first - 1] and _is_like_data(cells[first - 1], model, body.key):
        first -= 1
    if _heads_the_rest(cells, first, body.key):
        return first + 1
    if (odd := _first_odd_row(cells, first, body)) < first:
        return odd
    # R writes no name over its row names, so a grid of numbers is one cell short.
    after = lengths[first + 1 :][keyed[first + 1 :]]
    if lengths[first] == body.length - 1 > 0 and (after == body.length).all():
        grid = parse_grid(cells[first, : lengths[first]])
        return first + int(first == 0 or (grid is not None and (np.diff(grid.points) > 0).all()))
    return first


def _names_in(rows: Array, key: int, width: int) -> tuple[list[str], int]:
    """The column names in the rows above the body, and how many rows they take."""
    full = [k for k in range(1, min(len(rows), 3) + 1) if 2 * (rows[-k] != "").sum() >= width]
    if not full or not (rows[-full[0], key + 1 :].any() or width == 1 or key):
        return [""] * rows.shape[1], 0
    used = full[0]
    names = rows[-used].copy()
    for below in rows[len(rows) - used + 1 :]:
        replaced = (names == "") | ((np.arange(len(names)) == key) & (below != ""))
        names = np.where(replaced, below, names)
    while used < len(rows) and (stacked := _under(rows[-used - 1], names, key)) is not None:
        names, used = np.array(stacked, dtype=object), used + 1
    return names.tolist(), used


def _headings(upper: Array, names: Array, key: int) -> list[str]:
    """The heading that each column stands under. A name that comes again starts a new block."""
    blocks: list[int] = []
    seen: set[str] = set()
    for name in names:
        blocks.append(blocks[-1] + (name in seen) if blocks else 0)
        seen = {name} - {""} if name in seen else seen | {name} - {""}
    tops = [top for column, top in enumerate(upper) if top and (column > key or not role(top))]
    if len(tops) == blocks[-1] + 1 > 1:  # then each may stand anywhere above its block
        return [tops[block] for block in blocks[key + 1 :]]
    return list(accumulate(upper[key + 1 :], lambda last, cell: cell or last))


def _under(upper: Array, names: Array, key: int) -> list[str] | None:
    """The names with the row above them, if they need it: as months, as units, or as repeats."""
    labels = [name for name in names[key + 1 :] if name]
    years = any(map(is_date, upper[key + 1 :])) and all(map(month_number, labels))
    # With no corner of their own, words and long codes only explain the row above.
    wordy = not re.search(r"\d", "".join(labels)) or all(map(_LONG_CODE.fullmatch, labels))
    units = bool(labels) and wordy and names[key] == ""
    if not (years or units or len(set(labels)) < len(labels)) or not upper[key + 1 :].any():
        return None
    if not years and (upper[names != ""] != "").all() and len(set(upper[key:])) >= len(labels):
        return upper.tolist()
    pairs = zip(names[: key + 1], upper, strict=False)
    heads = [top if not name or (role(top) and not role(name)) else name for name, top in pairs]
    below = zip(_headings(upper, names, key), names[key + 1 :], strict=True)
    return [*heads, *(f"{top} {name}".strip() if name else "" for top, name in below)]


def _is_title(names: Sequence[str], body: Body) -> bool:
    """Between spaces, the words of a title fall into columns as a header's would."""
    if body.aligned:
        return False
    words = [name for name in names if name]
    labels = sum(bool(parse_label(word)) for word in words)
    if len(words) < body.length - 1 and all(map(is_date, words)):
        return True
    if any(map(role, words[:2])) or 2 * labels > len(words):
        return False
    return len(words) not in (body.length, body.length - 1) or bool(_PROSE.search(" ".join(words)))


def _is_damaged_data(row: Array, model: Array, body: Body) -> bool:
    """Whether what could be a header has a digit in its corner, and numbers that are no grid."""
    corner = row[body.key]
    if body.key and is_date(corner) and any(map(is_date, row[body.key + 1 :][:1])):
        return False  # the first of the dates in a header
    if not re.search(r"\d", corner) or body.filled == 1 or not body.has_values(row):
        return False
    grid = parse_grid([cell for cell in row[body.key + 1 :] if cell])
    steps = np.diff(grid.points) if grid else np.zeros(1)
    is_grid = (steps > 0).all() or (steps < 0).all()
    return not is_grid or (len(corner) == len(model[body.key]) and corner[:1].isdigit())


def _name_the_columns(row: Array, model: Array, body: Body) -> None:
    """Move the words of the line above the data over their columns."""
    length = np.flatnonzero(row != "").max() + 1
    words = " ".join(row).split()
    fitting = (body.length - 1, body.length)
    if not body.aligned and length not in fitting and len(words) in fitting:
        row[:], length = words + [""] * (len(row) - len(words)), len(words)  # single spaces
    last = model[body.length - 1]
    ends_in_a_value = last and (not body.aligned or looks_numeric(last))
    if length == body.length - 1 and ends_in_a_value and not _TIME_WORD.search(row[0]):
        row[:] = np.roll(row, 1)  # the first column has no name


def find_header(cells: Array, lengths: Array, body: Body, header: bool | None) -> Header:
    """`header` is the user's word on whether a first row of numbers holds the names."""
    in_blocks = body.aligned and header is not False
    if in_blocks and (found := crossed(cells)):
        return found
    first, key = _first_row(cells, lengths, body), body.key
    if first >= len(cells):
        raise ReadError("The table has a header but no rows. Check the download.")
    if in_blocks and (found := among_metadata(cells, first, key)):
        return found
    above = cells[: 0 if header is False else first].copy()
    if header is None and len(above) and _is_damaged_data(above[-1], cells[first], body):
        above, first = above[:-1], first - 1
    if len(above) and lengths[first - 1] < body.length:
        _name_the_columns(above[-1], cells[first], body)
    # Between spaces, a line of another length cannot be a second row of the header.
    stacks = body.aligned or (len(above) > 1 and lengths[first - 2] == body.length)
    names, used = _names_in(above if stacks else above[-1:], key, body.filled)
    if used and not header and _is_title(names, body):
        names, used = [""] * len(names), 0
    if header and not used:
        return Header(cells[first].tolist(), [], first, first + 1)
    return Header(names, [], first - used, first)
