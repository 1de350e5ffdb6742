"""From the user's data to a checked and detrended `Sample`."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from pyfcoint.axes.wording import listing
from pyfcoint.curves.batch import CurvesBatch
from pyfcoint.curves.curves import Curves, is_uneven, require_every_date
from pyfcoint.curves.stored import space_of, time_of
from pyfcoint.errors import ArgumentError, DataError, DataWarning, warn
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.season import season_cautions
from pyfcoint.inference.untransformed import density_cautions
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import sum_of_squares
from pyfcoint.terms.dates import (
    Breaks,
    EstimatedDates,
    UserDates,
    as_tuple,
    break_rows,
    dated_terms,
    is_auto,
    rows_of,
)
from pyfcoint.terms.outliers import cleaned_coefficients
from pyfcoint.terms.terms import Terms, Trend

# With fewer, no null distribution is a guide and not one trend can be sought.
FEWEST_CURVES = 10

# The relative error that centring, weighting and detrending may leave, with a margin.
ROUNDING = 32 * np.finfo(float).eps


def prepare(
    x: object,
    trend: Trend,
    breaks: Breaks = None,
    outliers: UserDates = None,
    *,
    fewest: int = FEWEST_CURVES,
    uneven: bool = False,
) -> Sample:
    """Convert, check and detrend. A Sample keeps its dates unless others are given.

    Every analysis passes here with the user's data once, so this is where a season, or densities
    that were not transformed, are warned of.

    With `uneven`, parts may lack dates. Their residuals are NaN, and only the terms are of use.
    """
    as_it_is = isinstance(trend, str) and breaks is None and outliers is None
    if as_it_is and isinstance(x, Sample) and x.trend == trend:
        return x
    inherited, source = Terms.of(trend), None
    if isinstance(x, Sample):
        inherited, source, x = x.terms, x, x.data
    data = x if isinstance(x, CurvesBatch) else as_curves(x)
    if isinstance(data, Curves) and not uneven:
        require_every_date(data)
    time = time_of(data)
    odd = inherited.outliers if outliers is None else rows_of(time, outliers, "outliers")
    dates = () if is_auto(breaks) else None if breaks is None else as_tuple(breaks)
    rows = inherited.breaks if dates is None else break_rows(time, dates)
    sample = sample_of(data, dated_terms(trend, time, rows, odd), fewest)
    if source:
        sample.cautioned(source.cautions)
    elif isinstance(data, Curves) and not (uneven and is_uneven(data)):
        for text in sample.cautioned(season_cautions(data) + density_cautions(data)).cautions:
            warn(text, DataWarning)
    if is_auto(breaks):
        # The search runs the tests that call this function.
        from pyfcoint.inference.breaks.search import with_estimated_breaks

        return with_estimated_breaks(sample)
    if isinstance(dates, EstimatedDates):
        return as_estimated(sample, [break_rows(time, each) for each in dates.intervals])
    return sample


def with_breaks(sample: Sample, rows: Iterable[int]) -> Sample:
    """The same series and outliers, with breaks at these rows in place of its own."""
    terms = replace(sample.terms, nobs=sample.nobs, breaks=tuple(sorted(rows)))
    return sample_of(sample.data, terms).cautioned(sample.cautions)


def as_estimated(sample: Sample, intervals: Sequence[Sequence[int]]) -> Sample:
    """A sample whose breaks were estimated, so that its tests also try their intervals' ends."""
    breaks, time = sample.terms.breaks, time_of(sample.data)
    marked = sample.with_residuals(sample.residuals)
    if not breaks:
        marked.notes += ("No break was found, so none is allowed for.",)
        return marked
    marked.notes += (
        f"Estimated breaks: {listing(time[list(breaks)])}. Any p-value is the largest over their "
        "plausible dates.",
    )
    at_ends = [
        with_breaks(sample, {*breaks, end} - {row})
        for row, interval in zip(breaks, intervals, strict=True)
        for end in interval
        if end != row
    ]
    marked.at_plausible_breaks = (marked.with_residuals(sample.residuals), *at_ends)
    return marked


def refuse_breaks(sample: Sample, method: str) -> None:
    if sample.terms.breaks:
        raise ArgumentError(
            f"{method} cannot allow for a break. Use count_trends, or analyse the periods apart."
        )


def sample_of(data: Curves | CurvesBatch, terms: Terms, fewest: int = FEWEST_CURVES) -> Sample:
    """The data net of terms that are already checked."""
    stored, space = cleaned_coefficients(data, terms), space_of(data)
    if stored.shape[-2] < fewest:
        raise DataError(
            f"Too few curves: there are {stored.shape[-2]}, and this method needs at least "
            f"{fewest}. A row is a date; if your dates are in columns, transpose the data."
        )
    # Subtracting the first curve is nearly exact, so a large mean costs no further digits.
    origin = stored[..., :1, :] * (terms.size > 0)
    coordinates = space.to_coordinates(stored - origin)
    size = _checked_size(coordinates, space.to_coordinates(origin))
    sample = Sample(data, terms, terms.remove(coordinates, overwrite=True), ROUNDING * size)
    _require_variation(sample, stored)
    return sample


def _checked_size(coordinates: Array, origin: Array) -> Array:
    with np.errstate(over="ignore"):
        size = np.sqrt(sum_of_squares(coordinates) + sum_of_squares(origin) * coordinates.shape[-2])
    # Long-run covariances are squared again, so the values must stay far inside a float's range.
    underflows = (size < 1e-100) & coordinates[..., -1, :].any(axis=-1)
    if ((size > 1e100) | underflows).any():
        raise DataError("The values are too large or too small to square. Rescale them.")
    return size


def _require_variation(sample: Sample, stored: Array) -> None:
    flat = sample.is_negligible()
    if sample.terms.size == 0:
        flat = flat | (stored == stored[..., :1, :]).all(axis=(-2, -1))
    if flat.any():
        which = f"Sample {np.flatnonzero(flat)[0]}" if sample.is_batch else "The series"
        shape = "constant, or a straight line," if sample.trend == "ct" else "constant"
        span = "between its breaks" if sample.terms.breaks else "over time"
        raise DataError(
            f"{which} is {shape} {span}, so there is nothing to test. "
            "Check that the rows are dates and that the right columns were chosen."
        )
