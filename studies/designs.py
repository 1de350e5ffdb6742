"""Designs that the studies share. Each returns values of shape (samples, T, points)."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import autoregress, autoregression

FLAWS: Any = ("none", "volatility", "outliers", "noise")
_BURN_IN = 50


def league_cells(
    trends: tuple[int, ...] = (0, 1, 2, 3), roots: tuple[float, ...] = (0.3, 0.6, 0.8)
) -> Iterator[dict[str, Any]]:
    for n_trends, root, flaw in product(trends, roots, FLAWS):
        yield {"n_trends": n_trends, "root": root, "flaw": flaw}


def weak_trends(nobs: int, n_trends: int, count: int, rng: np.random.Generator) -> Array:
    """Twenty ARMA(1, 1) scores with t(6) shocks, and trends of mixed strength among them."""
    scales = rng.uniform(0.6, 0.9, (count, 1, 1)) ** np.arange(20)
    shocks = rng.standard_t(6, (count, nobs + _BURN_IN + 1, 20))
    shocks = shocks[:, 1:] + rng.uniform(-0.3, 0.5, (count, 1, 20)) * shocks[:, :-1]
    roots = rng.choice([0, 0.3, 0.5, 0.7], (count, 1)) * rng.uniform(0.3, 1, (count, 20))
    values = autoregress(shocks, roots)[:, _BURN_IN:] * scales
    steps = rng.standard_normal((count, nobs, n_trends)) * scales[..., :n_trends]
    walks = autoregress(steps, rng.uniform(-0.3, 0.6, (count, n_trends))).cumsum(axis=1)
    mixing = np.linalg.qr(rng.standard_normal((count, 5, 5))).Q[:, :n_trends]
    values[..., :5] += rng.choice([0.35, 0.7, 2], (count, 1, 1)) * walks @ mixing
    return values


def own_shocks(
    curves: fc.Curves, nobs: int, n_trends: int, count: int, rng: np.random.Generator
) -> Array:
    """An AR(1) for each score of a real series, roots at most 0.8, with its residuals resampled."""
    fit = fc.fpca(curves, min(len(curves.grid), 30), trend="ct")
    z = fit.scores.to_numpy().copy()
    z[1:, :n_trends] = np.diff(z[:, :n_trends], axis=0)
    roots, residuals = autoregression(z[1:] - z[1:].mean(axis=0))
    shocks = residuals[rng.integers(len(residuals), size=(count, nobs + _BURN_IN))]
    scores = autoregress(shocks, np.minimum(roots, 0.8))[:, _BURN_IN:]
    scores[..., :n_trends] = scores[..., :n_trends].cumsum(axis=1)
    return scores @ fit.directions.values


def lee_carter(nobs: int, births: float, count: int, rng: np.random.Generator) -> Array:
    """Log death rates at ages 0 to 90 with one trend, from Poisson deaths."""
    ages = np.arange(91)
    level = np.log(0.02 * np.exp(-1.5 * ages) + 6e-4 + 4e-5 * np.exp(0.095 * ages))
    index = (-1.5 + 2 * rng.standard_normal((count, nobs, 1))).cumsum(axis=1) + 0.75 * nobs
    exposure = births * np.exp(-np.cumsum(np.exp(level)))
    deaths = rng.poisson(exposure * np.exp(level + index * (0.02 - 0.00018 * ages)))
    return np.log(np.maximum(deaths, 0.5) / exposure)


MATURITIES = np.linspace(0.25, 30, 120)


def nelson_siegel(nobs: int, n_trends: int, count: int, rng: np.random.Generator) -> Array:
    """Yield curves of rank three: the first factors walk, and the others have a root of 0.7."""
    roots = np.where(np.arange(3) < n_trends, 1, 0.7)
    factors = autoregress(rng.standard_normal((count, nobs, 3)) * [0.25, 0.3, 0.5], roots)
    return 5 + factors @ np.array([loading(MATURITIES) for loading in fc.nelson_siegel()])
