"""Set-up shared by the tests and the docstring examples."""

import os

import matplotlib
import pytest
from matplotlib import pyplot
from support import require_r, require_rpy2

matplotlib.use("Agg")


@pytest.fixture(autouse=True)
def _around_each_test(request):
    library_path = os.environ.get("LD_LIBRARY_PATH")
    if request.node.nodeid.startswith("r_compat/convert.py"):
        require_rpy2()
    if request.node.nodeid.endswith("verification.table.verify"):
        require_r()
    yield
    pyplot.close("all")
    # rpy2 extends this path, and a child Python may then load the system's libpython.
    os.environ.pop("LD_LIBRARY_PATH", None)
    if library_path:
        os.environ["LD_LIBRARY_PATH"] = library_path
