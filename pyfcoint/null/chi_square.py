"""Weighted sums of integrated squared Brownian motions or bridges, by Laplace inversion.

Q = sum_j w_j integral(B_j^2) has E exp(-sQ) = prod_j D(2 s w_j)^(-1/2), where the Fredholm
determinant D is known in closed form. The inversion integral runs along a hyperbola through the
integrand's saddle point, so a tail probability keeps its relative accuracy however small it is.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import expit

from pyfcoint.null.distribution import Tail
from pyfcoint.numerics import Array

# By trend: Brownian motion, the bridge and the second-level bridge.
_MEAN = {"n": 1 / 2, "c": 1 / 6, "ct": 1 / 15}
_SUM_OF_SQUARED_WEIGHTS = {"n": 1 / 6, "c": 1 / 90, "ct": 11 / 12600}
_FIRST_ZERO = {"n": np.pi**2 / 4, "c": np.pi**2, "ct": 4 * np.pi**2}

_SMALLEST = 1e-300
_STEP = 0.14
_NODES = np.arange(0, 4.8, _STEP)
_SLANT = 0.6


def _log(z: Array) -> Array:
    """The logarithm with its cut along the positive imaginary axis, which no factor crosses."""
    return np.log(np.abs(z)) + 1j * (np.angle(1j * z) - np.pi / 2)


def _log_determinant(root: Array, trend: str) -> Array:
    """log D(root^2) for a root in the first quadrant, continuous from the real axis."""
    small = np.abs(root) < 0.03
    w = np.where(small, 1.0, root)
    if trend == "n":
        closed = w + _log((1 + np.exp(-2 * w)) / 2)
    elif trend == "c":
        closed = w + _log((1 - np.exp(-2 * w)) / (2 * w))
    else:
        decay = np.exp(-w)
        closed = w + _log((1 - decay) / w) + _log(6 * (w - 2 + (w + 2) * decay) / (w * w * w))
    square = root * root
    series = square * (_MEAN[trend] - _SUM_OF_SQUARED_WEIGHTS[trend] / 2 * square)
    return np.where(small, series, closed)


@dataclass(frozen=True, eq=False)
class BrownianSquares:
    """The law of sum_j weights[..., j] integral(B_j^2), with the B_j that `trend` implies."""

    weights: Array
    trend: str

    def moments(self) -> tuple[Array, Array]:
        """The mean and the standard deviation."""
        mean = _MEAN[self.trend] * self.weights.sum(axis=-1)
        relative = self.weights / mean[..., None]
        variance = 2 * _SUM_OF_SQUARED_WEIGHTS[self.trend] * (relative**2).sum(axis=-1)
        return mean, mean * np.sqrt(variance)

    def tail(self, statistic: Array, upper: bool) -> Tail:
        log_tail, is_upper = self._log_nearer_tail(statistic)
        probability = np.where(is_upper == upper, np.exp(log_tail), -np.expm1(log_tail))
        return Tail(np.maximum(probability, _SMALLEST), -1 * (probability < _SMALLEST))

    def quantile(self, probability: float, upper: bool) -> Array:
        from scipy.special import gammainccinv, gammaincinv

        if probability > 0.5:
            probability, upper = 1 - probability, not upper

        def miss(log_x: Array) -> Array:
            log_tail, is_upper = self._log_nearer_tail(np.exp(log_x))
            log_tail = np.where(is_upper == upper, log_tail, np.log(-np.expm1(log_tail)))
            # On this scale both tails are close to straight lines in log x.
            return np.log(log_tail / np.log(probability))

        mean, deviation = self.moments()
        shape = (mean / deviation) ** 2
        gamma = (gammainccinv if upper else gammaincinv)(shape, probability) / shape
        old = np.log(mean * np.maximum(gamma, 0.1))
        old_miss, new = miss(old), old + 0.01
        for _ in range(50):
            new_miss = miss(new)
            moving = np.abs(new_miss) > 1e-9
            if not moving.any():
                break
            step = new_miss * (new - old) / np.where(moving, new_miss - old_miss, np.inf)
            old, old_miss, new = new, new_miss, new - np.clip(step, -1, 1)
        return np.exp(new)

    def _log_nearer_tail(self, statistic: Array) -> tuple[Array, Array]:
        """The log probability of the tail away from the mean, and whether that is the upper."""
        largest = self.weights.max(axis=-1, keepdims=True)
        root_weights = np.sqrt(2 * self.weights / largest)[..., None, :]
        mean = _MEAN[self.trend] * (self.weights / largest).sum(axis=-1, keepdims=True)
        # Far beyond these limits the tail is below the smallest double anyway.
        x = np.clip(np.asarray(statistic)[..., None] / largest, 1e-6 * mean, 1e4 * mean)
        upper = x > mean
        branch_point = _FIRST_ZERO[self.trend] / 2

        def exponent(s: Array) -> Array:
            terms = _log_determinant(np.sqrt(s)[..., None] * root_weights, self.trend)
            return s * x - terms.sum(axis=-1) / 2 - np.log(np.where(upper, -s, s))

        def probe(v: Array) -> tuple[Array, Array, Array]:
            """A point between the singularities, a small step, and the exponent one step up."""
            s = np.where(upper, -branch_point * expit(v), (1 + np.exp(2 * v)) / x)
            step = 0.01 * np.where(upper, np.minimum(-s, branch_point + s), s)
            return s, step, exponent(s + 1j * step)

        low, high = np.full(x.shape, -7.0), np.full(x.shape, 13.0)
        for _ in range(9):
            middle = (low + high) / 2
            past_saddle = (probe(middle)[2].imag > 0) != upper
            low, high = np.where(past_saddle, low, middle), np.where(past_saddle, middle, high)
        saddle, step, nearby = probe((low + high) / 2)
        peak = exponent(saddle + 0j).real
        width = step / np.sqrt(2 * (peak - nearby.real))
        contour = saddle + width * (1j * np.sinh(_NODES) - _SLANT * (np.cosh(_NODES) - 1))
        tangent = np.cosh(_NODES) + 1j * _SLANT * np.sinh(_NODES)
        relative = np.where(peak < np.log(_SMALLEST) - 20, -np.inf, exponent(contour) - peak)
        terms = (np.exp(relative) * tangent).real
        area = width[..., 0] * _STEP / np.pi * (terms.sum(axis=-1) - terms[..., 0] / 2)
        return peak[..., 0] + np.log(np.maximum(area, _SMALLEST)), upper[..., 0]


class _Pivotal(BrownianSquares):
    """Equal weights: the same few quantiles serve every test, so they are kept."""

    @cache  # noqa: B019 (one instance for each dimension and trend)
    def quantile(self, probability: float, upper: bool) -> Array:
        return super().quantile(probability, upper)


@cache
def kpss_null(dimension: int, trend: str, shares: tuple[float, ...] = (1.0,)) -> BrownianSquares:
    """The limit of the KPSS statistic of `dimension` series, in regimes with these shares.

    Each regime adds its own bridge, weighted by its squared share (Busetti and Harvey 2001).
    """
    return _Pivotal(np.tile(np.square(shares), dimension), trend)
