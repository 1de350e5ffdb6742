"""Every method run on one decomposition of a series, with the failures kept beside the results."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

from pyfcoint.curves.curves import Curves, described
from pyfcoint.errors import DataError, DriftWarning, PyfcointError, PyfcointWarning
from pyfcoint.inference.autocorrelation import functional_autocorrelation
from pyfcoint.inference.classical import score_kpss, select_var_lags
from pyfcoint.inference.fpca import fpca
from pyfcoint.inference.fractional_cointegration import (
    FractionalCointegration,
    fractional_cointegration,
)
from pyfcoint.inference.integration import integration_order
from pyfcoint.inference.integration_cautions import drift_note
from pyfcoint.inference.johansen import johansen_trends
from pyfcoint.inference.memory import NONSTATIONARY_BOUNDS, nonstationary_memory
from pyfcoint.inference.sample import Sample
from pyfcoint.inference.selection import TrendSelection
from pyfcoint.inference.sensitivity import bandwidth_sensitivity, max_trends_sensitivity
from pyfcoint.inference.sequential import LAST_BOUND, select_trends
from pyfcoint.inference.stationarity import stationarity_test

METHODS = ("variance_ratio", "fpca", "fractional", "eigenvalue_ratio", "ckp")

_JOHANSEN_CASE = {"n": "none", "c": "restricted_constant", "ct": "restricted_trend"}
_SHOWN_EIGENVALUES = 20


@dataclass(frozen=True, eq=False)
class Findings:
    """Results by name; a name is in `failures` instead if its method could not run."""

    results: dict[str, Any]
    failures: dict[str, str]
    cautions: tuple[str, ...]
    omitted_terms: str | None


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
            if stationarity_test(sample, trend="ct").reject(max(level, 0.1)):
                return None
        except PyfcointError:
            pass  # nothing is left around a linear trend
        return (
            "A linear trend may be omitted: stationarity around one is not rejected. "
            'Consider trend="ct".'
        )
    return None


def _fractional_selection(sample: Sample, **search: Any) -> TrendSelection:
    if nonstationary_memory(sample, trend=sample.trend).d <= NONSTATIONARY_BOUNDS[0]:
        raise DataError("The test needs a memory d above 0.5, and the estimate is not above it.")
    return select_trends(sample, method="fractional", **search)


def _memory(sample: Sample, results: dict[str, Any], **search: Any) -> FractionalCointegration:
    """Where the fractional test does not apply, the variance ratio test gives the dimension."""
    counted = results.get("fractional") or results.get("variance_ratio")
    return fractional_cointegration(sample, n_trends=counted and counted.n_trends, **search)


def run_all(curves: Curves, trend: str, level: float, max_trends: int | None) -> Findings:
    # The report shows the notes on the data once, not under every result.
    sample = Sample.of(described(curves, None, ()), trend)
    rank = sample.rank()
    sample.rank((max_trends or min(sample.most_trends, LAST_BOUND)) + 2, "partial_sum")
    results: dict[str, Any] = {}
    failures: dict[str, str] = {}
    search: dict[str, Any] = {"trend": trend, "level": level, "max_trends": max_trends}
    steps: dict[str, Callable[[Sample], Any]] = {
        "stationarity": partial(stationarity_test, trend=trend),
        "integration": partial(integration_order, trend=trend, level=level),
        **{method: partial(select_trends, method=method, **search) for method in METHODS},
        "fractional": partial(_fractional_selection, **search),
        "components": partial(fpca, n_components=min(rank, _SHOWN_EIGENVALUES), trend=trend),
        "autocorrelation": partial(functional_autocorrelation, trend=trend, level=level),
        "memory": partial(_memory, results=results, **search),
        "max_trends_sensitivity": partial(max_trends_sensitivity, **search),
        "bandwidth_sensitivity": partial(bandwidth_sensitivity, **search),
        "kpss": partial(score_kpss, trend=trend, level=level),
        "var_lags": partial(select_var_lags, trend=trend),
        "johansen": partial(johansen_trends, deterministic=_JOHANSEN_CASE[trend], level=level),
    }
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", PyfcointWarning)
        warnings.simplefilter("ignore", DriftWarning)
        for name, step in steps.items():
            try:
                results[name] = step(sample)
            except PyfcointError as error:
                failures[name] = str(error)
    cautions = tuple(dict.fromkeys(str(warning.message) for warning in caught))
    omitted = _omitted_terms(sample, results.get("stationarity"), level)
    return Findings(results, failures, cautions, omitted)
