"""Reference values for Swedish male log mortality, from an independent implementation."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support import swedish

import pyfcoint as fc


@pytest.mark.parametrize(
    ("test", "first", "trend", "printed"),
    [
        (fc.variance_ratio_test, 1, "c", [10.5664, 66.1138, 211.0963, 444.0961, 932.5519]),
        (fc.variance_ratio_test, 1, "ct", [44.1546, 168.7319, 406.7669, 900.5375, 1885.5835]),
        (fc.fpca_test, 0, "ct", [0.9506, 0.2629, 0.2749, 0.1288, 0.1556]),
        (fc.integration_test, 0, "c", [8.0985, 0.5760, 0.0049]),
        (
            fc.fractional_variance_ratio_test,
            1,
            "c",
            [5.1489, 9.7350, 18.4406, 22.5232, 34.0666, 92.7826, 114.1264],
        ),
    ],
)
def test_statistics_match_to_their_printed_digits(test, first, trend, printed):
    ours = [test(swedish(), first + k, trend=trend).statistic for k in range(len(printed))]
    assert_allclose(ours, printed, rtol=0, atol=5e-5)


def test_dimensions_are_those_of_fc_table_7():
    assert fc.select_trends(swedish(), method="fractional").n_trends == 5
    assert fc.select_trends(swedish(), method="eigenvalue_ratio").n_trends == 1


def test_the_long_memory_dimension_of_fc_table_7_needs_the_authors_smoothing_and_scores():
    raw = swedish()
    # The paper keeps 40 Legendre polynomials, and integrates on the grid of ages.
    polynomials = np.polynomial.legendre.legvander(np.linspace(-1, 1, 111), 39)
    basis = np.linalg.qr(fc.Curves(polynomials.T, raw.grid).coordinates().T).Q
    smoothed = fc.Curves.from_vectors(raw.coordinates() @ basis)
    found = [
        fc.select_long_memory(curves, 5, n_components=count).n_long_memory
        for curves in (raw, smoothed)
        for count in (None, 7)
    ]
    assert found == [2, 2, 6, 5]


def test_memory():
    assert round(fc.nonstationary_memory(swedish(), source="levels").d, 4) == 1.0089
    assert round(fc.nonstationary_memory(swedish()).d, 4) == 0.7855
