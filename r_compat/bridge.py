"""The entry points that the R package calls.

Only bytes cross, so reticulate converts no array and any version of it works with any NumPy.
"""

import hashlib
import inspect
import multiprocessing
import warnings
from collections.abc import Callable
from contextlib import nullcontext
from functools import partial
from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint.dialect import speaking
from pyfcoint.io.objects.r_values import RValue, parse_r
from pyfcoint.io.objects.r_zones import session_zone
from pyfcoint.results.formatting import Result
from pyfcoint.results.paper import require_no_points
from pyfcoint.results.writing import deliver
from r_compat.arguments import FORECAST, Callback, all_arguments, plain_argument
from r_compat.convert import decode_series
from r_compat.dynamics import method_arguments
from r_compat.exports import export_text
from r_compat.held import ask, with_held_answers
from r_compat.levels import at_levels
from r_compat.results import condition, to_r
from r_compat.serialize import serialize
from r_compat.session import CALLER, Caller
from r_compat.verification.table import verify

# R has its own plots, and its own function objects.
_PYTHON_ONLY = ("plot_", "nelson_siegel")
# The name `forecast` belongs to a generic there.
_RENAMED = {"forecast": "forecast_curves"}


def _of_curves(method: str, x: fc.Curves, **args: Any) -> Any:
    return ask(x, method, args)


FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{
        _RENAMED.get(name, name): getattr(fc, name)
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
# Methods of both curves and results, whose R functions are written by hand.
_CALLS = FUNCTIONS | {name: partial(_of_curves, name) for name in ("original_scale", "quantiles")}
# What only R's function takes, with the R code that passes it on.
R_ARGUMENTS = {"forecast_curves": {"level": "coverages(level)"}}
# The latest results are kept, so that their methods need no second fit. Each may hold large data.
_MOST_RECENT = 3
_recent: dict[bytes | None, Result] = {}


def _release_workers() -> None:
    """R exits without finalising Python, so joblib's idle workers would outlive it, and warn."""
    if not any(child.name.startswith("Loky") for child in multiprocessing.active_children()):
        return
    from joblib.externals.loky import get_reusable_executor

    pool = get_reusable_executor(reuse=True)
    getattr(pool, "terminate", pool.shutdown)()  # joblib's own pool also has a folder to remove


def _key(request: RValue) -> bytes | None:
    """Calls with the same key have the same fit. An R function is known only by a number."""
    args = {name: each for name, each in request["args"].items() if name != "derived"}
    data = serialize([request["name"], request["zone"], args])
    return None if b"pyfcoint_function" in data else hashlib.sha256(data).digest()


def _called(name: str, request: RValue, callback: Callback) -> Any:
    zone = request["zone"].data
    with session_zone(None if zone is None else zone[0]):
        args = all_arguments(name, request["args"], callback)
        for own in ("derived", *R_ARGUMENTS.get(name, ())):
            args.pop(own, None)
        first = [args.pop(next(iter(args)))] if args else []
        if first and (forecast := _request_of_forecast(first[0])):
            first = [_computed(forecast, callback, is_repeat=True)]
        return _CALLS[name](*first, **args)


def _request_of_forecast(value: Any) -> RValue | None:
    if not (isinstance(value, RValue) and FORECAST in value.classes):
        return None
    if "request" not in value.attributes:
        raise fc.ArgumentError("Pass the result of forecast, not a part of another result.")
    return value.attributes["request"]


def _computed(request: RValue, callback: Callback, is_repeat: bool) -> Any:
    """Only a repeat takes a recent fit, since a new call must warn, and read its files."""
    name, steps = request["name"].data[0], request["args"]["derived"]
    if name not in _CALLS:
        raise fc.ArgumentError(f"Python's pyfcoint {fc.__version__} has no {name}. Upgrade it.")
    key = _key(request)
    result = _recent.pop(key, None) if is_repeat or steps.data else None
    if result is None:
        # A repeat has given its warnings already.
        with warnings.catch_warnings(action="ignore") if is_repeat else nullcontext():
            result = _called(name, request, callback)
    if key and isinstance(result, Result):
        _recent[key] = result
        for old in list(_recent)[:-_MOST_RECENT]:
            del _recent[old]
    for step in steps.data or []:
        args = method_arguments(result, step, callback)
        args.pop("coverages", None)
        result = ask(result, args.pop("method"), args)
    return result


def _coverages(request: RValue) -> tuple[float, ...]:
    """Those asked of a forecast, which also hold for whatever is made of it."""
    for step in reversed(request["args"]["derived"].data or []):
        if (level := step["coverages"].data) is not None:
            return tuple(level.tolist())
    if earlier := _request_of_forecast(request["args"]["x"]):
        return _coverages(earlier)
    level = request["args"]["level"].data if request["name"].data[0] in R_ARGUMENTS else None
    return () if level is None else tuple(level.tolist())


def _run(request: RValue, callback: Callback) -> dict[str, Any]:
    """With a method in `then`, the value is that method's, and the result comes as `origin`."""
    result = _computed(request, callback, is_repeat=bool(request["then"].data))
    if not request["then"].data:
        return {"value": with_held_answers(result, _coverages(request))}
    ((method, options),) = request["then"].items()
    args, coverages = method_arguments(result, options, callback), _coverages(request)
    asked = tuple(np.ravel(args.pop("coverages", coverages)).tolist())
    shown = at_levels(result, coverages)
    if method == "to_latex" and not hasattr(shown, method):
        require_no_points(args.get("points"))
    value = ask(shown if method == "to_latex" else result, method, args)
    return {"value": with_held_answers(value, asked), "origin": to_r(shown)}


def _answer(request: bytes | bytearray, work: Callable[[RValue], dict[str, Any]]) -> bytearray:
    """Errors and warnings cross as values, which R signals as conditions of their own classes."""
    with warnings.catch_warnings(record=True) as caught, speaking("r"):
        warnings.simplefilter("always", fc.PyfcointWarning)
        try:
            reply = work(parse_r(bytes(request))[""])
        except Exception as error:
            reply = {"error": condition(error)}
    distinct = {str(each.message): each.message for each in caught}
    reply["warnings"] = {key: to_r(each) for key, each in distinct.items()}
    return bytearray(serialize(reply))


def call(request: bytes | bytearray, callback: Callback) -> bytearray:
    """Run a serialised call, and serialise its value with its warnings or its error."""
    try:
        return _answer(request, lambda parsed: _run(parsed, callback))
    finally:
        _release_workers()


def export(request: bytes | bytearray) -> bytearray:
    """What the R package of 0.2.0 calls for an export. Later ones need no Python for it."""

    def work(parsed: RValue) -> dict[str, Any]:
        text = export_text(parsed["exports"], parsed["kind"].data[0])
        return {"value": deliver(text, plain_argument(parsed["path"], bytearray))}

    return _answer(request, work)


def introduce(rscript: str, libraries: str) -> None:
    """Say which R is calling; its libraries are on a line each."""
    CALLER.set(Caller(rscript, libraries.splitlines()))
