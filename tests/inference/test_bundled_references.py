"""Reference values on bundled data, with every default in force.

They were computed with tests/formulas.py, and not with the package.
"""

import pytest
from numpy.testing import assert_allclose

import pyfcoint as fc

pytestmark = pytest.mark.filterwarnings("ignore::pyfcoint.PyfcointWarning")

SERIES = {
    "yields": (fc.load_dataset("us_yields"), "c"),
    "deaths": (fc.load_dataset("us_mortality_female").transform("log"), "ct"),
    "el_nino": (fc.load_dataset("el_nino"), "c"),
}


@pytest.mark.parametrize(
    ("test", "first", "series", "printed"),
    [
        (fc.variance_ratio_test, 1, "yields", [11.3566, 224.6559, 796.0832]),
        (fc.variance_ratio_test, 1, "deaths", [46.5756, 137.8568, 323.6884]),
        (fc.variance_ratio_test, 1, "el_nino", [51.4994, 304.3588, 1154.9953]),
        (fc.fractional_variance_ratio_test, 1, "yields", [4.8130, 25.7693, 34.7957]),
        (fc.fractional_variance_ratio_test, 1, "deaths", [8.1889, 10.6472, 15.7586]),
        (fc.ckp_test, 1, "yields", [0.1381, 0.0125, 0.0082]),
        (fc.ckp_test, 1, "deaths", [0.0896, 0.0851, 0.0592]),
        (fc.ckp_test, 1, "el_nino", [0.0240, 0.0237, 0.0229]),
        (fc.fpca_test, 0, "yields", [4.8600, 0.2416, 0.4276]),
        (fc.fpca_test, 0, "deaths", [0.3761, 0.2943, 0.0767]),
        (fc.fpca_test, 0, "el_nino", [0.5232, 0.0511, 0.4006]),
        (fc.integration_test, 0, "yields", [14.7029, 0.4028, 0.0026]),
        (fc.integration_test, 0, "deaths", [0.8852, 0.1605, 0.0147]),
        (fc.integration_test, 0, "el_nino", [0.4945, 0.0360, 0.0430]),
    ],
)
def test_statistics_match_to_their_printed_digits(test, first, series, printed):
    curves, trend = SERIES[series]
    ours = [test(curves, first + k, trend=trend).statistic for k in range(len(printed))]
    assert_allclose(ours, printed, rtol=0, atol=5e-5)


@pytest.mark.parametrize(("series", "d"), [("yields", 0.9024), ("deaths", 0.9436)])
def test_memory(series, d):
    curves, trend = SERIES[series]
    assert round(fc.nonstationary_memory(curves, trend=trend).d, 4) == d
