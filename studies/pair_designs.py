"""Pairs of series with a known long-run relation, for the study, the benchmark and the tests."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

import pyfcoint as fc
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import autoregress, autoregression

_BURN_IN = 100
_X_GRID, _Y_GRID = np.linspace(0, 1, 40), np.linspace(0, 1, 30)
X_SHAPES = np.sqrt(2) * np.cos(np.pi * np.arange(12)[:, None] * _X_GRID)
_Y_SHAPES = np.sqrt(2) * np.sin(np.pi * np.arange(1, 13)[:, None] * _Y_GRID)
_RESPONSES = np.array([1 - _Y_GRID / 2, np.sin(3 * _Y_GRID), np.cos(8 * _Y_GRID)])
_OWN = np.array([1 + _Y_GRID, np.cos(5 * _Y_GRID), np.sin(9 * _Y_GRID)])

# The size of the shocks over the sample, from 0 to 1.
VOLATILITY: dict[str, Callable[[Array], Array]] = {
    "steady": np.ones_like,
    "rising": lambda share: np.where(share > 0.7, 3.0, 1.0),
    "burst": lambda share: 1 + 2 * np.exp(-(((share - 0.35) / 0.12) ** 2)),
}


class Drawn(NamedTuple):
    """A row of `shifts` for each trend of x, and of `responses` for what it does to y."""

    y: Array
    x: Array
    shifts: Array
    responses: Array


def _ar(shocks: Array, root: float | Array) -> Array:
    return autoregress(shocks, np.broadcast_to(root, shocks.shape[-1:]))[_BURN_IN:]


def curves(
    nobs: int,
    rng: np.random.Generator,
    n_shared: int,
    n_own: int,
    root: float = 0.7,
    n_x: int = 2,
    volatility: str = "steady",
    drift: float = 0,
) -> Drawn:
    """y follows the first `n_shared` of x's trends. Their shocks also move y in the short run."""
    sizes = VOLATILITY[volatility](np.arange(-_BURN_IN, nobs) / nobs)[:, None]

    def shocks(count: int) -> Array:
        return sizes * rng.standard_normal((_BURN_IN + nobs, count))

    def passing(shapes: Array) -> Array:
        own = shocks(12)
        own[:, :2] = 0.7 * lasting[:, :2] + 0.7 * own[:, :2]
        noise = 0.3 * shocks(shapes.shape[1])[_BURN_IN:]
        return _ar(own, root) * 0.8 ** np.arange(12) @ shapes + noise

    lasting = shocks(3)
    trends = (_ar(lasting, 0.3) + drift).cumsum(axis=0)
    own = (0.6 * lasting + 0.8 * shocks(3) + drift)[_BURN_IN:].cumsum(axis=0)
    x = trends[:, :n_x] @ X_SHAPES[:n_x] + passing(np.roll(X_SHAPES, -n_x, axis=0))
    responses = _RESPONSES[:n_x] * (np.arange(n_x) < n_shared)[:, None]
    y = trends[:, :n_x] @ responses + own[:, :n_own] @ _OWN[:n_own] + passing(_Y_SHAPES)
    return Drawn(y, x, X_SHAPES[:n_x], responses)


def scalar_x(nobs: int, rng: np.random.Generator, shared: bool) -> Drawn:
    """Curves on one series that is observed with noise; the shocks have fat tails."""
    shocks = rng.standard_t(5, (_BURN_IN + nobs, 9))
    trend = _ar(shocks[:, :1], 0.2).cumsum(axis=0)
    own = (0.5 * shocks[:, :1] + shocks[:, 1:2])[_BURN_IN:].cumsum(axis=0)
    passing = _ar(shocks[:, 3:] - 0.5 * shocks[:, :1], np.linspace(0.7, 0.2, 6))
    y = (trend if shared else own) @ _RESPONSES[:1] + passing * 0.7 ** np.arange(6) @ _Y_SHAPES[:6]
    x = trend + _ar(shocks[:, 2:3], 0.4)
    return Drawn(y, x, np.ones((1, 1)), _RESPONSES[:1] * shared)


def scalars(nobs: int, rng: np.random.Generator, shared: bool, root: float = 0.7) -> Drawn:
    """Two single series: y is x plus an AR(1), or another walk plus the same."""
    shocks = rng.standard_normal((_BURN_IN + nobs, 3))
    x = _ar(shocks[:, :1], 0.3).cumsum(axis=0)
    own = (0.5 * shocks[:, :1] + shocks[:, 1:2])[_BURN_IN:].cumsum(axis=0)
    y = (x if shared else own) + _ar(0.6 * shocks[:, :1] + 0.8 * shocks[:, 2:], root)
    return Drawn(y, x, np.ones((1, 1)), np.ones((1, 1)) * shared)


def beneath_noise(
    nobs: int, rng: np.random.Generator, size: float, root: float = 0, momentum: float = 0
) -> tuple[Array, Array]:
    """Curves with one trend beneath noise, and a walk whose shocks are correlated .7 with its."""
    shocks = rng.standard_normal((_BURN_IN + nobs, 14))
    trends = _ar(shocks[:, :2] @ [[1, 0.7], [0, np.sqrt(0.51)]], momentum).cumsum(axis=0)
    noise = size * np.sqrt(1 - root**2) * _ar(shocks[:, 2:], root) * 0.8 ** np.arange(12)
    return trends[:, :1] + noise @ X_SHAPES / np.sqrt(2), trends[:, 1]


def averaged(nobs: int, rng: np.random.Generator) -> tuple[Array, Array]:
    """Monthly means of two daily walks, whose fat-tailed shocks are correlated .9."""
    shocks = rng.standard_t(4, (21 * nobs, 2)) @ [[1, 0.9], [0, np.sqrt(0.19)]]
    y, x = shocks.cumsum(axis=0).reshape(nobs, 21, 2).mean(axis=1).T
    return y, x


def smooth_pair(nobs: int, rng: np.random.Generator, momentum: float) -> tuple[Array, Array]:
    """y is x plus a gap with a root of 0.85. The shocks of both have momentum, and no noise."""
    shocks = autoregress(rng.standard_normal((_BURN_IN + nobs, 2)), np.full(2, momentum))
    x = shocks[_BURN_IN:, :1].cumsum(axis=0)
    return x + _ar(shocks[:, 1:], 0.85), x


@cache
def _yield_model() -> tuple[Array, Array, Array]:
    """Level and slope are walks; the other components are AR(1), with roots of at most 0.7."""
    fit = fc.fpca(fc.load_dataset("us_yields"), 8)
    scores = fit.scores.to_numpy().copy()
    scores[1:, :2] = np.diff(scores[:, :2], axis=0)
    roots, shocks = autoregression(scores[1:] - scores[1:].mean(axis=0))
    return np.minimum(roots, 0.7), shocks, fit.directions.values


def yield_shocks(nobs: int, rng: np.random.Generator, shared: bool) -> Drawn:
    """The bundled yields' own shocks with random signs, and so with their own volatility."""
    roots, shocks, shapes = _yield_model()
    ordered = shocks[np.arange(-_BURN_IN - nobs, 0) % len(shocks)]
    first, second = rng.choice([-1, 1], (2, *ordered.shape)) * ordered
    x, y = _ar(first, roots), _ar(0.6 * first + 0.8 * second, roots)
    x[:, :2] = x[:, :2].cumsum(axis=0)
    gap = _ar(0.6 * first[:, :2] + 0.8 * second[:, :2], 0.7)
    y[:, :2] = 0.8 * x[:, :2] + gap if shared else y[:, :2].cumsum(axis=0)
    return Drawn(y @ shapes, x @ shapes, shapes[:2], 0.8 * shapes[:2] * shared)
