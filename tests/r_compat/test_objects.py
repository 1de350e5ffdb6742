"""R's containers, by both routes: a file with no R, and rpy2."""

import json

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support import FDA, require_r, require_rpy2, rscript, walks

import pyfcoint as fc
import r_compat

OBJECTS = sorted(path.stem for path in FDA.glob("*.rds"))


@pytest.fixture(params=["file", "rpy2"])
def route(request):
    if request.param == "file":
        return fc.read_curves
    read = require_rpy2().r["readRDS"]
    return lambda path, **options: r_compat.from_r(read(str(path)), **options)


@pytest.fixture
def convert(route, tmp_path):
    r = require_rpy2().r
    r("m <- matrix(c(1.5, 2:6), 3, dimnames = list(NULL, c('1', '5')))")

    def convert(code, **options):
        r["saveRDS"](r(code), str(tmp_path / "object.rds"))
        return route(tmp_path / "object.rds", **options)

    return convert


@pytest.mark.parametrize("name", OBJECTS)
def test_fda_objects_evaluate_as_in_fda(name, route):
    curves, recorded = route(FDA / f"{name}.rds"), json.loads((FDA / f"{name}.json").read_text())
    assert_allclose(curves.evaluate(recorded["grid"]), recorded["eval_fd"], rtol=0, atol=1e-10)
    if "gram_by_quadrature" in recorded:  # by the trapezoid rule, and only that good
        assert_allclose(curves.basis.gram(), recorded["gram_by_quadrature"], rtol=1e-6, atol=1e-8)


def test_pca_fd_agrees_as_far_as_its_quadrature_allows():
    for name, tolerance in [("fourier", 1e-7), ("bspline_quadratic_uneven", 0.04)]:
        theirs = json.loads((FDA / f"{name}.json").read_text())["pca_fd_values"][:2]
        assert_allclose(
            fc.fpca(fc.read_curves(FDA / f"{name}.rds"), 2).eigenvalues, theirs, rtol=tolerance
        )


def test_a_bivariate_inner_product_sums_over_the_variables():
    curves, points = fc.read_curves(FDA / "bivariate.rds"), np.linspace(0, 1, 20_001)
    squares = np.trapezoid((curves.evaluate(points) ** 2).sum(axis=-1), points)
    assert_allclose((curves.coordinates() ** 2).sum(axis=1), squares, rtol=1e-6)
    assert fc.analyze(curves).to_html().count("<img") == 8


DAYS = ["2020-03-27", "2020-03-28", "2020-03-29"]
CONTAINERS = {
    "m": ["1", "2", "3"],
    "`rownames<-`(m, 1999:2001)": ["1999", "2000", "2001"],
    "ts(m, start = c(1999, 12), frequency = 12)": ["1999-12", "2000-01", "2000-02"],
    "ts(m, start = c(1999, 4), frequency = 4)": ["1999Q4", "2000Q1", "2000Q2"],
    "zoo::zoo(m, as.Date('2020-03-27') + 0:2)": DAYS,
    "zoo::zoo(m, zoo::as.yearmon(2000 + 0:2 / 12))": ["2000-01", "2000-02", "2000-03"],
    "xts::xts(m, as.Date('2020-03-27') + 0:2)": DAYS,
    "xts::xts(m, as.POSIXct('2020-03-27', tz = 'Australia/Sydney') + 0:2 * 86400)": DAYS,
    "xts::xts(m, zoo::as.yearqtr(2000 + 0:2 / 4))": ["2000Q1", "2000Q2", "2000Q3"],
    "data.frame(day = as.Date('2020-03-27') + 2:0, m[3:1, ])": DAYS,
    "data.frame(m, row.names = 2001:2003)": ["2001", "2002", "2003"],
    "data.frame(Year = 2001:2003, Age = factor(rep(c(1, 5), each = 3)), y = c(m))": [
        "2001",
        "2002",
        "2003",
    ],
    "structure(list(data = unname(m), argvals = c(1, 5)), class = 'fdata')": ["1", "2", "3"],
    "structure(list(x = c(1, 5), y = t(m), time = ts(7:9)), class = c('fts', 'fds'))": [
        "7",
        "8",
        "9",
    ],
    "structure(list(x = c(1, 5), y = `colnames<-`(t(m), letters[3:1])), class = 'fds')": [
        "c",
        "b",
        "a",
    ],
}


@pytest.mark.parametrize("code", CONTAINERS)
def test_containers_keep_values_grid_and_dates(code, convert):
    require_r("zoo", "xts")
    curves = convert(code)
    assert curves.values.tolist() == [[1.5, 4], [2, 5], [3, 6]]
    assert curves.grid.tolist() == [1, 5]
    assert curves.time.astype(str).tolist() == CONTAINERS[code]


def test_integer_na_is_missing(convert):
    with pytest.raises(fc.DataError, match=r"[Mm]issing.*time 2"):
        convert("matrix(c(1L, NA, 3:6), 3)")
    assert convert("matrix(c(1L, NA, 3:6), 3)", missing="interpolate").values[1].tolist() == [5, 5]


@pytest.mark.parametrize(
    "code",
    [
        "letters",
        "function(x) x",
        "array(1:8, c(2, 2, 2))",
        "1i * 1:3",
        "structure(list(1), class = 'fd')",
    ],
)
def test_other_objects_are_refused(code, convert):
    with pytest.raises(fc.ReadError):
        convert(code)


def test_the_user_picks_among_several_objects(tmp_path):
    r = require_rpy2().r
    r("function(path) { a <- diag(2); b <- diag(3); note <- 'x'; save(a, b, note, file = path) }")(
        str(tmp_path / "all.RData")
    )
    with pytest.raises(fc.ReadError, match=r'a, b\. Set `object` to one of "a"'):
        fc.read_curves(tmp_path / "all.RData")
    assert len(fc.read_curves(tmp_path / "all.RData", object="b")) == 3


def test_a_compact_sequence_is_measured_before_it_is_expanded(tmp_path):
    require_rpy2().r("function(path) saveRDS(1:2e9, path)")(str(tmp_path / "long.rds"))
    with pytest.raises(fc.ReadError, match="limit"):
        fc.read_curves(tmp_path / "long.rds")


def test_functions_take_rpy2_objects_directly():
    fd = require_rpy2().r["readRDS"](str(FDA / "bspline.rds"))
    expected = fc.variance_ratio_test(fc.read_curves(FDA / "bspline.rds"), 1)
    assert fc.variance_ratio_test(fd, 1).statistic == expected.statistic


def examples():
    on_grid = fc.Curves(pd.DataFrame(walks(5, 6), range(2001, 2006), [0, 1, 2, 4, 8, 9]))
    yield from (on_grid, on_grid.smooth(fc.LegendreBasis(4)))
    yield from (fc.read_curves(FDA / f"{name}.rds") for name in OBJECTS)


def test_to_fd_goes_there_and_back():
    require_rpy2()
    for curves in examples():
        back = fc.as_curves(r_compat.to_fd(curves))
        assert_allclose(back.evaluate(curves.grid), curves.values, atol=1e-12)
        assert_array_equal(back.time, curves.time)


def test_to_fd_rebuilds_what_fda_made():
    r = require_rpy2().r
    same = r(
        "function(ours, fd) { if (inherits(fd, 'fdSmooth')) fd <- fd$fd;"
        "parts <- c('type', 'rangeval', 'nbasis', 'params', 'dropind');"
        "identical(names(ours$basis), names(fd$basis)) && all(ours$coefs == fd$coefs) &&"
        "identical(unlist(ours$basis[parts]), unlist(fd$basis[parts])) }"
    )
    for name in set(OBJECTS) - {"polygonal"}:  # which returns as the equal linear B-splines
        fd = r["readRDS"](str(FDA / f"{name}.rds"))
        assert same(r_compat.to_fd(fd), fd)[0], name


def test_fda_evaluates_what_to_fd_returns():
    robjects = require_rpy2()
    if not robjects.r("isTRUE(requireNamespace('fda', quietly = TRUE))")[0]:
        pytest.skip("R's fda is not installed; Debian does not package it")
    for curves in examples():
        theirs = robjects.r("fda::eval.fd")(
            robjects.FloatVector(curves.grid), r_compat.to_fd(curves)
        )
        assert_allclose(np.array(theirs).swapaxes(0, 1), curves.values, atol=1e-10)


def fd_with(names):
    basis = "list(type = 'polygonal', rangeval = c(1, 5), nbasis = 2, params = c(1, 5))"
    return f"structure(list(coefs = t(`rownames<-`(m, {names})), basis = {basis}), class = 'fd')"


@pytest.mark.parametrize(
    "names", ["c(3, 1, 2)", "3:1", "c(2, 5, 40)", "c('jan31', 'feb01', 'feb02')"]
)
@pytest.mark.parametrize("kind", ["`rownames<-`(m, {})".format, fd_with], ids=["matrix", "fd"])
def test_row_names_never_reorder_the_rows_or_invent_gaps(convert, kind, names):
    curves = convert(kind(names))
    assert curves.evaluate([1]).ravel().tolist() == [1.5, 2, 3]
    assert "gap" not in " ".join(curves.notes)


@pytest.mark.parametrize("code", ["`rownames<-`(m, 2003:2001)", fd_with("2003:2001")])
def test_dates_that_run_backwards_in_row_names_are_asked_about(convert, code):
    with pytest.raises(fc.ReadError, match='time_order="newest_first"'):
        convert(code)
    curves = convert(code, time_order="newest_first")
    assert (curves.time[0], curves.evaluate([1])[0, 0]) == (2001, 3)


@pytest.mark.parametrize(
    ("kind", "days", "first"),
    [("yearmonth", "0, 31, 59", "1970-01"), ("yearquarter", "0, 90, 181", "1970Q1")],
)
def test_tsibble_s_periods(convert, kind, days, first):
    index = f"structure(c({days}), class = c('{kind}', 'vctrs_vctr'))"
    curves = convert(f"{{d <- data.frame(i = 1:3, m); d$i <- {index}; d}}")
    assert (str(curves.time[0]), curves.values.shape) == (first, (3, 2))


def test_negative_and_absent_integer64(convert):
    bits = "readBin(as.raw(c(rep(255, 8), rep(0, 7), 128, 3, rep(0, 7))), 'double', 3)"
    curves = convert(
        f"structure({bits}, class = 'integer64')", missing="drop", time=[2001, 2000, 2002]
    )
    assert curves.values.ravel().tolist() == [-1, 3]


@pytest.mark.parametrize("ages", ["c(1L, 5L)", "c('1-4', '5+')"])
def test_ages_in_a_data_frame_s_row_names_are_the_grid(convert, ages):
    curves = convert(f"data.frame(`colnames<-`(t(m), 2001:2003), row.names = {ages})")
    assert (curves.time.tolist(), curves.grid.tolist()) == ([2001, 2002, 2003], [1, 5])


def test_options_apply_to_a_matrix_or_are_refused(convert):
    assert convert("m", value="5").values.ravel().tolist() == [4, 5, 6]
    assert convert("m", na_values=1.5, missing="drop").values.tolist() == [[2, 5], [3, 6]]
    assert convert("m", time_order="newest_first").values[0].tolist() == [3, 6]
    folded = convert("ts(1:24, start = 2001, frequency = 12)", period="year")
    assert folded.values[:, 0].tolist() == [1, 13]
    for code, options in [("m", {"where": {"sex": "F"}}), (fd_with("1:3"), {"grid_range": (1, 2)})]:
        with pytest.raises(fc.PyfcointError, match=next(iter(options))):
            convert(code, **options)


def test_a_workspace_may_hold_objects_that_cannot_be_read(tmp_path):
    require_r()
    rscript(
        "a <- as.raw(1:9); f <- compiler::cmpfun(function(x) x + 1);"
        "g <- as.environment('package:stats');"
        "fit <- lm(dist ~ speed, cars); h <- mean; for (n in 1:1500) assign(paste0('n', n), 'x');"
        "z <- matrix(1:6, 3); save.image('all.RData')",
        tmp_path,
    )
    assert fc.read_curves(tmp_path / "all.RData").values.tolist() == [[1, 4], [2, 5], [3, 6]]


def test_a_joined_series_is_no_fd():
    halves = {"short": fc.Curves([[1, 2]], [0, 1]), "long": fc.Curves([[3, 4]], [2, 3])}
    with pytest.raises(fc.DataError, match="each of its parts"):
        r_compat.to_fd(fc.join(halves))


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n", b"\r\r\n"])
@pytest.mark.parametrize("writer", ["saveRDS(x, 'x'", "save(x, file = 'x'"])
def test_an_ascii_file_may_have_any_line_ends(writer, line_end, tmp_path):
    require_r()
    rscript(
        "x <- matrix(1:6 / 4, 3, dimnames = list(2001:2003, c('a\\rb', 'c d')));"
        f"{writer}, ascii = TRUE, compress = FALSE)",
        tmp_path,
    )
    (tmp_path / "x").write_bytes((tmp_path / "x").read_bytes().replace(b"\n", line_end))
    frame = fc.read_curves(tmp_path / "x").to_frame()
    assert_array_equal(frame, np.arange(1, 7).reshape(2, 3).T / 4)
    assert frame.index.tolist() == [2001, 2002, 2003] and frame.columns[1] == "c d"


def test_a_workspace_may_refer_to_a_namespace(tmp_path):
    """rdata reads these from 1.1, and every saved model holds one."""
    require_r()
    rscript("f <- stats::sd; x <- matrix(1:6, 3); save(f, x, file = 'x.RData')", tmp_path)
    assert fc.read_curves(tmp_path / "x.RData").values.shape == (3, 2)
