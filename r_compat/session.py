"""Reaching R, through rpy2 or through Rscript, and saying what to install when that fails."""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextvars import ContextVar
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from pyfcoint.errors import PyfcointError
from pyfcoint.io.objects.r_values import RValue
from r_compat.locate import find_rscript
from r_compat.serialize import r_value, serialize
from r_compat.sexp import from_sexp, to_sexp

Calls: TypeAlias = Sequence[tuple[str, dict[str, Any]]]

REFERENCE = Path(__file__).parent / "reference"
INSTALL_R = (
    "Install R (on Debian or Ubuntu: apt install r-base r-cran-urca), and put it on the PATH or "
    "set R_HOME"
)
# An error is left for the parent to meet and report.
_PROBE = """
import sys
sys.path[:] = sys.argv[1:]
try:
    from rpy2 import robjects
    robjects.r("sum(diag(2) %*% diag(2))")
except Exception:
    pass
print("survived", flush=True)
"""


class MissingRError(PyfcointError):
    """R, or an rpy2 that works with it, is not installed. The message has the remedy."""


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
    wanted = "rpy2==3.5.17" if numbers and numbers < (4, 5) else "rpy2>=3.6.7"
    quoted = subprocess.list2cmdline if os.name == "nt" else shlex.join
    pip = quoted([sys.executable, "-m", "pip"])
    # From 3.6 rpy2 is three packages in one folder, and pip would leave two of them in the way.
    # A cached wheel may have been compiled against another R.
    return (
        f"{pip} uninstall -y rpy2 rpy2-rinterface rpy2-robjects && "
        f'{pip} install --no-cache-dir "{wanted}"'
    )


def _r_version() -> str | None:
    if not (rscript := find_rscript()):
        return None
    printed = subprocess.run([rscript, "--version"], capture_output=True, errors="replace")
    found = re.search(r"\d+\.\d+\.\d+", printed.stdout + printed.stderr)
    return found[0] if found else "of unknown version"


def _profile_quits() -> bool:
    """Inside this process, such an R would end Python too, with the status of a pass."""
    if "rpy2.robjects" in sys.modules or not (rscript := find_rscript()):
        return False
    command = [rscript, "--default-packages=NULL", "-e", "quit(status = 7)"]
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True).returncode == 0


def _show_rpy2_the_way() -> None:
    """rpy2 trusts R_HOME even if it is stale, and otherwise looks only for an R on the PATH."""
    if "rpy2.robjects" in sys.modules or not (rscript := find_rscript()):
        return
    command = [rscript, "--vanilla", "--default-packages=NULL", "-e", "cat(R.home())"]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
    # R prints a warning first if it ignores R_HOME. On Windows it prints UTF-8, as paths are kept.
    home = done.stdout.decode(sys.getfilesystemencoding(), "replace").rpartition("\n")[2]
    if done.returncode == 0 and os.path.isdir(home):
        os.environ["R_HOME"] = home


def _how_rpy2_dies() -> str | None:
    """One that was built for another R can end the process, with no error to catch."""
    if "rpy2.robjects" in sys.modules or not find_spec("rpy2"):
        return None
    command = [sys.executable, "-c", _PROBE, *sys.path]
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
    return None if b"survived" in done.stdout else f"it ends Python with status {done.returncode}"


def embedded_r() -> Any:
    """rpy2's ``robjects``."""
    if _profile_quits():
        raise MissingRError("R quits while it starts. Check your R profile.")
    _show_rpy2_the_way()
    folder, library_path = os.getcwd(), os.environ.get("LD_LIBRARY_PATH")
    try:
        if death := _how_rpy2_dies():
            raise ImportError(death)
        from rpy2 import robjects

        # An upgrade over an older rpy2 can leave empty folders, which import without complaint.
        robjects.r  # noqa: B018
    except Exception as error:  # a mismatch shows as an ImportError, an OSError or a cffi error
        version = _r_version()
        if version is None:
            raise MissingRError(f"R was not found. {INSTALL_R}; then install rpy2.") from None
        try:
            cause = f"rpy2 {metadata.version('rpy2')} does not load with R {version} ({error})"
        except metadata.PackageNotFoundError:
            cause = f"rpy2 does not load with R {version} ({error})"
            cause = "rpy2 is not installed" if isinstance(error, ModuleNotFoundError) else cause
        raise MissingRError(f"{cause}. Run: {rpy2_advice(version)}") from None
    finally:
        # Starting R runs a profile, which may change the directory. It also extends this path,
        # from which a worker process might then load another Python's library.
        os.chdir(folder)
        os.environ.pop("LD_LIBRARY_PATH", None)
        if library_path is not None:
            os.environ["LD_LIBRARY_PATH"] = library_path
    return robjects


def _listed(calls: Calls) -> list[dict[str, Any]]:
    return [{"name": name, "args": args} for name, args in calls]


def run_in_rpy2(calls: Calls) -> list[RValue]:
    """Call functions of ``reference/`` in this process."""
    embedded_r()
    # The low-level interface ignores any converter that the user has switched on.
    from rpy2.rinterface import baseenv
    from rpy2.rinterface_lib.embedded import RRuntimeError

    try:
        runner = baseenv["new.env"](parent=baseenv)
        baseenv["sys.source"](str(REFERENCE / "run.R"), runner)
        results = runner["run_calls"](str(REFERENCE), to_sexp(r_value(_listed(calls))))
    except RRuntimeError as error:
        raise RFailure(f"R did not finish ({' '.join(str(error).split())}).") from None
    return from_sexp(results).data


def run_in_rscript(calls: Calls) -> bytes:
    """Call functions of ``reference/`` in a fresh R, and return the list of results as rds."""
    caller = CALLER.get()
    if not (program := caller.rscript if caller else find_rscript()):
        raise MissingRError(f"R was not found. {INSTALL_R}.")
    # The caller's libraries already hold whatever its profile added.
    rscript = [program, "--vanilla"] if caller else [program]
    wanted = {"calls": _listed(calls), "libraries": caller and caller.libraries}
    with tempfile.TemporaryDirectory() as folder:
        request, reply = Path(folder, "request.rds"), Path(folder, "reply.rds")
        request.write_bytes(serialize(wanted))
        command = [*rscript, *map(str, (REFERENCE / "run.R", REFERENCE, request, reply))]
        done = subprocess.run(
            command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, errors="replace"
        )
        if done.returncode or not reply.exists():
            said = " ".join(done.stderr.split())[-300:] or "no message"
            raise RFailure(f"R did not finish ({said}). Check that Rscript runs, and your profile.")
        return reply.read_bytes()
