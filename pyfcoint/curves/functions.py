"""The user's own functions, as elements of the space of some curves."""

from collections.abc import Callable, Mapping
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.grid import parse_grid
from pyfcoint.axes.wording import listing
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.spaces import Space, VectorSpace
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.curves.validation import finite_array
from pyfcoint.dialect import either
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics import Array

# The readers of other packages' objects lie in a later layer, and enter themselves here. Each
# gives Curves, or None for an object that is not its kind.
CONVERTERS: list[Callable[[Any], Curves | None]] = []


def function_coordinates(space: Space, functions: Any) -> Array:
    """Orthonormal coordinates: shape (p,) for a lone callable or flat array, else (k, p)."""
    return space.to_coordinates(np.array(_coefficients(space, functions)))


def _part_by_part(space: Space, functions: Mapping[str, Any]) -> Array:
    """A function that is zero on the parts which are not named."""
    if unknown := [name for name in functions if name not in space.parts]:
        raise ArgumentError(
            f"There is no part {listing(unknown)}. Choose from {listing(space.parts)}."
        )
    blocks = {
        name: _coefficients(space.parts[name].space, each) for name, each in functions.items()
    }
    shapes = {block.shape[:-1] for block in blocks.values()}
    if len(shapes - {()}) > 1:
        raise ArgumentError("Give each part one function, or as many as the other parts.")
    coefficients = np.zeros((*max(shapes), space.dimension))
    for name, block in blocks.items():
        coefficients[..., space.parts[name].coordinates] = block
    return coefficients


def _coefficients(space: Space, functions: Any) -> Array:
    for convert in CONVERTERS:
        if (curves := convert(functions)) is not None:
            is_one_column = curves.values.shape == (len(space.grid), 1)
            functions = curves.values.ravel() if is_one_column else curves
    if isinstance(functions, Mapping) and any(name in space.parts for name in functions):
        return _part_by_part(space, functions)
    if isinstance(functions, Real) and len(space.grid) == 1:
        functions = [functions]
    if isinstance(functions, Curves):
        if space.matches(space_of(functions)):
            return coefficients_of(functions)
        if functions.parts and space.parts:
            return _part_by_part(space, functions.parts)
        rows = [functions[row] for row in range(len(functions))]
        return np.array([space.from_function(_as_callable(row)) for row in rows])
    if callable(functions):
        return space.from_function(functions)
    if isinstance(functions, Mapping):
        functions = list(functions.values())
    if isinstance(functions, list | tuple) and not all(map(np.isscalar, functions)):
        return np.vstack([_coefficients(space, function) for function in functions])
    values = finite_array(functions, "the functions")
    size = len(space.grid)
    if values.ndim not in (1, 2) or values.shape[-1] != size:
        raise ArgumentError(
            f"A function given by its values needs one for each of the {size} grid points, and "
            f"several need a row each; got shape {values.shape}."
        )
    if isinstance(functions, pd.Series | pd.DataFrame):
        values = values[..., _matching_order(space, functions.axes[-1])]
    return space.from_values(np.atleast_2d(values)).reshape(*values.shape[:-1], -1)


def _matching_order(space: Space, labels: pd.Index) -> Array:
    """For each grid point, the position of its label. The labels may use other units."""
    as_given = np.arange(len(labels))
    if labels.equals(space.columns) or labels.equals(pd.RangeIndex(len(labels))):
        return as_given
    if isinstance(space, VectorSpace):
        if labels.is_unique and (found := labels.get_indexer(space.columns)).min() >= 0:
            return found
        if isinstance(space.columns, pd.RangeIndex):
            return as_given
    elif not space.parts and (grid := parse_grid(labels)) is not None and np.ptp(grid.points):
        order = np.argsort(grid.points)
        theirs, ours = (
            (each - each[0]) / np.ptp(each) for each in (grid.points[order], space.grid)
        )
        # One per cent allows for labels that were rounded, such as 0.083 for a month.
        no_grid_given = np.array_equal(space.grid, np.linspace(0, 1, len(labels)))
        in_other_units = np.isclose(
            grid.points.min() * space.grid[-1], grid.points.max() * space.grid[0], rtol=0.01
        )
        if no_grid_given or (in_other_units and np.allclose(theirs, ours, rtol=0.01, atol=1e-4)):
            return order
    raise ArgumentError(
        f"The function's labels ({listing(labels, 4)}) are not those of the curves "
        f"({listing(space.columns, 4)}). Relabel it, or "
        f"{either('pass its to_numpy()', 'unname() it')} to go by position."
    )


def _as_callable(curve: Curves) -> Callable[[Any], Array]:
    return lambda points: curve.evaluate(points)[0]


def nelson_siegel(decay: float = 0.7308) -> list[Callable[[Any], Array]]:
    """The level, slope and curvature loadings of Nelson and Siegel (1987).

    Parameters
    ----------
    decay : float
        The rate, per unit of the grid. The default is Diebold and Li's 0.0609 a month, for
        maturities in years.

    Returns
    -------
    list of callable
        Three functions of maturity, for `subspace_test` or `Curves.project`.

    Raises
    ------
    ArgumentError
        If `decay` is not positive.

    See Also
    --------
    subspace_test : Test whether these functions span the trends.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> [round(float(loading(2.5)), 3) for loading in fc.nelson_siegel()]
    [1.0, 0.459, 0.298]
    """
    from scipy.special import exprel

    rate = arguments.number("decay", decay, above=0)

    def level(maturity: Any) -> Array:
        return np.ones(np.shape(maturity))

    def slope(maturity: Any) -> Array:
        return exprel(-rate * np.asarray(maturity))

    def curvature(maturity: Any) -> Array:
        return slope(maturity) - np.exp(-rate * np.asarray(maturity))

    return [level, slope, curvature]
