"""Reaching R, through rpy2 or through Rscript, and saying what to install when that fails."""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path
from typing import Any

from pyfcoint.errors import PyfcointError
from r_compat.serialize import serialize

REFERENCE = Path(__file__).parent / "reference"
INSTALL_R = "Install R (on Debian or Ubuntu: apt install r-base r-cran-urca) and put it on the PATH"

# rpy2 3.6 calls functions that R 4.2 lacks; 3.5.17 works with every R 4.
_RPY2_FOR_OLD_R = 'pip install "rpy2==3.5.17"'


class MissingRError(PyfcointError):
    """R, or an rpy2 that works with it, is not installed."""


def _r_version() -> str | None:
    if not shutil.which("Rscript"):
        return None
    printed = subprocess.run(["Rscript", "--version"], capture_output=True, text=True)
    found = re.search(r"\d+\.\d+\.\d+", printed.stdout + printed.stderr)
    return found[0] if found else "of unknown version"


def embedded_r() -> Any:
    """rpy2's ``robjects``."""
    try:
        from rpy2 import robjects
    except Exception as error:  # a mismatch shows as an ImportError, an OSError or a cffi error
        version = _r_version()
        if version is None:
            raise MissingRError(f"R was not found. {INSTALL_R}; then {_RPY2_FOR_OLD_R}.") from None
        try:
            cause = f"rpy2 {metadata.version('rpy2')} does not load with R {version} ({error})"
        except metadata.PackageNotFoundError:
            cause = "rpy2 is not installed"
        raise MissingRError(f"{cause}. Run: {_RPY2_FOR_OLD_R}") from None
    return robjects


def run_reference(calls: Sequence[tuple[str, dict[str, Any]]]) -> bytes:
    """Call functions of ``reference/`` in a fresh R, and return the list of results as rds."""
    if not shutil.which("Rscript"):
        raise MissingRError(f"R was not found. {INSTALL_R}.")
    with tempfile.TemporaryDirectory() as folder:
        request, reply = Path(folder, "request.rds"), Path(folder, "reply.rds")
        request.write_bytes(serialize([{"name": name, "args": args} for name, args in calls]))
        command = ["Rscript", "run.R", str(request), str(reply)]
        done = subprocess.run(command, cwd=REFERENCE, capture_output=True, errors="replace")
        if done.returncode:
            raise MissingRError(f"R did not run ({done.stderr.strip()[-300:]}). {INSTALL_R}.")
        return reply.read_bytes()
