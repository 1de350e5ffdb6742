"""The arguments of a call from R, as the Python functions take them."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

import pyfcoint as fc
from pyfcoint.io.objects.r_dates import decode_dates
from pyfcoint.io.objects.r_objects import CURVE_CLASSES, decode_basis, decode_frame
from pyfcoint.io.objects.r_values import NULL, RValue, parse_r
from pyfcoint.io.options import Options
from pyfcoint.terms.dates import EstimatedDates, as_tuple
from r_compat.convert import JOINED, decode_parts, decode_series
from r_compat.serialize import serialize

Callback = Callable[[bytearray], Any]

FORECAST = "pyfcoint_forecast"
_FUNCTION_ARGUMENTS = ("functions", "directions")


def _r_function(number: float, callback: Callback) -> Callable[[Any], Any]:
    def evaluate(points: Any) -> Any:
        request = {"number": number, "points": np.ravel(points).astype(float)}
        reply = parse_r(bytes(callback(bytearray(serialize(request)))))[""]
        if reply.kind == "character":
            raise fc.ArgumentError(f"The R function failed: {reply.data[0]}")
        return reply.data.reshape(np.shape(points))

    return evaluate


def plain_argument(value: RValue, callback: Callback) -> Any:
    """An argument other than the series."""
    if "pyfcoint_function" in value.classes:
        return _r_function(value.data[0], callback)
    if "basisfd" in value.classes:
        return decode_basis(value)
    if (CURVE_CLASSES | {"pyfcoint_curves", JOINED}) & set(value.classes):
        return decode_series(value)
    if value.kind == "NULL":
        return None
    if value.data is None:
        raise fc.ArgumentError(f"An R {value.kind} object cannot be passed. Use plain vectors.")
    if value.kind == "list":
        items = [(name, plain_argument(each, callback)) for name, each in value.items()]
        return dict(items) if value.strings("names") else [each for _, each in items]
    if value.classes:
        dates = decode_dates(value)
        return dates[0] if len(dates) == 1 else dates
    if value.array().ndim > 1:
        return value.array()
    cells = value.data.tolist()
    if value.kind == "logical":
        cells = [each if each != each else bool(each) for each in cells]
    return cells[0] if len(cells) == 1 else cells


def _dates(value: RValue, callback: Callback) -> Any:
    """Breaks, outliers or origins. R has no integer 1980, and its Date is a whole day."""
    if "pyfcoint_break_estimate" in value.classes:
        dates, intervals = (_dates(value[name], callback) for name in ("dates", "intervals"))
        return EstimatedDates.of(as_tuple(dates or ()), intervals or ())
    if value.kind == "list" and not value.classes:
        return [_dates(each, callback) for _, each in value.items()]
    given = plain_argument(value, callback)
    if "Date" in value.classes:
        dates = [pd.Timestamp(each).date() for each in as_tuple(given)]
    else:
        dates = [int(x) if isinstance(x, float) and x.is_integer() else x for x in as_tuple(given)]
    return dates[0] if len(dates) == 1 else dates


def _one_of_many(value: RValue) -> Any:
    if "error" in value.classes:
        return fc.DataError(value["message"].data[0])
    try:
        return value.data[0] if value.kind == "character" else decode_series(value)
    except fc.PyfcointError as error:
        return error


def argument(function: str, name: str, value: RValue, callback: Callback) -> Any:
    if (
        function == "analyze_many"
        and name == "series"
        and value.kind == "list"
        and not value.classes
    ):
        items = [(key, _one_of_many(each)) for key, each in value.items()]
        named = len({key for key, _ in items} - {""}) == len(items)
        return dict(items) if named else [each for _, each in items]
    if function == "death_rates" and name in ("deaths", "exposures"):
        return plain_argument(value, callback) if value.kind in ("character", "NULL") else value
    if function in ("life_expectancy", "life_table") and FORECAST in value.classes:
        return value  # the bridge runs its call again
    if function == "join" and name == "parts":
        return decode_parts(value)
    if function == "backtest" and name == "model" and value.kind != "NULL":
        return partial(fc.error_correction, **all_arguments(function, value["options"], callback))
    if name == "analysis":
        if value.data[0] not in fc.__all__:
            raise fc.ArgumentError(f"pyfcoint has no function {value.data[0]} to repeat.")
        return getattr(fc, value.data[0])
    if (
        name in ("x", "y", "other", "series", "shock", "controls")
        and function != "analyze_many"
        and value.kind != "NULL"
    ):
        return value if function == "as_curves" else decode_series(value)
    if name in ("breaks", "outliers", "origins"):
        return _dates(value, callback)
    if name == "values" and (value.kind == "double" or value.classes):
        if {"fd", JOINED} & set(value.classes):
            return decode_series(value)
        frame = decode_frame(value, Options(), [])
        even = np.linspace(0, 1, frame.values.shape[1])
        return pd.DataFrame(
            frame.values, frame.time, even if frame.labels is None else frame.labels
        )
    is_named_vector = value.kind == "double" and len(value.strings("names")) > 1
    if name in _FUNCTION_ARGUMENTS and is_named_vector and not value.classes:
        return pd.Series(value.data, value.strings("names"))
    if name in ("where", "weights", "shape") and value.kind != "list" and value.strings("names"):
        return dict(zip(value.strings("names"), value.data.tolist(), strict=True))
    return plain_argument(value, callback)


def _in_columns(value: RValue, size: int) -> Any:
    """Functions in the columns of a matrix, as rows; None unless the shape leaves no doubt."""
    shape = value.strings("dim")
    if value.kind != "double" or len(shape) != 2 or not shape[0] == size != shape[1]:
        return None
    names = value.attributes.get("dimnames", NULL)
    # Curves of our own have a row each, unless they are directions that t() has turned.
    if "pyfcoint_curves" in value.classes and names.strings("names")[1:] != ["component"]:
        return None
    labels = names.data and names.data[0].data
    return value.array().T if labels is None else pd.DataFrame(value.array().T, columns=labels)


def all_arguments(function: str, given: RValue, callback: Callback) -> dict[str, Any]:
    if not all(name for name, _ in given.items()):
        raise fc.ArgumentError("Further arguments must be named, as in slack = 0.")
    found: dict[str, Any] = {}
    for name, value in given.items():
        turned = None
        if name in _FUNCTION_ARGUMENTS and isinstance(found.get("x"), fc.Curves):
            turned = _in_columns(value, len(found["x"].grid))
        found[name] = argument(function, name, value, callback) if turned is None else turned
    return found
