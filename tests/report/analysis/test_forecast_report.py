import io
import json

import numpy as np
import pandas as pd
import pytest
from support import real_file, walks

import pyfcoint as fc
from pyfcoint.cli import main


def test_the_command_writes_rates_with_their_bands(tmp_path, capsys):
    table, page = tmp_path / "rates.csv", tmp_path / "rates.html"
    command = "forecast --example us_mortality_male --transform log --trend ct --horizon 8 --json"
    more = "--n-trends 2 --outliers 1918 --points 65 --level 0.1 --no-backtest"
    assert main([*command.split(), *more.split(), "--csv", str(table), "--html", str(page)]) == 0
    logs = fc.load_dataset("us_mortality_male").transform("log")
    expected = fc.forecast(logs, 8, trend="ct", n_trends=2, outliers=1918)
    upper = np.exp(expected.conf_int(0.1)[1].values)
    np.testing.assert_allclose(pd.read_csv(table)["upper"], upper.ravel())
    printed = json.loads(capsys.readouterr().out)
    np.testing.assert_allclose(printed["forecast"]["upper"]["values"], upper)
    assert printed["backtest"] is None
    np.testing.assert_allclose(printed["observed"]["values"], np.exp(logs.values))
    assert 'alt="Forecast at age 65"' in page.read_text(encoding="utf-8")


def test_one_command_takes_a_life_table_to_a_page(tmp_path):
    page, options = tmp_path / "page.html", "--value mx --transform log --trend ct --horizon 20"
    assert (
        main(["forecast", str(real_file("fltper_1x1.txt")), *options.split(), "--html", str(page)])
        == 0
    )
    text = page.read_text(encoding="utf-8")
    assert 'alt="Forecast curves to 2038"' in text and 'alt="Backtest"' in text


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--horizon 3", "Name a FILE"),
        ("--example el_nino --horizon 0", "at least 1"),
        ("--example el_nino --horizon 3 --points 14", "outside"),
        ("--example el_nino --horizon 3 --points May", "finite number"),
        ("--example el_nino --horizon 3 --csv nowhere/a.csv", "folder that exists"),
    ],
)
def test_mistakes_on_the_command_line(options, message, capsys):
    assert main(["forecast", *options.split()]) == 2
    assert message in capsys.readouterr().err


def test_a_short_sample_has_a_shorter_backtest_or_none():
    with pytest.warns(fc.HorizonWarning):
        report = fc.forecast_report(walks(26, 3), 20)
    assert report.backtest.table["horizon"].unique().tolist() == [1, 2, 4]
    assert "only to a horizon of 4" in report.notes[0]
    assert "There is no backtest" in fc.forecast_report(walks(20, 3), 2).summary()


def test_users_text_stays_text():
    names = ["=1+1", "<b>$x_$</b>"]
    curves = fc.Curves.from_vectors(pd.DataFrame(walks(40, 2), columns=names), name="<i>50%")
    report = fc.forecast_report(curves, 2, with_backtest=False)
    assert pd.read_csv(io.StringIO(report.to_csv()))["grid"].tolist()[:2] == ["'=1+1", names[1]]
    assert "<b>" not in report.to_html() and r"50\%" in report.to_latex()


@pytest.mark.parametrize(
    "time",
    [
        None,
        pd.period_range("2000-01", periods=50, freq="M").astype(str),
        [f"t{k}x" for k in range(50)],
    ],
)
def test_a_fan_draws_the_past_the_mean_and_the_bands_within_its_axes(time):
    result = fc.forecast(fc.Curves(walks(50, 3), [0, 1, 2], time), 5)
    ax = fc.plot_fan(result, 1)
    past, mean = (line.get_ydata() for line in ax.lines)
    np.testing.assert_allclose(past, result.observed.values[-40:, 1])
    np.testing.assert_allclose(mean[1:], result.mean.values[:, 1])
    corners = ax.collections[0].get_paths()[0].vertices
    assert corners[:, 1].max() == result.conf_int(0.05)[1].values[:, 1].max()
    assert all(ax.viewLim.contains(*each) for each in (*corners, *ax.lines[0].get_xydata()))


def test_the_curves_are_drawn_over_the_past():
    result = fc.forecast(walks(50, 4), 3)
    past, _, future, _ = fc.plot_forecast(result).collections
    assert len(past.get_segments()) == 40
    np.testing.assert_allclose(np.array(future.get_segments())[..., 1], result.mean.values)


def test_a_season_left_in_is_warned_of_once():
    seasonal = walks(96, 3) + 20 * np.sin(np.arange(96) * np.pi / 6)[:, None]
    with pytest.warns(fc.DataWarning) as caught:
        report = fc.forecast_report(seasonal, 1, n_trends=1)
    assert sum("has a season" in str(each.message) for each in caught) == 1
    assert sum("has a season" in note for note in report.notes) == 1
    assert report.backtest is not None
