"""A series without what its outliers did to it, also through a season that was removed."""

from itertools import takewhile

import numpy as np

from pyfcoint.axes.time import step_numbers
from pyfcoint.curves.batch import CurvesBatch
from pyfcoint.curves.curves import Curves, history_of, is_uneven
from pyfcoint.curves.history import Deseasonalized, plain_steps
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.numerics import Array
from pyfcoint.numerics.seasonal import seasonal_means
from pyfcoint.terms.terms import Terms


def cleaned_coefficients(data: Curves | CurvesBatch, terms: Terms) -> Array:
    """`Terms.cleaned`, after any removed season is estimated again without the outliers."""
    if terms.outliers and isinstance(data, Curves) and not is_uneven(data):
        return terms.cleaned(_without_season(data, np.delete(range(len(data)), terms.outliers)))
    return terms.cleaned(coefficients_of(data))


def _without_season(curves: Curves, kept: Array) -> Array:
    """An outlier moved its season's mean, and so every curve of that season."""
    values, history = coefficients_of(curves), history_of(curves)
    if not any(isinstance(step, Deseasonalized) for step in plain_steps(history)):
        return values
    if curves.parts:
        return np.hstack([_without_season(part, kept) for part in curves.parts.values()])
    last = takewhile(lambda step: isinstance(step, Deseasonalized), reversed(history))
    steps = [step for step in last if isinstance(step, Deseasonalized)]
    if any(step.is_refitted for step in steps):
        return values
    time = step_numbers(curves.time)[kept, None]
    slope = (time - time.mean())[:, : int(any(step.with_slope for step in steps))]
    # Several seasons are fitted together, the longest first since only its dummies are sparse.
    steps.sort(key=lambda step: len(step.means), reverse=True)
    for number, step in enumerate(steps, 1):
        seasons = step.seasons_at(curves.time)
        if not repeats(seasons, kept):
            continue
        shorter = [
            np.eye(len(each.means))[each.seasons_at(curves.time)[kept], 1:]
            for each in steps[number:]
        ]
        others = np.hstack([slope, *shorter])
        values = (
            values - seasonal_means(values[kept], seasons[kept], len(step.means), others)[seasons]
        )
    return values


def repeats(seasons: Array, kept: Array) -> bool:
    """Whether every season occurs twice in the kept rows. A dummy would erase a single curve."""
    return bool((np.bincount(seasons[kept], minlength=seasons.max() + 1)[seasons] >= 2).all())
