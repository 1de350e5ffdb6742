"""What no filter can learn from one past: how long its pace of improvement will go on.

A pace unlike the usual one, as in Korea or in Russia before 2005, has seldom lasted. So the drift
moves towards the usual pace, sooner after a short history, and the bands grow with the distance.
"""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.ages import group_widths
from pyfcoint.axes.wording import listing
from pyfcoint.errors import ArgumentError
from pyfcoint.forecasting.ageing.dynamics import PATH, amplitude_at, at_groups
from pyfcoint.forecasting.ageing.filter import Fitted
from pyfcoint.numerics import Array

# The yearly fall at 60 in rich countries since 1950. It is gone by 110, where none has been seen.
_USUAL_FALL, _NO_FALL = 0.017, (95, 110)
# The drift of a history this long keeps 1/e of its distance from the usual for as long again. That
# time grows with the square of the history: 9 years after 18, and 136 after 70.
_TRUSTED_YEARS = 36
# The standard deviation of next year's pace gains these multiples of that distance, for a path and
# for a departure from it. This doubt fades as the growth does.
_PATH_DOUBT, _DEPARTURE_DOUBT = 1.4, 0.8
# At the ages of pensions the pace has shifted for decades on end, in all countries at once.
_LASTING_DOUBT, _PENSION_AGES = 0.0045, (40, 65, 85, 110)
# A population that ends early may have left the path by this much at 60, in each year since.
# With it the 80% bands of real populations that were cut short covered 80%.
_UNSEEN_DOUBT = 0.008
# Between these ages a rise comes ever more from records that have improved, and is not carried on.
_POOR_RECORDS = (85, 95)
# A stated pace is reached after this many years, by judgement.
CONVERGENCE_YEARS = 25
# No population has kept up half of this, so it is a percentage.
_FASTEST = 0.1


class Outlook(NamedTuple):
    """A `shift` (years, ages) of the mean, and independent `doubts` (k, years, ages) about it."""

    shift: Array
    doubts: Array


def _usual_drift(ages: Array) -> Array:
    return -_USUAL_FALL * amplitude_at(ages) * np.interp(ages, _NO_FALL, [1, 0])


def _lasting_doubt(ages: Array) -> Array:
    return _LASTING_DOUBT * np.interp(ages, _PENSION_AGES, [0, 1, 1, 0])


def outlook(fitted: Fitted, n_years: int, has_breaks: bool, missed: int = 0) -> Outlook:
    """For each of the next years. A departure's usual pace is none. A stated regime goes on.

    The doubts of a population that ends early have grown through the years that it `missed`.
    """
    model, ahead = fitted.model, np.arange(1, n_years + 1)[:, None]
    usual, lasting = (
        (model.drifts and not model.dynamics.returns) * at_groups(each, model.ages, model.is_open)
        for each in (_usual_drift, _lasting_doubt)
    )
    drift = model.dynamics.drift_fading**ahead * (model.drift_shapes @ fitted.state[model.drift])
    forgotten = -np.expm1(-ahead * _TRUSTED_YEARS / fitted.n_years**2) * (not has_breaks)
    size = _DEPARTURE_DOUBT if model.dynamics.returns else _PATH_DOUBT
    distance = usual - fitted.past_drift
    # It points upwards, as a shock does, so that linked departures share it with the right sign.
    reach = (PATH.damping ** np.arange(1, missed + n_years + 1)).cumsum()[missed:, None]
    passing = np.copysign(size, distance.sum()) * distance * reach
    unseen = _UNSEEN_DOUBT * missed * at_groups(amplitude_at, model.ages, model.is_open)
    return Outlook(
        (forgotten * (usual - drift)).cumsum(axis=0), np.array([passing, ahead * lasting + unseen])
    )


def past_and_usual_fall(fitted: Fitted) -> tuple[float, float]:
    """Yearly, as means over the years of age."""
    ages, is_open = fitted.model.ages, fitted.model.is_open
    drifts = [fitted.past_drift, at_groups(_usual_drift, ages, is_open)]
    past, usual = -np.average(drifts, axis=1, weights=group_widths(ages))
    return past, usual


def without_late_rises(changes: Array, ages: Array) -> Array:
    """`changes` are those of log rates since the last year, of shape (years, ages)."""
    return changes - np.interp(ages, _POOR_RECORDS, [0, 1]) * np.maximum(changes, 0)


def converging(changes: Array, improvement: Array) -> Array:
    """Each year's change is ever less the model's, and ever more the stated fall."""
    passed = np.minimum(np.arange(1, len(changes) + 1) / CONVERGENCE_YEARS, 1)[:, None]
    stated, yearly = np.sin(np.pi / 2 * passed) ** 2, np.diff(changes, axis=0, prepend=0)
    return (yearly + stated * (np.log1p(-improvement) - yearly)).cumsum(axis=0)


def checked_improvement(improvement: Any, ages: Array) -> pd.Series:
    """The argument `improvement`, as a fall at each of the `ages`."""
    if isinstance(improvement, dict | pd.Series):
        by_age = pd.Series(improvement)
        labels, by_age.index = by_age.index, pd.to_numeric(by_age.index, errors="coerce")
        if len(labels) and by_age.index.isna().all():
            raise ArgumentError(
                f"improvement is labelled {listing(list(labels), 3)}, but takes one number or one "
                "for each age, which holds for all joined populations. To give each its own, "
                "forecast them apart."
            )
        if absent := [age for age in ages if (by_age.index == age).sum() != 1]:
            raise ArgumentError(
                f"improvement is labelled by age, and needs one value for {listing(absent, 3)}."
            )
        improvement = by_age[ages]
    try:
        falls = np.asarray(improvement)
    except ValueError:  # lists of unequal lengths
        falls = np.array(np.nan)
    if falls.dtype.kind not in "iuf" or not np.isfinite(falls).all():
        raise ArgumentError("improvement must hold finite numbers, such as 0.012 for 1.2% a year.")
    if falls.shape not in ((), (1,), ages.shape):
        raise ArgumentError(
            f"improvement must be one number, or one for each of the {len(ages)} ages from "
            f"{ages[0]} to {ages[-1]}, but has the shape {falls.shape}."
        )
    if (largest := np.abs(falls).max()) >= _FASTEST:
        raise ArgumentError(
            f"An improvement of {largest:g} means {largest:.0%} a year. Give a fraction, such as "
            "0.012 for 1.2%."
        )
    return pd.Series(np.broadcast_to(falls, ages.shape), ages, float)
