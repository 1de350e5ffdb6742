"""Whatever holds a series in memory, as Curves."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import choices, listing, plural
from pyfcoint.curves.batch import CurvesBatch
from pyfcoint.curves.curves import Curves, warn_of_guesses, with_facts_of
from pyfcoint.curves.frames import as_pandas, comes_from
from pyfcoint.curves.product import PART_LEVELS
from pyfcoint.curves.tabulate import value_matrix
from pyfcoint.curves.validation import require_finite
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.io.layout.assemble import frame_to_curves
from pyfcoint.io.layout.frame import Frame
from pyfcoint.io.objects.foreign import from_foreign, is_foreign
from pyfcoint.io.objects.pandas_frames import given_time, is_matrix, pandas_frame
from pyfcoint.io.options import FILE_OPTIONS, Options


def object_options(given: Mapping[str, Any]) -> Options:
    options = Options.of(given)
    options.refuse(FILE_OPTIONS, "an object in memory")
    return options


def require_complete(frame: Frame, given: Mapping[str, Any]) -> None:
    """Unlike a file, an object loses no empty row or column until its owner says so."""
    if "missing" not in given and "na_values" not in given:
        require_finite(frame.values, "the curves", frame.time, frame.labels)


def _from_xarray(data: Any, options: Options) -> tuple[Any, Options]:
    """A DataFrame or Series, and the options that are left for it."""
    if hasattr(data, "data_vars"):
        names = [str(name) for name in data.data_vars]
        if options.value not in names and (options.value is not None or len(names) != 1):
            dims = {name: data[name].dims for name in names}
            remedy = f"{choices('value', dims)[:-1]} in as_curves" if names else "Add one"
            raise DataError(f"The Dataset holds {plural(len(names), 'variable')}. {remedy}.")
        data, options = data[options.value or names[0]], replace(options, value=None)
    if data.ndim > 2 and not options.where:
        data = data.squeeze([name for name in data.dims if data.sizes[name] == 1][: data.ndim - 2])
    if data.ndim > 2 or options.where:
        return data.rename("value").to_series(), options
    time = options.time
    if isinstance(options.grid, str):
        if options.grid not in data.dims:
            known = listing(data.dims)
            raise DataError(f'grid="{options.grid}" is none of the dimensions: {known}.')
        time = time or next((name for name in data.dims if name != options.grid), None)
        options = replace(options, grid=None)
    if isinstance(time, str):
        options = replace(options, time=None, layout="wide")
    return as_pandas(data, time), options


def _as_table(obj: Any) -> Any:
    """A DataFrame for anything with labels."""
    obj = obj.to_frame() if isinstance(obj, Curves) else as_pandas(obj)
    if isinstance(obj, pd.Series):
        obj = obj.to_frame("value" if obj.name is None and obj.index.nlevels > 1 else obj.name or 0)
    elif isinstance(obj, dict) or getattr(getattr(obj, "dtype", None), "names", None):
        try:
            obj = pd.DataFrame(obj)
        except ValueError as error:
            raise DataError(f"The columns make no table ({error}). Pass a DataFrame.") from None
    if isinstance(obj, pd.DataFrame) and np.dtype(object) in set(obj.dtypes):
        return obj.infer_objects()
    return obj


def _named_series(obj: Any) -> Mapping[str, Any] | None:
    """The parts in a mapping of series, or in the `to_frame` of a joined series."""
    if isinstance(obj, pd.DataFrame) and obj.columns.names == PART_LEVELS:
        return {name: obj[name].rename_axis(columns=None) for name in obj.columns.unique(0)}
    if isinstance(obj, Mapping):  # of plain columns, it is a table
        whole = (isinstance(x, Curves | pd.DataFrame) or is_foreign(x) for x in obj.values())
        return obj if any(whole) else None
    return None


def as_curves(obj: Any, **options: Any) -> Curves:
    """Convert an object to `Curves`. Every test and estimator does this to its data.

    A table in memory is read as the same table in a file would be: wide or long, in any order,
    with its dates in the index or in a column.

    Parameters
    ----------
    obj : object
        `Curves`; an array with a row for each date; a 1-D series; a table of pandas, polars or
        Arrow; an xarray ``DataArray`` or ``Dataset``; scikit-fda's ``FDataGrid`` or
        ``FDataBasis``; or, through rpy2, any R object that `read_curves` reads. A dict of
        such series is joined, as by `join`.
    **options
        As in `read_curves`, such as ``value``, ``where`` or ``missing``. ``time`` may also hold
        the dates themselves.

    Returns
    -------
    Curves
        The same object if it already is one. Nothing passed in is ever modified.

    Raises
    ------
    DataError
        If a value is missing and ``missing`` is not given, or if the table can be read in more
        than one way. The message names the option that settles it.

    See Also
    --------
    read_curves : The same rules for a file, and the options.
    Curves : A matrix as it stands.

    Examples
    --------
    >>> import pandas as pd, pyfcoint as fc
    >>> fc.as_curves(pd.DataFrame({"6 Mo": [1.0, 1.2], "10 Yr": [3.0, 3.1]})).grid
    array([ 0.5, 10. ])
    >>> long = {"Year": [2001, 2001, 2000, 2000], "Age": [0, 5, 0, 5], "rate": [1, 2, 3, 4]}
    >>> fc.as_curves(pd.DataFrame(long), value="rate")
    <Curves: 2 curves from 2000 to 2001, 2 grid points from 0 to 5>
    """
    if not options and isinstance(obj, Curves):
        return obj
    if isinstance(obj, CurvesBatch):
        raise DataError("This needs one series, not a batch of them. Pick one, as in paths[0].")
    if isinstance(obj, str | os.PathLike):
        remedy = "Read a file with read_curves, or a bundled series with load_dataset."
        raise ArgumentError(f"Expected data, not the text {os.fspath(obj)!r}. {remedy}")
    if not options and type(obj) is np.ndarray and obj.dtype.names is None:
        return Curves(obj)
    if is_foreign(obj):
        return from_foreign(obj, **options)
    if (parts := _named_series(obj)) is not None:
        from pyfcoint.io.objects.join import join  # which converts each part with this function

        return join({name: as_curves(part, **options) for name, part in parts.items()})
    settings, name, notes = object_options(options), None, []
    if isinstance(obj, Curves):
        if obj.basis is None and obj.parts:
            raise ArgumentError("The options apply to each part. Use them before you join.")
        if obj.basis is not None:
            raise ArgumentError("The options do not apply to curves in a basis. Omit them.")
        name, notes = obj.name, list(obj.notes)
    if comes_from(obj, "xarray"):
        obj, settings = _from_xarray(obj, settings)
    data = _as_table(obj)
    labelled = isinstance(data, pd.DataFrame)
    if not labelled:
        if not options:
            return Curves(data)
        data = pd.DataFrame(value_matrix(data))
    turned = settings.layout == "dates_in_columns"
    dates = given_time(settings, data.shape[turned], data.columns if labelled else pd.Index([]))
    if dates is not None:
        if not is_matrix(data):
            raise ArgumentError('The table is no plain matrix: name its dates, as time="Date".')
        data, settings = data.set_axis(dates, axis=int(turned)), replace(settings, time=None)
    frame = pandas_frame(data, settings, notes)
    if not labelled and settings.period in (None, "none"):
        frame = frame._replace(labels=None)
    require_complete(frame, options)
    known = len(obj.notes) if isinstance(obj, Curves) else 0
    curves = frame_to_curves(frame, settings, notes, name, lenient=True)
    warn_of_guesses(notes[known:])
    return with_facts_of(obj, curves) if isinstance(obj, Curves) else curves
