"""Every method on a joined series, against the same numbers stacked by hand."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from support import FDA, walks

import pyfcoint as fc

pytestmark = pytest.mark.filterwarnings("ignore::pyfcoint.PyfcointWarning")

YEARS = np.arange(1941, 2021)
VALUES = walks(80, 12)
GRID = fc.Curves(VALUES[:, :6], [0, 1, 3, 4, 8, 9], YEARS)
SPLINES = fc.Curves.from_basis(VALUES[:, 6:11], fc.BSplineBasis(5), YEARS)
SCALAR = pd.Series(VALUES[:, 11], YEARS)
JOINED = fc.join({"grid": GRID, "splines": SPLINES, "scalar": SCALAR}, weights={"splines": 9})
ROOT_WEIGHTS = np.sqrt([0.5, 1.5, 1.5, 2.5, 2.5, 0.5])
BY_HAND = np.column_stack(
    [
        VALUES[:, :6] * ROOT_WEIGHTS,
        3 * VALUES[:, 6:11] @ np.linalg.cholesky(SPLINES.basis.gram()),
        VALUES[:, 11],
    ]
)
# The trapezoid rule on an even grid halves the two ends.
STACKED = fc.Curves(BY_HAND / np.sqrt([0.5, *[1] * 10, 0.5]), np.arange(12), YEARS)

NUMBERS = {
    "variance_ratio": lambda x: fc.variance_ratio_test(x, 2).statistic,
    "inverse_ratio": lambda x: fc.inverse_variance_ratio_test(x, 1).statistic,
    "fractional_ratio": lambda x: fc.fractional_variance_ratio_test(x, 2).statistic,
    "ckp": lambda x: fc.ckp_test(x, 2).statistic,
    "fpca_test": lambda x: fc.fpca_test(x, 1, trend="ct", outliers=1960).statistic,
    "stationarity": lambda x: fc.stationarity_test(x).statistic,
    "integration": lambda x: fc.integration_test(x, 1).statistic,
    "johansen": lambda x: fc.johansen_test(x, 1).statistic,
    "memory": lambda x: fc.nonstationary_memory(x).d,
    "modified": lambda x: fc.modified_fpca(x, 2).eigenvalues,
    "selection": lambda x: fc.select_trends(x).table["statistic"],
}


@pytest.mark.parametrize("method", NUMBERS)
def test_the_numbers_are_those_of_the_stacked_series(method):
    assert_allclose(NUMBERS[method](JOINED), NUMBERS[method](STACKED), rtol=1e-7)


def test_the_count_and_its_bands_come_by_part():
    count = fc.count_trends(JOINED)
    assert count.n_trends == fc.count_trends(STACKED).n_trends == 2
    lower, upper = count.conf_int()
    for name, curves in count.directions.parts.items():
        assert (lower.parts[name].values < curves.values).all()
        assert (upper.parts[name].values > curves.values).all()


def test_a_break_in_one_part_is_found():
    noise = np.random.default_rng(1).normal(size=(80, 5))
    shifted = pd.Series(noise[:, 4] + 6 * (YEARS >= 1990), YEARS)
    both = fc.join({"curves": fc.Curves(noise[:, :4], time=YEARS), "shifted": shifted})
    assert list(fc.find_breaks(both).dates) == [1990]


def test_a_bivariate_fd_is_its_two_variables_joined():
    fd = fc.read_curves(FDA / "bivariate.rds")
    first, second = (fc.Curves.from_basis(each, fd.basis) for each in fd.coefficients.T.mT)
    ours, theirs = fc.fpca(fc.join({"a": first, "b": second}), 3), fc.fpca(fd, 3)
    assert_allclose(ours.eigenvalues, theirs.eigenvalues)
    for mine, its in zip(*(fit.directions.parts.values() for fit in (ours, theirs)), strict=True):
        assert_allclose(mine.values, its.values, atol=1e-9)


def test_functions_are_given_part_by_part():
    gap = JOINED.project({"grid": lambda u: 1 / 9, "scalar": -1})
    assert_allclose(gap, np.trapezoid(GRID.values, GRID.grid) / 9 - SCALAR)
    assert_allclose(JOINED.project({"splines": np.sin}), 9 * SPLINES.project(np.sin))
    with pytest.raises(fc.ArgumentError, match="no part typo"):
        JOINED.project({"grid": np.sin, "typo": np.cos})


def test_a_mapping_or_the_frame_of_a_joined_series_is_joined():
    both = fc.join({"grid": GRID, "scalar": SCALAR})
    for given in ({"grid": GRID.to_frame(), "scalar": SCALAR}, both.to_frame()):
        assert_allclose(fc.as_curves(given).coordinates(), both.coordinates())


@pytest.mark.parametrize("terms", [{"trend": "n"}, {}, {"trend": "ct"}, {"breaks": 1980}])
def test_transform_gives_the_scores_of_the_sample_itself(terms):
    fit = fc.fpca(JOINED, 3, **terms)
    assert_allclose(fit.transform(JOINED[50::7]), fit.scores.iloc[50::7], atol=1e-9)


def test_transform_extends_the_fitted_line():
    fit, rows = fc.fpca(GRID[5:60], 2, trend="ct"), [0, 3, 30, 60, 70]
    slopes, levels = np.polyfit(YEARS[5:60], GRID.values[5:60], 1)
    residuals = GRID.values - levels - YEARS[:, None] * slopes
    expected = residuals * ROOT_WEIGHTS**2 @ fit.directions.values.T
    assert_allclose(fit.transform(GRID[rows]), expected[rows], atol=1e-8)
    with pytest.raises(fc.DataError, match="different spaces"):
        fit.transform(SPLINES)
    with pytest.raises(fc.DataError, match="Give dates"):
        fit.transform(GRID.values)
    plain = fc.fpca(GRID, 2)
    assert_allclose(plain.transform(GRID.values[3]), plain.scores.iloc[[3]])
