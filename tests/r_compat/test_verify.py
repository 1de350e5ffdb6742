import dataclasses
import json
import shutil
import sys

import pytest
from support import FDA, require_r, walks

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
    assert "MISMATCH" not in set(table["verdict"])
    assert (table["verdict"] == "ok").sum() >= 35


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
    assert failed == ["Chang-Kim-Park,"] * 2


def test_a_perturbed_r_side_fails(monkeypatch, tmp_path):
    require_r()
    shutil.copytree(session.REFERENCE, tmp_path, dirs_exist_ok=True)
    with (tmp_path / "statistics.R").open("a") as file:
        file.write("\ntrapezoid_coordinates <- function(values, grid) values\n")
    monkeypatch.setattr(session, "REFERENCE", tmp_path)
    assert not r_compat.verify().passed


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
    assert result.passed
    assert "apt install r-base" in " ".join(result.summary().split())


def test_an_rpy2_that_does_not_load_names_the_one_that_does(monkeypatch, tmp_path):
    require_r()
    (tmp_path / "rpy2.py").write_text("raise ImportError('undefined symbol: R_getVar')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "rpy2", raising=False)
    with pytest.raises(r_compat.MissingRError, match=r'pip install "rpy2==3\.5\.17"'):
        r_compat.to_fd(walks())
    monkeypatch.setenv("PATH", "")
    with pytest.raises(r_compat.MissingRError, match="R was not found"):
        r_compat.to_fd(walks())


def test_every_way_of_counting_has_a_row():
    checks = against_base_r(fc.as_curves(walks()), RBatch())
    assert {check.function for check in checks} >= {m.test or m.search for m in METHODS.values()}
