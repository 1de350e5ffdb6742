"""Where R is. Its installers for Windows and macOS do not always put it on the PATH."""

import os
import re
import shutil
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

# CRAN's installer, then Homebrew on Apple's and on Intel's processors.
_MACOS_HOMES = ("/Library/Frameworks/R.framework/Resources", "/opt/homebrew", "/usr/local")


def _version(home: Path) -> list[int]:
    return [int(each) for each in re.findall(r"\d+", home.name)]


def _installed_homes() -> Iterator[str | Path]:
    yield from _MACOS_HOMES if sys.platform == "darwin" else ()
    if sys.platform == "win32":
        # The installer writes this key unless told not to: R for Windows FAQ, on the registry.
        with suppress(ImportError):
            import winreg

            for root in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
                with suppress(OSError), winreg.OpenKey(root, r"Software\R-core\R") as key:
                    yield winreg.QueryValueEx(key, "InstallPath")[0]
        # For all users, and for one.
        for variable, within in (("PROGRAMFILES", "R"), ("LOCALAPPDATA", "Programs/R")):
            if folder := os.environ.get(variable):
                yield from sorted(Path(folder, within).glob("R-*"), key=_version, reverse=True)


def _rscript_in(home: str | Path | None) -> str | None:
    if not home:
        return None
    programs = (Path(home, "bin", name) for name in ("Rscript", "Rscript.exe", "x64/Rscript.exe"))
    return next((str(each) for each in programs if each.is_file()), None)


def find_rscript() -> str | None:
    """R_HOME comes before the PATH, as it does for rpy2, so both engines run the same R."""
    chosen = _rscript_in(os.environ.get("R_HOME")) or shutil.which("Rscript")
    return chosen or next(filter(None, map(_rscript_in, _installed_homes())), None)


def r_cmd(*arguments: str | Path) -> list[str | Path]:
    """The command line of ``R CMD``, for the R that `find_rscript` finds."""
    rscript = Path(find_rscript() or "Rscript")
    return [rscript.with_stem("R"), "CMD", *arguments]
