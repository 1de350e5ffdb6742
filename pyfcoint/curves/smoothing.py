"""Curves from incomplete observations."""

from typing import Any

import numpy as np

from pyfcoint.axes.time import time_index
from pyfcoint.axes.wording import kind_of
from pyfcoint.curves.bases import Basis
from pyfcoint.curves.curves import Curves, assemble, bound_basis, warn_of_guesses
from pyfcoint.curves.missing_codes import missing_code_notes
from pyfcoint.curves.penalised_fit import Observed, by_pattern, fit_basis
from pyfcoint.curves.spaces import BasisSpace, VectorSpace
from pyfcoint.curves.tabulate import tabulate
from pyfcoint.curves.validation import finite_array, increasing_grid, real_array, require_finite
from pyfcoint.dialect import counted
from pyfcoint.errors import DataError

# The union of many grids may be huge, and it only says where the values are shown.
_MOST_SHOWN_POINTS = 201


def smooth_curves(
    values: Any,
    basis: Basis | str,
    grid: Any = None,
    time: Any = None,
    *,
    penalty: float | str = 0.0,
    derivative: int = 2,
    name: str | None = None,
) -> Curves:
    """Fit a basis to curves that have gaps, or that each have their own grid.

    Parameters
    ----------
    values : array_like
        An array or DataFrame with NaN in the gaps, or one sequence of values for each date.
    basis : Basis or str
        The functions to fit, or "bspline:N", "fourier:N" or "legendre:N".
    grid : array_like, optional
        One grid for all dates, or one for each date.
    time : array_like, optional
        The dates.
    penalty : float or "gcv"
        The weight on the integrated squared derivative, as in `Curves.smooth`.
    derivative : int
        The derivative that is penalised.
    name : str, optional
        A title.

    Returns
    -------
    Curves
        The fitted curves, in the basis.

    Raises
    ------
    DataError
        If the observed points of some curve do not determine the functions.

    See Also
    --------
    Curves.smooth : For complete curves on one grid.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> lines = fc.smooth_curves([[0, 2], [1, 2, 4]], fc.LegendreBasis(2), [[0, 2], [0, 1, 3]])
    >>> lines.evaluate([3]).round(9)
    array([[3.],
           [4.]])
    """
    if isinstance(values, Curves) and values.parts:
        return values.smooth(basis, penalty=penalty, derivative=derivative)
    if grid is not None and np.iterable(grid) and all(np.iterable(each) for each in grid):
        groups = _own_grids(values, grid)
        dates, grid_name = time_index(time, len(groups)), None
        notes: list[str] = []
        points = np.unique(np.concatenate([group.points for group in groups]))
        if len(points) > _MOST_SHOWN_POINTS:
            points = np.linspace(points[0], points[-1], _MOST_SHOWN_POINTS)
    else:
        values = values.to_frame() if isinstance(values, Curves) else values
        array, space, dates, notes = tabulate(values, grid, time)
        require_finite(np.where(np.isnan(array), 0, array), "the curves", dates, space.columns)
        points, grid_name = space.grid, space.name
        groups = by_pattern(array, points)
        notes += missing_code_notes(array, dates, points)
        if isinstance(space, VectorSpace) and len(points) > 1:
            notes = [note for note in notes if kind_of(note) != "hint"]
            notes.append("The column labels are no grid, so the points were spaced evenly.")
    basis = bound_basis(basis, points)
    coefficients, fit_notes = fit_basis(groups, dates, basis, penalty, derivative)
    warn_of_guesses([*notes, *fit_notes])
    space = BasisSpace(basis, increasing_grid(points), grid_name)
    return assemble(coefficients, space, dates, name, (*notes, *fit_notes))


def _own_grids(values: Any, grids: Any) -> list[Observed]:
    if len(values) != len(grids) or not len(grids):
        raise DataError(f"There are {len(values)} curves but {len(grids)} grids. Give one each.")
    groups = []
    for row, (curve, grid) in enumerate(zip(values, grids, strict=True)):
        observed = real_array(curve, f"curve {counted(row)}")
        points = finite_array(grid, f"the grid of curve {counted(row)}")
        if observed.shape != points.shape or observed.ndim != 1:
            raise DataError(
                f"Curve {counted(row)} has {observed.size} values but {points.size} grid "
                "points. Give one point for each value."
            )
        seen = ~np.isnan(observed)
        require_finite(np.where(seen, observed, 0), f"curve {counted(row)}")
        groups.append(Observed(np.array([row]), points[seen], observed[None, seen]))
    return groups
