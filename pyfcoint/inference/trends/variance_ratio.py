"""The variance ratio test of Nielsen, Seo and Seong."""

import numpy as np

from pyfcoint import arguments
from pyfcoint.inference.caching import remembered
from pyfcoint.inference.decomposition import OPERATORS, Components, Operator
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.results import TestResult, fewer_trends_phrase, trends_phrase
from pyfcoint.inference.sample import Sample
from pyfcoint.numerics import Array
from pyfcoint.numerics.directions import triangular_factor
from pyfcoint.numerics.filters import fractional_sum
from pyfcoint.terms.terms import Trend


@remembered
def _summed(components: Components, order: float) -> Array:
    return triangular_factor(fractional_sum(components.qr[0], order))


def ratio_eigenvalues(
    sample: Sample, operator: Operator, n_trends: int, slack: int, order: float
) -> tuple[Array, int]:
    """The smallest `n_trends` roots of NSS (3.9) or FC (4.7), times T^(2 order).

    With orthonormal scores Q, the roots are the reciprocal squared singular values of the summed
    Q. Working with triangular factors avoids squaring a badly conditioned matrix, and their
    leading blocks serve every smaller projection. Also returns the size of the projection.
    """
    # A projection as large as the space is no projection, and needs no more directions.
    size = max(n_trends, min(n_trends + slack, sample.dimension))
    remedy = (
        "Lower n_trends or max_trends, or lower slack" if slack else "Lower n_trends or max_trends"
    )
    components = sample.components(size, operator, remedy)
    singular_values = np.linalg.svdvals(_summed(components, order)[..., :size, :size])
    singular_values = singular_values[..., :n_trends]
    return (float(sample.nobs) ** order / singular_values) ** 2, size


def variance_ratio_test(
    x: object,
    n_trends: int,
    *,
    trend: Trend = "c",
    projection: Operator = "partial_sum",
    slack: int = 2,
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

    References
    ----------
    NSS: Nielsen, Seo and Seong (2019). Inference on the dimension of the nonstationary subspace in
    functional time series. Queen's Economics Department Working Paper 1420.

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
    sample = prepare(x, trend)
    roots, size = ratio_eigenvalues(sample, projection, n_trends, slack, 1)
    return TestResult(
        test="variance_ratio",
        title="Variance ratio test (Nielsen, Seo and Seong)",
        statistic=roots.sum(axis=-1),
        null_hypothesis=trends_phrase(n_trends),
        alternative_hypothesis=fewer_trends_phrase(n_trends),
        tail="upper",
        nobs=sample.nobs,
        settings={
            "n_trends": n_trends,
            **sample.terms.settings,
            "projection": projection,
            "slack": size - n_trends,
        },
        notes=sample.notes,
        _null=sample.terms.null("variance_ratio", n_trends),
    )
