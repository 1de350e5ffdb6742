"""The variance ratio test of Nielsen, Seo and Seong."""

from typing import Any

import numpy as np

from pyfcoint import arguments
from pyfcoint.inference.results import TestResult, fewer_trends_phrase, trends_phrase
from pyfcoint.inference.sample import OPERATORS, Sample
from pyfcoint.null.tables import lookup
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import triangular_factor
from pyfcoint.numerics.filters import fractional_sum


def ratio_eigenvalues(
    sample: Sample, operator: str, n_trends: int, slack: int, order: float
) -> tuple[Array, int]:
    """The smallest `n_trends` roots of NSS (3.9) or FC (4.7), times T^(2 order).

    With orthonormal scores Q, the roots are the reciprocal squared singular values of the summed
    Q. Working with triangular factors avoids squaring a badly conditioned matrix, and their
    leading blocks serve every smaller projection. Also returns the size of the projection.
    """
    # A projection as large as the space is no projection, and needs no more directions.
    size = max(n_trends, min(n_trends + slack, sample.dimension))
    remedy = "Lower n_trends or max_trends" + ", or lower slack" * (slack > 0)
    components = sample.components(size, operator, remedy)
    key = "summed", operator, order
    if key not in sample.memo or sample.memo[key].shape[-1] < size:
        sample.memo[key] = triangular_factor(fractional_sum(components.qr.Q, order))
    singular_values = np.linalg.svdvals(sample.memo[key][..., :size, :size])[..., :n_trends]
    return (float(sample.nobs) ** order / singular_values) ** 2, size


def variance_ratio_test(
    x: Any, n_trends: int, *, trend: str = "c", projection: str = "partial_sum", slack: int = 2
) -> TestResult:
    """Test `n_trends` stochastic trends against fewer: NSS (3.11) and (3.19).

    The statistic is T^2 times the sum of the `n_trends` smallest roots of (3.9). It needs no
    long-run covariance, and rejects in the upper tail.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    n_trends : int
        The number of stochastic trends under the null, at least 1.
    trend : {"n", "c", "ct"}
        The deterministic terms: none, a mean curve, or a mean and a linear trend.
    projection : {"partial_sum", "covariance"}
        The operator whose leading eigenvectors span the projection: the paper's T_K or T_C.
    slack : int
        The projection has `n_trends + slack` directions, or all there are if the grid is smaller.

    Returns
    -------
    TestResult
        The statistic, its p-value and its critical values.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> result = fc.variance_ratio_test(fc.load_dataset("us_yields"), 1)
    >>> print(result.conclusion)
    Not rejected at the 5% level: the data are consistent with 1 stochastic trend.
    """
    n_trends = arguments.integer("n_trends", n_trends, 1)
    slack = arguments.integer("slack", slack)
    projection = arguments.choice("projection", projection, OPERATORS)
    sample = Sample.of(x, trend)
    roots, size = ratio_eigenvalues(sample, projection, n_trends, slack, 1)
    return TestResult(
        "variance_ratio",
        "Variance ratio test (Nielsen, Seo and Seong)",
        roots.sum(axis=-1),
        trends_phrase(n_trends),
        fewer_trends_phrase(n_trends),
        "upper",
        sample.nobs,
        {"n_trends": n_trends, "trend": trend, "projection": projection, "slack": size - n_trends},
        sample.notes,
        lookup("variance_ratio", (trend,), n_trends),
    )
