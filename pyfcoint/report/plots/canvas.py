"""Titled axes over the grid or over time, for every plot."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.moments import period_starts
from pyfcoint.axes.wording import label
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.spaces import VectorSpace
from pyfcoint.curves.stored import space_of
from pyfcoint.errors import ArgumentError

# Labels come from users' files, where a dollar sign is not mathematics.
AS_TEXT = {"parse_math": False, "usetex": False}


def titled_axes(ax: Any, title: str, xlabel: Any, ylabel: str, whole: str = "") -> Any:
    from matplotlib.ticker import MaxNLocator

    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.subplots(layout="constrained")[1]
    if not hasattr(ax, "set_title"):
        raise ArgumentError(f"ax must be one matplotlib Axes, not {type(ax).__name__}.")
    # A file name that is not valid in the locale holds surrogates, which no font can draw.
    ax.set_title(title.encode(errors="replace").decode(), **AS_TEXT)
    ax.set_xlabel(str(xlabel or ""), **AS_TEXT)
    ax.set_ylabel(ylabel, **AS_TEXT)
    for name in whole:
        getattr(ax, f"{name}axis").set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    return ax


def mark_ticks(axis: Any, labels: Sequence[Any], count: int) -> None:
    """Name a few evenly spread positions 0, 1, ... by their labels."""
    ticks = np.unique(np.linspace(0, len(labels) - 1, count).round().astype(int))
    axis.set_ticks(ticks, [label(labels[tick]) for tick in ticks], **AS_TEXT)


def grid_axes(ax: Any, curves: Curves, title: str) -> tuple[Any, Any]:
    """Axes over the grid, and the values with a last axis for the variables."""
    vector = isinstance(space_of(curves), VectorSpace)
    ax = titled_axes(ax, title, "" if vector else space_of(curves).name or "grid", "")
    if vector:
        mark_ticks(ax.xaxis, space_of(curves).columns, 8)
    return ax, np.atleast_3d(curves.values)


def over_time(ax: Any, series: pd.DataFrame, title: str) -> Any:
    ax, time = titled_axes(ax, title, "time", ""), series.index
    if isinstance(time, pd.PeriodIndex):
        time = period_starts(time)
    elif time.dtype.kind not in "iufM":
        mark_ticks(ax.xaxis, time, 4)
        time = np.arange(len(time))
    if time.dtype.kind == "M":
        from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

        ax.xaxis_date()
        ax.xaxis.set_major_locator(AutoDateLocator(minticks=3, maxticks=7))
        ax.xaxis.set_major_formatter(ConciseDateFormatter(ax.xaxis.get_major_locator()))
    ax.plot(time, series.to_numpy(), linewidth=1)
    return ax
