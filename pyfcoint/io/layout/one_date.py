"""Time must be shown to be time: rows that run through ages or maturities are one date's curve."""

import re
from typing import Literal

import numpy as np

from pyfcoint.axes.fields import dates_within
from pyfcoint.axes.grid import grid_beside_summaries, grid_of_most
from pyfcoint.axes.labels import parse_label
from pyfcoint.axes.names import names_code, names_grid, names_time, role
from pyfcoint.axes.wording import guess, listing
from pyfcoint.errors import ReadError
from pyfcoint.io.options import Options
from pyfcoint.io.sources.table import LEADING_COLUMNS, Table
from pyfcoint.io.sources.time_columns import TimeColumns, is_dated, is_varying_text
from pyfcoint.numerics import Array

_STEPS = re.compile(r"index|id|obs\w*|no\.?|n|i|row|step|week|wave|round", re.IGNORECASE)
_MATURES = re.compile(r"(maturity|expiry|redemption)[ _]date", re.IGNORECASE)
_YEAR_WITHIN = re.compile(r"(?<!\d)(19|20)\d\d(?!\d)")
_CURVE_WORDS = re.compile(
    r"\b(ages?|maturit\w+|tenors?|term structures?|life tables?|[mq]\(?x)\b", re.IGNORECASE
)
# A curve bends by less than this share of its range at each step. A random walk of 60 steps
# bends by about a tenth, so this only supports other evidence.
_SMOOTH, _FEWEST_POINTS = 0.03, 5


def _mostly_one_way(points: Array) -> bool:
    """The points may start again, for each sex."""
    return bool(abs(np.sign(np.diff(points)).mean()) > 0.6)


def grid_down(table: Table) -> int | None:
    """A column at the left whose cells could be a grid in order; one that is named so first."""
    leading = range(min(LEADING_COLUMNS, len(table.names) - 1))
    for column in sorted(leading, key=lambda column: not names_grid(table.names[column])):
        name, cells = table.names[column], table.columns[column].cells()
        is_first = not (any(map(table.is_numeric, range(column))) or parse_label(name))
        grid = grid_of_most(cells) if names_grid(name) or is_first else None
        if grid is None or grid.points.min() < 0 or not _mostly_one_way(grid.points):
            continue
        # Values may rise too, but seldom by whole quarters.
        if role(name) == "grid" or grid.in_years or np.median(grid.points % 0.25) == 0:
            return column
    return None


def _is_smooth(table: Table, key: int) -> bool:
    columns = [c for c in range(key + 1, len(table.names))[:LEADING_COLUMNS] if table.is_numeric(c)]
    keyed = np.isfinite(table.values(key))
    values = np.array([table.values(column)[keyed] for column in columns])
    if keyed.sum() < _FEWEST_POINTS or not columns or not np.isfinite(values).all():
        return False
    bends = np.median(np.abs(np.diff(values, 2)), axis=1)
    return bool((bends < _SMOOTH * np.ptp(values, axis=1)).all())


def _evidence(table: Table, column: int, options: Options) -> Literal["time", "doubt", "grid"]:
    """What a column of rising labels is, by its name, its labels, the title and the numbers."""
    name, labels = table.names[column], map(parse_label, table.sample(column))
    if names_grid(name) or any(each and (each.in_years or each.end) for each in labels):
        return "grid"
    if options.time_order or not table.is_numeric(column):
        return "time"
    others = [table.names[c] for c in range(column + 1, len(table.names)) if table.is_numeric(c)]
    across = grid_beside_summaries(others)
    has_grid = across is not None and len(set(across.points)) == len(across.points)
    told = not has_grid and bool(_CURVE_WORDS.search(" | ".join([table.caption, *others])))
    if role(name) == "date" or _STEPS.fullmatch(name):
        return "doubt" if told else "time"
    smooth = not has_grid and _is_smooth(table, column)
    dates = [set(dates_within(text)) for text in (table.caption, " | ".join(others[:3]))]
    one_day = any(len(each) == 1 and not re.fullmatch(r"\d{4}", min(each)) for each in dates)
    # Parameters, such as an ultimate rate, may stand above the points of one curve.
    one_date = one_day or not np.isfinite(table.values(column)[0])
    if (told and not names_time(name)) or (smooth and (told or one_date)):
        return "grid"
    if told or smooth or (one_day and not has_grid):
        return "doubt"
    if names_time(name):
        return "time"
    # Row numbers, as R and pandas write them, have no name and no title.
    return "time" if has_grid + (not name) + (not table.caption) >= 2 else "doubt"


def require_time(table: Table, time: TimeColumns, options: Options, notes: list[str]) -> None:
    """Refuse a table whose rows are grid points, and doubt one whose rows may be."""
    if time.doubt:
        name = table.name(time.parts[0])
        if names_code(name):
            raise ReadError(
                f'The table has no dates: the numbers under "{name}" are codes, not years. A '
                "series needs many dates. If a column has them, name it in `time`."
            )
        notes.append(guess("the time", f"{time.doubt}. Name the right column in `time`."))
    elif options.time is None and time.parts and _MATURES.match(table.names[time.parts[0]]):
        done = (
            f"column {table.title(time.parts[0])} was taken as the time, but may hold the "
            "maturities of one date. Name the right column in `time`."
        )
        notes.append(guess("the time", done))
    if options.time is not None or is_dated(table, time):
        return
    for other in range(min(LEADING_COLUMNS, len(table.names))):
        cells, unused = table.sample(other), other not in time.all
        if unused and is_varying_text(table, other) and all(map(_YEAR_WITHIN.search, cells)):
            done = (
                f"the rows were counted, but column {table.title(other)} ({listing(cells, 3)}) may "
                "hold dates in an unknown form. Rewrite those, or name a column in `time`."
            )
            notes.append(guess("the time", done))
    if (column := grid_down(table)) is None:
        return
    if time.parts not in ([], [column]) and names_time(table.names[time.parts[0]]):
        return
    evidence = _evidence(table, column, options)
    if evidence == "grid":
        points = list(filter(parse_label, table.columns[column].cells()))
        raise ReadError(
            f"The table has no dates: its rows are ages or maturities ({listing(points, 3)}, in "
            f"column {table.title(column)}), so it is for one date only. A series needs many: "
            "pass a list of files, or a workbook of sheets, each with its date in its name or "
            "title. Only if that column does count time, name it in `time`."
        )
    if evidence == "doubt" and time.parts == [column]:
        done = (
            f"column {table.title(column)} was taken to count time, but may hold the ages or "
            f'maturities of one date. Set time="{table.name(column)}" if it is time.'
        )
        notes.append(guess("the time", done))
