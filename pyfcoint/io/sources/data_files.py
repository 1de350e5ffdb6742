"""Parquet, Feather, Stata and MATLAB files, through pandas and SciPy."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import plural
from pyfcoint.errors import PyfcointError, ReadError
from pyfcoint.io.sources.source import require_cells
from pyfcoint.numerics import Array


def _parquet(stream: io.BytesIO) -> pd.DataFrame:
    from pyarrow import parquet

    file = parquet.ParquetFile(stream)
    require_cells(file.metadata.num_rows * file.metadata.num_columns)
    return file.read().to_pandas(date_as_object=False)


def _feather(stream: io.BytesIO) -> pd.DataFrame:
    from pyarrow import ipc

    table = ipc.open_file(stream).read_all()
    require_cells(table.num_rows * table.num_columns)
    return table.to_pandas(date_as_object=False)


_FRAME_FILES = [
    ("Parquet", rb"PAR1.*?\0", _parquet),
    ("Feather", rb"ARROW1\0", _feather),
    # Before Stata 13 a file starts with its format (105 to 115), its byte order and its type.
    ("Stata", rb"<stata_dta>|[\x69-\x73][\x01\x02]\x01[\x00\x01]", pd.read_stata),
]


@contextmanager
def through_a_library(kind: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (PyfcointError, MemoryError):
        raise
    except ImportError as error:
        package = str(error.name).partition(".")[0]
        raise ReadError(f"This {kind} file needs {package}. Run: pip install {package}") from None
    except Exception as error:  # each library meets damage with errors of its own
        raise ReadError(f"The {kind} file cannot be read ({error}). Save it again.") from None


def data_frame_in(data: bytes) -> pd.DataFrame | None:
    """The table of a Parquet, Feather or Stata file; None for any other."""
    for kind, start, read in _FRAME_FILES:
        if re.match(start, data, re.DOTALL):
            with through_a_library(kind):
                return read(io.BytesIO(data))
    return None


def is_matlab(data: bytes) -> bool:
    return data.startswith(b"MATLAB ") and data[126:128] in (b"IM", b"MI")


def _flattened(variables: dict[str, Any], prefix: str = "") -> dict[str, Array]:
    """The arrays of numbers or text, also from cell arrays; a struct's fields as "name.field"."""
    arrays: dict[str, Array] = {}
    for name, value in variables.items():
        if isinstance(value, dict):
            arrays |= _flattened(value, f"{prefix}{name}.")
        elif isinstance(value, np.ndarray) and value.ndim in (1, 2) and value.size:
            if value.dtype.kind in "OU" and all(map(np.isscalar, value.flat)):
                value = np.array(value.tolist())
            if value.dtype.kind in "iufU":
                arrays[prefix + name] = np.char.strip(value) if value.dtype.kind == "U" else value
    return arrays


def matlab_arrays(data: bytes, notes: list[str]) -> dict[str, Array]:
    """One variable at a time, since SciPy cannot read a table, a datetime or any other object."""
    from scipy.io import matlab

    if data.startswith(b"MATLAB 7.3"):
        raise ReadError("This MATLAB file is of version 7.3. In MATLAB, save it with '-v7'.")
    arrays, size, n_unread = {}, 0.0, 0
    for name, stream in matlab.varmats_from_mat(io.BytesIO(data)):
        try:
            size += np.prod(matlab.whosmat(stream)[0][1], dtype=float)
        except TypeError:
            n_unread += 1
            continue
        require_cells(size)
        arrays |= _flattened(matlab.loadmat(stream, simplify_cells=True)) if name else {}
    if n_unread:
        notes.append(f"Could not read {plural(n_unread, 'object')}, such as a table or a datetime.")
    return arrays
