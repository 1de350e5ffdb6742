"""Johansen's test in small samples and under a season, and how often each is warned of."""

import warnings
from typing import Any

import designs
import numpy as np

import pyfcoint as fc
from pyfcoint import simulation
from pyfcoint.numerics import Array
from pyfcoint.numerics.autoregression import autoregress

SAMPLES = 300
BOOTSTRAP: dict[str, Any] = {"calibration": "bootstrap", "n_resamples": 99}
# Dates, series, lags and trends in the data; then the trends under the null.
CELLS = [
    (120, 10, 4, 10, 10),
    (120, 10, 2, 10, 10),
    (60, 5, 2, 5, 5),
    (120, 5, 4, 5, 5),
    (250, 5, 2, 5, 5),
    (120, 10, 4, 8, 8),
    (100, 5, 2, 3, 3),
    (250, 5, 2, 3, 3),
    (120, 5, 2, 4, 5),
    (120, 5, 4, 4, 5),
]


def series(nobs: int, size: int, n_trends: int, rng: np.random.Generator) -> Array:
    """Independent walks, and beside them AR(1) series with a root of 0.5."""
    roots = np.where(np.arange(size) < n_trends, 1, 0.5)
    return autoregress(rng.standard_normal((SAMPLES, nobs, size)), roots)


def small_samples() -> None:
    print("| T | Series | Lags | Trends | Null | Asymptotic | Warned, with | Bootstrap |")
    for nobs, size, lags, n_trends, null in CELLS:
        rng = np.random.default_rng([nobs, size, lags, n_trends])
        batch = fc.CurvesBatch(series(nobs, size, n_trends, rng))
        plain = fc.johansen_test(batch, null, n_components=size, lags=lags)
        resampled = fc.johansen_test(batch, null, n_components=size, lags=lags, **BOOTSTRAP)
        stated = plain.notes[-1].partition("in about ")[2].partition("%")[0] or "no"
        rates = (f"{100 * np.mean(each.reject()):.0f}" for each in (plain, resampled))
        row = nobs, size, lags, n_trends, null, next(rates), stated, next(rates)
        print("|", " | ".join(map(str, row)), "|", flush=True)


def seasons() -> None:
    """Three walks over 240 months. A month's effect is drawn with this share of a shock's size."""
    print("\n| Season | Johansen rejects | Warned | Rejects unwarned | After deseasonalize |")
    for scale in (0, 0.1, 0.25, 0.5, 1, 3):
        rng, found = np.random.default_rng(int(100 * scale)), []
        for walks in series(240, 3, 3, rng):
            curves = fc.Curves(walks + np.tile(scale * rng.standard_normal((12, 3)), (20, 1)))
            left, removed = (fc.johansen_test(x, 3) for x in (curves, curves.deseasonalize(12)))
            warned = "season" in left.notes[0]
            found.append([left.reject(), warned, left.reject() and not warned, removed.reject()])
        print(f"| {scale} |", " | ".join(f"{100 * x:.0f}" for x in np.array(found).mean(0)), "|")


def false_alarms() -> None:
    rng, alarms = np.random.default_rng(0), []
    for nobs in (60, 100, 250, 500):
        for cell in designs.league_cells((0, 1, 2, 3), (0.3, 0.6, 0.8)):
            batch = simulation.league(nobs, n_samples=10, rng=rng, **cell).curves
            alarms += ["season" in str(fc.fpca(batch[each], 1).notes) for each in range(10)]
    print(f"\nA season is named in {sum(alarms)} of {len(alarms)} samples of the league.")


if __name__ == "__main__":
    warnings.simplefilter("ignore", fc.DataWarning)
    small_samples()
    seasons()
    false_alarms()
