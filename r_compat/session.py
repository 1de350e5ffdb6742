"""Reaching R, through rpy2 or through Rscript, and saying what to install when that fails."""

import re
import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from contextvars import ContextVar
from importlib import metadata
from pathlib import Path
from typing import Any, NamedTuple

from pyfcoint.errors import PyfcointError
from r_compat.serialize import serialize

REFERENCE = Path(__file__).parent / "reference"
INSTALL_R = "Install R (on Debian or Ubuntu: apt install r-base r-cran-urca) and put it on the PATH"


class MissingRError(PyfcointError):
    """R, or an rpy2 that works with it, is not installed."""


class RFailure(PyfcointError):
    """R is installed, but a computation in it failed."""


class Caller(NamedTuple):
    """The R from which pyfcoint is being called."""

    rscript: str
    libraries: list[str]


CALLER: ContextVar[Caller | None] = ContextVar("caller", default=None)


def rpy2_advice(r_version: str) -> str:
    """The command for an rpy2 that loads: from 3.6.7 it needs R 4.5, and R 4.6 needs those."""
    numbers = tuple(map(int, re.findall(r"\d+", r_version)[:2]))
    if numbers and numbers < (4, 5):
        return 'pip install "rpy2==3.5.17"'
    return 'pip install --upgrade "rpy2>=3.6.7"'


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
            raise MissingRError(f"R was not found. {INSTALL_R}; then install rpy2.") from None
        try:
            cause = f"rpy2 {metadata.version('rpy2')} does not load with R {version} ({error})"
        except metadata.PackageNotFoundError:
            cause = "rpy2 is not installed"
        raise MissingRError(f"{cause}. Run: {rpy2_advice(version)}") from None
    return robjects


def run_reference(calls: Sequence[tuple[str, dict[str, Any]]]) -> bytes:
    """Call functions of ``reference/`` in a fresh R, and return the list of results as rds."""
    caller = CALLER.get()
    if caller is None and not shutil.which("Rscript"):
        raise MissingRError(f"R was not found. {INSTALL_R}.")
    # The caller's libraries already hold whatever its profile added.
    rscript = [caller.rscript, "--vanilla"] if caller else ["Rscript"]
    listed = [{"name": name, "args": args} for name, args in calls]
    with tempfile.TemporaryDirectory() as folder:
        request, reply = Path(folder, "request.rds"), Path(folder, "reply.rds")
        request.write_bytes(serialize({"calls": listed, "libraries": caller and caller.libraries}))
        command = [*rscript, *map(str, (REFERENCE / "run.R", REFERENCE, request, reply))]
        done = subprocess.run(
            command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, errors="replace"
        )
        if done.returncode or not reply.exists():
            said = " ".join(done.stderr.split())[-300:] or "no message"
            raise RFailure(f"R did not finish ({said}). Check that Rscript runs, and your profile.")
        return reply.read_bytes()
