import json
import subprocess

import numpy as np
from numpy.testing import assert_allclose
from support import FDA, require_r, rscript

import pyfcoint as fc
from r_compat import R_PACKAGE
from r_compat.generate import generated_files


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


def test_r_cmd_check_finds_nothing(r_environment, tmp_path):
    require_r("testthat")
    # An empty local repository keeps the check from looking up CRAN.
    (tmp_path / "src" / "contrib").mkdir(parents=True)
    (tmp_path / "src" / "contrib" / "PACKAGES").touch()
    (tmp_path / "profile.R").write_text(f'options(repos = c(CRAN = "{tmp_path.as_uri()}"))\n')
    environment = r_environment | {"R_PROFILE_USER": str(tmp_path / "profile.R"), "CI": "true"}
    options = {"cwd": tmp_path, "env": environment, "capture_output": True, "text": True}
    subprocess.run(["R", "CMD", "build", R_PACKAGE], check=True, **options)
    archive = f"pyfcoint_{fc.__version__}.tar.gz"
    printed = subprocess.run(["R", "CMD", "check", "--no-manual", archive], **options).stdout
    assert "Status: OK" in printed, printed
