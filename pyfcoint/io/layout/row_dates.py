"""The date of each row of a table."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import Dates, read_dates
from pyfcoint.axes.labels import parse_label
from pyfcoint.axes.moments import durations
from pyfcoint.axes.names import role
from pyfcoint.axes.wording import guess, listing
from pyfcoint.errors import ReadError
from pyfcoint.io.layout.frame import counted_rows
from pyfcoint.io.options import Options
from pyfcoint.io.sources.table import Table
from pyfcoint.numerics import Array

# A spreadsheet that formats every number groups the years too.
_GROUPED_YEAR = re.compile(r"1[.,\s'][89]\d\d|2[.,\s']0\d\d")


def ordered_labels(labels: Sequence[str], options: Options) -> pd.Index:
    """Labels that are no dates, once the user has said which way they run."""
    if options.time_order is None:
        raise ReadError(
            f"The time labels ({listing(labels, 3)}) are not dates, so they do not show which way "
            'time runs. Set time_order="oldest_first" or time_order="newest_first", or name '
            'another column, as in time="Date".'
        )
    return pd.Index(labels, dtype=object)


def _spelt(table: Table, parts: Sequence[int]) -> tuple[Array, list[str]]:
    """The number of each row's date, and the distinct dates, written out from their parts."""
    codes, texts = table.columns[parts[0]].distinct()
    for column in parts[1:]:
        name = table.names[column]
        marks = {"quarter": " q", "month": " m" if len(parts) == 2 else " "}
        mark = " w" if re.fullmatch(r"week|wk", name, re.I) else marks.get(role(name) or "", " ")
        own, words = table.columns[column].distinct()
        endings = np.array([(mark if w.isdigit() else " ") + w for w in words], dtype=object)
        codes, pairs = pd.factorize(codes * len(words) + own)
        texts = texts[pairs // len(words)] + endings[pairs % len(words)]
    return codes, texts.tolist()


def _often_skips(numbers: pd.Index) -> bool:
    steps = np.abs(np.diff(numbers))
    return numbers.dtype.kind == "i" and 4 * (steps != np.median(steps)).sum() > len(steps)


def row_dates(table: Table, parts: Sequence[int], options: Options, notes: list[str]) -> Dates:
    if not parts:
        done = (
            "no column holds dates, so the first row was taken as the oldest. Set "
            'time_order="oldest_first" or time_order="newest_first" to say which it is.'
        )
        plain = "Found no dates: took the first row as the oldest."
        if options.time_order is None:
            notes.append(plain if table.in_memory else guess("the order of time", done))
        return Dates(counted_rows(len(table), options))
    column, name = table.columns[parts[0]], table.names[parts[0]]
    title = name if name and len(parts) == 1 else None
    if len(parts) == 1 and column.dates is not None:
        return Dates(column.dates.rename(title)).take(column.codes)
    codes, texts = _spelt(table, parts)
    if role(name) in ("year", "date") and all(map(_GROUPED_YEAR.fullmatch, texts)):
        texts = [text[0] + text[2:] for text in texts]
    dates = read_dates(texts, options.dayfirst, notes, serial_dates="date" in name.lower())
    dates = dates or Dates(ordered_labels(texts, options))
    if options.time is None and not role(name):
        local = dates.local
        numbers = local.dtype.kind in "if" and len(texts) > 2
        uneven = numbers and np.ptp(np.diff(local.sort_values())) > 0
        in_order = local.is_monotonic_increasing or local.is_monotonic_decreasing
        # Area codes are sorted too, but skip numbers. Years do so only now and then.
        if uneven and (not in_order or (name and _often_skips(local))):
            done = (
                f"column {table.title(parts[0])} was taken as the time, though its numbers are "
                f'unevenly spaced, as codes are. Set time="{table.name(parts[0])}" if it is.'
            )
            notes.append(guess("the time", done))
        elif name:
            notes.append(f'Took the column "{name}" as time.')
    return dates._replace(local=dates.local.rename(title)).take(codes)


def row_hours(table: Table, column: int) -> Array:
    codes, labels = table.columns[column].distinct()
    hours = np.array([x.position if x else np.nan for x in map(parse_label, labels)])[codes]
    for row in np.flatnonzero(np.isnan(hours))[:1]:
        raise ReadError(f"In {table.place(row)}, {labels[codes[row]]!r} is not an hour. Fix it.")
    return hours


def with_hours(dates: pd.Index, hours: Array | None) -> pd.Index:
    if hours is None:
        return dates
    if isinstance(dates, pd.DatetimeIndex):
        return dates + durations(3600 * hours)
    if dates.dtype.kind not in "if":
        raise ReadError('The hours need a day to belong to. Name the time, as in time="Date".')
    return dates + hours / 24
