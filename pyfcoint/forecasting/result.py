"""The result of `forecast`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.axes.wording import label, listing, plural
from pyfcoint.curves.batch import CurvesBatch, assemble_batch
from pyfcoint.curves.changes import refuse_changes
from pyfcoint.curves.curves import Curves, assemble, facts_ahead, facts_of, history_of
from pyfcoint.curves.facts import Facts
from pyfcoint.curves.history import Step, Transformed, plain_steps, undoing_note
from pyfcoint.curves.parts import Parts, notes_of_part
from pyfcoint.curves.path_map import PathMap
from pyfcoint.curves.readings import Reading, reading
from pyfcoint.curves.spaces import Space
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.errors import ArgumentError
from pyfcoint.forecasting.interface import Account, Predictive
from pyfcoint.forecasting.transformed import LinearMap, TransformedPredictive, checked_simultaneous
from pyfcoint.inference.trends.count import TrendCount
from pyfcoint.numerics import Array
from pyfcoint.numerics.bands import Simultaneous
from pyfcoint.results.formatting import (
    block,
    paragraph,
    percent,
    pick,
    settings_line,
    settings_text,
    table_text,
)
from pyfcoint.results.paper import PaperTable, Publishable, band_cells
from pyfcoint.results.points import (
    Point,
    excerpt,
    excerpt_legend,
    long_table,
)

# Demographers and forecasters quote 80% bands.
SHOWN_LEVEL = 0.2

# A quantile needs some draws beyond it.
_FEWEST_PATHS_OUTSIDE = 10
_NO_MEAN = (
    "Taken back through the transform, the forecast is no longer a mean. For a log or logit it is "
    "the median at each point."
)
_FROM_PATHS = "The forecast is taken back through the transform, and its band is that of the paths."
_NO_MEDIAN = "This projection of the forecast is neither a mean nor a median. For those, use paths."


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Forecast(Publishable):
    """Future curves, with their bands and sample paths.

    Attributes
    ----------
    mean : Curves
        The forecast, on the future dates and on the scale of the input.
    observed : Curves
        The past, on the same scale.
    n_trends : int or None
        The number of stochastic trends: as given, or the estimate of `count`.
    count : TrendCount or None
        The count, over whose range the general model averages; None if `n_trends` was given. The
        model by age does not use it. It makes it only when it is read, and not for uneven years.
    components : DataFrame
        What the model is made of. Each model has its own columns, which docs/forecasting.md lists.
    cohort_effects : DataFrame or None
        The effect of each year of birth on the log rates of adults, with a column for each part.
    plain : Forecast or None
        For a scenario, the same forecast without its conditions.
    parts : mapping
        For a joined series, the `Forecast` of each part. With one seed their paths are joint.
    table : DataFrame
        `to_frame` with its 80% band.
    horizon, nobs, settings, notes
        What was done.

    See Also
    --------
    forecast : What makes it.
    plot_fan, plot_forecast : Its plots.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> logits = fc.load_dataset("us_mortality_male").transform("logit", floor=1e-5)
    >>> rates = fc.forecast(logits, 20, trend="ct").original_scale()
    >>> rates.mean
    <Curves: 20 curves from 2008 to 2027, 120 grid points from 0 to 119>
    >>> bool((rates.conf_int(0.2)[0].values > 0).all())
    True
    """

    observed: Curves
    settings: Mapping[str, Any]
    notes: tuple[str, ...]
    _account: Account
    _distribution: TransformedPredictive
    _band_seed: int
    _path_seed: int
    _lost_scale: bool = False
    # What `observed` was before `original_scale`, which drops its transforms and its exposures.
    _before: Curves | None = None

    @property
    def horizon(self) -> int:
        return len(self._distribution.time)

    @property
    def nobs(self) -> int:
        return len(self.observed)

    @property
    def count(self) -> TrendCount | None:
        return count if isinstance(count := self._account.count, TrendCount) else None

    @property
    def n_trends(self) -> int | None:
        count = self._account.count if self._account.n_trends is None else self._account.n_trends
        return int(count.n_trends) if isinstance(count, TrendCount) else count

    @property
    def components(self) -> pd.DataFrame:
        return self._account.components.copy()

    @property
    def cohort_effects(self) -> pd.DataFrame | None:
        return None if (effects := self._account.cohort_effects) is None else effects.copy()

    @cached_property
    def plain(self) -> "Forecast | None":
        if (plain := self._distribution.predictive.plain) is None:
            return None
        return replace(
            _redrawn(self, plain), _account=replace(self._account, scenario=""), notes=()
        )

    @property
    def parts(self) -> Mapping[str, "Forecast"]:
        return Parts(self.observed.parts, self._part)

    def _part(self, name: str) -> "Forecast":
        notes = notes_of_part(self.notes, name, self.observed.parts)
        return replace(
            self,
            _account=self._account.of_part(name, self.observed.parts[name]),
            observed=self.observed.parts[name],
            _before=self._before and self._before.parts[name],
            notes=(f"This is the part {name} of a joint forecast.", *notes),
            _distribution=self._distribution.part(name),
        )

    @cached_property
    def _history(self) -> tuple[Step, ...]:
        past, future = self.observed.time, self._distribution.time
        return tuple(step.continued(past, future) for step in history_of(self.observed))

    @cached_property
    def _facts(self) -> Facts:
        return facts_ahead(modelled_past(self))

    def _curves(
        self, coefficients: Array, space: Space, title: str, history: tuple[Step, ...]
    ) -> Curves:
        name = f"{self.observed.name}: {title}" if self.observed.name else title.capitalize()
        return assemble(
            coefficients, space, self._distribution.time, name, (), history, self._facts
        )

    @cached_property
    def mean(self) -> Curves:
        return self._curves(*self._distribution.centre, "forecast", self._history)

    def conf_int(
        self, level: float = 0.05, *, simultaneous: Simultaneous = False, n_paths: int = 2000
    ) -> tuple[Curves, Curves]:
        """The lower and upper ends of a prediction band; 0.2 gives 80%.

        Parameters
        ----------
        level : float
            One less the coverage.
        simultaneous : bool or "all"
            By default each value is covered by itself. True covers the whole curve of each date,
            and "all" the curves of all dates at once.
        n_paths : int
            Paths are drawn, with the seed of `forecast`, for simultaneous bands, for densities and
            for a projection on the original scale. Other bands are exact for the model. The limits
            are those of `simulate`.

        Raises
        ------
        ArgumentError
            If `level` is above a half, or `n_paths` is too small for it or above the limit.

        See Also
        --------
        Forecast.simulate : Paths, for a band of any other function of the future.
        """
        level = arguments.significance(level)
        n_paths = arguments.draw_count("n_paths", n_paths, 100)
        simultaneous = checked_simultaneous(simultaneous)
        drawn = simultaneous or not all(step.keeps_order for step in self._distribution.steps)
        if drawn and n_paths * level < _FEWEST_PATHS_OUTSIDE:
            needed = int(np.ceil(_FEWEST_PATHS_OUTSIDE / level))
            raise ArgumentError(f"Too few paths lie outside this band. Set n_paths={needed}.")
        lower, upper = self._distribution.band(level, simultaneous, n_paths, self._band_seed)
        history = tuple(step.for_band() for step in self._history)
        return (
            self._curves(*lower, "lower band", history),
            self._curves(*upper, "upper band", history),
        )

    def simulate(self, n: int, *, rng: Seed = None) -> CurvesBatch:
        """Sample paths of the future, estimation error included.

        Parameters
        ----------
        n : int
            The number of paths. ``paths[i]`` is `Curves`, and ``paths.values`` has shape
            (n, horizon, points). At most a million paths, and 250 million values in all.
        rng : int or numpy.random.Generator, optional
            The seed; by default that of `forecast`.

        Raises
        ------
        ArgumentError
            If `n` is above either limit.

        See Also
        --------
        Forecast.conf_int : Bands without drawing.
        """
        n, distribution = arguments.draw_count("n", n), self._distribution
        paths = distribution.paths(n, arguments.generator(self._path_seed if rng is None else rng))
        space = distribution.centre[1]
        return assemble_batch(paths, space, distribution.time, self._history, self._facts)

    def original_scale(self, base: Any = None) -> "Forecast":
        """The forecast with every `Curves.transform` undone and the season restored.

        A centred log-ratio comes back as densities: the forecast and each path are positive and
        integrate to one.

        Parameters
        ----------
        base : optional
            As in `Curves.original_scale`. The forecast is then of the change from it.

        Raises
        ------
        ArgumentError
            If this is a projection or a spread of transformed curves.
        DataError
            If the series is itself a change of transformed curves, and there is no base.

        See Also
        --------
        Curves.transform, Curves.deseasonalize : The steps that are undone.
        """
        if self._lost_scale:
            raise ArgumentError("A projection cannot be taken back. Call original_scale() first.")
        if base is not None:
            return self._read(reading(modelled_past(self), None, base))
        if not self._history:
            refuse_changes(facts_of(self.observed))
        return undone(self)

    def quantiles(self, probabilities: Any, base: Any = None) -> "Forecast":
        """The forecast of the densities' quantiles. Its bands come from those of each path.

        Parameters
        ----------
        probabilities, base
            As in `Curves.quantiles`. With a base, the forecast is of their change from it.

        Raises
        ------
        DataError
            If the curves that were forecast are not centred log-ratios.

        See Also
        --------
        Forecast.original_scale : The densities themselves.
        """
        return self._read(reading(modelled_past(self), probabilities, base, of_quantiles=True))

    def _read(self, read: Reading) -> "Forecast":
        past = read.of(modelled_past(self))
        return mapped_forecast(self, past, read.step, (*read.words, _FROM_PATHS))

    def underlying(self) -> "Forecast":
        """The forecast of the underlying rates: without the chance in how many happen to die.

        A forecast of `death_rates` is of the rates that will be observed, if the exposures stay as
        they last were. Use that to judge it against later data, and this for the risk that does not
        average out over many lives. Where deaths are few the centre moves too, since the log of a
        small count is biased.

        Raises
        ------
        ArgumentError
            If the model does not tell sampling error apart.

        See Also
        --------
        death_rates : Rates whose sampling error is known.
        """
        return _redrawn(self, self._distribution.predictive.underlying())

    def _combined(self, linear: LinearMap) -> "Forecast":
        matrix, space, past = linear.matrix, linear.space, self.observed
        absent = np.isnan(coefficients_of(past))
        values = np.where(absent, 0, coefficients_of(past)) @ matrix
        if absent.any():
            values[absent @ (matrix != 0)] = np.nan
        return replace(
            self,
            observed=assemble(values, space, past.time, past.name),
            _distribution=self._distribution.combined(linear),
            notes=tuple(_NO_MEDIAN if note == _NO_MEAN else note for note in self.notes),
            _lost_scale=self._lost_scale or bool(self._history),
            _before=None,
        )

    def project(self, functions: Any) -> "Forecast":
        """The forecast of each curve's inner product with one function, or with several.

        Parameters
        ----------
        functions : callable, array on the grid, Curves, or a list of these
            As in `Curves.project`.

        Raises
        ------
        ArgumentError
            If a function does not fit the grid or the basis.

        See Also
        --------
        Forecast.spread : The difference between two points.
        """
        return self._combined(LinearMap.projection(space_of(self.observed), functions))

    def spread(self, first: Point, second: Point) -> "Forecast":
        """The forecast of the value at one point less that at another, such as ``spread(10, 2)``.

        Parameters
        ----------
        first, second : float, str or pair
            Points of the domain; for a vector series, the names of two columns. For a joined
            series, a part and a point, as in ``("men", 65)``, or the name of a scalar part.

        Raises
        ------
        ArgumentError
            If a point is outside the domain, or there is no such column.

        See Also
        --------
        Forecast.project : Any other linear function of the curve.
        """
        return self._combined(LinearMap.spread(space_of(self.observed), first, second))

    def to_frame(self, level: float = SHOWN_LEVEL) -> pd.DataFrame:
        """A row for each date and grid point: the mean, and the pointwise band (by default 80%)."""
        dates = {"time": self.mean.time, "horizon": np.arange(1, self.horizon + 1)}
        ends = zip(("mean", "lower", "upper"), (self.mean, *self.conf_int(level)), strict=True)
        return long_table(dates, dict(ends))

    @property
    def table(self) -> pd.DataFrame:
        return self.to_frame()

    @property
    def conclusion(self) -> str:
        """What was forecast, and with which model."""
        time = self._distribution.time
        ahead = f"{plural(self.horizon, 'step')} ahead, to {label(time[-1])}"
        return f"{ahead}, {self._account.sentences(self._distribution.predictive)}"

    def summary(self) -> str:
        parts = [
            paragraph(self.conclusion),
            table_text(excerpt(self.observed, self.mean, self.conf_int(SHOWN_LEVEL))),
            excerpt_legend(SHOWN_LEVEL),
            settings_line(self.nobs, self.settings),
        ]
        return block(f"Forecast ({self._account.title})", parts, self.notes)

    def _paper_table(self, points: Any) -> PaperTable:
        return forecast_table(self, points, [SHOWN_LEVEL])

    def fields(self) -> dict[str, Any]:
        lower, upper = self.conf_int(SHOWN_LEVEL)
        count = self.count and pick(self.count, "n_trends lower upper")
        bands = {"level": SHOWN_LEVEL, "lower": lower, "upper": upper, "count": count}
        bands |= {"plain": self.plain.mean} if self.plain else {}
        bands |= self._account.fields(self._distribution.predictive)
        return pick(self, "mean horizon n_trends components conclusion nobs settings notes") | bands


def forecast_table(forecast: Forecast, points: Any, levels: Sequence[float]) -> PaperTable:
    """The last curve and three dates of the forecast, with a band at each level."""
    past, last = forecast.observed, forecast.horizon - 1
    bands = [forecast.conf_int(level) for level in levels]
    cells = band_cells(forecast.mean, bands, points, sorted({0, last // 2, last}), past)
    coverages = listing([percent(1 - level) for level in levels])
    footnote = (
        f"The first date is observed. In brackets: the {coverages} "
        f"interval{'s' * (len(levels) > 1)}. {forecast.conclusion} "
        f"Settings: {settings_text({'nobs': forecast.nobs, **forecast.settings})}."
    )
    return PaperTable.of(f"Forecast: {past.name}" if past.name else "Forecast", cells, footnote, 1)


def _redrawn(forecast: Forecast, predictive: Predictive) -> Forecast:
    return replace(forecast, _distribution=replace(forecast._distribution, predictive=predictive))


def undone(forecast: Forecast) -> Forecast:
    """`Forecast.original_scale`, which leaves a series of changes as it is."""
    if not (history := forecast._history):
        return forecast
    notes = [undoing_note(history)]
    if any(isinstance(step, Transformed) for step in plain_steps(history)):
        notes.append(_NO_MEAN)
    return replace(
        forecast,
        observed=forecast.observed.original_scale(),
        _before=forecast.observed,
        notes=(*forecast.notes, *notes),
        _distribution=replace(forecast._distribution, steps=history[::-1]),
    )


def for_sums(forecast: Forecast) -> Forecast:
    """See `Predictive.for_sums`."""
    return _redrawn(forecast, forecast._distribution.predictive.for_sums())


def model_words(forecast: Forecast) -> str:
    """See `Account.words`."""
    return forecast._account.words


def modelled_past(forecast: Forecast) -> Curves:
    """The observed curves with their transforms and exposures, on whichever scale it is shown."""
    return forecast._before or forecast.observed


def mapped_forecast(
    forecast: Forecast, observed: Curves, step: PathMap, notes: Iterable[str]
) -> Forecast:
    """The forecast of a function of the original values, whose past is `observed`."""
    original = undone(forecast)
    distribution = original._distribution
    return replace(
        original,
        observed=observed,
        _before=None,
        notes=(*notes, *(note for note in forecast.notes if note != _NO_MEAN)),
        _distribution=replace(distribution, steps=(*distribution.steps, step)),
    )
