"""An effect of the year of birth, estimated so that the count can leave it out.

It travels along the ages, and so looks like several trends. Generalised least squares tells the
two apart: it trusts levels where there is only noise, and only changes along a trend's shape. With
plain least squares part of a trend leaks into the effect, and the count is worse than without one.
"""

from dataclasses import replace

import numpy as np
from scipy.linalg import toeplitz

from pyfcoint.axes.ages import group_shares
from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Terms

# The prior is an AR(1) over the years of birth, about as large as such effects are in log rates.
_SIZE, _ROOT = 0.04, 0.9
# Error beyond that of sampling, so that the ages with most data do not rule alone.
_OTHER_VARIANCE = 0.01**2
# The shapes that may trend are sought in this lowest share of the frequencies. From four to six
# shapes, and more rounds, gave the same counts in simulations with up to three trends.
_SHAPES, _SLOW_SHARE, _ROUNDS = 5, 0.25, 3


class _Regression:
    """On values with noise of unit variance. A term has a precision in time and one in age."""

    def __init__(self, values: Array, to_single: Array, years: Array, design: Array) -> None:
        from scipy.fft import dct

        self._values, self._to_single, self._design = values, to_single, design
        self._rows, n_ages = years - years[0], to_single.shape[1]
        self.born = self._rows[:, None] - np.arange(n_ages) + n_ages - 1
        # Cosines in time make a walk with noise independent: its variance is 1 + signal / gain.
        self.cosines = dct(np.eye(len(years)), norm="ortho", axis=0)[1:]
        self.gains = 2 - 2 * np.cos(np.pi * np.arange(1, len(years)) / len(years))

    def precision(self, signal: float) -> Array:
        """Over time, of noise plus a walk whose shocks have this variance; net of the terms."""
        whole = self.cosines.T / (1 + signal / self.gains) @ self.cosines
        cross = whole @ self._design
        return whole - cross @ np.linalg.pinv(self._design.T @ cross, 1e-10) @ cross.T

    def term(self, over_time: Array, over_age: Array) -> Array:
        """The normal equations, with their right side as a last column."""
        from scipy.signal import fftconvolve

        yearly = np.zeros((self._rows[-1] + 1,) * 2)
        yearly[np.ix_(self._rows, self._rows)] = over_time
        single = over_age @ self._to_single
        right = np.bincount(self.born.ravel(), (over_time @ self._values @ single).ravel())
        left = fftconvolve(yearly, (self._to_single.T @ single)[::-1, ::-1])
        return np.column_stack([left, right])

    def fitted(self, equations: Array) -> Array:
        return np.linalg.solve(equations[:, :-1], equations[:, -1])[self.born] @ self._to_single.T


def _walks(slow: Array, gains: Array) -> list[tuple[Array, float]]:
    """Shapes with more slow variation than noise has, each with the variance of its shocks."""
    # The very lowest frequencies would otherwise decide alone, and they are few.
    weights = 1 / (gains + gains[len(gains) // 3])
    shapes = np.linalg.svd(np.sqrt(gains * weights)[:, None] * slow, False).Vh[:_SHAPES]
    # Marchenko and Pastur's edge: the most that noise shows in its leading direction.
    edge = (1 + np.sqrt(slow.shape[1] / len(slow))) ** 2
    signals = weights * gains @ ((slow @ shapes.T) ** 2 - edge) / weights.sum()
    return [(shape, signal) for shape, signal in zip(shapes, signals, strict=True) if signal > 0]


def cohort_part(values: Array, variances: Array, ages: Array, years: Array, terms: Terms) -> Array:
    """What the effects add to `values` of shape (T, ages), which have these sampling variances."""
    units = np.sqrt(variances.mean(axis=0) + _OTHER_VARIANCE)
    scaled = terms.cleaned(values) / units
    # A line in the year of birth is a line in time and in age, so it belongs to the terms.
    design = replace(terms, trend="ct").design(np.arange(len(values))) / len(values)
    regression = _Regression(scaled, group_shares(ages) / units[:, None], years, design)
    of_noise = regression.precision(0)
    equations = regression.term(of_noise, np.eye(len(ages)))
    equations[:, :-1] += np.linalg.inv(_SIZE**2 * toeplitz(_ROOT ** np.arange(len(equations))))
    fitted, slow = regression.fitted(equations), slice(int(_SLOW_SHARE * len(values)))
    for _ in range(_ROUNDS):
        residuals = regression.cosines[slow] @ of_noise @ (scaled - fitted)
        corrections = (
            regression.term(regression.precision(signal) - of_noise, np.outer(shape, shape))
            for shape, signal in _walks(residuals, regression.gains[slow])
        )
        fitted = regression.fitted(sum(corrections, equations))
    return fitted * units
