import os
import shutil
import subprocess
import sys

import pytest
from support import posix_only, require_r, require_rpy2, rscript

from r_compat import locate


def installed(home, name="Rscript"):
    (home / "bin").mkdir(parents=True)
    (home / "bin" / name).touch(0o755)
    return str(home / "bin" / name)


@posix_only
def test_r_home_comes_before_the_path_unless_it_is_stale(monkeypatch, tmp_path):
    on_path, at_home = installed(tmp_path / "path"), installed(tmp_path / "home")
    monkeypatch.setenv("PATH", str(tmp_path / "path" / "bin"))
    monkeypatch.setenv("R_HOME", str(tmp_path / "home"))
    assert locate.find_rscript() == at_home
    monkeypatch.setenv("R_HOME", str(tmp_path / "removed"))
    assert locate.find_rscript() == on_path


@pytest.mark.skipif(os.name == "nt", reason="the registry would answer first")
def test_the_installers_places_are_searched_the_newest_first(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", "")
    monkeypatch.delenv("R_HOME", raising=False)
    monkeypatch.setenv("PROGRAMFILES", str(tmp_path))
    monkeypatch.setattr(locate, "_MACOS_HOMES", [tmp_path / "Resources"])
    installed(tmp_path / "R" / "R-4.9.1", "Rscript.exe")
    expected = {
        "win32": installed(tmp_path / "R" / "R-4.10.0", "Rscript.exe"),
        "darwin": installed(tmp_path / "Resources"),
        "linux": None,
    }
    for platform, program in expected.items():
        monkeypatch.setattr(sys, "platform", platform)
        assert locate.find_rscript() == program


@posix_only
@pytest.mark.parametrize("engine", ["rscript", "rpy2"])
def test_both_engines_start_an_r_that_is_not_on_the_path(engine, tmp_path):
    require_rpy2() if engine == "rpy2" else require_r()
    # R's own start script needs the shell's tools.
    for name in ("uname", "sed", "rm", "which", "expr"):
        (tmp_path / name).symlink_to(shutil.which(name))
    environment = os.environ | {"PATH": str(tmp_path), "R_HOME": rscript("cat(R.home())")}
    code = f"import r_compat.verification.r_batch as r; print(r.RBatch({engine!r}).versions['R'])"
    printed = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    assert printed.strip() == rscript("cat(format(getRversion()))")
