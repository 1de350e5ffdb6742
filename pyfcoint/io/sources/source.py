"""The bytes of a file, decompressed, within a size limit."""

import bz2
import gzip
import io
import lzma
import zipfile
import zlib
from collections.abc import Callable
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from pyfcoint.errors import ReadError

# With these limits a reading fits in a few gigabytes, whatever the file claims to hold.
MAX_BYTES = 512 * 2**20
MAX_CELLS = 50_000_000

# A command collects here the files that it reads, so as not to write over them.
OPENED: ContextVar[list[Path] | None] = ContextVar("opened", default=None)

_COMPRESSIONS: dict[bytes, Callable[..., Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
_DAMAGE = (OSError, EOFError, RuntimeError, lzma.LZMAError, zlib.error, zipfile.BadZipFile)


def require_bytes(count: int) -> None:
    if count > MAX_BYTES:
        raise ReadError(
            f"The file holds more than {MAX_BYTES // 2**20} MB once decompressed, which is the "
            "limit. Split it, or load it yourself and pass an array."
        )


def require_cells(count: float) -> None:
    if count > MAX_CELLS:
        raise ReadError(
            f"The table would have {count:,.0f} cells; the limit is {MAX_CELLS:,}. Check the "
            "time and grid columns, remove stray cells, or load it yourself and pass an array."
        )


def _limited(stream: Any) -> bytes:
    data = io.BytesIO()
    with stream:
        while piece := stream.read(2**20):
            require_bytes(data.tell() + len(piece))
            data.write(piece)
    return data.getvalue()


def _unzipped(data: bytes) -> bytes:
    """The one file in an archive; a workbook is an archive too, and stays as it is."""
    archive = zipfile.ZipFile(io.BytesIO(data))
    require_bytes(sum(member.file_size for member in archive.infolist()))
    names = [name for name in archive.namelist() if not name.endswith("/")]
    if "[Content_Types].xml" in names:
        return data
    names = [name for name in names if not name.startswith("__MACOSX")]
    if len(names) != 1:
        raise ReadError(f"This archive holds {len(names)} files. Unpack it, or save it as xlsx.")
    member = _limited(archive.open(names[0]))
    inner = zipfile.ZipFile(io.BytesIO(member)) if member.startswith(b"PK\x03\x04") else None
    if inner and "[Content_Types].xml" not in inner.namelist():
        raise ReadError("This archive holds another archive. Unpack it.")
    return member


def load_bytes(path: Path) -> bytes:
    """The contents, recognised by their first bytes and not by the file's name."""
    if (opened := OPENED.get()) is not None:
        opened.append(path)
    try:
        require_bytes(path.stat().st_size)
        data = path.read_bytes() if path.is_file() else _limited(path.open("rb"))
    except OSError as error:
        raise ReadError(f"Cannot open {path}: {error.strerror}. Check the path.") from None
    try:
        for magic, opener in _COMPRESSIONS.items():
            if data.startswith(magic):
                data = _limited(opener(io.BytesIO(data)))
        if data.startswith(b"PK\x03\x04"):
            data = _unzipped(data)
    except _DAMAGE as error:
        raise ReadError(f"{path.name} cannot be unpacked ({error}). Download it again.") from None
    if not data or data.isspace():
        raise ReadError(f"{path.name} is empty. Check the download.")
    return data
