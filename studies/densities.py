"""The coverage of 90% bands for quantiles of densities: ``python studies/densities.py [SAMPLES]``.

The log-density is a normal one whose mean follows a random walk, plus six AR(1) waves.
"""

import sys
import warnings
from typing import Any

import numpy as np
import pandas as pd

import pyfcoint as fc

GRID, PROBABILITIES, SHIFT, LEVEL = np.linspace(-5, 5, 61), [0.05, 0.5, 0.95], 0.5, 0.1
WAVES = np.cos(np.pi * np.arange(1, 7)[:, None] * np.linspace(0, 1, len(GRID)))


def ratios_of(logs: np.ndarray) -> fc.Curves:
    return fc.Curves(np.exp(np.atleast_2d(logs)), GRID).transform("clr")


def holds(ends: tuple[fc.Curves, fc.Curves], truth: np.ndarray) -> np.ndarray:
    return (ends[0].values <= truth) & (truth <= ends[1].values)


def one_sample(nobs: int, rng: np.random.Generator) -> dict[str, float]:
    mean, scores = rng.normal(0, nobs**-0.5, nobs).cumsum(), rng.normal(0, 0.15, (nobs, 6))
    for row in range(1, nobs):
        scores[row] += 0.5 * scores[row - 1]
    ratios = ratios_of(
        mean[:, None] * GRID - GRID**2 / 2 + scores @ (WAVES / np.arange(1, 7)[:, None])
    )
    base = ratios_of(-(GRID**2) / 2)

    def truth(shift: float) -> np.ndarray:
        return ratios_of(shift * GRID - GRID**2 / 2).quantiles(PROBABILITIES, base).values

    asked: dict[str, Any] = {"quantiles": PROBABILITIES, "base": base}
    fit, count = fc.cointegrating_regression(ratios, mean), fc.count_trends(ratios)
    response = fc.error_correction(fc.join({"x": mean, "y": ratios})).impulse_response("x", 0)
    response = response.parts["y"].quantiles(PROBABILITIES, base, size=SHIFT)
    found = {
        "regression": holds(fit.conf_int(SHIFT, LEVEL, **asked), truth(SHIFT)).mean(),
        "regression, simultaneous": holds(
            fit.conf_int(SHIFT, LEVEL, True, **asked), truth(SHIFT)
        ).all(),
        "model, long run": holds(
            response.conf_int(LEVEL, of="long_run", n_resamples=199), truth(SHIFT)
        ).mean(),
    }
    if count.n_trends == 1:
        # The nearest true curve is the trend curve's projection on the line.
        length = float(np.trapezoid(GRID**2, GRID))
        slope, size = count.directions.project(GRID).item() / length, SHIFT * length**0.5
        ends = count.conf_int(LEVEL, size=size, **asked)
        found["trend curve, simultaneous"] = holds(ends, truth(size * slope)).all()
    return found


if __name__ == "__main__":
    warnings.simplefilter("ignore", fc.PyfcointWarning)
    n_samples, rng = int(sys.argv[1]) if sys.argv[1:] else 300, np.random.default_rng(1)
    columns = {
        f"T = {nobs}": pd.DataFrame(one_sample(nobs, rng) for _ in range(n_samples))
        .astype(float)
        .mean()
        for nobs in (70, 250)
    }
    print(pd.DataFrame(columns).round(2))
