"""The Beveridge-Nelson split: where the curves are expected to settle, and what will fade."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, Literal, Self

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import label
from pyfcoint.curves.changes import refuse_changes
from pyfcoint.curves.curves import Curves, assemble, change_facts, facts_ahead, facts_of, history_of
from pyfcoint.curves.history import undoing_note
from pyfcoint.curves.readings import reading
from pyfcoint.curves.spaces import Space
from pyfcoint.curves.stored import coefficients_of, space_of
from pyfcoint.dynamics.estimates import (
    SHOWN_LEVEL,
    Draws,
    Estimated,
    Rows,
    footnote,
    read_as,
    require_scale,
)
from pyfcoint.dynamics.remainder import recent_changes
from pyfcoint.dynamics.system import System
from pyfcoint.numerics import Array
from pyfcoint.numerics.bands import Simultaneous
from pyfcoint.numerics.reduced_rank import Vecm
from pyfcoint.results.formatting import (
    block,
    paragraph,
    percent,
    pick,
    settings_line,
    table_text,
)
from pyfcoint.results.paper import PaperTable, band_cells
from pyfcoint.results.points import long_table


@dataclass(frozen=True, eq=False)
class Settled(Draws):
    """The limit of the forecast from each date, less any drift, as coefficients like `observed`."""

    system: System
    observed: Array

    @cached_property
    def _recent(self) -> tuple[Array, Array]:
        """The changes that each date's state holds, and which of them lie within its regime."""
        plan, values = self.system.plan, self.system.variables.values
        changes = np.diff(values, axis=0, prepend=values[:1])
        known = np.concatenate([np.arange(len(values[each])) for each in plan.terms.regimes])
        within = (known[:, None] > np.arange(plan.lags)).repeat(values.shape[1], axis=1)
        return recent_changes(changes, plan.lags), within

    def _to_come(self, fit: Vecm, rows: slice) -> Array:
        """The state's expected changes, summed. A change that is not known is taken as usual."""
        system, rank = self.system, fit.alpha.shape[-1]
        plan, size, n_lagged = system.plan, fit.size, fit.gamma.shape[-1]
        restricted, free = (each[rows] for each in plan.past)
        # Under "ct" the free regressors are the regimes, and their times move on by one.
        step = free if plan.terms.degree == 2 else np.zeros_like(restricted)
        gaps = np.hstack([system.variables.values[rows], restricted + step]) @ fit.beta
        pushes = free @ fit.free @ fit.entry.mT
        pushes[..., :rank] += step @ fit.beta[..., size:, :]
        usual = pushes @ np.linalg.inv(np.eye(rank + n_lagged) - fit.transition).mT
        drift = usual @ np.concatenate([fit.alpha, fit.gamma], axis=-1).mT + free @ fit.free
        recent, within = (each[rows] for each in self._recent)
        drifts = np.tile(drift, plan.lags)
        surprises = (recent - drifts) * within
        state = np.concatenate([gaps - usual[..., :rank], surprises[..., :n_lagged]], axis=-1)
        moves = state @ fit.changes_to_come.mT
        return np.concatenate(
            [moves, *(drifts / (1 - each.root) for each in system.remainders)], -1
        )

    @cached_property
    def _steady(self) -> Array:
        """The data without their remainders, which fade, and without the outliers' excess."""
        system = self.system
        stored = coefficients_of(system.sample.curves)
        fading = sum(system.spread_out(each, each.scores) for each in system.remainders)
        return self.observed - (stored - system.plan.terms.cleaned(stored)) - fading

    @property
    def centre(self) -> Array:
        moves = self.system.averaged(partial(self._to_come, rows=slice(None)))
        return self._steady + moves @ self.system.loadings

    def draw(self, count: int, stream: int) -> Rows:
        return partial(self._rows, self.system.resamples(count, stream))

    def _rows(self, resamples: list[Vecm], rows: slice) -> Array:
        moves = np.concatenate([self._to_come(each, rows) for each in resamples])
        return self._steady[rows] + moves @ self.system.loadings


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class PermanentTransitory(Estimated):
    """The data as the sum of a permanent and a transitory part.

    Attributes
    ----------
    observed : Curves
        The data.
    permanent : Curves
        At each date, where the model expects the curve to settle. Under "ct" it is net of the drift
        to come.
    transitory : Curves
        The data less that: what is expected to fade, and any outlier's excess.
    parts : mapping
        For a joined series, the same for each part.
    table : DataFrame
        `to_frame` with its 90% band.
    nobs, settings, notes
        What was done.

    See Also
    --------
    ErrorCorrection.decompose : What makes it.
    plot_permanent : Its plot.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> yields = fc.load_dataset("us_yields")
    >>> split = fc.error_correction(yields).decompose()
    >>> np.allclose((split.permanent + split.transitory).values, yields.values)
    True
    """

    _method: str

    @property
    def observed(self) -> Curves:
        return self._observed

    def _curves(
        self, coefficients: Array, space: Space, title: str, is_level: bool, of_band: bool = False
    ) -> Curves:
        past = self._observed
        name = f"{past.name}: {title}" if past.name else title.capitalize()
        if not is_level:
            facts = change_facts(past, of_band=of_band)
            return assemble(coefficients, space, past.time, name, facts=facts)
        history = history_of(past)
        history = tuple(step.for_band() for step in history) if of_band else history
        return assemble(coefficients, space, past.time, name, (), history, facts_ahead(past))

    @cached_property
    def permanent(self) -> Curves:
        return self._curves(*self._estimate.centre, "permanent part", True)

    @cached_property
    def transitory(self) -> Curves:
        centre, space = self._estimate.centre
        return self._curves(
            coefficients_of(self._observed) - centre, space, "transitory part", False
        )

    def conf_int(
        self,
        level: float = 0.05,
        *,
        simultaneous: Simultaneous = False,
        n_resamples: int = 999,
        of: Literal["permanent", "transitory"] = "permanent",
        progress: bool | None = None,
    ) -> tuple[Curves, Curves]:
        """The lower and upper ends of a confidence band, given the data; 0.1 gives 90%.

        Parameters
        ----------
        level, simultaneous, n_resamples, progress
            As in `ImpulseResponse.conf_int`, with dates for steps.
        of : {"permanent", "transitory"}
            The part that the band is for.

        Raises
        ------
        ArgumentError
            If `level` is above a half, or `n_resamples` is too small for it or above the limit.
        """
        lasts = arguments.choice("of", of, ("permanent", "transitory")) == "permanent"
        ends, space = self._estimate.band(
            level, simultaneous, n_resamples, progress, range(self.nobs)
        )
        if not lasts:
            past = self._observed
            ends = space_of(past).point_values(coefficients_of(past)) - ends[::-1]
        return (
            self._curves(ends[0], space, f"lower band of the {of} part", lasts, True),
            self._curves(ends[1], space, f"upper band of the {of} part", lasts, True),
        )

    def original_scale(self, base: Any = None) -> Self:
        """With every transform undone and the season restored. The parts still add up.

        The permanent part is taken back as the data are, and the transitory part is what it leaves.

        Parameters
        ----------
        base : optional
            As in `Curves.original_scale`. The data and the permanent part are then changes from it.

        Raises
        ------
        ArgumentError
            If this is a projection or a spread of transformed curves.
        """
        require_scale(self)
        if base is not None:
            past = self._before or self._observed
            return read_as(self._undone(), reading(past, None, base), past)
        if not history_of(self._observed):
            refuse_changes(facts_of(self._observed))
        return self._undone()

    def quantiles(self, probabilities: Any, base: Any = None) -> Self:
        """The same split of the densities' quantiles: those of the permanent density, and the rest.

        Parameters
        ----------
        probabilities, base
            As in `Curves.quantiles`. With a base, the data and the permanent part are changes.

        Raises
        ------
        DataError
            If no part is the centred log-ratio of densities.
        """
        past = self._before or self._observed
        return read_as(self._undone(), reading(past, probabilities, base, of_quantiles=True), past)

    def _undone(self) -> Self:
        if not (history := history_of(self._observed)):
            return self
        return replace(
            self,
            notes=(*self.notes, undoing_note(history)),
            _estimate=self._estimate.then(*history[::-1]),
            _observed=self._observed.original_scale(),
            _before=self._observed,
        )

    def to_frame(self, level: float = SHOWN_LEVEL) -> pd.DataFrame:
        """A row for each date and grid point, with the permanent part's pointwise band (90%)."""
        ends = dict(zip(("lower", "upper"), self.conf_int(level), strict=True))
        return long_table(
            {"time": self._observed.time}, pick(self, "observed permanent transitory") | ends
        )

    @property
    def table(self) -> pd.DataFrame:
        return self.to_frame()

    @property
    def conclusion(self) -> str:
        """What the split means."""
        drift = ", apart from its drift" if self.settings["trend"] == "ct" else ""
        return (
            f"The permanent part is where the series is expected to settle{drift}, {self._method} "
            "The model was fitted to the whole sample, so earlier dates have hindsight."
            f"{self._units}"
        )

    def _cells(self, points: Any) -> pd.DataFrame:
        last = range(self.nobs - 1, self.nobs)
        ends, space = self._estimate.band(SHOWN_LEVEL, False, 999, None, last)
        past, time = self._observed[-1:], pd.Index(["permanent", "transitory"])
        seen = space_of(past).point_values(coefficients_of(past))
        both = np.vstack([coefficients_of(each)[-1] for each in (self.permanent, self.transitory)])
        lower, upper = (assemble(x, space, time) for x in np.hstack([ends, seen - ends[::-1]]))
        return band_cells(
            assemble(both, space_of(past), time), [(lower, upper)], points, [0, 1], past
        )

    @property
    def _legend(self) -> str:
        return (
            f"The last curve, of {label(self._observed.time[-1])}, and its two parts. In brackets: "
            f"the {percent(1 - SHOWN_LEVEL)} interval."
        )

    def summary(self) -> str:
        parts = [paragraph(self.conclusion), table_text(self._cells(None)), paragraph(self._legend)]
        settings = settings_line(self.nobs, self.settings)
        return block("Permanent and transitory parts", [*parts, settings], self.notes)

    def _paper_table(self, points: Any) -> PaperTable:
        name = f" of {self._observed.name}" if self._observed.name else ""
        below = footnote(self, self._legend, self.conclusion)
        return PaperTable.of(f"Permanent and transitory parts{name}", self._cells(points), below, 1)

    def fields(self) -> dict[str, Any]:
        ends = dict(zip(("lower", "upper"), self.conf_int(SHOWN_LEVEL), strict=True))
        picked = pick(self, "observed permanent transitory conclusion nobs settings notes")
        return picked | {"level": SHOWN_LEVEL} | ends
