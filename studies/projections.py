"""The tables of docs/local-projections.md: ``python studies/projections.py [TABLE ...] [SAMPLES]``.

The tables are "tuning", whose designs chose the bands; "aside", which confirm them; "limits";
"simultaneous"; "model", beside `error_correction`; and "bias", the multiples that trends cause.
"""

import sys
import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from dynamic_designs import GRID, SET_ASIDE, SHAPES, TUNING, System
from scipy.signal import lfilter

import pyfcoint as fc
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import autoregress, lagged

Rng = np.random.Generator


class Case(NamedTuple):
    """The arguments of a projection, and the true response of the last columns of y."""

    y: Any
    shock: Any
    truth: Callable[[int], Array]
    options: dict[str, Any]


Design = Callable[[int, Rng], Case]


def number_as_shock(system: System, nobs: int, rng: Rng) -> Case:
    parts = dict(system.draw(nobs, rng)[0].parts)
    number = parts.pop("number")
    return Case(fc.join(parts), number, system.response, {"trend": system.trend})


def observed_shock(system: System, nobs: int, rng: Rng) -> Case:
    """The number's own white-noise shock is seen, and the number is not."""
    order = len(system.lags)
    both, state = system.draw(nobs + order, rng)
    shock = state[order:, 0] - lagged(state, order) @ system.lags[:, 0].ravel()
    curves = fc.Curves(both.parts["curve"].values[order:], GRID)
    return Case(curves, shock, system.response, {"trend": system.trend})


def stationary(system: System) -> System:
    """Every root is a tenth smaller."""
    powers = 0.9 ** np.arange(1, len(system.lags) + 1)
    return replace(system, lags=system.lags * powers[:, None, None], n_trends=0)


def white(size: int, rng: Rng) -> Array:
    return rng.standard_normal(size)


def fat(size: int, rng: Rng) -> Array:
    return rng.standard_t(3, size)


def rare(size: int, rng: Rng) -> Array:
    return 3 * rng.standard_normal(size) * (rng.random(size) < 0.1)


def garch(size: int, rng: Rng) -> Array:
    shocks, variance = rng.standard_normal(size), 1.0
    for t in range(size):
        shocks[t] *= np.sqrt(variance)
        variance = 0.05 + 0.15 * shocks[t] ** 2 + 0.8 * variance
    return shocks


def driven(
    root: float,
    nobs: int,
    rng: Rng,
    surprises: Callable[[int, Rng], Array] = white,
    filtered: tuple[list[float], list[float]] = ([1], [1]),
) -> Case:
    """An outside series moves three scores. The level has this `root`, and reacts a date late."""

    def scores(shock: Array, own: Array | float) -> Array:
        pushes = np.outer(shock, [0.1, 0.3, -0.1]) + np.outer(np.r_[0, shock[:-1]], [0.2, -0.1, 0])
        return autoregress(pushes + own, np.array([root, 0.8, 0.5]))

    def truth(horizon: int) -> Array:
        return scores(lfilter(*filtered, np.eye(horizon + 1)[0]), 0) @ SHAPES[:3]

    shock = lfilter(*filtered, surprises(nobs + 100, rng))
    own = np.column_stack([size * surprises(nobs + 100, rng) for size in (0.5, 0.3, 0.2)])
    values = scores(shock, own)[100:] @ SHAPES[:3] + 0.05 * rng.standard_normal((nobs, len(GRID)))
    return Case(fc.Curves(values, GRID), shock[100:], truth, {})


def curve_as_shock(root: float, nobs: int, rng: Rng) -> Case:
    """A number answers a curve with a trend, whose shock falls in a line from 1 to 0."""
    sizes, effects, shape = 0.6 ** np.arange(8), np.cos(np.arange(8)), 1 - GRID
    moves = rng.standard_normal((nobs + 100, 8)) * sizes
    curves = autoregress(moves, np.r_[1, np.linspace(0.9, 0.3, 7)])[100:] @ SHAPES[:8]
    y = lfilter([1], [1, -root], moves @ effects + rng.standard_normal(nobs + 100))[100:]
    at_once = np.linalg.lstsq(SHAPES[:8].T, shape)[0] @ effects

    def truth(horizon: int) -> Array:
        return at_once * root ** np.arange(horizon + 1.0)[:, None]

    return Case(y, fc.Curves(curves, GRID), truth, {"shape": shape})


def with_break(nobs: int, rng: Rng) -> Case:
    case = driven(1, nobs, rng)
    values = case.y.values + 10 * (np.arange(nobs) >= nobs // 2)[:, None]
    return case._replace(y=fc.Curves(values, GRID), options={"breaks": nobs // 2})


# Like the monthly index: it swings back after about two years, and no finite VAR holds it.
EL_NINO = [1, 0.3], [1, -1.2, 0.28]
OUTSIDE: dict[str, dict[str, Any]] = {
    "a persistent shock": {"filtered": EL_NINO},
    "fat tails, t(3)": {"surprises": fat},
    "GARCH": {"surprises": garch},
    "a shock at one date in ten": {"surprises": rare},
}
ASIDE: dict[str, Design] = {
    **{
        f"{name}, {kind}": partial(driven, root, **options)
        for name, options in OUTSIDE.items()
        for kind, root in (("trend", 1), ("no trend", 0.7))
    },
    "a curve as the shock, trend": partial(curve_as_shock, 1),
    "a curve as the shock, no trend": partial(curve_as_shock, 0.7),
    "a break, trend": with_break,
    **{k: partial(number_as_shock, each) for k, each in SET_ASIDE.items() if not each.alone},
}
TUNED: dict[str, Design] = {
    f"{name}, {kind}": partial(observe, system)
    for kind, observe in (("the number", number_as_shock), ("white noise", observed_shock))
    for name, system in (TUNING | {"no trend": stationary(TUNING["both adjust"])}).items()
}


def projected(
    design: Design, nobs: int, horizon: int, samples: int
) -> Iterator[tuple[fc.ImpulseResponse, Array]]:
    rng = np.random.default_rng(1)
    for _ in range(samples):
        y, shock, truth, options = design(nobs, rng)
        yield fc.local_projection(y, shock, horizon, **options), truth(horizon)


def covered(response: fc.ImpulseResponse, truth: Array, **options: Any) -> Array:
    lower, upper = response.conf_int(0.1, **options)
    return np.asarray((lower.values <= truth) & (truth <= upper.values))


def row(*cells: Any) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def coverage(designs: dict[str, Design], samples: int, nobs: int = 300, horizon: int = 12) -> None:
    row(f"T = {nobs}", "all steps", "worst", "best", f"step {horizon}", "plain, at that step")
    for name, design in designs.items():
        ours, plain = [], []
        for response, truth in projected(design, nobs, horizon, samples):
            assert response.standard_errors is not None
            ours.append(covered(response, truth).mean(axis=1))
            errors = np.abs(response.mean.values - truth) / response.standard_errors.values
            plain.append((errors[-1] < 1.645).mean())
        steps = np.mean(ours, axis=0)
        shares = steps.mean(), steps.min(), steps.max(), steps[-1], np.mean(plain)
        row(name, *(f"{each:.0%}" for each in shares))


def limits(samples: int) -> None:
    names = "the curve follows, the number", "two trends, the number", "no trend, the number"
    for nobs, horizon in (100, 10), (100, 30), (300, 48):
        coverage({name: TUNED[name] for name in names}, samples // 2, nobs, horizon)


def simultaneous(samples: int) -> None:
    row("Design", "the curve of a step", "all curves")
    for name in ("a persistent shock, trend", "GARCH, no trend", "four lags"):
        held = [
            (
                covered(*pair, simultaneous=True, n_resamples=399).all(axis=1).mean(),
                covered(*pair, simultaneous="all", n_resamples=399).all(),
            )
            for pair in projected(ASIDE[name], 300, 12, samples // 2)
        ]
        row(name, *(f"{each:.0%}" for each in np.mean(held, axis=0)))


def model(samples: int) -> None:
    row("Design", *(f"{what}: projection, model" for what in ("RMSE", "coverage", "width")))
    for name, system in (TUNING | {"four lags": SET_ASIDE["four lags"]}).items():
        rng, truth, scores = np.random.default_rng(2), system.response(12), []
        for _ in range(samples // 8):
            both = system.draw(300, rng)[0]
            for response in (
                fc.local_projection(both.parts["curve"], both.parts["number"], 12),
                fc.error_correction(both).impulse_response("number", 12).parts["curve"],
            ):
                lower, upper = (each.values for each in response.conf_int(0.1, n_resamples=199))
                squares = (response.mean.values - truth) ** 2
                scores.append([squares, (lower <= truth) & (truth <= upper), upper - lower])
        squares, held, widths = np.reshape(scores, (-1, 2, 3, truth.size)).mean(axis=(0, 3)).T
        cells = (
            ("{:.2f}, {:.2f}", squares**0.5),
            ("{:.0%}, {:.0%}", held),
            ("{:.2f}, {:.2f}", widths),
        )
        row(name, *(form.format(*pair) for form, pair in cells))


def bias(samples: int) -> None:
    """A shock's fitted sum of squares on the past, over the number of regressors.

    The bias of a lasting response is proportional to it, and it is 1 for stationary regressors.
    """
    rng, time = np.random.default_rng(3), np.linspace(0, 1, 300)
    row("Terms", "1 trend", "2 trends", "3 trends")
    for degree, trend in enumerate(("n", "c", "ct")):
        multiples = []
        for n_trends in (1, 2, 3):
            shocks = rng.standard_normal((10 * samples, len(time) + 1, n_trends))
            past = lagged(shocks.cumsum(axis=1), 1, np.vander(np.r_[0, time], degree))
            fitted = np.linalg.qr(past).Q.mT @ shocks[:, 1:]
            multiples.append(f"{(fitted**2).mean():.1f}")
        row(trend, *multiples)


TABLES: dict[str, Callable[[int], None]] = {
    "aside": partial(coverage, ASIDE),
    "tuning": partial(coverage, TUNED),
    **{table.__name__: table for table in (limits, simultaneous, model, bias)},
}

if __name__ == "__main__":
    count = next((int(each) for each in sys.argv[1:] if each.isdigit()), 400)
    with warnings.catch_warnings(action="ignore"):
        for table in [each for each in sys.argv[1:] if not each.isdigit()] or TABLES:
            print(f"\n{table}")
            TABLES[table](count)
