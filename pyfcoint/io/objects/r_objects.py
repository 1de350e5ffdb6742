"""R's containers of curves as Curves: the one decoder behind files, rpy2 and the R package."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import as_dates, holds_dates, mostly_dates
from pyfcoint.axes.wording import Note, NoteKind, choices, listing
from pyfcoint.curves.bases import Basis, BSplineBasis, FourierBasis
from pyfcoint.curves.curves import Curves, described, facts_of, with_facts
from pyfcoint.curves.elementary_bases import ExponentialBasis, PowerBasis
from pyfcoint.curves.frames import dates_across
from pyfcoint.errors import PyfcointError, ReadError
from pyfcoint.io.layout.arrange import table_to_frame
from pyfcoint.io.layout.assemble import time_positions
from pyfcoint.io.layout.frame import Frame
from pyfcoint.io.objects import pandas_frames, r_dates
from pyfcoint.io.objects.r_dates import axis_dates, decode_dates, row_name_dates
from pyfcoint.io.objects.r_values import NULL, RValue
from pyfcoint.io.options import FILE_OPTIONS, Options
from pyfcoint.io.sources.table import Table

FUNCTION_CLASSES = {"fd", "fdSmooth"}
CURVE_CLASSES = FUNCTION_CLASSES | {"fdata", "fts", "fds", "dfts", "demogdata", "StMoMoData"}
_FD_OPTIONS = {"grid", "time_order", "dayfirst", "missing", *FILE_OPTIONS}
# Up to 0.3.0 our R objects had no `facts`, and these fixed words are all that they have of them.
_OLD_NOTES: dict[NoteKind, str] = {
    "guess": "Check ",
    "gaps": r"Time has [\d,]+ gaps?; ",
    "interpolated": "Interpolated .* over time; ",
}
_OLD_PROBABILITIES = "Source: US Social Security Administration, 2011 Trustees Report"


def holds_curves(value: RValue) -> bool:
    numeric = value.kind == "double" and len(value.data) > 1 and "factor" not in value.classes
    return numeric or bool((CURVE_CLASSES | {"data.frame"}) & set(value.classes))


def own_notes(value: RValue) -> list[str]:
    """The notes of curves that came from this package."""
    if not {"pyfcoint_curves", "pyfcoint_joined"} & set(value.classes):
        return []
    texts = value.strings("notes")
    if "facts" in value.attributes:
        kinds: dict[str, Any] = dict(zip(*_facts(value, "notes kinds"), strict=True))
    else:
        kinds = {t: kind for t in texts for kind, old in _OLD_NOTES.items() if re.match(old, t)}
    return [Note(text, kinds.get(text, "plain")) for text in texts]


def _facts(value: RValue, names: str) -> list[list[Any]]:
    found = (value.attributes["facts"][name].data for name in names.split())
    return [[] if each is None else list(each) for each in found]


def with_own_facts(curves: Curves, value: RValue) -> Curves:
    """What an object says of its values. Ours say what outlasts R's arithmetic and subsets."""
    if "StMoMoData" in value.classes and _first_text(value["type"]) == "initial":
        return with_facts(curves, replace(facts_of(curves), measure="probabilities"))
    if "pyfcoint_curves" not in value.classes:
        return curves
    if "facts" in value.attributes:
        measure, is_open, last = _facts(value, "measure open_group last_point")
    else:
        dying = any(text.startswith(_OLD_PROBABILITIES) for text in value.strings("notes"))
        measure, is_open, last = ["probabilities"] * dying, [], []
    known: dict[str, Any] = {"measure": measure[0]} if measure else {}
    if is_open or (last and curves.grid[-1] < last[0]):
        known["open_group"] = bool(any(is_open) and curves.grid[-1] == last[0])
    return with_facts(curves, replace(facts_of(curves), **known))


def decode_basis(value: RValue) -> Basis:
    """An fda ``basisfd``."""
    kind, parameters = value["type"].data[0], value["params"].data
    parameters = () if parameters is None else tuple(parameters)
    size, dropped = int(value["nbasis"].data[0]), value["dropind"].data
    drop = () if dropped is None else tuple(int(each) - 1 for each in dropped)
    common: dict[str, Any] = {"domain": tuple(value["rangeval"].data), "drop": drop}
    if kind == "bspline":
        return BSplineBasis(size, size - len(parameters), parameters, **common)
    if kind == "fourier":
        return FourierBasis(size, parameters[0], **common)
    if kind.startswith("polyg"):
        return BSplineBasis(size, 2, parameters[1:-1], **common)
    if kind in ("power", "monom", "const"):
        return PowerBasis((0.0,) if kind == "const" else parameters, **common)
    if kind == "expon":
        return ExponentialBasis(parameters, **common)
    raise ReadError(f"The basis type {kind!r} is unknown. Pass the values from eval.fd instead.")


@contextmanager
def _as_read_error(value: RValue) -> Iterator[None]:
    try:
        yield
    except PyfcointError:
        raise
    except (TypeError, ValueError, AttributeError, LookupError) as error:
        raise ReadError(
            f"This {(value.classes or ['object'])[0]} lacks a part, or its parts do not fit "
            f"({error}). Rebuild it in R, or pass a matrix."
        ) from None


def _dimnames(value: RValue, axis: int) -> RValue:
    return (value.attribute("dimnames") or [NULL] * 3)[axis]


def _first_text(value: RValue) -> str | None:
    return value.data[0] if value.kind == "character" and len(value.data) == 1 else None


def _decode_fd(value: RValue, grid: Any, options: Options, notes: list[str]) -> Curves:
    coefs, basis = value["coefs"], decode_basis(value["basis"])
    array = coefs.array()
    coefficients = np.moveaxis(array.reshape(len(array), -1, *array.shape[2:]), 0, 1)
    if basis.drop and coefficients.shape[1] == basis.size + len(basis.drop):
        coefficients = np.delete(coefficients, basis.drop, axis=1)
    names = [*(value["fdnames"].data or []), NULL, NULL, NULL]
    given = names[1].data is not None and len(names[1].data) == len(coefficients)
    labels = names[1] if given else _dimnames(coefs, 1)
    dates = row_name_dates(labels, len(coefficients), options, notes)
    if (order := time_positions(dates, options.time_order, notes)) is not None:
        coefficients, dates = coefficients[order], dates[order]
    fits = names[2].kind == "character" and names[2].data.shape == coefficients.shape[2:]
    variables = names[2].data if fits else None
    curves = Curves.from_basis(coefficients, basis, dates, grid=grid, variables=variables)
    return described(curves, None, notes)


def decode_functions(value: RValue, options: Options, notes: list[str]) -> Curves:
    """An ``fd`` or ``fdSmooth``, in its own basis."""
    options.refuse(set(options.given()) - _FD_OPTIONS, "an fd, which has no gaps and no columns")
    with _as_read_error(value):
        grid, points = options.grid, value["argvals"]
        if grid is None and points.kind == "double":
            grid = np.unique(points.data)
        return _decode_fd(value if "fd" in value.classes else value["fd"], grid, options, notes)


def _column(value: RValue) -> Any:
    if value.kind not in ("double", "logical", "character"):
        raise ReadError("A column is a list, not a vector. Leave it out or flatten it.")
    if value.kind == "character" or "factor" in value.classes:
        return np.array(r_dates.texts_of(value), dtype=object)
    if r_dates.DATE_CLASSES & set(value.classes):
        return decode_dates(value)
    if value.kind == "logical":
        return np.array(["" if np.isnan(each) else str(bool(each)) for each in value.data], object)
    return value.data


def data_frame_table(value: RValue, options: Options) -> Table:
    """The columns. The row names join them if they are the dates, or the grid under dates."""
    with _as_read_error(value):
        columns = [_column(column) for column in value.data]
        if len(set(map(len, columns))) != 1 or not len(columns[0]):
            raise ReadError("The data frame is empty or has a matrix as a column. Pass a matrix.")
        data = pd.DataFrame(dict(enumerate(columns))).set_axis(value.strings("names"), axis=1)
        rows = pd.Index(_column(value.attributes["row.names"]))
    # Automatic row names are stored as NA and their count.
    if len(rows) == len(data) and not rows.hasnans:
        rows = rows.astype(int) if rows.dtype.kind == "f" else rows
        dates = as_dates(rows)
        across = options.layout == "dates_in_columns" or dates_across(data) is not None
        if across and not rows.equals(pd.RangeIndex(1, len(rows) + 1)):
            data.index = rows.rename("grid")
        elif dates is not None and holds_dates(dates):
            data.index = rows
    return pandas_frames.pandas_table(data, options)


def _labels(names: RValue, name: str | None = None) -> pd.Index | None:
    return None if names.data is None else pd.Index(names.data.tolist(), name=name or None)


def _matrix(value: RValue, options: Options, notes: list[str]) -> Frame:
    """A vector, matrix, ts, zoo or xts."""
    values = value.array()
    if value.kind != "double" or values.ndim > 2:
        raise ReadError("Expected a numeric vector, or a matrix with a row for each date.")
    names = [value.attributes.get("names", NULL), NULL]
    if values.ndim == 2:
        names = [_dimnames(value, 0), _dimnames(value, 1)]
    titles = [*value.attributes.get("dimnames", NULL).strings("names"), "", ""][:2]
    values, span = np.array(values).reshape(len(values), -1), value.attribute("tsp")
    if "index" in value.attributes or span is not None:
        if options.layout == "dates_in_columns":
            options.refuse(["layout"], "a ts, zoo or xts, whose rows are its dates")
        if span is None:
            dates = decode_dates(value.attributes["index"], value)
        else:
            dates = r_dates.calendar(span[0] + np.arange(len(values)) / span[2], span[2])
        return Frame(values, dates, _labels(names[1], titles[1]))
    labelled = pd.DataFrame(None, *map(_labels, names, titles))
    if pandas_frames.has_dates_across(labelled, options, notes):
        values, names, titles = values.T, names[::-1], titles[::-1]
    own = "pyfcoint_curves" in value.classes
    row_names = names[0] if options.time is None else NULL
    dates = r_dates.zoned_row_names(row_names, value.strings("tzone") if own else [])
    if dates is None:
        dates = row_name_dates(row_names, len(values), options, notes, trusted=own)
    return Frame(values, dates, _labels(names[1], titles[1]))


def _mortality(value: RValue, options: Options, notes: list[str]) -> tuple[Any, Options]:
    """The rates of a ``demogdata`` or ``StMoMoData``, with a row for each age."""
    if "StMoMoData" in value.classes:
        deaths, exposures = value["Dxt"].array(), value["Ext"].array()
        series = _first_text(value["series"]) or "one series"
        if str(options.value or series).lower() != series.lower():
            raise ReadError(f'This StMoMoData holds only "{series}". Omit `value`.')
        if _first_text(value["type"]) == "initial":
            notes.append("The exposures are initial ones, so the values are probabilities.")
        else:
            notes.append("The rates are deaths over central exposures.")
        return deaths / np.where(exposures > 0, exposures, np.nan), replace(options, value=None)
    part = "rate" if value["rate"].data else "pop"
    series_by_name = {name.lower(): each for name, each in value[part].items()}
    names = list(series_by_name)
    wanted = str(options.value or names[0]).lower()
    if wanted not in names or (options.value is None and len(names) > 1):
        samples = {name: each.data for name, each in series_by_name.items()}
        raise ReadError(f"The demogdata holds {listing(names)}. {choices('value', samples)}")
    notes.append(f'Read the {"rates" if part == "rate" else "population"} of "{wanted}".')
    return series_by_name[wanted].array(), replace(options, value=None)


def _container(value: RValue, options: Options, notes: list[str]) -> tuple[Frame, Options]:
    """A list with values, a grid and dates; and the options that are left."""
    classes, names = set(value.classes), NULL
    if "fdata" in classes:
        if options.layout == "dates_in_columns":
            options.refuse(["layout"], "an fdata, whose rows are its curves")
        frame = _matrix(value["data"], replace(options, layout="wide"), notes)
        labels = _labels(value["argvals"], _first_text(value["names"]["xlab"]))
        return frame._replace(labels=labels), options
    if "dfts" in classes:
        values, time, labels = value["data"].array(), value["labels"], _labels(value["fparam"])
    elif {"fts", "fds"} & classes:
        values, time, names = value["y"].array(), value["time"], _dimnames(value["y"], 1)
        labels = _labels(value["x"], _first_text(value["xname"]))
    else:
        values, options = _mortality(value, options, notes)
        ending = "" if "demogdata" in classes else "s"
        time, labels = value[f"year{ending}"], _labels(value[f"age{ending}"], "age")
    # An fts has its dates in its column names: unless it is given a start, its time just counts.
    named = names.data is not None and mostly_dates(list(names.data))
    if time.data is None or (named and time.kind == "double" and time.data[0] == 1):
        dates = row_name_dates(names, values.shape[1], options, notes)
    else:
        dates = axis_dates(time, values.shape[1], options, notes)
    return Frame(np.array(values.T, dtype=float), dates, labels), options


def decode_frame(value: RValue, options: Options, notes: list[str]) -> Frame:
    """Any supported object but an ``fd``."""
    if "data.frame" in value.classes:
        return table_to_frame(data_frame_table(value, options), options, notes)
    if not holds_curves(value):
        raise ReadError(
            f"An R {(value.classes or [value.kind])[0]} is not a series of curves. Pass a matrix, "
            f"data frame, ts, zoo, xts, or one of {listing(sorted(CURVE_CLASSES))}."
        )
    with _as_read_error(value):
        if CURVE_CLASSES & set(value.classes):
            frame, options = _container(value, options, notes)
        else:
            frame = _matrix(value, options, notes)
        if frame.labels is not None and len(frame.labels) != frame.values.shape[1]:
            raise ValueError(f"{len(frame.labels)} grid points for {frame.values.shape[1]} values")
    names = pd.Index([]) if frame.labels is None else frame.labels
    if (dates := pandas_frames.given_time(options, len(frame.time), names)) is not None:
        read = as_dates(dates)
        frame = frame._replace(time=dates if read is None else read)
        options = replace(options, time=None)
    return pandas_frames.matrix_frame(frame, options, notes)
