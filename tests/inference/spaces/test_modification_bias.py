"""The modification removes the bias that correlated shocks give the estimated trend space."""

import numpy as np
import pytest

import pyfcoint as fc

NOBS = 300


@pytest.mark.parametrize("estimator", ["seo", "harris"])
def test_a_lagged_shock_needs_the_one_sided_correction(estimator):
    """The trend moves with the last shock to the stationary part, so Seo's Upsilon is not zero.

    With white shocks it is zero, and the regression on the trend's changes does all the work.
    """
    rng, tilts = np.random.default_rng(0), []
    for _ in range(300):
        shock, own = rng.standard_normal((2, NOBS + 1))
        trend = (0.9 * shock[:-1] + 0.436 * own[1:]).cumsum()
        series = fc.Curves.from_vectors(np.column_stack([trend, shock[1:]]))
        fits = fc.fpca(series, 1), fc.modified_fpca(series, 1, estimator=estimator)
        tilts.append([fit.directions.values[0, 1] for fit in fits])
    ordinary, modified = NOBS * np.abs(np.mean(tilts, axis=0))
    assert ordinary > 4
    assert modified < 1
