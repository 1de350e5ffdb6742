"""Files that hold objects by name: MATLAB, R, the cubes of offices, and our own stored results."""

import io
import itertools
import json
import socket
import sys

import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat
from support import ROOT, require_r, rscript, walks

import pyfcoint as fc
from pyfcoint.curves.curves import facts_of
from pyfcoint.results.formatting import plain

DAYS = pd.date_range("1990-01-31", periods=12, freq="ME")
VALUES = np.random.default_rng(0).integers(100, 999, (12, 4)) / 100
NAMES, TERMS = ["3M", "12M", "5Y", "10Y"], [0.25, 1, 5, 10]
DATENUMS = [day.toordinal() + 366.0 for day in DAYS]


def is_right(curves, grid=TERMS):
    assert [str(each)[:7] for each in curves.time] == DAYS.strftime("%Y-%m").tolist()
    assert (curves.grid.tolist(), curves.values.tolist()) == (grid, VALUES.tolist())
    return True


def cell(items):
    return np.array(list(items), dtype=object)


def mat(variables, **options):
    buffer = io.BytesIO()
    savemat(buffer, variables, **options)
    return buffer.getvalue()


MATLAB = {
    "a cell of names": {"Data": VALUES, "dates": DATENUMS, "series": cell(NAMES)},
    "a column of cells": {"Data": VALUES.T, "d": DATENUMS, "labels": cell(NAMES)[:, None]},
    "padded characters": {"Data": VALUES, "dates": DATENUMS, "names": np.array(NAMES)},
    "a cell of numbers": {"Data": VALUES, "dates": DATENUMS, "n": cell(TERMS)},
    "dates as text": {"y": VALUES, "when": cell(DAYS.strftime("%d-%b-%Y")), "tau": TERMS},
    "dates as digits": {"y": VALUES, "ym": DAYS.year * 100 + DAYS.month, "mats": TERMS},
    "dates within": {"y": np.c_[DATENUMS, VALUES], "names": cell(["Date", *NAMES])},
    "a struct": {"us": {"y": VALUES, "dates": DATENUMS, "colheaders": cell(NAMES)}, "note": "x"},
    "other series": {"y": VALUES, "cpi": VALUES[:, 0], "t": DATENUMS, "sd": VALUES[0], "m": TERMS},
}


@pytest.mark.parametrize("form", MATLAB)
def test_matlab_matrices_find_their_axes(read, form):
    assert is_right(read(mat(MATLAB[form], do_compression=form == "a struct")))


def test_an_object_before_the_matrix_hides_nothing(read):
    from scipy.io.matlab._mio5 import varmats_from_mat  # not exported by older releases

    with open(ROOT / "tests" / "data" / "layouts" / "matlab_object.mat", "rb") as file:
        opaque = varmats_from_mat(file)[-1][1].getvalue()
    curves = read(opaque + mat(MATLAB["a cell of names"])[128:])
    assert is_right(curves)
    assert "Could not read 1 object" in curves.notes[0]


R_FILES = {
    "list.rds": "saveRDS(list(dates = d, grid = g, y = y), f)",
    "unnamed.rds": "saveRDS(list(d, g, t(y)), f)",
    "text.rda": "x <- list(y = y, when = format(d), terms = n, source = 'me'); save(x, file = f)",
    "apart.rda": "save(y, d, g, file = f)",
    "columns.rda": "colnames(y) <- n; k <- 1:4; x <- list(y = y, d = d, k = k); save(x, file = f)",
    "rows.rda": "rownames(y) <- format(d); x <- list(y = y, tau = g); save(x, file = f)",
    "classed.rds": "saveRDS(structure(list(y = y, d = d, m = g), class = 'quotes'), f)",
    "fts.rds": "y <- t(y); colnames(y) <- format(d); "
    "saveRDS(structure(list(x = g, y = y, time = ts(1:12)), class = c('fts', 'fds')), f)",
    "two.rda": "a <- list(y = y + 1, d = d + 40, g = g * 2); b <- list(y = y, d = d, g = g); "
    "save(a, b, file = f)",
    "years.rds": "y <- t(y); colnames(y) <- 1901:1912; "
    "saveRDS(structure(list(x = g, y = y, time = ts(1:12)), class = c('fts', 'fds')), f)",
}


def test_r_lists_of_dates_grid_and_matrix_and_the_dates_of_an_fts(tmp_path):
    require_r()
    setup = (
        f"y <- matrix(c({str(VALUES.T.ravel().tolist())[1:-1]}), 12); g <- c(0.25, 1, 5, 10)\n"
        "d <- seq(as.Date('1990-02-01'), by = 'month', length.out = 12) - 1\n"
        "n <- c('3M', '12M', '5Y', '10Y')\n"
    )
    saves = (f"local({{f <- '{name}'; {code}}})" for name, code in R_FILES.items())
    rscript(setup + "\n".join(saves), cwd=tmp_path)
    for name in list(R_FILES)[:-2]:
        assert is_right(fc.read_curves(tmp_path / name)), name
    assert fc.read_curves(tmp_path / "years.rds").time.tolist() == list(range(1901, 1913))
    with pytest.raises(fc.ReadError, match=r'"a\.y" \(12 by 4\), .*"b\.y"'):
        fc.read_curves(tmp_path / "two.rda")
    for name in ("b", "b$y"):
        assert is_right(fc.read_curves(tmp_path / "two.rda", object=name))


AGES = {"TOT": "totalt", "Y0": "0 år", "Y1": "1-4 år", "Y5": "5-9 år", "Y10": "10+ år"}
MONTHS = {f"{day:%Y}M{day:%m}": f"{day:%Y}M{day:%m}" for day in DAYS}
DIMENSIONS = {
    "unit": ("enhet", {"NR": "antal; döda"}),
    "sex": ("kön", {"M": "män", "F": "kvinnor"}),
    "age": ("åldersgrupp", AGES),
    "time": ("månad", MONTHS),
}
WOMEN = np.vstack([VALUES.sum(axis=1), VALUES.T])
CUBE = np.stack([WOMEN + 1, WOMEN])[None]


def pc_axis(order, cells=None, more="", sep=" "):
    names = [DIMENSIONS[key][0] for key in order]
    cube = CUBE.transpose([list(DIMENSIONS).index(key) for key in order])

    def listed(items):
        return ",\r\n".join(f'"{each}"' for each in items)

    lines = ['CHARSET="ANSI"', 'CODEPAGE="iso-8859-15"', 'LANGUAGE="sv"', 'LANGUAGES="sv","en"']
    lines += [f"STUB={listed(names[:2])}", 'STUB[en]="a","b"', f"HEADING={listed(names[2:])}"]
    for name, members in map(DIMENSIONS.get, order):
        lines += [f'VALUES("{name}")={listed(members.values())}', 'VALUES[en]("a")="x"']
        lines += [f'CODES("{name}")={listed(members)}']
    lines += ['NOTE="See METADATA=1; a=b";\r\n"and a stray paragraph"', *[more] * bool(more)]
    return ";\r\n".join([*lines, "DATA=\r\n" + sep.join(cells or map(str, cube.ravel())), ""])


def json_stat(form):
    dimension = {
        key: {"label": name, "category": {"index": list(members), "label": members}}
        for key, (name, members) in DIMENSIONS.items()
    }
    axes, values = {"id": list(DIMENSIONS), "size": CUBE.shape}, CUBE.ravel().tolist()
    dataset = {"class": "dataset", "version": "2.0", "dimension": dimension, "value": values}
    if form == "version 1":
        return {"dataset": {"dimension": dimension | axes, "value": values}}
    if form == "sparse":
        dataset |= {"value": dict(list(enumerate(values))[:9:-1]), "status": {"3": ":"}}
        dimension["age"]["category"]["index"] = dict(
            reversed(list(zip(AGES, range(5), strict=True)))
        )
    if form == "bare":
        places = {month: str(place) for place, month in enumerate(MONTHS)}
        dimension["time"]["category"]["index"] = places
        del dimension["unit"]["category"]["index"], dimension["time"]["category"]["label"]
    if form == "a collection":
        return {"class": "collection", "link": {"item": [dataset | axes]}}
    return dataset | axes


@pytest.fixture
def offline(monkeypatch):
    pytest.importorskip("pyaxis")
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: pytest.fail("sought a host"))
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("opened a socket"))


@pytest.mark.parametrize("order", list(itertools.permutations(DIMENSIONS))[::7])
@pytest.mark.parametrize(("encoding", "sep"), [("iso-8859-15", " "), ("utf-8-sig", ",")])
def test_pc_axis_in_any_order_and_encoding(read, offline, capsys, order, encoding, sep):
    content = pc_axis(order, sep=sep).encode(encoding)
    assert is_right(read(content, where={"kön": "kvinnor"}), [0, 1, 5, 10])
    assert capsys.readouterr().out == ""


def test_the_marks_of_pc_axis(read, offline):
    cells = [*map(str, CUBE.ravel()[:-3]), '"-"', '".."', '"...."']
    curves = read(pc_axis(DIMENSIONS, cells), where={"kön": "F"}, missing="drop")
    assert curves.values[:, -1].tolist() == [*VALUES[:9, -1], 0]
    with pytest.raises(fc.ReadError, match="119 values for 120 cells"):
        read(pc_axis(DIMENSIONS, cells[1:]))


@pytest.mark.parametrize("form", ["version 2", "version 1", "sparse", "bare", "a collection"])
@pytest.mark.parametrize("where", [{"kön": "kvinnor"}, {"sex": "F"}])
def test_json_stat_by_labels_or_codes(read, offline, form, where):
    assert is_right(read(json.dumps(json_stat(form)), where=where), [0, 1, 5, 10])


def test_a_cube_of_several_series_says_how_to_pick(read, offline, tmp_path):
    with pytest.raises(fc.ReadError, match=r"differ in kön \(män, kvinnor\)"):
        read(json.dumps(json_stat("version 2")))
    assert list(fc.read_many(tmp_path / "file", by="kön")) == ["män", "kvinnor"]


def test_a_link_is_never_followed(read, offline):
    item = {"class": "dataset", "href": "https://data.invalid/cube.json"}
    with pytest.raises(fc.ReadError, match="neither a dataset"):
        read(json.dumps({"class": "collection", "link": {"item": [item]}}))


def test_the_missing_extra_is_named(read, monkeypatch):
    for module in ("pyaxis.data_processing", "pyjstat.pyjstat"):
        monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(fc.ReadError, match="pip install pyaxis"):
        read(pc_axis(DIMENSIONS))
    with pytest.raises(fc.ReadError, match="pip install pyjstat"):
        read(json.dumps(json_stat("version 2")))


def is_same(read, original):
    assert read.time.tolist() == original.time.tolist()
    assert read.to_frame().columns.tolist() == original.to_frame().columns.tolist()
    assert np.array_equal(read.values, original.values, equal_nan=True)
    return True


TIMES = {
    "years": pd.RangeIndex(1990, 2002),
    "quarters": pd.period_range("1990Q1", periods=12, freq="Q"),
    "months": DAYS.to_period("M"),
    "days": DAYS,
    "hours": pd.date_range("2020-01-01 18:00", periods=12, freq="h"),
    "names": pd.Index(list("abcdefghijkl")),
}


@pytest.mark.parametrize("kind", TIMES)
def test_stored_curves_come_back_with_their_dates_and_parts(read, kind):
    time = TIMES[kind]
    curve = fc.Curves(VALUES, TERMS, time)
    parts = {"curve": curve, "smooth": fc.Curves.from_basis(VALUES, fc.BSplineBasis(4), time)}
    parts["macro"] = fc.as_curves(pd.DataFrame(VALUES[:, :2], time, ["GDP", "CPI"]))
    parts["rate"] = fc.as_curves(pd.Series(VALUES[:, 0], time, name="rate"))
    for series in (*parts.values(), fc.join(parts), fc.join({"a": fc.join(parts), "b": curve})):
        assert is_same(read(json.dumps({"mean": plain(series)}), object="mean"), series)


def test_a_stored_value_that_was_infinite_is_missing(read):
    curve = fc.Curves(VALUES, TERMS)
    for stored in (plain(curve), plain(fc.join({"a": curve, "b": curve}))):
        stored["values"][3][1] = None
        with pytest.raises(fc.DataError, match="missing"):
            read(json.dumps(stored))


def test_the_variables_of_an_fd_come_back_as_parts(read):
    fd = fc.Curves.from_basis(walks(12, 8).reshape(12, 4, 2), fc.BSplineBasis(4), variables="xy")
    assert is_same(read(json.dumps(plain(fd))).parts["y"], fd.parts["y"])


def test_a_stored_forecast_opens_and_lists_its_objects(read):
    deaths = fc.load_dataset("us_mortality_male")
    result = fc.forecast(fc.as_curves(deaths, grid_range=(60, 64)).transform("log"), 2, trend="ct")
    content = json.dumps({"version": "0", "forecast": result.original_scale().to_dict()})
    mean = read(content, object="mean")
    assert is_same(mean, result.original_scale().mean)
    assert facts_of(mean).measure == "probabilities"
    assert read(content, object="forecast.upper", grid_range=(61, 62)).grid.tolist() == [61, 62]
    for name in (None, "median"):
        with pytest.raises(fc.ReadError, match=r'`object` to one of .*"forecast\.mean"'):
            read(content, object=name)


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/released/*/report.json")))
def test_the_reports_of_earlier_releases_open(path):
    stored = json.loads(path.read_text(encoding="utf-8"))["results"]["fpca"]
    directions = fc.read_curves(path, object="fpca.directions")
    assert directions.values.tolist() == stored["directions"]["values"]
    assert fc.read_curves(path, object="fpca.scores").time[0] == pd.Period("1946-12")
    with pytest.raises(fc.ReadError, match=r'"results\.fpca\.directions"'):
        fc.read_curves(path, object="directions")


def test_a_joined_forecast_of_an_earlier_release_opens():
    path = ROOT / "tests" / "data" / "stored" / "joined_forecast_0.3.0.json"
    lower = fc.read_curves(path, object="lower")
    assert lower.values.tolist() == json.loads(path.read_bytes())["lower"]["values"]
    assert list(lower.parts) == ["rate", "curve", "fd/a", "fd/b"]
    assert lower.parts["curve"].grid.tolist() == [1, 2, 5]
    assert lower.time.astype(str).tolist() == ["2015Q1", "2015Q2"]
