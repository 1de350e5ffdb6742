"""Numbers as people write them: decimal commas, thousands, percent signs and missing marks."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass

import numpy as np

from pyfcoint.errors import ReadError
from pyfcoint.numerics import Array

MISSING_MARKS = frozenset(
    ["", ".", "..", "...", "\u2026", "-", "--", "---", "\u2013", "\u2014", ":", "?", "*"]
) | {"na", "n/a", "n.a.", "nan", "nd", "n.d.", "null", "none", "missing", "#n/a", "<na>"}
MISSING_MARKS |= {"n/e", "#na", "#n/a n/a", *("*" * count for count in range(2, 9))}

_GROUPING = " '\u2019\u00a0\u202f\u2009"
_DRESSING = str.maketrans("\u2212\u2013", "--", "%$\u20ac\u00a3\u00a5") | {
    ord(narrow) + 0xFEE0: narrow
    for narrow in "0123456789.,-"  # full-width forms
}
# Offices round each cell, or blur it for privacy, so a total may miss its sum by this share.
_ROUNDING = 0.005
_EXPONENT = r"(?:[eE][-+]?\d+)?"


def _pattern(decimal: str, other: str) -> re.Pattern[str]:
    whole = rf"[1-9]\d{{0,2}}(?:[{other}{_GROUPING}]\d{{3}})+|\d+"
    return re.compile(rf"[-+]?(?:(?:{whole})(?:[{decimal}]\d*)?|[{decimal}]\d+){_EXPONENT}", re.A)


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def _bare(cell: str) -> str:
    cell = cell.translate(_DRESSING).strip()
    return f"-{cell[1:-1]}" if cell[:1] == "(" and cell[-1:] == ")" else cell


def is_number(cell: str) -> bool:
    """Whether the cell is a number under either convention."""
    if cell.isascii() and cell.removeprefix("-").replace(".", "", 1).isdigit():
        return True
    bare = _bare(cell)
    return any(pattern.fullmatch(bare) for pattern in _PATTERNS.values())


def looks_numeric(cell: str) -> bool:
    return is_number(cell) or cell.lower() in MISSING_MARKS


def decimal_mark(cells: Iterable[str], separator: str | None) -> str:
    """The mark that the first telling cell shows. `separator` is None for a workbook."""
    doubtful = None
    for cell in cells:
        if "." in cell or "," in cell:
            fits = [mark for mark, form in _PATTERNS.items() if form.fullmatch(_bare(cell))]
            if len(fits) == 1:
                return fits[0]
            if fits and ("," in cell or separator == ";"):
                doubtful = doubtful or cell
    if doubtful:
        raise ReadError(
            f"In {doubtful!r} the mark may be a decimal or a thousands separator, and no other "
            'number tells. Set decimal="." or decimal=",".'
        )
    return "."


def adds_up(total: Array, parts: Array, tolerance: float = _ROUNDING) -> bool:
    """Whether each entry of `total` is the sum of its row of `parts`, wherever all are known."""
    sums = parts.sum(axis=1)
    known = np.isfinite(total) & np.isfinite(sums) & (sums != 0)
    if parts.shape[1] < 2 or known.sum() < max(2, len(total) / 2):
        return False
    return bool((np.abs(total[known] - sums[known]) <= tolerance * np.abs(sums[known])).all())


@dataclass(frozen=True)
class NumberFormat:
    """One file's decimal mark, and the marks that the user adds for missing values."""

    decimal: str
    extra_marks: Collection[str] = ()

    def _parse(self, cell: str) -> float:
        if cell.lower() in MISSING_MARKS:
            return np.nan
        bare = _bare(cell)
        if not _PATTERNS[self.decimal].fullmatch(bare):
            return np.inf
        return float(re.sub(rf"[^-+\deE{self.decimal}]", "", bare).replace(",", "."))

    def parse(self, cells: Collection[str]) -> Array:
        """The numbers, with NaN where one is missing and infinity where a cell is no number."""
        try:
            if self.decimal == "," or "_" in "".join(cells):
                raise ValueError
            values = np.fromiter(map(float, cells), float, len(cells))
        except ValueError:
            known = {cell: self._parse(cell) for cell in set(cells)}
            values = np.fromiter(map(known.__getitem__, cells), float, len(cells))
        for mark in self.extra_marks:
            values[np.asarray(cells, dtype=object) == mark] = np.nan
        return self.without_sentinels(values)

    def without_sentinels(self, values: Array) -> Array:
        """NaN for the numbers that the user named as missing, however they were written."""
        for mark in self.extra_marks:
            sentinel = self._parse(mark)
            if not np.isfinite(sentinel):
                sentinel = float(mark) if re.fullmatch(r"-?(inf|\d+\.\d+)", mark) else np.nan
            with np.errstate(over="ignore"):
                single = float(np.float32(sentinel))
            values = np.where((values == sentinel) | (values == single), np.nan, values)
        return values
