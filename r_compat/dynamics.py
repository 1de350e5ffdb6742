"""R's ways of stating a shock and a scenario, as an error-correction model takes them."""

from typing import Any

import numpy as np
import pandas as pd

import pyfcoint as fc
from pyfcoint.axes.dates import could_be_years
from pyfcoint.axes.wording import label
from pyfcoint.curves.curves import assemble
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.dynamics.scenario_tables import by_part, names_time, on_steps
from pyfcoint.io.objects.r_dates import DATE_CLASSES, calendar, decode_dates
from pyfcoint.io.objects.r_objects import CURVE_CLASSES
from pyfcoint.io.objects.r_values import NULL, RValue
from r_compat.arguments import Callback, plain_argument
from r_compat.convert import JOINED, decode_series


def _is_plain_list(value: RValue) -> bool:
    return value.kind == "list" and set(value.classes) <= {JOINED, "list"}


def _named(value: RValue, what: str) -> list[tuple[str, RValue]]:
    names = value.strings("names")
    if not all(names) or len(set(names)) < len(value.data):
        raise fc.ArgumentError(f"Give each element of {what} a name of its own: list(rate = 1).")
    return value.items()


def _shift(shift: dict[Any, Any]) -> Any:
    """Values that are named by the grid are one curve."""
    points = pd.to_numeric(list(map(str, shift)), errors="coerce")
    return pd.Series(shift) if np.isfinite(points).all() else shift


def _shock(value: RValue, callback: Callback) -> Any:
    if not (_is_plain_list(value) and value.strings("names")):
        return plain_argument(value, callback)
    shifts: dict[Any, Any] = {}
    for name, each in _named(value, "shock"):
        shift = plain_argument(each, callback)
        if each.kind == "double" and not each.classes and len(each.strings("names")) > 1:
            shift = _shift(dict(zip(each.strings("names"), shift, strict=True)))
        is_columns = isinstance(shift, dict)
        shifts |= {(name, key): own for key, own in shift.items()} if is_columns else {name: shift}
    return _shift(shifts)


def _numbers(value: RValue) -> Any:
    """A vector of nothing but NA is logical."""
    is_free = value.kind == "logical" and np.isnan(value.data).all()
    if not is_free and (value.kind != "double" or {"factor", *DATE_CLASSES} & set(value.classes)):
        raise fc.ArgumentError("A path in given must hold numbers, with NA where it is free.")
    return value.array()


def _data_frame(value: RValue) -> pd.DataFrame:
    columns, rows = value.items(), value.attributes["row.names"]
    if not columns:
        return pd.DataFrame()
    heading, first = columns[0]
    time: pd.Index | None = None
    if names_time(heading) or first.kind == "character" or first.classes:
        time, columns = decode_dates(first).rename(heading), columns[1:]
    elif rows.kind == "character" or could_be_years(rows.data).all():
        time = decode_dates(rows)
    if any(each.attribute("dim") is not None for _, each in columns):
        raise fc.ArgumentError("A column of given is a matrix. Put it in a list: list(curve = m).")
    paths = np.array([_numbers(each) for _, each in columns]).T
    return pd.DataFrame(paths if columns else None, time, [name for name, _ in columns])


def _table(value: RValue) -> Any:
    """A vector as a Series, and anything with columns as a DataFrame."""
    if "data.frame" in value.classes:
        return _data_frame(value)
    values, span = _numbers(value), value.attribute("tsp")
    rows, columns, *_ = value.attribute("dimnames") or [value.attributes.get("names", NULL), NULL]
    time = None if rows.data is None else decode_dates(rows)
    if "index" in value.attributes:
        time = decode_dates(value.attributes["index"], value)
    elif span is not None:
        time = calendar(span[0] + np.arange(len(values)) / span[2], span[2])
    if values.ndim > 2:
        raise fc.ArgumentError("A path in given is an array. Give a row for each step.")
    return pd.Series(values, time) if values.ndim == 1 else pd.DataFrame(values, time, columns.data)


def _functions(value: RValue) -> fc.Curves:
    """Curves that are only numbered, as fda's "reps 1" and so on, are the first steps."""
    curves = decode_series(value)
    numbers = [label(each).removeprefix("reps").strip() for each in curves.time]
    if numbers != [str(step + 1) for step in range(len(curves))]:
        return curves
    return assemble(coefficients_of(curves), space_of(curves), pd.RangeIndex(len(curves)))


def _path(value: RValue) -> Any:
    if CURVE_CLASSES & set(value.classes):
        return _functions(value)
    if _is_plain_list(value):
        return {name: _path(each) for name, each in _named(value, "given")}
    if value.kind == "double" and len(value.data) == 1 and not value.attributes:
        return value.data[0]
    return on_steps(_table(value))


def _given(value: RValue, model: fc.ErrorCorrection) -> Any:
    if value.kind == "NULL":
        return None
    given = _path(value)
    if isinstance(given, pd.Series) and value.strings("names") and model.fitted.grid.size > 1:
        return given.to_dict()  # as in c(rate = 3)
    if isinstance(given, pd.DataFrame) and not isinstance(given.columns, pd.RangeIndex):
        return by_part(given, model.fitted)
    return given


def method_arguments(result: Any, given: RValue, callback: Callback) -> dict[str, Any]:
    """The arguments of any result's method."""
    found = {}
    for name, value in given.items() if given.data else ():
        if name == "given" and isinstance(result, fc.ErrorCorrection):
            found[name] = _given(value, result)
        else:
            found[name] = (_shock if name == "shock" else plain_argument)(value, callback)
    return found
