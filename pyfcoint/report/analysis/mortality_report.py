"""From death rates to life expectancy with its bands, cohort effects and a backtest."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.ages import years_of
from pyfcoint.axes.wording import is_guess, kind_of, label, listing
from pyfcoint.curves.curves import Curves, pieces_of, sampling_of
from pyfcoint.dialect import either
from pyfcoint.errors import ArgumentError
from pyfcoint.forecasting.ageing.wording import group_conclusion
from pyfcoint.forecasting.forecast import forecast
from pyfcoint.forecasting.result import Forecast
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.mortality.hindcasts import Hindcasts, hindcasts
from pyfcoint.mortality.life import life_expectancy
from pyfcoint.mortality.pandemic import pandemic_dates
from pyfcoint.report.export.document import Document, Exportable, Section
from pyfcoint.report.plots.canvas import panels
from pyfcoint.report.plots.cohorts import plot_cohort_effects
from pyfcoint.report.plots.forecasts import plot_fan
from pyfcoint.results.formatting import percent, pick
from pyfcoint.results.paper import PaperTable
from pyfcoint.terms.dates import UserDates, as_tuple, rows_of

# Life expectancy is quoted at birth and at retirement.
_USUAL_AGES = (0, 65)
_BACKTEST_LEGEND = (
    "Mean absolute errors of life expectancy, in years, from fits that saw only the past. bias: "
    "the forecast less what happened. walk: the error of a random walk with drift at each age."
)
_PLOTS_LEGEND = (
    "The fans show 50%, 80% and 95%. Any orange lines are the backtest's forecasts. A cohort "
    "effect of -0.1 means adult rates about 10% below what the years alone would give."
)
_GROUP_LEGEND = (
    "drift: the yearly change of the rates, averaged over the ages. departure: that less the "
    "common path's. leaves: the probability that the departure is a drift of its own, which fades "
    "only slowly. weight: its share of the common path."
)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class MortalityReport(Exportable):
    """A mortality forecast as it is published: life expectancy, with its bands and its record.

    Attributes
    ----------
    forecast : Forecast
        Of the log rates, with the `cohort_effects`, and each population's tie in `components`.
    life_expectancy : Forecast
        Period life expectancy at the ages asked for.
    backtest : DataFrame or None
        By age and horizon: the mean absolute ``error`` of life expectancy in years, its ``bias``,
        the error of a ``random_walk`` with drift, and the ``coverage`` of the bands.
    table : DataFrame
        A row for each future year, population and age, with life expectancy and its band.
    level, settings, notes
        What was done.

    See Also
    --------
    mortality_report : What makes it.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> deaths = np.random.default_rng(0).poisson(500 * 1.1 ** np.arange(10), (30, 10))
    >>> rates = fc.death_rates(deaths, np.full((30, 10), 1e4), grid=range(80, 90))
    >>> fc.mortality_report(rates, 5, with_backtest=False).to_csv().splitlines()[0]
    'time,horizon,age,mean,lower,upper'
    """

    forecast: Forecast
    life_expectancy: Forecast
    level: float
    settings: Mapping[str, Any]
    notes: tuple[str, ...]
    _hindcasts: Hindcasts | None

    @property
    def backtest(self) -> pd.DataFrame | None:
        return None if self._hindcasts is None else self._hindcasts.table.copy()

    @property
    def table(self) -> pd.DataFrame:
        return self.life_expectancy.to_frame(self.level).rename(columns={"grid": "age"})

    @property
    def conclusion(self) -> str:
        """The gain in life expectancy, who leaves the common path, the record, and the trends."""
        result = self.forecast
        assert result.count is not None  # the model by age always counts
        sentences = [f"{self._gain()} That is {group_conclusion(result.components, True)}"]
        if (tested := self.backtest) is not None:
            last = tested.iloc[-1]
            sentences.append(
                f"In the backtest, life expectancy at {last['age']:.0f} was off by "
                f"{last['error']:.2f} years at a horizon of {last['horizon']:.0f}, against "
                f"{last['random_walk']:.2f} for a random walk with drift."
            )
        return " ".join([*sentences, result.count.conclusion])

    def _gain(self) -> str:
        """At the oldest age asked for."""
        past, future = self.life_expectancy.observed, self.life_expectancy.mean
        oldest = future.grid == future.grid.max()
        gains = (future.values[-1] - past.values[-1])[oldest]
        ends = dict.fromkeys(f"{each:+.1f}" for each in (gains.min(), gains.max()))
        return (
            f"From {label(past.time[-1])} to {label(future.time[-1])}, life expectancy at "
            f"{label(future.grid.max())} is forecast to change by {' to '.join(ends)} years"
            f"{', depending on the population' * (len(ends) > 1)}."
        )

    def _excerpt(self) -> tuple[pd.DataFrame, str]:
        years = self.life_expectancy
        series = years.observed, years.mean, *years.conf_int(self.level)
        past, *future = (each.values[-1] for each in series)
        labels = self.table.iloc[: len(past)].filter(["part", "age"]).astype({"age": int})
        cells = {
            label(years.observed.time[-1]): [f"{each:.1f}" for each in past],
            label(years.mean.time[-1]): list(map("{:.1f} ({:.1f}, {:.1f})".format, *future)),
        }
        rates = "underlying" if self.settings.get("underlying") else "observed"
        legend = (
            f"Period life expectancy. In brackets: the {percent(1 - self.level)} interval, for the "
            f"{rates} rates."
        )
        return labels.rename(columns={"part": "population"}).assign(**cells), legend

    def _sections(self) -> list[Section]:
        sections, parts = (
            [Section("Life expectancy", "", *self._excerpt())],
            self.forecast.components,
        )
        if len(parts) > 1:
            shown = pd.DataFrame({"population": parts["part"]}).assign(
                **{name: parts[name].map("{:+.2%}".format) for name in ("drift", "departure")},
                leaves=parts["leaving_probability"].map("{:.0%}".format),
                weight=parts["weight"].map("{:.1%}".format),
            )
            sections.append(Section("The common path", "", shown, _GROUP_LEGEND))
        if (tested := self.backtest) is not None:
            shown = tested[["age", "horizon"]].assign(
                origins=tested["n_origins"],
                error=tested["error"].map("{:.2f}".format),
                bias=tested["bias"].map("{:+.2f}".format),
                walk=tested["random_walk"].map("{:.2f}".format),
                coverage=tested["coverage"].map("{:.0%}".format),
            )
            sections.append(Section("Backtest", "", shown, _BACKTEST_LEGEND))
        return sections

    def _title(self) -> str:
        name = self.forecast.observed.name
        return f"Mortality: {name}" if name else "Mortality"

    def _cautions(self) -> list[str]:
        """Without the reader's routine notes, of which each population has several."""
        routine = {note for note in self.forecast.observed.notes if not is_guess(note)}
        return [note for note in self.notes if note not in routine or kind_of(note) == "dropped"]

    def _fields(self) -> dict[str, Any]:
        own = pick(self, "table backtest level conclusion settings notes")
        return {"forecast": self.forecast.fields()} | own

    def _paper_table(self, points: Any) -> PaperTable:
        cells, legend = self._excerpt()
        if points is not None:
            ages, asked = cells["age"].unique().tolist(), list(as_tuple(points))
            if not asked or any(each not in ages for each in asked):
                raise ArgumentError(f"points must be among {listing(ages)}. For others set `ages`.")
            cells = cells[cells["age"].isin(asked)]
        return PaperTable.of(self._title(), cells, legend, cells.shape[1] - 2)

    def _draw(self, years: Forecast, centres: list[Curves], name: str, *, ax: Any) -> Any:
        titles = [f"Life expectancy at {label(age)}" for age in years.mean.grid]
        *fans, last = split = panels(ax, [*titles, "Cohort effects"], name)
        for column, panel in enumerate(fans):
            plot_fan(years, years.mean.grid[column], ax=panel.ax)
            for centre in centres if years.mean.time.dtype.kind in "iuf" else ():
                panel.ax.plot(centre.time, centre.values[:, column], color="C1", linewidth=0.8)
        plot_cohort_effects(years, ax=last.ax)
        for panel in split:
            panel.ax.title.set_text(panel.title.strip().encode(errors="replace").decode())
        return split[0].ax

    def _document(self) -> Document:
        centres, plots = self._hindcasts.centres if self._hindcasts else [], []
        for name, years in (self.life_expectancy.parts or {"": self.life_expectancy}).items():
            own = [each.parts[name] if name else each for each in centres]
            plots.append(partial(self._draw, years, own, name))
        cautions, observed = self._cautions(), self.forecast.observed
        routine = [note for note in self.notes if note not in cautions]
        parts = [
            *self._sections(),
            Section("Fan charts and cohort effects", legend=_PLOTS_LEGEND, plots=plots),
            Section("How the rates were read", notes=routine, detail=True),
        ]
        settings = {"nobs": len(observed), **self.settings}
        return Document(
            self._title(), self.conclusion, parts, settings, cautions, observed.describe()
        )


def _usual_ages(rates: Curves) -> list[int]:
    """Birth and 65, or the next ages that every population has."""
    grids = [set(each.grid.astype(int).tolist()) for each in pieces_of(rates).values()]
    shared = sorted(set.intersection(*grids))
    return [next((each for each in shared if each >= age), shared[0]) for age in _USUAL_AGES]


def mortality_report(
    x: object,
    horizon: int = 30,
    *,
    ages: Any = None,
    outliers: UserDates = None,
    level: float = 0.2,
    with_backtest: bool = True,
    underlying: bool = False,
) -> MortalityReport:
    """Forecast death rates and their life expectancy, and backtest: ``pyfcoint mortality``.

    Parameters
    ----------
    x : Curves
        The result of `death_rates`, or several of them joined.
    horizon : int
        The number of years after the last.
    ages : int or list of int, optional
        Where to give life expectancy; by default at 0 and 65.
    outliers : date or list of dates, optional
        Years to treat as not observed. By default they are 2020 to 2022, as far as the data have
        them; an empty list keeps every year.
    level : float
        One less the coverage of the bands in the tables: by default they are 80%.
    with_backtest : bool
        Whether to forecast also from up to six past years, five apart.
    underlying : bool
        Whether to forecast the underlying rates, without the chance in how many happen to die. The
        backtest is of observed rates either way.

    Returns
    -------
    MortalityReport
        It prints, and has `to_html`, `to_csv`, `to_json` and `to_latex`.

    Raises
    ------
    ArgumentError
        If the curves carry no exposures, or an age is not on the grid.

    See Also
    --------
    death_rates : Its input.
    forecast, life_expectancy : Its steps, with their further options.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> deaths = np.random.default_rng(0).poisson(500 * 1.1 ** np.arange(10), (30, 10))
    >>> rates = fc.death_rates(deaths, np.full((30, 10), 1e4), grid=range(80, 90))
    >>> fc.mortality_report(rates, 5).backtest["horizon"].tolist()
    [1, 5]
    """
    rates, level = as_curves(x), arguments.significance(level)
    sampling, notes = sampling_of(rates), []
    if not (sampling and sampling.is_complete and years_of(rates.time) is not None):
        raise ArgumentError(
            "This needs the yearly result of death_rates, or several joined. For other rates use "
            "life_expectancy of their forecast."
        )
    asked = np.array(_usual_ages(rates) if ages is None else as_tuple(ages))
    life_expectancy(rates[-1:], asked)  # refuses an age before the work starts
    if outliers is None and (outliers := pandemic_dates(rates.time)):
        keep = either("outliers=[] (from a shell, --keep-pandemic)", "outliers = list()")
        notes.append(f"Left out the pandemic of {listing(outliers)}. To keep it, use {keep}.")
    result = forecast(rates, horizon, trend="ct", outliers=outliers)
    settings = {**result.settings, "level": level}
    if arguments.flag("underlying", underlying):
        result, settings["underlying"] = result.underlying(), True
    else:
        switch = either("underlying=True (from a shell, --underlying)", "underlying = TRUE")
        notes.append(f"The bands include chance in how many die. To leave it out, use {switch}.")
    years, tested = life_expectancy(result, asked), None
    if arguments.flag("with_backtest", with_backtest):
        tested = hindcasts(rates, asked, rows_of(rates.time, outliers, "outliers"), level)
        if tested is None:
            notes.append(f"There is no backtest: {len(rates)} curves are too few.")
    return MortalityReport(
        forecast=result,
        life_expectancy=years,
        level=level,
        settings=settings,
        notes=(*notes, *years.notes),
        _hindcasts=tested,
    )
