import json
import sys

import numpy as np
import pandas as pd
import pytest
from support import ROOT, walks

import pyfcoint as fc
from pyfcoint.cli import main


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    frame = pd.DataFrame(np.exp(walks(60, 4) / 9), range(1950, 2010), [0, 1, 5, 10])
    frame.rename_axis("Year").to_csv("wide.csv")
    long = frame.rename_axis(index="Year", columns="Age").stack().to_frame("Female")
    long.assign(Male=long["Female"].where(long["Female"] > 1, 0)).to_csv("long.csv")
    return frame


def test_the_command_gives_pythons_answer(files, capsys):
    assert (
        main(
            [
                "analyze",
                "wide.csv",
                "--transform",
                "log",
                "--trend",
                "ct",
                "--level",
                "0.1",
                "--json",
            ]
        )
        == 0
    )
    expected = fc.analyze(np.log(files), trend="ct", level=0.1)
    printed = json.loads(capsys.readouterr().out)
    assert printed["conclusion"] == expected.conclusion
    assert printed["results"]["stationarity"]["statistic"] == pytest.approx(
        expected.results["stationarity"].statistic
    )


def test_an_example_prints_its_table_and_conclusion(capsys, tmp_path):
    assert main(["analyze", "--example", "us_yields", "--latex", "table.tex"]) == 0
    assert "At least 1 stochastic trend is established" in capsys.readouterr().out
    assert "tabular" in (tmp_path / "table.tex").read_text()


def test_several_series_give_one_table_despite_a_bad_one(capsys):
    assert (
        main(["analyze", "long.csv", "--value", "Female", "--value", "Male", "--transform", "log"])
        == 0
    )
    printed = capsys.readouterr()
    assert "Male could not be analysed" in printed.out
    assert "1 of 2 series failed" in printed.err


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("", "required"),
        ("analyze", "Name a FILE"),
        ("analyze absent.csv", "Cannot open absent.csv"),
        ("analyze .", "Cannot open"),
        ("analyze --example nile", "invalid choice"),
        ("analyze --example el_nino --value mx", "only to a FILE"),
        ("analyze long.csv", '--value to one of "Female" (1.09'),
        ("analyze long.csv --value Male --transform log", "--floor 1e-5"),
        ("analyze wide.csv --level 5", "between 0 and 1"),
        ("analyze wide.csv --smooth fourier:4", "n_basis=5"),
        ("analyze wide.csv --html wide.csv", "would overwrite"),
        ("analyze wide.csv --html absent/report.html", "folder that exists"),
        ("analyze absent.csv gone.csv", "No series could be analysed"),
        ("replicate table9", '"nss4"'),
    ],
)
def test_a_mistake_gives_one_line_and_a_nonzero_exit(command, message, capsys):
    try:
        status = main(command.split())
    except SystemExit as stop:
        status = stop.code
    printed = capsys.readouterr()
    assert (status, printed.out, printed.err.count("\n")) == (2, "", 1)
    assert message in printed.err


def test_replicate_prints_ours_beside_the_published(capsys):
    assert (
        main(["replicate", "fc12", "--replications", "20", "--jobs", "1", "--csv", "out.csv"]) == 0
    )
    assert "mc_error" in capsys.readouterr().out
    assert len(pd.read_csv("out.csv")) == 48


def test_files_are_joined_on_request(files, capsys):
    files[:25].to_csv("a.csv")
    files[25:].to_csv("b.csv")
    assert main(["analyze", "b.csv", "a.csv", "--join", "--grid", "1,2,3,4", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["time"], report["grid"]) == (files.index.tolist(), [1, 2, 3, 4])


def test_a_guess_goes_to_standard_error_with_its_flag(files, capsys):
    files.add_prefix("age").to_csv("undated.csv", index=False)
    assert main(["analyze", "undated.csv", "--json"]) == 0
    assert "--time-order newest_first" in capsys.readouterr().err


def test_advice_on_several_columns_is_given_as_flags(capsys):
    assert main(["analyze", str(ROOT / "tests/data/cases/packed_keys.tsv")]) == 2
    advice = capsys.readouterr().err
    assert '--where "sex=..." --where "geo=..."' in advice
    assert "--by sex --by geo." in advice


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_file_name_that_is_not_valid_in_the_locale(tmp_path):
    path, page = tmp_path / "caf\udce9.csv", tmp_path / "page.html"
    pd.DataFrame(walks(30, 3), range(1990, 2020), [1, 2, 3]).to_csv(path)
    assert main(["analyze", str(path), "--html", str(page)]) == 0
    assert "caf?.csv" in page.read_text("utf-8")


def test_series_taken_together_have_each_trend_curve_drawn(files, capsys, tmp_path):
    files.iloc[2:, :3].add(np.cos(np.arange(58) ** 2), axis=0).rename_axis("Year").to_csv(
        "late.csv"
    )
    command = ["analyze", "wide.csv", "late.csv", "--together", "--json", "--html", "page.html"]
    assert main(command) == 2 and "--dates common" in capsys.readouterr().err
    assert main([*command, "--dates", "common", "--weights", "late.csv=2"]) == 0
    found = json.loads(capsys.readouterr().out)
    both = fc.join(fc.read_many(["wide.csv", "late.csv"]), dates="common", weights=[1, 2])
    assert found["part"] == ["wide.csv"] * 4 + ["late.csv"] * 3
    directions = fc.count_trends(both).directions
    assert np.allclose(found["results"]["count"]["directions"]["values"], directions.values)
    assert 'alt="Trend curves, wide.csv, late.csv"' in (tmp_path / "page.html").read_text()


def test_files_with_the_same_dates_are_no_periods_of_one_series(files, capsys):
    (files + 1).rename_axis("Year").to_csv("other.csv")
    assert main(["analyze", "wide.csv", "other.csv", "--join"]) == 2
    assert "--together" in capsys.readouterr().err


def test_a_slow_forecast_says_so_at_once_and_shows_its_progress(monkeypatch, capsys):
    flags = ["forecast", "--example", "el_nino", "--horizon", "1", "--n-trends", "0", "--json"]
    assert main(flags) == 0
    quick = capsys.readouterr()
    monkeypatch.setattr("pyfcoint.cli.commands._SLOW_TO_FORECAST", 100)
    assert main(flags) == 0
    slow = capsys.readouterr()
    assert (quick.err, slow.out) == ("", quick.out)
    assert slow.err.startswith("Fitting") and "--no-backtest" in slow.err and "0/" in slow.err
