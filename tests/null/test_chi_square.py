import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import quad

from pyfcoint.null.chi_square import BrownianSquares, kpss_null


@pytest.mark.parametrize(
    ("trend", "points"),
    [
        ("n", [0.0444, 1.1958, 1.6557, 2.1347, 2.7875]),
        ("c", [0.0304, 0.3473, 0.4614, 0.5806, 0.7435]),
        ("ct", [0.0203, 0.1192, 0.1479, 0.1775, 0.2177]),
    ],
)
def test_quantiles_match_the_known_ones_to_four_decimals(trend, points):
    ours = [kpss_null(1, trend).quantile(p, False) for p in (0.025, 0.9, 0.95, 0.975, 0.99)]
    assert_allclose(ours, points, atol=5e-5)


def test_two_bridges_have_a_closed_form_far_into_the_tail():
    k = np.arange(1, 200)
    for x in (0.1, 0.5, 3, 40):
        exact = 2 * ((-1.0) ** (k - 1) * np.exp(-(k**2) * np.pi**2 * x / 2)).sum()
        assert_allclose(kpss_null(2, "c").tail(np.array(x), True).probability, exact, rtol=1e-6)


def test_unequal_weights_agree_with_imhof():
    weights, x = np.array([3, 1, 0.2]), 1.1
    terms = np.outer(weights, (np.pi * np.arange(1, 4001)) ** -2).ravel()
    rest = weights.sum() / 6 - terms.sum()

    def integrand(u):
        angle = (np.arctan(terms * u).sum() - (x - rest) * u) / 2
        return np.sin(angle) / u * np.exp(-np.log1p((terms * u) ** 2).sum() / 4)

    imhof = 0.5 + quad(integrand, 0, 400, limit=400)[0] / np.pi
    assert_allclose(
        BrownianSquares(weights, "c").tail(np.array(x), True).probability, imhof, rtol=1e-6
    )
