"""One population's figure on the page of a mortality forecast."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pyfcoint.axes.ages import years_of
from pyfcoint.axes.wording import label
from pyfcoint.curves.curves import Curves
from pyfcoint.forecasting.result import Forecast
from pyfcoint.numerics import Array
from pyfcoint.report.plots.canvas import panels, titled_axes
from pyfcoint.report.plots.cohorts import plot_cohort_effects
from pyfcoint.report.plots.forecasts import plot_fan

# In years and in years of age. One year's change at one age is mostly chance.
_SMOOTHING = 2.0
# In per cent a year: few ages keep up a faster change.
_FASTEST = 6


def _draw_profile(ax: Any, rates: Forecast, past: Curves, level: float) -> None:
    titled_axes(ax, "", "age", "death rate").set_yscale("log")
    for row, colour in ((0, "0.65"), (-1, "0.2")):
        ax.plot(past.grid, np.exp(past.values[row]), color=colour, label=label(past.time[row]))
    ax.plot(past.grid, np.exp(rates.mean.values[-1]), "C0--", label=label(rates.mean.time[-1]))
    ends = (np.exp(end.values[-1]) for end in rates.conf_int(level))
    ax.fill_between(past.grid, *ends, color="C0", alpha=0.2, linewidth=0)
    ax.minorticks_off()
    ax.legend(fontsize="small")


def yearly_falls(logs: Curves, step: int) -> tuple[Array, Array]:
    """The years that follow another, and the smoothed fall in per cent since that one."""
    from scipy.ndimage import gaussian_filter

    years = years_of(logs.time)
    assert years is not None
    spread = _SMOOTHING / step, _SMOOTHING / np.median(np.diff(logs.grid))
    changes = np.diff(logs.values, axis=0) / np.diff(years)[:, None]
    return years[1:], -100 * np.expm1(gaussian_filter(changes, spread))


def _draw_improvement(ax: Any, rates: Forecast, past: Curves, step: int) -> None:
    titled_axes(ax, "", "year", "age")
    for logs in filter(lambda each: len(each) > 2, (past, rates.mean)):
        years, falls = yearly_falls(logs, step)
        mesh = ax.pcolormesh(years, logs.grid, falls.T, cmap="RdBu", vmin=-_FASTEST, vmax=_FASTEST)
    ax.figure.colorbar(mesh, ax=ax, label="yearly fall of the rate, %", extend="both")


def plot_population(
    name: str,
    years: Forecast,
    hindcasts: Sequence[Curves],
    rates: Forecast,
    past: Curves,
    level: float,
    step: int,
    *,
    ax: Any,
) -> Any:
    """The fans of life expectancy, then the `rates`, whose `past` has only the years in use."""
    titles = [f"Life expectancy at {label(age)}" for age in years.mean.grid[:9]]
    split = panels(ax, [*titles, "Cohort effects", "Age profile", "Improvement"], name)
    *fans, cohorts, profile, improvement = (panel.ax for panel in split)
    for column, fan in enumerate(fans):
        plot_fan(years, years.mean.grid[column], ax=fan).set(xlabel="year", ylabel="years")
        for centre in hindcasts if years.mean.time.dtype.kind in "iuf" else ():
            fan.plot(centre.time, centre.values[:, column], color="C1", linewidth=0.8)
    plot_cohort_effects(years, ax=cohorts)
    _draw_profile(profile, rates, past, level)
    _draw_improvement(improvement, rates, past, step)
    for panel in split:
        panel.ax.title.set_text(panel.title.strip().encode(errors="replace").decode())
    return split[0].ax
