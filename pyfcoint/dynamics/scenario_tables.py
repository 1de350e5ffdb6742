"""A table of future values, from a file or from R, as the `given` of a scenario."""

import re
from itertools import zip_longest
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import parse_dates
from pyfcoint.axes.wording import label, listing
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.spaces import Space
from pyfcoint.curves.stored import space_of
from pyfcoint.errors import ReadError
from pyfcoint.io.options import Options, as_names
from pyfcoint.io.sources import text
from pyfcoint.io.sources.numbers import NumberFormat, decimal_mark, is_number
from pyfcoint.io.sources.source import load_bytes
from pyfcoint.io.sources.spreadsheet import Sheet, data_sheets, is_workbook

_STEPS = ("step", "steps", "horizon", "h")
_DATES = ("", "date", "dates", "time", "period", "year", "quarter", "month", "week", "day")
# No forecast is longer, and a slip such as 20200131 must not ask for that many rows.
_MOST_STEPS = 10_000
# R writes curve.10 for a matrix in a data frame, and X10 for the 10 of a file's header.
_POINT = re.compile(r"(?:(.+?)(?:/| at |[ .,_]+)|X)??(-?\d+(?:\.\d+)?)")


def names_time(heading: str) -> bool:
    """Whether a first column with this heading holds dates or steps, and no path."""
    return heading.strip().lower() in (*_STEPS, *_DATES)


def on_steps(paths: Any) -> Any:
    """A Series or a DataFrame by steps from 1 gets a row for each step; one by dates is kept."""
    steps = pd.to_numeric(paths.index.astype(str), errors="coerce")
    counts = np.array_equal(steps, np.arange(1, len(steps) + 1))
    if not counts and str(paths.index.name).strip().lower() not in _STEPS:
        return paths
    wrong = ~np.isin(steps, np.arange(1, _MOST_STEPS + 1)) | steps.duplicated()
    if wrong.any():
        raise ReadError(
            f"The steps of a scenario count from 1, and each stands once. Correct "
            f"{listing(paths.index[wrong])}, or call that column date if it holds dates."
        )
    return paths.set_axis(steps.astype(int) - 1).reindex(pd.RangeIndex(int(max(steps, default=0))))


def _is_curve(space: Space) -> bool:
    return not space.is_vector and space.dimension > 1


def by_part(paths: pd.DataFrame, series: Curves) -> dict[Any, Any]:
    """The points of a curve go together, so that a full row of them fixes the whole curve."""
    pieces = space_of(series).pieces
    curves = [each.name or "curve" for each in pieces if _is_curve(each.space)]
    given: dict[Any, Any] = {}
    points: dict[str, dict[float, Any]] = {}
    key: Any
    for heading, path in on_steps(paths).items():
        found = _POINT.fullmatch(name := label(heading).strip())
        own, key = given, name
        if found and name not in [each.name for each in pieces]:
            part = found[1] or (curves[0] if len(curves) == 1 else "")
            if part in curves:
                own, key = points.setdefault(part, {}), float(found[2])
        if key in own:
            raise ReadError(f"The scenario has two columns for {name}. Keep one.")
        own[key] = path
    if whole := [name for name in curves if name in given]:
        raise ReadError(f"{whole[0]} is a curve. Name a point in each column, as {whole[0]}/10.")
    return given | {name: pd.DataFrame(dict(sorted(own.items()))) for name, own in points.items()}


def _rows(path: Path, options: Options) -> tuple[Sheet, str | None]:
    """The rows that are not blank, with their numbers; and the separator, unless it is a workbook.

    The reader of series finds its table by where numbers are dense, and here most may be blank.
    """
    if is_workbook(data := load_bytes(path)):
        (rows, *others), separator = data_sheets(data, None)[0].values(), None
        if others:
            raise ReadError("Several sheets hold numbers. Keep the scenario in a file of its own.")
    else:
        lines = text.lines_of(text.decode(data, options.encoding, []))
        header = next(filter(str.strip, lines), "")
        separator = next((each for each in "\t;," if each in header), " ")
        rows = list(enumerate(text.split(lines, separator), 1))
    return [(line, cells) for line, cells in rows if any(cells)], separator


def read_scenario(path: Path, options: Options) -> pd.DataFrame:
    """The first row has the names, and the first column the dates or steps. A blank is NaN."""
    rows, separator = _rows(path, options)
    cells = pd.DataFrame(zip_longest(*(each for _, each in rows), fillvalue="")).T
    cells.index = pd.Index([line for line, _ in rows])
    cells = cells.loc[:, (cells != "").any()]
    if min(cells.shape) < 2 or (is_number(cells.iat[1, 0]) and not names_time(cells.iat[0, 0])):
        raise ReadError(
            "A scenario needs a row of names, as in date,rate,10 or step,rate,10, and below it a "
            "row for each date or step."
        )
    (heading, *names), time, body = cells.iloc[0], cells.iloc[1:, 0], cells.iloc[1:, 1:]
    if not all(names) or not all(time):
        lacking = (
            "A column has no name" if all(time) else f"Line {time.eq('').idxmax()} has no date"
        )
        raise ReadError(f"{lacking}. Give it one, or remove it.")
    flat = body.to_numpy().ravel().tolist()
    form = NumberFormat(
        options.decimal or decimal_mark(flat, separator), as_names(options.na_values)
    )
    values = form.parse(flat).reshape(body.shape)
    if np.isinf(values).any():
        row, column = np.argwhere(np.isinf(values))[0]
        raise ReadError(
            f'Line {body.index[row]}, column "{names[column]}": {body.iat[row, column]!r} is not a '
            "number. Correct it, or leave the cell blank."
        )
    dates = None if heading.lower() in _STEPS else parse_dates(list(time), options.dayfirst, [])
    return pd.DataFrame(values, pd.Index(time if dates is None else dates, name=heading), names)
