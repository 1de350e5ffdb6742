"""The body of a report, in a form that the text and the page share."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import pandas as pd

from pyfcoint.inference.formatting import percent
from pyfcoint.inference.results import steps_table
from pyfcoint.inference.trends.methods import METHODS
from pyfcoint.report.findings import Findings


class Section(NamedTuple):
    """A heading, a sentence and a table. The terminal leaves out the sections of `detail`."""

    key: str
    title: str
    text: str
    table: pd.DataFrame | None = None
    settings: Any = None
    detail: bool = False


def methods_table(findings: Findings) -> pd.DataFrame:
    rows = []
    for method in METHODS:
        found = findings.results.get(method)
        counts = (found.n_trends, found.at_least) if found else (None, None)
        rows.append((method, *counts, findings.failures.get(method)))
    table = pd.DataFrame(rows, columns=["method", "n_trends", "at_least", "problem"])
    return table.astype({"n_trends": "Int64", "at_least": "boolean"})


def _side_by_side(findings: Findings) -> Section:
    table = methods_table(findings)
    shown = {
        "method": table["method"].map(lambda name: METHODS[name].label),
        "n_trends": [
            "-" if pd.isna(count) else f"{'>= ' * bool(more)}{count}"
            for count, more in zip(table["n_trends"], table["at_least"], strict=True)
        ],
        "remark": [
            "could not run" if name in findings.failures else METHODS[name].remark
            for name in table["method"]
        ],
    }
    failed = [method for method in METHODS if method in findings.failures]
    text = " ".join(f"For the {METHODS[each].label}: {findings.failures[each]}" for each in failed)
    return Section("methods", "Number of stochastic trends", text, pd.DataFrame(shown))


def _new(notes: Iterable[str], findings: Findings) -> list[str]:
    return [note for note in notes if note not in findings.cautions]


def sections(findings: Findings, level: float) -> Iterator[Section]:
    def section(
        key: str,
        title: str,
        describe: Callable[[Any], str],
        table: Any = None,
        detail: bool = False,
    ) -> Section:
        if key in findings.failures:
            return Section(key, title, f"Could not run. {findings.failures[key]}")
        result = findings.results[key]
        cells = table(result) if table else result.table
        if "problem" in cells and cells["problem"].isna().all():
            cells = cells.drop(columns="problem")
        return Section(key, title, describe(result), cells, result.settings, detail)

    def conclusion(result: Any) -> str:
        return " ".join([result.conclusion, *result.notes])

    yield _side_by_side(findings)
    for method in METHODS:
        yield section(
            method,
            f"Steps: {METHODS[method].label}",
            lambda found: f"{METHODS[found.method].reading} {conclusion(found)}",
            detail=method != "variance_ratio",
        )
    yield section(
        "stationarity",
        "Stationarity: functional KPSS test",
        lambda test: test.conclusion_at(level),
        lambda test: steps_table("form", {test.form: test}, level),
    )
    yield section("integration", "Order of integration", conclusion)
    yield section(
        "memory",
        "Memory",
        lambda fit: " ".join(
            [f"The interval for d is at {percent(1 - level)}.", *_new(fit.notes, findings)]
        ),
    )
    yield section("max_trends_sensitivity", "Sensitivity to max_trends", conclusion, detail=True)
    yield section("bandwidth_sensitivity", "Sensitivity to the bandwidth", conclusion, detail=True)
    yield section("johansen", "Classical: Johansen on the leading scores", conclusion)
    yield section("var_lags", "Classical: VAR order", conclusion, detail=True)
    yield section("kpss", "Classical: KPSS on each score", conclusion, detail=True)
