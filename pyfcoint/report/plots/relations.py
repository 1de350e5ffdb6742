"""Plots of a long-run relation between two series."""

from typing import Any

import pandas as pd

from pyfcoint.axes.wording import label
from pyfcoint.curves.curves import pieces_of
from pyfcoint.curves.stored import space_of
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.relations.regression import CointegratingRegression
from pyfcoint.report.plots.canvas import grid_axes, legend, over_time, panels
from pyfcoint.results.formatting import percent
from pyfcoint.results.points import chosen_points, series_at

# Bands at separate points stand this far apart, in steps of the grid, so that none hides another.
_SIDESTEP = 0.08


def _title(fit: Any, title: str) -> str:
    if not isinstance(fit, CointegratingRegression):
        raise ArgumentError("Pass the result of cointegrating_regression.")
    return title + " (may be spurious)" * fit.may_be_spurious


def plot_response(
    fit: CointegratingRegression,
    shift: Any = None,
    *,
    level: float = 0.05,
    ax: Any = None,
    simultaneous: bool = False,
) -> Any:
    """The long-run response of y to a lasting shift of x, with its band.

    Parameters
    ----------
    fit : CointegratingRegression
        The regression.
    shift : number, array, callable or Curves, optional
        As in `CointegratingRegression.response`.
    level : float
        One less the coverage of the band.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.
    simultaneous : bool
        Whether the band holds at all points at once.

    Raises
    ------
    ArgumentError
        If the result is not that of `cointegrating_regression`, or the shift is not identified.

    See Also
    --------
    plot_gap : The departures from the relation.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> yields = fc.load_dataset("us_yields")
    >>> fit = fc.cointegrating_regression(yields, yields.to_frame()[10.0])
    >>> fc.plot_response(fit).get_ylabel()
    'change of y, with 95% band'
    """
    title = _title(fit, "Long-run response")
    response, *band = map(
        pieces_of, (fit.response(shift), *fit.conf_int(shift, level, simultaneous))
    )
    shifts = fit.to_frame(shift).drop_duplicates("shift")
    axes = []
    for each, piece, heading in panels(ax, response, title):
        curves, lines = response[piece], []
        axes.append(each := grid_axes(each, curves, heading))
        each.set_ylabel(
            f"change of y, with {percent(1 - level)} {'simultaneous ' * simultaneous}band"
        )
        each.axhline(0, color="0.6", linewidth=0.8)
        for row, values in enumerate(curves.values):
            colour, ends = f"C{row}", [end[piece].values[row] for end in band]
            if space_of(curves).is_vector or len(values) == 1:
                places = curves.grid + _SIDESTEP * (row - (len(curves) - 1) / 2)
                each.vlines(places, *ends, color=colour, alpha=0.3, linewidth=8)
                each.set_xlim(curves.grid[0] - 0.5, curves.grid[-1] + 0.5)
                lines += each.plot(places, values, "o", color=colour)
            else:
                each.fill_between(curves.grid, *ends, color=colour, alpha=0.2, linewidth=0)
                lines += each.plot(curves.grid, values, color=colour)
        if len(curves.grid) == 1 and not space_of(curves).is_vector:
            each.set(xticks=[], xlabel="")
    names = [f"{name} ({share:.0%} identified)" for name, share in shifts.to_numpy()[:, :2]]
    legend(axes[0], lines, names, frameon=False)
    return axes[0]


def plot_gap(fit: CointegratingRegression, points: Any = None, *, ax: Any = None) -> Any:
    """The departures of y from its long-run relation with x, over time.

    Parameters
    ----------
    fit : CointegratingRegression
        The regression.
    points : float or list of float, optional
        Points of y's domain, or names for a vector series; by default three across the grid.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.

    Raises
    ------
    ArgumentError
        If the result is not that of `cointegrating_regression`, or a point is outside the domain.

    See Also
    --------
    plot_response : The relation itself.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> yields = fc.load_dataset("us_yields")
    >>> fit = fc.cointegrating_regression(yields, yields.to_frame()[10.0])
    >>> fc.plot_gap(fit, [1, 5]).get_xlabel()
    'time'
    """
    title = _title(fit, "Gap from equilibrium")
    gap = fit.residuals
    series, axes = series_at(gap, chosen_points(space_of(gap), points)), []
    for each, piece, heading in panels(ax, series, title):
        axes.append(each := over_time(each, pd.DataFrame(series[piece], gap.time), heading))
        if len(gap.grid) > 1:
            names = list(map(label, series[piece]))
            legend(each, each.lines[-len(names) :], names, frameon=False)
        each.axhline(0, color="0.6", linewidth=0.8)
        each.set_ylabel("y less its long-run value")
    return axes[0]
