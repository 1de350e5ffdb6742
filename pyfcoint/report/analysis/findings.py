"""Every method run on one decomposition of a series, with the failures kept beside the results."""

import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Any, TypeAlias

import numpy as np

from pyfcoint.curves.curves import Curves, described
from pyfcoint.errors import (
    DataWarning,
    DriftWarning,
    OvercountWarning,
    PyfcointError,
    PyfcointWarning,
)
from pyfcoint.inference.breaks.estimate import find_breaks, sample_with
from pyfcoint.inference.breaks.outliers import possible_outliers
from pyfcoint.inference.breaks.search import DEFAULT_RESAMPLES
from pyfcoint.inference.classical.johansen import Case, johansen_trends
from pyfcoint.inference.classical.kpss import score_kpss
from pyfcoint.inference.classical.var_lags import select_var_lags
from pyfcoint.inference.memory.cointegration import (
    FractionalCointegration,
    fractional_cointegration,
)
from pyfcoint.inference.order.autocorrelation import functional_autocorrelation
from pyfcoint.inference.order.cautions import drift_note
from pyfcoint.inference.order.integration_order import integration_order
from pyfcoint.inference.order.stationarity import stationarity_test
from pyfcoint.inference.preparation import prepare
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.spaces.fpca import fpca
from pyfcoint.inference.trends.count import count_trends
from pyfcoint.inference.trends.methods import METHODS, Method
from pyfcoint.inference.trends.search import LAST_BOUND
from pyfcoint.inference.trends.select import select_trends
from pyfcoint.inference.trends.selection import TrendSelection
from pyfcoint.inference.trends.sensitivity import bandwidth_sensitivity, max_trends_sensitivity
from pyfcoint.results.types import TableResult
from pyfcoint.terms.dates import is_auto
from pyfcoint.terms.terms import Trend

_JOHANSEN_CASE: dict[Trend, Case] = {
    "n": "none",
    "c": "restricted_constant",
    "ct": "restricted_trend",
}
_SHOWN_EIGENVALUES = 20

Step: TypeAlias = Callable[[Sample], Any]


@dataclass(frozen=True, eq=False)
class Findings:
    """Results by name; a name is in `failures` instead if its method could not run."""

    results: dict[str, Any]
    failures: dict[str, str]
    cautions: tuple[str, ...]
    omitted_terms: str | None
    sample: Sample


def _omitted_terms(sample: Sample, stationarity: Any, level: float) -> str | None:
    """A sentence if the deterministic terms look too few."""
    if sample.trend == "n":
        mean_share = sample.nobs * (sample.residuals.mean(axis=0) ** 2).sum()
        if mean_share > 0.9 * (sample.residuals**2).sum():
            return 'The curves lie far from zero, so a mean looks omitted. Consider trend="c".'
    if sample.trend != "c":
        return None
    if note := drift_note(sample):
        return f"A linear trend looks omitted. {note}"
    if stationarity and stationarity.reject(level):
        try:
            sloped = prepare(sample, "ct")
            rejected = stationarity_test(sloped, trend="ct").reject(max(level, 0.1))
            if rejected or count_trends(sloped, trend="ct", level=level).n_trends:
                return None
        except PyfcointError:
            pass  # nothing is left around a linear trend
        return (
            "A linear trend may be omitted: stationarity around one is not rejected. "
            'Consider trend="ct".'
        )
    return None


def _select(method: Method, sample: Sample, **search: Any) -> TrendSelection:
    if method.precondition:
        method.precondition(sample)
    return select_trends(sample, method=method.name, **search)


def _memory(sample: Sample, results: dict[str, Any], **search: Any) -> FractionalCointegration:
    """Where the fractional test does not apply, the variance ratio test gives the dimension."""
    counted = results.get("fractional") or results.get("variance_ratio")
    return fractional_cointegration(sample, n_trends=counted and counted.n_trends, **search)


def _johansen(sample: Sample, **options: Any) -> TableResult:
    """Its conclusion says where the sample is too small, which is no caution for the rest."""
    with warnings.catch_warnings(action="ignore", category=DataWarning):
        return johansen_trends(sample, **options)


def _resamples(level: float) -> int:
    """Enough to leave two draws in each tail of a two-sided test."""
    return int(np.clip(np.ceil(4 / level), DEFAULT_RESAMPLES + 1, 40_000)) - 1


def _alternatives(
    sample: Sample, results: Mapping[str, Any], search: Mapping[str, Any]
) -> Iterator[tuple[str, Step]]:
    """The count with the breaks or outliers that were found, and without those that were given."""
    if sample.terms.breaks:
        yield "count_without_breaks", partial(count_trends, breaks=[], **search)
    elif "breaks" in results and results["breaks"].dates:
        yield "count_with_breaks", lambda _: count_trends(sample_with(results["breaks"]), **search)
    if "outliers" in results and (dates := results["outliers"].table["date"].tolist()):
        dates += sample.settings.get("outliers", ())
        yield "count_without_outliers", partial(count_trends, outliers=dates, **search)


def run_all(curves: Curves, settings: Mapping[str, Any]) -> Findings:
    trend, level, max_trends = settings["trend"], settings["level"], settings.get("max_trends")
    breaks, auto = settings.get("breaks"), is_auto(settings.get("breaks"))
    # The report shows the notes on the data once, not under every result.
    bare = described(curves, None, ())
    with warnings.catch_warnings(action="ignore", category=DataWarning):
        sample = prepare(bare, trend, None if auto else breaks, settings.get("outliers"))
    of_data, sample.notes, sample.cautions = sample.cautions, (), ()
    results: dict[str, Any] = {}
    find = partial(find_breaks, trend=trend, level=level, n_resamples=_resamples(level))
    if auto:
        results["breaks"] = find(sample)
        sample = sample_with(results["breaks"])
        sample.notes = ()
    rank = sample.rank()
    sample.rank((max_trends or min(sample.most_trends, LAST_BOUND)) + 2, "partial_sum")
    failures: dict[str, str] = {}
    search: dict[str, Any] = {"trend": trend, "level": level, "max_trends": max_trends}
    bootstrap: dict[str, Any] = {"calibration": "bootstrap", "n_resamples": _resamples(level)}
    steps: dict[str, Step] = {
        "count": partial(count_trends, **search),
        "stationarity_bootstrap": partial(stationarity_test, trend=trend, **bootstrap),
        "integration_bootstrap": partial(integration_order, trend=trend, level=level, **bootstrap),
        "stationarity": partial(stationarity_test, trend=trend),
        "integration": partial(integration_order, trend=trend, level=level),
        **{name: partial(_select, method, **search) for name, method in METHODS.items()},
        "components": partial(fpca, n_components=min(rank, _SHOWN_EIGENVALUES), trend=trend),
        "autocorrelation": partial(functional_autocorrelation, trend=trend, level=level),
        "memory": partial(_memory, results=results, **search, **bootstrap),
        "max_trends_sensitivity": partial(max_trends_sensitivity, **search),
        "bandwidth_sensitivity": partial(bandwidth_sensitivity, **search),
        "kpss": partial(score_kpss, trend=trend, level=level),
        "var_lags": partial(select_var_lags, trend=trend),
        "johansen": partial(_johansen, deterministic=_JOHANSEN_CASE[trend], level=level),
        "outliers": possible_outliers,
    }
    if trend != "n" and not (auto or sample.terms.breaks):
        steps["breaks"] = find
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", PyfcointWarning)
        warnings.simplefilter("ignore", DriftWarning)
        warnings.simplefilter("ignore", OvercountWarning)
        # The generator starts once the other steps are done, and so sees their results.
        for name, step in chain(steps.items(), _alternatives(sample, results, search)):
            try:
                results[name] = step(sample)
            except PyfcointError as error:
                failures[name] = str(error)
    cautions = (*of_data, *dict.fromkeys(str(warning.message) for warning in caught))
    omitted = _omitted_terms(sample, results.get("stationarity_bootstrap"), level)
    return Findings(results, failures, cautions, omitted, sample)
