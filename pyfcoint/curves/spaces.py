"""The spaces in which curves live, and the orthonormal coordinates of each."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from copy import copy
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import label, plural
from pyfcoint.curves.bases import Basis, points_within
from pyfcoint.curves.validation import finite_array
from pyfcoint.dialect import either
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import triangular_factor

# A user's function may have kinks anywhere, so its integrals take many more panels than a basis.
_PROJECTION_PANELS = 256


def trapezoid_weights(grid: Array) -> Array:
    """Quadrature weights, all positive on any increasing grid; a lone point weighs one."""
    if len(grid) == 1:
        return np.ones(1)
    padded = np.concatenate([grid[:1], grid, grid[-1:]])
    return (padded[2:] - padded[:-2]) / 2


def call_on(function: Callable[[Any], Any], points: Array) -> Array:
    """A user's function at each point, whether or not it accepts arrays."""
    try:
        values = function(points.copy())
    except (TypeError, ValueError):
        values = [function(float(point)) for point in points]
    array = finite_array(values, "the values of the function")
    if array.shape not in ((), points.shape):
        raise ArgumentError("A function must return one number for each point it is given.")
    return np.broadcast_to(array, points.shape)


class Piece(NamedTuple):
    """A space within a product: its columns among the `coordinates`, and among the `points`.

    Coefficients have the same columns as coordinates. The points are those of `Space.point_values`.
    """

    name: str
    space: "Space"
    coordinates: slice
    points: slice


def laid_end_to_end(spaces: Mapping[str, "Space"]) -> dict[str, Piece]:
    pieces, column, point = {}, 0, 0
    for name, space in spaces.items():
        columns = slice(column, column + space.dimension)
        points = slice(point, point + space.n_points)
        pieces[name], column, point = Piece(name, space, columns, points), columns.stop, points.stop
    return pieces


class Space(ABC):
    """Maps the stored coefficients of curves to values and to orthonormal coordinates.

    Code that needs the points themselves loops over `pieces`, and so serves one series and a
    joined one alike.
    """

    grid: Array
    dimension: int
    name: str | None = None
    basis: Basis | None = None
    parts: Mapping[str, Piece] = {}
    part_weights: Mapping[str, Array | float] = {}
    # What multiplies the inner product at each point, beside the quadrature.
    point_weights: Array | float = 1.0

    @property
    def pieces(self) -> tuple[Piece, ...]:
        """The grids, bases and vectors that make up the space, with their weights."""
        return (Piece("", self, slice(0, self.dimension), slice(0, len(self.grid))),)

    @property
    def n_points(self) -> int:
        return self.pieces[-1].points.stop

    @property
    def is_vector(self) -> bool:
        """Whether there are only plain columns, and so a last coordinate."""
        return False

    def weighted(self, weights: Array | float) -> "Space":
        """The same coefficients, with the inner product multiplied at each of the points."""
        other = copy(self)
        other.point_weights = self.point_weights * weights
        return other

    def with_parts(self, spaces: Mapping[str, "Space"]) -> "Space":
        """A product with these in place of its parts."""
        raise NotImplementedError

    def mapped(self, change: Callable[["Space"], "Space"]) -> "Space":
        """With `change` applied to each piece; the names and the weights stay."""
        if not self.parts:
            changed = change(self).weighted(1.0)  # a copy
            changed.point_weights = self.point_weights
            return changed
        return self.with_parts(
            {name: part.space.mapped(change) for name, part in self.parts.items()}
        )

    def pointwise(self) -> "Space":
        """The space whose coefficients are the `point_values`."""
        return self.mapped(
            lambda s: VectorSpace(s.columns) if s.is_vector else GridSpace(s.grid, s.name)
        )

    def point_values(self, coefficients: Array) -> Array:
        """The values on the grid, one piece after another, shape (..., n_points)."""
        return self.values(coefficients)

    @abstractmethod
    def to_coordinates(self, coefficients: Array) -> Array:
        """Coordinates whose dot product is the inner product. May overwrite its argument."""

    @abstractmethod
    def from_coordinates(self, coordinates: Array) -> Array: ...

    @abstractmethod
    def evaluate(self, coefficients: Array, points: Any) -> Array: ...

    @abstractmethod
    def describe(self) -> str: ...

    def values(self, coefficients: Array) -> Array:
        """Values on the grid."""
        return coefficients

    def from_values(self, values: Array) -> Array:
        """Coefficients of curves given on the grid."""
        return values

    def from_function(self, function: Callable[[Any], Any]) -> Array:
        """Coefficients of a function's projection on this space."""
        return call_on(function, self.grid)

    def matches(self, other: "Space") -> bool:
        """Whether coefficients mean the same in both spaces."""
        return type(self) is type(other) and np.array_equal(self.grid, other.grid)

    @property
    def columns(self) -> pd.Index:
        return pd.Index(self.grid, name=self.name)

    def _span(self) -> str:
        first, last = (f"{end:.4g}" if abs(end) < 100 else label(end) for end in self.grid[[0, -1]])
        return f"from {first} to {last}"


class PointSpace(Space):
    """The coefficients are the values, and the inner product is their weighted sum."""

    quadrature: Array

    @property
    def root_weights(self) -> Array:
        return np.sqrt(self.quadrature * self.point_weights)

    def to_coordinates(self, coefficients: Array) -> Array:
        coefficients *= self.root_weights
        return coefficients

    def from_coordinates(self, coordinates: Array) -> Array:
        return coordinates / self.root_weights


class GridSpace(PointSpace):
    """Values on a grid, integrated by the trapezoid rule and joined by straight lines."""

    def __init__(self, grid: Array, name: str | None = None) -> None:
        self.grid, self.dimension, self.name = grid, len(grid), name
        self.quadrature = trapezoid_weights(grid)

    def evaluate(self, coefficients: Array, points: Any) -> Array:
        points = points_within(points, (self.grid[0], self.grid[-1]))
        position = np.interp(points, self.grid, np.arange(self.dimension))
        left = position.astype(int)
        right, share = np.minimum(left + 1, self.dimension - 1), position - left
        return coefficients[..., left] * (1 - share) + coefficients[..., right] * share

    def describe(self) -> str:
        return f"{plural(self.dimension, 'grid point')} {self._span()}"


class VectorSpace(PointSpace):
    """Named series with the ordinary dot product."""

    def __init__(self, names: pd.Index) -> None:
        self.grid, self.dimension = np.arange(float(len(names))), len(names)
        self.grid.flags.writeable = False
        self.names, self.quadrature = names, np.ones(len(names))

    @property
    def is_vector(self) -> bool:
        return True

    def evaluate(self, coefficients: Array, points: Any) -> Array:
        raise DataError(
            "A vector series has no values between its components. To treat it as curves, "
            f"give it a grid: {either('Curves(values, grid)', 'as_curves(x, grid=...)')}."
        )

    @property
    def columns(self) -> pd.Index:
        return self.names

    def describe(self) -> str:
        return f"{self.dimension} series, no quadrature"


class BasisSpace(Space):
    """Coefficients in a basis; the grid only says where values are shown."""

    basis: Basis

    def __init__(self, basis: Basis, grid: Array, name: str | None = None) -> None:
        self.basis, self.grid, self.name, self.dimension = basis, grid, name, basis.size

    def weighted(self, weights: Array | float) -> Space:
        other = BasisSpace(self.basis, self.grid, self.name)  # a copy would keep the old factor
        other.point_weights = self.point_weights * weights
        return other

    @cached_property
    def _factor(self) -> Array:
        """The triangular root of the Gram matrix; between points, weights follow straight lines."""
        if np.ndim(self.point_weights):
            nodes, weights = self.basis.quadrature(_PROJECTION_PANELS)
            roots = np.sqrt(weights * np.interp(nodes, self.grid, self.point_weights))
            factor = triangular_factor(roots[:, None] * self.basis.evaluate(nodes))
        else:
            factor = self.basis.factor() * np.sqrt(self.point_weights)
        # A pivot within rounding error of its column: that function is a sum of earlier ones.
        scales = np.linalg.norm(factor, axis=0)
        if len(factor) < self.basis.size or (np.abs(np.diag(factor)) <= 1e-14 * scales).any():
            values = either("Curves(curves.values, curves.grid)", "t(eval.fd(grid, x))")
            raise DataError(
                "The basis functions are linearly dependent on their domain. Use fewer of them, "
                f"or analyse the values on a grid: {values}."
            )
        return factor

    def to_coordinates(self, coefficients: Array) -> Array:
        return coefficients @ self._factor.T

    def from_coordinates(self, coordinates: Array) -> Array:
        return coordinates @ np.linalg.inv(self._factor).T

    def evaluate(self, coefficients: Array, points: Any) -> Array:
        return coefficients @ self.basis.evaluate(points).T

    def values(self, coefficients: Array) -> Array:
        return self.evaluate(coefficients, self.grid)

    def from_values(self, values: Array) -> Array:
        design = self.basis.evaluate(self.grid)
        if np.linalg.matrix_rank(design) < self.basis.size:
            return np.array([self.from_function(self._interpolant(row)) for row in values])
        return self._fit(design, trapezoid_weights(self.grid), values)

    def _interpolant(self, row: Array) -> Callable[[Any], Any]:
        return lambda points: np.interp(points, self.grid, row)

    def from_function(self, function: Callable[[Any], Any]) -> Array:
        nodes, weights = self.basis.quadrature(_PROJECTION_PANELS)
        return self._fit(self.basis.evaluate(nodes), weights, call_on(function, nodes))

    def _fit(self, design: Array, weights: Array, values: Array) -> Array:
        root = np.sqrt(weights)
        return np.linalg.lstsq(root[:, None] * design, (root * values).T)[0].T

    def matches(self, other: Space) -> bool:
        return isinstance(other, BasisSpace) and self.basis == other.basis

    def describe(self) -> str:
        kind = type(self.basis).__name__.removesuffix("Basis")
        return f"{plural(self.basis.size, kind + ' function')} {self._span()}"
