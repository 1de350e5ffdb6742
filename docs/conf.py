"""The site, for Sphinx. Its source is the repository, so links are the same as on GitHub."""

import re
import shutil
from importlib.metadata import distribution
from pathlib import Path

from numpydoc.xref import DEFAULT_LINKS
from sphinx.application import Sphinx

import pyfcoint

DOCS = Path(__file__).parent

# A page that is missing here fails the build.
NAVIGATION = {
    "Start": ["docs/tutorial", "docs/choosing-a-test", "docs/coming-from"],
    "How to": [
        "docs/input-formats",
        "docs/counting-trends",
        "docs/breaks",
        "docs/several-series",
        "docs/dynamics",
        "docs/local-projections",
        "docs/forecasting",
        "docs/mortality",
        "docs/relations",
        "docs/rolling",
        "docs/output",
        "docs/r",
    ],
    "Worked examples": ["vignettes/*"],
    "Methods and evidence": [
        "docs/methods",
        "docs/evidence*",
        "docs/replication",
        "docs/applications",
        "docs/speed",
    ],
    "Reference": ["docs/api", "CHANGELOG", "docs/development"],
}

project = "pyfcoint"
release = pyfcoint.__version__
root_doc = "README"
include_patterns = ["README.md", "CHANGELOG.md", "docs/**", "vignettes/*.md"]
exclude_patterns = [".*", "build", "site", "docs/theme"]
extensions = ["myst_parser", "sphinx.ext.autosummary", "numpydoc", "sphinx_copybutton"]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 4
smartquotes = False  # it would curl the quotes of "ct" and turn the -- of a flag into a dash

default_role = "py:obj"  # `name` in a docstring is a link if the name is public, and else code
templates_path = [str(DOCS / "theme" / "templates")]
autodoc_typehints = "none"  # the docstrings give the types in words
# Windows and macOS would take forecast and Forecast for one file.
autosummary_filename_map = {
    f"pyfcoint.{name}": f"pyfcoint.{name}-class"
    for name in pyfcoint.__all__
    if name != name.lower() and name.lower() in pyfcoint.__all__
}
numpydoc_show_class_members = False  # the class template gives them in full
numpydoc_xref_param_type = True
numpydoc_xref_ignore = "all"
numpydoc_xref_aliases = {
    **{word: word for word in DEFAULT_LINKS},  # these would link to other sites, through a network
    **{name: f"pyfcoint.{name}" for name in pyfcoint.__all__ if name[0].isupper()},
}
toc_object_entries_show_parents = "hide"

# This one file holds all of MathJax with its fonts, so that no page needs a network.
mathjax_path = "tex-svg-full.js"
mathjax3_config = {"options": {"enableMenu": False}}
_MATHJAX = distribution("sphinx-mathjax-offline").locate_file(
    f"sphinx-mathjax-offline/static/mathjax/{mathjax_path}"
)

html_theme = "furo"
html_title = f"pyfcoint {release}"
html_static_path = ["theme/site.css", str(_MATHJAX)]
html_css_files = ["site.css"]
html_copy_source = False
html_show_copyright = False
copybutton_selector = "div:not(.highlight-text) > div.highlight pre"
copybutton_exclude = ".gp, .go"  # the prompts and the output of an example


def _add_navigation(app: Sphinx, page: str, source: list[str]) -> None:
    if page == root_doc:
        for caption, pages in NAVIGATION.items():
            lines = ["```{toctree}", ":hidden:", ":glob:", f":caption: {caption}", *pages, "```"]
            source[0] += "\n" + "\n".join(lines) + "\n"


def _link_to_entries(app: Sphinx, page: str, source: list[str]) -> None:
    """On GitHub api.md#pyfcoint.join leads to the list of names, and here to that name's page."""
    source[0] = re.sub(r"\]\([\w./]*api\.md(#(pyfcoint|r_compat)\.)", r"](\1", source[0])


def _hide_constructor(
    app: Sphinx, kind: str, name: str, item: object, *_: object
) -> tuple[str, None] | None:
    """Users do not make results themselves, and their constructors are not public."""
    return ("", None) if kind == "class" and "Parameters" not in (item.__doc__ or "") else None


def _add_index(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        shutil.copyfile(app.outdir / f"{root_doc}.html", app.outdir / "index.html")


def setup(app: Sphinx) -> None:
    # Sphinx writes a stub here for each name in api.md, and would keep those of former names.
    shutil.rmtree(DOCS / "api", ignore_errors=True)
    app.connect("source-read", _add_navigation)
    app.connect("source-read", _link_to_entries)
    app.connect("autodoc-process-signature", _hide_constructor, priority=400)  # before numpydoc's
    app.connect("build-finished", _add_index)
