"""Build the R package with its vignette and the Python code: ``python -m r_compat.build``."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pyfcoint as fc
from r_compat import R_PACKAGE
from r_compat.locate import r_cmd


def build(folder: Path) -> Path:
    """Write an archive into `folder` that needs no clone where it is installed."""
    ignored = shutil.ignore_patterns("__pycache__", "rpackage")
    with tempfile.TemporaryDirectory() as staging:
        package = shutil.copytree(R_PACKAGE, Path(staging, "pyfcoint"))
        for source in (Path(fc.__file__).parent, R_PACKAGE.parent):
            shutil.copytree(source, package / "inst" / "python" / source.name, ignore=ignored)
        environment = os.environ | {"RETICULATE_PYTHON": sys.executable}
        subprocess.run(r_cmd("build", package), cwd=folder, env=environment, check=True)
    return folder / f"pyfcoint_{fc.__version__}.tar.gz"


if __name__ == "__main__":
    build(Path.cwd())
