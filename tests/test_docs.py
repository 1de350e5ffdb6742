import inspect
import re
import shutil

import pytest
from support import ROOT, require_r, require_rpy2

from scripts import api_reference, render_examples


@pytest.mark.parametrize("page", render_examples.PAGES, ids=lambda page: page.name)
def test_the_shown_output_is_what_the_code_prints(page, tmp_path, request):
    text, environment = page.read_text("utf-8"), None
    if render_examples.needs_r(text):
        require_r("urca")
        if "rpy2" in text:
            require_rpy2()
        environment = request.getfixturevalue("r_environment")
    shutil.copytree(ROOT / "vignettes", tmp_path, dirs_exist_ok=True)
    assert render_examples.render(text, tmp_path, environment) == text, "run: make docs"


def test_the_api_reference_is_current():
    assert api_reference.PAGE.read_text("utf-8") == api_reference.reference(), "run: make docs"


def test_every_public_function_documents_its_arguments_and_has_an_example():
    for name, item in api_reference.public_objects().items():
        if inspect.isfunction(item):
            assert ">>>" in item.__doc__, name
            assert all(each in item.__doc__ for each in inspect.signature(item).parameters), name


def test_links_lead_somewhere():
    for page in [*render_examples.PAGES, *(ROOT / "docs").glob("*.md")]:
        for target in re.findall(r"\]\(([\w./-]+)[#)]", page.read_text("utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
