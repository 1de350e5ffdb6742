"""The commands and their own flags."""

import argparse
from typing import Any, NoReturn

import pyfcoint as fc
from pyfcoint.cli import commands
from pyfcoint.cli.options import (
    add_data_options,
    add_latex,
    add_several_series,
    add_terms,
    add_two_series,
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"pyfcoint: error: {message}. See {self.prog} --help.\n")


def _add_mortality(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    files = "the Human Mortality Database's Deaths_1x1 and Exposures_1x1 files, folder or zip"
    add("files", nargs="+", metavar="PATH", help=files)
    add("--value", action="append", help="a column; repeat it for each (default: Female and Male)")
    span: dict[str, Any] = {"nargs": 2, "type": int, "metavar": ("FROM", "TO")}
    # The model's constants were measured since 1950, and the wars before it tell little of today.
    add("--years", default=(1950, 9999), help="the years to use (default: from 1950)", **span)
    common = "the years of each country (the default), or only those that all have"
    add("--dates", choices=["all", "common"], default="all", help=common)
    add("--grid-range", help="the ages to use", **span)
    add("--age-groups", type=int, metavar="N", help="sum the ages into groups this wide")
    add("--open-age", type=int, metavar="AGE", help="sum the ages from this one into an open group")
    add("--max-age", type=int, metavar="AGE", help="end the life tables here, by Kannisto's curve")
    add("--improvement", type=float, metavar="RATE", help="a long-run yearly fall, such as 0.012")
    add("--horizon", type=int, default=30, metavar="N", help="years ahead (default: 30)")
    add("--ages", metavar="AGES", help="where to give life expectancy (default: 0,65)")
    add("--outliers", action="append", metavar="DATES", help="further years to leave out")
    add("--keep-pandemic", action="store_true", help="do not leave out 2020 to 2022")
    add("--level", type=float, default=0.2, help="0.2, the default, gives 80%% bands")
    add("--underlying", action="store_true", help="leave the chance in deaths out of the bands")
    add("--no-backtest", action="store_true", help="leave out the backtest")
    add("--csv", metavar="PATH", help="write life expectancy with its bands")
    add("--life-tables", metavar="PATH", help="write the forecast life tables, as CSV")
    add("--cohort-table", metavar="PATH", help="write cohort life expectancy, as CSV")
    add("--html", metavar="PATH", help="write a self-contained page")
    add_latex(command)


def _add_dynamics(command: argparse.ArgumentParser) -> None:
    add = command.add_argument
    parts = (
        "FILE, FILE:COLUMN,COLUMN or a bundled series, each perhaps after NAME=. A shock may move "
        "the later parts at once, and not the earlier ones"
    )
    add("files", nargs="+", metavar="PART", help=parts)
    common: dict[str, Any] = {"dest": "common_dates", "choices": ["same", "common"]}
    add("--dates", default="same", help="common: drop the dates that some parts lack", **common)
    shock = "a part, a column, a point, permanent or transitory; repeat it (default: each part)"
    add("--shock", action="append", help=shock)
    add("--horizon", type=int, default=24, metavar="N", help="steps ahead (default: 24)")
    given = "a scenario: a column of dates or steps, and one for each part or point; blank is free"
    add("--given", metavar="FILE", help=given)
    add_terms(command)
    add("--n-trends", type=int, metavar="N", help="fix the number of trends")
    add("--n-components", type=int, metavar="N", help="the number of scores of each curve")
    add("--lags", type=int, metavar="N", help="the order of the VAR in levels")
    add("--points", metavar="POINTS", help="for plots and tables, as 1,5,10 or US/10")
    add("--level", type=float, default=0.1, help="0.1, the default, gives 90%% bands")
    add("--html", metavar="PATH", help="write a self-contained page")
    add("--csv", metavar="PATH", help="write the responses with their bands")
    add("--shares-table", metavar="PATH", help="write the variance shares, as CSV")
    add("--permanent-table", metavar="PATH", help="write the permanent part, as CSV")
    add("--forecast-table", metavar="PATH", help="write the forecast and the scenario, as CSV")
    add_latex(command)
    own = (
        'flags below for one file alone, as --for gdp.csv "--transform log". Otherwise all files '
        "get them, but COLUMNs beside a whole file are not prepared, and take no flag on the grid "
        "or the layout"
    )
    add("--for", dest="own_flags", action="append", nargs=2, metavar=("FILE", "FLAGS"), help=own)
    add_data_options(command)


def build_parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="pyfcoint", description=fc.__doc__, allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"pyfcoint {fc.__version__}")
    choices = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(run: Any) -> argparse.ArgumentParser:
        name, text = run.__name__, run.__doc__
        added = choices.add_parser(name, help=text, description=text, allow_abbrev=False)
        added.add_argument("--json", action="store_true", help="print JSON instead of text")
        added.set_defaults(run=run)
        return added

    analyze = command(commands.analyze)
    analyze.add_argument("files", nargs="*", metavar="FILE", help="text, a workbook or a data file")
    analyze.add_argument("--join", action="store_true", help="the files are periods of one series")
    add_several_series(analyze)
    add_terms(analyze)
    analyze.add_argument("--level", type=float, default=0.05, help="significance (default: 0.05)")
    analyze.add_argument("--max-trends", type=int, metavar="N", help="the most trends considered")
    analyze.add_argument("--html", metavar="PATH", help="write a self-contained page")
    add_latex(analyze)
    analyze.add_argument("--jobs", type=int, default=1, metavar="N", help="workers for many series")
    add_data_options(analyze)

    forecast = command(commands.forecast)
    forecast.add_argument(
        "files",
        nargs="*",
        metavar="FILE",
        help="several are periods of one series, unless --together",
    )
    add_several_series(forecast)
    forecast.add_argument("--horizon", type=int, required=True, metavar="N", help="steps ahead")
    add_terms(forecast)
    forecast.add_argument("--n-trends", type=int, metavar="N", help="fix the number of trends")
    forecast.add_argument("--points", metavar="POINTS", help="for fans and tables, as 0,40,65")
    forecast.add_argument(
        "--level", type=float, default=0.2, help="0.2, the default, gives 80%% bands"
    )
    forecast.add_argument("--no-backtest", action="store_true", help="leave out the backtest")
    forecast.add_argument("--csv", metavar="PATH", help="write the forecasts with their bands")
    forecast.add_argument("--html", metavar="PATH", help="write a self-contained page")
    forecast.add_argument(
        "--jobs", type=int, default=1, metavar="N", help="workers for the backtest"
    )
    add_latex(forecast)
    add_data_options(forecast)

    relation = command(commands.cointegration)
    add_two_series(relation)
    add_terms(relation)
    relation.add_argument("--one-for-one", action="store_true", help="also test that response")
    for name in ("leads", "lags"):
        relation.add_argument(f"--{name}", type=int, metavar="N", help=f"{name} of X's changes")
    relation.add_argument("--html", metavar="PATH", help="write a self-contained page")
    add_latex(relation, with_points=True)
    add_data_options(relation)

    _add_dynamics(command(commands.dynamics))
    _add_mortality(command(commands.mortality))

    verify = command(commands.verify)
    verify.add_argument("files", nargs="?", metavar="FILE", help="by default, bundled yields")
    engine = "how to reach R (default: rpy2 where it loads)"
    verify.add_argument("--engine", choices=["rpy2", "rscript"], help=engine)
    add_data_options(verify)

    replicate = command(commands.replicate)
    tables = (
        "a paper's prefix and the number of its table: nss4, nss9 to nss13, seo1 to seo3, seo7 to "
        "seo9, ii1 to ii3, fc1 to fc5, fc10 to fc17 (default: all, about 21 minutes on two cores)"
    )
    replicate.add_argument("tables", nargs="*", metavar="TABLE", help=tables)
    replicate.add_argument("--replications", type=int, metavar="N", help="default: the paper's")
    replicate.add_argument("--jobs", type=int, default=-1, metavar="N", help="default: all cores")
    replicate.add_argument("--csv", metavar="PATH", help="write the comparison")
    return parser
