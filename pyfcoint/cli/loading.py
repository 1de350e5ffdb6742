"""From the flags to prepared series."""

import argparse
import os
import sys
from collections.abc import Sequence
from dataclasses import fields
from typing import Any

import pyfcoint as fc
from pyfcoint.cli.advice import as_flags
from pyfcoint.cli.options import BY_SIDE
from pyfcoint.curves.curves import guesses_of
from pyfcoint.io.objects.join import naming_part
from pyfcoint.io.options import Options

_SIDE_BY_SIDE = "To take several series as one, side by side, use --together."


def _read(args: argparse.Namespace, files: Sequence[str], alone: bool) -> dict[str, Any]:
    """`alone` says that no bundled series stands beside those of the files."""
    given = {each.name: getattr(args, each.name) for each in fields(Options)}
    options = {name: value for name, value in given.items() if value is not None}
    options |= {"by": args.by} if getattr(args, "by", None) else {}
    end_to_end = getattr(args, "join", bool(files) and not getattr(args, "together", False))
    if not files:
        if end_to_end:
            raise fc.ArgumentError(f"--join applies only to a FILE. {_SIDE_BY_SIDE}")
        if options:
            flag = next(iter(options)).replace("_", "-")
            raise fc.ArgumentError(f"--{flag} applies only to a FILE.")
        return {}
    if args.where:
        options["where"] = dict(args.where)
    one_series = "by" not in options and len(args.value or []) < 2
    if not ((len(files) == 1 or end_to_end) and alone and one_series):
        return fc.read_many([files] if end_to_end else files, **options)
    try:
        return {
            files[0]: fc.read_curves(files, **options | {"value": args.value and args.value[0]})
        }
    except fc.DataError as error:
        if len(files) > 1 and " is repeated" in str(error):
            raise type(error)(f"{error} {_SIDE_BY_SIDE}") from None
        raise


def _together(series: dict[str, Any], args: argparse.Namespace) -> dict[str, Any]:
    """One series of all, if the flags ask for it."""
    if not getattr(args, "together", False):
        for flag in ("dates", "weights"):
            if getattr(args, flag, None):
                raise fc.ArgumentError(f"--{flag} belongs to --together. Add that.")
        return series
    for name, each in series.items():
        if isinstance(each, Exception):
            raise fc.DataError(f"{name}: {each}")
    whole = fc.join(series, weights=dict(args.weights or []), dates=args.dates or "same")
    return {str(whole.name): whole}


def load(args: argparse.Namespace, files: Sequence[str], examples: Sequence[str]) -> dict[str, Any]:
    """The prepared series by name; one that cannot be had is an error in its place."""
    if args.floor is not None and not args.transform:
        raise fc.ArgumentError("--floor belongs to --transform. Add, for example, --transform log.")
    series = {name: fc.load_dataset(name) for name in examples} | _read(args, files, not examples)
    series = _together({name: _prepared(each, args) for name, each in series.items()}, args)
    for name, each in series.items():
        for doubt in guesses_of(each) if isinstance(each, fc.Curves) else ():
            which = f"{name}: " if len(series) > 1 else ""
            print(f"pyfcoint: warning: {which}{as_flags(doubt)}", file=sys.stderr)
    return series


def _prepared(curves: Any, args: argparse.Namespace) -> Any:
    if isinstance(curves, Exception):
        return curves
    try:
        if args.transform:
            curves = curves.transform(args.transform, floor=args.floor)
        if args.smooth:
            curves = curves.smooth(args.smooth)
        if args.deseasonalize is not None:
            linear = getattr(args, "trend", "c") == "ct"
            curves = curves.deseasonalize(args.deseasonalize, trend="ct" if linear else "c")
    except fc.PyfcointError as error:
        return error
    return curves


def only(series: dict[str, Any], remedy: str = "") -> fc.Curves:
    first, *others = series.values()
    if others:
        raise fc.ArgumentError(f"This takes one series. Give one --value or --example{remedy}.")
    if isinstance(first, Exception):
        raise first
    return first


def one_of_two(args: argparse.Namespace, side: str) -> fc.Curves:
    """The file or bundled series that is y or x. Its own flags go before those for both."""
    own = {name: getattr(args, f"{side}_{name}") or getattr(args, name) for name in BY_SIDE}
    source, flags = getattr(args, side), argparse.Namespace(**vars(args) | own)
    bundled = source in set(fc.list_datasets()["name"]) and not os.path.exists(source)
    with naming_part(side):
        return only(load(flags, [], [source]) if bundled else load(flags, [source], []))
