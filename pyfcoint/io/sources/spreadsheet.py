"""A workbook as a table."""

import io
import re
import zipfile
import zlib
from typing import Any

from pyfcoint.axes.wording import listing
from pyfcoint.errors import ReadError
from pyfcoint.io.options import Options
from pyfcoint.io.sources.rows import Rows, TableBuilder
from pyfcoint.io.sources.source import require_bytes, require_cells
from pyfcoint.io.sources.table import Table
from pyfcoint.io.sources.text_table import first_table, format_notes, number_format

_ADDRESS = re.compile(rb"<(?:\w+:)?c [^>]*?\br=[\"']([A-Z]+)(\d+)[\"'][^>/]*>")
_REFERENCE = re.compile(rb"(<(?:\w+:)?(?:c|row) [^>]*?\br=[\"'])([A-Z]*)(\d+)")
_SPARSE = 10**6  # empty cells


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def _closed_up(sheet: bytes) -> tuple[bytes, dict[int, int]] | None:
    """The sheet with its long runs of empty rows cut short, and each row's former number."""
    addresses = _ADDRESS.findall(sheet)
    columns, rows = {each[0] for each in addresses}, sorted({int(each[1]) for each in addresses})
    widths = (sum((c - 64) * 26**k for k, c in enumerate(each[::-1])) for each in columns)
    width, height = max(widths, default=0), max(rows, default=0)
    require_cells(width * height)
    if width * (height - len(rows)) < _SPARSE:
        return None
    moved, last, cut = {}, 0, 0
    for row in rows:
        cut += max(row - last - 100, 0)
        moved[row], last = row - cut, row

    def renumbered(match: re.Match[bytes]) -> bytes:
        return b"%s%s%d" % (match[1], match[2], moved.get(int(match[3]), 1))

    closed = re.sub(rb"<(?:\w+:)?dimension [^>]*/>", b"", _REFERENCE.sub(renumbered, sheet))
    return closed, {new: old for old, new in moved.items()}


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


def _sheet_rows(data: bytes, sheet: str | None, notes: list[str]) -> list[tuple[int, list[str]]]:
    """The numbered rows of the chosen sheet, or of the only one that holds a table of numbers."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        data, renumberings = _compact(data) if data.startswith(b"PK") else (data, [])
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in book.sheet_names
            if sheet is None or name == str(sheet)
        }
    except (CalamineError, zipfile.BadZipFile, zlib.error) as error:
        raise ReadError(f"The workbook cannot be read ({error}). Save it again as xlsx.") from None
    if not sheets:
        raise ReadError(f"There is no sheet {sheet!r}. The sheets are {listing(book.sheet_names)}.")
    numeric = [
        name
        for name, rows in sheets.items()
        if sum(any(isinstance(cell, float | int) for cell in row) for row in rows) > 2
    ]
    names = numeric or [name for name, rows in sheets.items() if rows] or list(sheets)[:1]
    if len(names) > 1:
        raise ReadError(
            f'Several sheets hold data: {listing(names)}. Pick one: sheet="{names[0]}".'
        )
    notes.append(f'Read the sheet "{names[0]}".')
    rows = sheets[names[0]]
    former = next((each for each in renumberings if max(each) == len(rows)), {})
    return [(former.get(n, n), list(map(_text, row))) for n, row in enumerate(rows, 1)]


def workbook_table(data: bytes, options: Options, notes: list[str]) -> Table:
    numbered = _sheet_rows(data, options.sheet, notes)
    last = max((n for n, row in numbered if any(row)), default=0) - (options.skip_footer or 0)
    rows = Rows.of((n, row) for n, row in numbered if (options.skip or 0) < n <= last)
    builder = TableBuilder(rows, options.header, aligned=True, is_text=False)
    whole = first_table(builder, builder.data_in(builder.first_rows, is_last=True))
    form = number_format(whole, [], None, options)
    builder.add(list(whole.columns), whole.lines)
    table = builder.table(form, notes)
    notes += format_notes(whole, form, None)
    return table
