"""`forecast` and `backtest` against dense GLS and R's own Kalman filter."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

import numpy as np

import pyfcoint as fc
from pyfcoint.curves.spaces import GridSpace
from pyfcoint.curves.stored import space_of
from pyfcoint.forecasting.scores.candidates import candidates
from pyfcoint.forecasting.scores.kalman import filter_scores
from pyfcoint.numerics import Array
from pyfcoint.terms.terms import Trend
from r_compat.verification.check import Check
from r_compat.verification.r_batch import RBatch
from r_compat.verification.sample_size import SampleSize

# R factors a matrix of all dates for each model, so it gets only the last curves.
_LAST_CURVES = 60
# Two steps make the forecasts overlap, and the Diebold-Mariano test then needs six origins.
_HORIZON, _N_ORIGINS = 2, 6
# So that the first origin sees the 20 curves below which a forecast warns.
_FEWEST_CURVES = 20 + _N_ORIGINS + _HORIZON


def _plain_model(curves: fc.Curves, trend: Trend, r: RBatch) -> Iterator[Check]:
    """The public functions from end to end, with one trend."""
    # Bare numbers: a removed season or known deaths would bring in more than R is asked to do.
    values, grid = curves.coordinates(), np.arange(space_of(curves).dimension, dtype=float)
    if isinstance(space_of(curves), GridSpace):
        values, grid = curves.values, curves.grid
    series = fc.Curves(values, grid, range(len(values)))
    origins = len(values) - 1 - _HORIZON - np.arange(_N_ORIGINS)[::-1]
    model: dict[str, Any] = {"trend": trend, "n_trends": 1}
    forecast = cache(lambda: fc.forecast(series, _HORIZON, **model))
    table = cache(
        lambda: fc.backtest(series, _HORIZON, origins=origins.tolist(), **model).table.set_index(
            "method"
        )
    )
    request = {"values": values, "grid": grid, "trend": trend, "horizon": _HORIZON}
    models = candidates(False)._asdict()
    theirs = r.add("R", "forecast_and_backtest", **request, origins=origins + 1, models=models)

    def margin() -> Array:
        lower, upper = forecast().conf_int(0.2)
        return (upper.values - lower.values) / 2

    ours: dict[str, tuple[str, Callable[[], Any]]] = {
        "mean": ("forecast, mean", lambda: forecast().mean.values),
        "margin": ("forecast, 80% band", margin),
        "rmse": ("backtest, RMSE of each method", lambda: table()["rmse"]),
        "interval_score": ("backtest, interval score", lambda: table()["interval_score"].iloc[0]),
        "dm_statistic": ("backtest, Diebold-Mariano", lambda: table()["dm_statistic"].iloc[1]),
        "dm_pvalue": ("backtest, its p-value", lambda: table()["dm_pvalue"].iloc[1]),
    }
    for name, (quantity, value) in ours.items():
        from_r = partial(lambda name: theirs()[name].array(), name)
        yield Check(f"{quantity}, {trend}", r.reference("R"), value, from_r)


def _filter(curves: fc.Curves, r: RBatch) -> Iterator[Check]:
    """The leading score under all that the default adds: moving drifts and changing variances."""
    centred = curves.coordinates() - curves.coordinates().mean(axis=0)
    score, nobs, models = np.linalg.svd(centred, False).U[:, :1], len(curves), candidates(True)
    # Any path of the variances will do that ends at one, as the filter's future does.
    scales, missing = np.exp(np.sin(np.arange(nobs)[::-1] / 5)), nobs // 2
    design = np.vander(np.arange(nobs + _HORIZON) / nobs, 2, increasing=True)
    filtered = cache(lambda: filter_scores(score, design[:nobs], models, scales, (missing,)))
    request = {"design": design, "scales": np.append(scales, [1] * _HORIZON), "horizon": _HORIZON}
    given = {"score": score[:, 0], "models": models._asdict()}
    dense = r.add("R", "dense_filter", **given, **request, missing=missing + 1)

    def predicted(moment: int) -> Array:
        return np.array([each[moment] for each in filtered().predictions(design[nobs:])]).T

    for name, quantity, ours in (
        ("log_likelihood", "likelihoods", lambda: filtered().log_likelihood),
        ("mean", "means", partial(predicted, 0)),
        ("variance", "variances", partial(predicted, 1)),
    ):
        theirs = partial(lambda name: dense()[name].data, name)
        yield Check(f"forecast filter, {quantity}", r.reference("R"), ours, theirs)
    yield Check(
        "forecast filter, KalmanLike",
        r.reference("R"),
        lambda: filter_scores(score, design[:nobs, :1], models, np.ones(nobs)).log_likelihood,
        r.numbers("R", "kalman_likelihoods", **given),
    )


def forecast_checks(curves: fc.Curves, r: RBatch) -> Iterator[Check]:
    recent = curves[-_LAST_CURVES:]
    unsuited = SampleSize.of(recent).lacks(nobs=_FEWEST_CURVES)
    groups = _plain_model(recent, "c", r), _plain_model(recent, "ct", r), _filter(recent, r)
    return (check._replace(unsuited=unsuited) for group in groups for check in group)
