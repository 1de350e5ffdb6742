import json
import re
from html.parser import HTMLParser

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from support import walks

import pyfcoint as fc
from pyfcoint.inference import decomposition

NASTY = r"<b>$a_1$ & 5% \input{x} $\nosuch$"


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
    assert calls == [False, True]


@pytest.mark.parametrize(
    ("values", "said", "unsaid"),
    [
        (walks(1500, seed=2), "^2 stochastic trends; .*is rejected.*order 1", "omitted"),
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
        (fc.load_dataset("us_yields"), "^2 stochastic trends.*first holds 99", "disagree"),
    ],
    ids=["clear", "stationary", "short", "drift", "trend", "yields"],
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


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.addresses, self.text = set(), [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.addresses += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.text += data


def test_the_page_is_self_contained_and_labels_stay_text():
    frame = pd.DataFrame(
        walks(size=2), [f"{NASTY} {chr(300 + n)}" for n in range(200)], [NASTY, "_b"]
    )
    curves = fc.Curves(frame, name=NASTY)
    for result in (fc.analyze(curves), fc.analyze_many({NASTY: curves, "bad": [NASTY]})):
        page = Page(result.to_html())
        assert not page.tags & {"b", "script", "link"}
        assert all(address.startswith("data:image/png") for address in page.addresses)
        for text in (NASTY, fc.__version__, "trend=c, level=0.05", "Nielsen"):
            assert text in page.text
        assert (
            r"\textless{}b\textgreater{}\$a\_1\$ \& 5\% \textbackslash{}input\{x\}"
            in result.to_latex()
        )
        assert "<b>" not in result._repr_html_()


def test_stars_follow_the_pvalues():
    report = fc.analyze(fc.load_dataset("us_yields"))
    rows = {line.split(" & ")[0]: line.split(" & ")[1:] for line in report.to_latex().splitlines()}
    for count, test in report.results["variance_ratio"].tests.items():
        assert rows[str(count)][0].count("*") == sum(test.pvalue <= p for p in (0.1, 0.05, 0.01))


def test_a_failed_write_leaves_nothing_behind(tmp_path):
    report = fc.analyze(walks())
    with pytest.raises(fc.ArgumentError, match="Cannot write"):
        report.to_json(tmp_path / "absent" / "report.json")
    assert report.to_json(tmp_path / "report.json") == (tmp_path / "report.json").read_text()
    assert [path.name for path in tmp_path.iterdir()] == ["report.json"]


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


def test_plots_draw_the_results_on_the_given_axes():
    selection = fc.select_trends(walks())
    sensitivity, components = fc.max_trends_sensitivity(walks()), fc.fpca(walks())
    for plot, argument, heights in [
        (fc.plot_trend_curves, selection, selection.directions.values[0]),
        (fc.plot_scores, selection, selection.scores[1]),
        (fc.plot_sequential_tests, selection, selection.table["critical_value"]),
        (fc.plot_sensitivity, sensitivity, sensitivity.table["n_trends"]),
        (fc.plot_eigenvalues, walks(), components.eigenvalues),
    ]:
        ax = Figure().subplots()
        assert plot(argument, ax=ax) is ax
        assert np.allclose(ax.lines[0].get_ydata(), heights)
    assert len(fc.plot_rainbow(walks()).collections[0].get_segments()) == 200
    with pytest.raises(fc.ArgumentError, match="select_trends"):
        fc.plot_scores(walks())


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
