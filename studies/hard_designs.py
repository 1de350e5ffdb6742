"""The hard league: series with a known number of trends and the features of real data.

Each design takes (n_trends, rng) and returns values of shape (T, points).
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeAlias

import numpy as np
from scipy import signal

from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Trend

Rng: TypeAlias = np.random.Generator
Design: TypeAlias = tuple[Callable[[int, Rng], Array], Trend]

AGES, _ORDERS = np.arange(96), np.arange(20)[:, None]
SHAPES = np.sqrt(2) * np.cos(np.pi * _ORDERS * np.linspace(0, 1, 60)) * 0.8**_ORDERS
_BURN_IN = 300


def stationary(nobs: int, size: int, lags: Sequence[float], rng: Rng) -> Array:
    """An autoregression with these coefficients and unit shocks, in each of `size` columns."""
    shocks = rng.standard_normal((nobs + _BURN_IN, size))
    return signal.lfilter([1], [1, *-np.array(lags)], shocks, axis=0)[_BURN_IN:]


def deaths_and_exposures(
    n_trends: int, rng: Rng, nobs: int, births: float, cohort: float = 0.0
) -> tuple[Array, Array]:
    """Poisson deaths. `cohort` is the standard deviation of a stationary effect of birth year."""
    level = np.log(0.01 * np.exp(-1.5 * AGES) + 4e-4 + 3e-5 * np.exp(0.097 * AGES))
    old, years = AGES / 95, np.arange(nobs)[:, None]
    bumps = [np.exp(-(((AGES - centre) / width) ** 2)) for centre, width in ((70, 15), (25, 10))]
    shapes = np.array([1.2 - old, bumps[0], 2 * bumps[1]])[:n_trends]
    trends = 0.015 * rng.standard_normal((nobs, n_trends)).cumsum(axis=0) @ shapes
    winters = 0.012 * rng.standard_normal((nobs, 1)) * old
    born = cohort * np.sqrt(0.19) * stationary(nobs + 96, 1, [0.9], rng)[years - AGES + 95, 0]
    logs = level - 0.015 * (years - nobs / 2) * (1.5 - old) + trends + winters + born
    exposures = np.tile(births * np.exp(-np.cumsum(np.exp(level))), (nobs, 1))
    return rng.poisson(exposures * np.exp(logs)), exposures


def mortality(n_trends: int, rng: Rng, nobs: int, births: float, cohort: float = 0.0) -> Array:
    deaths, exposures = deaths_and_exposures(n_trends, rng, nobs, births, cohort)
    return np.log(np.maximum(deaths, 0.5) / exposures)


def persistent(n_trends: int, rng: Rng, nobs: int, lags: Sequence[float], how_many: int) -> Array:
    """Trends, then `how_many` slow stationary scores, such as yield spreads, then quick ones."""
    walks = 0.5 * rng.standard_normal((nobs, n_trends)).cumsum(axis=0)
    slow = 0.4 * stationary(nobs, how_many, lags, rng)
    return np.hstack([walks, slow, stationary(nobs, 20, [0.5], rng)])[:, :20] @ SHAPES


def mixed_units(
    n_trends: int, rng: Rng, nobs: int = 250, size: int = 6, unit: float = 100
) -> Array:
    walks = rng.standard_normal((nobs, n_trends)).cumsum(axis=0)
    return np.hstack([walks, unit * rng.standard_normal((nobs, size - n_trends))])


def _slow(nobs: int, lags: Sequence[float], how_many: int) -> Design:
    return partial(persistent, nobs=nobs, lags=lags, how_many=how_many), "c"


def _population(nobs: int, births: float, cohort: float = 0.0) -> Design:
    return partial(mortality, nobs=nobs, births=births, cohort=cohort), "ct"


HARD_LEAGUE: dict[str, Design] = {
    "small population, T = 100": _population(100, 3e4),
    "large population, T = 100": _population(100, 1e6),
    "cohort effects, T = 100": _population(100, 3e5, 0.04),
    "mixed units, T = 250": (mixed_units, "c"),
    "two roots of 0.9, T = 250": _slow(250, [0.9], 2),
    "two roots of 0.95, T = 500": _slow(500, [0.95], 2),
    "all roots 0.9, T = 250": _slow(250, [0.9], 20),
    "cycles, T = 250": _slow(250, [1.778, -0.81], 20),
}
# No constant of the count was chosen on these.
HELD_OUT: dict[str, Design] = {
    "10,000 births, T = 70": _population(70, 1e4),
    "100,000 births, T = 150": _population(150, 1e5),
    "cohort effects, T = 70": _population(70, 1e5, 0.04),
    "strong cohort effects, T = 130": _population(130, 1e6, 0.06),
    "twelve columns, units of 10,000, T = 120": (
        partial(mixed_units, nobs=120, size=12, unit=1e4),
        "c",
    ),
    "three roots of 0.85, T = 150": _slow(150, [0.85], 3),
    "two roots of 0.98, T = 1,000": _slow(1000, [0.98], 2),
    "all roots 0.93, T = 400": _slow(400, [0.93], 20),
    "cycles of 60, T = 400": _slow(400, [1.85, -0.865], 20),
    "two roots of 0.95, T = 200": _slow(200, [0.95], 2),
}
