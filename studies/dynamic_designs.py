"""A number and curves from an error-correction model whose dynamics are known.

The state is the number, then twelve scores. The number's shock may move the scores at once, and no
other shock moves the number at once.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import companion, moving_average, simulate_var
from pyfcoint.terms.terms import Trend

GRID = np.linspace(0, 1, 40)
SHAPES = np.vstack([np.ones(40), np.sqrt(2) * np.cos(np.pi * np.arange(1, 12)[:, None] * GRID)])
_SIZE, _BURN_IN = 13, 100


@dataclass(frozen=True)
class System:
    """state[t] is the sum of lags[j] @ state[t - 1 - j], plus impact @ shocks[t].

    `noise` is on each point, and `volatility` the shocks' size in the last third. With `two_curves`
    the odd scores make a second curve. `alone` hides the number.
    """

    lags: Array
    impact: Array
    n_trends: int
    noise: float = 0.02
    volatility: float = 1.0
    drift: float = 0.0
    tail_df: int | None = None
    two_curves: bool = False
    alone: bool = False

    @property
    def trend(self) -> Trend:
        return "ct" if self.drift else "c"

    @property
    def shapes(self) -> Array:
        if not self.two_curves:
            return SHAPES
        shapes = np.zeros((12, 80))
        shapes[::2, :40], shapes[1::2, 40:] = SHAPES[:6], SHAPES[:6]
        return shapes

    def draw(self, nobs: int, rng: np.random.Generator) -> tuple[fc.Curves, Array]:
        """The joined series, and the state behind it."""
        shocks = rng.standard_normal((nobs + _BURN_IN, _SIZE)) @ self.impact.T
        shocks[-nobs // 3 :] *= self.volatility
        if self.tail_df:
            shocks /= np.sqrt(rng.chisquare(self.tail_df, (len(shocks), 1)) / (self.tail_df - 2))
        state = simulate_var(self.lags, shocks)[_BURN_IN:]
        values = state[:, 1:] @ self.shapes + self.drift * np.arange(nobs)[:, None]
        values += self.noise * rng.standard_normal(values.shape)
        parts = {} if self.alone else {"number": state[:, 0] + self.drift * np.arange(nobs)}
        curves = {"curve": values[:, :40], "other": values[:, 40:]}
        return fc.join(parts | {k: fc.Curves(x, GRID) for k, x in curves.items() if x.size}), state

    @property
    def shock(self) -> Any:
        return {"curve": 1} if self.alone else "number"

    def response(self, horizon: int) -> Array:
        """Of the curves, to a unit of the number; or for a curve alone, of its level."""
        impact = np.eye(_SIZE)[1] if self.alone else self.impact[:, 0] / self.impact[0, 0]
        return (moving_average(self.lags, horizon) @ impact)[:, 1:] @ self.shapes

    def permanent(self, state: Array) -> Array:
        """Where the curves are expected to settle, from each date that has all its lags."""
        order, nobs = len(self.lags), len(state)
        recent = np.hstack([state[order - 1 - lag : nobs - lag] for lag in range(order)])
        limit = np.linalg.matrix_power(companion(self.lags), 4096)[1:_SIZE]
        return recent @ limit.T @ self.shapes + self.drift * np.arange(order - 1, nobs)[:, None]


def system(
    number_follows: float,
    curve_follows: float,
    slope_root: float = 0.8,
    hidden: float = 0.0,
    **rest: Any,
) -> System:
    """The gap between the curve's level and the number closes at these two speeds.

    `hidden` is the pull on the level of the seventh score, which has little variance.
    """
    levels = np.diag(np.r_[1, 1, slope_root, 0.7, np.linspace(0.6, 0.2, 9)])
    levels[:2, :2] += np.outer([number_follows, -curve_follows], [-1, 1])
    levels[1, 7] += hidden
    changes = np.zeros((_SIZE, _SIZE))
    changes[:4, 0] = 0.3, 0.15, 0.2, -0.1
    impact = np.diag(np.r_[1, 0.7 * 0.7 ** np.arange(12)])
    impact[1:4, 0], impact[7, 0] = (0.3, 0.3, -0.1), 0.08
    n_trends = 2 - bool(number_follows or curve_follows) + (slope_root == 1)
    return System(np.array([levels + changes, -changes]), impact, n_trends, **rest)


def _with_later_changes(design: System) -> System:
    """The changes of two and three dates ago matter too."""
    later = np.zeros((2, _SIZE, _SIZE))
    later[0, :3, 0], later[1, :3, 0], later[1, 1, 1] = (-0.3, 0.1, 0.2), (0.3, 0.25, -0.2), 0.25
    lags = np.concatenate([design.lags, 0 * later])
    lags[1:3] += later
    lags[2:] -= later
    return replace(design, lags=lags)


def _curve_alone() -> System:
    """The slope tells where the level will go, as in the expectations hypothesis."""
    lags = system(0, 0).lags.copy()
    lags[:, 1:, 0], lags[0, 1, 2], lags[0, 2, 2] = 0, 0.15, 0.85
    lags[:, 1, 1] += 0.3, -0.3
    lags[:, 2, 1] += -0.2, 0.2
    return System(lags, np.diag(np.diag(system(0, 0).impact)), 1, alone=True)


# The model's choices were made on these.
TUNING = {
    "the curve follows": system(0, 0.15),
    "both adjust": system(0.1, 0.1),
    "unrelated trends": system(0, 0),
    "two trends": system(0, 0.15, slope_root=1),
    "slow gap and slope": system(0, 0.05, slope_root=0.95),
    "a small score matters": system(0, 0.15, hidden=3.0),
    "noisy points": system(0, 0.15, noise=0.5),
    "volatility triples": system(0.1, 0.1, volatility=3.0),
}
SET_ASIDE = {
    "four lags": _with_later_changes(system(0.05, 0.15)),
    "a drift": system(0, 0.15, drift=0.2),
    "fat tails": system(0.1, 0.1, tail_df=4),
    "the number follows": system(0.2, 0),
    "two curves": system(0, 0.15, two_curves=True),
    "a curve alone": _curve_alone(),
}
