"""The small state-space models among which each score is averaged.

    score_t = terms_t + level_t + noise_t
    level_t = root level_(t-1) + growth_t + shock_t
    growth_t = damping growth_(t-1) + push_t

A root of 1 is a stochastic trend. Variances are relative: each score has a scale of its own.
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
_NOISES = (0, 0.3, 1, 3, 10, 30)
_TREND_NOISES = (*_NOISES, 100)
# A moving drift is growth that fades this slowly. It stays integrated of order one.
_DRIFT_DAMPING = 0.95
_DRIFT_SHOCKS = (0.001, 0.004, 0.02, 0.1)


class Candidates(NamedTuple):
    """An entry for each model. `prior` sums to one over the trends, and over the others."""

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
    for root in _LOW_ROOTS:
        yield root, 0, 1, 0, 0, 0.5 if root < 0 else 1
    for root, noise in product(_HIGH_ROOTS, _NOISES):
        yield root, 0, 1, 0, noise, 1 / len(_NOISES)
    for root, damping in product(_HIGH_ROOTS, (0.25, 0.5)):
        yield root, damping, 0, 1, 0, 0.15
    for noise in _TREND_NOISES:
        yield 1, 0, 1, 0, noise, 1
    for damping in (0.15, 0.3, 0.5, 0.7):
        yield 1, damping, 0, 1, 0, 0.5
    for noise, growth_shock in product(_TREND_NOISES, _DRIFT_SHOCKS if moving_drift else ()):
        yield 1, _DRIFT_DAMPING, 1, growth_shock, noise, 1 / len(_DRIFT_SHOCKS)


@cache
def candidates(moving_drift: bool) -> Candidates:
    models = Candidates(*np.array(list(_rows(moving_drift))).T)
    trends, prior = models.is_trend, models.prior
    return models._replace(prior=prior / np.where(trends, prior @ trends, prior @ ~trends))
