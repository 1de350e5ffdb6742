"""Populations from the Human Mortality Database's files, as they were downloaded."""

import re
import tempfile
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal

from pyfcoint.axes.wording import listing
from pyfcoint.curves.curves import Curves
from pyfcoint.errors import ArgumentError, ReadError, located
from pyfcoint.io.objects.join import join
from pyfcoint.io.sources.source import OPENED, require_bytes
from pyfcoint.mortality.rates import death_rates
from pyfcoint.mortality.titles import title_of

_KINDS = ("deaths", "exposures")
_KIND = re.compile("|".join(_KINDS), re.IGNORECASE)
# Not the cohort tables or the triangles that the database keeps beside these, nor hidden files.
_WANTED = re.compile(r"(?!\.)(.*[^a-z])?(deaths|exposures)_1x1", re.IGNORECASE)
# What a browser or a file manager adds to a name that is taken.
_COPY = re.compile(r"(?:[ _-]*(?:\(\d+\)|copy)|[ -]\d{1,2})+$", re.IGNORECASE)
_COUNTRY_CODE = re.compile(r"(?!HMD$)[A-Z]{3}[A-Z_]{0,4}")


def _is_archive(path: Path) -> bool:
    """Of several files. One that is named for a single table is left to the reader."""
    return path.suffix.lower() == ".zip" and not re.search(r"\.(txt|csv)\.zip$", path.name)


def _loose_files(folder: Path) -> list[Path]:
    return sorted(x for x in folder.rglob("*") if _WANTED.match(x.name) and x.is_file())


def _unpack(archive: Path, folder: Path) -> list[Path]:
    if (opened_files := OPENED.get()) is not None:
        opened_files.append(archive)
    try:
        with zipfile.ZipFile(archive) as opened:
            wanted = [x for x in opened.infolist() if _WANTED.match(Path(x.filename).name)]
            require_bytes(sum(each.file_size for each in wanted))
            opened.extractall(folder, wanted)
    except (OSError, EOFError, RuntimeError, zlib.error, zipfile.BadZipFile) as error:
        raise ReadError(f"{archive} cannot be unpacked ({error}). Download it again.") from None
    return _loose_files(folder)


@contextmanager
def unpacked(paths: Sequence[str]) -> Iterator[list[Path]]:
    """The paths, with each archive's tables in its place for as long as this is open.

    A folder's archives count only if it has no loose tables, which may be their contents.
    """
    with tempfile.TemporaryDirectory() as scratch:
        found: list[Path] = []
        for path in dict.fromkeys(Path(each).expanduser() for each in paths):
            inside = sorted(path.rglob("*.zip")) if path.is_dir() and not _loose_files(path) else []
            tables = [
                table
                for archive in filter(_is_archive, inside or [path])
                for table in _unpack(archive, Path(tempfile.mkdtemp(dir=scratch), archive.stem))
            ]
            found += tables or [path]
        yield found


def _listed(paths: Sequence[str | Path]) -> list[Path]:
    files = []
    for path in map(Path, paths):
        if not (path.is_dir() or _is_archive(path)):
            files.append(path)
        elif found := _loose_files(path):
            files += found
        else:
            raise ArgumentError(
                f"{path} holds no Deaths_1x1 or Exposures_1x1 file. Name the files."
            )
    return list(dict.fromkeys(files))


def _code(path: Path) -> str:
    """From SWE.Deaths_1x1.txt or Deaths_1x1_SWE.txt; else empty."""
    if not _KIND.search(path.name):
        return ""
    before, after = _KIND.split(path.name, maxsplit=1)
    after = _COPY.sub("", re.sub(r"^_\d+x\d+", "", after.partition(".")[0]))
    return before.strip("._- ") or after.strip("_- ")


def _countries(files: Sequence[Path], titled: Sequence[str | None]) -> Iterator[str]:
    """The code in its name, or else the title. A folder's name serves if it says more."""
    folders = [next(x for x in file.absolute().parents if x.name != "STATS") for file in files]
    pairs = set(zip(folders, titled, strict=True))
    n_titles, n_folders = (Counter(each) for each in zip(*pairs, strict=True))
    for file, folder, title in zip(files, folders, titled, strict=True):
        tells = n_titles[folder] == 1 and (
            n_folders[title] > 1 or _COUNTRY_CODE.fullmatch(folder.name)
        )
        yield _code(file) or (folder.name if tells or not title else title)


def paired_files(paths: Sequence[str | Path]) -> dict[str, tuple[Path, Path]]:
    """The deaths and the exposures of each country, told apart by their titles and names."""
    files = _listed(paths)
    titles, named = list(map(title_of, files)), [_KIND.search(each.name) for each in files]
    kinds = [t.kind if t else n and n[0].lower() for t, n in zip(titles, named, strict=True)]
    if len(files) == 2 and not all(kinds):
        return {files[0].name.partition(".")[0]: (files[0], files[1])}
    found: dict[str, dict[str, list[Path]]] = {}
    countries = _countries(files, [each.country if each else None for each in titles])
    for file, kind, country in zip(files, kinds, countries, strict=True):
        if kind is None:
            raise ArgumentError(
                f'The name of {file} has neither "Deaths" nor "Exposures". Add one.'
            )
        found.setdefault(country, {}).setdefault(kind, []).append(file)
    for country, own in found.items():
        if [len(own.get(kind, ())) for kind in _KINDS] != [1, 1]:
            names = listing([file.name for each in own.values() for file in each])
            raise ArgumentError(
                f"{country} needs one file of deaths and one of exposures, but has {names}."
            )
    return {country: (own["deaths"][0], own["exposures"][0]) for country, own in found.items()}


def read_populations(
    pairs: Mapping[str, tuple[Path, Path]],
    columns: Sequence[str],
    dates: Literal["all", "common"],
    **options: Any,
) -> Curves:
    """Each column of each country as a part."""
    parts = {}
    for country, files in pairs.items():
        for column in columns:
            with located(f"{country}:"):
                parts[f"{country} {column}"] = death_rates(*files, value=column, **options)
    return join(parts, dates=dates)
