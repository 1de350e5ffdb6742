"""One column of a table, held compactly: numbers as floats, and each distinct text once."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import is_calendar
from pyfcoint.axes.wording import label
from pyfcoint.io.sources.numbers import NumberFormat
from pyfcoint.numerics import Array

# Enough for a majority to show what a column holds.
_SAMPLED_ROWS = 40
# Up to here a dict is quicker than a call of pandas, which counts over thousands of columns.
_FEW_CELLS = 100


def _written(number: float, decimal: str) -> str:
    return "" if number != number else repr(number).removesuffix(".0").replace(".", decimal)


@dataclass(frozen=True, eq=False)
class Column:
    """Cell i is `words[codes[i]]`, or `numbers[i]` where there is no code or it is -1."""

    numbers: Array | None = None
    codes: Array | None = None
    words: Array = field(default_factory=lambda: np.empty(0, dtype=object))
    dates: pd.Index | None = None  # what the words stand for, if they came as typed dates
    decimal: str = "."  # for writing the numbers as their file did

    @classmethod
    def of_text(cls, cells: Any) -> "Column":
        if len(cells) <= _FEW_CELLS:
            seen: dict[str, int] = {}
            places = [seen.setdefault(cell, len(seen)) for cell in cells]
            return cls(codes=np.array(places, np.int32), words=np.array(list(seen), dtype=object))
        codes, words = pd.factorize(np.asarray(cells, dtype=object))
        return cls(codes=codes.astype(np.int32), words=words)

    @classmethod
    def of_values(cls, values: pd.Series | pd.Index) -> "Column":
        """A pandas column of any type."""
        if values.dtype.kind in "iuf":
            return cls(values.to_numpy(float, na_value=np.nan))
        codes, distinct = pd.factorize(values)
        distinct = pd.Index(np.asarray(distinct) if distinct.dtype == "category" else distinct)
        dated = is_calendar(distinct)
        words = [str(x).strip() for x in (distinct.astype(str) if dated else distinct).tolist()]
        if codes.min(initial=0) < 0:
            codes, words, dated = np.where(codes < 0, len(words), codes), [*words, ""], False
        if dated:
            return cls(codes=codes, words=np.array(words, dtype=object), dates=distinct)
        merged = cls.of_text(words)
        return replace(merged, codes=merged.distinct()[0][codes])

    @classmethod
    def joined(cls, parts: Sequence["Column"]) -> "Column":
        """The parts one below the other."""
        if len(parts) == 1:
            return parts[0]
        numbers = None
        if any(part.numbers is not None for part in parts):
            held = [np.full(len(p), np.nan) if p.numbers is None else p.numbers for p in parts]
            numbers = np.concatenate(held)
        if all(part.codes is None for part in parts):
            return cls(numbers, decimal=parts[-1].decimal)
        numbering, words = pd.factorize(np.concatenate([part.words for part in parts]))
        ends = np.cumsum([len(part.words) for part in parts])
        pieces = []
        for part, own in zip(parts, np.split(numbering, ends[:-1]), strict=True):
            places = np.full(len(part), -1) if part.codes is None else part.codes
            pieces.append(np.append(own, -1).astype(np.int32)[places])
        return cls(numbers, np.concatenate(pieces), words, decimal=parts[-1].decimal)

    def __len__(self) -> int:
        held = self.numbers if self.codes is None else self.codes
        return 0 if held is None else len(held)

    def take(self, rows: Any) -> "Column":
        numbers, codes = (None if x is None else x[rows] for x in (self.numbers, self.codes))
        return replace(self, numbers=numbers, codes=codes)

    def parsed(self, form: NumberFormat) -> "Column":
        """The same cells, with those that spell a number held as one."""
        if self.codes is None or self.numbers is not None:
            return self
        values = NumberFormat(form.decimal).parse(self.words)
        text = np.isinf(values)
        if not text.any():
            return Column(values[self.codes], decimal=form.decimal)
        codes = np.where(text, np.cumsum(text) - 1, -1).astype(np.int32)[self.codes]
        return Column(values[self.codes], codes, self.words[text], decimal=form.decimal)

    def values(self, form: NumberFormat) -> Array:
        """The numbers, with NaN where one is missing and infinity where a cell is no number."""
        if self.codes is None:
            return form.without_sentinels(np.asarray(self.numbers))
        from_words = np.append(form.parse(self.words), np.nan)[self.codes]
        if self.numbers is None:
            return from_words
        return np.where(self.codes < 0, form.without_sentinels(self.numbers), from_words)

    def distinct(self) -> tuple[Array, Array]:
        """The number of each cell's text, and the texts in the order in which they first appear."""
        codes, words = self.codes, self.words
        if self.numbers is not None:
            rows = slice(None) if codes is None else codes < 0
            places, numbers = pd.factorize(self.numbers[rows], use_na_sentinel=False)
            written = np.array([_written(n, self.decimal) for n in numbers.tolist()], dtype=object)
            if codes is None:
                return places, written
            numbering, words = pd.factorize(np.concatenate([words, written]))
            codes = numbering[codes]
            codes[rows] = numbering[len(self.words) + places]
        codes, used = pd.factorize(codes)
        return codes, words[used]

    def cells(self, rows: Any = slice(None)) -> list[str]:
        codes, words = self.take(rows).distinct()
        return words[codes].tolist()

    def is_filled(self) -> Array:
        numbers = False if self.numbers is None else ~np.isnan(self.numbers)
        if self.codes is None:
            return np.asarray(numbers)
        return np.where(self.codes < 0, numbers, np.append(self.words != "", False)[self.codes])

    def sample(self) -> list[str]:
        """Some of the filled cells, from all along the column."""
        # An odd step does not keep meeting the same grid point of a long table.
        rows = np.arange(0, len(self), len(self) // _SAMPLED_ROWS | 1)
        if not self.take(rows).is_filled().all():
            filled = np.flatnonzero(self.is_filled())
            rows = filled[:: max(1, len(filled) // _SAMPLED_ROWS)]
        return self.cells(rows)

    def equals(self, wanted: Any) -> Array:
        codes, words = self.distinct()
        same = words == label(wanted)
        if not same.any():  # 1 is also written 1.0 or 01
            number = NumberFormat(".").parse([label(wanted)])[0]
            same = np.isfinite(number) & (NumberFormat(self.decimal).parse(words) == number)
        return same[codes]
