"""From the flags to prepared series."""

import argparse
import sys
from collections.abc import Sequence
from dataclasses import fields
from typing import Any

import pyfcoint as fc
from pyfcoint.cli.advice import as_flags
from pyfcoint.curves.curves import guesses_of
from pyfcoint.io.options import Options


def load(args: argparse.Namespace, files: Sequence[str], examples: Sequence[str]) -> dict[str, Any]:
    """The prepared series by name; one that cannot be had is an error in its place."""
    given = {each.name: getattr(args, each.name) for each in fields(Options)}
    options = {name: value for name, value in given.items() if value is not None}
    options |= {"by": args.by} if getattr(args, "by", None) else {}
    if options and not files:
        raise fc.ArgumentError(f"--{next(iter(options)).replace('_', '-')} applies only to a FILE.")
    if args.floor is not None and not args.transform:
        raise fc.ArgumentError("--floor belongs to --transform. Add, for example, --transform log.")
    if args.where:
        options["where"] = dict(args.where)
    series: dict[str, Any] = {name: fc.load_dataset(name) for name in examples}
    joined = getattr(args, "join", bool(files))
    if joined and not files:
        raise fc.ArgumentError("--join applies only to a FILE.")
    one_series = "by" not in options and len(args.value or []) < 2
    if (len(files) == 1 or joined) and not examples and one_series:
        options["value"] = args.value and args.value[0]
        series[files[0]] = fc.read_curves(files, **options)
    elif files:
        series |= fc.read_many([files] if joined else files, **options)
    series = {name: _prepared(each, args) for name, each in series.items()}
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


def only(series: dict[str, Any]) -> fc.Curves:
    first, *others = series.values()
    if others:
        raise fc.ArgumentError("This takes one series. Give one --value.")
    if isinstance(first, Exception):
        raise first
    return first
