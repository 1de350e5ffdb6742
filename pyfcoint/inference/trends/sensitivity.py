"""How the estimated number of trends depends on the choices made."""

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.errors import OvercountWarning
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.trends.methods import METHODS, MethodName
from pyfcoint.inference.trends.search import within_projection
from pyfcoint.inference.trends.select import select_trends
from pyfcoint.inference.windows import default_bandwidth
from pyfcoint.numerics import Array
from pyfcoint.results.types import TableResult
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

# The tables of these tests end here; a higher bound would need a simulation for each row.
_WIDEST_BOUND = 20


def max_trends_sensitivity(
    x: object,
    *,
    method: MethodName = "variance_ratio",
    trend: Trend = "c",
    level: float = 0.05,
    max_trends: int | None = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
    **options: Any,
) -> TableResult:
    """The estimate for every bound from 1 to `max_trends`, as in NSS section 5.4.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    method : {"variance_ratio", "ckp", "fractional"}
        A procedure that tests from the top down.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    level : float
        The significance level of each test.
    max_trends : int, optional
        The largest bound: by default 20, or what the rank and a tenth of the sample allow.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.
    **options
        Passed to the method's test.

    Returns
    -------
    TableResult
        Its table has the columns ``max_trends`` and ``n_trends``.

    Raises
    ------
    ArgumentError
        If the method does not test from the top down, or has no such option.
    RankError
        If `max_trends` needs more independent directions than the series has.

    See Also
    --------
    select_trends : The estimate at one bound.
    bandwidth_sensitivity : The same check of the bandwidth.

    References
    ----------
    NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in
    functional time series. Queen's Economics Department Working Paper 1420.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> yields = fc.load_dataset("us_yields")
    >>> fc.max_trends_sensitivity(yields, max_trends=4).table["n_trends"].tolist()
    [1, 2, 2, 2]
    """
    downward = [name for name, each in METHODS.items() if each.search == "down"]
    record = METHODS[arguments.choice("method", method, downward)]
    sample = prepare(x, trend, breaks, outliers)
    notes = sample.notes_of_one
    if max_trends is None:
        max_trends = within_projection(min(_WIDEST_BOUND, sample.most_trends), options)
        slack = arguments.integer("slack", record.with_defaults(options).get("slack", 0))
        rank = sample.rank(max_trends + slack)
        max_trends = min(max_trends, rank if rank == sample.dimension else max(1, rank - slack))
    # The table itself shows whether the count just follows its bound.
    with warnings.catch_warnings(action="ignore", category=OvercountWarning):
        selection = select_trends(
            sample, method=method, trend=trend, level=level, max_trends=max_trends, **options
        )
    steps = selection.table
    # From any bound, the search stops at the largest hypothesis below it that is not rejected.
    estimates = (steps["n_trends"] * ~steps["reject"]).cummax()
    table = pd.DataFrame({"max_trends": steps["n_trends"], "n_trends": estimates})
    settled = max(int(selection.n_trends), 1)
    conclusion = (
        f"The estimate is {selection.n_trends} for every max_trends from {settled} to {max_trends}."
    )
    if selection.at_least:
        conclusion = f"The estimate has not settled: at max_trends={max_trends} it is the bound."
    title = f"Sensitivity to max_trends: {record.label}"
    settings = {"method": method, "level": level, **selection.settings}
    return TableResult(
        title=title,
        table=table,
        conclusion=conclusion,
        nobs=sample.nobs,
        settings=settings,
        notes=notes,
    )


def bandwidth_sensitivity(
    x: object,
    bandwidths: Sequence[float] | Array | None = None,
    *,
    method: MethodName = "fpca",
    trend: Trend = "c",
    level: float = 0.05,
    breaks: Breaks = None,
    outliers: UserDates = None,
    **options: Any,
) -> TableResult:
    """The estimated number of trends at several bandwidths (compare Seo Table 1).

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    bandwidths : sequence of float, optional
        By default seven values from a third of T^(2/5) to three times it.
    method : {"fpca", "ckp"}
        A procedure that needs a long-run covariance.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    level : float
        The significance level of each test.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.
    **options
        Passed to `select_trends`.

    Returns
    -------
    TableResult
        Its table has the columns ``bandwidth``, ``n_trends`` and ``at_least``.

    Raises
    ------
    ArgumentError
        If the method has no bandwidth, or one is not below the number of curves.
    DataError
        If a long-run covariance is singular at one of the bandwidths.

    See Also
    --------
    select_trends : The estimate at one bandwidth.
    max_trends_sensitivity : The same check of the bound.

    References
    ----------
    Seo (2021). Functional principal component analysis of cointegrated functional time series.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.bandwidth_sensitivity(fc.load_dataset("el_nino"), [3, 6], trend="ct").conclusion
    'The estimate is 0 at every bandwidth.'
    """
    windowed = [name for name, each in METHODS.items() if "bandwidth" in each.options]
    record = METHODS[arguments.choice("method", method, windowed)]
    sample = prepare(x, trend, breaks, outliers)
    notes = sample.notes_of_one
    if bandwidths is None:
        bandwidths = default_bandwidth(sample.nobs) * np.geomspace(1 / 3, 3, 7)
    rows = []
    for each in np.atleast_1d(bandwidths).tolist() or [None]:
        h = arguments.number("bandwidths", each, above=0)
        options["bandwidth"] = h
        selection = select_trends(sample, method=method, trend=trend, level=level, **options)
        rows.append((h, selection.n_trends, selection.at_least))
    table = pd.DataFrame(rows, columns=["bandwidth", "n_trends", "at_least"])
    fewest, most = table["n_trends"].agg(["min", "max"])
    conclusion = f"The estimate ranges from {fewest} to {most} over these bandwidths."
    if fewest == most:
        conclusion = f"The estimate is {most} at every bandwidth."
    title = f"Sensitivity to the bandwidth: {record.label}"
    settings = {"method": method, **sample.settings, "level": level}
    return TableResult(
        title=title,
        table=table,
        conclusion=conclusion,
        nobs=sample.nobs,
        settings=settings,
        notes=notes,
    )
