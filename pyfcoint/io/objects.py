"""Turn whatever holds a series into Curves."""

import os
from typing import Any

from pyfcoint.curves.curves import Curves
from pyfcoint.curves.foreign import from_foreign, is_foreign
from pyfcoint.errors import ArgumentError


def as_curves(obj: Any) -> Curves:
    """Convert an object to `Curves`. Every test and estimator does this to its data.

    Parameters
    ----------
    obj : object
        `Curves`; an array with a row for each date; a DataFrame (index = time, columns = grid);
        a 1-D series; scikit-fda's ``FDataGrid`` or ``FDataBasis``; or, through rpy2, an R
        ``fd``, ``fdSmooth``, ``fdata``, ``fts``, ``fds``, matrix, ``ts``, ``zoo``, ``xts`` or
        data frame.

    Returns
    -------
    Curves
        The same object if it already is one. Nothing passed in is ever modified.

    Examples
    --------
    >>> import pandas as pd, pyfcoint as fc
    >>> fc.as_curves(pd.DataFrame({"6 Mo": [1.0, 1.2], "10 Yr": [3.0, 3.1]})).grid
    array([ 0.5, 10. ])
    """
    if isinstance(obj, Curves):
        return obj
    if isinstance(obj, str | os.PathLike):
        raise ArgumentError(
            f"Expected data, not the text {os.fspath(obj)!r}. Read a file with read_curves, or "
            "a bundled series with load_dataset."
        )
    return from_foreign(obj) if is_foreign(obj) else Curves(obj)
