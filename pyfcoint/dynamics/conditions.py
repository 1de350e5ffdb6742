"""What a scenario fixes, read from the user's `given` and checked."""

from collections.abc import Iterator, Mapping
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.alignment import as_periods
from pyfcoint.axes.locate import locate_all
from pyfcoint.axes.wording import label, listing, plural
from pyfcoint.curves.curves import Curves, pieces_of
from pyfcoint.curves.functions import function_coordinates
from pyfcoint.curves.stored import space_of
from pyfcoint.curves.validation import real_array
from pyfcoint.dialect import code
from pyfcoint.dynamics.variables import Block, Source, Variables, as_point
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics import Array
from pyfcoint.results.points import column_of, point_name


class Condition(NamedTuple):
    """At some `steps`, from 0, the coefficients times `weights` have these `values`.

    Without weights, the values are all the coefficients of the `block`, a row for each step.
    """

    name: str
    block: Block
    weights: Array | None
    steps: Array
    values: Array


def _steps(name: str, dates: pd.Index, future: pd.Index) -> Array:
    """Row numbers from 0 are the first steps; anything else must be future dates."""
    if dates.equals(pd.RangeIndex(len(dates))):
        if len(dates) > len(future):
            raise ArgumentError(
                f"The path of {name} has {len(dates)} steps, and the horizon is {len(future)}. "
                "Lengthen the horizon, or shorten the path."
            )
        return np.arange(len(dates))
    # As in a join, a month is the same whichever of its days stands for it.
    within = as_periods(future)
    if isinstance(dates, pd.DatetimeIndex) and isinstance(within, pd.PeriodIndex):
        dates = dates.tz_localize(None).to_period(within.freq)
    steps = []
    for date in dates:
        try:
            (step,) = locate_all(within, date)
        except ValueError:
            raise ArgumentError(
                f"The path of {name} has the date {label(date)}, which is not one of the "
                f"forecast's: those run from {label(future[0])} to {label(future[-1])}. Change the "
                "date or the horizon."
            ) from None
        steps.append(step)
    return np.array(steps, dtype=int)


def _numbers(name: str, path: Any) -> Array:
    """None is a step that is left free, as NaN is."""
    cells = np.asarray(path, dtype=object)
    values = real_array(np.where(pd.isna(cells), np.nan, cells).tolist(), f"the path of {name}")
    if np.isinf(values).any():
        raise ArgumentError(f"The path of {name} has an infinite value. Give numbers.")
    return values


def _of_point(name: str, block: Block, weights: Array, path: Any, future: pd.Index) -> Condition:
    path = path.to_frame() if isinstance(path, Curves) else path
    path = pd.Series(path) if isinstance(path, Mapping) else path
    values = _numbers(name, [path] * len(future) if isinstance(path, Real) else path)
    if not values.ndim or values.size != len(values):
        raise ArgumentError(
            f"The path of {name} needs one number for each step, not the shape {values.shape}."
        )
    dated = isinstance(path, pd.Series | pd.DataFrame)
    steps = _steps(name, path.index if dated else pd.RangeIndex(len(values)), future)
    kept = ~np.isnan(values := values.ravel())
    return Condition(name, block, weights, steps[kept], values[kept])


def _at(variables: Variables, point: Any, path: Any, future: pd.Index) -> Condition:
    weights = column_of(variables.space, point)
    block = next(each for each in variables.blocks if weights[each.piece.coordinates].any())
    name = (
        point_name(point) if isinstance(point, tuple | str) else f"{block.name} at {label(point)}"
    )
    return _of_point(name, block, weights, path, future)


def _of_curve(
    variables: Variables, block: Block, path: Any, future: pd.Index
) -> Iterator[Condition]:
    name, piece = block.name, block.piece
    if isinstance(path, Curves) and space_of(path).matches(piece.space):
        rows = piece.space.from_coordinates(function_coordinates(piece.space, path))
        yield Condition(name, block, None, _steps(name, path.time, future), rows)
        return
    path = path.to_frame() if isinstance(path, Curves) else path
    if not isinstance(path, Mapping | pd.DataFrame):
        values = _numbers(name, path)
        if values.ndim != 2 or values.shape[1] != piece.space.n_points:
            raise ArgumentError(
                f"{name} is a curve, so its path needs a row for each step and "
                f"{plural(piece.space.n_points, 'column')}, not the shape {values.shape}. To fix "
                "one point, name it, as in "
                f"{code({name: {piece.space.columns.tolist()[-1]: [1, 2]}})}."
            )
        path = pd.DataFrame(values, columns=piece.space.columns)
    if isinstance(path, pd.DataFrame):
        if path.columns.equals(pd.RangeIndex(piece.space.n_points)):
            path = path.set_axis(piece.space.columns, axis=1)
        values, points = _numbers(name, path), pd.to_numeric(path.columns, errors="coerce")
        is_whole = len(points) == len(piece.space.grid) and np.allclose(
            points, piece.space.grid, atol=0
        )
        if is_whole and (full := np.asarray(~np.isnan(values).any(axis=1))).any():
            steps = _steps(name, path.index, future)[full]
            yield Condition(name, block, None, steps, piece.space.from_values(values[full]))
            path = path.mask(np.broadcast_to(full[:, None], path.shape)).dropna(axis=1, how="all")
    for point, own in path.items():
        point = point if piece.space.is_vector else as_point(point)
        yield _at(variables, (piece.name, point) if piece.name else point, own, future)


def _of_column(variables: Variables, source: Source, path: Any, future: pd.Index) -> Condition:
    moves = variables.loadings[source.variables.start]
    return _of_point(source.name, source.block, 1.0 * (moves != 0), path, future)


def _conditions(variables: Variables, key: Any, path: Any, future: pd.Index) -> Iterator[Condition]:
    sources = variables.find(key)
    if not sources and isinstance(key := as_point(key), str):
        variables.named(key, "given")
    if not sources:
        yield _at(variables, key, path, future)
    elif len(sources) == 1 and not sources[0].block.has_scores:
        yield _of_column(variables, sources[0], path, future)
    elif sources[0].block is sources[-1].block and sources[0].block.has_scores:
        yield from _of_curve(variables, sources[0].block, path, future)
    else:
        if not isinstance(path, Mapping | pd.DataFrame | Curves):
            raise ArgumentError(
                f"{label(key)} has several series. Give a path to each by name: "
                f"{listing([code(each.name) for each in sources])}."
            )
        for inner, own in _by_name(path).items():
            yield from _conditions(variables, (key, inner), own, future)


def _by_name(given: Any) -> Any:
    if not isinstance(given, Curves):
        return given
    return pieces_of(given) if given.parts else given.to_frame()


def read_conditions(variables: Variables, given: Any, future: pd.Index) -> list[Condition]:
    lone = variables.sources[0] if len(variables.sources) == 1 else None
    if lone and given is not None and not isinstance(given, Mapping | str):
        given = {lone.name: given}
    if not isinstance(given, Mapping | pd.DataFrame | Curves):
        example = code({variables.sources[0].name: [1, 2]})
        raise ArgumentError(f"given must name what it fixes, as in {example}.")
    read = (_conditions(variables, key, path, future) for key, path in _by_name(given).items())
    conditions = [each for some in read for each in some if len(each.steps)]
    if not conditions:
        raise ArgumentError("given fixes nothing. Give at least one value, or leave it out.")
    for each in conditions:
        steps, counts = np.unique(each.steps, return_counts=True)
        if (counts > 1).any():
            raise ArgumentError(
                f"The path of {each.name} has {label(future[steps[counts > 1][0]])} twice. Keep "
                "one."
            )
    return conditions
