"""The fractional variance ratio test of Seo and Shang."""

from typing import Any

import numpy as np

from pyfcoint import arguments
from pyfcoint.errors import BoundWarning, warn
from pyfcoint.inference.memory import NONSTATIONARY_BOUNDS, nonstationary_memory
from pyfcoint.inference.results import TestResult, fewer_trends_phrase, trends_phrase
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.variance_ratio import ratio_eigenvalues
from pyfcoint.inference.whittle import MemoryEstimate
from pyfcoint.null.tables import EIGENVALUE_STATISTICS, fractional_null

MEMORY_KEY = "nonstationary_memory"


def estimated_memory(sample: Sample, **options: Any) -> MemoryEstimate:
    """The d_N that the tests on this sample share; the first call estimates it, and warns."""
    if MEMORY_KEY not in sample.memo:
        estimate = nonstationary_memory(sample, trend=sample.trend, **options)
        if not np.ndim(estimate.d) and estimate.at_bound:
            likely = "stationary" if estimate.d < 1 else "integrated of order 2"
            warn(
                f"The estimate of d lies on its bound, {estimate.d:g}: the series may be {likely}, "
                "and the fractional test assumes 0.5 < d < 1.5. Its result is in doubt.",
                BoundWarning,
            )
        sample.memo[MEMORY_KEY] = estimate
    return sample.memo[MEMORY_KEY]


def fractional_variance_ratio_test(
    x: Any,
    n_trends: int,
    *,
    d: float | None = None,
    summation_order: float = 0.5,
    statistic: str = "max",
    slack: int = 2,
    trend: str = "c",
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

    Returns
    -------
    TestResult
        The statistic, its p-value and its critical values.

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
    sample = Sample.of(x, trend)
    roots, size = ratio_eigenvalues(sample, "covariance", n_trends, slack, order)
    memory = estimated_memory(sample).d if d is None else d
    settings = {"n_trends": n_trends, "trend": trend, "d": memory, "d_estimated": d is None}
    return TestResult(
        "fractional_variance_ratio",
        f"Fractional variance ratio test, {statistic} statistic (Seo and Shang)",
        roots[..., -1] if statistic == "max" else roots.sum(axis=-1),
        trends_phrase(n_trends),
        fewer_trends_phrase(n_trends),
        "upper",
        sample.nobs,
        settings | {"summation_order": order, "slack": size - n_trends},
        sample.notes,
        fractional_null(n_trends, memory, order, statistic, trend),
    )
