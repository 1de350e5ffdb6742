"""Set-up shared by the tests and the docstring examples."""

import matplotlib
import pytest
from matplotlib import pyplot
from support import require_rpy2

matplotlib.use("Agg")


@pytest.fixture(autouse=True)
def _around_each_test(request):
    if request.node.nodeid.startswith("r_compat/convert.py"):
        require_rpy2()
    yield
    pyplot.close("all")
