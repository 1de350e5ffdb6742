import json
import re

import numpy as np
import pandas as pd
import pytest
from support import walks

import pyfcoint as fc
from pyfcoint.inference import decomposition


def test_the_report_holds_the_results_of_the_single_calls():
    values = walks(1500, seed=2)
    report = fc.analyze(values, level=0.1, trend="ct")
    for method, count in zip(report.table["method"], report.table["n_trends"], strict=True):
        assert count == fc.select_trends(values, method=method, level=0.1, trend="ct").n_trends
    assert report.n_trends == fc.count_trends(values, level=0.1, trend="ct").n_trends
    assert json.loads(report.to_json()) == report.to_dict()
    assert not report.failures


def test_the_data_are_decomposed_once_for_each_operator(monkeypatch):
    calls, original = [], decomposition.leading_directions
    monkeypatch.setattr(
        decomposition, "leading_directions", lambda *args: calls.append(args[2]) or original(*args)
    )
    fc.analyze(walks())
    assert calls == [False, True, False]  # the last is of the count's standardised curves


@pytest.mark.parametrize(
    ("values", "said", "unsaid"),
    [
        (
            walks(1500, seed=2),
            "^2 stochastic trends; .*is rejected.*integration at 1",
            "omitted|disagree",
        ),
        (
            np.random.default_rng(0).normal(size=(120, 40)),
            "^No stochastic trend; .*not rejected",
            "leading trend",
        ),
        (walks(60, 30, 20), "sets no upper bound", "could not"),
        (walks() + np.arange(200)[:, None], 'linear trend looks omitted.*trend="ct"', "could not"),
        (
            walks(n_trends=0) + 0.01 * np.arange(200)[:, None],
            "linear trend may be omitted",
            "could not",
        ),
        (
            fc.load_dataset("us_yields"),
            r"^At least 1 .*holds 99.*\(slope\) halves in \S+ months",
            "disagree",
        ),
        (
            fc.fractional_sum(walks(400, n_trends=1) - walks(400, n_trends=0), 0.4)
            + walks(400, n_trends=0),
            "disagree: the count implies an order of 1, but .*d = 1.*drift that changes",
            "In line with",
        ),
        (
            walks(n_trends=0) + 3 * (np.arange(200)[:, None] // 50),
            "Breaks are found, and may account.*at 50, 100 and 150.*no stochastic trend",
            "could not",
        ),
    ],
    ids=["clear", "stationary", "short", "drift", "trend", "yields", "memory above 1", "steps"],
)
def test_the_opening_says_what_applies(values, said, unsaid):
    conclusion = fc.analyze(values).conclusion
    assert re.search(said, conclusion)
    assert not re.search(unsaid, conclusion)


@pytest.mark.parametrize("shape", [(10, 1), (10, 40), (12, 2), (200, 1)])
def test_a_method_that_cannot_run_does_not_stop_the_others(shape):
    report = fc.analyze(walks(*shape))
    assert "at least two scores" in report.failures["var_lags"]
    assert "stationarity" in report.results
    assert "Could not run" in report.to_html()
    assert report.to_latex() and report.summary() and report.to_json()


def test_one_bad_series_does_not_stop_the_others():
    series = {("north", "f"): np.exp(walks()), "zero": np.zeros((50, 3)), "file": "absent.csv"}
    table = fc.analyze_many(series, transform="log").table.set_index("series")
    assert table.loc["north, f", "variance_ratio"] == fc.select_trends(walks()).n_trends
    assert "floor" in table.loc["zero", "problem"]
    assert "Cannot open" in table.loc["file", "problem"]
    parallel = fc.analyze_many(series, transform="log", n_jobs=2).table.set_index("series")
    pd.testing.assert_frame_equal(parallel, table)


def test_a_memory_on_its_bound_is_marked_in_the_table_of_many():
    many = fc.analyze_many({"weak": fc.load_dataset("el_nino"), "strong": walks()})
    assert many.table["d_at_bound"].tolist() == [True, False]
    assert many.summary().count("<= 0.5") == 1


def test_a_limit_of_the_search_is_not_reported_as_a_finding():
    capped = fc.analyze(walks(1500, seed=2), max_trends=1).conclusion
    assert "stopped at max_trends=1" in capped
    full = fc.analyze(np.random.default_rng(0).standard_normal((500, 3)).cumsum(axis=0))
    assert "room for no more than 3" in full.conclusion
    assert "as many as the data can hold" in full.results["variance_ratio"].conclusion


def test_an_omitted_trend_opens_the_report_and_reaches_the_latex_table():
    drifting = walks() + np.arange(200)[:, None]
    report = fc.analyze(drifting)
    assert report.conclusion.startswith("A linear trend looks omitted")
    assert "linear trend may be omitted" in report.to_latex()
    assert "omitted from up." in fc.analyze_many({"up": drifting, "flat": walks()}).to_latex()


def test_a_confidence_level_is_refused_where_a_significance_level_belongs():
    for call in (fc.analyze, fc.select_trends, fc.integration_order):
        with pytest.raises(fc.ArgumentError, match=r"give 0\.05"):
            call(walks(), level=0.95)
    test = fc.stationarity_test(walks())
    assert test.critical_value(0.95) < test.critical_value(0.05)
