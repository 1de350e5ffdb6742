import json
import os

import pytest
from filelock import FileLock
from support import require_r

from scripts.r_library import install_r_package


@pytest.fixture(scope="session")
def r_environment(tmp_path_factory):
    """Environment variables under which Rscript finds our R package and this Python."""
    require_r("reticulate", "generics")
    # Parallel workers have folders side by side, and the first to come installs for all.
    own = tmp_path_factory.getbasetemp()
    shared = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own
    library, record = shared / "library", shared / "library.json"
    with FileLock(shared / "library.lock"):
        if not record.exists():
            library.mkdir(exist_ok=True)
            added = install_r_package(library).items() - os.environ.items()
            record.write_text(json.dumps(dict(added)), "utf-8")
    return os.environ | json.loads(record.read_text("utf-8"))
