"""Which values of a vector series were interpolated over time, and so hold part of the future."""

import numpy as np

from pyfcoint.axes.wording import kind_of
from pyfcoint.curves.curves import Curves, facts_of, pieces_of
from pyfcoint.numerics import Array


def interpolated_cells(curves: Curves) -> Array | None:
    """A mask of shape (T, points). None if some were filled in, but it is not known which."""
    masks = []
    for piece in pieces_of(curves).values():
        mask = facts_of(piece).interpolated
        if mask is None and "interpolated" in map(kind_of, piece.notes):
            return None
        masks.append(np.zeros(piece.values.shape, dtype=bool) if mask is None else mask)
    return np.hstack(masks)
