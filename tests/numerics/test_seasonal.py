import numpy as np
import pytest

from pyfcoint.numerics.seasonal import seasonal_means


@pytest.mark.parametrize("walk", [False, True])
def test_the_means_are_those_of_dense_generalised_least_squares(walk):
    rows = np.array([row for row in range(40) if row % 5 != 3 and row not in (11, 12)])
    values = np.random.default_rng(0).normal(size=(len(rows), 2)).cumsum(axis=0)
    regressors = np.column_stack([rows, rows >= 20])
    design = np.hstack([np.eye(5)[rows % 5][:, [0, 1, 2, 4]], regressors])
    precision = np.linalg.inv(np.minimum.outer(rows, rows) + 1 if walk else np.eye(len(rows)))
    expected = np.linalg.solve(design.T @ precision @ design, design.T @ precision @ values)
    means = seasonal_means(values, rows % 5, 5, regressors, walk_at=rows if walk else None)
    np.testing.assert_allclose(means, np.insert(expected[:4], 3, np.nan, axis=0))
