import json

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import pyfcoint as fc
from pyfcoint.cli import main


@pytest.fixture
def files(tmp_path):
    rng, months = np.random.default_rng(0), pd.period_range("2000-01", periods=200, freq="M")
    walk, other = rng.standard_normal((2, 200)).cumsum(axis=1)
    y = np.outer(walk, [1, 2, 3]) + rng.standard_normal((200, 3))
    pd.DataFrame(y, months, [1, 5, 10]).to_csv(tmp_path / "a&b.csv", index_label="date")
    x = pd.DataFrame({"prices": walk, "jobs": other}, months)[5:]
    x.to_csv(tmp_path / "x.csv", index_label="date")
    return [str(tmp_path / name) for name in ("a&b.csv", "x.csv")]


def test_two_files_give_a_page_latex_and_json(files, tmp_path, capsys):
    assert main(["cointegration", *files]) == 2
    assert "--dates common" in capsys.readouterr().err
    flags = ["--dates", "common", "--x-columns", "prices", "--one-for-one", "--json"]
    page, table = tmp_path / "page.html", tmp_path / "table.tex"
    assert main(["cointegration", *files, *flags, "--html", str(page), "--latex", str(table)]) == 0
    printed = json.loads(capsys.readouterr().out)
    estimates = [row["estimate"] for row in printed["regression"]["table"]]
    assert_allclose(estimates, [1, 2, 3], atol=0.05)
    assert printed["conclusion"].endswith("One for one is rejected at the 5% level.")
    assert page.read_text().count("<img") == 2
    assert "a&amp;b.csv" in page.read_text()
    assert r"a\&b.csv" in table.read_text()


def test_the_plots_draw_the_fit(files):
    y, x = map(fc.read_curves, files)
    fit = fc.cointegrating_regression(y, x.to_frame()["jobs"], dates="common")
    response, gap = Figure().subplots(2)
    fc.plot_response(fit, 2, ax=response)
    assert_allclose(response.lines[-1].get_ydata(), fit.response(2).values[0])
    band = response.collections[0].get_paths()[0].vertices[:, 1]
    assert_allclose(band.max(), fit.conf_int(2)[1].values.max())
    assert "spurious" in fc.plot_gap(fit, 5, ax=gap).get_title()
    assert_allclose(gap.lines[0].get_ydata(), fit.residuals.values[:, 1])
    with pytest.raises(fc.ArgumentError, match="Pass the result"):
        fc.plot_gap(fit.test)
