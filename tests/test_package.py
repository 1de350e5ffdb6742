import ast
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from support import ROOT

LAYERS = [
    {"errors", "dialect", "version"},
    {"arguments", "numerics"},
    {"axes"},
    {"curves", "null"},
    {"terms", "io"},
    {"datasets", "results"},
    {"inference"},
    {"forecasting"},
    {"dynamics", "mortality"},
    {"simulation", "report"},
    {"__init__"},
    {"cli"},
    {"__main__"},
]
HEIGHT = {name: level for level, names in enumerate(LAYERS) for name in names}
# Within these folders, the subfolders and top files are layers too.
INNER_LAYERS = {
    "io": [
        *("options", "sources", "layout", "objects", "containers", "load", "gather", "read"),
    ],
    "report": ["plots", "export", "analysis"],
}
SOURCES = sorted((ROOT / "pyfcoint").rglob("*.py"))


def layers_imported(code):
    """`import pyfcoint`, or a public name taken from it, counts as its `__init__`."""
    for node in ast.walk(ast.parse(code)):
        names = []
        if isinstance(node, ast.Import):
            names = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "write imports in full"
            names = [f"{node.module}.{alias.name}" for alias in node.names]
        for package, layer, *_ in (f"{name}.".split(".") for name in names):
            if package == "pyfcoint":
                yield layer if layer in HEIGHT else "__init__"


@pytest.mark.parametrize(
    ("code", "layer"),
    [
        ("import pyfcoint as fc", "__init__"),
        ("from pyfcoint import analyze", "__init__"),
        ("from pyfcoint import report", "report"),
        ("import pyfcoint.report.plots.inference", "report"),
        ("def lazy():\n    from pyfcoint.cli import main", "cli"),
    ],
)
def test_every_form_of_import_is_seen(code, layer):
    assert list(layers_imported(code)) == [layer]


def test_imports_run_one_way():
    for path in SOURCES:
        own = path.relative_to(ROOT / "pyfcoint").parts[0].removesuffix(".py")
        for other in layers_imported(path.read_text(encoding="utf-8")):
            assert other == own or HEIGHT[other] < HEIGHT[own], (path, other)


@pytest.mark.parametrize("folder", INNER_LAYERS)
def test_imports_run_one_way_within_a_folder(folder):
    order, root = INNER_LAYERS[folder], ROOT / "pyfcoint" / folder
    for path in set(root.rglob("*.py")) - {root / "__init__.py"}:
        own = path.relative_to(root).parts[0].removesuffix(".py")
        for other in re.findall(
            rf"from pyfcoint\.{folder}(?:\.| import )(\w+)", path.read_text("utf-8")
        ):
            assert order.index(other) <= order.index(own), (path, other)


def test_r_compat_is_reached_from_two_places_only():
    found = (
        each for each in SOURCES if re.search(r"(from|import) r_compat", each.read_text("utf-8"))
    )
    assert {path.parent.name for path in found} == {"objects", "cli"}


def test_the_tests_mirror_the_folders():
    tests = ROOT / "tests"
    folders = {path.parent.relative_to(tests) for path in tests.rglob("test_*.py")}
    for folder in folders - {Path("released"), Path("r_compat")}:
        assert (ROOT / "pyfcoint" / folder).is_dir() or (ROOT / folder).is_dir(), folder


def test_no_module_reads_the_private_names_of_another():
    known = {"_replace", "_asdict", "_fields", "_getframe"}  # public in Python's own library
    for path in [*SOURCES, *(ROOT / "r_compat").rglob("*.py")]:
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
        own = {node.attr for node in attributes if getattr(node.value, "id", "") == "self"}
        own |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
        own |= {
            node.id
            for node in nodes
            if isinstance(getattr(node, "ctx", 0), ast.Store) and isinstance(node, ast.Name)
        }
        used = {node.attr for node in attributes}
        used |= {node.name for node in nodes if isinstance(node, ast.alias)}
        private = {name for name in used if name.startswith("_") and not name.endswith("__")}
        assert private <= own | known, path


def test_importing_loads_no_heavy_package():
    code = "import sys, pyfcoint; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True, cwd=ROOT).split()
    heavy = {"statsmodels", "matplotlib", "joblib", "rdata", "jinja2", "rpy2", "r_compat", "skfda"}
    assert not heavy & set(loaded)


def test_statsmodels_is_loaded_only_by_the_classical_comparisons():
    code = (
        "import sys, pyfcoint as fc; x = fc.load_dataset('el_nino'); fc.count_trends(x);"
        "fc.johansen_test(x, 2); print('statsmodels' in sys.modules);"
        "fc.score_kpss(x); print('statsmodels' in sys.modules)"
    )
    printed = subprocess.check_output([sys.executable, "-c", code], text=True, cwd=ROOT)
    assert printed.split() == ["False", "True"]


def test_the_speed_baseline_of_a_command_imports_what_the_command_does(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    from reports import libraries_of

    packages = {name.partition(".")[0] for name in libraries_of(["--version"])}
    assert "pandas" in packages
    assert not packages & {"statsmodels", "matplotlib", "pyfcoint"}


def test_the_wheel_runs_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path)
    code = (
        "import pyfcoint as fc, r_compat; from pyfcoint.simulation.replication import PUBLISHED;"
        "assert PUBLISHED.exists() and (r_compat.R_PACKAGE / 'NAMESPACE').exists();"
        "fc.analyze(fc.load_dataset('us_yields')).to_html(); assert r_compat.verify().passed;"
        "print(fc.__file__, r_compat.__file__)"
    )
    printed = subprocess.check_output([sys.executable, "-c", code], text=True, cwd=tmp_path)
    assert printed.count(str(tmp_path)) == 2
