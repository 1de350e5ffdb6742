import json

import numpy as np
from support import walks

import pyfcoint as fc
from pyfcoint.cli import main

YEARS = np.arange(1900, 2020)


def kinked():
    values = walks(120, n_trends=0) + 0.15 * np.maximum(YEARS[:, None] - 1959, 0)
    return fc.Curves(values, time=YEARS)


def test_a_break_is_reported_and_drawn_but_not_applied_unasked():
    report = fc.analyze(kinked(), trend="ct")
    (date,) = report.results["breaks"].dates
    assert abs(date - 1960) <= 6
    assert report.n_trends == fc.count_trends(kinked(), trend="ct").n_trends == 1
    assert 'With breaks="auto": no stochastic trend' in report.conclusion
    assert f'alt="Breaks: {date}"' in report.to_html()


def test_given_breaks_are_applied_and_the_answer_without_them_follows(tmp_path, capsys):
    kinked().to_frame().to_csv(tmp_path / "x.csv", index_label="year")
    flags = "--trend ct --breaks 1960 --outliers 1918,1919 --json --latex"
    assert main(["analyze", str(tmp_path / "x.csv"), *flags.split(), str(tmp_path / "t.tex")]) == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["n_trends"], report["results"]["count_without_breaks"]["n_trends"]) == (0, 1)
    assert report["conclusion"].startswith(
        "Allowing for the break at 1960 and the outliers at 1918"
    )
    assert "cannot allow for a break" in report["failures"]["johansen"]
    assert "Breaks: 1960." in (tmp_path / "t.tex").read_text()


def test_outliers_are_named_and_left_in():
    values = walks(120)
    values[[18, 119]] += 15
    report = fc.analyze(fc.Curves(values, time=YEARS))
    assert "1918, 2019 look like outliers" in report.conclusion
    assert "outliers" not in report.results["count"].settings
    assert report.results["count_without_outliers"].settings["outliers"] == (1918, 2019)


def test_a_shift_or_a_turbulent_period_is_no_outlier():
    values = walks(120, n_trends=0)
    values[:40] *= 3
    values[80:] += 20
    assert fc.analyze(values).results["outliers"].table.empty
