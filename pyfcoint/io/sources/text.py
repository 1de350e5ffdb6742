"""The encoding and the separator of a text file, and its lines as rows of cells."""

import codecs
import csv
import io
import re
from collections import Counter
from itertools import pairwise

import numpy as np

from pyfcoint.axes.dates import is_date
from pyfcoint.axes.labels import parse_label
from pyfcoint.errors import ArgumentError, ReadError
from pyfcoint.io.sources.numbers import is_number, looks_numeric
from pyfcoint.io.sources.source import require_bytes

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_LEGACY_ENCODINGS = [
    ("Shift JIS", "cp932", r"\d年"),
    ("Korean", "cp949", r"\d ?[년세]"),
    ("Windows-1252", "cp1252", ""),
]
_SPACES, _WIDE_SPACES = " ", "  "
CUT = "\v"  # put in place of a space, between columns of fixed width
SEPARATOR_NAMES = {"\t": "tabs", ";": "semicolons"} | dict.fromkeys([" ", "  ", CUT], "spaces")
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(r'"([^"]*)"|([^ \t]+)')
# In columns of fixed width, a long number may leave just one space before it.
_WIDE_GAP = re.compile(r"\s{2,}|(?<=\d) (?=-\.?\d|\d+\.\d|\d{4})")
# Enough for a majority to show the separator.
_SAMPLED_LINES, _SAMPLED_CELLS = 60, 50
# Lines that hold more than this are data, not titles, and three of them will do.
_SAMPLED_CHARACTERS = 2**18
# In a table of fixed width only the titles and footnotes have another length.
_FULL_LINES = 0.6
# Bytes decoded at a time.
_PIECE = 2**22
_NOT_TEXT = "The file is not text, a workbook or a data file of a known kind. Save it as CSV."


def _transcoded(data: bytes, encoding: str, errors: str = "strict") -> bytes:
    """Piece by piece, because Python's text can take four bytes a character."""
    b"a".decode(encoding, "ignore")  # refuses a codec that is not for text
    decoder, result = codecs.getincrementaldecoder(encoding)(errors), io.BytesIO()
    for start in range(0, len(data), _PIECE):
        text = decoder.decode(data[start : start + _PIECE], start + _PIECE >= len(data))
        result.write(text.replace("\ufeff", "").encode())
        require_bytes(result.tell())
    return result.getvalue()


def _legacy(data: bytes, notes: list[str]) -> bytes:
    """Japanese or Korean if it reads as such and has their sign for a year; otherwise Western."""
    for name, encoding, sign in _LEGACY_ENCODINGS:
        if re.search(sign, data[:4000].decode(encoding, errors="replace")):
            notes.append(f'Read the text as {name}; if names look wrong, set encoding="...".')
            break
    return _transcoded(data, encoding, "replace")


def _as_utf8(data: bytes, encoding: str | None, notes: list[str]) -> bytes:
    named = encoding is not None
    if not named:
        marked = (name for mark, name in _MARKS.items() if data.startswith(mark))
        encoding, head = next(marked, None), data[:2000]
        if encoding is None and 4 * head.count(0) > len(head):
            encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if encoding is None and data.isascii():
        return data
    try:
        return _transcoded(data, encoding or "utf-8")
    except (LookupError, TypeError):
        raise ArgumentError(f'{encoding!r} is unknown. Name one like encoding="cp1250".') from None
    except UnicodeError:
        if not encoding:
            return _legacy(data, notes)
        wrong = f'The file is not {encoding} text. Name its encoding, as in encoding="cp1252".'
        raise ReadError(wrong if named else _NOT_TEXT) from None


def decode(data: bytes, encoding: str | None, notes: list[str]) -> bytes:
    """The text in UTF-8, with lines that end in a line feed, after a carriage return or not."""
    data = _as_utf8(data, encoding, notes).rstrip(b"\x1a\x00")
    if b"\x00" in data:
        raise ReadError(_NOT_TEXT)
    if data[:2000].lstrip().lower().startswith((b"<!doctype", b"<html", b"<?xml")):
        raise ReadError("The file is a web page, not a table. Download the data as CSV or xlsx.")
    if b"\r" in data and data.count(b"\r") != data.count(b"\r\n"):
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    return data


def lines_of(block: bytes) -> list[str]:
    return block.decode().replace("\r", "").removesuffix("\n").split("\n")


def split(lines: list[str], separator: str, first_line: int = 1) -> list[list[str]]:
    """A row of trimmed cells for each line."""
    if separator == _SPACES:
        return [[quoted or word for quoted, word in _WORD.findall(line)] for line in lines]
    if separator == _WIDE_SPACES:
        rows = [_WIDE_GAP.split(line.strip()) for line in lines]
        usual = Counter(map(len, rows)).most_common(1)[0][0]
        pairs = zip(rows, map(str.split, lines), strict=True)
        return [words if len(row) < usual == len(words) else row for row, words in pairs]
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    rows = []
    try:
        for row in reader:
            # A quoted cell may span lines; blank rows keep the line numbers right.
            rows += [[cell.strip() for cell in row], *[[]] * (reader.line_num - len(rows) - 1)]
    except csv.Error:
        line = first_line + len(rows)
        raise ReadError(f"Line {line} opens a quote that is not closed. Fix it.") from None
    return rows


def _looks_like_data(cell: str) -> bool:
    if looks_numeric(cell):
        return True
    is_label = cell[0].isdigit() and not re.search("[,\t]", cell) and parse_label(cell)
    return bool(is_label) or (" " in cell and is_date(cell))


def _guess_separator(lines: list[str]) -> str:
    filled = [line for line in lines if line.strip()]
    busy = [line for line in filled if re.search(r"\d", line)] or filled
    sample = busy[len(busy) // 4 :: max(1, len(busy) // _SAMPLED_LINES)]
    if sum(map(len, sample)) > _SAMPLED_CHARACTERS:
        sample = sample[:: len(sample) // 3 + 1]
    unquoted = [_QUOTED.sub("text", line).strip() for line in sample]
    # A tab or a space that follows a comma is padding.
    bare = [line.replace(",\t", ", ") for line in unquoted]
    usual = [mark for mark in ";\t|" if 2 * sum(mark in line for line in bare) > len(bare)]
    if not usual and 2 * sum(line.count(", ") > 1 for line in bare) > len(bare):
        return ","

    def fit(separator: str) -> float:
        rows = [split([line], separator)[0] for line in sample]
        width, count = Counter(map(len, rows)).most_common(1)[0]
        cells = [cell for row in rows for cell in row[:_SAMPLED_CELLS] if cell]
        numeric = sum(map(_looks_like_data, cells)) / max(len(cells), 1)
        # Titles make some lines differ in width; a single column is the reading of last resort.
        return numeric * (count / len(rows)) ** 0.5 * (1 if width > 1 else 0.4)

    if usual and usual[0] not in filled[0] and filled[0].count(",") == unquoted[0].count(",") > 1:
        usual.append(",")  # a header of commas, over labels that have fields
    if len(usual) == 1:
        return usual[0]
    return max(usual or [",", _WIDE_SPACES, _SPACES], key=fit) if sample else ","


def find_separator(lines: list[str], sep: str | None) -> str:
    """The user's separator, checked, or else the one that the lines show."""
    if sep is None:
        return _guess_separator(lines)
    if not isinstance(sep, str) or len(sep := sep.replace("\\t", "\t")) != 1 or sep in '"\r\n':
        raise ArgumentError(f'sep must be one character, such as sep=";", not {sep!r}.')
    return sep


def cut_into_columns(data: bytes, head: list[str]) -> bytes | None:
    """Lines of one length whose cells neither one space nor two will part; None for others."""
    length = Counter(map(len, head)).most_common(1)[0][0]
    header, *rest = [line for line in head if len(line) == length]
    if len({len(line.split()) for line in (header, *rest)}) == 1:
        return None
    table = [header, *(line for line in rest if looks_numeric(line.rpartition(" ")[2]))]
    is_ragged = (len(set(map(len, split(table, gap)))) > 1 for gap in (_SPACES, _WIDE_SPACES))
    if len(table) < _FULL_LINES * len(head) or not all(is_ragged):
        return None
    lines = np.array(lines_of(data), dtype=object)
    rows = np.flatnonzero([len(line) == length for line in lines])
    others = map(str.split, np.delete(lines, rows)[rows[0] :])
    if any(2 * sum(map(is_number, words)) >= len(words) > 1 for words in others):
        return None  # a row of data would stay uncut, and pass for a footnote
    letters = lines[rows].astype(f"U{length}").view("U1").reshape(len(rows), length)
    used = re.finditer("x+", "".join(np.where((letters != " ").any(axis=0), "x", " ")))
    heads = [line for line in table[:2] if not is_number(line.rpartition(" ")[2])]
    for left, right in pairwise(slice(*each.span()) for each in used):
        # One space also parts the words of a name, over no cell, and of a label, under no name.
        cells, after = (
            [line[left].strip() for line in table[len(heads) :]],
            table[-1][right].strip(),
        )
        is_named = any(line[left].strip() for line in heads) or all(map(str.isdigit, cells))
        if right.start > left.stop + 1 or (any(cells) and (is_named or looks_numeric(after))):
            letters[:, left.stop] = CUT
    lines[rows] = letters.view(f"U{length}").ravel()
    return "\n".join(lines).encode()


def is_space(separator: str) -> bool:
    return separator in (_SPACES, _WIDE_SPACES)
