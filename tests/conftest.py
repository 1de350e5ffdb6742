import pytest
from support import require_r

from scripts.r_library import install_r_package


@pytest.fixture(scope="session")
def r_environment(tmp_path_factory):
    """Environment variables under which Rscript finds our R package and this Python."""
    require_r("reticulate", "generics")
    return install_r_package(tmp_path_factory.mktemp("library"))
