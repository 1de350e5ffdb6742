"""A table of future values, from a file or from R, as the `given` of a scenario."""

import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import parse_dates
from pyfcoint.axes.wording import label, listing
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.stored import space_of
from pyfcoint.errors import ReadError
from pyfcoint.io.load import load_all
from pyfcoint.io.options import Options
from pyfcoint.io.sources.table import Table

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


def by_part(paths: pd.DataFrame, series: Curves) -> dict[Any, Any]:
    """The points of a curve go together, so that a full row of them fixes the whole curve."""
    pieces = space_of(series).pieces
    curves = [each.name or "curve" for each in pieces if not each.space.is_vector]
    given: dict[Any, Any] = {}
    points: dict[str, dict[float, Any]] = {}
    for heading, path in on_steps(paths).items():
        found = _POINT.fullmatch(name := label(heading).strip())
        part = found and (found[1] or (curves[0] if len(curves) == 1 else None))
        is_point = found and part in curves and name not in [each.name for each in pieces]
        own, key = (points.setdefault(part, {}), float(found[2])) if is_point else (given, name)
        if key in own:
            raise ReadError(f"The scenario has two columns for {name}. Keep one.")
        own[key] = path
    if twice := [name for name in points if name in given]:
        raise ReadError(f"{twice[0]} is a curve. Name a point in each column, as {twice[0]}/10.")
    return given | {name: pd.DataFrame(dict(sorted(own.items()))) for name, own in points.items()}


def read_scenario(path: Path, dayfirst: bool | None = None) -> pd.DataFrame:
    """The first column has the dates or the steps. A blank cell is NaN."""
    table, *others = (each.content for each in load_all([path], Options(header=True)))
    if others or not isinstance(table, Table):
        raise ReadError("A scenario is one table. Save it as CSV, or as a workbook of one sheet.")
    if len(table.names) < 2 or (table.is_numeric(0) and not names_time(table.names[0])):
        raise ReadError(
            'A scenario needs a first column called "date" or "step", and then a column for each '
            f"series or point. Its columns are {listing(table.names)}."
        )
    cells, heading = table.columns[0].cells(), table.names[0]
    dates = None if heading.lower() in _STEPS else parse_dates(cells, dayfirst, [])
    time = pd.Index(cells if dates is None else dates, name=heading)
    return pd.DataFrame(table.numbers(range(1, len(table.names))), time, table.names[1:])
