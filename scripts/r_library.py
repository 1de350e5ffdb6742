"""A private R library that holds the R package, for the tests and the vignettes."""

import os
import subprocess
import sys
from pathlib import Path

from r_compat import R_PACKAGE
from r_compat.locate import r_cmd


def install_r_package(library: Path) -> dict[str, str]:
    """Return the environment under which Rscript finds the package and this Python."""
    command = r_cmd("INSTALL", f"--library={library}", R_PACKAGE)
    subprocess.run(command, check=True, capture_output=True)
    libraries = os.pathsep.join(filter(None, [str(library), os.environ.get("R_LIBS")]))
    return os.environ | {"R_LIBS": libraries, "RETICULATE_PYTHON": sys.executable}
