"""Numbers that the papers print for real data."""

import pytest
from numpy.testing import assert_allclose
from support import real_file

import pyfcoint as fc


def test_the_temperature_densities_give_nam_and_seos_table_1():
    ratios = fc.read_curves(real_file("temperature_densities.csv")).transform("clr")
    x = fc.Curves.from_vectors(ratios.smooth("bspline:50").coefficients)
    ours = [
        fc.variance_ratio_test(x, null, projection="covariance", slack=5 - null).statistic
        for null in range(1, 6)
    ]
    assert_allclose(ours, [11.73, 177.39, 1214.36, 3216.90, 7247.24], rtol=1e-3)


@pytest.mark.parametrize("file", ["SWE_lt_male_death.txt", "SWE_lt_female_death.txt.gz"])
def test_both_swedish_sexes_have_the_five_trends_of_fc_table_7(file):
    x = fc.read_curves(real_file(file), value="mx")[:271].transform("log", floor=1e-5)
    d = fc.nonstationary_memory(x, source="levels", projection="random").d
    assert fc.select_trends(x, method="fractional", max_trends=6, d=d).n_trends == 5
