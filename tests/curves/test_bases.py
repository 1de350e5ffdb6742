import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad_vec
from scipy.interpolate import make_smoothing_spline
from support import walks

import pyfcoint as fc


@pytest.mark.parametrize(
    "basis",
    [
        fc.BSplineBasis(7, knots=(1.5, 2, 2), domain=(1, 4)),
        fc.FourierBasis(7, period=5, domain=(1, 4)),
        fc.LegendreBasis(6, domain=(1, 4), drop=(2,)),
        fc.PowerBasis([-1.5, 0, 0.3, 3], domain=(1, 4)),
        fc.ExponentialBasis([0, -3, 1], domain=(1, 4)),
    ],
    ids=lambda basis: type(basis).__name__,
)
@pytest.mark.parametrize("derivative", [0, 2])
def test_gram_matrices_equal_adaptive_quadrature(basis, derivative):
    def products(u):
        row = basis.evaluate([u], derivative)
        return row.T @ row

    exact = quad_vec(products, 1, 4, points=[1.5, 2], epsrel=1e-13)[0]
    assert_allclose(basis.gram(derivative), exact, rtol=0, atol=1e-12 * exact.max())


def test_second_derivatives_equal_second_differences():
    for basis in (fc.FourierBasis(5), fc.LegendreBasis(5), fc.PowerBasis([0, 1, 2.5])):
        differences = np.diff(basis.evaluate([0.3999, 0.4, 0.4001]), 2, axis=0) / 1e-8
        assert_allclose(basis.evaluate([0.4], 2), differences, atol=1e-4)


def test_a_knot_at_each_point_gives_the_smoothing_spline():
    grid = np.sort(np.random.default_rng(0).uniform(0, 5, 30))
    values = np.sin(grid) + 0.2 * walks(1, 30, 0)
    basis = fc.BSplineBasis(32, knots=tuple(grid[1:-1]))
    for penalty, lam, tolerance in [(0.1, 0.1, 1e-8), ("gcv", None, 1e-3)]:
        smooth = fc.Curves(values, grid).smooth(basis, penalty=penalty)
        expected = make_smoothing_spline(grid, values[0], lam=lam)(grid)
        assert_allclose(smooth.values[0], expected, atol=tolerance)


def test_gaps_and_own_grids_give_the_same_fit():
    grid, values = np.linspace(0, 1, 20), walks(3, 20)
    values[0, 4:7] = values[2, 11] = np.nan
    seen, basis = ~np.isnan(values), fc.LegendreBasis(4)
    with_gaps = fc.smooth_curves(values, basis, grid)
    ragged = fc.smooth_curves(list(map(np.extract, seen, values)), basis, [grid[s] for s in seen])
    assert_allclose(with_gaps.coefficients, ragged.coefficients)
    cubic = np.polyfit(grid[seen[0]], values[0, seen[0]], 3)
    assert_allclose(with_gaps.values[0], np.polyval(cubic, grid))


def test_a_curve_with_too_few_points_is_named():
    values = np.array([[1, 2, 3, 4], [1, np.nan, np.nan, 2]])
    with pytest.raises(fc.DataError, match="time 2001 has 2 observed points"):
        fc.smooth_curves(values, fc.LegendreBasis(3), time=[2000, 2001])


def test_statistics_do_not_depend_on_the_basis_of_a_space():
    curves = fc.Curves(walks(size=30))
    bases = fc.LegendreBasis(6), fc.BSplineBasis(6, order=6), fc.PowerBasis(range(6))
    statistics = [fc.fpca_test(curves.smooth(basis), 1).statistic for basis in bases]
    assert_allclose(statistics, statistics[0], rtol=1e-8)
