"""Our rule for the number of trends: weigh the test from below against the test from above.

docs/evidence.md has the designs on which the constants were chosen and confirmed.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from pyfcoint.inference.caching import remembered
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.inverse_ratio import inverse_variance_ratio_test
from pyfcoint.inference.trends.variance_ratio import variance_ratio_test
from pyfcoint.numerics import Array
from pyfcoint.results.types import TestResult
from pyfcoint.terms.terms import Terms

_EVIDENCE_LEVEL = 0.05
_SLACK = 2
_LAST_STEP = 20  # where the tables end
_AGAINST = 0.5
_FIRST_TREND = 0.75  # of the margin to establish one


def margin_to_count(nobs: int) -> float:
    return 1 + 15 / nobs


def margin_to_establish(nobs: int) -> float:
    return max(30 / nobs**0.5, 2)


def _discount(terms: Terms, nobs: int) -> float:
    """Breaks take the slowest movement out of a trend, and with it some of the evidence."""
    return max(1 - 12 * (terms.size - terms.degree) / nobs, 0.75)


@dataclass(frozen=True, kw_only=True, eq=False)
class Step:
    """The case for the k-th trend. Each test is its statistic over its critical value.

    `inverse` tests k - 1 trends against more. `difference`, of orders (1, 0), and `variance_ratio`
    test k against fewer.
    """

    inverse: Array
    difference: Array
    variance_ratio: Array

    @property
    def evidence(self) -> Array:
        return self.inverse / self.difference


@dataclass(frozen=True, kw_only=True, eq=False)
class Count:
    """The steps taken and where they led; `bounded` is False if none ruled a trend out."""

    steps: tuple[Step, ...]
    lower: Array
    n_trends: Array
    upper: Array
    bounded: Array


def _relative(test: TestResult, level: float) -> Array:
    return np.asarray(test.statistic) / np.asarray(test.critical_value(level))


def _step(sample: Sample, k: int, level: float) -> Step:
    spare = sample.rank() - k
    below = inverse_variance_ratio_test(
        sample, k - 1, trend=sample.trend, slack=min(_SLACK, spare + 1)
    )
    above = partial(
        variance_ratio_test,
        sample,
        k,
        trend=sample.trend,
        projection="covariance",
        slack=min(_SLACK, spare),
    )
    return Step(
        inverse=_relative(below, level),
        difference=_relative(above(orders=(1, 0)), _EVIDENCE_LEVEL),
        variance_ratio=_relative(above(), level),
    )


@remembered
def weigh(sample: Sample, level: float, max_trends: int | None) -> Count:
    """Take k = 1, 2, ... until a trend is ruled out."""
    # The rule compares two tests, so neither may have its own choice of dates.
    if sample.at_plausible_breaks:
        sample = sample.at_plausible_breaks[0]
    rank = sample.rank()
    bound = min(max_trends or min(sample.most_trends, _LAST_STEP), rank)
    lower, n_trends, upper = np.zeros((3, *sample.residuals.shape[:-2]), dtype=int)
    steps: list[Step] = []
    while len(steps) < bound and (upper == len(steps)).any():
        before = len(steps)
        steps.append(step := _step(sample, before + 1, level))
        fewer_rejected = step.inverse > 1
        established = fewer_rejected & (step.evidence > margin_to_establish(sample.nobs))
        lower = lower + ((lower == before) & established)
        evidence = step.evidence / _discount(sample.terms, sample.nobs)
        counted = evidence > margin_to_count(sample.nobs)
        if before == 0:
            counted = fewer_rejected & (evidence > _FIRST_TREND * margin_to_establish(sample.nobs))
        n_trends = n_trends + ((n_trends == before) & counted)
        possible = (step.variance_ratio <= 1) | (fewer_rejected & (step.evidence > _AGAINST))
        upper = upper + ((upper == before) & (possible | (n_trends > before)))
    # More curves would not raise a rank that the grid or the curves' own shape sets.
    exhausted = bound == rank < sample.nobs - sample.terms.size
    bounded = (upper < bound) | exhausted
    return Count(steps=tuple(steps), lower=lower, n_trends=n_trends, upper=upper, bounded=bounded)
