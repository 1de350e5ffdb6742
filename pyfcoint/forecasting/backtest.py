"""Forecasts from rolling origins, beside the random walk and Lee-Carter."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint import arguments
from pyfcoint.axes.future import future_dates
from pyfcoint.axes.wording import label, listing, plural
from pyfcoint.curves.curves import Curves, history_of
from pyfcoint.curves.history import Deseasonalized, plain_steps
from pyfcoint.curves.interpolation import interpolated_cells
from pyfcoint.curves.spaces import Space
from pyfcoint.errors import ArgumentError, DataWarning, warn
from pyfcoint.forecasting.accuracy import FEWEST_STRETCHES, diebold_mariano
from pyfcoint.forecasting.methods import MODEL, OURS, backtest_methods
from pyfcoint.forecasting.origins import MEASURES, RollingOrigin, origin_rows
from pyfcoint.forecasting.seasons import last_season
from pyfcoint.inference.preparation import prepare
from pyfcoint.numerics import Array
from pyfcoint.numerics.parallel import run_tasks
from pyfcoint.results.formatting import (
    Result,
    block,
    paragraph,
    percent,
    pick,
    pvalue_text,
    settings_line,
    table_text,
)
from pyfcoint.results.points import point_labels
from pyfcoint.terms.dates import Breaks, UserDates, as_tuple, is_auto
from pyfcoint.terms.terms import Trend

METHOD_NAMES = {
    MODEL: "given model",
    OURS: "pyfcoint",
    "random_walk": "random walk",
    "lee_carter": "LC, fitted",
    "lee_carter_observed": "LC, observed",
}

_SEES_THE_FUTURE = (
    "Some values were interpolated over time, so a fit may see the future, which flatters every "
    "method. Which ones is no longer known: backtest the series as it was read, or read it with "
    'missing="drop".'
)


def _long_table(losses: Array, over: int, **labels: Any) -> pd.DataFrame:
    """The mean `MEASURES` along one of the four axes before theirs.

    `labels` name the other three. A row with nothing to score is left out.
    """
    counts = (~np.isnan(losses[..., 0])).sum(axis=over).ravel()
    sums = np.nansum(losses, axis=over).reshape(len(counts), -1)
    sums[np.isnan(losses).all(axis=over).reshape(sums.shape)] = np.nan  # a model without bands
    table = pd.MultiIndex.from_product(labels.values(), names=list(labels)).to_frame(index=False)
    table[list(MEASURES)] = sums / np.maximum(counts, 1)[:, None]
    return table.assign(count=counts)[counts > 0].reset_index(drop=True)


def _by_point(losses: Array, horizons: Array, methods: list[str], space: Space) -> pd.DataFrame:
    table = _long_table(losses, 0, horizon=horizons, method=methods, point=range(losses.shape[3]))
    rmse, is_walk = np.sqrt(table["squared_error"]), table["method"] == "random_walk"
    walk = rmse.where(is_walk).groupby([table["horizon"], table["point"]]).transform("max")
    return table[["horizon", "method"]].assign(
        **{name: each[table["point"]] for name, each in point_labels(space, 1).items()},
        n_origins=table["count"],
        rmse=rmse,
        relative_rmse=rmse / walk.where(walk > 0),
        coverage=table["coverage"],
        interval_score=table["interval_score"],
    )


def _comparison(losses: pd.DataFrame, methods: list[str]) -> pd.DataFrame:
    """The first method is tested against each."""
    rows = []
    for horizon, at_horizon in losses.groupby("horizon"):
        by_method = {name: at_horizon[at_horizon["method"] == name] for name in methods}
        squares = {name: each["squared_error"].to_numpy() for name, each in by_method.items()}
        origins = by_method[methods[0]]["origin"].to_numpy()
        # The most forecasts that share a shock: the origins within one horizon of each other.
        overlap = int((np.searchsorted(origins, origins + horizon) - np.arange(len(origins))).max())
        walk = squares["random_walk"].mean()
        for name, each in by_method.items():
            test = diebold_mariano(squares[methods[0]] - squares[name], overlap) or (None, None)
            rows.append(
                {
                    "horizon": horizon,
                    "method": name,
                    "n_origins": len(each),
                    "rmse": np.sqrt(squares[name].mean()),
                    "relative_rmse": np.sqrt(squares[name].mean() / walk) if walk else None,
                    "coverage": each["coverage"].mean(),
                    "interval_score": each["interval_score"].mean(),
                    "dm_statistic": test[0],
                    "dm_pvalue": test[1],
                }
            )
    return pd.DataFrame(rows).astype(
        dict.fromkeys(["relative_rmse", "dm_statistic", "dm_pvalue"], float)
    )


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Backtest(Result):
    """How the forecasts would have done.

    Attributes
    ----------
    table : DataFrame
        A row for each horizon and method: the root mean squared error over origins and grid points,
        its ratio to the random walk's, the coverage and the interval score (lower is better). The
        Diebold-Mariano test compares the first method with each other, and a negative statistic
        favours the first. It is missing where the origins span fewer than three horizons.
    losses : DataFrame
        The same measures for each origin.
    by_point : DataFrame
        The same measures for each horizon, method and grid point, without the test. The ratio is
        missing at a point where the random walk made no error.
    level : float
        One less the intended coverage.
    nobs, settings, notes
        What was done.

    See Also
    --------
    backtest : What makes it.
    plot_backtest : The errors by horizon.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> fc.backtest(fc.load_dataset("el_nino"), 1, origins=[2005, 2008]).losses.shape
    (8, 6)
    """

    level: float
    nobs: int
    settings: Mapping[str, Any]
    notes: tuple[str, ...]
    _table: pd.DataFrame
    _losses: pd.DataFrame
    _by_point: pd.DataFrame

    @property
    def table(self) -> pd.DataFrame:
        return self._table.copy()

    @property
    def losses(self) -> pd.DataFrame:
        return self._losses.copy()

    @property
    def by_point(self) -> pd.DataFrame:
        return self._by_point.copy()

    @property
    def conclusion(self) -> str:
        """The errors, as geometric means over the horizons, and the coverage."""
        table, origins = self.table, self.losses["origin"]
        rmse = table.pivot(index="horizon", columns="method", values="rmse")
        tested = table["method"].iloc[0]
        ratios = rmse.rdiv(rmse[tested], axis=0).prod() ** (1 / len(rmse))
        coverage = table.loc[table["method"] == tested, "coverage"].mean()
        whose = "given model's " * (tested == MODEL)
        beside = f" It was {ratios[OURS]:.2f} times that of our `forecast`." * (tested == MODEL)
        bands = f" The {percent(1 - self.level)} intervals covered {coverage:.0%}."
        dates = dict.fromkeys(map(label, (origins.iloc[0], origins.iloc[-1])))
        return (
            f"From {plural(origins.nunique(), 'origin')} ({' to '.join(dates)}), the "
            f"{whose}error was "
            f"{ratios['random_walk']:.2f} times the random walk's. It was "
            f"{ratios['lee_carter_observed']:.2f} times Lee-Carter's from the observed curve, and "
            f"{ratios['lee_carter']:.2f} times from the fitted one.{beside}"
            f"{bands if np.isfinite(coverage) else ''}"
        )

    @property
    def legend(self) -> str:
        """How to read the table."""
        drift = "All baselines drift. " if self.settings["trend"] == "ct" else ""
        return (
            f"LC: Lee-Carter, from the fitted or the observed last curve. {drift}ratio: the RMSE "
            "over the random walk's. score: the interval score; lower is better. DM, p-value: the "
            "Diebold-Mariano test of the first method against that row's, where the origins span "
            f"{FEWEST_STRETCHES} horizons; a negative DM favours the first."
        )

    def short_table(self) -> pd.DataFrame:
        """`table` with the headings and digits of the printed result."""
        table = self.table

        def text(name: str, pattern: str) -> pd.Series:
            return table[name].map(pattern.format, na_action="ignore")

        return table[["horizon"]].assign(
            method=table["method"].map(METHOD_NAMES),
            origins=table["n_origins"],
            RMSE=table["rmse"],
            ratio=text("relative_rmse", "{:.2f}"),
            coverage=text("coverage", "{:.0%}"),
            score=table["interval_score"],
            DM=text("dm_statistic", "{:.2f}"),
            pvalue=table["dm_pvalue"].map(pvalue_text),
        )

    def summary(self) -> str:
        parts = [paragraph(self.conclusion), table_text(self.short_table()), paragraph(self.legend)]
        return block("Backtest", [*parts, settings_line(self.nobs, self.settings)], self.notes)

    def fields(self) -> dict[str, Any]:
        return pick(self, "table losses by_point level conclusion nobs settings notes")


def _hindsight(curves: Curves, rolling: RollingOrigin) -> list[str]:
    notes = []
    if rolling.outliers or (rolling.breaks and rolling.breaks != "auto"):
        notes.append(
            "The dates given are hindsight. Every method uses those before the origin, and "
            "outliers are not scored."
        )
    if rolling.interpolated.any():
        notes.append(
            "Values that were interpolated over time are not scored. In a gap that is still open "
            "at the origin, each fit sees the last value before it."
        )
    last, steps = last_season(curves), plain_steps(history_of(curves))
    if sum(isinstance(step, Deseasonalized) for step in steps) > (len(last.steps) if last else 0):
        notes.append(
            "The season was estimated from the whole sample, which flatters every method. "
            "Deseasonalize last, and each fit will estimate it from its own past."
        )
    return notes


def backtest(
    x: object,
    horizons: int | Sequence[int],
    *,
    trend: Trend = "c",
    n_trends: int | None = None,
    origins: UserDates = None,
    level: float = 0.2,
    breaks: Breaks = None,
    outliers: UserDates = None,
    cohorts: bool | None = None,
    n_jobs: int = 1,
    progress: bool | None = None,
    model: Callable[..., Any] | None = None,
) -> Backtest:
    """Forecast from past dates, and compare with what happened and with simple baselines.

    Each fit sees only the curves up to its origin: the count, the trend curves, a removed season
    and ``breaks="auto"`` are all estimated again. The baselines are a random walk at each point,
    and Lee and Carter's model, which is one principal component as a random walk. It starts from
    the fitted last curve (``lee_carter``), as in their paper, and from the observed one
    (``lee_carter_observed``), which is better unless the curves are noisy. Under "ct" all drift.
    Errors are on the scale of the input, and every grid point weighs the same.

    Parameters
    ----------
    x : Curves or anything `as_curves` accepts
        The series.
    horizons : int or list of int
        The numbers of steps ahead to score.
    trend, n_trends, breaks, outliers, cohorts
        As in `forecast`. A break counts once enough curves follow it.
    origins : date or list of dates, optional
        The last date that each fit sees; a year or a range such as "1990-2000" means all its dates.
        By default up to 30, evenly spaced over the last third of the sample, or more of it for a
        long horizon.
    level : float
        One less the coverage of the intervals: by default they are 80%.
    n_jobs : int
        The number of workers; -1 uses every core.
    progress : bool, optional
        Whether to show a progress bar; by default in a terminal or notebook.
    model : callable, optional
        A further model to score, as the method "model". ``model(past).forecast(horizon)`` must give
        the future curves, or something with them as `mean` and perhaps with ``conf_int(level)``. It
        gets `trend`, `n_trends`, `breaks` and `outliers` too, where they are set and it names them.

    Returns
    -------
    Backtest
        Error, coverage, interval score and the Diebold-Mariano test, by horizon and method, and the
        errors at each point.

    Raises
    ------
    ArgumentError
        If an origin leaves too few curves before it, or none to score after it.
    DataError
        If the series is too short for the default origins, or a fit fails; the origin is named.

    See Also
    --------
    forecast : The method that is tested.
    plot_backtest : The errors by horizon.

    References
    ----------
    Diebold and Mariano (1995). Comparing predictive accuracy. Journal of Business and Economic
    Statistics 13, 253-263; with the correction of Harvey, Leybourne and Newbold (1997).

    Lee and Carter (1992). Modeling and forecasting U.S. mortality. Journal of the American
    Statistical Association 87, 659-671.

    Examples
    --------
    >>> import pyfcoint as fc
    >>> logs = fc.load_dataset("us_mortality_female").transform("log")
    >>> result = fc.backtest(logs, [1, 10], trend="ct", origins=[1980, 1985, 1990, 1995])
    >>> result.table["method"].tolist()[:4]
    ['pyfcoint', 'random_walk', 'lee_carter', 'lee_carter_observed']
    """
    steps = np.unique([arguments.integer("Each horizon", each, 1) for each in as_tuple(horizons)])
    if not len(steps):
        raise ArgumentError("horizons is empty. Give numbers of steps, such as [1, 5, 10].")
    level, workers = arguments.significance(level), arguments.workers(n_jobs)
    progress = None if progress is None else arguments.flag("progress", progress)
    searched = is_auto(breaks)
    whole = prepare(x, trend, None if searched else breaks, outliers)
    curves, settings = whole.curves, whole.settings | {"level": level}
    if searched:
        settings["breaks"] = "auto"
    if n_trends is not None:
        n_trends = settings["n_trends"] = arguments.integer("n_trends", n_trends)
    if cohorts is not None:
        cohorts = settings["cohorts"] = arguments.flag("cohorts", cohorts)
    interpolated = interpolated_cells(curves)
    rolling = RollingOrigin(
        curves=curves,
        outcomes=curves,
        methods=backtest_methods(model, n_trends, cohorts),
        horizons=steps,
        trend=trend,
        level=level,
        breaks="auto" if searched else whole.terms.breaks,
        outliers=whole.terms.outliers,
        interpolated=np.zeros((len(curves), whole.space.n_points), dtype=bool)
        if interpolated is None
        else interpolated,
    )
    rows, methods = origin_rows(curves.time, origins, steps), list(rolling.methods)
    if model is not None:
        settings["model"] = getattr(getattr(model, "func", model), "__name__", type(model).__name__)
    cautions = [_SEES_THE_FUTURE] if interpolated is None else []
    if future_dates(curves.time, 1).doubt:
        cautions.insert(0, "The dates are irregular, and a horizon counts curves and not time.")
    for text in cautions:
        warn(text, DataWarning)
    tasks = [partial(rolling.losses, row) for row in rows.tolist()]
    cells = np.array(list(run_tasks(tasks, workers, progress, "origins")))
    losses = _long_table(cells.swapaxes(1, 2), 3, origin=rows, method=methods, horizon=steps)
    losses = losses[["origin", "horizon", "method", *MEASURES]]
    if unscored := sorted(set(steps.tolist()) - set(losses["horizon"])):
        raise ArgumentError(
            f"At horizon {listing(unscored)} every date to score is an outlier. Add origins."
        )
    return Backtest(
        _table=_comparison(losses, methods),
        _losses=losses.assign(origin=curves.time[losses["origin"]].to_flat_index()),
        _by_point=_by_point(cells, steps, methods, whole.space),
        level=level,
        nobs=len(curves),
        settings=settings,
        notes=(*cautions, *_hindsight(curves, rolling), *whole.notes),
    )
