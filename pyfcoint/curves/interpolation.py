"""Which values of a vector series were interpolated over time, and so hold part of the future."""

import numpy as np
import pandas as pd

from pyfcoint.curves.curves import Curves, described, pieces_of
from pyfcoint.curves.parts import NoteWithCells
from pyfcoint.curves.stored import space_of
from pyfcoint.numerics import Array

OVER_TIME = "over time; at an end, the nearest value was repeated."


def with_interpolated_cells(curves: Curves, mask: Array) -> Curves:
    """Attach the mask to the note that tells of it."""
    cells = pd.DataFrame(mask, curves.time, space_of(curves).columns)
    notes = [NoteWithCells.of(text, cells) if OVER_TIME in text else text for text in curves.notes]
    return described(curves, curves.name, notes)


def interpolated_cells(curves: Curves) -> Array | None:
    """A mask of shape (T, points). None if some were filled, but only the note's text is left."""
    masks = [_cells_of_piece(piece) for piece in pieces_of(curves).values()]
    known = [mask for mask in masks if mask is not None]
    return np.hstack(known) if len(known) == len(masks) else None


def _cells_of_piece(curves: Curves) -> Array | None:
    columns = space_of(curves).columns
    mask = np.zeros((len(curves), len(columns)), dtype=bool)
    for note in (note for note in curves.notes if OVER_TIME in note):
        if not isinstance(note, NoteWithCells):
            return None
        cells = note.cells
        for axis, labels in enumerate((curves.time, columns)):
            known = cells.axes[axis]
            if not known.equals(labels):
                if not (known.is_unique and labels.to_flat_index().isin(known).all()):
                    return None
                cells = cells.take(known.get_indexer(labels), axis=axis)
        mask |= cells.to_numpy()
    return mask
