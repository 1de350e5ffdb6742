"""Parquet, Feather, Stata and MATLAB files, through pandas and SciPy."""

import io
from importlib import import_module
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import plural
from pyfcoint.errors import ReadError
from pyfcoint.io.sources.source import require_cells
from pyfcoint.numerics import Array


def data_frame_in(data: bytes) -> pd.DataFrame:
    """The table of a Parquet, Feather or Stata file."""
    if not data.startswith((b"PAR1", b"ARROW1")):
        return pd.read_stata(io.BytesIO(data))
    from pyarrow import ipc, parquet

    is_parquet = data.startswith(b"PAR1")
    file = (parquet.ParquetFile if is_parquet else ipc.open_file)(io.BytesIO(data))
    if is_parquet:
        require_cells(file.metadata.num_rows * file.metadata.num_columns)
    table = file.read() if is_parquet else file.read_all()
    require_cells(table.num_rows * table.num_columns)
    return table.to_pandas(date_as_object=False)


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
    arrays: dict[str, Array] = {}
    size, n_unread = 0.0, 0
    # Older releases of SciPy have this function, but do not export it.
    owner = (
        matlab if hasattr(matlab, "varmats_from_mat") else import_module("scipy.io.matlab._mio5")
    )
    for name, stream in owner.varmats_from_mat(io.BytesIO(data)):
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
