"""The result of choosing the number of trends."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.curves.curves import Curves
from pyfcoint.inference.presentation import present
from pyfcoint.inference.trends.methods import METHODS, MethodName
from pyfcoint.inference.trends.search import Question
from pyfcoint.results.formatting import Counts, Flags, Result, percent, pick, table_summary
from pyfcoint.results.types import TestResult, batch_conclusion, steps_table, trends_phrase


@dataclass(frozen=True, eq=False, repr=False)
class TrendSelection(Result):
    """The estimated number of stochastic trends, and the space they span.

    Attributes
    ----------
    n_trends : int
        The estimate; an array for a `CurvesBatch`.
    at_least : bool
        True if the search stopped at `max_trends`, so that there may be more trends.
    table : DataFrame
        A row for each hypothesis.
    tests : dict
        The `TestResult` of each hypothesis, keyed by its number of trends.
    directions : Curves
        An orthonormal basis of the estimated trend space (NSS Remark 12).
    scores : DataFrame
        The stochastic trends: inner products of the detrended curves with the directions.
    method, level, max_trends, nobs, settings, notes
        What was done; `max_trends` is the bound after any restart.

    See Also
    --------
    select_trends : Returns one.

    References
    ----------
    NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in
    functional time series. Queen's Economics Department Working Paper 1420.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> selection = fc.select_trends(fc.load_dataset("us_yields"))
    >>> len(selection.directions) == selection.scores.shape[1] == selection.n_trends
    True
    """

    n_trends: Counts
    at_least: Flags
    method: MethodName
    level: float
    max_trends: int
    tests: Mapping[int, TestResult]
    settings: Mapping[str, Any]
    notes: tuple[str, ...]
    _question: Question
    _table: pd.DataFrame | None

    @property
    def nobs(self) -> int:
        return self._question.sample.nobs

    @property
    def table(self) -> pd.DataFrame:
        if self._table is None:
            return steps_table("n_trends", self.tests, self.level)
        return self._table.copy()

    @cached_property
    def _trend_space(self) -> tuple[Curves, pd.DataFrame]:
        sample = self._question.sample
        if sample.is_batch or self.n_trends == 0:
            return present(sample, np.empty((sample.dimension, 0)))
        count = int(self.n_trends)
        found = METHODS[self.method].directions(sample, count, self._question.options)
        return present(sample, found[:, :count])

    @property
    def directions(self) -> Curves:
        return self._trend_space[0]

    @property
    def scores(self) -> pd.DataFrame:
        return self._trend_space[1].copy()

    @property
    def conclusion(self) -> str:
        """The estimate in words."""
        if np.ndim(self.n_trends):
            return batch_conclusion(self.n_trends)
        how = f"At the {percent(self.level)} level the tests find"
        if not self.tests:
            how = f"The {METHODS[self.method].label} finds"
        found = f"{how} {self._finding}"
        if self.n_trends == 0:
            terms = self._question.sample.terms
            around = {"n": "", "c": " around its mean", "ct": " around a linear trend"}[terms.trend]
            if terms.breaks:
                around = f" around {terms.centre}"
            return f"{found}: the series appears stationary{around}."
        return f"{found}."

    @property
    def _finding(self) -> str:
        """The count in words, with the reason why it is at a limit."""
        count = trends_phrase(int(self.n_trends))
        if self.n_trends == self._question.sample.dimension > 1:
            return f"{count}, as many as the data can hold, and so no sign of cointegration"
        if self.at_least:
            return f"at least {count}: the search stopped at max_trends={self.max_trends}"
        return count

    def summary(self) -> str:
        method = METHODS[self.method]
        return table_summary(self, f"Number of trends: {method.label}", method.reading)

    def fields(self) -> dict[str, Any]:
        return pick(
            self, "n_trends at_least method level max_trends table conclusion nobs settings notes"
        ) | ({} if np.ndim(self.n_trends) else pick(self, "directions scores"))
