import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from support import FDA, walks

import pyfcoint as fc
from pyfcoint.cli import main
from pyfcoint.dynamics.scenario_tables import by_part, read_scenario
from pyfcoint.io.options import Options
from pyfcoint.report.analysis.dynamics_tables import share_cells

BOTH = "dynamics macro.csv:rate curve.csv --dates common --horizon 3 --n-trends 2 --lags 2"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pd.DataFrame(walks(60, 3), range(1960, 2020), [1, 2, 5]).to_csv("curve.csv")
    rates = np.exp(np.random.default_rng(1).normal(0, 0.1, (70, 2)).cumsum(axis=0))
    pd.DataFrame(rates, range(1950, 2020), ["prices", "rate"]).to_csv("macro.csv")


def joined(transform=lambda x: x):
    rate = transform(fc.read_curves("macro.csv", columns=["rate"]))
    return fc.join({"rate": rate, "curve": fc.read_curves("curve.csv")}, dates="common")


def test_the_command_gives_the_models_answers_and_a_scenario_in_the_files_units(capsys):
    Path("path.csv").write_text("date;rate\n2020;\n2021;0,7\n")
    flags = "--given path.csv --level 0.32 --points rate,5 --json --shock rate --shock curve/5"
    outputs = "--csv r.csv --forecast-table f.csv --latex t.tex --html page.html"
    own = ["--for", "macro.csv", "--transform log"]
    assert main([*f"{BOTH} {flags} {outputs}".split(), *own]) == 0
    printed = json.loads(capsys.readouterr().out)

    model = fc.error_correction(joined(lambda x: x.transform("log")), n_trends=2, lags=2)
    response, table = model.impulse_response(("curve", 5), 3), pd.read_csv("r.csv")
    upper = response.conf_int(0.32)[1].values
    assert_allclose(table["upper"][table["shock"] == "curve/5"], upper.ravel())
    assert_allclose(printed["responses"]["curve/5"]["upper"]["values"], upper)
    scenario = model.forecast(3, given={"rate": [None, np.log(0.7)]}).original_scale()
    assert_allclose(pd.read_csv("f.csv")["scenario_mean"], scenario.mean.values.ravel())
    assert printed["scenario"]["mean"]["values"][1][0] == pytest.approx(0.7)
    test = printed["tests"]["rate does not help to forecast curve"]
    assert test["statistic"] == pytest.approx(model.test_granger("rate", "curve").statistic)
    assert r"\emph{To a shock to rate}" in Path("t.tex").read_text()
    assert "<h2>Scenario</h2>" in Path("page.html").read_text("utf-8")


def test_the_order_of_the_parts_identifies_the_shocks(capsys):
    command = "dynamics macro.csv:rate,prices --horizon 1 --n-trends 1 --json"
    assert main(command.split()) == 0
    responses = json.loads(capsys.readouterr().out)["responses"]
    assert list(responses) == ["rate", "prices"]
    assert_allclose(responses["prices"]["mean"]["values"][0], [0, 1], atol=1e-12)
    assert abs(responses["rate"]["mean"]["values"][0][1]) > 1e-3


def test_a_scenario_that_is_mostly_blank_keeps_every_cell_in_its_place():
    Path("path.csv").write_text("\nstep,rate,curve/5,2,\n1,NA,,,\n\n4,,,7\n2,3\n")
    given = by_part(read_scenario(Path("path.csv"), Options()), joined())
    assert_allclose(given["rate"], [np.nan, 3, np.nan, np.nan])
    assert given["curve"].stack().dropna().to_dict() == {(3, 2.0): 7}


@pytest.mark.parametrize(
    ("scenario", "message"),
    [
        ("date,rate\n,2\n2021,1\n", "Line 2 has no date"),
        ("rate,5\n1,2\n", "a row of names"),
        ("step,rate\n1,2,3\n", "A column has no name"),
        ("step,rate\n1,high\n", "'high' is not a number"),
        ("step,rate\n0,1\n", "count from 1"),
        ("step,5,curve/5\n1,1,2\n", "two columns for curve/5"),
        ("step,curve\n1,1\n", "Name a point"),
        ("date,rate\n2030,1\n", "2030"),
    ],
)
def test_a_bad_scenario_is_refused_and_nothing_is_written(scenario, message, capsys):
    Path("path.csv").write_text(scenario)
    assert main(f"{BOTH} --given path.csv --csv r.csv".split()) == 2
    assert message in capsys.readouterr().err
    assert not Path("r.csv").exists()


def test_the_shares_of_an_fd_with_several_variables_stay_with_their_variable():
    curves = fc.read_curves(FDA / "bivariate.rds")
    shares, (_, second) = fc.error_correction(curves).variance_shares(1), curves.parts
    point = curves.grid[30]
    row = shares[(shares["grid"] == point) & (shares["variable"] == second)]
    cells = share_cells(shares, curves, [(second, point)])
    assert cells[second].item() == f"{row[second].item():.0%}"
