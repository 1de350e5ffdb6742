"""What every source is brought to before it becomes Curves."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.grid import parse_grid
from pyfcoint.axes.wording import label, listing, plural
from pyfcoint.errors import ReadError
from pyfcoint.io.options import Options
from pyfcoint.io.sources.source import require_cells
from pyfcoint.numerics import Array


class Frame(NamedTuple):
    """Values with a row for each date and NaN for what is missing, in any order."""

    values: Array
    time: pd.Index
    labels: pd.Index | None
    decimal: str | None = None  # the mark that numbers in the labels use, if it is known
    quantity: str = ""  # the name of the column of values, in a long table

    def rows(self, kept: Array) -> "Frame":
        return self._replace(values=self.values[kept], time=self.time[kept])

    def columns(self, kept: Array) -> "Frame":
        labels = None if self.labels is None else self.labels[kept]
        return self._replace(values=self.values[:, kept], labels=labels)


def counted_rows(count: int, options: Options, start: int = 1) -> pd.Index:
    """The time of rows that have no dates."""
    numbers = pd.RangeIndex(start, start + count)
    return numbers[::-1] if options.time_order == "newest_first" else numbers


def merge_repeats(keys: Array, values: Array, how: str, notes: list[str]) -> tuple[Array, Array]:
    """The rows that stand for each key, and their values."""
    kept = ~pd.Index(keys).duplicated("last" if how == "last" else "first")
    notes.append(f"Merged {plural(int((~kept).sum()), 'repeated row')}, keeping the {how}.")
    if how == "mean":
        means = pd.DataFrame(values).groupby(keys, sort=False).mean().to_numpy()
        return kept, means.reshape(-1, *values.shape[1:])
    return kept, values[kept]


def remedy_for_repeats(dates: pd.Index, keys: Array, values: Array) -> str:
    """Merging suits copies, and a revision here and there. Otherwise it would blend a curve."""
    repeats = pd.Index(keys).duplicated()
    differing = repeats & ~pd.DataFrame(values).assign(key=keys).duplicated().to_numpy()
    if 2 * dates[differing].nunique() <= dates.nunique():
        return 'Remove the repeats, or merge them with duplicates="first", "last" or "mean"'
    return (
        "Most dates come again with other values, as grid points or several series do. Give those "
        "labels that differ, in a column that `grid` names, or read each series on its own"
    )


def without_repeats(
    frame: Frame, options: Options, notes: list[str], files: Array | None = None
) -> Frame:
    """`files` holds the name of each row's file."""
    if frame.time.is_unique:
        return frame
    keys = pd.factorize(frame.time)[0]
    if options.duplicates == "raise":
        row = frame.time.duplicated(keep=False).argmax()
        place = "" if files is None else f", in {listing(files[keys == keys[row]])}"
        remedy = remedy_for_repeats(frame.time, keys, frame.values)
        raise ReadError(f"The date {label(frame.time[row])} is repeated{place}. {remedy}.")
    kept, values = merge_repeats(keys, frame.values, options.duplicates, notes)
    return frame._replace(values=values, time=frame.time[kept])


def side_by_side(frames: Sequence[Frame], files: Sequence[str], labels: Sequence[str]) -> Frame:
    """One series from its grid points. A date that a file lacks is missing at its points."""
    time = _all_dates(frames, files).unique()
    require_cells(len(time) * len(labels))
    values = [pd.DataFrame(frame.values, frame.time).reindex(time) for frame in frames]
    return Frame(np.hstack(values), time, pd.Index(labels), frames[0].decimal)


def _all_dates(frames: Sequence[Frame], files: Sequence[str]) -> pd.Index:
    times = [frame.time for frame in frames]
    kinds = [getattr(each.dtype, "freq", each.dtype.kind.replace("f", "i")) for each in times]
    for time, kind, file in zip(times, map(repr, kinds), files, strict=True):
        if kind != repr(kinds[0]):
            raise ReadError(
                f"{file} has dates like {label(time[0])}, but {files[0]} like "
                f"{label(times[0][0])}. Join only files with the same kind of dates."
            )
    return times[0].append(times[1:])


def join(frames: list[Frame], files: list[str], options: Options, notes: list[str]) -> Frame:
    """One series from several. A grid point that a file lacks is missing on that file's dates."""
    time = _all_dates(frames, files)
    keys: list[pd.Index] = []
    for frame, file in zip(frames, files, strict=True):
        own = pd.RangeIndex(frame.values.shape[1]) if frame.labels is None else frame.labels
        grid = parse_grid(own, frame.decimal)
        keys.append(own if grid is None else pd.Index(grid.points.round(12)))
        unlabelled = frame.labels is None or frames[0].labels is None
        same = keys[-1].equals(keys[0]) if unlabelled else keys[-1].isin(keys[0]).any()
        if not same or keys[-1].has_duplicates:
            raise ReadError(
                f"The columns of {file} ({listing(own, 4)}) do not match those of {files[0]} one "
                "to one. Check that the files hold the same series."
            )
    every = keys[0].append(keys[1:])
    first_seen = ~every.duplicated()
    require_cells(len(time) * first_seen.sum())
    tables = (pd.DataFrame(x.values, columns=own) for x, own in zip(frames, keys, strict=True))
    values = np.vstack([table.reindex(columns=every[first_seen]) for table in tables])
    spelt = [frame.labels for frame in frames if frame.labels is not None]
    labels = spelt[0].append(spelt[1:])[first_seen] if len(spelt) == len(frames) else None
    if labels is not None and every.dtype.kind == "f":
        grid = parse_grid(labels, frames[0].decimal)
        if grid is None or not np.allclose(grid.points, every[first_seen]):
            labels = every[first_seen]  # the files spell their labels in different ways
    whole = Frame(values, time, labels, frames[0].decimal)
    return without_repeats(whole, options, notes, np.repeat(files, [len(x.time) for x in frames]))
