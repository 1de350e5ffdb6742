"""Run the code in the README, the docs and the vignettes, and put its output below it.

``python -m scripts.render_examples [PAGE ...]`` rewrites those pages and their figures, by default
all of them; the tests check that the text is current. A block is run if its fence says just
"python" or "r". Its output is the "text" block after it. A figure that the code saves replaces the
one of the same name that the page shows.
"""

import contextlib
import io
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from r_compat.locate import find_rscript
from scripts.r_library import install_r_package

ROOT = Path(__file__).parent.parent
PAGES = [
    ROOT / "README.md",
    *sorted(page for page in ROOT.glob("docs/*.md") if page.stem not in ("api", "development")),
    *sorted(ROOT.glob("vignettes/*.md")),
]

_BLOCK = re.compile(r"^```(python|r)\n(.*?)^```\n(?:\n```text\n.*?^```\n)?", re.M | re.S)
_FIGURE = re.compile(r"!\[[^]]*\]\(([\w./-]+)\)")
_END = "<end of block>"


def needs_r(text: str) -> bool:
    return any(kind == "r" or "r_compat" in code for kind, code in _BLOCK.findall(text))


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
    command = [find_rscript() or "Rscript", "-"]
    done = subprocess.run(
        command, input=script, env=environment, capture_output=True, encoding="utf-8"
    )
    if done.returncode:
        raise RuntimeError(done.stderr)
    return done.stdout.split(_END)


def render(page: Path, folder: Path, r_environment: Mapping[str, str] | None) -> str:
    """The page with fresh outputs. Its code runs in a folder for each language, within `folder`.

    So neither language can lean on a file that the other wrote, as a reader of one could not.
    """
    text = page.read_text("utf-8")
    outputs = {}
    for language in ("python", "r"):
        blocks = [code for kind, code in _BLOCK.findall(text) if kind == language]
        (folder / language).mkdir()
        for data in page.parent.glob("*.rds"):
            shutil.copy(data, folder / language)
        with contextlib.chdir(folder / language):
            in_r = language == "r"
            outputs[language] = (
                _r_outputs(blocks, r_environment) if in_r else _python_outputs(blocks)
            )

    def refreshed(match: re.Match[str]) -> str:
        lines = outputs[match[1]].pop(0).expandtabs().strip("\n").splitlines()
        output = "".join(line.rstrip() + "\n" for line in lines)
        return f"```{match[1]}\n{match[2]}```\n" + (f"\n```text\n{output}```\n" if output else "")

    return _BLOCK.sub(refreshed, text)


def rewrite(page: Path, r_environment: Mapping[str, str] | None) -> None:
    """Replace the page's outputs, and the figures that its code draws."""
    with tempfile.TemporaryDirectory() as folder:
        text = render(page, Path(folder), r_environment)
        page.write_text(text, "utf-8", newline="\n")
        for target in _FIGURE.findall(text):
            for drawn in Path(folder).glob(f"*/{Path(target).name}"):
                shutil.copy(drawn, page.parent / target)


def main(names: list[str]) -> None:
    pages = [Path(name).resolve() for name in names] or PAGES
    with tempfile.TemporaryDirectory() as library:
        in_r = any(needs_r(page.read_text("utf-8")) for page in pages)
        environment = install_r_package(Path(library)) if in_r else None
        for page in pages:
            print(page.name, flush=True)
            rewrite(page, environment)


if __name__ == "__main__":
    main(sys.argv[1:])
