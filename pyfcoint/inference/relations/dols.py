"""Dynamic least squares of a series on trend scores, and the variance of its coefficients."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import softmax

from pyfcoint.errors import DataError
from pyfcoint.inference.relations.waves import local_variance
from pyfcoint.numerics import Array
from pyfcoint.numerics.filters import causal_filter
from pyfcoint.numerics.long_run import lag_weights
from pyfcoint.numerics.spectral import cosine_transform, restricted_fit, spectral_grid
from pyfcoint.terms.terms import Terms

# By default the leads and lags take at most this share of the sample's degrees of freedom.
_LARGEST_SHARE = 0.25
_MOST_LAGS = 5  # times the leads
_RIDGE = 1e-10  # so that an exact fit, or a lag that repeats another, leaves something
# Fewer residual degrees of freedom than this give no usable variance.
_FEWEST_DF = 8
# The errors' spectrum is fitted to the lowest half of the cosines, which leaves out seasons of up
# to four periods. In a long series this many beyond the regressors are enough.
_MOST_COSINES = 120
# The errors are an AR(1) plus noise. Their root is 1 - c / T, with c from 3 up on this many steps;
# the noise is given as a share of the peak of the spectrum.
_SLOWEST_DECAY, _N_ROOTS, _NOISES = 3, 16, (0, 0.02, 0.1)


def default_reach(nobs: int, n_scores: int) -> int:
    """The number of leads, and of lags: the cube root of T, where the sample has room for it."""
    room = (_LARGEST_SHARE * nobs / n_scores - 1) / 2
    return int(max(min(nobs ** (1 / 3), room), 0) + 1e-9)


def default_lags(y: Array, scores: Array, terms: Terms) -> int:
    """As many as the leads, or more if y (T, 1) goes on following x for longer, as BIC judges it.

    It is judged in changes, where a slow gap does not pass for a further lag.
    """
    (nobs, n_scores), fewest = scores.shape, default_reach(*scores.shape)
    most = min(_MOST_LAGS * fewest, int(_LARGEST_SHARE * nobs / n_scores) - fewest - 1)
    if most <= fewest:
        return fewest
    moves, changes = terms.changes(y)[most:], terms.changes(scores)
    lagged = [changes[most - lag : nobs - 1 - lag] for lag in range(most + 1)]
    columns = np.hstack([np.ones((len(moves), 1)), *lagged, moves])
    columns /= np.linalg.norm(columns, axis=0) + np.finfo(float).tiny
    # The last row of the Cholesky factor has what each regressor adds to those before it.
    added = np.linalg.cholesky(columns.T @ columns + _RIDGE * np.eye(columns.shape[1]))[-1, :-1]
    left = 1 + _RIDGE - np.cumsum(added**2)[n_scores::n_scores]
    criterion = len(moves) * np.log(left) + np.log(len(moves)) * n_scores * np.arange(most + 1)
    return fewest + int(criterion[fewest:].argmin())


@dataclass(frozen=True, eq=False)
class DynamicRegression:
    """The regressors on the `rows` that have all leads and lags. The scores come first."""

    regressors: Array
    rows: slice
    n_scores: int

    @classmethod
    def on(cls, scores: Array, terms: Terms, leads: int, lags: int) -> "DynamicRegression":
        """The scores, the terms, and the scores' changes from `lags` before to `leads` after."""
        (nobs, n_scores), changes = scores.shape, terms.changes(scores)
        size = nobs - 1 - leads - lags
        if size - n_scores * (leads + lags + 2) - terms.size < _FEWEST_DF:
            raise DataError(
                f"{nobs} curves are too few for leads={leads}, lags={lags} and "
                f"n_trends_x={n_scores}. Ask for fewer."
            )
        rows = slice(lags + 1, nobs - leads)
        moved = [changes[start : start + size] for start in range(leads + lags + 1)]
        regressors = np.hstack([scores[rows], terms.design(np.arange(nobs))[rows], *moved])
        return cls(regressors, rows, n_scores)

    @cached_property
    def _inverse(self) -> Array:
        lengths = np.linalg.norm(self.regressors, axis=0)
        lengths[lengths == 0] = 1  # a regime may lie wholly among the rows that are lost
        return np.linalg.pinv(self.regressors / lengths) / lengths[:, None]

    @property
    def weights(self) -> Array:
        """What each row adds to each score's coefficient, shape (n_scores, rows)."""
        return self._inverse[: self.n_scores]

    def errors(self, y: Array) -> Array:
        return y[self.rows] - self.regressors @ (self._inverse @ y[self.rows])


@dataclass(frozen=True, eq=False)
class KernelVariance:
    """The textbook variance: a Bartlett estimate of the errors' long-run variance."""

    errors: Array
    bandwidth: float

    def of(self, weights: Array) -> tuple[Array, Array]:
        """The variance of a weighted sum of each column, and its degrees of freedom."""
        errors = self.errors
        window = lag_weights("bartlett", self.bandwidth, len(errors))
        long_run = (errors * (2 * causal_filter(errors, window) - errors)).mean(axis=0)
        return long_run * (weights @ weights), np.full(len(long_run), np.inf)


class SpectralVariance:
    """Ours: the variance under each of some spectra, averaged by their restricted likelihood.

    A kernel estimate is too small in a short sample, since the fit has removed the errors' slowest
    part. The likelihood allows for that, and its spread gives the degrees of freedom.
    """

    def __init__(self, errors: Array, regressors: Array, n_pooled: int | None = None) -> None:
        """The volatility over time is that of the first `n_pooled` columns, by default all."""
        nobs, size = regressors.shape
        count = min(max(nobs // 2, 2 * size + _FEWEST_DF), size + _MOST_COSINES, nobs - 1)
        self._cosines = np.arange(1, count + 1)
        roots = 1 - np.geomspace(_SLOWEST_DECAY / nobs, 1.3, _N_ROOTS)
        noise = np.outer((1 - roots) ** -2, _NOISES)
        self._spectra = spectral_grid(self._cosines, nobs, roots, noise=noise)
        sizes = errors.std(axis=0)
        scaled = errors / np.where(sizes > 0, sizes, 1)
        y, x = (cosine_transform(each, self._cosines) for each in (scaled, regressors))
        logs, scales, self._df = restricted_fit(y, x, self._spectra)
        prior = np.repeat(1 - roots, len(_NOISES))  # even in the root, as the steps are in log c
        self._chances = softmax(logs + np.log(prior)[:, None], axis=0)
        self._log_scales, self._sizes = np.log(scales), sizes
        squares = (np.diff(scaled, axis=0, prepend=scaled[:1]) ** 2)[:, :n_pooled].sum(axis=1)
        self._volatility = local_variance(squares + np.finfo(float).tiny)

    def of(self, weights: Array) -> tuple[Array, Array]:
        """The variance of a weighted sum of each column, and its degrees of freedom."""
        squares = cosine_transform(weights[:, None], self._cosines)[:, 0] ** 2
        total = weights @ weights
        sums = self._spectra @ squares + self._spectra[:, -1] * max(total - squares.sum(), 0)
        logs = self._log_scales + np.log(sums)[:, None]
        centre = (self._chances * logs).sum(axis=0)
        spread = (self._chances * (logs - centre) ** 2).sum(axis=0) + 2 / (self._df - 1)
        df = 1 + 2 / spread  # the log of a chi-square has a variance of about 2 / (df - 1)
        # Errors matter most on the dates that have most weight.
        volatility = weights**2 @ self._volatility / total
        return np.exp(centre) * volatility * self._sizes**2, df
