"""Seo's test of the number of trends."""

from typing import Literal

from pyfcoint import arguments
from pyfcoint.arguments import Seed
from pyfcoint.errors import ArgumentError
from pyfcoint.inference.estimated_dates import allowing_for_estimated_dates
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.resampling import Calibration, resampling
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.spaces.modification import Estimator, is_harris, modify
from pyfcoint.inference.trends.fpca_bootstrap import bootstrap, default_max_root
from pyfcoint.inference.windows import Bandwidth, Kernel, Window, check_bandwidth, kpss_form
from pyfcoint.null.distribution import NullDistribution, Resampled
from pyfcoint.null.tables import FPCA_COMPONENTS
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import leading_directions
from pyfcoint.results.types import TestResult, trends_phrase
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend

# The bootstrap leaves out the scores further down: they hardly affect which direction is tested.
_SPARE_SCORES = 8


def is_all(n_components: object) -> bool:
    return isinstance(n_components, str) and n_components == "all"


def _tested_count(n_components: int | Literal["all"], n_trends: int, sample: Sample) -> int:
    if not is_all(n_components):
        return arguments.integer("n_components", n_components, 1)
    if not sample.is_vector:
        raise ArgumentError(
            'Curves have no last score, so n_components="all" is for vector series only. Give a '
            "number, or mark the data as a vector series with Curves.from_vectors."
        )
    return max(sample.rank() - n_trends, 1)


@allowing_for_estimated_dates
def fpca_test(
    x: object,
    n_trends: int = 0,
    *,
    trend: Trend = "c",
    n_components: int | Literal["all"] = 1,
    kernel: Kernel = "parzen",
    bandwidth: Bandwidth = None,
    calibration: Calibration = "asymptotic",
    n_resamples: int = 999,
    max_root: float | None = None,
    rng: Seed = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
    estimator: Estimator = "seo",
) -> TestResult:
    """Test `n_trends` stochastic trends against more: Seo (4.6).

    This is a KPSS test on the modified scores that follow the first `n_trends`, and it rejects in
    the upper tail. With `n_trends=0` it tests stationarity.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_trends : int
        The number of stochastic trends under the null.
    trend : {"n", "c", "ct"}
        The deterministic terms.
    n_components : int or "all"
        How many scores are tested: the paper's K minus `n_trends`. "all" is every one after the
        trends, for vector series only.
    kernel : {"bartlett", "parzen", "quadratic_spectral", "flat_top"}
        The k in the weight k(j/h) on lag j.
    bandwidth : float or "andrews", optional
        The h in k(j/h); by default T^(2/5).
    calibration : {"asymptotic", "bootstrap"}
        The asymptotic test rejects too often when the stationary part is persistent. The
        bootstrap corrects that, at some cost in power.
    n_resamples : int
        The number of bootstrap samples, from 99 to a million.
    max_root : float, optional
        The largest root that the bootstrap accepts as stationary; by default
        1 - 5 / sqrt(T), and at least 0.5. Raising it trades power for size.
    rng : int or numpy.random.Generator, optional
        The bootstrap's seed, which is fixed by default.
    breaks : date, list of dates or "auto", optional
        The first date of each new regime: the mean curve shifts there, and under "ct" the slope
        too. "auto" takes them from `find_breaks`.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.
    estimator : {"seo", "harris"}
        "harris" takes the scores from (3.13), for vector series only. With
        ``n_components="all"`` that is the test of Harris (1997), as Seo section 4.1 shows.

    Returns
    -------
    TestResult
        The statistic, its p-value and its critical values.

    Raises
    ------
    ArgumentError
        If ``n_components="all"`` or Harris's estimator is asked of curves, not a vector series.
    RankError
        If there are fewer than `n_trends + n_components` independent directions.
    DataError
        If a long-run covariance is singular.

    See Also
    --------
    modified_fpca : The estimator behind the scores.
    variance_ratio_test : The test against fewer trends.
    select_trends : Repeat the test to estimate the number of trends.

    References
    ----------
    Seo (2021). Functional principal component analysis of cointegrated functional time series.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> print(fc.fpca_test(fc.load_dataset("us_yields")).conclusion)
    Rejected at the 5% level: the evidence points to at least 1 stochastic trend.
    """
    n_trends = arguments.integer("n_trends", n_trends)
    plan = resampling(calibration, n_resamples, rng)
    if max_root is not None:
        max_root = arguments.number("max_root", max_root, above=0, below=1)
    sample = prepare(x, trend, breaks, outliers)
    check_bandwidth(bandwidth, sample.nobs)
    harris = is_harris(estimator, sample)
    n_components = _tested_count(n_components, n_trends, sample)
    count = n_trends + n_components

    def evaluate(scores: Array) -> tuple[Array, Window]:
        fit = modify(scores, n_trends, sample.terms, kernel, bandwidth, harris)
        return kpss_form(fit.series @ fit.eigenvectors[..., n_trends:count], fit.window), fit.window

    def resampled(series: Array) -> Array:
        return evaluate(
            series @ leading_directions(series, series.shape[-1] if n_trends else count)
        )[0]

    # The modification of the trends uses all the stationary scores, not just those tested.
    needed = max(count, sample.rank()) if n_trends else count
    statistic, window = evaluate(sample.scores(needed, "Lower n_trends or n_components"))
    settings = {"n_trends": n_trends, **sample.settings, "n_components": n_components}
    settings |= {**window.settings, "calibration": calibration}
    settings |= {"estimator": estimator} if harris else {}
    null: NullDistribution
    if plan:
        cap = max_root or default_max_root(sample.nobs)
        scores = sample.scores(
            sample.rank(max(count, min(count + _SPARE_SCORES, sample.most_trends)))
        )
        null = Resampled(bootstrap(resampled, scores, n_trends, sample.terms, cap, plan))
        settings |= {"n_resamples": plan.n_resamples, "max_root": cap}
    elif n_trends:
        # One table serves any number of components up to this.
        tabulated = max(n_components, FPCA_COMPONENTS)
        null = sample.terms.null("fpca", n_trends, n_components - 1, tabulated)
    else:
        null = sample.terms.kpss_null(n_components)
    return TestResult(
        test="fpca",
        title="Principal components test (Harris)" if harris else "Modified FPCA test (Seo)",
        statistic=statistic,
        null_hypothesis=trends_phrase(n_trends),
        alternative_hypothesis=f"at least {trends_phrase(n_trends + 1)}",
        tail="upper",
        nobs=sample.nobs,
        settings=settings,
        notes=sample.notes,
        _null=null,
    )
