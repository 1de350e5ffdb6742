"""The regressors of a local projection, and the dates that each of its steps can use."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pyfcoint.axes.wording import plural
from pyfcoint.errors import RankError
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import lagged
from pyfcoint.numerics.directions import independent_columns, triangular_factor
from pyfcoint.terms.terms import Terms

# As in the error-correction model: from Johansen's usual order to a year of months, while there are
# five dates for each coefficient.
_USUAL_LAGS, _MOST_LAGS, _DATES_PER_COEFFICIENT = 2, 12, 5
# The residuals' degrees of freedom at the last step, below which a standard error says nothing.
_SPARE_DATES = 10
# A date whose leverage is within this of one is fitted exactly.
_FULL_LEVERAGE = 1e-7
# Added to moments that are near the identity, so that a regressor may vanish from a late step.
_RIDGE = 1e-12


def usable_dates(terms: Terms, nobs: int, lags: int, horizon: int) -> Array:
    """For each step and each date from `lags` on, whether its equation is in the regression.

    It is not if it runs past the end, straddles a break or holds an outlier.
    """
    dates = np.arange(lags, nobs)
    ahead = dates + np.arange(horizon + 1)[:, None]
    usable = ahead < nobs
    for row in terms.breaks:
        usable &= (ahead < row) | (dates - lags >= row)
    for row in terms.outliers:
        usable &= (ahead != row) & ((dates < row) | (dates - lags > row))
    return usable


def _past(terms: Terms, series: Array, lags: int) -> Array:
    return lagged(series, lags, terms.design(np.arange(len(series))))


def chosen_lags(terms: Terms, series: Array, horizon: int) -> int:
    """By Akaike's criterion for the VAR in levels, on the dates that all orders have.

    A lag too many costs a projection little, and one too few biases it.
    """
    nobs, size = series.shape
    most = min(_MOST_LAGS, (nobs - horizon) // (_DATES_PER_COEFFICIENT * size))
    if most <= _USUAL_LAGS:
        return _USUAL_LAGS
    past, usable = _past(terms, series, most), usable_dates(terms, nobs, most, 0)[0]
    if usable.sum() < past.shape[1] + size + _SPARE_DATES:
        return _USUAL_LAGS
    kept, triangle = independent_columns(np.hstack([past, series[most:]])[usable])
    present = triangle[:, kept >= past.shape[1]]
    orders = np.arange(_USUAL_LAGS, most + 1)
    counts = np.searchsorted(kept, terms.size + orders * size)
    left = present * (np.arange(len(present))[:, None] >= counts[:, None, None])
    penalties = 2 * counts * present.shape[1] / usable.sum()
    return int(orders[np.argmin(np.linalg.slogdet(left.mT @ left)[1] + penalties)])


@dataclass(frozen=True, eq=False)
class Design:
    """The regressions of all steps, which differ only in their `usable` dates.

    The regressors are an orthonormal `basis` at step 0, so one decomposition serves every step. The
    response is the `contrast` of the coefficients on that basis. `own_share` is the part of the
    surprise's variance that the present controls leave.
    """

    basis: Array
    contrast: Array
    usable: Array
    lags: int
    own_share: float

    @classmethod
    def of(
        cls, terms: Terms, series: Array, present: Array, size: Array, lags: int, horizon: int
    ) -> "Design":
        """The lags of `series`, and `present`, whose last columns are a shock of this `size`."""
        nobs, count = len(series), terms.size + lags * series.shape[1] + present.shape[1]
        usable = usable_dates(terms, nobs, lags, horizon)
        if (fewest := usable.sum(axis=1).min()) < count + _SPARE_DATES:
            raise RankError(
                f"Too few dates: {plural(count, 'regressor')} need {count + _SPARE_DATES:,} at "
                f"each step, and with {plural(lags, 'lag')} and a horizon of {horizon} there "
                f"are {fewest:,}. Lower lags, n_components or the horizon, or leave series out."
            )
        columns = np.hstack([_past(terms, series, lags), present[lags:]]) * usable[0, :, None]
        kept = independent_columns(columns)[0]
        if np.count_nonzero(kept >= count - len(size)) < len(size):
            raise RankError(
                "The shock is collinear with the controls, the terms, the past of the series or "
                "its own other columns, so it holds no surprise. Leave out what repeats it."
            )
        basis, triangle = np.linalg.qr(columns[:, kept])
        contrast = np.linalg.solve(triangle.T, np.r_[np.zeros(len(kept) - len(size)), size])
        surprises = triangular_factor(triangle[kept >= count - present.shape[1], -len(size) :])
        without_controls = np.linalg.solve(surprises.T, size)
        own_share = (np.linalg.norm(without_controls) / np.linalg.norm(contrast)) ** 2
        return cls(basis, contrast, usable, lags, float(own_share))

    @cached_property
    def _inverses(self) -> Array:
        """Of the moments of the basis over the dates of each step."""
        identity = np.eye(len(self.contrast)) * (1 + _RIDGE)
        dropped = (self.basis[~usable] for usable in self.usable)
        return np.linalg.inv([identity - rows.T @ rows for rows in dropped])

    @cached_property
    def weights(self) -> Array:
        """For each step, what multiplies the outcome of each date to give the response."""
        return self._inverses @ self.contrast @ self.basis.T * self.usable

    @property
    def is_identified(self) -> Array:
        """For each step, whether the shock has a surprise, and another to measure the error by."""
        missed = np.linalg.norm(self.weights @ self.basis - self.contrast, axis=1)
        heaviest = self.basis[np.abs(self.weights).argmax(axis=1)]
        leverage = np.einsum("hj,hjk,hk->h", heaviest, self._inverses, heaviest)
        return (missed < 0.01 * np.linalg.norm(self.contrast)) & (leverage < 1 - _FULL_LEVERAGE)

    @cached_property
    def effective_dates(self) -> float:
        """How many surprises of one size would be as good, at the worst step: Satterthwaite."""
        squares = (self.weights / np.abs(self.weights).max()) ** 2
        return float((squares.sum(axis=1) ** 2 / (squares**2).sum(axis=1)).min())

    def response(self, outcomes: Array) -> Array:
        """The least-squares response of each column of `outcomes`, at each step."""
        later = outcomes[self.lags :]
        return np.array([w[: len(later) - h] @ later[h:] for h, w in enumerate(self.weights)])

    def influences(self, outcomes: Array, steps: int) -> Array:
        """What each date adds to the error of the first steps: (columns, steps, dates).

        Their squares add up to the variance HC3 of MacKinnon and White (1985).
        """
        later = np.ascontiguousarray(outcomes[self.lags :].T)
        influences = np.zeros((len(later), steps, len(self.basis)))
        for step in range(steps):
            n = len(self.basis) - step
            basis = self.basis[:n] * self.usable[step, :n, None]
            solved = basis @ self._inverses[step]
            # A date with a dummy of its own has neither a residual nor a weight.
            free = 1 - np.einsum("tk,tk->t", solved, basis)
            factors = self.weights[step, :n] / np.where(free > _FULL_LEVERAGE, free, np.inf)
            residuals = later[:, step:] - later[:, step:] @ solved @ basis.T
            np.multiply(residuals, factors, out=influences[:, step, :n])
        return influences

    @cached_property
    def bias(self) -> Array:
        """Least squares falls short by about this matrix times the true response.

        This is the first-order bias of Herbst and Johannsen (2021): an outcome holds the later
        shocks, which the regressors' persistence ties to the fitted one. The traces of their
        autocorrelations are the off-diagonal sums of the hat matrix, which covers any terms.
        """
        steps, basis = np.arange(len(self.usable)), self.basis
        traces = np.array([0, *(np.vdot(basis[:-lag], basis[lag:]) for lag in steps[1:])])
        return traces[np.maximum(steps[:, None] - steps, 0)] / self.usable.sum(axis=1)[:, None]
