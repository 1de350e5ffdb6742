"""LaTeX tables with significance stars."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pyfcoint.inference.formatting import percent
from pyfcoint.inference.results import LEVELS, TestResult
from pyfcoint.inference.selection import METHOD_NAMES

_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}"}
    | {"*": "{*}", "\n": " ", "\r": " "}
)
_TERMS = {"n": "none", "c": "a mean", "ct": "a mean and a linear trend"}
_RULE = r"\hline"
_STAR_KEY = r"$^{*}$, $^{**}$ and $^{***}$ mark rejection at the 10\%, 5\% and 1\% level."


def escape(text: Any) -> str:
    return str(text).translate(_ESCAPES)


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
    return "--" if selection is None else r"$\geq$" * selection.at_least + str(selection.n_trends)


def _row(*cells: Any) -> str:
    return " & ".join(map(str, cells)) + r" \\"


def remarks(settings: Mapping[str, Any], doubted: Sequence[str]) -> str:
    """What goes under a table; `doubted` names the series whose terms look too few."""
    text = f"Terms: {_TERMS[settings['trend']]}. Estimates are at {percent(settings['level'])}."
    term = "mean" if settings["trend"] == "n" else "linear trend"
    return text + f" A {term} may be omitted from {'; '.join(doubted)}." * bool(doubted)


def _table(caption: str, n_columns: int, rows: Sequence[str], footnote: str) -> str:
    note = f"{_STAR_KEY} {escape(footnote)}"
    lines = [
        r"\begin{table}[ht]",
        r"\centering\small",
        rf"\caption{{{escape(caption)}}}",
        rf"\begin{{tabular}}{{{'l' * n_columns}}}",
        *(_RULE, *rows, _RULE),
        r"\end{tabular}",
        rf"\par\smallskip{{\footnotesize {note}}}",
        r"\end{table}",
    ]
    return "\n".join(lines) + "\n"


def _report_rows(results: Mapping[str, Any], methods: Sequence[str]) -> Iterator[str]:
    selections = [results.get(method) for method in methods]
    steps: list[Any] = [each.tests if each else {} for each in selections]
    yield _row("Trends", *(METHOD_NAMES[method] for method in methods))
    yield _RULE
    for hypothesis in sorted({key for tests in steps for key in tests}):
        yield _row(hypothesis, *(starred(tests.get(hypothesis)) for tests in steps))
    yield _row("Estimate", *map(_count, selections))
    yield _RULE
    single = {"Stationarity": results.get("stationarity")}
    if "integration" in results:
        single |= {f"I({order})": test for order, test in results["integration"].tests.items()}
    for name, test in single.items():
        yield _row(name, rf"\multicolumn{{{len(methods)}}}{{l}}{{{starred(test) or '--'}}}")


def report_table(title: str, results: Mapping[str, Any], footnote: str) -> str:
    methods = ("variance_ratio", "fpca", "fractional", "ckp")
    rows = list(_report_rows(results, methods))
    return _table(f"Test statistics: {title}", len(methods) + 1, rows, footnote)


def comparison_table(series: Mapping[str, Mapping[str, Any]], footnote: str) -> str:
    rows = [_row("Series", "$V_0$", "$V_1$", "Order", "Var. ratio", "FPCA", "Fractional"), _RULE]
    for name, results in series.items():
        order = results.get("integration")
        tests = [starred(order.tests.get(each)) if order else "" for each in (0, 1)]
        counts = [_count(results.get(each)) for each in ("variance_ratio", "fpca", "fractional")]
        rows.append(_row(escape(name), *tests, f"${order.label}$" if order else "--", *counts))
    return _table("Order of integration and number of stochastic trends", 7, rows, footnote)
