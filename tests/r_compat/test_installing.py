"""How the R package finds its Python. Nothing is downloaded."""

import subprocess
import sys
import venv

import pytest
from support import posix_only, rscript

pytestmark = posix_only


@pytest.fixture
def unchosen(r_environment, tmp_path):
    """An environment in which nobody has chosen a Python."""
    dropped = ("RETICULATE_PYTHON", "VIRTUAL_ENV", "PYTHONPATH")
    kept = {name: value for name, value in r_environment.items() if name not in dropped}
    return kept | {"WORKON_HOME": str(tmp_path / "envs"), "RETICULATE_USE_MANAGED_VENV": "no"}


def make_old(folder):
    """An environment whose Python says that it is 3.9."""
    venv.create(folder, symlinks=True)
    python = folder / "bin" / "python"
    python.unlink()
    python.write_text("#!/bin/sh\necho 3.9\n")
    python.chmod(0o755)
    return python


def test_our_environment_wins_over_an_unrelated_one(unchosen, tmp_path):
    venv.create(tmp_path / ".venv", symlinks=True)
    ask = 'cat(c(pyfcoint:::preferred_python(), "none")[1])'
    assert rscript(ask, tmp_path, unchosen) == "none"
    ours = tmp_path / "envs" / "r-pyfcoint"
    venv.create(ours, symlinks=True)
    (next(ours.glob("lib/*/site-packages")) / "statsmodels.py").touch()
    assert rscript(ask, tmp_path, unchosen) == str(ours / "bin" / "python")


def test_the_error_names_the_python_and_a_remedy(unchosen, tmp_path):
    venv.create(tmp_path / "bare", symlinks=True)
    environment = unchosen | {"RETICULATE_PYTHON": str(tmp_path / "bare" / "bin" / "python")}
    code = "cat(tryCatch(pyfcoint::list_datasets(), pyfcoint_error = conditionMessage))"
    message = rscript(code, tmp_path, environment)
    # Missing numpy, and not pyfcoint, shows that the R package's copy of the code was found.
    for part in (str(tmp_path / "bare"), "numpy", "by RETICULATE_PYTHON", "install_pyfcoint()"):
        assert part in message


def test_an_old_python_is_replaced_only_in_our_own_environment(unchosen, tmp_path):
    ours, theirs = (make_old(tmp_path / "envs" / name) for name in ("r-pyfcoint", "theirs"))
    code = """
        prepare <- function(...) tryCatch(pyfcoint:::prepare_environment(...), error = toString)
        writeLines(prepare("r-pyfcoint", "envs/theirs/bin/python"))
        writeLines(prepare("theirs", NULL))
        writeLines(prepare("r-pyfcoint", Sys.getenv("RECENT")))
    """
    printed = rscript(code, tmp_path, unchosen | {"RECENT": sys.executable})
    assert "is Python 3.9, and pyfcoint needs" in printed
    assert "left alone" in printed
    assert theirs.read_text().endswith("echo 3.9\n")
    assert subprocess.check_output([ours, "-V"]) == subprocess.check_output([sys.executable, "-V"])


def test_a_check_may_not_have_reticulate_download_a_python(unchosen, tmp_path):
    code = """
        seen <- function() cat(Sys.getenv("RETICULATE_USE_MANAGED_VENV", "unset"), "")
        library(pyfcoint)
        assignInNamespace("start_python", function() stop(seen()), "pyfcoint")
        cat(pyfcoint_available(), ""); seen()
    """
    del unchosen["RETICULATE_USE_MANAGED_VENV"]
    printed = rscript(code, tmp_path, unchosen | {"_R_CHECK_PACKAGE_NAME_": "pyfcoint"})
    assert printed.split() == ["no", "FALSE", "unset"]
