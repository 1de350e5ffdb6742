import ast
import subprocess
import sys
import zipfile

from support import ROOT

LAYERS = [
    {"errors", "version"},
    {"arguments", "numerics", "axes"},
    {"curves", "null"},
    {"io"},
    {"datasets"},
    {"inference"},
    {"simulation", "report"},
    {"__init__"},
    {"cli"},
    {"__main__"},
]


def test_imports_run_one_way():
    height = {name: level for level, names in enumerate(LAYERS) for name in names}
    for path in (ROOT / "pyfcoint").rglob("*.py"):
        own = path.relative_to(ROOT / "pyfcoint").parts[0].removesuffix(".py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("pyfcoint."):
                other = node.module.split(".")[1]
                allowed = other == own or height[other] < height[own]
                assert allowed or (own, other) == ("arguments", "errors"), (path, other)


def test_importing_loads_no_heavy_package():
    code = "import sys, pyfcoint; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True, cwd=ROOT).split()
    heavy = {"statsmodels", "matplotlib", "joblib", "rdata", "jinja2", "rpy2", "r_compat", "skfda"}
    assert not heavy & set(loaded)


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
