"""The sentences and tables of a mortality report."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd

from pyfcoint.axes.wording import label
from pyfcoint.curves.curves import is_uneven, pieces_of, without_absent_dates
from pyfcoint.forecasting.result import Forecast
from pyfcoint.report.export.document import Section
from pyfcoint.results.formatting import percent

# Bands that miss this many times as often as they should are called too narrow.
_MISSES = 2
_INFANTS = (
    "Andreev, E. M. and Kingkade, W. W. (2015). Average age at death in infancy and infant "
    "mortality level. Demographic Research 33, 363-390."
)
_OLDEST = (
    "Thatcher, A. R., Kannisto, V. and Vaupel, J. W. (1998). The Force of Mortality at Ages 80 to "
    "120. Odense University Press."
)


def _range(values: pd.Series, form: str = "{}") -> str:
    return " to ".join(dict.fromkeys(map(form.format, (values.min(), values.max()))))


def gain(change: pd.DataFrame, end: Any) -> str:
    """At the oldest age asked for."""
    oldest = change[change["age"] == change["age"].max()]
    gains, start = oldest["mean"] - oldest["observed"], _range(oldest["year"])
    if oldest["year"].nunique() > 1:
        start = f"each population's last year in use ({start})"
    varies = gains.round(1).nunique() > 1
    return (
        f"From {start} to {label(end)}, life expectancy at {oldest['age'].max()} is forecast to "
        f"change by {_range(gains, '{:+.1f}')} years{', depending on the population' * varies}."
    )


def record(tested: pd.DataFrame | None, level: float) -> str:
    if tested is None:
        return ""
    last = tested.iloc[-1]
    held, far = (
        np.average(rows["coverage"], weights=rows["n_origins"])
        for rows in (tested, tested[tested["horizon"] == last["horizon"]])
    )
    too_narrow = f", but only {far:.0%} at that horizon, so the far bands may be too narrow"
    return (
        f" In the backtest, life expectancy at {last['age']:.0f} was off by {last['error']:.2f} "
        f"years at a horizon of {last['horizon']:.0f}, against {last['random_walk']:.2f} for a "
        f"random walk with drift. The {percent(1 - level)} bands held {held:.0%} of all outcomes"
        f"{too_narrow if 1 - far > _MISSES * level else ''}."
    )


def cohorts(table: pd.DataFrame | None) -> Iterator[Section]:
    if table is None:
        return
    first, last = (table[table["time"] == table["time"].iloc[row]] for row in (0, -1))
    shown = first.filter(["part", "age"]).astype({"age": int})
    for kind, rows in (("period", first), ("cohort", first), ("cohort", last)):
        shown[f"{kind}, {label(rows['time'].iloc[0])}"] = list(map("{:.1f}".format, rows[kind]))
    legend = (
        "Period figures take the rates of one year. Cohort figures follow those who have the age "
        "in that year for the rest of their lives, so they rest on the central forecast far beyond "
        "the horizon, and are the less certain."
    )
    yield Section(
        "Cohort life expectancy", "", shown.rename(columns={"part": "population"}), legend
    )


def common_path(result: Forecast) -> Iterator[Section]:
    if len(parts := result.components) == 1:
        return
    shown = pd.DataFrame({"population": parts["part"]})
    if is_uneven(result.observed):
        times = (without_absent_dates(each).time for each in pieces_of(result.observed).values())
        shown["years"] = [f"{label(time[0])}-{label(time[-1])}" for time in times]
    shown = shown.assign(
        **{name: parts[name].map("{:+.2%}".format) for name in ("drift", "departure")},
        leaves=parts["leaving_probability"].map("{:.0%}".format),
        weight=parts["weight"].map("{:.1%}".format),
    )
    legend = (
        "drift: the past yearly change of the rates, averaged over the ages. departure: that less "
        "the common path's. leaves: the probability that the departure is a drift of its own, "
        "which fades only slowly. weight: its mean share of the common path, at its own ages."
    )
    yield Section("The common path", "", shown, legend)


def backtest(tested: pd.DataFrame | None, has_assumption: bool) -> Iterator[Section]:
    if tested is None:
        return
    shown = tested[["age", "horizon"]].assign(
        origins=tested["n_origins"],
        error=tested["error"].map("{:.2f}".format),
        bias=tested["bias"].map("{:+.2f}".format),
        walk=tested["random_walk"].map("{:.2f}".format),
        coverage=tested["coverage"].map("{:.0%}".format),
    )
    legend = (
        "Mean absolute errors of life expectancy, in years, from fits that saw only the past"
        f"{', without the stated improvement' * has_assumption}. bias: the forecast less what "
        "happened. walk: the error of a random walk with drift at each age. The origins are few "
        "and their errors overlap, so a coverage is rough."
    )
    yield Section("Backtest", "", shown, legend)


def figures(plots: Sequence[Any], level: float) -> Section:
    legend = (
        "The fans show 50%, 80% and 95%. Any orange lines are the backtest's forecasts. A cohort "
        "effect of -0.1 means adult rates about 10% below what the years alone would give. The age "
        f"profile has the {percent(1 - level)} band of the last forecast. The map of improvement "
        "is smoothed over a few years and ages, and shows the forecast after the gap."
    )
    return Section("Each population", legend=legend, plots=plots)


def papers(has_infants: bool, has_curve: bool) -> list[str]:
    """The model is ours, so only the life table has papers to cite."""
    return [_INFANTS] * has_infants + [_OLDEST] * has_curve
