"""The future curves on the scale that the user asked for, with their bands and paths."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.curves.bases import BSplineBasis
from pyfcoint.curves.functions import function_coordinates
from pyfcoint.curves.history import Step, Transformed, plain_steps
from pyfcoint.curves.path_map import PathMap
from pyfcoint.curves.spaces import BasisSpace, Space, VectorSpace
from pyfcoint.dialect import code, shown
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.forecasting.interface import Predictive
from pyfcoint.numerics import Array
from pyfcoint.numerics.bands import Simultaneous, band_of_draws, ratio, widest
from pyfcoint.results.points import Point, column_of, point_name

# Paths are held in memory, and this many values take 2 GB.
_MOST_VALUES = 250_000_000
# The paths behind a band are kept for the next level if they take under 80 MB.
_MOST_KEPT = 10_000_000


@dataclass(frozen=True, eq=False)
class LinearMap:
    """Linear functions of each curve: `matrix` has a column for each series of `space`."""

    matrix: Array
    space: Space

    keeps_order = False

    @classmethod
    def projection(cls, space: Space, functions: Any) -> "LinearMap":
        coordinates = np.atleast_2d(function_coordinates(space, functions))
        blocks = [
            piece.to_coordinates(np.eye(piece.dimension)) @ coordinates[:, columns].T
            for _, piece, columns, _ in space.pieces
        ]
        names = [f"projection {number + 1}" for number in range(len(coordinates))]
        return cls(np.vstack(blocks), VectorSpace(pd.Index(names)))

    @classmethod
    def spread(cls, space: Space, first: Point, second: Point) -> "LinearMap":
        name = f"{point_name(first)} less {point_name(second)}"
        matrix = column_of(space, first) - column_of(space, second)
        return cls(matrix[:, None], VectorSpace(pd.Index([name])))

    def undo(self, coefficients: Array, space: Space, time: pd.Index) -> tuple[Array, Space]:
        return coefficients @ self.matrix, self.space


def _as_lines(piece: Space) -> Space:
    grid = piece.grid
    if piece.basis is None or len(grid) == 1:
        return piece.pointwise()
    lines = BSplineBasis(len(grid), 2, tuple(grid[1:-1]), domain=(grid[0], grid[-1]))
    return BasisSpace(lines, grid, piece.name)


def tabulated(space: Space) -> Space:
    """Where a band lives. It leaves the span of a basis, so it is joined by straight lines."""
    return space.mapped(_as_lines)


def checked_simultaneous(value: Any) -> Simultaneous:
    if isinstance(value, bool | np.bool_) or str(value) == "all":
        return "all" if str(value) == "all" else bool(value)
    raise ArgumentError(
        f'simultaneous must be {code(True)}, {code(False)} or "all", not {shown(value)}.'
    )


@dataclass(frozen=True, eq=False, kw_only=True)
class TransformedPredictive:
    """The `predictive` of coefficients in `space`, to which `steps` are then applied in turn."""

    predictive: Predictive
    space: Space
    future: pd.Index
    steps: tuple[Step | LinearMap | PathMap, ...] = ()
    _kept: dict[tuple[int, int], Array] = field(default_factory=dict, init=False)

    @property
    def time(self) -> pd.Index:
        """Those of the `future` dates that the steps leave."""
        shortened = any(isinstance(step, PathMap) for step in self.steps)
        return self.future[: len(self.centre[0])] if shortened else self.future

    def apply_steps(self, coefficients: Array, space: Space) -> tuple[Array, Space]:
        """From the scale of the model to that of the user."""
        try:
            for step in self.steps:
                coefficients, space = step.undo(coefficients, space, self.future)
        except DataError as error:
            if isinstance(step, LinearMap | PathMap) or Transformed("log") not in plain_steps(
                (step,)
            ):
                raise
            raise DataError(
                "The forecast is too large to take back through the log. Use a shorter horizon, "
                "or stay on the transformed scale."
            ) from error
        return coefficients, space

    @cached_property
    def centre(self) -> tuple[Array, Space]:
        return self.apply_steps(self.predictive.mean, self.space)

    def combined(self, linear: LinearMap) -> "TransformedPredictive":
        """A linear map of a t is a t, with exact bands. After a transform it is one more step."""
        predictive = None if self.steps else self.predictive.mapped(lambda x: x @ linear.matrix)
        if predictive is None:
            return replace(self, steps=(*self.steps, linear))
        return replace(self, predictive=predictive, space=linear.space)

    def part(self, name: str) -> "TransformedPredictive":
        _, space, columns, _ = self.space.parts[name]
        # A linear map leaves no parts, so these are all the steps.
        own = (step.of_part(name) for step in self.steps if not isinstance(step, LinearMap))
        steps = tuple(each for some in own for each in reversed(some))
        part = replace(self, predictive=self.predictive.marginal(columns), space=space, steps=steps)
        for key, paths in self._kept.items():
            part._kept[key] = paths[..., self.centre[1].parts[name].points]
        return part

    def paths(self, count: int, rng: np.random.Generator) -> Array:
        """Of shape (count, H, q), in the space of `centre`."""
        centre = self.centre[0]
        if count * centre.size > _MOST_VALUES:
            raise ArgumentError(
                f"{count:,} paths would hold {count * centre.size:,} values, and the limit is "
                f"{_MOST_VALUES:,}. Draw at most {_MOST_VALUES // centre.size:,} at a time, "
                "shorten the horizon, or take a projection or a spread first."
            )
        paths, start = np.empty((count, *centre.shape)), 0
        for errors in self.predictive.errors(count, rng):
            values = self.apply_steps(self.predictive.mean + errors, self.space)[0]
            paths[start : start + len(values)] = values
            start += len(values)
        return paths

    @cached_property
    def _pointwise(self) -> tuple[Predictive, Array]:
        predictive = self.predictive.mapped(self.space.point_values) or self.predictive
        return predictive, predictive.scale()

    def band(
        self, level: float, simultaneous: Simultaneous, n_paths: int, seed: int
    ) -> list[tuple[Array, Space]]:
        """The lower and the upper end."""
        if not all(step.keeps_order for step in self.steps):
            space, paths = self.centre[1], self._values_of_paths(n_paths, seed)
            drawn = band_of_draws(paths, level, simultaneous, (s.points for s in space.pieces))
            return [(end, tabulated(space)) for end in drawn]
        predictive, scale = self._pointwise
        width: Array | float = predictive.quantile(level / 2)
        if simultaneous:
            rng = np.random.default_rng(seed)
            pieces = (ratio(np.abs(errors), scale) for errors in predictive.errors(n_paths, rng))
            largest = np.concatenate([widest(each, simultaneous) for each in pieces])
            # A quantile of draws can fall below the exact pointwise width, which it must contain.
            width = np.maximum(np.quantile(largest, 1 - level, axis=0), width)
        ends = (predictive.mean + sign * width * scale for sign in (-1, 1))
        undone = (self.apply_steps(end, tabulated(self.space)) for end in ends)
        return [(space.point_values(end), tabulated(self.centre[1])) for end, space in undone]

    def _values_of_paths(self, n_paths: int, seed: int) -> Array:
        """A fan asks for three levels, and drawing is most of the work."""
        if (paths := self._kept.get((n_paths, seed))) is None:
            paths = self.centre[1].point_values(self.paths(n_paths, np.random.default_rng(seed)))
        if paths.size > _MOST_KEPT:
            return paths
        self._kept.clear()
        self._kept[n_paths, seed] = paths
        return paths.copy()
