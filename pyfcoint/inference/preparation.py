"""From the user's data to a checked and detrended `Sample`."""

import numpy as np

from pyfcoint.curves.batch import CurvesBatch
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.errors import DataError
from pyfcoint.inference.sample import Sample
from pyfcoint.io.objects import as_curves
from pyfcoint.numerics import Array
from pyfcoint.numerics.detrend import sum_of_squares
from pyfcoint.terms.terms import Terms, Trend

FEWEST_CURVES = 10

_ROUNDING = 32 * np.finfo(float).eps


def prepare(x: object, trend: Trend, *, fewest: int = FEWEST_CURVES) -> Sample:
    """Convert, check and detrend; a Sample with these terms is returned as it is."""
    terms = Terms.of(trend)
    if isinstance(x, Sample):
        if x.terms == terms:
            return x
        x = x.data
    data = x if isinstance(x, CurvesBatch) else as_curves(x)
    stored, space = coefficients_of(data), space_of(data)
    if stored.shape[-2] < fewest:
        raise DataError(
            f"Too few curves: there are {stored.shape[-2]}, and this method needs at least "
            f"{fewest}. A row is a date; if your dates are in columns, transpose the data."
        )
    # Subtracting the first curve is nearly exact, so a large mean costs no further digits.
    origin = stored[..., :1, :] * (terms.size > 0)
    coordinates = space.to_coordinates(stored - origin)
    size = _checked_size(coordinates, space.to_coordinates(origin))
    sample = Sample(data, terms, terms.remove(coordinates, overwrite=True), _ROUNDING * size)
    _require_variation(sample, stored)
    return sample


def _checked_size(coordinates: Array, origin: Array) -> Array:
    with np.errstate(over="ignore"):
        size = np.sqrt(sum_of_squares(coordinates) + sum_of_squares(origin) * coordinates.shape[-2])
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
        raise DataError(
            f"{which} is {shape} over time, so there is nothing to test. "
            "Check that the rows are dates and that the right columns were chosen."
        )
