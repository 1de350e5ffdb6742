"""What each command does. Its docstring is its help."""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

import pyfcoint as fc
from pyfcoint.cli.advice import as_flags
from pyfcoint.cli.loading import load, one_of_two, only
from pyfcoint.cli.options import dates_in, points_in, terms_of
from pyfcoint.cli.outputs import check_outputs, write_outputs
from pyfcoint.cli.parts import joined_parts, places_in
from pyfcoint.dynamics.scenario_tables import read_scenario
from pyfcoint.io.options import Options
from pyfcoint.mortality.files import paired_files, read_populations, unpacked
from pyfcoint.mortality.pandemic import pandemic_dates
from pyfcoint.report.analysis.dynamics_report import dynamics_report
from pyfcoint.report.export.document import Exportable
from pyfcoint.results.writing import deliver

# With this many values a fit takes about a second, and so a backtest half a minute.
_SLOW_TO_FORECAST = 250_000
# The reader's flags that hold for a scenario too.
_SPELLING = ("dayfirst", "decimal", "encoding", "na_values")


def _show(result: Any, as_json: bool) -> None:
    print(json.dumps(result.to_dict(), allow_nan=False) if as_json else result.summary())


def analyze(args: argparse.Namespace) -> int:
    """Test stationarity, count the stochastic trends and estimate the memory."""
    if not args.files and not args.example:
        raise fc.ArgumentError("Name a FILE, or try --example us_yields.")
    series = load(args, args.files, args.example or [])
    check_outputs(args)
    settings = terms_of(args) | {"level": args.level, "max_trends": args.max_trends}
    result: Exportable
    if len(series) == 1:
        result = fc.analyze(only(series), **settings)
    else:
        for name, each in series.items():
            if isinstance(each, Exception):
                series[name] = fc.DataError(as_flags(str(each)))
        result = many = fc.analyze_many(series, n_jobs=args.jobs, **settings)
        if not many.reports:
            name, reason = next(iter(many.failures.items()))
            raise fc.DataError(f"No series could be analysed. {name}: {reason}")
        if many.failures:
            print(
                f"pyfcoint: {len(many.failures)} of {len(series)} series failed.", file=sys.stderr
            )
    write_outputs(result, args)
    _show(result, args.json)
    return 0


def _announce_if_slow(curves: fc.Curves, with_backtest: bool) -> bool:
    """Also to a log, since a bar can move only once a whole fit is done."""
    if curves.values.size < _SLOW_TO_FORECAST:
        return False
    work = f"Fitting {len(curves):,} curves of {curves.values[0].size:,} values."
    if with_backtest:
        work += " The backtest then repeats that at each origin: --jobs -1 uses every core, and"
        work += " --no-backtest leaves it out."
    print(work, file=sys.stderr, flush=True)
    return True


def forecast(args: argparse.Namespace) -> int:
    """Forecast the curves on their original scale, with bands and a backtest."""
    if not (args.files or args.example) or (args.files and args.example and not args.together):
        raise fc.ArgumentError("Name a FILE, or instead try --example us_yields.")
    curves = only(load(args, args.files, args.example or []), ", or add --together")
    check_outputs(args)
    is_slow = _announce_if_slow(curves, with_backtest=not args.no_backtest)
    result = fc.forecast_report(
        curves,
        args.horizon,
        n_trends=args.n_trends,
        points=points_in(args.points),
        level=args.level,
        with_backtest=not args.no_backtest,
        n_jobs=args.jobs,
        progress=is_slow or None,
        **terms_of(args),
    )
    write_outputs(result, args)
    _show(result, args.json)
    return 0


def cointegration(args: argparse.Namespace) -> int:
    """Test whether two series share trends, and estimate how the first follows the second."""
    y, x = one_of_two(args, "y"), one_of_two(args, "x")
    check_outputs(args)
    names = "one_for_one", "n_trends_y", "n_trends_x", "leads", "lags"
    result = fc.cointegration_report(
        y,
        x,
        dates=args.common_dates,
        **{name: getattr(args, name) for name in names},
        **terms_of(args),
    )
    write_outputs(result, args)
    _show(result, args.json)
    return 0


def dynamics(args: argparse.Namespace) -> int:
    """Fit an error-correction model: responses, the permanent part, tests and scenarios."""
    curves, given = joined_parts(args), None
    if args.given:
        spelling = Options(**{name: getattr(args, name) for name in _SPELLING})
        try:
            given = read_scenario(Path(args.given).expanduser(), spelling)
        except fc.ReadError as error:
            raise fc.ReadError(f"In the scenario {args.given}: {error}") from None
    check_outputs(args)
    result = dynamics_report(
        curves,
        args.horizon,
        shocks=places_in(args.shock or [], curves),
        given=given,
        points=places_in([args.points or ""], curves) or None,
        level=args.level,
        **{name: getattr(args, name) for name in ("n_trends", "n_components", "lags")},
        **terms_of(args),
    )
    write_outputs(result, args)
    _show(result, args.json)
    return 0


def mortality(args: argparse.Namespace) -> int:
    """Forecast life expectancy from files of deaths and exposures, for one country or several."""
    with unpacked(args.files) as paths:
        rates = read_populations(
            paired_files(paths),
            args.value or ["Female", "Male"],
            args.dates,
            years=args.years,
            age_groups=args.age_groups,
            open_age=args.open_age,
            grid_range=args.grid_range,
        )
    check_outputs(args)
    outliers: Any = dates_in(args.outliers) or []
    if not args.keep_pandemic:
        outliers = [*outliers, *pandemic_dates(rates.time)] if outliers else None
    result = fc.mortality_report(
        rates,
        args.horizon,
        ages=points_in(args.ages),
        outliers=outliers,
        level=args.level,
        with_backtest=not args.no_backtest,
        underlying=args.underlying,
        improvement=args.improvement,
        max_age=args.max_age,
    )
    write_outputs(result, args)
    _show(result, args.json)
    return 0


def verify(args: argparse.Namespace) -> int:
    """Compare our numbers with R's and statsmodels'; exit with 1 unless they agree."""
    import r_compat

    files, examples = ([args.files], []) if args.files else ([], ["us_yields"])
    result = r_compat.verify(only(load(args, files, examples)), engine=args.engine)
    _show(result, args.json)
    return 0 if result.passed else 1


def replicate(args: argparse.Namespace) -> int:
    """Rerun the papers' simulation tables and print ours beside theirs."""
    from pyfcoint import simulation

    check_outputs(args)
    options = {"n_replications": args.replications, "n_jobs": args.jobs}
    result = simulation.replicate(args.tables or None, progress=sys.stderr.isatty(), **options)
    deliver(result.table.round(4).to_csv(index=False, lineterminator="\n"), args.csv)
    _show(result, args.json)
    return 0
