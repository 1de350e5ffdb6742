"""The variance ratio test of Nielsen, Seo and Seong."""

from typing import TypeAlias

import numpy as np

from pyfcoint import arguments
from pyfcoint.dialect import code, shown
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.decomposition import (
    PROJECTIONS,
    Projection,
)
from pyfcoint.inference.estimated_dates import allowing_for_estimated_dates
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.trends.roots import (
    difference_roots,
    level_roots,
    projected,
    size_setting,
    summarise,
)
from pyfcoint.null.brownian import GENERAL_RATIOS
from pyfcoint.null.tables import EIGENVALUE_STATISTICS, Statistic
from pyfcoint.results.formatting import per_sample
from pyfcoint.results.types import TestResult, fewer_trends_phrase, trends_phrase
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

Orders: TypeAlias = tuple[int, int]

_ORDERS = ((2, 1), (2, 0), (1, 0))


def _checked_orders(orders: Orders) -> Orders:
    given = tuple(orders) if isinstance(orders, tuple | list | np.ndarray) else ()
    for known in _ORDERS:
        if given == known:
            return known
    first, second, third = map(code, _ORDERS)
    raise ArgumentError(f"orders must be {first}, {second} or {third}, not {shown(orders)}.")


@allowing_for_estimated_dates
def variance_ratio_test(
    x: object,
    n_trends: int,
    *,
    trend: Trend = "c",
    projection: Projection = "partial_sum",
    slack: int = 2,
    orders: Orders = (2, 1),
    statistic: Statistic = "trace",
    breaks: Breaks = None,
    outliers: UserDates = None,
    projection_size: int | None = None,
) -> TestResult:
    """Test `n_trends` stochastic trends against fewer: NSS (3.11) and (3.19).

    The statistic is T^2 times the sum of the `n_trends` smallest roots of (3.9). It needs no
    long-run covariance, and rejects in the upper tail. The other `orders`, the max statistic and
    the long-run projection are those of Nielsen, Seo and Seong (2023).

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_trends : int
        The number of stochastic trends under the null, at least 1.
    trend : {"n", "c", "ct"}
        The deterministic terms: none, a mean curve, or a mean and a linear trend.
    projection : {"partial_sum", "covariance", "long_run"}
        The operator whose leading eigenvectors span the projection. The first two give the
        paper's T_K and T_C; the third is the Tukey-Hanning long-run covariance at T^(1/3).
    slack : int
        The projection has `n_trends + slack` directions, or all there are if the grid is smaller.
    orders : pair of int
        The orders of integration of the two series compared, for a trend: 2 for the partial sums,
        1 for the levels, 0 for the differences. (2, 0) and (1, 0) have more power than (2, 1), and
        a less reliable size. Their authors use them with ``projection="long_run"``.
    statistic : {"trace", "max"}
        The sum of the `n_trends` smallest roots, or the largest of them.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.
    projection_size : int, optional
        A fixed number of directions, at least `n_trends`, which takes the place of `slack`. NSS
        Remark 10 suggests it for a search, where it would be a little above `max_trends`.

    Returns
    -------
    TestResult
        The statistic, its p-value and its critical values.

    Raises
    ------
    ArgumentError
        If `projection_size` is below `n_trends`.
    RankError
        If the series has fewer independent directions than the projection needs.

    See Also
    --------
    inverse_variance_ratio_test, fpca_test : Tests against more trends.
    select_trends : Repeat the test to estimate the number of trends.
    count_trends : The recommended count.

    References
    ----------
    NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in
    functional time series. Queen's Economics Department Working Paper 1420.

    Nielsen, Seo and Seong (2023). Inference on common trends in functional time series.
    arXiv:2312.00590.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> result = fc.variance_ratio_test(fc.load_dataset("us_yields"), 1)
    >>> print(result.conclusion)
    Not rejected at the 5% level: the data are consistent with 1 stochastic trend.
    """
    n_trends = arguments.integer("n_trends", n_trends, 1)
    slack = arguments.integer("slack", slack)
    projection = arguments.choice("projection", projection, PROJECTIONS)
    statistic = arguments.choice("statistic", statistic, EIGENVALUE_STATISTICS)
    orders, sample = _checked_orders(orders), prepare(x, trend, breaks, outliers)
    components, size = projected(sample, projection, n_trends, slack, projection_size)
    settings = {"n_trends": n_trends, **sample.settings, "projection": projection}
    settings |= size_setting(size, n_trends, projection_size)
    if orders == (2, 1):
        roots = level_roots(components, size)
    else:
        roots, g = difference_roots(components, size, orders[0], sample.terms)
        settings |= {"orders": orders, "bandwidth": per_sample(g)}
    if (orders, statistic) == ((2, 1), "trace"):
        name, null = "Variance ratio test", sample.terms.null("variance_ratio", n_trends)
    else:
        name = f"Variance ratio test of orders {orders}, {statistic} statistic"
        null = sample.terms.null(
            "general_ratio", n_trends, GENERAL_RATIOS.index((orders, statistic))
        )
    return TestResult(
        test="variance_ratio",
        title=f"{name} (Nielsen, Seo and Seong)",
        statistic=summarise(roots[..., :n_trends], statistic),
        null_hypothesis=trends_phrase(n_trends),
        alternative_hypothesis=fewer_trends_phrase(n_trends),
        tail="upper",
        nobs=sample.nobs,
        settings=settings,
        notes=sample.notes,
        _null=null,
    )
