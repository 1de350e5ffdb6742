"""LaTeX tables with significance stars."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pyfcoint.axes.wording import listing
from pyfcoint.inference.order.integration_order import IntegrationOrder
from pyfcoint.inference.trends.count import TrendCount
from pyfcoint.inference.trends.methods import METHODS
from pyfcoint.results.formatting import percent
from pyfcoint.results.paper import RULE, PaperTable, escape, row
from pyfcoint.results.types import LEVELS, TestResult
from pyfcoint.terms.dates import is_auto
from pyfcoint.terms.terms import Terms

_STAR_KEY = r"$^{*}$, $^{**}$ and $^{***}$ mark rejection at the 10\%, 5\% and 1\% level."


def starred(test: TestResult | None) -> str:
    if test is None:
        return ""
    value = f"{test.statistic:.{2 if test.statistic >= 10 else 4}f}"
    if not 1e-3 <= test.statistic < 1e7:
        mantissa, exponent = f"{test.statistic:.2e}".split("e")
        value = rf"${mantissa} \times 10^{{{int(exponent)}}}$"
    stars = "*" * sum(test.reject(level) for level in LEVELS)
    return value + (f"$^{{{stars}}}$" if stars else "")


def _count(selection: Any) -> str:
    if selection is None:
        return "--"
    return rf"$\geq${selection.n_trends}" if selection.at_least else str(selection.n_trends)


def _stacked(heading: str) -> str:
    """A word to a line, or the table would be wider than a page."""
    words = heading.replace("-", "- ").split()
    return r"\shortstack[l]{" + r"\\".join(words) + "}"


def _wide_row(name: str, cell: str, width: int) -> str:
    return row(name, rf"\multicolumn{{{width}}}{{l}}{{{cell or '--'}}}")


def _count_and_range(count: TrendCount | None) -> str:
    if count is None:
        return "--"
    upper = r"\infty)" if count.upper is None else f"{count.upper}]"
    return f"{count.n_trends} $[{count.lower}, {upper}$"


def _order(order: IntegrationOrder | None) -> str:
    return f"${order.label}$" if order else "--"


def remarks(settings: Mapping[str, Any], doubted: Sequence[str]) -> str:
    """What goes under a table; `doubted` names the series whose terms look too few."""
    terms = Terms(settings["trend"])
    text = f"Terms: {terms.phrase}. Estimates are at {percent(settings['level'])}."
    for name in ("breaks", "outliers"):
        if dates := settings.get(name):
            text += f" {name.capitalize()}: {'estimated' if is_auto(dates) else listing(dates)}."
    text += " In brackets: the range of counts that the data allow."
    if doubted:
        text += f" A {terms.next_term} may be omitted from {'; '.join(doubted)}."
    return text


def _table(caption: str, n_columns: int, rows: Sequence[str], footnote: str) -> PaperTable:
    return PaperTable(caption, "l" * n_columns, rows, f"{_STAR_KEY} {escape(footnote)}")


def _report_rows(results: Mapping[str, Any], methods: Sequence[str]) -> Iterator[str]:
    selections = [results.get(method) for method in methods]
    steps: list[Any] = [each.tests if each else {} for each in selections]
    yield row("Trends", *(_stacked(METHODS[method].label) for method in methods))
    yield RULE
    for hypothesis in sorted({key for tests in steps for key in tests}):
        yield row(hypothesis, *(starred(tests.get(hypothesis)) for tests in steps))
    yield row("Estimate", *map(_count, selections))
    yield RULE
    single = {"Stationarity": results.get("stationarity")}
    if "integration" in results:
        single |= {f"I({order})": test for order, test in results["integration"].tests.items()}
    for name, test in single.items():
        yield _wide_row(name, starred(test), len(methods))
    yield RULE
    yield _wide_row("Recommended count", _count_and_range(results.get("count")), len(methods))
    stationarity, order = (
        results.get(f"{each}_bootstrap") for each in ("stationarity", "integration")
    )
    yield _wide_row("Stationarity, bootstrap", starred(stationarity), len(methods))
    yield _wide_row("Order, bootstrap", _order(order), len(methods))


def report_table(title: str, results: Mapping[str, Any], footnote: str) -> PaperTable:
    methods = [name for name, method in METHODS.items() if isinstance(method.search, str)]
    rows = list(_report_rows(results, methods))
    return _table(f"Test statistics: {title}", len(methods) + 1, rows, footnote)


def comparison_table(series: Mapping[str, Mapping[str, Any]], footnote: str) -> PaperTable:
    compared = {name: each.headings[1] for name, each in METHODS.items() if each.headings}
    headings = ["Series", "Trends", "$V_0$", "$V_1$", "Order", *compared.values()]
    rows = [row(*headings), RULE]
    for name, results in series.items():
        order = results.get("integration")
        tests = [starred(order.tests.get(each)) if order else "" for each in (0, 1)]
        counts = [_count(results.get(each)) for each in compared]
        count = _count_and_range(results.get("count"))
        rows.append(row(escape(name), count, *tests, _order(order), *counts))
    return _table(
        "Order of integration and number of stochastic trends", len(headings), rows, footnote
    )
