from html.parser import HTMLParser

import pandas as pd
import pytest
from support import walks

import pyfcoint as fc

NASTY = r"<b>$a_1$ & 5% \input{x} $\nosuch$"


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
