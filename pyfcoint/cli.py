"""The ``pyfcoint`` command."""

import argparse
import json
import os
import re
import sys
import warnings
from collections.abc import Callable, Sequence
from dataclasses import fields
from typing import Any, NoReturn

import pyfcoint as fc
from pyfcoint.curves.bases import as_basis
from pyfcoint.curves.curves import guesses_of
from pyfcoint.curves.transforms import TRANSFORMS
from pyfcoint.io.options import CHOICES, Options
from pyfcoint.report.output import Exportable, deliver

_READER_HELP = {
    "time": "the column of dates; repeat it for year, month and day columns",
    "grid": "the grid column of a long table; or the points, as 0.5,1,5 or short=1,long=10",
    "value": "the column or family of values; repeat it for several series",
    "missing": "what to do with missing values (default: raise)",
    "columns": "a column of a wide table to use; repeat it for each",
    "where": "keep the rows with this value in this column",
    "layout": "a row for each date, a row for each value, or a column for each date",
    "period": "fold one long series into a curve for each period",
    "grid_range": "keep the grid points in this range",
    "basis": "the basis for --missing smooth, such as fourier:23",
    "duplicates": "what to do with a repeated date (default: raise)",
    "time_order": "which way time runs, if there are no dates",
    "dayfirst": "whether 01/02/2000 is in February",
    "header": "whether a first row of numbers is the grid",
    "na_values": "a further mark of a missing value",
    "decimal": "the decimal mark",
    "sep": "the character between cells",
    "encoding": "the encoding of a text file",
    "sheet": "the sheet of a workbook",
    "object": "the object in an R or MATLAB file",
    "skip": "how many lines to leave out at the start",
    "skip_footer": "how many lines to leave out at the end",
}
_FLAGS = "|".join([*_READER_HELP, "by", "trend", "floor", "breaks", "outliers"])


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"pyfcoint: error: {message}. See {self.prog} --help.\n")


def _basis(text: str) -> fc.Basis:
    try:
        return as_basis(text)
    except fc.PyfcointError as error:
        raise argparse.ArgumentTypeError(str(error).rstrip(".")) from None


def _grid(text: str) -> str | list[float] | dict[str, float]:
    """Points if the text lists some, and otherwise a column's name."""
    pairs = [each.rpartition("=") for each in text.split(",")]
    try:
        points = [float(point) for _, _, point in pairs]
    except ValueError:
        return text
    if all(name for name, _, _ in pairs):
        return {name: point for (name, _, _), point in zip(pairs, points, strict=True)}
    return points if len(points) > 1 else text


def _condition(text: str) -> list[str]:
    if "=" not in text:
        raise argparse.ArgumentTypeError("write COLUMN=VALUE")
    return text.split("=", 1)


def _add_data_options(command: argparse.ArgumentParser) -> None:
    group = command.add_argument_group("preparing the curves, in this order")
    group.add_argument("--transform", choices=TRANSFORMS, help="transform the values")
    group.add_argument("--floor", type=float, help="raise smaller values to this beforehand")
    group.add_argument("--smooth", type=_basis, metavar="KIND:N", help="fit a basis: bspline:31")
    group.add_argument("--deseasonalize", type=int, metavar="N", help="remove N seasonal means")
    special: dict[str, dict[str, Any]] = {
        **{name: {"choices": choices} for name, choices in CHOICES.items()},
        **{name: {"action": "append"} for name in ("time", "value", "columns", "na_values")},
        **{name: {"action": argparse.BooleanOptionalAction} for name in ("dayfirst", "header")},
        "where": {"action": "append", "type": _condition, "metavar": "COLUMN=VALUE"},
        "grid_range": {"nargs": 2, "type": float, "metavar": ("FROM", "TO")},
        **{name: {"type": int, "metavar": "N"} for name in ("skip", "skip_footer")},
        "grid": {"type": _grid},
        "basis": {"type": _basis, "metavar": "KIND:N"},
    }
    group = command.add_argument_group("reading a file; needed only where it is ambiguous")
    for name, text in _READER_HELP.items():
        group.add_argument(f"--{name.replace('_', '-')}", help=text, **special.get(name, {}))


def _add_terms(command: argparse.ArgumentParser) -> None:
    trends = "deterministic terms: none, a mean (the default), or a mean and a linear trend"
    command.add_argument("--trend", choices=["n", "c", "ct"], default="c", help=trends)
    for name, text in (
        ("breaks", 'the first date of each new regime, as 1955,1980; or "auto"'),
        ("outliers", "dates to replace by the line between their neighbours, as 1918,2020"),
    ):
        command.add_argument(f"--{name}", action="append", metavar="DATES", help=text)


def _terms(args: argparse.Namespace) -> dict[str, Any]:
    breaks, outliers = (
        [date.strip() for text in given or [] for date in text.split(",")] or None
        for given in (args.breaks, args.outliers)
    )
    return {
        "trend": args.trend,
        "breaks": "auto" if breaks == ["auto"] else breaks,
        "outliers": outliers,
    }


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="pyfcoint", description=fc.__doc__, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"pyfcoint {fc.__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(run: Any) -> argparse.ArgumentParser:
        name, text = run.__name__.lstrip("_"), run.__doc__
        added = commands.add_parser(name, help=text, description=text, allow_abbrev=False)
        added.add_argument("--json", action="store_true", help="print JSON instead of text")
        added.set_defaults(run=run)
        return added

    analyze = command(_analyze)
    analyze.add_argument("files", nargs="*", metavar="FILE", help="text, a workbook or a data file")
    analyze.add_argument("--join", action="store_true", help="the files are parts of one series")
    examples = fc.list_datasets()["name"].tolist()
    analyze.add_argument("--example", action="append", choices=examples, help="a bundled series")
    analyze.add_argument("--by", action="append", help="a column that tells series apart")
    _add_terms(analyze)
    analyze.add_argument("--level", type=float, default=0.05, help="significance (default: 0.05)")
    analyze.add_argument("--max-trends", type=int, metavar="N", help="the most trends considered")
    analyze.add_argument("--html", metavar="PATH", help="write a self-contained page")
    analyze.add_argument("--latex", metavar="PATH", help="write a LaTeX table")
    analyze.add_argument("--jobs", type=int, default=1, metavar="N", help="workers for many series")
    _add_data_options(analyze)

    forecast = command(_forecast)
    forecast.add_argument(
        "files", nargs="*", metavar="FILE", help="several are parts of one series"
    )
    forecast.add_argument("--example", choices=examples, help="a bundled series")
    forecast.add_argument("--horizon", type=int, required=True, metavar="N", help="steps ahead")
    _add_terms(forecast)
    forecast.add_argument("--n-trends", type=int, metavar="N", help="fix the number of trends")
    forecast.add_argument("--points", metavar="POINTS", help="where to draw fans, as 0,40,65,85")
    forecast.add_argument(
        "--level", type=float, default=0.2, help="0.2, the default, gives 80%% bands"
    )
    forecast.add_argument("--no-backtest", action="store_true", help="leave out the backtest")
    forecast.add_argument("--csv", metavar="PATH", help="write the forecasts with their bands")
    forecast.add_argument("--html", metavar="PATH", help="write a self-contained page")
    forecast.add_argument(
        "--jobs", type=int, default=1, metavar="N", help="workers for the backtest"
    )
    _add_data_options(forecast)

    verify = command(_verify)
    verify.add_argument("files", nargs="?", metavar="FILE", help="by default, bundled yields")
    _add_data_options(verify)

    replicate = command(_replicate)
    tables = (
        "a paper's prefix and the number of its table: nss4, nss9 to nss13, seo1 to seo3, seo7 to "
        "seo9, ii1 to ii3, fc1 to fc5, fc10 to fc17 (default: all, about 21 minutes on two cores)"
    )
    replicate.add_argument("tables", nargs="*", metavar="TABLE", help=tables)
    replicate.add_argument("--replications", type=int, metavar="N", help="default: the paper's")
    replicate.add_argument("--jobs", type=int, default=-1, metavar="N", help="default: all cores")
    replicate.add_argument("--csv", metavar="PATH", help="write the comparison")
    return parser


def _load(
    args: argparse.Namespace, files: Sequence[str], examples: Sequence[str]
) -> dict[str, Any]:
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
            print(f"pyfcoint: warning: {which}{_as_flags(doubt)}", file=sys.stderr)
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


def _only(series: dict[str, Any]) -> fc.Curves:
    first, *others = series.values()
    if others:
        raise fc.ArgumentError("This takes one series. Give one --value.")
    if isinstance(first, Exception):
        raise first
    return first


def _check_outputs(outputs: Sequence[str | None], inputs: Sequence[str] = ()) -> None:
    """Refuse a path that cannot be used before the work starts."""
    taken = set(map(os.path.realpath, inputs))
    for path in filter(None, outputs):
        real = os.path.realpath(os.path.expanduser(path))
        if real in taken:
            raise fc.ArgumentError(
                f"Writing {path} would overwrite another file named here. Rename it."
            )
        if os.path.isdir(real) or not os.path.isdir(os.path.dirname(real)):
            raise fc.ArgumentError(f"Cannot write {path}. Name a file in a folder that exists.")
        taken.add(real)


def _show(result: Any, as_json: bool) -> None:
    print(json.dumps(result.to_dict(), allow_nan=False) if as_json else result.summary())


def _export(*exports: tuple[str | None, Callable[[str], str]]) -> None:
    for path, export in exports:
        if path:
            export(path)
            print(f"Wrote {path}.", file=sys.stderr)


def _analyze(args: argparse.Namespace) -> int:
    """Test stationarity, count the stochastic trends and estimate the memory."""
    if not args.files and not args.example:
        raise fc.ArgumentError("Name a FILE, or try --example us_yields.")
    _check_outputs([args.html, args.latex], args.files)
    series = _load(args, args.files, args.example or [])
    settings = _terms(args) | {"level": args.level, "max_trends": args.max_trends}
    result: Exportable
    if len(series) == 1:
        result = fc.analyze(_only(series), **settings)
    else:
        for name, each in series.items():
            if isinstance(each, Exception):
                series[name] = fc.DataError(_as_flags(str(each)))
        result = many = fc.analyze_many(series, n_jobs=args.jobs, **settings)
        if not many.reports:
            name, reason = next(iter(many.failures.items()))
            raise fc.DataError(f"No series could be analysed. {name}: {reason}")
        if many.failures:
            print(
                f"pyfcoint: {len(many.failures)} of {len(series)} series failed.", file=sys.stderr
            )
    _export((args.html, result.to_html), (args.latex, result.to_latex))
    _show(result, args.json)
    return 0


def _points(text: str | None) -> list[float | str] | None:
    """Numbers, or the names of columns."""
    points: list[float | str] = []
    for each in text.split(",") if text else ():
        try:
            points.append(float(each))
        except ValueError:
            points.append(each.strip())
    return points or None


def _forecast(args: argparse.Namespace) -> int:
    """Forecast the curves on their original scale, with bands and a backtest."""
    if bool(args.files) == bool(args.example):
        raise fc.ArgumentError("Name a FILE, or instead try --example us_yields.")
    _check_outputs([args.html, args.csv], args.files)
    result = fc.forecast_report(
        _only(_load(args, args.files, [args.example] if args.example else [])),
        args.horizon,
        n_trends=args.n_trends,
        points=_points(args.points),
        level=args.level,
        with_backtest=not args.no_backtest,
        n_jobs=args.jobs,
        **_terms(args),
    )
    _export((args.html, result.to_html), (args.csv, result.to_csv))
    _show(result, args.json)
    return 0


def _verify(args: argparse.Namespace) -> int:
    """Compare our numbers with R's and statsmodels'; exit with 1 unless they agree."""
    from r_compat import verify

    files, examples = ([args.files], []) if args.files else ([], ["us_yields"])
    result = verify(_only(_load(args, files, examples)))
    _show(result, args.json)
    return 0 if result.passed else 1


def _replicate(args: argparse.Namespace) -> int:
    """Rerun the papers' simulation tables and print ours beside theirs."""
    from pyfcoint.simulation import replicate

    _check_outputs([args.csv])
    options = {"n_replications": args.replications, "n_jobs": args.jobs}
    result = replicate(args.tables or None, progress=sys.stderr.isatty(), **options)
    deliver(result.table.round(4).to_csv(index=False, lineterminator="\n"), args.csv)
    _show(result, args.json)
    return 0


def _as_flags(message: str) -> str:
    """Rewrite a message's advice, such as value="mx", for the command line."""

    def flag(match: re.Match[str]) -> str:
        name, value = match[1].replace("_", "-"), match[2]
        if value in ("True", "False"):
            return f"--{'no-' * (value == 'False')}{name}"
        bare = re.fullmatch(r'"(-?\w[\w.]*)"', value)
        return f"--{name} {bare[1] if bare else value}"

    def repeated_flag(match: re.Match[str]) -> str:
        given = json.loads(match[2])
        items = [f"{key}={each}" for key, each in given.items()] if match[1] == "where" else given
        quote = '"' if match[1] == "where" else ""
        return " ".join(f"--{match[1].replace('_', '-')} {quote}{item}{quote}" for item in items)

    text = r'"(?:[^"\\]|\\["\\])*"'
    lists = rf"\{{{text}: {text}(?:, {text}: {text})*\}}|\[(?:(?:{text}|-?[\d.]+)(?:, )?)+\]"
    message = re.sub(rf"\b(where|by|na_values)=({lists})", repeated_flag, message)
    message = re.sub(r'grid=\{"([^"]*)": 1, \.\.\.\}', r'--grid "\1=1,..."', message)
    message = re.sub(rf'\b({_FLAGS})=("[^"]*"|True|False|[\d.e-]*\d)', flag, message)
    message = re.sub(rf"`({_FLAGS})`", lambda name: f"--{name[1].replace('_', '-')}", message)
    return re.sub(r" in (read_many|read_curves or as_curves|as_curves)", "", message)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status: 2 for a user's mistake."""
    args = _parser().parse_args(argv)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        # The output itself carries every warning, as a caution or a note.
        with warnings.catch_warnings(action="ignore", category=fc.PyfcointWarning):
            status = args.run(args)
        sys.stdout.flush()
    except fc.PyfcointError as error:
        print(f"pyfcoint: error: {_as_flags(str(error))}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    return status
