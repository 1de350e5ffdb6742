import json
import os
import re
import subprocess
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.testing import assert_allclose
from released.promises import broken
from support import FDA, ROOT, require_r, rscript, walks

import pyfcoint as fc
from pyfcoint.results.formatting import Result
from r_compat import R_PACKAGE
from r_compat.build import build
from r_compat.generate import generated_files
from r_compat.results import to_r
from r_compat.serialize import serialize


def test_the_r_functions_follow_the_python_ones():
    for path, text in generated_files().items():
        assert (R_PACKAGE / path).read_text() == text, "run: python -m r_compat.generate"


def test_an_fd_gives_an_htest_equal_to_pythons(r_environment):
    require_r("jsonlite")
    code = (
        "library(pyfcoint); curves <- readRDS('bspline.rds'); test <- fpca_test(curves, 1);"
        "print(test); numbers <- c(test$statistic, test$p.value, nelson_siegel()$curvature(0:1),"
        "directions(fpca(curves, 2))$coefs); cat(jsonlite::toJSON(unname(numbers), digits = NA))"
    )
    *printed, numbers = rscript(code, FDA, r_environment).splitlines()
    curves = fc.read_curves(FDA / "bspline.rds")
    test, directions = fc.fpca_test(curves, 1), fc.fpca(curves, 2).directions
    expected = [test.statistic, test.pvalue, *fc.nelson_siegel()[2](np.arange(2))]
    assert_allclose(json.loads(numbers), [*expected, *directions.coefficients.ravel()], rtol=1e-12)
    assert "data:  curves" in printed


def test_a_saved_result_exports_what_python_does(r_environment, tmp_path):
    values = walks(30, 4)
    pd.DataFrame(values, range(1991, 2021), [1, 2, 3, 4]).to_csv(tmp_path / "curves.csv")
    curves = fc.read_curves(tmp_path / "curves.csv")
    make = """
        many <- pyfcoint::analyze_many(list(a = "curves.csv", b = "absent.csv"), n_jobs = 2)
        saveRDS(many, "many.rds")
    """
    options = {"cwd": tmp_path, "env": r_environment, "capture_output": True, "text": True}
    # The pipes stay open, and this waits, for as long as a worker outlives R.
    assert subprocess.run(["Rscript", "-e", make], timeout=200, **options).stderr == ""
    (tmp_path / "curves.csv").unlink()
    use = 'many <- readRDS("many.rds"); cat(pyfcoint::to_json(many))'
    saved = json.loads(rscript(use, tmp_path, r_environment))["reports"]["a"]
    assert broken(fc.analyze(curves).to_dict(), saved, "report") == []


def test_a_new_kind_of_result_needs_no_r_code(r_environment, tmp_path):
    @dataclass(frozen=True, repr=False)
    class Novel(Result):
        def summary(self):
            return "50% new"

        def fields(self):
            return {"gain": 1.5, "steps": 3, "path": fc.Curves(np.eye(2), [1, 2])}

    (tmp_path / "novel.rds").write_bytes(serialize(to_r(Novel())))
    code = """
        library(pyfcoint); x <- readRDS("novel.rds"); print(x)
        writeLines(paste(tidy(x)$gain, glance(x)$steps, as.data.frame(x)$steps, coef(x)[1]))
        cat(to_json(x), to_latex(x))
    """
    printed, numbers, exported, *latex = rscript(code, tmp_path, r_environment).splitlines()
    assert (printed, numbers) == ("50% new", "1.5 3 3 1.5")
    assert json.loads(exported) == Novel().to_dict()
    assert {r"\caption{50\% new}", r"1.5000 & 3 \\"} <= set(latex)


def test_the_citation_has_the_version():
    assert f"\nversion: {fc.__version__}\n" in (ROOT / "CITATION.cff").read_text()


def test_r_cmd_check_has_no_warning(r_environment, tmp_path):
    """`make check-r` adds CRAN's checks and the vignette, which double the time."""
    require_r("testthat", "knitr", "rmarkdown", "dplyr", "vegan")
    # An empty local repository and these variables keep the check off the network.
    (tmp_path / "src" / "contrib").mkdir(parents=True)
    (tmp_path / "src" / "contrib" / "PACKAGES").touch()
    (tmp_path / "profile.R").write_text(f'options(repos = c(CRAN = "{tmp_path.as_uri()}"))\n')
    environment = r_environment | {
        "R_PROFILE_USER": str(tmp_path / "profile.R"),
        "_R_CHECK_CRAN_INCOMING_REMOTE_": "false",
        "_R_CHECK_SYSTEM_CLOCK_": "false",
        "CI": "true",
    }
    options = {"cwd": tmp_path, "env": environment, "capture_output": True, "text": True}
    if os.environ.get("AS_CRAN"):
        given = ["--as-cran", build(tmp_path)]
    else:
        subprocess.run(["R", "CMD", "build", "--no-build-vignettes", R_PACKAGE], **options)
        given = ["--ignore-vignettes", f"pyfcoint_{fc.__version__}.tar.gz"]
    printed = subprocess.run(["R", "CMD", "check", "--no-manual", *given], **options).stdout
    assert re.search(r"^Status: (OK|\d NOTEs?)$", printed, re.MULTILINE), printed
    # A note may be about submitting to CRAN, or about examples that are slow on a busy machine.
    noted = re.findall(r"^\* checking (\w+).*NOTE$", printed, re.MULTILINE)
    assert set(noted) <= {"CRAN", "examples"}, printed
