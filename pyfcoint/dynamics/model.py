"""The result of `error_correction`, from which every other answer follows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.future import future_dates
from pyfcoint.curves.curves import Curves, assemble, change_facts, facts_ahead, history_of
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.dynamics import wording
from pyfcoint.dynamics.causality import adjustment_test, granger_test
from pyfcoint.dynamics.checks import residual_checks
from pyfcoint.dynamics.conditions import read_conditions
from pyfcoint.dynamics.estimates import Estimate
from pyfcoint.dynamics.future import predictive
from pyfcoint.dynamics.impulses import Responses, variance_shares
from pyfcoint.dynamics.permanent import PermanentTransitory, Settled
from pyfcoint.dynamics.relations import Relations, relations
from pyfcoint.dynamics.response import ImpulseResponse
from pyfcoint.dynamics.scenarios import conditioned
from pyfcoint.dynamics.shocks import identified
from pyfcoint.dynamics.system import System
from pyfcoint.errors import DataWarning
from pyfcoint.forecasting.forecast import checked_horizon, forecast_of
from pyfcoint.forecasting.interface import Account, Fit, known
from pyfcoint.forecasting.result import Forecast
from pyfcoint.forecasting.seasons import Seasons, season_ahead
from pyfcoint.inference.resampling import Resampling, bootstrap_plan
from pyfcoint.inference.trends.count import TrendCount
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import (
    block,
    paragraph,
    pick,
    settings_line,
    settings_text,
    table_text,
)
from pyfcoint.results.paper import PaperTable, Publishable, require_no_points
from pyfcoint.results.types import TestResult

# A round of resamples holds the state at every step. These keep it under a gigabyte.
_MOST_STEPS, _MOST_STEPS_TIMES_STATES = 2000, 100_000


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ErrorCorrection(Publishable):
    """A fitted error-correction model.

    Attributes
    ----------
    n_trends : int
        The number of trends at which the relations are shown: as given, or the plausible one that
        is nearest to the count's estimate.
    weights : mapping
        The weight of each plausible number of trends in the responses, decompositions and
        forecasts.
    count : TrendCount or None
        The count that it started from; None if `n_trends` was given.
    table : DataFrame
        A row for each relation: its equation, the `half_life` of a gap in it, and the share of such
        a gap that each part closes.
    beta, alpha : DataFrame
        Johansen's cointegrating vectors and adjustment coefficients, in the units of the data, with
        a column for each relation. It is solved for the variable that names it.
    directions : Curves
        A curve for each variable: how the series moves with one unit of it.
    checks : DataFrame
        Tests of the residuals for autocorrelation, changing variance and non-normality.
    fitted, residuals : Curves
        The forecasts one step ahead and their errors, from the first date that has all its lags. At
        an outlier and just after a break the residual is zero, as a dummy would make it.
    lags, nobs, settings, notes
        What was done.

    See Also
    --------
    error_correction : What makes it.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.error_correction(fc.load_dataset("us_yields"), n_trends=1).alpha.shape
    (3, 2)
    """

    count: TrendCount | None
    # A forecast words these for itself.
    _sample_cautions: tuple[str, ...]
    _fit_cautions: tuple[str, ...]
    _observed: Curves
    _system: System
    _season: Seasons | None
    _recency: Array
    _rng: int | None

    @property
    def nobs(self) -> int:
        return len(self._observed)

    @property
    def n_trends(self) -> int:
        return self._system.leading.n_trends

    @property
    def lags(self) -> int:
        return self._system.plan.lags

    @property
    def weights(self) -> Mapping[int, float]:
        return {each.n_trends: each.weight for each in self._system.candidates}

    @property
    def settings(self) -> Mapping[str, Any]:
        system = self._system
        given = {"n_trends": self.n_trends} if system.is_given else {}
        scores = tuple(
            each.directions.shape[1] for each in system.variables.blocks if each.has_scores
        )
        components = {"n_components": scores if scores[1:] else scores[0]} if scores else {}
        return system.sample.settings | given | components | {"lags": self.lags}

    @cached_property
    def notes(self) -> tuple[str, ...]:
        return (
            *self._sample_cautions,
            *self._fit_cautions,
            *wording.notes(self._system, self.count, self.checks),
            *self._system.sample.notes,
        )

    @cached_property
    def _relations(self) -> Relations:
        return relations(self._system)

    @property
    def table(self) -> pd.DataFrame:
        return self._relations.table.copy()

    @property
    def beta(self) -> pd.DataFrame:
        return self._relations.beta.copy()

    @property
    def alpha(self) -> pd.DataFrame:
        return self._relations.alpha.copy()

    @property
    def checks(self) -> pd.DataFrame:
        return residual_checks(self._system)

    @property
    def directions(self) -> Curves:
        variables = self._system.variables
        names = pd.Index(variables.names, name="variable")
        return assemble(
            variables.loadings / variables.units[:, None],
            variables.space,
            names,
            "Directions",
            facts=change_facts(self._observed),
        )

    @cached_property
    def residuals(self) -> Curves:
        errors, past = self._system.residuals(), self._observed
        return assemble(
            errors,
            self._system.variables.space,
            past.time[self.lags :],
            "Residuals",
            facts=change_facts(past),
        )

    @cached_property
    def fitted(self) -> Curves:
        past = self._observed[self.lags :]
        values = coefficients_of(past) - coefficients_of(self.residuals)
        about = "Fitted values", (), history_of(past), facts_ahead(past)
        return assemble(values, self._system.variables.space, past.time, *about)

    def _horizon(self, horizon: int, least: int) -> int:
        most = min(_MOST_STEPS, _MOST_STEPS_TIMES_STATES // len(self._system.loadings))
        return arguments.integer("horizon", horizon, least, most)

    def impulse_response(self, shock: Any, horizon: int) -> ImpulseResponse:
        """How every part answers a shock: Lütkepohl (2005), section 6.7.

        Parameters
        ----------
        shock : str, float or dict
            The name of a scalar part or a column lifts it by one unit at once, and a point of a
            curve lifts the curve by one unit there. The name of a curve is one standard deviation
            of its main shock. ``{"curve": shift}`` is a shock of that shape: values on the grid, a
            callable, `Curves`, or a number. Each of these may move the parts after it in the join
            at once, and not those before it. "permanent" and "transitory" are one standard
            deviation of the main shock that lasts, or that does not.
        horizon : int
            The last step, at most 2,000.

        Raises
        ------
        ArgumentError
            If there is no such shock, or the horizon is beyond the limit.

        See Also
        --------
        ErrorCorrection.variance_shares : How much the shocks matter.
        """
        system, horizon = self._system, self._horizon(horizon, 0)
        meant = identified(system, shock)
        steps = pd.RangeIndex(horizon + 2)
        return ImpulseResponse(
            horizon=horizon,
            shock=meant.name,
            assumption=meant.assumption,
            settings=dict(self.settings),
            notes=(*meant.notes, *self.notes),
            _method=wording.method(system),
            _estimate=Estimate(
                Responses(system, meant, horizon, system.leading), system.variables.space, steps
            ),
            _observed=self._observed,
        )

    def variance_shares(self, horizon: int) -> pd.DataFrame:
        """What explains the forecast's error at each point: Lütkepohl (2005), eq. 2.3.37.

        There is a row for each horizon from 1 and each grid point. Each curve, scalar and column
        has a column with the share of its shocks, identified by the order of the join; these add up
        to one. ``permanent`` is the share of the shocks that last, whichever part they hit.

        Parameters
        ----------
        horizon : int
            The longest horizon, at most 2,000.

        Raises
        ------
        ArgumentError
            If the horizon is beyond the limit.
        """
        return variance_shares(self._system, self._horizon(horizon, 1))

    def decompose(self) -> PermanentTransitory:
        """The permanent and transitory curves of Beveridge and Nelson (1981), with bands.

        The permanent part is the limit of the model's forecast from each date, and the two parts
        add up to the data.
        """
        system, past = self._system, self._observed
        return PermanentTransitory(
            settings=dict(self.settings),
            notes=self.notes,
            _method=wording.method(system),
            _estimate=Estimate(
                Settled(system, coefficients_of(past)), system.variables.space, past.time
            ),
            _observed=past,
        )

    def _resampling(self, n_resamples: int) -> Resampling:
        return bootstrap_plan(n_resamples, self._system.seed)

    def test_granger(self, cause: Any, effect: Any, *, n_resamples: int = 999) -> TestResult:
        """Test that one part's past adds nothing to the forecast of another.

        This is the Wald test of Toda and Yamamoto (1995), in a VAR in levels with one lag more, so
        it holds whatever the number of trends. The p-value is from a wild bootstrap.

        Parameters
        ----------
        cause, effect : str or list of str
            Parts or columns. A curve stands for its scores.
        n_resamples : int
            The number of bootstrap samples.

        Raises
        ------
        ArgumentError
            If a name is unknown, or the two overlap.
        """
        return granger_test(self._system, cause, effect, self._resampling(n_resamples))

    def test_adjustment(self, part: Any, *, n_resamples: int = 999) -> TestResult:
        """Test that a part does not adjust, and so leads the others in the long run.

        For scalars this is the likelihood ratio for weak exogeneity, Johansen (1995, theorem 8.2).
        A curve's own slope may revert whatever the others do, so for a curve the null is that its
        changes ignore the other parts' levels. The p-value is from a wild bootstrap.

        Parameters
        ----------
        part : str or list of str
            Parts or columns.
        n_resamples : int
            The number of bootstrap samples.

        Raises
        ------
        ArgumentError
            If the name is unknown, or there is nothing to adjust to.
        """
        return adjustment_test(self._system, part, self._resampling(n_resamples))

    def forecast(self, horizon: int, *, given: Any = None) -> Forecast:
        """Forecast the series, or with `given` a scenario: Waggoner and Zha (1999).

        The distribution is normal. It includes the error of estimation and the doubt in the count.

        Parameters
        ----------
        horizon : int
            The number of steps after the last date, at most 2,000.
        given : dict, DataFrame or Curves, optional
            Future values to condition on, on the scale of the input. A key names a scalar part, a
            column or a point, such as ``("curve", 10)``. Its path is one number for all steps, a
            list from the first step on with None where it is free, or a Series by future date. A
            curve's name takes a row of values for each step, or a dict of paths by point.

        Raises
        ------
        ArgumentError
            If a condition names nothing, has a date outside the horizon, is impossible or
            contradicts another.

        Warns
        -----
        DataWarning
            If the scenario is far outside the past.

        See Also
        --------
        plot_fan : It draws a scenario beside the plain forecast.
        """
        system, time = self._system, self._observed.time
        horizon = checked_horizon(self._horizon(horizon, 1), time)
        future = future_dates(time, horizon).dates
        conditions = None if given is None else read_conditions(system.variables, given, future)
        ahead = predictive(system, horizon, self._recency)
        ahead = replace(ahead, mean=ahead.mean + season_ahead(self._season, time, horizon))
        account = Account(
            title="error-correction model",
            words=wording.method(system),
            components=self.table,
            count_trends=partial(known, self.count or self.n_trends),
            n_trends=self.n_trends,
            notes=self._fit_cautions,
        )
        settings = dict(self.settings)
        if conditions:
            scenario = conditioned(system, ahead, conditions, future)
            cautions = tuple((text, DataWarning) for text in scenario.cautions)
            account = replace(account, scenario=scenario.words, cautions=cautions)
            ahead, settings["scenario_pvalue"] = scenario.predictive, scenario.pvalue
        return forecast_of(self._observed, system.sample, Fit(ahead, account), settings, self._rng)

    @property
    def conclusion(self) -> str:
        """What was fitted, and what it found."""
        return wording.conclusion(self._system)

    def summary(self) -> str:
        parts = [paragraph(self.conclusion)]
        if len(table := self._relations.table):
            parts += [
                "",
                wording.relations_text(table),
                paragraph(wording.relations_legend(self._system)),
            ]
        checks = self.checks.rename(columns={"null": "residuals"}).assign(pvalue_bound=None)
        parts += ["", table_text(checks), settings_line(self.nobs, self.settings)]
        return block("Error-correction model", parts, self.notes)

    def _paper_table(self, points: Any) -> PaperTable:
        require_no_points(points)
        settings = settings_text({"nobs": self.nobs, **self.settings})
        cautions = [note for note in self.notes if note not in self._observed.notes]
        footnote = " ".join(
            [wording.COEFFICIENT_LEGEND, self.conclusion, *cautions, f"Settings: {settings}."]
        )
        name = f": {self._observed.name}" if self._observed.name else ""
        return PaperTable.of(
            f"Error-correction model{name}", wording.coefficient_cells(self._relations), footnote, 1
        )

    def fields(self) -> dict[str, Any]:
        count = self.count and pick(self.count, "n_trends lower upper")
        matrices = {name: wording.long_form(getattr(self, name)) for name in ("beta", "alpha")}
        picked = pick(self, "n_trends weights lags table checks directions fitted residuals")
        return picked | matrices | {"count": count} | pick(self, "conclusion nobs settings notes")
