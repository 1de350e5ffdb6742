"""Densities that the user has left untransformed."""

import numpy as np

from pyfcoint.axes.wording import listing
from pyfcoint.curves.changes import transforms_in
from pyfcoint.curves.curves import Curves, history_of, pieces_of
from pyfcoint.curves.readings import clr_code, integrate_to_one
from pyfcoint.curves.spaces import trapezoid_weights
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.inference.caching import remembered

# Fewer points may be shares or rates whose total is near one by chance.
_FEWEST_POINTS = 12
# A density rises to at least this many times its lowest value; an index near one does not.
_PEAK = 3
# The totals of densities hardly move beside their shapes: 0.02 times as much for the temperature
# anomalies, which lose some mass beyond their grid, and 0.13 for white noise on 100 points.
_STEADY = 0.05
# So that the check costs little beside any analysis.
_MOST_CURVES, _MOST_PARTS = 200, 24


@remembered
def are_plain_densities(piece: Curves) -> bool:
    space = space_of(piece)
    if space.is_vector or space.n_points < _FEWEST_POINTS or transforms_in(history_of(piece)):
        return False
    rows = slice(None, None, -(-len(piece) // _MOST_CURVES))
    if history_of(piece):
        values = piece[rows].original_scale().values
    else:  # slicing the dates too would take longer than the check
        values = space.values(coefficients_of(piece)[rows])
    if not integrate_to_one(values, space):
        return False
    mean, weights = values.mean(axis=0), trapezoid_weights(space.grid)
    moved = (np.abs(values - mean) @ weights).mean()
    return bool(mean.max() > _PEAK * mean.min() and (values @ weights).std() < _STEADY * moved)


def density_cautions(curves: Curves) -> tuple[str, ...]:
    pieces = list(pieces_of(curves).items())[:_MOST_PARTS]
    if not (found := [name for name, piece in pieces if are_plain_densities(piece)]):
        return ()
    which = f" of {listing(found, 4)}" if curves.parts else ""
    return (
        f"The curves{which} are densities: they integrate to one. As they stand, one trend can "
        f"look like several, and a forecast can go below zero. Use {clr_code()} on them first, "
        "with a floor if they have zeros.",
    )
