import numpy as np
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.tsatools import detrend
from support import walks

from pyfcoint.terms.terms import TRENDS, Terms


@pytest.mark.parametrize(("trend", "degree"), [("c", 0), ("ct", 1)])
def test_the_residuals_are_those_of_statsmodels(trend, degree):
    x, terms = walks(), Terms(trend)
    assert_allclose(terms.remove(x), detrend(x, degree), atol=1e-11)
    assert_allclose(terms.fit(x).at(np.arange(200)), x - terms.remove(x), atol=1e-11)


def test_a_fit_extends_beyond_the_sample():
    line = 3 + 2.0 * np.arange(20)[:, None]
    assert_allclose(Terms("ct").fit(line).at(np.array([30])), [[63]])


@pytest.mark.parametrize("trend", TRENDS)
def test_the_differenced_terms_absorb_the_differenced_design(trend):
    terms = Terms(trend)
    changes = np.diff(terms.design(np.arange(20)), axis=0)
    assert_allclose(terms.differenced().remove(changes), 0, atol=1e-12)
    assert terms.differenced().size == max(terms.size - 1, 0)


def test_a_run_of_outliers_is_filled_along_the_line_between_its_neighbours():
    x = walks(40, 3)
    filled = Terms("ct", 40, outliers=(10, 11, 12)).cleaned(x)
    assert_allclose(filled[9:14], np.linspace(x[9], x[13], 5), atol=1e-12)


def test_an_outlier_beside_a_break_takes_nothing_from_the_other_regime():
    x = walks(40, 3)
    filled = Terms("c", 40, breaks=(20,), outliers=(19, 20)).cleaned(x)
    assert_allclose(filled[[19, 20]], x[[18, 21]], atol=1e-12)
