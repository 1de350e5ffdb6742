"""The inverse variance ratio test of Nielsen, Seo and Seong."""

from pyfcoint import arguments
from pyfcoint.inference.decomposition import PROJECTIONS, Projection
from pyfcoint.inference.estimated_dates import allowing_for_estimated_dates
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.trends.roots import inverse_roots, projected, summarise
from pyfcoint.null.tables import EIGENVALUE_STATISTICS, Statistic
from pyfcoint.results.types import TestResult, trends_phrase
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend


@allowing_for_estimated_dates
def inverse_variance_ratio_test(
    x: object,
    n_trends: int = 0,
    *,
    trend: Trend = "c",
    slack: int = 2,
    statistic: Statistic = "trace",
    projection: Projection = "long_run",
    breaks: Breaks = None,
    outliers: UserDates = None,
) -> TestResult:
    """Test `n_trends` stochastic trends against more, by the inverse variance ratio.

    Let mu_1 <= mu_2 <= ... be the roots of the long-run covariance of the first
    `n_trends + slack` scores, at bandwidth T^(1/5), against that of their partial sums, at
    h = T^(1/3); both use the Tukey-Hanning kernel and rounded bandwidths. The statistic is the sum
    of 1 / (T h mu_j) over j > `n_trends`, and rejects in the upper tail. It rejects too often when
    the stationary part is persistent.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_trends : int
        The number of stochastic trends under the null; 0 tests stationarity.
    trend : {"n", "c", "ct"}
        The deterministic terms: none, a mean curve, or a mean and a linear trend.
    slack : int
        How many further directions are tested: at least 1, and fewer if the grid has no more.
    statistic : {"trace", "max"}
        The sum of those terms, or the largest.
    projection : {"long_run", "covariance", "partial_sum"}
        The operator whose leading eigenvectors give the scores, as in `variance_ratio_test`.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.

    Returns
    -------
    TestResult
        The statistic, its p-value and its critical values.

    Raises
    ------
    RankError
        If the series has fewer independent directions than the projection needs.

    See Also
    --------
    variance_ratio_test : The test against fewer trends.
    select_trends : Repeat the test to estimate the number of trends.

    References
    ----------
    Nielsen, Seo and Seong (2023). Inference on common trends in functional time series.
    arXiv:2312.00590.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> print(fc.inverse_variance_ratio_test(fc.load_dataset("us_yields")).conclusion)
    Rejected at the 5% level: the evidence points to at least 1 stochastic trend.
    """
    n_trends = arguments.integer("n_trends", n_trends)
    slack = arguments.integer("slack", slack, 1)
    statistic = arguments.choice("statistic", statistic, EIGENVALUE_STATISTICS)
    projection = arguments.choice("projection", projection, PROJECTIONS)
    sample = prepare(x, trend, breaks, outliers)
    components, size = projected(sample, projection, n_trends + 1, slack - 1)
    slack, variant = size - n_trends, EIGENVALUE_STATISTICS.index(statistic)
    return TestResult(
        test="inverse_variance_ratio",
        title=f"Inverse variance ratio test, {statistic} statistic (Nielsen, Seo and Seong)",
        statistic=summarise(inverse_roots(components, size)[..., n_trends:], statistic),
        null_hypothesis=trends_phrase(n_trends),
        alternative_hypothesis=f"at least {trends_phrase(n_trends + 1)}",
        tail="upper",
        nobs=sample.nobs,
        settings={
            "n_trends": n_trends,
            **sample.settings,
            "projection": projection,
            "slack": slack,
        },
        notes=sample.notes,
        _null=sample.terms.null("inverse_ratio", n_trends + 1, variant, slack),
    )
