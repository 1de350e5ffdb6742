"""The comparison with a release lets additions pass, and nothing else."""

import pytest
from released.promises import RELEASES, broken, broken_names, missing

from scripts.record_release import parameters

STORED = {"d": 0.5, "reject": True, "notes": ["a"], "table": [{"n": 1}, {"n": 2}]}


def test_there_is_a_release():
    assert RELEASES[0].name == "0.1.0"


@pytest.mark.parametrize(
    ("function", "holds"),
    [
        (lambda x, n=1, *, level=0.05, **options: None, True),
        (lambda x=0, n=1, more=2, *, extra=None, level=0.05, **others: None, True),
        (lambda y, n=1, *, level=0.05, **options: None, False),
        (lambda x, n=2, *, level=0.05, **options: None, False),
        (lambda x, more=2, n=1, *, level=0.05, **options: None, False),
        (lambda x, *, n=1, level=0.05, **options: None, False),
        (lambda x, n=1, *, level, **options: None, False),
        (lambda x, n=1, *, extra, level=0.05, **options: None, False),
        (lambda x, n=1, *, level=0.05: None, False),
    ],
)
def test_parameters(function, holds):
    old = {"f": parameters(lambda x, n=1, *, level=0.05, **options: None)}
    assert (broken_names(old, {"f": parameters(function), "g": None}) == []) == holds


@pytest.mark.parametrize(
    ("new", "holds"),
    [
        (STORED | {"more": 1, "notes": [], "table": [{"n": 0}, {"n": 1, "m": 1}, {"n": 2}]}, True),
        (STORED | {"d": 0.50001}, False),
        (STORED | {"reject": 1}, False),
        (STORED | {"table": [{"n": 2}, {"n": 1}]}, False),
        (STORED | {"table": [{"n": 1}]}, False),
        ({key: STORED[key] for key in ("d", "reject", "table")}, False),
    ],
)
def test_json(new, holds):
    assert (broken(STORED, new, "result") == []) == holds


def test_names_and_lists():
    assert broken_names({"f": None}, {}) == ["f is gone"]
    assert missing({"--a": ["x", "y"], "--b": []}, {"--a": ["y", "z"]}) == ["--b", "--a: x"]
