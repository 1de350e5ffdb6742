"""Single points of the curves: picking them, and showing their forecasts."""

from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import label, listing
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.spaces import Space, VectorSpace
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import percent

# Where on the grid to show a forecast: for mortality about ages 20, 55 and 90.
_SHOWN_SHARES = (0.2, 0.55, 0.9)


def _position(space: VectorSpace, name: Any) -> int:
    names = list(map(label, space.columns))
    if label(name) not in names:
        raise ArgumentError(f"There is no series {label(name)}. Choose from {listing(names)}.")
    return names.index(label(name))


def _at(space: Space, coefficients: Array, point: Any) -> Array:
    """With a last axis for the variables."""
    if isinstance(space, VectorSpace):
        return coefficients[:, [_position(space, point)]]
    return space.evaluate(coefficients, [arguments.number("A point", point)]).reshape(
        len(coefficients), -1
    )


def column_of(space: Space, point: Any) -> Array:
    """The weights on the coefficients that give the value at a point."""
    weights = _at(space, np.eye(space.dimension), point)
    if weights.shape[1] > 1:
        raise ArgumentError("These curves have several variables. Use project, with Curves.")
    return weights[:, 0]


def point_labels(space: Space, repeats: int) -> dict[str, Array]:
    """The columns that name the points in a long table, which lists them all `repeats` times."""
    labels = space.columns.to_frame(index=False)
    names = ("grid", "variable")[: labels.shape[1]]
    return {name: np.tile(labels.iloc[:, at].to_numpy(), repeats) for at, name in enumerate(names)}


def chosen_points(space: Space, points: Any) -> list[Any]:
    """The user's, or three of the grid away from its ends."""
    if points is not None:
        chosen = list(points) if pd.api.types.is_list_like(points) else [points]
        if not chosen:
            raise ArgumentError("points is empty. Name a point of the grid, or leave it out.")
        return chosen
    labels = space.columns if isinstance(space, VectorSpace) else space.grid
    positions = np.round(np.multiply(_SHOWN_SHARES, len(labels) - 1)).astype(int)
    return list(labels if len(labels) <= len(positions) else labels[np.unique(positions)])


def series_at(curves: Curves, points: list[Any]) -> dict[str, Array]:
    """The values over time at each point, by the name to show."""
    space, series = space_of(curves), {}
    for point in points:
        values = _at(space, coefficients_of(curves), point)
        name = label(point) if isinstance(space, VectorSpace) else f"{point:.4g}"
        for variable, column in zip(getattr(space, "variables", ()) or [""], values.T, strict=True):
            series[f"{name} {variable}".strip()] = column
    return series


def _digits(values: Array, width: float) -> list[str]:
    """Enough to show the band, and three at the least."""
    size = np.abs(values).max()
    # A band that is narrow beside its values needs more digits before its ends differ.
    extra = np.log10(size / width) if 0 < width < size else 0
    decimals = max(2, int(extra) + 1) - int(np.floor(np.log10(size or 1)))
    return [f"{value:.{max(decimals, 0)}f}" if decimals < 9 else f"{value:.2e}" for value in values]


def excerpt(
    observed: Curves, mean: Curves, band: tuple[Curves, Curves], points: Any = None
) -> pd.DataFrame:
    """The last curve and three dates of its forecast at a few points, as text."""
    space = space_of(observed)
    points = chosen_points(space, points)
    rows = np.unique([0, (len(mean) - 1) // 2, len(mean) - 1])
    past, *future = (series_at(each, points) for each in (observed, mean, *band))
    table = {"time": [label(date) for date in (observed.time[-1], *mean.time[rows])]}
    for name, values in past.items():
        cells = np.array([each[name][rows] for each in future])
        last, *texts = _digits(np.append(values[-1], cells.T), (cells[2] - cells[1]).min())
        bands = ["{} ({}, {})".format(*texts[3 * row : 3 * row + 3]) for row in range(len(rows))]
        table[name if isinstance(space, VectorSpace) else f"at {name}"] = [last, *bands]
    return pd.DataFrame(table)


def excerpt_legend(level: float) -> str:
    return f"The first row is observed. In brackets: the {percent(1 - level)} interval."
