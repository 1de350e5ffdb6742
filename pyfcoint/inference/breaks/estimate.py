"""Estimated dates of breaks, as users see them."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.axes.wording import label
from pyfcoint.inference.breaks.search import DEFAULT_RESAMPLES, MOST_BREAKS, Found, search
from pyfcoint.inference.preparation import as_estimated, prepare
from pyfcoint.inference.presentation import present
from pyfcoint.inference.resampling import bootstrap_plan
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import leading_directions
from pyfcoint.results.formatting import Result, percent, pick, table_summary
from pyfcoint.results.types import TestResult, steps_table
from pyfcoint.terms.dates import UserDates
from pyfcoint.terms.terms import Trend


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class BreakEstimate(Result):
    """The breaks found in the mean curve or its slope.

    Attributes
    ----------
    dates : list
        The first date of each new regime, among the series' own labels; empty if there is none.
    intervals : list of pairs
        For each break, the first and the last date that the data find plausible.
    table : DataFrame
        A row for each test: the number of breaks under its null, and the likeliest further date.
        One rejection may add several breaks, or none if they are not confirmed.
    tests : tuple of TestResult
        Those tests.
    level, nobs, settings, notes
        What was done.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> fc.find_breaks(np.random.default_rng(1).normal(size=(100, 3)).cumsum(axis=0)).dates
    []
    """

    level: float
    settings: Mapping[str, Any]
    notes: tuple[str, ...]
    _found: Found

    def _labels(self, rows: Iterable[int]) -> list[Hashable]:
        return self._found.sample.curves.time[list(rows)].tolist()

    @property
    def nobs(self) -> int:
        return self._found.sample.nobs

    @property
    def dates(self) -> list[Hashable]:
        return self._labels(self._found.sample.terms.breaks)

    @property
    def intervals(self) -> list[tuple[Hashable, ...]]:
        return [tuple(self._labels(span)) for span in self._found.intervals]

    @property
    def tests(self) -> tuple[TestResult, ...]:
        return self._found.tests

    @property
    def table(self) -> pd.DataFrame:
        by_count = {len(test.settings.get("breaks", ())): test for test in self._found.tests}
        table = steps_table("n_breaks", by_count, self.level)
        rows, left = list(self._found.rows), list(self._found.sample.terms.breaks)
        # A break was dated again after its test. Show where it ended up, the latest test's first.
        for number in np.flatnonzero(table["n_breaks"] < len(left))[::-1]:
            rows[number] = left.pop(int(np.abs(np.subtract(left, rows[number])).argmin()))
        table.insert(1, "likeliest", pd.Series(self._labels(rows), dtype=object))
        return table

    @property
    def conclusion(self) -> str:
        """The dates in words."""
        at = f"At the {percent(self.level)} level"
        if not self.dates:
            searched = " to ".join(map(label, self._labels(self._found.searched)))
            return f"{at} no break is found from {searched}."
        places = []
        for date, (first, last) in zip(self.dates, self.intervals, strict=True):
            span = "" if first == last else f" ({label(first)} to {label(last)})"
            places.append(f"{label(date)}{span}")
        breaks = "a break is" if len(places) == 1 else "breaks are"
        listed = " and ".join(filter(None, [", ".join(places[:-1]), places[-1]]))
        return f"{at} {breaks} found at {listed}."

    def summary(self) -> str:
        return table_summary(self, "Structural breaks (pyfcoint's search)")

    def fields(self) -> dict[str, Any]:
        return pick(self, "dates intervals level table conclusion nobs settings notes")


def sample_with(estimate: BreakEstimate) -> Sample:
    """The series net of the breaks found, as breaks="auto" would give it."""
    return as_estimated(estimate._found.sample, estimate._found.intervals)


def moved_score(broken: Sample) -> tuple[pd.DataFrame, Array]:
    """The score that the breaks move most, net of the terms without them, and its fit with them."""
    whole = prepare(broken, broken.trend, [])
    effect = whole.residuals - broken.residuals if broken.terms.breaks else whole.residuals
    score = present(whole, leading_directions(effect, 1))[1]
    return score, (score.to_numpy() - broken.terms.remove(score.to_numpy()))[:, 0]


def find_breaks(
    x: object,
    *,
    trend: Trend = "c",
    level: float = 0.05,
    max_breaks: int = MOST_BREAKS,
    outliers: UserDates = None,
    n_resamples: int = DEFAULT_RESAMPLES,
    rng: Seed = None,
) -> BreakEstimate:
    """Find up to five dates at which the mean curve shifts, and under "ct" its slope too.

    The method is ours, and holds whether or not there are stochastic trends. In a VAR(1) of the
    leading scores it takes the largest likelihood ratios for one break, and for two to five placed
    jointly by Bai and Perron's dynamic programme. The statistic is the largest of their
    standardised logarithms. Its null distribution is that of a wild bootstrap with as many trends
    as `count_trends` finds without a break. After a rejection the breaks are counted and dated
    together, and the test is repeated for more. They are kept if they fit clearly better than a
    stochastic trend beneath noise. Each regime holds 5 curves and 5% of the sample. Past
    1,000 curves, the tests use an even selection of them.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    trend : {"c", "ct"}
        The deterministic terms of each regime.
    level : float
        The significance level of each test.
    max_breaks : int
        From 1 to 5.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.
    n_resamples : int
        The number of bootstrap samples, from 99 to a million.
    rng : int or numpy.random.Generator, optional
        The bootstrap's seed, which is fixed by default.

    Returns
    -------
    BreakEstimate
        The dates, their plausible intervals and the tests. Any function takes it as `breaks`.

    Raises
    ------
    ArgumentError
        If `trend` is "n", which has no mean to break, or `x` is a batch.
    DataError
        If there are too few curves for two regimes, or nothing varies between the breaks.

    See Also
    --------
    plot_breaks : Draws the score that the breaks move most.
    count_trends : Counts the trends, allowing for breaks.

    Notes
    -----
    A smooth bend in the mean, a change of definition or a change in the dynamics is also found as
    a break.

    Examples
    --------
    >>> import numpy as np, pyfcoint as fc
    >>> values = np.random.default_rng(0).normal(size=(100, 4))
    >>> values[55:] += 3
    >>> fc.find_breaks(fc.Curves(values, time=range(1900, 2000))).dates
    [1955]
    """
    level = arguments.significance(level)
    count = arguments.integer("max_breaks", max_breaks, 1, MOST_BREAKS)
    plan, sample = bootstrap_plan(n_resamples, rng), prepare(x, trend, None, outliers)
    if sample.terms.breaks:
        sample = prepare(sample, trend, [])
    found = search(sample, level, count, plan)
    return BreakEstimate(
        level=level,
        settings=sample.settings | {"max_breaks": count, "n_resamples": plan.n_resamples},
        notes=(*found.notes, *sample.notes),
        _found=found,
    )
