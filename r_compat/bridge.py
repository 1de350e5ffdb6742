"""The entry points that the R package calls.

Only bytes cross, so reticulate converts no array and any version of it works with any NumPy.
"""

import inspect
import multiprocessing
import warnings
from collections.abc import Callable
from typing import Any

import pyfcoint as fc
from pyfcoint.dialect import speaking
from pyfcoint.io.objects.r_values import RValue, parse_r
from pyfcoint.report.export.output import deliver
from r_compat.arguments import FORECAST, Callback, all_arguments, plain_argument
from r_compat.convert import decode_series
from r_compat.exports import export_text
from r_compat.results import condition, to_r
from r_compat.serialize import serialize
from r_compat.session import CALLER, Caller
from r_compat.verification.table import verify

# R has its own plots, and its own function objects.
_PYTHON_ONLY = ("plot_", "nelson_siegel")
# The name `forecast` belongs to a generic there.
_RENAMED = {"forecast": "forecast_curves"}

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
_DERIVED = ("original_scale", "spread", "project", "part", "underlying")
_METHODS = (
    "to_html",
    "to_latex",
    "to_json",
    "critical_value",
    "conf_int",
    "to_frame",
    "simulate",
    "transform",
    "response",
    "identified_share",
    "test_response",
)


def _release_workers() -> None:
    """R exits without finalising Python, so joblib's idle workers would outlive it, and warn."""
    if not any(child.name.startswith("Loky") for child in multiprocessing.active_children()):
        return
    from joblib.externals.loky import get_reusable_executor

    pool = get_reusable_executor(reuse=True)
    getattr(pool, "terminate", pool.shutdown)()  # joblib's own pool also has a folder to remove


def _derived(result: Any, method: str, **options: Any) -> fc.Forecast:
    """A further forecast from a forecast."""
    if not isinstance(result, fc.Forecast) or method not in _DERIVED:
        raise fc.ArgumentError("Pass the result of forecast.")
    if method == "part":
        return result.parts[options["part"]]
    further = getattr(result, method)(**options)
    if further is result:
        raise fc.ArgumentError(
            "These curves carry no transform or season to undo. Subsetting and arithmetic lose "
            "that record, so call transform_curves and deseasonalize_curves last."
        )
    return further


def _computed(request: RValue, callback: Callback) -> Any:
    name = request["name"].data[0]
    if name not in FUNCTIONS:
        raise fc.ArgumentError(f"Python's pyfcoint {fc.__version__} has no {name}. Upgrade it.")
    args = all_arguments(name, request["args"], callback)
    steps = args.pop("derived", [])
    first = [args.pop(next(iter(args)))] if args else []
    if first and isinstance(first[0], RValue) and FORECAST in first[0].classes:
        if "request" not in first[0].attributes:
            raise fc.ArgumentError("Pass the result of forecast, not a part of another result.")
        with warnings.catch_warnings(action="ignore"):  # it has given them already
            first = [_computed(first[0].attributes["request"], callback)]
    result = FUNCTIONS[name](*first, **args)
    for step in steps:
        result = _derived(result, **step)
    return result


def _run(request: RValue, callback: Callback) -> dict[str, Any]:
    """With a method in `then`, the value is that method's, and the result comes as `origin`."""
    name, result = request["name"].data[0], _computed(request, callback)
    if not request["then"].data:
        return {"value": to_r(result)}
    ((method, options),) = request["then"].items()
    if method not in _METHODS or not hasattr(result, method):
        raise fc.ArgumentError(f"The result of {name} has no {method}.")
    value = getattr(result, method)(**(plain_argument(options, callback) or {}))
    return {"value": to_r(value), "origin": to_r(result)}


def _answer(request: bytes | bytearray, work: Callable[[RValue], dict[str, Any]]) -> bytearray:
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
    """Give one of the exports that a result carries, and write it if there is a path."""

    def work(parsed: RValue) -> dict[str, Any]:
        text = export_text(parsed["exports"], parsed["kind"].data[0])
        return {"value": deliver(text, plain_argument(parsed["path"], bytearray))}

    return _answer(request, work)


def introduce(rscript: str, libraries: str) -> None:
    """Say which R is calling; its libraries are on a line each."""
    CALLER.set(Caller(rscript, libraries.splitlines()))
