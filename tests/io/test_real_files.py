"""Third-party files as they are downloaded, each to a report in one command."""

import json

import pytest
from support import real_file

import pyfcoint as fc
from pyfcoint.cli import main

FILES = {
    "SWE_lt_male_death.txt": ("--value mx --transform log --floor 1e-5", (271, 111), 1751),
    "fltper_1x1.txt": ("--value mx --transform log", (97, 111), 1922),
    "IDCJAC0011_066062_1800_Data.csv": ("--missing smooth --basis fourier:23", (159, 365), 1859),
    "daily-treasury-rates.csv": ("", (251, 10), "2000-01-03"),
    "hqmeom_04_08.xls": ("", (60, 200), "2004-01"),
    "ZCB_CAD.rda": ("", (6088, 120), "1991-01-02"),
    "FedYieldcurve.rda": ("", (330, 6), 1),
    "ausmale.rda": ("", (103, 101), 1901),
}


@pytest.mark.parametrize("name", FILES)
def test_one_command_gives_a_report(name, tmp_path, capsys):
    options, shape, first = FILES[name]
    page = tmp_path / "report.html"
    assert (
        main(["analyze", str(real_file(name)), *options.split(), "--json", "--html", str(page)])
        == 0
    )
    report = json.loads(capsys.readouterr().out)
    assert (len(report["time"]), len(report["grid"])) == shape
    assert report["time"][0] == first
    broken = "count_with_breaks" in report["results"]
    assert page.read_text(encoding="utf-8").count("<img") == 8 + broken


def test_eight_workbooks_make_one_series():
    curves = fc.read_curves(sorted(real_file("hqm").iterdir()))
    assert curves.describe().startswith("462 curves from 1984-01 to 2022-06, 200 grid points")
