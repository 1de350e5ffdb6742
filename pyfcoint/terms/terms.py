"""One object for a choice of deterministic terms; the strings of `Trend` are how users spell it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from pyfcoint import arguments
from pyfcoint.null import tables
from pyfcoint.null.chi_square import BrownianSquares, kpss_null
from pyfcoint.null.distribution import Tabulated
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import N_TERMS, detrend

Trend: TypeAlias = Literal["n", "c", "ct"]

TRENDS: tuple[Trend, ...] = ("n", "c", "ct")


class _Words(NamedTuple):
    phrase: str
    centre: str
    next_term: str


_WORDS = {
    "n": _Words("none", "zero", "mean"),
    "c": _Words("a mean", "a mean", "linear trend"),
    "ct": _Words("a mean and a linear trend", "a linear trend", "linear trend"),
}


@dataclass(frozen=True)
class Terms:
    """A polynomial in time, with its own coefficients at every point of the curve."""

    trend: Trend

    @classmethod
    def of(cls, trend: Trend) -> "Terms":
        return cls(arguments.choice("trend", trend, TRENDS))

    @property
    def size(self) -> int:
        """The number of regressors."""
        return N_TERMS[self.trend]

    def design(self, positions: Array) -> Array:
        """The regressors at positions 0, 1, ..., which may lie beyond the sample."""
        return np.vander(np.asarray(positions, dtype=float), self.size, increasing=True)

    def fit(self, x: Array) -> "TermsFit":
        """Least squares on series of shape (..., T, p)."""
        return TermsFit(self, np.linalg.pinv(self.design(np.arange(x.shape[-2]))) @ x)

    def remove(self, x: Array, *, overwrite: bool = False) -> Array:
        """The residuals of `fit`, more quickly and without its rounding error."""
        return detrend(x, self.trend, overwrite=overwrite)

    def differenced(self, order: int = 1) -> "Terms":
        """The terms left in the differences: each lowers the degree by one."""
        return Terms(TRENDS[max(self.size - order, 0)])

    @property
    def phrase(self) -> str:
        """What completes "Terms: ..."."""
        return _WORDS[self.trend].phrase

    @property
    def centre(self) -> str:
        """What completes "stationary around ..."."""
        return _WORDS[self.trend].centre

    @property
    def next_term(self) -> str:
        """What to suspect if these terms look too few."""
        return _WORDS[self.trend].next_term

    @property
    def settings(self) -> dict[str, object]:
        """How a result records them."""
        return {"trend": self.trend}

    def null(self, limit: str, dimension: int, variant: int = 0, *settings: object) -> Tabulated:
        """The law of one of the simulated limits, for residuals from these terms."""
        return tables.lookup(limit, (self.trend, *settings), dimension, variant)

    def kpss_null(self, dimension: int) -> BrownianSquares:
        """The law of the KPSS statistic of `dimension` such residuals."""
        return kpss_null(dimension, self.trend)

    def weighted_null(self, weights: Array) -> BrownianSquares:
        """The law of the squared partial sums, given the long-run variances."""
        return BrownianSquares(weights, self.trend)


@dataclass(frozen=True, eq=False)
class TermsFit:
    """Fitted terms; the coefficients have shape (..., terms.size, p)."""

    terms: Terms
    coefficients: Array

    def at(self, positions: Array) -> Array:
        """The fitted curves at any positions, shape (..., len(positions), p)."""
        return self.terms.design(positions) @ self.coefficients
