"""The default seed of whatever draws new data from a fitted series."""

import hashlib

import numpy as np

from pyfcoint.arguments import DEFAULT_SEED
from pyfcoint.numerics import Array


def data_seed(values: Array) -> int:
    """The fixed seed mixed with a series of shape (T, p), so that two series draw independently.

    A hash of the values would change with their last bits, which differ between platforms. This
    takes a few sums of squares, to six digits of their logs. They have no cancellation, so a
    relative error e in them changes the seed with a chance of a few times e * 1e6.
    """
    values = np.nan_to_num(values)  # at the dates that a part lacks
    position = np.linspace(1, 2, values.size).reshape(values.shape)
    # The moves tell series apart where a large common mean hides them in the levels.
    squares = values**2, (values - values[0]) ** 2
    sums = np.array([(each * weight).sum() for each in squares for weight in (1, position)])
    digits = np.rint(1e6 * np.log(sums + np.finfo(float).tiny)).astype(np.int64).tolist()
    text = " ".join(map(str, [DEFAULT_SEED, *values.shape, *digits]))
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:8])
