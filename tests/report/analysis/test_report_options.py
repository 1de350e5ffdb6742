"""A report holds what the functions give with its settings, and its exports say the same."""

import json
import re
from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pyfcoint as fc
from pyfcoint.cli import main
from scripts.record_release import short_yields

pytestmark = pytest.mark.filterwarnings("ignore::pyfcoint.PyfcointWarning")

YIELDS = fc.Curves(fc.load_dataset("us_yields").to_frame().iloc[::5, ::2])
SETTINGS = {"level": 0.2, "max_trends": 2}
CASES = {"n": "none", "c": "restricted_constant", "ct": "restricted_trend"}


@cache
def report(trend):
    return fc.analyze(YIELDS, trend=trend, **SETTINGS)


def numbers(result):
    table = getattr(result, "table", None)
    return result.statistic if table is None else table.select_dtypes("number").astype(float)


@pytest.mark.parametrize("trend", CASES)
def test_each_result_is_that_of_its_function(trend):
    at_level, search = {"trend": trend, "level": 0.2}, {"trend": trend, **SETTINGS}
    methods = "variance_ratio", "fpca", "fractional", "eigenvalue_ratio", "ckp"
    expected = {
        "stationarity": fc.stationarity_test(YIELDS, trend=trend),
        "integration": fc.integration_order(YIELDS, **at_level),
        **{method: fc.select_trends(YIELDS, method=method, **search) for method in methods},
        "components": fc.fpca(YIELDS, trend=trend),
        "autocorrelation": fc.functional_autocorrelation(YIELDS, **at_level),
        "max_trends_sensitivity": fc.max_trends_sensitivity(YIELDS, **search),
        "bandwidth_sensitivity": fc.bandwidth_sensitivity(YIELDS, **search),
        "johansen": fc.johansen_trends(YIELDS, deterministic=CASES[trend], level=0.2),
    }
    if trend != "n":
        expected["kpss"] = fc.score_kpss(YIELDS, **at_level)
    expected["var_lags"] = fc.select_var_lags(YIELDS, trend=trend)
    results = report(trend).results
    for name, result in expected.items():
        assert_allclose(numbers(results[name]), numbers(result), rtol=1e-6, err_msg=name)
        used = {key: results[name].settings[key] for key in result.settings}
        assert used == pytest.approx(dict(result.settings)), name
    memory = results["memory"]
    assert (memory.level, memory.n_trends) == (0.2, expected["fractional"].n_trends)
    assert_allclose(memory.nonstationary_memory.d, fc.nonstationary_memory(YIELDS, trend=trend).d)


@pytest.fixture(scope="module")
def comparison():
    levels = fc.Curves(np.exp(YIELDS.to_frame()))
    options = {"transform": "log", "floor": np.e, "trend": "ct", **SETTINGS}
    return fc.analyze_many({"first": levels}, **options)


def test_a_comparison_prepares_and_analyses_each_series_as_asked(comparison):
    own, row = comparison.reports["first"], comparison.table.iloc[0]
    assert_allclose(own.curves.values, np.maximum(YIELDS.values, 1))
    assert own.settings.items() >= {"trend": "ct", **SETTINGS}.items()
    assert row["stationarity_pvalue"] == own.results["stationarity"].pvalue
    assert row["order"] == own.results["integration"].label
    assert row["d"] == own.results["memory"].nonstationary_memory.d
    for method in ("variance_ratio", "fpca", "fractional", "eigenvalue_ratio", "ckp"):
        assert row[method] == own.results[method].n_trends


def latex_rows(text):
    """A heading that is stacked over several lines is put back on one."""
    stacked = r"\\shortstack\[l\]\{(.*?)\}"
    text = re.sub(stacked, lambda x: x[1].replace("-\\\\", "-").replace("\\\\", " "), text)
    rows = [line.removesuffix(r" \\").split(" & ") for line in text.splitlines() if " & " in line]
    return {row[0]: dict(zip(rows[0], row, strict=False)) for row in rows[1:]}


def assert_shows(cell, test):
    assert_allclose(float(re.search(r"\d+\.\d+", cell)[0]), test.statistic, rtol=5e-4, atol=5e-5)
    assert cell.count("*") == sum(test.pvalue <= level for level in (0.1, 0.05, 0.01))


def test_the_latex_of_a_comparison_puts_each_number_under_its_heading():
    comparison = fc.analyze_many({"first": short_yields()})
    results, row = comparison.reports["first"].results, latex_rows(comparison.to_latex())["first"]
    for order in (0, 1):
        assert_shows(row[f"$V_{order}$"], results["integration"].tests[order])
    headings = {"Var. ratio": "variance_ratio", "FPCA": "fpca", "Fractional": "fractional"}
    for heading, method in headings.items():
        assert row[heading] == r"$\geq$" * results[method].at_least + str(results[method].n_trends)
    assert len({row[heading] for heading in headings}) == 3


def test_the_latex_of_a_report_puts_each_number_under_its_heading():
    results, rows = report("c").results, latex_rows(report("c").to_latex())
    headings = {
        "variance ratio": "variance_ratio",
        "modified FPCA": "fpca",
        "fractional variance ratio": "fractional",
        "Chang-Kim-Park": "ckp",
    }
    for heading, method in headings.items():
        for n_trends, test in results[method].tests.items():
            assert_shows(rows[str(n_trends)][heading], test)
    single = {f"I({order})": test for order, test in results["integration"].tests.items()}
    for name, test in (single | {"Stationarity": results["stationarity"]}).items():
        assert_shows(" ".join(rows[name].values()), test)


def test_the_command_hands_on_each_flag(tmp_path, capsys):
    YIELDS.to_frame().to_csv(tmp_path / "yields.csv")
    flags = "--trend ct --level 0.2 --max-trends 2 --transform log --floor 1 --smooth legendre:4"
    arguments = [str(tmp_path / "yields.csv"), *flags.split(), "--deseasonalize", "3", "--json"]
    assert main(["analyze", *arguments]) == 0
    printed = json.loads(capsys.readouterr().out)
    prepared = YIELDS.transform("log", floor=1).smooth(fc.LegendreBasis(4))
    expected = fc.stationarity_test(prepared.deseasonalize(3, trend="ct"), trend="ct")
    assert_allclose(printed["results"]["stationarity"]["statistic"], expected.statistic)
    assert printed["settings"].items() >= {"trend": "ct", **SETTINGS}.items()
