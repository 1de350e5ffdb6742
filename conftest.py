"""Set-up shared by the tests and the docstring examples."""

import os

import matplotlib
import pytest
from matplotlib import pyplot
from support import require_r, require_rpy2

matplotlib.use("Agg")

# These files take longest. Were they to start last, the other workers would wait for them.
_LONGEST = (
    "tests/r_compat/test_rpackage.py",
    "tests/test_docs.py",
    "tests/r_compat/",
    "tests/numerics/",
)


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: [not item.nodeid.startswith(each) for each in _LONGEST])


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
