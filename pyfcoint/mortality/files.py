"""Populations from the Human Mortality Database's files, as they were downloaded."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pyfcoint.axes.wording import listing
from pyfcoint.curves.curves import Curves
from pyfcoint.errors import ArgumentError, PyfcointError
from pyfcoint.io.objects.join import join
from pyfcoint.mortality.rates import death_rates

_KINDS = ("deaths", "exposures")
_KIND = re.compile("|".join(_KINDS), re.IGNORECASE)
# Not the cohort tables or the triangles that the database keeps beside these.
_IN_A_FOLDER = re.compile(r"(^|[^a-z])(deaths|exposures)_1x1", re.IGNORECASE)


def _listed(paths: Sequence[str]) -> list[Path]:
    files = []
    for path in (Path(each).expanduser() for each in paths):
        if not path.is_dir():
            files.append(path)
        elif found := sorted(each for each in path.rglob("*") if _IN_A_FOLDER.search(each.name)):
            files += filter(Path.is_file, found)
        else:
            raise ArgumentError(
                f"{path} holds no Deaths_1x1 or Exposures_1x1 file. Name the files."
            )
    return list(dict.fromkeys(files))


def _country(path: Path) -> str:
    """From SWE.Deaths_1x1.txt, SWE/Deaths_1x1.txt or SWE/STATS/Deaths_1x1.txt."""
    before, after = _KIND.split(path.name, maxsplit=1)
    folders = [each.name for each in path.absolute().parents if each.name != "STATS"]
    own = before.strip("._- ") or re.sub(r"^_\d+x\d+", "", after.partition(".")[0]).strip("_- ")
    return own or folders[0]


def paired_files(paths: Sequence[str]) -> dict[str, tuple[Path, Path]]:
    """The deaths and the exposures of each country, told apart by the files' names."""
    files = _listed(paths)
    kinds = [_KIND.search(each.name) for each in files]
    if len(files) == 2 and not all(kinds):
        return {files[0].name.partition(".")[0]: (files[0], files[1])}
    found: dict[str, dict[str, list[Path]]] = {}
    for file, kind in zip(files, kinds, strict=True):
        if kind is None:
            raise ArgumentError(
                f'The name of {file} has neither "Deaths" nor "Exposures". Add one.'
            )
        found.setdefault(_country(file), {}).setdefault(kind[0].lower(), []).append(file)
    for country, own in found.items():
        if [len(own.get(kind, ())) for kind in _KINDS] != [1, 1]:
            names = listing([file for each in own.values() for file in each])
            raise ArgumentError(
                f"{country} needs one file of deaths and one of exposures, but has {names}."
            )
    return {country: (own["deaths"][0], own["exposures"][0]) for country, own in found.items()}


def read_populations(paths: Sequence[str], columns: Sequence[str], **options: Any) -> Curves:
    """Each column of each country as a part, on the years that all have."""
    parts = {}
    for country, files in paired_files(paths).items():
        for column in columns:
            try:
                parts[f"{country} {column}"] = death_rates(*files, value=column, **options)
            except PyfcointError as error:
                raise type(error)(f"{country}: {error}") from None
    return join(parts, dates="common")
