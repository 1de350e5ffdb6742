"""What one series and a batch both hold, and the package's way to it.

These are functions and not attributes so that they stay out of the public interface.
"""

import pandas as pd

from pyfcoint.curves.spaces import Space
from pyfcoint.numerics import Array


class Stored:
    """Read-only coefficients of shape (..., T, p), their space and their dates."""

    __slots__ = ("_coefficients", "_space", "_time")

    _coefficients: Array
    _space: Space
    _time: pd.Index


def store(data: Stored, coefficients: Array, space: Space, time: pd.Index) -> None:
    coefficients.flags.writeable = False
    data._coefficients, data._space, data._time = coefficients, space, time


def coefficients_of(data: Stored) -> Array:
    return data._coefficients


def space_of(data: Stored) -> Space:
    return data._space


def time_of(data: Stored) -> pd.Index:
    return data._time
