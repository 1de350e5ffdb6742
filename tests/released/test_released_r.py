"""R scripts written against a release keep working, and so do the results that they saved."""

import pytest
from released.promises import RELEASES, broken, broken_names, missing, recorded
from support import require_r, rscript

from scripts.record_release import run_r


@pytest.fixture(scope="module", params=RELEASES, ids=lambda path: path.name)
def then_and_now(request, r_environment):
    require_r("jsonlite")
    return recorded(request.param, "r"), run_r("check", request.param, r_environment)


def test_exports_and_their_formals(then_and_now):
    old, new = then_and_now
    assert broken_names(old["exports"], new["exports"]) == []
    assert set(old["methods"]) <= set(new["methods"])


def test_results_keep_their_classes_elements_and_attributes(then_and_now):
    old, new = then_and_now
    assert missing(old["parts"], new["parts"]) == []


def test_saved_results_print_plot_and_answer_as_they_did(then_and_now):
    old, new = then_and_now
    for name, uses in old["uses"].items():
        assert missing({name: uses["printed"]}, {name: new["uses"][name]["printed"]}) == []
        answers = {key: value for key, value in uses.items() if key != "printed"}
        assert broken(answers, new["uses"][name], name) == []


def test_saved_reports_export_their_json(then_and_now):
    old, new = then_and_now
    assert broken(old["json"]["analyze"], new["json"]["analyze"], "report") == []
    assert broken(old["json"]["analyze_many"], new["json"]["analyze_many"], "comparison") == []


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_saved_results_take_the_newer_methods(release, r_environment):
    code = """
        library(pyfcoint); options(warn = 2); saved <- readRDS("saved.rds")
        for (each in saved[-1]) stopifnot(nrow(glance(each)) == 1)
        # That search found no break.
        saved$find_breaks <- NULL
        for (each in saved[-1]) stopifnot(length(coef(each)) > 0)
        selection <- saved$select_trends
        stopifnot(grepl("tabular", to_latex(selection)), nrow(tidy(selection)) == 2)
        selection$new <- "added"
        print(selection)
    """
    assert "added" in rscript(code, release, r_environment)
