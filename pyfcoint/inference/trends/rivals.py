"""Deterministic terms that explain a series as well as its counted trends do."""

from dataclasses import replace

import numpy as np

from pyfcoint.errors import DataError
from pyfcoint.inference.preparation import sample_of, with_breaks
from pyfcoint.inference.resampling import chunk_size, in_chunks
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.evidence import has_trend
from pyfcoint.inference.trends.standardised import leading_scores
from pyfcoint.numerics import Array
from pyfcoint.terms.dates import possible_breaks

# A kink is dated only loosely, so a long series gains nothing from trying every row.
_MOST_DATES = 100


def _kink(sample: Sample) -> tuple[int, ...]:
    """The row at which a change of slope fits the leading score best, if there is room for one."""
    rows = possible_breaks(sample.terms, sample.nobs)
    if not len(rows):
        return ()
    rows = rows[:: len(rows) // _MOST_DATES + 1]
    score = leading_scores(sample, 1)[:, 0]

    def gains_at(some: Array) -> Array:
        ramps = sample.terms.remove(np.maximum(np.arange(sample.nobs)[:, None] - some, 0.0))
        return (score @ ramps) ** 2 / (ramps**2).sum(axis=0)

    gains = in_chunks(gains_at, rows, chunk_size(sample.nobs))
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
