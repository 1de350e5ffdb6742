"""The result of choosing the number of trends."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.curves.curves import Curves
from pyfcoint.inference.formatting import (
    Result,
    block,
    paragraph,
    percent,
    settings_line,
    table_text,
)
from pyfcoint.inference.results import PerSample, TestResult, trends_phrase
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array

METHOD_NAMES = {
    "variance_ratio": "variance ratio",
    "ckp": "Chang-Kim-Park",
    "fpca": "modified FPCA",
    "fractional": "fractional variance ratio",
    "eigenvalue_ratio": "eigenvalue ratio",
}

_TOP_DOWN = (
    "Each row tests n_trends against fewer. The estimate is the largest that is not rejected."
)
READING = {
    "variance_ratio": _TOP_DOWN,
    "ckp": f"{_TOP_DOWN} Small statistics reject.",
    "fractional": _TOP_DOWN,
    "fpca": "Each row tests n_trends against more. The estimate is the first not rejected.",
    "eigenvalue_ratio": "The estimate is where an eigenvalue most exceeds the next; it is never 0.",
}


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

    Examples
    --------
    >>> import pyfcoint as fc
    >>> selection = fc.select_trends(fc.load_dataset("us_yields"))
    >>> len(selection.directions) == selection.scores.shape[1] == selection.n_trends
    True
    """

    n_trends: PerSample
    at_least: PerSample
    method: str
    level: float
    max_trends: int
    tests: Mapping[int, TestResult]
    settings: Mapping[str, Any]
    notes: tuple[str, ...]
    _sample: Sample
    _table: Callable[[], pd.DataFrame]
    _directions: Callable[[], Array]

    @property
    def nobs(self) -> int:
        return self._sample.nobs

    @property
    def table(self) -> pd.DataFrame:
        return self._table()

    @cached_property
    def _trend_space(self) -> tuple[Curves, pd.DataFrame]:
        if not len(self._sample.curves) or self.n_trends == 0:
            return self._sample.present(np.empty((self._sample.dimension, 0)))
        return self._sample.present(self._directions()[:, : self.n_trends])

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
            values, counts = np.unique(self.n_trends, return_counts=True)
            shares = (f"{n} in {k / counts.sum():.1%}" for n, k in zip(values, counts, strict=True))
            return f"Stochastic trends in {counts.sum():,} samples: {', '.join(shares)}."
        how = f"At the {percent(self.level)} level the tests find"
        found = f"{how if self.tests else 'The eigenvalue ratio finds'} {self._finding}"
        if self.n_trends == 0:
            around = {"n": "", "c": " around its mean", "ct": " around a linear trend"}
            return f"{found}: the series appears stationary{around[self._sample.trend]}."
        return f"{found}."

    @property
    def _finding(self) -> str:
        """The count in words, with the reason why it is at a limit."""
        count = trends_phrase(self.n_trends)
        if self.n_trends == self._sample.dimension > 1:
            return f"{count}, as many as the data can hold, and so no sign of cointegration"
        if self.at_least:
            return f"at least {count}: the search stopped at max_trends={self.max_trends}"
        return count

    def summary(self) -> str:
        parts = [
            settings_line(self.nobs, self.settings),
            paragraph(READING[self.method]),
            table_text(self.table),
            paragraph(self.conclusion),
        ]
        return block(f"Number of trends: {METHOD_NAMES[self.method]}", parts, self.notes)

    def fields(self) -> dict[str, Any]:
        return self._pick(
            "n_trends at_least method level max_trends table conclusion nobs settings notes"
        ) | ({} if np.ndim(self.n_trends) else self._pick("directions scores"))
