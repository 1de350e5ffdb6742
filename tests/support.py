"""Data and helpers for the tests."""

import os
import shutil
import subprocess
import tempfile
from functools import cache
from pathlib import Path

import numpy as np
import pytest

import pyfcoint as fc
import r_compat
from pyfcoint.io.objects.r_values import parse_r
from r_compat.session import embedded_r

ROOT = Path(__file__).parent.parent
FDA = ROOT / "tests" / "data" / "fda"

posix_only = pytest.mark.skipif(os.name == "nt", reason="it needs sh, links or the modes of POSIX")


def walks(nobs=200, size=12, n_trends=2, seed=0):
    """Random walks along cosines, plus white noise."""
    rng = np.random.default_rng(seed)
    loadings = np.cos(np.pi * np.arange(n_trends)[:, None] * np.linspace(0, 1, size))
    trends = rng.standard_normal((nobs, n_trends)).cumsum(axis=0)
    return trends @ loadings + rng.standard_normal((nobs, size))


def real_file(name):
    path = ROOT.parent / "shared" / "data" / "real" / name
    if not path.exists():
        pytest.skip("the third-party files in ../shared/data/real are absent")
    return path


@cache
def swedish():
    rates = fc.read_curves(real_file("SWE_lt_male_death.txt"), value="mx")
    return rates.transform("log", floor=1e-5)


def unavailable(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@cache
def _r_has(package):
    command = ["Rscript", "-e", "find.package(commandArgs(TRUE))", package]
    return shutil.which("Rscript") and subprocess.run(command, capture_output=True).returncode == 0


def require_r(*packages):
    for package in ("base", *packages):
        if not _r_has(package):
            unavailable(f"R or its package {package} is not installed")


def require_rpy2():
    try:
        return embedded_r()
    except r_compat.MissingRError as error:
        unavailable(str(error))


def rscript(code, cwd=None, env=None):
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "script.R")  # on Windows, -e would end at the first line
        script.write_text(code + "\n", "utf-8")
        options = {"cwd": cwd, "env": env, "capture_output": True, "encoding": "utf-8"}
        done = subprocess.run(["Rscript", script], **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def r_result(code, folder):
    """The value of R code, as an RValue."""
    rscript(f'saveRDS(local({{{code}}}), "result.rds", compress = FALSE)', folder)
    return parse_r((folder / "result.rds").read_bytes())[""]
