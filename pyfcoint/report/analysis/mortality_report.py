"""From death rates to life expectancy with its bands, cohort effects and a backtest."""

import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.ages import years_of
from pyfcoint.axes.future import lower_median
from pyfcoint.axes.wording import is_guess, kind_of, label, listing
from pyfcoint.curves.curves import Curves, observed_rows, pieces_of, sampling_of
from pyfcoint.curves.stored import space_of
from pyfcoint.dialect import either
from pyfcoint.errors import ArgumentError, DataError, PyfcointWarning
from pyfcoint.forecasting.forecast import forecast
from pyfcoint.forecasting.result import Forecast, for_sums, model_words
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.mortality.hindcasts import Hindcasts, hindcasts
from pyfcoint.mortality.life import life_expectancy, life_table
from pyfcoint.mortality.pandemic import pandemic_dates
from pyfcoint.report.analysis import mortality_sections as sections
from pyfcoint.report.export.document import Document, Exportable, Section
from pyfcoint.report.plots.mortality import plot_population
from pyfcoint.results.formatting import percent, pick
from pyfcoint.results.paper import PaperTable
from pyfcoint.results.points import point_labels
from pyfcoint.terms.dates import UserDates, as_tuple, rows_of

# Life expectancy is quoted at birth and at retirement.
_USUAL_AGES = (0, 65)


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
    life_tables : DataFrame
        The `life_table` of the central rates, for each future year and population.
    cohort_table : DataFrame
        As `table`, with the central ``period`` and ``cohort`` life expectancy. For this the
        forecast is carried on until the last cohort has died. It needs a curve for every year.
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
    # The same forecast, for any horizon.
    _forecast_for: Callable[[int], Forecast]

    @property
    def backtest(self) -> pd.DataFrame | None:
        return None if self._hindcasts is None else self._hindcasts.table.copy()

    @property
    def table(self) -> pd.DataFrame:
        table = self.life_expectancy.to_frame(self.level).rename(columns={"grid": "age"})
        return table.assign(horizon=table["horizon"] * _step(self.forecast.observed))

    @property
    def life_tables(self) -> pd.DataFrame:
        with warnings.catch_warnings(action="ignore", category=PyfcointWarning):
            return life_table(self.forecast, max_age=self.settings.get("max_age"))

    @property
    def cohort_table(self) -> pd.DataFrame:
        if self._cohorts is None:
            raise DataError("A cohort needs a curve for every year. Use the period figures.")
        return self._cohorts.copy()

    @cached_property
    def _cohorts(self) -> pd.DataFrame | None:
        period, past = self.life_expectancy.mean, self.forecast.observed
        if _step(past) > 1:
            return None
        ages, max_age = np.unique(period.grid).astype(int), self.settings.get("max_age")
        with warnings.catch_warnings(action="ignore", category=PyfcointWarning):
            longer = self._forecast_for(len(period) + int(max_age or past.grid.max()) - ages[0])
            cohort = life_expectancy(for_sums(longer).mean, ages, kind="cohort", max_age=max_age)
        labels = {"time": period.time.repeat(len(period.grid))}
        labels |= point_labels(space_of(period), len(period))
        values = {"period": period.values.ravel(), "cohort": cohort.values.ravel()}
        return pd.DataFrame(labels | values).rename(columns={"grid": "age"})

    def _in_use(self, series: Curves) -> Curves:
        """One population's past, without the years that it lacks and those that were left out."""
        return series[observed_rows(series) & ~series.time.isin(self.settings.get("outliers", ()))]

    def _change(self) -> pd.DataFrame:
        """A row for each population and age: its last year in use, and the last forecast."""
        years = self.life_expectancy
        pasts = [self._in_use(each) for each in pieces_of(years.observed).values()]
        labels = pd.DataFrame(point_labels(space_of(years.mean), 1))
        return labels.rename(columns={"part": "population", "grid": "age"}).assign(
            age=years.mean.grid.astype(int),
            year=[label(past.time[-1]) for past in pasts for _ in past.grid],
            observed=np.concatenate([past.values[-1] for past in pasts]),
            mean=years.mean.values[-1],
        )

    @property
    def conclusion(self) -> str:
        """The gain in life expectancy, who leaves the common path, and the record."""
        gain = sections.gain(self._change(), self.forecast.mean.time[-1])
        record = sections.record(self.backtest, self.level)
        return f"{gain} That is {model_words(self.forecast)}{record}"

    def _excerpt(self) -> tuple[pd.DataFrame, str]:
        years, change = self.life_expectancy, self._change()
        ends = (end.values[-1] for end in years.conf_int(self.level))
        future = list(map("{:.1f} ({:.1f}, {:.1f})".format, change.pop("mean"), *ends))
        shown = change.assign(observed=change["observed"].map("{:.1f}".format))
        if shown["year"].nunique() == 1:
            shown = shown.rename(columns={"observed": shown["year"][0]}).drop(columns="year")
        rates = "underlying" if self.settings.get("underlying") else "observed"
        legend = (
            f"Period life expectancy. In brackets: the {percent(1 - self.level)} interval, for the "
            f"{rates} rates."
        )
        return shown.assign(**{label(years.mean.time[-1]): future}), legend

    def _title(self) -> str:
        name = self.forecast.observed.name
        return f"Mortality: {name}" if name else "Mortality"

    def _cautions(self) -> list[str]:
        """Without the reader's routine notes, of which each population has several."""
        routine = {note for note in self.forecast.observed.notes if not is_guess(note)}
        return [note for note in self.notes if note not in routine or kind_of(note) == "aligned"]

    def _fields(self) -> dict[str, Any]:
        own = pick(self, "table backtest level conclusion settings notes")
        more = {"observed": self.life_expectancy.observed, "cohort_table": self._cohorts}
        return {"forecast": self.forecast.fields()} | own | more

    def _paper_table(self, points: Any) -> PaperTable:
        cells, legend = self._excerpt()
        if points is not None:
            ages, asked = cells["age"].unique().tolist(), list(as_tuple(points))
            if not asked or any(each not in ages for each in asked):
                raise ArgumentError(f"points must be among {listing(ages)}. For others set `ages`.")
            cells = cells[cells["age"].isin(asked)]
        return PaperTable.of(self._title(), cells, legend, cells.shape[1] - 2)

    def _plots(self, years: Forecast, rates: Forecast, name: str = "") -> Iterator[Any]:
        for key in years.parts:
            path = f"{name}/{key}" if name else key
            yield from self._plots(years.parts[key], rates.parts[key], path)
        if not years.parts:
            centres = self._hindcasts.centres if self._hindcasts else []
            own = [each[name] for each in centres if name in each]
            about = self._in_use(rates.observed), self.level, _step(self.forecast.observed)
            yield partial(plot_population, name, years, own, rates, *about)

    def _document(self) -> Document:
        cautions, observed = self._cautions(), self.forecast.observed
        routine = [note for note in self.notes if note not in cautions]
        parts = [
            Section("Life expectancy", "", *self._excerpt()),
            *sections.cohorts(self._cohorts),
            *sections.common_path(self.forecast),
            *sections.backtest(self.backtest, "improvement" in self.settings),
            sections.figures(list(self._plots(self.life_expectancy, self.forecast)), self.level),
            Section("How the rates were read", notes=routine, detail=True),
        ]
        settings = {"nobs": len(observed), **self.settings}
        papers = sections.papers(0 in observed.grid, "max_age" in self.settings)
        about = observed.describe()
        return Document(self._title(), self.conclusion, parts, settings, cautions, about, papers)


def _step(rates: Curves) -> int:
    """The years from one date to the next."""
    years = years_of(rates.time)
    assert years is not None
    return int(lower_median(np.diff(years))) if len(years) > 1 else 1


def _forecast(rates: Curves, underlying: bool, horizon: int, **options: Any) -> Forecast:
    made = forecast(rates, horizon, trend="ct", **options)
    return made.underlying() if underlying else made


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
    improvement: Any = None,
    max_age: int | None = None,
) -> MortalityReport:
    """Forecast death rates and their life expectancy, and backtest: ``pyfcoint mortality``.

    Parameters
    ----------
    x : Curves
        The result of `death_rates`, or several of them joined. Their years may differ.
    horizon : int
        The number of years after the last. With a curve every five years it is rounded up.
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
    improvement : float or array, optional
        As in `forecast`. The backtest is of the model without this assumption.
    max_age : int, optional
        As in `life_expectancy`.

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
    expectancy: Callable[[Any], Any] = partial(life_expectancy, age=asked, max_age=max_age)
    step = _step(rates)
    steps = -(-arguments.integer("horizon", horizon, 1) // step)
    with warnings.catch_warnings(action="ignore", category=PyfcointWarning):
        observed = expectancy(rates)  # refuses an age before the work starts
    if outliers is None and (outliers := pandemic_dates(rates.time)):
        keep = either("outliers=[] (from a shell, --keep-pandemic)", "outliers = list()")
        notes.append(f"Left out the pandemic of {listing(outliers)}. To keep it, use {keep}.")
    underlying = arguments.flag("underlying", underlying)
    forecast_for = partial(_forecast, rates, underlying, outliers=outliers, improvement=improvement)
    result = forecast_for(steps)
    settings = {**result.settings, "horizon": steps * step, "level": level}
    settings |= {} if max_age is None else {"max_age": int(max_age)}
    if underlying:
        settings["underlying"] = True
    else:
        switch = either("underlying=True (from a shell, --underlying)", "underlying = TRUE")
        notes.append(f"The bands include chance in how many die. To leave it out, use {switch}.")
    years, tested = expectancy(result), None
    if arguments.flag("with_backtest", with_backtest):
        tested = hindcasts(
            rates, observed, expectancy, rows_of(rates.time, outliers, "outliers"), level, step
        )
        if tested is None:
            notes.append(f"There is no backtest: {len(rates)} curves are too few.")
    return MortalityReport(
        forecast=result,
        life_expectancy=years,
        level=level,
        settings=settings,
        notes=tuple(dict.fromkeys([*notes, *years.notes, *observed.notes])),
        _hindcasts=tested,
        _forecast_for=forecast_for,
    )
