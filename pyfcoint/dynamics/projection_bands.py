"""The estimates of a local projection, with their standard errors and bands."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
from scipy.special import stdtrit

from pyfcoint.dynamics.estimates import Draws, Linear, Rows
from pyfcoint.dynamics.projection_design import Design
from pyfcoint.numerics import Array

# The multiples of `Design.bias` that a band allows for. One is right for stationary series. Unit
# roots make it 2 with a mean and up to 2.4 with a linear trend; studies/projections.py shows that.
BIAS_WITHOUT_TRENDS, BIAS_WITH_TRENDS = 1.0, 2.4
# 32 MB an array.
_CELLS_AT_ONCE = 4_000_000


@dataclass(frozen=True, eq=False)
class Projections(Draws):
    """The response of the `outcomes`, a row for each step, less this `multiple` of its bias."""

    design: Design
    outcomes: Array
    seed: int
    multiple: float = 0

    @cached_property
    def _correction(self) -> Array:
        """Lower triangular: a step is corrected from the earlier ones, and takes on their error."""
        bias = self.design.bias
        return np.tril(np.linalg.inv(np.eye(len(bias)) - self.multiple * bias))

    @cached_property
    def _estimates(self) -> Array:
        plain = self.design.response(self.outcomes)
        return self._correction @ plain if self.multiple else plain

    @property
    def centre(self) -> Array:
        return self._estimates

    @cached_property
    def _corrected(self) -> list["Projections"]:
        return [replace(self, multiple=each) for each in (BIAS_WITHOUT_TRENDS, BIAS_WITH_TRENDS)]

    def rivals(self, rows: range) -> list[Draws]:
        return [*self._corrected]

    def _influences(self, outcomes: Array, steps: int) -> Iterator[Array]:
        """A few columns at a time."""
        width = max(_CELLS_AT_ONCE // (steps * len(outcomes)), 1)
        for start in range(0, outcomes.shape[1], width):
            yield self.design.influences(outcomes[:, start : start + width], steps)

    def _errors(self, linear: Linear, versions: list["Projections"]) -> Array:
        """The standard errors of each version, in one pass over the residuals."""
        corrections, variances = np.array([[each._correction] for each in versions]), []
        for influences in self._influences(linear(self.outcomes), len(self.design.usable)):
            covariances = influences @ influences.mT
            variances.append((corrections @ covariances * corrections).sum(axis=-1))
        return np.sqrt(np.maximum(np.concatenate(variances, axis=1), 0)).mT

    def standard_errors(self, linear: Linear) -> Array:
        return self._errors(linear, [self])[0]

    def exact_band(self, linear: Linear, level: float) -> Array:
        centres = np.array([linear(each.centre) for each in self._corrected])
        critical = stdtrit(self.design.effective_dates, 1 - level / 2)
        widths = critical * self._errors(linear, self._corrected)
        return np.array([(centres - widths).min(axis=0), (centres + widths).max(axis=0)])

    def draw(self, count: int, stream: int) -> Rows:
        """Each date's influence is multiplied by one number at all steps and points."""
        rng, df = np.random.default_rng([self.seed, stream]), self.design.effective_dates
        multipliers = rng.standard_normal((count, len(self.design.basis)))
        multipliers *= np.sqrt(df / rng.chisquare(df, (count, 1)))
        return partial(self._rows, multipliers)

    def _rows(self, multipliers: Array, rows: slice) -> Array:
        steps = rows.indices(len(self.centre))[1]
        correction = self._correction[rows, :steps]
        errors = [
            np.tensordot(multipliers, correction @ influences, (1, 2))
            for influences in self._influences(self.outcomes, steps)
        ]
        return self.centre[rows] + np.concatenate(errors, axis=1).mT
