import re

import pytest
from support import ROOT, require_r, require_rpy2

from scripts import render_examples


def page_name(page):
    return page.relative_to(ROOT).as_posix()


@pytest.mark.parametrize("page", render_examples.PAGES, ids=page_name)
def test_the_shown_output_is_what_the_code_prints(page, tmp_path, request):
    text, environment = page.read_text("utf-8"), None
    if render_examples.needs_r(text):
        require_r("urca")
        if "rpy2" in text:
            require_rpy2()
        environment = request.getfixturevalue("r_environment")
    remedy = f"run: python -m scripts.render_examples {page_name(page)}"
    assert render_examples.render(page, tmp_path, environment) == text, remedy


@pytest.mark.parametrize("page", render_examples.PAGES, ids=page_name)
def test_a_page_opens_with_its_purpose_and_a_call_whose_output_is_shown(page):
    opening = page.read_text("utf-8").partition("\n## ")[0]
    assert re.match(r"# .+\n\n[\w`]", opening)
    assert re.search(r"^```(python|r)\n[^`]*^```\n\n```text\n", opening, re.M)


def test_rendering_a_page_replaces_its_output_and_its_figure_and_leaves_nothing_else(tmp_path):
    page, figure = tmp_path / "page.md", tmp_path / "drawn.png"
    code = '```python\nfrom pathlib import Path\nPath("drawn.png").write_text("new")\n'
    code += 'Path("other.csv").touch()\nprint(6 * 7)\n```\n'
    rest = "\n![A figure](drawn.png)\n\n```python eval=False\n1 / 0\n```\n"
    page.write_text(f"{code}\n```text\n41\n```\n{rest}", "utf-8")
    figure.write_text("old", "utf-8")
    render_examples.main([str(page)])
    assert page.read_text("utf-8") == f"{code}\n```text\n42\n```\n{rest}"
    assert figure.read_text("utf-8") == "new"
    assert set(tmp_path.iterdir()) == {page, figure}


def test_links_lead_somewhere():
    for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("vignettes/*.md")]:
        for target in re.findall(r"\]\(([\w./-]+)[#)]", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
