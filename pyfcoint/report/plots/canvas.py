"""Titled axes over the grid or over time, for every plot."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pyfcoint.axes.moments import period_starts
from pyfcoint.axes.wording import label
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.stored import space_of
from pyfcoint.errors import ArgumentError

# Labels come from users' files, where a dollar sign is not mathematics.
AS_TEXT = {"parse_math": False, "usetex": False}
# The label of axes whose figure is ours, and so may grow to hold panels.
OURS = "pyfcoint"

# More panels than this cannot be read on a page.
_MOST_PANELS = 12
_PANEL_INCHES = 4.8, 3.6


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


def legend(ax: Any, *entries: Any, **style: Any) -> None:
    """A small one, whose labels and title stay text."""
    drawn = ax.legend(*entries, fontsize="small", **style)
    for text in (drawn.get_title(), *drawn.get_texts()):
        text.update(AS_TEXT)


def mark_ticks(axis: Any, labels: Sequence[Any], count: int) -> None:
    """Name a few evenly spread positions 0, 1, ... by their labels."""
    ticks = np.unique(np.linspace(0, len(labels) - 1, count).round().astype(int))
    axis.set_ticks(ticks, [label(labels[tick]) for tick in ticks], **AS_TEXT)


class Panel(NamedTuple):
    """Axes for one piece of a series, and the piece's key in `pieces_of`."""

    ax: Any
    piece: str
    title: str


def panels(ax: Any, pieces: Iterable[str], title: str) -> list[Panel]:
    """The axes, divided among the named pieces of a series. They become the first panel."""
    names = list(pieces)
    if len(names) == 1:
        return [Panel(ax, names[0], f"{title}: {names[0]}" if names[0] else title)]
    shown, resizable = names[:_MOST_PANELS], ax is None or getattr(ax, "get_label", str)() == OURS
    ax, n_columns = titled_axes(ax, title, "", ""), 2 if len(shown) in (2, 4) else 3
    n_rows = -(-len(shown) // n_columns)
    if resizable:
        ax.figure.set_size_inches(_PANEL_INCHES[0] * n_columns, _PANEL_INCHES[1] * n_rows)
        ax.figure.set_layout_engine("constrained")
    area = ax.get_subplotspec()
    if area is None:
        left, bottom, right, top = ax.get_position().extents
        area = ax.figure.add_gridspec(left=left, bottom=bottom, right=right, top=top)[0]
    cells = area.subgridspec(n_rows, n_columns)
    ax.set_subplotspec(cells[0])
    axes = [ax, *(ax.figure.add_subplot(cells[cell]) for cell in range(1, len(shown)))]
    titles = [f"{title}\n{name}" for name in shown]
    if len(shown) < len(names):
        titles[-1] += f" ({len(names) - len(shown):,} more parts not drawn)"
    return list(map(Panel, axes, shown, titles))


def grid_axes(ax: Any, curves: Curves, title: str) -> Any:
    """Axes over the grid of one piece."""
    vector = space_of(curves).is_vector
    ax = titled_axes(ax, title, "" if vector else space_of(curves).name or "grid", "")
    if vector:
        mark_ticks(ax.xaxis, space_of(curves).columns, 8)
    return ax


def draw_curves(ax: Any, curves: Curves, most: int, **style: Any) -> Any:
    """An even selection of the curves of one piece; a `cmap` colours them by date."""
    from matplotlib.collections import LineCollection

    rows = np.unique(np.linspace(0, len(curves) - 1, most).round().astype(int))
    segments = np.stack(np.broadcast_arrays(curves.grid, curves.values[rows]), axis=-1)
    lines = ax.add_collection(LineCollection(list(segments), **style))
    if "cmap" in style:
        lines.set_array(rows)
    ax.autoscale_view()
    return lines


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
