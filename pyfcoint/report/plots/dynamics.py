"""Plots of impulse responses, and of the permanent part."""

from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.curves.curves import Curves, pieces_of
from pyfcoint.curves.stored import space_of
from pyfcoint.dynamics.estimates import SHOWN_LEVEL
from pyfcoint.dynamics.permanent import PermanentTransitory
from pyfcoint.dynamics.response import ImpulseResponse
from pyfcoint.errors import ArgumentError
from pyfcoint.numerics.bands import Simultaneous
from pyfcoint.report.plots.canvas import legend, mark_ticks, over_time, panels, titled_axes
from pyfcoint.results.formatting import percent
from pyfcoint.results.points import chosen_points, series_at


def _checked(response: Any) -> ImpulseResponse:
    if not isinstance(response, ImpulseResponse):
        raise ArgumentError("Pass the result of a model's impulse_response.")
    return response


def _name_lines(ax: Any, lines: list[Any], names: list[str], curves: Curves) -> None:
    if len(curves.grid) > 1 or (space_of(curves).is_vector and not ax.get_title().count("\n")):
        legend(ax, lines, names, title=space_of(curves).name)


def plot_impulse_response(
    response: ImpulseResponse,
    points: Any = None,
    *,
    level: float = SHOWN_LEVEL,
    simultaneous: Simultaneous = False,
    ax: Any = None,
) -> Any:
    """The response over the steps at some points, with bands.

    A joined series has a panel for each part, up to 12, and the first panel is returned.

    Parameters
    ----------
    response : ImpulseResponse
        The response.
    points : float or list of float, optional
        As in `plot_fan`; by default three across each grid.
    level, simultaneous
        As in `ImpulseResponse.conf_int`; by default the band is 90%, for each value by itself.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.

    Raises
    ------
    ArgumentError
        If the result is no `ImpulseResponse`, or a point is outside the domain.

    See Also
    --------
    plot_response_surface : Every point and step at once.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> model = fc.error_correction(fc.load_dataset("us_yields"))
    >>> fc.plot_impulse_response(model.impulse_response("permanent", 24), [1, 10]).get_title()
    'Response to a permanent shock'
    """
    mean = _checked(response).mean
    points, pieces, axes = chosen_points(space_of(mean), points), pieces_of(mean), []
    shown = mean, *response.conf_int(level, simultaneous=simultaneous)
    centre, lower, upper = (series_at(each, points) for each in shown)
    band = f"response, with {percent(1 - level)} {'simultaneous ' * bool(simultaneous)}band"
    for each, piece, heading in panels(ax, centre, f"Response to {response.shock}"):
        axes.append(each := titled_axes(each, heading, "step", band, "x"))
        each.axhline(0, color="0.6", linewidth=0.8)
        lines = []
        for name, values in centre[piece].items():
            lines += each.plot(values, marker="" if response.horizon else "o")
            ends = mean.time, lower[piece][name], upper[piece][name]
            each.fill_between(*ends, color=lines[-1].get_color(), alpha=0.16, linewidth=0)
        _name_lines(each, lines, list(centre[piece]), pieces[piece])
    return axes[0]


def plot_response_surface(
    response: ImpulseResponse, *, level: float = SHOWN_LEVEL, ax: Any = None
) -> Any:
    """The response over the grid and the steps together, as colours.

    It is hatched where the pointwise band holds zero. A joined series has a panel for each curve.

    Parameters
    ----------
    response : ImpulseResponse
        The response.
    level : float
        One less the coverage of the band.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.

    Raises
    ------
    ArgumentError
        If the result is no `ImpulseResponse`, or has only scalars.

    See Also
    --------
    plot_impulse_response : Some points, with their bands.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> model = fc.error_correction(fc.load_dataset("us_yields"))
    >>> fc.plot_response_surface(model.impulse_response(0.25, 24)).get_xlabel()
    'step (hatched: the 90% band holds zero)'
    """
    means = {key: x for key, x in pieces_of(_checked(response).mean).items() if len(x.grid) > 1}
    if not means:
        raise ArgumentError("This response has no curve. Draw it with plot_impulse_response.")
    (lower, upper), axes = map(pieces_of, response.conf_int(level)), []
    steps = f"step (hatched: the {percent(1 - level)} band holds zero)"
    for each, piece, heading in panels(ax, means, f"Response to {response.shock}"):
        mean, space = means[piece], space_of(means[piece])
        axes.append(
            each := titled_axes(
                each, heading, steps, "" if space.is_vector else str(space.name or "grid"), "x"
            )
        )
        limit = np.abs(mean.values).max() or 1
        cells = np.arange(len(mean)), mean.grid
        mesh = each.pcolormesh(*cells, mean.values.T, cmap="RdBu_r", vmin=-limit, vmax=limit)
        each.figure.colorbar(mesh, ax=each)
        unsure = ((lower[piece].values <= 0) & (upper[piece].values >= 0)).T
        if unsure.any():
            hatch = {"hatch": "///", "facecolor": "none", "edgecolor": "0.45", "linewidth": 0}
            each.pcolor(*cells, np.ma.masked_array(mean.values.T, ~unsure), **hatch)
        if space.is_vector:
            mark_ticks(each.yaxis, space.columns, 12)
        else:
            each.set_ylim(mean.grid[0], mean.grid[-1])
    return axes[0]


def plot_permanent(
    split: PermanentTransitory, points: Any = None, *, level: float = SHOWN_LEVEL, ax: Any = None
) -> Any:
    """The permanent part over time, with its band, against the data.

    Parameters
    ----------
    split : PermanentTransitory
        The decomposition.
    points : float or list of float, optional
        As in `plot_fan`; by default the first of its three in each grid, where more would overlap.
    level : float
        One less the coverage of the band.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.

    Raises
    ------
    ArgumentError
        If the result is not that of `decompose`, or a point is outside the domain.

    See Also
    --------
    ErrorCorrection.decompose : What makes the result.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> split = fc.error_correction(fc.load_dataset("us_yields")[-120:]).decompose()
    >>> fc.plot_permanent(split, 0.25).get_ylabel()
    'with 90% band; the data are dotted'
    """
    if not isinstance(split, PermanentTransitory):
        raise ArgumentError("Pass the result of a model's decompose.")
    past, axes = split.observed, []
    chosen, pieces = chosen_points(space_of(past), points), pieces_of(past)
    seen, centre, lower, upper = (
        series_at(each, chosen) for each in (past, split.permanent, *split.conf_int(level))
    )
    for each, piece, heading in panels(ax, centre, "Permanent part"):
        is_curve = not space_of(pieces[piece]).is_vector
        names = list(centre[piece])[: 1 if points is None and is_curve else None]
        frame = pd.DataFrame({name: centre[piece][name] for name in names}, past.time)
        axes.append(each := over_time(each, frame, heading))
        each.set_ylabel(f"with {percent(1 - level)} band; the data are dotted")
        lines = list(each.lines[-len(names) :])
        for line, name in zip(lines, names, strict=True):
            times, colour = line.get_xdata(), line.get_color()
            each.fill_between(
                times, lower[piece][name], upper[piece][name], color=colour, alpha=0.2, linewidth=0
            )
            each.plot(
                times, seen[piece][name], ":", color=colour if names[1:] else "black", linewidth=0.9
            )
        _name_lines(each, lines, names, pieces[piece])
    return axes[0]
