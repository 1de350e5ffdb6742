"""Our sequential search for breaks: scan, test by the wild bootstrap, and go on if it rejects."""

from dataclasses import dataclass

import numpy as np

from pyfcoint import arguments
from pyfcoint.axes.wording import plural
from pyfcoint.curves.curves import assemble
from pyfcoint.curves.stored import coefficients_of
from pyfcoint.errors import ArgumentError, DataError
from pyfcoint.inference.breaks.scan import likelihood_ratios, ratio_for_two
from pyfcoint.inference.preparation import as_estimated, sample_of, with_breaks
from pyfcoint.inference.resampling import Resampling
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.score_model import ScoreModel
from pyfcoint.inference.trends.evidence import estimated_count
from pyfcoint.null.distribution import Resampled
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import descending_eigh, leading_directions
from pyfcoint.results.types import TestResult
from pyfcoint.terms.dates import NO_MEAN
from pyfcoint.terms.terms import Terms

DEFAULT_RESAMPLES = 399

_TRIM = 0.15
_SHORTEST_REGIME = 6
_CURVES_PER_SCORE = 8
_MOST_SCORES = 20
_FEW_SCORES = 2
_MAX_ROOT = 0.97
_DATING_RESAMPLES = 99
_LONGEST_TESTED = 1000


@dataclass(frozen=True, eq=False, kw_only=True)
class Found:
    """The series net of the breaks found, and each test with the row at which it peaked.

    `spans` has, for each break, the first and the last row that the data find plausible.
    """

    sample: Sample
    tests: tuple[tuple[int, TestResult], ...]
    spans: tuple[tuple[int, int], ...]


def _candidates(terms: Terms, nobs: int) -> Array:
    """The rows that leave every regime long enough, its outliers not counted."""
    clean = np.concatenate([[0], np.cumsum(~np.isin(np.arange(nobs), terms.outliers))])
    distances = np.abs(clean[:, None] - clean[[0, *terms.breaks, nobs]]).min(axis=1)
    return np.flatnonzero(distances >= max(_TRIM * clean[-1], _SHORTEST_REGIME))


def _leading_scores(sample: Sample) -> Array:
    return sample.scores(sample.rank(min(sample.nobs // _CURVES_PER_SCORE, _MOST_SCORES)))


def _model(sample: Sample, scores: Array) -> ScoreModel:
    n_trends = np.minimum(estimated_count(sample), scores.shape[-1])
    return ScoreModel.fit(scores, n_trends, sample.terms, _MAX_ROOT)


def _one_more(
    sample: Sample, rows: Array, or_two: bool, plan: Resampling
) -> tuple[int, int, TestResult]:
    """The likeliest row for a further break, the scores that show it, and the test of none.

    A few scores find a break in the main movement, and many find one in a quiet direction. A rise
    and a fall hide each other, so `or_two` also tries two at once. The statistic is the largest of
    these log ratios, each standardised over all the samples.
    """
    terms, scores = sample.terms, _leading_scores(sample)
    sizes = sorted({min(_FEW_SCORES, scores.shape[-1]), scores.shape[-1]})

    def largest(series: Array) -> Array:
        series = terms.remove(series)
        series = series @ descending_eigh(series.mT @ series)[1]
        ratios = [likelihood_ratios(series[..., :k], terms, rows).max(axis=-1) for k in sizes]
        if or_two:
            ratios.append(ratio_for_two(series[..., : sizes[0]], terms, rows, apart=rows[0]))
        return np.maximum(np.stack(ratios, axis=-1), 0)

    observed, draws = largest(scores), _model(sample, scores).resample(plan, largest)[0]
    logs = np.log1p(np.vstack([observed, draws]))
    standardised = (logs - logs.mean(axis=0)) / (logs.std(axis=0) + np.finfo(float).tiny)
    count = len(terms.breaks)
    test = TestResult(
        test="break",
        title="Test for a break (pyfcoint's)",
        statistic=standardised[0].max(),
        null_hypothesis=plural(count, "break") if count else "no break",
        alternative_hypothesis="a further break" if count else "a break",
        tail="upper",
        nobs=sample.nobs,
        settings=sample.settings | {"n_components": scores.shape[-1]} | plan.settings,
        notes=sample.notes,
        _null=Resampled(standardised[1:].max(axis=-1)),
    )
    # The further scores help to date the break only if they add more than chance does.
    gain, by_chance = (each[..., len(sizes) - 1] - each[..., 0] for each in (observed, draws))
    size = sizes[-1] if gain > np.quantile(by_chance, 0.9) else sizes[0]
    return _likeliest(sample, size), size, test


def _likeliest(others: Sample, size: int) -> int:
    rows = _candidates(others.terms, others.nobs)
    return int(
        rows[likelihood_ratios(_leading_scores(others)[:, :size], others.terms, rows).argmax()]
    )


def _span(
    fitted: Sample, row: int, size: int, level: float, rng: np.random.Generator
) -> tuple[int, int]:
    """The rows whose ratio falls short of the best by no more than the true row's usually does."""
    others = with_breaks(fitted, set(fitted.terms.breaks) - {row})
    rows = np.union1d(_candidates(others.terms, others.nobs), [row])
    scores = _leading_scores(others)[:, :size]
    residuals, own = fitted.terms.remove(scores), int(np.searchsorted(rows, row))
    shortfall = _shortfall(scores, others.terms, rows)

    def at_the_true_row(series: Array) -> Array:
        rebuilt = fitted.terms.remove(series, overwrite=True) + (scores - residuals)
        return _shortfall(rebuilt, others.terms, rows)[..., own]

    # The trends lead the scores only once the break is out of them.
    rotation = leading_directions(residuals, residuals.shape[-1])
    scores, residuals = scores @ rotation, residuals @ rotation
    draws = _model(fitted, residuals).resample(Resampling(_DATING_RESAMPLES, rng), at_the_true_row)
    # The fitted break is too large, so never go below the limit for a small shift in the mean.
    allowed = max(np.quantile(draws, 1 - level), -2 * np.log(1 - np.sqrt(1 - level)))
    plausible = [row, *rows[shortfall <= allowed]]
    return int(min(plausible)), int(max(plausible))


def _shortfall(scores: Array, terms: Terms, rows: Array) -> Array:
    ratios = likelihood_ratios(scores, terms, rows)
    return ratios.max(axis=-1, keepdims=True) - ratios


def search(sample: Sample, level: float, max_breaks: int, plan: Resampling) -> Found:
    """Add breaks to a sample that has none while the test rejects."""
    if sample.is_batch:
        raise ArgumentError("Breaks are estimated for one series, not a batch. Pick one: batch[0].")
    if sample.trend == "n":
        raise ArgumentError(NO_MEAN)
    if not len(_candidates(sample.terms, sample.nobs)):
        raise DataError(
            f"Too few curves to look for a break: there are {sample.nobs}, and each regime needs "
            f"{_SHORTEST_REGIME}."
        )
    if sample.nobs > _LONGEST_TESTED:
        return _by_thinning(sample, level, max_breaks, plan)
    tests: list[tuple[int, TestResult]] = []
    sizes: dict[int, int] = {}  # by the row of each break
    while len(tests) < max_breaks and len(rows := _candidates(sample.terms, sample.nobs)):
        row, size, test = _one_more(sample, rows, max_breaks - len(tests) > 1, plan)
        tests.append((row, test))
        if not test.reject(level):
            break
        # An earlier break was dated in ignorance of this one.
        sizes = {_likeliest(with_breaks(sample, [row]), each): each for each in sizes.values()}
        sizes[row] = size
        sample = with_breaks(sample, sizes)
    spans = tuple(_span(sample, row, sizes[row], level, plan.rng) for row in sample.terms.breaks)
    return Found(sample=sample, tests=tuple(tests), spans=spans)


def _by_thinning(sample: Sample, level: float, max_breaks: int, plan: Resampling) -> Found:
    """Search every m-th curve, which keeps trends and breaks, and then date on all of them."""
    step, curves = -(-sample.nobs // _LONGEST_TESTED), sample.curves
    cleaned = sample.terms.cleaned(coefficients_of(curves))[::step]
    thinned = assemble(cleaned, sample.space, curves.time[::step])
    coarse = search(sample_of(thinned, Terms(sample.trend)), level, max_breaks, plan)
    rows = [step * row for row in coarse.sample.terms.breaks]
    for number, row in enumerate(rows):
        others = with_breaks(sample, rows[:number] + rows[number + 1 :])
        nearby = np.arange(row - step + 1, row + 1)
        ratios = likelihood_ratios(_leading_scores(others), others.terms, nearby)
        rows[number] = int(nearby[ratios.argmax()])
    return Found(
        sample=with_breaks(sample, rows),
        tests=tuple((step * row, test) for row, test in coarse.tests),
        spans=tuple((step * (first - 1) + 1, step * last) for first, last in coarse.spans),
    )


def with_estimated_breaks(sample: Sample) -> Sample:
    """What breaks="auto" means: `find_breaks` with its defaults."""
    plan = Resampling(DEFAULT_RESAMPLES, arguments.generator(None))
    found = search(sample, 0.05, 2, plan)
    return as_estimated(found.sample, found.spans)
