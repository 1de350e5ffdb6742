"""The product of spaces, in which several series are one."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import listing, plural
from pyfcoint.curves.spaces import BasisSpace, Piece, PointSpace, Space, laid_end_to_end
from pyfcoint.dialect import either
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.numerics import Array

PART_LEVELS = ["part", "grid"]

_DESCRIBED_PARTS = 3


class ProductSpace(Space):
    """Named spaces side by side. Their inner products add, each times its part's weight.

    A weight is a number, or one for each point of its part. Nothing here is square in the total
    dimension, so hundreds of parts cost no more than their sum.
    """

    def __init__(
        self, spaces: Mapping[str, Space], weights: Mapping[str, Array | float] | None = None
    ) -> None:
        self.parts, self.part_weights = laid_end_to_end(spaces), dict(weights or {})
        self.dimension = sum(space.dimension for space in spaces.values())
        self.grid = np.concatenate([piece.space.grid for piece in self.pieces])
        self.grid.flags.writeable = False

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        spaces = {}
        for name, part in self.parts.items():
            space = (
                part.space.weighted(self.part_weights[name])
                if name in self.part_weights
                else part.space
            )
            for piece in space.pieces:
                if (path := f"{name}/{piece.name}" if piece.name else name) in spaces:
                    raise ArgumentError(
                        f'Two series would both be called "{path}", since a part of a part is '
                        'named "outer/inner". Rename one of them.'
                    )
                spaces[path] = piece.space
        return tuple(laid_end_to_end(spaces).values())

    @property
    def is_vector(self) -> bool:
        return all(piece.space.is_vector for piece in self.pieces)

    def weighted(self, weights: Array | float) -> Space:
        spaces, combined = {}, {}
        for name, part in self.parts.items():
            own = np.asarray(weights)[part.points] if np.ndim(weights) else weights
            spaces[name], combined[name] = part.space, own * self.part_weights.get(name, 1.0)
        return ProductSpace(spaces, combined)

    def with_parts(self, spaces: Mapping[str, Space]) -> Space:
        return ProductSpace(spaces, self.part_weights)

    @cached_property
    def _root_weights(self) -> Array:
        """One pass over whole rows scales all the grids: slices of columns are much slower."""
        spaces = (piece.space for piece in self.pieces)
        return np.concatenate(
            [s.root_weights if isinstance(s, PointSpace) else np.ones(s.dimension) for s in spaces]
        )

    @cached_property
    def _in_a_basis(self) -> list[Piece]:
        return [piece for piece in self.pieces if not isinstance(piece.space, PointSpace)]

    def to_coordinates(self, coefficients: Array) -> Array:
        coefficients *= self._root_weights
        for _, space, columns, _ in self._in_a_basis:
            coefficients[..., columns] = space.to_coordinates(coefficients[..., columns])
        return coefficients

    def from_coordinates(self, coordinates: Array) -> Array:
        coefficients = coordinates / self._root_weights
        for _, space, columns, _ in self._in_a_basis:
            coefficients[..., columns] = space.from_coordinates(coordinates[..., columns])
        return coefficients

    def values(self, coefficients: Array) -> Array:
        return self.point_values(coefficients)

    def point_values(self, coefficients: Array) -> Array:
        if not self._in_a_basis:
            return coefficients
        values = [each.space.values(coefficients[..., each.coordinates]) for each in self.pieces]
        return np.concatenate(values, axis=-1)

    def evaluate(self, coefficients: Array, points: Any) -> Array:
        name = next(iter(self.parts))
        one = either(f'curves.parts["{name}"]', f'x[["{name}"]]')
        raise DataError(f"Each part of a joined series has its own domain. Pick one, as in {one}.")

    def from_values(self, values: Array) -> Array:
        return np.hstack([each.space.from_values(values[:, each.points]) for each in self.pieces])

    def from_function(self, function: Callable[[Any], Any]) -> Array:
        return np.concatenate([piece.space.from_function(function) for piece in self.pieces])

    def matches(self, other: Space) -> bool:
        return list(self.parts) == list(other.parts) and all(
            part.space.matches(other.parts[name].space) for name, part in self.parts.items()
        )

    @cached_property
    def columns(self) -> pd.Index:
        names = [piece.name for piece in self.pieces for _ in piece.space.grid]
        labels = [each for piece in self.pieces for each in piece.space.columns]
        return pd.MultiIndex.from_arrays([names, labels], names=PART_LEVELS)

    def describe(self) -> str:
        described = {name: part.space.describe() for name, part in self.parts.items()}
        count, distinct = plural(len(described), "part"), set(described.values())
        if len(distinct) == 1:
            return f"{count} ({listing(described, _DESCRIBED_PARTS + 1)}), each {distinct.pop()}"
        if len(described) > _DESCRIBED_PARTS:
            return f"{count} ({listing(described, _DESCRIBED_PARTS + 1)})"
        return f"{count} ({'; '.join(f'{name}: {text}' for name, text in described.items())})"


class VariablesSpace(ProductSpace):
    """Several variables in one basis, as in an ``fd``. Their values have an axis of their own."""

    def __init__(self, each: BasisSpace, variables: tuple[str, ...]) -> None:
        usable = all(variables) and len(set(variables)) == len(variables)
        numbers = map(str, range(1, len(variables) + 1))
        super().__init__(dict.fromkeys(variables if usable else numbers, each))
        self._each, self.variables = each, variables
        self.basis, self.grid, self.name = each.basis, each.grid, each.name

    def with_parts(self, spaces: Mapping[str, Space]) -> Space:
        first = next(iter(spaces.values()))
        if isinstance(first, BasisSpace):
            return VariablesSpace(first, self.variables)
        return super().with_parts(spaces)

    def evaluate(self, coefficients: Array, points: Any) -> Array:
        by_variable = coefficients.reshape(
            *coefficients.shape[:-1], len(self.parts), self._each.dimension
        )
        return self._each.evaluate(by_variable, points).mT

    def values(self, coefficients: Array) -> Array:
        return self.evaluate(coefficients, self.grid)

    def from_values(self, values: Array) -> Array:
        raise ArgumentError(
            "These curves have several variables, so give the functions as Curves in the same "
            f"basis, or by the name of each variable: {listing(self.parts)}."
        )

    def matches(self, other: Space) -> bool:
        return self.basis == other.basis and self.dimension == other.dimension

    @cached_property
    def columns(self) -> pd.Index:
        return pd.MultiIndex.from_product([self.grid, self.variables])

    def describe(self) -> str:
        return f"{self._each.describe()}, {len(self.variables)} variables"
