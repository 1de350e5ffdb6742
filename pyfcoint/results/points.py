"""Single points of the curves: picking them, and showing their bands."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import label, listing, plural
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.product import PART_LEVELS
from pyfcoint.curves.spaces import Piece, Space
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.dialect import code, either
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import percent

# A place on the domain, or the name of a column or of a scalar part; or a part with one of these.
Point: TypeAlias = float | str | Sequence[Any]

# Where on the grid to show a forecast: for mortality about ages 20, 55 and 90.
_SHOWN_SHARES = (0.2, 0.55, 0.9)
# As many as a plot has panels for.
_MOST_SHOWN_PIECES = 12
# A paper's table has at most this many points of a grid, and fewer for each of many parts.
_MOST_ROUND_POINTS, _FEWEST_ROUND_POINTS = 6, 3


def _is_pair(space: Space, point: Any) -> bool:
    if not (isinstance(point, tuple | list) and len(point) == 2 and space.parts):
        return False
    pieces = {piece.name: piece.space for piece in space.pieces}
    if point[0] not in list(pieces):
        return False
    # Two names are two scalar parts, unless the second also names a column of the first.
    return point[1] not in list(pieces) or (
        isinstance(point, tuple) and point[1] in list(pieces[point[0]].columns)
    )


def point_name(point: Any) -> str:
    return " at ".join(map(label, point)) if isinstance(point, tuple | list) else label(point)


def _values_at(piece: Space, coefficients: Array, point: Any) -> Array:
    if not piece.is_vector:
        return piece.evaluate(coefficients, [arguments.number("A point", point)])[:, 0]
    names = list(map(label, piece.columns))
    if label(point) not in names:
        raise ArgumentError(f"There is no series {label(point)}. Choose from {listing(names)}.")
    return coefficients[:, names.index(label(point))]


def _pair_code(part: str, point: Any) -> str:
    return either("(%s, %s)", "list(%s, %s)") % (code(part), code(point))


def _places(space: Space, point: Any) -> list[tuple[Piece, Any]]:
    """Each piece that has the point, with the point as that piece knows it."""
    pieces, found, errors = space.pieces, [], []
    if _is_pair(space, point):
        pieces, point = tuple(piece for piece in pieces if piece.name == point[0]), point[1]
    for piece in pieces:
        is_named = piece.name and piece.name == point and piece.space.dimension == 1
        own = piece.space.columns[0] if is_named else point
        try:
            _values_at(piece.space, np.zeros((1, piece.space.dimension)), own)
            found.append((piece, own))
        except ArgumentError as error:
            errors.append(error)
    if found:
        return found
    if named := [piece for piece in space.pieces if piece.name and piece.name == point]:
        pair = _pair_code(point, named[0].space.columns.tolist()[0])
        raise ArgumentError(f"The part {point} has several points. Name one: {pair}.")
    if len(errors) == 1:
        raise errors[0]
    raise ArgumentError(f"No part has the point {point_name(point)}: {space.describe()}.")


def column_of(space: Space, point: Any) -> Array:
    """The weights on the coefficients that give the value at a point."""
    places = _places(space, point)
    # A scalar part goes by its name, and the number that labels its one column is an accident.
    wide = [each for each in places if each[0].space.dimension > 1 or each[0].name == point]
    ((name, piece, columns, _), own), *others = wide or places
    if others:
        pair = _pair_code(name, point)
        raise ArgumentError(f"Several parts have the point {label(point)}. Name one: {pair}.")
    weights = np.zeros(space.dimension)
    weights[columns] = _values_at(piece, np.eye(piece.dimension), own)
    return weights


def point_labels(space: Space, repeats: int) -> dict[str, Array]:
    """The columns that name the points in a long table, which lists them all `repeats` times."""
    labels = space.columns.to_frame(index=False)
    names = PART_LEVELS if space.columns.names == PART_LEVELS else ["grid", "variable"]
    columns = zip(names, labels.items(), strict=False)
    return {name: np.tile(column.to_numpy(), repeats) for name, (_, column) in columns}


def long_table(dates: dict[str, Any], series: dict[str, Curves]) -> pd.DataFrame:
    """A row for each date and point. `dates` label the rows of the `series`."""
    first = next(iter(series.values()))
    labels, rows = point_labels(space_of(first), len(first)), np.arange(len(first))
    rows = rows.repeat(space_of(first).n_points)
    values = {name: each.values.ravel() for name, each in series.items()}
    return pd.DataFrame({name: each[rows] for name, each in dates.items()} | labels | values)


def _spread_over(piece: Space) -> list[Any]:
    labels = piece.columns if piece.is_vector else piece.grid
    positions = np.round(np.multiply(_SHOWN_SHARES, len(labels) - 1)).astype(int)
    return list(labels if len(labels) <= len(positions) else labels[np.unique(positions)])


def _is_scalar_and_other(space: Space, name: str, point: Any) -> bool:
    columns = next(each.space.columns for each in space.pieces if each.name == name)
    return len(columns) == 1 and label(columns[0]) != label(point)


def chosen_points(space: Space, points: Any) -> list[Any]:
    """The user's, or three of each grid."""
    if points is not None:
        # A scalar part needs no point, so a point after its name is a further one.
        is_one = _is_pair(space, points) and not _is_scalar_and_other(space, *points)
        several = pd.api.types.is_list_like(points) and not is_one
        chosen = list(points) if several else [points]
        if not chosen:
            raise ArgumentError("points is empty. Name a point of the grid, or leave it out.")
        return chosen
    own = {each.name: _spread_over(each.space) for each in space.pieces[:_MOST_SHOWN_PIECES]}
    first = next(iter(own.values()))
    if all(each == first for each in own.values()):
        return first
    return [(name, point) for name, each in own.items() for point in each]


def _ticks(low: float, high: float, most: int) -> Array:
    """The multiples within a range of the smallest round step that has few enough."""
    unit = 10.0 ** np.floor(np.log10((high - low) / most))
    for step in unit * np.array([1, 2, 5, 10, 20]):
        multiples = np.arange(np.ceil(low / step - 1e-9), np.floor(high / step + 1e-9) + 1)
        if len(multiples) <= most:
            break
    # A curve often changes fastest at its start, which the first multiple may miss by far.
    if len(multiples) < most and (multiples[0] - 0.5) * step >= low:
        multiples = np.append(multiples[0] - 0.5, multiples)
    return np.clip([float(f"{each:.12g}") + 0 for each in multiples * step], low, high)


def _oddness(point: float) -> tuple[int, bool]:
    """Its significant digits, and whether it is less round than the others with as many."""
    figures = f"{abs(point):.8e}".partition("e")[0].replace(".", "").rstrip("0")
    return len(figures), figures[-1:] not in ("", "1", "5")


def _round_points(piece: Space, most: int) -> list[Any]:
    """Points of the grid itself where it has round ones, so that nothing is interpolated."""
    grid = piece.grid
    if piece.is_vector or (piece.basis is None and len(grid) <= most):
        return list(piece.columns if piece.is_vector else grid)
    ticks = _ticks(grid[0], grid[-1], most)
    on_grid = ticks[np.isclose(ticks[:, None], grid, rtol=1e-9, atol=0).any(axis=1)]
    plain = [each for each in grid if _oddness(each)[0] <= 3]
    if piece.basis or len(plain) < _FEWEST_ROUND_POINTS:
        return list(ticks)
    if np.allclose(np.diff(grid), grid[1] - grid[0], atol=0):
        return list(on_grid if len(on_grid) >= _FEWEST_ROUND_POINTS else ticks)
    return [min(each, key=_oddness) for each in np.array_split(plain, min(most, len(plain)))]


def paper_points(space: Space, points: Any) -> dict[str, list[Any]]:
    """For each piece, the user's points in it, or a few round ones."""
    if points is None:
        most = _MOST_ROUND_POINTS if len(space.pieces) <= 2 else _FEWEST_ROUND_POINTS
        return {piece.name: _round_points(piece.space, most) for piece in space.pieces}
    places = [place for point in chosen_points(space, points) for place in _places(space, point)]
    return {
        each.name: [own for piece, own in places if piece.name == each.name]
        for each in space.pieces
    }


def labelled_series(curves: Curves, places: dict[str, list[Any]]) -> dict[str, Array]:
    """The values over time at the `paper_points`, by their full names."""
    series = {}
    for part, piece, columns, _ in space_of(curves).pieces:
        for own in places[part]:
            point = label(own) if piece.is_vector else f"{own:.6g}"
            name = part if part and piece.n_points == 1 else ", ".join(filter(None, [part, point]))
            series[name] = _values_at(piece, coefficients_of(curves)[:, columns], own)
    return series


def series_at(curves: Curves, points: list[Any]) -> dict[str, dict[str, Array]]:
    """The values over time at each point: by piece, and then by the name to show."""
    series: dict[str, dict[str, Array]] = {}
    for point in points:
        for (name, piece, columns, _), own in _places(space_of(curves), point):
            shown = label(own) if piece.is_vector else f"{own:.4g}"
            values = _values_at(piece, coefficients_of(curves)[:, columns], own)
            series.setdefault(name, {})[shown] = values
    return series


def digits(values: Array, widths: Array) -> list[str]:
    """Enough to show the band, and three at the least."""
    size = np.nanmax(np.abs(values))
    # A band that is narrow beside its values needs more digits before its ends differ.
    # One of no width but for rounding error is that of a value which was fixed.
    extra = (
        np.log10(size / np.min(widths, where=widths > 1e-10 * size, initial=size)) if size else 0
    )
    decimals = max(2, int(extra) + 1) - int(np.floor(np.log10(size or 1)))
    form = f".{max(decimals, 0)}f" if decimals < 9 else ".2e"
    return ["" if np.isnan(value) else format(value, f"z{form}") for value in values]


def excerpt(
    observed: Curves, mean: Curves, band: tuple[Curves, Curves], points: Any = None
) -> pd.DataFrame:
    """The last curve and three dates of its forecast at a few points, as text."""
    space = space_of(observed)
    points, pieces = chosen_points(space, points), {each.name: each.space for each in space.pieces}
    rows = np.unique([0, (len(mean) - 1) // 2, len(mean) - 1])
    past, *future = (series_at(each, points) for each in (observed, mean, *band))
    table = {"time": [label(date) for date in (observed.time[-1], *mean.time[rows])]}
    for part in list(past)[:_MOST_SHOWN_PIECES]:
        for name, values in past[part].items():
            cells = np.array([each[part][name][rows] for each in future])
            last, *texts = digits(np.append(values[-1], cells.T), cells[2] - cells[1])
            bands = ["{} ({}, {})".format(*texts[3 * k : 3 * k + 3]) for k in range(len(rows))]
            where = name if pieces[part].is_vector else f"at {name}"
            is_scalar_part = part and pieces[part].dimension == 1
            table[part if is_scalar_part else f"{part} {where}".strip()] = [last, *bands]
    if len(pieces) == 1:
        return pd.DataFrame(table)
    # The points of several parts are too many to stand side by side.
    dates = table.pop("time")
    if len(past) >= _MOST_SHOWN_PIECES and len(pieces) > _MOST_SHOWN_PIECES:
        table[f"and {plural(len(pieces) - _MOST_SHOWN_PIECES, 'more part')}"] = [""] * len(dates)
    return pd.DataFrame([[name, *cells] for name, cells in table.items()], columns=["", *dates])


def excerpt_legend(level: float) -> str:
    return f"The first date is observed. In brackets: the {percent(1 - level)} interval."
