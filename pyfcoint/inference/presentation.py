"""From coordinates back to the user's grid and dates."""

import numpy as np
import pandas as pd

from pyfcoint.curves.curves import Curves, assemble
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array


def as_series(sample: Sample, coordinates: Array, name: str) -> Curves:
    """Coordinates of shape (T, p) as curves."""
    coefficients = sample.space.from_coordinates(coordinates)
    return assemble(coefficients, sample.space, sample.curves.time, name)


def present(sample: Sample, directions: Array) -> tuple[Curves, pd.DataFrame]:
    """Directions as curves, each with its largest value positive, and the scores on them."""
    time, count, space = sample.curves.time, directions.shape[-1], sample.space
    coefficients = space.from_coordinates(directions.T)
    signs = np.ones(count)
    for row, values in enumerate(space.values(coefficients)):
        # A tie, as in a sine wave, goes to the first point and not to rounding error.
        near_peak = np.abs(values) >= np.abs(values).max() * (1 - 1e-6)
        signs[row] = -1 if values[near_peak][0] < 0 else 1
    numbers = pd.RangeIndex(1, count + 1, name="component")
    curves = assemble(signs[:, None] * coefficients, space, numbers, "Directions")
    return curves, pd.DataFrame(sample.residuals @ directions * signs, time, numbers)
