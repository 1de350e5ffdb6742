"""A step that takes estimates and their draws alike through any function of each piece."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from pyfcoint.curves.spaces import Space
from pyfcoint.numerics import Array


@dataclass(frozen=True, eq=False)
class PathMap:
    """Any function of each piece, from values (..., H, n) to a piece of `space`.

    It may look ahead, and then gives only the first dates.
    """

    functions: Sequence[Callable[[Array], Array]]
    space: Space

    keeps_order = False

    def undo(self, coefficients: Array, space: Space, time: pd.Index) -> tuple[Array, Space]:
        values, pairs = (
            space.point_values(coefficients),
            zip(self.functions, space.pieces, strict=True),
        )
        mapped = [function(values[..., piece.points]) for function, piece in pairs]
        return np.concatenate(mapped, axis=-1), self.space

    def of_part(self, name: str) -> tuple["PathMap"]:
        _, space, columns, _ = self.space.parts[name]
        first = [piece.coordinates.start for piece in self.space.pieces].index(columns.start)
        return (PathMap(self.functions[first : first + len(space.pieces)], space),)
