"""Seo and Shang's sequence of tests for the order of integration."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.inference.estimated_dates import least_favourable
from pyfcoint.inference.order.cautions import competing_directions_note
from pyfcoint.inference.order.integration import integration_sample, order_test
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.resampling import Calibration, resampling
from pyfcoint.inference.windows import Bandwidth, check_bandwidth
from pyfcoint.numerics import Array
from pyfcoint.results.formatting import Floats, Result, per_sample, percent, pick, table_summary
from pyfcoint.results.types import TestResult, steps_table
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

_READING = "A rejection in the upper tail means a higher order; in the lower tail, a lower one."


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

    See Also
    --------
    integration_order : Returns one.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.integration_order(fc.load_dataset("us_yields")).table["order"].tolist()
    [0, 1]
    """

    lower: Floats
    upper: Floats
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
    def label(self) -> str | Array:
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
        ours = ", our bootstrap" if "calibration" in self.settings else ""
        return table_summary(self, f"Order of integration (Seo and Shang){ours}", _READING)

    def fields(self) -> dict[str, Any]:
        return pick(self, "order lower upper label level table conclusion nobs settings notes")


def integration_order(
    x: object,
    *,
    trend: Trend = "c",
    level: float = 0.05,
    start: int = 0,
    max_order: int = 2,
    bandwidth: Bandwidth = None,
    subtract_first: bool = False,
    calibration: Calibration = "asymptotic",
    n_resamples: int = 999,
    rng: Seed = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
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
    calibration : {"asymptotic", "bootstrap"}
        As in `integration_test`; prefer the bootstrap.
    n_resamples : int
        The number of bootstrap samples, from 99 to a million.
    rng : int or numpy.random.Generator, optional
        The bootstrap's seed, which is fixed by default.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.

    Returns
    -------
    IntegrationOrder
        An integer or an open interval, with the table of steps.

    Raises
    ------
    ArgumentError
        If `max_order` is below `start`, and as in `integration_test`.
    DataError
        If there are too few curves for an order that is tested, or its differences are zero.

    See Also
    --------
    integration_test : One step of the sequence.
    count_trends : How many directions are nonstationary.

    References
    ----------
    II: Seo and Shang. Testing for integer integration in functional time series. Manuscript.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.integration_order(fc.load_dataset("us_yields")).order
    1
    """
    level, start = arguments.significance(level), arguments.integer("start", start)
    max_order = arguments.integer("max_order", max_order, start)
    plan = resampling(calibration, n_resamples, rng)
    sample = integration_sample(prepare(x, trend, breaks, outliers), subtract_first, plan)
    check_bandwidth(bandwidth, sample.nobs)
    shape = sample.residuals.shape[:-2]
    # The paper's orders start at -0.5. Each test raises the lower end, lowers the upper, or does
    # both if it does not reject.
    lower, upper = np.full(shape, -0.5), np.full(shape, np.inf)
    tests: dict[int, TestResult] = {}
    for order in [*range(start, max_order + 1), *range(start - 1, -1, -1)]:
        undecided = (lower < order) & (order < upper)
        if undecided.any():
            test = partial(
                order_test,
                order=order,
                bandwidth=bandwidth,
                subtract_first=subtract_first,
                plan=plan,
            )
            tests[order] = least_favourable(sample, test)
            side = np.asarray(tests[order].rejection_tail(level))
            lower = np.where(undecided & (side != "lower"), order, lower)
            upper = np.where(undecided & (side != "upper"), order, upper)
    settings = {key: value for key, value in tests[start].settings.items() if key != "order"}
    doubtful = not (shape or plan) and 0 <= lower < upper
    return IntegrationOrder(
        lower=per_sample(lower),
        upper=per_sample(upper),
        level=level,
        tests=tests,
        nobs=sample.nobs,
        settings=settings | {"start": start},
        notes=sample.notes + (competing_directions_note(sample, int(lower)) if doubtful else ()),
    )
