"""The interface of a null distribution, and its tabulated and resampled forms."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import numpy as np
from scipy.special import ndtr, ndtri

from pyfcoint.errors import ArgumentError
from pyfcoint.numerics import Array


class Tail(NamedTuple):
    """A tail probability. `bound` is -1 where the truth is smaller, 1 where larger, else 0."""

    probability: Array
    bound: Array


class NullDistribution(Protocol):
    """What a test needs to know about its statistic under the null."""

    def tail(self, statistic: Array, upper: bool) -> Tail:
        """The probability beyond `statistic` in the upper or the lower tail."""

    def quantile(self, probability: float, upper: bool) -> Array:
        """The point with `probability` beyond it in the upper or the lower tail."""


def _interpolate(x: Array, known_x: Array, known_y: Array) -> Array:
    """np.interp, where either set of known points may differ from sample to sample."""
    if known_x.ndim == known_y.ndim == 1:
        return np.asarray(np.interp(x, known_x, known_y))
    return np.vectorize(np.interp, signature="(),(n),(n)->()")(x, known_x, known_y)


@dataclass(frozen=True, eq=False)
class Tabulated:
    """Quantiles of a positive statistic, joined by lines in (log quantile, probit) space."""

    probabilities: Array
    log_quantiles: Array

    @cached_property
    def _probits(self) -> Array:
        return ndtri(self.probabilities)

    def tail(self, statistic: Array, upper: bool) -> Tail:
        position = np.log(np.maximum(statistic, np.finfo(float).tiny))
        probit = _interpolate(position, self.log_quantiles, self._probits)
        side = (position > self.log_quantiles[..., -1]) * 1 - (
            position < self.log_quantiles[..., 0]
        )
        sign = -1 if upper else 1
        return Tail(np.rint(ndtr(sign * probit) * 1e12) / 1e12, sign * side)

    def quantile(self, probability: float, upper: bool) -> Array:
        reach = float(self.probabilities[0])
        if not reach <= probability <= 1 - reach:
            raise ArgumentError(
                f"A tail probability of {probability:g} is beyond the reach of this simulated "
                f"distribution. Use a level from {reach:g} to {1 - reach:g}."
            )
        probit = np.asarray(ndtri(probability) * (-1 if upper else 1))
        return np.exp(_interpolate(probit, self._probits, self.log_quantiles))


@dataclass(frozen=True, eq=False)
class Resampled:
    """Bootstrap statistics along the last axis; p = (count + 1) / (B + 1)."""

    draws: Array

    def tail(self, statistic: Array, upper: bool) -> Tail:
        sign = 1 if upper else -1
        count = (sign * self.draws >= sign * statistic[..., None]).sum(axis=-1)
        return Tail((count + 1) / (self.draws.shape[-1] + 1), -1 * (count == 0))

    def quantile(self, probability: float, upper: bool) -> Array:
        n_draws = self.draws.shape[-1]
        rank = int(probability * (n_draws + 1) + 1e-9)
        if rank < 1:
            raise ArgumentError(
                f"A level of {probability:g} is beyond the reach of {n_draws} bootstrap samples. "
                f"Use n_resamples={int(np.ceil(1 / probability)) - 1} or more."
            )
        return np.sort(self.draws)[..., -rank if upper else rank - 1]


@dataclass(frozen=True, eq=False)
class Rescaled:
    """The law of a multiple of another statistic."""

    law: NullDistribution
    factor: float

    def tail(self, statistic: Array, upper: bool) -> Tail:
        return self.law.tail(np.asarray(statistic / self.factor), upper)

    def quantile(self, probability: float, upper: bool) -> Array:
        return self.factor * self.law.quantile(probability, upper)
