"""A matrix that is stored beside the vectors of its dates and its grid, as in MATLAB or R."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import as_dates, is_calendar
from pyfcoint.axes.grid import parse_grid
from pyfcoint.axes.moments import SECONDS_A_DAY, since_1970
from pyfcoint.axes.names import names_time, role
from pyfcoint.axes.wording import guess, listing
from pyfcoint.curves.frames import spells_time
from pyfcoint.errors import ReadError
from pyfcoint.io.layout.frame import Frame
from pyfcoint.io.objects.pandas_frames import pandas_frame
from pyfcoint.io.options import Options
from pyfcoint.numerics import Array

# MATLAB counts days from the year 0.
_DATENUM_OF_1970 = 719_529
_DATENUMS = (600_000, 800_000)  # the years 1642 to 2190
_GRID_NAME = re.compile(r"taus?|mats?|ttm|tenors|argvals", re.IGNORECASE)


class Bundle(NamedTuple):
    """A matrix, and by name the vectors beside it. A field of a list or struct is "owner.field"."""

    name: str
    values: Array
    vectors: dict[str, pd.Index]


def _as_time(vector: pd.Index) -> pd.Index:
    if vector.dtype.kind in "iuf" and _DATENUMS[0] < vector.min() <= vector.max() < _DATENUMS[1]:
        vector = since_1970(np.round((vector - float(_DATENUM_OF_1970)) * SECONDS_A_DAY))
    return vector.rename("time")


def _likeness_to_time(name: str, vector: pd.Index) -> int:
    dates = None if vector.hasnans else as_dates(_as_time(vector))
    is_dates = dates is not None and (is_calendar(dates) or spells_time(dates.to_numpy(float)))
    return 2 * is_dates + names_time(name)


def bundled(name: str, values: Array, vectors: dict[str, pd.Index]) -> Bundle:
    """The dates may also be the first column, with a name of their own among the others."""
    if values.shape[1] > 1 and _likeness_to_time("", first := pd.Index(values[:, 0])):
        values, vectors = values[:, 1:], vectors | {"its first column": first}
    return Bundle(name, values, {k: v[1:] if names_time(v[0]) else v for k, v in vectors.items()})


def _likeness_to_a_grid(name: str, vector: pd.Index) -> int:
    """Text names the columns, if only as variables. Numbers may be one more series."""
    grid, is_text = parse_grid(vector), vector.dtype.kind == "O"
    is_named = role(name) == "grid" or bool(_GRID_NAME.fullmatch(name))
    rises = grid is not None and (np.diff(grid.points) > 0).all()
    return 4 * is_named + (3 if is_text and grid else 2 * rises) + is_text


def _axis(
    vectors: dict[str, pd.Index], chosen: Any, option: str, likeness: Callable[[str, pd.Index], int]
) -> str | None:
    if isinstance(chosen, str):
        for name in (name for name in vectors if chosen in (name, name.rpartition(".")[2])):
            return name
        raise ReadError(f'{option}="{chosen}" is no vector that fits: {listing(list(vectors))} do.')
    scores = {name: likeness(name.rpartition(".")[2], each) for name, each in vectors.items()}
    return max(filter(scores.get, scores), key=scores.__getitem__, default=None)


def axes_in(bundle: Bundle, options: Options) -> tuple[str | None, str | None]:
    """The names of the vectors that hold the dates and the grid, among those of the same owner."""
    owner, shape = bundle.name.rpartition(".")[0], bundle.values.shape
    fitting = {name: each for name, each in bundle.vectors.items() if len(each) in shape}
    vectors = {k: v for k, v in fitting.items() if k.rpartition(".")[0] == owner}
    named = [each for each in (options.time, options.grid) if isinstance(each, str)]
    vectors |= {k: v for k, v in fitting.items() if "." not in k or k in named}
    time = _axis(vectors, options.time, "time", _likeness_to_time)
    size = min(shape) if time is None else sum(shape) - len(vectors.pop(time))
    fits = {name: each for name, each in vectors.items() if len(each) == size}
    return time, _axis(fits, options.grid, "grid", _likeness_to_a_grid)


def bundle_frame(bundle: Bundle, options: Options, notes: list[str]) -> Frame:
    (time, grid), (name, values, vectors) = axes_in(bundle, options), bundle
    fits = all(len(vectors[k]) == n for k, n in zip((time, grid), values.shape, strict=True) if k)
    is_told = options.layout == "dates_in_columns" and (not time or np.ptp(values.shape) == 0)
    values = values.T if is_told or not fits else values
    index = _as_time(vectors[time]) if time else pd.RangeIndex(1, len(values) + 1)
    labels = vectors[grid].rename(grid.rpartition(".")[2]) if grid else [""] * values.shape[1]
    used = [f'{what} "{key}"' for what, key in (("dates", time), ("grid", grid)) if key]
    notes.append(f'Read the matrix "{name}"{", with " if used else ""}{" and ".join(used)}.')
    if not used and options.layout is None and values.shape[1] > 1:
        done = (
            f"no vector labels the {values.shape[0]} rows or {values.shape[1]} columns, so a row "
            'was taken as a date. Set layout="wide" if so, or else layout="dates_in_columns".'
        )
        notes.append(guess("the layout", done))
    own_grid = None if isinstance(options.grid, str) else options.grid
    options = replace(options, time=None, grid=own_grid, layout="wide" if used else None)
    frame = pandas_frame(pd.DataFrame(values, index, labels), options, notes)
    return frame if grid or options.period else frame._replace(labels=None)
