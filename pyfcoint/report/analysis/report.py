"""The whole analysis of one series."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.time import describe_gaps
from pyfcoint.curves.curves import Curves, guesses_of
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.report.analysis.figures import figures
from pyfcoint.report.analysis.findings import Findings, run_all
from pyfcoint.report.analysis.opening import opening_sentences
from pyfcoint.report.analysis.sections import methods_table, sections
from pyfcoint.report.export import latex
from pyfcoint.report.export.document import Document, Exportable, Section
from pyfcoint.results.formatting import axes_of, block, paragraph, pick, settings_line, table_text
from pyfcoint.results.paper import PaperTable, require_no_points
from pyfcoint.terms.dates import Breaks, UserDates, as_tuple, is_auto
from pyfcoint.terms.terms import Terms, Trend


@dataclass(frozen=True, eq=False, repr=False)
class Report(Exportable):
    """Everything that `analyze` found.

    Attributes
    ----------
    conclusion : str
        The findings in a few sentences.
    n_trends : int or None
        The estimate of `count_trends`; None if it could not run.
    table : DataFrame
        The number of trends by each published procedure.
    results : dict
        The result objects. Ours are "count", "stationarity_bootstrap", "integration_bootstrap",
        "breaks" and "outliers", and where they apply "count_with_breaks", "count_without_breaks"
        and "count_without_outliers".
        The published procedures are "stationarity", "integration", each method of `select_trends`,
        "components", "autocorrelation", "memory", "max_trends_sensitivity",
        "bandwidth_sensitivity", "kpss", "var_lags" and "johansen".
    failures : dict
        The reason for each of those that could not run.
    omitted_terms : str or None
        A sentence, if the deterministic terms look too few.
    cautions, notes : tuple of str
        What the methods warned of, and what was done to the data.
    curves, settings
        What was analysed, and how.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> report = fc.analyze(fc.load_dataset("us_yields"))
    >>> report.results["count"].scores.shape
    (531, 1)
    """

    curves: Curves
    settings: Mapping[str, Any]
    _findings: Findings

    @property
    def title(self) -> str:
        return self.curves.name or "Functional time series"

    @property
    def results(self) -> dict[str, Any]:
        return dict(self._findings.results)

    @property
    def failures(self) -> dict[str, str]:
        return dict(self._findings.failures)

    @property
    def cautions(self) -> tuple[str, ...]:
        return self._findings.cautions + self._data_cautions

    @property
    def _data_cautions(self) -> tuple[str, ...]:
        """Those that bear on the conclusion; a published procedure's stand beside its count."""
        gaps = describe_gaps(self.curves.time)
        return (*guesses_of(self.curves), *([gaps] if gaps else []))

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(note for note in self.curves.notes if note not in self.cautions)

    @property
    def omitted_terms(self) -> str | None:
        return self._findings.omitted_terms

    @property
    def n_trends(self) -> int | None:
        return getattr(self.results.get("count"), "n_trends", None)

    @property
    def conclusion(self) -> str:
        return " ".join(opening_sentences(self._findings, self.settings["level"]))

    @property
    def table(self) -> pd.DataFrame:
        return methods_table(self._findings)

    def summary(self) -> str:
        cautions = [paragraph(caution, "Caution: ") for caution in self._data_cautions]
        blocks = [block(self.title, [paragraph(self.conclusion), *cautions])]
        for section in sections(self._findings, self.settings["level"], {}):
            if not section.detail:
                table = "" if section.table is None else table_text(section.table)
                blocks.append(block(section.title, [table, paragraph(section.text)]))
        described = [
            paragraph(self.curves.describe()),
            settings_line(len(self.curves), self.settings),
        ]
        return "\n\n".join([*blocks, block("Data and settings", described, self.notes)])

    def _fields(self) -> dict[str, Any]:
        picked = pick(
            self, "title conclusion n_trends table cautions notes settings failures results"
        )
        return {**picked, "nobs": len(self.curves), **axes_of(self.curves)}

    def _paper_table(self, points: Any) -> PaperTable:
        require_no_points(points)
        doubted = ["the model"] if self._findings.omitted_terms else []
        return latex.report_table(self.title, self.results, latex.remarks(self.settings, doubted))

    def _document(self) -> Document:
        plots = figures(self.curves, self._findings)
        body = list(sections(self._findings, self.settings["level"], plots))
        parts = [
            Section("Data", notes=self.notes, plots=plots["data"]),
            *(each for each in body if not each.detail),
            Section("Sensitivity", plots=plots.get("sensitivity", ())),
            Section("Further tables"),
            *(each for each in body if each.detail),
        ]
        about = self.curves.describe()
        return Document(
            self.title, self.conclusion, parts, self.settings, self._data_cautions, about
        )


def checked_settings(
    trend: Trend, level: float, max_trends: int | None, breaks: Breaks, outliers: UserDates
) -> dict[str, Any]:
    """The dates are checked later, against each series."""
    settings: dict[str, Any] = {"trend": Terms.of(trend).trend}
    settings["level"] = arguments.significance(level)
    if max_trends is not None:
        settings["max_trends"] = arguments.integer("max_trends", max_trends, 1)
    for name, dates in (("breaks", breaks), ("outliers", outliers)):
        if dates is not None and (given := "auto" if is_auto(dates) else as_tuple(dates)):
            settings[name] = given
    return settings


def analyze(
    x: object,
    *,
    trend: Trend = "c",
    level: float = 0.05,
    max_trends: int | None = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
) -> Report:
    """Test stationarity and the order of integration, count the trends, and estimate the memory.

    The conclusion comes from `count_trends` and the bootstrap tests. The published procedures
    follow, each with its defaults. One that cannot run is reported with its reason, and warnings
    are collected in the report instead of being issued.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    trend : {"n", "c", "ct"}
        The deterministic terms: none, a mean curve, or a mean and a linear trend.
    level : float
        The significance level.
    max_trends : int, optional
        The largest number of trends considered, as in `select_trends`.
    breaks, outliers : optional
        As in `count_trends`. Without them the report looks for both and says what they would
        change, but allows for neither.

    Returns
    -------
    Report
        It prints as text, and has ``to_frame``, ``to_json``, ``to_latex`` and ``to_html``.

    Raises
    ------
    DataError
        If there are fewer than 10 curves, or nothing varies once the terms are removed.

    See Also
    --------
    count_trends : The count alone.
    analyze_many : Many series in one table.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.analyze(fc.load_dataset("us_yields")).n_trends
    1
    """
    settings, curves = checked_settings(trend, level, max_trends, breaks, outliers), as_curves(x)
    return Report(curves, settings, run_all(curves, settings))
