"""The number of trends by one of the published procedures."""

from typing import Any

import numpy as np

from pyfcoint import arguments
from pyfcoint.errors import OvercountWarning, warn
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.trends.methods import METHODS, MethodName
from pyfcoint.inference.trends.overcount import overcount_note
from pyfcoint.inference.trends.search import Question, Search
from pyfcoint.inference.trends.selection import TrendSelection
from pyfcoint.results.formatting import per_sample
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend


def select_trends(
    x: object,
    *,
    method: MethodName = "variance_ratio",
    trend: Trend = "c",
    level: float = 0.05,
    max_trends: int | None = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
    **options: Any,
) -> TrendSelection:
    """Estimate the number of stochastic trends by a published procedure.

    These often mislead on short or noisy samples; `count_trends` is the recommended answer.

    "variance_ratio" (NSS Theorem 2), "ckp" and "fractional" (FC Corollary 4.2) test from
    `max_trends` down. "fpca" (Seo Remark 4.1) and "inverse_variance_ratio" test from 0 up.
    "up_down" adds ``margin=2`` to the answer of the inverse search and tests down from there, with
    the long-run projection (Nielsen, Seo and Seong 2023). "eigenvalue_ratio" (FC Corollary 4.1)
    takes the largest ratio of successive covariance eigenvalues.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    method : str
        One of the procedures above.
    trend : {"n", "c", "ct"}
        The deterministic terms: none, a mean curve, or a mean and a linear trend.
    level : float
        The significance level of each test.
    max_trends : int, optional
        The largest number considered. By default a search from the top starts at 5 and, while
        the answer equals the bound, restarts at twice the bound (NSS Remark 5). Default searches
        stop at the rank, at a tenth of the sample, or at 40; the eigenvalue ratio stops at 6.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.
    **options
        Passed to the method's test, such as ``slack``, ``projection_size``, ``bandwidth``,
        ``calibration`` or ``d``. "fractional" also takes ``trend_space``, which chooses its
        `directions`: "covariance" (the default) for the leading eigenvectors of FC (4.2),
        "eigenvectors" for those of (4.7) as in Corollary 4.3, or "loadings" for our correction of
        these, which unlike them converges to the trend space.

    Returns
    -------
    TrendSelection
        The estimate, the table of tests, and the trend space with its scores.

    Warns
    -----
    OvercountWarning
        If a variance ratio search shows signs of having counted stationary directions.

    Raises
    ------
    ArgumentError
        If the method has no such option, or cannot allow for a break that is given.
    RankError
        If `max_trends` needs more independent directions than the series has.

    See Also
    --------
    count_trends : The recommended count.
    max_trends_sensitivity, bandwidth_sensitivity : How the estimate depends on the choices.

    References
    ----------
    NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in
    functional time series. Queen's Economics Department Working Paper 1420.

    Nielsen, Seo and Seong (2023). Inference on common trends in functional time series.
    arXiv:2312.00590.

    Seo (2021). Functional principal component analysis of cointegrated functional time series.

    FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration.
    Electronic Journal of Statistics 18, 3858-3902.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> print(fc.select_trends(fc.load_dataset("us_yields")).conclusion)
    At the 5% level the tests find 2 stochastic trends.
    """
    record = METHODS[arguments.choice("method", method, METHODS)]
    level = arguments.significance(level)
    if max_trends is not None:
        max_trends = arguments.integer("max_trends", max_trends, 1)
    sample, options = prepare(x, trend, breaks, outliers), record.with_defaults(options)
    question = Question(sample=sample, level=level, max_trends=max_trends, options=options)
    search, doubts = record.run(question), []
    if record.overcounts and not sample.is_batch and search.n_trends:
        directions = record.directions(sample, int(search.n_trends), options)
        if note := overcount_note(question, search, directions):
            warn(note, OvercountWarning)
            doubts.append(note)
    first = next(iter(search.tests.values()), None)
    return TrendSelection(
        n_trends=per_sample(search.n_trends),
        at_least=per_sample(search.at_least),
        method=record.name,
        level=level,
        max_trends=search.bound,
        tests=search.tests,
        settings=_shared_settings(question, search) | {"max_trends": search.bound},
        notes=(*(first or sample).notes, *search.notes, *doubts),
        _question=question,
        _table=search.table,
    )


def _shared_settings(question: Question, search: Search) -> dict[str, Any]:
    """Those of the tests; one that varies from test to test is shown as it was asked for."""
    if not search.tests:
        return question.sample.settings
    first, *others = search.tests.values()
    settings = {key: value for key, value in first.settings.items() if key != "n_trends"}
    for key in settings.keys() & question.options.keys():
        if any(np.any(each.settings[key] != settings[key]) for each in others):
            settings[key] = "andrews" if key == "bandwidth" else question.options[key]
    for key in ("statistic", "margin", "trend_space"):
        if key in question.options:
            settings[key] = question.options[key]  # no test records these
    return settings
