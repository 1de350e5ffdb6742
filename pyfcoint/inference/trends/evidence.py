"""Our rule for the number of trends: the odds that each standardised score is a trend.

The powers in the odds come from a logistic regression, rounded, and the rest from judgement.
studies/count_constants.py repeats the fit and varies each constant; see docs/evidence-count.md.
"""

from dataclasses import dataclass

import numpy as np

from pyfcoint.inference.caching import remembered
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.bayes_factor import log_bayes_factors
from pyfcoint.inference.trends.inverse_ratio import inverse_variance_ratio_test
from pyfcoint.inference.trends.standardised import (
    leading_scores,
    long_run_variances,
    score_sizes,
    standardised,
)
from pyfcoint.inference.trends.variance_ratio import Orders, variance_ratio_test
from pyfcoint.numerics import Array
from pyfcoint.results.types import TestResult

_SLACK = 2  # as in Nielsen, Seo and Seong
_LAST_STEP = 20  # where the tables end
# Neither mixture of spectra is true, so a more extreme Bayes factor says no more.
_LARGEST_LOG_FACTOR = 6
# A score that stands this far above the next was not picked by luck; beyond it a gap only shows
# that the curves are smooth.
_LARGEST_LOG_GAP = 2
_LOG_ODDS_OFFSET = -0.5
_DIFFERENCE_LEVEL = 0.05
# The estimate asks for log odds of 110 / T at the first trend, since in a short sample the leading
# stationary score often looks like one. It asks for 50 / T - 0.4 at the later ones, whose odds run
# low because the earlier scores took their slowest movement. Below 50 curves the margins stay put.
_FIRST_MARGIN, _LATER_MARGIN, _LATER_ALLOWANCE, _SHORT_SAMPLE = 110, 50, 0.4, 50
# A second trend speaks for a first, by this power of its odds: two alike leave the first no gap. A
# larger power, or no higher bar for the later trends, lets cohort effects into the lower end.
_BORROWED, _LATER_BAR = 0.25, 2
# Smooth curves have many tiny directions that wander with the way they were fitted or rounded. The
# floor lies between the third and the fourth factor of yield curves; see studies/yield_counts.py.
SMALLEST_SIZE = 0.0075


@dataclass(frozen=True, kw_only=True, eq=False)
class Step:
    """The case for the k-th trend, with an entry for each sample.

    `gap` is the long-run variance of the k-th score over that of the next. `difference` is the
    variance ratio of orders (1, 0) for k trends, over its 5% point. `size` is from `score_sizes`.
    """

    bayes_factor: Array
    gap: Array
    difference: Array
    size: Array

    @property
    def evidence(self) -> Array:
        """The odds. The Bayes factor counts by its root: its score was picked to look slow."""
        return np.exp(_LOG_ODDS_OFFSET) * np.sqrt(self.bayes_factor) * self.gap / self.difference


@dataclass(frozen=True, kw_only=True, eq=False)
class Count:
    """The steps taken and where they led; `bounded` is False if none ruled a trend out.

    `moved_by_parts` is True where a joined series' own steps led elsewhere.
    """

    steps: tuple[Step, ...]
    lower: Array
    n_trends: Array
    upper: Array
    bounded: Array
    moved_by_parts: bool = False

    @property
    def answers(self) -> Array:
        """The lower end, the estimate and the upper end, which may be infinite."""
        return np.array([self.lower, self.n_trends, np.where(self.bounded, self.upper, np.inf)])


def _relative(test: TestResult, level: float) -> Array:
    return np.asarray(test.statistic) / np.asarray(test.critical_value(level))


def _against_fewer(scaled: Sample, k: int, orders: Orders) -> TestResult:
    slack = min(_SLACK, scaled.rank() - k)
    return variance_ratio_test(
        scaled, k, trend=scaled.trend, projection="long_run", slack=slack, orders=orders
    )


@remembered
def _of_each_score(sample: Sample, count: int) -> tuple[Array, Array, Array]:
    """The capped Bayes factors and gaps of the first `count` scores, and their sizes."""
    scores = leading_scores(sample, count + 1)
    factors = log_bayes_factors(scores[..., :count], sample.terms)
    gaps = -np.diff(np.log(long_run_variances(scores)), append=-np.inf)
    return (
        np.exp(np.clip(factors, -_LARGEST_LOG_FACTOR, _LARGEST_LOG_FACTOR)),
        np.exp(np.clip(gaps, 0, _LARGEST_LOG_GAP)),
        score_sizes(sample, scores),
    )


@remembered
def _step(sample: Sample, k: int, bound: int) -> Step:
    factors, gaps, sizes = _of_each_score(sample, bound)
    test = _against_fewer(standardised(sample), k, (1, 0))
    return Step(
        bayes_factor=factors[..., k - 1],
        gap=gaps[..., k - 1],
        difference=_relative(test, _DIFFERENCE_LEVEL),
        size=sizes[..., k - 1],
    )


def _count_while(
    sample: Sample, bound: int, first: Array | float, later: float, at_least: Array | None = None
) -> Array:
    """Take k = 1, 2, ... while the odds exceed `first` for k = 1, and `later` after it.

    The upper end goes on from `at_least` the estimate, and only it takes trends below the floor.
    """
    count, floor = np.zeros(sample.residuals.shape[:-2], dtype=int), SMALLEST_SIZE
    if at_least is not None:
        count, floor = at_least, 0
    for k in range(1, bound + 1):
        if (count == k - 1).any():
            step = _step(sample, k, bound)
            passes = (step.evidence > (first if k == 1 else later)) & (step.size >= floor)
            count = count + ((count == k - 1) & passes)
    return count


def _bound(sample: Sample, max_trends: int | None) -> int:
    return min(max_trends or min(sample.most_trends, _LAST_STEP), standardised(sample).rank())


def _borrowed(sample: Sample, bound: int) -> Array | float:
    """The factor by which the second trend's odds lower the bar for the first."""
    return np.maximum(_step(sample, 2, bound).evidence, 1) ** _BORROWED if bound > 1 else 1


def _own_estimate(sample: Sample, max_trends: int | None) -> Array:
    nobs = max(sample.nobs, _SHORT_SAMPLE)
    first, later = np.exp([_FIRST_MARGIN / nobs, _LATER_MARGIN / nobs - _LATER_ALLOWANCE])
    bound = _bound(sample, max_trends)
    return _count_while(sample, bound, first / _borrowed(sample, bound), later)


def _steps(sample: Sample, bound: int, upper: Array) -> tuple[Step, ...]:
    return tuple(_step(sample, k, bound) for k in range(1, min(upper.max() + 1, bound) + 1))


def _own_range(sample: Sample, level: float, max_trends: int | None) -> Count:
    """At the 5% level, odds of about 19 to 1 establish a trend, and 1 to 19 rule it out."""
    bound, odds = _bound(sample, max_trends), (1 - level) / level
    n_trends = _own_estimate(sample, max_trends)
    upper = _count_while(sample, bound, 1 / odds, 1 / odds, at_least=n_trends)
    lower = _count_while(sample, bound, odds / _borrowed(sample, bound), _LATER_BAR * odds)
    # More curves would not raise a rank that the grid or the curves' own shape sets.
    exhausted = bound == standardised(sample).rank() < sample.nobs - sample.terms.size
    return Count(
        steps=_steps(sample, bound, upper),
        lower=np.minimum(lower, n_trends),
        n_trends=n_trends,
        upper=upper,
        bounded=(upper < bound) | exhausted,
    )


@remembered
def _parts(sample: Sample) -> list[Sample]:
    """Each part of a joined series by itself."""
    parts = []
    for name, space, columns, _ in sample.space.parts.values():
        data, residuals = sample.data.parts[name], sample.residuals[..., columns]
        parts.append(Sample(data, sample.terms, residuals, sample.noise))
        parts[-1].space = space.weighted(sample.space.part_weights.get(name, 1.0))
    return parts


def piece_samples(sample: Sample) -> list[Sample]:
    """Each piece as the count of the whole sees it, so that counting one does not repeat that."""
    return [each for part in _parts(sample) for each in piece_samples(part)] or [sample]


def _within(own: Array, of_parts: list[Array]) -> Array:
    """A joined series has every trend of each part, and no others."""
    return np.clip(own, np.max(of_parts, axis=0), np.sum(of_parts, axis=0)) if of_parts else own


def estimated_count(sample: Sample, max_trends: int | None = None) -> Array:
    """The estimate alone."""
    of_parts = [estimated_count(part, max_trends) for part in _parts(sample)]
    return _within(_own_estimate(sample, max_trends), of_parts)


def has_trend(sample: Sample) -> bool:
    """Whether the estimate is above 0. For a joined series, one part with a trend settles it."""
    parts = _parts(sample)
    return any(map(has_trend, parts)) if parts else bool(_own_estimate(sample, None))


def count_with_range(sample: Sample, level: float, max_trends: int | None) -> Count:
    """The estimate and both ends, each between its largest part's and the sum of its parts'."""
    own, bound = _own_range(sample, level, max_trends), _bound(sample, max_trends)
    of_parts = [count_with_range(part, level, max_trends).answers for part in _parts(sample)]
    answers = _within(own.answers, of_parts)
    if np.array_equal(answers, own.answers):
        return own
    bounded = np.isfinite(answers[2])
    finite = np.where(np.isfinite(answers), answers, bound).clip(max=standardised(sample).rank())
    lower, n_trends, upper = finite.astype(int)
    return Count(
        steps=_steps(sample, bound, upper),
        lower=lower,
        n_trends=n_trends,
        upper=upper,
        bounded=bounded,
        moved_by_parts=True,
    )


def other_tests(sample: Sample, k: int, level: float) -> dict[str, float]:
    """Two published tests on the same scores, each over its critical value, for comparison."""
    scaled = standardised(sample)
    slack = min(_SLACK, scaled.rank() - k + 1)
    inverse = inverse_variance_ratio_test(scaled, k - 1, trend=scaled.trend, slack=slack)
    tests = {"inverse": inverse, "variance_ratio": _against_fewer(scaled, k, (2, 1))}
    return {name: float(_relative(test, level)) for name, test in tests.items()}
