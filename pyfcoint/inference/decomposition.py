"""The leading components of detrended coordinates, computed once and shared between tests."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias, get_args

import numpy as np

from pyfcoint.axes.wording import plural
from pyfcoint.errors import RankError
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import sum_of_squares
from pyfcoint.numerics.directions import descending_eigh, leading_directions
from pyfcoint.numerics.long_run import hanning_covariance

Operator: TypeAlias = Literal["partial_sum", "covariance"]
Projection: TypeAlias = Literal["partial_sum", "covariance", "long_run"]

OPERATORS: tuple[Operator, ...] = get_args(Operator)
PROJECTIONS: tuple[Projection, ...] = get_args(Projection)

# A rule of thumb: each further trend needs about this many curves to be told from noise.
_CURVES_PER_DIRECTION = 10
# Enough for most searches, which would otherwise solve the same problem at each step.
_LONG_RUN_DIRECTIONS = 12


@dataclass(frozen=True, eq=False)
class Components:
    """Leading directions (..., p, k) and the scores on them (..., T, k)."""

    directions: Array
    scores: Array

    @cached_property
    def qr(self) -> tuple[Array, Array]:
        return np.linalg.qr(self.scores)


class Decomposition:
    """Residuals of shape (..., T, p) from `n_removed` regressors, good to within `noise`."""

    def __init__(self, residuals: Array, noise: Array, n_removed: int) -> None:
        self.residuals, self.noise = residuals, noise
        self.nobs, self.dimension = residuals.shape[-2:]
        self._residual_df = self.nobs - n_removed
        self._components: dict[Projection, tuple[Components, int]] = {}

    @property
    def is_batch(self) -> bool:
        return self.residuals.ndim > 2

    def is_negligible(self) -> Array:
        """Whether nothing but rounding error is left."""
        # The first curve nearly always settles it, and saves a pass over the data.
        first = np.sqrt(sum_of_squares(self.residuals[..., :1, :])) <= self.noise
        return np.sqrt(sum_of_squares(self.residuals)) <= self.noise if first.any() else first

    @property
    def most_directions(self) -> int:
        """The largest rank that this many curves and coordinates allow."""
        return min(self.dimension, self._residual_df)

    @property
    def most_trends(self) -> int:
        """The largest dimension that default searches try: past it the tests lose their power."""
        return max(1, min(self.most_directions, self.nobs // _CURVES_PER_DIRECTION))

    def rank(self, up_to: int | None = None, operator: Projection = "covariance") -> int:
        """How many of the first `up_to` directions (by default, all) rise above rounding error."""
        count = min(self.most_directions, up_to or self.dimension)
        if operator == "long_run":
            count = min(count, self.rank())
        known = self._components.get(operator)
        if known is None or known[0].scores.shape[-1] < count:
            directions = self._directions(count, operator)
            components = Components(directions, self.residuals @ directions)
            known = self._components[operator] = components, self._independent(components, operator)
        return min(known[1], count)

    def _directions(self, count: int, operator: Projection) -> Array:
        if operator != "long_run":
            return leading_directions(self.residuals, count, operator == "partial_sum")
        # On covariance scores the matrix is graded, so its small eigenvectors keep their digits.
        rank = self.rank()
        whole = self.components(rank)
        # T^(1/3) is the usual order of a bandwidth; only the directions are used, not their sizes.
        long_run = hanning_covariance(whole.scores[..., :rank], self.nobs ** (1 / 3))
        rotation = descending_eigh(long_run)[1][..., : max(count, _LONG_RUN_DIRECTIONS)]
        return whole.directions[..., :rank] @ rotation

    def _independent(self, components: Components, operator: Projection) -> int:
        lengths = np.sqrt(np.einsum("...tk,...tk->...k", components.scores, components.scores))
        # Covariance scores are orthogonal, unless they are small enough to be leaked error.
        leaked = (lengths < 1e-9 * lengths[..., :1]) & (lengths > self.noise[..., None])
        if operator != "covariance" or leaked.any():
            lengths = np.abs(np.diagonal(components.qr[1], axis1=-2, axis2=-1))
        return int(np.cumprod(lengths > self.noise[..., None], axis=-1).sum(axis=-1).min())

    def components(
        self, count: int, operator: Projection = "covariance", remedy: str = ""
    ) -> Components:
        """At least `count` leading components; callers slice off what they need."""
        rank = self.rank(count, operator) if count <= self.most_directions else self.rank()
        if rank < count:
            cause = f"the series has rank {rank}"
            if rank == self._residual_df:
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

    def scores_on(self, directions: Array) -> Array:
        """The inner products with any directions, without a pass over the data if they are ours."""
        known = (each for each, _ in self._components.values() if each.directions is directions)
        return found.scores if (found := next(known, None)) else self.residuals @ directions
