"""What a saved R result can do where no Python starts."""

import json
import subprocess

import pandas as pd
import pytest
from numpy.testing import assert_allclose
from released.promises import RELEASES, broken, recorded
from support import FDA, posix_only, require_r, rscript

import pyfcoint as fc

MAKE = r"""
    library(pyfcoint); yields <- load_dataset("us_yields")[1:40, c(1, 5, 10)]
    logs <- transform_curves(yields, "log"); attr(logs, "title") <- 'a "b" \\ {c: [d,\n\u00e9'
    model <- error_correction(yields, n_trends = 1, lags = 2)
    saveRDS(list(
      model = model, response = impulse_response(model, 10, 2), split = permanent_transitory(model),
      scenario = forecast(model, 2, given = list(`10` = yields[40, 3])),
      forecast = forecast(logs, 2), levels = forecast(logs, 2, level = c(60, 85)),
      fd = forecast(readRDS(Sys.getenv("FD")), 2, n_trends = 1),
      joined = forecast(join(list(`a": {` = logs, b = yields[, 1])), 2, n_trends = 1),
      report = forecast_report(logs, 2, with_backtest = FALSE), count = count_trends(yields),
      test = stationarity_test(yields), memory = nonstationary_memory(yields)
    ) -> results, "results.rds")
    for (name in names(results)) {
      request <- list(exports = attr(results[[name]], "exports"), kind = "json", path = NULL)
      reply <- pyfcoint:::python_bridge()$export(serialize(request, NULL, version = 2))
      cat(unserialize(reply)$value, file = paste0(name, ".python.json"))
    }
"""
USE = """
    library(pyfcoint); options(warn = 2); pdf(NULL); results <- readRDS("results.rds")
    for (name in names(results)) {
      print(each <- results[[name]]); plot(each); to_json(each, paste0(name, ".json"))
      stopifnot(grepl("tabular", to_latex(each)), nrow(tidy(each)) > 0)
    }
    with(results, {
      to_html(report, "report.html"); plot(count, "half_lives"); plot(fd, which = "curves")
      plot(response, which = "surface", level = 95); stopifnot(ncol(coef(model)$alpha) == 2)
      plot(original_scale(forecast_part(joined, 'a": {')))
      stopifnot(critical_value(test, 0.025) > critical_value(test), diff(c(confint(memory))) > 0)
      write.csv(confint(original_scale(levels), level = 99)$upper, "upper.csv")
    })
    stopifnot(!reticulate::py_available(), !pyfcoint_available())
"""


@pytest.fixture
def no_python(r_environment, tmp_path):
    return r_environment | {"RETICULATE_PYTHON": str(tmp_path / "absent")}


def test_results_print_plot_export_and_give_bands(r_environment, no_python, tmp_path):
    (tmp_path / "make.R").write_text(MAKE)
    rscript("source('make.R')", tmp_path, r_environment | {"FD": str(FDA / "bivariate.rds")})
    rscript(USE, tmp_path, no_python)
    for path in tmp_path.glob("*.python.json"):
        written = (tmp_path / path.name.replace(".python", "")).read_text()
        assert json.loads(written) == json.loads(path.read_text()), path.name
    yields = fc.as_curves(fc.load_dataset("us_yields").to_frame().iloc[:40, [0, 4, 9]])
    expected = fc.forecast(yields.transform("log"), 2).original_scale().conf_int(0.01)[1]
    assert_allclose(pd.read_csv(tmp_path / "upper.csv", index_col=0), expected.values, rtol=1e-9)
    assert "<img" in (tmp_path / "report.html").read_text()


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_what_a_release_saved_exports_its_own_numbers(release, no_python, tmp_path):
    code = f"""
        library(pyfcoint); pdf(NULL); saved <- readRDS("{release / "saved.rds"}")[-1]
        for (name in names(saved)) {{
          plot(saved[[name]]); to_json(saved[[name]], paste0(name, ".json"))
          stopifnot(grepl("end{{table}}", to_latex(saved[[name]]), fixed = TRUE))
        }}
        to_html(saved$analyze, "page.html")
    """
    rscript(code, tmp_path, no_python)
    exported = {path.stem: json.loads(path.read_text()) for path in tmp_path.glob("*.json")}
    for name, old in recorded(release, "r")["json"].items():
        # Under a path that is not free, so that the old count and its sentence must stay too.
        assert broken(old, exported[name], "saved") == []
        assert exported[name].get("conclusion") == old.get("conclusion")
    page = " ".join((tmp_path / "page.html").read_text().split())
    assert exported["analyze"]["conclusion"][:60] in page
    # From 0.3.0 a report carries its page. For an earlier one R draws each result within it.
    assert (
        page.count("<img") > 10 if release.name in ("0.1.0", "0.2.0") else page.count("<img") == 8
    )


def test_r_evaluates_every_basis_as_python_does(no_python, tmp_path):
    require_r("jsonlite")
    code = f"""
        paths <- list.files("{FDA}", "rds$")
        values <- sapply(paths, simplify = FALSE, function(path) {{
          x <- readRDS(file.path("{FDA}", path))
          pieces <- pyfcoint:::pieces(if (inherits(x, "fdSmooth")) x$fd else x)
          unname(pyfcoint:::on_points(pieces[[length(pieces)]]))
        }})
        cat(jsonlite::toJSON(values, digits = NA))
    """
    for name, values in json.loads(rscript(code, tmp_path, no_python)).items():
        curves = fc.read_curves(FDA / name)
        shown = fc.Curves.from_basis(curves.coefficients, curves.basis).values
        expected = shown[..., -1] if shown.ndim == 3 else shown
        assert_allclose(values, expected, atol=1e-10 * abs(expected).max(), err_msg=name)


def test_an_export_that_fails_leaves_nothing_behind(no_python, tmp_path):
    (tmp_path / "folder").mkdir()
    code = f"""
        result <- readRDS("{RELEASES[-1] / "saved.rds"}")$forecast
        for (path in list("folder", "absent/a.json", 3)) {{
          writeLines(tryCatch(pyfcoint::to_json(result, path), pyfcoint_error = conditionMessage))
        }}
    """
    printed = rscript(code, tmp_path, no_python).splitlines()
    assert [line.split()[0] for line in printed] == ["Cannot", "Cannot", "path"]
    assert [path.name for path in tmp_path.rglob("*")] == ["folder"]


@posix_only
def test_a_write_that_runs_out_of_room_leaves_each_file_as_it_was(no_python, tmp_path):
    before = {"empty.json": "", "old.json": "{}"}
    for name, text in before.items():
        (tmp_path / name).write_text(text)
    code = f"""
        result <- readRDS("{RELEASES[-1] / "saved.rds"}")$forecast
        for (path in c("empty.json", "old.json", "new.json")) {{
          writeLines(tryCatch(pyfcoint::to_json(result, path), pyfcoint_error = conditionMessage))
        }}
    """
    limited = ["sh", "-c", 'trap "" XFSZ; ulimit -f 2; exec Rscript -e "$0"', code]
    printed = subprocess.check_output(limited, cwd=tmp_path, env=no_python, text=True)
    assert printed.count("Cannot write") == 3
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == before
