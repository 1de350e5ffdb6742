"""The test of Chang, Kim and Park."""

import numpy as np

from pyfcoint import arguments
from pyfcoint.inference.estimated_dates import allowing_for_estimated_dates
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.windows import Bandwidth, Kernel, check_bandwidth, lag_window, whitener
from pyfcoint.numerics.long_run import two_sided
from pyfcoint.results.types import TestResult, fewer_trends_phrase, trends_phrase
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

CAUTION = (
    "The Chang-Kim-Park test is for comparison only: it can reject a true null far more often "
    "than its level says, and it loses power when n_trends is large (Nielsen, Seo and Seong 2019, "
    "Table 4)."
)


@allowing_for_estimated_dates
def ckp_test(
    x: object,
    n_trends: int,
    *,
    trend: Trend = "c",
    kernel: Kernel = "parzen",
    bandwidth: Bandwidth = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
) -> TestResult:
    """Test `n_trends` stochastic trends against fewer, as in Chang, Kim and Park (2016).

    The statistic is the smallest generalised eigenvalue of T^-2 times the sum of squares of the
    leading scores against the long-run covariance of their differences (NSS section 4). It
    rejects in the lower tail. It is badly oversized: prefer `variance_ratio_test`.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_trends : int
        The number of stochastic trends under the null, at least 1.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    kernel : {"bartlett", "parzen", "quadratic_spectral", "flat_top"}
        The k in the weight k(j/h) on lag j.
    bandwidth : float or "andrews", optional
        The h in k(j/h). The default is Andrews' (1991) AR(1) rule.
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
        If the series has fewer than `n_trends` independent directions.
    DataError
        If the long-run covariance of the differences is singular.

    See Also
    --------
    variance_ratio_test : The same hypotheses, with a more reliable size.
    select_trends : Repeat the test to estimate the number of trends.

    References
    ----------
    NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in
    functional time series. Queen's Economics Department Working Paper 1420.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.ckp_test(fc.load_dataset("us_yields"), 1).reject()
    False
    """
    n_trends = arguments.integer("n_trends", n_trends, 1)
    sample = prepare(x, trend, breaks, outliers)
    check_bandwidth(bandwidth, sample.nobs)
    scores = sample.scores(n_trends, "Lower n_trends or max_trends")
    differences = sample.terms.changes(scores)
    window = lag_window(differences, kernel, bandwidth, "andrews")
    # The generalised eigenvalues are then squared singular values, which keep more digits.
    whitened = scores @ whitener(two_sided(differences, window.weights)).mT
    return TestResult(
        test="ckp",
        title="Chang-Kim-Park test",
        statistic=(np.linalg.svdvals(whitened)[..., -1] / sample.nobs) ** 2,
        null_hypothesis=trends_phrase(n_trends),
        alternative_hypothesis=fewer_trends_phrase(n_trends),
        tail="lower",
        nobs=sample.nobs,
        settings={"n_trends": n_trends, **sample.settings, **window.settings},
        notes=(*sample.notes, CAUTION),
        _null=sample.terms.null("ckp", n_trends),
    )
