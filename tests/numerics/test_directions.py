import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import walks

import pyfcoint as fc
from pyfcoint.numerics.directions import leading_directions


def ratio_by_svd(coordinates, n_trends, precision):
    """NSS (3.11), with sums in the given precision and no Gram matrix."""
    x = coordinates.astype(precision)
    x -= x.mean(axis=0)
    sums, directions = x.cumsum(axis=0), np.empty((0, x.shape[1]))
    for _ in range(n_trends + 2):
        rest = sums - sums @ directions.T @ directions
        leading = np.linalg.svd(rest.astype(float), full_matrices=False).Vh[0]
        directions = np.linalg.qr(np.vstack([directions, leading]).T).Q.T
    q = np.linalg.qr((x @ directions.T).astype(float)).Q
    summed = q.astype(precision).cumsum(axis=0).astype(float)
    return (len(x) ** 2 / np.linalg.svdvals(summed)[:n_trends] ** 2).sum()


def smooth_curves(nobs, size):
    """Each polynomial has a tenth of the scale of the last."""
    scores = np.random.default_rng(0).standard_normal((nobs, 12))
    scores[:, :2] = scores[:, :2].cumsum(axis=0)
    polynomials = fc.LegendreBasis(12).evaluate(np.linspace(0, 1, size))
    return scores * 0.1 ** np.arange(12) @ polynomials.T


@pytest.mark.parametrize(
    "make",
    [
        lambda: walks(100_000, 20, 3),
        lambda: walks(100_000, 3, 1)[:, [0, 1, 2, 0, 1, 2, 0, 1]] + 1e-3 * walks(100_000, 8, 0, 1),
        lambda: walks(3000, 320, 3),
        lambda: walks(60, 3000, 3),
        lambda: smooth_curves(300, 100),
        lambda: smooth_curves(20_000, 40),
    ],
    ids=["long", "long-collinear", "large", "wide", "smooth", "long-smooth"],
)
def test_the_fast_path_keeps_the_digits_of_an_svd(make):
    curves = fc.Curves(make())
    for n_trends in (1, 4):
        exact, plain = (
            ratio_by_svd(curves.coordinates(), n_trends, each) for each in (np.longdouble, float)
        )
        # At a condition number of 1e8, rounding the demeaned data costs an SVD some 4e-8 too.
        error = abs(fc.variance_ratio_test(curves, n_trends).statistic - exact)
        assert error <= 1e-8 * exact + 2 * abs(plain - exact)


def test_a_bad_first_guess_is_corrected():
    # The strong directions cancel within every block of the thinned series.
    rng = np.random.default_rng(0)
    x = rng.standard_normal((64_000, 8))
    x[:, :3] = np.kron(rng.standard_normal((32_000, 3)), [[1], [-1]]) * [1e12, 1e8, 1e4]
    x = x @ np.linalg.qr(rng.standard_normal((8, 8))).Q
    expected = np.linalg.svd(x.cumsum(axis=0), full_matrices=False).Vh[:3]
    assert_allclose(np.abs(expected @ leading_directions(x, 3, summed=True)), np.eye(3), atol=1e-6)


def test_a_long_series_of_low_rank_has_that_rank():
    values = walks(60_000, 2) @ np.random.default_rng(0).standard_normal((2, 10))
    with pytest.raises(fc.RankError, match="rank 2"):
        fc.variance_ratio_test(values, 2)


@pytest.mark.parametrize("shape", [(30_000, 10), (40, 10_000)])
def test_no_square_matrix_is_built_on_the_long_side(shape):
    values = walks(*shape)
    fc.analyze(walks())
    tracemalloc.start()
    fc.analyze(values, max_trends=3)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 30 * values.nbytes
