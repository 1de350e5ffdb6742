"""Many series in one call and one table."""

import os
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import listing
from pyfcoint.curves.transforms import TRANSFORMS
from pyfcoint.dialect import Dialect, current, either, speaking
from pyfcoint.errors import ArgumentError, PyfcointError
from pyfcoint.inference.trends.methods import METHODS
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.io.read import read_curves
from pyfcoint.numerics.parallel import run_tasks
from pyfcoint.numerics.threads import single_threaded
from pyfcoint.report.analysis.report import Report, analyze, checked_settings
from pyfcoint.report.analysis.sections import count_text, range_text
from pyfcoint.report.export import latex
from pyfcoint.report.export.document import Document, Exportable, Section
from pyfcoint.results.formatting import (
    block,
    paragraph,
    percent,
    pick,
    pvalue_text,
    settings_text,
    table_text,
)
from pyfcoint.results.paper import PaperTable, require_no_points
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

_COUNT = ("n_trends", "lower", "upper")
_HEADINGS = {name: each.headings[0] for name, each in METHODS.items() if each.headings}


def _row(report: Report) -> dict[str, Any]:
    def found(name: str, attribute: str) -> Any:
        return getattr(report.results.get(name), attribute, None)

    memory = found("memory", "nonstationary_memory")
    return {
        "nobs": len(report.curves),
        **{name: found("count", name) for name in _COUNT},
        "bootstrap_pvalue": found("stationarity_bootstrap", "pvalue"),
        "bootstrap_order": found("integration_bootstrap", "label"),
        "stationarity_pvalue": found("stationarity", "pvalue"),
        "order": found("integration", "label"),
        **{method: found(method, "n_trends") for method in METHODS},
        "at_least": ", ".join(method for method in METHODS if found(method, "at_least")),
        "break_dates": listing(found("breaks", "dates") or []),
        "d": memory and memory.d,
        "d_at_bound": memory and memory.at_bound,
        "terms_omitted": report.omitted_terms is not None,
    }


def _pvalue_text(report: Report | None) -> str:
    test = report.results.get("stationarity_bootstrap") if report else None
    return pvalue_text(test.pvalue, test.pvalue_bound) if test else "-"


def _memory_text(d: float, at_bound: bool) -> str:
    if pd.isna(d):
        return "-"
    return f"{'<=' if d < 1 else '>='} {d:g}" if at_bound else f"{d:.2f}"


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Exportable):
    """The analyses of many series, as in II Table 5.

    Attributes
    ----------
    table : DataFrame
        A row for each series. First come the count and its range from `count_trends`, and the
        stationarity p-value and order of integration by our bootstrap. The published procedures
        follow: that p-value and order, the number of trends by each method, the methods whose
        search stopped at its bound (``at_least``), and the memory d and whether it lies on its
        bound. Last are whether deterministic terms look omitted, any breaks found, and any
        ``problem``.
    reports, failures : dict
        The `Report` of each series, or the reason why there is none.
    names, settings
        What was analysed, and how.

    References
    ----------
    II: Seo and Shang. Testing for integer integration in functional time series. Manuscript.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> list(fc.analyze_many({"too short": [1, 2, 3]}).failures)
    ['too short']
    """

    names: tuple[str, ...]
    reports: Mapping[str, Report]
    failures: Mapping[str, str]
    settings: Mapping[str, Any]

    @property
    def table(self) -> pd.DataFrame:
        rows = {name: _row(report) for name, report in self.reports.items()}
        ours = ["series", "nobs", *_COUNT, "bootstrap_pvalue", "bootstrap_order"]
        columns = [*ours, "stationarity_pvalue", "order", *METHODS, "at_least", "d"]
        table = pd.DataFrame(
            [
                {"series": name, **rows.get(name, {}), "problem": self.failures.get(name)}
                for name in self.names
            ],
            columns=[*columns, "d_at_bound", "terms_omitted", "break_dates", "problem"],
        )
        return table.astype(dict.fromkeys(["nobs", *_COUNT, *METHODS], "Int64") | {"d": float})

    def _short_table(self) -> pd.DataFrame:
        table = self.table
        counts = {
            heading: [
                count_text(count, method in str(more).split(", "))
                for count, more in zip(table[method], table["at_least"], strict=True)
            ]
            for method, heading in _HEADINGS.items()
        }
        short = table[["series", "nobs"]].assign(
            trends=table["n_trends"],
            range=list(map(range_text, table["lower"], table["upper"])),
            p=[_pvalue_text(self.reports.get(name)) for name in self.names],
        )
        memory = list(map(_memory_text, table["d"], table["d_at_bound"]))
        omitted = "mean" if self.settings["trend"] == "n" else "drift"
        return short.assign(
            order=table["bootstrap_order"], **counts, d=memory, **{omitted: table["terms_omitted"]}
        )

    def _legend(self) -> str:
        trend = self.settings["trend"]
        given = {key: self.settings[key] for key in ("breaks", "outliers") if key in self.settings}
        dates = f", {settings_text(given)}" if given else ""
        omitted = "mean: whether one" if trend == "n" else "drift: whether a linear trend"
        return (
            f'With trend="{trend}"{dates}, at the {percent(self.settings["level"])} level. '
            "trends, range: by count_trends. "
            "p, order: the p-value of stationarity and the order of integration, "
            "by our bootstrap; (0, 1) means between the two. VR, FPCA, FVR: trends by the "
            "published variance ratio, modified FPCA and fractional searches. d: their memory. "
            f"{omitted} looks omitted."
        )

    def _problems(self) -> list[str]:
        return [f"{name} could not be analysed. {why}" for name, why in self.failures.items()]

    def summary(self) -> str:
        notes = Counter(note for each in self.reports.values() for note in each.curves.notes)
        shared = [note for note, count in notes.items() if count == len(self.reports)]
        own = [
            f"{name}: {note}"
            for name, report in self.reports.items()
            for note in report.curves.notes
            if note not in shared
        ]
        own += [
            f"{name}: {report.results['breaks'].conclusion}"
            for name, report in self.reports.items()
            if getattr(report.results.get("breaks"), "dates", None)
        ]
        parts = [table_text(self._short_table()), paragraph(self._legend())]
        return block(
            f"Analysis of {len(self.names)} series", parts, self._problems() + shared + own
        )

    def _fields(self) -> dict[str, Any]:
        return pick(self, "table settings failures reports")

    def _paper_table(self, points: Any) -> PaperTable:
        require_no_points(points)
        results = {name: getattr(self.reports.get(name), "results", {}) for name in self.names}
        doubted = [name for name, each in self.reports.items() if each.omitted_terms]
        return latex.comparison_table(results, latex.remarks(self.settings, doubted))

    def _document(self) -> Document:
        parts = [Section("Each series", table=self._short_table(), notes=self._problems())]
        for name, each in self.reports.items():
            about, notes = each.curves.describe(), each.cautions + each.notes
            parts.append(Section(name, each.conclusion, legend=about, notes=notes, detail=True))
        title = f"Analysis of {len(self.names)} series"
        return Document(title, self._legend(), parts, self.settings)


def _attempt(
    data: Any,
    transform: str | None,
    floor: float | None,
    settings: Mapping[str, Any],
    dialect: Dialect,
) -> Report | str:
    if isinstance(data, Exception):
        return str(data)
    try:
        # A worker process does not inherit the dialect, and its threads would fight the others'.
        with speaking(dialect), single_threaded():
            curves = read_curves(data) if isinstance(data, str | os.PathLike) else as_curves(data)
            return analyze(
                curves.transform(transform, floor=floor) if transform else curves, **settings
            )
    except PyfcointError as error:
        return str(error)


def analyze_many(
    series: Any,
    *,
    trend: Trend = "c",
    level: float = 0.05,
    max_trends: int | None = None,
    transform: str | None = None,
    floor: float | None = None,
    n_jobs: int = 1,
    breaks: Breaks = None,
    outliers: UserDates = None,
    progress: bool | None = None,
) -> Comparison:
    """Run `analyze` on many series. One that fails is reported, and the others go on.

    Parameters
    ----------
    series : dict or list
        Data or paths, by name; for example from `read_many`.
    trend, level, max_trends, breaks, outliers
        As in `analyze`.
    transform, floor : optional
        Applied to each series first, as in `Curves.transform`.
    n_jobs : int
        The number of workers; -1 uses every core.
    progress : bool, optional
        Whether to show a progress bar; by default in a terminal or notebook.

    Returns
    -------
    Comparison
        One table, with the exports of a `Report`.

    Raises
    ------
    ArgumentError
        If `series` is not a collection of series, or two have the same name.

    See Also
    --------
    analyze : One series.
    join : Several series as one, to count the trends that they have in all.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> sexes = {sex: fc.load_dataset(f"us_mortality_{sex}") for sex in ("female", "male")}
    >>> fc.analyze_many(sexes, transform="log", trend="ct").table["order"].tolist()
    ['1', '1']
    """
    settings = checked_settings(trend, level, max_trends, breaks, outliers)
    if transform is not None or floor is not None:
        arguments.choice("transform", transform, TRANSFORMS)
    if not isinstance(series, Mapping | list | tuple) or not series:
        kinds = either("a dict or a list", "a list")
        raise ArgumentError(f"series must be {kinds} of series. For one, use analyze.")
    if not isinstance(series, Mapping):
        titles = [
            str(each) if isinstance(each, str | os.PathLike) else getattr(each, "name", None)
            for each in series
        ]
        named = all(titles) and len(set(titles)) == len(titles)
        series = dict(zip(titles if named else range(1, len(series) + 1), series, strict=True))
    names = tuple(
        ", ".join(map(str, key)) if isinstance(key, tuple) else str(key) for key in series
    )
    if len(set(names)) < len(names):
        raise ArgumentError("Two series have the same name. Rename one.")
    progress = None if progress is None else arguments.flag("progress", progress)
    tasks = [
        partial(_attempt, each, transform, floor, settings, current()) for each in series.values()
    ]
    results = run_tasks(tasks, arguments.workers(n_jobs), progress, "series")
    outcomes = dict(zip(names, results, strict=True))
    reports = {name: each for name, each in outcomes.items() if isinstance(each, Report)}
    failures = {name: each for name, each in outcomes.items() if isinstance(each, str)}
    return Comparison(names, reports, failures, settings)
