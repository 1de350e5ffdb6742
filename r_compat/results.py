"""Results in R's own shapes: htest, data frames, matrices and fd."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

import pyfcoint as fc
from pyfcoint.curves.curves import is_uneven
from pyfcoint.curves.stored import space_of
from pyfcoint.inference.breaks.estimate import moved_score, sample_with
from pyfcoint.io.objects.r_values import RValue
from pyfcoint.results.formatting import Result, is_records, percent, pick
from r_compat.convert import JOINED
from r_compat.exports import exports_of
from r_compat.fd import fd_value
from r_compat.history import facts_attribute, history_attribute, sampling_attribute
from r_compat.kinds import r_name
from r_compat.latex import main_table
from r_compat.levels import AtLevels
from r_compat.serialize import r_labels, r_value

# The settings that R prints beside a test's statistic.
_PARAMETERS = ("n_trends", "order", "n_directions", "n_components", "lags", "d", "bandwidth")
_COUNTS = "n_trends_y n_trends_x n_shared"
# These are a table of steps above all, so in R they are one, with the rest as attributes.
_DATA_FRAMES = fc.TrendSelection | fc.IntegrationOrder | fc.TableResult
_CONTAINERS = fc.Curves | Result | pd.DataFrame | Mapping | list | tuple


def condition(problem: Exception) -> RValue:
    base = "warning" if isinstance(problem, Warning) else "error"
    classes = [type(problem).__name__, f"pyfcoint_{base}", base, "condition"]
    message = str(problem)
    if not isinstance(problem, fc.PyfcointError | Warning):
        message = f"{type(problem).__name__}: {message}"
    return r_value({"message": message, "call": None}, {"class": classes})


def _matrix(frame: pd.DataFrame, attributes: Mapping[str, Any] | None = None) -> RValue:
    names = {"names": [str(frame.index.name or ""), str(frame.columns.name or "")]}
    dimnames = r_value([r_labels(frame.index), r_labels(frame.columns)], names)
    return r_value(frame.to_numpy(float), {"dimnames": dimnames, **(attributes or {})})


def _vector(items: Sequence[Any]) -> RValue:
    """Days become R's Dates, and other dates the text that row names have."""
    if not any(isinstance(each, pd.Timestamp | pd.Period) for each in items):
        return r_value(items)
    if all(isinstance(each, pd.Timestamp) and each == each.normalize() for each in items):
        days = np.array([each.date() for each in items], "datetime64[D]")
        return r_value(days.astype(float), {"class": "Date"})
    return r_value(np.array(list(items), dtype=object))


def _data_frame(frame: pd.DataFrame, attributes: Mapping[str, Any] | None = None) -> RValue:
    columns = {name: _vector(column.astype(object).to_numpy()) for name, column in frame.items()}
    own = {"row.names": np.arange(1, len(frame) + 1), "class": "data.frame"}
    return r_value(columns, own | dict(attributes or {}))


def _htest(test: fc.TestResult) -> dict[str, Any]:
    shown = {name: float(test.settings[name]) for name in _PARAMETERS if name in test.settings}
    levels, critical = [percent(each) for each in test.critical_values], test.critical_values
    names = (
        {"dimnames": [levels, ["lower", "upper"]]}
        if test.tail == "two-sided"
        else {"names": levels}
    )
    return {
        "statistic": r_value(test.statistic, {"names": "statistic"}),
        "parameter": r_value(list(shown.values()), {"names": list(shown)}) if shown else None,
        "p.value": test.pvalue,
        "method": test.title,
        "alternative": test.alternative_hypothesis,
        "critical_values": r_value(np.array(list(critical.values())), names),
        **pick(test, "pvalue_bound null_hypothesis tail nobs settings notes"),
        "conclusion": test.conclusion,
        **(pick(test, _COUNTS) if isinstance(test, fc.CointegrationTest) else {}),
    }


def _break_score(estimate: fc.BreakEstimate) -> dict[str, Any]:
    """What R draws: the score that the breaks move most, and its fit in each regime."""
    score, fitted = moved_score(sample_with(estimate))
    return {"scores": score, "fitted": fitted}


def _result(result: Result) -> RValue:
    """Its fields, with its text and its exports as attributes."""
    own = result.forecast if isinstance(result, AtLevels) else result
    classes = [f"pyfcoint_{r_name(type(own))}", "pyfcoint_result"]
    is_list = not isinstance(result, fc.TestResult | _DATA_FRAMES)
    kept = {"text": result.summary(), "exports": exports_of(result, has_parts=is_list)}
    if isinstance(result, fc.TestResult):
        classes = list(dict.fromkeys([classes[0], "pyfcoint_test_result", *classes, "htest"]))
        return r_value(to_r(_htest(result)), kept | {"class": classes})
    parts = result.fields()
    if isinstance(result, _DATA_FRAMES):
        table = parts.pop("table")
        attributes = {name: to_r(each) for name, each in parts.items() if each is not None}
        # R's tools keep attributes through any edit, so R compares the table with this copy.
        attributes["computed"] = _data_frame(table)
        return _data_frame(table, attributes | kept | {"class": [*classes, "data.frame"]})
    if "table" not in parts:
        parts["table"] = main_table(result)
    if isinstance(result, fc.BreakEstimate):
        parts |= _break_score(result)
    if isinstance(result, fc.Forecast | AtLevels):
        forecast = result if isinstance(result, fc.Forecast) else result.forecast
        parts["observed"] = forecast.observed
    return r_value(to_r(parts), kept | {"class": classes})


def to_r(value: Any) -> RValue:
    """Any value that a public function or method returns."""
    if isinstance(value, Result):
        return _result(value)
    if isinstance(value, Exception):
        return condition(value)
    if isinstance(value, fc.Curves):
        if value.basis is not None and len(value):
            return r_value(fd_value(value), history_attribute(value))
        about: dict[str, Any] = {"title": value.name, "notes": value.notes} | facts_attribute(value)
        if value.parts:
            about |= {"weights": space_of(value).part_weights or None, "class": [JOINED, "list"]}
            about["dates"] = "all" if is_uneven(value) else None
            return r_value(to_r(value.parts), about)
        # Row names have only the offsets of a zone.
        about["tzone"] = getattr(getattr(value.time, "tz", None), "key", None)
        about["class"] = ["pyfcoint_curves", "matrix"]
        return _matrix(
            value.to_frame(), about | history_attribute(value) | sampling_attribute(value)
        )
    if isinstance(value, fc.CurvesBatch):
        if value.parts and value[0].basis is None:
            return to_r(value.parts)
        first = value[0].to_frame()
        names = r_value([None, r_labels(first.index), r_labels(first.columns)])
        return r_value(value.values.reshape(len(value), *first.shape), {"dimnames": names})
    if isinstance(value, pd.DataFrame) and "rolling" in value.attrs:
        return _data_frame(value, {"class": ["pyfcoint_rolling", "data.frame"]})
    if isinstance(value, pd.DataFrame):
        return _data_frame(value) if is_records(value) else _matrix(value)
    if isinstance(value, pd.Series):
        return r_value(value.to_numpy(), {"names": r_labels(value.index)})
    if isinstance(value, list | tuple):
        if any(isinstance(each, _CONTAINERS) for each in value):
            return r_value([to_r(each) for each in value])
        return _vector(value)
    if isinstance(value, Mapping):
        return r_value({name: to_r(each) for name, each in value.items()})
    return r_value(np.asarray(value, dtype=object) if isinstance(value, pd.Index) else value)
