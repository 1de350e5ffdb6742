"""Numbers such as -999 that stand for a missing value."""

from typing import Any

import numpy as np

from pyfcoint.axes.wording import guess, label
from pyfcoint.curves.validation import describe_cells
from pyfcoint.dialect import either
from pyfcoint.numerics import Array

# The last two are R's integer NA, as other languages see it, and climate models' fill value.
_CODES = (99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 9999.99, 99999, 999999, 2**31, 1e20)
# A code that was stored in single precision is no longer the same number.
_STORED_CODES = frozenset([*_CODES, *np.array(_CODES, np.float32).tolist()])


def missing_code_notes(values: Array, time: Any, grid: Any) -> list[str]:
    """A guess, if such a number lies far from all the other values."""
    extremes = np.fmin.reduce(values, axis=None), np.fmax.reduce(values, axis=None)
    if not _STORED_CODES.intersection(map(abs, extremes)):
        return []
    coded = np.isin(np.abs(values), list(_STORED_CODES))
    others = values[~coded & np.isfinite(values)]
    if not others.size:
        return []
    # A true 99 among values in the nineties lies within twice their range; a code does not.
    margin = 2 * np.ptp(others)
    coded &= (values < others.min() - margin) | (values > others.max() + margin)
    if not coded.any():
        return []
    codes = [label(each) for each in np.unique(values[coded])]
    marks = f'"{codes[0]}"' if len(codes) == 1 else either("[%s]", "c(%s)") % ", ".join(codes)
    done = (
        f"it lies far from all others, in {describe_cells(coded, time, grid)}, and was taken as "
        f"it is. If it marks a missing value, set na_values={marks} in read_curves or as_curves."
    )
    return [guess(f"the value {' and '.join(codes)}", done)]
