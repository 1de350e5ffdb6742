"""Deterministic terms that explain a series as well as its counted trends do."""

from dataclasses import replace

import numpy as np

from pyfcoint.errors import DataError
from pyfcoint.inference.preparation import sample_of, with_breaks
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.evidence import has_trend
from pyfcoint.inference.trends.standardised import leading_scores
from pyfcoint.terms.dates import possible_breaks

# A kink is dated only loosely, so a long series gains nothing from trying every row.
_MOST_DATES = 100


def _kink(sample: Sample) -> tuple[int, ...]:
    """The row at which a change of slope fits the leading score best, if there is room for one."""
    rows = possible_breaks(sample.terms, sample.nobs)
    if not len(rows):
        return ()
    rows = rows[:: len(rows) // _MOST_DATES + 1]
    ramps = sample.terms.remove(np.maximum(np.arange(sample.nobs)[:, None] - rows, 0.0))
    gains = (leading_scores(sample, 1).T @ ramps) ** 2 / (ramps**2).sum(axis=0)
    return (int(rows[gains.argmax()]),)


def rival_breaks(sample: Sample) -> tuple[int, ...] | None:
    """The further breaks, none or one, with which a drift leaves no trend; None if one remains."""
    found: tuple[int, ...] = ()
    try:
        if sample.trend != "ct":
            sample = sample_of(sample.data, replace(sample.terms, trend="ct"))
        if has_trend(sample) and (found := _kink(sample)):
            sample = with_breaks(sample, sample.terms.breaks + found)
    except DataError:  # the terms fit exactly
        return found
    return None if has_trend(sample) else found
