"""What would fail on Windows or macOS, as far as any system can show it."""

import ast
import errno
import io
import os
import subprocess
import sys

import pandas as pd
import pytest
from support import ROOT, walks

from pyfcoint.cli import main

# The position of the encoding among the arguments of each.
ENCODING_AT = {"read_text": 0, "write_text": 1, "open": 2}


def leans_on_the_locale(call):
    name = getattr(call.func, "attr", getattr(call.func, "id", ""))
    keywords = {each.arg for each in call.keywords}
    if "encoding" in keywords or name not in ENCODING_AT:
        return "text" in keywords and "subprocess." in ast.unparse(call.func)
    owner = ast.unparse(getattr(call.func, "value", call.func))
    modes = {each.value for each in call.args if isinstance(each, ast.Constant)}
    in_bytes = name == "open" and (owner in ("os", "archive") or modes & {"rb", "wb"})
    return not in_bytes and len(call.args) <= ENCODING_AT[name]


def test_no_text_is_read_or_written_in_the_encoding_of_the_locale():
    found = [
        f"{path.relative_to(ROOT)}:{node.lineno}"
        for folder in ("pyfcoint", "r_compat", "scripts")
        for path in (ROOT / folder).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and leans_on_the_locale(node)
    ]
    assert found == []


def test_no_two_files_differ_only_in_case():
    folders = ("pyfcoint", "r_compat", "tests", "docs", "vignettes")
    paths = [str(path).lower() for folder in folders for path in (ROOT / folder).rglob("*")]
    assert len(set(paths)) == len(paths)


def write_series(path, seed=0):
    pd.DataFrame(walks(30, 3, seed=seed), range(1991, 2021), [1, 2, 3]).to_csv(path)


def test_a_console_that_lacks_a_character_shows_its_code_and_the_page_keeps_it(tmp_path):
    write_series(tmp_path / "金利.csv")
    command = [sys.executable, "-m", "pyfcoint", "analyze", "金利.csv", "--html", "金利.html"]
    environment = os.environ | {"PYTHONIOENCODING": "cp1252"}
    printed = subprocess.check_output(command, cwd=tmp_path, env=environment)
    assert rb"\u91d1\u5229" in printed
    assert "金利" in (tmp_path / "金利.html").read_text("utf-8")


def test_the_command_expands_a_wildcard_that_the_shell_left(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write_series("[raw] north.csv")
    write_series("[raw] south.csv", seed=1)
    assert main(["analyze", "[raw] *.csv", "--html", "[raw] north.csv"]) == 2
    assert "would overwrite" in capsys.readouterr().err
    assert main(["analyze", "[raw] *.csv", "--together"]) == 0
    printed = capsys.readouterr().out
    assert "north" in printed and "south" in printed
    assert main(["analyze", "*.txt"]) == 2
    assert "Cannot open *.txt" in capsys.readouterr().err


@pytest.mark.parametrize(("platform", "code"), [("linux", errno.EPIPE), ("win32", errno.EINVAL)])
def test_a_closed_pipe_ends_the_command_quietly(platform, code, tmp_path, monkeypatch):
    class Closed(io.TextIOWrapper):
        def write(self, text):
            monkeypatch.setattr(sys, "platform", platform)
            raise OSError(code, "closed")

    write_series(tmp_path / "a.csv")
    with Closed((tmp_path / "out").open("wb")) as stdout:
        monkeypatch.setattr(sys, "stdout", stdout)
        assert main(["forecast", str(tmp_path / "a.csv"), "--horizon=1", "--no-backtest"]) == 141
