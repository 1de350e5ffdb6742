"""Text files as rows of cells: the encoding and the separator."""

import codecs
import csv
import re
from collections import Counter

from pyfcoint.errors import ArgumentError, ReadError
from pyfcoint.io.numbers import looks_numeric
from pyfcoint.io.source import require_cells

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_SPACES, _WIDE_SPACES = " ", "  "
_NAMES = {"\t": "tabs", ";": "semicolons", ",": "commas", _SPACES: "spaces", _WIDE_SPACES: "spaces"}
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(r'"([^"]*)"|([^ \t]+)')
_SAMPLED_LINES = 60
_NOT_TEXT = "The file is not text, a workbook or an R file. Save it as CSV or xlsx."


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """The text, by its byte-order mark, as UTF-8, or else as Windows-1252."""
    named = encoding is not None
    if not named:
        marked = (name for mark, name in _MARKS.items() if data.startswith(mark))
        encoding, head = next(marked, None), data[:2000]
        if encoding is None and 4 * head.count(0) > len(head):
            encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except (LookupError, TypeError):
        raise ArgumentError(f'{encoding!r} is unknown. Name one like encoding="cp1250".') from None
    except UnicodeError:
        if encoding and not named:
            raise ReadError(_NOT_TEXT) from None
        if encoding:
            raise ReadError(
                f'The file is not {encoding} text. Name its encoding, as in encoding="cp1252".'
            ) from None
        text = data.decode("cp1252", errors="replace")
        notes.append('Read the text as Windows-1252; if names look wrong, set encoding="...".')
    text = text.replace("\ufeff", "").rstrip("\x1a\x00")
    if "\x00" in text:
        raise ReadError(_NOT_TEXT)
    if text.lstrip().lower().startswith(("<!doctype", "<html", "<?xml")):
        raise ReadError("The file is a web page, not a table. Download the data as CSV or xlsx.")
    return text


def _split(lines: list[str], separator: str) -> list[list[str]]:
    if separator == _SPACES:
        return [[quoted or word for quoted, word in _WORD.findall(line)] for line in lines]
    if separator == _WIDE_SPACES:
        return [re.split(r"\s{2,}", line.strip()) for line in lines]
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    rows: list[list[str]] = []
    try:
        for row in reader:
            # A quoted cell may span lines; blank rows keep the line numbers right.
            rows += [[cell.strip() for cell in row], *[[]] * (reader.line_num - len(rows) - 1)]
    except csv.Error:
        raise ReadError(f"Line {len(rows) + 1} opens a quote that is not closed. Fix it.") from None
    return rows


def _guess_separator(lines: list[str]) -> str:
    filled = [line for line in lines if line.strip()]
    busy = [line for line in filled if re.search(r"\d", line)] or filled
    sample = busy[len(busy) // 4 :: max(1, len(busy) // _SAMPLED_LINES)]
    unquoted = [_QUOTED.sub("", line).strip() for line in sample]
    for separator in ";\t|":
        # A tab that follows a comma is padding.
        found = [separator in line.replace("," + separator, ",") for line in unquoted]
        if sum(found) > len(found) / 2:
            return separator

    def fit(separator: str) -> float:
        rows = [_split([line], separator)[0] for line in sample]
        width, count = Counter(map(len, rows)).most_common(1)[0]
        cells = [cell for row in rows for cell in row if cell]
        numeric = sum(map(looks_numeric, cells)) / max(len(cells), 1)
        return numeric * (count / len(rows)) ** 0.5 * (1 if width > 1 else 0.4)

    return max([",", _WIDE_SPACES, _SPACES], key=fit) if sample else ","


def text_rows(text: str, sep: str | None) -> tuple[list[list[str]], str]:
    """A row of trimmed cells for each line, and the separator."""
    require_cells(max(map(text.count, "\n\r,;\t|")))
    lines = re.split(r"\r*\n|\r", text)
    if declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0]):
        sep, lines[0] = sep or declared[1], ""
    if sep is None:
        sep = _guess_separator(lines)
    elif not isinstance(sep, str) or len(sep := sep.replace("\\t", "\t")) != 1 or sep in '"\r\n':
        raise ArgumentError(f'sep must be one character, such as sep=";", not {sep!r}.')
    if is_space(sep):
        require_cells(sum(len(line.split()) for line in lines))
    return _split(lines, sep), sep


def is_space(separator: str) -> bool:
    return separator in (_SPACES, _WIDE_SPACES)


def separator_name(separator: str) -> str:
    return _NAMES.get(separator, repr(separator))
