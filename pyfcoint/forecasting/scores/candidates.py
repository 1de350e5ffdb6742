"""The small state-space models among which each score is averaged.

    score_t = terms_t + level_t + noise_t
    level_t = root level_(t-1) + growth_t + shock_t
    growth_t = damping growth_(t-1) + growth_shock_t

A root of 1 is a stochastic trend. Variances are relative: each score has a scale of its own.
Averaging over a fixed grid needs no optimiser, and carries the doubt about the parameters.
"""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from pyfcoint.numerics import Array

_LOW_ROOTS = (-0.8, -0.4, 0, 0.2, 0.4)
# Below these an AR(1) plus noise can hardly be told from an AR(1) with a lower root.
_HIGH_ROOTS = (0.55, 0.7, 0.8, 0.9, 0.95, 0.98)
# Noise-to-signal ratios, evenly spaced in logs. A weak trend can lie under more noise still.
_NOISES = (0, 0.3, 1, 3, 10, 30)
_TREND_NOISES = (*_NOISES, 100)
# A moving drift is growth that fades this slowly. It stays integrated of order one.
_DRIFT_DAMPING = 0.95
# The variances of its shock, over the level's: from a nearly fixed drift to one that dominates.
_DRIFT_SHOCKS = (0.001, 0.004, 0.02, 0.1)


class Candidates(NamedTuple):
    """An entry for each model; `shock`, `growth_shock` and `noise` are variances.

    `prior` sums to one over the trends, and over the others.
    """

    root: Array
    damping: Array
    shock: Array
    growth_shock: Array
    noise: Array
    prior: Array

    @property
    def is_trend(self) -> Array:
        return self.root == 1

    def take(self, rows: Array) -> "Candidates":
        return Candidates(*(field[rows] for field in self))


def _rows(moving_drift: bool) -> Iterator[tuple[float, ...]]:
    """The fields of `Candidates`. Variants share a weight, so a finer grid gains no prior."""
    # AR(1). Negative roots are rare in these data, and weigh half.
    for root in _LOW_ROOTS:
        yield root, 0, 1, 0, 0, 0.5 if root < 0 else 1
    # AR(1) plus noise.
    for root, noise in product(_HIGH_ROOTS, _NOISES):
        yield root, 0, 1, 0, noise, 1 / len(_NOISES)
    # AR(2), whose second root is the damping. It weighs less, as the larger model.
    for root, damping in product(_HIGH_ROOTS, (0.25, 0.5)):
        yield root, damping, 0, 1, 0, 0.15
    # The local level: a random walk plus noise.
    for noise in _TREND_NOISES:
        yield 1, 0, 1, 0, noise, 1
    # ARIMA(1, 1, 0), again at a lower weight.
    for damping in (0.15, 0.3, 0.5, 0.7):
        yield 1, damping, 0, 1, 0, 0.5
    # The damped local trend. In all it weighs as much as the local level.
    for noise, growth_shock in product(_TREND_NOISES, _DRIFT_SHOCKS if moving_drift else ()):
        yield 1, _DRIFT_DAMPING, 1, growth_shock, noise, 1 / len(_DRIFT_SHOCKS)


@cache
def candidates(moving_drift: bool) -> Candidates:
    models = Candidates(*np.array(list(_rows(moving_drift))).T)
    trends, prior = models.is_trend, models.prior
    return models._replace(prior=prior / np.where(trends, prior @ trends, prior @ ~trends))
