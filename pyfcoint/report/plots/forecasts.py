"""Plots of forecasts and backtests."""

from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.dates import as_dates
from pyfcoint.axes.wording import label
from pyfcoint.curves.spaces import VectorSpace
from pyfcoint.curves.stored import space_of
from pyfcoint.errors import ArgumentError
from pyfcoint.forecasting.backtest import METHOD_NAMES, Backtest
from pyfcoint.forecasting.points import chosen_points, series_at
from pyfcoint.forecasting.result import SHOWN_LEVEL, Forecast
from pyfcoint.report.plots.canvas import AS_TEXT, grid_axes, mark_ticks, over_time, titled_axes

FAN_LEVELS = (0.05, 0.2, 0.5)

# Enough past to judge the forecast by, without squeezing it into a corner.
_PAST_HORIZONS, _LEAST_PAST = 3, 40
# More lines than this merge into a blot.
_MOST_CURVES = 150
# Beyond this ratio, the small values would lie flat on the axis.
_LOG_SPAN = 30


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

    Positive values that span more than a factor of 30 get a log scale.

    Parameters
    ----------
    result : Forecast
        The forecast.
    points : float or list of float, optional
        Points of the domain, or names for a vector series; by default three across the grid.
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
    space = space_of(forecast.observed)
    points, observed = chosen_points(space, points), forecast.observed[_shown_past(forecast)]
    past, mean = series_at(observed, points), series_at(forecast.mean, points)
    bands = [[series_at(end, points) for end in forecast.conf_int(each)] for each in FAN_LEVELS]
    dates = as_dates(observed.time)
    time = (observed.time.to_flat_index() if dates is None else dates).append(forecast.mean.time)
    lone = next(iter(past)) if len(past) == 1 else None
    where = "of" if isinstance(space, VectorSpace) else "at"
    if lone and space.name and len(str(space.name).split()) == 1:
        where = f"at {space.name}"
    title = f"Forecast {where} {lone}" if lone else "Forecast"
    ax = over_time(ax, pd.DataFrame(np.nan, time, list(past)), title)
    lines, last = ax.lines[-len(past) :], len(observed) - 1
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
    if not lone:
        legend = ax.legend(lines, list(past), title=space.name, fontsize="small")
        for text in (legend.get_title(), *legend.get_texts()):
            text.update(AS_TEXT)
    return ax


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
    from matplotlib.collections import LineCollection

    forecast = _checked(result)
    mean, grid = forecast.mean, forecast.mean.grid
    if len(grid) == 1:
        return plot_fan(forecast, ax=ax)
    ax, future = grid_axes(ax, mean, f"Forecast curves to {label(mean.time[-1])}")
    past = np.atleast_3d(forecast.observed[_shown_past(forecast)].values)

    def drawn(values: Any, **style: Any) -> Any:
        rows = np.unique(np.linspace(0, len(values) - 1, _MOST_CURVES).round().astype(int))
        segments = np.stack(np.broadcast_arrays(grid, values[rows].mT.reshape(-1, len(grid))), -1)
        lines = LineCollection(list(segments), **style)
        if "cmap" in style:
            lines.set_array(np.repeat(rows, values.shape[-1]))
        return ax.add_collection(lines)

    drawn(past, colors="0.8", linewidths=0.5, zorder=0)
    lower, upper = (np.atleast_3d(end.values)[-1] for end in forecast.conf_int(SHOWN_LEVEL))
    for ends in zip(lower.T, upper.T, strict=True):
        ax.fill_between(grid, *ends, color="C1", alpha=0.25, linewidth=0)
    lines = drawn(future, cmap="plasma", linewidths=0.8)
    drawn(past[-1:], colors="black", linewidths=0.8)
    ax.autoscale_view()
    _log_if_wide(ax, min(past.min(), lower.min()), max(past.max(), upper.max()), 1000)
    if len(mean) > 1:
        mark_ticks(ax.figure.colorbar(lines, ax=ax).ax.yaxis, mean.time, 4)
    return ax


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
    for (method, name), marker in zip(METHOD_NAMES.items(), "os^v", strict=True):
        rows = result.table[result.table["method"] == method]
        ax.plot(rows["horizon"], rows["rmse"], marker=marker, label=name)
    ax.set_ylim(bottom=0)
    ax.legend(fontsize="small")
    return ax
