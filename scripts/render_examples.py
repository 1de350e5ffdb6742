"""Run the code in the README, the docs and the vignettes, and put its output below it.

``python -m scripts.render_examples`` rewrites the pages; the tests check that they are current.
A block is run if its fence says just "python" or "r". Its output is the "text" block after it.
"""

import contextlib
import io
import re
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from scripts.r_library import install_r_package

ROOT = Path(__file__).parent.parent
PAGES = [
    ROOT / "README.md",
    *(ROOT / "docs" / name for name in ("r.md", "replication.md")),
    *sorted((ROOT / "vignettes").glob("*.md")),
]

_BLOCK = re.compile(r"^```(python|r)\n(.*?)^```\n(?:\n```text\n.*?^```\n)?", re.M | re.S)
_END = "<end of block>"


def needs_r(text: str) -> bool:
    return "```r\n" in text or "r_compat" in text


def _python_outputs(blocks: list[str]) -> list[str]:
    names: dict[str, Any] = {}
    outputs = []
    for code in blocks:
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(code, names)
        outputs.append(printed.getvalue())
    return outputs


def _r_outputs(blocks: list[str], environment: Mapping[str, str] | None) -> list[str]:
    if not blocks:
        return []
    script = "".join(f'{code}cat("{_END}")\n' for code in blocks)
    done = subprocess.run(
        ["Rscript", "-"], input=script, env=environment, capture_output=True, text=True
    )
    if done.returncode:
        raise RuntimeError(done.stderr)
    return done.stdout.split(_END)


def render(text: str, folder: Path, r_environment: Mapping[str, str] | None) -> str:
    """The page with fresh outputs. The code runs in `folder`, where it saves its figures."""
    blocks = _BLOCK.findall(text)
    with contextlib.chdir(folder):
        outputs = {
            "python": _python_outputs([code for kind, code in blocks if kind == "python"]),
            "r": _r_outputs([code for kind, code in blocks if kind == "r"], r_environment),
        }

    def refreshed(match: re.Match[str]) -> str:
        lines = outputs[match[1]].pop(0).expandtabs().strip("\n").splitlines()
        output = "".join(line.rstrip() + "\n" for line in lines)
        return f"```{match[1]}\n{match[2]}```\n" + (f"\n```text\n{output}```\n" if output else "")

    return _BLOCK.sub(refreshed, text)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as library:
        environment = install_r_package(Path(library))
        for page in PAGES:
            page.write_text(render(page.read_text("utf-8"), page.parent, environment), "utf-8")
