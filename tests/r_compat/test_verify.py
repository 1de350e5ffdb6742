import dataclasses
import json
import shutil
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from support import FDA, posix_only, require_r, require_rpy2, rscript, walks

import pyfcoint as fc
import r_compat
from pyfcoint.cli import main
from pyfcoint.forecasting import accuracy
from pyfcoint.forecasting.scores import kalman
from pyfcoint.inference.trends import evidence, standardised
from pyfcoint.inference.trends.methods import METHODS
from r_compat import session
from r_compat.convert import decode_series
from r_compat.fd import fd_value
from r_compat.serialize import r_value
from r_compat.sexp import from_sexp, to_sexp
from r_compat.verification.count import count_checks
from r_compat.verification.forecasts import forecast_checks
from r_compat.verification.r_batch import RBatch
from r_compat.verification.statistics import against_base_r


def test_every_check_agrees_on_the_bundled_data_under_both_engines(capsys):
    require_r("urca")
    require_rpy2()
    results = []
    for flags in ([], ["--engine", "rscript"]):
        assert main(["verify", "--json", *flags]) == 0
        results.append(json.loads(capsys.readouterr().out))
    assert [each["engine"] for each in results] == ["rpy2", "rscript"]
    rows, others = (pd.DataFrame(each["table"]) for each in results)
    pd.testing.assert_frame_equal(rows, others, rtol=1e-9, atol=1e-9)
    assert set(rows["verdict"]) == {"ok"}
    references = rows["reference"].str.split().str[0]
    assert set(references) == {"base", "urca", "statsmodels", "fda"}
    assert set(rows["source"][references != "fda"]) == {"live"}


def test_rpy2_starts_no_process_and_keeps_apart_from_the_users_workspace(monkeypatch):
    require_r("urca")
    r = require_rpy2().r
    monkeypatch.setattr(session.subprocess, "run", None)
    r("crossprod <- function(...) stop('masked')")
    before = list(r("ls()"))
    try:
        result = r_compat.verify(walks(60, 6), engine="rpy2")
        assert list(r("ls()")) == before
    finally:
        r("rm(crossprod)")
    assert result.passed
    assert "Engine: rpy2" in result.summary()


def test_an_fd_crosses_to_rpy2_and_back():
    require_rpy2()
    curves = fc.read_curves(FDA / "bivariate.rds")
    returned = decode_series(from_sexp(to_sexp(r_value(fd_value(curves)))))
    np.testing.assert_array_equal(returned.coefficients, curves.coefficients)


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
    result = r_compat.verify(walks(60, 6), engine="rscript")
    expected = np.where(result.table["quantity"].str.startswith("Chang"), "ERROR", "ok")
    assert result.table["verdict"].tolist() == expected.tolist()
    assert not result.passed
    assert result.summary().splitlines()[0].endswith("FAILED")


def test_an_r_that_stops_is_a_failure_and_no_skip(monkeypatch, tmp_path):
    require_r()
    (tmp_path / "profile.R").write_text("quit(status = 0)\n")
    monkeypatch.setenv("R_PROFILE_USER", str(tmp_path / "profile.R"))
    # As before R has started in this process, which such a profile would end.
    monkeypatch.delitem(sys.modules, "rpy2.robjects", raising=False)
    result = r_compat.verify(walks(60, 6))
    in_r = result.table["reference"].isin(["base R", "urca"])
    assert set(result.table["verdict"][in_r]) == {"ERROR"}
    assert not result.passed


@posix_only
def test_from_r_its_own_libraries_count_and_an_fda_that_fails_is_an_error(r_environment, tmp_path):
    (tmp_path / "fda" / "Meta").mkdir(parents=True)
    (tmp_path / "fda" / "DESCRIPTION").write_text("Package: fda\nVersion: 0.0.1\n")
    code = """
        saveRDS(list(DESCRIPTION = c(Package = "fda", Version = "0.0.1")), "fda/Meta/package.rds")
        .libPaths(c(getwd(), .libPaths()))
        Sys.setenv(PATH = paste0(getwd(), ":", Sys.getenv("PATH")))
        result <- pyfcoint::verify(pyfcoint::load_dataset("el_nino"))
        in_fda <- result$table$reference == "fda 0.0.1"
        cat(result$engine, result$passed, tapply(result$table$verdict, in_fda, unique))
    """
    (tmp_path / "Rscript").write_text("#!/bin/sh\nexit 1\n")
    (tmp_path / "Rscript").chmod(0o755)
    assert rscript(code, tmp_path, r_environment) == "rscript FALSE ok ERROR"


def test_live_fda_agrees_on_its_montreal_temperatures(tmp_path):
    if "fda" not in RBatch().versions:
        pytest.skip("R's fda is not installed")
    rscript('saveRDS(fda::MontrealTemp, "montreal.rds")', tmp_path)
    table = r_compat.verify(fc.read_curves(tmp_path / "montreal.rds")).table
    # Its 34 years are too few for the error-correction model's rows, which say so.
    skipped = table["verdict"] == "skipped"
    assert table["quantity"][skipped].str.startswith(("VECM", "cajorls", "alrtest")).all()
    assert set(table["verdict"][~skipped]) == {"ok"}
    assert set(table["source"][~skipped]) == {"live"}


def test_without_r_the_rows_are_skipped_and_the_remedy_is_named(monkeypatch):
    monkeypatch.setattr(session, "find_rscript", lambda: None)
    monkeypatch.setitem(sys.modules, "rpy2", None)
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


@pytest.mark.parametrize("code", ["raise ImportError('undefined symbol')", "robjects = object()"])
def test_an_rpy2_that_does_not_load_names_the_one_that_does(code, monkeypatch, tmp_path):
    require_r()
    (tmp_path / "rpy2.py").write_text(code)
    monkeypatch.syspath_prepend(tmp_path)
    for name in [each for each in sys.modules if each.partition(".")[0] == "rpy2"]:
        monkeypatch.delitem(sys.modules, name)
    for version, wanted in (("4.2.2", "rpy2==3.5.17"), ("4.6.0", "rpy2>=3.6.7")):
        with monkeypatch.context() as patch:
            patch.setattr(session, "_r_version", lambda version=version: version)
            with pytest.raises(r_compat.MissingRError, match=wanted) as error:
                r_compat.verify(engine="rpy2")
        removal = f"{sys.executable} -m pip uninstall -y rpy2 rpy2-rinterface rpy2-robjects &&"
        assert removal in str(error.value).replace("'", "")
    assert RBatch().engine == "rscript"
    monkeypatch.setattr(session, "find_rscript", lambda: None)
    with pytest.raises(r_compat.MissingRError, match="R was not found"):
        r_compat.to_fd(walks())


def test_an_rpy2_that_kills_python_gives_way_to_rscript(tmp_path):
    require_r("urca")
    (tmp_path / "rpy2.py").write_text("import os; os._exit(127)")
    code = (
        f"import sys; sys.path.insert(0, {str(tmp_path)!r}); import numpy as np, r_compat;"
        "print(r_compat.verify(np.random.default_rng(0).normal(size=12)))"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    printed = " ".join(done.stdout.split())
    for part in ("Engine: rscript", "instead of rpy2", "status 127", "pip uninstall"):
        assert part in printed


def test_every_way_of_counting_has_a_row():
    checks = against_base_r(fc.as_curves(walks()), RBatch())
    assert {check.function for check in checks} >= {m.test or m.search for m in METHODS.values()}


@pytest.mark.parametrize(
    ("module", "name", "change", "failing"),
    [
        (standardised, "_HALVED_COSINE", lambda old: old + 1, "count_trends, gaps"),
        (evidence, "_LOG_ODDS_OFFSET", lambda old: old + 1e-6, "count_trends, odds"),
        (kalman, "_start", lambda old: lambda models, scale: old(models, 1.01), "forecast filter"),
        (accuracy, "stdtr", lambda old: lambda df, t: old(df + 1, t), "backtest, its p-value"),
    ],
)
def test_a_changed_count_forecast_or_backtest_fails(module, name, change, failing, monkeypatch):
    require_r()
    monkeypatch.setattr(module, name, change(getattr(module, name)))
    curves, r = fc.as_curves(walks(30, 4)), RBatch()
    group = count_checks if failing.startswith("count") else forecast_checks
    checks = [check for check in list(group(curves, r)) if check.quantity.startswith(failing)]
    assert {check.run()["verdict"] for check in checks} == {"MISMATCH"}


def test_the_count_agrees_on_rounded_factors_and_on_a_straight_line():
    require_r()
    factors = walks(200, 3, 3) @ [each(np.linspace(1, 30, 40)) for each in fc.nelson_siegel()]
    lines = np.column_stack([walks(80, 6), np.arange(80) / 10, np.ones(80)])
    r = RBatch()
    checks = [each for x in (factors.round(4), lines) for each in count_checks(fc.Curves(x), r)]
    assert {check.run()["verdict"] for check in checks} == {"ok"}
