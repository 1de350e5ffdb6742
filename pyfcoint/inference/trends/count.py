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
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.presentation import present
from pyfcoint.inference.resampling import bootstrap_plan
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.bands import trend_bands
from pyfcoint.inference.trends.evidence import Count, weigh
from pyfcoint.numerics import Array
from pyfcoint.numerics.long_run import hanning_covariance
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
from pyfcoint.results.types import batch_conclusion, trends_phrase
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

COUNT_READING = (
    "Row k weighs the k-th trend. Each test is its statistic over its critical value, so above 1 "
    "it rejects: inverse rejects fewer than k trends, the other two reject k. The evidence is "
    "inverse over difference."
)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class TrendCount(Result):
    """The number of stochastic trends, the range that the data allow, and the trends themselves.

    Attributes
    ----------
    n_trends : int
        The estimate; an array for a `CurvesBatch`, as are the ends of the range.
    lower : int
        The data rule out fewer.
    upper : int or None
        The data rule out more. None if the sample sets no bound; in a batch, infinity.
    table : DataFrame
        A row for each trend that was weighed, with the three tests, the evidence and the verdict.
    directions : Curves
        The trend curves: the leading eigenfunctions of the long-run covariance of the levels. With
        several trends only their span is identified.
    scores : DataFrame
        The stochastic trends: inner products of the detrended curves with the directions.
    shares : ndarray
        Each trend's share of the long-run variation, which is the trace of that covariance.
    level, nobs, settings, notes
        What was done.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> count = fc.count_trends(fc.load_dataset("us_yields"))
    >>> count.lower <= count.n_trends == len(count.directions) <= count.upper
    True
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
            return np.where(self._count.bounded, self._count.upper, np.inf)
        return int(self._count.upper) if self._count.bounded else None

    @cached_property
    def _trend_space(self) -> tuple[Curves, pd.DataFrame]:
        count = 0 if self._sample.is_batch else int(self.n_trends)
        found = self._sample.components(max(count, 1), "long_run").directions
        return present(self._sample, found[..., :count])

    @property
    def directions(self) -> Curves:
        return self._trend_space[0]

    @property
    def scores(self) -> pd.DataFrame:
        return self._trend_space[1].copy()

    @property
    def shares(self) -> Array:
        scores, everything = self._trend_space[1].to_numpy(), self._sample.scores()
        if not scores.size:
            return np.empty(0)
        h = self.nobs ** (1 / 3)
        total = np.maximum(np.linalg.eigvalsh(hanning_covariance(everything, h)), 0).sum()
        return np.diag(hanning_covariance(scores, h)) / total

    def conf_int(self, level: float = 0.05, *, n_resamples: int = 499) -> tuple[Curves, Curves]:
        """Bootstrap bands around the trend curves; 0.05 gives 95%.

        Each band is to hold, at all points at once, the curve of the true trend space that is
        nearest to its trend curve. It takes the number of trends as given. The method is ours.

        Parameters
        ----------
        level : float
            One less the coverage.
        n_resamples : int
            The number of bootstrap samples, at least 99. The seed is that of `count_trends`.
        """
        level = arguments.significance(level)
        plan = bootstrap_plan(n_resamples, self._seed)
        return trend_bands(self._sample, self.directions, level, plan)

    @property
    def table(self) -> pd.DataFrame:
        count = self._count
        k = np.arange(1, len(count.steps) + 1)
        if self._sample.is_batch:
            ends = {"established": count.lower, "counted": count.n_trends, "possible": count.upper}
            shares = {name: (end[:, None] >= k).mean(axis=0) for name, end in ends.items()}
            return pd.DataFrame({"k": k, **shares})
        names = ("inverse", "difference", "variance_ratio", "evidence")
        columns = {name: [float(getattr(step, name)) for step in count.steps] for name in names}
        verdicts = np.select(
            [k <= count.lower, k <= count.n_trends, k <= count.upper],
            ["established", "likely", "possible"],
            "ruled out",
        )
        table = pd.DataFrame({"k": k, **columns, "verdict": verdicts})
        return table.assign(share=pd.Series(self.shares, dtype=float))

    @property
    def conclusion(self) -> str:
        """The estimate and its range in words."""
        if self._sample.is_batch:
            return batch_conclusion(self._count.n_trends)
        estimate, lower, upper = int(self.n_trends), int(self.lower), self.upper
        found = trends_phrase(estimate).capitalize()
        if upper == 0:
            return f"{found}; the data rule out even one."
        if estimate == 0:
            found = f"{found} is found"
        if upper is None:
            limit = "this sample sets no upper bound"
            if self.settings.get("max_trends") == self._count.upper:
                limit = f"the search stopped at max_trends={self._count.upper}"
            if 0 < lower == estimate:
                found = f"At least {trends_phrase(lower)}"
            elif lower:
                found += f", and at least {lower}"
            elif estimate:
                found += ", though there may be none"
            return f"{found}; {limit}."
        if lower == 0:
            return f"{found}; the data allow from 0 to {upper}, and rule out more."
        if upper == self._sample.rank():
            room = f"and have room for no more than {upper}"
            return f"{found}; the data rule out fewer than {lower}, {room}."
        if lower == upper:
            return f"{found}; the data rule out any other number."
        return f"{found}; the data rule out fewer than {lower} and more than {upper}."

    def summary(self) -> str:
        parts = [paragraph(self.conclusion), table_text(self.table)]
        if not self._sample.is_batch:
            parts.append(paragraph(COUNT_READING))
        parts.append(settings_line(self.nobs, self.settings))
        return block("Number of stochastic trends (pyfcoint's rule)", parts, self.notes)

    def fields(self) -> dict[str, Any]:
        picked = pick(self, "n_trends lower upper level table conclusion nobs settings notes")
        return picked if self._sample.is_batch else picked | pick(self, "shares directions scores")


def count_trends(
    x: object,
    *,
    trend: Trend = "c",
    level: float = 0.05,
    rng: Seed = None,
    max_trends: int | None = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
) -> TrendCount:
    """The recommended estimate of the number of stochastic trends, with its range.

    The rule is ours; its three tests are those of Nielsen, Seo and Seong (2019, 2023). For
    k = 1, 2, ... let U be the inverse variance ratio for k - 1 trends over its critical value, and
    D the variance ratio of orders (1, 0) for k trends over its 5% point. A large U speaks for the
    k-th trend and a large D against it. Persistence or noise inflates one test at a time, so the
    evidence E = U / D is more reliable than either.

    With M = max(30 / sqrt(T), 2), the lower end counts trends while U > 1 and E > M. The estimate
    counts the first trend if U > 1 and E > 3M/4, and further ones while E > 1 + 15 / T. The upper
    end counts on while the test of orders (2, 1) does not reject k trends, or U > 1 and E > 1/2.
    Breaks lower the estimate's margins by up to a quarter.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    trend : {"n", "c", "ct"}
        The deterministic terms: none, a mean curve, or a mean and a linear trend.
    level : float
        The significance level of the tests that set the range.
    rng : int or numpy.random.Generator, optional
        The seed of the bands from ``conf_int``, which is fixed by default. The count needs none.
    max_trends : int, optional
        The largest number considered: by default a tenth of the sample, and at most 20.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.

    Returns
    -------
    TrendCount
        The estimate, its range, the trend curves with their scores, shares and bands.

    Notes
    -----
    The range's coverage is measured, not derived. No sample tells a trend from a stationary root
    close enough to 1, and such a root is counted as a trend.

    References
    ----------
    Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in
    functional time series. Queen's Economics Department Working Paper 1420.

    Nielsen, Seo and Seong (2023). Inference on common trends in functional time series.
    arXiv:2312.00590.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> print(fc.count_trends(np.random.default_rng(0).normal(size=(300, 100))).conclusion)
    No stochastic trend; the data rule out even one.
    """
    level, sample = arguments.significance(level), prepare(x, trend, breaks, outliers)
    settings = {**sample.settings, "level": level}
    if max_trends is not None:
        max_trends = settings["max_trends"] = arguments.integer("max_trends", max_trends, 1)
    return TrendCount(
        level=level,
        settings=settings,
        notes=sample.notes,
        _sample=sample,
        _count=weigh(sample, level, max_trends),
        _seed=int(arguments.generator(rng).integers(2**32)),
    )
