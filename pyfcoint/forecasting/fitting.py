"""The one place that picks a model, for `forecast` and for `backtest`."""

from dataclasses import replace
from functools import partial

import pandas as pd

from pyfcoint.curves.curves import (
    is_uneven,
    observed_rows,
    pieces_of,
    require_every_date,
    sampling_of,
)
from pyfcoint.errors import DataError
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
    if notes is not None or not sampling_of(sample.curves):
        require_every_date(sample.curves)
    if notes is None:
        uneven = is_uneven(sample.curves)
        for name, piece in pieces_of(sample.curves).items() if uneven else ():
            if not observed_rows(piece).any():
                raise DataError(f"{name} has none of these dates. Join the others without it.")
        predictive, account = fit_by_age(sample, horizon, cohorts, improvement)
        if uneven:
            account = replace(account, count_trends=partial(known, None))
        return Fit(predictive, account)
    predictive, account = fit_model(sample, horizon, count_for(sample, n_trends, cohorts), season)
    return Fit(predictive, replace(account, notes=notes))
