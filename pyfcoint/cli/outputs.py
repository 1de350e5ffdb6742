"""The files that a command writes, none of which may replace its data or another of them."""

import argparse
import os
import sys
from typing import Any

import pyfcoint as fc
from pyfcoint.cli.options import points_in
from pyfcoint.io.sources.source import OPENED
from pyfcoint.results.writing import csv_text, deliver

# Each is an attribute of the result that is written as CSV.
_TABLES = ("life_tables", "cohort_table", "shares_table", "permanent_table", "forecast_table")
_KINDS = ("html", "latex", "csv", *_TABLES)


def _asked(args: argparse.Namespace) -> dict[str, str]:
    return {kind: path for kind in _KINDS if (path := getattr(args, kind, None))}


def _identity(path: str | os.PathLike[str]) -> object:
    """The same for every name of a file: through links, or in a case that is ignored."""
    try:
        found = os.stat(path)
    except OSError:
        found = None
    if found and found.st_ino:  # some network drives number every file 0
        return found.st_dev, found.st_ino
    return os.path.normcase(os.path.realpath(path))


def _table_options(args: argparse.Namespace) -> dict[str, Any]:
    given = {name: getattr(args, name, None) for name in ("caption", "label")}
    return given | {"points": points_in(getattr(args, "table_points", None))}


def check_outputs(args: argparse.Namespace) -> None:
    """Call this once the data are read, and before the work starts."""
    for name, value in _table_options(args).items():
        if value is not None and not args.latex:
            raise fc.ArgumentError(f"--{name} belongs to --latex. Add that, with a path.")
    taken = {_identity(path): f"the data in {path}" for path in OPENED.get() or ()}
    for kind, path in _asked(args).items():
        real = os.path.realpath(os.path.expanduser(path))
        if (own := _identity(real)) in taken:
            raise fc.ArgumentError(f"Writing {path} would overwrite {taken[own]}. Rename it.")
        if os.path.isdir(real) or not os.path.isdir(os.path.dirname(real)):
            raise fc.ArgumentError(f"Cannot write {path}. Name a file in a folder that exists.")
        taken[own] = f"the output of --{kind.replace('_', '-')}"


def write_outputs(result: Any, args: argparse.Namespace) -> None:
    """All are made before any is written, so that a bad point or label leaves nothing behind."""
    options = {"latex": _table_options(args)}
    texts = {
        path: csv_text(getattr(result, kind))
        if kind in _TABLES
        else getattr(result, f"to_{kind}")(**options.get(kind, {}))
        for kind, path in _asked(args).items()
    }
    for path, text in texts.items():
        deliver(text, path)
        print(f"Wrote {path}.", file=sys.stderr)
