"""The one place that picks a model, for `forecast` and for `backtest`."""

from dataclasses import replace
from functools import partial

import pandas as pd

from pyfcoint.curves.curves import is_uneven, require_every_date
from pyfcoint.forecasting.ageing.model import fit_by_age, why_not_by_age
from pyfcoint.forecasting.interface import Fit, known
from pyfcoint.forecasting.scores.model import count_for, fit_model
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array


def fit_future(
    sample: Sample,
    horizon: int,
    n_trends: int | None,
    cohorts: bool | None,
    season: Array | float,
    improvement: pd.Series | None = None,
) -> Fit:
    """The model by age where it applies, and else the general one, to which `season` is added."""
    notes = why_not_by_age(sample, n_trends, cohorts)
    if notes is None:
        predictive, account = fit_by_age(sample, horizon, cohorts, improvement)
        if is_uneven(sample.curves):
            account = replace(account, count_trends=partial(known, None))
        return Fit(predictive, account)
    require_every_date(sample.curves)
    predictive, account = fit_model(sample, horizon, count_for(sample, n_trends, cohorts), season)
    return Fit(predictive, replace(account, notes=notes))
