"""The recommended number of trends, with its range."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.curves.curves import Curves
from pyfcoint.curves.readings import reading_if_asked
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.presentation import present
from pyfcoint.inference.resampling import bootstrap_plan
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.bands import trend_bands
from pyfcoint.inference.trends.count_words import (
    COUNT_READING,
    HALF_LIFE_READING,
    MOVED_BY_PARTS,
    TOO_SMALL,
    assumption_sentence,
    count_sentence,
    half_lives_in_words,
    rival_sentence,
)
from pyfcoint.inference.trends.evidence import SMALLEST_SIZE, Count, count_with_range, other_tests
from pyfcoint.inference.trends.half_lives import half_lives
from pyfcoint.inference.trends.rivals import rival_breaks
from pyfcoint.inference.trends.standardised import (
    leading_scores,
    loadings,
    long_run_variances,
    standardised,
)
from pyfcoint.inference.trends.without_cohorts import without_cohorts
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import (
    Counts,
    Result,
    block,
    paragraph,
    per_sample,
    pick,
    settings_line,
    table_text,
)
from pyfcoint.results.types import batch_conclusion
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class TrendCount(Result):
    """The number of stochastic trends, the range that the data allow, and the trends themselves.

    Attributes
    ----------
    n_trends : int
        The estimate; an array for a `CurvesBatch`, as are the ends of the range.
    lower : int
        This many trends are established.
    upper : int or None
        The data speak against more. None if the sample sets no bound; in a batch, infinity.
    table : DataFrame
        A row for each possible trend. ``evidence`` is the odds that it is one, made of
        ``bayes_factor``, ``gap`` and ``difference`` as `count_trends` describes, and ``size`` is
        what its floor applies to. ``inverse`` and ``variance_ratio`` are two more published tests
        on the same scores, each over its critical value: above 1, the first rejects fewer than k
        trends and the second rejects k.
    directions : Curves
        The trend curves: an orthonormal basis, in the units of the data, of what the counted trends
        move. With several trends only their span is identified.
    scores : DataFrame
        The stochastic trends. Times the directions, they give the trending part of the detrended
        curves. Noisy points weigh less in them than in an inner product.
    shares : ndarray
        Each trend's share of the long-run variation, which is the trace of the long-run covariance.
    half_lives : DataFrame
        For the leading directions, the slowest first: the periods in which a shock halves, with the
        ends ``lower`` and ``upper`` of its interval at `level`. It is infinite for a counted trend,
        and wherever a unit root is not rejected.
    level, nobs, settings, notes
        What was done.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> count = fc.count_trends(fc.load_dataset("us_yields"))
    >>> count.lower <= count.n_trends == len(count.directions)
    True
    >>> count.half_lives["half_life"].iloc[0].item()
    inf
    """

    level: float
    settings: Mapping[str, Any]
    notes: tuple[str, ...]
    _sample: Sample
    _count: Count
    _seed: int

    @property
    def nobs(self) -> int:
        return self._sample.nobs

    @property
    def n_trends(self) -> Counts:
        return per_sample(self._count.n_trends)

    @property
    def lower(self) -> Counts:
        return per_sample(self._count.lower)

    @property
    def upper(self) -> Counts | None:
        if self._sample.is_batch:
            return self._count.answers[2]
        return int(self._count.upper) if self._count.bounded else None

    @cached_property
    def _trend_space(self) -> tuple[Curves, pd.DataFrame]:
        """The principal axes, in the user's units, of the part that the counted scores explain."""
        sample, count = self._sample, int(np.max(self.n_trends))
        time, scores = sample.curves.time, leading_scores(sample, max(count, 1))[:, :count]
        moves = loadings(sample, count)
        sizes = np.sqrt(long_run_variances(scores)) if count else np.empty(0)
        directions = present(sample, np.linalg.svd(sizes[:, None] * moves, False).Vh.T)[0]
        trends = scores @ (moves @ directions.coordinates().T)
        return directions, pd.DataFrame(trends, time, directions.time)

    @property
    def directions(self) -> Curves:
        return self._trend_space[0]

    @property
    def scores(self) -> pd.DataFrame:
        return self._trend_space[1].copy()

    @property
    def shares(self) -> Array:
        scores = self._trend_space[1].to_numpy()
        if not scores.size:
            return np.empty(0)
        variances = long_run_variances(scores)
        return variances / max(long_run_variances(self._sample.residuals).sum(), variances.sum())

    @cached_property
    def _half_lives(self) -> tuple[pd.DataFrame, Array]:
        return half_lives(self._sample, int(np.max(self.n_trends)), self.level)

    @property
    def half_lives(self) -> pd.DataFrame:
        return self._half_lives[0].copy()

    def conf_int(
        self,
        level: float = 0.05,
        *,
        n_resamples: int = 499,
        quantiles: Any = None,
        base: Any = None,
        size: float = 1.0,
        change: bool = True,
    ) -> tuple[Curves, Curves]:
        """Bootstrap bands around the trend curves; 0.05 gives 95%.

        Each band is to hold, at all points at once, the curve of the true trend space that is
        nearest to its trend curve. It takes the number of trends as given. The method is ours.

        Parameters
        ----------
        level : float
            One less the coverage.
        n_resamples : int
            The number of bootstrap samples, at least 99. The seed is that of `count_trends`.
        quantiles : list of float, optional
            For centred log-ratios: the band is for ``directions.quantiles(quantiles)``.
        base, size, change
            As in `Curves.original_scale`. With a base alone, the band is for the change in the
            original units. The size is the rise of the trend's score.
        """
        level = arguments.significance(level)
        plan = bootstrap_plan(n_resamples, self._seed)
        read = reading_if_asked(self.directions, quantiles, base, size, change)
        return trend_bands(self._sample, self.directions, level, plan, read)

    def _verdicts(self) -> pd.DataFrame:
        count = self._count
        k = np.arange(1, len(count.steps) + 1)
        if self._sample.is_batch:
            ends = {"established": count.lower, "counted": count.n_trends, "possible": count.upper}
            shares = {name: (end[:, None] >= k).mean(axis=0) for name, end in ends.items()}
            return pd.DataFrame({"k": k, **shares})
        verdicts = np.select(
            [k <= count.lower, k <= count.n_trends, k <= count.upper],
            ["established", "likely", "possible"],
            "ruled out",
        )
        evidence = [float(step.evidence) for step in count.steps]
        table = pd.DataFrame({"k": k, "evidence": evidence, "verdict": verdicts})
        return table.assign(share=pd.Series(self.shares, dtype=float))

    @property
    def table(self) -> pd.DataFrame:
        table = self._verdicts()
        if self._sample.is_batch:
            return table
        details = [
            other_tests(self._sample, k, self.level)
            | {name: float(value) for name, value in vars(step).items()}
            for k, step in enumerate(self._count.steps, 1)
        ]
        order = "k inverse difference variance_ratio evidence verdict share bayes_factor gap size"
        return table.join(pd.DataFrame(details))[order.split()]

    @property
    def _range_in_words(self) -> str:
        limit, upper = "", self.upper
        if upper is None:
            limit = "this sample sets no upper bound"
            if self.settings.get("max_trends") == self._count.upper:
                limit = f"the search stopped at max_trends={self._count.upper}"
        elif upper == standardised(self._sample).rank():
            limit = f"the series has room for no more than {upper}"
        ends = int(self.lower), None if upper is None else int(upper)
        return count_sentence(int(self.n_trends), *ends, limit)

    @cached_property
    def _finding(self) -> str:
        if self._sample.is_batch:
            return batch_conclusion(self._count.n_trends)
        n_trends, upper = int(self.n_trends), int(self._count.upper)
        steps, sentences = self._count.steps, [self._range_in_words]
        if n_trends < min(upper, len(steps)) and steps[n_trends].size < SMALLEST_SIZE:
            sentences.append(TOO_SMALL)
        if n_trends and (breaks := rival_breaks(self._sample)) is not None:
            sentences.append(rival_sentence(self._sample.curves.time, breaks))
        return " ".join(sentences)

    @property
    def conclusion(self) -> str:
        """What is established, the estimate, and what both assume."""
        if self._sample.is_batch:
            return self._finding
        return f"{self._finding} {assumption_sentence(self._sample.curves.time)}"

    def summary(self) -> str:
        parts = [paragraph(self.conclusion), table_text(self._verdicts())]
        if not self._sample.is_batch:
            parts += [paragraph(COUNT_READING), "", table_text(half_life_table(self))]
            parts.append(paragraph(HALF_LIFE_READING))
        parts.append(settings_line(self.nobs, self.settings))
        return block("Number of stochastic trends (pyfcoint's rule)", parts, self.notes)

    def fields(self) -> dict[str, Any]:
        picked = pick(self, "n_trends lower upper level table conclusion nobs settings notes")
        if self._sample.is_batch:
            return picked
        return picked | pick(self, "shares directions scores half_lives")


def printed_table(count: TrendCount) -> pd.DataFrame:
    """The odds, the verdicts and the shares, without the tests that are only for comparison."""
    return count._verdicts()


def finding(count: TrendCount) -> str:
    """The conclusion without what it assumes, for text that gives several counts."""
    return count._finding


def brief_conclusion(count: TrendCount) -> str:
    """The range and what it assumes. The search for a rival drift would cost two more counts."""
    return f"{count._range_in_words} {assumption_sentence(count._sample.curves.time)}"


def half_life_table(count: TrendCount) -> pd.DataFrame:
    """`TrendCount.half_lives` in words, with the shape of each direction."""
    sample, (table, moves) = count._sample, count._half_lives
    return half_lives_in_words(table, moves, sample.space, sample.curves.time, count.level)


def count_trends(
    x: object,
    *,
    trend: Trend = "c",
    level: float = 0.05,
    rng: Seed = None,
    max_trends: int | None = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
    cohorts: bool | None = None,
) -> TrendCount:
    """The recommended estimate of the number of stochastic trends, with its range.

    The rule is ours. It takes the directions in which the curves move, the most persistent first,
    and counts them for as long as the odds favour a trend. Report the range with the estimate.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    trend : {"n", "c", "ct"}
        The deterministic terms: none, a mean curve, or a mean and a linear trend.
    level : float
        It sets the range and the half-lives' intervals, and never moves the estimate.
    rng : int or numpy.random.Generator, optional
        The seed of the bands from ``conf_int``, which is fixed by default. The count needs none.
    max_trends : int, optional
        The largest number considered: by default a tenth of the sample, and at most 20.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.
    cohorts : bool, optional
        Whether to remove an effect of the year of birth first, which would look like further
        trends. It needs log rates by year and age, and is the default for `death_rates`.

    Returns
    -------
    TrendCount
        The estimate, its range, the trend curves with their scores and bands, and half-lives.

    Raises
    ------
    DataError
        If there are fewer than 10 curves, or nothing varies once the terms are removed.

    See Also
    --------
    analyze : The count beside the tests of order, the memory and a search for breaks.
    select_trends : The papers' own procedures.

    Notes
    -----
    Each point is divided by the standard deviation of its changes, the curves are
    smoothed a little, and the scores of the result are ordered by their long-run variance. The odds
    that the k-th score is a trend are E = 0.61 sqrt(B) G / D. B is a Bayes factor for a random walk
    against stationary roots and cycles. G is the score's long-run variance over the next one's. D
    is the variance ratio of orders (1, 0) of Nielsen, Seo and Seong (2023) for k trends, over its
    5% point.

    Each answer counts on from k = 1 while the odds are high enough. The estimate asks for
    exp(110 / T) at the first trend and exp(50 / T - 0.4) after it, with T at least 50. With
    R = (1 - level) / level, the upper end asks for 1 / R. The lower end asks for R at the first
    trend and 2R after it. For it and for the estimate, the first bar is divided by the fourth root
    of the second trend's odds, where those are above 1.

    Only the upper end takes a score that holds under 0.75% of the standardised variation, both in
    the long run and in its changes. For a joined series, each answer is kept between the largest of
    its parts' and their sum. The conclusion says if a drift, or one with a kink, leaves no trend.

    The range's coverage is measured, not derived. No sample tells a trend from a stationary root
    close enough to 1: whatever takes over T / 29 periods to halve may be counted as a trend.

    References
    ----------
    Nielsen, Seo and Seong (2023). Inference on common trends in functional time series.
    arXiv:2312.00590.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> count = fc.count_trends(np.random.default_rng(0).normal(size=(300, 100)))
    >>> count.n_trends, count.lower, count.upper
    (0, 0, 0)
    """
    level, sample = arguments.significance(level), prepare(x, trend, breaks, outliers)
    sample, settings = without_cohorts(sample, cohorts), {**sample.settings, "level": level}
    if cohorts is not None:
        settings["cohorts"] = bool(cohorts)
    if max_trends is not None:
        max_trends = settings["max_trends"] = arguments.integer("max_trends", max_trends, 1)
    count = count_with_range(sample, level, max_trends)
    return TrendCount(
        level=level,
        settings=settings,
        notes=sample.notes + (MOVED_BY_PARTS,) * count.moved_by_parts,
        _sample=sample,
        _count=count,
        _seed=int(arguments.generator(rng).integers(2**32)),
    )
