"""Any test, count or regression over moving or growing windows."""

import inspect
import warnings
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments, dialect
from pyfcoint.axes.wording import label
from pyfcoint.curves.curves import Curves
from pyfcoint.errors import ArgumentError, DataError, PyfcointError, PyfcointWarning
from pyfcoint.inference.memory.cointegration import FractionalCointegration
from pyfcoint.inference.memory.whittle import MemoryEstimate
from pyfcoint.inference.relations.regression import CointegratingRegression
from pyfcoint.io.objects.convert import as_curves
from pyfcoint.io.objects.join import join
from pyfcoint.numerics.parallel import run_tasks
from pyfcoint.results.formatting import pick
from pyfcoint.results.types import TableResult, TestResult
from pyfcoint.terms.dates import EstimatedDates, FoundBreaks, as_tuple, break_rows, is_auto, rows_of

# The columns that every table has, before and after the answers.
WINDOW_COLUMNS, WORD_COLUMNS = ("start", "end", "nobs"), ("problem", "warnings")
# What a count or a selection answers with. Each has some of these.
_COUNTS = ("n_trends", "n_long_memory", "order", "lags", "lower", "upper", "at_least")

Row = dict[str, Any]


def _spread(table: pd.DataFrame, keys: Any) -> Row:
    """A table as one row: its numbers, each named by its column and its row's key."""
    cells = table.select_dtypes("number")
    return {
        f"{name} {label(key)}": cell
        for name, column in cells.items()
        for key, cell in zip(keys, column, strict=True)
    }


def _responses(table: pd.DataFrame) -> Row:
    """Each is named with its shift, since a window that cannot identify one takes others."""
    points = table.filter(["part", "grid"]).map(label).agg(" ".join, axis=1)
    answers = table[["estimate", "se"]].rename(columns={"estimate": "response"})
    return _spread(answers, "to " + table["shift"] + " at " + points)


def _answers(result: Any) -> Row:
    """The main numbers of a result."""
    if isinstance(result, TestResult):
        counts = {name: each for name, each in result.fields().items() if name.startswith("n_")}
        return pick(result, "statistic pvalue pvalue_bound") | counts
    if isinstance(result, CointegratingRegression):
        return _answers(result.test) | pick(result, "may_be_spurious") | _responses(result.table)
    if isinstance(result, MemoryEstimate):
        if np.ndim(result.d):
            return _spread(result.table[["d", "se"]], range(1, np.size(result.d) + 1))
        return pick(result, "d se") | dict(zip(("lower", "upper"), result.conf_int(), strict=True))
    if isinstance(result, FoundBreaks):
        return {"n_breaks": len(result.dates), "dates": ", ".join(map(label, result.dates))}
    if isinstance(result, Mapping | pd.Series):
        return {label(name): each for name, each in result.items()}
    if np.isscalar(result):
        return {"value": result}
    row = {name: getattr(result, name) for name in _COUNTS if hasattr(result, name)}
    if isinstance(result, FractionalCointegration):
        for name, estimate in pick(result, "nonstationary_memory stationary_memory").items():
            row[name] = estimate.d if estimate else np.nan
    if row and all(np.ndim(each) == 0 for each in row.values()):
        return row
    if isinstance(result, TableResult):
        key, table = result.table.iloc[:, 0], result.table.iloc[:, 1:]
        return _spread(table, [f"({key.name} {label(each)})" for each in key])
    raise ArgumentError(
        f"A result of type {type(result).__name__} has no main numbers for a row. Pass a test, a "
        "count or a regression, or a function of your own that returns a number or a dict."
    )


def _attempt(
    analysis: Callable[..., Any], series: list[Curves], rows: range, options: Row, language: Any
) -> tuple[Row | Exception, str]:
    """A window's answers or its error, and its warnings, since a worker could signal neither."""
    with warnings.catch_warnings(record=True) as caught, dialect.speaking(language):
        warnings.simplefilter("always", PyfcointWarning)
        try:
            outcome: Row | Exception = _answers(analysis(*(x[rows] for x in series), **options))
        except Exception as error:
            outcome = error
    return outcome, " ".join(dict.fromkeys(str(each.message) for each in caught))


def _options_by_window(options: Row, time: pd.Index, windows: list[range]) -> list[Row]:
    """Each window gets the breaks and outliers that fall in it, and its own random numbers."""
    found = [dict(options) for _ in windows]
    for name, breaks in (("outliers", False), ("breaks", True)):
        if (given := options.get(name)) is None or is_auto(given):
            continue
        if isinstance(as_tuple(given), EstimatedDates):
            raise ArgumentError(
                'Breaks estimated on the whole series do not hold for a window. Use breaks="auto", '
                "or pass their dates to take them as known."
            )
        rows = break_rows(time, given) if breaks else rows_of(time, given, name)
        for own, window in zip(found, windows, strict=True):
            # A window that starts at a break lies within one regime.
            own[name] = [time[row] for row in rows if row in window[breaks:]]
    if isinstance(rng := options.get("rng"), np.random.Generator):
        for own in found:  # or the answers would depend on the number of workers
            own["rng"] = int(rng.integers(2**32))
    return found


def _checked_series(analysis: Any, given: list[object], options: Row) -> list[Curves]:
    if not callable(analysis):
        raise ArgumentError(
            f"The first argument must be a function, such as count_trends, not "
            f"{type(analysis).__name__}. The series comes second."
        )
    if np.isscalar(given[-1]):
        raise ArgumentError("Only series go by position. Name the options, as in n_trends=2.")
    try:
        inspect.signature(analysis).bind(*given, **options)
    except TypeError as error:
        name = getattr(analysis, "__name__", "the function")
        raise ArgumentError(
            f"Cannot call {name} on {len(given)} series with these options: {error}."
        ) from None
    except ValueError:  # a compiled function may have no signature
        pass
    if len(given) == 1:
        return [as_curves(given[0])]
    both = join(dict(zip("yx", given, strict=True)), dates=options.get("dates", "same"))
    return list(both.parts.values())


def _table(time: pd.Index, windows: list[range], outcomes: list[Any]) -> pd.DataFrame:
    errors = [each for each, _ in outcomes if isinstance(each, Exception)]
    if len(errors) == len(windows) and not any(isinstance(each, DataError) for each in errors):
        raise errors[0]  # the call is at fault, not the windows
    rows: list[Row] = [{} if isinstance(each, Exception) else each for each, _ in outcomes]
    table = pd.DataFrame(rows, range(len(rows)))
    if taken := table.columns.intersection([*WINDOW_COLUMNS, *WORD_COLUMNS]).tolist():
        raise ArgumentError(f"The table has its own column {taken[0]!r}. Rename that answer.")
    for name in table.columns[table.isna().any()]:  # a count stays whole beside a failed window
        kind = pd.api.types.infer_dtype([row.get(name) for row in rows])
        if dtype := {"integer": "Int64", "boolean": "boolean"}.get(kind):
            table[name] = table[name].astype(dtype)
    first, last = np.array([(each[0], each[-1]) for each in windows]).T
    spans = dict(zip(WINDOW_COLUMNS, (time[first], time[last], last - first + 1), strict=True))
    return pd.concat([pd.DataFrame(spans), table], axis=1).assign(
        problem=[_reason(each) for each, _ in outcomes],
        warnings=[text or None for _, text in outcomes],
    )


def _reason(outcome: Row | Exception) -> str | None:
    if not isinstance(outcome, Exception):
        return None
    return str(outcome) if isinstance(outcome, PyfcointError) else repr(outcome)


def rolling(
    analysis: Callable[..., Any],
    x: object,
    other: object = None,
    *,
    window: int,
    step: int = 1,
    growing: bool = False,
    n_jobs: int = 1,
    progress: bool | None = None,
    **options: Any,
) -> pd.DataFrame:
    """Repeat a test, a count or a regression over moving or growing windows.

    Windows overlap, so their answers are not independent, and among many windows some tests
    reject by chance. The table shows how far an answer depends on the sample; it is no test of a
    change.

    Parameters
    ----------
    analysis : callable
        Any of our tests, counts or regressions, such as `count_trends`. In Python it may also be a
        function of your own, which takes `Curves` and returns a result, a number or a dict.
    x : Curves or anything `as_curves` accepts
        The series; the first, where `analysis` takes two.
    other : Curves or anything `as_curves` accepts, optional
        The second series, for `cointegration_test` or `cointegrating_regression`.
    window : int
        The number of curves in a window. The first window starts with the series.
    step : int
        The number of curves from one window's end to the next. Up to ``step - 1`` curves at the
        end of the series may lie in no window.
    growing : bool
        Whether every window starts with the series, so that only the first has `window` curves.
    n_jobs : int
        The number of workers; -1 uses every core.
    progress : bool, optional
        Whether to show a progress bar; by default in a terminal or notebook.
    **options
        Passed to `analysis` by name. A window gets those `breaks` and `outliers` that fall in it.

    Returns
    -------
    DataFrame
        A row for each window: its ``start``, ``end`` and ``nobs``, the main numbers of the result,
        the ``problem`` if it failed, and its ``warnings``.

    Raises
    ------
    ArgumentError
        If the window is longer than the series, or `analysis` refuses the options in every window.

    See Also
    --------
    plot_rolling : Draw the table.
    find_breaks : Test for a change in the mean or the slope.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> yields = fc.load_dataset("us_yields")
    >>> table = fc.rolling(fc.stationarity_test, yields, window=240, step=120)
    >>> table["end"].astype(str).tolist(), bool((table["pvalue"] < 0.05).all())
    (['1966-11', '1976-11', '1986-11'], True)
    """
    given = [x] if other is None else [x, other]
    if other is None and isinstance(x, tuple) and len(x) == 2:
        given = list(x)
    series, workers = _checked_series(analysis, given, options), arguments.workers(n_jobs)
    time, window = series[0].time, arguments.integer("window", window, 2)
    if window > len(time):
        raise ArgumentError(f"The series has {len(time)} curves, so a window cannot have {window}.")
    growing = arguments.flag("growing", growing)
    progress = None if progress is None else arguments.flag("progress", progress)
    stops = range(window, len(time) + 1, arguments.integer("step", step, 1))
    windows = [range(0 if growing else stop - window, stop) for stop in stops]
    tasks = [
        partial(_attempt, analysis, series, rows, own, dialect.current())
        for rows, own in zip(windows, _options_by_window(options, time, windows), strict=True)
    ]
    table = _table(time, windows, run_tasks(tasks, workers, progress, "windows"))
    table.attrs["rolling"] = getattr(analysis, "__name__", "")
    return table
