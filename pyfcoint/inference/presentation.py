"""From coordinates back to the user's grid and dates."""

import numpy as np
import pandas as pd

from pyfcoint.curves.curves import Curves, assemble, change_facts, facts_ahead, history_of
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array


def as_series(sample: Sample, coordinates: Array, name: str) -> Curves:
    """Coordinates of shape (T, p) as curves, which are changes: they lack the terms."""
    coefficients, data = sample.space.from_coordinates(coordinates), sample.curves
    return assemble(coefficients, sample.space, data.time, name, facts=change_facts(data))


def as_levels(
    sample: Sample, coefficients: Array, name: str, notes: tuple[str, ...] = ()
) -> Curves:
    """Curves that go back to the original scale as the data do."""
    data = sample.curves
    known = history_of(data), facts_ahead(data)
    return assemble(coefficients, sample.space, data.time, name, notes, *known)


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
    facts = change_facts(sample.curves)
    curves = assemble(signs[:, None] * coefficients, space, numbers, "Directions", facts=facts)
    return curves, pd.DataFrame(sample.residuals @ directions * signs, time, numbers)
