"""Truncated fractional sums and differences of the user's data."""

from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.curves.curves import Curves, derived, require_every_date
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.curves.validation import require_finite
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.io.objects.foreign import is_foreign
from pyfcoint.numerics import filters


def fractional_sum(x: Any, order: float) -> Any:
    """The truncated fractional sum (1 - L)^(-order) x over time, by FFT: FC (3.3).

    Values before the first date count as zero, so no row is lost and nothing is demeaned.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    order : float
        Any real number; 1 gives cumulative sums.

    Returns
    -------
    Curves, DataFrame, Series or ndarray
        The kind of object that was passed.

    Raises
    ------
    ArgumentError
        If `order` does not lie between -100 and 100.
    DataError
        If a value is missing, or the result overflows.

    See Also
    --------
    fractional_difference : The inverse.

    References
    ----------
    FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration.
    Electronic Journal of Statistics 18, 3858-3902.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.fractional_sum([1, 0, 0, 0], 0.5).round(4)
    array([1.    , 0.5   , 0.375 , 0.3125])
    """
    order = arguments.number("order", order, -100, 100)
    keep_curves = isinstance(x, Curves) or is_foreign(x)
    curves = as_curves(x) if keep_curves else Curves.from_vectors(x)
    require_every_date(curves)
    summed = np.array(filters.fractional_sum(coefficients_of(curves), order))
    require_finite(summed, "the fractional sum")
    if keep_curves:
        return derived(curves, summed, space_of(curves), f"Applied (1 - L)^{-order:g}.")
    if isinstance(x, pd.DataFrame):
        return pd.DataFrame(summed, x.index, x.columns)
    if isinstance(x, pd.Series):
        return pd.Series(summed[:, 0], x.index, name=x.name)
    return summed.reshape(np.shape(x))


def fractional_difference(x: Any, order: float) -> Any:
    """The truncated fractional difference (1 - L)^order x, which undoes `fractional_sum`.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    order : float
        Any real number; 1 gives the first value followed by the first differences.

    Returns
    -------
    Curves, DataFrame, Series or ndarray
        The kind of object that was passed.

    Raises
    ------
    ArgumentError
        If `order` does not lie between -100 and 100.
    DataError
        If a value is missing, or the result overflows.

    See Also
    --------
    fractional_sum : The inverse.
    nonstationary_memory : Estimate the order to remove.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.fractional_difference([1, 3, 6], 1)
    array([1., 2., 3.])
    """
    return fractional_sum(x, -arguments.number("order", order, -100, 100))
