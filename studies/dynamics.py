"""The error-correction model on systems with known dynamics, and on real yields.

Name the tables to print, and perhaps the samples in a cell: ``python studies/dynamics.py tests
100``.
"""

import sys
import warnings
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any
from unittest.mock import patch

import numpy as np
import pandas as pd
from dynamic_designs import SET_ASIDE, TUNING, System
from yield_counts import other_markets, tuning_markets

import pyfcoint as fc
from pyfcoint.dynamics import specification, variables
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import fit_var, moving_average

HORIZON, STEPS, RESAMPLES = 48, [0, 4, 12, 48], 399
Measure = Callable[[System, fc.Curves, Array], dict[str, Any]]


def of_curves(design: System, curves: fc.Curves) -> Array:
    return curves.values[:, 0 if design.alone else 1 :]


def levels_var(design: System, series: fc.Curves) -> Array:
    """What people do today: least squares in levels, on three scores of each curve.

    It is told the true order and the terms.
    """
    values, time = of_curves(design, series), np.arange(len(series))
    terms = np.vander(time, 1 + bool(design.drift))
    values = values - terms @ np.linalg.lstsq(terms, values)[0]
    shapes = np.linalg.svd(values, full_matrices=False).Vh[: 6 if design.two_curves else 3]
    number = series.values[:, : 0 if design.alone else 1]
    fit = fit_var(np.hstack([number, values @ shapes.T]), len(design.lags), terms)
    moments = fit.residuals.T @ fit.residuals[:, 0]
    impact = shapes.sum(axis=1) if design.alone else moments / moments[0]
    return (moving_average(fit.lag_matrices, HORIZON) @ impact)[:, number.shape[1] :] @ shapes


def inside(design: System, band: tuple[fc.Curves, fc.Curves], truth: Array) -> Array:
    lower, upper = (of_curves(design, end)[-len(truth) :] for end in band)
    # A stated shape is met exactly, but for rounding.
    return (lower - 1e-9 <= truth) & (truth <= upper + 1e-9)


def accuracy(design: System, series: fc.Curves, state: Array, bands: bool = True) -> dict[str, Any]:
    model = fc.error_correction(series, trend=design.trend)
    response, split = model.impulse_response(design.shock, HORIZON), model.decompose()
    truth, settled = design.response(HORIZON), design.permanent(state)
    row = {
        "response": np.mean((of_curves(design, response.mean) - truth) ** 2),
        "response, peer": np.mean((levels_var(design, series) - truth) ** 2),
        "permanent": np.mean((of_curves(design, split.permanent)[-len(settled) :] - settled) ** 2),
        "permanent, peer": np.mean((of_curves(design, series)[-len(settled) :] - settled) ** 2),
    }
    if not bands:
        return row
    covered = inside(design, response.conf_int(0.1, n_resamples=RESAMPLES), truth).mean(axis=1)
    whole = inside(design, response.conf_int(0.1, simultaneous=True, n_resamples=RESAMPLES), truth)
    lasting = inside(design, split.conf_int(0.1, n_resamples=99), settled)
    row |= {f"step {step}": covered[step] for step in STEPS}
    return row | {"whole curve": whole[STEPS].all(axis=1).mean(), "permanent band": lasting.mean()}


def rejections(design: System, series: fc.Curves, state: Array) -> dict[str, Any]:
    model = fc.error_correction(series, trend=design.trend)
    tests = {
        "curve causes": partial(model.test_granger, "curve", "number"),
        "number causes": partial(model.test_granger, "number", "curve"),
        "number adjusts": partial(model.test_adjustment, "number"),
        "curve adjusts": partial(model.test_adjustment, "curve"),
    }
    return {name: test(n_resamples=99).reject() for name, test in tests.items()}


def futures(design: System, series: fc.Curves, state: Array) -> dict[str, Any]:
    """80% bands for the last 24 curves, alone and given the number."""
    model, later = fc.error_correction(series[:-24], trend=design.trend), series[-24:]
    truth, given = of_curves(design, later), {"number": later.values[:, 0]}
    made = {"plain": model.forecast(24), "scenario": model.forecast(24, given=given)}
    row = {name: inside(design, each.conf_int(0.2), truth).mean() for name, each in made.items()}
    return row | {"warned": any("far outside" in note for note in made["scenario"].notes)}


def table(
    measure: Measure, designs: Mapping[str, System], sizes: tuple[int, ...], count: int
) -> pd.DataFrame:
    """Means over the samples. A mean square becomes a root, over that of its peer."""
    rows = {}
    for nobs in sizes:
        for number, (name, design) in enumerate(designs.items()):
            rng = np.random.default_rng([nobs, number])
            samples = [measure(design, *design.draw(nobs, rng)) for _ in range(count)]
            rows[nobs, name] = pd.DataFrame(samples).mean()
    means = pd.DataFrame(rows).T
    ratios = [name for name in means if f"{name}, peer" in means]
    for name in ratios:
        means[name] = np.sqrt(means[name] / means.pop(f"{name}, peer"))
    for nobs in sizes:
        own = means.loc[nobs]
        means.loc[(nobs, "all"), :] = own.mean().where(
            ~means.columns.isin(ratios), np.exp(np.log(own[ratios]).mean())
        )
    return means.sort_index(level=0, sort_remaining=False)


def constants(count: int) -> pd.DataFrame:
    """The errors on the tuning designs, when each constant is about halved and doubled."""
    changes = [
        (variables, "_USUAL_SCORES", (3, 2, 6)),
        (specification, "_HALF_LIFE_SHARE", (0.05, 0.2)),
        (specification, "_JOHANSEN_LEVEL", (0.005, 0.02)),
        (specification, "_USUAL_LAGS", (1, 4)),
    ]
    rows = {}
    for module, name, values in changes:
        for value in values:
            with patch.object(module, name, value):
                errors = table(partial(accuracy, bands=False), TUNING, (100, 300), count)
            rows[name, value] = errors.xs("all", level=1).stack()
    return pd.DataFrame(rows).T


def yield_errors(market: pd.DataFrame, fit: Callable[[pd.DataFrame], fc.Forecast]) -> Iterator[Any]:
    """Over a random walk's, from every ninth month after ten years."""
    values = market.to_numpy()
    made = {o: fit(market.iloc[:o]).mean.values for o in range(120, len(values) - 3, 9)}
    for name, weights in (
        ("curve", np.eye(values.shape[1])),
        ("spread", np.eye(values.shape[1])[:, [0, -1]] @ [-1, 1]),
    ):
        for step in (3, 12, 36, 60):
            usable = np.array([origin for origin in made if origin + step <= len(values)])
            seen, ours = values[usable + step - 1], np.array([made[o][step - 1] for o in usable])
            squares = (
                np.mean(((each - seen) @ weights) ** 2) for each in (ours, values[usable - 1])
            )
            yield (name, step), np.sqrt(np.divide(*squares))


def yields(count: int) -> pd.DataFrame:
    """Geometric means over the markets."""
    fits: dict[str, Callable[[pd.DataFrame], fc.Forecast]] = {
        "error_correction": lambda past: fc.error_correction(past).forecast(60),
        "forecast": lambda past: fc.forecast(past, 60),
    }
    rows = {}
    for group, markets in (("set aside", other_markets()), ("tuning", tuning_markets())):
        for name, fit in fits.items():
            errors = pd.DataFrame([dict(yield_errors(each, fit)) for each in markets])
            rows[group, name] = np.exp(np.log(errors).mean())
    return pd.DataFrame(rows).T


def main(words: list[str]) -> None:
    with_number = {name: each for name, each in (SET_ASIDE | TUNING).items() if not each.alone}
    tables: dict[str, Callable[[int], pd.DataFrame]] = {
        "set_aside": partial(table, accuracy, SET_ASIDE, (100, 300)),
        "tuning": partial(table, accuracy, TUNING, (100, 300)),
        "tests": partial(table, rejections, with_number, (100, 300)),
        "scenarios": partial(table, futures, with_number, (324,)),
        "constants": constants,
        "yields": yields,
    }
    count = next((int(word) for word in words if word.isdigit()), 100)
    warnings.simplefilter("ignore", fc.PyfcointWarning)
    for name in [word for word in words if not word.isdigit()] or tables:
        print(tables[name](count).round(2).to_string(), end="\n\n", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
