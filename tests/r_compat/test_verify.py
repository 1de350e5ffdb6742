import dataclasses
import json
import shutil
import sys

import numpy as np
import pytest
from support import FDA, require_r, rscript, walks

import pyfcoint as fc
import r_compat
from pyfcoint.cli import main
from pyfcoint.inference.trends.methods import METHODS
from r_compat import session
from r_compat.verification.r_batch import RBatch
from r_compat.verification.statistics import against_base_r


def test_every_check_agrees_on_the_bundled_data(capsys):
    require_r("urca")
    assert main(["verify", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)["table"]
    assert {row["verdict"] for row in rows} == {"ok"}
    assert {row["reference"].split()[0] for row in rows} == {"base", "urca", "statsmodels", "fda"}
    assert all(row["source"] == "live" for row in rows if not row["reference"].startswith("fda"))


@pytest.mark.parametrize(
    "data", [walks(40, 90), walks(size=1), FDA / "bivariate.rds"], ids=["wide", "scalar", "fd"]
)
def test_the_users_own_data(data):
    require_r("urca")
    table = r_compat.verify(data if hasattr(data, "shape") else fc.read_curves(data)).table
    assert set(table["verdict"]) <= {"ok", "skipped"}
    assert (table["verdict"] == "ok").sum() >= 100


def test_a_perturbed_python_side_fails(monkeypatch, capsys):
    require_r()
    original = fc.ckp_test

    def perturbed(*args, **options):
        result = original(*args, **options)
        return dataclasses.replace(result, statistic=result.statistic * (1 + 1e-7))

    monkeypatch.setattr(fc, "ckp_test", perturbed)
    assert main(["verify"]) == 1
    failed = [
        line.split()[0] for line in capsys.readouterr().out.splitlines() if "MISMATCH" in line
    ]
    assert failed == ["Chang-Kim-Park,"] * 7


def test_a_perturbed_r_side_fails(monkeypatch, tmp_path):
    require_r()
    shutil.copytree(session.REFERENCE, tmp_path, dirs_exist_ok=True)
    with (tmp_path / "statistics.R").open("a") as file:
        file.write("\ntrapezoid_coordinates <- function(values, grid) values\n")
    monkeypatch.setattr(session, "REFERENCE", tmp_path)
    assert not r_compat.verify().passed


def test_an_error_on_our_side_fails_even_with_a_profile_that_moves(monkeypatch, tmp_path):
    require_r("urca")
    (tmp_path / "profile.R").write_text('setwd("/")\n')
    monkeypatch.setenv("R_PROFILE_USER", str(tmp_path / "profile.R"))

    def broken(*args, **options):
        raise fc.RankError("Broken on purpose.")

    monkeypatch.setattr(fc, "ckp_test", broken)
    result = r_compat.verify(walks(60, 6))
    expected = np.where(result.table["quantity"].str.startswith("Chang"), "ERROR", "ok")
    assert result.table["verdict"].tolist() == expected.tolist()
    assert not result.passed
    assert result.summary().splitlines()[0].endswith("FAILED")


def test_an_r_that_stops_is_a_failure_and_no_skip(monkeypatch, tmp_path):
    require_r()
    (tmp_path / "profile.R").write_text("quit(status = 0)\n")
    monkeypatch.setenv("R_PROFILE_USER", str(tmp_path / "profile.R"))
    result = r_compat.verify(walks(60, 6))
    in_r = result.table["reference"].isin(["base R", "urca"])
    assert set(result.table["verdict"][in_r]) == {"ERROR"}
    assert not result.passed


def test_from_r_its_own_libraries_count_and_an_fda_that_fails_is_an_error(r_environment, tmp_path):
    (tmp_path / "fda" / "Meta").mkdir(parents=True)
    (tmp_path / "fda" / "DESCRIPTION").write_text("Package: fda\nVersion: 0.0.1\n")
    code = """
        saveRDS(list(DESCRIPTION = c(Package = "fda", Version = "0.0.1")), "fda/Meta/package.rds")
        .libPaths(c(getwd(), .libPaths()))
        Sys.setenv(PATH = paste0(getwd(), ":", Sys.getenv("PATH")))
        result <- pyfcoint::verify(pyfcoint::load_dataset("el_nino"))
        in_fda <- result$table$reference == "fda 0.0.1"
        cat(result$passed, tapply(result$table$verdict, in_fda, unique))
    """
    (tmp_path / "Rscript").write_text("#!/bin/sh\nexit 1\n")
    (tmp_path / "Rscript").chmod(0o755)
    assert rscript(code, tmp_path, r_environment) == "FALSE ok ERROR"


def test_live_fda_agrees_on_its_montreal_temperatures(tmp_path):
    if "fda" not in RBatch().versions:
        pytest.skip("R's fda is not installed")
    rscript('saveRDS(fda::MontrealTemp, "montreal.rds")', tmp_path)
    table = r_compat.verify(fc.read_curves(tmp_path / "montreal.rds")).table
    assert set(table["verdict"]) == {"ok"}
    assert set(table["source"]) == {"live"}


def test_without_r_the_rows_are_skipped_and_the_remedy_is_named(monkeypatch):
    monkeypatch.setenv("PATH", "")
    result = r_compat.verify()
    sources = result.table.groupby(result.table["reference"].str[:4])["source"].agg(set).to_dict()
    assert sources == {
        "base": {"skipped"},
        "urca": {"skipped"},
        "stat": {"live"},
        "fda ": {"recorded"},
    }
    assert not result.passed
    assert result.summary().splitlines()[0].endswith("NOT DONE, as R was not found")
    assert "apt install r-base" in " ".join(result.summary().split())


def test_an_rpy2_that_does_not_load_names_the_one_that_does(monkeypatch, tmp_path):
    require_r()
    (tmp_path / "rpy2.py").write_text("raise ImportError('undefined symbol: R_getVar')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "rpy2", raising=False)
    for version, wanted in (("4.2.2", "rpy2==3.5.17"), ("4.6.0", "rpy2>=3.6.7")):
        with monkeypatch.context() as patch:
            patch.setattr(session, "_r_version", lambda version=version: version)
            with pytest.raises(r_compat.MissingRError, match=wanted):
                r_compat.to_fd(walks())
    monkeypatch.setenv("PATH", "")
    with pytest.raises(r_compat.MissingRError, match="R was not found"):
        r_compat.to_fd(walks())


def test_every_way_of_counting_has_a_row():
    checks = against_base_r(fc.as_curves(walks()), RBatch())
    assert {check.function for check in checks} >= {m.test or m.search for m in METHODS.values()}
