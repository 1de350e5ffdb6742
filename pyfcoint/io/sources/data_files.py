"""Parquet, Feather, Stata and MATLAB files, through pandas and SciPy."""

import io
import re
import warnings
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.moments import since_1970
from pyfcoint.axes.names import names_time, role
from pyfcoint.axes.wording import choices, guess, listing
from pyfcoint.curves.frames import spells_time
from pyfcoint.errors import PyfcointError, ReadError
from pyfcoint.io.options import Options
from pyfcoint.io.sources.source import require_cells
from pyfcoint.numerics import Array

# Before Stata 13 a file starts with its format (105 to 115), its byte order and its type.
_OLD_STATA = re.compile(rb"[\x69-\x73][\x01\x02]\x01[\x00\x01]")
# MATLAB counts days from the year 0.
_DATENUM_OF_1970 = 719_529
_DATENUMS = (600_000, 800_000)  # the years 1642 to 2190


def _parquet(data: bytes) -> pd.DataFrame:
    from pyarrow import parquet

    file = parquet.ParquetFile(io.BytesIO(data))
    require_cells(file.metadata.num_rows * file.metadata.num_columns)
    return file.read().to_pandas(date_as_object=False)


def _feather(data: bytes) -> pd.DataFrame:
    from pyarrow import ipc

    table = ipc.open_file(io.BytesIO(data)).read_all()
    require_cells(table.num_rows * table.num_columns)
    return table.to_pandas(date_as_object=False)


def _stata(data: bytes) -> pd.DataFrame:
    return pd.read_stata(io.BytesIO(data))


def _through(library: Callable[[], Any], kind: str) -> Any:
    try:
        with warnings.catch_warnings(action="ignore"):
            return library()
    except (PyfcointError, MemoryError):
        raise
    except ImportError:
        raise ReadError(f"A {kind} file needs pyarrow. Run: pip install pyarrow") from None
    except Exception as error:  # each library meets damage with errors of its own
        raise ReadError(f"The {kind} file cannot be read ({error}). Save it again.") from None


def data_frame_in(data: bytes) -> pd.DataFrame | None:
    """The table of a Parquet, Feather or Stata file; None for any other."""
    if data.startswith(b"PAR1") and b"\0" in data:
        return _through(lambda: _parquet(data), "Parquet")
    if data.startswith(b"ARROW1\0"):
        return _through(lambda: _feather(data), "Feather")
    if data.startswith(b"<stata_dta>") or _OLD_STATA.match(data):
        return _through(lambda: _stata(data), "Stata")
    return None


def is_matlab(data: bytes) -> bool:
    return data.startswith(b"MATLAB ") and data[126:128] in (b"IM", b"MI")


def _flattened(variables: dict[str, Any], prefix: str = "") -> dict[str, Array]:
    """The arrays of numbers or text, with a struct's fields as "name.field"."""
    arrays: dict[str, Array] = {}
    for name, value in variables.items():
        if isinstance(value, dict):
            arrays |= _flattened(value, f"{prefix}{name}.")
        elif isinstance(value, np.ndarray) and value.ndim in (1, 2) and not name.startswith("__"):
            is_text = value.ndim == 1 and all(isinstance(each, str) for each in value)
            if value.dtype.kind in "iuf" or is_text:
                arrays[prefix + name] = value
    return arrays


def _matlab_variables(data: bytes) -> dict[str, Array]:
    from scipy import io as matlab

    if data.startswith(b"MATLAB 7.3"):
        raise ReadError("This MATLAB file is of version 7.3. In MATLAB, save it with '-v7'.")
    shapes = _through(lambda: matlab.whosmat(io.BytesIO(data)), "MATLAB")
    require_cells(sum(np.prod(shape, dtype=float) for _, shape, _ in shapes))
    return _flattened(
        _through(lambda: matlab.loadmat(io.BytesIO(data), simplify_cells=True), "MATLAB")
    )


def _are_datenums(numbers: Array) -> bool:
    return (
        numbers.dtype.kind in "iuf" and _DATENUMS[0] < numbers.min() <= numbers.max() < _DATENUMS[1]
    )


def _axis(
    vectors: dict[str, Array], chosen: Any, option: str, fits: Callable[[str], bool]
) -> str | None:
    if not isinstance(chosen, str):
        return next(filter(fits, vectors), None)
    if chosen not in vectors:
        raise ReadError(
            f'{option}="{chosen}" is no vector that fits. Those are: {listing(list(vectors))}.'
        )
    return chosen


def matlab_frame(data: bytes, options: Options, notes: list[str]) -> tuple[pd.DataFrame, Options]:
    """A matrix, labelled by the vectors that hold its dates and grid; and the options left."""
    variables = _matlab_variables(data)
    numeric = [name for name, value in variables.items() if value.dtype.kind in "iuf"]
    usable = [name for name in numeric if variables[name].ndim == 2] or numeric
    if not usable:
        raise ReadError("The MATLAB file holds no matrix of numbers. For a table, use writetable.")
    name = options.object or usable[0]
    if name not in numeric or (options.object is None and len(usable) > 1):
        shapes = {key: [" by ".join(map(str, variables[key].shape))] for key in usable}
        raise ReadError(f"The file holds several matrices. {choices('object', shapes)}")
    values = variables.pop(name).astype(float)
    values = values.reshape(len(values), -1)
    vectors = {k: v for k, v in variables.items() if v.ndim == 1 and len(v) in values.shape}

    def is_time(key: str) -> bool:
        own = vectors[key]
        by_content = own.dtype.kind in "iuf" and (
            _are_datenums(own) or spells_time(own.astype(float))
        )
        return names_time(key.rpartition(".")[2]) or by_content

    def is_grid(key: str) -> bool:
        last = key.rpartition(".")[2]
        return key != time and (
            role(last) == "grid" or last.lower() in ("tau", "mats", "mat", "tenors")
        )

    time = _axis(vectors, options.time, "time", is_time)
    grid = _axis(vectors, options.grid, "grid", is_grid)
    fits_as_it_is = all(
        len(vectors[k]) == n for k, n in zip((time, grid), values.shape, strict=True) if k
    )
    if options.layout == "dates_in_columns" or not fits_as_it_is:
        values = values.T
    frame = pd.DataFrame(values, pd.RangeIndex(1, len(values) + 1), [""] * values.shape[1])
    for key, axis in ((time, 0), (grid, 1)):
        if key is None:
            continue
        labels = pd.Index(vectors[key], name=key if axis else "time")
        if len(labels) != values.shape[axis]:
            raise ReadError(
                f'"{key}" does not fit "{name}". Name other vectors in `time` and `grid`.'
            )
        if axis == 0 and _are_datenums(vectors[key]):
            seconds = np.round((vectors[key] - float(_DATENUM_OF_1970)) * 86_400)
            labels = since_1970(seconds).rename("time")
        frame = frame.set_axis(labels, axis=axis)
    used = [f'{what} "{key}"' for what, key in (("dates", time), ("grid", grid)) if key]
    notes.append(f'Read the MATLAB matrix "{name}"{", with " if used else ""}{" and ".join(used)}.')
    if not used and options.layout is None and values.shape[1] > 1:
        done = (
            f"no vector labels the {values.shape[0]} rows or {values.shape[1]} columns, so a row "
            'was taken as a date. Set layout="wide" if so, or else layout="dates_in_columns".'
        )
        notes.append(guess("the layout", done))
    own_grid = None if isinstance(options.grid, str) else options.grid
    return frame, replace(options, time=None, grid=own_grid, layout="wide" if used else None)
