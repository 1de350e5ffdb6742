"""The sheets of a workbook as tables."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice, pairwise
from typing import Any

import numpy as np

from pyfcoint.axes.fields import dates_within
from pyfcoint.axes.wording import listing
from pyfcoint.errors import ReadError
from pyfcoint.io.options import Options
from pyfcoint.io.sources.numbers import is_number
from pyfcoint.io.sources.rows import Rows, TableBuilder
from pyfcoint.io.sources.source import require_bytes, require_cells
from pyfcoint.io.sources.table import Table, words_of
from pyfcoint.io.sources.text_table import finished, first_table

_ADDRESS = re.compile(rb"<(?:\w+:)?c [^>]*?\br=[\"']([A-Z]+)(\d+)[\"'][^>/]*>")
_REFERENCE = re.compile(rb"(<(?:\w+:)?(?:c|row) [^>]*?\br=[\"'])([A-Z]*)(\d+)")
# Empty rows or columns beyond this many in a run say nothing more about the layout.
_LONGEST_GAP = 100
# A cell or two this many columns to the right of all others is no part of the table.
_STRAY_GAP, _MOST_STRAYS = 10, 2

Sheet = list[tuple[int, list[str]]]  # the rows, with their numbers


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def _closer(places: Iterable[int]) -> dict[int, int]:
    """Where each row or column goes when the long gaps are cut short."""
    moved, last, cut = {}, 0, 0
    for place in sorted(places):
        cut += max(place - last - _LONGEST_GAP, 0)
        moved[place], last = place - cut, place
    return moved


def _column_number(letters: bytes) -> int:
    return sum((letter - ord("A") + 1) * 26**k for k, letter in enumerate(letters[::-1]))


def _letters(number: int) -> bytes:
    return _letters((number - 1) // 26) + bytes([ord("A") + (number - 1) % 26]) if number else b""


def _closed_up(sheet: bytes) -> tuple[bytes, dict[int, int]] | None:
    """The sheet with its long gaps cut short, and each row's former number."""
    addresses = _ADDRESS.findall(sheet)
    columns = _closer(map(_column_number, {each[0] for each in addresses}))
    rows = _closer({int(each[1]) for each in addresses})
    require_cells(max(columns.values(), default=0) * max(rows.values(), default=0))
    if all(old == new for old, new in (*rows.items(), *columns.items())):
        return None
    letters = {b"": b""} | {_letters(old): _letters(new) for old, new in columns.items()}

    def renumbered(match: re.Match[bytes]) -> bytes:
        return b"%s%s%d" % (match[1], letters.get(match[2], b"A"), rows.get(int(match[3]), 1))

    closed = re.sub(rb"<(?:\w+:)?dimension [^>]*/>", b"", _REFERENCE.sub(renumbered, sheet))
    return closed, {new: old for old, new in rows.items()}


def _compact(data: bytes) -> tuple[bytes, list[dict[int, int]]]:
    """Calamine allocates the rectangle around all cells, so one far cell could exhaust memory."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    require_bytes(sum(member.file_size for member in archive.infolist()))
    closed = {name: each for name in archive.namelist() if (each := _closed_up(archive.read(name)))}
    if not closed:
        return data, []
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as copy:
        for name in archive.namelist():
            copy.writestr(name, closed[name][0] if name in closed else archive.read(name))
    return buffer.getvalue(), [former for _, former in closed.values()]


def _text(cell: Any) -> str:
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else str(cell).strip()


def _with_data(sheets: dict[str, list[list[Any]]]) -> list[str]:
    """The sheets with three rows of numbers, and shorter ones that continue those."""
    dated = [name for name in sheets if dates_within(name)]

    def numeric_rows(name: str) -> Iterator[list[Any]]:
        # Notes are numbered in text, but so may be one year's table among those of the others.
        as_text = len(dated) > 1 and name in dated
        for row in sheets[name]:
            if any(isinstance(x, float | int) or (as_text and is_number(str(x))) for x in row):
                yield row

    def continues(name: str, other: str) -> bool:
        """This year's sheet may have one date so far, beneath the header that all have."""
        is_alike = re.sub(r"\d", "", name) == re.sub(r"\d", "", other)
        return is_alike and any(row not in sheets[other] for row in numeric_rows(name))

    full = [name for name in sheets if len(list(islice(numeric_rows(name), 3))) == 3]
    models = [name for name in full if name in dated]
    numeric = [name for name in sheets if name in full or any(continues(name, x) for x in models)]
    return numeric or [name for name, rows in sheets.items() if rows] or list(sheets)[:1]


def data_sheets(data: bytes, sheet: str | None) -> tuple[dict[str, Sheet], list[str]]:
    """The chosen sheet, or those that hold numbers; and the dated sheets that hold none."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        data, renumberings = _compact(data) if data.startswith(b"PK") else (data, [])
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        wanted = [name for name in book.sheet_names if sheet is None or name == str(sheet)]
        akin = [name for name in book.sheet_names if words_of(str(sheet)) < words_of(name)]
        chosen = map(book.get_sheet_by_name, wanted or akin * (len(akin) > 1))
        sheets = {each.name: each.to_python(skip_empty_area=False) for each in chosen}
    except (CalamineError, zipfile.BadZipFile, zlib.error) as error:
        raise ReadError(f"The workbook cannot be read ({error}). Save it again as xlsx.") from None
    if not sheets:
        raise ReadError(f"There is no sheet {sheet!r}. The sheets are {listing(book.sheet_names)}.")

    found = {}
    for name in _with_data(sheets):
        rows = sheets[name]
        former = next((each for each in renumberings if max(each) == len(rows)), {})
        found[name] = [(former.get(n, n), list(map(_text, row))) for n, row in enumerate(rows, 1)]
    return found, [name for name in sheets if name not in found and dates_within(name)]


def _without_strays(sheet: Sheet, notes: list[str]) -> Sheet:
    counts = [sum(map(bool, cells)) for cells in zip(*(row for _, row in sheet), strict=True)]
    for left, right in pairwise(np.flatnonzero(counts).tolist()):
        if right - left > _STRAY_GAP and sum(counts[right:]) <= _MOST_STRAYS < sum(counts[:right]):
            strays = [f'"{cell}" on line {n}' for n, row in sheet for cell in row[right:] if cell]
            notes.append(f"Ignored what lies far to the right of the table: {listing(strays)}.")
            return [(n, row[: left + 1]) for n, row in sheet]
    return sheet


def sheet_table(sheet: Sheet, options: Options, notes: list[str]) -> Table:
    numbered = _without_strays(sheet, notes)
    last = max((n for n, row in numbered if any(row)), default=0) - (options.skip_footer or 0)
    rows = Rows.of((n, row) for n, row in numbered if (options.skip or 0) < n <= last)
    builder = TableBuilder(rows, options.header, aligned=True, is_text=False)
    data, options = builder.data_in(builder.first_rows, is_last=True), replace(options, sep=None)
    whole = first_table(builder, data, [], options)
    builder.add(list(whole.columns), whole.lines)
    return finished(builder, whole, options, notes)
