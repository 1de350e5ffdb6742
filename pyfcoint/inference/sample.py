"""Detrended coordinates and their decompositions, computed once and shared between tests."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import plural
from pyfcoint.curves.batch import CurvesBatch
from pyfcoint.curves.curves import Curves, assemble
from pyfcoint.curves.spaces import VectorSpace
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.errors import ArgumentError, DataError, RankError
from pyfcoint.io.objects import as_curves
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import N_TERMS, detrend, sum_of_squares
from pyfcoint.numerics.directions import leading_directions

OPERATORS = ("partial_sum", "covariance")
FEWEST_CURVES = 10

_ROUNDING = 32 * np.finfo(float).eps
_CURVES_PER_DIRECTION = 10


@dataclass(frozen=True, eq=False)
class Components:
    """Leading directions (..., p, k) and the scores on them (..., T, k)."""

    directions: Array
    scores: Array

    @cached_property
    def qr(self) -> Any:
        return np.linalg.qr(self.scores)


class Sample:
    """One series, or a batch, net of its deterministic terms.

    Public functions accept a Sample in place of data, which is how a sequence of tests and
    `analyze` decompose only once.
    """

    def __init__(self, data: Curves | CurvesBatch, trend: str, residuals: Array, noise: Array):
        self.data, self.trend, self.residuals, self.noise = data, trend, residuals, noise
        self.space = space_of(data)
        self.nobs, self.dimension = residuals.shape[-2:]
        self.notes = data.notes if isinstance(data, Curves) else ()
        self.memo: dict[Any, Any] = {}
        self._components: dict[str, tuple[Components, int]] = {}

    @classmethod
    def of(cls, x: Any, trend: str, fewest: int = FEWEST_CURVES) -> "Sample":
        """Convert, check and detrend the user's data."""
        trend = arguments.choice("trend", trend, N_TERMS)
        if isinstance(x, Sample):
            if x.trend == trend:
                return x
            x = x.data
        data = x if isinstance(x, CurvesBatch) else as_curves(x)
        stored = coefficients_of(data)
        if stored.shape[-2] < fewest:
            raise DataError(
                f"Too few curves: there are {stored.shape[-2]}, and this method needs at least "
                f"{fewest}. A row is a date; if your dates are in columns, transpose the data."
            )
        # Subtracting the first curve is nearly exact, so a large mean costs no further digits.
        origin = stored[..., :1, :] * (trend != "n")
        coordinates = space_of(data).to_coordinates(stored - origin)
        with np.errstate(over="ignore"):
            size = np.sqrt(
                sum_of_squares(coordinates)
                + sum_of_squares(space_of(data).to_coordinates(origin)) * stored.shape[-2]
            )
        if ((size > 1e100) | ((size < 1e-100) & coordinates[..., -1, :].any(axis=-1))).any():
            raise DataError("The values are too large or too small to square. Rescale them.")
        residuals = detrend(coordinates, trend, overwrite=True)
        sample = cls(data, trend, residuals, _ROUNDING * size)
        flat = sample.is_negligible() | (stored[..., -1, :] == stored[..., 0, :]).all(-1) & (
            trend == "n" and (stored == stored[..., :1, :]).all(axis=(-2, -1))
        )
        if flat.any():
            which = f"Sample {np.flatnonzero(flat)[0]}" if flat.ndim else "The series"
            shape = "constant, or a straight line," if trend == "ct" else "constant"
            raise DataError(
                f"{which} is {shape} over time, so there is nothing to test. "
                "Check that the rows are dates and that the right columns were chosen."
            )
        return sample

    def with_residuals(self, residuals: Array) -> "Sample":
        """Another series on the same scale, such as a projection or a bootstrap sample."""
        return Sample(self.data, self.trend, residuals, self.noise)

    def is_negligible(self) -> Array:
        """Whether nothing but rounding error is left."""
        return np.sqrt(sum_of_squares(self.residuals)) <= self.noise

    @property
    def most_directions(self) -> int:
        """The largest rank that this many curves and coordinates allow."""
        return min(self.dimension, self.nobs - N_TERMS[self.trend])

    @property
    def most_trends(self) -> int:
        """The largest dimension that default searches try: past it the tests lose their power."""
        return max(1, min(self.most_directions, self.nobs // _CURVES_PER_DIRECTION))

    def rank(self, up_to: int | None = None, operator: str = "covariance") -> int:
        """How many of the first `up_to` directions (by default, all) rise above rounding error."""
        count = min(self.most_directions, up_to or self.dimension)
        known = self._components.get(operator)
        if known is None or known[0].scores.shape[-1] < count:
            directions = leading_directions(self.residuals, count, operator == "partial_sum")
            components = Components(directions, self.residuals @ directions)
            known = self._components[operator] = components, self._independent(components, operator)
        return min(known[1], count)

    def _independent(self, components: Components, operator: str) -> int:
        lengths = np.sqrt(np.einsum("...tk,...tk->...k", components.scores, components.scores))
        # Covariance scores are orthogonal, unless they are small enough to be leaked error.
        leaked = (lengths < 1e-9 * lengths[..., :1]) & (lengths > self.noise[..., None])
        if operator != "covariance" or leaked.any():
            lengths = np.abs(np.diagonal(components.qr.R, axis1=-2, axis2=-1))
        return int(np.cumprod(lengths > self.noise[..., None], axis=-1).sum(axis=-1).min())

    def components(self, count: int, operator: str = "covariance", remedy: str = "") -> Components:
        """At least `count` leading components; callers slice off what they need."""
        rank = self.rank(count, operator) if count <= self.most_directions else self.rank()
        if rank < count:
            cause = f"the series has rank {rank}"
            if rank == self.nobs - N_TERMS[self.trend]:
                cause = f"too few curves: {self.nobs} of them span only {rank}"
            raise RankError(
                f"This needs {plural(count, 'independent direction')}, but {cause}. "
                f"{remedy or 'Ask for fewer'}."
            )
        return self._components[operator][0]

    def scores(self, count: int | None = None, remedy: str = "") -> Array:
        """The first `count` covariance scores, or all of them."""
        count = count or self.rank()
        return self.components(count, remedy=remedy).scores[..., :count]

    @property
    def curves(self) -> Curves:
        """The data, for the estimators that work on one series only."""
        if isinstance(self.data, CurvesBatch):
            raise ArgumentError("This needs one series, not a batch. Pick a sample: batch[0].")
        return self.data

    @property
    def is_vector(self) -> bool:
        return isinstance(self.space, VectorSpace)

    def as_series(self, coordinates: Array, name: str) -> Curves:
        """Coordinates of shape (T, p) as curves with the user's grid and dates."""
        coefficients = self.space.from_coordinates(coordinates)
        return assemble(coefficients, self.space, self.curves.time, name)

    def present(self, directions: Array) -> tuple[Curves, pd.DataFrame]:
        """Directions as curves, each with its largest value positive, and the scores on them."""
        time, count = self.curves.time, directions.shape[-1]
        coefficients = self.space.from_coordinates(directions.T)
        signs = np.ones(count)
        for row, values in enumerate(self.space.values(coefficients)):
            # A tie, as in a sine wave, goes to the first point and not to rounding error.
            near_peak = np.abs(values) >= np.abs(values).max() * (1 - 1e-6)
            signs[row] = -1 if values[near_peak][0] < 0 else 1
        numbers = pd.RangeIndex(1, count + 1, name="component")
        curves = assemble(signs[:, None] * coefficients, self.space, numbers, "Directions")
        return curves, pd.DataFrame(self.residuals @ directions * signs, time, numbers)
