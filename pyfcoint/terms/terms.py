"""One object for a choice of deterministic terms; the strings of `Trend` are how users spell it."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from pyfcoint import arguments
from pyfcoint.axes.wording import plural
from pyfcoint.null import tables
from pyfcoint.null.brownian import UNBROKEN, Shares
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
    """A polynomial in time for each regime, with its own coefficients at every point of the curve.

    `breaks` are the first rows of the later regimes, out of `nobs`. The rows in `outliers` are
    replaced from their neighbours. Those in `jumps` are the differences across a break, which
    say nothing and are set to zero.
    """

    trend: Trend
    nobs: int = 0
    breaks: tuple[int, ...] = ()
    outliers: tuple[int, ...] = ()
    jumps: tuple[int, ...] = ()

    @classmethod
    def of(cls, trend: Trend) -> "Terms":
        return cls(arguments.choice("trend", trend, TRENDS))

    @property
    def degree(self) -> int:
        """The number of regressors in one regime."""
        return N_TERMS[self.trend]

    @property
    def size(self) -> int:
        """The number of regressors."""
        return self.degree * (len(self.breaks) + 1)

    @property
    def regimes(self) -> list[slice]:
        return [slice(start, stop) for start, stop in pairwise([0, *self.breaks, None])]

    @property
    def shares(self) -> Shares:
        """The part of the sample in each regime."""
        if not self.breaks:
            return UNBROKEN
        return tuple((np.diff([0, *self.breaks, self.nobs]) / self.nobs).tolist())

    def clean_before(self, nobs: int) -> Array:
        """For each of 0, 1, ..., nobs, how many rows before it are not outliers."""
        return np.concatenate([[0], np.cumsum(~np.isin(np.arange(nobs), self.outliers))])

    def design(self, positions: Array) -> Array:
        """The regressors at positions 0, 1, ...; the last regime goes on beyond the sample."""
        powers = np.vander(np.asarray(positions, dtype=float), self.degree, increasing=True)
        regime = np.searchsorted(self.breaks, positions, side="right")
        return np.hstack([powers * (regime == each)[:, None] for each in range(len(self.regimes))])

    def fit(self, x: Array) -> "TermsFit":
        """Least squares on series of shape (..., T, p), once the outliers are replaced."""
        return self._fit_without(self.cleaned(x), self.jumps)

    def _fit_without(self, x: Array, rows: tuple[int, ...]) -> "TermsFit":
        design = self.design(np.arange(x.shape[-2]))
        design[list(rows)] = 0
        return TermsFit(self, np.linalg.pinv(design) @ x)

    def cleaned(self, x: Array) -> Array:
        """The series with each outlier on the line between its neighbours in the same regime.

        A dummy would put it on the mean curve, which for a trend is a new outlier.
        """
        if not self.outliers:
            return x
        x, positions = x.copy(), np.arange(x.shape[-2])
        x[..., self.outliers, :] = 0  # a huge value would leave rounding error in the fit
        fitted = self._fit_without(x, self.outliers).at(positions)
        for regime in self.regimes:
            kept = np.setdiff1d(positions[regime], self.outliers)
            for row in np.intersect1d(positions[regime], self.outliers):
                # At the end of a regime, both neighbours are the nearest kept row.
                after = np.searchsorted(kept, row)
                ends = kept[[max(after - 1, 0), min(after, len(kept) - 1)]]
                share = np.interp(row, ends, [0, 1])
                residuals = x[..., ends, :] - fitted[..., ends, :]
                x[..., row, :] = fitted[..., row, :] + np.array([1 - share, share]) @ residuals
        return x

    def remove(self, x: Array, *, overwrite: bool = False) -> Array:
        """The residuals of `fit`, more quickly and without its rounding error."""
        x = self.cleaned(x)
        if self.jumps:
            x = x - self._fit_without(x, self.jumps).at(np.arange(x.shape[-2]))
            x[..., self.jumps, :] = 0
            return x
        if not self.breaks:
            return detrend(x, self.trend, overwrite=overwrite)
        residuals = x if overwrite else x.copy()
        for regime in self.regimes:
            detrend(residuals[..., regime, :], self.trend, overwrite=True)
        return residuals

    def changes(self, residuals: Array) -> Array:
        """First differences, but none across a break, where a trend's residuals jump."""
        changes = np.diff(residuals, axis=-2)
        changes[..., [row - 1 for row in self.breaks], :] = 0
        return changes

    def without_first(self, rows: int = 1) -> "Terms":
        """The regimes of a cleaned series that starts this many rows later."""
        breaks = tuple(row - rows for row in self.breaks)
        return Terms(self.trend, self.nobs - rows if breaks else 0, breaks)

    def differenced(self, order: int = 1) -> "Terms":
        """The terms left in the differences of a cleaned series: each lowers the degree by one."""
        lower = replace(self.without_first(order), trend=TRENDS[max(self.degree - order, 0)])
        # A difference of this order straddles each break in as many rows.
        jumps = tuple(row + lag for row in lower.breaks for lag in range(order))
        return replace(lower, jumps=jumps, breaks=lower.breaks if lower.degree else ())

    @property
    def phrase(self) -> str:
        """What completes "Terms: ..."."""
        return self._broken(_WORDS[self.trend].phrase)

    @property
    def centre(self) -> str:
        """What completes "stationary around ..."."""
        return self._broken(_WORDS[self.trend].centre)

    def _broken(self, words: str) -> str:
        return f"{words} with {plural(len(self.breaks), 'break')}" if self.breaks else words

    @property
    def next_term(self) -> str:
        """What to suspect if these terms look too few."""
        return _WORDS[self.trend].next_term

    def null(self, limit: str, dimension: int, variant: int = 0, *settings: object) -> Tabulated:
        """The distribution of one of the simulated limits, for residuals from these terms."""
        key = self.trend, *settings
        if self.breaks:
            return tables.lookup_with_breaks(limit, key, self.shares, dimension, variant)
        return tables.lookup(limit, key, dimension, variant)

    def kpss_null(self, dimension: int) -> BrownianSquares:
        """The distribution of the KPSS statistic of `dimension` such residuals."""
        return kpss_null(dimension, self.trend, self.shares)

    def weighted_null(self, weights: Array) -> BrownianSquares:
        """The distribution of the squared partial sums, given the long-run variances."""
        # Each regime has its own bridge, whose integrated square grows with its length squared.
        by_regime = [weights * share**2 for share in self.shares]
        return BrownianSquares(np.concatenate(by_regime, axis=-1), self.trend)


@dataclass(frozen=True, eq=False)
class TermsFit:
    """Fitted terms; the coefficients have shape (..., terms.size, p)."""

    terms: Terms
    coefficients: Array

    def at(self, positions: Array) -> Array:
        """The fitted curves at any positions, shape (..., len(positions), p)."""
        return self.terms.design(positions) @ self.coefficients
