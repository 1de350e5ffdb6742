"""The few plain sentences with which a report opens.

The count is the answer. Each further finding is worded by how it bears on that answer.
"""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from pyfcoint.axes.wording import listing
from pyfcoint.inference.memory.cointegration import FractionalCointegration
from pyfcoint.inference.order.integration_order import IntegrationOrder
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.count import TrendCount, finding, half_life_table
from pyfcoint.inference.trends.count_words import assumption_sentence
from pyfcoint.report.analysis.findings import Findings
from pyfcoint.results.formatting import percent, pvalue_text
from pyfcoint.results.types import TestResult

# The opening names as many trends as hold this share of the long-run variation.
_MOST_OF_IT = 0.95
# By the count's order, and by whether another finding lies below or above it.
_LIKELY_CAUSES = {
    (0, -1): "An order below 0 usually comes from too much differencing.",
    (0, 1): "More persistence than that can come from a weak trend, long memory or a break.",
    (1, -1): (
        "A lower order can come from noise or outliers around a trend, or from long memory that "
        "does revert in the end."
    ),
    (1, 1): (
        "A higher order usually comes from a drift that changes over time or from a break in the "
        "slope; less often it is a fractional order above 1."
    ),
}


def _shares(count: TrendCount) -> Iterator[str]:
    totals = np.cumsum(count.shares)
    if not len(totals):
        return
    leading = min(int((totals < _MOST_OF_IT).sum()) + 1, len(totals))
    share = f"{min(totals[leading - 1], 0.999):.1%} of the long-run variation"
    which = "the first holds" if leading == 1 else f"the first {leading} hold"
    yield f"{'That trend holds' if len(totals) == 1 else f'Of those, {which}'} {share}."


def _stationarity(test: TestResult, count: TrendCount, level: float) -> str:
    pvalue = pvalue_text(float(test.pvalue), test.pvalue_bound)
    shown = f"p {pvalue[0]} {pvalue[1:]}" if pvalue[0] in "<>" else f"p = {pvalue}"
    null, at = test.null_hypothesis, f"at the {percent(level)} level (bootstrap {shown})"
    rejected = test.reject(level)
    if rejected == bool(count.n_trends):
        return f"{null.capitalize()} is {'rejected' if rejected else 'not rejected'} {at}."
    if not rejected:
        return f"The test of {null} has less power, and does not confirm a trend {at}."
    causes = "long memory, a break or an omitted deterministic term"
    if count.upper != 0:
        causes = f"a weak trend, {causes}"
    return f"The test of {null} rejects {at}, which can mean {causes}."


def _slowest_stationary(count: TrendCount) -> Iterator[str]:
    """The first finite half-life, unless the count leaves a slower direction in doubt."""
    finite = np.flatnonzero(np.isfinite(count.half_lives["half_life"]))
    if len(finite) and finite[0] == count.n_trends:
        shape, half_life, interval = half_life_table(count).iloc[finite[0]]
        which = "other direction" if count.n_trends else "direction"
        yield f"The slowest {which} ({shape}) halves in {half_life} ({interval})."


def _order_finding(order: IntegrationOrder, expected: int) -> tuple[int, str]:
    """Whether the tests of order lie below (-1), at or above (1) the count's order, and words."""
    if order.lower == order.upper:
        where = f"{order.lower:g}"
    elif order.upper <= 0:
        where = "below 0"
    elif order.upper == np.inf:
        where = f"above {order.lower:g}"
    else:
        where = f"between {order.lower:g} and {order.upper:g}"
    side = 0 if order.lower == order.upper == expected else 1 if order.upper > expected else -1
    return side, f"the tests put the order of integration {'at ' * where.isdigit()}{where}"


def _memory_finding(fit: FractionalCointegration) -> Iterator[tuple[int, str]]:
    """The same for the memory of the leading trend, against d = 1."""
    estimate = fit.nonstationary_memory
    if estimate is None:
        return
    lower, upper = estimate.conf_int(fit.level)
    interval = f"{percent(1 - fit.level)} interval {lower:.2f} to {upper:.2f}"
    beyond = (" or more" if estimate.d > 1 else " or less") if estimate.at_bound else ""
    words = f"the memory of the leading trend is d = {estimate.d:.2f}{beyond} ({interval})"
    yield int(lower > 1) - int(upper < 1), words


def _order_and_memory(results: Mapping[str, Any]) -> Iterator[str]:
    """The count takes the order to be 1, or 0 without a trend. The others agree or they do not."""
    expected, found = min(int(results["count"].n_trends), 1), []
    if (order := results.get("integration_bootstrap")) is not None:
        # The tests start at 0 and stop if they cannot reject it, as in a fifth of plain walks.
        if expected and order.lower == order.upper == 0:
            yield "The tests of order disagree in not rejecting 0, but they often miss a trend."
        else:
            found.append(_order_finding(order, expected))
    if expected and "memory" in results:
        found.extend(_memory_finding(results["memory"]))
    agreeing = [words for side, words in found if not side]
    against = {words: side for side, words in found if side}
    if against:
        support = f" In favour of the count, {' and '.join(agreeing)}." if agreeing else ""
        yield (
            f"The findings disagree: the count implies an order of {expected}, but "
            f"{' and '.join(against)}.{support}"
        )
        for side in dict.fromkeys(against.values()):
            yield _LIKELY_CAUSES[expected, side]
    elif agreeing:
        yield f"In line with the count, {' and '.join(agreeing)}."


def _continued(sentence: str) -> str:
    return sentence[0].lower() + sentence[1:]


def _allowed_for(sample: Sample, conclusion: str) -> str:
    terms, parts = sample.settings, []
    if dates := terms.get("breaks"):
        kind = "break" if len(dates) == 1 else "breaks"
        parts.append(
            f"the {'estimated ' if sample.at_plausible_breaks else ''}{kind} at {listing(dates)}"
        )
    if dates := terms.get("outliers"):
        parts.append(f"the {'outlier' if len(dates) == 1 else 'outliers'} at {listing(dates)}")
    return f"Allowing for {' and '.join(parts)}: {_continued(conclusion)}" if parts else conclusion


def _alternatives(results: Mapping[str, Any]) -> Iterator[str]:
    def instead(lead: str, key: str) -> str:
        ends = [
            (each.n_trends, each.lower, each.upper) for each in (results[key], results["count"])
        ]
        if ends[0] == ends[1]:
            return f"{lead} the count and its range are the same."
        return f"{lead}: {_continued(finding(results[key]))}"

    if "count_with_breaks" in results:
        yield results["breaks"].conclusion
        yield instead('With breaks="auto"', "count_with_breaks")
    if "count_without_breaks" in results:
        yield instead("Without a break", "count_without_breaks")
    if "count_without_outliers" in results:
        yield results["outliers"].conclusion
        lead = "Without it" if len(results["outliers"].table) == 1 else "Without them"
        yield instead(lead, "count_without_outliers")


def opening_sentences(findings: Findings, level: float) -> Iterator[str]:
    results = findings.results
    if findings.omitted_terms:
        yield f"{findings.omitted_terms} What follows holds only if nothing is omitted."
    if "count" not in results:
        yield f"The trends could not be counted. {findings.failures['count']}"
        return
    count = results["count"]
    if "count_with_breaks" in results and results["count_with_breaks"].lower < count.lower:
        yield "Breaks are found, and may account for what is first counted here as a trend."
    yield _allowed_for(findings.sample, finding(count))
    yield from _shares(count)
    yield from _slowest_stationary(count)
    yield assumption_sentence(findings.sample.curves.time)
    if "stationarity_bootstrap" in results:
        yield _stationarity(results["stationarity_bootstrap"], count, level)
    yield from _order_and_memory(results)
    yield from _alternatives(results)
