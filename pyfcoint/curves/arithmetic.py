"""When two series can be added or subtracted."""

import numpy as np

from pyfcoint.axes.alignment import describe_dates, same_dates
from pyfcoint.axes.wording import listing
from pyfcoint.curves.spaces import Space, VectorSpace
from pyfcoint.curves.stored import Stored, space_of, time_of
from pyfcoint.dialect import either
from pyfcoint.errors import DataError


def require_same_dates_and_space(first: Stored, second: Stored) -> None:
    if not same_dates(time_of(first), time_of(second)):
        ours, theirs = (describe_dates(time_of(each)) for each in (first, second))
        raise DataError(
            f"The dates differ: {ours}, against {theirs}. To keep the common ones, take "
            'a, b = join({"a": a, "b": b}, dates="common").parts.values().'
        )
    require_same_space(space_of(first), space_of(second))
    for one, other in zip(space_of(first).pieces, space_of(second).pieces, strict=True):
        if np.any(one.space.point_weights != other.space.point_weights):
            raise DataError("The parts are weighted differently. Join both with the same weights.")


def require_same_space(ours: Space, theirs: Space) -> None:
    if problem := _difference(ours, theirs):
        raise DataError(f"The curves lie in different spaces: {problem}")


def _difference(ours: Space, theirs: Space) -> str | None:
    """What differs, with the remedy."""
    if not ours.matches(theirs):
        sizes = ours.describe(), theirs.describe()
        regrid = either(", as with Curves(b.evaluate(a.grid), a.grid, b.time),", "")
        remedy = f"Put both on one grid{regrid} or smooth both in one basis"
        if ours.parts or theirs.parts:
            remedy = "Give both the same parts in the same order, or combine their parts one by one"
        between = "other points" if sizes[0] == sizes[1] else sizes[1]
        return f"{sizes[0]}, against {between}. {remedy}. `join` takes them as they are."
    for (_, one, *_), (_, other, *_) in zip(ours.pieces, theirs.pieces, strict=True):
        # The label of a lone column is its series' name, and those are meant to differ.
        named = isinstance(one, VectorSpace) and one.dimension > 1
        if named and not one.columns.equals(other.columns):
            return (
                f"the columns {listing(one.columns, 4)}, against {listing(other.columns, 4)}. "
                "Give both the same names in the same order."
            )
    return None
