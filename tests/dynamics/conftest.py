import numpy as np
import pandas as pd
import pytest

import pyfcoint as fc
from studies.dynamic_designs import TUNING


@pytest.fixture(scope="session")
def series():
    """A number and a curve on ten points, by month."""
    drawn = TUNING["both adjust"].draw(150, np.random.default_rng(0))[0]
    months, curve = pd.period_range("2000-01", periods=150, freq="M"), drawn.values[:, 1::4]
    parts = {
        "rate": pd.Series(drawn.values[:, 0], months),
        "curve": fc.Curves(curve, np.arange(1.0, 11), months),
    }
    return fc.join(parts)


@pytest.fixture(scope="session")
def model(series):
    return fc.error_correction(series)


@pytest.fixture(scope="session")
def frame():
    """Three named series in very different units, with one trend."""
    rng = np.random.default_rng(1)
    values = rng.normal(size=(200, 1)).cumsum(axis=0) + rng.normal(size=(200, 3)) + [5, 0, -3]
    values[1:] += 0.4 * values[:-1, ::-1]
    return pd.DataFrame(values * [1, 100, 0.01], columns=list("abc"))
