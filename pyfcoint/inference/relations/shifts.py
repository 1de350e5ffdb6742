"""The trend space of x, and how much of a lasting shift lies in it."""

from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import label, listing, plural
from pyfcoint.curves.functions import function_coordinates
from pyfcoint.curves.spaces import Space
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.presentation import present
from pyfcoint.inference.relations.pair import coordinate_units
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.standardised import loadings
from pyfcoint.numerics import Array

# At 100 curves, the error of the estimated space alone puts about 5% of an outside shift in it.
_LEAST_SHARE = 0.1
# More responses than this make a table that nobody reads.
_MOST_USUAL_SHIFTS = 6


class Shifts(NamedTuple):
    """For each shift its name, what it adds to the trend scores, and its identified share."""

    names: list[str]
    scores: Array
    shares: Array


def _by_column(space: Space, given: Any) -> Any:
    """Zero for the columns that are not named."""
    if isinstance(given, pd.Series) and len(given) == space.dimension:
        return given
    named, columns = (
        {label(key): each for key, each in given.items()},
        list(map(label, space.columns)),
    )
    if unknown := [name for name in named if name not in columns]:
        raise ArgumentError(
            f"There is no column {listing(unknown)}. Choose from {listing(columns)}."
        )
    return [named.get(name, 0) for name in columns]


def coordinates_of(space: Space, given: Any) -> Array:
    """A row for each of the user's functions; a number stands for that much at every point."""
    if isinstance(given, Real):
        given = np.full(space.n_points, given)
    elif space.parts and isinstance(given, Mapping):
        given = {
            name: np.full(space.parts[name].space.n_points, each)
            if isinstance(each, Real) and name in space.parts
            else each
            for name, each in given.items()
        }
    elif space.is_vector and not space.parts and isinstance(given, Mapping | pd.Series):
        given = _by_column(space, given)
    return np.atleast_2d(function_coordinates(space, given))


@dataclass(frozen=True, eq=False)
class TrendSpace:
    """An orthonormal basis (p, n_trends) for coordinates that are divided by their `units`.

    The series and a shift go through the same projection. So the error in the basis changes the
    coefficients, but not the response to a shift that lies in the true space.
    """

    sample: Sample
    units: Array
    basis: Array

    @classmethod
    def of(cls, sample: Sample, n_trends: int) -> "TrendSpace":
        units = coordinate_units(sample.curves, sample.terms.changes(sample.residuals))
        return cls(sample, units, np.linalg.qr((loadings(sample, n_trends) / units).T).Q)

    @property
    def scores(self) -> Array:
        return self.sample.residuals @ (self.basis / self.units[:, None])

    def _split(self, names: list[str], coordinates: Array) -> Shifts:
        scaled = coordinates / self.units
        if not scaled.any(axis=1).all():
            raise ArgumentError("The shift is zero. Give a lasting change of x, such as 1.")
        scores = scaled @ self.basis
        shares = (scores**2).sum(axis=1) / (scaled**2).sum(axis=1)
        return Shifts(names, scores, np.minimum(shares, 1))

    def _usual(self) -> Shifts:
        """One unit on each curve and on each column; failing those, the trend curves."""
        space, names, rows = self.sample.space, [], []
        for piece in space.pieces:
            points = range(space.n_points)[piece.points]
            if piece.space.is_vector and len(points) > 1:
                moved = [f"{piece.name or 'column'} {label(each)}" for each in piece.space.columns]
                names += [f"1 on {each}" for each in moved]
                rows += [[point] for point in points]
            else:
                names.append(f"1 on {'all of ' * (len(points) > 1)}{piece.name or 'x'}")
                rows.append(list(points))
        if len(rows) <= _MOST_USUAL_SHIFTS:
            values = np.array([np.isin(np.arange(space.n_points), each) for each in rows], float)
            shifts = self._split(names, coordinates_of(space, values))
            if len(kept := np.flatnonzero(shifts.shares >= _LEAST_SHARE)):
                return Shifts([names[k] for k in kept], shifts.scores[kept], shifts.shares[kept])
        directions = np.linalg.qr(self.basis * self.units[:, None]).Q
        curves = present(self.sample, directions)[0]
        return self._split([f"trend curve {k} of x" for k in curves.time], curves.coordinates())

    def shifts(self, given: Any, *, refuse: bool = True) -> Shifts:
        """The user's shifts, or for None the usual ones."""
        if given is None:
            return self._usual()
        coordinates = coordinates_of(self.sample.space, given)
        names = [f"shift {k + 1}" for k in range(len(coordinates))]
        if isinstance(given, Real):
            names = [f"{label(given)} on {'all of ' * (self.sample.dimension > 1)}x"]
        shifts = self._split(names, coordinates)
        if refuse and (least := shifts.shares.min()) < _LEAST_SHARE:
            raise ArgumentError(
                f"Only {least:.1%} of {names[shifts.shares.argmin()]} lies in the space of x's "
                f"{plural(self.basis.shape[1], 'trend')}. x has made no lasting move of that "
                "shape, so the response is not identified. Give a shift like the directions of "
                "count_trends(x), or raise n_trends_x."
            )
        return shifts
