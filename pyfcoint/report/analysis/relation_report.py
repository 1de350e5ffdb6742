"""The test and the regression for two series, as text, JSON, LaTeX or one page."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import pandas as pd

from pyfcoint import arguments
from pyfcoint.inference.relations.regression import (
    CointegratingRegression,
    cointegrating_regression,
    relation_table,
)
from pyfcoint.inference.relations.words import EXCERPT_LEGEND, excerpt
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.io.objects.join import naming_part
from pyfcoint.report.export.document import Document, Exportable, Section
from pyfcoint.report.plots.relations import plot_gap, plot_response
from pyfcoint.results.formatting import pick
from pyfcoint.results.paper import PaperTable
from pyfcoint.results.types import TestResult, steps_table

_TESTS_LEGEND = "The tests are pyfcoint's own. The critical values are for the 5% level."


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class CointegrationReport(Exportable):
    """Whether two series are cointegrated, and how one follows the other.

    Attributes
    ----------
    title : str
        It names the two series.
    regression : CointegratingRegression
        With its ``test`` and its ``adjustment``.
    one_for_one : TestResult or None
        The test of a one-for-one response, if it was asked for.
    table : DataFrame
        The regression's.

    See Also
    --------
    cointegration_report : Returns one.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> yields = fc.load_dataset("us_yields").to_frame()
    >>> fc.cointegration_report(yields[10.0], yields[5.0]).regression.test.n_shared
    1
    """

    title: str
    regression: CointegratingRegression
    one_for_one: TestResult | None

    @property
    def table(self) -> pd.DataFrame:
        return self.regression.table

    @property
    def conclusion(self) -> str:
        """The regression's, and the decision on one for one."""
        return " ".join([self.regression.conclusion, *self._verdicts()])

    def _verdicts(self) -> list[str]:
        if self.one_for_one is None:
            return []
        verdict = "is rejected" if self.one_for_one.reject() else "is not rejected"
        return [f"One for one {verdict} at the 5% level."]

    def summary(self) -> str:
        fit = self.regression
        # The regression repeats the test's notes.
        parts = [replace(fit.test, notes=()), fit, fit.adjustment, self.one_for_one]
        return "\n\n".join([self.title, *(each.summary() for each in parts if each is not None)])

    def _fields(self) -> dict[str, Any]:
        return pick(self, "title conclusion regression one_for_one")

    def _paper_table(self, points: Any) -> PaperTable:
        return relation_table(self.regression, points, *self._verdicts())

    def _document(self) -> Document:
        fit, gap = self.regression, self.regression.adjustment
        tests = {"no shared trend": fit.test, "one for one": self.one_for_one}
        steps = steps_table("null", {name: each for name, each in tests.items() if each}, 0.05)
        response, departures = [partial(plot_response, fit)], [partial(plot_gap, fit)]
        parts = [
            Section("Tests", fit.test.conclusion, steps, _TESTS_LEGEND),
            Section("Long-run response", "", excerpt(self.table), EXCERPT_LEGEND, plots=response),
            Section("The gap", gap.conclusion, gap.table, " ".join(gap.notes), plots=departures),
        ]
        about = f"y: {fit.residuals.describe()}"
        return Document(self.title, self.conclusion, parts, fit.settings, fit.notes, about)


def cointegration_report(
    y: object, x: object, *, one_for_one: bool = False, **options: Any
) -> CointegrationReport:
    """Test and estimate a long-run relation: what ``pyfcoint cointegration`` does.

    Parameters
    ----------
    y, x : Curves or anything `as_curves` accepts
        Curves, a vector series or a scalar one.
    one_for_one : bool
        Whether also to test that y follows x one for one, which needs them in the same units.
    **options
        Those of `cointegrating_regression`, such as ``trend``, ``breaks`` or ``dates``.

    Returns
    -------
    CointegrationReport
        It prints, and has `to_html`, `to_json` and `to_latex`.

    Raises
    ------
    ArgumentError, DataError
        As `cointegrating_regression` does, or if one for one has no meaning for these series.

    See Also
    --------
    cointegration_test, cointegrating_regression : The two parts.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> men, women = (fc.load_dataset(f"us_mortality_{sex}") for sex in ("male", "female"))
    >>> fc.cointegration_report(men.transform("log"), women.transform("log"), trend="ct").title
    'Cointegration of US male death probabilities (y) with US female death probabilities (x)'
    """
    series, names = [], []
    for role, given in (("y", y), ("x", x)):
        with naming_part(role):
            series.append(curves := as_curves(given))
        names.append(f"{curves.name} ({role})" if curves.name else role)
    fit = cointegrating_regression(*series, **options)
    return CointegrationReport(
        title=f"Cointegration of {' with '.join(names)}",
        regression=fit,
        one_for_one=fit.test_response() if arguments.flag("one_for_one", one_for_one) else None,
    )
