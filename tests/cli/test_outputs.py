import errno
import io
import os
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import posix_only, walks

import pyfcoint as fc
from pyfcoint.cli import main


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    pd.DataFrame(walks(30, 3), range(1990, 2020), [1, 2, 3]).to_csv("y.csv")
    Path("SWE").mkdir()
    rows = [(year, age) for year in range(1990, 2020) for age in range(80, 90)]
    for name, count in (("Deaths", 500), ("Exposures", 10_000)):
        table = pd.DataFrame(rows, columns=["Year", "Age"]).assign(Female=count, Male=count)
        table.to_csv(f"SWE/{name}_1x1.txt", index=False)


@posix_only
@pytest.mark.parametrize(
    "command",
    [
        "forecast ~/y.csv --horizon 1 --csv y.csv",
        "forecast ~/y.* --horizon 1 --csv link.csv",
        "forecast link.csv --horizon 1 --html hard.csv",
        "forecast y.csv --horizon 1 --csv new --html ~/SWE/../new",
        "analyze ~/y.csv ~/SWE/Deaths_1x1.txt --latex SWE/Deaths_1x1.txt",
        "cointegration us_yields ~/y.csv --html y.csv",
        "mortality ~/SWE --csv SWE/Exposures_1x1.txt",
        "dynamics a=~/y.csv:1 --shares-table link.csv",
        "dynamics us_yields --given ~/y.csv --forecast-table hard.csv",
    ],
)
def test_no_name_for_an_input_lets_it_be_overwritten(command, tmp_path, capsys):
    os.symlink("y.csv", "link.csv")
    os.link("y.csv", "hard.csv")
    before = {path: path.read_bytes() for path in tmp_path.rglob("*.*")}
    assert main(command.split()) == 2
    assert "would overwrite" in capsys.readouterr().err
    assert {path: path.read_bytes() for path in tmp_path.rglob("*.*")} == before


@pytest.mark.parametrize("command", ["forecast y.csv --horizon 1 --no-backtest", "--help"])
def test_a_full_disk_under_standard_output_is_one_line(command, monkeypatch, capsys):
    class Full(io.StringIO):
        def flush(self):
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(sys, "stdout", Full())
    assert main(command.split()) == 2
    assert capsys.readouterr().err.startswith("pyfcoint: error: Cannot write the output: No space")


@pytest.mark.parametrize("number", [10**20, 10**400], ids=["1e20", "1e400"])
@pytest.mark.parametrize(
    "command",
    [
        "mortality SWE --age-groups",
        "mortality SWE --open-age",
        "forecast y.csv --horizon",
        "forecast y.csv --horizon 1 --jobs",
        "analyze y.csv --deseasonalize",
        "analyze y.csv --skip",
        "cointegration y.csv y.csv --leads",
    ],
)
def test_a_huge_number_is_refused_in_words(command, number, capsys):
    assert main([*command.split(), str(number)]) == 2
    assert capsys.readouterr().err.startswith("pyfcoint: error")


def test_a_seed_may_be_huge():
    paths = fc.forecast(walks(30, 2), 1, n_trends=1).simulate(2, rng=2**100)
    assert np.isfinite(paths.values).all()
