"""Blocks of plain rows, left to pandas' compiled parser once the layout is known."""

import csv
import io
import warnings
from dataclasses import dataclass

import numpy as np
import pandas as pd

from pyfcoint.io.sources.column import Column
from pyfcoint.io.sources.header import are_keys
from pyfcoint.io.sources.numbers import MISSING_MARKS, NumberFormat
from pyfcoint.io.sources.rows import TableBuilder
from pyfcoint.io.sources.text import is_space
from pyfcoint.numerics import Array

_MARKS = sorted({form for mark in MISSING_MARKS for form in (mark, mark.upper())} | {"NaN"})
# If this many cells all differ, as dates do, looking for repeats would not pay.
_PROBE = 1000
# Beyond this, preparing the missing marks for each column costs more than it saves.
_MOST_MARKED_COLUMNS = 500
# Before this version, the default parser may miss the last digits of a long number.
_ROUNDS_EXACTLY = tuple(map(int, pd.__version__.split(".")[:2])) >= (3, 1)


def _count_words(block: bytes) -> int:
    filled = np.frombuffer(block, np.uint8) > ord(" ")
    return int(np.count_nonzero(filled[1:] > filled[:-1]) + filled[0])


def _text_column(cells: pd.Series) -> Column:
    """Its words may repeat; joining the blocks merges them."""
    texts = cells.to_numpy(dtype=object)
    if pd.api.types.infer_dtype(texts, skipna=False) != "string":
        texts = np.array(["" if cell != cell else str(cell) for cell in texts], dtype=object)
    all_differ = len(set(texts[:_PROBE])) == _PROBE
    codes, words = (np.arange(len(texts)), texts) if all_differ else pd.factorize(texts)
    trimmed = np.array(list(map(str.strip, words.tolist())), dtype=object)
    return Column(codes=codes.astype(np.int32), words=trimmed)


@dataclass(frozen=True)
class BulkParser:
    """Gives what the row-by-row reader would, or None for a block that needs that reader."""

    builder: TableBuilder
    separator: str
    format: NumberFormat
    text_columns: set[int]
    long_numbers: bool

    def _frame(self, block: bytes) -> pd.DataFrame | None:
        numeric = set(range(self.builder.width)) - self.text_columns
        # pandas prepares the marks anew for each column. Those that it lacks are read later.
        few_columns = len(numeric) <= _MOST_MARKED_COLUMNS
        # With `dtype`, pandas makes a Series of every column, which doubles a wide table's cost.
        keyword, kind = ("dtype", object) if few_columns else ("converters", str)
        exact = self.long_numbers and not _ROUNDS_EXACTLY
        try:
            with warnings.catch_warnings(action="error"):
                return pd.read_csv(
                    io.BytesIO(block),
                    sep=r"\s+" if is_space(self.separator) else self.separator,
                    header=None,
                    decimal=self.format.decimal,
                    na_values=dict.fromkeys(numeric, _MARKS) if few_columns else [""],
                    keep_default_na=False,
                    skip_blank_lines=False,
                    skipinitialspace=True,
                    low_memory=False,
                    **{keyword: dict.fromkeys(self.text_columns, kind)},
                    **({"float_precision": "round_trip"} if exact else {}),
                )
        except (ValueError, OverflowError, csv.Error, Warning):
            return None

    def _columns(self, frame: pd.DataFrame) -> list[Column]:
        kinds = [dtype.kind for dtype in frame.dtypes]
        plain = [n for n, kind in enumerate(kinds) if kind in "iuf" and n not in self.text_columns]
        columns = {n: _text_column(frame[n]) for n in set(range(len(kinds))) - set(plain)}
        for n in columns.keys() - self.text_columns:
            columns[n] = columns[n].parsed(self.format)
        for n in columns:  # in place, since selecting the others would cost a step for each
            frame[n] = 0.0
        matrix = frame.to_numpy(float).T
        for n in plain:
            columns[n] = Column(matrix[n].copy(), decimal=self.format.decimal)
        return [columns[n] for n in range(len(kinds))]

    def parse(self, block: bytes, n_lines: int) -> tuple[list[Column], Array] | None:
        """The columns, and the positions of their rows among the block's lines."""
        body, frame = self.builder.body, self._frame(block)
        if frame is None or len(frame) != n_lines or frame.shape[1] <= body.key:
            return None
        columns = self._columns(frame)
        key, rows = columns[body.key], np.arange(n_lines)
        codes = -1 if key.codes is None else key.codes
        keyed = np.append(are_keys(key.words, body.kind), True)[codes]
        if not (keyed := keyed & key.is_filled()).all():
            if any(column.take(~keyed).is_filled().any() for column in columns):
                return None
            columns, rows = [column.take(keyed) for column in columns], rows[keyed]
        is_full = len(columns) == body.length
        if not (body.aligned or (is_full and _count_words(block) == len(rows) * body.length)):
            return None
        limit = self.builder.named if any(self.builder.header.names) else body.length
        if any(column.is_filled().any() for column in columns[limit:]):
            return None
        absent = [Column(np.full(len(rows), np.nan))] * (self.builder.width - len(columns))
        return [*columns, *absent][: self.builder.width], rows
