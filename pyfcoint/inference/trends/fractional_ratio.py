"""The fractional variance ratio test of Seo and Shang."""

from pyfcoint import arguments
from pyfcoint.errors import BoundWarning, DataError, warn
from pyfcoint.inference.caching import remembered
from pyfcoint.inference.memory.estimators import NONSTATIONARY_BOUNDS, nonstationary_memory
from pyfcoint.inference.memory.whittle import MemoryEstimate, frequency_count
from pyfcoint.inference.preparation import prepare, refuse_breaks
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.trends.roots import level_roots, projected, size_setting, summarise
from pyfcoint.null.tables import EIGENVALUE_STATISTICS, Statistic, fractional_null
from pyfcoint.results.types import TestResult, fewer_trends_phrase, trends_phrase
from pyfcoint.terms.dates import Breaks, UserDates
from pyfcoint.terms.terms import Trend


@remembered
def estimated_memory(sample: Sample, n_frequencies: int | None) -> MemoryEstimate:
    """The d_N that the tests on this sample share; only the first call warns."""
    estimate = nonstationary_memory(sample, trend=sample.trend, n_frequencies=n_frequencies)
    if not sample.is_batch and estimate.at_bound:
        likely = "stationary" if estimate.d < 1 else "integrated of order 2"
        warn(
            f"The estimate of d lies on its bound, {estimate.d:g}: the series may be {likely}, "
            "and the fractional test assumes 0.5 < d < 1.5. Its result is in doubt.",
            BoundWarning,
        )
    return estimate


def require_nonstationary_memory(sample: Sample) -> None:
    if nonstationary_memory(sample, trend=sample.trend).d <= NONSTATIONARY_BOUNDS[0]:
        raise DataError("The test needs a memory d above 0.5, and the estimate is not above it.")


def fractional_variance_ratio_test(
    x: object,
    n_trends: int,
    *,
    d: float | None = None,
    summation_order: float = 0.5,
    statistic: Statistic = "max",
    slack: int = 2,
    trend: Trend = "c",
    n_frequencies: int | None = None,
    breaks: Breaks = None,
    outliers: UserDates = None,
    projection_size: int | None = None,
) -> TestResult:
    """Test `n_trends` fractionally integrated trends against fewer: FC (4.10).

    The statistic compares the covariance of the leading scores with that of their fractional sums,
    and rejects in the upper tail.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_trends : int
        The number of nonstationary directions under the null, at least 1.
    d : float, optional
        Their memory, between 0.5 and 1.5, on which the null distribution depends. By default it
        is estimated by `nonstationary_memory`.
    summation_order : float
        The order of the fractional sum, the paper's alpha.
    statistic : {"max", "trace"}
        The largest of the `n_trends` smallest roots of (4.7), or their sum.
    slack : int
        The projection has `n_trends + slack` directions, or all there are if the grid is smaller.
    trend : {"n", "c", "ct"}
        The deterministic terms. The paper treats "c"; the others detrend in the same way.
    n_frequencies : int, optional
        For the estimate of `d`, as in `nonstationary_memory`.
    breaks : date, list of dates or "auto", optional
        Refused: this method cannot allow for a break.
    outliers : date or list of dates, optional
        Curves to replace by the line between their neighbours.
    projection_size : int, optional
        A fixed number of directions, the K of (4.6), which takes the place of `slack`.

    Returns
    -------
    TestResult
        The statistic, its p-value and its critical values.

    Raises
    ------
    ArgumentError
        If there is a break, or `d` does not lie between 0.5 and 1.5.
    RankError
        If the series has fewer independent directions than the projection needs.

    See Also
    --------
    variance_ratio_test : The test for a memory of 1.
    fractional_cointegration : The whole analysis that it belongs to.

    References
    ----------
    FC: Seo and Shang (2024). Fractionally integrated curve time series with cointegration.
    Electronic Journal of Statistics 18, 3858-3902.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> result = fc.fractional_variance_ratio_test(fc.load_dataset("us_yields"), 2, d=0.962)
    >>> round(result.critical_values[0.05])
    25
    """
    n_trends = arguments.integer("n_trends", n_trends, 1)
    slack = arguments.integer("slack", slack)
    order = arguments.number("summation_order", summation_order, above=0, below=10)
    statistic = arguments.choice("statistic", statistic, EIGENVALUE_STATISTICS)
    if d is not None:
        d = arguments.number("d", d, *NONSTATIONARY_BOUNDS)
    sample = prepare(x, trend, breaks, outliers)
    refuse_breaks(sample, "The fractional variance ratio test")
    if n_frequencies is not None:
        n_frequencies = frequency_count(n_frequencies, sample.nobs - 1)
    components, size = projected(sample, "covariance", n_trends, slack, projection_size)
    memory = estimated_memory(sample, n_frequencies).d if d is None else d
    settings = {
        "n_trends": n_trends,
        **sample.settings,
        "d": memory,
        "d_estimated": d is None,
    }
    return TestResult(
        test="fractional_variance_ratio",
        title=f"Fractional variance ratio test, {statistic} statistic (Seo and Shang)",
        statistic=summarise(level_roots(components, size, order)[..., :n_trends], statistic),
        null_hypothesis=trends_phrase(n_trends),
        alternative_hypothesis=fewer_trends_phrase(n_trends),
        tail="upper",
        nobs=sample.nobs,
        settings=settings
        | {"summation_order": order, **size_setting(size, n_trends, projection_size)},
        notes=sample.notes,
        _null=fractional_null(n_trends, memory, order, statistic, trend),
    )
