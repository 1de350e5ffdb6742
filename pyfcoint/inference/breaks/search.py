"""Our search for breaks: test for more by the wild bootstrap, and date them all if it rejects."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy.special import chdtri

from pyfcoint import arguments
from pyfcoint.axes.wording import label, listing, plural
from pyfcoint.curves.curves import assemble
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.inference.breaks.confirmation import confirmed
from pyfcoint.inference.breaks.dating import (
    dated_jointly,
    likeliest,
    plausible_rows,
    worthwhile_count,
)
from pyfcoint.inference.breaks.partition import joint_ratios
from pyfcoint.inference.breaks.scan import likelihood_ratios
from pyfcoint.inference.breaks.scores import (
    FEW_SCORES,
    JOINT_SCORES,
    leading_scores,
    null_model,
    sizes_within,
)
from pyfcoint.inference.preparation import as_estimated, sample_of, with_breaks
from pyfcoint.inference.resampling import Resampling
from pyfcoint.inference.sample import Sample
from pyfcoint.null.distribution import Resampled
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import descending_eigh
from pyfcoint.results.types import TestResult
from pyfcoint.terms.dates import NO_MEAN, possible_breaks, shortest_regime
from pyfcoint.terms.outliers import cleaned_coefficients
from pyfcoint.terms.terms import Terms

DEFAULT_RESAMPLES = 399  # (399 + 1) times each usual level is whole, so those levels are exact
MOST_BREAKS = 5

_NEGLIGIBLE = 0.01  # smaller ratios tie, or rounding would decide where the lags fit exactly
_BEYOND_CHANCE = 0.9  # the quantile of the resamples above which more scores have added something
_LONGEST_TESTED = 1000  # the bootstrap's cost grows with T, and a break that matters shows by then


@dataclass(frozen=True, eq=False, kw_only=True)
class Found:
    """The series net of the breaks found, and each test with its likeliest row at the time.

    `intervals` has, for each break, the first and the last row that the data find plausible, and
    `searched` the first and the last that were tried. `set_aside` has the rows that the tests
    led to, but that were not confirmed.
    """

    sample: Sample
    tests: tuple[TestResult, ...]
    rows: tuple[int, ...]
    intervals: tuple[tuple[int, int], ...]
    searched: tuple[int, int]
    set_aside: tuple[int, ...]

    @property
    def notes(self) -> tuple[str, ...]:
        """Which dates were not searched, which break may lie among them, and any set aside."""
        (first, last), time = self.searched, self.sample.curves.time
        unsearched = (
            f"No break was sought before {label(time[first])} or after {label(time[last])}, since "
            f"a regime needs {shortest_regime(len(time))} curves."
        )
        at_the_edge = [
            f"The break at {label(time[row])} may lie nearer the end of the sample than that. If "
            "so, drop the curves beyond it or name them as outliers."
            for row, (low, high) in zip(self.sample.terms.breaks, self.intervals, strict=True)
            if low <= first or high >= last
        ]
        doubtful = (
            f"The tests point to a break at {listing(time[list(self.set_aside)])}. That is set "
            "aside, since a stochastic trend beneath noise fits about as well."
        )
        return (unsearched, *at_the_edge, *[doubtful] * bool(self.set_aside))


def _ratios(
    series: Array, terms: Terms, single: Iterable[int], joint: Iterable[int], most: int
) -> dict[tuple[int, int], Array]:
    """The largest likelihood ratios, by the number of scores and of further breaks."""
    series, rows = terms.remove(series), possible_breaks(terms, series.shape[-2])
    series = series @ descending_eigh(series.mT @ series)[1]
    found = {(k, 1): likelihood_ratios(series[..., :k], terms, rows).max(axis=-1) for k in single}
    for k in joint:
        for count, ratio in enumerate(joint_ratios(series[..., :k], terms, most), start=2):
            found[k, count] = ratio
    return found


def _test_for_more(
    sample: Sample, most: int, plan: Resampling
) -> tuple[TestResult, int, dict[tuple[int, int], float]]:
    """The test against up to `most` further breaks, and the scores in which to date one.

    Several steps look like a trend, and a rise and a fall hide each other, so one break at a time
    is not enough. The statistic is the largest log ratio, each standardised over all the samples.
    Those are returned too.
    """
    terms, scores = sample.terms, leading_scores(sample)
    rank = scores.shape[-1]
    single = sizes_within(scores, FEW_SCORES, rank)
    joint = sizes_within(scores, *JOINT_SCORES) if most > 1 else []
    ratios_of = partial(_ratios, terms=terms, single=single, joint=joint, most=most)
    observed = ratios_of(scores[None])
    draws = null_model(sample, scores).resample(
        plan, lambda series: np.column_stack([*ratios_of(series).values()])
    )[0]
    # The data are the first row, and the resamples follow.
    ratios = np.maximum(np.vstack([np.hstack([*observed.values()]), draws]), _NEGLIGIBLE)
    logs = np.log1p(ratios)
    standardised = (logs - logs.mean(axis=0)) / (logs.std(axis=0) + np.finfo(float).tiny)
    known = len(terms.breaks)
    test = TestResult(
        test="break",
        title="Test for a break (pyfcoint's)",
        statistic=standardised[0].max(),
        null_hypothesis=plural(known, "break") if known else "no break",
        alternative_hypothesis="a further break" if known else "a break",
        tail="upper",
        nobs=sample.nobs,
        settings=sample.settings | {"n_components": rank} | plan.settings,
        notes=sample.notes,
        _null=Resampled(standardised[1:].max(axis=-1)),
    )
    # Further scores help to date a break only if they add more than chance does.
    gain = ratios[:, len(single) - 1] - ratios[:, 0]
    size = single[-1] if gain[0] > np.quantile(gain[1:], _BEYOND_CHANCE) else single[0]
    return test, size, dict(zip(observed, standardised[0], strict=True))


def _price_of_a_break(sample: Sample, size: int, level: float, plan: Resampling) -> float:
    """The ratio that one further break in `size` scores needs to be significant."""
    draws = null_model(sample, leading_scores(sample)).resample(
        plan, lambda series: _ratios(series, sample.terms, [size], [], 1)[size, 1]
    )
    # A quantile so far out rests on a few draws, so never go below Bonferroni's bound for noise.
    floor = chdtri(size * sample.terms.degree, level / sample.nobs)
    return float(max(np.quantile(draws, 1 - level), floor))


def _has_room(sample: Sample) -> bool:
    return len(possible_breaks(sample.terms, sample.nobs)) > 0


def search(sample: Sample, level: float, max_breaks: int, plan: Resampling) -> Found:
    """Add breaks to a sample that has none while the test rejects, and keep those confirmed."""
    if sample.is_batch:
        raise ArgumentError("Breaks are estimated for one series, not a batch. Pick one: batch[0].")
    if sample.trend == "n":
        raise ArgumentError(NO_MEAN)
    if not _has_room(sample):
        raise DataError(
            f"Too few curves to look for a break: there are {sample.nobs}, and each regime needs "
            f"{shortest_regime(sample.nobs)} that are not outliers."
        )
    if sample.nobs > _LONGEST_TESTED:
        return _by_thinning(sample, level, max_breaks, plan)
    tests: list[TestResult] = []
    rows: list[int] = []
    whole, size = sample, 0
    while (most := max_breaks - len(sample.terms.breaks)) and _has_room(sample):
        test, showing, parts = _test_for_more(sample, most, plan)
        tests.append(test)
        rows.append(likeliest(leading_scores(sample)[:, :showing], sample.terms))
        if not test.reject(level):
            break
        so_far, critical = [*sample.terms.breaks, rows[-1]], np.asarray(test.critical_value(level))
        count, size = len(so_far), max(size, showing)
        # Where several breaks show, count them now: the next test would take the rest for a trend.
        for k in sorted({k for (k, n), part in parts.items() if n > 1 and part > critical}):
            # The level is shared out, since no later test takes a break back.
            price = _price_of_a_break(sample, k, level / max_breaks, plan)
            count = max(count, worthwhile_count(whole, k, max_breaks, price))
        dated, size = dated_jointly(whole, so_far, count, size, max_breaks)
        sample = with_breaks(whole, dated)
    # Only now, since one of several breaks may not stand out until all are fitted.
    breaks = confirmed(whole, sample.terms.breaks, level) if sample.terms.breaks else ()
    if set_aside := tuple(row for row in sample.terms.breaks if row not in breaks):
        sample = with_breaks(whole, breaks)
    n_tests = sum(len(test.settings.get("breaks", ())) <= len(breaks) for test in tests)
    return Found(
        sample=sample,
        tests=tuple(tests[:n_tests]),
        rows=tuple(rows[:n_tests]),
        set_aside=set_aside,
        searched=tuple(possible_breaks(whole.terms, whole.nobs)[[0, -1]]),
        intervals=tuple(
            plausible_rows(whole, sample, row, size, level, plan.rng) for row in breaks
        ),
    )


def _by_thinning(sample: Sample, level: float, max_breaks: int, plan: Resampling) -> Found:
    """Search every m-th curve, which keeps trends and breaks, and then date on all of them."""
    step, curves = -(-sample.nobs // _LONGEST_TESTED), sample.curves
    cleaned = cleaned_coefficients(curves, sample.terms)[::step]
    thinned = assemble(cleaned, sample.space, curves.time[::step])
    coarse = search(sample_of(thinned, Terms(sample.trend)), level, max_breaks, plan)
    breaks, intervals = [step * row for row in coarse.sample.terms.breaks], []
    for number, (first, last) in enumerate(coarse.intervals):
        others, row = with_breaks(sample, breaks[:number] + breaks[number + 1 :]), breaks[number]
        # A break seen at a kept curve happened after the one kept before it.
        plausible = np.arange(step * (first - 1) + 1, step * last + 1)
        allowed = np.intersect1d(plausible, possible_breaks(others.terms, others.nobs))
        plausible = allowed if len(allowed) else np.array([row])
        nearby = plausible[np.argsort(np.abs(plausible - row))[: 2 * step]]
        breaks[number] = likeliest(leading_scores(sample), others.terms, nearby)
        intervals.append((int(plausible[0]), int(plausible[-1])))
    first, last = possible_breaks(sample.terms, sample.nobs)[[0, -1]]
    return Found(
        sample=with_breaks(sample, breaks),
        tests=coarse.tests,
        rows=tuple(step * row for row in coarse.rows),
        set_aside=tuple(step * row for row in coarse.set_aside),
        intervals=tuple(intervals),
        searched=(
            max(step * (coarse.searched[0] - 1) + 1, first),
            min(step * coarse.searched[1], last),
        ),
    )


def with_estimated_breaks(sample: Sample) -> Sample:
    """What breaks="auto" means: `find_breaks` with its defaults."""
    plan = Resampling(DEFAULT_RESAMPLES, arguments.generator(None))
    found = search(sample, 0.05, MOST_BREAKS, plan)
    estimated = as_estimated(found.sample, found.intervals)
    for each in (estimated, *estimated.at_plausible_breaks[:1]):
        each.notes += found.notes
    return estimated
