"""The few plain sentences with which a report opens."""

from collections.abc import Iterator, Sequence
from typing import Any

from pyfcoint.inference.formatting import percent, pvalue_text
from pyfcoint.inference.trends.methods import METHODS
from pyfcoint.inference.trends.selection import finding
from pyfcoint.report.findings import Findings

# In NSS Table 4 the test already misses one extra trend in ten at 50 curves a trend.
_CURVES_PER_TREND = 30
_SHORT_SAMPLE = 100


def count_text(selection: Any) -> str:
    return f"{'at least ' * selection.at_least}{selection.n_trends}"


def _listed(selections: Sequence[Any]) -> str:
    return ", ".join(f"{METHODS[each.method].label} {count_text(each)}" for each in selections)


def _stationarity(test: Any, level: float) -> str:
    pvalue = pvalue_text(test.pvalue, test.pvalue_bound)
    shown = f"p {pvalue[0]} {pvalue[1:]}" if pvalue[0] in "<>" else f"p = {pvalue}"
    verdict = "rejected" if test.reject(level) else "not rejected"
    return f"At the {percent(level)} level, {test.null_hypothesis} is {verdict} ({shown})."


def _integration(order: Any, stationary: bool) -> str:
    if order.lower == order.upper:
        return f"The series is consistent with integration of order {order.label}."
    if order.upper == float("inf"):
        return f"The order of integration appears to be above {order.lower:g}."
    if order.upper == 0:
        return "The order of integration appears to be below 0, as after too much differencing."
    if order.notes or (order.upper == 1 and stationary):
        return (
            f"The test of order {order.lower:g} points to a fractional order between "
            f"{order.lower:g} and {order.upper:g}, but it rejects too often when many directions "
            "vary about equally."
        )
    return (
        f"The order of integration appears to be fractional, between {order.lower:g} and "
        f"{order.upper:g}, while most methods below assume a whole order."
    )


def _trends(results: dict[str, Any], nobs: int, level: float) -> Iterator[str]:
    main = results["variance_ratio"]
    yield f"The variance ratio test finds {finding(main)}."
    tests = [results[name] for name in ("fpca", "fractional") if name in results]
    lesser = [results[name] for name in ("eigenvalue_ratio", "ckp") if name in results]
    differing = [
        each for each in lesser if each.n_trends not in (main.n_trends, main.n_trends or 1)
    ]
    if any(each.n_trends != main.n_trends for each in tests):
        yield f"The methods disagree ({_listed(tests + lesser)}), so the number is uncertain."
    elif tests and main.at_least:
        yield "The other tests reach the same limit, which is no sign that they agree."
    elif tests:
        names = " and the ".join(METHODS[each.method].label for each in tests)
        rest = f", though the less reliable methods do not ({_listed(differing)})" * bool(differing)
        yield f"The {names} test agree{'s' * (len(tests) == 1)}{rest}."
    if "stationarity" in results:
        rejected = results["stationarity"].reject(level)
        if main.n_trends and not rejected:
            yield "Neither stationarity nor a trend is rejected: the data cannot tell them apart."
        elif rejected and not main.n_trends:
            yield (
                "Both stationarity and a unit root are rejected, which can mean long memory, a "
                "break or an omitted deterministic term."
            )
        elif main.n_trends and getattr(results.get("integration"), "upper", 1) <= 0:
            yield "A trend conflicts with the order of integration, so the evidence is weak."
    if main.n_trends and nobs < max(_SHORT_SAMPLE, _CURVES_PER_TREND * main.n_trends):
        yield (
            f"The sample is short for this dimension: with {nobs} curves the variance ratio test "
            "has little power, and tends to count too many trends."
        )


def _memory(fit: Any, order: Any) -> Iterator[str]:
    estimate = fit.nonstationary_memory or fit.stationary_memory
    part = "the nonstationary part" if fit.n_trends else "the leading components"
    if estimate.at_bound:
        yield f"The memory of {part} is estimated on its bound, d = {estimate.d:g}."
    else:
        lower, upper = estimate.conf_int(fit.level)
        interval = f"{percent(1 - fit.level)} interval {lower:.2f} to {upper:.2f}"
        yield f"The memory of {part} is d = {estimate.d:.2f} ({interval})."
        apart = order and (upper <= order.lower or order.upper <= lower)
        if apart and fit.n_trends and order.lower < order.upper:
            yield "That does not bear out the order of integration above."


def opening_sentences(findings: Findings, nobs: int, level: float) -> Iterator[str]:
    results = findings.results
    if findings.omitted_terms:
        yield f"{findings.omitted_terms} What follows holds only if nothing is omitted."
    if "stationarity" in results:
        yield _stationarity(results["stationarity"], level)
    if "integration" in results:
        stationary = "stationarity" in results and not results["stationarity"].reject(level)
        yield _integration(results["integration"], stationary)
    if "variance_ratio" in results:
        yield from _trends(results, nobs, level)
    else:
        yield f"The variance ratio test could not run. {findings.failures['variance_ratio']}"
    if "memory" in results:
        yield from _memory(results["memory"], results.get("integration"))
