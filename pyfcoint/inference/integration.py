"""Seo and Shang's tests of integer integration."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.errors import ArgumentError, DataError, DriftWarning, warn
from pyfcoint.inference.formatting import (
    Result,
    block,
    paragraph,
    per_sample,
    percent,
    settings_line,
    table_text,
)
from pyfcoint.inference.integration_cautions import (
    default_bandwidth,
    dominant_score,
    drift_note,
    rival_directions_note,
)
from pyfcoint.inference.long_run import Bandwidth, kpss_form, lag_window
from pyfcoint.inference.results import PerSample, TestResult, steps_table
from pyfcoint.inference.sample import FEWEST_CURVES, Sample
from pyfcoint.null.chi_square import kpss_null
from pyfcoint.numerics.detrend import N_TERMS, detrend, sum_of_squares


def _test(sample: Sample, order: int, bandwidth: Bandwidth, subtract_first: bool) -> TestResult:
    if sample.nobs - order < FEWEST_CURVES - 2:
        raise DataError(f"Too few curves: {sample.nobs} cannot be differenced {order} times.")
    # Each difference removes one deterministic term.
    remaining = list(N_TERMS)[max(N_TERMS[sample.trend] - order, 0)]
    z = detrend(np.diff(dominant_score(sample), order, axis=-2), remaining)
    if (np.sqrt(sum_of_squares(z)) <= sample.noise).any():
        raise DataError(
            f"Differences of order {order} are zero: the series is a polynomial in time."
        )
    window = lag_window(z, "bartlett", bandwidth, default_bandwidth(sample.nobs))
    settings = {"order": order, "trend": sample.trend, **window.settings}
    return TestResult(
        "integration",
        f"Test of integration of order {order} (Seo and Shang)",
        kpss_form(z, window),
        f"integration of order {order}",
        f"an order of integration other than {order}",
        "two-sided",
        sample.nobs,
        settings | ({"subtract_first": True} if subtract_first else {}),
        sample.notes,
        kpss_null(1, remaining),
        {
            "upper": f"an order of integration above {order}",
            "lower": f"an order of integration below {order}",
        },
    )


def _prepare(x: Any, trend: str, subtract_first: bool) -> Sample:
    sample = Sample.of(x, trend)
    if arguments.flag("subtract_first", subtract_first):
        if trend != "n":
            raise ArgumentError('subtract_first replaces demeaning, so it needs trend="n".')
        return sample.with_residuals(sample.residuals[..., 1:, :] - sample.residuals[..., :1, :])
    if note := drift_note(sample):
        warn(note, DriftWarning)
    return sample


def integration_test(
    x: Any,
    order: int,
    *,
    trend: str = "c",
    bandwidth: Bandwidth = None,
    subtract_first: bool = False,
) -> TestResult:
    """Test that the series is I(order) against fractional or other orders: II (3.6).

    The statistic is a KPSS ratio of the differenced series along the leading eigenvector of the
    partial sums of the levels. The test is two-sided: a rejection in the upper tail means a higher
    order, and one in the lower tail a lower order. The direction is chosen to favour the upper
    tail, so the test rejects far too often if many directions of that order vary about equally.
    A note says when they do. `stationarity_test` has no such fault.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    order : int
        The order of integration under the null.
    trend : {"n", "c", "ct"}
        The deterministic terms in the levels. Use "ct" for a series that drifts; under "c" a
        clear drift gives a `DriftWarning`.
    bandwidth : float or "andrews", optional
        The h in the Bartlett weight 1 - j/h; by default floor(T^(1/5)).
    subtract_first : bool
        With ``trend="n"``, subtract the first curve, as the paper's Y_t - Y_0 is applied. For
        replication only: it makes the test of order 0 reject nearly every true null.

    Returns
    -------
    TestResult
        Its critical values are pairs, and ``rejection_tail()`` gives the side.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> print(fc.integration_test(fc.load_dataset("us_yields"), 2).conclusion)
    Rejected in the lower tail at the 5% level: the evidence points to an order of integration
    below 2.
    """
    order = arguments.integer("order", order)
    sample = _prepare(x, trend, subtract_first)
    test = _test(sample, order, bandwidth, subtract_first)
    if np.ndim(test.statistic) or test.statistic <= test.critical_value(0.1)[1]:
        return test
    return replace(test, notes=test.notes + rival_directions_note(sample, order))


@dataclass(frozen=True, eq=False, repr=False)
class IntegrationOrder(Result):
    """The order of integration, or the interval that holds it.

    Attributes
    ----------
    order : int or pair of float
        An integer, or an open interval such as (0, 1). For a `CurvesBatch`, a list of these.
    lower, upper : float
        The ends of the interval, which are equal for an integer order. The lowest interval is
        (-0.5, 0), and the one past `max_order` has no upper end (infinity; null in JSON).
    table : DataFrame
        The steps, in the order in which they were taken.
    tests : dict
        The `TestResult` of each step, keyed by its order.
    level, nobs, settings, notes
        What was done.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.integration_order(fc.load_dataset("us_yields")).table["order"].tolist()
    [0, 1]
    """

    lower: PerSample
    upper: PerSample
    level: float
    tests: Mapping[int, TestResult]
    nobs: int
    settings: Mapping[str, Any]
    notes: tuple[str, ...]

    @property
    def order(self) -> Any:
        def tidy(end: float) -> float:
            return int(end) if end.is_integer() else end

        ends = zip(np.ravel(self.lower).tolist(), np.ravel(self.upper).tolist(), strict=True)
        orders = [tidy(low) if low == high else (tidy(low), tidy(high)) for low, high in ends]
        return orders if np.ndim(self.lower) else orders[0]

    @property
    def label(self) -> PerSample:
        """The answer for a table: "1", "(0, 1)" or "> 2"."""

        def text(low: float, high: float) -> str:
            if high == np.inf:
                return f"> {low:g}"
            return f"{low:g}" if low == high else f"({low:g}, {high:g})"

        return per_sample(np.vectorize(text)(self.lower, self.upper))

    @property
    def table(self) -> pd.DataFrame:
        return steps_table("order", self.tests, self.level)

    @property
    def conclusion(self) -> str:
        """The answer in words."""
        at = f"At the {percent(self.level)} level"
        if np.ndim(self.lower):
            shares = pd.Series(self.label).value_counts(normalize=True)
            return f"{at} the order is {', '.join(f'{k} in {v:.1%}' for k, v in shares.items())}."
        if self.lower == self.upper:
            return f"{at} the series is consistent with integration of order {self.label}."
        if self.upper == np.inf:
            return f"{at} the order of integration is above {self.lower:g}."
        return f"{at} the order of integration lies between {self.lower:g} and {self.upper:g}."

    def summary(self) -> str:
        parts = [
            settings_line(self.nobs, self.settings),
            "A rejection in the upper tail means a higher order; in the lower tail, a lower one.",
            table_text(self.table),
            paragraph(self.conclusion),
        ]
        return block("Order of integration (Seo and Shang)", parts, self.notes)

    def fields(self) -> dict[str, Any]:
        return self._pick("order lower upper label level table conclusion nobs settings notes")


def integration_order(
    x: Any,
    *,
    trend: str = "c",
    level: float = 0.05,
    start: int = 0,
    max_order: int = 2,
    bandwidth: Bandwidth = None,
    subtract_first: bool = False,
) -> IntegrationOrder:
    """Find the order of integration by a sequence of tests: II section 3.4.1.

    Each rejection moves one order in the direction of its tail. The sequence ends at an order
    that is not rejected, or between two orders whose rejections point at each other.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    trend : {"n", "c", "ct"}
        The deterministic terms in the levels.
    level : float
        The significance level of each two-sided test.
    start : int
        The order tested first; 1 gives the paper's reversed procedure.
    max_order : int
        The highest order tested.
    bandwidth : float or "andrews", optional
        As in `integration_test`.
    subtract_first : bool
        As in `integration_test`.

    Returns
    -------
    IntegrationOrder
        An integer or an open interval, with the table of steps.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.integration_order(fc.load_dataset("us_yields")).order
    1
    """
    level, start = arguments.significance(level), arguments.integer("start", start)
    max_order = arguments.integer("max_order", max_order, start)
    sample = _prepare(x, trend, subtract_first)
    shape = sample.residuals.shape[:-2]
    lower, upper = np.full(shape, -0.5), np.full(shape, np.inf)
    tests: dict[int, TestResult] = {}
    for order in [*range(start, max_order + 1), *range(start - 1, -1, -1)]:
        undecided = (lower < order) & (order < upper)
        if undecided.any():
            tests[order] = _test(sample, order, bandwidth, subtract_first)
            side = np.asarray(tests[order].rejection_tail(level))
            lower = np.where(undecided & (side != "lower"), order, lower)
            upper = np.where(undecided & (side != "upper"), order, upper)
    settings = {key: value for key, value in tests[start].settings.items() if key != "order"}
    doubtful = not shape and 0 <= lower < upper
    return IntegrationOrder(
        per_sample(lower),
        per_sample(upper),
        level,
        tests,
        sample.nobs,
        settings | {"start": start},
        sample.notes + (rival_directions_note(sample, int(lower)) if doubtful else ()),
    )
