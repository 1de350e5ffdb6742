import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import pyfcoint as fc
from pyfcoint.cli import main
from pyfcoint.curves.stored import space_of
from pyfcoint.results.points import paper_points

YIELDS = fc.load_dataset("us_yields")[-120:]
BILL = YIELDS.to_frame()[0.25].rename("T-bill rate")


def body(latex):
    lines = [line for line in latex.splitlines() if line.endswith(r"\\")]
    return [line.removesuffix(r" \\").split(" & ") for line in lines]


@pytest.mark.parametrize(
    ("grid", "expected"),
    [
        (YIELDS.grid, [0.25, 0.5, 1, 3, 5, 10]),
        (range(111), [0, 20, 40, 60, 80, 100]),
        (np.linspace(0, 1, 50), [0, 0.2, 0.4, 0.6, 0.8, 1]),
        (np.arange(365) + 0.5, [50, 100, 200, 300]),
        ([1 / 3, 7], [1 / 3, 7]),
    ],
)
def test_the_default_points_are_few_and_round(grid, expected):
    curves = fc.Curves(np.ones((2, len(grid))), list(grid))
    assert_allclose(paper_points(space_of(curves), None)[""], expected)


def test_a_relation_in_a_basis_has_round_points_and_the_users_names():
    smooth = YIELDS.smooth("bspline:4")
    fit = fc.cointegrating_regression(smooth, BILL, n_trends_x=1)
    _, *rows = body(latex := fit.to_latex())
    assert [row[2] for row in rows] == ["1", "2", "4", "6", "8", "10"]
    assert rows[0][0] == "1 on T-bill rate" and "1 on x" not in latex
    expected = fit.table.iloc[-1][["estimate", "se", "lower_95", "upper_95"]]
    shown = [*rows[-1][3:5], *rows[-1][5].strip("()").split(",")]
    assert_allclose(list(map(float, shown)), expected.astype(float), atol=0.005)
    assert float(rows[2][3]) == pytest.approx(fit.response().evaluate([4])[0, 0], abs=0.005)
    assert_allclose((fit.fitted + fit.residuals).values, smooth.values)


def test_a_forecast_takes_points_a_caption_and_a_label():
    result = fc.forecast(YIELDS, 3, n_trends=1)
    latex = result.to_latex(points=[5], caption="50% & more", label="tab:a_1")
    assert "\\caption{50\\% \\& more}\n\\label{tab:a_1}" in latex
    heading, centre, band = body(latex)
    assert heading == ["maturity in years", "1991-02", "1991-03", "1991-04", "1991-05"]
    assert centre[-1] == f"{result.mean.values[-1, 8]:.2f}"
    assert band[-1] == "({:.2f}, {:.2f})".format(*(e.values[-1, 8] for e in result.conf_int(0.2)))
    for bad in ({"points": 11}, {"label": "a}b"}, {"caption": 3}):
        with pytest.raises(fc.ArgumentError):
            result.to_latex(**bad)


def test_the_command_writes_no_readers_hint_and_nothing_for_a_bad_point(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pd.DataFrame(YIELDS.values[:, 7:], columns=["3Y", "5Y", "10Y"]).to_csv("y.csv", index=False)
    BILL.to_csv("x.csv", index=False)
    command = ["cointegration", "y.csv", "x.csv", "--latex", "t.tex"]
    assert main([*command, "--points", "50"]) == main([*command[:3], "--label", "t"]) == 2
    assert not (tmp_path / "t.tex").exists()
    assert main([*command, "--points", "4", "--caption", "Rates", "--label", "t"]) == 0
    latex = (tmp_path / "t.tex").read_text()
    assert "\\caption{Rates}\n\\label{t}" in latex and "time\\_order" not in latex
    assert body(latex)[1][:3] == ["1 on T-bill rate", r"100\%", "4"]
