import numpy as np
import pytest
import skfda
from numpy.testing import assert_allclose
from skfda.representation import basis as bases
from support import walks

import pyfcoint as fc


@pytest.mark.parametrize(
    "basis",
    [
        bases.BSplineBasis((1, 4), order=3, knots=[1, 2, 2.5, 4]),
        bases.FourierBasis((1, 4), 5, period=4),
        bases.MonomialBasis(domain_range=(1, 4), n_basis=3),
        bases.ConstantBasis((1, 4)),
    ],
    ids=lambda basis: type(basis).__name__,
)
def test_a_basis_object_evaluates_as_in_scikit_fda(basis):
    data, points = skfda.FDataBasis(basis, walks(4, basis.n_basis)), np.linspace(1, 4, 9)
    assert_allclose(fc.as_curves(data).evaluate(points), data(points)[..., 0], atol=1e-12)


def test_a_grid_object_keeps_its_grid():
    grid = np.linspace(0, 2, 12) ** 2
    ours = fc.variance_ratio_test(skfda.FDataGrid(walks(), grid), 2)
    assert ours.statistic == fc.variance_ratio_test(fc.Curves(walks(), grid), 2).statistic


def test_surfaces_are_refused():
    with pytest.raises(fc.DataError, match="one variable"):
        fc.as_curves(skfda.FDataGrid(np.ones((3, 2, 2)), [[0, 1], [0, 1]]))
