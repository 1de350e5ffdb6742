"""A forecast with its backtest, as text, CSV, JSON, LaTeX or one page."""

import re
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import is_guess
from pyfcoint.curves.curves import history_of
from pyfcoint.curves.stored import space_of
from pyfcoint.errors import PyfcointError, PyfcointWarning
from pyfcoint.forecasting.backtest import Backtest, backtest
from pyfcoint.forecasting.forecast import forecast
from pyfcoint.forecasting.origins import longest_horizon
from pyfcoint.forecasting.result import Forecast, forecast_table, undone
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.report.export.document import Document, Exportable, Section
from pyfcoint.report.plots.forecasts import plot_backtest, plot_fan, plot_forecast
from pyfcoint.results.formatting import block, paragraph, pick, settings_line, table_text
from pyfcoint.results.paper import PaperTable
from pyfcoint.results.points import chosen_points, excerpt, excerpt_legend, series_at
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

_PLOTS_LEGEND = (
    "The fans show 50%, 80% and 95%. Among the curves, the past is grey, the last observed one is "
    "black, and the last forecast has its 80% band."
)
_MODEL_BY_AGE = (
    "The model is pyfcoint's own, by age. Each population has its weight in the common path, its "
    "yearly drift, the departure of that from the path's, and the probability that the departure "
    "goes on."
)
_MODEL_OF_SCORES = (
    "The model is pyfcoint's own. Each score is a random walk or an AR(1), observed with noise. "
    "These are the leading scores, with their share of the variation and their posterior means."
)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ForecastReport(Exportable):
    """A forecast on the original scale, and how its method would have done in the past.

    Attributes
    ----------
    forecast : Forecast
        With every transform undone and the season restored.
    backtest : Backtest or None
        On the transformed scale. If there is none, `notes` say why.
    table : DataFrame
        A row for each future date and grid point, with the mean and its band.
    points : tuple
        Where the fan charts are drawn.
    level, settings, notes
        What was done.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> report = fc.forecast_report(fc.load_dataset("el_nino"), 3, with_backtest=False)
    >>> report.to_csv().splitlines()[0]
    'time,horizon,grid,mean,lower,upper'
    """

    forecast: Forecast
    backtest: Backtest | None
    points: tuple[Any, ...]
    level: float
    settings: Mapping[str, Any]
    notes: tuple[str, ...]
    _asked_points: Any = None

    @property
    def table(self) -> pd.DataFrame:
        return self.forecast.to_frame(self.level)

    @property
    def conclusion(self) -> str:
        """The forecast and its backtest in words."""
        return " ".join(each.conclusion for each in (self.forecast, self.backtest) if each)

    def _excerpt(self) -> tuple[pd.DataFrame, str]:
        result = self.forecast
        table = excerpt(result.observed, result.mean, result.conf_int(self.level), self.points)
        return table, excerpt_legend(self.level)

    def summary(self) -> str:
        table, legend = self._excerpt()
        parts = [paragraph(self.forecast.conclusion), table_text(table), legend]
        if tested := self.backtest:
            parts += ["\n" + paragraph(f"Backtest. {tested.conclusion}")]
            parts += [table_text(tested.short_table()), paragraph(tested.legend)]
        parts.append(settings_line(self.forecast.nobs, self.settings))
        return block(self._title(), parts, self.notes)

    def _title(self) -> str:
        name = self.forecast.observed.name
        return f"Forecast: {name}" if name else "Forecast"

    def _fields(self) -> dict[str, Any]:
        lower, upper = self.forecast.conf_int(self.level)
        band = {"level": self.level, "lower": lower, "upper": upper}
        parts = {"forecast": self.forecast.fields() | band, "observed": self.forecast.observed}
        return parts | pick(self, "backtest conclusion settings notes")

    def _paper_table(self, points: Any) -> PaperTable:
        points = self._asked_points if points is None else points
        return forecast_table(self.forecast, points, [self.level])

    def _document(self) -> Document:
        result, (table, legend) = self.forecast, self._excerpt()
        plots = [partial(plot_fan, result, [point]) for point in self.points]
        plots += [partial(plot_forecast, result)] * (len(result.mean.grid) > 1)
        parts = [Section("Forecast", "", table, f"{legend} {_PLOTS_LEGEND}", plots=plots)]
        if tested := self.backtest:
            shown, errors = tested.short_table(), [partial(plot_backtest, tested)]
            parts.append(Section("Backtest", tested.conclusion, shown, tested.legend, plots=errors))
        model = _MODEL_BY_AGE if "part" in result.components else _MODEL_OF_SCORES
        parts.append(Section("Model", model, result.components))
        routine = [note for note in result.observed.notes if not is_guess(note)]
        parts += [Section("Data", notes=routine)] * bool(routine)
        cautions = [note for note in self.notes if note not in routine]
        about = result.observed.describe()
        return Document(self._title(), self.conclusion, parts, self.settings, cautions, about)


def _tested_horizons(horizon: int, nobs: int) -> list[int]:
    longest = min(horizon, longest_horizon(nobs))
    return sorted({max(1, longest * quarters // 4) for quarters in (0, 1, 2, 4)})


def forecast_report(
    x: object,
    horizon: int,
    *,
    trend: Trend = "c",
    n_trends: int | None = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
    cohorts: bool | None = None,
    points: Any = None,
    level: float = 0.2,
    with_backtest: bool = True,
    n_jobs: int = 1,
    progress: bool | None = None,
) -> ForecastReport:
    """Forecast, go back to the original scale, and backtest: what ``pyfcoint forecast`` does.

    Parameters
    ----------
    x, horizon, trend, n_trends, breaks, outliers, cohorts
        As in `forecast`.
    points : float or list of float, optional
        Where to draw fan charts and what to tabulate; by default a few points across the grid.
    level : float
        One less the coverage of the bands in the tables: by default they are 80%.
    with_backtest : bool
        Whether to run `backtest`, at one step and at a quarter, half and all of the horizon.
    n_jobs : int
        The number of its workers; -1 uses every core.
    progress : bool, optional
        Whether to show its progress bar; by default in a terminal or notebook.

    Returns
    -------
    ForecastReport
        It prints, and has `to_html`, `to_csv`, `to_json` and `to_latex`.

    Raises
    ------
    ArgumentError, DataError
        As `forecast` does, or if a point is outside the domain. A backtest that fails is a note.

    See Also
    --------
    forecast, backtest : The two parts.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> report = fc.forecast_report(fc.load_dataset("el_nino"), 2)
    >>> report.backtest.table["horizon"].unique().tolist()
    [1, 2]
    """
    curves, level, workers = as_curves(x), arguments.significance(level), arguments.workers(n_jobs)
    progress = None if progress is None else arguments.flag("progress", progress)
    asked, points = points is not None, chosen_points(space_of(curves), points)
    series_at(curves[:1], points)  # refuses a point outside the domain before the work starts
    model: dict[str, Any] = {
        "trend": trend,
        "n_trends": n_trends,
        "breaks": breaks,
        "outliers": outliers,
        "cohorts": cohorts,
    }
    result = undone(forecast(curves, horizon, **model))
    notes, tested = list(result.notes), None
    if arguments.flag("with_backtest", with_backtest) and longest_horizon(len(curves)) < 1:
        notes.insert(0, f"There is no backtest: {len(curves)} curves are too few.")
    elif with_backtest:
        horizons = _tested_horizons(result.horizon, len(curves))
        try:
            with warnings.catch_warnings():
                for said in result.notes:  # the forecast has warned of these
                    warnings.filterwarnings("ignore", re.escape(said), PyfcointWarning)
                tested = backtest(
                    curves, horizons, level=level, n_jobs=workers, progress=progress, **model
                )
        except PyfcointError as error:
            notes.insert(0, f"There is no backtest. {error}")
        else:
            notes += [note for note in tested.notes if note not in notes]
            if horizons[-1] < result.horizon:
                notes.insert(
                    0, f"The sample allows a backtest only to a horizon of {horizons[-1]}."
                )
            if history_of(curves):
                notes.append("The backtest is on the transformed scale.")
    return ForecastReport(
        forecast=result,
        backtest=tested,
        points=tuple(points),
        level=level,
        settings={**result.settings, "level": level},
        notes=tuple(notes),
        _asked_points=points if asked else None,
    )
