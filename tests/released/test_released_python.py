"""A program written against a release keeps working, and gives the same numbers."""

import json
from functools import cache

import pytest
from released.promises import RELEASES, broken, broken_names, missing, recorded

import pyfcoint as fc
from pyfcoint.cli import main
from pyfcoint.results.formatting import plain
from scripts import record_release
from scripts.record_release import quietly, short_yields

calls = cache(record_release.calls)


@pytest.fixture(params=RELEASES, ids=lambda path: path.name)
def release(request):
    return request.param


def test_names_and_parameters(release):
    assert broken_names(recorded(release, "names"), record_release.names()) == []


def test_base_classes(release):
    assert missing(recorded(release, "ancestors"), record_release.ancestors()) == []


def test_flags_and_their_choices(release):
    for command, flags in recorded(release, "flags").items():
        assert missing(flags, record_release.flags(command)) == [], command


@pytest.mark.parametrize(
    ("name", "old"),
    [
        pytest.param(name, old, id=f"{each.name} {name}")
        for each in RELEASES
        for name, old in recorded(each, "results").items()
    ],
)
def test_keys_and_values_of_each_result(name, old):
    result = quietly(calls()[name])
    assert broken(old, result.to_dict(), name) == []
    if isinstance(result, fc.TrendCount):  # its table is free, but not the table's columns
        assert list(result.table)[: len(old["table"][0])] == list(old["table"][0])
    if isinstance(result, fc.TestResult):
        attributes = plain({key: getattr(result, key) for key in old["settings"]})
        assert broken(old["settings"], attributes, name) == []


def test_keys_of_verify_and_replicate(release):
    assert missing(recorded(release, "keys"), record_release.other_keys()) == []


def test_a_stored_report_is_part_of_todays(release, tmp_path, capsys):
    old = recorded(release, "report")
    assert broken(old, json.loads(fc.analyze(short_yields()).to_json()), "report") == []
    short_yields().to_frame().to_csv(tmp_path / "yields.csv")
    assert main(["analyze", str(tmp_path / "yields.csv"), "--json"]) == 0
    assert broken(old, json.loads(capsys.readouterr().out), "report") == []
