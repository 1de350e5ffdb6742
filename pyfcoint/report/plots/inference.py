"""Plots of curves and of results. Each draws on the axes it is given, and returns them."""

from typing import Any

from pyfcoint import arguments
from pyfcoint.axes.wording import label
from pyfcoint.curves.curves import Curves, pieces_of
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.breaks.estimate import BreakEstimate, moved_score, sample_with
from pyfcoint.inference.decomposition import OPERATORS, Operator
from pyfcoint.inference.order.autocorrelation import functional_autocorrelation
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.spaces.fpca import FPCAResult, fpca
from pyfcoint.inference.trends.count import TrendCount
from pyfcoint.inference.trends.methods import METHODS
from pyfcoint.inference.trends.selection import TrendSelection
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.report.plots.canvas import (
    draw_curves,
    grid_axes,
    mark_ticks,
    over_time,
    panels,
    titled_axes,
)
from pyfcoint.results.formatting import percent
from pyfcoint.results.types import TableResult
from pyfcoint.terms.dates import Breaks, UserDates, is_auto
from pyfcoint.terms.terms import Terms, Trend

# More lines than these add drawing time, and nothing that the eye can see.
_MOST_CURVES = 600
# More lines than these cannot be told apart, and more markers hide the line.
_MOST_LINES = 5
_MOST_MARKED_POINTS = 14


def plot_rainbow(x: object, *, ax: Any = None) -> Any:
    """The curves, coloured by date. Of more than 600, an even selection is drawn.

    A joined series has a panel for each part, up to 12, and the first panel is returned.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.

    Raises
    ------
    ArgumentError
        If `ax` is not one matplotlib Axes.

    See Also
    --------
    plot_trend_curves : The directions in which the curves wander.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.plot_rainbow(fc.load_dataset("us_yields")).get_xlabel()
    'maturity in years'
    """
    curves = as_curves(x)
    pieces, untitled = pieces_of(curves), "The series" if len(curves.grid) == 1 else "The curves"
    title = curves.name if curves.name and len(pieces) == 1 else untitled
    drawn = [
        _rainbow(each.ax, pieces[each.piece], each.title) for each in panels(ax, pieces, title)
    ]
    return drawn[0]


def _rainbow(ax: Any, curves: Curves, title: str) -> Any:
    if len(curves.grid) == 1:
        return over_time(ax, curves.to_frame(), title)
    ax = grid_axes(ax, curves, title)
    lines = draw_curves(ax, curves, _MOST_CURVES, cmap="turbo", linewidths=0.6, alpha=0.85)
    mark_ticks(ax.figure.colorbar(lines, ax=ax).ax.yaxis, curves.time, 5)
    return ax


def plot_eigenvalues(
    x: object, *, trend: Trend = "c", ax: Any = None, operator: Operator = "covariance"
) -> Any:
    """The eigenvalues of the covariance or of the partial sums, on a log scale.

    A second call on the same axes adds its line and a legend.

    Parameters
    ----------
    x : FPCAResult, Curves or anything `as_curves` accepts
        Principal components, or the series.
    trend : {"n", "c", "ct"}
        The deterministic terms, for a series.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.
    operator : {"covariance", "partial_sum"}
        As in `fpca`, for a series. NSS section 5 plots "partial_sum", the operator of (3.22),
        whose eigenvalues set the trends further apart from the rest.

    Raises
    ------
    ArgumentError
        If "partial_sum" is asked of components of the covariance.

    See Also
    --------
    fpca : The numbers.

    References
    ----------
    NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in
    functional time series. Queen's Economics Department Working Paper 1420.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.plot_eigenvalues(fc.load_dataset("us_yields")).get_yscale()
    'log'
    """
    Terms.of(trend)
    arguments.choice("operator", operator, OPERATORS)
    fit = x if isinstance(x, FPCAResult) else fpca(x, trend=trend, operator=operator)
    summed = fit.settings["operator"] == "partial_sum"
    if operator == "partial_sum" and not summed:
        raise ArgumentError(
            "These are components of the covariance. Pass the series, or the result of "
            'fpca(x, operator="partial_sum").'
        )
    ax = titled_axes(ax, "Eigenvalues", "component", "eigenvalue (log scale)", "x")
    name = "partial sums" if summed else "covariance"
    ax.semilogy(fit.table["component"], fit.eigenvalues, "o-", label=name)
    if len(ax.lines) > 1:
        ax.legend(fontsize="small")
    elif summed:
        ax.set_title("Eigenvalues of the partial sums")
    return ax


def _leading(result: Any, title: str) -> tuple[int, str]:
    if not hasattr(result, "directions"):
        raise ArgumentError(
            "Pass the result of count_trends, select_trends, fpca or modified_fpca."
        )
    total = len(result.directions)
    if total > _MOST_LINES:
        return _MOST_LINES, f"{title}: the first {_MOST_LINES} of {total}"
    return total, title if total else f"{title}: none found"


def _number_lines(ax: Any, count: int) -> Any:
    if count:
        numbers = [str(number + 1) for number in range(count)]
        ax.legend(ax.lines[-count:], numbers, ncols=count, fontsize="small", columnspacing=1)
    return ax


def plot_trend_curves(result: Any, *, ax: Any = None, level: float | None = None) -> Any:
    """The estimated directions, at most five.

    A joined series has a panel for each part, up to 12, and the first panel is returned.

    Parameters
    ----------
    result : TrendCount, TrendSelection, FPCAResult or ModifiedFPCAResult
        The estimate.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.
    level : float, optional
        For a `TrendCount`, shade the bands of ``conf_int(level)``.

    Raises
    ------
    ArgumentError
        If the result has no directions, or no bands for `level`.

    See Also
    --------
    plot_scores : The same trends over time.
    count_trends : The estimate, with its bands.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> len(fc.plot_trend_curves(fc.select_trends(fc.load_dataset("us_yields"))).lines)
    2
    """
    count, title = _leading(
        result, "Directions" if isinstance(result, FPCAResult) else "Trend curves"
    )
    if level is not None and not isinstance(result, TrendCount):
        raise ArgumentError("Only the result of count_trends has bands. Leave out level.")
    directions = pieces_of(result.directions)
    bands = [] if level is None else [pieces_of(end) for end in result.conf_int(level)]
    axes = []
    for each, piece, heading in panels(ax, directions, title):
        grid, values = directions[piece].grid, directions[piece].values
        axes.append(grid_axes(each, directions[piece], heading))
        for row in range(count):
            colour, ends = f"C{row}", [end[piece].values[row] for end in bands]
            if ends and len(grid) == 1:
                axes[-1].vlines(grid, *ends, color=colour, alpha=0.2, linewidth=8)
            elif ends:
                axes[-1].fill_between(grid, *ends, color=colour, alpha=0.2, linewidth=0)
            marker = "o" if len(grid) <= _MOST_MARKED_POINTS else None
            axes[-1].plot(grid, values[row], color=colour, marker=marker, markersize=3)
    # Parts on one grid, such as men and women, are compared by eye.
    if len({piece.grid.tobytes() for piece in directions.values()}) == 1:
        for other in axes[1:]:
            other.sharey(axes[0])
        axes[0].autoscale_view()
    return _number_lines(axes[0], count)


def plot_scores(result: Any, *, ax: Any = None) -> Any:
    """The scores on the estimated directions over time, at most five.

    Parameters
    ----------
    result : TrendCount, TrendSelection, FPCAResult or ModifiedFPCAResult
        The estimate.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.

    Raises
    ------
    ArgumentError
        If the result has no scores.

    See Also
    --------
    plot_trend_curves : The directions.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> len(fc.plot_scores(fc.fpca(fc.load_dataset("us_yields"), 3)).lines)
    3
    """
    count, title = _leading(result, "Scores")
    return _number_lines(over_time(ax, result.scores.iloc[:, :count], title), count)


def plot_breaks(
    x: object,
    *,
    trend: Trend = "c",
    breaks: Breaks = "auto",
    outliers: UserDates = None,
    ax: Any = None,
) -> Any:
    """The score that the breaks move most, with the line fitted to each regime.

    The score is net of the terms without breaks, so a change of slope shows as a V.

    Parameters
    ----------
    x : BreakEstimate, Curves or anything `as_curves` accepts
        The result of `find_breaks`, or the series.
    trend, breaks, outliers
        As in `count_trends`, for a series.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.

    Raises
    ------
    ArgumentError
        If a date is not in the series, or leaves a regime too short.

    See Also
    --------
    find_breaks : The dates, with their intervals.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.plot_breaks(fc.load_dataset("el_nino"), breaks=[1977]).get_title()
    'Breaks: 1977'
    >>> fc.plot_breaks(fc.load_dataset("el_nino")).get_title()
    'Breaks: none found'
    """
    Terms.of(trend)
    broken = sample_with(x) if isinstance(x, BreakEstimate) else prepare(x, trend, breaks, outliers)
    (score, fitted), time = moved_score(broken), broken.curves.time
    dates = ", ".join(label(time[row]) for row in broken.terms.breaks)
    # Not finding a break does not show that there is none.
    searched = is_auto(breaks) or any(isinstance(each, BreakEstimate) for each in (x, breaks))
    ax = over_time(ax, score, f"Breaks: {dates or ('none found' if searched else 'none given')}")
    times = ax.lines[-1].get_xdata()
    for regime in broken.terms.regimes:
        ax.plot(times[regime], fitted[regime], color="C3", linewidth=1.5)
    for row in broken.terms.breaks:
        ax.axvline(times[row], color="gray", linestyle=":")
    return ax


def plot_autocorrelation(x: object, *, trend: Trend = "c", ax: Any = None) -> Any:
    """The functional autocorrelation, with its bound for independent curves.

    Parameters
    ----------
    x : TableResult, Curves or anything `as_curves` accepts
        The result of `functional_autocorrelation`, or the series.
    trend : {"n", "c", "ct"}
        The deterministic terms, for a series.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.

    Raises
    ------
    ArgumentError
        If the result is another table.

    See Also
    --------
    functional_autocorrelation : The numbers.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.plot_autocorrelation(fc.load_dataset("el_nino")).get_xlabel()
    'lag'
    """
    Terms.of(trend)
    result = x if isinstance(x, TableResult) else functional_autocorrelation(x, trend=trend)
    if "autocorrelation" not in result.table:
        raise ArgumentError("Pass a series, or the result of functional_autocorrelation.")
    ax = titled_axes(ax, result.title, "lag", "", "x")
    ax.bar(result.table["lag"], result.table["autocorrelation"], width=0.5)
    name = f"{percent(result.settings['level'])} bound for independent curves"
    ax.axhline(result.table["bound"].iloc[0], color="C3", linestyle="--", label=name)
    ax.set_ylim(0, 1.15)  # the legend fits above a correlation of 1
    ax.legend(fontsize="small")
    return ax


def plot_sequential_tests(selection: TrendSelection, *, ax: Any = None) -> Any:
    """Each statistic of a search against its critical value.

    Parameters
    ----------
    selection : TrendSelection
        From any method of `select_trends` but the eigenvalue ratio, which tests nothing.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.

    Raises
    ------
    ArgumentError
        If the selection is of a batch, or made no tests.

    See Also
    --------
    select_trends : The search.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.plot_sequential_tests(fc.select_trends(fc.load_dataset("us_yields"))).get_title()
    'Sequential tests: variance ratio'
    """
    if not isinstance(selection, TrendSelection) or "statistic" not in selection.table:
        raise ArgumentError("Pass the result of select_trends for one series, by a test.")
    table, title = selection.table, f"Sequential tests: {METHODS[selection.method].label}"
    ax = titled_axes(ax, title, "trends under the null", "statistic (log scale)", "x")
    name = f"{percent(selection.level)} critical value"
    ax.semilogy(table["n_trends"], table["critical_value"], "_--", color="gray", label=name)
    for rejected, rows in table.groupby("reject"):
        style, name = ("xC3", "rejected") if rejected else ("oC0", "not rejected")
        ax.plot(rows["n_trends"], rows["statistic"], style, label=name)
    ax.legend(fontsize="small")
    return ax


def plot_sensitivity(result: TableResult, *, ax: Any = None) -> Any:
    """The estimated number of trends against `max_trends` (NSS section 5.4) or the bandwidth.

    Parameters
    ----------
    result : TableResult
        From `max_trends_sensitivity` or `bandwidth_sensitivity`.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.

    Raises
    ------
    ArgumentError
        If the result is another table.

    See Also
    --------
    max_trends_sensitivity, bandwidth_sensitivity : The numbers.

    References
    ----------
    NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in
    functional time series. Queen's Economics Department Working Paper 1420.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.plot_sensitivity(fc.max_trends_sensitivity(fc.load_dataset("us_yields"))).get_xlabel()
    'max_trends'
    """
    if not isinstance(result, TableResult) or result.table.columns[1] != "n_trends":
        raise ArgumentError("Pass the result of max_trends_sensitivity or bandwidth_sensitivity.")
    table, choice = result.table, result.table.columns[0]
    ax = titled_axes(
        ax, result.title, choice, "estimated trends", "y" if choice == "bandwidth" else "xy"
    )
    ax.plot(table[choice], table["n_trends"], "o-")
    ax.set_ylim(-0.3, table["n_trends"].max() + 1)
    return ax
