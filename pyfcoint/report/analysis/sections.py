"""The body of a report, in a form that the text and the page share."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import pandas as pd

from pyfcoint.inference.trends.count import half_life_table, printed_table
from pyfcoint.inference.trends.count_words import COUNT_READING, HALF_LIFE_READING
from pyfcoint.inference.trends.methods import METHODS
from pyfcoint.report.analysis.findings import Findings
from pyfcoint.report.export.document import Section
from pyfcoint.results.formatting import percent, settings_text
from pyfcoint.results.types import steps_table

_ALTERNATIVES = {
    "count_with_breaks": "with the breaks found",
    "count_without_breaks": "without a break",
    "count_without_outliers": "without the possible outliers",
}
_PUBLISHED = (
    "These are the papers' procedures with their defaults, for comparison. They often disagree, "
    "and are right less often than the count above."
)


def methods_table(findings: Findings) -> pd.DataFrame:
    rows = []
    for method in METHODS:
        found = findings.results.get(method)
        counts = (found.n_trends, found.at_least) if found else (None, None)
        rows.append((method, *counts, findings.failures.get(method)))
    table = pd.DataFrame(rows, columns=["method", "n_trends", "at_least", "problem"])
    return table.astype({"n_trends": "Int64", "at_least": "boolean"})


def count_text(count: Any, at_least: bool) -> str:
    if pd.isna(count):
        return "-"
    return f">= {count}" if at_least else str(count)


def range_text(lower: Any, upper: Any) -> str:
    if pd.isna(lower) or pd.isna(upper):
        return count_text(lower, at_least=True)
    return str(lower) if lower == upper else f"{lower} to {upper}"


def _side_by_side(findings: Findings) -> Section:
    table = methods_table(findings)
    shown = {
        "method": table["method"].map(lambda name: METHODS[name].label),
        "n_trends": [
            count_text(count, more)
            for count, more in zip(table["n_trends"], table["at_least"], strict=True)
        ],
        "remark": [
            "could not run" if name in findings.failures else METHODS[name].remark
            for name in table["method"]
        ],
    }
    failed = [method for method in METHODS if method in findings.failures]
    reasons = [f"For the {METHODS[each].label}: {findings.failures[each]}" for each in failed]
    text = " ".join([_PUBLISHED, *reasons, *findings.cautions])
    return Section("The published procedures", text, pd.DataFrame(shown))


def _breaks_and_outliers(findings: Findings) -> Section:
    results, rows = findings.results, []
    sentences = [results[key].conclusion for key in ("breaks", "outliers") if key in results]
    sentences += [
        findings.failures[key] for key in ("breaks", *_ALTERNATIVES) if key in findings.failures
    ]
    for key, name in {"count": "as above", **_ALTERNATIVES}.items():
        if count := results.get(key):
            rows.append((name, count.n_trends, range_text(count.lower, count.upper)))
    table = pd.DataFrame(rows, columns=["model", "n_trends", "range"]) if len(rows) > 1 else None
    return Section("Breaks and outliers", " ".join(sentences), table)


def _new(notes: Iterable[str], findings: Findings) -> list[str]:
    return [note for note in notes if note not in findings.cautions]


def sections(findings: Findings, level: float, plots: Mapping[str, Any]) -> Iterator[Section]:
    def section(
        key: str,
        title: str,
        describe: Callable[[Any], str],
        table: Any = None,
        detail: bool = False,
    ) -> Section:
        if key in findings.failures:
            return Section(title, f"Could not run. {findings.failures[key]}", detail=detail)
        result = findings.results[key]
        cells = table(result) if table else result.table
        if "problem" in cells and cells["problem"].isna().all():
            cells = cells.drop(columns="problem")
        legend = settings_text(result.settings)
        return Section(
            title, describe(result), cells, legend, plots=plots.get(key, ()), detail=detail
        )

    def conclusion(result: Any) -> str:
        return " ".join([result.conclusion, *result.notes])

    def stationarity(key: str, title: str, detail: bool = False) -> Section:
        return section(
            key,
            title,
            lambda test: test.conclusion_at(level),
            lambda test: steps_table("form", {test.form: test}, level),
            detail,
        )

    yield section("count", "Number of stochastic trends", lambda _: COUNT_READING, printed_table)
    if count := findings.results.get("count"):
        yield Section("Half-lives", HALF_LIFE_READING, half_life_table(count))
    stationary = "Stationarity: functional KPSS test"
    yield stationarity("stationarity_bootstrap", f"{stationary}, our bootstrap")
    yield section("integration_bootstrap", "Order of integration: our bootstrap", conclusion)
    yield _breaks_and_outliers(findings)._replace(plots=plots.get("breaks", ()))
    if "breaks" in findings.results:
        yield section("breaks", "Tests for a break", conclusion, detail=True)._replace(plots=())
    yield _side_by_side(findings)._replace(plots=plots.get("methods", ()))
    for name, method in METHODS.items():
        yield section(
            name,
            f"Steps: {method.label}",
            lambda found: f"{METHODS[found.method].reading} {conclusion(found)}",
            detail=True,
        )
    yield stationarity("stationarity", f"{stationary}, asymptotic", detail=True)
    yield section("integration", "Order of integration: asymptotic", conclusion, detail=True)
    yield section(
        "memory",
        "Memory, at the dimensions that the published procedures find",
        lambda fit: " ".join(
            [
                f"The {percent(1 - level)} interval for d is our bootstrap's, which allows for the "
                "estimate's bias and so is not centred on it.",
                *_new(fit.notes, findings),
            ]
        ),
        detail=getattr(findings.results.get("count"), "n_trends", None) == 0,
    )
    yield section("max_trends_sensitivity", "Sensitivity to max_trends", conclusion, detail=True)
    yield section("bandwidth_sensitivity", "Sensitivity to the bandwidth", conclusion, detail=True)
    yield section("johansen", "Classical: Johansen on the leading scores", conclusion)
    yield section("var_lags", "Classical: VAR order", conclusion, detail=True)
    yield section("kpss", "Classical: KPSS on each score", conclusion, detail=True)
