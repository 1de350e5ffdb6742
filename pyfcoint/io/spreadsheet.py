"""Workbooks as rows of cells."""

import io
import re
import zipfile
from typing import Any

from pyfcoint.axes.wording import listing
from pyfcoint.errors import ReadError
from pyfcoint.io.source import require_bytes, require_cells

_ADDRESS = re.compile(rb"<(?:\w+:)?c [^>]*?\br=[\"']([A-Z]+)(\d+)[\"'][^>/]*>")


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def _check_extent(data: bytes) -> None:
    """Calamine allocates the rectangle around all cells, so one far cell could exhaust memory."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    require_bytes(sum(member.file_size for member in archive.infolist()))
    for name in archive.namelist():
        addresses = _ADDRESS.findall(archive.read(name))
        columns = {letters for letters, _ in addresses}
        widths = (sum((c - 64) * 26**k for k, c in enumerate(each[::-1])) for each in columns)
        require_cells(max(widths, default=0) * max((int(row) for _, row in addresses), default=0))


def _text(cell: Any) -> str:
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else str(cell).strip()


def workbook_rows(data: bytes, sheet: str | None, notes: list[str]) -> list[list[str]]:
    """The chosen sheet, or the only one that holds a table of numbers."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if data.startswith(b"PK"):
            _check_extent(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in book.sheet_names
            if sheet is None or name == str(sheet)
        }
    except (CalamineError, zipfile.BadZipFile) as error:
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
    return [[_text(cell) for cell in row] for row in sheets[names[0]]]
