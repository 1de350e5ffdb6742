"""Build the sdist, the wheel and the R archive into dist/, and try each as a user would.

Run it as ``python -m scripts.distributions``. It needs the extra `release`, R and pandoc.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

from r_compat.build import build
from r_compat.locate import find_rscript, r_cmd

ROOT = Path(__file__).parent.parent
DIST = ROOT / "dist"


def _run(*command: str | Path, folder: Path, **variables: str) -> str:
    """What the command prints. It cannot see the checkout through PYTHONPATH."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    return subprocess.check_output(
        command, cwd=folder, env=environment | variables, encoding="utf-8", errors="replace"
    )


def _try_readme(language: str, program: str | Path, folder: Path, **variables: str) -> None:
    """The README's first example in that language must print what the README shows."""
    pattern = rf"^```{language}\n(.*?)^```\n\n```text\n(.*?)^```"
    code, shown = re.findall(pattern, (ROOT / "README.md").read_text("utf-8"), re.M | re.S)[0]
    (folder / "example").write_text(code, "utf-8")
    printed = _run(program, "example", folder=folder, **variables)
    if printed.split() != shown.split():
        sys.exit(f"The README's {language} example printed\n{printed}\nand not\n{shown}")


def try_archives(python_archives: list[Path], r_archive: Path, folder: Path) -> None:
    venv.create(folder / "env", with_pip=True)
    scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    python = scripts / ("python.exe" if os.name == "nt" else "python")
    for archive in python_archives:
        _run(python, "-m", "pip", "install", archive, folder=folder)
        _try_readme("python", python, folder)
        _run(scripts / "pyfcoint", "analyze", "--example=el_nino", "--html=a.html", folder=folder)
        _run(python, "-m", "pip", "uninstall", "--yes", "pyfcoint", folder=folder)
        print(f"{archive.name} installs, and runs the README's example and the command.")
    # Only the dependencies are left, so R must use the copy of the Python code in its archive.
    library = folder / "library"
    library.mkdir()
    _run(*r_cmd("INSTALL", f"--library={library}", r_archive), folder=folder)
    libraries = os.pathsep.join(filter(None, [str(library), os.environ.get("R_LIBS")]))
    rscript = find_rscript() or "Rscript"
    _try_readme("r", rscript, folder, R_LIBS=libraries, RETICULATE_PYTHON=str(python))
    print(f"{r_archive.name} installs, and runs the README's example.")


def main() -> None:
    shutil.rmtree(DIST, ignore_errors=True)
    # This makes the wheel from the sdist. PyPI is sent the whole folder, so R has its own.
    _run(sys.executable, "-m", "build", "--outdir", DIST / "python", folder=ROOT)
    archives = sorted((DIST / "python").iterdir())
    subprocess.run([sys.executable, "-m", "twine", "check", "--strict", *archives], check=True)
    (DIST / "r").mkdir()
    r_archive = build(DIST / "r")
    with tempfile.TemporaryDirectory() as folder:
        try_archives(archives, r_archive, Path(folder))


if __name__ == "__main__":
    main()
