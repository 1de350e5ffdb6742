"""The long-run response of one series to the trends of another."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.curves.curves import Curves, assemble, change_facts, described
from pyfcoint.curves.product import PART_LEVELS
from pyfcoint.curves.readings import reading_if_asked
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.errors import ArgumentError, DataWarning, warn
from pyfcoint.inference.presentation import as_levels, as_series
from pyfcoint.inference.relations.adjustment import Adjustment, adjustment, main_relation
from pyfcoint.inference.relations.dols import DynamicRegression, default_lags, default_reach
from pyfcoint.inference.relations.pair import Dates, Pair, prepare_pair
from pyfcoint.inference.relations.responses import Responses
from pyfcoint.inference.relations.shared_trends import CointegrationTest, shared_trends_test
from pyfcoint.inference.relations.shifts import Shifts, TrendSpace, coordinates_of
from pyfcoint.inference.relations.stated import one_for_one_gap, point_values
from pyfcoint.inference.relations.words import (
    EXCERPT_LEGEND,
    Finding,
    excerpt,
    identified_sentence,
    named_shift,
    relation_sentence,
    response_sentence,
    series_name,
    spurious_reason,
)
from pyfcoint.inference.trends.evidence import estimated_count
from pyfcoint.inference.trends.standardised import leading_scores
from pyfcoint.inference.windows import check_bandwidth
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import (
    Floats,
    block,
    paragraph,
    per_sample,
    percent,
    pick,
    settings_line,
    settings_text,
    table_text,
)
from pyfcoint.results.paper import PaperTable, Publishable, point_heading
from pyfcoint.results.points import digits, labelled_series, paper_points
from pyfcoint.results.types import TestResult
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

# Below this share, the response is to something visibly other than what the user asked about.
_QUIET_SHARE = 0.8
# What a fit leaves of an exact relation is rounding error, far below this share.
_EXACT = 1e-9


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CointegratingRegression(Publishable):
    """How y responds in the long run to a lasting shift of x.

    A `shift` is a number, which moves all of x by that much; or values on x's grid, a callable or
    `Curves`; or a dict by part or by column. Several give a row each. The default is one unit on
    all of a curve, or on each column of a vector series; where those are not identified, it is x's
    trend curves.

    Attributes
    ----------
    test : CointegrationTest
        Whether the series are cointegrated at all.
    residuals : Curves
        The departures from equilibrium: y less its terms and its response to x's trends.
    fitted : Curves
        The long-run value of y: y less `residuals`.
    adjustment : Adjustment
        Which series closes that gap, and its half-life.
    table : DataFrame
        The response to the default shifts at each point, with its standard error and 95% band.
    nobs, settings, notes
        What was done.

    See Also
    --------
    cointegrating_regression : Returns one.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> yields = fc.load_dataset("us_yields").to_frame()
    >>> fit = fc.cointegrating_regression(yields[10.0], yields[5.0])
    >>> fit.response(1).values.round(1)
    array([[1.]])
    """

    test: CointegrationTest
    settings: Mapping[str, Any]
    notes: tuple[str, ...]
    _pair: Pair
    _trends: TrendSpace
    _responses: Responses
    _names: tuple[str, str]

    @property
    def nobs(self) -> int:
        return self._pair.both.nobs

    @cached_property
    def _coefficients(self) -> Array:
        """What a unit of each score adds to y's coordinates."""
        return replace(self._responses, values=self._pair.y.sample.residuals).estimate(
            np.eye(self._trends.basis.shape[1])
        )

    @cached_property
    def _gap(self) -> Array:
        return self._pair.y.sample.residuals - self._trends.scores @ self._coefficients

    @cached_property
    def _is_exact(self) -> bool:
        """Whether y's trend scores are combinations of x's, up to rounding."""
        y, x = self._pair.y, self._pair.x
        own = leading_scores(y.sample, max(y.n_trends, 1))
        given = np.hstack([self._trends.scores, leading_scores(x.sample, max(x.n_scores, 1))])
        given /= np.linalg.norm(given, axis=0)
        left = own - given @ np.linalg.lstsq(given, own)[0]
        return bool((np.linalg.norm(left, axis=0) <= _EXACT * np.linalg.norm(own, axis=0)).all())

    @cached_property
    def _finding(self) -> Finding:
        y = self._pair.y
        n_left = 0 if self._is_exact else int(estimated_count(y.sample.with_residuals(self._gap)))
        return Finding(self.test, n_left, max(n_left, y.n_established - self.test.n_shared))

    @property
    def may_be_spurious(self) -> bool:
        """Whether cointegration is not found, or y seems to keep a trend of its own."""
        return bool(self._cautions)

    @property
    def _cautions(self) -> tuple[str, ...]:
        reason = spurious_reason(self._finding)
        return (f"The fit may be spurious: {reason}.",) if reason else ()

    def _shifts(self, shift: Any) -> Shifts:
        shifts = self._trends.shifts(shift)
        if shift is not None and shifts.shares.min() < _QUIET_SHARE:
            warn(identified_sentence(shifts), DataWarning)
        return shifts

    def _as_curves(
        self, coefficients: Array, space: Any, shifts: Shifts, name: str, of_band: bool = False
    ) -> Curves:
        notes = (identified_sentence(shifts), *self._cautions)
        rows = pd.RangeIndex(1, len(coefficients) + 1, name="shift")
        facts = change_facts(self._pair.y.sample.curves, of_band=of_band)
        return assemble(coefficients, space, rows, name, notes, facts=facts)

    def _response(self, shifts: Shifts) -> Curves:
        space = self._pair.y.sample.space
        coefficients = space.from_coordinates(shifts.scores @ self._coefficients)
        return self._as_curves(coefficients, space, shifts, "Long-run response")

    def identified_share(self, shift: Any = None) -> Floats:
        """The share of a shift's sum of squares that lies in x's trend space, from 0 to 1.

        Parameters
        ----------
        shift : number, array, callable or Curves, optional
            A lasting change of x. Several give an array.
        """
        return per_sample(self._trends.shifts(shift, refuse=False).shares.squeeze())

    def response(
        self, shift: Any = None, *, quantiles: Any = None, base: Any = None, change: bool = True
    ) -> Curves:
        """The lasting change of y, for the part of a shift that lies in x's trend space.

        The result's `notes` say how much of the shift that is. Below 80% there is a warning.

        Parameters
        ----------
        shift : number, array, callable or Curves, optional
            A lasting change of x.
        quantiles : list of float, optional
            Where y is the centred log-ratio of densities: the probabilities of the quantiles whose
            changes are wanted. They are not proportional to the shift, so give a realistic one.
        base : "mean", Curves, array, callable or dict, optional
            The curve from which a transformed y starts; for quantiles, by default its mean. A base
            alone gives the change in y's original units. Plain values are in those units.
        change : bool
            With quantiles or a base, False gives their values after the shift.

        Raises
        ------
        ArgumentError
            If less than a tenth of the shift lies in x's trend space.
        DataError
            If quantiles are asked for, and y is no centred log-ratio.
        """
        response = self._response(self._shifts(shift))
        read = reading_if_asked(response, quantiles, base, change=change)
        return response if read is None else read.of(response)

    def conf_int(
        self,
        shift: Any = None,
        level: float = 0.05,
        simultaneous: bool = False,
        *,
        quantiles: Any = None,
        base: Any = None,
        change: bool = True,
    ) -> tuple[Curves, Curves]:
        """The lower and upper ends of a band for `response`.

        Parameters
        ----------
        shift : number, array, callable or Curves, optional
            A lasting change of x.
        level : float
            One less the coverage.
        simultaneous : bool
            Whether each shift's band holds at all points of y at once, and not point by point.
            It then holds just the responses that `test_response` does not reject.
        quantiles, base, change
            As in `response`. The band is then made from draws of the whole response.
        """
        level, shifts = arguments.significance(level), self._shifts(shift)
        simultaneous, response = (
            arguments.flag("simultaneous", simultaneous),
            self._response(shifts),
        )
        if read := reading_if_asked(response, quantiles, base, change=change):
            return read.band(
                response, self._responses.draws(shifts.scores, level), level, simultaneous
            )
        space = self._pair.y.sample.space.pointwise()
        lower, upper = self._responses.band(shifts.scores, level, simultaneous)
        return (
            self._as_curves(lower, space, shifts, "Lower end", of_band=True),
            self._as_curves(upper, space, shifts, "Upper end", of_band=True),
        )

    def test_response(self, shift: Any = None, response: Any = None) -> TestResult:
        """Test a stated response to one shift, at all points of y at once. The test is ours.

        The statistic is the largest t-ratio, as a normal score, so a few points can reject.

        Parameters
        ----------
        shift : number, array, callable or Curves, optional
            A lasting change of x.
        response : number, array, callable or Curves, optional
            The change of y under the null. By default it is one for one: at each point that both
            series have, y moves as far as the identified part of the shift moves x.

        Raises
        ------
        ArgumentError
            If the shift is not identified, there are several, or y and x have no point in common.
        """
        shifts, y = self._shifts(shift), self._pair.y.sample
        if len(shifts.names) > 1:
            raise ArgumentError(f"Test one shift at a time, not {len(shifts.names)}. Give one.")
        notes = [identified_sentence(shifts), *self._cautions]
        if response is None:
            gap, more = one_for_one_gap(y, self._pair.x.sample)
            responses, stated = replace(self._responses, values=gap), np.zeros((1, gap.shape[1]))
            notes += more
        else:
            responses, stated = self._responses, point_values(y, coordinates_of(y.space, response))
        if len(stated) > 1:
            raise ArgumentError(f"State one response, not {len(stated)}.")
        statistic, null = responses.test(shifts.scores, stated[0])
        what = "one-for-one" if response is None else "stated"
        return TestResult(
            test="response",
            title="Test of a long-run response (pyfcoint's own)",
            statistic=statistic,
            null_hypothesis=f"the {what} response of y to {shifts.names[0]}",
            alternative_hypothesis="another response, at some points at least",
            tail="upper",
            nobs=self.nobs,
            settings=self.settings,
            notes=tuple(notes),
            _null=null,
        )

    @cached_property
    def residuals(self) -> Curves:
        gap = as_series(self._pair.y.sample, self._gap, "")
        return described(gap, "Departures from equilibrium", self._cautions)

    @cached_property
    def fitted(self) -> Curves:
        y = self._pair.y.sample
        values = coefficients_of(y.curves) - coefficients_of(self.residuals)
        return as_levels(y, values, "Long-run value", self._cautions)

    @cached_property
    def adjustment(self) -> Adjustment:
        y = self._pair.y.sample
        sides = main_relation(y, self._trends.scores, self._coefficients)
        return adjustment(y, sides, is_found=bool(self.test.n_shared), is_exact=self._is_exact)

    def to_frame(self, shift: Any = None, level: float = 0.05) -> pd.DataFrame:
        """`table` for any shifts: a row for each shift and each point of y.

        Parameters
        ----------
        shift : number, array, callable or Curves, optional
            A lasting change of x.
        level : float
            One less the coverage, which the band's columns have in their names.
        """
        coverage = percent(1 - arguments.significance(level)).removesuffix("%")
        shifts, columns = self._shifts(shift), self._pair.y.sample.space.pointwise().columns
        points = columns.to_frame(index=False)
        points.columns = PART_LEVELS[-columns.nlevels :]
        lower, upper = self._responses.band(shifts.scores, level)
        table = pd.DataFrame({"shift": shifts.names, "identified": shifts.shares})
        return table.merge(points, how="cross").assign(
            estimate=self._responses.estimate(shifts.scores).ravel(),
            se=self._responses.standard_errors(shifts.scores)[0].ravel(),
            **{f"lower_{coverage}": lower.ravel(), f"upper_{coverage}": upper.ravel()},
        )

    @property
    def table(self) -> pd.DataFrame:
        return self.to_frame()

    @property
    def conclusion(self) -> str:
        """Whether to trust the fit, the response, and how the gap closes."""
        sentences = [relation_sentence(self._finding), response_sentence(self.table)]
        return " ".join(sentences + [self.adjustment.conclusion] * bool(self.test.n_shared))

    def summary(self) -> str:
        parts = [paragraph(self.conclusion), table_text(excerpt(self.table))]
        parts += [paragraph(EXCERPT_LEGEND), settings_line(self.nobs, self.settings)]
        return block("Cointegrating regression of y on x", parts, self.notes)

    def _paper_table(self, points: Any) -> PaperTable:
        return relation_table(self, points)

    def fields(self) -> dict[str, Any]:
        names = "conclusion may_be_spurious table test adjustment residuals nobs settings notes"
        return pick(self, names)


def relation_table(fit: CointegratingRegression, points: Any, *findings: str) -> PaperTable:
    """Each point has a regression of its own, so it need not lie on y's grid."""
    y, shifts, (y_name, x_name) = fit._pair.y.sample, fit._shifts(None), fit._names
    series = as_series(y, y.residuals, "")
    values = labelled_series(series, paper_points(y.space, points))
    responses = fit._responses.extended(np.column_stack(list(values.values())))
    estimates, errors = responses.estimate(shifts.scores), responses.standard_errors(shifts.scores)
    numbers = np.stack([estimates, errors[0], *responses.band(shifts.scores, 0.05)], axis=-1)
    rows = []
    for shift, share, own in zip(
        shifts.names, shifts.shares, numbers[:, -len(values) :], strict=True
    ):
        named = [named_shift(shift, fit._pair.x.sample.space, x_name), f"{share:.0%}"]
        for point, each in zip(values, own, strict=True):
            estimate, error, lower, upper = digits(each, each[1])
            rows.append([*named, point, estimate, error, f"({lower}, {upper})"])
            named = ["", ""]
    headings = "shift", "identified", point_heading(series), "estimate", "s.e.", "95% interval"
    cells = pd.DataFrame(rows, columns=headings)
    cells = cells if y.space.n_points > 1 else cells.iloc[:, [0, 1, 3, 4, 5]]
    sentences = [
        *(f"{role} is {name}." for role, name in (("y", y_name), ("x", x_name)) if role != name),
        EXCERPT_LEGEND,
        relation_sentence(fit._finding),
        *[fit.adjustment.conclusion] * bool(fit.test.n_shared),
        *findings,
        f"Settings: {settings_text({'nobs': fit.nobs, **fit.settings})}.",
    ]
    caption = f"Long-run response of {y_name} to {x_name}"
    return PaperTable.of(caption, cells, " ".join(sentences), 1)


def cointegrating_regression(
    y: object,
    x: object,
    *,
    trend: Trend = "c",
    n_trends_y: int | None = None,
    n_trends_x: int | None = None,
    leads: int | None = None,
    lags: int | None = None,
    bandwidth: float | None = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
    dates: Dates = "same",
) -> CointegratingRegression:
    """Estimate the long-run response of y to the stochastic trends of x.

    This is dynamic least squares: each point of y is regressed on the trend scores of x, and on
    leads and lags of their changes, which take up the short-run feedback that biases plain least
    squares. For scalar series it equals the DynamicOLS of Python's arch. Its use on trend scores
    and the default standard errors are ours.

    Parameters
    ----------
    y, x : Curves or anything `as_curves` accepts
        Curves, a vector series or a scalar one.
    trend : {"n", "c", "ct"}
        The deterministic terms of the relation: none, a mean curve, or a mean and a linear trend.
    n_trends_y, n_trends_x : int, optional
        The number of stochastic trends of each; by default that of `count_trends`. The setting
        ``n_components`` is the number of x's scores used. It is one more than the count if a
        further trend is nearly counted, and at least one.
    leads, lags : int, optional
        How many later and earlier changes of the scores enter; by default the cube root of the
        number of dates, or fewer if they would take over a quarter of the sample. The lags grow
        beyond that if BIC finds that y follows x for longer.
    bandwidth : float, optional
        If given, the standard errors are the textbook ones, with the Bartlett weights 1 - j / h.
        It must be below the number of dates, and above a quarter of it there is a warning.
        The default fits an AR(1) plus noise at each point, and covers better in short samples.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime. The terms change there, and the response does not.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours, in both series.
    dates : {"same", "common"}
        As in `join`: "same" refuses dates that differ, and "common" keeps those that both have.

    Returns
    -------
    CointegratingRegression
        Responses with their bands and tests, the residuals, the adjustment, and the test of
        cointegration.

    Raises
    ------
    DataError
        As `cointegration_test` does, or if the sample is too short for the leads and lags.
    ArgumentError
        If ``n_trends_x`` is 0, a number of trends exceeds the rank of its series, or the bandwidth
        is too large.

    See Also
    --------
    cointegration_test : Whether there is a relation at all.
    cointegration_report : Both, as a page, LaTeX or JSON.
    plot_response, plot_gap : Draw it.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> steps, noise = np.random.default_rng(0).normal(size=(2, 300))
    >>> fit = fc.cointegrating_regression(2 * steps.cumsum() + noise, steps.cumsum())
    >>> fit.response(1).values.round(1), fit.test_response(1).reject()
    (array([[2.]]), True)
    """
    if n_trends_x is not None:
        arguments.integer("n_trends_x", n_trends_x, 1)
    pair = prepare_pair(y, x, trend, breaks, outliers, dates, n_trends_y, n_trends_x)
    n_scores = max(pair.x.n_regressors, 1)
    trends = TrendSpace.of(pair.x.sample, n_scores)
    if leads is None:
        leads = default_reach(pair.both.nobs, n_scores)
    if lags is None:
        lags = default_lags(leading_scores(pair.y.sample, 1), trends.scores, pair.both.terms)
    reach = {"leads": arguments.integer("leads", leads), "lags": arguments.integer("lags", lags)}
    settings = pair.settings | {"n_components": n_scores} | reach
    if bandwidth is not None:
        bandwidth = settings["bandwidth"] = arguments.number("bandwidth", bandwidth, above=0)
        check_bandwidth(bandwidth, pair.both.nobs)
    test = shared_trends_test(pair)
    regression = DynamicRegression.on(trends.scores, pair.both.terms, **reach)
    values = point_values(pair.y.sample, pair.y.sample.residuals)
    return CointegratingRegression(
        test=test,
        settings=settings,
        notes=test.notes,
        _pair=pair,
        _trends=trends,
        _responses=Responses(regression, values, bandwidth),
        _names=(series_name(y, pair.y.sample.space, "y"), series_name(x, pair.x.sample.space, "x")),
    )
