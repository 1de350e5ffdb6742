"""The flags that several commands share."""

import argparse
import re
from typing import Any

import pyfcoint as fc
from pyfcoint.curves.bases import as_basis
from pyfcoint.curves.transforms import TRANSFORMS
from pyfcoint.io.options import CHOICES

READER_HELP = {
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
    "object": "the object in an R, MATLAB or JSON file",
    "skip": "how many lines to leave out at the start",
    "skip_footer": "how many lines to leave out at the end",
}

# The flags that may differ between y and x.
BY_SIDE: dict[str, dict[str, Any]] = {
    "value": {"action": "append", "metavar": "NAME"},
    "columns": {"action": "append", "metavar": "NAME"},
    "transform": {"choices": TRANSFORMS},
}

# A comma, but not the one in "March 15, 2020", whose halves would be read as 2015-03 and 2020.
_BETWEEN_DATES = re.compile(r"(?<![a-z.] \d)(?<![a-z.] \d\d),|,(?! ?\d{4}\b)", re.I)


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


def add_data_options(command: argparse.ArgumentParser) -> None:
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
    for name, text in READER_HELP.items():
        group.add_argument(f"--{name.replace('_', '-')}", help=text, **special.get(name, {}))


def _weight(text: str) -> tuple[str, float]:
    name, _, weight = text.rpartition("=")
    try:
        return name, float(weight)
    except ValueError:
        raise argparse.ArgumentTypeError("write PART=NUMBER") from None


def add_several_series(command: argparse.ArgumentParser) -> None:
    examples = fc.list_datasets()["name"].tolist()
    command.add_argument("--example", action="append", choices=examples, help="a bundled series")
    command.add_argument("--by", action="append", help="a column that tells series apart")
    group = command.add_argument_group("several series as one, such as men and women")
    group.add_argument("--together", action="store_true", help="join the series side by side")
    group.add_argument(
        "--dates", choices=["same", "common"], help="common: drop the dates that some series lack"
    )
    group.add_argument(
        "--weights",
        action="append",
        type=_weight,
        metavar="PART=NUMBER",
        help="multiply a part's inner product; repeat it for each",
    )


def add_two_series(command: argparse.ArgumentParser) -> None:
    for side, role in (("y", "that follows"), ("x", "that is followed")):
        text = f"the series {role}: a file, or a bundled series such as us_yields"
        command.add_argument(side, metavar=side.upper(), help=text)
        group = command.add_argument_group(f"for {side.upper()} alone")
        group.add_argument(f"--n-trends-{side}", type=int, metavar="N", help="fix its count")
        for name, how in BY_SIDE.items():
            group.add_argument(f"--{side}-{name}", help=f"as --{name}", **how)
    command.add_argument(
        "--dates",
        dest="common_dates",
        choices=["same", "common"],
        default="same",
        help="common: drop the dates that one series lacks",
    )


def add_terms(command: argparse.ArgumentParser) -> None:
    trends = "deterministic terms: none, a mean (the default), or a mean and a linear trend"
    command.add_argument("--trend", choices=["n", "c", "ct"], default="c", help=trends)
    for name, text in (
        ("breaks", 'the first date of each new regime, as 1955,1980; or "auto"'),
        ("outliers", "dates whose effect to remove, as 1918-1920,2020"),
    ):
        command.add_argument(f"--{name}", action="append", metavar="DATES", help=text)


def dates_in(given: list[str] | None) -> list[str] | None:
    return [date.strip() for text in given or [] for date in _BETWEEN_DATES.split(text)] or None


def points_in(text: str | None) -> list[float | str] | None:
    """Numbers, or the names of columns."""
    points: list[float | str] = []
    for each in text.split(",") if text else ():
        try:
            points.append(float(each))
        except ValueError:
            points.append(each.strip())
    return points or None


def add_latex(command: argparse.ArgumentParser, with_points: bool = False) -> None:
    add = command.add_argument_group("a table for a paper").add_argument
    add("--latex", metavar="PATH", help="write a LaTeX table")
    add("--caption", metavar="TEXT", help="its caption, as plain text")
    add("--label", metavar="KEY", help="its label, such as tab:yields")
    if with_points:
        add("--points", dest="table_points", metavar="POINTS", help="its points, as 1,2,5,10")


def terms_of(args: argparse.Namespace) -> dict[str, Any]:
    breaks, outliers = dates_in(args.breaks), dates_in(args.outliers)
    return {
        "trend": args.trend,
        "breaks": "auto" if breaks == ["auto"] else breaks,
        "outliers": outliers,
    }
