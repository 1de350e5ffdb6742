"""The one entry point that the R package calls.

Only bytes cross, so reticulate converts no array and any version of it works with any NumPy.
"""

import inspect
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

import pyfcoint as fc
from pyfcoint.io.options import Options
from pyfcoint.io.r_dates import decode_dates
from pyfcoint.io.r_objects import CURVE_CLASSES, decode_basis, decode_frame
from pyfcoint.io.r_values import RValue, parse_r
from r_compat.convert import decode_series
from r_compat.results import condition, to_r
from r_compat.serialize import serialize
from r_compat.verification.table import verify

Callback = Callable[[bytearray], Any]

# R has its own plots, and its own function objects.
_PYTHON_ONLY = ("plot_", "nelson_siegel")

FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{
        name: getattr(fc, name)
        for name in fc.__all__
        if inspect.isfunction(getattr(fc, name)) and not name.startswith(_PYTHON_ONLY)
    },
    "as_curves": decode_series,
    "transform_curves": fc.Curves.transform,
    "inverse_transform_curves": fc.Curves.inverse_transform,
    "deseasonalize_curves": fc.Curves.deseasonalize,
    "project_curves": fc.Curves.project,
    "verify": verify,
}
_METHODS = ("to_html", "to_latex", "to_json", "critical_value", "conf_int", "to_frame")


def _r_function(number: float, callback: Callback) -> Callable[[Any], Any]:
    def evaluate(points: Any) -> Any:
        request = {"number": number, "points": np.ravel(points).astype(float)}
        reply = parse_r(bytes(callback(bytearray(serialize(request)))))[""]
        if reply.kind == "character":
            raise fc.ArgumentError(f"The R function failed: {reply.data[0]}")
        return reply.data.reshape(np.shape(points))

    return evaluate


def _plain(value: RValue, callback: Callback) -> Any:
    """An argument other than the series."""
    if "pyfcoint_function" in value.classes:
        return _r_function(value.data[0], callback)
    if "basisfd" in value.classes:
        return decode_basis(value)
    if (CURVE_CLASSES | {"pyfcoint_curves"}) & set(value.classes):
        return decode_series(value)
    if value.kind == "NULL":
        return None
    if value.data is None:
        raise fc.ArgumentError(f"An R {value.kind} object cannot be passed. Use plain vectors.")
    if value.kind == "list":
        items = [(name, _plain(each, callback)) for name, each in value.items()]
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


def _one_of_many(value: RValue) -> Any:
    if "error" in value.classes:
        return fc.DataError(value["message"].data[0])
    try:
        return value.data[0] if value.kind == "character" else decode_series(value)
    except fc.PyfcointError as error:
        return error


def _argument(function: str, name: str, value: RValue, callback: Callback) -> Any:
    if (
        function == "analyze_many"
        and name == "series"
        and value.kind == "list"
        and not value.classes
    ):
        items = [(key, _one_of_many(each)) for key, each in value.items()]
        named = len({key for key, _ in items} - {""}) == len(items)
        return dict(items) if named else [each for _, each in items]
    if name in ("x", "series") and function != "analyze_many" and value.kind != "NULL":
        return value if function == "as_curves" else decode_series(value)
    if name == "values" and (value.kind == "double" or value.classes):
        if "fd" in value.classes:
            return decode_series(value)
        frame = decode_frame(value, Options(), [])
        even = np.linspace(0, 1, frame.values.shape[1])
        return pd.DataFrame(
            frame.values, frame.time, even if frame.labels is None else frame.labels
        )
    is_named_vector = value.kind == "double" and len(value.strings("names")) > 1
    if name in ("functions", "directions") and is_named_vector and not value.classes:
        return pd.Series(value.data, value.strings("names"))
    return _plain(value, callback)


def _run(request: RValue, callback: Callback) -> Any:
    name = request["name"].data[0]
    if name not in FUNCTIONS:
        raise fc.ArgumentError(f"Python's pyfcoint {fc.__version__} has no {name}. Upgrade it.")
    given = request["args"].items()
    if not all(key for key, _ in given):
        raise fc.ArgumentError("Further arguments must be named, as in slack = 0.")
    args = {key: _argument(name, key, each, callback) for key, each in given}
    first = [args.pop(given[0][0])] if given else []
    result = FUNCTIONS[name](*first, **args)
    for method, options in request["then"].items() if request["then"].data else []:
        if method not in _METHODS or not hasattr(result, method):
            raise fc.ArgumentError(f"The result of {name} has no {method}.")
        result = getattr(result, method)(**(_plain(options, callback) or {}))
    return result


def call(request: bytes | bytearray, callback: Callback) -> bytearray:
    """Run a serialised call, and serialise its value with its warnings or its error."""
    reply: dict[str, Any] = {}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", fc.PyfcointWarning)
        try:
            reply["value"] = to_r(_run(parse_r(bytes(request))[""], callback))
        except Exception as error:
            reply["error"] = condition(error)
    distinct = {str(each.message): each.message for each in caught}
    reply["warnings"] = {key: to_r(each) for key, each in distinct.items()}
    return bytearray(serialize(reply))
