"""The result of a test, and of a procedure whose answer is a table."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal, TypeAlias

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.wording import plural
from pyfcoint.errors import ArgumentError
from pyfcoint.null.distribution import NullDistribution, Resampled, Rescaled
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import (
    Counts,
    Flags,
    Floats,
    Result,
    block,
    critical_text,
    number,
    paragraph,
    per_sample,
    percent,
    pick,
    pvalue_text,
    settings_line,
    table_summary,
)
from pyfcoint.results.settings import Setting
from pyfcoint.terms.terms import Trend

Side: TypeAlias = Literal["upper", "lower", "two-sided"]

LEVELS = (0.10, 0.05, 0.01)

# Indexed by the sign that a null gives with its tail: 0, 1 or -1.
_BOUND_MARKS = np.array([None, ">", "<"], dtype=object)


@dataclass(frozen=True, eq=False, repr=False)
class TestResult(Result):
    """The outcome of any test in the package.

    Attributes
    ----------
    test, title : str
        A short key, and the name in words.
    statistic, pvalue : float
        Arrays, with an entry for each sample, when the data were a `CurvesBatch`.
    pvalue_bound : {None, "<", ">"}
        Set where the true p-value lies beyond the reach of a table or a bootstrap.
    critical_values : dict
        Keyed by 0.10, 0.05 and 0.01; pairs for a two-sided test.
    null_hypothesis, alternative_hypothesis : str
        In words, because the tests' nulls point in opposite directions.
    tail : {"upper", "lower", "two-sided"}
        Where the test rejects.
    nobs : int
        The number of curves.
    settings : dict
        The settings used, defaults resolved. Each is also an attribute.
    notes : tuple of str
        What was done to the data, and cautions.

    See Also
    --------
    count_trends : One answer from many tests.
    analyze : Every test, with a conclusion in words.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> result = fc.variance_ratio_test(fc.load_dataset("us_yields"), 4)
    >>> result.reject(0.01), result.trend, round(result.critical_value(0.05), -1)
    (True, 'c', 1370.0)
    """

    __test__ = False

    test: str
    title: str
    statistic: Floats
    null_hypothesis: str
    alternative_hypothesis: str
    tail: Side
    nobs: int
    settings: Mapping[str, Any]
    notes: tuple[str, ...]
    _null: NullDistribution
    _tail_meanings: Mapping[str, str] = field(default_factory=dict)

    n_trends = Setting[int]()
    order = Setting[int]()
    trend = Setting[Trend]()
    breaks = Setting[tuple[Hashable, ...]]()
    outliers = Setting[tuple[Hashable, ...]]()
    projection = Setting[str]()
    orders = Setting[tuple[int, int]]()
    slack = Setting[int]()
    kernel = Setting[str]()
    bandwidth = Setting[Floats]()
    n_components = Setting[Counts]()
    form = Setting[str]()
    calibration = Setting[str]()
    n_resamples = Setting[int]()
    max_root = Setting[float]()
    subtract_first = Setting[bool]()
    d = Setting[Floats]()
    d_estimated = Setting[bool]()
    summation_order = Setting[float]()
    hypothesis = Setting[str]()
    n_directions = Setting[int]()
    component = Setting[int]()
    lags = Setting[int]()
    deterministic = Setting[str]()

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "statistic", per_sample(self.statistic))

    def __dir__(self) -> list[str]:
        declared = vars(TestResult)
        absent = {name for name in declared if isinstance(declared[name], Setting)}
        return sorted(set(super().__dir__()) - (absent - self.settings.keys()))

    @cached_property
    def _position(self) -> tuple[Array, Array, Array]:
        """The p-value, its bound, and whether the statistic is on the upper side."""
        statistic = np.asarray(self.statistic)
        probability, bound = self._null.tail(statistic, self.tail != "lower")
        if self.tail != "two-sided":
            return probability, bound, np.full(statistic.shape, self.tail == "upper")
        upper = probability < 0.5
        # The two tails of a bootstrap add up to more than one, and near 1 a subtraction from 1
        # would lose the digits of the other tail.
        if isinstance(self._null, Resampled | Rescaled) or (probability > 0.999).any():
            below, below_bound = self._null.tail(statistic, False)
        else:
            below, below_bound = 1 - probability, -bound
        pvalue = np.minimum(2 * np.where(upper, probability, below), 1)
        return pvalue, np.where(upper, bound, below_bound), upper

    @property
    def pvalue(self) -> Floats:
        return per_sample(self._position[0])

    @property
    def pvalue_bound(self) -> Literal["<", ">"] | Array | None:
        return per_sample(_BOUND_MARKS[self._position[1]])

    @property
    def critical_values(self) -> dict[float, Floats | tuple[Floats, Floats]]:
        values: dict[float, Floats | tuple[Floats, Floats]] = {}
        for level in LEVELS:
            try:
                values[level] = self.critical_value(level)
            except ArgumentError:  # a small bootstrap cannot split 1% between two tails
                values[level] = 0.0, np.inf
        return values

    def critical_value(self, level: float = 0.05) -> Floats | tuple[Floats, Floats]:
        """The critical value at any level; a pair (lower, upper) for a two-sided test."""
        level = arguments.probability(level)
        if self.tail == "two-sided":
            lower, upper = (self._null.quantile(level / 2, side) for side in (False, True))
            return per_sample(lower), per_sample(upper)
        return per_sample(self._null.quantile(level, self.tail == "upper"))

    def reject(self, level: float = 0.05) -> Flags:
        """Whether the null hypothesis is rejected."""
        pvalue, bound, _ = self._position
        if (bound * (arguments.probability(level) - pvalue) > 0).any():
            self.critical_value(level)  # a bound cannot decide this level: explain why
        return per_sample(pvalue <= level)

    def rejection_tail(self, level: float = 0.05) -> str | Array | None:
        """The tail of a rejection, "upper" or "lower", or None if there is no rejection."""
        side = np.where(self._position[2], "upper", "lower").astype(object)
        return per_sample(np.where(self.reject(level), side, np.array(None)))

    @property
    def conclusion(self) -> str:
        """The decision at the 5% level, in words."""
        return self.conclusion_at(0.05)

    def conclusion_at(self, level: float) -> str:
        """The decision at any level, in words."""
        at = f"at the {percent(level)} level"
        if isinstance(self.statistic, np.ndarray):
            share = np.mean(self.reject(level))
            return f"Rejected {at} in {share:.1%} of {len(self.statistic):,} samples."
        side = self.rejection_tail(level)
        if side is None:
            return f"Not rejected {at}: the data are consistent with {self.null_hypothesis}."
        where = f" in the {side} tail" if self.tail == "two-sided" else ""
        meaning = self._tail_meanings.get(str(side), self.alternative_hypothesis)
        return f"Rejected{where} {at}: the evidence points to {meaning}."

    def summary(self, level: float = 0.05) -> str:
        """The result as a short table, with its conclusion at `level`."""
        parts = [
            paragraph(self.null_hypothesis, "Null:         "),
            paragraph(self.alternative_hypothesis, "Alternative:  "),
        ]
        if not isinstance(self.pvalue, np.ndarray):
            where = {"upper": "above", "lower": "below", "two-sided": "outside"}[self.tail]
            critical = ", ".join(
                f"{critical_text(value)} ({percent(each)})"
                for each, value in self.critical_values.items()
            )
            parts += [
                f"Statistic:    {number(self.statistic)}",
                f"p-value:      {pvalue_text(self.pvalue, self.pvalue_bound)}",
                paragraph(f"{where} {critical}", "Rejects:      "),
            ]
        parts += [settings_line(self.nobs, self.settings), "", paragraph(self.conclusion_at(level))]
        return block(self.title, parts, self.notes)

    def fields(self) -> dict[str, Any]:
        return pick(
            self,
            "test title statistic pvalue pvalue_bound critical_values null_hypothesis "
            "alternative_hypothesis tail nobs settings notes conclusion",
        )


def with_pvalue_of(result: TestResult, other: TestResult) -> TestResult:
    """The statistic of one test with the p-value of another, and critical values to match."""
    return replace(result, _null=Rescaled(other._null, float(result.statistic / other.statistic)))


def steps_table(key: str, steps: Mapping[Any, TestResult], level: float) -> pd.DataFrame:
    """A row for each test of a sequence; for a batch, each test's rejection rate."""
    rows = []
    for value, step in steps.items():
        row: dict[str, Any] = {key: value}
        if np.ndim(step.statistic):
            row["rejection_rate"] = np.mean(step.reject(level))
        else:
            row |= pick(step, "statistic pvalue pvalue_bound")
            critical = step.critical_value(level)
            if isinstance(critical, tuple):
                row |= {"critical_lower": critical[0], "critical_upper": critical[1]}
                row |= {"reject": step.reject(level), "tail": step.rejection_tail(level)}
            else:
                row |= {"critical_value": critical, "reject": step.reject(level)}
        rows.append(row)
    return pd.DataFrame(rows)


@dataclass(frozen=True, eq=False, repr=False)
class TableResult(Result):
    """A table with its conclusion in words.

    Attributes
    ----------
    title, conclusion : str
        What was done, and what it shows.
    table : DataFrame
        The findings.
    nobs, settings, notes
        As in `TestResult`.
    tests : tuple of TestResult
        The tests behind the rows, where there are any.

    See Also
    --------
    plot_sensitivity, plot_autocorrelation : Draw it.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.max_trends_sensitivity(fc.load_dataset("us_yields"), max_trends=4).table.shape
    (4, 2)
    """

    title: str
    table: pd.DataFrame
    conclusion: str
    nobs: int
    settings: Mapping[str, Any]
    notes: tuple[str, ...] = ()
    tests: Sequence[TestResult] = ()

    def summary(self) -> str:
        return table_summary(self, self.title)

    def fields(self) -> dict[str, Any]:
        return pick(self, "title table conclusion nobs settings notes")


def trends_phrase(count: int) -> str:
    """'no stochastic trend', '1 stochastic trend', '2 stochastic trends'."""
    return plural(count, "stochastic trend") if count else "no stochastic trend"


def fewer_trends_phrase(count: int) -> str:
    """The alternative of the tests that work from the top down."""
    return "no stochastic trend" if count == 1 else f"fewer than {trends_phrase(count)}"


def batch_conclusion(n_trends: Counts) -> str:
    """How often each count was found."""
    values, counts = np.unique(n_trends, return_counts=True)
    shares = (f"{n} in {k / counts.sum():.1%}" for n, k in zip(values, counts, strict=True))
    return f"Stochastic trends in {counts.sum():,} samples: {', '.join(shares)}."
