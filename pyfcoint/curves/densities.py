"""A series of densities from a sample for each date."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.time import time_index
from pyfcoint.axes.wording import label
from pyfcoint.curves.curves import Curves, assemble
from pyfcoint.curves.spaces import GridSpace
from pyfcoint.curves.validation import finite_array, increasing_grid
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.numerics import Array
from pyfcoint.numerics.density import kernel_density, local_likelihood_density

# A hundred even steps over the support, as for curves in a basis.
_GRID_POINTS = 101
# A guard against a date that is nearly empty, and no promise that ten values are enough.
_FEWEST_VALUES = 10


def _by_date(samples: Any, what: str) -> tuple[list[Any], Any]:
    """One entry for each date, and the dates if the container has them."""
    if isinstance(samples, Mapping):
        return list(samples.values()), list(samples)
    if isinstance(samples, pd.DataFrame):
        return list(samples.to_numpy()), samples.index
    if isinstance(samples, pd.Series) and samples.dtype != object:
        groups = dict(iter(samples.groupby(level=0, dropna=False)))
        return list(groups.values()), list(groups)
    if not pd.api.types.is_list_like(samples) or not len(samples):
        raise DataError(f"{what} must hold a sequence of numbers for each date.")
    return list(samples), samples.index if isinstance(samples, pd.Series) else None


def _trimmed(trim: float, sample: Any, weights: Any, where: str) -> tuple[Array, Array]:
    """Sorted values and their weights, without the trimmed tails and those of weight zero."""
    values = finite_array(sample, where).ravel()
    mass = np.ones(len(values))
    if weights is not None:
        mass = finite_array(weights, f"the weights of {where}").ravel()
    if mass.shape != values.shape or (mass < 0).any():
        raise DataError(f"Give one weight, zero or positive, for each value of {where}.")
    order = np.argsort(values)[mass[np.argsort(values)] > 0]
    values, mass = values[order], mass[order]
    if trim and len(values):
        ends = np.quantile(values, [trim, 1 - trim], weights=mass, method="inverted_cdf")
        kept = (ends[0] <= values) & (values <= ends[1])
        values, mass = values[kept], mass[kept]
    if len(values) < _FEWEST_VALUES or values[0] == values[-1]:
        raise DataError(
            f"A density needs at least {_FEWEST_VALUES} values, not all equal, but {where} has "
            f"{len(values)} ({len(np.unique(values))} distinct). Pool dates or trim less."
        )
    return values, mass / mass.sum()


def estimate_densities(
    samples: Any,
    grid: Any = None,
    time: Any = None,
    *,
    weights: Any = None,
    method: str = "kernel",
    trim: float = 0.0,
    bandwidth: float | None = None,
    kernel: str = "gaussian",
    span: float = 0.4,
    degree: int = 2,
    name: str | None = None,
) -> Curves:
    """Estimate a density for each date, on a common support: Seo section 5.2.

    Follow it with ``transform("clr")``, since densities do not form a linear space.

    Parameters
    ----------
    samples : sequence of arrays, dict or Series
        The observations of each date. A dict's keys, or a Series' repeated index, are the dates.
    grid : array_like, optional
        The support and the points of evaluation; by default 101 points over all kept values.
    time : array_like, optional
        The dates.
    weights : like `samples`, optional
        Survey weights.
    method : {"kernel", "local_likelihood"}
        A kernel estimate reflected at the ends of the support, or Loader's local likelihood with
        tricube weights, Seo (C.1).
    trim : float
        The weighted share left out in each tail at each date; the paper uses 0.03.
    bandwidth : float, optional
        For the kernel estimate; by default the normal reference rule, proportional to n^(-1/5).
    kernel : {"gaussian", "epanechnikov"}
        For the kernel estimate. NSS use "epanechnikov", which is zero far from the data.
    span : float
        For the local likelihood: the share of the observations in each neighbourhood.
    degree : {0, 1, 2, 3}
        For the local likelihood: the degree of the local polynomial.
    name : str, optional
        A title.

    Returns
    -------
    Curves
        Densities, each scaled to integrate to one on the grid.

    Raises
    ------
    DataError
        If a date has fewer than 10 values, values lie beyond the grid, or the weights do not
        match the samples.

    See Also
    --------
    Curves.transform : The centred log-ratio, which puts densities in a linear space.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> samples = np.random.default_rng(0).normal(size=(12, 500))
    >>> densities = fc.estimate_densities(samples, method="local_likelihood", trim=0.03)
    >>> np.allclose(densities.project(lambda u: 1), 1)
    True
    """
    local = arguments.choice("method", method, ["kernel", "local_likelihood"]) != "kernel"
    kernel = arguments.choice("kernel", kernel, ["gaussian", "epanechnikov"])
    span, degree = arguments.number("span", span, 0), arguments.integer("degree", degree, 0, 3)
    if not 0 <= arguments.number("trim", trim) < 0.5 or span > 1:
        raise ArgumentError("trim must lie in [0, 0.5), and span in (0, 1].")
    if bandwidth is not None:
        bandwidth = arguments.number("bandwidth", bandwidth, above=0)
        if local:
            raise ArgumentError("The local likelihood takes its bandwidth from `span`.")
    entries, own_dates = _by_date(samples, "samples")
    dates = time_index(own_dates if time is None else time, len(entries))
    masses: list[Any] = [None] * len(entries)
    weight_dates: Any = None
    if weights is not None:
        masses, weight_dates = _by_date(weights, "weights")
    both_dated = own_dates is not None and weight_dates is not None
    if len(masses) != len(entries) or (both_dated and list(own_dates) != list(weight_dates)):
        raise DataError("The weights must cover the same dates as the samples, in the same order.")
    places = [f"the sample at time {label(date)}" for date in dates]
    kept = list(map(partial(_trimmed, trim), entries, masses, places))
    lowest, highest = min(each[0][0] for each in kept), max(each[0][-1] for each in kept)
    points = increasing_grid(np.linspace(lowest, highest, _GRID_POINTS) if grid is None else grid)
    if lowest < points[0] or highest > points[-1]:
        raise DataError(
            f"The values run from {lowest:g} to {highest:g}, beyond the grid. Widen it, or trim."
        )
    space, rows = GridSpace(points), []
    for (values, mass), where in zip(kept, places, strict=True):
        if local:
            density = local_likelihood_density(values, mass, points, span, degree)
        else:
            density = kernel_density(values, mass, points, kernel, bandwidth)
        if not density @ space.quadrature > 0:
            raise DataError(
                f"No density could be fitted to {where}: its values are too tied or too "
                "concentrated. Use a larger span or bandwidth, a lower degree, or a finer grid."
            )
        rows.append(density / (density @ space.quadrature))
    left_out = sum(map(np.size, entries)) - sum(len(each[0]) for each in kept)
    note = f"Densities by {'local likelihood' if local else f'the {kernel} kernel'}"
    note += f"; {left_out:,} values were trimmed or had weight zero." if left_out else "."
    return assemble(np.array(rows), space, dates, name, (note,))
