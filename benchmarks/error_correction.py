"""The speed of the error-correction model: ``python benchmarks/error_correction.py``."""

import warnings
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from measure import Row, best_times, compare, peak_bytes, show
from statsmodels.tsa.api import VAR

import pyfcoint as fc


def series(nobs: int, size: int) -> fc.Curves:
    """A number, and a curve that follows it."""
    rng, grid = np.random.default_rng(0), np.linspace(0, 1, size)
    walk, shapes = rng.normal(size=nobs).cumsum(), np.cos(np.pi * np.arange(8)[:, None] * grid)
    scores = rng.normal(size=(nobs, 8)) * 0.7 ** np.arange(8)
    values = walk[:, None] + scores @ shapes + 0.02 * rng.normal(size=(nobs, size))
    return fc.join({"number": walk, "curve": fc.Curves(values, grid)})


def bands(x: fc.Curves, n_resamples: int = 1000, **options: Any) -> None:
    model = fc.error_correction(x, **options)
    model.impulse_response("number", 48).conf_int(0.1, n_resamples=n_resamples)


def against_statsmodels(n_scores: int) -> Row:
    x = series(500, 40)
    scores = fc.fpca(x.parts["curve"], n_scores).scores
    values = np.column_stack([x.values[:, 0], scores])
    ours, theirs = best_times(
        partial(bands, x, n_components=n_scores),
        lambda: VAR(values).fit(2).irf(48).errband_mc(orth=True, repl=1000),
        rounds=2,
    )
    work = f"a fit and 1,000 resamples of a 48-step response, 500 dates, {n_scores + 1} variables"
    return Row(work, "statsmodels' `errband_mc`", theirs / ours, 5, f"{ours:.2f} s", True)


def forecast(model: fc.ErrorCorrection, horizon: int, given: Any) -> None:
    model.forecast(horizon, given=given).conf_int(0.2)


def scenarios(horizon: int, size: int) -> Iterator[Row]:
    x = series(600, size)
    model, path = fc.error_correction(x), np.tile(x.values[-1], (horizon, 1))
    for name, given in (
        ("a number", {"number": path[:, 0]}),
        ("whole curves", {"curve": path[:, 1:]}),
    ):
        yield compare(
            f"a scenario with bands, given {name}, {horizon} steps on {size} points",
            partial(forecast, model, horizon, given),
            "the plain forecast, from the same fit",
            partial(forecast, model, horizon, None),
            3,
        )


def rows() -> Iterator[Row]:
    yield from map(against_statsmodels, (3, 5))
    small = series(500, 40)
    for name, large in (("4 x the dates", series(2000, 40)), ("4 x the grid", series(500, 160))):
        yield compare(
            f"those bands for {name}", partial(bands, large), "500 x 40", partial(bands, small), 4.4
        )
    many, few = (peak_bytes(partial(bands, small, count)) for count in (10_000, 1000))
    yield Row("their memory for 10,000 resamples", "1,000", many / few, 1.5, f"{many / 1e6:.0f} MB")
    yield from scenarios(24, 40)
    yield from scenarios(120, 500)


if __name__ == "__main__":
    warnings.simplefilter("ignore", fc.PyfcointWarning)
    show(rows())
