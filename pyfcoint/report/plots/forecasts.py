"""Plots of forecasts and backtests."""

from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import as_dates
from pyfcoint.axes.wording import label
from pyfcoint.curves.curves import Curves, pieces_of
from pyfcoint.curves.spaces import Space
from pyfcoint.curves.stored import space_of
from pyfcoint.errors import ArgumentError
from pyfcoint.forecasting.backtest import METHOD_NAMES, Backtest
from pyfcoint.forecasting.result import SHOWN_LEVEL, Forecast
from pyfcoint.numerics import Array
from pyfcoint.report.plots.canvas import (
    draw_curves,
    grid_axes,
    legend,
    mark_ticks,
    over_time,
    panels,
    titled_axes,
)
from pyfcoint.results.points import chosen_points, series_at

FAN_LEVELS = (0.05, 0.2, 0.5)

# Enough past to judge the forecast by, without squeezing it into a corner.
_PAST_HORIZONS, _LEAST_PAST = 3, 40
# More lines than this merge into a blot.
_MOST_CURVES = 150
# Beyond this ratio, the small values would lie flat on the axis.
_LOG_SPAN = 30
# Whole curves get a log scale later, since it distorts their shape.
_LOG_SPAN_OF_CURVES = 1000

_ByPoint: TypeAlias = dict[str, Array]


def _checked(result: Any) -> Forecast:
    if not isinstance(result, Forecast):
        raise ArgumentError("Pass the result of forecast.")
    return result


def _log_if_wide(ax: Any, lowest: float, highest: float, span: float = _LOG_SPAN) -> None:
    if lowest > 0 and highest > span * lowest:
        ax.set_yscale("log")


def _shown_past(forecast: Forecast) -> slice:
    return slice(-max(_PAST_HORIZONS * forecast.horizon, _LEAST_PAST), None)


def plot_fan(result: Forecast, points: Any = None, *, ax: Any = None) -> Any:
    """The recent past and the forecast at some points, with bands of 50%, 80% and 95%.

    Positive values that span more than a factor of 30 get a log scale. A joined series has a panel
    for each part, up to 12, and the first panel is returned. A scenario has the plain forecast
    beside it.

    Parameters
    ----------
    result : Forecast
        The forecast.
    points : float or list of float, optional
        Points of the domain, or names for a vector series; by default three across the grid. A
        point is drawn for every part that has it, and a pair such as ``("men", 65)`` for one.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.

    Raises
    ------
    ArgumentError
        If the result is not that of `forecast`, or a point is outside the domain.

    See Also
    --------
    plot_forecast : The whole curves.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.plot_fan(fc.forecast(fc.load_dataset("us_yields"), 12), 10).get_title()
    'Forecast at 10'
    """
    forecast = _checked(result)
    points = chosen_points(space_of(forecast.observed), points)
    observed = forecast.observed[_shown_past(forecast)]
    past, mean = series_at(observed, points), series_at(forecast.mean, points)
    bands = [[series_at(end, points) for end in forecast.conf_int(each)] for each in FAN_LEVELS]
    dates = as_dates(observed.time)
    time = (observed.time.to_flat_index() if dates is None else dates).append(forecast.mean.time)
    spaces, axes = {each.name: each.space for each in space_of(observed).pieces}, []
    for each, piece, suffix in panels(ax, past, ""):
        title = _fan_title(spaces[piece], list(past[piece]), piece) + suffix
        axes.append(over_time(each, pd.DataFrame(np.nan, time, list(past[piece])), title))
        ends = [[end[piece] for end in band] for band in bands]
        _draw_fans(axes[-1], past[piece], mean[piece], ends, spaces[piece].name)
        if forecast.plain:
            _draw_plain(axes[-1], past[piece], series_at(forecast.plain.mean, points)[piece])
    return axes[0]


def _draw_plain(ax: Any, past: _ByPoint, plain: _ByPoint) -> None:
    """Beside each dashed line of a scenario."""
    for line, name in zip(ax.lines[-len(past) :], past, strict=True):
        values = np.append(past[name][-1], plain[name])
        ax.plot(line.get_xdata(), values, ":", color=line.get_color(), linewidth=1.5)
    # A fixed path has no band to reach below zero, and that alone must not bring a log scale.
    ax.set(xlabel="time (dashed: the scenario; dotted: the plain forecast)", yscale="linear")


def _fan_title(space: Space, points: list[str], part: str) -> str:
    if len(points) > 1 or (part and space.dimension == 1):
        return "Forecast"
    if space.is_vector:
        return f"Forecast of {points[0]}"
    one_word = space.name and len(str(space.name).split()) == 1
    return f"Forecast at {space.name} {points[0]}" if one_word else f"Forecast at {points[0]}"


def _draw_fans(
    ax: Any, past: _ByPoint, mean: _ByPoint, bands: list[list[_ByPoint]], grid_name: str | None
) -> None:
    """On axes that have an empty line for each point, over the past and future dates."""
    lines, last = ax.lines[-len(past) :], len(next(iter(past.values()))) - 1
    for line, name in zip(lines, past, strict=True):
        times, colour = line.get_xdata(), line.get_color()
        line.set_data(times[: last + 1], past[name])
        ax.plot(
            times[last:], np.append(past[name][-1], mean[name]), "--", color=colour, linewidth=1
        )
        for band in bands:
            ends = (np.append(past[name][-1], end[name]) for end in band)
            ax.fill_between(times[last:], *ends, color=colour, alpha=0.16, linewidth=0)
    everything = np.concatenate([each for part in (past, *bands[0]) for each in part.values()])
    ax.update_datalim(
        [(ax.convert_xunits(times[0]), y) for y in (everything.min(), everything.max())]
    )
    ax.autoscale_view()
    _log_if_wide(ax, everything.min(), everything.max())
    if len(past) > 1:
        legend(ax, lines, list(past), title=grid_name)


def plot_forecast(result: Forecast, *, ax: Any = None) -> Any:
    """The forecast curves, coloured by date, over the past in grey; the last has its 80% band.

    Parameters
    ----------
    result : Forecast
        The forecast.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.

    Raises
    ------
    ArgumentError
        If the result is not that of `forecast`.

    See Also
    --------
    plot_fan : Single points over time.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.plot_forecast(fc.forecast(fc.load_dataset("us_yields"), 12)).get_title()
    'Forecast curves to 1992-02'
    """
    forecast = _checked(result)
    title = f"Forecast curves to {label(forecast.mean.time[-1])}"
    series = (
        forecast.observed[_shown_past(forecast)],
        forecast.mean,
        *forecast.conf_int(SHOWN_LEVEL),
    )
    pieces, axes = list(map(pieces_of, series)), []
    for each, piece, heading in panels(ax, pieces[0], title):
        past, mean, lower, upper = (by_name[piece] for by_name in pieces)
        if len(mean.grid) == 1:
            point = space_of(mean).columns[0]
            axes.append(plot_fan(forecast, [(piece, point) if piece else point], ax=each))
        else:
            axes.append(grid_axes(each, mean, heading))
            _draw_future(axes[-1], past, mean, lower.values[-1], upper.values[-1])
    return axes[0]


def _draw_future(ax: Any, past: Curves, mean: Curves, lower: Array, upper: Array) -> None:
    draw_curves(ax, past, _MOST_CURVES, colors="0.8", linewidths=0.5, zorder=0)
    ax.fill_between(mean.grid, lower, upper, color="C1", alpha=0.25, linewidth=0)
    lines = draw_curves(ax, mean, _MOST_CURVES, cmap="plasma", linewidths=0.8)
    draw_curves(ax, past[-1:], 1, colors="black", linewidths=0.8)
    drawn = np.append(past.values, [lower, upper])
    _log_if_wide(ax, drawn.min(), drawn.max(), _LOG_SPAN_OF_CURVES)
    if len(mean) > 1:
        mark_ticks(ax.figure.colorbar(lines, ax=ax).ax.yaxis, mean.time, 4)


def plot_backtest(result: Backtest, *, ax: Any = None) -> Any:
    """The root mean squared error of each method, by horizon.

    Parameters
    ----------
    result : Backtest
        The backtest.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.

    Raises
    ------
    ArgumentError
        If the result is not that of `backtest`.

    See Also
    --------
    backtest : What makes the result.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> len(fc.plot_backtest(fc.backtest(fc.load_dataset("el_nino"), 1, origins=2005)).lines)
    4
    """
    if not isinstance(result, Backtest):
        raise ArgumentError("Pass the result of backtest.")
    ax = titled_axes(ax, "Backtest", "horizon", "root mean squared error", "x")
    for (method, rows), marker in zip(
        result.table.groupby("method", sort=False), "os^vD", strict=False
    ):
        ax.plot(rows["horizon"], rows["rmse"], marker=marker, label=METHOD_NAMES[method])
    ax.set_ylim(bottom=0)
    ax.legend(fontsize="small")
    return ax
