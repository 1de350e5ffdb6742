"""The parts of one series, from files and their columns in a stated order."""

import argparse
import os
import re
import shlex
from pathlib import Path
from typing import Any, NamedTuple, NoReturn

import pyfcoint as fc
from pyfcoint.cli.loading import load, only
from pyfcoint.cli.options import READER_HELP, add_data_options, points_in
from pyfcoint.curves.curves import pieces_of
from pyfcoint.io.objects.join import naming_part

_PREPARING = ("transform", "floor", "smooth", "deseasonalize")
# These describe curves, so columns that stand beside curves do not get them.
_OF_CURVES = (*_PREPARING, "grid", "grid_range", "basis", "period", "value", "where", "layout")


class _Part(NamedTuple):
    """[NAME=]FILE[:COLUMN,...]"""

    name: str | None
    source: str
    columns: list[str]

    @property
    def is_file(self) -> bool:
        return _exists(self.source) or self.source not in set(fc.list_datasets()["name"])

    @property
    def stem(self) -> str:
        return re.sub(r"(?<=.)(\.[A-Za-z]\w*)+$", "", Path(self.source).name)


def _exists(path: str) -> bool:
    return os.path.exists(os.path.expanduser(path))


def _columns(text: str) -> list[str]:
    return [each.strip() for each in text.split(",") if each.strip()]


def _parsed(text: str) -> _Part:
    """The name of a file may itself hold a colon or an equals sign."""
    name, _, rest = text.partition("=")
    readings = [(None, text), *[(name, rest)] * bool(name and rest)]
    for own, source in readings:
        if _exists(source):
            return _Part(own, source, [])
        for colon in re.finditer(":", source):
            if _exists(file := source[: colon.start()]):
                return _Part(own, file, _columns(source[colon.end() :]))
    # A bundled series, or a file that is missing. One letter before a colon is a drive.
    source, *columns = re.split(r"(?<=..):", readings[-1][1], maxsplit=1)
    return _Part(readings[-1][0], source, _columns("".join(columns)))


class _OwnFlags(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise fc.ArgumentError(f"After --for: {message}. It takes flags that read or prepare.")


def _flags(args: argparse.Namespace, part: _Part, parts: list[_Part]) -> argparse.Namespace:
    """Those for all files that suit this part, and then its own."""
    unsuited = [*_OF_CURVES] * (bool(part.columns) and not all(each.columns for each in parts))
    if not part.is_file and any(each.is_file for each in parts):
        unsuited += READER_HELP
    flags = vars(args) | dict.fromkeys(unsuited)
    add_data_options(parser := _OwnFlags(add_help=False, allow_abbrev=False))
    for whom, text in args.own_flags or []:
        if whom in (part.name, part.source, part.stem):
            try:
                words = shlex.split(text)
            except ValueError as error:
                parser.error(str(error).lower())
            own = vars(parser.parse_args(words))
            flags |= {name: value for name, value in own.items() if value is not None}
    return argparse.Namespace(**flags)


def _read(part: _Part, flags: argparse.Namespace, columns: list[str]) -> fc.Curves:
    flags = argparse.Namespace(**vars(flags) | ({"columns": columns} if columns else {}))
    sources = ([part.source], []) if part.is_file else ([], [part.source])
    return only(load(flags, *sources))


def _series(part: _Part, flags: argparse.Namespace) -> list[tuple[str, fc.Curves]]:
    """Columns are a part each, unless they are given a name together."""
    if part.name and len(part.columns) > 1:
        columns = {name: _read(part, flags, [name]) for name in part.columns}
        return [(part.name, fc.join(columns))]
    if part.name or not part.columns:
        return [(part.name or part.stem, _read(part, flags, part.columns))]
    # A part that was called 10 could not be told from that point of a curve.
    names = [f"{part.stem}_{x}" if re.fullmatch(r"[\d.]+", x) else x for x in part.columns]
    return [(name, _read(part, flags, [x])) for name, x in zip(names, part.columns, strict=True)]


def joined_parts(args: argparse.Namespace) -> fc.Curves:
    parts, series = list(map(_parsed, args.files)), {}
    known = {each for part in parts for each in (part.name, part.source, part.stem)}
    for whom, _ in args.own_flags or []:
        if whom not in known:
            raise fc.ArgumentError(f"--for names {whom}, which is none of the files. Correct it.")
    for part in parts:
        flags = _flags(args, part, parts)
        with naming_part(part.name or part.stem):
            found = _series(part, flags)
        for name, curves in found:
            if name in series:
                raise fc.ArgumentError(f"Two parts are called {name}. Rename one, as NAME=FILE.")
            series[name] = curves
    if len(series) == 1 and not (parts[0].name or parts[0].columns):
        return next(iter(series.values()))
    return fc.join(series, dates=args.common_dates)


def places_in(texts: list[str], curves: fc.Curves) -> list[Any]:
    """Names, points, or PART/POINT where several parts have the point."""
    places, pieces = list[Any](), pieces_of(curves)
    for each in points_in(",".join(texts)) or []:
        part, _, point = str(each).rpartition("/")
        is_pair = part and point and part in pieces and each not in pieces
        places.append((part, *(points_in(point) or ())) if is_pair else each)
    return places
