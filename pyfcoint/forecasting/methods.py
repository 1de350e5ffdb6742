"""The methods that a backtest scores: ours, the baselines, and a model that the user gives."""

import inspect
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from pyfcoint.curves.curves import Curves
from pyfcoint.curves.spaces import Space
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.curves.validation import finite_array
from pyfcoint.dialect import shown
from pyfcoint.errors import ArgumentError
from pyfcoint.forecasting.baselines import BASELINES, Prediction
from pyfcoint.forecasting.fitting import fit_future
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array

OURS, MODEL = "pyfcoint", "model"


class Origin(NamedTuple):
    """What a method may see. The `sample` is net of a `season`, with a row for each horizon."""

    past: Curves
    sample: Sample
    season: Array | None
    horizons: Array
    level: float

    def with_season(self, prediction: Prediction) -> Prediction:
        if self.season is None:
            return prediction
        return prediction._replace(mean=prediction.mean + flat(self.sample.space, self.season))


Method: TypeAlias = Callable[[Origin], Prediction]


def flat(space: Space, coefficients: Array) -> Array:
    return space.values(coefficients).reshape(len(coefficients), -1)


def _ours(n_trends: int | None, cohorts: bool | None, origin: Origin) -> Prediction:
    _, sample, _, horizons, level = origin
    stored = fit_future(sample, int(horizons[-1]), n_trends, cohorts, 0).predictive
    predictive = stored.mapped(partial(flat, sample.space)) or stored
    margins = predictive.quantile(level / 2) * predictive.scale(horizons)
    return origin.with_season(Prediction(predictive.mean[horizons - 1], margins))


def baseline(name: str, origin: Origin) -> Prediction:
    _, sample, _, horizons, level = origin
    values = flat(sample.space, sample.terms.cleaned(coefficients_of(sample.curves)))
    return origin.with_season(BASELINES[name](values, horizons, sample.terms, level))


def with_band(mean: Array, lower: Array, upper: Array) -> Prediction:
    return Prediction(mean, (upper - lower) / 2, mean - (upper + lower) / 2)


def _given(model: Callable[..., Any], n_trends: int | None, origin: Origin) -> Prediction:
    past, sample, _, horizons, level = origin
    options, named = sample.settings | {"n_trends": n_trends}, inspect.signature(model).parameters
    # Defaults are not passed, or they would overrule those of a partial.
    passed = {
        key: each for key, each in options.items() if key in named and each not in ("c", None)
    }
    try:
        inspect.signature(model).bind(past, **passed)
    except TypeError as error:
        raise ArgumentError(
            f"model must fit a series by itself, but that fails: {error}. Fix its other arguments "
            "first."
        ) from None
    fitted = model(past, **passed)
    if not hasattr(fitted, "forecast"):
        raise ArgumentError(
            f"model returned a {type(fitted).__name__}, which has no method forecast. It must fit "
            "the series, and return something whose forecast(horizon) gives the future curves."
        )
    made, shape = fitted.forecast(int(horizons[-1])), (horizons[-1], sample.space.n_points)

    def rows(curves: Any) -> Array:
        values = finite_array(curves, "the model's forecast")
        if values.shape[:1] != shape[:1] or values.size != np.prod(shape):
            raise ArgumentError(
                f"The model's forecast has the shape {values.shape}. It needs a row for each step "
                f"and a column for each point: {shape[0]} by {shape[1]}."
            )
        return values.reshape(shape)[horizons - 1]

    # The `mean` of an array or a frame is a method.
    mean = rows(made if callable(getattr(made, "mean", len)) else made.mean)
    if not hasattr(made, "conf_int"):
        return Prediction(mean, np.nan)
    return with_band(mean, *map(rows, made.conf_int(level)))


def backtest_methods(model: Any, n_trends: int | None, cohorts: bool | None) -> dict[str, Method]:
    """The first is the one that is tested."""
    if model is not None and not callable(model):
        raise ArgumentError(
            f"model must be a function that fits a series, not {shown(type(model).__name__)}. "
            "Pass the function itself, since each origin needs a fit of its own."
        )
    given = {} if model is None else {MODEL: partial(_given, model, n_trends)}
    baselines = {name: partial(baseline, name) for name in BASELINES}
    return {**given, OURS: partial(_ours, n_trends, cohorts), **baselines}
