"""The plot of cohort effects."""

from typing import Any

from pyfcoint.dialect import code
from pyfcoint.errors import ArgumentError
from pyfcoint.forecasting.result import Forecast
from pyfcoint.report.plots.canvas import legend, titled_axes

# As many as there are colours.
_MOST_NAMED = 10


def plot_cohort_effects(result: Forecast, *, ax: Any = None) -> Any:
    """The effect of each year of birth on the log rates, with a line for each population.

    An effect of -0.1 means adult rates about 10% below what the years alone would give.

    Parameters
    ----------
    result : Forecast
        A forecast of `death_rates`, or one made with ``cohorts=True``.
    ax : matplotlib.axes.Axes, optional
        Where to draw; by default a new figure.

    Raises
    ------
    ArgumentError
        If the result has no cohort effects.

    See Also
    --------
    forecast : What estimates them.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> logs = fc.as_curves(fc.load_dataset("us_mortality_male")[50:], grid_range=(40, 90))
    >>> result = fc.forecast(logs.transform("log"), 10, trend="ct", cohorts=True)
    >>> fc.plot_cohort_effects(result).get_xlabel()
    'year of birth'
    """
    effects = result.cohort_effects if isinstance(result, Forecast) else None
    if effects is None:
        raise ArgumentError(
            f"Pass a forecast of death_rates, or one made with cohorts={code(True)}."
        )
    ax = titled_axes(ax, "Cohort effects", "year of birth", "effect on log rates")
    ax.axhline(0, color="0.7", linewidth=0.8)
    lines = ax.plot(effects.index, effects.to_numpy(), linewidth=1)
    if 1 < len(lines) <= _MOST_NAMED:
        legend(ax, lines, list(effects))
    return ax
