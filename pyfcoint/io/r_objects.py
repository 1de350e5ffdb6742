"""R's containers of curves as Curves: the one decoder behind files, rpy2 and the R package."""

from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import parse_dates, period_index
from pyfcoint.axes.wording import label
from pyfcoint.curves.bases import Basis, BSplineBasis, FourierBasis
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.elementary_bases import ExponentialBasis, PowerBasis
from pyfcoint.curves.validation import require_finite
from pyfcoint.errors import PyfcointError, ReadError
from pyfcoint.io.assemble import frame_to_curves, time_positions
from pyfcoint.io.layout import table_to_frame
from pyfcoint.io.numbers import NumberFormat
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.r_values import NULL, RValue
from pyfcoint.io.roles import mostly_dates, role, time_columns
from pyfcoint.io.table import Table
from pyfcoint.numerics import Array

_CLASSES = ("fd", "fdSmooth", "fdata", "fts", "fds", "data.frame")


def holds_curves(value: RValue) -> bool:
    numeric = value.kind == "double" and len(value.data) > 1 and "factor" not in value.classes
    return numeric or any(name in value.classes for name in _CLASSES)


def decode_basis(value: RValue) -> Basis:
    """An fda ``basisfd``."""
    kind, parameters = value["type"].data[0], value["params"].data
    parameters = () if parameters is None else tuple(parameters)
    size, dropped = int(value["nbasis"].data[0]), value["dropind"].data
    common: dict[str, Any] = {
        "domain": tuple(value["rangeval"].data),
        "drop": () if dropped is None else tuple(int(each) - 1 for each in dropped),
    }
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


def _calendar(numbers: Array, per_year: float) -> pd.Index:
    """Years with fractions, as in ts, yearmon and yearqtr."""
    steps = numbers * per_year
    if per_year in (1, 4, 12) and np.allclose(steps, np.round(steps), rtol=0, atol=1e-4):
        whole = np.round(steps).astype(int)
        if per_year == 1:
            return pd.Index(whole)
        if numbers.min() >= 1000:
            return period_index(whole, int(per_year))
    return pd.Index(numbers)


def _moments(seconds: Array, zone: list[str]) -> pd.Index:
    """The clock time in the object's zone; R shows one without a zone in the local one."""
    from dateutil import tz

    moments = pd.to_datetime(np.round(seconds * 1e6), unit="us", utc=True)
    local = moments.tz_convert(tz.gettz(zone[0]) if zone and zone[0] else tz.tzlocal())
    clock = local.tz_localize(None)
    # When the clocks go back, only the zone keeps two moments apart.
    return clock if clock.is_unique or not local.is_unique else local


def decode_dates(value: RValue, owner: RValue = NULL) -> pd.Index:
    """A vector of R's dates. An xts keeps their class and zone on the index or on itself."""
    classes = value.classes or value.strings("tclass") or owner.strings(".indexCLASS")
    zone = value.strings("tzone") or owner.strings("tzone") or owner.strings(".indexTZ")
    if value.kind == "character" or "factor" in classes:
        return pd.Index(_cells(value), dtype=object)
    numbers = value.data
    if "xts" in owner.classes:
        moments = _moments(numbers, zone if "POSIXct" in classes else ["UTC"])
        if "POSIXct" in classes:
            return moments
        days = moments.round("D")
        periods = {"yearmon": "M", "yearqtr": "Q"}
        return (
            days.to_period(periods[classes[0]]) if classes[:1] and classes[0] in periods else days
        )
    if "Date" in classes:
        return pd.to_datetime(np.floor(numbers), unit="D")
    if "POSIXct" in classes:
        return _moments(numbers, zone)
    span = value.attribute("tsp")
    per_year = 12 if "yearmon" in classes else 4 if "yearqtr" in classes else 1
    return _calendar(numbers, per_year if span is None else span[2])


def _cells(value: RValue) -> list[str]:
    """A vector as the text that a file would hold."""
    if value.kind not in ("double", "logical", "character"):
        raise ReadError("A column is a list, not a vector. Leave it out or flatten it.")
    if "factor" in value.classes:
        levels = value.strings("levels")
        return ["" if np.isnan(code) else levels[int(code) - 1] for code in value.data]
    if value.kind == "character":
        return [(each or "").strip() for each in value.data]
    if {"Date", "POSIXct", "yearmon", "yearqtr"} & set(value.classes):
        return ["" if pd.isna(each) else label(each) for each in decode_dates(value)]
    if value.kind == "logical":
        return ["" if np.isnan(each) else str(bool(each)) for each in value.data]
    return ["" if each != each else repr(each).removesuffix(".0") for each in value.data.tolist()]


def _dates(names: RValue, size: int, options: Options, notes: list[str]) -> pd.Index:
    """Row names as dates where they are dates; otherwise they are kept as they are."""
    if names.kind not in ("character", "double") or len(names.data) != size:
        return pd.RangeIndex(1, size + 1)
    if names.kind == "double":
        return decode_dates(names)
    dates = parse_dates(_cells(names), options.dayfirst, notes)
    return decode_dates(names) if dates is None else dates


def _dimnames(value: RValue, axis: int) -> RValue:
    return (value.attribute("dimnames") or [NULL] * 3)[axis]


def _first_text(value: RValue) -> str | None:
    return value.data[0] if value.kind == "character" and len(value.data) == 1 else None


def _decode_fd(value: RValue, grid: Any, options: Options, notes: list[str]) -> Curves:
    coefs, basis = value["coefs"], decode_basis(value["basis"])
    coefficients = np.moveaxis(
        coefs.array().reshape(len(coefs.array()), -1, *coefs.array().shape[2:]), 0, 1
    )
    if basis.drop and coefficients.shape[1] == basis.size + len(basis.drop):
        coefficients = np.delete(coefficients, basis.drop, axis=1)
    names = [*(value["fdnames"].data or []), NULL, NULL, NULL]
    given = names[1].data is not None and len(names[1].data) == len(coefficients)
    dates = _dates(names[1] if given else _dimnames(coefs, 1), len(coefficients), options, notes)
    order = time_positions(dates, options.time_order, notes)
    variables = names[2].data if coefficients.ndim == 3 and names[2].kind == "character" else None
    if variables is not None and len(variables) != coefficients.shape[2]:
        variables = None
    return Curves.from_basis(
        coefficients[order], basis, dates[order], grid=grid, variables=variables
    )


def data_frame_table(value: RValue, options: Options) -> Table:
    """The columns; the row names join them if they are dates and no column is."""
    names = [name for name, _ in value.items()]
    columns = [_cells(column) for column in value.data]
    if len(set(map(len, columns))) != 1 or not columns[0]:
        raise ReadError("The data frame is empty or has a matrix as a column. Pass a matrix.")
    numbers = NumberFormat(options.decimal or ".", as_names(options.na_values))
    lines, rows = np.arange(1, len(columns[0]) + 1), _cells(value.attributes["row.names"])
    table = Table(names, np.array(columns, dtype=object).T, lines, numbers)
    dated = [each for each in time_columns(table, options).parts if role(names[each])]
    if len(rows) == len(lines) and mostly_dates(rows) and not dated and options.time is None:
        return Table(["time", *names], np.array([rows, *columns], dtype=object).T, lines, numbers)
    return table


def _matrix_frame(value: RValue, options: Options, notes: list[str]) -> pd.DataFrame:
    values = value.array()
    if value.kind != "double" or values.ndim > 2:
        raise ReadError("Expected a numeric vector, or a matrix with a row for each date.")
    names = value.attributes.get("names", NULL) if values.ndim == 1 else _dimnames(value, 0)
    if "index" in value.attributes:
        dates = decode_dates(value.attributes["index"], value)
    elif (span := value.attribute("tsp")) is not None:
        dates = _calendar(span[0] + np.arange(len(values)) / span[2], span[2])
    else:
        dates = _dates(names, len(values), options, notes)
    labels = _dimnames(value, 1).data if values.ndim == 2 else None
    if dates.has_duplicates:
        raise ReadError(f"The date {label(dates[dates.duplicated()][0])} is repeated. Keep one.")
    frame = pd.DataFrame(values, dates, labels)
    frame.attrs["unlabelled"] = labels is None
    if "dimnames" in value.attributes and values.ndim == 2:
        frame.columns.name = [*value.attributes["dimnames"].strings("names"), "", ""][1] or None
    return frame


def _transposed(matrix: RValue) -> RValue:
    values = np.atleast_2d(matrix.array())
    names = RValue([_dimnames(matrix, 1), _dimnames(matrix, 0)], kind="list")
    return RValue(values.ravel(), {"dim": RValue(np.array(values.T.shape)), "dimnames": names})


def decode_frame(value: RValue, options: Options, notes: list[str]) -> pd.DataFrame:
    """Dates by grid labels, with NaN for NA."""
    if "data.frame" in value.classes:
        return table_to_frame(data_frame_table(value, options), options, notes)
    if "fdata" in value.classes:
        frame = _matrix_frame(value["data"], options, notes)
        grid, name = value["argvals"], value["names"]["xlab"]
    elif {"fts", "fds"} & set(value.classes):
        values, grid, name = value["y"].array().T, value["x"], value["xname"]
        times = value["time"] if value["time"].data is not None else _dimnames(value["y"], 1)
        frame = pd.DataFrame(values, _dates(times, len(values), options, notes))
    elif holds_curves(value):
        flipped = options.layout == "dates_in_columns"
        return _matrix_frame(_transposed(value) if flipped else value, options, notes)
    else:
        raise ReadError(
            f"An R {(value.classes or [value.kind])[0]} is not a series of curves. Pass an fd, "
            "fdSmooth, fdata, fts, fds, matrix, ts, zoo, xts or data frame."
        )
    return pd.DataFrame(frame.to_numpy(), frame.index, pd.Index(grid.data, name=_first_text(name)))


def decode_curves(
    value: RValue, options: Options, notes: list[str], complete: bool = False
) -> Curves:
    """Any supported R object; `notes` grows by what was decided. `complete` refuses any NA."""
    notes += value.strings("notes") if "pyfcoint_curves" in value.classes else []
    try:
        if "fdSmooth" in value.classes:
            points = value["argvals"].data
            grid = np.unique(points) if value["argvals"].kind == "double" else None
            return _decode_fd(value["fd"], grid, options, notes)
        if "fd" in value.classes:
            return _decode_fd(value, None, options, notes)
        frame = decode_frame(value, options, notes)
    except PyfcointError:
        raise
    except (TypeError, ValueError, AttributeError, LookupError) as error:
        raise ReadError(
            f"This {(value.classes or ['object'])[0]} lacks a part, or its parts do not fit "
            f"({error}). Rebuild it in R, or pass a matrix."
        ) from None
    if complete:
        require_finite(frame.to_numpy(), "the curves", frame.index, frame.columns)
    return frame_to_curves(frame, options, notes)
