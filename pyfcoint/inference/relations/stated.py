"""What it means for y to follow x one for one."""

import numpy as np

from pyfcoint.axes.wording import label
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array

# Series that are equal up to rounding leave a gap of this relative size.
_ROUNDING = 1e-12


def point_values(sample: Sample, coordinates: Array) -> Array:
    return sample.space.point_values(sample.space.from_coordinates(coordinates))


def _side_by_side(y: Sample, x: Sample) -> tuple[Array, Array, list[str]]:
    own, grid = point_values(y, y.residuals), y.space.grid
    if x.space.n_points == 1 or y.space.columns.equals(x.space.columns):
        return own, point_values(x, x.residuals), []
    if not any(each.is_vector or each.parts for each in (y.space, x.space)):
        shared = (grid >= x.space.grid[0]) & (grid <= x.space.grid[-1])
        if shared.any():
            other = x.space.evaluate(x.space.from_coordinates(x.residuals), grid[shared])
            ends = " to ".join(map(label, grid[shared][[0, -1]]))
            notes = [] if shared.all() else [f"Tested from {ends}, where x has values too."]
            return own[:, shared], other, notes
    lack = "differ in their parts" if y.space.parts or x.space.parts else "have no points in common"
    raise ArgumentError(
        f"One for one has no meaning here, since y and x {lack}. State the response, as in "
        "response=1."
    )


def one_for_one_gap(y: Sample, x: Sample) -> tuple[Array, list[str]]:
    """y less x at each point that both have, whose response is then zero; and any notes."""
    own, other, notes = _side_by_side(y, x)
    gap = own - other
    return gap * (np.abs(gap).max(axis=0) > _ROUNDING * np.abs(own).max(axis=0)), notes
