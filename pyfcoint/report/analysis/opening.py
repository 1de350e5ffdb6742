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
from pyfcoint.inference.trends.count import TrendCount
from pyfcoint.report.analysis.findings import Findings
from pyfcoint.results.formatting import percent, pvalue_text
from pyfcoint.results.types import TestResult

_MOST_OF_IT = 0.95


def _shares(count: TrendCount) -> Iterator[str]:
    totals = np.cumsum(count.shares)
    if not len(totals):
        return
    leading = min(int((totals < _MOST_OF_IT).sum()) + 1, len(totals))
    share = f"{min(totals[leading - 1], 0.999):.1%} of the long-run variation"
    if leading == len(totals):
        yield f"It holds {share}." if leading == 1 else f"Together they hold {share}."
    else:
        yield f"The first holds {share}." if leading == 1 else f"The first {leading} hold {share}."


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


def _order(order: IntegrationOrder, count: TrendCount, in_doubt: bool) -> Iterator[str]:
    if order.lower == order.upper == min(int(count.n_trends), 1):
        if not in_doubt:
            yield f"The series is consistent with integration of order {order.label}."
    elif count.n_trends == 0 and order.upper <= 0:
        yield "The order of integration may be below 0, as after too much differencing."
    elif count.n_trends == 0:
        yield "The test of order 0 points to more persistence than short memory gives."
    elif order.upper <= 0:
        yield "The tests of order do not settle the order of integration."
    else:
        where = f"between {order.lower:g} and {order.upper:g}"
        if order.upper in (order.lower, np.inf):
            where = f"{order.lower:g} or more"
        yield f"The order of integration may be {where}, while the count takes it to be 1."


def _memory(fit: FractionalCointegration, order: IntegrationOrder | None) -> Iterator[str]:
    estimate = fit.nonstationary_memory
    if estimate is None or estimate.at_bound:
        return
    lower, upper = estimate.conf_int(fit.level)
    interval = f"{percent(1 - fit.level)} interval {lower:.2f} to {upper:.2f}"
    hint = "" if lower <= 1 <= upper else ", so a fractional order is possible"
    if order and order.lower < order.upper and (upper <= order.lower or order.upper <= lower):
        hint = ", which does not bear that out"
    yield f"The memory of the leading trend is d = {estimate.d:.2f} ({interval}){hint}."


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
        return f"{lead}: {_continued(results[key].conclusion)}"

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
    yield _allowed_for(findings.sample, count.conclusion)
    yield from _shares(count)
    test = results.get("stationarity_bootstrap")
    if test:
        yield _stationarity(test, count, level)
    if "integration_bootstrap" in results:
        in_doubt = bool(test and test.reject(level) != bool(count.n_trends))
        yield from _order(results["integration_bootstrap"], count, in_doubt)
    if count.n_trends and "memory" in results:
        yield from _memory(results["memory"], results.get("integration_bootstrap"))
    yield from _alternatives(results)
